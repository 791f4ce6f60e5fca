"""Drawing a chapter's figures, which is all the slow work in a lesson."""

from __future__ import annotations

import json
from functools import lru_cache
from typing import NamedTuple

from nols_core import Instance, limits
from nols_core.formats.document import from_compact
from nols_ui.common.formatting import change, num
from nols_ui.common.settings import Settings
from nols_ui.render.animation.builders import Step, stepping
from nols_ui.render.instances.description import described
from nols_ui.render.instances.picture import still_of
from nols_ui.render.svg.stacked_bars import Row, Term, ledger
from nols_ui.views.lesson_figures import FIGURES
from nols_ui.views.player import narrative
from nols_ui.views.player.run_animation import story_for
from nols_ui.views.ratios.figure import ratios_deck
from nols_ui.views.ratios.series import current_plan, series_of
from nols_ui.views.runs import optimum_of

from .chapters import Figure

MOST_MOVES = 60


class Drawn(NamedTuple):
    deck: str
    #: The length of its tour.
    steps: int


def _moves(instance: Instance, settings: Settings) -> str:
    """The player's moves and sentences as a deck, so that a clicker and a handout can follow them."""
    best = optimum_of(instance)
    run = story_for(instance, best, settings)
    moves = [move for move in run.steps() if move.move]
    limits.require(len(moves), MOST_MOVES, "the number of moves in a chapter's player")
    has_bonus = run.shows_spare and run.climbs != "f"
    top = max(move.g or 0 for move in moves) if has_bonus else 0

    def step(move: narrative.Step) -> Step:
        value = move.f or 0.0
        bonus = max(change(move.g, value), 0) if has_bonus and move.g is not None else 0
        terms = [Term(value, "f", f"f = {num(value, 4)}"), Term(bonus, "g", f"+{num(bonus, 3)}")]
        rows = [
            Row(f"This plan's {run.second if has_bonus else 'f'}", terms, num(value + bonus, 4)),
            Row(
                "The optimum" if best.proven else "The best plan found", [Term(best.value, "best")], num(best.value, 4)
            ),
        ]
        picture = still_of(instance, move.view, run.result.c if has_bonus else None)
        return [picture, ledger(rows, top, caption=run.title)], move.sentence

    return stepping(list(map(step, moves)), described(instance))


def ratios_of(instance: Instance, settings: Settings) -> str:
    return ratios_deck(instance, series_of(instance, optimum_of(instance), current_plan(settings)), opens_runs=False)


#: The figures of any instance, by their kind, each with the page that has more of it.
OF_AN_INSTANCE = {"player": (_moves, "Step_through"), "ratios": (ratios_of, "Ratios")}


@lru_cache(maxsize=128)  # a chapter's page, the slides and the handout all ask for it
def drawn(figure: Figure) -> Drawn:
    if figure.kind:
        deck = OF_AN_INSTANCE[figure.kind][0](from_compact(figure.instance), figure.settings)
    else:
        deck = FIGURES[figure.name]()
    return Drawn(deck, len(json.loads(deck)["tour"]))
