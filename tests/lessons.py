"""Running a notebook's code with no kernel, for the names and panels that it makes."""

import contextlib
import io
import itertools
import json
import math
import random
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import txline_helpers as tx
from txline_helpers.panels import cell
from txline_helpers.panels.controls import Choice, PowerFactor
from txline_helpers.panels.panel import Panel
from txline_helpers.panels.views import Readout

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
NAMES = sorted(path.stem for path in NOTEBOOKS.glob("[0-9][0-9]_*.ipynb") if "-Copy" not in path.stem)


def cells(name):
    notebook = json.loads((NOTEBOOKS / f"{name}.ipynb").read_text(encoding="utf-8"))
    return [{**each, "source": "".join(each["source"])} for each in notebook["cells"]]


def code_for_panels(name):
    """The code cells, less the tutor's. A whole lesson takes a minute to typeset and run in a busy browser."""
    code = [each["source"] for each in cells(name) if each["cell_type"] == "code"]
    return [each for each in code if not re.search(r"^tx\.(exercise|predict)\(", each, re.MULTILINE)]


#: Those that teach, as against those for practice and for looking things up.
TAUGHT = [
    name for name in NAMES if any("sitting" in each["metadata"].get("tags", ()) for each in cells(name))
]


@cache
def _run(name):
    names, shown_by_cell = {}, []
    for each in cells(name):
        with cell.collected() as shown, contextlib.redirect_stdout(io.StringIO()):
            if each["cell_type"] == "code":
                exec(each["source"], names)
        shown_by_cell.append(shown)
    return names, shown_by_cell


def shown_by_cell(name):
    return _run(name)[1]


def run(name):
    """The notebook's names, and its panels that have controls."""
    things = [thing for shown in shown_by_cell(name) for thing in shown]
    return _run(name)[0], [thing for thing in things if isinstance(thing, Panel) and thing.controls]


def seeded_lines(count):
    """Plausible overhead lines and cables from 11 to 765 kV, after three that have tripped panels up."""
    yield tx.Line(
        (0.1603 + 0.8277j) / 1.609344, 5.105e-6j / 1.609344, 370.15, 60, rated_kv=215, name="215 kV"
    )
    yield tx.Line(0.0165 + 0.3306j, 4.674e-6j, 900, 60, rated_kv=765, name="765 kV")
    yield tx.Line(0.3 + 0.35j, 0, 12, 50, name="no capacitance and no rating")
    draw = random.Random(0)
    for index in range(count):
        kv, f_hz = (11, 765, 33, 400, 66, 500, 132, 230)[index % 8], draw.choice([50, 60])
        is_cable = index % 5 == 4 and kv < 500
        surge_ohm, speed = (draw.uniform(30, 70), 1.5e5) if is_cable else (draw.uniform(250, 420), 2.95e5)
        beta, km = 2 * math.pi * f_hz / speed, kv * draw.uniform(0.2, 1.3) / (5 if is_cable else 1)
        r = draw.uniform(0.5, 1.5) * 1.8 * kv**-0.7
        line = tx.Line(r + 1j * beta * surge_ohm, 1j * beta / surge_ohm, round(km, 1), f_hz, rated_kv=kv)
        yield replace(line, name=f"seeded line {index}")


def corners(panel):
    """Every option of every menu, with every slider at each end, and the power factor at unity too."""

    def positions(control):
        last = len(control.values) - 1
        if isinstance(control, Choice):
            return range(last + 1)
        return (0, last // 2, last) if isinstance(control, PowerFactor) else (0, last)

    states = []
    for index, line in enumerate(panel.lines or [None]):
        places = list(map(positions, (panel.controls_for(line) if line else panel.controls).values()))
        if line:
            places[panel.line_menu] = [index]
        states += itertools.product(*places)
    return states


def named(lesson, name):
    return run(lesson)[0][name]


def says(lesson, *phrases):
    """Ties a test's figures to the prose, so that neither can change alone."""
    prose = " ".join(each["source"] for each in cells(lesson) if each["cell_type"] == "markdown")
    assert [phrase for phrase in phrases if phrase not in prose] == []


def reading(lesson, panel, **values):
    """The first number of each figure in a panel's read-out."""
    readout = next(view for view in named(lesson, panel)(**values) if isinstance(view, Readout))
    numbers = {name: re.search(r"-?[\d.]+", text.replace("−", "-")) for name, text in readout.figures.items()}
    return {name: float(number[0]) for name, number in numbers.items() if number}
