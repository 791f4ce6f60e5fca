"""Drawing a chapter's figures, which is all the slow work in a lesson."""

from __future__ import annotations

import json
from collections.abc import Callable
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
from nols_ui.views.player.run_animation import narrate_run
from nols_ui.views.ratios.figure import ratios_figure
from nols_ui.views.ratios.series import compute_series, instance_request
from nols_ui.views.runs import compute_optimum

from .chapters import FigureReference

MAX_MOVES = 60


class RenderedFigure(NamedTuple):
    """A figure as the JSON that interactive.js shows, and the number of its key states."""

    spec: str
    steps: int


class InstanceFigure(NamedTuple):
    """A kind of figure that can be drawn for any instance, and the app's page that shows it in more detail."""

    draw: Callable[[Instance, Settings], str]
    page: str


def _player_figure(instance: Instance, settings: Settings) -> str:
    """A run as a figure with a state per move, so that slides and the handout can show it without the player."""
    best = compute_optimum(instance)
    run = narrate_run(instance, best, settings)
    moves = [move for move in run.steps() if move.is_move]
    limits.require(len(moves), MAX_MOVES, "the number of moves in a chapter's player")
    has_bonus = run.shows_bonus and run.climbs != "f"
    bar_scale = max(move.g or 0 for move in moves) if has_bonus else 0

    def step(move: narrative.Step) -> FigureStep:
        value = move.f or 0.0
        bonus = max(difference(move.g, value), 0) if has_bonus and move.g is not None else 0
        segments = [BarSegment(value, "f", f"f = {num(value, 4)}"), BarSegment(bonus, "g", f"+{num(bonus, 3)}")]
        rows = [
            BarRow(f"This plan's {run.potential_symbol if has_bonus else 'f'}", segments, num(value + bonus, 4)),
            BarRow(
                "The optimum" if best.proven else "The best plan found",
                [BarSegment(best.value, "best")],
                num(best.value, 4),
            ),
        ]
        picture = static_picture(instance, move.view, run.result.c if has_bonus else None)
        return [picture, stacked_bars(rows, bar_scale, caption=run.title)], move.sentence

    return step_figure(list(map(step, moves)), describe_instance(instance))


def instance_ratios_figure(instance: Instance, settings: Settings) -> str:
    """The figure of the algorithms' ratios on this instance, over the curvatures."""
    return ratios_figure(
        instance, compute_series(instance, compute_optimum(instance), instance_request(settings)), opens_runs=False
    )


#: By the kind that a chapter writes before the colon, as in player:town.json.
INSTANCE_FIGURES = {
    "player": InstanceFigure(_player_figure, "Step_through"),
    "ratios": InstanceFigure(instance_ratios_figure, "Ratios"),
}


@lru_cache(maxsize=128)  # a chapter's page, the slides and the handout all ask for it
def render_figure(figure: FigureReference) -> RenderedFigure:
    """Computes all states of the figure."""
    if figure.kind:
        spec = INSTANCE_FIGURES[figure.kind].draw(from_compact(figure.instance), figure.settings)
    else:
        spec = FIGURES[figure.name]()
    return RenderedFigure(spec, len(json.loads(spec)["keyStates"]))
