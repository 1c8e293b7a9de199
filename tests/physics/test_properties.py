"""What must hold for any line and load."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import txline_helpers as tx
from txline_helpers.physics.solvers import max_load_mva

pytestmark = pytest.mark.filterwarnings("error")


def zero_or(low, high):
    return st.one_of(st.just(0.0), st.floats(low, high))


lines = st.builds(
    lambda r, x, g, b, km: tx.Line(complex(r, x), complex(g, b), km),
    zero_or(0.005, 0.3),
    st.floats(0.1, 0.8),
    zero_or(1e-9, 1e-7),
    zero_or(1e-6, 1e-5),
    zero_or(1, 900),
)
loads = st.builds(complex, st.integers(-500, 500), st.integers(-300, 300))
circuits = st.sampled_from([model for model in tx.MODELS if model != "truncated_series"])
models, phases = st.sampled_from(tx.MODELS), st.sampled_from([1, 3])


def constants(abcd):
    return [abcd.A, abcd.B, abcd.C, abcd.D]


@given(lines, circuits)
def test_every_circuit_is_reciprocal(line, model):
    assert line.abcd(model).determinant == pytest.approx(1, abs=1e-11)


@given(lines)
def test_the_truncated_series_misses_by_its_known_term(line):
    expected = 1 + (line.z_total_ohm * line.y_total_s) ** 2 / 4
    assert line.abcd("truncated_series").determinant == pytest.approx(expected)


@given(lines, circuits, loads, phases)
def test_no_circuit_makes_power(line, model, s_mva, phases):
    point = tx.from_receiving_end(line.abcd(model), 400, s_mva, phases)
    assert point.loss_mw > -1e-8
    assert not point.efficiency_pct > 100 + 1e-8


@given(lines, st.sampled_from(["exact", "short"]))
def test_two_halves_cascade_to_the_whole(line, model):
    half = line.at(line.length_km / 2).abcd(model)
    assert constants(half @ half) == pytest.approx(constants(line.abcd(model)))


@given(lines)
def test_lumped_models_and_the_equivalent_pi_are_their_circuits(line):
    z, y = line.z_total_ohm, line.y_total_s
    built = {
        "end_condenser": tx.series(z) @ tx.shunt(y),
        "nominal_pi": tx.shunt(y / 2) @ tx.series(z) @ tx.shunt(y / 2),
        "nominal_t": tx.series(z / 2) @ tx.shunt(y) @ tx.series(z / 2),
        "exact": tx.shunt(y / 2 * line.f2) @ tx.series(z * line.f1) @ tx.shunt(y / 2 * line.f2),
    }
    for model, circuit in built.items():
        assert constants(line.abcd(model)) == pytest.approx(constants(circuit))


@given(lines, models, loads, phases)
def test_the_solvers_invert_each_other_above_the_nose(line, model, s_mva, phases):
    abcd = line.abcd(model)
    first = tx.from_receiving_end(abcd, 400, s_mva, phases)
    assume(abs(abcd.A) > 0.05 and abs(abcd.determinant) > 0.05 and not first.beyond_nose)
    z_load = 400**2 / np.conj(s_mva) if s_mva else np.inf
    for back in (
        tx.from_sending_end(abcd, first.vs_kv, complex(first.ps_mw, first.qs_mvar), phases),
        tx.from_source_and_load(abcd, first.vs_kv, s_mva, phases),
        tx.from_source_and_impedance(abcd, first.vs_kv, z_load, phases),
    ):
        assert back.vs_phasor_kv.imag == 0
        assert [back.vr_kv, back.is_a, complex(back.pr_mw, back.qr_mvar)] == pytest.approx(
            [400, first.is_a, s_mva], rel=1e-6, abs=1e-6
        )


@given(lines, loads)
def test_beyond_the_nose_means_that_a_higher_voltage_delivers_the_same_load(line, s_mva):
    abcd = line.abcd("exact")
    point = tx.from_receiving_end(abcd, 200, s_mva)
    upper = tx.from_source_and_load(abcd, point.vs_kv, s_mva).vr_kv
    assert point.beyond_nose == (upper > 200 * (1 + 1e-6))


@given(lines, loads)
def test_the_most_that_a_line_delivers_is_the_peak_over_all_load_impedances(line, s_mva):
    assume(line.length_km and s_mva.real > 0)
    abcd = line.abcd("exact")
    swept = tx.from_source_and_impedance(abcd, 400, s_mva / abs(s_mva) * np.geomspace(1e-2, 1e6, 40001))
    assert max_load_mva(abcd, 400, s_mva) == pytest.approx(
        np.hypot(swept.pr_mw, swept.qr_mvar).max(), rel=1e-3
    )


@given(lines, loads, st.floats(0, 1))
def test_the_waves_add_up_to_the_profile_which_joins_the_ends(line, s_mva, part):
    point = tx.from_receiving_end(line.abcd("exact"), 400, s_mva)
    assert line.profile(point, 0) == pytest.approx((point.vr_phasor_kv, point.ir_phasor_a))
    assert line.profile(point, line.length_km) == pytest.approx((point.vs_phasor_kv, point.is_phasor_a))
    if line.y_s_per_km:
        x = part * line.length_km
        assert np.add(*line.waves(point, x)) == pytest.approx(np.array(line.profile(point, x)), abs=1e-6)
