"""The first page's figures and claims, against the waves themselves."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from txline_tutor.problems.problem_file import load_problem

LESSON = "00_start_here"
CYCLE = np.linspace(0, 2 * np.pi, 360_000, endpoint=False)


def sine(rms, degrees=0):
    return np.sqrt(2) * rms * np.sin(CYCLE + np.radians(degrees))


def size_and_angle(wave):
    return wave.std(), 90 - np.degrees(CYCLE[wave.argmax()])


def across(r, x, amps, degrees):
    """A resistance's voltage is in step with the current, and an inductance's goes with its slope."""
    return r * sine(amps, degrees) + x * np.gradient(sine(amps, degrees), CYCLE)


def items(panel, view, **values):
    return lessons.named(LESSON, panel)(**values)[view].items


def test_the_arrow_keeps_its_length_and_its_height_is_the_wave():
    for ms, volts in ((0, 0), (5, 325), (10, 0), (15, -325)):
        current, arrow, _ = (
            item for item in items("a_turning_arrow", 0, ms=ms) if isinstance(item, tx.Arrow)
        )
        assert np.angle(current.value / arrow.value, deg=True) == approx(-36.87, abs=0.01)
        assert [abs(arrow.value), arrow.value.imag] == approx([325, volts], abs=0.5)
        assert lessons.reading(LESSON, "a_turning_arrow", ms=ms)["Voltage now"] == volts


@pytest.mark.parametrize(("r", "x"), [(2, 1.5), (0, 1), (1, -1.5)])
def test_an_impedance_turns_and_stretches_the_current(r, x):
    volts, degrees = size_and_angle(across(r, x, 10, 30))
    drawn = next(item for item in items("times_an_impedance", 1, r=r, x=x) if isinstance(item, tx.Arrow))
    assert drawn.value == approx(volts * np.exp(1j * np.radians(degrees)), abs=0.01)


@pytest.mark.parametrize(
    ("a", "b", "rectangular", "degrees"), [(-4, 3, "-4 + j3", "143.1°"), (4, -3, "4 − j3", "36.9°")]
)
def test_the_plane_gives_both_forms(a, b, rectangular, degrees):
    first, second = lessons.named(LESSON, "the_complex_plane")(a=a, b=b)[-1].figures.values()
    assert first == rectangular and second.startswith("5.00") and second.endswith(degrees)


def test_a_meter_reads_the_steady_current_that_gives_the_same_heat():
    assert lessons.named(LESSON, "heat_kw")[:-1].mean() == approx(100**2 / 1000)
    volts, amps = sine(230), sine(100)
    lessons.says(LESSON, f"({volts.max():.0f}/\\sqrt2)", f"({amps.max():.0f}/\\sqrt2)")
    lessons.says(LESSON, f"= {np.radians(360) / 0.020:.0f}$ rad/s")


def test_p_is_the_mean_of_v_times_i_and_q_is_the_peak_of_what_is_left():
    kw = sine(0.23) * sine(100, -36.87)
    p_kw, q_kvar = kw.mean(), (kw - kw.mean() * sine(1) ** 2).max()
    lessons.says(LESSON, f"{p_kw:.1f} + j{q_kvar:.1f}$ kVA")
    lessons.says(LESSON, *(f"{power:.3f}$".replace(".", "\\,") for power in (p_kw, q_kvar)))
    for angle in (-15, 0, 50):
        arrows = [item for item in items("why_the_conjugate", 1, angle=angle) if isinstance(item, tx.Arrow)]
        assert np.angle(arrows[0].value, deg=True) == approx(2 * angle - 36.87, abs=0.05)
        assert arrows[-1].value == approx(p_kw + 1j * q_kvar, abs=0.05)


@pytest.mark.parametrize("lag", [-90, -20, 0, 37, 90])
def test_the_two_parts_of_the_power_add_up_to_v_times_i(lag):
    kw, shown = sine(0.23) * sine(100, -lag), lessons.reading(LESSON, "two_parts_of_power", lag=lag)
    peak = (kw - kw.mean() * sine(1) ** 2).max()
    assert [shown["P"], shown["Q"]] == approx([kw.mean(), np.sign(lag) * peak], abs=0.05)
    gold, purple, total, *_, q_arrow = items("two_parts_of_power", 1, lag=lag)
    assert total.y == approx(np.interp(total.x, CYCLE * 10 / np.pi, kw), abs=0.01)
    twice = 2 * np.pi * total.x / 10
    assert gold.y == approx(shown["P"] * (1 - np.cos(twice)), abs=0.1)
    assert purple.y == approx(-shown["Q"] * np.sin(twice), abs=0.05)
    assert q_arrow.value.imag == approx(np.interp(q_arrow.start, purple.x, purple.y))


@pytest.mark.parametrize("ms", [2.5, 7.5, 11.5, 17])
def test_a_part_fills_while_its_stored_energy_grows(ms):
    """A coil's energy goes with the square of its current, and a capacitor's with that of its voltage."""
    for part, stored in (("coil", sine(1, -90) ** 2), ("capacitor", sine(1) ** 2)):
        drawn = items("power_in_time", 0, ms=ms, **{"coil": False, part: True})
        doing = "fills" if np.interp(ms, CYCLE * 10 / np.pi, np.gradient(stored)) > 0 else "empties"
        assert f"{part}\n{doing}" in [item.text for item in drawn if isinstance(item, tx.Label)]


def test_the_voltmeter_reads_the_gap_between_two_waves():
    kv = 33 / (sine(1) - sine(1, -120)).std()
    for probe, other in ((1, sine(kv, -120)), (2, sine(kv, 120)), (3, 0)):
        gap, drawn = sine(kv) - other, items("a_voltmeter", 0, probe=probe)
        assert f"{gap.std():.2f} kV" in [item.text for item in drawn if isinstance(item, tx.Label)]
        assert abs(items("a_voltmeter", 1, probe=probe)[-1].value) == approx(gap.std())


@pytest.mark.parametrize(("resistor", "coil", "capacitor"), list(product([False, True], repeat=3)))
def test_the_switched_circuit_has_the_powers_of_its_waves(resistor, coil, capacitor):
    switches = {"resistor": resistor, "coil": coil, "capacitor": capacitor}
    amps = resistor * sine(80) + coil * sine(60, -90) + capacitor * sine(60, 90)
    kw = (sine(0.23) * amps).round(9)
    assert list(lessons.reading(LESSON, "power_in_time", **switches).values()) == approx(
        [amps.std(), kw.mean(), np.interp(11.5, CYCLE * 10 / np.pi, kw)], abs=0.05
    )
    drawn = [item for item in items("power_in_time", 1, **switches) if isinstance(item, tx.Shape)][-1].points
    assert drawn.imag == approx(np.interp(drawn.real, CYCLE * 10 / np.pi, kw), abs=0.01)


def test_the_neutral_carries_nothing_when_the_phases_are_balanced():
    for amps in (30, 65, 100):
        (shown,) = lessons.reading(LESSON, "three_currents", amps=amps).values()
        assert shown == approx((sine(amps) + sine(100, -120) + sine(100, 120)).std(), abs=0.5)


@pytest.mark.parametrize("mvar", [-2, 0, 4.5])
def test_the_towns_triangle_gives_the_current_that_carries_its_powers(mvar):
    kv, lag = 33 / (sine(1) - sine(1, -120)).std(), np.degrees(np.arctan2(mvar, 6))
    amps = 2000 / np.mean(sine(kv) * sine(1, -lag))
    assert list(lessons.reading(LESSON, "the_power_triangle", mvar=mvar).values()) == approx(
        [amps, 2000 / (kv * amps), 3 * kv * amps / 1000], rel=0.005
    )


def test_the_figures_in_the_text():
    lessons.says(LESSON, f"see {np.arctan2(4, 3):.3f}", f"at ${np.degrees(np.arctan2(3, -4)):.1f}^")
    kv = 33 / (sine(1) - sine(1, -120)).std()
    amps, guess = (2000 / np.mean(sine(each) * sine(1, -36.87)) for each in (kv, 33))
    lessons.says(LESSON, f"gives {6000 / 33:.0f} A", f"reads {amps:.0f} A", f"{amps:.0f}\\angle{{-36.9^")
    lessons.says(LESSON, f"only {kv:.2f} kV", f"= {guess:.0f}$ A", f"= {3 * kv * amps / 1000:.1f}$ MVA")
    both = sine(amps, -36.87) + sine(4000 / 3 / kv)
    lessons.says(LESSON, f"= {3 * kv * both.std() / 1000:.2f}$ MVA", f"{{{both.std():.0f}}}$ A")
    coil_ohm = (0.1 * np.gradient(sine(1), CYCLE / (2 * np.pi * 50))).std()
    p, q = (np.mean(sine(10, turn) * sine(2, -30)) for turn in (0, -90))
    lessons.says(LESSON, f"j{coil_ohm:.1f}", f"{p:.1f} + j{q:.1f}$ VA", f"{np.angle(-2 - 1j, deg=True):.1f}^")
    real, imaginary = (np.mean(across(3, 4, 2, -30) * sine(1, turn)) for turn in (0, 90))
    lessons.says(LESSON, f"{real:.2f} + j{imaginary:.2f}")
    lessons.says(LESSON, "= {:.0f}\\angle {:.1f}^".format(*size_and_angle(across(2, 1.5, 10, 30))))


def test_the_questions_accept_the_answers_that_the_waves_give():
    gap, ohms = size_and_angle(sine(400, 10) - sine(380)), size_and_angle(across(1, 2, 1, 0))
    drop, load = across(6, 8, 50, -20), size_and_angle(across(12, 5, 1, 0))
    source = sine(33_000 / np.sqrt(3))
    amps = 8e6 / 3 / np.mean(source * sine(1, -36.87))
    source = source + across(2, 6, amps, -36.87)
    kv = 11 / np.sqrt(3)
    both = sine(1000 / kv / 0.6, -53.13) + sine(1500 / kv)
    answers = {
        "start_two_loads": [
            f"{3 * np.mean(sine(kv, -90) * both):.0f} kvar",
            f"{3 * kv * both.std():.0f} kVA",
            f"{both.std():.1f} A",
        ],
        "start_load_to_source": [
            f"{amps:.2f}∠-36.87° A",
            f"{(source - np.roll(source, len(CYCLE) // 3)).std():.0f} V",
            f"{3 * np.mean(source * sine(amps, -36.87)):.0f} W",
        ],
        "start_add_capacitor": [
            f"{np.mean(sine(240, -90) * sine(50, -36.87)):.0f} var",
            f"{(sine(50, -36.87) + sine(30, 90)).std():.1f} A",
        ],
        "start_finish_voltage": [
            "{:.1f}∠{:.2f}° V".format(*size_and_angle(drop)),
            f"{np.mean(drop * sine(1)):.1f} V",
        ],
        "start_powers": [
            f"{np.mean(sine(230, turn) * sine(20, -30)):.1f} {unit}"
            for turn, unit in ((0, "W"), (-90, "var"))
        ],
        "start_impedance": [
            f"{260 / load[0]:.2f}∠{-load[1]:.2f}° A",
            f"{12 * (260 / load[0]) ** 2:.0f} W",
            f"{5 * (260 / load[0]) ** 2:.0f} var",
        ],
        "start_same_work": [
            f"{6000 / np.mean(sine(240) * sine(1, -53.13)):.2f} A",
            f"{np.sqrt(10**2 - 6**2)} kvar",
        ],
        "start_calculator": [f"{gap[0] / ohms[0]:.2f}∠{gap[1] - ohms[1]:.2f}° A"],
    }
    for name, typed in answers.items():
        for question, answer in zip(load_problem(name).questions, typed, strict=True):
            assert question.check(answer).correct
            assert all(slip.message in question.check(slip.value).message for slip in question.wrong)


@pytest.mark.parametrize(
    ("name", "kv", "mva"),
    [
        ("start_finish_current", 11, 1.5 - 0.72648j),
        ("start_line_current", 132, 40 + 13.1474j),
        ("start_leading_load", 66, 16 + 12j),
    ],
)
def test_the_currents_of_the_three_phase_loads(name, kv, mva):
    assert load_problem(name).tasks[0].work.value("ir_phasor_a") == approx(
        1000 * mva / np.sqrt(3) / kv, rel=1e-5
    )
