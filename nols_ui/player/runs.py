"""From an instance and settings to the movie of the run."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from nols_core import Instance, Result
from nols_core.optimum import Optimum
from nols_core.progress import tracked

from ..markup import tag
from ..scenes.picture import HEIGHT, Picture
from ..settings import Settings
from .movie import Frame, lane, movie
from .panels import Candidates, Code, Curves
from .predict import question
from .story import Step, Story

MOST_STEPS = 2_500
FRACTIONAL = "Numbers and shading show how likely each element is to be chosen, and each point to be reached."


def lists_every_swap(n: int, rank: int) -> bool:
    return rank * (n - rank) <= 200


def story_of(instance: Instance, settings: Settings, optimum: Optimum, result: Result | None = None) -> Story:
    """The traced run. For an algorithm that repeats, that is the inner run chosen in `settings`, or else the best."""
    guarantee = None
    if settings.repeats:
        result = result or replace(settings, run=None).solve(instance)
        if settings.run in (None, result.best_run):
            settings, guarantee = replace(settings, run=result.best_run), result.guarantee
    traced = settings.solve(instance, True if lists_every_swap(instance.n, instance.rank) else "moves")
    if len(traced.trace or ()) > MOST_STEPS:
        traced = settings.solve(instance, "moves")
    return Story(traced, optimum, guarantee or traced.guarantee)


def _run_lane(story: Story, steps: list[Step], runs: dict[Story, list[Step]], layout: str) -> dict[str, Any]:
    moves = runs[story]
    steps = steps if len(steps) <= MOST_STEPS else moves
    picture = Picture(story.instance, HEIGHT if layout == "full" else 270)
    code, candidates, curves = Code(story), Candidates(story), Curves(story, runs, layout != "full")
    frames, move = [], -1
    for step in tracked(steps):
        move += step.move
        paint = (
            picture.paint(step.view) | curves.paint(step, move) | {"say.text": step.sentence, "say.data-s": step.line}
        )
        asked = None
        if layout == "full":
            paint |= code.paint(step) | candidates.paint(step)
            asked = question(story, moves[move + 1].event) if step.move and move + 1 < len(moves) else None
        frames.append(Frame(paint, step.move, asked))
    sentence = tag("p", k="say", cls="say", aria_live="polite", data_testid="narration")
    if layout == "full":
        side = tag("div", code.html, candidates.html, tag("div", cls="quiz"), curves.html, cls="side")
        parts = [
            tag("figure", picture.html, tag("figcaption", FRACTIONAL if story.climbs == "F" else picture.legend)),
            side,
            sentence,
        ]
    else:
        heading = tag("p", f"{story.look.name} climbs ", tag("b", story.climbs), cls="heading")
        parts = [heading, tag("figure", picture.html), curves.html, sentence]
    return lane(tag("div", parts, cls="lane", data_climbs="f" if story.climbs == "f" else "g"), frames)


def run_movie(stories: list[Story], layout: str) -> str:
    told = {story: list(story.steps()) for story in stories}
    moves = {story: [step for step in steps if step.move] for story, steps in told.items()}
    return movie([_run_lane(story, steps, moves, layout) for story, steps in told.items()], layout)
