"""The compensation lesson's figures, worked again from voltages and currents."""

import re
from functools import partial

import numpy as np
import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from txline_tutor.problems.problem_file import load_problem

NAME = "09_compensation"
says, named, reading = (partial(each, NAME) for each in (lessons.says, lessons.named, lessons.reading))
LOADS = np.linspace(0, 0.015, 6001) * np.exp(-1j * np.arccos(0.98))


def ladder(siemens):
    """Voltage and current at each km of the line, from 1 kV at the load back to the source, by KCL and KVL."""
    v, i = 1 + 0 * siemens, siemens
    along = [v]
    for _ in range(500):
        i = i + 2e-6j * v
        v = v + (0.045 + 0.4j) * i
        i = i + 2e-6j * v
        along.append(v)
    return np.array(along), i


def city_kv(siemens, k=0):
    """With 500 kV at the source, and k % of the reactance of the series arm cancelled."""
    a, a_and_b = ladder(np.array([0j, 1]))[0][-1]
    b = a_and_b - a
    return 500 / abs(1 + (b - 1j * k / 100 * b.imag) * ((a - 1) / b + siemens))


def under_load(mvar, k=0):
    """The kV and the MW as the load's admittance grows."""
    kv = city_kv(LOADS + 1j * mvar / 500**2, k)
    return kv, kv**2 * LOADS.real


def test_the_opening():
    kv, mw = under_load(0)
    says(f"rises to {kv[0]:.0f} kV", f"collapses at about {round(mw.max(), -1):.0f} MW")
    drawn_mw, drawn_kv = named("voltage_curve")()
    assert [drawn_kv[0], drawn_mw[-1]] == approx([kv[0], mw.max()], abs=0.1)
    assert drawn_kv == approx(city_kv(drawn_mw * named("city").conjugate() / drawn_kv**2), abs=0.01)


def test_a_shunt_device_moves_the_voltage_by_the_voltage_divider():
    for mvar in (-300, 60):
        ohms = -1j * 500**2 / mvar
        kv = 500 * abs(ohms / (ohms + 200j))
        texts = [getattr(item, "text", "") for item in named("why_the_voltage_moves")(mvar=mvar)[0].items]
        assert f"V_R\n{kv:.0f} kV" in texts


def test_the_example_of_a_reactor_and_the_citys_gap():
    a, a_and_b = ladder(np.array([0j, 1]))[0][-1]
    b, angle = a_and_b - a, 500 * np.sqrt(0.4 * 4e-6)
    says(
        rf"{abs(a):.4f}\angle {np.angle(a, deg=True):.2f}", rf"{abs(b):.1f}\angle {np.angle(b, deg=True):.2f}"
    )
    says(f"{b.real:.1f} + j{b.imag:.1f}", f"{np.sqrt(0.4 / 4e-6):.1f}$ Ω", f"{np.degrees(angle):.2f}^")
    night = bank_for(np.cos(angle), 1j * np.sqrt(0.4 / 4e-6) * np.sin(angle), 500, 500, 0)
    says(f"**{-(500**2) / night:.0f} Ω**")
    day, night = (round(bank_for(a, b, 500, 500, mw * (1 + 1j * np.tan(np.arccos(0.98))))) for mw in (900, 0))
    says(f"= **{day} Mvar**", f"**−{-night} Mvar**", f"= −{day - 900 * np.tan(np.arccos(0.98)):.0f} Mvar")
    says(f"**{500**2 / -night:.0f} Ω**")
    volts, amperes = ladder(1j * night / 500**2)
    assert (500**2 * np.conj(amperes / volts[-1])).imag == approx(night, rel=0.02)  # the source's half


def test_the_gap_is_the_bank_that_gives_500_kv():
    for load, device in ((0, "L"), (200, "L"), (600, "C"), (900, "C")):
        circuit = named("the_gap_to_fill")(mw=load)[0]
        gap = float(circuit.title.split()[-2]) * (1 if "supplies" in circuit.title else -1)
        siemens = (load - 1j * load * np.tan(np.arccos(0.98)) + 1j * gap) / 500**2
        assert city_kv(siemens) == approx(500, abs=0.3)
        symbols = [item for item in circuit.items if isinstance(item, tx.Symbol)]
        assert [item.kind for item in symbols if item.colour == "purple"] == [device]
        diagram = named("circle_diagram")("", (0, 1000), (-500, 500), load, 0, [])
        assert drawn_gap(diagram) == approx(gap, abs=0.5)
    says("At about 500 MW")
    kv, mw = under_load(0)
    assert mw[np.argmax(kv <= 500)] == approx(500, abs=10)


