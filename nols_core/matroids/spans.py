"""Exact linear algebra for the linear matroid: spans of integer vectors, over the rationals or modulo a prime.

Over the rationals, the work is first done modulo a large prime, which is fast. Vectors that are independent there are
truly independent. Only those that look dependent there need a proof in exact integers.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..progress import tick
from ..sets import Bools, Ints, Set

#: An array of int64, or of Python's integers where those do not fit.
IntegerArray = NDArray[Any]

#: The large prime, just below 2³¹, for the fast first test over the rationals.
FILTER_PRIME = 2_147_483_629
#: Long integers are multiplied in digits, or limbs, of this many bits. A float holds a sum of 64 such products exactly.
LIMB_BITS = 23
#: How many limbs are held at once, which bounds the memory.
LIMB_ENTRIES = 2**21
#: With fewer rows than this, Python's own long integers are quicker than limbs.
MIN_ROWS_FOR_LIMBS = 16
#: A circuit of up to this many vectors is proved on its own, without the other members.
SHORT_CIRCUIT = 8
#: In a basis, this stands for a unit vector, and any other number for that row.
_UNIT_VECTOR = -1


class Basis(NamedTuple):
    """A basis of the whole space that holds as many of some wanted rows as it can."""

    #: The row at each position of the basis, or _UNIT_VECTOR.
    rows: Ints
    #: A vector times column j is a fixed non-zero multiple of its coordinate at position j of the basis.
    dual: IntegerArray
    #: Which positions hold a wanted row.
    held: Bools
    #: A wanted row that the held ones span, or None if the wanted rows are independent.
    spanned: int | None


class Coordinates:
    """Keeps a basis of the whole space, which starts as the unit vectors and takes in rows by pivoting.

    Successive questions are mostly about similar sets, so each starts from the last basis. The arithmetic is modulo
    `prime`, or in exact integers if that is None.
    """

    def __init__(self, rows: IntegerArray, prime: int | None) -> None:
        self.rows, self.prime = rows, prime
        size = rows.shape[1]
        identity = np.eye(size, dtype=np.int64 if prime else object)
        # The last basis, its dual and its determinant. Threads share a matroid, so this is replaced, never changed.
        self._last: tuple[list[int], IntegerArray, int] = ([_UNIT_VECTOR] * size, identity, 1)

    def holding(self, members: Iterable[int]) -> Basis:
        """Pivot the rows `members` into the basis, as far as they are independent."""
        basis, dual, determinant = self._last
        wanted, spanned = {*members}, None
        held = np.array([x in wanted for x in basis], dtype=bool)
        for x in sorted(wanted.difference(basis)):
            tick()
            coordinates = self.times(self.rows[x], dual)
            free = np.flatnonzero((coordinates != 0) & ~held).tolist()
            if not free:
                spanned = x
                continue
            # Replace a unit vector if possible, since a row may soon be wanted again.
            position = min(free, key=basis.__getitem__)
            pivoted = dual * coordinates[position] - np.outer(dual[:, position], coordinates)
            pivoted = pivoted % self.prime if self.prime else pivoted // determinant  # Bareiss: no remainder
            pivoted[:, position] = dual[:, position]
            basis, dual, determinant = [*basis[:position], x, *basis[position + 1 :]], pivoted, coordinates[position]
            held[position] = True
        self._last = basis, dual, determinant
        return Basis(np.array(basis, dtype=np.intp), dual, held, spanned)

    def times(self, rows: IntegerArray, columns: IntegerArray) -> IntegerArray:
        """The exact matrix product, modulo the prime if there is one."""
        if not self.prime:
            return rows.astype(object) @ columns
        # By halves of 16 bits: 64 products of 31 and 16 bits add up exactly in a float.
        left = rows.astype(float)
        high, low = ((left @ half.astype(float)).astype(np.int64) for half in (columns >> 16, columns & 0xFFFF))
        return (((high % self.prime) << 16) + low) % self.prime


def _bits(numbers: IntegerArray) -> int:
    """The number of bits of the largest absolute value."""
    return int(np.abs(numbers).max(initial=0)).bit_length()


def _limbs(numbers: IntegerArray) -> list[NDArray[np.float64]]:
    """Digits in base 2^LIMB_BITS, from the lowest. The highest carries the sign."""
    limbs = []
    for _ in range((_bits(numbers) - 1) // LIMB_BITS):
        limbs.append((numbers & (2**LIMB_BITS - 1)).astype(float))
        numbers = numbers >> LIMB_BITS
    return [*limbs, numbers.astype(float)]


def _product_is_nonzero(rows: IntegerArray, columns: IntegerArray) -> Bools:
    """Per row, whether row·columns has an entry that is not 0. It does long multiplication on matrices of limbs."""
    if len(rows) < MIN_ROWS_FOR_LIMBS:
        return (rows.astype(object) @ columns != 0).any(axis=1)
    right, nonzero = _limbs(columns), np.zeros(len(rows), dtype=bool)
    step = max(1, LIMB_ENTRIES // (rows.shape[1] * (1 + _bits(rows) // LIMB_BITS)))
    for first in range(0, len(rows), step):
        left = _limbs(rows[first : first + step])
        carry, digits = np.zeros((2, len(left[0]), columns.shape[1]), np.int64)
        for position in range(len(left) + len(right) - 1):
            tick()
            for i in range(max(0, position - len(right) + 1), min(len(left), position + 1)):
                carry += (left[i] @ right[position - i]).astype(np.int64)
            digits |= carry & (2**LIMB_BITS - 1)
            carry >>= LIMB_BITS
        nonzero[first : first + step] = (digits | carry).any(axis=1)
    return nonzero


def _spans_last(rows: IntegerArray) -> bool:
    """Whether the last row is a combination of the others, which are independent."""
    determinant = 1
    while len(rows) > 1:
        column = np.flatnonzero(rows[0])[0]
        pivot = rows[0, column]
        rows, determinant = (rows[1:] * pivot - np.outer(rows[1:, column], rows[0])) // determinant, pivot
    return not rows.any()


class Spans:
    """Answers which `rows` are independent. A row has at most 64 entries, and `prime`, if given, is below 2³¹."""

    def __init__(self, rows: Sequence[Sequence[int]], prime: int | None) -> None:
        integers = np.array(rows, dtype=object).reshape(len(rows), len(rows[0]) if rows else 0)
        self._huge = _bits(integers) > 62
        self._rows = integers if self._huge else integers.astype(np.int64)
        modulus = prime or FILTER_PRIME
        self._modular = Coordinates((self._rows % modulus).astype(np.int64), modulus)
        self._exact = Coordinates(self._rows, None)
        # By Hadamard's bound, short vectors have determinants below the prime, so only a true 0 looks like 0.
        squared_lengths = sorted((max(1, sum(entry * entry for entry in row)) for row in rows), reverse=True)
        longest = squared_lengths[: integers.shape[1]]
        determinants_are_small = math.prod(min(square, modulus**2) for square in longest) < modulus**2
        self._modular_is_exact = bool(prime) or determinants_are_small
        #: Per row, a few others that are proved to span it.
        self._spanned_by: dict[int, frozenset[int]] = {}

    def independent(self, members: Set) -> bool:
        """Whether these rows are linearly independent."""
        if len(members) > self._rows.shape[1]:
            return False
        basis = self._modular.holding(members)
        if basis.spanned is None:
            return True
        if self._modular_is_exact:
            return False
        held_rows = tuple(basis.rows[basis.held].tolist())
        is_truly_spanned = not self.outside(held_rows, np.array([basis.spanned]))[0]
        if is_truly_spanned:
            return False
        return self._exact.holding(members).spanned is None

    def outside(self, members: Set, candidates: Ints) -> Bools:
        """For each candidate, whether it lies outside the span of `members`."""
        basis, dual, held, spanned = self._modular.holding(members)
        if spanned is not None and not self._modular_is_exact:
            return self._exactly_outside(members, candidates)
        residues = self._modular.rows[candidates]
        outside = np.asarray(self._modular.times(residues, dual[:, ~held]).any(axis=1))
        if self._modular_is_exact or held.all() or outside.all():
            return outside
        unsure = np.flatnonzero(~outside)
        if self._huge:  # determinants of all the members would be very long, so involve as few as possible
            chosen = {*members}
            unsure = unsure[[not self._is_known_spanned(x, chosen) for x in candidates[unsure].tolist()]]
            uses = self._modular.times(residues[unsure], dual[:, held]) != 0
            unproved = ~self._prove_short(candidates[unsure], basis[held], uses)
            unsure, used = unsure[unproved], basis[held][uses[unproved].any(axis=0)]
            unsure = unsure[self._exactly_outside(used.tolist(), candidates[unsure])]
        outside[unsure] = self._exactly_outside(members, candidates[unsure])
        return outside

    def _is_known_spanned(self, x: int, members: set[int]) -> bool:
        """Whether an earlier proof shows that `members` span row x."""
        return x in self._spanned_by and self._spanned_by[x] <= members

    def _prove_short(self, rows: Ints, members: Ints, uses: Bools) -> Bools:
        """Which `rows` are proved to lie in the span of the few `members` that `uses` names for each."""
        proved = np.zeros(len(rows), dtype=bool)
        for at in np.flatnonzero(uses.sum(axis=1) < SHORT_CIRCUIT).tolist():
            tick()
            x, used = int(rows[at]), members[uses[at]].tolist()
            if _spans_last(self._rows[[*used, x]]):
                proved[at], self._spanned_by[x] = True, frozenset(used)
        return proved

    def _exactly_outside(self, members: Iterable[int], candidates: Ints) -> Bools:
        """For each candidate, whether it lies outside the span of `members`, in exact integers."""
        if not len(candidates):
            return np.zeros(0, dtype=bool)
        basis = self._exact.holding(members)
        normals = basis.dual[:, ~basis.held]
        return _product_is_nonzero(self._rows[candidates], normals // np.gcd.reduce(normals, axis=0))
