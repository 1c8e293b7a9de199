"""The course as a whole: its sliders and links, and that nbval really guards the numbers."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from tests import lessons
from txline_helpers.panels.controls import PowerFactor
from txline_tutor.problems.prediction import Prediction


@pytest.mark.parametrize("name", lessons.NAMES[1:6])
def test_a_core_lesson_has_sliders_for_length_load_and_power_factor(name):
    controls = [{each.label: each for each in panel.controls.values()} for panel in lessons.run(name)[1]]
    assert any(
        {"Length", "Load"} <= each.keys() and isinstance(each.get("Power factor"), PowerFactor)
        for each in controls
    )


def test_links_lead_somewhere_and_the_map_and_readme_list_every_notebook():
    def links(text):
        return {target for target in re.findall(r"\]\(([^)#]+)", text) if "://" not in target}

    pages = {
        lessons.NOTEBOOKS / name: "\n".join(
            c["source"] for c in lessons.cells(name) if c["cell_type"] == "markdown"
        )
        for name in lessons.NAMES
    }
    pages |= {
        path: path.read_text(encoding="utf-8")
        for path in [lessons.ROOT / "README.md", *lessons.ROOT.glob("docs/*.md")]
    }
    for path, text in pages.items():
        assert not [target for target in links(text) if not (path.parent / target).exists()], path.name
    for name in lessons.NAMES[1:]:
        assert f"{name}.ipynb" in links(pages[lessons.NOTEBOOKS / lessons.NAMES[0]])
        assert f"notebooks/{name}.ipynb" in links(pages[lessons.ROOT / "README.md"])


def test_links_into_the_docs_name_a_heading_that_is_there():
    def anchors(path):
        headings = re.findall(r"(?m)^#+ (.+)", path.read_text(encoding="utf-8"))
        return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}

    pages = [*lessons.ROOT.glob("*.md"), *lessons.ROOT.glob("docs/*.md"), *lessons.NOTEBOOKS.glob("*.ipynb")]
    links = [
        (page.parent / target if target else page, anchor)
        for page in pages
        for target, anchor in re.findall(r"\]\(([\w./-]+\.md|)#([\w-]+)\)", page.read_text(encoding="utf-8"))
        if target or page.suffix == ".md"
    ]
    assert len(links) > 5
    assert [(path.name, anchor) for path, anchor in links if anchor not in anchors(path)] == []


def test_nbval_notices_a_panel_whose_numbers_have_changed(tmp_path):
    """The change is to a figure that lesson 05 shows only in its panels."""
    for folder in ("txline_helpers", "data"):
        shutil.copytree(lessons.ROOT / folder, tmp_path / folder)
    shutil.copy(lessons.NOTEBOOKS / (name := "05_model_accuracy.ipynb"), tmp_path)
    table = tmp_path / "data/line_types.csv"
    table.write_text(
        table.read_text(encoding="utf-8").replace(",230,60,0.05,", ",230,60,0.06,"), encoding="utf-8"
    )
    command = [sys.executable, "-m", "pytest", "-q", "--nbval", "--nbval-current-env", name]
    env = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(lessons.ROOT / "tools")])}
    result = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True, errors="replace")
    assert result.returncode == 1 and "mismatch 'text/plain'" in result.stdout


def test_every_answer_and_prediction_that_a_student_has_stored_still_has_its_place():
    """``asked.json`` lists what release 0.1 asked. A choice is stored by its words."""
    released = json.loads((lessons.ROOT / "tests/released/asked.json").read_text(encoding="utf-8"))
    shown = [thing for name in lessons.NAMES for things in lessons.shown_by_cell(name) for thing in things]
    choices = {thing.name: set(thing.choices) for thing in shown if isinstance(thing, Prediction)}
    code = " ".join(cell["source"] for name in lessons.NAMES for cell in lessons.cells(name))
    assert [
        name for name, words in released["predictions"].items() if not set(words) <= choices.get(name, set())
    ] == []
    asked = re.findall(r'tx\.predict\("(.+?)"', code)
    assert len(asked) == len(set(asked))
    assert [name for name in released["exercises"] if f'tx.exercise("{name}"' not in code] == []
