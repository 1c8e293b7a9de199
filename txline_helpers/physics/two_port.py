"""Two-ports: the ABCD constants of anything that stands between a sending and a receiving end."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .numbers import Values, common_shape, phasor, plain


@dataclass(frozen=True, eq=False)
class TwoPort:
    """Vs = A·Vr + B·Ir and Is = C·Vr + D·Ir, per phase. B is in ohms and C in siemens.

    ``first @ second`` cascades two of them, with the sending end on the left.

    >>> (series(10j) @ shunt(0.01j)).A
    (0.9+0j)
    """

    A: Values
    B: Values
    C: Values
    D: Values

    def __post_init__(self) -> None:
        constants = {name: phasor(name, getattr(self, name)) for name in "ABCD"}
        shape = common_shape(**constants)
        for name, value in constants.items():
            whole = value if value.shape == shape else np.broadcast_to(value, shape)
            object.__setattr__(self, name, plain(whole))

    @property
    def determinant(self) -> Values:
        """AD − BC, which is 1 for any circuit of resistors, inductors and capacitors."""
        return self.A * self.D - self.B * self.C

    def __matmul__(self, second: "TwoPort") -> "TwoPort":
        if not isinstance(second, TwoPort):
            return NotImplemented
        return TwoPort(
            A=self.A * second.A + self.B * second.C,
            B=self.A * second.B + self.B * second.D,
            C=self.C * second.A + self.D * second.C,
            D=self.C * second.B + self.D * second.D,
        )


def series(z_ohm: ArrayLike) -> TwoPort:
    """An impedance in series with each phase.

    >>> series(2 + 7j).B
    (2+7j)
    """
    return TwoPort(1, phasor("z_ohm", z_ohm), 0, 1)


def shunt(y_s: ArrayLike) -> TwoPort:
    """An admittance from each phase to neutral: +j for a capacitor, −j for a reactor.

    >>> shunt(0.001j).C
    0.001j
    """
    return TwoPort(1, 0, phasor("y_s", y_s), 1)
