"""How numbers enter and leave the physics: checked on the way in, plain on the way out."""

import reprlib
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

#: A Python number where every input was a scalar, and a numpy array otherwise.
Values: TypeAlias = Any

#: The relative size below which a difference is floating-point noise.
ROUNDING = 1e-12


def _numeric(name: str, value: object, kinds: str, infinite: bool) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in kinds:
        wanted = "a number" if "c" in kinds else "a real number"
        raise ValueError(f"{name} must be {wanted} or an array of them, not {reprlib.repr(value)}")
    if array.ndim == 0 and np.isnan(array):
        raise ValueError(f"{name} is nan, which is not a number")
    if not infinite and np.isinf(array).any():
        raise ValueError(f"{name} must be finite")
    return array


def require(name: str, array: NDArray[Any], broken: ArrayLike, rule: str) -> None:
    """Raise a ValueError that quotes the first element of ``array`` for which ``broken`` is true."""
    mask = np.asarray(broken)
    if mask.any():
        raise ValueError(f"{name} {rule}, but is {np.broadcast_to(array, mask.shape)[mask].flat[0]:g}")


def real(name: str, value: object) -> NDArray[np.float64]:
    """``value`` as an array of finite reals. nan is refused alone, and passes inside an array."""
    return _numeric(name, value, "iuf", infinite=False).astype(float, copy=False)


def non_negative(name: str, value: object) -> NDArray[np.float64]:
    """As ``real``, and zero or more."""
    array = real(name, value)
    require(name, array, array < 0, "cannot be negative")
    return array


def positive(name: str, value: object) -> NDArray[np.float64]:
    """As ``real``, and more than zero."""
    array = real(name, value)
    require(name, array, array <= 0, "must be more than zero")
    return array


def phasor(name: str, value: object, *, infinite: bool = False) -> NDArray[np.complex128]:
    """As ``real``, for complex numbers."""
    return _numeric(name, value, "iufc", infinite).astype(complex, copy=False)


def common_shape(**named: Any) -> tuple[int, ...]:
    """The shape that the arguments broadcast to, or a ValueError that names those that clash."""
    shapes = {name: np.shape(value) for name, value in named.items()}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} has shape {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"these arrays do not fit together: {listed}") from None


def plain(value: ArrayLike) -> Values:
    """A Python number for a scalar, so that it prints as one; an array as it is."""
    array = np.asarray(value)
    return array.item() if array.ndim == 0 else array


def ratio(top: ArrayLike, bottom: ArrayLike, otherwise: complex = np.nan) -> NDArray[Any]:
    """``top / bottom``, and ``otherwise`` where ``bottom`` is zero, with no warning."""
    with np.errstate(divide="ignore", invalid="ignore"):
        quotient = np.asarray(np.divide(top, bottom))
    zero = np.asarray(bottom) == 0
    return np.where(zero, otherwise, quotient) if zero.any() else quotient
