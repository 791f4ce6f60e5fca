"""An instance: named elements, a matroid on them and an objective."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from .caching import cached_property
from .coefficients import Floats, check_c
from .errors import InstanceError, braces, number, quoted, suggestion
from .matroids import Matroid
from .objectives import Blend, Objective, unblended
from .potentials import g_potential
from .sets import Ints, Set

Positions = dict[str, dict[str, tuple[float, float]]]


@dataclass(slots=True)
class PackedList:
    """A long list in a stored document, kept as an array. Copying millions of entries would take longer than greedy."""

    #: For a list of names, the names that `entries` are positions in. None for a list of numbers.
    names: Sequence[str] | None
    #: The positions, or else the list's own numbers, which are 0 or more.
    entries: Ints | Floats

    def numbers(self) -> list[Any]:
        """The entries as a list. Whole numbers become ints, so that JSON writes them without a point."""
        if self.names is not None:
            return self.entries.tolist()
        whole = (self.entries < 2**53) & (self.entries == self.entries.round())
        if whole.all():
            return self.entries.astype(np.int64).tolist()
        listed: list[Any] = self.entries.tolist()
        for at in np.flatnonzero(whole).tolist():
            listed[at] = int(listed[at])
        return listed

    def to_list(self) -> list[Any]:
        """The list of names or numbers that this stands for."""
        if self.names is None:
            return self.numbers()
        positions: list[Any] = self.entries.tolist()
        return [self.names[position] for position in positions]


def _copied(value: Any) -> Any:
    """A deep copy of part of a document, in which each `PackedList` is a plain list again."""
    if isinstance(value, dict):
        return {key: _copied(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_copied(item) for item in value]
    return value.to_list() if isinstance(value, PackedList) else value


def _shortened(name: str, length: int = 20) -> str:
    return name if len(name) <= length else name[: length - 1] + "…"


class NamedElements:
    """A base for classes with named `elements`, which converts between the names and their positions."""

    elements: tuple[str, ...]

    @property
    def n(self) -> int:
        """The number of elements."""
        return len(self.elements)

    @cached_property
    def _position(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.elements)}

    def indices(self, names: Iterable[str], place: str = "The set") -> Set:
        """Turn names of elements into positions in `elements`. This is the inverse of `names`.

        Parameters
        ----------
        names : iterable of str
            Names of elements. An unknown or repeated one raises `InstanceError`.
        place : str, default "The set"
            What an error message calls these names.

        Returns
        -------
        tuple of int
            The positions, in increasing order.

        Examples
        --------
        >>> import nols_core as nols
        >>> nols.example("greedy-trap").indices(["b2", "a1"])
        (0, 3)
        """
        if isinstance(names, str) or not isinstance(names, Iterable):
            raise InstanceError(f"{place}: expected a list of element names, found {quoted(names)}.")
        found: set[int] = set()
        for name in map(str, names):
            if name not in self._position:
                raise InstanceError(f"{place}: unknown element {quoted(name)}.{suggestion(name, self.elements)}")
            if self._position[name] in found:
                raise InstanceError(f"{place}: duplicate element {quoted(name)}.")
            found.add(self._position[name])
        return tuple(sorted(found))

    def names(self, members: Iterable[int]) -> list[str]:
        """Turn positions in `elements`, as the events of a trace hold them, into names.

        Parameters
        ----------
        members : iterable of int
            Positions, counted from 0.

        Returns
        -------
        list of str
            The names, in the order of `members`.

        Examples
        --------
        >>> import nols_core as nols
        >>> nols.example("greedy-trap").names([0, 3])
        ['a1', 'b2']
        """
        return [self.elements[x] for x in members]

    def label(self, members: Iterable[int], most: int = 12) -> str:
        """Write a set as text, with its names in braces.

        Parameters
        ----------
        members : iterable of int
            Positions in `elements`.
        most : int, default 12
            How many names to show. The rest are only counted.

        Returns
        -------
        str
            The text, which is "∅" for the empty set.

        Examples
        --------
        >>> import nols_core as nols
        >>> nols.example("greedy-trap").label([0, 1, 2, 3], most=2)
        '{a1, a2, … 2 more}'
        """
        return braces(self.names(members), most)

    def brief(self, members: Iterable[int], most: int) -> str:
        """Write a set as `label` does, but cut each name to 20 characters.

        Parameters
        ----------
        members : iterable of int
            Positions in `elements`.
        most : int
            How many names to show. The rest are only counted.

        Returns
        -------
        str
            The text, which stays short however long the names are.

        Examples
        --------
        >>> import nols_core as nols
        >>> nols.coverage({"abcdefghijklmnopqrstuvwxyz": [1]}, rank=1).brief([0], most=4)
        '{abcdefghijklmnopqrs…}'
        """
        return braces(map(_shortened, self.names(members)), most)


@dataclass(frozen=True, eq=False, repr=False)
class Instance(NamedElements):
    """A problem: maximise a monotone submodular function f over the independent sets of a matroid.

    Get one from `example`, `load`, `coverage`, `facility_location`, `from_graph`, `from_dict`, `from_oracles` or
    `random_instance`, and pass it to `solve`. It never changes. Two instances are equal when their documents (see
    `to_dict`) are, with the keys in the same order.

    Attributes
    ----------
    elements : tuple of str
        The names of the ground set. Their order breaks ties.
    n : int
        The number of elements.
    rank : int
        The size of every base, which is an independent set to which nothing can be added.
    matroid, objective
        The independence oracle and f. They work on positions; `is_independent` and `value` take names.
    name, description, notice : str
        A title, what the problem is, and one thing to watch for in a run. Each may be empty.
    suggested_start : tuple of str
        A starting set that the app offers. `solve` uses it only if you pass it as `start`.
    positions : dict
        Coordinates for pictures, as {name: (x, y)} under the keys "elements", "points" and "vertices".
    document : dict or None
        The stored form of the instance file; `to_dict` gives a copy to edit. None if it is from `from_oracles`.
    flaw : str
        The counterexample of an `OracleWarning`, if `from_oracles` found one. Otherwise it is empty.

    References
    ----------
    Filmus and Ward, Section 2.

    Examples
    --------
    >>> import nols_core as nols
    >>> trap = nols.example("greedy-trap")
    >>> trap.elements, trap.n, trap.rank
    (('a1', 'a2', 'b1', 'b2'), 4, 2)
    """

    elements: tuple[str, ...]
    matroid: Matroid
    objective: Objective
    name: str = ""
    description: str = ""
    notice: str = ""
    suggested_start: tuple[str, ...] = ()
    positions: Positions = field(default_factory=dict)
    document: dict[str, Any] | None = None
    flaw: str = ""

    def __repr__(self) -> str:
        name = f" {quoted(self.name)}" if self.name else ""
        kinds = ""
        if self.document:
            kinds = f", {self.document['objective']['kind']} objective, {self.document['matroid']['kind']} matroid"
        return f"<Instance{name}: {self.n:,} elements {self.brief(range(self.n), 4)}, rank {self.rank}{kinds}>"

    @property
    def rank(self) -> int:
        """The size of every base of the matroid."""
        return self.matroid.rank

    @property
    def compact(self) -> str | None:
        """The document as short JSON, in which a set gives its points by position. `from_compact` reads it."""
        if self.document is None:
            return None
        return json.dumps(self.document, separators=(",", ":"), default=PackedList.numbers)

    @cached_property
    def fingerprint(self) -> str:
        """A hash of the document, which decides equality. Without a document, it identifies this very object."""
        text = self.compact
        return f"object-{id(self)}" if text is None else hashlib.sha256(text.encode()).hexdigest()[:32]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def value(self, names: Iterable[str]) -> float:
        """Compute f of a set, whether it is independent or not.

        Parameters
        ----------
        names : iterable of str
            The set's elements. An unknown or repeated name raises `InstanceError`.

        Returns
        -------
        float
            The objective's value.

        Examples
        --------
        a1 covers x (100) and u (2), and b2 covers x again:

        >>> import nols_core as nols
        >>> nols.example("greedy-trap").value(["a1", "b2"])
        102.0
        """
        return self.objective.value(self.indices(names))

    def is_independent(self, names: Iterable[str]) -> bool:
        """Tell whether the matroid allows a set.

        Parameters
        ----------
        names : iterable of str
            The set's elements. An unknown or repeated name raises `InstanceError`.

        Returns
        -------
        bool
            True if the set is independent.

        Examples
        --------
        >>> import nols_core as nols
        >>> trap = nols.example("greedy-trap")  # one of a1 and a2, and one of b1 and b2
        >>> trap.is_independent(["a1", "b2"]), trap.is_independent(["a1", "a2"])
        (True, False)
        """
        return self.matroid.is_independent(self.indices(names))

    def explain_dependence(self, members: Set) -> str:
        """Say why a set is dependent, by naming a circuit in it: a minimal dependent subset.

        Parameters
        ----------
        members : tuple of int
            The sorted positions of a dependent set, as `indices` gives them.

        Returns
        -------
        str
            A sentence without its full stop.

        Examples
        --------
        >>> import nols_core as nols
        >>> nols.example("greedy-trap").explain_dependence((0, 1, 2))
        '{a1, a2} is a circuit: group A has room for 1'
        """
        circuit = self.matroid.circuit(members)
        return f"{self.label(circuit)} is a circuit: {self.matroid.why_dependent(circuit)}"

    def independent(self, names: Iterable[str], place: str) -> Set:
        """Check that a set is independent, and give its positions. A dependent set raises `InstanceError`.

        Parameters
        ----------
        names : iterable of str
            The set's elements.
        place : str
            What an error message calls the set.

        Returns
        -------
        tuple of int
            The positions in `elements`, in increasing order.

        Examples
        --------
        >>> import nols_core as nols
        >>> nols.example("greedy-trap").independent(["b2", "a1"], "My set")
        (0, 3)
        """
        members = self.indices(names, place)
        if not self.matroid.is_independent(members):
            raise InstanceError(f"{place} {self.label(members)} is dependent. {self.explain_dependence(members)}.")
        return members


def require_instance(value: object) -> None:
    """Raise InstanceError unless `value` is an instance."""
    if not isinstance(value, Instance):
        raise InstanceError(f"instance: expected an instance, as load or coverage returns one, found {quoted(value)}.")


def to_dict(instance: Instance) -> dict[str, Any]:
    """Write an instance as a document: the dictionary that an instance file holds, and that `from_dict` reads.

    Parameters
    ----------
    instance : Instance
        Any but one from `from_oracles`, which has no document and raises `InstanceError`.

    Returns
    -------
    dict
        A fresh copy, made of JSON's types, with every key that the instance came with.

    Examples
    --------
    >>> import nols_core as nols
    >>> document = nols.to_dict(nols.example("greedy-trap"))
    >>> document["objective"]["weights"]["u"] = 50
    >>> nols.from_dict(document).value(["a1"])  # a1 covers x (100) and u
    150.0
    """
    if instance.document is None:
        raise InstanceError("An instance that holds a Python callable cannot be written as a document.")
    return _copied(instance.document)


def curvature(instance: Instance) -> float:
    """Measure the total curvature of an instance's objective: how far f is from being linear.

    It is the largest share of its own value that an element x loses when it is added after all the others. With U for
    the ground set, that is the largest 1 − (f(U) − f(U − x))/f(x) over the x with f(x) > 0.

    Parameters
    ----------
    instance : Instance
        Only its objective matters.

    Returns
    -------
    float
        From 0, for a linear f, to 1, if some element of positive value adds nothing to the rest.

    References
    ----------
    Filmus and Ward, Section 2.

    Examples
    --------
    B has the value 2 alone, and adds 1 to A:

    >>> import nols_core as nols
    >>> nols.curvature(nols.coverage({"A": [1, 2, 3], "B": [3, 4]}, rank=2))
    0.5
    """
    return instance.objective.curvature


def potential(instance: Instance, names: Iterable[str], c: float | None = None) -> float:
    """Compute exactly the potential g of a set: the function that Algorithm 1 climbs in place of f.

    g(A) is the sum of m(|A| − 1, |B| − 1)·f(B) over all subsets B of A. So it favours sets that keep their value
    when some elements leave.

    Parameters
    ----------
    instance : Instance
        Gives f.
    names : iterable of str
        The set's elements. It need not be independent. It may have at most 16 elements, unless the objective is
        coverage, facility location or linear.
    c : float, optional
        The curvature that g is built for, from 0 to 1. The default is the instance's measured curvature.

    Returns
    -------
    float
        g of the set, which is at least its f.

    References
    ----------
    Filmus and Ward, Section 4.1, and Lemmas 3 and 4.

    Examples
    --------
    a1 and b2 both cover x (100), whose second cover counts m(1, 0) = 0.418 times. a1 also covers u (2).

    >>> import nols_core as nols
    >>> round(nols.potential(nols.example("greedy-trap"), ["a1", "b2"], c=1), 3)
    143.802
    """
    members = instance.indices(names)
    c = curvature(instance) if c is None else check_c(c)
    return g_potential(instance.objective, c, len(members)).value(members)


def blend(instance: Instance, share: float) -> Instance:
    """Lower an instance's curvature, by mixing its objective with a linear function.

    The new objective is share·f(A) + (1 − share)·(the sum of f(x) over the x in A). Single elements keep their values,
    and the curvature is multiplied by `share`.

    Parameters
    ----------
    instance : Instance
        If it is a blend already, its old share is replaced, and f above is the unblended objective.
    share : float
        How much of f is left, from 0 to 1.

    Returns
    -------
    Instance
        A new instance, with the same elements and matroid, and without the old one's `notice`.

    Examples
    --------
    >>> import nols_core as nols
    >>> half = nols.blend(nols.example("greedy-trap"), 0.5)
    >>> nols.curvature(half), half.value(["a1", "b2"])  # half of 102, and half of 102 + 100
    (0.5, 152.0)
    """
    share = number(share, "blend", 0, 1)
    plain, document = unblended(instance.objective), instance.document
    if document is not None:
        document = document | {"objective": document["objective"] | {"blend": share}}
        document.pop("notice", None)  # what there was to notice at the old curvature need not hold at the new one
    return replace(instance, objective=plain if share == 1 else Blend(plain, share), document=document, notice="")
