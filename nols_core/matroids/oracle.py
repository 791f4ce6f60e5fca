"""A matroid given by a Python callable."""

from __future__ import annotations

from collections.abc import Callable

from ..sets import Set
from .base import Matroid


class OracleMatroid(Matroid):
    """A set is independent if `oracle` says so."""

    batched = False

    def __init__(self, n: int, oracle: Callable[[Set], bool]) -> None:
        super().__init__(n)
        self._oracle = oracle

    def is_independent(self, members: Set) -> bool:
        return bool(self._oracle(members))
