"""A run retold step by step: what to draw, which line of the pseudocode is current, and one sentence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby, zip_longest
from typing import Any, NamedTuple

from nols_core import Grow, LocalOptimum, OutOfScans, Pick, Result, Round, Swap
from nols_core.colours import pairs_of, split_pairs
from nols_core.optimum import Optimum
from nols_core.potentials import g_potential
from nols_core.result import Guarantee
from nols_core.search import FLOAT_SLACK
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
from nols_ui.render.svg.picture_state import PictureState

CANDIDATE_ROWS = 5
#: How many sets have their values cached. It is more than the longest scan that the player lists.
CACHED_SETS = 512
#: Without a closed form, g is a sum over all subsets. Up to this rank that is cheap enough to show beside f.
MAX_SUBSET_SUM_RANK = 8
#: Up to this many elements, the picture marks each with its gain.
MAX_MARKED_ELEMENTS = 40
MAX_NAME_LENGTH = 24
MAX_LABEL_LENGTH = 79


class Values(NamedTuple):
    """A set's f and its potential, which is None where it would cost too much to compute."""

    f: float
    g: float | None


@dataclass(frozen=True)
class Candidate:
    """A row of the table beside the picture: a pick or a swap, and how it would change f and the potential."""

    name: str
    df: float | None
    dg: float | None
    verdict: str
    #: "now" for the candidate being tried, and "won" for the one taken.
    highlight: str = ""


@dataclass(frozen=True)
class Step:
    """All that the player shows at one moment of a run."""

    view: PictureState
    sentence: str
    #: The name of the current line of the pseudocode.
    line: str
    #: None for a fractional point.
    f: float | None
    g: float | None
    #: False for a swap that was only tried.
    is_move: bool = True
    #: The heading of the table of candidates.
    heading: str = ""
    candidates: list[Candidate] = field(default_factory=list)
    event: Event | None = None
    #: The values before a move.
    before: Values | None = None
    #: The values that a refused swap would have had.
    trial: Values | None = None
    polishing: bool = False


def pick_gains(pick: Pick) -> dict[int, float]:
    """Each candidate's gain, with rounding errors counted as no gain."""
    return {
        x: difference(pick.current + gain, pick.current) for x, gain in zip(pick.candidates, pick.gains, strict=True)
    }


def tied_candidates(pick: Pick, gains: dict[int, float]) -> list[int]:
    """The other candidates that gain as much as the one taken."""
    min_gain = gains[pick.element] - FLOAT_SLACK * pick.value
    return [x for x, gain in gains.items() if x != pick.element and gain >= min_gain]


