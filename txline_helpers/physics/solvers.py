"""From what is known at the ends of a two-port to its operating point."""

import numpy as np
from numpy.typing import ArrayLike

from .numbers import (
    ROUNDING,
    Values,
    common_shape,
    non_negative,
    phasor,
    plain,
    positive,
    ratio,
    real,
    require,
)
from .point import OperatingPoint
from .two_port import TwoPort


class NoSolution(ValueError):
    """The data are well formed, but no steady state meets them. Inside an array, such a point is nan."""


def power(
    *,
    p_mw: ArrayLike | None = None,
    apparent_mva: ArrayLike | None = None,
    pf: ArrayLike,
    lagging: ArrayLike = True,
) -> Values:
    """P + jQ in MVA, from the real or the apparent power and a power factor. Lagging means Q > 0.

    >>> np.round(power(apparent_mva=70, pf=0.8, lagging=True), 9).item()
    (56+42j)
    """
    if (p_mw is None) == (apparent_mva is None):
        raise ValueError("give either p_mw or apparent_mva, and not both")
    cos = real("pf", pf)
    require("pf", cos, (cos < 0) | (cos > 1), "must lie between 0 and 1")
    if np.asarray(lagging).dtype.kind != "b":
        raise ValueError(f"lagging must be True or False, not {lagging!r}")
    common_shape(p_mw=p_mw, apparent_mva=apparent_mva, pf=cos, lagging=lagging)
    sin = np.where(lagging, 1, -1) * np.sqrt(1 - cos**2)
    if p_mw is None:
        return plain(non_negative("apparent_mva", apparent_mva) * (cos + 1j * sin))
    if cos.ndim == 0 and cos == 0:
        raise ValueError("pf is 0, so p_mw cannot fix the size of the load: give apparent_mva instead")
    p = real("p_mw", p_mw)
    return plain(p + 1j * np.abs(p) * ratio(sin, cos))


def from_receiving_end(abcd: TwoPort, vr_kv: ArrayLike, s_mva: ArrayLike, phases: int = 3) -> OperatingPoint:
    """Vr and the power received are known: Vs = A·Vr + B·Ir, Is = C·Vr + D·Ir.

    >>> from .two_port import series
    >>> round(from_receiving_end(series(2 + 7j), vr_kv=64, s_mva=56 + 42j).regulation_pct, 2)
    10.17
    """
    vr, s = _given(abcd, phases, "vr_kv", vr_kv, "s_mva", s_mva)
    ir = ratio(np.conj(s), phases * vr)
    return _point(abcd, phases, abcd.A * vr + abcd.B * ir, abcd.C * vr + abcd.D * ir, vr, ir)


def from_sending_end(abcd: TwoPort, vs_kv: ArrayLike, s_mva: ArrayLike, phases: int = 3) -> OperatingPoint:
    """Vs and the power sent are known. The inverse divides by AD − BC, which need not be 1.

    >>> from .two_port import series
    >>> round(from_sending_end(series(2 + 7j), vs_kv=70.508, s_mva=58.393 + 50.374j).vr_kv, 2)
    64.0
    """
    vs, s = _given(abcd, phases, "vs_kv", vs_kv, "s_mva", s_mva)
    i_s = ratio(np.conj(s), phases * vs)
    vr = ratio(abcd.D * vs - abcd.B * i_s, abcd.determinant)
    ir = ratio(abcd.A * i_s - abcd.C * vs, abcd.determinant)
    _refuse_lone_nan(vr, "abcd has AD − BC = 0, so the sending end does not fix the receiving end")
    return _point(abcd, phases, vs, i_s, vr, ir)


