"""The instances of the lesson's story, and the words for them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from nols_core import Instance, example, from_dict, solve, to_dict
from nols_core.analysis.spare import bonuses
from nols_core.coefficients import increments
from nols_core.formats.document import new_document
from nols_core.objectives import Coverage
from nols_core.sets import Set
from nols_ui.common.formatting import num, set_name
from nols_ui.common.markup import Markup, tag
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.lesson_layouts import HILLS, SHORES
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment

ISLAND, VALLEYS = example("island"), example("three-valleys")
#: Where greedy gets stuck on the island.
STUCK = solve(ISLAND, "greedy").members
INCREMENTS: list[float] = increments(10, 1.0).tolist()
TOWN = 100
#: The island without its districts.
OPEN_ISLAND = from_dict(to_dict(ISLAND) | {"matroid": {"kind": "uniform", "rank": ISLAND.n}})


def map_with(instance: Instance, view: PictureState, worths: Sequence[float] = (1,)) -> Markup:
    """`worths` are those of a place's first, second, … cover. What the later ones earn is drawn as a ring."""
    return static_picture(instance, replace(view, worths=tuple(worths)))


def description_with_table(about: str, instance: Instance | None = None) -> object:
    """A figure's description, with the table of the instance that it shows."""
    return tag("p", about), describe_instance(instance) if instance else None


def _in_valleys(weights: dict[str, float], reaches: Sequence[tuple[list[str], list[str]]]) -> Instance:
    """Per valley, the places that its hill and its shore reach."""
    covers, groups = dict[str, list[str]](), []
    for i, (hill, shore, (from_hill, from_shore)) in enumerate(zip(HILLS, SHORES, reaches, strict=False), 1):
        covers |= {hill: from_hill, shore: from_shore}
        groups.append({"name": f"Valley {i}", "elements": [hill, shore], "capacity": 1})
    objective = {"kind": "coverage", "weights": weights, "covers": covers}
    return from_dict(new_document(list(covers), {"kind": "partition", "groups": groups}, objective))


def valleys(count: int, village: float) -> Instance:
    """Trap `count` − 1 of nols_core.analysis.spare, with `village` as a share of a town."""
    numbers, weights = range(1, count + 1), dict[str, float]()
    for i in numbers:
        weights |= {f"Town {i}": TOWN, f"Village {i}": TOWN * village}
    reaches = [([f"Town {j}" for j in numbers if j != i], [f"Town {i}", f"Village {i}"]) for i in numbers]
    return _in_valleys(weights, reaches)


def pile_of(count: int, village: float) -> Instance:
    """Every hill reaches the one town, and each shore a village of its own."""
    villages = [f"Village {i}" for i in range(1, count + 1)]
    weights = dict.fromkeys(villages, TOWN * village) | {"Town": TOWN}
    return _in_valleys(weights, [(["Town"], [name]) for name in villages])


def valleys_at(c: float) -> Instance:
    """The three valleys at curvature c, with the same f of the hills and of the shores, which a blend would change.

    The towns shrink, and each mast wins homes of its own to make up for it.
    """
    document, town = to_dict(VALLEYS), TOWN * c / (2 - c)
    weights, covers = document["objective"]["weights"], document["objective"]["covers"]
    for point in [point for point in weights if sum(point in each for each in covers.values()) > 1]:
        weights[point] = town
    for mast in VALLEYS.elements:
        weights[f"Near {mast}"] = TOWN - town
        covers[mast] = [*covers[mast], f"Near {mast}"]
    return from_dict(document)


def hills(instance: Instance) -> Set:
    return tuple(range(0, instance.n, 2))


def shores(instance: Instance) -> Set:
    return tuple(range(1, instance.n, 2))


def plan_name(instance: Instance, members: Set) -> str:
    return set_name(instance.names(members)) or "no mast"


def bonus_of(instance: Instance, members: Set, worths: Sequence[float]) -> float:
    assert isinstance(instance.objective, Coverage)
    return float(bonuses(instance.objective, members, worths).sum())


def score_row(title: str, members: Set, worths: Sequence[float] = (1,), **attributes: object) -> BarRow:
    """A plan of the island: its homes, and what its spare cover earns."""
    homes, bonus = ISLAND.objective.value(members), bonus_of(ISLAND, members, worths)
    terms = [BarSegment(homes, "f", f"{num(homes)} homes"), BarSegment(bonus, "g", f"+{num(bonus, 3)}")]
    return BarRow(title, terms, num(homes + bonus, 4), attributes)


def coloured_text(text: str, hue: str) -> Markup:
    return tag("b", text, cls=f"hue-{hue}")
