"""Judging a typed answer: right, a named slip, another method, or honestly not recognised."""

import cmath
import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import rework
from .answers import Verdict, gaps, readings_of, scaled, unreadable
from .case import Case
from .errors import ProblemError
from .figures import simplified
from .line_data import MODEL_NAMES
from .quantities import PHASOR_OF, Quantity
from .reading import Reading
from .rework import Attempt, Outcomes, named
from .route import Route
from .slips import DESCRIPTIONS, Slip, habits_for, slips_for

# How far an answer may lie from a value, beyond the rounding of its own digits. Each is a number of standard
# deviations of the scatter that four-figure work gives that value, and a least share of the value itself.
#: Right, whatever else lies near.
SURELY_RIGHT = (3.0, 2e-4)
#: Right, if no slip lies nearer: three-figure work, or 1.73 for √3.
ROUGHLY_RIGHT = (10.0, 4e-3)
#: A single slip; and two together, which are so many that only a close match means anything.
ONE_SLIP = (2.0, 1e-4)
TWO_SLIPS = (1.0, 0.0)
#: The share of the numbers near an answer that pairs of slips may claim. Rarer pairs beyond it are not named.
PAIR_SHARE = 0.006

_UNDEFINED = ("undefined", "not defined", "none", "n/a", "infinite", "infinity", "∞", "")


@dataclass(frozen=True)
class WrongAnswer:
    """What one slip gives, in the answer's own unit, and what to say to the student who got it."""

    slip: str
    message: str
    value: complex


@dataclass(frozen=True)
class _Fit:
    """A reading against every attempt's value. ``taken`` says how it was understood, if there was a choice."""

    reading: Reading
    taken: str
    attempts: list[Attempt]
    values: Any
    scatter: Any
    lacks_angle: bool

    def within(self, window: tuple[float, float]) -> Any:
        return gaps(self.reading, self.values) <= self.width(window)

    def width(self, window: tuple[float, float]) -> Any:
        return np.maximum(window[0] * self.scatter, window[1] * np.abs(self.values)) + 1e-13

    @property
    def distances(self) -> Any:
        return np.abs(self.values - self.reading.value)


