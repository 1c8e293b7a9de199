"""The table of real line types that the lessons offer."""

import csv
import math

from .physics.line import Line
from .resources import shipped

KINDS = ("overhead", "cable")


def line_types(*, kind: str | None = None) -> dict[str, Line]:
    """Real lines by name, each 100 km long at its own frequency; ``line.at`` changes either.

    ``kind`` keeps only the ``"overhead"`` lines or only the ``"cable"`` ones.

    >>> round(line_types()["230 kV overhead"].surge_impedance_ohm)
    380
    """
    if kind is not None and kind not in KINDS:
        raise ValueError(f"kind must be 'overhead' or 'cable', not {kind!r}")
    with (shipped("data") / "line_types.csv").open(encoding="utf-8", newline="") as file:
        return {row["name"]: _line(row) for row in csv.DictReader(file) if kind in (None, row["kind"])}


def _line(row: dict[str, str]) -> Line:
    f_hz = float(row["f_hz"])
    omega = 2 * math.pi * f_hz
    return Line(
        z_ohm_per_km=complex(float(row["r_ohm_per_km"]), omega * float(row["l_mh_per_km"]) * 1e-3),
        y_s_per_km=complex(0, omega * float(row["c_nf_per_km"]) * 1e-9),
        length_km=100,
        f_hz=f_hz,
        rated_kv=float(row["rated_kv"]),
        rating_a=float(row["rating_a"]) if row["rating_a"] else None,
        name=row["name"],
        source=row["source"],
    )
