"""The physics against published answers."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

import txline_helpers as tx

CASES = tomllib.loads(Path(__file__).with_name("published.toml").read_text(encoding="utf-8"))


def solve(case, model=None):
    line, ends = case["line"], case["ends"]
    abcd = tx.Line(complex(*line["z"]), 1j * line["b"], line["km"]).abcd(model or line["model"])
    s = tx.power(p_mw=ends.get("p_mw", 0), pf=ends.get("pf", 1), lagging=ends.get("lagging", True))
    phases = ends.get("phases", 3)
    match ends["given"]:
        case "constants":
            return abcd, None
        case "receiving":
            return abcd, tx.from_receiving_end(abcd, vr_kv=ends["vr_kv"], s_mva=s, phases=phases)
        case "sending":
            return abcd, tx.from_sending_end(abcd, vs_kv=ends["vs_kv"], s_mva=s, phases=phases)
        case "impedance_load":
            return abcd, tx.from_source_and_impedance(
                abcd, vs_kv=ends["vs_kv"], z_ohm=complex(*ends["load_ohm"])
            )
    return abcd, tx.from_source_and_load(abcd, vs_kv=ends["vs_kv"], s_mva=s, phases=phases)


def answer(case, key):
    abcd, point = solve(case)
    if key in ("A", "B", "C", "D"):
        return getattr(abcd, key)
    if key == "deviation_pct":
        return 100 * (1 - point.vs_kv / solve(case, "exact")[1].vs_kv)
    if key.endswith("_per_phase"):
        return abs(getattr(point, f"{key[:2]}_phasor_kv"))
    if key in ("vr_deg", "is_deg"):
        return np.angle(point.vr_phasor_kv if key == "vr_deg" else point.is_phasor_a, deg=True)
    return getattr(point, key)


def number(value):
    return complex(*value) if isinstance(value, list) else value


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "constants" in case])
def test_course_problem_to_seven_figures(name):
    case = CASES[name]
    for key, expected in (case["constants"] | case.get("recomputed", {})).items():
        assert answer(case, key) == pytest.approx(number(expected), rel=1e-6, abs=1e-12), key


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if "printed" in case])
def test_printed_answers(name):
    case = CASES[name]
    for key, expected in case["printed"].items():
        # The course's key prints small angles to 0.01°, and one C to two figures.
        margin = 0 if "tolerance" in case else {"vr_deg": 0.005, "is_deg": 0.005, "C": 5e-5}.get(key, 0)
        assert answer(case, key) == pytest.approx(
            number(expected), rel=case.get("tolerance", 1e-3), abs=margin
        ), key


def test_wave_constants_of_stevenson_example_5_1():
    line = tx.Line(0.1603 + 0.8277j, 1j / 0.1958e6, length_km=230, f_hz=60)  # all per mile
    assert line.gamma_per_km * 230 == pytest.approx(0.0455806 + 0.4750793j, rel=1e-3)
    assert line.zc_ohm == pytest.approx(404.43706 - 38.802997j, rel=1e-3)
    assert (line.wavelength_km, line.velocity_km_per_s) == pytest.approx((3042, 182509), rel=1e-3)


def test_sil_of_gonen_example_3_1():
    assert tx.Line(0.05 + 0.366j, 1e-3j / 366, 100).sil_mw(v_kv=345) == pytest.approx(325, rel=1e-3)


def test_given_constants_of_gupta_example_5_23():
    abcd = tx.TwoPort(0.936 + 0.016j, 33.5 + 138j, -9.28e-07 + 0.000901223j, 0.936 + 0.016j)
    point = tx.from_receiving_end(abcd, vr_kv=200, s_mva=tx.power(p_mw=40, pf=0.86))
    assert (point.vs_kv, point.is_a, point.pf_s) == pytest.approx((211.98, 116.8, 0.9716), rel=1e-3)
    assert not point.lagging_s
