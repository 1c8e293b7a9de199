"""Taking out of a notebook the prompts to run it, which a reader of the book cannot follow."""

import base64
import io
import re

from nbformat import NotebookNode
from PIL import Image

_IN_PROSE = re.compile(
    r"""[ ]?(?: Choose[ ]\*\*Run[ ]▸[ ]Run[ ]All[ ]Cells\*\*[^.\n]*\.(?:[ ]After[ ]that[^.\n]*\.)?
    | If[ ][^.\n]*`No[ ]module[ ]named[ ]'txline_helpers'`.*?restart[ ]the[ ]kernel\.
    | Press[ ](?:▶|play)[^.\n]*\.
    | Type[ ]an[ ]answer[^.\n]*press[ ]Enter\.(?:[ ]If[ ]it[ ]is[ ]wrong[^.\n]*\.)? )""",
    re.VERBOSE,
)
_IN_OUTPUT = re.compile(r'<p class="tx-source">Run All [^<]*</p>| Run All to use it\.')
#: A still's hint stands alone on its last line, and starts and ends within these shares of its width.
_HINT_STARTS, _HINT_ENDS = (0.81, 0.87), (0.98, 0.99)


def drop_prompts(notebook: NotebookNode) -> None:
    """From its prose, its exercises and its panels' stills."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _IN_PROSE.sub("", cell.source)
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            if "text/html" in data:
                data["text/html"] = _IN_OUTPUT.sub("", data["text/html"])
            if "image/png" in data and "alt" in output.metadata.get("image/png", {}):
                data["image/png"] = _without_hint(data["image/png"])


def _without_hint(png: str) -> str:
    """The hint is drawn into the picture, so its line is cut off. Any other picture comes back as it is."""
    try:
        picture = Image.open(io.BytesIO(base64.b64decode(png)))
        ink = picture.convert("L").point(lambda grey: grey < 240)
    except (OSError, ValueError):
        return png
    width, top = picture.width, (ink.getbbox() or (0, 0, 0, 0))[3]
    while top and ink.crop((0, top - 1, width, top)).getbbox():
        top -= 1
    left, _, right, _ = ink.crop((0, top, width, picture.height)).getbbox() or (0, 0, 0, 0)
    is_hint = (
        _HINT_STARTS[0] < left / width < _HINT_STARTS[1] and _HINT_ENDS[0] < right / width < _HINT_ENDS[1]
    )
    if not (top and is_hint):
        return png
    file = io.BytesIO()
    picture.crop((0, 0, width, top)).save(file, "png")
    return base64.b64encode(file.getvalue()).decode()
