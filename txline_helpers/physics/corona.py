"""Corona, by the laws that F. W. Peek fitted to his tests: *Dielectric Phenomena in High Voltage Engineering*, 1915.

Stresses and voltages are rms. ``density`` is that of the air, as a share of its density at 25 °C and 76 cm of mercury.
"""

import numpy as np
from numpy.typing import ArrayLike

from .numbers import Values, non_negative, plain, positive, real

__all__ = ["air_density", "barometer_cm", "loss_kw_per_km", "strength_kv_per_cm", "visual_kv_per_cm"]


def barometer_cm(height_m: ArrayLike) -> Values:
    """The pressure of the International Standard Atmosphere, in cm of mercury, up to 11 km above the sea.

    >>> round(barometer_cm(2000), 1)
    59.6
    """
    return plain(76 * (1 - 2.25577e-5 * real("height_m", height_m)) ** 5.25588)


def air_density(temperature_c: ArrayLike, pressure_cm: ArrayLike) -> Values:
    """δ = 3.92·b/(273 + t), with b in cm of mercury.

    >>> round(air_density(25, 76), 3)
    1.0
    """
    kelvin = positive("273 + temperature_c", 273 + real("temperature_c", temperature_c))
    return plain(3.92 * positive("pressure_cm", pressure_cm) / kelvin)


def strength_kv_per_cm(density: ArrayLike = 1, surface_factor: ArrayLike = 1) -> Values:
    """The stress at a conductor's surface at which the air begins to break down: m·δ·21.1 kV/cm."""
    return plain(21.1 * positive("density", density) * positive("surface_factor", surface_factor))


def visual_kv_per_cm(radius_cm: ArrayLike, density: ArrayLike = 1, surface_factor: ArrayLike = 1) -> Values:
    """The stress at which it glows: 1 + 0.3/√(δ·r) times the air's strength.

    >>> round(visual_kv_per_cm(1), 2)
    27.43
    """
    more = 0.3 / np.sqrt(positive("density", density) * positive("radius_cm", radius_cm))
    return plain(strength_kv_per_cm(density, surface_factor) * (1 + more))


def loss_kw_per_km(
    phase_kv: ArrayLike,
    disruptive_phase_kv: ArrayLike,
    radius_cm: ArrayLike,
    spacing_cm: ArrayLike,
    f_hz: ArrayLike,
    density: ArrayLike = 1,
) -> Values:
    """The loss of one conductor: 244e-5·(f + 25)/δ·√(r/D)·(V − Vd)², and none under Vd.

    Under about 1.8 Vd it is only a rough guide.
    """
    excess = non_negative("phase_kv", phase_kv) - positive("disruptive_phase_kv", disruptive_phase_kv)
    shape = np.sqrt(positive("radius_cm", radius_cm) / positive("spacing_cm", spacing_cm))
    air = (positive("f_hz", f_hz) + 25) / positive("density", density)
    return plain(244e-5 * air * shape * np.maximum(excess, 0) ** 2)
