"""Attributes that are computed on first use."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        """Like `functools.cached_property`, but with no lock.

        In Python 3.11 all objects of a class share that lock, so one slow object would block all the others.
        """

        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self._compute = compute
            self.__doc__ = compute.__doc__

        def __get__(self, obj: Any, owner: type | None = None) -> Any:
            if obj is None:
                return self
            return vars(obj).setdefault(self._compute.__name__, self._compute(obj))


__all__ = ["cached_property"]
