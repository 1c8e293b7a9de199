"""Circuit diagrams: the symbols are fixed, and the values move over them."""

from typing import NamedTuple

import numpy as np

from ..formatting import tidy
from ..style import DASHES, look_up
from ..views import Circuit
from .marks import (
    NARROW,
    WHITE,
    Box,
    Fill,
    Mark,
    Points,
    Stroke,
    arrowheads,
    discs,
    ink,
    polygons,
    polylines,
    text_size,
    wrap,
    write,
)

_SIZE = 44  # of a symbol, where there is room
_SHUNT_WIDTH = 0.6  # in symbols' lengths

_TURN, _GAP = np.linspace(0, 1, 25), np.nan
_RING, _SINE = 0.4 * np.exp(2j * np.pi * _TURN), 0.46j * (_TURN - 0.5) + 0.12 * np.sin(2 * np.pi * _TURN)
_COIL = (0.1 - 0.1 * np.exp(-1j * np.pi * _TURN[::3]) + 0.2 * np.arange(4)[:, None] - 0.4).ravel()
#: Each symbol as one line along the real axis, within -0.5 to 0.5. Its leads join its first and last points.
_SYMBOLS: dict[str, Points] = {
    "R": np.array([-0.36, *(0.12 * np.arange(6) - 0.3 + 0.14j * (-1) ** np.arange(6)), 0.36]),
    "L": _COIL.real + 1.5j * _COIL.imag,
    "C": np.array([-0.08, _GAP, -0.08 - 0.26j, -0.08 + 0.26j, _GAP, 0.08 - 0.26j, 0.08 + 0.26j, _GAP, 0.08]),
    "Z": np.array([-0.38, -0.38 + 0.16j, 0.38 + 0.16j, 0.38 - 0.16j, -0.38 - 0.16j, -0.38, _GAP, 0.38]),
    "~": np.array([-0.4, _GAP, *_RING, _GAP, *_SINE, _GAP, 0.4]),
    "≈": np.array([-0.4, _GAP, *_RING, _GAP, *(1j * _SINE), _GAP, 0.4]),
    "=": np.array([-0.08, _GAP, -0.08 - 0.34j, -0.08 + 0.34j, _GAP, 0.08 - 0.16j, 0.08 + 0.16j, _GAP, 0.08]),
    "8": np.array([-0.44, _GAP, *(0.7 * _RING - 0.16), _GAP, *(0.7 * _RING + 0.16), _GAP, 0.44]),
    "/": np.array([*(_RING / 8 - 0.35), 0.27 + 0.36j, _GAP, *(_RING / 8 + 0.35)]),
    "-": np.array([*(_RING / 8 - 0.35), 0.3, _GAP, *(_RING / 8 + 0.35)]),
    ".": np.array([-0.5, _GAP, -0.31, -0.23, _GAP, -0.04, 0.04, _GAP, 0.23, 0.31, _GAP, 0.5]),
}
#: For each kind of part, its symbols from the left (small letters are shunt branches), and its share of the width.
_KINDS = {
    **{f"series {name}": (name, 0.8 + 0.2 * len(name)) for name in ("R", "L", "C", "RL", "RC")},
    **{f"shunt {name}": (name.lower(), 0.4 + 0.2 * len(name)) for name in ("R", "L", "C", "RL", "RC")},
    "series box": ("Z", 1.0),
    "shunt box": ("z", 0.6),
    "transformer": ("T", 0.8),
    "slice": ("RLc", 1.2),
    "leaky slice": ("RLrc", 1.5),
    "pi": ("cRLc", 1.5),
    "dots": (".", 0.4),
    "line": ("RLcRLc.RLc", 3.0),
    "two-port": ("", 1.2),
}
_USUAL = {"Vs": "V_s", "Is": "I_s", "Vr": "V_r", "Ir": "I_r"}  # the default text at the ends
_ENDS = {"source": "~", "battery": "=", "load": "Z", "short": "", "open": None}
_ENDS |= {name: name for name in ("R", "L", "C", "RL")}


def branch(letters: str, start: complex, end: complex, size: float = _SIZE) -> Points:
    """A wire with symbols in a row at its middle, as one line with gaps."""
    length, count = abs(end - start), len(letters)
    size = min(size, length / max(count, 1))
    is_level = abs((end - start).real) > abs((end - start).imag)
    letters = letters.replace("~", "≈") if is_level else letters  # a source's wave is level either way
    along = [_SYMBOLS[letter] + index - (count - 1) / 2 for index, letter in enumerate(letters)]
    drawn = (start + end) / 2 + (end - start) / length * size * np.concatenate([[], *along])
    return np.array([start, *drawn, end])


