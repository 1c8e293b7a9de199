"""Lesson 2's figures and claims, against products of matrices that share no code with the course."""

from cmath import phase, rect
from functools import reduce
from math import acos, cos, degrees, pi, sqrt

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from tests.notebooks.long_lines import check_questions, ladder
from txline_tutor.problems.problem_file import load_problem

LESSON = "02_medium_line"
#: Each branch from the sending end, as its shares of Z and of Y.
END, PI, T = [(1, 0), (0, 1)], [(0, 0.5), (1, 0), (0, 0.5)], [(0.5, 0), (0, 1), (0.5, 0)]
Z400, Y400 = 0.02979 + 0.332j, 3.472e-6j
#: The examples' line and load, in kV and kA per phase.
Z, Y, VR, IR = 40 + 100j, 8e-4j, 132 / sqrt(3), rect(32 / 0.8 / 132 / sqrt(3), -acos(0.8))
OWN = tx.Line(0.0165 + 0.3306j, 4.674e-6j, 900, 60, rated_kv=765)


def matrix(circuit, z, y):
    return reduce(np.matmul, [np.array([[1, a * z], [b * y, 1]]) for a, b in circuit])


def sent(circuit, z, y, kv, mw, pf):
    """Line-to-line kV, amperes, power factor, regulation and efficiency."""
    abcd = matrix(circuit, z, y)
    v, i = abcd @ [kv, rect(mw / pf / kv, -acos(pf))]
    regulation = 100 * (abs(v / abcd[0, 0]) / kv - 1)
    return abs(v), abs(i) * 1000 / sqrt(3), cos(phase(v / i)), regulation, 100 * mw / (v * i.conjugate()).real


def opened(abcd, kv):
    """The far end's kV, and the amperes sent."""
    a, c = abcd[:, 0]
    return kv / abs(a), abs(c / a) * kv * 1000 / sqrt(3)


def parts(value, places):
    return f"{value.real:.{places}f} {'+-'[int(value.imag < 0)]} j{abs(value.imag):.{places}f}"


def polar(value):
    return rf"{abs(value):.2f}\angle {degrees(phase(value)):.2f}"


def views(panel, **values):
    return lessons.named(LESSON, panel)(**values)


def words(view):
    return [item.text for item in view.items if isinstance(item, tx.Label)]


def test_the_open_line_takes_current_and_rises_as_the_square_of_its_length():
    (far, amps), (half, _) = (opened(ladder(Z400, Y400, km), 400) for km in (200, 100))
    lessons.says(LESSON, f"{far:.1f} kV", f"{amps:.0f} A")
    lessons.says(LESSON, f"{far / 4 - 100:.2f} % at 200 km", f"{half / 4 - 100:.2f} % at 100 km")
    drawing, plot, _ = views("open_the_breaker", breaker="open")
    assert {f"I_S = {amps:.0f} A", "I_R = 0 A"} <= set(words(drawing)) and plot.items[-1].y == approx(far)
    assert lessons.reading(LESSON, "rise_at_no_load", km=100)["Rise"] == approx(half / 4 - 100, abs=0.001)


@pytest.mark.parametrize(
    ("ms", "signs", "count", "current"),
    [(0, "-+", 0, 1), (5, "+-", 14, 0), (15, "-+", 14, 0), (10, "+-", 0, -1)],
)
def test_the_charge_is_greatest_when_no_current_flows(ms, signs, count, current):
    items = views("charge_on_the_wire", ms=ms)[0].items
    on_wire, on_earth = items[-2:]
    (flow,) = (item for item in items if isinstance(item, tx.Flow))
    assert (len(on_wire.at), flow.size) == (count, approx(current, abs=1e-9))
    assert not count or (on_wire.kind + on_earth.kind == signs and len(on_earth.at) > count / 2)


