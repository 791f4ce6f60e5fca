"""From an instance and settings to the narrative of the run, and from narratives to the player's animation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from nols_core import Instance
from nols_core.costs import count_swaps
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_ui.common.formatting import data_credit
from nols_ui.common.markup import tag
from nols_ui.common.settings import Settings
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import Picture
from nols_ui.views.runs import cached_result

from .animation import Frame, make_animation, make_track, narration_box
from .narrative import Narrative, Step
from .panels import CandidatesPanel, CurvesPanel, PseudocodePanel, ScorePanel
from .predict import make_question, quiz_panel, why_not_predictable

#: Of a run with more steps than this, only the moves are shown.
MAX_STEPS = 2_500
#: Of a scan with more swaps than this, only the best few are shown.
MAX_LISTED_SWAPS = 200
TOO_MANY_SWAPS_NOTICE = "Each round here tries too many swaps to list, so the player shows the best few of each."
ONE_RUN_ONLY = "Predict asks about the next move of one run, so it is not offered with two side by side."


def lists_every_swap(n: int, rank: int, settings: Settings) -> bool:
    """Whether a scan is short enough for the player to show each swap that it tries."""
    sizes = range(1, min(settings.swap_size, rank) + 1)
    colours = settings.colours if "colours" in settings.record.options else 1
    return colours * count_swaps(n, rank, sizes) <= MAX_LISTED_SWAPS


def narrate_run(instance: Instance, optimum: Optimum, settings: Settings) -> Narrative:
    """Runs the algorithm with a trace, and returns its narrative.

    Of an algorithm that repeats, it traces the inner run that `settings` names, or else the best one.
    """
    guarantee = None
    if settings.repeats:
        outer = cached_result(instance, replace(settings, run=None))
        if settings.run in (None, outer.best_run):
            settings = replace(settings, run=outer.best_run)
            guarantee = outer.guarantee
    traced = settings.solve(instance, True if lists_every_swap(instance.n, instance.rank, settings) else "moves")
    if len(traced.trace or ()) > MAX_STEPS:
        traced = settings.solve(instance, "moves")
    return Narrative(traced, optimum, guarantee or traced.guarantee)


def _picture_caption(picture: Picture, step: Step) -> str:
    if step.view.probabilities is not None:
        return picture.fractional_legend
    if step.view.is_trial and picture.shows_all_elements:
        return "Purple dots: the swap that is only tried. The plan stays as it is."
    sentences = []
    if step.view.palette:
        sentences.append("Numbers are colours. G adds a bonus to f where elements of different colours overlap.")
    elif picture.legend:
        sentences.append(picture.legend)
    if picture.shows_all_elements and step.view.marks:
        sentences.append("Purple: what each would add.")
    if credit := data_credit(picture.instance):
        sentences.append(credit)
    return " ".join(sentences)


def _run_track(
    narrative: Narrative,
    steps: list[Step],
    moves_by_run: dict[Narrative, list[Step]],
    scores: ScorePanel | None,
    layout: str,
) -> dict[str, Any]:
    """The track of one run. Only the layout "full" has the pseudocode, the candidates and Predict mode."""
    moves = moves_by_run[narrative]
    if len(steps) > MAX_STEPS:
        steps = moves
    picture = Picture(narrative.instance, narrative.result.c if scores else None, bool(narrative.result.colours))
    pseudocode = PseudocodePanel(narrative)
    candidates = CandidatesPanel(narrative)
    curves = CurvesPanel(narrative, moves_by_run)
    is_predictable = not why_not_predictable(narrative)

    frames = []
    move_index = -1
    for step in tracked(steps):
        if step.is_move:
            move_index += 1
        patch = picture.patch(step.view) | curves.patch(step, move_index)
        if scores:
            patch |= scores.patch(step, narrative.potential_symbol)
        patch |= {"say.text": step.sentence, "say.data-s": step.line}
        question = None
        if layout == "full":
            patch |= pseudocode.patch(step) | candidates.patch(step) | {"legend.text": _picture_caption(picture, step)}
            if is_predictable and step.is_move and move_index + 1 < len(moves):
                next_move = moves[move_index + 1]
                stage = narrative.polish if narrative.polish and next_move.polishing else narrative
                question = make_question(stage, picture, next_move.event, patch)
        frames.append(Frame(patch, step.is_move, question))

    score_bar = scores.html if scores else None
    if layout == "full":
        figure = tag("figure", picture.html, tag("figcaption", k="legend"), score_bar)
        side_panel = tag("div", pseudocode.html, candidates.html, quiz_panel(), cls="side-panel")
        parts = [figure, side_panel, curves.html, narration_box()]
    else:
        then_polish = ", then f" if narrative.polish else ""
        heading = tag("p", f"{narrative.title} climbs ", tag("b", narrative.climbs), then_polish, cls="heading")
        parts = [heading, tag("figure", picture.html, score_bar), curves.html, narration_box()]
    return make_track(tag("div", parts, cls="track", data_climbs="f" if narrative.climbs == "f" else "g"), frames)


def animate_runs(narratives: list[Narrative], layout: str, sliders: Mapping[str, Any] | None = None) -> str:
    """The JSON of an animation with a track for each of these runs on one instance. Their bars share one scale."""
    steps_by_run = {narrative: list(narrative.steps()) for narrative in narratives}
    moves_by_run = {}
    steps_with_bonus = []
    for narrative, steps in steps_by_run.items():
        moves_by_run[narrative] = [step for step in steps if step.is_move]
        if narrative.shows_bonus:
            steps_with_bonus += steps
    scores = ScorePanel(steps_with_bonus) if steps_with_bonus else None
    tracks = [
        _run_track(narrative, steps, moves_by_run, scores if narrative.shows_bonus else None, layout)
        for narrative, steps in steps_by_run.items()
    ]
    instance = narratives[0].instance
    return make_animation(
        tracks,
        layout,
        describe_instance(instance),
        curvature=instance.objective.curvature,
        unpredictable=why_not_predictable(narratives[0]) if layout == "full" else ONE_RUN_ONLY,
        sliders=dict(sliders or {}),
    )
