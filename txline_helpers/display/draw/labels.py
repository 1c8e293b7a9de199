"""Direct labels that keep clear of the lines, of each other and of the frame."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..formatting import tidy
from .marks import Box, Mark, Points, text_size, write

_SPACING = 5  # pixels between the points that stand for a line
_GAPS = np.array([3, 16, 34, 56])  # between a label and what it names, nearest first
_COMPASS = np.exp(1j * np.radians([45, 135, -45, -135, 90, -90, 0, 180]))


class _Wish(NamedTuple):
    text: str
    colour: str
    anchors: Points
    sides: Points


def trace(points: Points) -> Points:
    """Evenly spaced points along a line that may have gaps."""
    steps = np.abs(np.diff(points))
    run = np.concatenate([[0], np.cumsum(np.where(np.isnan(steps), 0, steps))])
    even = np.interp(np.linspace(0, run[-1], 2 + min(int(run[-1] / _SPACING), 2000)), run, points)
    return np.asarray(even[~np.isnan(even)], complex)


class Labeller:
    """Collects the lines of one view and the labels wanted, then gives each label the best free place."""

    def __init__(self, box: Box) -> None:
        self._box = box
        self._ink: list[Points] = [np.empty(0, complex)]
        self._wishes: list[_Wish] = []

    def avoid(self, points: Points) -> None:
        """Keep labels off these points."""
        self._ink.append(points)

    def beside(self, text: str, colour: str, anchors: ArrayLike, sides: ArrayLike) -> None:
        """Label one of ``anchors``, best first, on the side given by the unit vector that goes with it."""
        if text:
            at, towards = np.broadcast_arrays(np.asarray(anchors, complex), np.asarray(sides, complex))
            self._wishes.append(_Wish(tidy(text), colour, at.ravel(), towards.ravel()))

    def around(self, text: str, colour: str, point: complex, radius: float) -> None:
        """Label a point, on any side."""
        self.beside(text, colour, point + radius * _COMPASS, _COMPASS)

    def along(self, text: str, colour: str, traced: Points, places: ArrayLike) -> None:
        """Label a traced line, on either side, at one of ``places`` (0 is its start and 1 its end)."""
        if len(traced) > 1:
            index = (np.asarray(places) * (len(traced) - 2)).round().astype(int)
            normal = 1j * np.exp(1j * np.angle(traced[index + 1] - traced[index]))
            self.beside(text, colour, traced[index, None], normal[:, None] * np.array([1, -1]))

    def marks(self) -> list[Mark]:
        """The labels. Those asked for first choose first."""
        ink = np.concatenate(self._ink)
        ink_x, ink_y = ink.real.astype(np.float32), ink.imag.astype(np.float32)
        centres, halves = np.empty(0, complex), np.empty(0, complex)
        words: list[Mark] = []
        for text, colour, anchors, sides in self._wishes:
            half = text_size(text) / 2 + 1
            reach = np.abs(sides.real) * half.real + np.abs(sides.imag) * half.imag
            wanted = (anchors + sides * (reach + _GAPS[:, None])).ravel()
            x = np.clip(wanted.real, self._box.left + half.real + 2, self._box.right - half.real - 2)
            y = np.clip(wanted.imag, self._box.bottom + half.imag + 1, self._box.top - half.imag - 1)
            cost = (np.linspace(0, 1.5, len(anchors)) + _GAPS[:, None] / 8).ravel()
            cost += np.abs(x + 1j * y - wanted) / 25
            near_x = np.abs(ink_x - x[:, None].astype(np.float32)) < half.real
            near_y = np.abs(ink_y - y[:, None].astype(np.float32)) < half.imag
            cost += 2 * np.sqrt(np.count_nonzero(near_x & near_y, axis=1))
            clash_x = np.abs(centres.real - x[:, None]) < halves.real + half.real + 4
            clash_y = np.abs(centres.imag - y[:, None]) < halves.imag + half.imag
            cost += 1000 * (clash_x & clash_y).any(axis=1)
            best = int(cost.argmin())
            centres, halves = np.append(centres, complex(x[best], y[best])), np.append(halves, half)
            words += write(centres[-1], text, colour)
        return words
