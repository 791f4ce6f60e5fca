"""The kinds of objective: one record each, in `OBJECTIVE_KINDS` at the end."""

from __future__ import annotations

from collections.abc import Sequence
from struct import pack

import numpy as np

from .. import limits
from ..coefficients import Floats
from ..errors import InstanceError, braces, number, quoted
from ..objectives import (
    CONCAVE_SHAPES,
    BudgetAdditive,
    ConcaveFeatures,
    Coverage,
    FacilityLocation,
    Linear,
    LogDet,
    Objective,
    TableObjective,
)
from ..objectives.table import Violation
from ..sets import Set, plus
from . import fields
from .kinds import Elements, Kind, Spec


def _coverage(spec: Spec, elements: Elements) -> Objective:
    weight_of = fields.mapping(spec["weights"], "objective.weights")
    points = fields.names(list(weight_of), "objective.weights", limits.POINTS)
    weights = list(weight_of.values())
    if not fields.all_amounts(weights):
        weights = [number(weight, f"objective.weights[{point!r}]") for point, weight in weight_of.items()]
    entries = fields.per_element(spec["covers"], elements, "objective.covers", [])
    limits.require(sum(len(fields.listing(row, at)) for at, row in entries), limits.CELLS, "the number of memberships")
    rows = (fields.lookups(row, points, at, "point") for at, row in entries)
    covers = [np.frombuffer(pack(f"{len(row)}n", *row), np.intp) for row in rows]  # twice as fast as np.array
    coverage = Coverage(covers, np.array(weights, dtype=float), list(points))
    if coverage.repeats_a_point():
        for place, row in entries:
            fields.distinct(row, place)
    return coverage


def _column_names(spec: Spec, key: str, count: int, prefix: str) -> list[str]:
    """The `count` names under `key`, or else numbered ones that start with `prefix`."""
    if key not in spec:
        return [f"{prefix}{j + 1}" for j in range(count)]
    names = list(fields.names(spec[key], f"objective.{key}", limits.POINTS))
    if len(names) != count:
        raise InstanceError(f"objective.{key}: has {len(names)} names, but each element has {count} numbers.")
    return names


def _facility_location(spec: Spec, elements: Elements) -> Objective:
    benefits = fields.matrix(fields.per_element(spec["benefits"], elements, "objective.benefits"), limits.POINTS)
    return FacilityLocation(benefits, _column_names(spec, "clients", benefits.shape[1], "c"))


def _weights(spec: Spec, elements: Elements) -> Floats:
    return np.array([number(w, at) for at, w in fields.per_element(spec["weights"], elements, "objective.weights")])


def _linear(spec: Spec, elements: Elements) -> Objective:
    return Linear(_weights(spec, elements))


def _budget_additive(spec: Spec, elements: Elements) -> Objective:
    return BudgetAdditive(_weights(spec, elements), number(spec["budget"], "objective.budget"))


def _concave_features(spec: Spec, elements: Elements) -> Objective:
    limits.require(len(elements), limits.VECTOR_ELEMENTS, "the number of elements with features")
    amounts = fields.matrix(
        fields.per_element(spec["features"], elements, "objective.features"), limits.VECTOR_ELEMENTS
    )
    count, shape = amounts.shape[1], spec.get("shape", "sqrt")
    if not isinstance(shape, str) or shape not in CONCAVE_SHAPES:
        raise InstanceError(f"objective.shape: {quoted(shape)} is none of {', '.join(CONCAVE_SHAPES)}.")
    weights = fields.matrix([("objective.weights", spec.get("weights", [1] * count))], limits.VECTOR_ELEMENTS)[0]
    if len(weights) != count:
        raise InstanceError(f"objective.weights: has {len(weights)} numbers for {count} features.")
    return ConcaveFeatures(amounts, weights, shape, _column_names(spec, "labels", count, "f"))


def _log_det(spec: Spec, elements: Elements) -> Objective:
    entries = fields.per_element(spec["vectors"], elements, "objective.vectors")
    limits.require(len(elements), limits.VECTOR_ELEMENTS, "the number of vectors")
    return LogDet(fields.matrix(entries, limits.DIMENSION, -1e4, 1e4))


def _table(spec: Spec, elements: Elements) -> Objective:
    """Read a value for every subset, and check that they are normalised, monotone and submodular."""
    limits.require(len(elements), limits.TABLE_ELEMENTS, "the number of elements of a table")
    names, values = list(elements), np.full(2 ** len(elements), np.nan)

    def shown(members: Sequence[int]) -> str:
        return braces(names[x] for x in sorted(members))

    for index, row in enumerate(fields.listing(spec["values"], "objective.values", 10_000)):
        place = f"objective.values[{index}]"
        row = fields.section(row, place, ["set", "value"])
        members = fields.references(row["set"], elements, place, "element")
        mask = sum(1 << x for x in members)
        if not np.isnan(values[mask]):
            raise InstanceError(f"{place}: duplicate value for {shown(members)}.")
        values[mask] = number(row["value"], f"{place}, the value of {shown(members)}")
    if values[0] > 0:
        raise InstanceError(f"objective.values: not normalised. f(∅) = {values[0]:g}, but choosing nothing is worth 0.")
    values[0] = 0
    if np.isnan(values).any():
        mask = int(np.isnan(values).argmax())
        missing = [x for x in range(len(names)) if (mask >> x) & 1]
        raise InstanceError(f"objective.values: {shown(missing)} has no value.")
    table = TableObjective(len(names), values)
    if violation := table.violation():
        raise InstanceError("objective.values: " + _counterexample(table, names, violation))
    return table


def _counterexample(table: TableObjective, names: list[str], violation: Violation) -> str:
    """Explain in sentences why a table is not monotone or not submodular."""
    small, x, y = violation

    def adding(members: Set) -> str:
        before, after = table.value(members), table.value(plus(members, x))
        return f"adding {names[x]} to {braces(names[e] for e in members)} takes f from {before:.10g} to {after:.10g}"

    if y is None:
        return f"not monotone. Having more must never hurt, but {adding(small)}."
    gains = [table.value(plus(members, x)) - table.value(members) for members in (small, plus(small, y))]
    return (
        f"not submodular. Gains must shrink as the set grows, but {adding(small)}, a gain of {gains[0]:.10g}, while "
        f"{adding(plus(small, y))}, a gain of {gains[1]:.10g}. So {names[y]} makes {names[x]} more valuable."
    )


OBJECTIVE_KINDS: dict[str, Kind[Objective]] = {
    "coverage": Kind(Coverage, _coverage, required=("weights", "covers")),
    "facility_location": Kind(FacilityLocation, _facility_location, required=("benefits",), optional=("clients",)),
    "linear": Kind(Linear, _linear, required=("weights",)),
    "budget_additive": Kind(BudgetAdditive, _budget_additive, required=("weights", "budget")),
    "concave_features": Kind(
        ConcaveFeatures, _concave_features, required=("features",), optional=("shape", "weights", "labels")
    ),
    "log_det": Kind(LogDet, _log_det, required=("vectors",)),
    "table": Kind(TableObjective, _table, required=("values",)),
}
