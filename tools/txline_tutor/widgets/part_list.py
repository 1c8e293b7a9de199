"""The parts of a problem, with which of them are done, and the student's results side by side."""

from typing import Any

import ipywidgets

from .. import pages
from ..errors import ProblemError
from ..problems.progress import VIEW
from ..problems.standing import Result, Standing
from .parts import button, classed, column, notice, page, row, set_visible, write
from .task_view import TaskView

#: With more parts than this, a menu shows one at a time.
_PARTS_AT_ONCE = 3


class PartList:
    """A part in the menu is worked when it is first chosen."""

    def __init__(self, standing: Standing, worked: int, *, unnamed: bool) -> None:
        self._worked, self._unnamed = worked, unnamed
        self._standing, self._kept = standing, standing.record.part()
        self._labels = [part.label for part in standing.parts]
        self._views: dict[int, Any] = {}
        self._menu: Any = None
        self._is_marking = False
        if len(self._labels) > _PARTS_AT_ONCE:
            last = self._kept.get(VIEW, "part")
            chosen = self._labels.index(last) if last in self._labels else 0
            self._menu = ipywidgets.Dropdown(options=self._options(), value=chosen, description="Part")
            self._menu.observe(lambda _: self._chosen(), "value")
            above = row([classed(self._menu, "tx-choice"), button("Next part", self._next)])
            self._parts = column([])
            self._show(chosen)
            self.widgets = [above, self._parts]
        else:
            self.widgets = [self._view(index) for index in range(len(self._labels))]
        if len(self._labels) > 1:
            self._results = page("", "tx-results")
            self.widgets.append(self._results)
        self.mark()

    def _view(self, index: int) -> Any:
        problem = self._standing.problem
        try:
            task = problem.task(index)
        except ProblemError as error:
            return page(notice(str(error)))
        said = {warning for each in problem.first_tasks for warning in each.work.warnings}
        warnings = pages.warnings_html(each for each in task.work.warnings if each not in said)
        worked = 0 if index else self._worked
        view = TaskView(
            task, self._standing.parts[index], worked, markdown=problem.markdown, unnamed=self._unnamed
        )
        return column([page(warnings), view.widget]) if warnings else view.widget

    def _next(self) -> None:
        self._menu.value = (self._menu.value + 1) % len(self._labels)

    def _chosen(self) -> None:
        if not self._is_marking:
            self._kept.put(VIEW, {"part": self._labels[self._menu.value]})
            self._show(self._menu.value)

    def _show(self, chosen: int) -> None:
        if chosen not in self._views:
            self._views[chosen] = self._view(chosen)
            self._parts.children = list(self._views.values())
        for index, view in self._views.items():
            set_visible(view, index == chosen)

    def _options(self) -> tuple[tuple[str, int], ...]:
        done = self._standing.is_done
        return tuple((f"{label}  ✓" if done(n) else label, n) for n, label in enumerate(self._labels))

    def mark(self) -> None:
        if len(self._labels) > 1:
            write(self._results, _results_html(self._standing))
        if self._menu and (options := self._options()) != self._menu.options:
            chosen, self._is_marking = self._menu.value, True  # new options put a menu back to its first
            self._menu.options = options
            self._menu.value, self._is_marking = chosen, False


def _results_html(standing: Standing) -> str:
    """A row for each part that has an answer typed, and a column for each thing asked."""
    indices = range(len(standing.parts))
    rows = {
        standing.parts[index].label: {result.heading: _cell(result) for result in results}
        for index in indices
        if (results := standing.results(index))
    }
    count = f"<p><b>Your results:</b> {sum(map(standing.is_done, indices))} of {len(indices)} parts done.</p>"
    if not rows:
        return count
    heads = list(dict.fromkeys(heading for cells in rows.values() for heading in cells))
    body = ([label, *(cells.get(heading, "") for heading in heads)] for label, cells in rows.items())
    return f'{count}<div class="tx-wide">{pages.table(["Part", *heads], body)}</div>'


def _cell(result: Result) -> str:
    return f"{'✓' if result.is_right else '✗'}\u00a0{result.typed}" if result.typed else ""
