"""Checks on the pieces of a document. Each takes `place`, the words with which its error message starts."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction
from numbers import Integral, Real
from operator import itemgetter
from typing import Any

import numpy as np

from .. import limits
from ..coefficients import Floats
from ..errors import InstanceError, number, quoted, suggestion
from ..instance import PackedList

_CONTROL = re.compile("[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_EXACT = re.compile(r"[+-]?([0-9]{1,40}(/[0-9]{1,40}|\.[0-9]{0,40})?|\.[0-9]{1,40})([eE][+-]?[0-9]{1,2})?")
_MAX_NUMBERED_NAME = 10**18  # an integer below this may stand for the name that is its digits
FROM_PYTHON = "A document holds only what JSON can. For Python's sets and numbered names, use nols_core.coverage."


def mapping(value: Any, place: str) -> Mapping[Any, Any]:
    """`value`, which must be a mapping."""
    if not isinstance(value, Mapping):
        raise InstanceError(f"{place}: expected an object in {{…}}, found {quoted(value)}.")
    return value


def listing(value: Any, place: str, limit: int = limits.CELLS) -> Sequence[Any]:
    """`value` as a list or a tuple of at most `limit` entries. An array is converted."""
    if isinstance(value, np.ndarray) and value.ndim:
        value = value.tolist()
    if isinstance(value, PackedList):
        value = value.to_list()
    if not isinstance(value, list | tuple):
        advice = f" {FROM_PYTHON}" if isinstance(value, set | frozenset) else ""
        raise InstanceError(f"{place}: expected a list in […], found {quoted(value)}.{advice}")
    limits.require(len(value), limit, f"the length of {place}")
    return value


def section(value: Any, place: str, required: Sequence[str], optional: Sequence[str] = ()) -> Mapping[str, Any]:
    """An object with its required keys. Other keys are kept, unless one looks like a misspelling."""
    found = mapping(value, place)
    absent = [key for key in (*required, *optional) if key not in found]
    for key in found.keys() - {*required, *optional}:
        if close := get_close_matches(str(key)[:50].lower(), absent, n=1, cutoff=0.8):
            raise InstanceError(f"{place}: unknown key {quoted(key)}. Did you mean {close[0]!r}?")
    for key in required:
        if key not in found:
            raise InstanceError(f"{place}: the key {key!r} is missing.")
    return found


def name(value: Any, place: str) -> str:
    """`value`, which must be a name: text that is not blank, not too long, and free of control characters."""
    if not isinstance(value, str):
        raise InstanceError(f"{place}: a name must be text in quotes, found {quoted(value)}.")
    if not value.strip():
        raise InstanceError(f"{place}: a name is empty.")
    if _CONTROL.search(value):
        raise InstanceError(f"{place}: the name {quoted(value)} holds a line break or a control character.")
    limits.require(len(value), limits.NAME_LENGTH, f"the length of a name in {place}")
    return value


def label(value: Any, place: str) -> str:
    """The name of a vertex, slot or group, where a whole number will do as well."""
    numbered = isinstance(value, Integral) and not isinstance(value, bool) and abs(int(value)) < _MAX_NUMBERED_NAME
    return str(value) if numbered else name(value, place)


def prose(value: Any, place: str) -> str:
    """`value`, which must be text that is not too long, with its control characters turned into spaces."""
    if not isinstance(value, str):
        raise InstanceError(f"{place}: expected text, found {quoted(value)}.")
    limits.require(len(value), limits.TEXT_LENGTH, f"the length of {place}")
    return _CONTROL.sub(" ", value)


def distinct(names: Iterable[str], place: str) -> dict[str, int]:
    """The position of each name. A repeated name is refused."""
    positions: dict[str, int] = {}
    for each in names:
        if each in positions:
            raise InstanceError(f"{place}: duplicate name {quoted(each)}.")
        positions[each] = len(positions)
    return positions


def in_order(objects: Iterable[Any]) -> list[Any]:
    """The objects as a list. A set is sorted, since its order changes from run to run, and order breaks ties."""
    if not isinstance(objects, set | frozenset):
        return list(objects)
    numbers: list[Any] = [item for item in objects if isinstance(item, Real)]
    others = [item for item in objects if not isinstance(item, Real)]
    return sorted(numbers) + sorted(others, key=str)


def texts(objects: Iterable[Any], place: str) -> list[str]:
    """The `str` of each object as its name. Two objects with the same name are refused."""
    originals: dict[str, Any] = {}
    for item in objects:
        text = name(str(item), place)
        if text in originals:
            clash = f": {quoted(originals[text])} and {quoted(item)} read the same" if originals[text] != item else ""
            raise InstanceError(f"{place}: duplicate name {quoted(text)}{clash}.")
        originals[text] = item
    return list(originals)


def all_text(values: Iterable[Any]) -> bool:
    """Whether every value is a `str`."""
    try:
        "".join(values)  # several times faster than asking each for its type
    except TypeError:
        return False
    return True


def all_amounts(values: Collection[Any], low: float = 0.0) -> bool:
    """Whether all are plain ints and floats that `number` would accept. It is much faster than asking for each."""
    if not set(map(type, values)) <= {int, float}:
        return False
    in_range = low <= min(values, default=0) and max(values, default=0) <= 1e100
    return in_range and not math.isnan(sum(values))  # min and max may pass over a NaN, but it spoils the sum


def names(value: Any, place: str, limit: int) -> dict[str, int]:
    """The position of each name in a list of at most `limit` distinct names."""
    listed = listing(value, place, limit)
    # Check them all at once, and one by one only to word the complaint.
    if all_text(listed) and all(map(str.strip, listed)) and not _CONTROL.search("".join(listed)):
        positions = dict(zip(listed, range(len(listed)), strict=True))
        if len(positions) == len(listed) and max(map(len, listed), default=0) <= limits.NAME_LENGTH:
            return positions
    return distinct((name(each, place) for each in listed), place)


def lookups(value: Any, known: Mapping[str, int], place: str, noun: str) -> Sequence[int]:
    """The positions of listed names, each of which must be known. A whole number stands for its digits."""
    listed = listing(value, place)
    try:
        return itemgetter(*listed)(known) if len(listed) > 1 else [known[each] for each in listed]
    except (KeyError, TypeError):
        texts = [str(each) if type(each) is int and abs(each) < _MAX_NUMBERED_NAME else each for each in listed]
    for each in texts:
        if not isinstance(each, str) or each not in known:
            raise InstanceError(f"{place}: unknown {noun} {quoted(each)}.{suggestion(each, known)}")
    return [known[each] for each in texts]


def references(value: Any, known: Mapping[str, int], place: str, noun: str) -> Sequence[int]:
    """The positions of listed names, each of which must be known and listed only once."""
    found = lookups(value, known, place, noun)
    if len(set(found)) < len(found):
        distinct(map(str, listing(value, place)), place)
    return found


def per_element(value: Any, elements: Mapping[str, int], place: str, default: Any = None) -> list[tuple[str, Any]]:
    """The place and the entry of each element, in listing order. Without a default, none may be missing."""
    entries = mapping(value, place)
    references(list(entries), elements, place, "element")
    if default is None and len(entries) < len(elements):
        raise InstanceError(f"{place}: element {quoted(next(e for e in elements if e not in entries))} is missing.")
    return [(f"{place}[{element!r}]", entries.get(element, default)) for element in elements]


def equal_rows(entries: list[tuple[str, Any]], max_width: int) -> list[tuple[str, Sequence[Any]]]:
    """The (place, row) entries, once each row is checked to be a list of the same length, at most `max_width`."""
    rows = [(place, listing(row, place, max_width)) for place, row in entries]
    for place, row in rows:
        if len(row) != len(rows[0][1]):
            raise InstanceError(f"{place}: has {len(row)} numbers, but {rows[0][0]} has {len(rows[0][1])}.")
    limits.require(sum(len(row) for _, row in rows), limits.CELLS, "the number of entries")
    return rows


def _packed_matrix(rows: list[Any], max_width: int, low: float, high: float) -> Floats | None:
    """The matrix of rows that are all packed numbers, checked at once.

    None if some row is not packed or fails a check. `matrix` then goes through the entries, and words any complaint.
    """
    if not all(isinstance(row, PackedList) and row.names is None for row in rows):
        return None
    widths = {len(row.entries) for row in rows}
    if len(widths) != 1:
        return None
    (width,) = widths
    if not 0 < width <= min(max_width, limits.CELLS // len(rows)):
        return None
    numbers = np.array([row.entries for row in rows], dtype=float)
    numbers += 0.0  # −0.0 is written as 0
    return numbers if low <= numbers.min() and numbers.max() <= high else None


def matrix(entries: list[tuple[str, Any]], max_width: int, low: float = 0.0, high: float = 1e100) -> Floats:
    """The (place, row) entries as a matrix of numbers from `low` to `high`."""
    packed = _packed_matrix([row for _, row in entries], max_width, low, high)
    if packed is not None:
        return packed
    rows = equal_rows(entries, max_width)
    if not rows:
        return np.zeros((0, 0))
    return np.array([_checked_row(row, place, low, high) for place, row in rows], dtype=float)


def _checked_row(row: Sequence[Any], place: str, low: float, high: float) -> list[float]:
    """A row of numbers. Plain ones in range skip the call of `number`, which would take most of the time."""
    return [
        v if type(v) in (int, float) and low <= v <= high else number(v, f"{place}, entry {j}", low, high)
        for j, v in enumerate(row, 1)
    ]


def exact(value: Any, place: str) -> Fraction:
    """A number as it was written: 0.6 is 3/5, and so is "3/5"."""
    if type(value) is int and abs(value) <= 1e100:
        return Fraction(value)
    if isinstance(value, str):
        try:
            if _EXACT.fullmatch(value.strip()):
                return Fraction(value)
        except (ValueError, ZeroDivisionError):
            pass
        raise InstanceError(f"{place}: {quoted(value)} is not a number or a fraction such as '1/3'.")
    real = number(value, place, -1e100)
    return Fraction(str(value)) if isinstance(value, Integral | Fraction) else Fraction(repr(real))
