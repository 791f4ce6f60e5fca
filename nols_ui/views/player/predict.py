"""Predict mode, in which the student guesses each move by clicking in the picture.

Every possible answer is judged here in advance, with its working, so that quiz.js needs no mathematics. An answer's key
is "x" for a pick of element x, "x y" for a swap of x for y, and "stop" for no swap.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from nols_core import LocalOptimum, Pick, Swap
from nols_core.algorithms import RECORDS
from nols_core.analysis.increment_traps import cover_changes
from nols_core.coefficients import increments
from nols_core.log import describe_swaps
from nols_core.matroids import Contraction
from nols_core.objectives import Coverage
from nols_core.sets import Set, plus
from nols_core.swaps import scan_rows
from nols_core.trace import Event
from nols_ui.common.formatting import clip, difference, distinct_numbers, num, signed
from nols_ui.common.markup import Markup, table, tag
from nols_ui.render.animation.interactive import patch_diff
from nols_ui.render.instances.picture import Picture, is_drawn_in_full
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState

from .narrative import Narrative, pick_gains, tied_candidates

#: The most swaps of one base that a student can work through by hand.
MAX_SWAPS = 64
MAX_LISTED_INCREMENTS = 5
#: If no element covers more points than this, a move is worked out point by point.
MAX_POINTS_PER_ELEMENT = 6
#: A threshold within this share of the current value only guards against rounding, and is stated as no rise at all.
ROUNDING_MARGIN = 2e-9
_ORDINALS = {1: "1st", 2: "2nd", 3: "3rd"}

#: By each answer's key: whether it is "right", "why" not, and for an allowed move its "working".
Options = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Move:
    """An allowed pick or swap, and what it does to the potential that the run climbs."""

    name: str
    before: Set
    after: Set
    gain: float


def why_not_predictable(narrative: Narrative) -> str:
    """The reason that Predict mode is not offered for this run, or "" if it is."""
    instance, result = narrative.instance, narrative.result
    if result.samples:
        return "This run judges swaps by random samples, so its moves cannot be predicted."
    if result.colours:
        return "A move of this run also has a colour, which a click cannot say. Predict is for single swaps."
    if result.swap_size > 1:
        return "A move of this run may swap several elements at once. Predict is for single swaps."
    swaps = instance.rank * (instance.n - instance.rank)
    if not is_drawn_in_full(instance) or swaps > MAX_SWAPS:
        return f"A base of this instance has up to {swaps:,} swaps, too many to work through by hand."
    if not any(isinstance(event, Pick | Swap | LocalOptimum) for event in result.trace or ()):
        return "This run makes no picks and no swaps, so there is nothing to predict."
    return ""


def quiz_panel() -> Markup:
    """The empty panel that a question's patch fills in."""
    stop = tag("button", "None: stop", type="button", k="stop")
    question = tag(
        "div",
        tag("p", k="prompt", cls="prompt"),
        tag("p", tag("span", k="how"), " ", stop),
        tag("div", k="needs"),
        cls="asked",
    )
    return tag("div", question, tag("p", k="working", cls="working"), cls="quiz")


def _cover_increments(narrative: Narrative) -> list[float] | None:
    """What a point's first, second, … cover adds to the function that the run climbs, per unit of weight.

    None if a move cannot be worked out from these and the picture alone.
    """
    objective = narrative.instance.objective
    if not isinstance(objective, Coverage) or narrative.result.pinned is not None:
        return None
    if max(map(len, objective.covers), default=0) > MAX_POINTS_PER_ELEMENT:
        return None
    count = narrative.instance.rank + 1
    if narrative.climbs == "g":
        return increments(count, narrative.result.c).tolist()
    if narrative.climbs == "f":
        return [1.0] + [0.0] * count
    return None


def _ordinal(k: int) -> str:
    return _ORDINALS.get(k, f"{k}th")


def _split_gain(narrative: Narrative, move: Move) -> tuple[float, float]:
    """The change of f, and the change of the bonus that the potential adds to f."""
    df = difference(narrative.f(move.after), narrative.f(move.before))
    return df, difference(move.gain, df)


