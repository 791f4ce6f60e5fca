"""The figure of the Ratios page: the instance and the chart of ratios, on one slider for the curvature."""

from __future__ import annotations

from functools import lru_cache

from nols_core import Family, Instance, rho
from nols_core.analysis.experiments import instance_and_start
from nols_core.guarantees import greedy_guarantee
from nols_core.progress import tracked
from nols_core.search import FLOAT_SLACK
from nols_core.sets import Set
from nols_ui.common.formatting import num, percent
from nols_ui.common.markup import Markup, table, tag
from nols_ui.render.animation.interactive import interactive_figure, sentence_box
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.gain_bars import curvature_sentence
from nols_ui.render.instances.picture import MAX_NAMED_NODES, is_drawn_in_full, static_picture
from nols_ui.render.instances.targets import has_targets
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState

from .chart import RatioChart, format_ratio
from .series import CURVATURES, Series, curvature_source

PROMPT = "How near to the optimum do the algorithms get? Drag the curvature, and see how that changes."
#: The description's table has a row for every fourth stop of the slider.
DESCRIBED_STOP_INTERVAL = 4


def _slider_explanation(instance: Instance) -> str:
    if isinstance(curvature_source(instance), Family):
        return "The instance is rebuilt for each curvature."
    if has_targets(instance):
        return "Dragging left turns shared value into unshared value (dashed discs)."
    return "Dragging left mixes f with the plain sum of the elements' values."


def _sentence(algorithm_1: Series, greedy: Series, c: float, has_given_start: bool) -> str:
    """What the two algorithms get at curvature c, and what they are guaranteed."""
    epsilon = algorithm_1.settings.epsilon
    tolerance_note = f" ({percent(rho(c))}, less the tolerance)" if epsilon else ""
    guarantees = (
        f"On any instance of this curvature, Algorithm 1 is sure of {percent(max(0, rho(c) - epsilon))}"
        f"{tolerance_note}, and greedy of {percent(greedy_guarantee(c))}."
    )
    index = algorithm_1.index_at(c)
    if index is None:
        highest = num(algorithm_1.points[-1].curvature, 3)
        return f"A blend cannot raise this instance's curvature beyond {highest}. {guarantees}"
    start_note = ", from a given starting base," if has_given_start else ""
    return (
        f"Here Algorithm 1{start_note} gets {format_ratio(algorithm_1.points[index])} of the optimum, and greedy on f "
        f"gets {format_ratio(greedy.points[index])}. {guarantees}"
    )


def _draw_instance(instance: Instance, c: float, algorithm_1_base: Set, greedy_base: Set) -> DomPatch:
    instance_at_c, _ = instance_and_start(curvature_source(instance), 0, c)
    view = PictureState(algorithm_1_base, marks=dict.fromkeys(greedy_base, "greedy"))
    return {"picture.html": static_picture(instance_at_c, view), "gains.text": curvature_sentence(instance_at_c)}


#: Another ε or another series seldom changes the two bases, so the drawings of small instances are cached.
_draw_instance_cached = lru_cache(maxsize=512)(_draw_instance)


def _instance_patch(instance: Instance, algorithm_1: Series, greedy: Series, index: int) -> DomPatch:
    """The instance at the curvature of one point, with both algorithms' results on it."""
    is_small = is_drawn_in_full(instance) and instance.objective.width <= MAX_NAMED_NODES
    draw = _draw_instance_cached if is_small else _draw_instance
    return draw(instance, algorithm_1.points[index].curvature, algorithm_1.bases[index], greedy.bases[index])


def _run_buttons(all_series: tuple[Series, ...]) -> Markup:
    """A button for each series, which opens its run at the slider's curvature."""
    names = (series.name if series.family else series.settings.variant.name for series in all_series)
    buttons = (tag("button", name, type="button", k=f"open{i}") for i, name in enumerate(names))
    return tag("div", tag("span", "Step through this run:", cls="soft"), buttons, cls="buttons")


def _run_buttons_patch(all_series: tuple[Series, ...], c: float) -> DomPatch:
    """Points each button at its series' run at curvature c, or hides it if there is none."""
    patch = {}
    for i, series in enumerate(all_series):
        index = series.index_at(c)
        patch[f"open{i}.data-report"] = "" if index is None else f"{i} {index}"
        patch[f"open{i}.data-s"] = "none" if index is None else ""
    return patch


