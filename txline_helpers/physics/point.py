"""An operating point: the four end phasors, and all that follows from them."""

from dataclasses import dataclass

import numpy as np

from .numbers import ROUNDING, Values, plain, ratio
from .two_port import TwoPort


@dataclass(frozen=True, eq=False)
class OperatingPoint:
    """What a solver returns.

    Phasors are per phase, with the given voltage at 0°. Other voltages are line to line, and powers
    are totals over the phases. A figure that is undefined, such as regulation with the end shorted, is nan.
    """

    abcd: TwoPort
    phases: int
    vs_phasor_kv: Values
    is_phasor_a: Values
    vr_phasor_kv: Values
    ir_phasor_a: Values

    @property
    def vs_kv(self) -> Values:
        """Sending voltage."""
        return plain(np.abs(self.vs_phasor_kv) * np.sqrt(self.phases))

    @property
    def vr_kv(self) -> Values:
        """Receiving voltage."""
        return plain(np.abs(self.vr_phasor_kv) * np.sqrt(self.phases))

    @property
    def is_a(self) -> Values:
        """Sending current."""
        return abs(self.is_phasor_a)

    @property
    def ir_a(self) -> Values:
        """Receiving current."""
        return abs(self.ir_phasor_a)

    @property
    def delta_deg(self) -> Values:
        """The angle by which Vs leads Vr."""
        product = self.vs_phasor_kv * np.conj(self.vr_phasor_kv)
        return plain(np.where(product == 0, np.nan, np.angle(product, deg=True)))

    @property
    def _sent_mva(self) -> Values:
        return self.phases / 1000 * self.vs_phasor_kv * self.is_phasor_a.conjugate()

    @property
    def _received_mva(self) -> Values:
        return self.phases / 1000 * self.vr_phasor_kv * self.ir_phasor_a.conjugate()

    @property
    def ps_mw(self) -> Values:
        """Real power into the sending end."""
        return self._sent_mva.real + 0.0  # adding zero turns −0.0 into 0.0

    @property
    def qs_mvar(self) -> Values:
        """Reactive power into the sending end."""
        return self._sent_mva.imag + 0.0

    @property
    def pr_mw(self) -> Values:
        """Real power out of the receiving end."""
        return self._received_mva.real + 0.0

    @property
    def qr_mvar(self) -> Values:
        """Reactive power out of the receiving end: positive for a lagging load."""
        return self._received_mva.imag + 0.0

    @property
    def loss_mw(self) -> Values:
        """Ps − Pr."""
        return self.ps_mw - self.pr_mw

    @property
    def pf_s(self) -> Values:
        """Sending power factor, 0 to 1. Quote it with ``lagging_s``."""
        sent = self._sent_mva
        return plain(ratio(abs(sent.real), abs(sent)))

    @property
    def lagging_s(self) -> Values:
        """Whether the sending end supplies reactive power."""
        return self.qs_mvar > 0

    @property
    def vr_no_load_kv(self) -> Values:
        """|Vs|/|A|: where Vr goes if the load is switched off and Vs is held."""
        return plain(ratio(self.vs_kv, abs(self.abcd.A)))

    @property
    def regulation_pct(self) -> Values:
        """(|Vs|/|A| − |Vr|)/|Vr|."""
        return plain(100 * (ratio(self.vr_no_load_kv, self.vr_kv) - 1))

    @property
    def voltage_drop_pct(self) -> Values:
        """(|Vs| − |Vr|)/|Vr|, which some books call regulation."""
        return plain(100 * (ratio(self.vs_kv, self.vr_kv) - 1))

    @property
    def efficiency_pct(self) -> Values:
        """Power out over power in, whichever way it flows."""
        sent, received = self._sent_mva, self._received_mva
        power_in = np.maximum(sent.real, 0) + np.maximum(-received.real, 0)
        power_out = np.maximum(received.real, 0) + np.maximum(-sent.real, 0)
        flows = power_in > ROUNDING * (abs(sent) + abs(received))
        return plain(100 * ratio(power_out, np.where(flows, power_in, 0)))

    @property
    def beyond_nose(self) -> Values:
        """Whether Vr is the lower of the two voltages at which this Vs delivers this load.

        No line is run there. The two values of |Vr|² multiply to |B·S/A|², so Vr is the lower one
        exactly when |A·Vr| < |B·Ir|.
        """
        return abs(self.abcd.A * self.vr_phasor_kv) < abs(self.abcd.B * self.ir_phasor_a / 1000)