def from_source_and_load(
    abcd: TwoPort, vs_kv: ArrayLike, s_mva: ArrayLike, phases: int = 3
) -> OperatingPoint:
    """Vs and the power received are known; ``s_mva=0`` is the open line.

    u = |Vr|² solves |A|²u² − (|Vs|² − 2·Re(A·B*·S))·u + |B·S|² = 0, and a line runs at the upper root.

    >>> from .two_port import series
    >>> round(from_source_and_load(series(2 + 7j), vs_kv=70.508, s_mva=56 + 42j).vr_kv, 2)
    64.0
    """
    vs, s_total = _given(abcd, phases, "vs_kv", vs_kv, "s_mva", s_mva)
    s = s_total / phases
    middle = vs**2 - 2 * np.real(abcd.A * np.conj(abcd.B) * s)
    least = 2 * np.abs(abcd.A * abcd.B * s)
    solvable = middle >= least * (1 - ROUNDING)
    if np.ndim(solvable) == 0 and not solvable:
        most = s_total / abs(s_total) * max_load_mva(abcd, vs_kv, s_total)
        raise NoSolution(
            f"The line cannot deliver {abs(s_total):.5g} MVA (s_mva) from {plain(vs_kv):.5g} kV. "
            f"At this power factor the most that it can is {abs(most):.5g} MVA ({most.real:.5g} MW)."
        )
    root = np.sqrt(np.where(solvable, np.maximum(middle**2 - least**2, 0), np.nan))
    vr_size = np.sqrt(ratio(middle + root, 2 * np.abs(abcd.A) ** 2))
    _refuse_lone_nan(vr_size, "abcd has A = 0: the line is at resonance, and its end voltage has no limit")
    vr = ratio(vs * vr_size, abcd.A * vr_size + abcd.B * ratio(np.conj(s), vr_size))
    ir = np.conj(ratio(s, vr))
    return _point(abcd, phases, vs, abcd.C * vr + abcd.D * ir, vr, ir)


def from_source_and_impedance(
    abcd: TwoPort, vs_kv: ArrayLike, z_ohm: ArrayLike, phases: int = 3
) -> OperatingPoint:
    """Vs and the load's impedance per phase are known: Ir = Vs/(A·z + B).

    ``z_ohm=0`` is the short circuit and ``z_ohm=np.inf`` the open line.

    >>> from .two_port import series
    >>> round(from_source_and_impedance(series(1 + 2j), vs_kv=0.4, z_ohm=6 + 9j).ir_a, 2)
    17.71
    """
    vs, z = _given(abcd, phases, "vs_kv", vs_kv, "z_ohm", z_ohm, infinite=True)
    # Vr and Ir stand as z to 1, and at an open end as 1 to 0.
    v_share, i_share = np.where(np.isinf(z), 1, z), np.where(np.isinf(z), 0, 1)
    scale = ratio(vs, abcd.A * v_share + abcd.B * i_share)
    _refuse_lone_nan(
        scale, "With this load (z_ohm) the source sees no impedance, so the current has no limit."
    )
    vr, ir = scale * v_share, scale * i_share
    return _point(abcd, phases, vs, abcd.C * vr + abcd.D * ir, vr, ir)


def max_load_mva(abcd: TwoPort, vs_kv: ArrayLike, s_mva: ArrayLike) -> Values:
    """The largest |S| that Vs can deliver at the power factor of ``s_mva``: the nose of the voltage curve.

    >>> from .two_port import series
    >>> max_load_mva(series(100j), vs_kv=200, s_mva=1)
    200.0
    """
    vs, s = positive("vs_kv", vs_kv), phasor("s_mva", s_mva)
    product = abcd.A * np.conj(abcd.B)
    return plain(ratio(vs**2 / 2, np.abs(product) + np.real(product * ratio(s, np.abs(s))), np.inf))


def _given(
    abcd: TwoPort,
    phases: int,
    v_name: str,
    v_kv: ArrayLike,
    name: str,
    other: ArrayLike,
    infinite: bool = False,
) -> tuple[Values, Values]:
    """The checked voltage, per phase, and the checked power or impedance."""
    if not isinstance(abcd, TwoPort):
        raise ValueError(f"abcd must be a two-port, such as line.abcd('exact'), not a {type(abcd).__name__}")
    if np.ndim(phases) or isinstance(phases, bool) or phases not in (1, 3):
        raise ValueError(f"phases must be 1 or 3, not {phases!r}")
    voltage, value = positive(v_name, v_kv), phasor(name, other, infinite=infinite)
    common_shape(**{"abcd": abcd.A, v_name: voltage, name: value})
    return voltage / np.sqrt(phases), value


def _refuse_lone_nan(value: Values, why: str) -> None:
    if np.ndim(value) == 0 and np.isnan(value):
        raise NoSolution(why)


def _point(
    abcd: TwoPort, phases: int, vs_kv: Values, is_ka: Values, vr_kv: Values, ir_ka: Values
) -> OperatingPoint:
    phasors = np.broadcast_arrays(vs_kv + 0j, is_ka * 1000, vr_kv + 0j, ir_ka * 1000)
    return OperatingPoint(abcd, phases, *(plain(value) for value in phasors))
