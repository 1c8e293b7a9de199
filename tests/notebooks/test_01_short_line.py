"""Lesson 1's figures and claims, against arithmetic that shares no code with the course."""

from cmath import phase, rect
from math import acos, atan, cos, degrees, hypot, pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from tests.notebooks.long_lines import check_questions
from txline_helpers.panels.controls import PowerFactorValue
from txline_tutor.problems.problem_file import load_problem

LESSON = "01_short_line"
R, X, AMPS, LAG = 7.128, 23.4, 50e3 / sqrt(3) / 110, acos(0.8)
LEADING = PowerFactorValue(0.8, False)
FOR_REVISION = {
    f"short_line_{name}" for name in ("lagging", "finish_estimate", "finish_efficiency", "village")
}


def sent_kv(kv, mva, lag, r, x):
    """By Pythagoras, with the current as the reference. The same formula serves one phase and three."""
    return hypot(kv * cos(lag) + r * mva / kv, kv * sin(lag) + x * mva / kv)


def root(function, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


TOWN_KV, LOSS_MW = sent_kv(110, 50, LAG, R, X), 3 * AMPS**2 * R / 1e6


def items(panel, view=0, **values):
    return lessons.named(LESSON, panel)(**values)[view].items


def labelled(panel, view=0, **values):
    return {getattr(item, "label", ""): item for item in items(panel, view, **values)}


def words(panel, view=0, **values):
    return [item.text for item in items(panel, view, **values) if isinstance(item, tx.Label)]


def test_the_figures_of_the_first_sitting():
    overhead, cable = (0.1 * pi * nf * 60 * 110 / sqrt(3) / 1e3 for nf in (8.99862, 144.0034))
    lessons.says(
        LESSON,
        f"supply {TOWN_KV:.1f} kV",
        f"only {sent_kv(110, 50, -LAG, R, X):.1f} kV",
        f"{AMPS:.2f}",
        f"{hypot(R, X):.3f}\\angle{{{degrees(atan(X / R)):.2f}",
        f"{AMPS * (0.8 * R + 0.6 * X) / 1e3:.3f} + j{AMPS * (0.8 * X - 0.6 * R) / 1e3:.3f}",
        f"{TOWN_KV / sqrt(3):.3f}",
        f"{TOWN_KV:.2f}",
        f"draws {overhead:.0f} A",
        f"has {0.39 / (0.1 * pi):.2f} mH",
        f"draw {cable:.0f} A",
    )
    for kind, amps in (("overhead", overhead), ("cable", cable)):
        assert f"charging current at 110 kV: {amps:.0f} A" in words("current_that_leaves", kind=kind)


def test_the_error_of_the_short_model():
    errors = {}
    for km in (60, 200):
        z, amps = (0.1188 + 0.39j) * km, rect(50 / 110, -LAG)
        gamma = np.sqrt(z * 2.827e-6j * km)
        exact = 110 * np.cosh(gamma) + z * amps * np.sinh(gamma) / gamma
        errors[km] = 100 * (abs((110 + z * amps) / exact) - 1)
        [shown] = lessons.reading(LESSON, "current_that_leaves", km=km).values()
        assert shown == approx(errors[km], abs=0.006)
    lessons.says(LESSON, f"by only {errors[60]:.1f} %", f"the error is about {errors[200]:.0f} %")


def test_the_current_in_a_long_cable_changes_along_it():
    line = tx.line_types()["110 kV cable"].at(260)
    gamma, zc = np.sqrt(line.z_total_ohm * line.y_total_s), np.sqrt(line.z_total_ohm / line.y_total_s)
    sent = abs(rect(AMPS, -LAG) * np.cosh(gamma) + 110e3 / sqrt(3) / zc * np.sinh(gamma))
    drawn = items("current_that_leaves", km=260, kind="cable")
    [band] = (item.points for item in drawn if isinstance(item, tx.Shape) and item.colour == "red")
    assert (band[1] - band[0]) / (band[-2] - band[-1]) == approx(sent / AMPS)


def with_the_current_flat(lag):
    return (110 / sqrt(3) + complex(R, X) * rect(AMPS / 1000, -lag)) * rect(1, lag)


def test_the_towns_triangles_agree_with_complex_numbers():
    vs, leading = with_the_current_flat(LAG), with_the_current_flat(-LAG)
    pf = f"{cos(phase(vs)):.3f}"
    lessons.says(LESSON, f"= {vs.imag:.2f}$ kV", f"{vs.real:.2f}/{abs(vs):.2f} = \\mathbf{{{pf}}}$, lagging")
    lessons.says(LESSON, f"supply {TOWN_KV:.2f} kV, at a power factor of {pf} lagging")
    check_questions("short_line_finish_leading", leading.imag, cos(phase(leading)))


@pytest.mark.parametrize("lag", [LAG, -LAG])
@pytest.mark.parametrize("turned", [0, 50, 100])
def test_turning_the_diagram_keeps_its_lengths_and_angles(turned, lag):
    values, vs = {"turned": turned, "sine": round(sin(lag), 1)}, with_the_current_flat(lag)
    arrows = {
        item.colour: item.value for item in items("turn_the_diagram", **values) if isinstance(item, tx.Arrow)
    }
    assert phase(arrows["red"]) == approx(lag * (turned / 100 - 1))
    assert arrows["blue"] / rect(1, phase(arrows["red"])) == approx(vs)
    assert labelled("turn_the_diagram", 1, **values)["V_S"].value == approx(arrows["blue"])
    shown = list(lessons.reading(LESSON, "turn_the_diagram", **values).values())
    assert shown == approx([vs.real, vs.imag, abs(vs)], abs=0.005)


def test_the_figures_of_the_second_sitting():
    zero = root(lambda lag: sent_kv(110, 50, lag, R, X) - 110, -1, 0)
    town = root(lambda kv: sent_kv(kv, 50, LAG, R, X) - 115, 90, 115)
    lessons.says(
        LESSON,
        f"{100 * (TOWN_KV / 110 - 1):.2f}$ %",
        f"v_r = {100 * R * 50 / 110**2:.2f}$ %",
        f"v_x = {100 * X * 50 / 110**2:.2f}$ %",
        f"drop of {(0.8 * R + 0.6 * X) * AMPS:.0f} V",
        f"only {100 * (sent_kv(110, 50, -atan(R / X), R, X) / 110 - 1):.1f} %",
        f"{100 * (R * 40 + X * 30) / 110**2:.2f}",
        f"{LOSS_MW:.3f} MW",
        f"{4000 / (40 + LOSS_MW):.2f}",
        f"cancel at {cos(atan(R / X)):.3f} leading",
        f"gives ${degrees(atan(X / R) - zero):.2f}^",
        f"{-degrees(zero):.2f}^\\circ$, or {cos(zero):.2f} leading",
        f"reads {town:.1f} kV on full load",
        f"takes {50e3 / sqrt(3) / town:.0f} A",
        f"efficiency is {4000 / (40 + R * (50 / town) ** 2):.1f} %",
        f"= {100 * (115 / town - 1):.1f}$ %",
    )


def test_the_figures_of_the_further_part():
    low, high = (
        root(lambda kv: sent_kv(kv, 50, LAG, R, X) - 115, *span) ** 2 / 3 for span in ((5, 30), (90, 115))
    )
    lessons.says(
        LESSON,
        f"u^2 - {low + high:.1f}u + {low * high:,.0f}".replace(",", "\\,"),
        f"{{{high:.1f}}} = {sqrt(high):.2f}",
        f"-{AMPS * hypot(R, X):.0f}/",
    )


@pytest.mark.parametrize(
    ("kv", "verdicts"), [(113, ["too low", "good"]), (115, ["good", "good"]), (119, ["good", "too high"])]
)
def test_only_a_station_near_115_kv_keeps_the_town_in_the_band(kv, verdicts):
    assert [
        text.splitlines()[-1] for text in words("set_the_station", 1, kv=kv) if "load" in text
    ] == verdicts


@pytest.mark.parametrize("kv", [6.7, 60.9])
def test_two_guesses_need_the_voltage_of_the_source(kv):
    needed = lessons.reading(LESSON, "guess_the_voltage", kv=kv)["V_S needed"]
    assert needed == approx(sent_kv(kv, 50 / 3, LAG, R, X), abs=0.005)
    assert needed == approx(115 / sqrt(3), abs=0.05)


@pytest.mark.parametrize("hz", [25, 50, 100])
def test_the_drop_in_the_field_is_the_inductance_times_the_slope_of_the_current(hz):
    """A unit of the drawing is 75 V or 1/600 s, and the current's peak is 3.4 units."""
    shapes = (item for item in items("field_of_a_wire", 1, hz=hz) if isinstance(item, tx.Shape))
    waves = {shape.colour: shape.points for shape in shapes if len(shape.points) == 81}
    slope = np.gradient(waves["red"].imag / 3.4 * sqrt(2) * AMPS, waves["red"].real / 600)
    assert 75 * waves["purple"].imag[1:-1] == approx(0.39 / (100 * pi) * slope[1:-1], rel=0.005, abs=1e-6)
    arrows = labelled("field_of_a_wire", 1, hz=hz)
    assert phase(arrows["jXI"].value / arrows["I"].value) == approx(pi / 2)


def test_the_field_fills_and_empties_and_its_rings_enclose_equal_flux():
    for ms, doing in ((0, "empty"), (2, "filling"), (5, "full"), (8, "emptying"), (12, "filling")):
        assert items("field_of_a_wire", ms=ms)[-1].text.endswith(doing)
    for ms, amps in ((5, 371), (12.5, -371 / sqrt(2))):
        rings = next(item for item in items("field_of_a_wire", ms=ms) if isinstance(item, tx.FieldLines))
        outer, inner = rings.lines[:2].imag.max(axis=1)
        assert 2e-7 * abs(amps) * np.log(outer / inner) == approx(32e-6, rel=0.01)
        # In front of a current to the right, the field points down.
        assert (rings.lines[0, -1].imag < rings.lines[0, 0].imag) == (amps > 0)


def test_the_triangle_turns_with_the_current_and_keeps_its_size():
    lagging, leading = (labelled("drops_on_a_short_line", 1, **values) for values in ({}, {"pf": LEADING}))
    assert abs(sum(lagging[name].value for name in ("V_R", "RI_{R}", "jXI_{R}"))) * sqrt(3) == approx(
        sent_kv(110, 50, LAG, R, X)
    )
    assert phase(lagging["RI_{R}"].value) == approx(phase(labelled("drops_on_a_short_line")["I_R"].value))
    assert leading["jXI_{R}"].value == approx(lagging["jXI_{R}"].value * rect(1, 2 * LAG))


@pytest.mark.parametrize("lag", [acos(0.7), 0.45, 0, -acos(0.7)])
def test_the_largest_drops_stay_in_the_enlarged_box(lag):
    pf = PowerFactorValue(cos(lag), lag > 0)
    view = lessons.named(LESSON, "drops_on_a_short_line")(km=70, mva=54, pf=pf)[1]
    tips = [item.start + item.value for item in view.items if isinstance(item, tx.Arrow)]
    assert all(view.x[0] < tip.real < view.x[1] and view.y[0] < tip.imag < view.y[1] for tip in tips)
    assert (abs(tips[-1]) < 110 / sqrt(3)) == (lag < 0)


def test_opening_the_breaker_lifts_the_far_end_by_the_regulation():
    assert lessons.reading(LESSON, "switch_the_town_off", breaker="open") == {
        "Far end, on load": 110,
        "With no load": round(TOWN_KV, 1),
        "Its change": round(100 * (TOWN_KV / 110 - 1), 2),
    }


def test_the_estimate_is_always_low():
    for lag in (LAG, 0.1, -0.3, -LAG):
        exact, estimate = lessons.reading(
            LESSON, "flat_parts", pf=PowerFactorValue(cos(lag), lag > 0)
        ).values()
        assert estimate < exact == approx(100 * (sent_kv(110, 50, lag, R, X) / 110 - 1), abs=0.005)


def test_twice_the_voltage_gives_a_quarter_of_the_loss():
    losses = [lessons.reading(LESSON, "loss_and_voltage", kv=kv)["Loss"] for kv in (110, 220)]
    assert losses == approx([LOSS_MW, LOSS_MW / 4], abs=5e-4)


def test_the_two_tests_give_the_four_constants():
    shorted, opened = (lessons.reading(LESSON, "two_tests", end=end) for end in ("shorted", "open"))
    assert list(shorted.values()) == [round(hypot(R, X), 2), 1] and list(opened.values()) == [1, 0]
    (b, d), (a, c) = (
        lessons.reading(LESSON, "two_tests", end=end, inside="two resistors").values()
        for end in ("shorted", "open")
    )
    assert (a, b, c, d) == approx((100 / 80, 20, 1 / 80, 1))
    lessons.says(LESSON, rf"{a:g} \times {d:g} - {b:g} \times {c:g} = {a * d - b * c:g}")
    meters = [item.text for item in items("two_tests", 1, kv=6.4) if isinstance(item, tx.Label)]
    assert meters == ["V_S\n6.4 kV", f"I_S\n{AMPS:.0f} A", "V_R\n0.0 kV", f"I_R\n{AMPS:.0f} A"]


@pytest.mark.parametrize(
    ("name", "key", "expected"),
    [
        ("short_line", "vs_kv", sent_kv(66, 30, LAG, 4.8, 12)),
        ("short_line_unity", "vs_kv", sent_kv(33, 12, 0, 2, 5)),
        ("short_line_leading", "vs_kv", sent_kv(66, 25, -LAG, 4, 15)),
        ("short_line_finish_drop", "vs_kv", sent_kv(110, 50, -LAG, R, X)),
        ("short_line_lagging", "vs_kv", sent_kv(33, 8, acos(0.9), 3, 8)),
        ("short_line_finish_estimate", "regulation_pct", 100 * (3 * 6 + 7 * 8) / 33**2),
        ("short_line_finish_efficiency", "loss_mw", 6 * (80 / 132) ** 2),
        ("short_line_estimate", "vs_kv", 11 + 3 / 11 * (1.2 * 0.85 + 2.1 * sqrt(1 - 0.85**2))),
        ("short_line_inductance", "vs_kv", sent_kv(115, 60, acos(0.9), 4.75, 6 * pi)),
        ("short_line_single_phase", "vs_kv", sent_kv(11, 0.5 / 0.85, acos(0.85), 7, 9)),
        ("short_line_village", "vs_kv", sent_kv(6.6, 0.33, acos(0.9), 5, 8)),
        ("short_line_sent", "vr_kv", sent_kv(69, 30 / 0.85, acos(0.85), -3.5, -9)),
        ("short_line_source", "vr_kv", root(lambda kv: sent_kv(kv, 6.25, LAG, 2.5, 4) - 22, 15, 22)),
        ("short_line_length", "length_km", (20 / 0.96 - 20) / (20 / 0.9 / 66) ** 2 / 0.22),
        ("short_line_zero", "pf_r", cos(root(lambda lag: sent_kv(66, 30, lag, 5, 12) - 66, -1, 0))),
    ],
)
def test_the_problems_have_the_answers_that_the_lesson_leads_to(name, key, expected):
    assert (name in FOR_REVISION) != any(
        f'tx.exercise("{name}"' in cell["source"] for cell in lessons.cells(LESSON)
    )
    assert load_problem(name).tasks[0].work.value(key) == approx(expected)


def test_the_two_tests_of_a_line():
    z = 500 / rect(40, radians(-65))
    typed = [
        f"{z.real:.3f} + j{z.imag:.3f} Ω",
        f"{z.real:.3f} Ω",
        "0.5 kV",
        f"{100 * (144 / 0.96 / 132 - 1):.2f} %",
    ]
    for question, answer in zip(load_problem("short_line_tests").questions, typed, strict=True):
        assert question.check(answer).correct


def test_the_constants_of_two_lines():
    lead = root(lambda lag: 6 * cos(lag) + 16 * sin(lag), -1, 0)
    typed = [f"{0.15 * 40} + j{0.4 * 40} Ω", f"{cos(lead):.4f}", f"{100 * (228 / 0.95 / 215 - 1):.2f} %"]
    for question, answer in zip(load_problem("short_line_constants").questions, typed, strict=True):
        assert question.check(answer).correct


def test_the_regulation_from_the_per_unit_drops():
    def along(lag):
        return ((3 + 8j) * rect(1, -lag)).real

    typed = [f"{along(LAG):.2f} %", f"{along(-LAG):.2f} %", f"{cos(root(along, -1, 0)):.4f}"]
    for question, answer in zip(load_problem("short_line_per_unit_drops").questions, typed, strict=True):
        assert question.check(answer).correct


def test_the_triangle_that_the_reader_finishes():
    """By complex numbers. The height is the part of the sending voltage at right angles to the current."""
    vs = 11 + 2 * (2 + 3j) * rect(0.1, -LAG)
    pf = cos(phase(vs) + LAG)
    typed = [f"{abs(vs) * sin(acos(pf)):.3f} kV", f"{abs(vs):.3f} kV", f"{pf:.4f}"]
    for question, answer in zip(load_problem("short_line_finish_triangle").questions, typed, strict=True):
        assert question.check(answer).correct
