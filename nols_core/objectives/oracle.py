"""An objective given by a Python callable."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..coefficients import Floats
from ..sets import Bools, Ints, Set
from .base import BATCH_ENTRIES, Objective


class OracleObjective(Objective):
    """f of a set is what `oracle` returns for it."""

    width = BATCH_ENTRIES // 64  # so a batch has at most 64 sets, and slow oracles report progress

    def __init__(self, n: int, oracle: Callable[[Set], float]) -> None:
        super().__init__(n)
        self._oracle = oracle

    def _values(self, members: Ints, keep: Bools) -> Floats:
        return np.array([self._oracle(tuple(members[row].tolist())) for row in keep], dtype=float)
