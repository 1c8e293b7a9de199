"""Lesson 4's figures, held to a ladder of very many sections, and its pictures to what it says of them."""

import cmath
import math

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from tests.notebooks.long_lines import ROOT3, Lesson, check_questions, ladder, load_end

LESSON = Lesson("04_wave_propagation")
OWN = tx.Line(0.0165 + 0.3306j, 4.674e-6j, 900, 60, rated_kv=765)


@pytest.mark.parametrize("times_c", [1, 2, 3])
def test_the_bars_move_at_the_speed_and_with_the_current_of_the_read_out(times_c):
    def charged_km(t):
        bars = LESSON.views("charging_in_turn", t=t, times_c=times_c)[0].items[0].points.imag
        return 40 * (bars[:, 2] - bars[:, 0]).sum() / 80

    speed = LESSON.figure("charging_in_turn", "Speed v", times_c=times_c)
    assert (charged_km(1.8) - charged_km(1)) / 0.8 == approx(speed, rel=0.02)
    charge_a = speed * 1000 * times_c * 11.11e-9 * 100e3
    assert LESSON.figure("charging_in_turn", "Current I", times_c=times_c) == approx(charge_a, abs=1)


@pytest.mark.parametrize(("ohm", "kv"), [(0, -100), (100, -50), (300, 0), (1200, 60), (1e9, 100)])
def test_the_echo_is_as_large_as_its_label_says_and_a_matched_load_has_none(ohm, kv):
    def echo_bars_kv(t):
        corners = LESSON.views("echo", ohm=ohm, t=t).items[1].points.imag
        return 2 * (corners[:, 2] - corners[:, 0])

    assert echo_bars_kv(1.85) == approx(0, abs=1) and echo_bars_kv(3.1)[[0, -1]] == approx([0, kv], abs=1)
    assert echo_bars_kv(2.5)[-1] == approx(kv, abs=1)
    drawing = LESSON.views("echo", ohm=ohm, t=3.1)
    labels = [item.text.replace("−", "-") for item in drawing.items if isinstance(item, tx.Label)]
    assert (f"← reflected: {kv:+} kV, {-kv / 0.3:+.0f} A" if kv else "nothing comes back") in labels
    assert {f"{100 + kv} kV", f"{(100 - kv) / 0.3:.0f} A ↓"} <= set(labels)


def test_the_figures_that_explain_the_echo():
    load_a = 2 * 100e3 / (300 + 1200)  # the line as a source of twice the wave, behind Zc
    assert not LESSON.lacks("The extra current piles", load_a, 1.2 * load_a, 100e3 / 300 - load_a)
    lessons.says(LESSON.name, f"would take only {100e3 / 1200:.0f} A")


@pytest.mark.parametrize(("f_hz", "km"), [(50, 6000), (60, 5000)])
def test_the_wave_along_the_line_repeats_after_one_wavelength(f_hz, km):
    wave, _, _, span, _ = LESSON.views("one_wavelength", t=30, f_hz=f_hz)[1].items
    near, far = (np.interp(np.arange(0, 2900, 100) + start, wave.x[::-1], wave.y[::-1]) for start in (0, km))
    assert near == approx(far, abs=1) and span.label == f"λ = {km} km"


def wave(label, **values):
    return next(it.y for it in LESSON.views("two_waves", **values).items if getattr(it, "label", "") == label)


def test_the_waves_run_opposite_ways_under_their_dots():
    for label, way in (("incident →", 1), ("← reflected", -1)):
        early, late = (wave(label, ohm=1e9, wt=wt) for wt in (140, 180))
        assert np.sign(late.argmax() - early.argmax()) == way
    for ohm in (100, 1200):
        _, _, incident, first, reflected, second, *_ = LESSON.views("two_waves", ohm=ohm, wt=60).items
        for curve, dot in ((incident, first), (reflected, second)):
            assert [dot.x, dot.y] == approx([curve.x[curve.y.argmax()], curve.y.max()])


@pytest.mark.parametrize("nepers", [0, 0.3])
@pytest.mark.parametrize("ohm", [0, 300, 1200, 1e9])
def test_the_two_waves_add_to_the_voltage_of_a_ladder(ohm, nepers):
    load = 2 * cmath.rect(1, math.radians(50)) / (300 + ohm)  # the line as twice the wave, behind Zc
    gamma = nepers + 2j * math.pi
    v, _ = ladder(300 * gamma, gamma / 300, 0.2) @ [ohm * load, load]
    assert wave("sum", ohm=ohm, wt=50, nepers=nepers)[48] == approx(v.real, abs=1e-4)


def test_the_lossless_line_of_example_2():
    vr, ir = end = load_end(400, 260)
    (a, b), _ = line = ladder(0.001074j * 309.2, 0.001074j / 309.2, 500)
    vs, i_s = line @ end
    sizes = map(abs, (a, b, vr, 1000 * ir, a * vr, b * ir, vs * ROOT3, vs / a))
    lessons.says(LESSON.name, f"**{100 * abs(vs / a / vr) - 100:.1f} %**")
    assert not LESSON.lacks("### Example 2", *sizes, vs, 1000 * i_s)


