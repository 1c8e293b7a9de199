"""Simulated students at tx.revise() and tx.mock_exam(), through the widgets and over several days."""

import random
import re
from datetime import UTC, datetime, timedelta

import ipywidgets
import pytest

import txline_helpers as tx
from tests.tutor.widgets.driving import box, made, named, press, visible, words
from txline_tutor.problems import progress
from txline_tutor.problems.problem_file import load_problem, problem_from_bytes, problem_toml
from txline_tutor.problems.progress_file import Entry, progress_file
from txline_tutor.questions import Explanation, Theory
from txline_tutor.revision.catalogue import catalogue, fresh
from txline_tutor.revision.marking import mark_problem
from txline_tutor.revision.mock import Mock, papers_in
from txline_tutor.revision.paper import build_paper
from txline_tutor.revision.results import problem_named
from txline_tutor.revision.schedule import SkillMap
from txline_tutor.revision.skills import course_skills
from txline_tutor.widgets.theory_view import Controls

CHOICE = "short_line_leading_drop"


@pytest.fixture(autouse=True)
def wait(folder, monkeypatch):
    """Moves the tutor's clock on, from a local morning."""

    class Clock(datetime):
        time = datetime(2026, 3, 2, 9).astimezone(UTC)

        @classmethod
        def now(cls, _zone):
            cls.time += timedelta(milliseconds=100)
            return cls.time

    monkeypatch.setattr(progress, "datetime", Clock)
    random.seed(1)
    return lambda **span: setattr(Clock, "time", Clock.time + timedelta(**span))


def skills():
    return SkillMap(progress_file().entries())


def typed(work, key, value=None):
    value = work.value(key) if value is None else value
    figure = (
        f"{value.real:.6g}{value.imag:+.6g}j" if isinstance(work.value(key), complex) else f"{value.real:.6g}"
    )
    return f"{figure} {work.unit(key)} {work.sense(key)}"


def controls(root):
    return [each for each in visible(root) if isinstance(each, Controls)]


def answer(card, problem, figure=typed):
    """Every part and question of the one problem on the card."""
    for index, task in enumerate(problem.tasks):
        in_a_menu = bool(named(card, "Next part"))
        view = [each for each in visible(card) if "tx-task" in each._dom_classes][0 if in_a_menu else index]
        for key, its in zip(
            task.keys, (e for e in visible(view) if isinstance(e, ipywidgets.Text)), strict=False
        ):
            its.value = figure(task.work, key)
        if in_a_menu:
            press(card, "Next part")
    views = [each for each in visible(card) if "tx-question" in each._dom_classes]
    for question, view in zip(problem.questions, views, strict=True):
        if not isinstance(question, Theory):
            box(view, "Answer").value = question.answer
            continue
        if is_written := isinstance(question, Explanation):
            box(view, "Your answer").value = "All that it needs to say."
            press(view, "Show the points")
        controls(view)[0].answer(question.key)
        press(view, "Give these marks" if is_written else "Check")


def next_problem(card):
    press(card, "Next")
    return problem_named(skills().served[-1].problem)


def test_one_who_knows_everything_is_solid_in_two_days_and_then_fades(wait, restart):
    names, card = list(course_skills()), made(tx.revise)
    assert f"0 solid, 0 shaky, {len(names)} new" in words(card)
    for day in (1, 2):
        for _ in range(3 * len(names)):
            if min(each.number for each in skills().boxes.values()) == day:
                break
            problem = next_problem(card)
            assert not [e for e in visible(card) if f"<b>{problem.title}<" in str(getattr(e, "value", ""))]
            answer(card, problem)
        assert {skills().state(name) for name in names} == {"shaky" if day == 1 else "solid"}
        wait(days=1)
        restart()
        card = made(tx.revise)
    assert f"{len(names)} solid" in words(card) and "slips" not in words(card)
    wait(days=7)
    assert words(made(tx.revise)).count("it has faded") == len(names)


def test_one_who_only_reveals_is_never_solid(wait, restart):
    for _ in range(3):
        for _ in range(5):
            problem = next_problem(card := made(tx.revise, 1))
            for label in ("Reveal", "Hide"):
                for each in named(card, label):
                    each.click()
            restart()
            card = made(tx.revise, 1)
            box(card, "Go back to").index = 1
            answer(card, problem)
        wait(days=1)
    assert not any(each.number for each in skills().boxes.values()) and skills().results


