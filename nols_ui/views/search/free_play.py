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
from nols_ui.render.instances.picture import Picture, is_drawn_in_full, takes_clicks
from nols_ui.render.svg.patches import DomPatch, apply_patch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.score_bar import Score, ScoreBar
from nols_ui.views.runs import f_and_g

#: With more states than this, the game is not sent to the browser as a whole.
MAX_STATES = 1_500
#: Without a closed form for g, it is not sent above this rank either.
MAX_SUBSET_SUM_RANK = 6
#: How many of the last swaps are listed when the server draws each state.
LISTED_MOVES = 5


@dataclass(frozen=True)
class GameState:
    """The state of a game after a click. A chosen and an unchosen element, clicked in either order, make a swap.

    A click on an unchosen element is enough if it can replace only one element, as on the lesson's island.
    """

    base: Set
    #: The element that was clicked first, while the second click is awaited.
    selected: int | None = None
    #: The swap just tried, as the element that leaves and the one that enters.
    swap: tuple[int, int] | None = None

    @property
    def made_swap(self) -> bool:
        """Whether a swap was just tried, and was allowed."""
        if self.swap is None:
            return False
        _, entering = self.swap
        return entering in self.base

    def after_click(self, instance: Instance, x: int) -> GameState:
        """The state after a click on element x."""
        base, selected = self.base, self.selected
        if x not in base and selected not in base:
            circuit = instance.matroid.circuit(plus(base, x))
            if len(circuit) == 2:
                (selected,) = minus(circuit, x)
        if selected == x:
            return GameState(base)
        if selected is None or (selected in base) == (x in base):
            return GameState(base, selected=x)
        swap = (selected, x) if selected in base else (x, selected)
        tried = swapped(base, *swap)
        return GameState(tried if instance.matroid.is_independent(tried) else base, swap=swap)


def suggested_swap(instance: Instance, base: Set) -> tuple[int, int] | None:
    """A swap to suggest: the first element that can leave, and the most valuable one that can replace it."""
    outside = instance.matroid.outside(base)
    for leaving in base:
        fitting = outside[instance.matroid.addable(minus(base, leaving), outside)]
        if len(fitting):
            return leaving, int(fitting[instance.objective.singletons[fitting].argmax()])
    return None


class FreePlay:
    """Draws the states of a game. `bases` are all that it may show, and set the scale of its score bar."""

    def __init__(self, instance: Instance, c: float, bases: Sequence[Set]) -> None:
        self._instance = instance
        self._picture = Picture(instance, c, clickable=True)
        self._score = cache(lambda base: Score(*f_and_g(instance, base, c)))
        self._bar = ScoreBar(max(self._score(base).g for base in bases))

    def html(self, rows: Sequence[Markup], buttons: Markup | None = None) -> Markup:
        """The figure with no state drawn in, and with `rows` in its table of swaps."""
        header = tag("thead", tag("tr", (tag("th", name, scope="col") for name in ("Swap", "Base", "f", "g"))))
        log = tag("table", header, tag("tbody", rows, data_log=""))
        side = (
            sentence_box(),
            tag("p", k="verdict"),
            tag("div", log, cls="nols-table", tabindex=0, role="group", aria_label="Your swaps"),
            buttons,
        )
        figure = tag("figure", self._picture.html, tag("figcaption", self._picture.legend), self._bar.html)
        return tag("div", tag("div", figure, tag("div", side, cls="column"), cls="halves"), cls="nols interactive play")

    def _swap_name(self, swap: tuple[int, int]) -> str:
        return " → ".join(self._instance.elements[x] for x in swap)

    def log_row(self, state: GameState) -> Markup:
        """A row for the table of swaps: the swap that led to this state, and the base's f and g."""
        score = self._score(state.base)
        name = self._swap_name(state.swap) if state.swap else "start"
        cells = (set_name(self._instance.names(state.base)), num(score.f), num(score.g))
        return tag("tr", tag("th", name, scope="row"), (tag("td", cell) for cell in cells))

    def _suggestion(self, base: Set) -> tuple[PictureState, str]:
        """The picture and the sentence that suggest a swap, while nothing is selected."""
        swap = suggested_swap(self._instance, base)
        if swap is None:
            return PictureState(base), "This is the only base, so there is no swap to make."
        leaving, entering = swap
        leaving_name = self._instance.elements[leaving]
        entering_name = self._instance.elements[entering]
        if not takes_clicks(self._instance):
            sentence = f"Choose what goes out and what comes in, such as {entering_name} for {leaving_name}."
            return PictureState(base), sentence
        view = PictureState(
            base, marks={entering: "try it" if self._picture.shows_all_elements else f"try {entering_name}"}
        )
        if GameState(base).after_click(self._instance, entering).made_swap:
            return view, f"Make your own swaps. Click {entering_name}, say, to swap it in for {leaving_name}."
        return view, f"Make your own swaps. Click {leaving_name}, say, and then {entering_name} to take its place."

    def patch(self, state: GameState) -> DomPatch:
        """The picture, the score and the sentence in this state."""
        instance, base = self._instance, state.base
        score = self._score(base)
        previous_score = None
        tone = ""
        if state.swap and state.made_swap:
            leaving, entering = state.swap
            previous_score = self._score(swapped(base, entering, leaving))
            df = difference(score.f, previous_score.f)
            dg = difference(score.g, previous_score.g)
            view = PictureState(base)
            sentence = f"{self._swap_name(state.swap)}: f changes by {signed(df)}, and g by {signed(dg)}."
            if df * dg < 0:
                sentence += " The two disagree about this swap."
            tone = "accepted"
        elif state.swap:
            tried = swapped(base, *state.swap)
            view = PictureState(base, circuit=instance.matroid.circuit(tried))
            sentence = f"{self._swap_name(state.swap)} is not allowed. {instance.explain_dependence(tried)}."
            tone = "dependent"
        elif state.selected is None:
            view, sentence = self._suggestion(base)
        elif state.selected in base:
            view = PictureState(base, leaving=state.selected)
            sentence = f"{instance.elements[state.selected]} goes out. Click what comes in."
        else:
            view = PictureState(base, entering=state.selected)
            sentence = f"{instance.elements[state.selected]} comes in. Click what goes out."
        narration = {"say.text": sentence, "say.data-s": tone}
        return self._picture.patch(view) | self._bar.patch(score, previous_score) | narration


