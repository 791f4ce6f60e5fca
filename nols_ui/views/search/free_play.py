"""Free play, in which the student makes the swaps by clicking elements."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from nols_core import Instance
from nols_core.optimum import Optimum
from nols_core.potentials import f_potential, g_potential
from nols_core.progress import tracked
from nols_core.search import swap_margin, threshold_for
from nols_core.sets import Set, minus, plus, swapped
from nols_core.swaps import scan_rows
from nols_ui.common.formatting import compared_with_optimum, difference, num, set_name, signed
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.interactive import interactive_figure, reachable_states, sentence_box, states_after_clicks
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import Picture, is_drawn, takes_clicks
from nols_ui.render.svg.canvas import DomPatch, PictureState, apply_patch
from nols_ui.render.svg.score_bar import Score, ScoreBar
from nols_ui.views.runs import f_and_g

MAX_TURNS, MAX_SUBSET_SUM_RANK, LISTED_MOVES = 1_500, 6, 5


@dataclass(frozen=True)
class Turn:
    """Where a game stands after a click. A chosen and an unchosen element, clicked in either order, make a swap.

    An unchosen one alone is enough where only one element can make room for it, as in the lesson.
    """

    base: Set
    held: int | None = None
    #: The swap just tried. It was made if its second element is in `base`.
    swap: tuple[int, int] | None = None

    @property
    def moved(self) -> bool:
        return self.swap is not None and self.swap[1] in self.base

    def after(self, instance: Instance, x: int) -> Turn:
        base, held = self.base, self.held
        if (held is None or held not in base) and x not in base:
            circuit = instance.matroid.circuit(plus(base, x))
            held = minus(circuit, x)[0] if len(circuit) == 2 else held
        if held is None or (held in base) == (x in base):
            return Turn(base, None if held == x else x)
        swap = (held, x) if held in base else (x, held)
        tried = swapped(base, *swap)
        return Turn(tried if instance.matroid.is_independent(tried) else base, None, swap)


def allowed_swap(instance: Instance, base: Set) -> tuple[int, int] | None:
    """The first element that can be swapped out, with the most valuable that can replace it."""
    outside = instance.matroid.outside(base)
    for out in base:
        if len(fitting := outside[instance.matroid.addable(minus(base, out), outside)]):
            return out, int(fitting[instance.objective.singletons[fitting].argmax()])
    return None


def turns_of(instance: Instance, base: Set, clicks: Sequence[int]) -> list[Turn]:
    turns = [Turn(base)]
    for x in clicks:
        turns.append(turns[-1].after(instance, x))
    return turns


class FreePlay:
    """Free play's figure. `bases` are all that it may show, and set the scale of its bar."""

    def __init__(self, instance: Instance, c: float, bases: Sequence[Set]) -> None:
        self._instance, self._picture = instance, Picture(instance, c, clickable=True)
        self._score = cache(lambda base: Score(*f_and_g(instance, base, c)))
        self._bar = ScoreBar(max(self._score(base).g for base in bases))

    def html(self, *below: Markup | None, rows: Sequence[Markup] = ()) -> Markup:
        head = tag("thead", tag("tr", (tag("th", name, scope="col") for name in ("Swap", "Base", "f", "g"))))
        log = tag("table", head, tag("tbody", rows, data_log=""))
        side = (
            sentence_box(),
            tag("p", k="verdict"),
            tag("div", log, cls="nols-table", tabindex=0, role="group", aria_label="Your swaps"),
            below,
        )
        figure = tag("figure", self._picture.html, tag("figcaption", self._picture.legend), self._bar.html)
        return tag("div", tag("div", figure, tag("div", side, cls="column"), cls="halves"), cls="nols interactive play")

    def _swap_name(self, swap: tuple[int, int]) -> str:
        return " → ".join(self._instance.elements[x] for x in swap)

    def row(self, turn: Turn) -> Markup:
        score, name = self._score(turn.base), self._swap_name(turn.swap) if turn.swap else "start"
        cells = (set_name(self._instance.names(turn.base)), num(score.f), num(score.g))
        return tag("tr", tag("th", name, scope="row"), (tag("td", cell) for cell in cells))

    def _invitation(self, base: Set) -> tuple[PictureState, str]:
        if (swap := allowed_swap(self._instance, base)) is None:
            return PictureState(base), "This is the only base, so there is no swap to make."
        out, into = (self._instance.elements[x] for x in swap)
        if not takes_clicks(self._instance):
            return PictureState(base), f"Choose what goes out and what comes in, such as {into} for {out}."
        view = PictureState(base, marks={swap[1]: "try it" if self._picture.complete else f"try {into}"})
        if Turn(base).after(self._instance, swap[1]).moved:
            return view, f"Make your own swaps. Click {into}, say, to swap it in for {out}."
        return view, f"Make your own swaps. Click {out}, say, and then {into} to take its place."

    def _told(self, turn: Turn) -> tuple[PictureState, str, Score | None]:
        """The view, the sentence, and the score before a swap."""
        instance, base, held = self._instance, turn.base, turn.held
        if turn.swap and turn.moved:
            now, before = self._score(base), self._score(swapped(base, *turn.swap[::-1]))
            df, dg = difference(now.f, before.f), difference(now.g, before.g)
            said = f"{self._swap_name(turn.swap)}: f changes by {signed(df)}, and g by {signed(dg)}."
            if df * dg < 0:
                said += " The two disagree about this swap."
            return PictureState(base), said, before
        if turn.swap:
            tried = swapped(base, *turn.swap)
            said = f"{self._swap_name(turn.swap)} is not allowed. {instance.explain_dependence(tried)}."
            return PictureState(base, circuit=instance.matroid.circuit(tried)), said, None
        if held is None:
            return *self._invitation(base), None
        if held in base:
            return PictureState(base, leaving=held), f"{instance.elements[held]} goes out. Click what comes in.", None
        return PictureState(base, entering=held), f"{instance.elements[held]} comes in. Click what goes out.", None

    def patch(self, turn: Turn) -> DomPatch:
        view, said, before = self._told(turn)
        tone = ""
        if view.circuit:
            tone = "dependent"
        elif turn.moved:
            tone = "accepted"
        words = {"say.text": said, "say.data-s": tone}
        return self._picture.patch(view) | self._bar.patch(self._score(turn.base), before) | words