def test_the_example_of_the_charging_current():
    y, volts = 100 * pi * 11.05e-9 * 200, 400 / sqrt(3)
    lessons.says(LESSON, f"j{y * 1e6:.1f}", f"{volts:.1f}$ kV", f"{{{y * volts * 1000:.0f}}}")
    lessons.says(LESSON, f"{{{3 * y * volts**2:.0f}}}$ Mvar")
    rise = 0.332 * 200 * y / 2
    lessons.says(LESSON, f"give {100 * rise:.1f} %, or **{400 * (1 + rise):.0f}** kV")
    for circuit in (PI, T):
        lessons.says(LESSON, f"open end {opened(matrix(circuit, 200 * Z400, 200 * Y400), 400)[0]:.1f} kV")
    check_questions("medium_line_finish_rise", 400 * 0.332 * 3.472e-6 * 150**2 / 2)


def test_the_example_of_the_end_condenser():
    vs, i_s = matrix(END, Z, Y) @ [VR, IR]
    kv = abs(vs) * sqrt(3)
    lessons.says(LESSON, parts(1000 * IR, 1), parts(1000 * i_s, 1), parts(vs - VR, 2), parts(vs, 2))
    lessons.says(LESSON, f"{kv:.1f} kV", f"is {kv / 1.32 - 100:.1f} %")
    drawn = {
        item.label: item.value
        for item in lessons.named(LESSON, "end_condenser")[1].items
        if isinstance(item, tx.Arrow)
    }
    assert (drawn["V_S"], drawn["I_S"] / drawn["I_R"]) == approx((vs, i_s / IR))


def test_the_example_of_the_pi():
    vs, il = matrix(PI[1:], Z, Y) @ [VR, IR]
    kv, amps, pf, _, efficiency = sent(PI, Z, Y, 132, 32, 0.8)
    lessons.says(LESSON, parts(1000 * il, 1), parts(40 * il, 2), parts(100j * il, 2), parts(vs, 2), polar(vs))
    lessons.says(LESSON, f"{kv:.1f} kV", f"{1000 * abs(il):.1f}^2", f"32/{3200 / efficiency:.2f}")
    lessons.says(LESSON, f"{{{efficiency:.1f}}}$ %")
    check_questions("medium_line_finish_pi", amps, pf)
    currents = {"I_R": IR, "I_L": il, "I_CS": Y / 2 * vs, "I_S": il + Y / 2 * vs}
    labels = {f"{name}\n{parts(1000 * ka, 1)}".replace("-", "−") for name, ka in currents.items()}
    assert {*labels, f"|V_S| = {abs(vs):.1f} kV"} <= set(words(views("nominal_pi", step=4)[0]))


def test_a_capacitors_beads_keep_their_size_when_the_load_falls():
    drawn = (item for mw in (4, 32) for item in views("nominal_pi", mw=mw)[0].items)
    light, heavy = (item.size for item in drawn if isinstance(item, tx.Flow) and item.colour == "sky")
    assert light == heavy > 0


def test_the_example_of_the_t():
    (vm, _), (vs, i_s) = (matrix(circuit, Z, Y) @ [VR, IR] for circuit in (T[2:], T))
    lessons.says(LESSON, parts(vm - VR, 2), parts(vm, 2))
    check_questions("medium_line_finish_t", 1000 * abs(i_s), abs(vs) * sqrt(3))


def test_the_example_of_the_constants():
    (a, b), (c, d) = matrix(PI, Z, Y)
    lessons.says(LESSON, f"{c.real * 1e6:.1f} + j{c.imag * 1e6:.0f}", parts(a * d, 4), parts(b * c, 4))
    check_questions("medium_line_finish_constants", complex(1000 * d * IR), 1000 * abs(c * VR + d * IR))
    lessons.says(LESSON, parts(Z * Y, 3), parts(a * VR, 2), parts(b * IR, 2))


