"""The grid that edits each kind of matroid and objective. grid.js draws whatever these describe."""

from __future__ import annotations

from dataclasses import dataclass, field

from nols_core.objectives import CONCAVE_SHAPES

MOST_ELEMENTS, MOST_COLUMNS, MOST_TABLE_ELEMENTS = 40, 60, 8
#: A map with more than MOST_ELEMENTS sites has no rows of ticks, so it can only have these matroids.
ROWLESS_MATROIDS = ("uniform", "partition")


@dataclass(frozen=True)
class Sheet:
    """A row per element. Columns are either `fixed`, or added by the student and then called `noun`."""

    title: str
    hint: str
    #: Kinds with the same store share their cells, so switching between them keeps the work.
    store: str
    cell: str = "number"  # or "tick", "text", "subsets" for a value per subset, or "map" for places and no grid
    blank: str = "0"
    fixed: tuple[str, ...] = ()
    noun: str = ""
    #: New columns are named by this prefix and a number. Without one, columns have no names.
    prefix: str = ""
    #: What the number under a column's name means, if it has one.
    number: str = ""
    one_per_row: bool = False
    #: Single values: their label, and their default or their options.
    fields: dict[str, tuple[str, str | list[str]]] = field(default_factory=dict)


SHEETS = {
    "matroid": {
        "uniform": Sheet(
            "Any k elements", "Any set up to this size is allowed.", "uniform", fields={"rank": ("Rank", "2")}
        ),
        "partition": Sheet(
            "Groups",
            "Tick each element's group. An element in none is free.",
            "groups",
            "tick",
            noun="group",
            prefix="G",
            number="capacity",
            one_per_row=True,
        ),
        "laminar": Sheet(
            "Nested groups",
            "Groups may lie inside each other, but not cross.",
            "groups",
            "tick",
            noun="group",
            prefix="G",
            number="capacity",
        ),
        "graphic": Sheet(
            "Edges of a graph",
            "Name each edge's two ends. Cycles are not allowed.",
            "edges",
            "text",
            "",
            ("from", "to"),
        ),
        "linear": Sheet(
            "Vectors",
            "Chosen vectors must be linearly independent. Fractions such as 1/3 are exact.",
            "vectors",
            noun="coordinate",
            fields={"prime": ("Modulo a prime (optional)", "")},
        ),
        "transversal": Sheet(
            "Slots to fill",
            "Tick the slots that suit each element. Each needs its own.",
            "slots",
            "tick",
            noun="slot",
            prefix="slot",
        ),
        "explicit": Sheet(
            "A list of bases", "Each column is a base. They must obey the exchange axiom.", "bases", "tick", noun="base"
        ),
    },
    "objective": {
        "coverage": Sheet(
            "Coverage",
            "Tick the points that each element covers.",
            "covers",
            "tick",
            noun="point",
            prefix="p",
            number="weight",
        ),
        "map": Sheet(
            "Coverage on a map",
            "A site covers the points in its disc, and a point's number is its weight. Drag to move, click to add.",
            "map",
            "map",
            noun="point",
            prefix="p",
            number="weight",
            fields={"radius": ("Radius", "1")},
        ),
        "facility_location": Sheet(
            "Facility location", "Each client counts its best chosen element.", "benefits", noun="client", prefix="c"
        ),
        "linear": Sheet("Plain sum", "f adds up the weights.", "weights", blank="1", fixed=("weight",)),
        "budget_additive": Sheet(
            "Sum with a cap",
            "f adds up the weights, up to the budget.",
            "weights",
            blank="1",
            fixed=("weight",),
            fields={"budget": ("Budget", "2")},
        ),
        "concave_features": Sheet(
            "Concave features",
            "Each feature's total goes through a flattening curve.",
            "features",
            noun="feature",
            prefix="f",
            number="weight",
            fields={"shape": ("Curve", list(CONCAVE_SHAPES))},
        ),
        "log_det": Sheet(
            "Information (log det)", "Each element measures along its vector.", "probes", noun="coordinate"
        ),
        "table": Sheet(
            "Table of values",
            f"A value for every set, for up to {MOST_TABLE_ELEMENTS} elements.",
            "table",
            "subsets",
            "",
        ),
    },
}
