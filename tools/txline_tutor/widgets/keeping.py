"""The widgets that go with kept progress: they keep each keystroke, say what is wrong, clear, and undo."""

import json
from collections.abc import Callable, Mapping
from importlib.resources import files
from typing import Any

import anywidget
from ipywidgets import Layout
from traitlets import Unicode

from txline_helpers.panels import cell

from ..problems.progress import VIEW, PartRecord, Progress
from ..problems.progress_file import progress_file
from ..typeset import escaped
from .parts import button, column, page, refill, row, set_visible, write

_UNDO_STEPS = 20


def keeping(name: str, make: Callable[[Progress], Any], *, has_boxes: bool = True) -> Any:
    """The widget that ``make`` builds on the student's progress, under any message about its file.

    One that can never have a box to type in is spared the script that hears keys, which is slow to start.
    """
    file, message = progress_file(), page("", "tx-trouble")

    def tell() -> None:
        trouble = file.trouble(name)
        write(message, trouble and f'<p role="alert" class="tx-warning">{escaped(trouble)}</p>')

    progress = Progress(file, tell)
    made = make(progress)
    return column([message, made, *([_Keystrokes(name, made, progress)] if has_boxes else [])])


def while_typing(box: Any, keep: Callable[[str], object]) -> None:
    """A box's value arrives only on Enter or on leaving it. Until then, ``keep`` is given its text at each key."""
    box.add_class(f"tx-typed-{box.model_id}")
    box.keep_typed = keep


class _Keystrokes(anywidget.AnyWidget):
    """Stands unseen beside ``root``, and hears what is typed in its boxes."""

    _esm = files(__package__).joinpath("keystrokes.js").read_text(encoding="utf-8")
    card = Unicode().tag(sync=True)

    def __init__(self, card: str, root: Any, progress: Progress) -> None:
        super().__init__(card=card, layout=cell.shared(Layout, display="none"))
        self._root, self.progress = root, progress
        self.on_msg(lambda _widget, message, _buffers: self.typed(message))

    def typed(self, message: dict[str, str]) -> None:
        widgets = [self._root]
        for widget in widgets:
            widgets += getattr(widget, "children", ())
        self.progress.is_typing = True
        try:
            for box in widgets:
                if box.model_id == message["box"]:
                    box.keep_typed(message["text"])
        finally:
            self.progress.is_typing = False
        self.send(message)


class Undo:
    """A button that brings back what a form held before, the latest first. What it holds outlasts a restart."""

    def __init__(self, kept: PartRecord, pressed: Callable[[], object]) -> None:
        self._kept = kept
        self.widget = button("Undo", pressed)
        set_visible(self.widget, bool(self.earlier))

    @property
    def earlier(self) -> list[dict[str, str]]:
        return list(json.loads(self._kept.get(VIEW, "undo") or "[]"))

    def remember(self, state: Mapping[str, str]) -> None:
        texts = {key: text for key, text in state.items() if text}
        self._hold([texts, *(each for each in self.earlier if each != texts)][:_UNDO_STEPS])

    def back(self, present: Mapping[str, str] | None) -> dict[str, str]:
        """The latest state. ``present``, if it is given, goes to the far end, so that Undo loses nothing either."""
        latest, *others = self.earlier or [dict(present or {})]
        self._hold(others + ([dict(present)] if present else []))
        return latest

    def _hold(self, states: list[dict[str, str]]) -> None:
        self._kept.put(VIEW, {"undo": json.dumps(states, ensure_ascii=False) if states else ""})
        set_visible(self.widget, bool(states))


class ClearButton:
    """A button that asks ``question`` before it acts."""

    def __init__(
        self,
        label: str,
        question: Callable[[], str],
        clear: Callable[[], object],
        *,
        yes: str = "Yes, clear",
        no: str = "No, keep",
    ) -> None:
        self._question, self._clear, self._labels = question, clear, (yes, no)
        self._confirm = row([])
        self.widget = row([button(label, self._ask), self._confirm])

    def withdraw(self) -> None:
        refill(self._confirm, [])

    def _ask(self) -> None:
        words = page(f'<p role="alert" class="tx-warning">{escaped(self._question())}</p>')
        refill(self._confirm, [words, row(map(button, self._labels, (self._yes, self.withdraw)))])

    def _yes(self) -> None:
        self.withdraw()
        self._clear()
