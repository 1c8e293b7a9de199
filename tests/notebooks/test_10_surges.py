"""What the lesson on surges says in prose, against its panels and against another calculation."""

import math

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests.lessons import named, reading, says
from txline_tutor.problems.problem_file import load_problem

LESSON = "10_surges"


def words(drawing):
    return [item.text for item in drawing.items if isinstance(item, tx.Label)]


def test_a_front_brings_the_charge_that_the_capacitance_holds():
    shown = reading(LESSON, "a_front", km=24)
    assert shown == {
        "Time": 80,
        "Charge so far": 24 * 100e3 / (400 * 3e5) * 1000,
        "Speed v": 0.3,
        "V / I": 400,
    }


def test_a_surge_in_a_cable_stays_inside_the_screen():
    """From the capacitance and the insulation alone, and not from the inductance at 50 Hz."""
    says(LESSON, "30 to 60 Ω, and 0.2 km/µs")
    shown = reading(LESSON, "a_front", line=tx.line_types()["110 kV cable"])
    assert (shown["V / I"], shown["Speed v"]) == (round(math.sqrt(2.3) / (3e5 * 144e-9)), 0.2)


@pytest.mark.parametrize("line", [tx.Line(0.3 + 0.35j, 0, 12, 50), tx.Line(0.35j, 3e-6j, 12)])
def test_a_line_that_cannot_carry_a_surge_gets_a_plain_sentence(line):
    with pytest.raises(tx.NoSolution, match="A surge needs a line with capacitance"):
        named(LESSON, "a_front")(line=line)


def test_the_frames_that_are_dragged_first_are_small():
    for name in ("a_front", "one_reflection"):
        panel = named(LESSON, name)
        last = tuple(len(control.values) - 1 for control in panel.controls.values())
        assert len(panel.frame(last).scene.overlay()) < 12_000


@pytest.mark.parametrize(
    ("end", "behind"),
    [(np.inf, {"V = 200 kV", "I_r = -250 A", "I = 0 A"}), (0, {"V = 0 kV", "I_r = 250 A", "I = 500 A"})],
)
def test_an_open_end_and_a_short_circuit(end, behind):
    wires, voltages = named(LESSON, "one_reflection")(end=end, t_us=150)
    assert behind <= {*words(wires), *words(voltages)}


@pytest.mark.parametrize("ohms", [240, 400, 1200])
def test_the_currents_agree_only_for_the_wave_that_the_coefficient_gives(ohms):
    panel = named(LESSON, "find_the_reflection")
    agreeing = [
        kv
        for kv in panel.controls["kv"].values
        if panel(kv=kv, ohms=ohms)[-1].figures["The currents"] == "agree"
    ]
    assert agreeing == approx([100 * tx.surges.reflection(400, ohms)])


def test_forks_by_their_equivalent_source():
    kv = 240 / (1 + 400 / 300 + 400 / 60)
    says(
        LESSON,
        f"{kv:.2f}",
        f"{kv / 0.3:.1f}",
        f"{kv / 0.06:.1f}",
        f"{kv - 120:.2f}",
        f"+{(120 - kv) / 0.4:.1f}",
    )
    assert words(named(LESSON, "a_junction")(t_us=80, ohms=[400, 400])[0]).count(f"{240 / 3:.0f} kV") == 3
    assert {"24 kV", "60 A", "480 A", "540 A"} <= set(
        words(named(LESSON, "a_junction")(t_us=80, ohms=[400, 50])[0])
    )


def test_the_worked_lattice():
    surge = tx.surges.lattice([tx.surges.Section(400, 30, 0.3)], source_ohm=100, end_ohm=1200, until_us=400)
    says(
        LESSON,
        f"80 + 40 - 24 = {100 * surge.voltage(15, 285):.0f}",
        f"is {1e5 * surge.current(15, 285):.0f} A",
    )
    says(LESSON, f"(-24 - 12) = {100 * surge.voltage(30, 350):.0f}")


@pytest.mark.parametrize(("t_us", "kv"), [(105, 160), (305, 64), (505, 121.6)])
def test_the_probe_at_the_open_end_counts_a_wave_with_its_reflection(t_us, kv):
    says(LESSON, f"{kv:.0f}")
    *_, staircase, readout = named(LESSON, "the_lattice")(t_us=t_us, probe_km=30)
    (terms,) = readout.figures.values()
    assert terms.endswith(f"= {kv} kV") and staircase.items[-1].y[-1] == approx(kv)


@pytest.mark.parametrize("amperes", [375, 750, 1500, 3000])
def test_a_device_reflects_as_the_resistor_that_takes_the_same_current(amperes):
    shown = named(LESSON, "take_current")(amperes=amperes)
    back_kv = reading(LESSON, "take_current", amperes=amperes)["V_r is 400 Ω times that"]
    assert back_kv == approx(600 * tx.surges.reflection(400, 1000 * (600 + back_kv) / amperes))
    assert f"V\n{600 + back_kv:.0f} kV" in words(shown[1])
    assert (shown[-1].figures["The insulation, 900 kV"] == "holds") == (amperes >= 750)


