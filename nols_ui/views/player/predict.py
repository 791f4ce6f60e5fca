"""Predict mode: for each move, what it takes to work it out, and every click that could answer it, with its working."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from nols_core import LocalOptimum, Pick, Swap
from nols_core.algorithms import RECORDS
from nols_core.analysis.spare import cover_changes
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
from nols_ui.render.instances.picture import Picture, is_drawn
from nols_ui.render.svg.canvas import DomPatch, PictureState

from .narrative import Narrative, gains_and_ties

MAX_SWAPS, MAX_WORTHS, MAX_TERMS = 64, 5, 6
_ORDINALS = ("1st", "2nd", "3rd")
Options = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Move:
    """An allowed pick or swap, and what it does to the potential that the run climbs."""

    name: str
    before: Set
    after: Set
    gain: float


def why_not_offered(story: Narrative) -> str:
    """Empty if the run can be predicted."""
    n, rank, result = story.instance.n, story.instance.rank, story.result
    if result.samples:
        return "This run judges swaps by random samples, so its moves cannot be predicted."
    if result.colours:
        return "A move of this run also has a colour, which a click cannot say. Predict is for single swaps."
    if result.swap_size > 1:
        return "A move of this run may swap several elements at once. Predict is for single swaps."
    if not is_drawn(story.instance) or rank * (n - rank) > MAX_SWAPS:
        return f"A base of this instance has up to {rank * (n - rank):,} swaps, too many to work through by hand."
    if not any(isinstance(event, Pick | Swap | LocalOptimum) for event in result.trace or ()):
        return "This run makes no picks and no swaps, so there is nothing to predict."
    return ""


def _worths(story: Narrative) -> list[float] | None:
    """What each cover counts for the run, if the picture has all else that it takes to work out a move."""
    f = story.instance.objective
    if not isinstance(f, Coverage) or story.result.pinned is not None or story.climbs not in ("f", "g"):
        return None
    if max(map(len, f.covers), default=0) > MAX_TERMS:
        return None
    count = story.instance.rank + 1
    return increments(count, story.result.c).tolist() if story.climbs == "g" else [1.0, *[0.0] * count]


def _ordinal(k: int) -> str:
    return _ORDINALS[k - 1] if k <= len(_ORDINALS) else f"{k}th"


def _parts(story: Narrative, move: Move) -> tuple[float, float]:
    """The change of f, and of what the potential adds to it."""
    df = difference(story.f(move.after), story.f(move.before))
    return df, difference(move.gain, df)


def _needed(story: Narrative, moves: list[Move]) -> Markup:
    if (worths := _worths(story)) is None and story.climbs == "f":
        values = ((move.name, num(story.f(move.before), 4), num(story.f(move.after), 4)) for move in moves)
        return table("What each move does", ["Allowed", "f now", "f after it"], values)
    if worths is None:
        parts = ((move.name, *map(signed, _parts(story, move))) for move in moves)
        return table("What each move does", ["Allowed", "change of f", "change of the bonus"], parts)
    if story.climbs == "f":
        return tag("p", "Add up the weights of the points that are newly covered, less those no longer covered.")
    covers = range(1, min(story.instance.rank, MAX_WORTHS) + 1)
    row = "Worth", *(num(worths[k - 1], 3) for k in covers)
    return table("The worth of each cover", ["Cover", *map(_ordinal, covers)], [row])


def working(story: Narrative, move: Move) -> str:
    f, worths = story.instance.objective, _worths(story)
    if worths is None or not isinstance(f, Coverage):
        df, bonus = _parts(story, move)
        terms = [f"{signed(df)} in f", *([] if story.climbs == "f" else [f"{signed(bonus)} in the bonus"])]
    else:
        terms = [
            f"{signed(sign * f.weights[point])}{'' if k == 1 else f' × {num(worths[k - 1], 3)}'} "
            f"({clip(f.points[point], 12)}{'' if k == 1 else f', {_ordinal(k)} cover'})"
            for point, k, sign in cover_changes(f, move.before, move.after)
        ]
    return f"{move.name}: {', '.join(terms) or 'no cover changes'}. So {story.climbs} changes by {signed(move.gain)}."


def quiz_panel() -> Markup:
    stop = tag("button", "None: stop", type="button", k="stop")
    asked = tag("p", k="prompt", cls="prompt"), tag("p", tag("span", k="how"), " ", stop), tag("div", k="needs")
    return tag("div", tag("div", asked, cls="asked"), tag("p", k="working", cls="working"), cls="quiz")


def _about_pick(story: Narrative, pick: Pick) -> tuple[Options, dict[str, Move]]:
    gains, tied = gains_and_ties(pick)
    best, chosen, options = gains[pick.element], story.whole(pick.before), {}
    for x in range(story.instance.n):
        name = story.name(x)
        if x in chosen:
            why = f"{name} is chosen already."
        elif x not in gains:
            why = f"{name} does not fit. {story.instance.explain_dependence(plus(chosen, x))}."
        elif x == pick.element or x in tied:
            why = f"Close: {name} ties for the best gain, {num(best)}, but a tie goes to the element listed first."
        else:
            why = "{} would raise {} by {}, but another element raises it by {}.".format(
                name, story.climbs, *distinct_numbers(gains[x], best)
            )
        options[str(x)] = {"why": why, "right": x == pick.element}
    return options, {str(x): Move(story.name(x), pick.before, plus(pick.before, x), gains[x]) for x in sorted(gains)}


def _about_scan(story: Narrative, event: Swap | LocalOptimum, base: Set) -> tuple[Options, dict[str, Move]]:
    result, matroid, objective = story.result, story.instance.matroid, story.instance.objective
    options, moves = Options(), dict[str, Move]()
    if (pinned := result.pinned) is not None:
        matroid, objective = Contraction(matroid, pinned), objective.contract(pinned)
        stays = {"why": f"{story.name(pinned)} was fixed in advance, so it stays.", "right": False}
        options = {f"{pinned} {x}": stays for x in matroid.outside(base).tolist()}
    potential = RECORDS[result.algorithm].exact_potential(objective, result.c, matroid.rank)
    current = event.current if isinstance(event, Swap) else event.value
    for swap in describe_swaps(matroid, current, event.threshold, list(scan_rows(matroid, potential, base))):
        key, why = f"{swap.out} {swap.into}", f"{story.swap_name(swap)}: {story.judge(swap)}"
        if swap.verdict == "accepted":
            why = f"Close: {story.swap_name(swap)} would lift {story.climbs} to {num(swap.value)}, which passes too. "
            why += "But the search meets another passing swap first."
        right = isinstance(event, Swap) and (swap.out, swap.into) == (event.out, event.into)
        options[key] = {"why": why, "right": right}
        if swap.value is not None:
            moves[key] = Move(story.swap_name(swap), swap.before, swap.tried, difference(swap.value, current))
    reached = f"Not yet: one swap lifts {story.climbs} to {num(event.value)}, past {num(event.threshold)}."
    return options | {"stop": {"why": reached, "right": isinstance(event, LocalOptimum)}}, moves


def _scan_order(story: Narrative, base: Set) -> str:
    outside = [x for x in range(story.instance.n) if x not in story.whole(base)]
    if not base or not outside:
        return "Click one element to go out and one to come in, if there is such a pair."
    if _worths(story) is None:
        return "Click one to go out and one to come in. The search tries them in the table's order."
    leaving, entering = (story.instance.label(each, 8)[1:-1] for each in (base, outside))
    return f"Click one to go out and one to come in. It takes out {leaving} in turn, and for each tries {entering}."


def question(story: Narrative, picture: Picture, event: Event | None, shown: DomPatch) -> dict[str, Any] | None:
    """About the move that follows the frame `shown`. None if that is no pick, swap or stop."""
    if isinstance(event, Pick):
        base, (options, moves) = event.before, _about_pick(story, event)
        prompt, how = f"Which element does greedy on {story.climbs} add next?", "Click it in the picture."
    elif isinstance(event, Swap | LocalOptimum):
        base, current = (event.before, event.current) if isinstance(event, Swap) else (event.after, event.value)
        (options, moves), how = _about_scan(story, event, base), _scan_order(story, base)
        needed = event.threshold - current if event.threshold > current * (1 + 2e-9) else 0
        prompt = f"Which swap is the first to raise {story.climbs} by more than {num(needed, 3)}?"
    else:
        return None
    for key, move in moves.items():
        options[key]["working"] = working(story, move)
    if "stop" in options and options["stop"]["right"] and moves:
        options["stop"]["working"] = "The best was " + working(story, max(moves.values(), key=lambda move: move.gain))
    chosen, swap = story.whole(base), not isinstance(event, Pick)
    hints = [
        f"{story.name(x)} goes out. Click what comes in."
        if x in chosen
        else f"{story.name(x)} comes in. Click what goes out."
        for x in range(story.instance.n if swap else 0)
    ]
    # The frame's own marks would give the answer away.
    patch = picture.patch(PictureState(chosen)) | {
        "prompt.text": prompt,
        "how.text": how,
        "stop.data-s": "" if swap else "none",
    }
    patch["needs.html"] = _needed(story, list(moves.values()))
    return {"swap": swap, "chosen": chosen, "options": options, "hints": hints, "patch": patch_diff(patch, shown)}
