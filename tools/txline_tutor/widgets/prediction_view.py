"""A prediction as a widget. The page is sent no explanation until the reader has chosen."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from txline_helpers.panels import cell

from ..problems.prediction import Prediction, shipped_prediction
from ..problems.progress import ANSWER, PREDICTION, PartRecord
from .keeping import keeping
from .parts import Card, button, column, page, row, set_visible, write


def predict(
    name: str, question: str = "", choices: Mapping[str, str] | None = None, *, right: str = ""
) -> None:
    """Ask the reader to commit to one of ``choices``, which maps each to its explanation in Markdown.

    The choice is kept with their progress under ``name``, which must be unique in the course. With a name alone,
    it is one of the course's own.
    """
    if choices is None and not (question or right):
        question, choices, right = shipped_prediction(name)
    cell.offer(PredictionCard(name, question, choices or {}, right))


@dataclass(frozen=True)
class PredictionCard(Prediction):
    def make(self) -> Any:
        kept_as = PREDICTION + self.name
        return keeping(
            kept_as, lambda progress: _Choosing(self, progress.record(kept_as).part()).widget, has_boxes=False
        )

    def display(self) -> None:
        Card(PREDICTION + self.name, self.make, self.html, self.text).display()


class _Choosing:
    def __init__(self, prediction: Prediction, kept: PartRecord) -> None:
        self._prediction, self._kept = prediction, kept
        self._buttons = {
            each: button(prediction.letter(each), partial(self._choose, each)) for each in prediction.choices
        }
        options = [
            row([letter, page(prediction.choice_html(each))], "tx-option")
            for each, letter in self._buttons.items()
        ]
        self._outcome, self._again = page(), button("Choose again", partial(self._choose, ""))
        self.widget = column([page(prediction.question_html), *options, self._outcome, row([self._again])])
        self._show(kept.get(ANSWER, "choice"))

    def _choose(self, choice: str) -> None:
        self._kept.put(ANSWER, {"choice": choice})
        self._show(choice)

    def _show(self, choice: str) -> None:
        prediction, is_chosen = self._prediction, choice in self._buttons
        for each, letter in self._buttons.items():
            letter.disabled, letter.button_style = is_chosen, "primary" if each == choice else ""
        set_visible(self._again, is_chosen)
        if is_chosen:
            others = f'<p class="tx-source">The other choices:</p>{prediction.folds_html(without=choice)}'
            write(self._outcome, f'<div role="status">{prediction.explanation_html(choice)}</div>{others}')
        else:
            write(self._outcome, '<p class="tx-source">Press the letter of your choice.</p>')
