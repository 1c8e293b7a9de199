"""The shape that every lesson keeps: short sittings, each one lecture, in sections that stand alone."""

import contextlib
import io
import re
from collections import Counter

import pytest

from tests import lessons
from tests.notebooks.sittings import parts_of, tags
from txline_classroom.course import read_lesson
from txline_classroom.present.lecture import lecture_of
from txline_helpers.panels import cell
from txline_helpers.panels.draw.marks import Grip
from txline_helpers.panels.panel import Panel

pytestmark = pytest.mark.parametrize("name", lessons.TAUGHT)


def test_it_has_one_or_two_sittings_of_40_minutes_and_says_so(name):
    parts = parts_of(name)
    assert re.fullmatch("(sitting){1,2}(further)?", "".join(part.tag for part in parts))
    for part in parts:
        stated = int(re.search(r"(\d+) minutes", part.opening)[1])
        assert part.minutes - 1 <= stated <= min(part.minutes + 5, 40 if part.tag == "sitting" else 20)
        assert part.minutes <= (40 if part.tag == "sitting" else 20)
        if part.working_minutes:
            assert f"{stated} minutes, before your own working" in part.opening
            assert part.tag == "further" or stated + part.working_minutes <= 40


def test_the_map_in_start_here_gives_its_minutes(name):
    sittings = [part for part in parts_of(name) if part.tag == "sitting"]
    minutes = " + ".join(re.search(r"(\d+) minutes", part.opening)[1] for part in sittings)
    row = re.search(rf"^\|.*\({name}.ipynb\).*$", lessons.cells(lessons.NAMES[0])[0]["source"], re.M)
    assert name == lessons.NAMES[0] or row[0].endswith(f"| {minutes} |")


def test_a_sitting_keeps_the_reader_at_work_and_ends_on_its_summary_and_problems(name):
    for part in parts_of(name):
        assert part.longest_passive <= 6.5
        if part.tag == "sitting":
            used = {tag for each, _ in part.cells for tag in tags(each)}
            code = "\n".join(each["source"] for each, _ in part.cells if each["cell_type"] == "code")
            assert {"summary", "problems"} <= used and code.count("tx.exercise(") >= 2


def test_a_sitting_is_a_lecture_of_25_pages_at_most(name):
    pages, _ = lecture_of(read_lesson(lessons.NOTEBOOKS / f"{name}.ipynb"))
    assert max(Counter(page.part for page in pages).values()) <= 25


def test_the_reader_can_take_hold_of_a_picture(name):
    scenes = [panel.frame(panel.start).scene for panel in lessons.run(name)[1]]
    assert any(isinstance(mark, Grip) for scene in scenes for mark in scene.marks)


def test_a_prediction_is_asked_once_and_its_cell_holds_no_answer(name):
    for each in lessons.cells(name):
        assert (
            "**Predict" not in each["source"] and "right=" not in each["source"].partition("tx.predict(")[2]
        )


def test_any_section_runs_with_the_set_up_alone(name):
    sections = [[]]
    for each in lessons.cells(name):
        if each["cell_type"] == "code":
            sections[-1].append(each["source"])
        elif re.search(r"^## ", each["source"], re.M):
            sections.append([])
    for section in sections[1:]:
        names = {}
        with cell.collected() as shown, contextlib.redirect_stdout(io.StringIO()):
            for source in (*sections[0], *section):
                exec(source, names)
        assert all(thing.frame(thing.start).scene for thing in shown if isinstance(thing, Panel))


def test_no_cell_is_long(name):
    lengths = [each["source"].count("\n") + 1 for each in lessons.cells(name) if each["cell_type"] == "code"]
    assert max(lengths) <= 30