@pytest.mark.parametrize(
    ("slip", "lessons", "section"),
    [
        ("current_angle_flipped", None, "Calculate the sending voltage"),
        ("line_voltage_as_phase", None, "From one phase to the whole town"),
        ("regulation_without_a", "2", "Regulation, when A is not 1"),
        ("radius_for_gmr", "11", "The inductance of two wires"),
        ("impedances_swapped", "10", "Junctions and forks"),
    ],
)
def test_one_who_always_makes_a_slip_has_it_at_the_top_within_ten_problems(slip, lessons, section):
    def slipped(work, key):
        return typed(
            work, key, next((each.value for each in work.wrong_answers(key) if each.slip == slip), None)
        )

    card, worked = made(tx.revise, lessons), 0
    while worked < 10 and "slips" not in words(card):
        answer(card, problem := next_problem(card), slipped)
        worked += bool(problem.tasks)  # theory questions come between
    for _ in range(2):
        answer(card, next_problem(card), slipped)
    assert section in re.search("commonest slips(.*?), in lesson", words(card))[1]
    assert skills().state(skills().slips()[0].skill.name) == "shaky"
    assert max(course_skills().values(), key=lambda each: slip in each.slips) == skills().slips()[0].skill


@pytest.mark.parametrize(
    ("presses", "box_number"),
    [([], 1), (["Hint", "Hide"], 0), (["Reveal", "Start again", "Yes, clear"], 0), (["Step by step"], 0)],
)
def test_help_is_remembered_through_hiding_clearing_and_a_reload(presses, box_number, wait, restart):
    card = made(tx.exercise, "tutorial_4")
    for label in presses:
        press(card, label)
    wait(days=2)
    restart()
    answer(card := made(tx.exercise, "tutorial_4"), load_problem("tutorial_4"))
    assert words(card).count("✓ Right") == 3
    wait(days=1)
    press(card, "Start again"), press(card, "Yes, clear")
    answer(card, load_problem("tutorial_4"))
    assert skills().boxes["regulation"].number == box_number and skills().state("regulation") == "shaky"


def test_neither_a_second_guess_nor_an_answer_seen_just_now_nor_midnight_makes_a_day(wait):
    problem, card = load_problem(CHOICE), made(tx.exercise, CHOICE)
    controls(card)[0].answer(min(set("AB") - {problem.questions[0].key}))
    press(card, "Check")
    answer(card, problem)
    progress.Progress(progress_file()).record(f"revise:{CHOICE} 1").part().put(
        "view", {"served": "regulation"}
    )
    answer(card := made(tx.revise), problem)
    assert "✓ Right" in words(card) and skills().boxes["regulation"].number == 0
    wait(hours=14, minutes=55)
    for name in ("short_line_unity", "short_line_estimate"):
        answer(made(tx.exercise, name), load_problem(name))
        wait(minutes=10)
    assert skills().boxes["regulation"].number == 1


def test_an_earlier_releases_answers_count(monkeypatch):
    def old(name, problem, day, *more):
        data, task = progress.fingerprint(problem.data), problem.tasks[0]
        time = f"2026-02-{day}T12:00:00.000000Z"
        texts = [*(("answer", key, typed(task.work, key)) for key in task.keys), *more]
        return [Entry(name, "", kind, key, data, text, time) for kind, key, text in texts]

    entries = old("short_line_lagging", load_problem("short_line_lagging"), 26)
    entries += old("practice:short 3", problem_named("practice:short 3"), 28)
    entries += old("tutorial_5", load_problem("tutorial_5"), 28, ("help", "vs_phasor_kv", ""))
    entries += old("tutorial_4", load_problem("tutorial_4"), 28, ("answer", "regulation_pct", "9.23"))
    progress_file().put([*entries, Entry("./gone.toml", "", "answer", "vs_kv", "0", "1", "no time")])
    monkeypatch.setattr("txline_tutor.widgets.revise_view._FEW", 2)
    card = made(tx.revise)
    assert "5 to go" in words(card)
    card.children[1].children[-1]._handle_custom_msg({}, [])
    assert "1 solid, 3 shaky" in words(card) and "divided by the sending" in words(card)
    assert not skills().boxes["nominal_pi"].number and "to go" not in words(made(tx.revise))


