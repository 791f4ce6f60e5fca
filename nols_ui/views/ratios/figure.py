"""The instance and the chart of ratios, all on one curvature slider."""

from __future__ import annotations

from functools import lru_cache

from nols_core import Family, Instance, rho
from nols_core.analysis.experiments import member
from nols_core.progress import tracked
from nols_core.search import TOLERANCE
from nols_core.sets import Set
from nols_ui.common.formatting import num, percent
from nols_ui.common.markup import Markup, table, tag
from nols_ui.render.animation.interactive import interactive_figure, sentence_box
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.gain_bars import curvature_sentence
from nols_ui.render.instances.picture import MAX_NAMED, is_drawn, static_picture
from nols_ui.render.instances.target_discs import has_targets
from nols_ui.render.svg.canvas import DomPatch, PictureState

from .chart import RatioChart, share_of
from .series import CURVATURES, Series, source_of

PROMPT = "How near to the optimum do the algorithms get? Drag the curvature, and see how that changes."


def _how_it_turns(instance: Instance) -> str:
    if isinstance(source_of(instance), Family):
        return "The instance is rebuilt for each curvature."
    if has_targets(instance):
        return "Dragging left turns shared value into unshared value (dashed discs)."
    return "Dragging left mixes f with the plain sum of the elements' values."


def _message(hero: Series, rival: Series, c: float, index: int | None, started: bool) -> str:
    epsilon = hero.settings.epsilon
    less = f" ({percent(rho(c))}, less the tolerance)" if epsilon else ""
    sure = (
        f"On any instance of this curvature, Algorithm 1 is sure of {percent(max(0, rho(c) - epsilon))}{less}, and "
        f"greedy of {percent(1 / (1 + c))}."
    )
    if index is None:
        return f"A blend cannot raise this instance's curvature beyond {num(hero.points[-1].curvature, 3)}. {sure}"
    first, second = (share_of(series.points[index]) for series in (hero, rival))
    start = ", from a given starting base," if started else ""
    return f"Here Algorithm 1{start} gets {first} of the optimum, and greedy on f gets {second}. {sure}"


def _draw_stage(instance: Instance, c: float, ours: Set, theirs: Set) -> DomPatch:
    turned = member(source_of(instance), 0, c)[0]
    view = PictureState(ours, marks=dict.fromkeys(theirs, "greedy"))
    return {"picture.html": static_picture(turned, view), "gains.text": curvature_sentence(turned)}


#: Another ε or another series seldom changes the two plans. Only small instances are kept.
_draw_small_stage = lru_cache(maxsize=512)(_draw_stage)


def _stage(instance: Instance, hero: Series, rival: Series, index: int) -> DomPatch:
    """The instance at one curvature, with both results on it."""
    draw = _draw_small_stage if is_drawn(instance) and instance.objective.width <= MAX_NAMED else _draw_stage
    return draw(instance, hero.points[index].curvature, hero.bases[index], rival.bases[index])


def _buttons(every: tuple[Series, ...]) -> Markup:
    names = (series.name if series.family else series.settings.variant.name for series in every)
    buttons = (tag("button", name, type="button", k=f"open{i}") for i, name in enumerate(names))
    return tag("div", tag("span", "Step through this run:", cls="soft"), buttons, cls="buttons")


def _described(instance: Instance, every: tuple[Series, ...], stops: list[float]) -> object:
    def share(series: Series, c: float) -> str:
        return "–" if (index := series.index_at(c)) is None else share_of(series.points[index])

    heads = ["Curvature", *(series.name for series in every), "Algorithm 1's guarantee", "Greedy's guarantee"]
    rows = (
        (num(c, 3), *(share(series, c) for series in every), percent(rho(c)), percent(1 / (1 + c))) for c in stops[::4]
    )
    about = "Shares of the optimum against the curvature, beside the instance with both results on it."
    return tag("p", about), table("The shares", heads, rows), describe_instance(instance)


def slider_stops(series: Series) -> list[float]:
    """The curvatures on the figure's slider: those of the instance's runs, and then the rest of the way to 1."""
    reached = [point.curvature for point in series.points]
    return reached + [c for c in CURVATURES if c > reached[-1] + TOLERANCE]


def ratios_figure(instance: Instance, every: tuple[Series, ...], opens_runs: bool = True) -> str:
    """The first two of `every` are Algorithm 1 and greedy on `instance`. A click reports "series point"."""
    hero, rival = every[:2]
    own = [point.curvature for point in hero.points]
    stops = slider_stops(hero)
    chart, patches, stage = RatioChart(instance, every), [], DomPatch()
    started = bool(hero.settings.start or member(source_of(instance), 0, own[-1])[1])
    for c in tracked(stops):
        index = hero.index_at(c)
        stage = stage if index is None else _stage(instance, hero, rival, index)
        patch = stage | chart.patch(c) | {"c.text": num(c, 3), "slider.aria-valuetext": num(c, 3)}
        for i, series in enumerate(every):
            at = series.index_at(c)
            patch |= {
                f"open{i}.data-report": "" if at is None else f"{i} {at}",
                f"open{i}.data-s": "none" if at is None else "",
            }
        patches.append(patch | {"say.text": _message(hero, rival, c, index, started)})
    slider = tag("input", type="range", min=0, max=len(stops) - 1, k="slider", aria_label="Curvature of the instance")
    control = tag(
        "label",
        tag("span", "Curvature, or how much the elements overlap: ", tag("output", k="c")),
        slider,
        cls="slider",
    )
    caption = tag("figcaption", f"Filled tags: Algorithm 1's plan. Greedy's is marked. {_how_it_turns(instance)}")
    left = tag("div", control, tag("figure", tag("div", k="picture"), caption), tag("p", k="gains"), cls="column")
    rings = tag("figcaption", "Solid: runs on this instance. Dotted: guarantees, before the tolerance.")
    right = tag("div", tag("figure", chart.html, rings), _buttons(every) if opens_runs else None, cls="column")
    html = tag(
        "div",
        tag("div", tag("div", left, right, cls="halves"), sentence_box(), cls="column"),
        cls="nols interactive ratios",
    )
    start = min(range(len(own)), key=lambda i: abs(own[i] - instance.objective.curvature))
    key_states = list(dict.fromkeys([start, len(own) // 2, 0, len(own) - 1]))
    if key_states[-1] != start:  # paper shows the end, which must be the instance as it is
        key_states.append(start)
    return interactive_figure(html, patches, key_states=key_states, description=_described(instance, every, stops))
