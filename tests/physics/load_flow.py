"""A line as a chain of short π sections in pandapower, with a capacitor in it if one is wanted."""

import numpy as np
import pandapower as pp

SECTIONS = 100


def network(line, capacitor_ohm=0, after_section=SECTIONS // 2):
    """The line, fed at its rated voltage, and the bus at its far end. Buses are numbered from the source."""
    net = pp.create_empty_network(f_hz=line.f_hz, sn_mva=100)
    buses = pp.create_buses(net, SECTIONS + 1 + bool(capacitor_ohm), vn_kv=line.rated_kv)
    starts = buses[:-1]
    if capacitor_ohm:
        starts = np.delete(starts, after_section)
        x_pu = -capacitor_ohm * 100 / line.rated_kv**2
        pp.create_impedance(net, after_section, after_section + 1, rft_pu=0, xft_pu=x_pu, sn_mva=100)
    z, c_nf = line.z_ohm_per_km, line.y_s_per_km.imag / (2 * np.pi * line.f_hz) * 1e9
    pp.create_lines_from_parameters(
        net, starts, starts + 1, line.length_km / SECTIONS, z.real, z.imag, c_nf, 1
    )
    pp.create_ext_grid(net, buses[0])
    return net, buses[-1]


def solve(net, init="flat"):
    """Every bus's voltage, per unit."""
    pp.runpp(net, numba=False, max_iteration=40, init=init)
    return net.res_bus.vm_pu.to_numpy()
