"""A notebook's Markdown as HTML, with its mathematics as MathML, which needs no script and no network."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from ...tutor.typeset import Formula

_WITH_PUNCTUATION = re.compile(r"\(?<math>(?:(?!</math>).)*</math>[.,;:?)]+")


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return Formula(body).mathml.replace('<math displaystyle="true">', "<math>")

    def block_math(self, body: str) -> str:
        # Equations that share a line can each take their own on a phone.
        parts = _side_by_side(body)
        return f'<span class="equation">{"".join(Formula(part).mathml for part in parts)}</span>'

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(rf"\begin{{{name}}}{body}\end{{{name}}}")


def as_html(cell: Mapping[str, Any], folder: Path) -> str:
    """A Markdown cell, holding any pictures that are attached to it or lie in ``folder``."""
    options: dict[str, Any] = {"attachments": cell.get("attachments"), "path": str(folder)}
    renderer = _Renderer(escape=False, embed_images=True, exclude_anchor_links=True, **options)
    html = MarkdownWithMath(renderer=renderer).render(cell["source"])
    return _WITH_PUNCTUATION.sub(r'<span class="unbroken">\g<0></span>', html)


def _side_by_side(latex: str) -> list[str]:
    r"""The equations between each ``\qquad``, unless one of those stands inside a group.

    >>> _side_by_side(r"a = 1, \qquad b = 2"), len(_side_by_side(r"\frac{a \qquad b}{2}"))
    (['a = 1, ', ' b = 2'], 1)
    """
    parts = latex.split(r"\qquad")
    pairs = (("{", "}"), (r"\begin", r"\end"), (r"\left", r"\right"))
    whole = all(part.count(opens) == part.count(closes) for part in parts for opens, closes in pairs)
    return parts if whole else [latex]