@pytest.mark.parametrize("amps", [0, 175])
def test_the_capacitors_drop_stays_when_the_loads_drop_goes(amps):
    items = views("two_terms", amps=amps)[1].items
    arrows = [item for item in items if isinstance(item, tx.Arrow) and item.label != "I_R"]
    drawn = {item.colour: item.value for item in reversed(arrows)}  # the enlarged copies come later
    vs, i_s = matrix(PI, Z, Y) @ [VR, amps / 1000 * IR / abs(IR)]
    assert (drawn["sky"], drawn["blue"]) == approx((Z * Y / 2 * VR, vs))
    assert drawn["black"] + drawn["sky"] + drawn.get("red", 0) == approx(vs)
    items = views("two_terms", amps=amps, show="the currents")[1].items
    drawn = {item.label or item.colour: item.value for item in items if isinstance(item, tx.Arrow)}
    assert drawn["sky"] + drawn.get("DI_{R}", 0) == approx(140 * i_s)
    assert drawn["sky"] == approx(140 * matrix(PI, Z, Y)[1, 0] * VR)


def test_the_table_of_the_models():
    real = [(a / 200, b / 200) for a, b in T] * 200
    *models, exact = (sent(circuit, Z, Y, 132, 32, 0.8)[0] for circuit in ([(1, 0)], END, PI, T, real))
    ends = (f"| ${d}$ | {kv:.1f} |" for d, kv in zip("11AA", models, strict=True))
    lessons.says(LESSON, *ends, f"needs {exact:.1f} kV")
    assert models[2:] == approx([exact, exact], abs=0.5)


def test_the_example_of_regulation():
    a, (kv, _, _, regulation, _) = matrix(PI, Z, Y)[0, 0], sent(PI, Z, Y, 132, 32, 0.8)
    lessons.says(LESSON, parts(a, 3), f"{abs(a):.4f}", f"({kv / abs(a):.1f} - 132)")
    lessons.says(LESSON, f"{{{regulation:.1f}}}$ %", f"get {kv / 1.32 - 100:.1f} %", f"{kv:.2f}/")


@pytest.mark.parametrize(
    ("place", "count", "circuit", "times"),
    [(100, 1, END, 2), (50, 1, T, 1), (100, 2, PI, 1), (0, 1, END[::-1], 0)],
)
def test_the_place_of_the_capacitor_sets_the_rise(place, count, circuit, times):
    real, model = lessons.reading(LESSON, "where_to_put_it", place=place, count=count).values()
    assert model == approx(opened(matrix(circuit, 200 * Z400, 200 * Y400), 400)[0], abs=0.05)
    assert (model - 400) / (real - 400) == approx(times, abs=0.06)


@pytest.mark.parametrize(("name", "last_step"), [("nominal_pi", 4), ("nominal_t", 4)])
def test_each_diagram_closes_by_kirchhoffs_laws_and_its_slider_reaches_every_arrow(name, last_step):
    _, diagram = views(name, step=last_step)
    arrows = [item for item in diagram.items if isinstance(item, tx.Arrow)]
    whole = {arrow.label: arrow.value for arrow in arrows}
    drops = sum(arrow.value for arrow in arrows if arrow.colour in ("green", "purple"))
    charging = sum(arrow.value for arrow in arrows if arrow.colour == "sky")
    assert (whole["V_R"] + drops, whole["I_R"] + charging) == approx((whole["V_S"], whole["I_S"]))
    assert lessons.named(LESSON, name).controls["step"].values[-1] == last_step


def phasors(panel, **values):
    return {item.label: item.value for item in views(panel, **values)[1].items if isinstance(item, tx.Arrow)}


def test_what_the_charging_current_does_to_the_current_sent():
    for mvar, is_less in ((24, True), (4, False)):
        drawn = phasors("nominal_pi", step=4, mvar=mvar)
        assert (abs(drawn["I_S"]) < abs(drawn["I_R"])) == is_less
    usual, raised = phasors("nominal_pi", step=4), phasors("nominal_pi", step=4, mvar=6)
    assert phase(usual["I_S"] / usual["V_S"]) < 0 < phase(raised["I_S"] / raised["V_S"])


