"""The kinds of matroid: one record each, in `MATROID_KINDS` at the end."""

from __future__ import annotations

import math

from .. import limits
from ..errors import InstanceError, braces, quoted, whole
from ..matroids import Explicit, Graphic, Group, Laminar, Matroid, Partition, Transversal, Uniform, Vectors
from ..sets import Set
from . import fields
from .kinds import Elements, Kind, Spec


def _uniform(spec: Spec, elements: Elements) -> Matroid:
    return Uniform(len(elements), whole(spec["rank"], "matroid.rank"))


def _groups(spec: Spec, elements: Elements) -> list[Group]:
    listed = fields.listing(spec["groups"], "matroid.groups", limits.GROUPS)
    groups = []
    for index, entry in enumerate(listed):
        entry = fields.section(entry, f"matroid.groups[{index}]", ["elements", "capacity"], ["name"])
        name = fields.label(entry.get("name", index + 1), f"matroid.groups[{index}].name")
        place = f"matroid.groups[{index}] (group {name!r})"
        members = fields.references(entry["elements"], elements, place, "element")
        groups.append(Group(name, tuple(sorted(members)), whole(entry["capacity"], f"{place}, capacity")))
    fields.distinct((group.name for group in groups), "matroid.groups")
    return groups


def _partition(spec: Spec, elements: Elements) -> Matroid:
    """Read groups, which must be disjoint."""
    groups = _groups(spec, elements)
    group_of: dict[int, Group] = {}
    for group in groups:
        for x in group.members:
            if group_of.setdefault(x, group) is not group:
                raise InstanceError(
                    f"matroid.groups: {list(elements)[x]!r} is in both {group_of[x].name!r} and {group.name!r}, but a "
                    "partition's groups are disjoint. For groups inside groups, choose the kind 'laminar'."
                )
    return Partition(len(elements), groups)


def _laminar(spec: Spec, elements: Elements) -> Matroid:
    """Read groups, any two of which must be disjoint or nested."""
    groups = _groups(spec, elements)
    innermost: dict[int, Group] = {}
    for group in sorted(groups, key=lambda group: -len(group.members)):
        # Larger groups came first, so all members must so far share one innermost group, or all have none.
        around = {id(innermost.get(x)): innermost.get(x) for x in group.members}
        if len(around) > 1:
            own = set(group.members)
            other = next(outer for outer in around.values() if outer and not own <= set(outer.members))
            shared = braces(list(elements)[x] for x in sorted(own & set(other.members))[:13])  # one more than is shown
            raise InstanceError(
                f"matroid.groups: {other.name!r} and {group.name!r} share {shared}, yet neither lies inside the "
                "other. Groups must be disjoint or nested: crossing limits need not give a matroid."
            )
        innermost.update(dict.fromkeys(group.members, group))
    return Laminar(len(elements), groups)


def _graphic(spec: Spec, elements: Elements) -> Matroid:
    edges = []
    for place, ends in fields.per_element(spec["edges"], elements, "matroid.edges"):
        if len(fields.listing(ends, place)) != 2:
            raise InstanceError(f"{place}: an edge has two ends, found {quoted(ends)}.")
        edges.append((fields.label(ends[0], place), fields.label(ends[1], place)))
    return Graphic(edges)


def _linear(spec: Spec, elements: Elements) -> Matroid:
    limits.require(len(elements), limits.VECTOR_ELEMENTS, "the number of vectors")
    prime = None if spec.get("prime") is None else whole(spec["prime"], "matroid.prime", 2, 2**31)
    if prime:
        for factor in range(2, math.isqrt(prime) + 1):
            if prime % factor == 0:
                raise InstanceError(f"matroid.prime: {prime} is not prime; {factor} divides it.")
    vectors = []
    entries = fields.per_element(spec["vectors"], elements, "matroid.vectors")
    for place, row in fields.equal_rows(entries, limits.DIMENSION):
        vectors.append([fields.exact(entry, f"{place}, entry {j + 1}") for j, entry in enumerate(row)])
        for entry in vectors[-1]:
            if prime and entry.denominator % prime == 0:
                raise InstanceError(f"{place}: {entry} does not exist modulo {prime}, as it divides by zero there.")
    return Vectors(vectors, prime)


def _transversal(spec: Spec, elements: Elements) -> Matroid:
    entries = fields.per_element(spec["slots"], elements, "matroid.slots", [])
    slots = []
    for place, row in entries:
        labels = (fields.label(slot, place) for slot in fields.listing(row, place))
        slots.append(fields.distinct(labels, place))
    limits.require(sum(map(len, slots)), limits.CELLS, "the number of entries in matroid.slots")
    return Transversal([list(options) for options in slots])


def _explicit(spec: Spec, elements: Elements) -> Matroid:
    """Read a list of bases, and check that they are those of a matroid."""
    listed = fields.listing(spec["bases"], "matroid.bases", limits.EXPLICIT_BASES)
    if not listed:
        raise InstanceError("matroid.bases: a matroid has at least one base, even if that is the empty set.")
    read = (fields.references(base, elements, f"matroid.bases[{i}]", "element") for i, base in enumerate(listed))
    bases = list(dict.fromkeys(tuple(sorted(base)) for base in read))
    names = list(elements)

    def shown(members: Set) -> str:
        return braces(names[x] for x in members)

    smallest, largest = min(bases, key=len), max(bases, key=len)
    if len(smallest) != len(largest):
        if holder := next((base for base in bases if set(smallest) < set(base)), None):
            raise InstanceError(
                f"matroid.bases: {shown(smallest)} lies inside {shown(holder)}, so it is not a base. List only the "
                "sets to which nothing can be added."
            )
        raise InstanceError(
            f"matroid.bases: not a matroid. {shown(smallest)} and {shown(largest)} differ in size. In a matroid a "
            "smaller independent set can always borrow an element from a larger one, so all bases are equally large."
        )
    limits.require(len(bases) * len(largest) ** 2, limits.CELLS, "bases × rank² in matroid.bases")
    matroid = Explicit(len(elements), bases)
    if failure := matroid.exchange_failure():
        first, second, a = failure
        tried = " or ".join(shown(tuple(sorted({*first, b} - {a}))) for b in second if b not in first)
        raise InstanceError(
            f"matroid.bases: not a matroid, as the exchange axiom fails. Take {names[a]} out of {shown(first)}: some "
            f"element of {shown(second)} must be able to fill the gap, but no base is {tried}. Without such "
            "exchanges, swaps could not lead from one base to another."
        )
    return matroid


MATROID_KINDS: dict[str, Kind[Matroid]] = {
    "uniform": Kind(Uniform, _uniform, required=("rank",)),
    "partition": Kind(Partition, _partition, required=("groups",)),
    "laminar": Kind(Laminar, _laminar, required=("groups",)),
    "graphic": Kind(Graphic, _graphic, required=("edges",)),
    "linear": Kind(Vectors, _linear, required=("vectors",), optional=("prime",)),
    "transversal": Kind(Transversal, _transversal, required=("slots",)),
    "explicit": Kind(Explicit, _explicit, required=("bases",)),
}
