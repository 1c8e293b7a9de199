"""The exact model against two programs that share no code with it."""

import numpy as np
import pandapower as pp
import pytest
import skrf

import txline_helpers as tx

LINES = tx.line_types()


@pytest.mark.parametrize("name", LINES)
@pytest.mark.parametrize("length_km", [3, 400, 2500])
def test_constants_agree_with_scikit_rf(name, length_km):
    z, y, f_hz = LINES[name].z_ohm_per_km, LINES[name].y_s_per_km + 2e-8, LINES[name].f_hz
    omega = 2 * np.pi * f_hz
    per_metre = {"R": z.real / 1e3, "L": z.imag / omega / 1e3, "G": y.real / 1e3, "C": y.imag / omega / 1e3}
    medium = skrf.media.DistributedCircuit(skrf.Frequency(f_hz, f_hz, 1, "Hz"), z0_port=50, **per_metre)
    ours = tx.Line(z, y, length_km).abcd("exact")
    theirs = medium.line(length_km * 1e3, unit="m").a[0].ravel()
    assert pytest.approx(theirs, rel=1e-7) == [ours.A, ours.B, ours.C, ours.D]


@pytest.mark.parametrize(
    ("name", "length_km", "s_mva"),
    [("500 kV overhead", 400, 600 + 100j), ("400 kV overhead", 300, 0j), ("110 kV cable", 80, -40 - 10j)],
)
def test_load_flow_and_profile_agree_with_pandapower(name, length_km, s_mva):
    line, sections = LINES[name].at(length_km), 100
    net = pp.create_empty_network(f_hz=line.f_hz)
    buses = pp.create_buses(net, sections + 1, vn_kv=line.rated_kv)
    c_nf = line.y_s_per_km.imag / (2 * np.pi * line.f_hz) * 1e9
    z = line.z_ohm_per_km
    pp.create_lines_from_parameters(net, buses[:-1], buses[1:], length_km / sections, z.real, z.imag, c_nf, 1)
    pp.create_ext_grid(net, buses[0])
    pp.create_load(net, buses[-1], p_mw=s_mva.real, q_mvar=s_mva.imag)
    pp.runpp(net, numba=False, init="flat")

    point = tx.from_source_and_load(line.abcd("exact"), vs_kv=line.rated_kv, s_mva=s_mva)
    voltage, _ = line.profile(point, np.linspace(length_km, 0, sections + 1))
    theirs = net.res_bus.vm_pu.to_numpy() * np.exp(1j * np.radians(net.res_bus.va_degree.to_numpy()))
    assert voltage * np.sqrt(3) / line.rated_kv == pytest.approx(theirs, rel=1e-5)
    assert complex(point.ps_mw, point.qs_mvar) == pytest.approx(complex(*net.res_ext_grid.iloc[0]), rel=1e-4)
