"""A whole problem as a widget: its statement, its parts, its stand-alone questions and its discussion."""

import os
from functools import partial
from typing import Any

from txline_helpers.panels import cell

from ..errors import ProblemError
from ..problems import sheet
from ..problems.problem import Problem
from ..problems.problem_file import find_problem, load_problem
from ..problems.progress import ANSWER, HELP, PartRecord, Record
from ..problems.standing import Standing, name_of
from ..questions import Explanation, Theory
from ..revision.results import Results
from ..typeset import prose
from .answer_box import AnswerBox
from .keeping import ClearButton, keeping
from .part_list import PartList
from .parts import Card, Help, column, page, refill
from .theory_view import Checking, Explaining


def exercise(name: str | os.PathLike[str], *, finish_from: str = "") -> None:
    """Show a problem file, to try, with hints and with the answers checked. What is typed is kept.

    ``name`` is a file's name from anywhere under data/problems, such as ``"tutorial_5"``, or a path.
    ``finish_from`` names a quantity, such as ``"vs_phasor_kv"``. The steps before it are then shown worked.
    """
    problem, kept_as = load_problem(name, solve="first"), name_of(find_problem(name))
    if finish_from and not problem.line_parts:
        raise ProblemError("finish_from needs a problem with a [data] table, whose steps the tutor works.")
    worked = problem.task(0).steps_before(finish_from) if finish_from else 0
    title = f"exercise {name}"
    make = partial(keeping, title, lambda progress: problem_widget(problem, progress.record(kept_as), worked))
    statement = f"**Your turn.** {problem.wording}" if finish_from else _for_a_lecture(problem)
    cell.offer(
        Card(
            title, make, partial(sheet.problem_html, problem, worked), sheet.problem_text(problem), statement
        )
    )


def _for_a_lecture(problem: Problem) -> str:
    """A theory question is put to the class, and then answered a step at a time."""
    match problem.questions:
        case [Theory() as question] if problem.markdown and not problem.wording:
            return "\n\n".join(
                [f"**Your turn.** {question.text}", *question.lecture_steps, question.solution]
            )
    return ""


def problem_widget(problem: Problem, record: Record, worked: int = 0, *, unnamed: bool = False) -> Any:
    """The problem as the student left it in ``record``. The first ``worked`` steps are done for them.

    An ``unnamed`` one is set as an exam sets it: with no title, and no sketch.
    """
    standing = Standing(problem, record)
    body = column(_answering(standing, worked, unnamed))

    def clear() -> None:
        standing.clear()
        refill(body, _answering(standing, worked, unnamed))

    children = [
        page(sheet.titled("", problem) if unnamed else sheet.heading(problem)),
        body,
        page(sheet.closing(problem)),
    ]
    if not unnamed and (standing.parts or standing.questions):
        question = "Clear your answers and steps in this problem? That cannot be undone."
        children.append(ClearButton("Start again", lambda: question, clear).widget)
    return column(children, "tx-exercise")


def _answering(standing: Standing, worked: int, unnamed: bool) -> list[Any]:
    problem, results = standing.problem, Results(standing, is_example=bool(worked))
    results.update()  # for what was typed before the kernel came, or with an earlier release
    standing.record.changed = lambda: None
    parts = PartList(standing, worked, unnamed=unnamed)
    questions = [_question_widget(problem, index, kept) for index, kept in enumerate(standing.questions)]

    def changed() -> None:
        parts.mark()
        results.update()

    standing.record.changed = changed
    return [*parts.widgets, *questions]


def _question_widget(problem: Problem, index: int, kept: PartRecord) -> Any:
    question, markdown = problem.questions[index], problem.markdown
    hint = partial(prose, question.hint, markdown=markdown) if question.hint else None
    solution = (
        None if isinstance(question, Explanation) else partial(sheet.solution_of, question, markdown=markdown)
    )
    help_ = Help(hint, solution, kept.get(HELP), lambda shown: kept.put(HELP, {"": shown}))
    if isinstance(question, Explanation):
        marks = problem.section_marks[len(problem.line_parts) + index]
        answering = Explaining(question, kept, help_, marks, markdown=markdown).widget
    elif isinstance(question, Theory):
        answering = Checking(question, kept, help_, markdown=markdown).widget
    else:
        box = AnswerBox(
            "Answer",
            question.unit,
            question.check,
            lambda text: kept.put(ANSWER, {"": text}),
            help_=help_,
            markdown=markdown,
        )
        box.restore(kept.get(ANSWER), kept.outdated(ANSWER))
        answering = box.widget
    return column([page(sheet.question_text(question, markdown=markdown)), answering], "tx-question")
