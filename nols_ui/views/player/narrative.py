"""A run retold step by step: what to draw, which line of the pseudocode is on, and one sentence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby, zip_longest
from typing import Any

from nols_core import Grow, LocalOptimum, OutOfScans, Pick, Result, Round, Swap
from nols_core.colours import pairs_of, split
from nols_core.optimum import Optimum
from nols_core.potentials import g_potential
from nols_core.result import Guarantee
from nols_core.search import TOLERANCE
from nols_core.sets import Set, plus
from nols_core.trace import Event
from nols_ui.common.algorithms import ALGORITHM_STYLES, Variant
from nols_ui.common.formatting import (
    clip,
    compared_with_optimum,
    difference,
    distinct_numbers,
    guarantee_sentence,
    num,
    plural,
    set_name,
    signed,
)
from nols_ui.render.svg.canvas import PictureState

ROWS = 5
REMEMBERED = 512  # sets whose values are kept: more than the longest scan that is listed


@dataclass(frozen=True)
class Candidate:
    name: str
    df: float | None
    dg: float | None
    verdict: str
    state: str = ""  # "now" for the one being looked at, "won" for the one taken


@dataclass(frozen=True)
class Step:
    view: PictureState
    sentence: str
    line: str
    f: float | None
    g: float | None
    move: bool = True
    heading: str = ""
    candidates: list[Candidate] = field(default_factory=list)
    event: Event | None = None
    #: f and g before a move, and those that a refused swap would have had.
    before: tuple[float, float | None] | None = None
    trial: tuple[float, float | None] | None = None
    polishing: bool = False


def gains_and_ties(pick: Pick) -> tuple[dict[int, float], list[int]]:
    """Each candidate's gain, and the others that tie with the one taken."""
    gains = {
        x: difference(pick.current + gain, pick.current) for x, gain in zip(pick.candidates, pick.gains, strict=True)
    }
    least = gains[pick.element] - TOLERANCE * pick.value
    return gains, [x for x, gain in gains.items() if x != pick.element and gain >= least]