def test_the_bars_are_the_mvar_that_a_ladder_makes_and_takes():
    for load in (0, 500, 900):
        circuit, drawing = named("the_gap_to_fill")(mw=load)
        delivered = load * np.tan(np.arccos(0.98)) - by_trial(0, load)[2]
        volts, amperes = ladder((load - 1j * delivered) / 500**2)
        made = 4e-6 * np.sum(abs(250 * (volts[1:] + volts[:-1])) ** 2)
        taken = 0.4 * np.sum(abs(500 * np.diff(volts) / (0.045 + 0.4j)) ** 2)
        sent = (500**2 * volts[-1] * np.conj(amperes)).imag
        texts = [item.text for item in (*drawing.items, *circuit.items) if isinstance(item, tx.Label)]
        shown = [float(re.search(r"−?\d+", text)[0].replace("−", "-")) for text in texts[:4]]
        assert shown == approx([made, taken, abs(sent), delivered], abs=0.55)
        assert ("gives" in texts[2]) == (sent > 0) and ("makes more" in drawing.title) == (made > taken)


def bank_for(a, b, vs, vr, mva):
    mvar = np.arange(-300, 500, 0.001)
    return mvar[np.argmin(abs(abs(vr * a + b * np.conj(mva - 1j * mvar) / vr) - vs))]


def test_the_problem_of_a_phase_modifier():
    right = bank_for(1, 9 + 32j, 138, 132, 70 + 70j * np.tan(np.arccos(0.85)))
    assert load_problem("compensation_phase_modifier").tasks[0].work.value("modifier_mvar") == approx(
        right, abs=0.01
    )


def test_the_problem_of_a_gap():
    right = bank_for(1, 8 + 40j, 136, 132, 90 + 90j * np.tan(np.arccos(0.9)))
    assert load_problem("compensation_gap").tasks[0].work.value("capacitor_mvar") == approx(right, abs=0.01)


def by_trial(k, mw):
    """The π with both ends at 500 kV: its peak, and at ``mw`` the arm's kA and the Mvar that the city lacks."""
    a, a_and_b = ladder(np.array([0j, 1]))[0][-1]
    b, turns = a_and_b - a, np.exp(1j * np.radians(np.arange(0, 120, 0.001)))
    arm = 500 * (turns - 1) / (b - 1j * k / 100 * b.imag)
    mva = 500 * np.conj(arm - 500 * (a - 1) / b)
    at = np.argmax(mva.real >= mw)
    return mva.real.max(), abs(arm[at]) / 3**0.5, mw * np.tan(np.arccos(0.98)) - mva[at].imag


def test_the_example_of_the_capacitor_itself():
    ka, ohms = by_trial(40, 900)[1], 0.4 * 187.1
    says(f"{ka:.2f} kA", f"**{ka * ohms:.0f} kV**", f"**{3 * ka**2 * ohms:.0f} Mvar**")
    says(f"**{1e6 / (120 * np.pi * 74.8):.1f} µF**", f"54.4° = {reading('a_series_capacitor', k=40)['δ']}°")
    circuit = named("a_series_capacitor")(k=40)[0]
    assert f"I = {ka:.2f} kA" in [getattr(item, "text", "") for item in circuit.items]


def test_the_capacitor_cancels_more_in_the_middle_than_at_the_end():
    ohms = []
    for km in (0, 250):
        v, i = 0, 1
        for at in range(500):
            v += -74.8j * i * (at == km)
            i += 2e-6j * v
            v += (0.045 + 0.4j) * i
            i += 2e-6j * v
        ohms += [v]
    end, middle = ((187.1 - each.imag) / 74.8 for each in ohms)
    says(f"**{ohms[0].real:.1f} + j{ohms[0].imag:.1f} Ω**", f"= {end:.2f} of it", f"So {middle:.2f} of it")
    says(f"which is {abs(ladder(0j)[0][250]):.2f}")


def test_the_svc_runs_from_absorbing_to_supplying():
    titles = [named("the_svc")(firing=firing)[0].title for firing in (90, 180)]
    assert titles == ["The SVC absorbs 259 Mvar", "The SVC supplies 500 Mvar"]