def _given_numbers(narrative: Narrative, moves: list[Move]) -> Markup:
    """What the student needs, besides the picture, to work out the answer."""
    cover_increments = _cover_increments(narrative)
    if cover_increments is None:
        if narrative.climbs == "f":
            values = [(move.name, num(narrative.f(move.before), 4), num(narrative.f(move.after), 4)) for move in moves]
            return table("What each move does", ["Allowed", "f now", "f after it"], values)
        changes = [(move.name, *map(signed, _split_gain(narrative, move))) for move in moves]
        return table("What each move does", ["Allowed", "change of f", "change of the bonus"], changes)
    if narrative.climbs == "f":
        return tag("p", "Add up the weights of the points that are newly covered, less those no longer covered.")
    covers = range(1, min(narrative.instance.rank, MAX_LISTED_INCREMENTS) + 1)
    row = ["Worth", *(num(cover_increments[k - 1], 3) for k in covers)]
    return table("The worth of each cover", ["Cover", *map(_ordinal, covers)], [row])


def _working(narrative: Narrative, move: Move) -> str:
    """How a move's gain comes about, term by term."""
    objective = narrative.instance.objective
    cover_increments = _cover_increments(narrative)
    terms = []
    if cover_increments is None or not isinstance(objective, Coverage):
        df, bonus = _split_gain(narrative, move)
        terms.append(f"{signed(df)} in f")
        if narrative.climbs != "f":
            terms.append(f"{signed(bonus)} in the bonus")
    else:
        for point, k, sign in cover_changes(objective, move.before, move.after):
            weight = signed(sign * objective.weights[point])
            name = clip(objective.points[point], 12)
            if k == 1:
                terms.append(f"{weight} ({name})")
            else:
                terms.append(f"{weight} × {num(cover_increments[k - 1], 3)} ({name}, {_ordinal(k)} cover)")
    listed = ", ".join(terms) or "no cover changes"
    return f"{move.name}: {listed}. So {narrative.climbs} changes by {signed(move.gain)}."


def _pick_answers(narrative: Narrative, pick: Pick) -> tuple[Options, dict[str, Move]]:
    """The reply to a click on each element, and the picks that are allowed."""
    gains = pick_gains(pick)
    tied = tied_candidates(pick, gains)
    best_gain = gains[pick.element]
    chosen = narrative.with_pinned(pick.before)
    options = Options()
    for x in range(narrative.instance.n):
        name = narrative.name(x)
        if x in chosen:
            why = f"{name} is chosen already."
        elif x not in gains:
            why = f"{name} does not fit. {narrative.instance.explain_dependence(plus(chosen, x))}."
        elif x == pick.element or x in tied:
            why = f"Close: {name} ties for the best gain, {num(best_gain)}, but a tie goes to the element listed first."
        else:
            smaller, larger = distinct_numbers(gains[x], best_gain)
            why = f"{name} would raise {narrative.climbs} by {smaller}, but another element raises it by {larger}."
        options[str(x)] = {"why": why, "right": x == pick.element}
    moves = {str(x): Move(narrative.name(x), pick.before, plus(pick.before, x), gains[x]) for x in sorted(gains)}
    return options, moves