class Schematic(NamedTuple):
    """The symbols of a circuit in a box of the figure. Equal schematics share a background."""

    box: Box
    kinds: tuple[str, ...]
    shades: tuple[str, ...]
    start: str
    end: str

    @property
    def is_narrow(self) -> bool:
        """If so, the figures of the two ends stand under the loop, and not beside it."""
        return self.box.width < NARROW

    @property
    def loop(self) -> Box:
        """The rectangle that the phase and neutral wires run round."""
        return self.box.inset(22, 42, 22, 38) if self.is_narrow else self.box.inset(104, 10, 104, 30)

    def slots(self) -> list[Box]:
        """The stretch of the loop that each part has, from the left."""
        shares = np.array([look_up("kind", kind, _KINDS)[1] for kind in self.kinds])
        for_a_current = 26 if self.is_narrow else 78
        room = self.loop.inset(for_a_current, 0, for_a_current, 0)
        widths = room.width * shares / (shares.sum() or 1)
        lefts = room.left + widths.cumsum() - widths
        return [room._replace(left=left, width=width) for left, width in zip(lefts, widths, strict=True)]

    def marks(self) -> list[Mark]:
        """The wires and the symbols."""
        loop, black = self.loop, ink("black")
        top, bottom = 1j * loop.top, 1j * loop.bottom
        under: list[Mark] = []
        over: list[Mark] = []
        lines, joints = [], []
        reached, smallest = {top: loop.left, bottom: loop.left}, float(_SIZE)

        def lay(wire: complex, letter: str, left: float, right: float) -> None:
            lines.append(np.array([reached[wire], left]) + wire)
            if letter:
                lines.append(branch(letter, left + wire, right + wire))
            reached[wire] = right

        for kind, shade, slot in zip(self.kinds, self.shades, self.slots(), strict=True):
            letters = _KINDS[kind][0]
            widths = [_SHUNT_WIDTH if letter.islower() else 1 for letter in letters]
            size = min(_SIZE, 0.96 * slot.width / (sum(widths) or 1))
            spare = (slot.width - (size * sum(widths) if letters else min(218, 0.8 * slot.width))) / 2
            x, smallest = slot.left + spare, min(smallest, size)
            outline = slot.inset(spare - 5, -8, spare - 5, -10 if letters else -8).outline()
            if shade or kind == "line":
                under.append(Fill(polygons(outline), ink(shade or "sky"), 0.2 if shade else 0.1))
            if kind == "line":
                under.append(Stroke(polygons(outline), ink("grey"), 1, DASHES["dotted"]))
            elif kind == "two-port":
                over += [Fill(polygons(outline), WHITE), Stroke(polygons(outline), black, 1.6)]
            for letter, width in zip(letters, widths, strict=True):
                middle = x + size * width / 2
                if letter.islower():
                    lines.append(branch(letter.upper(), middle + top, middle + bottom, size))
                    joints += [middle + top, middle + bottom]
                elif letter == "T":
                    for side, wire, other in ((-1, top, bottom), (1, bottom, top)):
                        lay(wire, "", middle - 13, middle + 13)
                        lines.append(branch("L", middle + 13 * side + wire, middle + 13 * side + other))
                        lines.append(middle + 2 * side + 1j * loop.centre.imag + np.array([-19j, 19j]))
                else:
                    for wire in (top, bottom) if letter == "." else (top,):
                        lay(wire, letter, x, x + size)
                x += size * width
        for wire in (top, bottom):
            lay(wire, "", loop.right, loop.right)
        for field, name, x in (("start", self.start, loop.left), ("end", self.end, loop.right)):
            if (symbols := look_up(field, name, _ENDS)) is None:
                rings = discs([x + top, x + bottom], 3.6)
                over += [Fill(rings, WHITE), Stroke(rings, black, 1.4)]
            else:
                lines.append(branch(symbols, x + top, x + bottom))
        over += [Fill(discs(joints, min(2.6, smallest / 7)), black)] if joints else []
        return [*under, Stroke(polylines(*lines), black, 1.6 if smallest > 20 else 1.1), *over]


