"""A uniform line: its constants, its six models, and the waves along it."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .numbers import ROUNDING, Values, common_shape, non_negative, phasor, plain, positive, ratio, require
from .point import OperatingPoint
from .two_port import TwoPort

MODELS = ("short", "end_condenser", "nominal_pi", "nominal_t", "truncated_series", "exact")

#: Beyond this attenuation, in nepers, products of cosh γl overflow.
MAX_NEPERS = 150


class Profile(NamedTuple):
    """Voltage and current phasors along a line, per phase."""

    v_kv: Values
    i_a: Values


class Waves(NamedTuple):
    """The two travelling waves that add up to a profile."""

    incident: Profile
    reflected: Profile


@dataclass(frozen=True, eq=False)
class Line:
    """A line with series impedance z and shunt admittance y per km, per phase.

    ``f_hz`` is the frequency at which z and y hold; it is never assumed. The keyword-only fields
    describe a real line type and change no result.

    >>> line = Line(z_ohm_per_km=0.08 + 0.48j, y_s_per_km=3.33e-6j, length_km=200, f_hz=60)
    >>> line.abcd("nominal_pi").B, round(line.sil_mw(v_kv=230))
    ((16+96j), 139)
    """

    z_ohm_per_km: Values
    y_s_per_km: Values
    length_km: Values
    f_hz: Values = None
    _: KW_ONLY
    rated_kv: Values = None
    rating_a: Values = None
    name: str = ""
    source: str = ""

    def __post_init__(self) -> None:
        checked: dict[str, Values] = {"length_km": non_negative("length_km", self.length_km)}
        for name in ("z_ohm_per_km", "y_s_per_km"):
            value = checked[name] = phasor(name, getattr(self, name))
            negative = np.minimum(value.real, value.imag) < -ROUNDING * np.abs(value)
            require(name, value, negative, "cannot have a negative real or imaginary part")
        for name in ("f_hz", "rated_kv", "rating_a"):
            if getattr(self, name) is not None:
                checked[name] = positive(name, getattr(self, name))
        common_shape(**checked)
        for name, value in checked.items():
            object.__setattr__(self, name, plain(value))

    def at(self, length_km: ArrayLike | None = None, f_hz: ArrayLike | None = None) -> "Line":
        """The same conductors over another length or at another frequency. r, L, g and C stay as they are.

        >>> Line(0.1 + 0.5j, 0, length_km=10, f_hz=50).at(length_km=20, f_hz=60).z_total_ohm
        (2+12j)
        """
        changes: dict[str, Values] = {} if length_km is None else {"length_km": length_km}
        if f_hz is not None:
            scale = positive("f_hz", f_hz) / self._frequency("A change of frequency")
            changes["f_hz"] = f_hz
            for name in ("z_ohm_per_km", "y_s_per_km"):
                changes[name] = getattr(self, name).real + 1j * scale * getattr(self, name).imag
        return replace(self, **changes)

    @property
    def z_total_ohm(self) -> Values:
        """Z = z·l."""
        return self.z_ohm_per_km * self.length_km

    @property
    def y_total_s(self) -> Values:
        """Y = y·l."""
        return self.y_s_per_km * self.length_km

    @property
    def gamma_per_km(self) -> Values:
        """The propagation constant γ = √(zy) = α + jβ, in Np/km and rad/km."""
        root = np.sqrt(self.z_ohm_per_km * self.y_s_per_km)
        # A lossless line's zy lies on the square root's branch cut, where β could come out negative.
        return plain(root.real + 1j * np.abs(root.imag))

    @property
    def zc_ohm(self) -> Values:
        """The characteristic impedance √(z/y); infinite with no shunt admittance."""
        return plain(ratio(np.sqrt(self.z_ohm_per_km), np.sqrt(self.y_s_per_km), np.inf))

    @property
    def surge_impedance_ohm(self) -> Values:
        """√(L/C): the characteristic impedance that the line would have without losses."""
        return plain(np.sqrt(np.abs(ratio(self.z_ohm_per_km.imag, self.y_s_per_km.imag, np.inf))))

    @property
    def wavelength_km(self) -> Values:
        """2π/β."""
        return plain(ratio(2 * np.pi, self.gamma_per_km.imag, np.inf))

    @property
    def velocity_km_per_s(self) -> Values:
        """The speed of a wave's crests, f·λ."""
        return self._frequency("The wave's velocity") * self.wavelength_km

    @property
    def f1(self) -> Values:
        """sinh γl / γl: the equivalent π has Z′ = Z·F1."""
        angle = self._gamma_length()
        return plain(ratio(np.sinh(angle), angle, 1))

    @property
    def f2(self) -> Values:
        """tanh(γl/2) / (γl/2): the equivalent π has Y′ = Y·F2."""
        half = self._gamma_length() / 2
        with np.errstate(invalid="ignore"):
            return plain(ratio(np.tanh(half), half, 1))

    def sil_mw(self, v_kv: ArrayLike | None = None) -> Values:
        """Surge impedance loading V²/√(L/C), at ``v_kv`` or else at the rated voltage."""
        if v_kv is None and self.rated_kv is None:
            raise ValueError("v_kv is needed, since this line has no rated_kv")
        voltage = positive("v_kv", self.rated_kv if v_kv is None else v_kv)
        return plain(ratio(voltage**2, self.surge_impedance_ohm, np.inf))

    def abcd(self, model: str) -> TwoPort:
        """The line as a two-port, by one of ``MODELS``."""
        if not isinstance(model, str) or model not in MODELS:
            raise ValueError(f"model must be one of {', '.join(MODELS)}; not {model!r}")
        z, y = self.z_total_ohm, self.y_total_s
        if model == "exact":
            # Z·F1 and Y·F1 equal Zc·sinh γl and sinh γl / Zc, and stay finite when y or l is zero.
            a, f1 = np.cosh(self._gamma_length()), self.f1
            return TwoPort(a, z * f1, y * f1, a)
        if model == "short":
            return TwoPort(1, z, np.zeros(np.shape(y)), 1)
        if model == "end_condenser":
            return TwoPort(1 + z * y, z, y, 1)
        a, correction = 1 + z * y / 2, 1 + z * y / 4
        if model == "nominal_pi":
            return TwoPort(a, z, y * correction, a)
        if model == "nominal_t":
            return TwoPort(a, z * correction, y, a)
        return TwoPort(a, z, y, a)

    def profile(self, point: OperatingPoint, x_km: ArrayLike) -> Profile:
        """The exact voltage and current ``x_km`` from the receiving end, given that end's phasors."""
        part = self.at(length_km=self._along(point, x_km)).abcd("exact")
        vr, ir = point.vr_phasor_kv, point.ir_phasor_a
        return Profile(part.A * vr + part.B * ir / 1000, part.C * vr * 1000 + part.D * ir)

    def waves(self, point: OperatingPoint, x_km: ArrayLike) -> Waves:
        """The incident wave (Vr + Zc·Ir)/2·e^(γx) and the reflected wave (Vr − Zc·Ir)/2·e^(−γx)."""
        for name in ("z_ohm_per_km", "y_s_per_km"):
            if np.any(getattr(self, name) == 0):
                raise ValueError(f"{name} is zero, and without it a line carries no waves")
        zc, growth = self.zc_ohm, self.gamma_per_km * self._along(point, x_km)
        vr, zc_ir = point.vr_phasor_kv, zc * point.ir_phasor_a / 1000
        incident, reflected = (vr + zc_ir) / 2 * np.exp(growth), (vr - zc_ir) / 2 * np.exp(-growth)
        return Waves(
            Profile(plain(incident), plain(ratio(1000 * incident, zc))),
            Profile(plain(reflected), plain(ratio(-1000 * reflected, zc))),
        )

    def _along(self, point: OperatingPoint, x_km: ArrayLike) -> Values:
        if not isinstance(point, OperatingPoint):
            raise ValueError(f"point must come from a solver such as from_receiving_end, not {point!r}")
        x = non_negative("x_km", x_km)
        common_shape(x_km=x, length_km=self.length_km, point=point.vr_phasor_kv)
        require("x_km", x, x > self.length_km * (1 + ROUNDING), "cannot be more than the line's length")
        return x

    def _gamma_length(self) -> Values:
        angle = self.gamma_per_km * np.asarray(self.length_km)
        rule = f"must keep the attenuation αl under {MAX_NEPERS} nepers"
        require("length_km", self.length_km, angle.real > MAX_NEPERS, rule)
        return angle

    def _frequency(self, what: str) -> Values:
        if self.f_hz is None:
            raise ValueError(f"{what} needs the line's frequency: give f_hz when you make the Line")
        return self.f_hz