def verdict(instance: Instance, best: Optimum, base: Set, c: float, epsilon: float) -> str:
    share = compared_with_optimum(best, instance.objective.value(base))
    return f"This base has {share}. {local_optimum_sentence(instance, base, c, epsilon)}"


def free_play_figure(instance: Instance, best: Optimum, first: Set, c: float, epsilon: float) -> str | None:
    """The whole game, if it is small enough to play without the server."""
    n, rank = instance.n, instance.rank
    if not is_drawn(instance) or (rank > MAX_SUBSET_SUM_RANK and not instance.objective.has_closed_form):
        return None
    if (bases := instance.matroid.bases(MAX_TURNS // (1 + n + rank * (n - rank)))) is None:
        return None
    game, judged = FreePlay(instance, c, bases), cache(lambda base: verdict(instance, best, base, c, epsilon))

    def patch(turn: Turn) -> DomPatch:
        return game.patch(turn) | {"verdict.text": judged(turn.base), "log.row": game.row(turn) if turn.moved else ""}

    again = tag("div", tag("button", "Start over", type="button", data_reset=""), cls="buttons")
    html = game.html(again, rows=[game.row(Turn(first))])
    turns, parents, moves = reachable_states(Turn(first), n, lambda turn, x: turn.after(instance, x))
    key_states, patches = (
        states_after_clicks(moves, allowed_swap(instance, first) or ()),
        list(map(patch, tracked(turns))),
    )
    return interactive_figure(
        html, patches, key_states=key_states, description=describe_instance(instance), parents=parents, moves=moves
    )


def free_play_picture(instance: Instance, first: Set, clicks: tuple[int, ...], c: float) -> tuple[Markup, Set]:
    """The figure after these clicks, and the base that they reach."""
    turns = turns_of(instance, first, clicks)
    logged = [turns[0], *(turn for turn in turns if turn.moved)][-LISTED_MOVES:]
    game = FreePlay(instance, c, [turn.base for turn in logged])
    return apply_patch(game.html(rows=list(map(game.row, logged))), game.patch(turns[-1])), turns[-1].base


def local_optimum_sentence(instance: Instance, base: Set, c: float, epsilon: float) -> str:
    margin, stuck = swap_margin(epsilon, instance.rank), []
    for name, climbed in (
        ("f", f_potential(instance.objective, instance.rank)),
        ("g", g_potential(instance.objective, c, instance.rank)),
    ):
        threshold = threshold_for(climbed.value(base), margin)
        if not any((row.values > threshold).any() for row in scan_rows(instance.matroid, climbed, base)):
            stuck.append(name)
    return (
        f"It is a local optimum of {' and of '.join(stuck)}: no swap passes the threshold."
        if stuck
        else "Both f and g can still be raised by a swap."
    )