def _swap_answers(
    narrative: Narrative, event: Swap | LocalOptimum, base: Set, current: float
) -> tuple[Options, dict[str, Move]]:
    """The reply to each swap of `base` and to "stop", and the swaps that are allowed. `current` is its potential."""
    result = narrative.result
    matroid, objective = narrative.instance.matroid, narrative.instance.objective
    options = Options()
    moves: dict[str, Move] = {}
    if result.pinned is not None:
        matroid = Contraction(matroid, result.pinned)
        objective = objective.contract(result.pinned)
        why = f"{narrative.name(result.pinned)} was fixed in advance, so it stays."
        for x in matroid.outside(base).tolist():
            options[f"{result.pinned} {x}"] = {"why": why, "right": False}
    potential = RECORDS[result.algorithm].exact_potential(objective, result.c, matroid.rank)
    for swap in describe_swaps(matroid, current, event.threshold, list(scan_rows(matroid, potential, base))):
        key = f"{swap.out} {swap.into}"
        name = narrative.swap_name(swap)
        if swap.verdict == "accepted":
            why = (
                f"Close: {name} would lift {narrative.climbs} to {num(swap.value)}, which passes too. "
                "But the search meets another passing swap first."
            )
        else:
            why = f"{name}: {narrative.swap_verdict(swap)}"
        is_right = isinstance(event, Swap) and (swap.out, swap.into) == (event.out, event.into)
        options[key] = {"why": why, "right": is_right}
        if swap.value is not None:
            moves[key] = Move(name, swap.before, swap.tried, difference(swap.value, current))
    why = f"Not yet: one swap lifts {narrative.climbs} to {num(event.value)}, past {num(event.threshold)}."
    options["stop"] = {"why": why, "right": isinstance(event, LocalOptimum)}
    return options, moves


def _swap_instructions(narrative: Narrative, base: Set) -> str:
    """How to answer, and in which order the search tries the swaps."""
    outside = [x for x in range(narrative.instance.n) if x not in narrative.with_pinned(base)]
    if not base or not outside:
        return "Click one element to go out and one to come in, if there is such a pair."
    if _cover_increments(narrative) is None:
        return "Click one to go out and one to come in. The search tries them in the table's order."
    leaving = narrative.instance.label(base, 8).removeprefix("{").removesuffix("}")
    entering = narrative.instance.label(outside, 8).removeprefix("{").removesuffix("}")
    return f"Click one to go out and one to come in. It takes out {leaving} in turn, and for each tries {entering}."


def _first_click_hint(narrative: Narrative, chosen: Set, x: int) -> str:
    if x in chosen:
        return f"{narrative.name(x)} goes out. Click what comes in."
    return f"{narrative.name(x)} comes in. Click what goes out."


def make_question(
    narrative: Narrative, picture: Picture, event: Event | None, frame_patch: DomPatch
) -> dict[str, Any] | None:
    """The data with which quiz.js asks for `event`, or None if that is no pick, swap or local optimum.

    `frame_patch` is that of the frame before the event, over which the question is shown.
    """
    if isinstance(event, Pick):
        base = event.before
        options, moves = _pick_answers(narrative, event)
        prompt = f"Which element does greedy on {narrative.climbs} add next?"
        instructions = "Click it in the picture."
    elif isinstance(event, Swap | LocalOptimum):
        base = event.before if isinstance(event, Swap) else event.after
        current = event.current if isinstance(event, Swap) else event.value
        options, moves = _swap_answers(narrative, event, base, current)
        min_rise = event.threshold - current if event.threshold > current * (1 + ROUNDING_MARGIN) else 0
        prompt = f"Which swap is the first to raise {narrative.climbs} by more than {num(min_rise, 3)}?"
        instructions = _swap_instructions(narrative, base)
    else:
        return None

    for key, move in moves.items():
        options[key]["working"] = _working(narrative, move)
    if isinstance(event, LocalOptimum) and moves:
        best_move = max(moves.values(), key=lambda move: move.gain)
        options["stop"]["working"] = "The best was " + _working(narrative, best_move)
    chosen = narrative.with_pinned(base)
    is_swap = not isinstance(event, Pick)
    hints = [_first_click_hint(narrative, chosen, x) for x in range(narrative.instance.n)] if is_swap else []
    # The picture is drawn afresh, since the frame's own marks would give the answer away.
    patch = picture.patch(PictureState(chosen)) | {
        "prompt.text": prompt,
        "how.text": instructions,
        "stop.data-s": "" if is_swap else "none",
        "needs.html": _given_numbers(narrative, list(moves.values())),
    }
    changes = patch_diff(patch, frame_patch)
    return {"swap": is_swap, "chosen": chosen, "options": options, "hints": hints, "patch": changes}
