"""Drawing a chapter's figures, which is all the slow work in a lesson."""

from __future__ import annotations

import json
from functools import lru_cache
from typing import NamedTuple

from nols_core import Instance, limits
from nols_core.formats.document import from_compact
from nols_ui.common.formatting import difference, num
from nols_ui.common.settings import Settings
from nols_ui.render.animation.builders import FigureStep, step_figure
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_figures import FIGURES
from nols_ui.views.player import narrative
from nols_ui.views.player.run_animation import narrative_for
from nols_ui.views.ratios.figure import ratios_figure
from nols_ui.views.ratios.series import instance_request, series_of
from nols_ui.views.runs import optimum_of

from .chapters import FigureReference

MAX_MOVES = 60


class RenderedFigure(NamedTuple):
    spec: str
    #: The length of its tour.
    steps: int


def _moves(instance: Instance, settings: Settings) -> str:
    """The player's moves and sentences as a spec, so that a clicker and a handout can follow them."""
    best = optimum_of(instance)
    run = narrative_for(instance, best, settings)
    moves = [move for move in run.steps() if move.move]
    limits.require(len(moves), MAX_MOVES, "the number of moves in a chapter's player")
    has_bonus = run.shows_spare and run.climbs != "f"
    top = max(move.g or 0 for move in moves) if has_bonus else 0

    def step(move: narrative.Step) -> FigureStep:
        value = move.f or 0.0
        bonus = max(difference(move.g, value), 0) if has_bonus and move.g is not None else 0
        terms = [BarSegment(value, "f", f"f = {num(value, 4)}"), BarSegment(bonus, "g", f"+{num(bonus, 3)}")]
        rows = [
            BarRow(f"This plan's {run.second if has_bonus else 'f'}", terms, num(value + bonus, 4)),
            BarRow(
                "The optimum" if best.proven else "The best plan found",
                [BarSegment(best.value, "best")],
                num(best.value, 4),
            ),
        ]
        picture = static_picture(instance, move.view, run.result.c if has_bonus else None)
        return [picture, stacked_bars(rows, top, caption=run.title)], move.sentence

    return step_figure(list(map(step, moves)), describe_instance(instance))


def ratios_of(instance: Instance, settings: Settings) -> str:
    return ratios_figure(
        instance, series_of(instance, optimum_of(instance), instance_request(settings)), opens_runs=False
    )


#: The figures of any instance, by their kind, each with the page that has more of it.
OF_AN_INSTANCE = {"player": (_moves, "Step_through"), "ratios": (ratios_of, "Ratios")}


@lru_cache(maxsize=128)  # a chapter's page, the slides and the handout all ask for it
def render_figure(figure: FigureReference) -> RenderedFigure:
    if figure.kind:
        spec = OF_AN_INSTANCE[figure.kind][0](from_compact(figure.instance), figure.settings)
    else:
        spec = FIGURES[figure.name]()
    return RenderedFigure(spec, len(json.loads(spec)["keyStates"]))
