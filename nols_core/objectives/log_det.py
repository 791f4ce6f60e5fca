"""The log-determinant objective: the information in a set of noisy linear measurements."""

from __future__ import annotations

import numpy as np

from ..caching import cached_property
from ..coefficients import Floats
from ..sets import Bools, Ints, Set
from .base import Objective
from .blocks import blocks


class LogDet(Objective):
    """ln det(I + Σ v·vᵀ) over the chosen vectors.

    The sum is never formed: squaring would lose a short vector in the rounding of a long one.
    """

    has_gains = True

    def __init__(self, vectors: Floats) -> None:
        super().__init__(len(vectors))
        self.vectors = vectors
        self.width = vectors.shape[1] * min(self.n, 256)

    def _values(self, members: Ints, keep: Bools) -> Floats:
        kept_first = np.argsort(~keep, axis=1, kind="stable")[:, : keep.sum(axis=1).max()]
        chosen = self.vectors[members[kept_first]] * np.take_along_axis(keep, kept_first, axis=1)[..., None]
        return np.log1p(np.linalg.svd(chosen, compute_uv=False) ** 2).sum(axis=1)

    def gains(self, members: Set, keep: Bools, candidates: Ints) -> Floats:
        """ln(1 + vᵀ·(I + Σ_B u·uᵀ)⁻¹·v) as a sum of squares: v's part off the members' span, and its part in it."""
        axes, chosen = np.linalg.qr(self.vectors[list(members)].T)
        offered, size = self.vectors[candidates], axes.shape[1]
        inside = offered @ axes
        off = ((offered - inside @ axes.T) ** 2).sum(axis=1)
        gains = np.empty((len(keep), len(candidates)))
        for rows in blocks(len(keep), size * max(len(members), len(candidates)) // 4):
            kept = keep[rows, :, None] * chosen.T
            stacked = np.concatenate([kept, np.broadcast_to(np.eye(size), (len(kept), size, size))], axis=1)
            shrunk = inside @ np.linalg.inv(np.linalg.qr(stacked, mode="r"))
            gains[rows] = np.log1p(off + np.einsum("bxj,bxj->bx", shrunk, shrunk))
        return gains

    @cached_property
    def singletons(self) -> Floats:
        return np.log1p((self.vectors**2).sum(axis=1))

    @cached_property
    def last_gains(self) -> Floats:
        return _last_gains(np.eye(self.vectors.shape[1]), self.vectors)


def _last_gains(known: Floats, vectors: Floats) -> Floats:
    """What each vector adds to ln det after all the others, when the matrix starts as knownᵀ·known.

    It splits the vectors in two, and solves each half with the other half merged into `known`.
    """
    if len(vectors) <= 1:
        return np.log1p((np.linalg.solve(known.T, vectors.T) ** 2).sum(axis=0))
    first, second = np.array_split(vectors, 2)
    with_first = np.asarray(np.linalg.qr(np.vstack([first, known]), mode="r"))
    with_second = np.asarray(np.linalg.qr(np.vstack([second, known]), mode="r"))
    return np.concatenate([_last_gains(with_second, first), _last_gains(with_first, second)])