@pytest.mark.parametrize("share", [0.5, 1.3])
def test_the_arrow_of_vs_is_that_of_a_ladder(share):
    vr, _ = end = load_end(400, share * 400**2 / math.sqrt(0.332 / 3.472e-6))
    (arrow,) = (
        it for it in LESSON.views("flat_at_sil", share=share)[0].items if getattr(it, "label", "") == "V_S"
    )
    assert arrow.value == approx((ladder(0.332j, 3.472e-6j, 500) @ end)[0] / vr, abs=1e-3)


def test_the_line_of_example_1():
    (a, b), (c, _) = ladder(0.12j * math.pi, 0.96e-6j * math.pi, 100)
    zc, beta = abs(b / c) ** 0.5, math.acos(a.real) / 100
    figures = zc, beta, 2 * math.pi / beta, 100 * math.pi / beta, (600 - zc) / (600 + zc)
    assert not LESSON.lacks("### Example 1", *figures)


@pytest.mark.parametrize("length_km", [300, 600])
def test_any_length_balances_at_sil(length_km):
    for mw in (100, 517.4, 700):
        vs, i_s = ladder(0.332j, 3.472e-6j, length_km) @ load_end(400, mw)
        made, taken = lessons.reading(LESSON.name, "slice_by_slice", length_km=length_km, p_mw=mw).values()
        assert taken - made == approx(3 * (vs * i_s.conjugate()).imag, abs=1) and (made == taken) == (
            mw == 517.4
        )
    z0 = math.sqrt(0.332 / 3.472e-6)
    assert not LESSON.lacks("Put in kV", z0, 400**2 / z0)


@pytest.mark.parametrize("length_km", [100, 600])
def test_the_profile_is_flat_at_sil_and_rises_below_it(length_km):
    control = tx.PowerFactor(1)
    unity = control.values[control.start]
    below, at, above = (
        LESSON.views("flat_at_sil", length_km=length_km, share=share, pf=unity)[1].items[2].y
        for share in (0.5, 1, 1.5)
    )
    assert at == approx(400) and below[0] < 400 < above[0]


@pytest.mark.parametrize("share", [0.35, 0.75, 1.5])
def test_a_share_of_sil_is_that_share_in_mw_on_a_very_long_line(share):
    sil = 765**2 / math.sqrt(0.3306 / 4.674e-6)
    figures = LESSON.views("flat_at_sil", line=OWN, share=share)[2].figures
    assert figures == {"SIL": f"{sil:.0f} MW", "Load": f"{share:.2f} × SIL = {share * sil:.0f} MW"}


def test_the_open_line_resonates_at_almost_1500_km():
    rise = LESSON.views("quarter_wave", length_km=1600)[1].items[1]
    assert 1450 <= rise.x[rise.y.argmax()] < 1500
    assert rise.y.max() == approx(1 / abs(ladder(0.02979 + 0.332j, 3.472e-6j, 1460)[0, 0]), rel=1e-3)


def test_the_typical_speeds():
    for line in tx.line_types(kind="overhead").values():
        assert 0.95 < line.velocity_km_per_s / 299_792 < 1
    for line in tx.line_types(kind="cable").values():
        assert line.velocity_km_per_s < 150_000 and 10 < line.surge_impedance_ohm < 100


def test_the_stand_alone_questions():
    (a, b), (c, _) = ladder(0.25e-3j * 1000, 160e-9j * 1000, 30)  # at 1 rad/ms
    check_questions("wave_propagation_front", 50_000 / abs(b / c) ** 0.5, math.acos(a.real))
    sent_kv = abs(ladder(250j, 1j / 250, math.pi / 6) @ load_end(500, 500))[0] * ROOT3
    check_questions("wave_propagation_share", 3 * (500 / ROOT3) ** 2 / 500, sent_kv)
    (a, b), (c, _) = ladder(0.09j * math.pi, 1.28e-6j * math.pi, 400)
    z0, wavelength = abs(b / c) ** 0.5, 800 * math.pi / math.acos(a.real)
    check_questions("wave_propagation", 500**2 / z0, wavelength, (400 - z0) / (400 + z0), 500 / a.real)
    load_kv = 2 * 120 * 500 / (300 + 500)  # the line as a source of twice the wave, behind Zc
    check_questions(
        "wave_propagation_reflection", load_kv / 120 - 1, load_kv, 1000 * (load_kv / 500 - 120 / 300)
    )
    check_questions("wave_propagation_reactive", 400**2 * 3.6e-3, 3 * 320, 1000 * math.sqrt(576 / 960))
    km = np.linspace(1, 2000, 20000)
    rise = 1 / abs(tx.Line(100j * math.pi / 294_000, 100j * math.pi / 294_000, km).abcd("exact").A)
    check_questions("wave_propagation_longest", km[(rise > 1.05).argmax()], km[rise.argmax()])
