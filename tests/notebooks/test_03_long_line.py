"""Lesson 3's figures, held to a ladder of very many sections."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from tests.notebooks.long_lines import ROOT3, Lesson, check_questions, ladder, load_end
from txline_helpers.panels.controls import PowerFactorValue

LESSON = Lesson("03_long_line")
Z, Y = 0.045 + 0.4j, 4e-6j
(A, B), (C, _) = LINE = ladder(Z, Y, 600)
ZC, HALF, END = cmath.sqrt(B / C), ladder(Z, Y, 300), load_end(500, 400, 0.9)
GAMMA = cmath.log(A + B / ZC) / 600


def arrows(v, i):
    return (v + ZC * i) / 2, (v - ZC * i) / 2


def test_examples_1_and_2():
    assert not LESSON.lacks("### Example 1", Z, GAMMA, GAMMA.real, GAMMA.imag, ZC, Z * Y)
    middle = HALF @ END
    figures = END[1], *arrows(*END), *arrows(*middle), *middle, ZC * middle[1], abs(middle[0]) * ROOT3
    assert not LESSON.lacks("### Example 2", 300 * GAMMA.real, 300 * GAMMA.imag, *figures)
    terms = np.array([*arrows(*middle), ZC * middle[1]])
    assert all(f"{term.real:.1f} + j{term.imag:.1f}" in "".join(LESSON.prose) for term in terms)


def drawn(view):
    return [item.value for item in view.items if isinstance(item, tx.Arrow)]


def figures_in(view, colour):
    labels = [item.text for item in view.items if isinstance(item, tx.Label) and item.colour == colour]
    return np.array([float(text.split()[0]) for text in labels])


def pi_sections(n):
    series, shunt = np.array([[1, 600 * Z / n], [0, 1]]), np.array([[1, 0], [300 * Y / n, 1]])
    return np.linalg.matrix_power(shunt @ series @ shunt, n)


def test_sitting_1_answers_its_question():
    gain = (HALF @ [1, 1 / ZC])[0]
    figures = abs(gain), 500 * abs(gain), cmath.phase(gain), np.angle(gain, deg=True)
    assert not LESSON.lacks("### Half way", *figures)


@pytest.mark.parametrize(("end", "load"), [("matched", [ZC, 1]), ("open", [1, 0]), ("the city", END)])
def test_the_moving_waves_add_to_the_voltage_and_the_current_of_a_ladder(end, load):
    load = np.array(load) * cmath.rect(1, math.radians(30)) / arrows(*load)[0]
    v, i = ladder(Z, Y, 600) @ load
    voltage, current = (view.items[0].y[48] for view in LESSON.views("there_and_back", end=end, wt=30))
    assert [voltage, current] == approx([v.real, (ZC * i).real], abs=1e-4)


def test_the_current_and_the_efficiency_of_example_4():
    vs, i_s = LINE @ END
    sent = 3 * (vs * i_s.conjugate()).real
    assert not LESSON.lacks("### Example 4", i_s, math.degrees(cmath.phase(i_s / vs)), sent)
    lessons.says(LESSON.name, f"{40_000 / sent:.1f} %")


def test_a_pi_with_the_wrong_coil_is_not_approved_when_its_open_end_happens_to_agree():
    titles = {
        (ohm, micro): LESSON.views("make_the_pi", end="open", ohm=ohm, micro=micro)[1].title
        for ohm in np.arange(204, 242, 2.5)
        for micro in range(1200, 1330, 10)
    }
    assert [arms for arms, title in titles.items() if "the same" in title] == [(219, 1260)]
    assert any("coil is wrong" in title for title in titles.values())


def test_the_pi_matches_the_shorted_line_with_a_smaller_coil():
    def sources_kv(ohm, micro):
        views = LESSON.views("make_the_pi", end="short circuit", ohm=ohm, micro=micro)
        return [figures_in(view, "blue")[0] for view in views]

    exact, nominal = (round(abs(line @ [0, 1])[0] * ROOT3) for line in (LINE, pi_sections(1)))
    assert sources_kv(241.5, 1200) == [exact, nominal]
    assert sources_kv(219, 1260) == [exact, exact]


@pytest.mark.parametrize("x", [200, 600])
def test_half_the_sum_and_half_the_difference_are_the_open_lines_voltage_and_current(x):
    *_, cosh, sinh = drawn(LESSON.views("half_sum_and_difference", x=x)[0])
    assert [cosh, sinh / ZC] == approx(ladder(Z, Y, x)[:, 0], rel=1e-4)


def test_the_open_pi_climbs_too_little_until_its_capacitors_are_larger():
    exact, low = 500 / abs(A), 500 / abs(1 + B * 300 * Y)
    assert not LESSON.lacks("the π reaches only", exact, low)
    for micro, kv in [(1200, low), (1260, exact)]:
        line, pi = LESSON.views("make_the_pi", end="open", ohm=219, micro=micro)
        assert f"500 kV to {exact:.0f} kV" in line.title and f"500 kV to {kv:.0f} kV" in pi.title


def test_the_series_arm_is_z_times_the_mean_current_of_the_shorted_line():
    mean = np.mean([ladder(Z, Y, x)[1, 1] for x in np.arange(5, 600, 10)])
    assert 600 * Z * mean == approx(B, rel=1e-4)
    assert not LESSON.lacks("coils then carry a mean", 1000 * abs(mean), abs(B))
    line, _ = LESSON.views("make_the_pi", end="short circuit", ohm=219, micro=1200)
    texts = [getattr(item, "text", "") for item in line.items]
    assert f"mean in the coils: {1000 * abs(mean):.0f} A" in texts
    assert {f"{1000 * abs(A):.0f} A", f"capacitors give {1000 - 1000 * abs(A):.0f} A"} <= set(texts)


def test_the_nominal_pi_misses_the_source_voltage():
    nominal, exact = (abs(line @ END)[0] * ROOT3 for line in (pi_sections(1), LINE))
    assert not LESSON.lacks("### The equivalent π", nominal, exact)


@pytest.mark.parametrize(("x", "mw"), [(0, 400), (300, 400), (600, 400), (300, 0), (600, 1000)])
def test_the_probe_reads_the_sum_of_the_two_arrows(x, mw):
    v, i = ladder(Z, Y, x) @ load_end(500, mw, 0.9)
    pf = PowerFactorValue(0.9, True)
    profile, phasors = LESSON.views("between_the_ends", x=x, mw=mw, pf=pf, length_km=600)
    assert drawn(phasors) == approx([v, *arrows(v, i)])
    assert [item.label for item in profile.items if isinstance(item, tx.Dot)] == [f"{abs(v) * ROOT3:.0f} kV"]


def test_examples_3_to_5():
    vs, _ = LINE @ END
    lost = abs(vs / A)
    assert not LESSON.lacks("### Example 3", A, B, C, B / ZC, (B / ZC).imag, A.real)
    assert not LESSON.lacks("### Example 4", A, B, vs, abs(vs) * ROOT3, lost, 100 * lost / abs(END[0]) - 100)
    arm = C / (A + 1)
    figures = A - 1, B, 1e6 * arm, abs(B / (600 * Z)), abs(arm / (300 * Y))
    assert not LESSON.lacks("### Example 5", *figures)


def test_the_open_ladder_loses_current_at_every_slice_and_gains_voltage():
    view, _ = LESSON.views("current_peels_off", breaker="closed", n=4)
    (a, _), (c, _) = pi_sections(4)
    amps = figures_in(view, "red")
    assert amps[0] == figures_in(view, "sky").sum() == round(abs(c / a) * 500_000 / ROOT3)
    assert all(np.diff(amps) < 0)
    assert figures_in(view, "blue")[1] == round(500 / abs(a)) == approx(500 / abs(A), abs=1.5)


def test_one_load_keeps_the_ratio_along_the_whole_line():
    def ratios(ohm):
        labels = (item for item in LESSON.views("one_ratio", ohm=ohm)[1].items if isinstance(item, tx.Label))
        return np.array([float(label.text.split()[0]) for label in labels if "Ω" in label.text])

    level, other = (ratios(ohm) for ohm in (317, 517))
    assert level == approx(abs(ZC), abs=0.5) and np.ptp(other) > 100
    assert not LESSON.lacks("V/I is the same everywhere", abs(ZC))
    fans = LESSON.views("one_ratio", ohm=317)[0].items
    texts = "".join(getattr(item, "text", "") for item in fans)
    assert texts.count(f"{100 * GAMMA.real:.3f} + j{100 * GAMMA.imag:.3f}") == 2
    assert texts.count(f"turns {math.degrees(400 * GAMMA.imag):.0f}°") == 2


def test_equal_ends_hide_a_higher_middle():
    assert abs(LINE @ END)[0] * ROOT3 == approx(500, abs=2)
    peak = max(abs(ladder(Z, Y, x) @ END)[0] for x in range(0, 601, 20)) * ROOT3
    assert not LESSON.lacks("their sum bulges", peak, abs(HALF @ END)[0] * ROOT3)
    assert not LESSON.lacks("are the insulators safe", peak, abs((LINE @ END)[0] / A) * ROOT3)


def test_doubling_the_sections_quarters_the_error():
    key = "The ladder's error in the open end's voltage"
    errors = [LESSON.figure("current_peels_off", key, breaker="closed", n=n) for n in (4, 8)]
    assert errors[0] == approx(100 * abs(A / pi_sections(4)[0, 0] - 1), abs=0.001)
    assert errors[0] / errors[1] == approx(4, rel=0.05)


@pytest.mark.parametrize(
    ("end", "far_end"), [("open", [1, 0]), ("short circuit", [0, 1]), ("full load", [250, 1])]
)
def test_the_three_far_ends(end, far_end):
    ends = np.abs([LINE @ far_end, far_end])
    kv, amps = (ends / ends[0, 0] * [500, 500_000 / ROOT3]).T
    view = LESSON.views("three_far_ends", end=end)
    assert figures_in(view, "blue") == approx(kv, abs=0.5)
    assert figures_in(view, "red") == approx(amps, abs=0.5)


@pytest.mark.parametrize("kind", tx.line_types(kind="overhead").values(), ids=lambda line: line.name)
def test_overhead_lines_have_the_typical_values(kind):
    line = kind.at(250, 60)
    assert -15 < math.degrees(cmath.phase(line.zc_ohm)) < 0 and 250 < abs(line.zc_ohm) < 400
    assert 0.98 < abs(line.f1) < 1 < abs(line.f2) < 1.02


def test_the_stand_alone_questions():
    check_questions("long_line_slice", *((ladder(0.4j, 4e-6j, 10) @ [300, 0.5]).imag * [1j, 1000j])[::-1])
    (cosh, sinh), _ = ladder(0.06 + 0.7j, 0.06 + 0.7j, 1)
    check_questions("long_line_cosh", cosh + sinh, cosh, sinh)
    near, far = (abs(ladder(0.025 + 0.34j, 4.8e-6j, km) @ load_end(500, 800, 0.98)) for km in (200, 400))
    check_questions("long_line_half_way", near[0] * ROOT3, far[1] * 1000)
    (a, b), (c, _) = ladder(0.1 + 0.5j, 3.2e-6j, 400)
    gain = a + b / cmath.sqrt(b / c)
    check_questions("long_line_matched", 220 * abs(gain), math.degrees(cmath.phase(gain)))
