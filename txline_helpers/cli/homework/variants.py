"""Choosing each student's numbers, and working the problem that they make."""

import json
import re
from collections import Counter
from collections.abc import Set
from dataclasses import replace
from typing import NamedTuple

from ...tutor import pages
from ...tutor.problem import Problem
from ...tutor.typeset import prose
from ...tutor.variation import vary
from .marking import Answer, answer_from_question, answer_from_work

_TRIES = 200
#: Of this many trial variants, this many must be free of slips that land, once the hidden ones are excused.
_TRIALS, _ENOUGH = 18, 9


class Slip(NamedTuple):
    """A slip in one answer: the index of the part, the answer's key, and the slip's name."""

    part: int
    key: str
    name: str


class Assigned(NamedTuple):
    """A problem and its slips. ``hidden`` ones land on an answer too often for other numbers to avoid them."""

    problem: Problem
    known: frozenset[Slip]
    hidden: frozenset[Slip]


class Section(NamedTuple):
    """A part of a problem. ``text`` and ``working`` are HTML. One with no answers is answered in words."""

    label: str
    text: str
    answers: list[Answer]
    working: str


class Variant(NamedTuple):
    """One student's problem. ``statement`` is HTML. ``dropped`` counts the variants passed over for it."""

    title: str
    statement: str
    sections: list[Section]
    dropped: int


def assign(problem: Problem) -> Assigned:
    """Find the hidden slips from fixed trials, so that neither the roster nor the seed has any say in them."""
    tried = [_slips(_answers(vary(problem, f"trial {number}"))) for number in range(_TRIALS)]
    known = frozenset(slip for slips in tried for slip in slips)
    trials = [_landed(slips, known) for slips in tried]
    hidden: set[Slip] = set()
    while sum(trial <= hidden for trial in trials) < _ENOUGH:
        counts = Counter(slip for trial in trials for slip in trial - hidden)
        hidden.add(max(sorted(counts), key=counts.__getitem__))
    # A copy without its solved parts can be sent to another process.
    return Assigned(replace(problem), known, frozenset(hidden))


def variant_for(assigned: Assigned, identity: str, seed: str) -> Variant:
    """The first of this student's sensible variants in which no slip lands that other numbers would show."""
    problem = assigned.problem
    # The data tell problems apart, so that mending a title or moving a file changes nobody's numbers.
    data = [sorted(each.items()) for each in (problem.data, *(part.data for part in problem.parts))]
    for dropped in range(_TRIES):
        varied = vary(problem, json.dumps([seed, identity, data, dropped]))
        answers = _answers_if_fair(varied, assigned)
        if answers is not None:
            statement = prose(varied.wording, markdown=varied.markdown)
            title = re.sub(r"^Problem \d+\. +", "", varied.title)  # the sheet has numbers of its own
            return Variant(title, statement, _sections(varied, answers), dropped)
    raise ValueError(f"a slip lands on a right answer in all of {_TRIES} variants of “{problem.title}”")


def _answers_if_fair(varied: Problem, assigned: Assigned) -> list[list[Answer]] | None:
    """None as soon as a part has a slip that lands and is not hidden, which saves marking the other parts."""
    answers = []
    for part, task in enumerate(varied.tasks):
        answers.append([answer_from_work(task.work, key) for key in task.keys])
        so_far = {slip for slip in assigned.known if slip.part <= part}
        if not _landed(_slips(answers), so_far) <= assigned.hidden:
            return None
    return answers


def _answers(problem: Problem) -> list[list[Answer]]:
    return [[answer_from_work(task.work, key) for key in task.keys] for task in problem.tasks]


def _slips(answers: list[list[Answer]]) -> dict[Slip, bool]:
    """Each slip that changes an answer at all, and whether it would be marked wrong."""
    return {
        Slip(part, answer.key, name): shows
        for part, its_answers in enumerate(answers)
        for answer in its_answers
        for name, shows in answer.shows.items()
    }


def _landed(slips: dict[Slip, bool], known: Set[Slip]) -> set[Slip]:
    """Those that would be marked right: too near the answer, or by a coincidence of numbers exactly on it."""
    return {slip for slip in {*slips, *known} if not slips.get(slip)}


def _sections(problem: Problem, answers: list[list[Answer]]) -> list[Section]:
    def html(text: str) -> str:
        return prose(text, markdown=problem.markdown)

    sections = [
        Section(
            task.label, html(task.statement), its_answers, pages.steps_html(task.work.steps_to(task.keys))
        )
        for task, its_answers in zip(problem.tasks, answers, strict=True)
    ]
    others = [(each.text, [answer_from_question(each)], each.solution) for each in problem.questions]
    others += [(each.question, [], each.answer) for each in problem.discussion]
    for number, (text, its_answers, working) in enumerate(others, 1):
        sections.append(Section(f"Question {number}", html(text), its_answers, html(working)))
    return sections