@pytest.mark.parametrize(("lessons", "minutes"), [(None, 180), ("1-4", 60), ([8, 9], 30)])
def test_a_paper_fills_its_time_from_its_lessons(lessons, minutes):
    paper, listed = build_paper(lessons, minutes, 1), {each.name: each for each in catalogue()}
    assert 0.9 * minutes <= paper.minutes <= minutes and len(set(paper.names)) == len(paper.names)
    covered = {listed[name].lesson for name in paper.names}
    assert len(covered) > 1 and covered <= {None: covered, "1-4": {1, 2, 3, 4}}.get(
        lessons and str(lessons), {8, 9}
    )
    assert paper == build_paper(lessons, minutes, 1) != build_paper(lessons, minutes, 2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((0,), "from 5 to 240"),
        (("an hour",), "minutes is"),
        ((60, "one"), "such as 1-4"),
        ((60, [1, 40]), "has 40"),
        ((60, 7), "are 0, 1"),
    ],
)
def test_a_paper_that_cannot_be_set_is_refused(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        tx.mock_exam(*arguments)


def test_every_problem_can_be_set_afresh_and_its_key_earns_all_its_marks():
    for name in (each.name for each in catalogue()):
        problem = problem_from_bytes(problem_toml(fresh(name, 1)).encode())
        answers = [{key: typed(task.work, key) for key in task.keys} for task in problem.tasks]
        answers += [{"": each.key if isinstance(each, Theory) else each.answer} for each in problem.questions]
        earned = sum(each.earned for each in mark_problem(problem, dict(enumerate(answers))))
        assert earned == pytest.approx(problem.marks), name


def test_an_error_costs_marks_once():
    """66 kV, 24 MW at 0.8 lagging, through 4.8 + j12 Ω."""
    data = 'impedance = "4.8 + j12 ohm"\nreceiving_voltage = "66 kV"\nload = "24 MW"\npower_factor = "0.8 lagging"'
    text = f'format = 1\ntitle = "A"\nmarks = 8\nask = ["vs_kv", "regulation_pct"]\n[data]\n{data}'
    with open("mine.toml", "w", encoding="utf-8") as file:
        file.write(text)

    def earned(vs, regulation):
        answers = {0: {"vs_kv": f"{vs:.5g} kV", "regulation_pct": f"{100 * regulation:.4g}"}}
        return [(each.earned, each.is_carried) for each in mark_problem(load_problem("mine.toml"), answers)]

    right, flipped = (abs(66 + (4.8 + 12j) * (24 + q) / 66) for q in (-18j, 18j))
    assert earned(right, right / 66 - 1) == [(4, False), (4, False)]
    assert earned(right, 1 - 66 / right) == [(4, False), (2, False)]
    assert earned(flipped, flipped / 66 - 1) == [(2, False), (4, True)]
    assert earned(77.77, 77.77 / 66 - 1) == [(0, False), (4, True)]
    assert earned(77.77, 0.4321) == [(0, False), (0, False)]


def test_a_mock_paper_says_nothing_until_it_is_handed_in_and_loses_nothing(wait, restart):
    press(made(tx.mock_exam, 60, "1"), "Start")
    mock = Mock(kept := progress.Progress(progress_file()), *papers_in(kept))
    for number, problem in enumerate(each.problem for each in mock.standings):
        restart()
        wait(minutes=61 * (number == len(mock.standings) - 1))
        card = made(tx.mock_exam)
        view = [each for each in visible(card) if "tx-paper-question" in each._dom_classes][number]
        fields = (
            each
            for each in visible(view)
            if isinstance(each, ipywidgets.Text | ipywidgets.Textarea | Controls)
        )
        texts = [typed(task.work, key) for task in problem.tasks for key in task.keys]
        texts += [each.key if isinstance(each, Theory) else each.answer for each in problem.questions]
        for field, text in zip(fields, texts, strict=True):
            field.answer(text) if isinstance(field, Controls) else setattr(field, "value", text)
        assert not (named(card, "Hint") or named(card, "Check") or re.search("[✓✗]", words(card)))
        assert f"{problem.title} [" not in words(card) and not skills().results
    press(card, "Hand in"), press(card, "Yes, hand in")
    is_written = any(isinstance(q, Explanation) for each in mock.standings for q in each.problem.questions)
    assert ("Still to mark yourself" in words(card)) == is_written
    assert f"question {number + 1} after the time" in words(card)
    for each in (each for each in controls(card) if not each.locked):
        each.answer(" ".join(letter for letter, html in each.view["options"] if "usual mistake" not in html))
    for each in named(card, "Give these marks"):
        each.click()
    restart()
    for shown in (words(card), words(made(tx.mock_exam))):
        assert "(100 %)" in shown and ("of these." in shown) == is_written and "What to revise" not in shown
    assert any(each.number for each in skills().boxes.values())
    assert "Questions of mock papers" in words(made(tx.progress))