class Checker:
    """Checks answers to one problem. ``right`` holds the physics' own answers, in base units."""

    def __init__(self, case: Case, route: Route, right: dict[str, complex]) -> None:
        self._case, self._route, self._right = case, route, right
        self._slips, self._habits = slips_for(case, route), habits_for(case)
        self._singles: dict[str, Outcomes] = {}
        self._pairs: dict[str, Outcomes] = {}

    def check(self, key: str, text: object, settled: Collection[str] = ()) -> Verdict:
        """``settled`` are the quantities that the student already has right."""
        quantity = self._route.quantities[key]
        if not cmath.isfinite(self._right[key]):
            is_right = simplified(str(text)[:50]) in _UNDEFINED and bool(str(text).strip())
            return Verdict(
                is_right, None, f"{quantity.name} is undefined here, since it would divide by zero."
            )
        try:
            readings = [self._signed(key, reading) for reading in readings_of(text, quantity.unit)]
        except ProblemError as error:
            return unreadable(error)
        if readings[0].form != "real":
            key = PHASOR_OF.get(key, key)
        fits = [fit for reading in readings for fit in self._fits(key, reading, self._single_outcomes(key))]
        return (
            self._one_of(key, fits)
            or self._near_miss(key, readings[0])
            or self._two_slips(key, readings[0])
            or self._not_recognised(key, readings[0], settled)
        )

    def wrong_answers(self, key: str) -> list[WrongAnswer]:
        """Each single slip and other method that changes this answer, commonest first."""
        outcomes, quantity = self._single_outcomes(key), self._route.quantities[key]
        values = outcomes.exact / quantity.scale
        if not self._is_complex(key):
            values = np.abs(values) if key == "pf_s" else values.real
        wrong = zip(outcomes.attempts[1:], values[1:].tolist(), strict=True)
        return [WrongAnswer(attempt[0].name, self._diagnosis(attempt), value) for attempt, value in wrong]

    def _single_outcomes(self, key: str) -> Outcomes:
        if key not in self._singles:
            self._singles[key] = rework.singles(self._route, key, self._slips, self._habits)
            self._singles[key].exact[0] = self._right[key]
        return self._singles[key]

    def _is_complex(self, key: str) -> bool:
        return self._route.quantities[key].is_phasor or self._route.quantities[key].is_complex

    def _signed(self, key: str, reading: Reading) -> Reading:
        quantity = self._route.quantities[key]
        if quantity.unit == "Mvar" and "leading" in reading.words:
            reading = replace(reading, value=-abs(reading.value))
        if quantity.unit in ("MW", "Mvar", "MVA") and "phase" in reading.words and key != "load_mva":
            reading = scaled(reading, self._case.phases)
        if key in ("A", "D"):  # every line's A is near 1, so 1.0 must not pass for 0.96
            second = reading.slack[1] if reading.form == "polar" else min(reading.slack[1], 0.005)
            reading = replace(reading, slack=(min(reading.slack[0], 0.005), second))
        return reading

    def _fits(self, key: str, reading: Reading, outcomes: Outcomes) -> list[_Fit]:
        """One for each way to take the reading."""
        quantity = self._route.quantities[key]
        exact, scattered = outcomes.exact, outcomes.scattered
        size_only = reading.form == "real" and (self._is_complex(key) or key == "pf_s")
        if size_only:
            exact, scattered = np.abs(exact), np.abs(scattered)
        with np.errstate(all="ignore"):
            scatter = np.nan_to_num(
                np.sqrt(np.mean(np.abs(scattered - exact[:, None]) ** 2, axis=1)), posinf=0
            )
        lacks_angle = size_only and abs(cmath.phase(self._right[key])) > 1e-4 and self._is_complex(key)
        return [
            _Fit(reading, taken, outcomes.attempts, exact * factor, scatter * abs(factor), lacks_angle)
            for factor, taken in self._conventions(key, quantity, reading)
        ]

    def _conventions(self, key: str, quantity: Quantity, reading: Reading) -> list[tuple[complex, str]]:
        if not quantity.basis or self._case.phases == 1:
            return [(1, "")]
        per_phase = 1 if quantity.basis == "phase" else 1 / math.sqrt(3)
        ways: dict[str, list[tuple[complex, str]]] = {
            "phase": [(per_phase, "per phase")],
            "line": [(per_phase * math.sqrt(3), "line to line")],
        }
        if reading.form != "real":
            ways["line"].append(
                (cmath.rect(per_phase * math.sqrt(3), math.pi / 6), "line to line, 30° ahead")
            )
        if said := [word for word in ways if word in reading.words]:
            return ways[said[0]]
        if self._route.lines[key.replace("_phasor", "")].is_given if key in PHASOR_OF.values() else False:
            return ways["phase"]  # dividing by √3 is all that this line asks
        return ways[quantity.basis] + ways["line" if quantity.basis == "phase" else "phase"]

    def _one_of(self, key: str, fits: list[_Fit]) -> Verdict | None:
        """The right answer or a single slip, whichever lies nearest."""
        for fit in fits:
            if fit.within(SURELY_RIGHT)[0]:
                return self._right_verdict(key, fit)
        rough = (ROUGHLY_RIGHT[0], ROUGHLY_RIGHT[1] / 10 if key in ("A", "D") else ROUGHLY_RIGHT[1])
        matches = [(fit.distances[0], 0, fit) for fit in fits if fit.within(rough)[0]]
        for fit in fits:
            matches += [
                (fit.distances[index], index, fit) for index in np.flatnonzero(fit.within(ONE_SLIP)) if index
            ]
        if not matches:
            return None
        nearest, index, fit = min(matches, key=lambda match: match[0])
        if index == 0:
            return self._right_verdict(key, fit)
        # Slips that the typed digits cannot separate are taken commonest first.
        margin = nearest + fit.scatter[index] + fit.reading.slack[0]
        tied = sorted(
            (each.attempts[at] for gap, at, each in matches if at and gap <= margin), key=lambda a: a[0].rank
        )
        return self._slip_verdict(tied, fit.taken)

    def _right_verdict(self, key: str, fit: _Fit) -> Verdict:
        message = f"Right, taken as {fit.taken}." if fit.taken else "Right."
        if key == "pf_s" and self._case.point and self._case.point.pf_s < 0.9995:
            sense = "lagging" if self._case.point.lagging_s else "leading"
            if not fit.reading.words & {"lagging", "leading"}:
                return Verdict(
                    True, None, "The figure is right. Now say whether it is lagging or leading.", False
                )
            if sense not in fit.reading.words:
                advice = "The figure is right, but lagging and leading are the wrong way round. Which is ahead, Vs or Is?"
                return Verdict(False, "lagging_for_leading", advice)
        if fit.lacks_angle:
            return Verdict(True, None, f"{message} That is its size: now add its angle.", complete=False)
        twins = [fit.attempts[index][0] for index in np.flatnonzero(fit.within(ONE_SLIP)) if index]
        if twins:
            message += f" Within rounding, it cannot be told apart from {self._what_gives(twins[0])}."
        return Verdict(True, None, message)

    def _slip_verdict(self, tied: list[Attempt], taken: str) -> Verdict:
        slip = tied[0][0]
        if (
            slip.name in ("exact_model", "nominal_pi_model", "nominal_t_model")
            and "model" not in self._case.texts
        ):
            return Verdict(
                True, None, f"Right by another method, {DESCRIPTIONS[slip.name]}: the problem names none."
            )
        message = self._diagnosis(tied[0]) + (f" (Your answer was taken as {taken}.)" if taken else "")
        if other := next((attempt[0] for attempt in tied if attempt[0].name != slip.name), None):
            message += f" Within rounding, it cannot be told apart from {self._what_gives(other)}."
        return Verdict(False, slip.name, message)

    def _near_miss(self, key: str, reading: Reading) -> Verdict | None:
        """The right digits, with the wrong prefix or the wrong convention."""
        outcomes, quantity = self._single_outcomes(key), self._route.quantities[key]

        def fits_right(other: Reading) -> bool:
            return any(fit.within(SURELY_RIGHT)[0] for fit in self._fits(key, other, outcomes))

        if not reading.unit and quantity.unit == "%" and fits_right(scaled(reading, 100)):
            return Verdict(True, None, "Right, taken as a fraction and not in per cent.")
        if not reading.unit and quantity.scale > 1 and fits_right(scaled(reading, 1 / quantity.scale)):
            return Verdict(True, None, f"Right, taken in {quantity.base}. Write the unit too.")
        if not reading.unit and key == "pf_s" and fits_right(scaled(reading, 0.01)):
            return self._one_of(key, self._fits(key, scaled(reading, 0.01), outcomes))
        if quantity.unit and any(fits_right(scaled(reading, factor)) for factor in (1e-6, 1e-3, 1e3, 1e6)):
            return Verdict(
                False,
                "unit_prefix",
                "The digits are right, but not the power of ten: check the unit's prefix.",
            )
        if (
            reading.words & {"line", "phase"}
            and quantity.basis
            and fits_right(replace(reading, words=frozenset()))
        ):
            advice = "That is √3 out: it is labelled per phase but is line to line, or the other way round."
            return Verdict(False, "line_voltage_as_phase", advice)
        return None

    def _two_slips(self, key: str, reading: Reading) -> Verdict | None:
        if key not in self._pairs:
            self._pairs[key] = rework.pairs(self._route, key, self._single_outcomes(key))
        for fit in self._fits(key, reading, self._pairs[key]):
            # What share of the numbers within 20 % would the pairs so far have claimed by chance?
            reach = 0.2 * abs(reading.value) + 1e-30
            shares = (fit.width(TWO_SLIPS) + reading.slack[0]) / reach
            claimed = np.cumsum(
                np.where(fit.distances < reach, shares ** (1 if reading.form == "real" else 2), 0)
            )
            for index in np.flatnonzero(fit.within(TWO_SLIPS) & (claimed - shares <= PAIR_SHARE))[:1]:
                attempt = fit.attempts[index]
                return Verdict(False, " + ".join(slip.name for slip in attempt), self._diagnosis(attempt))
        return None

    def _not_recognised(self, key: str, reading: Reading, settled: Collection[str]) -> Verdict:
        needed = self._route.leading_to([key], as_shown=self._case.line.model == "short")
        open_lines = (
            line for line in self._route.lines.values() if line.key in needed and line.key not in settled
        )
        first = next((line for line in open_lines if line.is_asked), self._route.lines[key])
        message = "Not right, and not recognised as any usual slip."
        if reading.form != "real":
            size = replace(reading, value=abs(reading.value), form="real", slack=(reading.slack[0], 0))
            if any(fit.within(SURELY_RIGHT)[0] for fit in self._fits(key, size, self._single_outcomes(key))):
                reference = (
                    " Angles are measured from the given voltage."
                    if self._route.quantities[key].is_phasor
                    else ""
                )
                return Verdict(
                    False,
                    None,
                    f"The size is right, but the angle is not recognised.{reference} {_look(self._route.lines[key].stage.title)}",
                )
        return Verdict(False, None, f"{message} The first step to check is “{first.stage.title}”.")

    def _what_gives(self, slip: Slip) -> str:
        words = DESCRIPTIONS[slip.name]
        return (
            f"what {words} gives"
            if slip.is_method
            else f"the answer when {words.split('. ')[0].split(': ')[0]}"
        )

    def _diagnosis(self, attempt: Attempt) -> str:
        slips = named(attempt)
        titles = dict.fromkeys(self._route.lines[next(iter(slip.changes))].stage.title for slip in slips)
        first, *second = (DESCRIPTIONS[slip.name] for slip in slips)
        if slips[0].is_method:
            own = (
                "the full phasor sum"
                if slips[0].name == "approximate_drop"
                else f"the {MODEL_NAMES[self._case.line.model or '']} model"
            )
            return f"That is another method's answer: it comes from {first}. This problem is worked by {own}. {_look(*titles)}"
        if second:
            return f"Two slips together give that. First, {first}. Second, {second[0]}. {_look(*titles)}"
        return f"That is the answer when {first}. {_look(*titles)}"


def _look(*titles: str) -> str:
    return "Look again at " + " and at ".join(f"“{title}”" for title in titles) + "."