def _local_optimum_sentence(instance: Instance, base: Set, c: float, epsilon: float) -> str:
    margin = swap_margin(epsilon, instance.rank)
    potentials = {
        "f": f_potential(instance.objective, instance.rank),
        "g": g_potential(instance.objective, c, instance.rank),
    }
    at_optimum = []
    for name, potential in potentials.items():
        threshold = threshold_for(potential.value(base), margin)
        if not any((row.values > threshold).any() for row in scan_rows(instance.matroid, potential, base)):
            at_optimum.append(name)
    if not at_optimum:
        return "Both f and g can still be raised by a swap."
    return f"It is a local optimum of {' and of '.join(at_optimum)}: no swap passes the threshold."


def base_verdict(instance: Instance, optimum: Optimum, base: Set, c: float, epsilon: float) -> str:
    """Two sentences on a base: its share of the optimum, and whether it is a local optimum of f or of g."""
    share = compared_with_optimum(optimum, instance.objective.value(base))
    return f"This base has {share}. {_local_optimum_sentence(instance, base, c, epsilon)}"


def free_play_figure(instance: Instance, optimum: Optimum, start: Set, c: float, epsilon: float) -> str | None:
    """The whole game as one figure that needs no server, or None if it has too many states."""
    n, rank = instance.n, instance.rank
    is_g_cheap = instance.objective.has_closed_form or rank <= MAX_SUBSET_SUM_RANK
    if not is_drawn_in_full(instance) or not is_g_cheap:
        return None
    states_per_base = 1 + n + rank * (n - rank)  # nothing selected, one element selected, or a swap just tried
    bases = instance.matroid.bases(MAX_STATES // states_per_base)
    if bases is None:
        return None
    game = FreePlay(instance, c, bases)
    cached_verdict = cache(lambda base: base_verdict(instance, optimum, base, c, epsilon))

    def patch(state: GameState) -> DomPatch:
        new_row = game.log_row(state) if state.made_swap else ""
        return game.patch(state) | {"verdict.text": cached_verdict(state.base), "log.row": new_row}

    restart = tag("div", tag("button", "Start over", type="button", data_reset=""), cls="buttons")
    states, parents, moves = reachable_states(GameState(start), n, lambda state, x: state.after_click(instance, x))
    return interactive_figure(
        game.html([game.log_row(GameState(start))], restart),
        [patch(state) for state in tracked(states)],
        key_states=states_after_clicks(moves, suggested_swap(instance, start) or ()),
        description=describe_instance(instance),
        parents=parents,
        moves=moves,
    )


def free_play_picture(instance: Instance, start: Set, clicks: tuple[int, ...], c: float) -> tuple[Markup, Set]:
    """The HTML of the game after these clicks, and the base that they reach. It serves a game of any size."""
    state = GameState(start)
    logged = [state]
    for x in clicks:
        state = state.after_click(instance, x)
        if state.made_swap:
            logged.append(state)
    logged = logged[-LISTED_MOVES:]
    game = FreePlay(instance, c, [entry.base for entry in logged])
    html = game.html([game.log_row(entry) for entry in logged])
    return apply_patch(html, game.patch(state)), state.base