def test_a_series_capacitor_closes_its_triangle_and_halves_the_angle():
    bare, shown = (reading("a_series_capacitor", k=k) for k in (0, 50))
    assert shown["δ"] / bare["δ"] == approx(0.5, abs=0.03)
    v_r, v_s, ri, xi, current, capacitor = (
        item.value for item in named("a_series_capacitor")(k=50)[1].items if isinstance(item, tx.Arrow)
    )
    drops = [ri, xi, capacitor]
    assert np.angle(np.array(drops) / current, deg=True) == approx([0, 90, -90], abs=1e-6)
    assert v_r + sum(drops) == approx(v_s) and np.angle(v_s, deg=True) == approx(shown["δ"], abs=0.05)


def test_the_citys_margin_before_and_after_its_series_capacitor():
    (old, _, old_gap), (new, _, gap) = by_trial(0, 900), by_trial(40, 900)
    says(
        f"is {old:.0f} MW",
        f"only {100 - 90_000 / old:.0f} %",
        f"gains less, {by_trial(50, 900)[0] / old:.2f}",
    )
    says(f"**{new:.0f} MW**", f"**{100 - 90_000 / new:.0f} %**", f"from {old_gap:.0f} to {gap:.0f} Mvar")
    says("The night's gap hardly changes")
    assert by_trial(40, 0)[2] == approx(by_trial(0, 0)[2], abs=1)
    a, a_and_b = ladder(np.array([0j, 1]))[0][-1]
    b = a_and_b - a
    new_b = b - 0.4j * b.imag
    new_a = 1 + new_b * (a - 1) / b
    says(f"{abs(new_a):.3f}∠{np.angle(new_a, deg=True):.1f}°", f"{np.angle(new_b, deg=True):.1f}° Ω")
    assert abs(new_b) == approx(114.0, abs=0.06)
    assert reading("a_series_capacitor", k=40)["The peak"] == approx(new, abs=0.6)


def test_the_shaft_twists_most_where_the_two_frequencies_match():
    says("at $k$ = 22 %", "frequency is 35 Hz")
    henries, farads = 237 / (120 * np.pi), 1 / (120 * np.pi * 0.22 * 187)
    assert 60 - 1 / (2 * np.pi * np.sqrt(henries * farads)) == approx(35, abs=0.05)
    panel = named("subsynchronous_resonance")
    twists = {k: abs(panel(k=k)[1].items[0].y).max() for k in panel.controls["k"].values}
    assert max(twists, key=twists.get) == 22 and twists[22] > 5 * twists[50] and twists[22] > 4 * twists[40]
    assert twists[22] == approx(np.pi * 35 * 0.2, rel=0.02)  # a spring at resonance grows as ωt/2


def test_the_problem_of_a_capacitor_at_the_far_end():
    line = {"A": "0.91∠0.8°", "B": "120∠84° Ω"}
    work = tx.work(**line, series_capacitor="48 Ω", series_capacitor_at="receiving end")
    answer = load_problem("compensation_cascade").questions[0].answer
    assert float(answer.split()[0]) == approx(abs(work.value("B")), abs=0.005)


def drawn_gap(diagram):
    (bar,) = (item for item in diagram.items if isinstance(item, tx.Shape) and item.colour == "purple")
    return np.diff(bar.points)[0].imag


def machine_mvar(e_kv, bus_kv, ohms):
    """Three times what one phase supplies."""
    return 3 * (bus_kv / 3**0.5 * np.conj((e_kv - bus_kv) / 3**0.5 / (1j * ohms))).imag


def test_the_phase_modifier_fills_the_gap_by_night_and_by_day():
    says("**923 kV**", "**137 kV**")
    assert machine_mvar(np.array([923, 137]), 500, 700) == approx([302, -259], abs=0.5)
    panel, counts = named("the_phase_modifier"), []
    for e, words, time, lead in ((140, "absorbs", "night", -90), (920, "supplies", "day", 90)):
        machine, phasors, note = panel(e=e)
        arrows = {item.colour: item.value for item in phasors.items if isinstance(item, tx.Arrow)}
        assert machine.items[-1].text == f"{words}\n{abs(machine_mvar(e, 500, 700)):.0f} Mvar"
        assert np.angle(arrows["red"], deg=True) == approx(lead) and time in note.text
        assert arrows["blue"] + arrows["brown"] == arrows["black"]
        counts += [len(item.lines) for item in machine.items if isinstance(item, tx.FieldLines)]
    assert counts[1] > counts[0] > 0 and "neither" in panel(e=850)[-1].text


