"""The one exception for bad input, the warnings, and the helpers that word their messages."""

from __future__ import annotations

import math
from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice
from numbers import Integral, Rational, Real
from reprlib import Repr

_MAX_QUOTED_LENGTH = 60
_MAX_QUOTED_BITS = 200  # of an integer: Python refuses to print a huge one
_MAX_SUGGESTION_LENGTH, _MAX_SUGGESTION_CANDIDATES = 200, 500  # comparing texts is slow
_BRIEF = Repr()  # unlike repr, it survives any depth of nesting
_BRIEF.maxstring = _BRIEF.maxother = _MAX_QUOTED_LENGTH


class InstanceError(ValueError):
    """The `ValueError` that this package raises for bad input. Its message names the place and the cause.

    Examples
    --------
    >>> import nols_core as nols
    >>> nols.rho(2)
    Traceback (most recent call last):
    nols_core.errors.InstanceError: c: 2 is outside the range 0 to 1.
    """


class ReadingWarning(UserWarning):
    """Warns that data could be read in two ways. The message says which was taken, and how to get the other.

    `load`, `coverage`, `facility_location` and `from_graph` issue it.

    Examples
    --------
    Distances are easily passed where benefits are expected:

    >>> import warnings
    >>> import nols_core as nols
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     instance = nols.facility_location([[0, 1, 2], [1, 0, 1], [2, 1, 0]], rank=1)
    >>> caught[0].category is nols.ReadingWarning
    True
    """


class OracleWarning(UserWarning):
    """Warns that a callable given to `from_oracles` is not monotone, not submodular or not a matroid.

    The message holds the counterexample. No result on that instance has a guarantee or is a proven optimum.

    Examples
    --------
    The square of a set's size is not submodular:

    >>> import warnings
    >>> import nols_core as nols
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     instance = nols.from_oracles(["a", "b"], lambda s: len(s) ** 2, lambda s: True)
    >>> caught[0].category is nols.OracleWarning, nols.solve(instance).guarantee.ratio
    (True, None)
    """


def quoted(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, int) and value.bit_length() > _MAX_QUOTED_BITS:
        return "a huge number"
    text = _BRIEF.repr(value)
    return text if len(text) <= _MAX_QUOTED_LENGTH else text[: _MAX_QUOTED_LENGTH - 3] + "…"


def braces(names: Iterable[str], limit: int = 12) -> str:
    """Names written as a set. Those after the first `limit` are only counted.

    >>> braces(["a", "b"]), braces([])
    ('{a, b}', '∅')
    """
    listed = list(names)
    if len(listed) > limit:
        listed = [*listed[:limit], f"… {len(listed) - limit} more"]
    return "{" + ", ".join(listed) + "}" if listed else "∅"


def suggestion(word: object, known: Iterable[str]) -> str:
    """The sentence " Did you mean …?" for a message, or "" if `word` is not close to any of the `known` words."""
    if not isinstance(word, str):
        return ""
    close = get_close_matches(word[:_MAX_SUGGESTION_LENGTH], list(islice(known, _MAX_SUGGESTION_CANDIDATES)), n=1)
    return f" Did you mean {close[0]!r}?" if close else ""


def number(value: object, place: str, low: float = 0.0, high: float = 1e100) -> float:
    """`value` as a float in [low, high], or else an InstanceError that starts with `place`.

    The default ceiling keeps every sum of weights finite.
    """
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InstanceError(f"{place}: expected a number, found {quoted(value)}.")
    if not isinstance(value, Rational):
        value = float(value)  # a narrower float would overflow against the limits
    if isinstance(value, float) and not math.isfinite(value):
        raise InstanceError(f"{place}: {'NaN' if math.isnan(value) else 'infinity'} is not a finite number.")
    if value < low and low == 0:
        raise InstanceError(f"{place}: {quoted(value)} is negative; it must be 0 or more.")
    if value < low or not value <= high:
        raise InstanceError(f"{place}: {quoted(value)} is outside the range {low:g} to {high:g}.")
    return float(value)


def whole(value: object, place: str, low: int = 0, high: int = 2**62) -> int:
    """`value` as an int in [low, high], or else an InstanceError that starts with `place`. 3.0 counts as 3."""
    real = number(value, place, low, high)
    if not real.is_integer():
        raise InstanceError(f"{place}: {quoted(value)} is not a whole number.")
    return int(value) if isinstance(value, Integral) else int(real)