def _description(instance: Instance, all_series: tuple[Series, ...], stops: list[float]) -> object:
    def cell(series: Series, c: float) -> str:
        index = series.index_at(c)
        return "–" if index is None else format_ratio(series.points[index])

    header = ["Curvature", *(series.name for series in all_series), "Algorithm 1's guarantee", "Greedy's guarantee"]
    rows = []
    for c in stops[::DESCRIBED_STOP_INTERVAL]:
        ratios = [cell(series, c) for series in all_series]
        rows.append([num(c, 3), *ratios, percent(rho(c)), percent(greedy_guarantee(c))])
    summary = "Shares of the optimum against the curvature, beside the instance with both results on it."
    return tag("p", summary), table("The shares", header, rows), describe_instance(instance)


def _html(instance: Instance, chart: RatioChart, stop_count: int, buttons: Markup | None) -> Markup:
    slider = tag("input", type="range", min=0, max=stop_count - 1, k="slider", aria_label="Curvature of the instance")
    reading = tag("span", "Curvature, or how much the elements overlap: ", tag("output", k="c"))
    caption = tag("figcaption", f"Filled tags: Algorithm 1's plan. Greedy's is marked. {_slider_explanation(instance)}")
    left = tag(
        "div",
        tag("label", reading, slider, cls="slider"),
        tag("figure", tag("div", k="picture"), caption),
        tag("p", k="gains"),
        cls="column",
    )
    legend = tag("figcaption", "Solid: runs on this instance. Dotted: guarantees, before the tolerance.")
    right = tag("div", tag("figure", chart.html, legend), buttons, cls="column")
    body = tag("div", tag("div", left, right, cls="halves"), sentence_box(), cls="column")
    return tag("div", body, cls="nols interactive ratios")


def _key_states(instance: Instance, curvatures: list[float]) -> list[int]:
    """The stop of the instance as it is, then the middle and both ends, and back again."""
    start = min(range(len(curvatures)), key=lambda i: abs(curvatures[i] - instance.objective.curvature))
    key_states = list(dict.fromkeys([start, len(curvatures) // 2, 0, len(curvatures) - 1]))
    if key_states[-1] != start:  # a printed figure shows its last key state
        key_states.append(start)
    return key_states


def slider_stops(series: Series) -> list[float]:
    """The curvatures on the slider: those of the instance's runs, then on to 1 for the other curves."""
    reached = [point.curvature for point in series.points]
    return reached + [c for c in CURVATURES if c > reached[-1] + FLOAT_SLACK]


def ratios_figure(instance: Instance, all_series: tuple[Series, ...], opens_runs: bool = True) -> str:
    """The chart of ratio against curvature, beside the instance at the slider's curvature with two results on it.

    The first two series must be Algorithm 1 and greedy on `instance`. A click on a dot reports "series point", as two
    indices, to the page. With `opens_runs` there are buttons that do the same.
    """
    algorithm_1, greedy = all_series[:2]
    curvatures = [point.curvature for point in algorithm_1.points]
    stops = slider_stops(algorithm_1)
    chart = RatioChart(instance, all_series)
    has_given_start = bool(algorithm_1.settings.start)
    if not has_given_start:
        _, family_start = instance_and_start(curvature_source(instance), 0, curvatures[-1])
        has_given_start = bool(family_start)

    patches = []
    instance_patch = DomPatch()
    for c in tracked(stops):
        index = algorithm_1.index_at(c)
        if index is not None:
            instance_patch = _instance_patch(instance, algorithm_1, greedy, index)
        patch = instance_patch | chart.patch(c) | {"c.text": num(c, 3), "slider.aria-valuetext": num(c, 3)}
        patch |= _run_buttons_patch(all_series, c)
        patch["say.text"] = _sentence(algorithm_1, greedy, c, has_given_start)
        patches.append(patch)
    return interactive_figure(
        _html(instance, chart, len(stops), _run_buttons(all_series) if opens_runs else None),
        patches,
        key_states=_key_states(instance, curvatures),
        description=_description(instance, all_series, stops),
    )