def test_the_exercise_on_a_phase_modifiers_field():
    day, night = (float(each.answer.split()[0]) for each in load_problem("compensation_excitation").questions)
    assert machine_mvar(np.array([20, night]), 11, 6) == approx([day, -12], abs=0.005)


def test_the_problem_of_the_citys_line_with_half_of_its_reactance():
    work, (most, _, gap) = load_problem("compensation_city").tasks[0].work, by_trial(50, 900)
    assert [work.value("max_mw"), work.value("modifier_mvar")] == approx([most, gap], rel=2e-3)


def test_the_circle_gives_the_margin_and_the_gap():
    panel, passing = named("the_circle_grows"), {}
    for k in panel.controls["k"].values:
        most, _, gap = by_trial(k, 900)
        whole, close_up, _, note = panel(k=k)
        shown = list(reading("the_circle_grows", k=k).values())
        assert shown == approx([100 - 90_000 / most, gap], abs=0.55)
        assert float(whole.title.split()[-2]) == approx(most, abs=0.6)
        assert [drawn_gap(whole), drawn_gap(close_up)] == approx([gap, gap], abs=0.1)
        passing[k] = (0.7 * most >= 900, gap <= 320)
        assert note.text.startswith("This design passes") == all(passing[k])
    margin, machine = ([k for k in passing if passing[k][test]] for test in range(2))
    says(f"needs $k$ = {margin[0]} %", f"gap needs {machine[0]} %")
    assert all(passing[40])


def test_the_factorys_bank_and_the_arms_of_the_pi():
    mvar = np.sqrt((9 / 0.8) ** 2 - 81) - np.sqrt((9 / 0.98) ** 2 - 81)
    amperes = 1000 * mvar / (np.sqrt(3) * 33)
    says(f"**{mvar:.2f} Mvar**", f"**{1e6 * amperes / (33e3 / np.sqrt(3) * 120 * np.pi):.1f} µF**")
    a, a_and_b = ladder(np.array([0j, 1]))[0][-1]
    half_y = (a - 1) / (a_and_b - a)
    says(f"{abs(half_y):.6f}∠{np.angle(half_y, deg=True):.1f}° S")


@pytest.mark.parametrize("mw", [0, 500, 900])
def test_the_circle_shows_the_gap_at_each_load(mw):
    load, line = reading("the_gap_on_the_circle", mw=mw).values()
    drawn = [drawn_gap(view) for view in named("the_gap_on_the_circle")(mw=mw)[:2]]
    assert [load - line, *drawn] == approx([by_trial(0, mw)[2]] * 3, abs=1)


def with_the_machine(k):
    """The kV and the MW as the load's admittance grows. The machine's E rises until it gives 320 Mvar at 500 kV."""
    low, high = np.zeros(LOADS.size), np.full(LOADS.size, 500.0)
    for _ in range(30):
        kv = (low + high) / 2
        rises = city_kv(LOADS + 1j * machine_mvar(500 + 320 * 700 / 500, kv, 700) / kv**2, k) > kv
        low, high = np.where(rises, kv, low), np.where(rises, high, kv)
    return kv, kv**2 * LOADS.real


def test_the_chosen_design_holds_the_voltage_and_passes_the_test_for_collapse():
    panel, noses = named("the_whole_design"), {}
    for k in (0, 26, 28, 30, 40):
        kv, mw = with_the_machine(k)
        noses[k] = mw.max()
        night, *_, nose = reading("the_whole_design", k=k, machine=True).values()
        assert [night, nose] == approx([500, mw.max()], abs=0.6)
        met = by_trial(k, 900)[2] <= 320 and mw.max() >= 990
        assert panel(k=k, machine=True)[-1].text.startswith("The task is met") == met
        assert panel(k=k, machine=False)[-1].warning
    says(f"only {noses[0]:.0f} MW", f"**{noses[40]:.0f} MW**", f"{noses[40] / 9 - 100:.0f} % beyond the load")
    says("from no load to 919 MW")
    assert met and by_trial(40, 918.5)[2] < 320 < by_trial(40, 919.5)[2]
