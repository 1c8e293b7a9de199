"""Degenerate lines and loads, arrays, and bad input."""

import math

import numpy as np
import pytest

import txline_helpers as tx

pytestmark = pytest.mark.filterwarnings("error")

LINE = tx.Line(z_ohm_per_km=0.08 + 0.48j, y_s_per_km=3.33e-6j, length_km=200, f_hz=60)
ABCD = LINE.abcd("exact")
POINT = tx.from_receiving_end(ABCD, 220, 100)


@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_a_lossless_line_has_positive_beta_and_is_flat_at_sil(zero):
    line = tx.Line(complex(zero, 0.4), complex(zero, 4e-6), 500)
    assert line.gamma_per_km == pytest.approx(1j * math.sqrt(1.6e-6))
    assert line.zc_ohm == pytest.approx(math.sqrt(1e5))
    point = tx.from_receiving_end(line.abcd("exact"), 500, line.sil_mw(500))
    assert abs(line.profile(point, np.linspace(0, 500, 9)).v_kv) == pytest.approx(500 / math.sqrt(3))
    assert point.efficiency_pct == pytest.approx(100)
    assert math.isnan(tx.from_source_and_load(line.abcd("exact"), 500, 0).efficiency_pct)


@pytest.mark.parametrize("model", tx.MODELS)
def test_with_no_shunt_or_no_length_every_model_is_the_short_one(model):
    for line, b in ((tx.Line(1 + 2j, 0, 10), 10 + 20j), (LINE.at(0), 0)):
        abcd = line.abcd(model)
        assert (1, b, 0, 1) == (abcd.A, abcd.B, abcd.C, abcd.D)


def test_a_line_with_no_shunt_has_no_finite_wave():
    line = tx.Line(1 + 2j, 0, 10, f_hz=50)
    assert (abs(line.zc_ohm), line.wavelength_km, line.sil_mw(33), line.f1, line.f2) == (
        np.inf,
        np.inf,
        0,
        1,
        1,
    )


def test_a_short_circuit():
    point = tx.from_source_and_impedance(tx.series(3 + 4j), vs_kv=10, z_ohm=0, phases=1)
    assert (point.vr_kv, point.ir_a, point.loss_mw, point.efficiency_pct) == pytest.approx((0, 2000, 12, 0))
    assert math.isnan(point.regulation_pct) and math.isnan(point.delta_deg)


def test_waves_at_an_open_end():
    point = tx.from_receiving_end(ABCD, 220, 0)
    incident, reflected = LINE.waves(point, 0)
    half = 220 / math.sqrt(3) / 2
    assert (*incident, *reflected) == pytest.approx(
        (half, 1e3 * half / LINE.zc_ohm, half, -1e3 * half / LINE.zc_ohm)
    )


def test_efficiency_is_out_over_in_whichever_way_power_flows():
    def efficiency(s_mva):
        return tx.from_receiving_end(tx.series(1), vr_kv=10, s_mva=s_mva, phases=1).efficiency_pct

    assert efficiency(10) == pytest.approx(100 * 10 / 11)
    assert efficiency(-10) == pytest.approx(90)
    assert efficiency(-0.5 + 10j) == 0  # both ends feed the loss
    assert math.isnan(efficiency(0))


def test_a_lagging_load_has_positive_q_in_either_direction():
    assert tx.power(p_mw=np.array([8, -8]), pf=0.8) == pytest.approx([8 + 6j, -8 + 6j])
    assert tx.power(apparent_mva=5, pf=0, lagging=False) == -5j


def test_too_much_load_says_the_most_alone_and_is_nan_in_an_array():
    with pytest.raises(ValueError, match=r"s_mva.*most.* 200 MVA"):
        tx.from_source_and_load(tx.series(100j), 200, 201)
    point = tx.from_source_and_load(tx.series(100j), 200, [200, 201, np.nan])
    assert point.vr_kv == pytest.approx([200 / math.sqrt(2), np.nan, np.nan], nan_ok=True)
    for name in ("is_a", "delta_deg", "pf_s", "loss_mw", "regulation_pct", "efficiency_pct"):
        assert np.isnan(getattr(point, name)).tolist() == [False, True, True], name


@pytest.mark.parametrize("model", tx.MODELS)
def test_arrays_broadcast_and_nan_passes_through(model):
    line = LINE.at(np.array([[0], [200], [np.nan]]))
    point = tx.from_receiving_end(line.abcd(model), 220, tx.power(p_mw=[50, 100], pf=[0.9, 1]))
    assert point.vs_kv.shape == point.vr_kv.shape == (3, 2)
    assert point.vs_kv[1, 1] == pytest.approx(tx.from_receiving_end(LINE.abcd(model), 220, 100).vs_kv)
    assert np.isnan(point.regulation_pct[2]).all()
    assert np.isnan(line.f2[2])


def test_scalars_come_back_as_plain_python_numbers():
    assert {type(POINT.vs_kv), type(POINT.ps_mw), type(POINT.pf_s), type(LINE.sil_mw(230))} == {float}
    assert (type(ABCD.A), type(POINT.lagging_s)) == (complex, bool)


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("length_km", lambda: LINE.at(-1)),
        ("length_km", lambda: LINE.at([1, -1])),
        ("length_km", lambda: LINE.at("200")),
        ("length_km", lambda: LINE.at(np.nan)),
        ("length_km", lambda: LINE.at(np.inf)),
        ("length_km", lambda: LINE.at(2j)),
        ("length_km", lambda: LINE.at(1e9).abcd("exact")),
        ("z_ohm_per_km", lambda: tx.Line(-1 + 1j, 0, 1)),
        ("y_s_per_km", lambda: tx.Line(1j, None, 1)),
        ("f_hz", lambda: tx.Line(1j, 1e-6j, 1).velocity_km_per_s),
        ("f_hz", lambda: tx.Line(1j, 1e-6j, 1).at(f_hz=60)),
        ("f_hz", lambda: LINE.at(f_hz=0)),
        ("v_kv", lambda: LINE.sil_mw()),
        ("model", lambda: LINE.abcd("medium")),
        ("pf", lambda: tx.power(p_mw=1, pf=1.1)),
        ("pf", lambda: tx.power(p_mw=1, pf=-0.1)),
        ("pf", lambda: tx.power(p_mw=1, pf=0)),
        ("lagging", lambda: tx.power(p_mw=1, pf=0.8, lagging="leading")),
        ("apparent_mva", lambda: tx.power(apparent_mva=-1, pf=1)),
        ("apparent_mva", lambda: tx.power(p_mw=1, apparent_mva=1, pf=1)),
        ("abcd", lambda: tx.from_receiving_end(LINE, 220, 1)),
        ("vr_kv", lambda: tx.from_receiving_end(ABCD, 0, 1)),
        ("vr_kv", lambda: tx.from_receiving_end(ABCD, [1, 2], [1, 2, 3])),
        ("s_mva", lambda: tx.from_sending_end(ABCD, 220, complex("nan"))),
        ("phases", lambda: tx.from_receiving_end(ABCD, 220, 1, phases=2)),
        ("z_ohm", lambda: tx.from_source_and_impedance(tx.series(0), 220, 0)),
        ("z_ohm", lambda: tx.series("1")),
        ("x_km", lambda: LINE.profile(POINT, 201)),
        ("y_s_per_km", lambda: tx.Line(1j, 0, 1).waves(POINT, 0)),
    ],
)
def test_bad_input_is_refused_by_name(name, call):
    with pytest.raises(ValueError, match=name):
        call()
