"""A problem re-worked with each slip made, all at once, and with the scatter that hand rounding adds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .route import Route, Values, Working
from .slips import Slip

#: The hand that is allowed for keeps four significant figures, and angles to 0.01°.
FIGURES, ANGLE_STEP_DEG = 4, 0.01
_SAMPLES = 32

#: The slips of one attempt. The attempt with none is the right answer.
Attempt = tuple[Slip, ...]


@dataclass(frozen=True)
class Outcomes:
    """What each attempt gives for one quantity, and the standard deviation that rounding gives it and its size."""

    attempts: list[Attempt]
    exact: NDArray[np.complex128]
    scatter: NDArray[np.float64]
    size_scatter: NDArray[np.float64]

    def only(self, rows: list[int]) -> "Outcomes":
        return Outcomes(
            [self.attempts[row] for row in rows],
            self.exact[rows],
            self.scatter[rows],
            self.size_scatter[rows],
        )


def named(attempt: Attempt) -> list[Slip]:
    """Its slips, without the habits that are no fault."""
    return [slip for slip in attempt if slip.name]


def singles(route: Route, key: str, slips: Sequence[Slip], habits: Sequence[Slip]) -> Outcomes:
    """The right answer first, and then every single slip that changes it."""
    habits = [habit for habit in habits if habit.changes.keys() & route.leading_to([key])]
    slips = [slip for slip in slips if key in slip.only or not slip.only]
    attempts: list[Attempt] = [(), *((slip,) for slip in slips)]
    attempts += [(slip, habit) for slip in slips if not slip.is_method for habit in habits]
    outcomes = _rework(route, key, attempts)
    same = np.isclose(outcomes.exact[:, None], outcomes.exact, rtol=1e-9, atol=1e-13)
    keep = [0]
    for index, attempt in enumerate(attempts[1:], start=1):
        rivals = [kept for kept in keep if kept == 0 or attempts[kept][0].name == attempt[0].name]
        if np.isfinite(outcomes.exact[index]) and not same[index, rivals].any():
            keep.append(index)
    return outcomes.only(keep)


def pairs(route: Route, key: str, single: Outcomes) -> Outcomes:
    """Two slips made together, each in its commonest way, where that gives what nothing commoner gives."""
    faults: dict[str, Slip] = {}
    for slip, *habit in single.attempts[1:]:
        if not habit and not slip.is_method:
            faults.setdefault(slip.name, slip)
    attempts: list[Attempt] = list(combinations(faults.values(), 2))
    attempts.sort(key=lambda pair: (pair[0].rank + 2) * (pair[1].rank + 2))
    habits = dict.fromkeys(attempt[1] for attempt in single.attempts if len(attempt) == 2)
    outcomes = _rework(route, key, [pair + habit for pair in attempts for habit in [(), *zip(habits)]])
    keep, taken = [], single.exact
    for row, value in enumerate(outcomes.exact):
        if np.isfinite(value) and not np.any(
            np.abs(taken - value) <= outcomes.scatter[row] / 2 + 1e-9 * abs(value)
        ):
            keep.append(row)
            taken = np.append(taken, value)
    return outcomes.only(keep)


def _rework(route: Route, key: str, attempts: list[Attempt]) -> Outcomes:
    """Each value is an array with a row for each attempt. Its first column is exact, and the others are rounded."""
    shape = (len(attempts), 1 + _SAMPLES)
    rows: dict[Slip, list[int]] = {}
    for row, attempt in enumerate(attempts):
        for slip in attempt:
            rows.setdefault(slip, []).append(row)
    order = {name: index for index, name in enumerate(route.lines)}

    def as_by_hand(line: Working, right: Any, before: Values) -> Any:
        value = np.array(np.broadcast_to(right, shape), dtype=complex)
        if order[line.key] > order[key]:
            return value
        for slip, its_rows in rows.items():
            if line.key in slip.changes:
                value[its_rows] = np.broadcast_to(slip.changes[line.key](value, before), shape)[its_rows]
        if line.key == key or line.is_given:
            return value
        return _rounded(value, _offsets(order[line.key]), is_angle=route.quantities[line.key].unit == "°")

    result = route.evaluate(as_by_hand)[key]
    return Outcomes(attempts, result[:, 0], _deviation(result), _deviation(np.abs(result)))


def _deviation(samples: NDArray[Any]) -> NDArray[np.float64]:
    with np.errstate(all="ignore"):
        return np.nan_to_num(np.sqrt(np.mean(np.abs(samples[:, 1:] - samples[:, :1]) ** 2, axis=1)), posinf=0)


@cache
def _offsets(seed: int) -> NDArray[np.float64]:
    """Two rows of rounding errors, from −½ to ½ of a last place, and the same in every run."""
    generator = np.random.default_rng(seed)
    spread = (np.arange(_SAMPLES) + 0.5) / _SAMPLES - 0.5
    return np.array([[0, *generator.permutation(spread)] for _ in range(2)])


def _rounded(value: NDArray[np.complex128], offsets: NDArray[np.float64], *, is_angle: bool) -> Any:
    size = np.abs(value[:, :1])
    place = ANGLE_STEP_DEG if is_angle else 10 ** (np.floor(np.log10(size)) + 1 - FIGURES)
    is_round = (size == 0) | (np.abs(size / place - np.round(size / place)) < 1e-6)
    stretch = np.where(is_round, 0, place / size) * offsets[0]
    turn = np.where(value[:, :1].imag == 0, 0, np.radians(ANGLE_STEP_DEG)) * offsets[1]
    return value * (1 + stretch + 1j * turn)