class Narrative:
    """`run` is traced; for an algorithm that repeats, it is one of the inner runs."""

    def __init__(self, run: Result, optimum: Optimum, guarantee: Guarantee, watches_g: bool = True) -> None:
        self.run, self.instance, self.optimum, self.guarantee = run, run.instance, optimum, guarantee
        #: The run without its polish.
        self.result = result = run.stages[0] if run.stages else run
        self.look, self.title = (
            ALGORITHM_STYLES[run.algorithm],
            Variant(run.algorithm, bool(run.stages), run.swap_size).name,
        )
        self.climbs = self.look.climbs
        self.second = "g" if self.climbs == "f" else self.climbs
        objective, rank = self.instance.objective, self.instance.rank
        self.f = lru_cache(REMEMBERED)(lambda members: objective.value(self.whole(members)))
        # A search on f still shows what g would say, where that is cheap.
        cheap = watches_g and (objective.has_closed_form or rank <= 8)
        watched = g_potential(objective, result.c, rank) if cheap else None
        self._g = lru_cache(REMEMBERED)(watched.value) if watched else lambda members: None
        plain_g = bool(watched) and self.second == "g" and result.pinned is None and not result.samples
        #: Whether the second curve is the exact potential of the set in the picture, and so is f plus a bonus.
        self.shows_spare = plain_g or bool(result.colours and not run.stages)
        self.finish = Narrative(run.stages[1], optimum, guarantee, plain_g) if run.stages else None

    def whole(self, members: Set) -> Set:
        return members if self.result.pinned is None else plus(members, self.result.pinned)

    def name(self, x: int) -> str:
        return clip(self.instance.elements[x], 24)

    def listed(self, members: Set, most: int = 24) -> str:
        return " + ".join(clip(self.name(x), most) for x in members)

    def view(self, event: Pick | Swap | LocalOptimum, **marks: Any) -> PictureState:
        return PictureState(
            self.whole(event.after), palette=self.result.colours or 0, colouring=event.colouring, **marks
        )

    def label(self, members: Set) -> str:
        written = set_name(self.instance.names(members))
        return (written or "the empty set") if len(written) < 80 else "this set"

    def g(self, members: Set, climbed: float) -> float | None:
        """The second curve's value: the run's own potential, or g when the run climbs f."""
        return self._g(members) if self.climbs == "f" else climbed

    def _candidate(self, name: str, before: Set, after: Set, old: float, new: float, *rest: str) -> Candidate:
        g_before, g_after = self.g(before, old), self.g(after, new)
        dg = None if g_before is None or g_after is None else difference(g_after, g_before)
        return Candidate(name, difference(self.f(after), self.f(before)), dg, *rest)

    def bases(self) -> list[Set]:
        """The bases that the run stands on, each a swap from the one before."""
        events = (event for event in self.result.trace or () if isinstance(event, Pick | Swap))
        visited = map(self.whole, (self.result.start, *(event.after for event in events)))
        bases = [base for base, _ in groupby(visited) if len(base) == self.instance.rank] or [self.result.members]
        return bases + (self.finish.bases()[1:] if self.finish else [])

    def steps(self) -> Iterator[Step]:
        yield from self._own_steps()
        if self.finish:
            opening, *rest = (replace(step, polishing=True) for step in self.finish.steps())
            said = "Now polish: take swaps that raise f itself. Since f never falls, any guarantee stays."
            yield from (replace(opening, sentence=said), *rest)

    def _own_steps(self) -> Iterator[Step]:
        trace = self.result.trace or ()
        yield self._opening()
        scan: list[Swap] = []
        for event, following in zip_longest(trace, trace[1:]):
            if isinstance(event, Pick):
                yield self._pick(event, following)
            elif isinstance(event, Swap):
                scan.append(event)
                yield self._swap(scan)
                scan = [] if event.verdict == "accepted" else scan
            elif isinstance(event, LocalOptimum):
                yield self._local_optimum(event, scan)
            elif isinstance(event, OutOfScans):
                why = (
                    "That limit assumes a greedy start, so from a given one even exact estimates can pass it"
                    if self.result.start
                    else "The estimates must have been off"
                )
                said = f"Error: still swapping after all {event.scans:,} rounds. {why}."
                yield Step(PictureState(self.whole(event.after)), said, "end", self.f(event.after), event.value)
            elif isinstance(event, Grow | Round):
                yield self._grow(event) if isinstance(event, Grow) else self._round(event)
        if not trace or not isinstance(trace[-1], LocalOptimum | OutOfScans):
            members, f = self.result.members, self.result.f
            said = f"The result is the base {self.label(members)}, {self._verdict()}"
            yield Step(PictureState(members), said, "end", f, self.g(members, f))

    def _verdict(self) -> str:
        by_polish = self.finish and self.guarantee == self.finish.run.guarantee
        so_far = self.result.guarantee if by_polish else self.guarantee
        share = compared_with_optimum(self.optimum, self.result.f)
        return f"with f = {num(self.result.f)}: {share}. {guarantee_sentence(so_far)}"

    def _marks(self, following: Event | None) -> dict[int, str]:
        """What each element that fits would add next."""
        if not isinstance(following, Pick) or self.instance.n > 40:
            return {}
        return {x: signed(gain, 3) for x, gain in gains_and_ties(following)[0].items()}

    def _pair(self, members: Set, climbed: float) -> tuple[float, float | None]:
        return self.f(members), self.g(members, climbed)

    def _opening(self) -> Step:
        result, start, rank = self.result, self.result.start, self.instance.rank
        first = next(iter(result.trace or ()), None)
        value = (
            first.current if isinstance(first, Pick | Swap) else first.value if isinstance(first, LocalOptimum) else 0
        )
        if self.climbs == "f":
            value = self.f(start)
        if result.pinned is not None:
            said = (
                f"Fix {self.name(result.pinned)} in advance. From here {self.climbs} counts only what the "
                "rest adds to it."
            )
        elif rank == 0:
            said = "No element may be chosen, so the empty set is the only base."
        elif self.look.opening:
            said = self.look.opening
        elif start:
            then = (
                f"Greedy on {self.climbs} first completes it to a base."
                if len(start) < rank
                else "It is a base already."
            )
            said = f"Start from {self.label(start)}, where f = {num(self.f(start))}. {then}"
        elif result.colours:
            said = (
                f"Start with nothing. Each chosen element will get a colour, of {result.colours} in all. The search "
                "climbs G, a weighted sum of f over the sets of colours."
            )
        else:
            said = (
                f"Start with nothing. Greedy on {self.climbs} will add whatever raises {self.climbs} most, until "
                f"nothing more fits. That makes a base, of {plural(rank, 'element')}."
            )
        colours = result.colours or 0
        colouring = split(pairs_of(start, colours), colours)[1] if colours else ()
        view = PictureState(self.whole(start), marks=self._marks(first), palette=colours, colouring=colouring)
        heading, rows = self._first_table(first)
        return Step(view, said, "start", self.f(start), self.g(start, value), heading=heading, candidates=rows)

    def _first_table(self, first: Event | None) -> tuple[str, list[Candidate]]:
        """What the first pick chooses from. A run without one lists the elements that are worth most alone."""
        if isinstance(first, Pick):
            gains = gains_and_ties(first)[0]
            best = sorted(sorted(gains, key=lambda x: -gains[x])[:ROWS])
            return "each would add", [self._pick_row(first, x, gains[x], "") for x in best]
        alone = self.instance.objective.singletons
        best = sorted((-alone).argsort(kind="stable")[:ROWS].tolist())
        return "value alone", [Candidate(self.name(x), float(alone[x]), None, "") for x in best]

    def _pick_row(self, pick: Pick, x: int, gain: float, *rest: str) -> Candidate:
        after = plus(pick.before, x)
        return self._candidate(self.name(x), pick.before, after, pick.current, pick.current + gain, *rest)

    def _spent(self, members: Set) -> str:
        everything = self.instance.objective.value(tuple(range(self.instance.n)))
        return (
            "no element that fits adds anything"
            if difference(everything, self.f(members))
            else "nothing is left to gain"
        )

    def _pick(self, pick: Pick, following: Event | None) -> Step:
        gains, tied = gains_and_ties(pick)
        gain, name, fitting = gains[pick.element], self.name(pick.element), len(gains) + pick.unlisted
        df = difference(self.f(pick.after), self.f(pick.before))
        if pick.colouring:
            name += f" in colour {pick.colouring[pick.after.index(pick.element)] + 1}"
        if gain == 0 and df == 0:
            size = plural(self.instance.rank, "element")
            said = f"{self._spent(pick.before).capitalize()}, but a base has {size}: add {name}, the first that fits."
        else:
            effect = f"raises {self.climbs} by" if gain >= 0 else f"changes the noisy estimate {self.climbs} by"
            said = f"Add {name}: it {effect} {num(gain)}"
            said += ", and nothing else fits." if fitting == 1 else f", the most of {fitting:,} candidates."
            if tied:
                said += f" It ties with {self.name(tied[0])}, but is listed first."
            rises = (difference(self.f(plus(pick.before, x)), self.f(pick.before)) for x in gains)
            if self.climbs != "f" and not pick.unlisted and not any(rises):
                said += f" For f, {self._spent(pick.before)}."
            elif self.climbs != "f":
                said += f" f gains {num(df) if df else 'nothing'}."
        best = sorted(gains, key=lambda x: (x != pick.element, -gains[x]))[:ROWS]
        verdicts = dict.fromkeys(tied, ("tie",)) | {pick.element: ("taken", "won")}
        rows = [self._pick_row(pick, x, gains[x], *verdicts.get(x, ("less",))) for x in best]
        heading = f"best {ROWS} of {fitting:,}" if fitting > ROWS else "pick just made"
        view = self.view(pick, entering=pick.element, marks=self._marks(following))
        now, before = self._pair(pick.after, pick.value), self._pair(pick.before, pick.current)
        return Step(view, said, "greedy", *now, heading=heading, candidates=rows, event=pick, before=before)

    def swap_name(self, swap: Swap, most: int = 24) -> str:
        """With a small `most` it fits a cell of the table."""
        brief = most < 24
        if swap.colour is None or swap.value is None:
            moved = (self.listed(side, most) for side in (swap.outs, swap.intos))
            return " → ".join(side.replace(" + ", "+") if brief else side for side in moved)
        colour = f" ({swap.colour + 1})" if brief else f" in colour {swap.colour + 1}"
        return f"{self.listed(swap.outs, most)} → {self.listed(swap.intos, most)}{colour}"

    def _swap_row(self, swap: Swap, state: str = "") -> Candidate:
        name = self.swap_name(swap, 6 if swap.also_out else 10)
        if swap.value is None:
            return Candidate(name, None, None, "not allowed", state)
        verdict = "made" if swap.verdict == "accepted" else "too small"
        verdict = f"{self.climbs} falls" if difference(swap.value, swap.current) < 0 else verdict
        return self._candidate(name, swap.before, swap.tried, swap.current, swap.value, verdict, state)

    def judge(self, swap: Swap) -> str:
        """The verdict on a swap, with its numbers."""
        if swap.value is None:
            return f"not allowed. {self.label(swap.circuit)} would be a circuit: {swap.reason}."
        value, threshold = distinct_numbers(swap.value, swap.threshold)
        old, new = self.f(swap.before), self.f(swap.tried)
        df = difference(new, old)
        if swap.verdict == "below":
            missed = f" So it is refused, although f would gain {num(df)}." if df > 0 else ""
            return f"{self.climbs} would be {value}, which does not pass the threshold {threshold}.{missed}"
        said = f"{self.climbs} rises from {num(swap.current)} to {value}, past the threshold {threshold}."
        if self.climbs == "f":
            return said
        if df < 0:
            return f"{said} Yet f falls, from {num(old)} to {num(new)}: a search on f would refuse this."
        return f"{said} f {f'rises from {num(old)} to' if df else 'stays at'} {num(new)}."

    def _swap(self, scan: list[Swap]) -> Step:
        swap = scan[-1]
        accepted = swap.verdict == "accepted"
        rows = [*map(self._swap_row, scan[-ROWS:-1]), self._swap_row(swap, "won" if accepted else "now")]
        old = self._pair(swap.before, swap.current)
        new = None if swap.value is None else self._pair(swap.tried, swap.value)
        moving = {
            "leaving": swap.out,
            "entering": swap.into,
            "also_leaving": swap.also_out,
            "also_entering": swap.also_into,
        }
        return Step(
            self.view(swap, circuit=swap.circuit, refused=not accepted, colour=swap.colour, **moving),
            f"{'Swap' if accepted else 'Try'} {self.swap_name(swap)}: {self.judge(swap)}",
            swap.verdict,
            *(new if accepted and new else old),
            move=accepted,
            heading="swaps tried",
            candidates=rows,
            event=swap,
            before=old if accepted else None,
            trial=None if accepted else new,
        )

    def _local_optimum(self, end: LocalOptimum, scan: list[Swap]) -> Step:
        fixed = "" if self.result.pinned is None else f" with {self.name(self.result.pinned)} fixed"
        if end.best is None:
            why = f"No swap is possible{fixed}."
        else:
            best, threshold = distinct_numbers(end.best, end.threshold)
            why = f"No swap passes the threshold {threshold}: the best reaches {best}."
        climbed = f"this run's {self.climbs}{fixed}" if fixed else self.climbs
        said = f"{why} So {self.label(self.result.members)} is a local optimum of {climbed}, {self._verdict()}"
        rows = [self._swap_row(s) for s in sorted(scan, key=lambda s: 1 if s.value is None else -s.value)[:ROWS]]
        f, g = self.f(end.after), self.g(end.after, end.value)
        return Step(self.view(end), said, "end", f, g, heading="best swaps", candidates=rows, event=end)

    def _grow(self, grow: Grow) -> Step:
        said = (
            f"Time {grow.time:.2f}: F climbs fastest towards the base {self.label(grow.base)}, so its elements gain "
            f"probability. Now F = {num(grow.expected)}."
        )
        steepest = sorted(range(self.instance.n), key=lambda x: -grow.gradient[x])[:ROWS]
        rows = [
            Candidate(self.name(x), None, grow.gradient[x], *(("grows", "won") if x in grow.base else ("waits",)))
            for x in steepest
        ]
        return Step(
            PictureState(shares=grow.point), said, "grow", None, grow.expected, heading="slopes", candidates=rows
        )

    def _round(self, coin: Round) -> Step:
        said = (
            f"Two of the bases disagree on {self.name(coin.kept)} and {self.name(coin.dropped)}. A coin, "
            "weighted to keep "
            f"every probability on average, picks {self.name(coin.kept)} (chance {coin.chance:.0%}). Now F = "
            f"{num(coin.expected)}."
        )
        return Step(PictureState((), coin.dropped, coin.kept, shares=coin.point), said, "round", None, coin.expected)