class Narrative:
    """Turns the trace of a run into the steps that the player shows.

    `run` must have a trace. For an algorithm that repeats, it is one of the inner runs. A search on f also shows what
    g would say, if `shows_g` is true and g is cheap.
    """

    def __init__(self, run: Result, optimum: Optimum, guarantee: Guarantee, shows_g: bool = True) -> None:
        self.run = run
        self.instance = run.instance
        self.optimum = optimum
        self.guarantee = guarantee
        #: The run without its polish.
        self.result = run.stages[0] if run.stages else run
        self.style = ALGORITHM_STYLES[run.algorithm]
        self.title = Variant(run.algorithm, bool(run.stages), run.swap_size).name
        #: The symbol of the function that the run maximises.
        self.climbs = self.style.climbs
        #: The symbol of the potential that is shown beside f.
        self.potential_symbol = "g" if self.climbs == "f" else self.climbs

        objective, rank = self.instance.objective, self.instance.rank
        self.f = lru_cache(CACHED_SETS)(lambda members: objective.value(self.with_pinned(members)))
        computes_g = shows_g and (objective.has_closed_form or rank <= MAX_SUBSET_SUM_RANK)
        g = g_potential(objective, self.result.c, rank) if computes_g else None
        self._g = lru_cache(CACHED_SETS)(g.value) if g else lambda members: None
        has_exact_g = (
            computes_g and self.potential_symbol == "g" and self.result.pinned is None and not self.result.samples
        )
        #: Whether the potential shown is exact for the set in the picture, and so can be drawn as f plus a bonus.
        self.shows_bonus = has_exact_g or bool(self.result.colours and not run.stages)
        #: The narrative of the swaps on f that follow the run, if it is polished.
        self.polish = Narrative(run.stages[1], optimum, guarantee, has_exact_g) if run.stages else None

    def with_pinned(self, members: Set) -> Set:
        """The set, plus the element that this run has fixed in advance, if any. The trace leaves that one out."""
        return members if self.result.pinned is None else plus(members, self.result.pinned)

    def name(self, x: int) -> str:
        """An element's name, shortened to fit a sentence."""
        return clip(self.instance.elements[x], MAX_NAME_LENGTH)

    def joined_names(self, members: Set, max_length: int = MAX_NAME_LENGTH) -> str:
        """The elements as "a + b", with each name shortened to `max_length`."""
        return " + ".join(clip(self.name(x), max_length) for x in members)

    def swap_name(self, swap: Swap, max_length: int = MAX_NAME_LENGTH) -> str:
        """The swap as "out → in". A small `max_length` for each name gives a form that fits a cell of the table."""
        is_brief = max_length < MAX_NAME_LENGTH
        leaving = self.joined_names(swap.outs, max_length)
        entering = self.joined_names(swap.intos, max_length)
        if swap.colour is not None and swap.value is not None:
            colour = f"({swap.colour + 1})" if is_brief else f"in colour {swap.colour + 1}"
            return f"{leaving} → {entering} {colour}"
        if is_brief:
            leaving = leaving.replace(" + ", "+")
            entering = entering.replace(" + ", "+")
        return f"{leaving} → {entering}"

    def swap_verdict(self, swap: Swap) -> str:
        """Why a swap is made or refused, with its numbers."""
        if swap.value is None:
            return f"not allowed. {self._label(swap.circuit)} would be a circuit: {swap.reason}."
        value, threshold = distinct_numbers(swap.value, swap.threshold)
        old_f, new_f = self.f(swap.before), self.f(swap.tried)
        df = difference(new_f, old_f)
        if swap.verdict == "below":
            missed = f" So it is refused, although f would gain {num(df)}." if df > 0 else ""
            return f"{self.climbs} would be {value}, which does not pass the threshold {threshold}.{missed}"
        sentence = f"{self.climbs} rises from {num(swap.current)} to {value}, past the threshold {threshold}."
        if self.climbs == "f":
            return sentence
        if df < 0:
            return f"{sentence} Yet f falls, from {num(old_f)} to {num(new_f)}: a search on f would refuse this."
        if df > 0:
            return f"{sentence} f rises from {num(old_f)} to {num(new_f)}."
        return f"{sentence} f stays at {num(new_f)}."

    def bases(self) -> list[Set]:
        """The bases that the run visits, each a swap from the one before."""
        sets = [self.result.start]
        sets += [event.after for event in self.result.trace or () if isinstance(event, Pick | Swap)]
        without_repeats = [members for members, _ in groupby(map(self.with_pinned, sets))]
        bases = [members for members in without_repeats if len(members) == self.instance.rank]
        if not bases:
            bases = [self.result.members]
        if self.polish:
            bases += self.polish.bases()[1:]
        return bases

    def steps(self) -> Iterator[Step]:
        """Every step of the run, and then of its polish."""
        yield from self._unpolished_steps()
        if self.polish:
            opening, *later = (replace(step, polishing=True) for step in self.polish.steps())
            sentence = "Now polish: take swaps that raise f itself. Since f never falls, any guarantee stays."
            yield replace(opening, sentence=sentence)
            yield from later

    def _unpolished_steps(self) -> Iterator[Step]:
        trace = self.result.trace or ()
        yield self._opening_step()
        scan: list[Swap] = []  # the swaps tried since the last one that was made
        for event, next_event in zip_longest(trace, trace[1:]):
            if isinstance(event, Pick):
                yield self._pick_step(event, next_event)
            elif isinstance(event, Swap):
                scan.append(event)
                yield self._swap_step(scan)
                if event.verdict == "accepted":
                    scan = []
            elif isinstance(event, LocalOptimum):
                yield self._local_optimum_step(event, scan)
            elif isinstance(event, OutOfScans):
                yield self._error_step(event)
            elif isinstance(event, Grow):
                yield self._grow_step(event)
            elif isinstance(event, Round):
                yield self._round_step(event)
        if not trace or not isinstance(trace[-1], LocalOptimum | OutOfScans):
            members, f = self.result.members, self.result.f
            sentence = f"The result is the base {self._label(members)}, {self._outcome_clause()}"
            yield Step(PictureState(members), sentence, "end", f, self._potential(members, f))

    # What several kinds of step share.

    def _picture_after(self, event: Pick | Swap | LocalOptimum, **fields: Any) -> PictureState:
        colours = self.result.colours or 0
        return PictureState(self.with_pinned(event.after), palette=colours, colouring=event.colouring, **fields)

    def _label(self, members: Set) -> str:
        names = set_name(self.instance.names(members))
        if len(names) > MAX_LABEL_LENGTH:
            return "this set"
        return names or "the empty set"

    def _potential(self, members: Set, traced_value: float) -> float | None:
        """The value shown beside f: the one in the trace, or g if the run climbs f itself."""
        return self._g(members) if self.climbs == "f" else traced_value

    def _values(self, members: Set, traced_value: float) -> Values:
        return Values(self.f(members), self._potential(members, traced_value))

    def _candidate(self, name: str, before: Values, after: Values, verdict: str, highlight: str) -> Candidate:
        dg = None if before.g is None or after.g is None else difference(after.g, before.g)
        return Candidate(name, difference(after.f, before.f), dg, verdict, highlight)

    def _outcome_clause(self) -> str:
        """The end of the last sentence: the result's f, its share of the optimum, and the guarantee."""
        guarantee = self.guarantee
        if self.polish and guarantee == self.polish.run.guarantee:
            guarantee = self.result.guarantee  # the other one holds only after the polish
        share = compared_with_optimum(self.optimum, self.result.f)
        return f"with f = {num(self.result.f)}: {share}. {guarantee_sentence(guarantee)}"

    def _gain_marks(self, next_event: Event | None) -> dict[int, str]:
        """What each element that fits would add, if a pick comes next."""
        if not isinstance(next_event, Pick) or self.instance.n > MAX_MARKED_ELEMENTS:
            return {}
        return {x: signed(gain, 3) for x, gain in pick_gains(next_event).items()}

    # The start.

    def _opening_step(self) -> Step:
        start = self.result.start
        first_event = self.result.trace[0] if self.result.trace else None
        if isinstance(first_event, Pick | Swap):
            traced_value = first_event.current
        elif isinstance(first_event, LocalOptimum):
            traced_value = first_event.value
        else:
            traced_value = 0
        colours = self.result.colours or 0
        colouring = split_pairs(pairs_of(start, colours), colours)[1] if colours else ()
        marks = self._gain_marks(first_event)
        view = PictureState(self.with_pinned(start), marks=marks, palette=colours, colouring=colouring)
        heading, rows = self._opening_table(first_event)
        f, g = self._values(start, traced_value)
        return Step(view, self._opening_sentence(), "start", f, g, heading=heading, candidates=rows)

    def _opening_sentence(self) -> str:
        result, rank = self.result, self.instance.rank
        if result.pinned is not None:
            return (
                f"Fix {self.name(result.pinned)} in advance. From here {self.climbs} counts only what the "
                "rest adds to it."
            )
        if rank == 0:
            return "No element may be chosen, so the empty set is the only base."
        if self.style.opening:
            return self.style.opening
        if result.start:
            sentence = f"Start from {self._label(result.start)}, where f = {num(self.f(result.start))}."
            if len(result.start) < rank:
                return f"{sentence} Greedy on {self.climbs} first completes it to a base."
            return f"{sentence} It is a base already."
        if result.colours:
            return (
                f"Start with nothing. Each chosen element will get a colour, of {result.colours} in all. The search "
                "climbs G, a weighted sum of f over the sets of colours."
            )
        return (
            f"Start with nothing. Greedy on {self.climbs} will add whatever raises {self.climbs} most, until "
            f"nothing more fits. That makes a base, of {plural(rank, 'element')}."
        )

    def _opening_table(self, first_event: Event | None) -> tuple[str, list[Candidate]]:
        """The heading and rows: the best candidates of the first pick, or else the elements of most value alone."""
        if isinstance(first_event, Pick):
            gains = pick_gains(first_event)
            best = sorted(gains, key=lambda x: -gains[x])[:CANDIDATE_ROWS]
            return "each would add", [self._pick_row(first_event, x, gains[x], "") for x in sorted(best)]
        alone = self.instance.objective.singletons
        best = (-alone).argsort(kind="stable")[:CANDIDATE_ROWS].tolist()
        return "value alone", [Candidate(self.name(x), float(alone[x]), None, "") for x in sorted(best)]

    # Greedy's picks.

    def _pick_step(self, pick: Pick, next_event: Event | None) -> Step:
        gains = pick_gains(pick)
        tied = tied_candidates(pick, gains)
        others = sorted((x for x in gains if x != pick.element), key=lambda x: -gains[x])
        rows = [self._pick_row(pick, pick.element, gains[pick.element], "taken", "won")]
        for x in others[: CANDIDATE_ROWS - 1]:
            rows.append(self._pick_row(pick, x, gains[x], "tie" if x in tied else "less"))
        count = len(gains) + pick.unlisted
        after = self._values(pick.after, pick.value)
        return Step(
            view=self._picture_after(pick, entering=pick.element, marks=self._gain_marks(next_event)),
            sentence=self._pick_sentence(pick, gains, tied),
            line="greedy",
            f=after.f,
            g=after.g,
            heading=f"best {CANDIDATE_ROWS} of {count:,}" if count > CANDIDATE_ROWS else "pick just made",
            candidates=rows,
            event=pick,
            before=self._values(pick.before, pick.current),
        )

    def _pick_sentence(self, pick: Pick, gains: dict[int, float], tied: list[int]) -> str:
        name = self.name(pick.element)
        if pick.colouring:
            name += f" in colour {pick.colouring[pick.after.index(pick.element)] + 1}"
        gain = gains[pick.element]
        old_f = self.f(pick.before)
        df = difference(self.f(pick.after), old_f)
        if gain == 0 and df == 0:
            reason = self._why_no_gain(pick.before).capitalize()
            return f"{reason}, but a base has {plural(self.instance.rank, 'element')}: add {name}, the first that fits."

        effect = f"raises {self.climbs} by" if gain >= 0 else f"changes the noisy estimate {self.climbs} by"
        count = len(gains) + pick.unlisted
        sentence = f"Add {name}: it {effect} {num(gain)}"
        sentence += ", and nothing else fits." if count == 1 else f", the most of {count:,} candidates."
        if tied:
            sentence += f" It ties with {self.name(tied[0])}, but is listed first."
        if self.climbs == "f":
            return sentence
        f_gains = (difference(self.f(plus(pick.before, x)), old_f) for x in gains)
        if not pick.unlisted and not any(f_gains):
            return f"{sentence} For f, {self._why_no_gain(pick.before)}."
        return f"{sentence} f gains {num(df) if df else 'nothing'}."

    def _why_no_gain(self, members: Set) -> str:
        f_of_everything = self.instance.objective.value(tuple(range(self.instance.n)))
        if difference(f_of_everything, self.f(members)):
            return "no element that fits adds anything"
        return "nothing is left to gain"

    def _pick_row(self, pick: Pick, x: int, gain: float, verdict: str, highlight: str = "") -> Candidate:
        before = self._values(pick.before, pick.current)
        after = self._values(plus(pick.before, x), pick.current + gain)
        return self._candidate(self.name(x), before, after, verdict, highlight)

    # The swaps, and the end of the search.

    def _swap_step(self, scan: list[Swap]) -> Step:
        """The step of the last swap in `scan`. The table also lists the few before it."""
        swap = scan[-1]
        accepted = swap.verdict == "accepted"
        rows = [self._swap_row(earlier) for earlier in scan[-CANDIDATE_ROWS:-1]]
        rows.append(self._swap_row(swap, "won" if accepted else "now"))
        before = self._values(swap.before, swap.current)
        tried = None if swap.value is None else self._values(swap.tried, swap.value)
        current = tried if accepted and tried else before
        view = self._picture_after(
            swap,
            circuit=swap.circuit,
            refused=not accepted,
            colour=swap.colour,
            leaving=swap.out,
            entering=swap.into,
            also_leaving=swap.also_out,
            also_entering=swap.also_into,
        )
        return Step(
            view=view,
            sentence=f"{'Swap' if accepted else 'Try'} {self.swap_name(swap)}: {self.swap_verdict(swap)}",
            line=swap.verdict,
            f=current.f,
            g=current.g,
            is_move=accepted,
            heading="swaps tried",
            candidates=rows,
            event=swap,
            before=before if accepted else None,
            trial=None if accepted else tried,
        )

    def _swap_row(self, swap: Swap, highlight: str = "") -> Candidate:
        name = self.swap_name(swap, max_length=6 if swap.also_out else 10)
        if swap.value is None:
            return Candidate(name, None, None, "not allowed", highlight)
        if difference(swap.value, swap.current) < 0:
            verdict = f"{self.climbs} falls"
        elif swap.verdict == "accepted":
            verdict = "made"
        else:
            verdict = "too small"
        before = self._values(swap.before, swap.current)
        after = self._values(swap.tried, swap.value)
        return self._candidate(name, before, after, verdict, highlight)

    def _local_optimum_step(self, end: LocalOptimum, scan: list[Swap]) -> Step:
        fixed = "" if self.result.pinned is None else f" with {self.name(self.result.pinned)} fixed"
        if end.best is None:
            reason = f"No swap is possible{fixed}."
        else:
            best, threshold = distinct_numbers(end.best, end.threshold)
            reason = f"No swap passes the threshold {threshold}: the best reaches {best}."
        climbed = f"this run's {self.climbs}{fixed}" if fixed else self.climbs
        base = self._label(self.result.members)
        sentence = f"{reason} So {base} is a local optimum of {climbed}, {self._outcome_clause()}"
        # The highest values come first, and the swaps that are not allowed last.
        ranked = sorted(scan, key=lambda swap: 1 if swap.value is None else -swap.value)
        rows = [self._swap_row(swap) for swap in ranked[:CANDIDATE_ROWS]]
        f, g = self._values(end.after, end.value)
        return Step(self._picture_after(end), sentence, "end", f, g, heading="best swaps", candidates=rows, event=end)

    def _error_step(self, end: OutOfScans) -> Step:
        if self.result.start:
            reason = "That limit assumes a greedy start, so from a given one even exact estimates can pass it"
        else:
            reason = "The estimates must have been off"
        sentence = f"Error: still swapping after all {end.scans:,} rounds. {reason}."
        return Step(PictureState(self.with_pinned(end.after)), sentence, "end", self.f(end.after), end.value)

    # Continuous greedy, and its rounding.

    def _grow_step(self, grow: Grow) -> Step:
        sentence = (
            f"Time {grow.time:.2f}: F climbs fastest towards the base {self._label(grow.base)}, so its elements gain "
            f"probability. Now F = {num(grow.expected)}."
        )
        steepest = sorted(range(self.instance.n), key=lambda x: -grow.gradient[x])[:CANDIDATE_ROWS]
        rows = []
        for x in steepest:
            if x in grow.base:
                rows.append(Candidate(self.name(x), None, grow.gradient[x], "grows", "won"))
            else:
                rows.append(Candidate(self.name(x), None, grow.gradient[x], "waits"))
        view = PictureState(probabilities=grow.point)
        return Step(view, sentence, "grow", None, grow.expected, heading="slopes", candidates=rows)

    def _round_step(self, rounding: Round) -> Step:
        kept, dropped = self.name(rounding.kept), self.name(rounding.dropped)
        sentence = (
            f"Two of the bases disagree on {kept} and {dropped}. A coin, weighted to keep every probability on "
            f"average, picks {kept} (chance {rounding.chance:.0%}). Now F = {num(rounding.expected)}."
        )
        view = PictureState(leaving=rounding.dropped, entering=rounding.kept, probabilities=rounding.point)
        return Step(view, sentence, "round", None, rounding.expected)