def fixed(view: Circuit, box: Box) -> Schematic:
    """The symbols of ``view``."""
    kinds, shades = tuple(part.kind for part in view.parts), tuple(part.shade for part in view.parts)
    return Schematic(box, kinds, shades, view.start, view.end)


def moving(view: Circuit, schematic: Schematic) -> list[Mark]:
    """The text, and an arrow for each current."""
    loop, size = schematic.loop, 11.5 if schematic.is_narrow else 13
    middle, wire = 1j * loop.centre.imag, 1j * loop.top
    marks, heads = _ends(view, schematic)
    for part, slot in zip(view.parts, schematic.slots(), strict=True):
        x, room = slot.centre.real, max(slot.width - 4, 44) if schematic.is_narrow else np.inf
        label, current, voltage = (
            _broken(text, room, size) for text in (part.label, part.current, part.voltage)
        )
        if part.kind == "two-port":
            marks += write(x + middle, label, size=size)
            continue
        if not part.kind.startswith("shunt"):
            marks += write(x + wire + 13j + 0.5j * text_size(label, size).imag, label, size=size)
            under = x + wire - 13j - 0.5j * text_size(current, size).imag
            marks += write(under, current and f"{current} →", "red", size=size)
            continue
        # A shunt's text goes towards the middle of the circuit, under the series parts, where there is room.
        side = -1 if x > loop.centre.real + 1 else 1
        beside = x + side * (15 + 13 * (len(_KINDS[part.kind][0]) - 1))
        marks += write(beside + middle - 1j, label, align=(1 - side) / 2, size=size)
        marks += write(x + wire + 8j + 0.5j * text_size(voltage, size).imag, voltage, "blue", size=size)
        if current:
            heads.append((complex(beside - 15 * side, loop.bottom + 10), -1j))
            if (
                0 < side * (loop.centre.real - beside) < text_size(current, size).real
            ):  # it would meet its twin
                current = current.replace(" ∠", "\n∠")
            marks += write(complex(beside, loop.bottom + 17), current, "red", (1 - side) / 2, size)
    if heads:
        tips, directions = zip(*heads, strict=True)
        marks.append(Fill(arrowheads(tips, directions, 11), ink("red")))
    return marks


def _ends(view: Circuit, schematic: Schematic) -> tuple[list[Mark], list[tuple[complex, complex]]]:
    """The voltage and the current at each end; and the tip and the direction of each current's arrowhead."""
    loop, box = schematic.loop, schematic.box
    marks: list[Mark] = []
    heads = []
    ends = ((view.vs, view.i_s, view.start, loop.left, -1), (view.vr, view.ir, view.end, loop.right, 1))
    for given_voltage, given_current, name, x, side in ends:
        voltage, current = (tidy(_USUAL.get(text, text)) for text in (given_voltage, given_current))
        tip = complex(x - side * (15 if schematic.is_narrow else 29) + 5, loop.top)
        heads += [(tip, 1 + 0j)] * bool(current)
        if schematic.is_narrow:
            corner = complex(box.centre.real + side * (box.width / 2 - 6), loop.bottom - 14)
            symbol, has_value, _ = current.partition(" = ")
            marks += write(tip - 5 + 8 * side + 16j, symbol, "red", size=11.5)
            for text, colour, drop in ((voltage, "blue", 0), (has_value and current, "red", 16j)):
                marks += write(corner - drop, text, colour, (1 + side) / 2, 11.5)
        else:
            beside = complex(x + side * (21 if name in ("source", "battery") else 13), loop.centre.imag)
            marks += write(beside, _stacked(voltage), "blue", (1 - side) / 2, 13)
            marks += write(tip - 5 + 16j, current, "red", size=13)
    return marks, heads


def _broken(text: str, width: float, size: float) -> str:
    """On two lines, if one would be wider than ``width``."""
    if "\n" in text or text_size(tidy(text), size).real <= width:
        return tidy(text)
    first, _, rest = wrap(tidy(text), max(width, text_size(tidy(text), size).real * 0.62), size).partition(
        "\n"
    )
    return f"{first}\n{' '.join(rest.split())}".strip()


def _stacked(text: str) -> str:
    """``Vs = 155.4 ∠ 23.6° kV`` on three lines, to fit beside the source or the load."""
    name, _, value = tidy(text).partition(" = ")
    size, _, angle = value.partition(" ∠ ")
    angle, _, unit = angle.partition(" ")
    return "\n".join(line for line in (name, f"{size} {unit}".strip(), angle and f"∠ {angle}") if line)
