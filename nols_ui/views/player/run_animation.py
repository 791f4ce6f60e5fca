"""From an instance and settings to the movie of the run."""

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
from nols_ui.render.instances.description import described
from nols_ui.render.instances.picture import Picture
from nols_ui.views.runs import result_of

from .animation import Frame, lane, movie, narration
from .narrative import Step, Story
from .panels import Candidates, Code, Curves, Scores
from .predict import question, quiz_panel, why_not_offered

MOST_STEPS = 2_500
MOST_LISTED = 200
BEST_FEW = "Each round here tries too many swaps to list, so the player shows the best few of each."
ONE_RUN_ONLY = "Predict asks about the next move of one run, so it is not offered with two side by side."


def lists_every_swap(n: int, rank: int, settings: Settings) -> bool:
    sizes = range(1, min(settings.swap_size, rank) + 1)
    colours = settings.colours if "colours" in settings.record.options else 1
    return colours * count_swaps(n, rank, sizes) <= MOST_LISTED


def story_of(instance: Instance, settings: Settings, optimum: Optimum, result: Result | None = None) -> Story:
    """The traced run. For an algorithm that repeats, that is the inner run chosen in `settings`, or else the best."""
    guarantee = None
    if settings.repeats:
        result = result or replace(settings, run=None).solve(instance)
        if settings.run in (None, result.best_run):
            settings, guarantee = replace(settings, run=result.best_run), result.guarantee
    traced = settings.solve(instance, True if lists_every_swap(instance.n, instance.rank, settings) else "moves")
    if len(traced.trace or ()) > MOST_STEPS:
        traced = settings.solve(instance, "moves")
    return Story(traced, optimum, guarantee or traced.guarantee)


def _run_lane(
    story: Story, steps: list[Step], runs: dict[Story, list[Step]], scores: Scores | None, layout: str
) -> dict[str, Any]:
    moves = runs[story]
    steps = steps if len(steps) <= MOST_STEPS else moves
    picture = Picture(story.instance, story.result.c if scores else None, bool(story.result.colours))
    code, candidates, curves = Code(story), Candidates(story), Curves(story, runs)
    frames, move, predicts = [], -1, not why_not_offered(story)
    for step in tracked(steps):
        move += step.move
        paint = (
            picture.paint(step.view) | curves.paint(step, move) | (scores.paint(step, story.second) if scores else {})
        )
        paint |= {"say.text": step.sentence, "say.data-s": step.line}
        asked = None
        if layout == "full":
            paint |= code.paint(step) | candidates.paint(step) | {"legend.text": _legend(picture, step)}
            if predicts and step.move and move + 1 < len(moves):
                following = moves[move + 1]
                asked = question((following.polishing and story.finish) or story, picture, following.event, paint)
        frames.append(Frame(paint, step.move, asked))
    bar = scores.html if scores else None
    if layout == "full":
        figure = tag("figure", picture.html, tag("figcaption", k="legend"), bar)
        parts = [figure, tag("div", code.html, candidates.html, quiz_panel(), cls="work"), curves.html, narration()]
    else:
        heading = tag(
            "p", f"{story.title} climbs ", tag("b", story.climbs), ", then f" if story.finish else "", cls="heading"
        )
        parts = [heading, tag("figure", picture.html, bar), curves.html, narration()]
    return lane(tag("div", parts, cls="lane", data_climbs="f" if story.climbs == "f" else "g"), frames)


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


def run_movie(stories: list[Story], layout: str, sliders: Mapping[str, Any] | None = None) -> str:
    told = {story: list(story.steps()) for story in stories}
    moves = {story: [step for step in steps if step.move] for story, steps in told.items()}
    split = [step for story, steps in told.items() if story.shows_spare for step in steps]
    scores = Scores(split) if split else None
    lanes = [_run_lane(s, steps, moves, scores if s.shows_spare else None, layout) for s, steps in told.items()]
    instance = stories[0].instance
    facts = {
        "curvature": instance.objective.curvature,
        "unpredictable": why_not_offered(stories[0]) if layout == "full" else ONE_RUN_ONLY,
    }
    return movie(lanes, layout, described(instance), **facts, **(sliders or {}))


def story_for(instance: Instance, best: Optimum, settings: Settings) -> Story:
    whole = result_of(instance, replace(settings, run=None)) if settings.repeats else None
    return story_of(instance, settings, best, whole)
