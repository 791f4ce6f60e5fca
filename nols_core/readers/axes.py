"""Recognising coordinates, by the titles of columns and by how the values are written."""

from __future__ import annotations

import re
from collections.abc import Sequence

#: Patterns of the titles of east and north: in degrees, and on a plane.
_DEGREES = (
    re.compile(
        r"(.* )?(lon|lng|long)( (dd|deg\w*|dec\w*|wgs|num|dms|x|e|w|\d+))*|.*longitud.*|intptlon[g \d]*"
        r"|(.* )?(l(ä|ae)nge(ngrad)?|lengtegraad|długość( geo\w*)?|долгота|经度|経度|경도)"
    ),
    re.compile(
        r"(.* )?lat( (dd|deg\w*|dec\w*|wgs|num|dms|y|n|s|\d+))*|.*latitud.*|intptlat[ \d]*"
        r"|(.* )?(breite(ngrad)?|breedtegraad|szerokość( geo\w*)?|широта|纬度|緯度|위도)"
    ),
)
_PLANE = tuple(
    re.compile(rf"(.* )?({axis}|{word})( ?(coord\w*|pos\w*|k?m|utm))?")
    for axis, word in (("x", "easting"), ("y", "northing"))
)
_UNIT = re.compile(r"\(.*\)|\[.*\]")
_WORD = re.compile(r"[A-Z]?[a-z]+(?![^\W\dA-Z_])|[^\W\d_]+|\d+")
_AMOUNT = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW-])? ?{_AMOUNT} ?[°º]? ?(?:{_AMOUNT} ?['′’] ?(?:{_AMOUNT} ?(?:[\"″”]|''))?)? ?(?P<after>[NSEW])?"
)
_POINT = re.compile(r"(?i)point ?\( ?(\S+) (\S+?) ?\)")


def _words(title: str) -> str:
    """A title as lower-case words, without any unit in brackets.

    >>> _words("stopLat_WGS84 (deg)")
    'stop lat wgs 84'
    """
    return " ".join(_WORD.findall(_UNIT.sub("", title[:100]))).lower()


def axes_among(titles: Sequence[str], in_degrees: bool) -> tuple[list[int], list[int]]:
    """The positions of the titles of east, and of north."""
    words = list(map(_words, titles))
    east, north = _DEGREES if in_degrees else _PLANE
    east_columns = [j for j, title in enumerate(words) if east.fullmatch(title)]
    north_columns = [j for j, title in enumerate(words) if north.fullmatch(title)]
    return east_columns, north_columns


def angle(cell: str) -> float | None:
    """Degrees that are written with a sign of degrees or with a hemisphere.

    >>> angle("48°30'S"), angle("W 2.5"), angle("48.5")
    (-48.5, -2.5, None)
    """
    found = _ANGLE.fullmatch(cell)
    if not found or not re.search("[°ºNSEW]", cell):
        return None
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.groups()[1:4])
    size = degrees + minutes / 60 + seconds / 3600
    return -size if {found["before"], found["after"]} & {"S", "W", "-"} else size


def point_in(cell: str) -> tuple[str, str] | None:
    """East and north of `POINT (x y)`, as GeoPandas and PostGIS write a place."""
    found = _POINT.fullmatch(cell)
    return (found[1], found[2]) if found else None
