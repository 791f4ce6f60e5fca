"""From an instance and settings to the animation of the run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from nols_core import Instance, Result
from nols_core.costs import count_swaps
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_ui.common.formatting import credit_of
from nols_ui.common.markup import tag
from nols_ui.common.settings import Settings
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import Picture
from nols_ui.views.runs import result_of

from .animation import Frame, make_animation, make_track, narration
from .narrative import Narrative, Step
from .panels import Candidates, Code, Curves, Scores
from .predict import question, quiz_panel, why_not_offered

MAX_STEPS = 2_500
MAX_LISTED = 200
BEST_FEW = "Each round here tries too many swaps to list, so the player shows the best few of each."
ONE_RUN_ONLY = "Predict asks about the next move of one run, so it is not offered with two side by side."


def lists_every_swap(n: int, rank: int, settings: Settings) -> bool:
    sizes = range(1, min(settings.swap_size, rank) + 1)
    colours = settings.colours if "colours" in settings.record.options else 1
    return colours * count_swaps(n, rank, sizes) <= MAX_LISTED


def narrative_of(instance: Instance, settings: Settings, optimum: Optimum, result: Result | None = None) -> Narrative:
    """The traced run. For an algorithm that repeats, that is the inner run chosen in `settings`, or else the best."""
    guarantee = None
    if settings.repeats:
        result = result or replace(settings, run=None).solve(instance)
        if settings.run in (None, result.best_run):
            settings, guarantee = replace(settings, run=result.best_run), result.guarantee
    traced = settings.solve(instance, True if lists_every_swap(instance.n, instance.rank, settings) else "moves")
    if len(traced.trace or ()) > MAX_STEPS:
        traced = settings.solve(instance, "moves")
    return Narrative(traced, optimum, guarantee or traced.guarantee)


def _run_track(
    story: Narrative, steps: list[Step], runs: dict[Narrative, list[Step]], scores: Scores | None, layout: str
) -> dict[str, Any]:
    moves = runs[story]
    steps = steps if len(steps) <= MAX_STEPS else moves
    picture = Picture(story.instance, story.result.c if scores else None, bool(story.result.colours))
    code, candidates, curves = Code(story), Candidates(story), Curves(story, runs)
    frames, move, predicts = [], -1, not why_not_offered(story)
    for step in tracked(steps):
        move += step.move
        patch = (
            picture.patch(step.view) | curves.patch(step, move) | (scores.patch(step, story.second) if scores else {})
        )
        patch |= {"say.text": step.sentence, "say.data-s": step.line}
        asked = None
        if layout == "full":
            patch |= code.patch(step) | candidates.patch(step) | {"legend.text": _legend(picture, step)}
            if predicts and step.move and move + 1 < len(moves):
                following = moves[move + 1]
                asked = question((following.polishing and story.finish) or story, picture, following.event, patch)
        frames.append(Frame(patch, step.move, asked))
    bar = scores.html if scores else None
    if layout == "full":
        figure = tag("figure", picture.html, tag("figcaption", k="legend"), bar)
        parts = [figure, tag("div", code.html, candidates.html, quiz_panel(), cls="work"), curves.html, narration()]
    else:
        heading = tag(
            "p", f"{story.title} climbs ", tag("b", story.climbs), ", then f" if story.finish else "", cls="heading"
        )
        parts = [heading, tag("figure", picture.html, bar), curves.html, narration()]
    return make_track(tag("div", parts, cls="track", data_climbs="f" if story.climbs == "f" else "g"), frames)


def _legend(picture: Picture, step: Step) -> str:
    if step.view.shares is not None:
        return picture.fractional
    if step.view.is_trial and picture.complete:
        return "Purple dots: the swap that is only tried. The plan stays as it is."
    colours = "Numbers are colours. G adds a bonus to f where elements of different colours overlap."
    gains = "Purple: what each would add." if picture.complete and bool(step.view.marks) else ""
    return " ".join(
        filter(None, [colours if step.view.palette else picture.legend, gains, credit_of(picture.instance)])
    )


def animate_runs(stories: list[Narrative], layout: str, sliders: Mapping[str, Any] | None = None) -> str:
    told = {story: list(story.steps()) for story in stories}
    moves = {story: [step for step in steps if step.move] for story, steps in told.items()}
    split = [step for story, steps in told.items() if story.shows_spare for step in steps]
    scores = Scores(split) if split else None
    tracks = [_run_track(s, steps, moves, scores if s.shows_spare else None, layout) for s, steps in told.items()]
    instance = stories[0].instance
    facts = {
        "curvature": instance.objective.curvature,
        "unpredictable": why_not_offered(stories[0]) if layout == "full" else ONE_RUN_ONLY,
    }
    return make_animation(tracks, layout, describe_instance(instance), **facts, sliders=dict(sliders or {}))


def narrative_for(instance: Instance, best: Optimum, settings: Settings) -> Narrative:
    whole = result_of(instance, replace(settings, run=None)) if settings.repeats else None
    return narrative_of(instance, settings, best, whole)
