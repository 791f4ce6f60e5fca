"""The two settings of the lesson, the island and the valleys, and the helpers that its figures share.

Both are coverage instances: an element is a radio mast, and a point is a place, whose weight is its number of homes.
`cover_increments` are the increments of ℓ: what a place's first, second, … cover earns per home. The lesson's text
calls them worths.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from nols_core import Instance, example, from_dict, solve, to_dict
from nols_core.analysis.increment_traps import bonuses
from nols_core.coefficients import increments
from nols_core.formats.document import new_document
from nols_core.objectives import Coverage
from nols_core.sets import Set, plus
from nols_ui.common.formatting import set_name
from nols_ui.common.markup import Markup, tag
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.lesson_layouts import HILLS, SHORES
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState

#: Four masts in two districts. One mast may be built in each.
ISLAND = example("island")
#: The island without its districts, so that any masts may be built together.
UNCONSTRAINED_ISLAND = from_dict(to_dict(ISLAND) | {"matroid": {"kind": "uniform", "rank": ISLAND.n}})
MASTS = range(ISLAND.n)
BEACON, CLIFF, MILL, DUNE = MASTS
ISLAND_OPTIMUM = solve(ISLAND, "optimum").f

#: Three valleys. In each, either the hill mast or the shore mast may be built.
VALLEYS = example("three-valleys")
TOWN_HOMES = 100

#: The increments of the paper's g at c = 1.
PAPER_INCREMENTS: list[float] = increments(10, 1.0).tolist()
#: The increments of f itself, for which only the first cover counts.
NO_BONUS = (1,)


def homes_reached(masts: Set) -> float:
    """f on the island."""
    return ISLAND.objective.value(masts)


def overlap_bonus(masts: Set, cover_increments: Sequence[float]) -> float:
    """What the island's places earn from their covers after the first. Added to f, it gives the potential."""
    assert isinstance(ISLAND.objective, Coverage)
    return float(bonuses(ISLAND.objective, masts, cover_increments).sum())


def swap_in(masts: Set, x: int) -> Set:
    """The island's masts with x built, in place of any other of its district."""
    kept = tuple(y for y in masts if y != x and ISLAND.matroid.is_independent(plus((x,), y)))
    return plus(kept, x)


def _valleys_instance(
    weights: dict[str, float], hill_covers: Sequence[list[str]], shore_covers: Sequence[list[str]]
) -> Instance:
    """An instance with a hill mast and a shore mast per valley, from the places that each of them reaches."""
    covers: dict[str, list[str]] = {}
    groups = []
    for i in range(len(hill_covers)):
        covers[HILLS[i]] = hill_covers[i]
        covers[SHORES[i]] = shore_covers[i]
        groups.append({"name": f"Valley {i + 1}", "elements": [HILLS[i], SHORES[i]], "capacity": 1})
    objective = {"kind": "coverage", "weights": weights, "covers": covers}
    return from_dict(new_document(list(covers), {"kind": "partition", "groups": groups}, objective))


def valleys_trap(count: int, village_size: float) -> Instance:
    """`count` valleys, each with a town and a village whose size is given as a share of a town's.

    A hill mast reaches every town but its own, and a shore mast reaches its own town and village. The shores are the
    optimum, but the hills are a local optimum if the villages are small enough.
    """
    numbers = range(1, count + 1)
    weights: dict[str, float] = {}
    hill_covers = []
    shore_covers = []
    for i in numbers:
        weights[f"Town {i}"] = TOWN_HOMES
        weights[f"Village {i}"] = TOWN_HOMES * village_size
        hill_covers.append([f"Town {j}" for j in numbers if j != i])
        shore_covers.append([f"Town {i}", f"Village {i}"])
    return _valleys_instance(weights, hill_covers, shore_covers)


def one_town_trap(count: int, village_size: float) -> Instance:
    """`count` valleys in which every hill mast reaches the same town, and each shore mast a village of its own."""
    villages = [f"Village {i}" for i in range(1, count + 1)]
    weights = dict.fromkeys(villages, TOWN_HOMES * village_size) | {"Town": TOWN_HOMES}
    return _valleys_instance(weights, [["Town"] for _ in villages], [[village] for village in villages])


def valleys_with_curvature(c: float) -> Instance:
    """The three valleys at curvature c. Unlike a blend, it keeps f of the hills and f of the shores as they are.

    The towns shrink, and each mast gets homes of its own to make up for that.
    """
    document = to_dict(VALLEYS)
    weights = document["objective"]["weights"]
    covers = document["objective"]["covers"]
    town_homes = TOWN_HOMES * c / (2 - c)
    for place in list(weights):
        reaching = [mast for mast, places in covers.items() if place in places]
        if len(reaching) > 1:
            weights[place] = town_homes
    for mast in VALLEYS.elements:
        weights[f"Near {mast}"] = TOWN_HOMES - town_homes
        covers[mast] = [*covers[mast], f"Near {mast}"]
    return from_dict(document)


def hills(instance: Instance) -> Set:
    """The hill masts of an instance of valleys, whose elements alternate between hill and shore."""
    return tuple(range(0, instance.n, 2))


def shores(instance: Instance) -> Set:
    """The shore masts of an instance of valleys."""
    return tuple(range(1, instance.n, 2))


def solution_name(instance: Instance, members: Set) -> str:
    """A set as the lesson writes it, such as "Beacon + Mill"."""
    return set_name(instance.names(members)) or "no mast"


def lesson_map(instance: Instance, view: PictureState, cover_increments: Sequence[float] = NO_BONUS) -> Markup:
    """The instance's picture, with a ring around each place for what its covers after the first earn."""
    return static_picture(instance, replace(view, increments=tuple(cover_increments)))


def figure_description(text: str, instance: Instance | None = None) -> object:
    """A figure's description for those who cannot see it: a paragraph, and the tables of any instance that it shows."""
    return tag("p", text), describe_instance(instance) if instance else None
