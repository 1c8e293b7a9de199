"""A notebook's Markdown as HTML, with its mathematics as MathML, which needs no script and no network."""

import re
from collections.abc import Mapping
from typing import Any

import mistune
from nbconvert.filters.markdown_mistune import IPythonRenderer

from ...tutor.typeset import Formula

_CODE_OR_MATHS = re.compile(
    r"""(?P<ticks>`+).*?(?P=ticks) | \\\$
    | \$\$(?P<display>.+?)\$\$
    | \$(?P<inline>(?:(?!\n\s*\n)(?:[^$\\]|\\.))+)\$
    | (?P<environment>\\begin\{(?P<name>[a-z]+\*?)\}.*?\\end\{(?P=name)\})""",
    re.DOTALL | re.VERBOSE,
)
_PLACE = re.compile("\ue000([0-9]+)\ue001")
_WITH_PUNCTUATION = re.compile(r"\(?<math>(?:(?!</math>).)*</math>[.,;:?)]+")


def as_html(cell: Mapping[str, Any]) -> str:
    """A Markdown cell, holding any pictures that are attached to it.

    As in JupyterLab, the mathematics is set aside first, so that a ``|`` in it does not end a table's cell.
    """
    formulas = []

    def set_aside(found: re.Match[str]) -> str:
        latex = found["display"] or found["environment"]
        if not latex and not found["inline"]:
            return found[0]
        formulas.append(_displayed(latex) if latex else _inline(found["inline"]))
        return f"\ue000{len(formulas) - 1}\ue001"

    # Not embed_images: it parses each piece of HTML alone, which closes a fold before its content.
    renderer = IPythonRenderer(escape=False, exclude_anchor_links=True, attachments=cell.get("attachments"))
    markdown = mistune.create_markdown(renderer=renderer, plugins=["strikethrough", "table", "url"])
    html = str(markdown(_CODE_OR_MATHS.sub(set_aside, cell["source"].replace("\ue000", ""))))
    html = _PLACE.sub(lambda place: formulas[int(place[1])], html)
    return _WITH_PUNCTUATION.sub(r'<span class="unbroken">\g<0></span>', html)


def _inline(latex: str) -> str:
    return Formula(latex).mathml.replace('<math displaystyle="true">', "<math>")


def _displayed(latex: str) -> str:
    """Equations that share a line are typeset apart, so that each can take its own on a phone."""
    return f'<span class="equation">{"".join(Formula(part).mathml for part in _side_by_side(latex))}</span>'


def _side_by_side(latex: str) -> list[str]:
    r"""The equations between each ``\qquad``, unless one of those stands inside a group.

    >>> _side_by_side(r"a = 1, \qquad b = 2"), len(_side_by_side(r"\frac{a \qquad b}{2}"))
    (['a = 1, ', ' b = 2'], 1)
    """
    parts = latex.split(r"\qquad")
    pairs = (("{", "}"), (r"\begin", r"\end"), (r"\left", r"\right"))
    whole = all(part.count(opens) == part.count(closes) for part in parts for opens, closes in pairs)
    return parts if whole else [latex]
