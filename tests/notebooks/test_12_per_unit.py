"""The figures of the per-unit lesson, each worked again in volts, amperes and ohms."""

import cmath
import math

import pytest
from pytest import approx

import txline_helpers as tx
from tests import lessons
from txline_tutor.problems.problem_file import load_problem

LESSON = "12_per_unit"
ROOT_3, OHMS = math.sqrt(3), 132e3**2 / 100e6
#: Example 1's drop, line to line.
DROP_KV = (6 + 24j) * cmath.rect(60 / 132, -math.acos(0.9))
#: Example 2's five parts and its source, referred to the line's side.
PARTS_OHM = [0.18j * 138**2 / 90, 0.10j * 138**2 / 80, 6 + 24j, 0.12j * 132**2 / 60, (40 + 12j) * 4**2]
SOURCE_KV = 138
LINE_A = 1000 * SOURCE_KV / ROOT_3 / abs(sum(PARTS_OHM))
TOWN_KV = ROOT_3 * LINE_A * abs(PARTS_OHM[4]) / 1000 / 4


def accepts(name, typed):
    for question, answer in zip(load_problem(name).questions, typed, strict=True):
        assert question.check(answer).correct and question.check(answer).complete
        assert all(slip.message in question.check(slip.value).message for slip in question.wrong)


def printed(value):
    return rf"{abs(value):.4f}\angle {math.degrees(cmath.phase(value)):.2f}^\circ"


def labels(panel, view=0, **values):
    views = lessons.named(LESSON, panel)(**values)
    drawing = views if isinstance(views, tx.Drawing) else views[view]
    return [item.text for item in drawing.items if isinstance(item, tx.Label)]


def test_the_figures_in_the_text():
    reactances = [round(ohms.imag / OHMS, 3) for ohms in PARTS_OHM]
    resistance = sum(round(ohms.real / OHMS, 3) for ohms in PARTS_OHM)
    lessons.says(
        LESSON,
        f"{OHMS:.2f}",
        f"$ is ${abs(6 + 24j) / OHMS:.3f}",
        f"0.54 - j{math.sqrt(60**2 - 54**2) / 100:.4f}",
        printed(1 + DROP_KV / 132),
        f"{{{abs(132 + DROP_KV):.1f}}}",
        f"({DROP_KV.real / 132:.4f} + j{DROP_KV.imag / 132:.4f})",
        f"{{{54e6 / (ROOT_3 * 132e3 * 0.9):.0f}}}$ A",
        f"= {abs(6 + 24j) / (120e3**2 / 200e6):.3f}$ pu",
        f"{{{SOURCE_KV / 132:.4f}}}{{|{resistance:.3f} + j{sum(reactances):.3f}|}}",
        " + ".join(f"{each:.3f}" for each in reactances),
        f"{{{LINE_A:.0f}}}$ A",
        *(f"= {LINE_A * ratio:.0f}$ A" for ratio in (4, 138 / 11)),
        f"|}} = {LINE_A * ROOT_3 * 132 / 100e3:.4f} ",
        f"| = {TOWN_KV / 33:.3f}$",
        f"{{{TOWN_KV:.1f}}}",
        rf"{{132}}\right)^2 = {PARTS_OHM[1].imag / OHMS:.3f}",
        f"{0.12 * 132**2 / 60:.1f} Ω against {0.12 * 33**2 / 60:.2f} Ω",
        f"is {174 / (1 / 0.0005):.3f} pu",
    )


@pytest.mark.parametrize(("mva", "kv"), [(100, 132), (200, 132), (150, 108)])
def test_a_base_changes_neither_the_volts_nor_the_ohms(mva, kv):
    z, _, sent, sent_kv = lessons.reading(LESSON, "a_new_ruler", base_mva=mva, base_kv=kv).values()
    assert [sent * kv, sent_kv] == approx([abs(132 + DROP_KV)] * 2, abs=0.05)
    assert z * kv**2 / mva == approx(abs(6 + 24j), abs=0.15)


def test_the_finished_circuit_shows_three_currents_in_amperes_and_one_in_per_unit():
    system, circuit = (labels("through_the_zones", view, passed=5) for view in (0, 1))
    assert {f"{LINE_A * ratio:.0f} A" for ratio in (138 / 11, 1, 4)} <= set(system)
    assert f"|I| = {LINE_A * ROOT_3 * 132 / 100e3:.4f}" in circuit


@pytest.mark.parametrize("passed", [1, 2, 3, 4, 5])
def test_each_part_appears_with_its_working_when_the_marker_passes_it(passed):
    shown = " ".join(labels("through_the_zones", 1, passed=passed))
    reactances = [f"j{ohms.imag / OHMS:.3f}" for ohms in reversed(PARTS_OHM)]
    assert [each for each in reactances if each in shown] == reactances[:passed]
    assert ("?" in shown) == (passed < 5)
    working, _ = lessons.named(LESSON, "through_the_zones")(passed=passed)[-1].figures.values()
    assert working.endswith(reactances[passed - 1])
    assert f"base: {132 * 11 / 138:.2f} kV" in labels("through_the_zones", passed=passed)


