"""Lesson 5's figures, held to a ladder of very many sections."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from tests.notebooks.long_lines import ROOT3, check_questions, ladder, load_end
from txline_tutor.problems.problem_file import load_problem

LESSON = "05_model_accuracy"
Z, Y = 0.05 + 0.488j, 3.371e-6j
SHORT, PI = "The short model holds to", "The π or T holds to"
OWN = tx.Line(0.0165 + 0.3306j, 4.674e-6j, 900, 60, rated_kv=765)


def worst_pct(z, y, km, model, siemens):
    """The largest error in the phasor Vs, found by trying a load of this size at every angle."""
    a = 1 if model == "short" else 1 + z * y * km**2 / 2
    current = siemens * np.exp(1j * np.radians(np.arange(360)))
    exact_a, exact_b = ladder(z, y, km)[0]
    b = z * km * (1 + z * y * km**2 / 4 if model == "T" else 1)
    return 100 * abs(exact_a - a + (exact_b - b) * current).max()


def signed(value, places):
    return f"{value:+.{places}f} %".replace("-", "−")


def test_the_short_model_at_90_km():
    vr, ir = end = load_end(230, 0.8 * 60, 0.8)
    voltage, current = 100 - 100 * np.abs([vr + 90 * Z * ir, ir] / (ladder(Z, Y, 90) @ end))
    lessons.says(LESSON, f"line gives {-voltage:.2f} %")
    exact, short = (ROOT3 * abs(vs) for vs in ((ladder(Z, Y, 250) @ end)[0], vr + 250 * Z * ir))
    lessons.says(LESSON, f"({exact:.1f} - {short:.1f})/{exact:.1f} = {100 - 100 * short / exact:.1f}")
    lessons.says(LESSON, f"{90e3 * Y.imag * abs(vr):.0f}$ A of", f"and not {1000 * abs(ir):.0f} A")
    lessons.says(LESSON, f"sends {1000 * abs(ladder(Z, Y, 90) @ end)[1]:.0f} A", f"of {signed(current, 1)}")
    shown = lessons.reading(LESSON, "without_the_capacitors", km=90)
    assert list(shown.values()) == [round(voltage, 2), round(current, 1)]


@pytest.mark.parametrize(
    ("one", "other", "missing", "extra"),
    [(0, 0, 1, 0), (250, 250, 0, 1), (125, 125, 0.25, 0.25), (250, 0, 0.25, 0.25), (50, 200, 0.13, 0.13)],
)
def test_the_shaded_areas_add_up_to_the_deviation(one, other, missing, extra):
    drawing, _ = lessons.named(LESSON, "missing_and_extra")(one=one, other=other)
    shaded = {each.colour: np.array(each.points) for each in drawing.items if getattr(each, "fill", None)}
    areas = {colour: abs((rim.conj() * np.roll(rim, 1)).imag.sum()) / 40 for colour, rim in shaded.items()}
    assert [areas.get("orange", 0), areas.get("green", 0)] == approx([missing, extra], abs=0.04)
    whole = 100 / abs(ladder(Z, Y, 250)[0, 0]) - 100
    shown = lessons.reading(LESSON, "missing_and_extra", one=one, other=other)["Deviation in V_S"]
    assert shown == approx(whole * (extra - missing), abs=0.1)


def test_the_table_of_four_models():
    z, y, (vr, ir) = cmath.rect(100, math.radians(80)), 0.0012j, load_end(132, 50, 0.866)
    middle, by_pi = vr + z / 2 * ir, vr + z * (ir + y / 2 * vr)
    ends = {
        "short": (vr + z * ir, ir),
        "end condenser": (vr + z * (ir + y * vr), ir + y * vr),
        "nominal π": (by_pi, ir + y / 2 * (vr + by_pi)),
        "nominal T": (middle + z / 2 * (ir + y * middle), ir + y * middle),
        "exact": ladder(z, y, 1) @ [vr, ir],
    }
    for name, (vs, i_s) in ends.items():
        efficiency = 5000 / 3 / (vs * i_s.conjugate()).real
        lessons.says(
            LESSON, f"| {name} | {ROOT3 * abs(vs):.2f} | {1000 * abs(i_s):.1f} | {efficiency:.2f} % |"
        )
        if name in ("nominal π", "exact"):
            lessons.says(LESSON, f"{vs.real:.2f} + j{vs.imag:.2f} = {abs(vs):.2f}")
    by_t, exact = (ROOT3 * abs(ends[name][0]) for name in ("nominal T", "exact"))
    lessons.says(LESSON, f"{{{100 - 100 * 90.22 / 89.81:.2f}", f"{abs(vr * (1 + z * y / 2)):.2f}")
    check_questions("model_accuracy_finish", 100 - 100 * round(by_t, 2) / round(exact, 2))
    assert f"{exact:.2f} kV" in load_problem("model_accuracy_finish").questions[0].text
    assert load_problem("model_accuracy_finish").tasks[0].work.value("vs_kv") == approx(by_t, abs=0.01)
    lessons.says(LESSON, *(f"{abs(part):.2f}" for part in (z * ir, *(ladder(z, y, 1)[0] * [vr, ir]))))
    lessons.says(LESSON, f"{abs(1 + z * y / 2):.4f}")
    for value, places in zip(ladder(z, y, 1)[0], (4, 2), strict=True):
        lessons.says(LESSON, rf"{abs(value):.{places}f}\angle {math.degrees(cmath.phase(value)):.2f}")


def test_what_is_said_of_each_quantity_at_the_opening_load():
    volts, amps, regulation, efficiency = (
        lessons.reading(LESSON, "deviation_against_length", key=key)
        for key in ("vs_kv", "is_a", "regulation_pct", "efficiency_pct")
    )
    lessons.says(LESSON, f"the current, at {signed(amps['short'], 1)}")
    assert max(abs(regulation["short"]), abs(efficiency["short"])) < 0.4
    for shown, limit in ((volts, 0.7), (amps, 0.7), (regulation, 0.2), (efficiency, 0.2)):
        assert max(abs(shown["nominal π"]), abs(shown["nominal T"])) < limit


@pytest.mark.parametrize("km", [75, 125, 250])
def test_the_strips_make_the_triangle_and_its_rise(km):
    rise = 1 - abs(ladder(Z, Y, km)[0, 0])
    shown = lessons.reading(LESSON, "the_triangle", km=km)
    assert list(shown.values()) == approx([230 / ROOT3 * rise, 100 * rise], rel=0.015, abs=0.04)
    drawing, *_ = lessons.named(LESSON, "the_triangle")(km=km)
    (strips,) = (np.array(each.points) for each in drawing.items if getattr(each, "fill", None))
    assert (np.ptp(strips.real, axis=1) * np.ptp(strips.imag, axis=1)).sum() == approx(20 * (km / 250) ** 2)


def test_the_figures_of_the_triangle_and_the_80_km_rule():
    vr, x, beta = 230 / ROOT3, 250 * Z.imag, math.acos(ladder(0.488j, Y, 1)[0, 0].real)
    amps, rise = 250e3 * Y.imag * vr, vr * (1 - abs(ladder(Z, Y, 250)[0, 0]))
    lessons.says(LESSON, rf"{x:.0f} \times {amps:.0f} = {rise:.1f}", f"that is {ROOT3 * rise:.0f} kV")
    lessons.says(LESSON, f"{beta:.6f}$ rad/km", f"{90 * beta:.4f}$ rad", f"{math.acos(0.99) / beta:.0f} km")
    lessons.says(LESSON, f"**{100 - 100 * ladder(0.488j, Y, 90)[0, 0].real:.2f} %**")


@pytest.mark.parametrize("km", [125, 250])
def test_the_parabola_is_what_the_real_drop_lacks(km):
    lacking_kv = 0.349 * (abs(km * Z) - abs(ladder(Z, Y, km)[0, 1]))
    assert lessons.reading(LESSON, "the_parabola", km=km)["The area, to subtract"] == approx(
        lacking_kv, rel=0.015
    )


@pytest.mark.parametrize(("km", "sixths"), [(0, 0), (125, 1.5), (50, 0.96)])
def test_the_areas_of_the_shorted_test_are_the_error_in_b(km, sixths):
    z, zy, exact = 250 * Z, Z * Y * 250**2, ladder(Z, Y, 250)[0, 1]
    error = abs(z * (1 + sixths * zy / 6)) - abs(exact)
    missing, extra, share = lessons.reading(LESSON, "the_shorted_test", km=km).values()
    assert missing - extra == approx(0.349 * error, abs=0.02)
    assert share == approx(34.9 * abs(error) * ROOT3 / 230, abs=0.01)
    assert 230e3 / ROOT3 * math.sqrt(Y.imag / Z.imag) == approx(349, abs=0.5)


def test_the_exact_b_lies_a_sixth_of_zy_from_the_pis_and_a_twelfth_from_the_ts():
    (a, b), _ = ladder(Z, Y, 250)
    z, zy = 250 * Z, Z * Y * 250**2
    assert [b - z, b - z * (1 + zy / 4)] == approx([z * zy / 6, -z * zy / 12], rel=0.015)
    assert a - 1 - zy / 2 == approx(zy**2 / 24, rel=0.015)
    a, b = ladder(1j, 1j, 0.314)[0]
    lessons.says(LESSON, f"{100 - 100 * a.real:.1f} % from $A$ and {100 - 100 * b.imag / 0.314:.1f} % from")


@pytest.mark.parametrize("km", [80, 150, 250])
def test_the_rules_cover_the_true_deviations_at_usual_power_factors(km):
    (a, b), _ = ladder(Z, Y, km)
    current = math.sqrt(Y.imag / Z.imag) * np.exp(1j * np.radians(np.arange(-37, 38)))
    z, zy, angle = Z * km, Z * Y * km**2, km * math.sqrt(Z.imag * Y.imag)
    short, pi, t = (
        abs(1 - abs((model_a + model_b * current) / (a + b * current)))
        for model_a, model_b in ((1, z), (1 + zy / 2, z), (1 + zy / 2, z * (1 + zy / 4)))
    )
    assert short == approx(angle**2 / 2, rel=0.15)
    assert angle**3 / 12 < pi.max() < angle**3 / 6 and t.max() < angle**3 / 12


def true_sizes_pct(angle, current):
    """The sizes of the deviations of the short model, the π and the T, on a lossless line."""
    (a, b), _ = ladder(1j, 1j, angle)
    z, lumped = 1j * angle, 1 - angle**2 / 2
    models = ((1, z), (lumped, z), (lumped, z * (1 - angle**2 / 4)))
    return [100 * abs(1 - abs((each_a + each_b * current) / (a + b * current))) for each_a, each_b in models]


@pytest.mark.parametrize("angle", [0.1, 0.314, 0.377])
def test_the_medium_rule_is_an_upper_limit_on_load_but_not_on_an_open_line(angle):
    turns = np.exp(1j * np.radians(np.arange(-37, 38)))
    for k in (0.5, 1, 1.5):
        assert np.max(true_sizes_pct(angle, k * turns)[1:]) < 100 * k * angle**3 / 6
    assert true_sizes_pct(angle, 0)[1] == approx(100 * angle**4 / 24, rel=0.08)


@pytest.mark.parametrize("k", [0.5, 1, 1.5])
@pytest.mark.parametrize(
    ("name", "z", "y"), [("230 kV overhead", Z, Y), ("110 kV cable", 0.06 + 0.144j, 45.24e-6j)]
)
def test_each_model_reaches_the_tolerance_at_the_length_that_is_shown(name, z, y, k):
    end = np.array([1, k * (0.8 - 0.6j) * abs(y / z) ** 0.5])
    shown = lessons.reading(LESSON, "simplest_model", line=tx.line_types()[name], tolerance=0.5, k=k)
    short, km = shown[SHORT], shown[PI]
    a = 1 + z * y * km**2 / 2
    for length, models in ((short, [(1, z * short)]), (km, [(a, z * km), (a, z * km * (1 + a) / 2)])):
        sizes = abs(1 - abs(np.array(models) @ end / (ladder(z, y, length)[0] @ end)))
        assert 100 * sizes.max() == approx(0.5, abs=0.015)


def test_the_two_limits_are_near_the_books_and_follow_the_load_the_cable_and_the_frequency():
    usual, heavy, cable, slower = (
        np.array(list(lessons.reading(LESSON, "simplest_model", tolerance=0.5, **values).values()))
        for values in ({}, {"k": 1.5}, {"line": tx.line_types()["110 kV cable"]}, {"f_hz": 50})
    )
    lessons.says(LESSON, "for {:.0f} km, and the worse of the π and the T for {:.0f} km".format(*usual))
    assert heavy[0] == approx(usual[0], abs=3) and heavy[1] < usual[1] - 20
    assert (cable < 0.55 * usual).all() and slower / usual == approx([1.2, 1.2], abs=0.02)


def test_only_the_exact_model_will_do_for_400_km_on_a_heavy_load():
    assert min(true_sizes_pct(2 * math.pi * 400 / 5000, 1.5 * (0.8 - 0.6j))) > 1


def test_the_estimates_choose_the_same_class_as_the_worst_errors():
    short, pi, t = (worst_pct(0.3j, 3.8e-6j, 280, model, 450 / 400**2) for model in ("short", "π", "T"))
    assert max(pi, t) < 0.5 < short
    (a, b), (c, _) = ladder(0.3j, 3.8e-6j, 280)
    siemens = 450 / 400**2
    check_questions(
        "model_accuracy_choice", math.acos(a.real), siemens * abs(b / c) ** 0.5, 100 * abs(b - 84j) * siemens
    )


@pytest.mark.parametrize(("key", "row"), [("vs_kv", 0), ("is_a", 1)])
def test_the_short_models_deviation_in_each_quantity(key, row):
    end = load_end(230, 0.9 * 60, 0.9)
    ratios = np.abs(([[1, 100 * Z], [0, 1]] @ end) / (ladder(Z, Y, 100) @ end))
    shown = lessons.reading(LESSON, "deviation_against_length", key=key, km=100)
    assert shown["short"] == approx(100 - 100 * ratios[row], abs=0.001)


def test_the_spike_shows_only_once_the_line_is_long_enough():
    for times, has_spike in ((2, False), (10, True)):
        _, *curves = lessons.named(LESSON, "ten_times_as_long")(times=times)[1].items
        assert [curve.y.max() > 200 for curve in curves] == [has_spike] * 4


def test_the_least_sending_voltage_of_a_line_of_765_kv_and_900_km():
    volts = {km: 765 * abs(ladder(0.0165 + 0.3306j, 4.674e-6j, km)[0, 0]) for km in range(1200, 1330)}
    km = min(volts, key=volts.get)
    shown = lessons.reading(LESSON, "ten_times_as_long", line=OWN)
    assert shown["Its least value"] == round(volts[km], 1) == 30.0
    assert shown["Least at"] == km == approx(1263, abs=1)


def test_no_panel_opens_beyond_the_nose_on_that_line():
    for panel in lessons.run(LESSON)[1]:
        if panel.lines:
            assert not [view for view in panel(line=OWN) if isinstance(view, tx.Note)]
            starts = {name: each.values[each.start] for name, each in panel.controls_for(OWN).items()}
            (a, b), _ = ladder(0.0165 + 0.3306j, 4.674e-6j, starts.get("km", 900))
            assert abs(b) * starts.get("mva", 0) < abs(a) * 765**2


def test_the_stand_alone_questions():
    km = np.linspace(0, 300, 301)
    gaps = [
        [100 / abs(ladder(0.03 + 0.33j * k, 3.5e-6j * k, each)[0, 0]) - 100 for each in km] for k in (1, 1.2)
    ]
    check_questions("model_accuracy", -gaps[0][120], *(np.interp(2, gap, km) for gap in gaps))
    check_questions("model_accuracy_deviation", 100 - 24510 / 236.4, 100 - 35200 / 310)
    errors = [worst_pct(0.13j, 70e-6j, each, "short", 0) for each in km[:61]]
    check_questions("model_accuracy_cable", errors[60], np.interp(0.5, errors, km[:61]))
    beta = 2j * math.pi / 5900
    check_questions("model_accuracy_worst", 0.8, worst_pct(320 * beta, beta / 320, 350, "π", 400 / 400**2))
