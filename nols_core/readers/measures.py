"""What a radius is measured against: distances, or coordinates on a plane or on the globe.

Any numbers could pass for those. So a reading for which neither the file nor the user gives a reason gets a warning,
which names the option that settles it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from ..errors import quoted
from .headers import DEMAND, MISSING
from .notes import RadiusNote, WarningNote, as_format
from .source import Options
from .text import NumberReader, is_number

#: The formats that say what numbers measure.
MEASURES = {
    "distances": "distances",
    "plane": "coordinates on a plane",
    "lat-lon": "degrees of latitude, then longitude",
    "lon-lat": "degrees of longitude, then latitude",
}
COORDINATES = ("plane", "lat-lon", "lon-lat")
DISTANCE = re.compile(
    r"(?i)dist(?!ri)|entfernung|travel|duration|minutes|costs?[_ ]?matrix"
    r"|(?<![a-z])(km|miles?|mins?|metres|meters)(?![a-z\d²])"
)
#: How tables say that there is no way, and that they do not know.
_NO_WAY = {"inf", "+inf", "infinity", "∞", "unreachable", "no route", "-1", "-1.0"}
_UNKNOWN = {"", "-", "–", "—", "x", "null", "none", *MISSING}


def is_distance(cell: str) -> bool:
    """Whether a cell could be in a table of distances: a number, or a word for no way or for not known."""
    return is_number(cell) or cell.lower() in _NO_WAY or cell.lower() in _UNKNOWN


def distance_of(read: NumberReader, cell: str, place: str) -> float:
    """A cell as a distance: infinite where there is no way, and NaN where it is not known."""
    if cell.lower() in _NO_WAY:
        return math.inf
    return math.nan if cell.lower() in _UNKNOWN else read(cell, place)


def note_measure(options: Options, notes: list[str], measure: str, said: str, shown: bool, rivals: list[str]) -> None:
    """Add the note `said` on how the radius was used, as every reader that uses it must.

    Unless the file has `shown` that its numbers are the `measure`, or the user said so, this also adds a warning, which
    offers the formats in `rivals`.
    """
    notes.append(RadiusNote(said))
    if shown or options.format == measure:
        return
    said = f"That the numbers are {MEASURES[measure]} is a guess. To confirm it, give {as_format(measure)}."
    if rivals:
        said += f" If it is wrong, give {' or '.join(map(as_format, rivals))}."
    if {*rivals} & {"lat-lon", "lon-lat"}:
        said += " With degrees, the radius is in km."
    notes.append(WarningNote(said))


def weighing_hint(title: str) -> str:
    return f"To weigh the points by {quoted(title)}, give `weight={title!r}`."


def warn_of_unused_distances(options: Options, notes: list[str], titles: Sequence[str]) -> None:
    """Warn if one of these `titles`, of columns that a reading without a radius left out, speaks of distances."""
    title = next(filter(DISTANCE.search, titles), None)
    also = " A column with each point's demand then weighs it." if any(map(DEMAND.search, titles)) else ""
    if title and options.format is None and not any("`radius=R`" in note for note in notes):
        said = f"The column {quoted(title)} plays no part yet, so every listed pair counts, however far apart."
        notes.append(WarningNote(f"{said} To cover only what lies within a distance, give `radius=R`.{also}"))