def test_the_examples_conversions_as_exercises_for_revision():
    accepts("per_unit_system_bases", ["33 kV", f"{132 * 11 / 138:.2f} kV", f"{SOURCE_KV / 132:.3f} pu"])
    parts = [PARTS_OHM[k] / OHMS for k in (2, 3, 4, 1, 0)]
    accepts("per_unit_system_parts", [f"{z.real:.3f} + j{z.imag:.3f} pu" for z in parts])


def test_two_generators_referred_to_the_line():
    base, transformer, generator = 220**2 / 100, 0.12 * 240**2 / 120, 0.2 * 240**2 / 50
    town_kv = 240 * 726 / abs(726 + 1j * (generator / 2 + transformer + 2 * 48.4)) * 66 / 220
    typed = ["11 kV", f"{transformer / base:.4f} pu", f"{generator / base:.4f} pu", f"{town_kv:.2f} kV"]
    accepts("per_unit_two_generators", typed)


def test_the_base_load_takes_the_base_power():
    shown = labels("the_base_load", base_mva=100, base_kv=132)
    assert {f"Z_{{base}} = {OHMS:.0f} Ω", f"I_{{base}} = {132e3 / ROOT_3 / OHMS:.0f} A"} <= set(shown)


@pytest.mark.parametrize("kv", [50, 68, 85])
def test_both_voltages_of_a_bus_read_the_same(kv):
    readings = [text.split("= ")[1] for text in labels("two_voltages", view=1, kv=kv) if "=" in text]
    assert readings == [f"{ROOT_3 * kv / 132:.3f} pu"] * 2


def test_the_examples_that_the_reader_finishes():
    sent = abs(215.6 + (5 + 30j) * (120 - 90j) / 215.6)
    assert load_problem("per_unit_finish_line").tasks[0].work.value("vs_kv") == approx(sent)
    line_kv, mva = 32 * 4, 27 + 10j + 9 + 5j
    generator_kv = abs(line_kv + sum(PARTS_OHM[1:4]) * mva.conjugate() / line_kv) * 11 / 138
    accepts("per_unit_finish_system", [f"{abs(mva) / line_kv * 132 / 100:.4f} pu", f"{generator_kv:.3f} kV"])


@pytest.mark.parametrize(("kv_1", "kv_2", "different"), [(132, 33, 1), (120, 30, 1), (120, 33, 2)])
def test_two_sides_read_the_same_only_with_bases_in_the_ratio(kv_1, kv_2, different):
    assert len({text.split("= ")[1] for text in labels("two_sides", 1, kv_1=kv_1, kv_2=kv_2)}) == different


@pytest.mark.parametrize(("shorted", "current"), [(False, "0.000 pu"), (True, "1.000 pu")])
def test_twelve_percent_drives_the_rated_current_into_a_short_circuit(shorted, current):
    meters = labels("short_circuit_test", 1, percent=12, shorted=shorted)
    assert [text.split("= ")[1] for text in meters if "=" in text] == ["0.120 pu", current]


@pytest.mark.parametrize(("fed", "kv"), [(1, 132), (2, 33)])
def test_the_leakage_reactance_has_different_ohms_from_each_side_but_one_value_in_per_unit(fed, kv):
    readings = lessons.named(LESSON, "short_circuit_test")(percent=8, shorted=True, fed=fed)[-1].figures
    assert (readings["V ÷ I"], readings["V ÷ I, in per unit"]) == (f"{0.12 * kv**2 / 60:.4g} Ω", "0.12 pu")


def test_the_chain_that_the_reader_finishes_referred_to_the_line():
    base, town = 220**2 / 100, (80 + 20j) * (220 / 66) ** 2
    transformer, generator = 0.11 * 230**2 / 125, 0.2 * 230**2 / 120
    line_a = 230e3 / ROOT_3 / abs(town + 1j * (generator + transformer + 60 + 0.1 * 220**2 / 80))
    town_kv = ROOT_3 * line_a * abs(town) / 1000 * 66 / 220
    line, *machines = (f"{ohms / base:.4f} pu" for ohms in (60, transformer, generator))
    typed = [line, f"{220 * 15 / 230:.2f} kV", *machines, f"{town_kv:.2f} kV", f"{line_a:.1f} A"]
    accepts("per_unit_finish_chain", typed)


def test_a_whole_system_referred_to_the_generators_side():
    to_line, to_load = 200 / 11, 200 / 11 * 33 / 220
    x_ohm = 0.2 * 11**2 / 40 + 0.1 * 11**2 / 50 + (60 + 0.08 * 220**2 / 40) / to_line**2
    r_ohm = 30 / to_load**2
    load_kv = 12 * r_ohm / math.hypot(r_ohm, x_ohm) * to_load
    typed = [f"{12 * to_load:.2f} kV", f"{x_ohm / (12**2 / 50):.4f} pu", f"{load_kv:.2f} kV"]
    for question, answer in zip(load_problem("per_unit_zones").questions, typed, strict=True):
        assert question.check(answer).correct