def test_the_lattice_opens_before_its_first_reflection():
    assert [text for text in words(named(LESSON, "the_lattice")()[0]) if text[0] in "+-"] == ["+80"]


@pytest.mark.parametrize(("source", "highest"), [(100, 160), (400, 100), (1200, 100 * (1 - 0.5**3))])
def test_a_closing_resistor_of_the_surge_impedance_or_more_stops_the_overshoot(source, highest):
    says(LESSON, "$Z_0$ or more keeps an open end from rising above $E$")
    staircase = named(LESSON, "the_lattice")(t_us=595, probe_km=30, source=source)[1].items[-1]
    assert staircase.y.max() == approx(highest)


@pytest.mark.parametrize("cable_km", [5, 0.5])
def test_the_cable_by_its_series_of_echoes(cable_km):
    t, enters, turns = np.linspace(0, 130, 13_001), 100 * 100 / 450, 350 / 450
    says(LESSON, *(f"{enters * each:.1f}" for each in (1, 2, turns, 2 + 2 * turns)))
    highest = sum(2 * enters * turns**n * tx.surges.impulse(t - n * cable_km / 0.1) for n in range(27)).max()
    says(LESSON, f" {highest:.0f} kV")
    cable = tx.surges.lattice(
        [tx.surges.Section(50, cable_km, 0.2)], source_ohm=400, end_ohm=np.inf, until_us=130
    )
    assert 200 * cable.voltage(cable_km, t, tx.surges.impulse).max() == approx(highest, abs=0.1)


def test_a_pulse_on_a_capacitor_by_small_steps_in_time():
    t_us, stored, expected = np.arange(0.0005, 20, 0.001), 0, []
    for volts in 1200e3 * (t_us < 8):
        stored += (volts - stored) / 400 / 25e-9 * 1e-9
        expected.append(stored)
    assert 1000 * named(LESSON, "pulse_at_end")(t_us, 8, "capacitor")[1] == approx(
        np.array(expected), abs=200
    )


def test_only_the_arrester_saves_the_insulation_from_every_surge():
    panel, peak = named(LESSON, "a_device"), f"{1200 * (1 - math.exp(-0.8)):.0f}"
    says(LESSON, f"= {peak}\\ ")
    assert panel(lasts_us=8, device="capacitor")[-1].figures["Highest V"] == f"{peak} kV"
    holds = {
        device: [panel(lasts_us=us, device=device)[-1].figures["The insulation"] == "holds" for us in (2, 26)]
        for device in ("capacitor", "arrester")
    }
    assert holds == {
        "capacitor": [True, False],
        "arrester": [True, True],
    }
    says(LESSON, f"= {(2 * 600 - 750) / 400}$ kA")
    assert "the arrester\ntakes 1125 A" in words(panel(device="arrester")[0])


def test_an_arrester_takes_the_energy_that_is_not_reflected():
    says(LESSON, f"= {(600**2 - 150**2) / 400 * 8:.0f}$ J")
    typed = [f"{(800 + 250) / 350} kA", "-250 kV", f"{(800**2 - 250**2) / 350 * 20 / 1000} kJ"]
    for question, answer in zip(load_problem("surges_arrester").questions, typed, strict=True):
        assert question.check(answer).correct


def test_the_wave_that_the_capacitor_reflects():
    came, made = named(LESSON, "pulse_at_end")(7.9999, 8, "capacitor")
    says(LESSON, f"reaches {made - came:+.0f} kV")


def test_the_series_of_echoes_leaves_ohms_law():
    says(LESSON, r"E\,R_R/(R_R + R_S)", f"= {100 * 1200 / 1300:.1f}$ kV")
    rho_s, rho_r = tx.surges.reflection(400, [100, 1200])
    assert (1 + rho_r) * 80 * sum((rho_s * rho_r) ** n for n in range(30)) == approx(100 * 1200 / 1300)


def test_the_surge_fades_as_a_fast_sine_wave_does_on_the_exact_line():
    alpha = tx.Line(4 + 400j * 20, 1j * 20 / 400, 150).gamma_per_km.real  # 20 rad/km is about 1 MHz
    says(LESSON, f"= {math.exp(-100 * alpha):.3f}$")
    assert named(LESSON, "crests_kv") == approx(600 * np.exp(-alpha * named(LESSON, "fronts_km")))


def test_the_branches_show_their_currents_as_soon_as_the_front_has_passed():
    panel = named(LESSON, "a_junction")
    assert "80 kV" not in words(panel()[0])
    assert words(panel(t_us=51)[0]).count("200 A") == 2
