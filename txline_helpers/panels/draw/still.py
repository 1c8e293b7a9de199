"""Marks as a file, drawn by matplotlib. Nothing else in a panel needs it, so it is loaded only for this."""

import io
import threading
from functools import cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image

from .marks import SUB_DROP, Fill, Mark, Path, Points, Stroke, Words, advance, letters

#: matplotlib is not thread-safe, and ipykernel 7 may call a slider's handler while a cell draws.
_LOCK = threading.Lock()


def png(marks: list[Mark], width: float, height: float, below: float, scale: float) -> bytes:
    """The marks from ``below`` pixels under the figure's origin, in a PNG of 256 colours."""
    with _LOCK:
        renderer = RendererAgg(int(width * scale), max(round(height * scale), 1), 72 * scale)
        draw(marks, renderer, Affine2D().translate(0, below).scale(scale))
    size = int(renderer.width), int(renderer.height)
    image = Image.frombytes("RGB", size, bytes(renderer.buffer_rgba()), "raw", "RGBX")
    image = image.quantize(method=Image.Quantize.FASTOCTREE)
    # Averaging takes the paper, which is the colour in the corner, a shade off white.
    palette, paper = image.getpalette() or [], 3 * image.crop((0, 0, 1, 1)).tobytes()[0]
    image.putpalette([*palette[:paper], 255, 255, 255, *palette[paper + 3 :]])
    file = io.BytesIO()
    image.save(file, "png", compress_level=4)
    return file.getvalue()


def draw(marks: list[Mark], renderer: Any, transform: Affine2D) -> None:
    """Hand the marks to one of matplotlib's renderers. Words go as areas, which is many times quicker."""
    for mark in marks:
        context = renderer.new_gc()
        if isinstance(mark, Stroke | Fill) and mark.clip is not None:
            context.set_clip_rectangle(Bbox.from_bounds(*mark.clip).transformed(transform))
        if isinstance(mark, Stroke):
            context.set_foreground((*mark.colour, 1), True)
            context.set_linewidth(mark.width)
            # Butt is the default only until pandapower is imported.
            context.set_capstyle("round" if mark.flow else "butt")
            context.set_dashes(0, mark.dashes or None)
            renderer.draw_path(context, _outline(mark.path), transform)
        elif isinstance(mark, Fill | Words):
            context.set_linewidth(0)
            context.set_snap(False)
            area, opacity = (
                (_lettering(mark), 1) if isinstance(mark, Words) else (_outline(mark.path), mark.opacity)
            )
            renderer.draw_path(context, area, transform, (*mark.colour, opacity))
        context.restore()


def _outline(path: Path) -> Outline:
    """Each gap closes the line before it, if the path is closed, and starts the next."""
    points = np.append(path.points, np.nan)
    gaps = np.isnan(points)
    starts = np.roll(gaps, 1)
    codes = np.where(gaps, Outline.CLOSEPOLY, np.where(starts, Outline.MOVETO, Outline.LINETO))
    kept = ~gaps | (path.closed & ~starts)
    return Outline(np.where(gaps, 0, points)[kept].reshape(-1, 1).view(float), codes[kept])


def _lettering(words: Words) -> Outline:
    outlines, codes, reached = [np.empty(0, complex)], [np.empty(0, Outline.code_type)], 0.0
    for letter, size in letters(words.text):
        outline, code = _glyph(letter, words.bold)
        outlines.append(reached + size * outline - 1j * SUB_DROP * (size < 1))
        codes.append(code)
        reached += size * advance(letter, words.bold)
    points = words.at + words.size * (1j if words.upright else 1) * np.concatenate(outlines)
    return Outline(points.reshape(-1, 1).view(float), np.concatenate(codes))


@cache
def _glyph(letter: str, bold: bool) -> tuple[Points, Any]:
    """A letter's outline at size 1. Every property is given, so that the reader's own settings change nothing."""
    plain: Any = dict.fromkeys(["style", "variant", "stretch"], "normal")
    font = FontProperties(family=["DejaVu Sans"], weight="bold" if bold else "normal", size=14, **plain)
    vertices, codes = text_to_path.get_text_path(font, letter)
    points = np.array(vertices, float).reshape(-1, 2) @ [1, 1j]
    return points / text_to_path.FONT_SCALE, np.array(codes, Outline.code_type)