@pytest.mark.parametrize(("name", "circuit"), [("nominal_pi", PI), ("nominal_t", T)])
def test_the_diagrams_reach_no_load_and_a_leading_load(name, circuit):
    empty, leading = phasors(name, step=4, mw=0, mvar=0), phasors(name, step=4, mvar=-8)
    assert "I_R" not in empty and empty["V_S"] == approx(matrix(circuit, Z, Y)[0, 0] * VR)
    assert phase(leading["I_R"]) > 0 and abs(leading["I_S"]) > abs(leading["I_R"])


@pytest.mark.parametrize(("name", "step"), [("nominal_pi", 4), ("nominal_t", 4)])
@pytest.mark.parametrize(("mw", "mvar"), [(0, -8), (0, 24), (36, -8), (36, 24)])
def test_each_diagram_stays_in_its_frame_with_the_handle_beside_the_loads_current(name, step, mw, mvar):
    diagram = views(name, step=step, mw=mw, mvar=mvar)[1]
    tips = [item.start + item.value for item in diagram.items if isinstance(item, tx.Arrow)]
    (left, right), (low, high) = diagram.x, diagram.y
    assert all(left < tip.real < right and low < tip.imag < high for tip in tips)
    tip = phasors(name, mw=mw, mvar=mvar)["I_R"]
    assert diagram.items[-1].place(mw, mvar) == approx(tip.real + 1.2j * tip.imag + 6.5 - 1j)


def test_the_ranges_suit_a_line_of_765_kv_and_900_km():
    for panel in (each for each in lessons.run(LESSON)[1] if each.lines):
        tops = {each.label: each.values[-1] for each in panel.controls_for(OWN).values()}
        assert opened(ladder(0.0165 + 0.3306j, 4.674e-6j, tops["Length"]), 765)[0] < 900
        assert "Load" not in tops or tops["Load"] > 2000
        assert "cut short" in panel(line=OWN)[-1].text and panel()[-1] is None


@pytest.mark.parametrize(
    ("name", "key", "expected"),
    [
        ("end_condenser", "vs_kv", sent(END, 12 + 40j, 290e-6j, 132, 40, 0.85)[0]),
        ("pi", "regulation_pct", sent(PI, 10 + 65j, 550e-6j, 230, 90, 0.9)[3]),
        ("constants", "B", matrix(T, 14 + 16.8j * pi * 2.05, 16.8j * pi * 14.5e-6)[0, 1]),
        ("t", "pf_s", sent(T, 13 + 49.4j, 390e-6j, 132, 35, 0.9)[2]),
        (
            "abcd",
            "vs_kv",
            abs(rect(0.975 * 275, pi / 720) + rect(72 * 150 / 0.95 / 275, pi * 4 / 9 - acos(0.95))),
        ),
        ("cable", "is_a", opened(matrix(PI, 2 + 2.1j * pi, 950e-6j * pi), 132)[1]),
        ("sent", "vr_kv", sent(PI, -6.6 - 70.4j, -792e-6j, 410, 400, 0.98)[0]),
    ],
)
def test_the_problems_have_the_answers_that_the_lesson_leads_to(name, key, expected):
    assert load_problem(f"medium_line_{name}").tasks[0].work.value(key) == approx(expected)


def test_the_stand_alone_questions():
    y, mvar = 120 * pi * 11.5e-9 * 160, sqrt(80**2 - 60**2) - sqrt((60 / 0.95) ** 2 - 60**2)
    check_questions("medium_line_charging", y * 1e6, y * 345e3 / sqrt(3), y * 345**2)
    check_questions("medium_line_bank", mvar, mvar * 1e6 / (100 * pi * 132**2), 60e3 / 0.95 / 132 / sqrt(3))
    km = np.arange(10, 250, 10)
    rises = [opened(ladder(0.32j, 100j * pi * 11.5e-9, each), 100)[0] - 100 for each in km]
    check_questions("medium_line_rise", rises[-1], np.interp(1, rises, km))
