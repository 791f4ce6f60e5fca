"""The proof's curve φ, and the two steps of the proof that hold for each p on its own.

φ(p) is the mean f of a random subset of S, in which each element survives with probability p. An offer is what an
element of the optimum O adds to that subset, on average.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np

from nols_core import Instance
from nols_core.analysis.survival import SurvivalCurve, mean_gains_on_random_subsets
from nols_core.sets import Set
from nols_ui.common.formatting import clip, difference, num, set_name
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

P_STOPS = [k / 10 for k in range(11)]
P_SLIDER_LABEL = "Chance p of surviving"
MAX_BARS = 5
#: More offers than this are stacked as one block.
MAX_STACKED_OFFERS = 10
STACK_WIDTH = 14


@lru_cache(maxsize=2)  # each stop of a slider draws them
def _axes_and_curve(by_size: tuple[float, ...], y_max: float) -> tuple[Plot, Markup, Markup]:
    plot = Plot.spanning((0, 1), (0, y_max or 1))
    axes = plot.axes("p", "𝜑(p): the survivors' average f", [0, 0.25, 0.5, 0.75, 1])
    return plot, axes, plot.function_graph(SurvivalCurve(np.array(by_size)).height, "f")


def curve_chart(curve: SurvivalCurve, y_max: float, annotations: Callable[[Plot], object]) -> Markup:
    """A chart of φ, drawn over whatever `annotations` makes with the chart's plot."""
    plot, axes, line = _axes_and_curve(tuple(curve.by_size), y_max)
    return plot.svg("The curve of the survivors' average f", axes, annotations(plot), line)


def _describe_curve(instance: Instance, members: Set, curve: SurvivalCurve) -> str:
    heights = ", ".join(f"{num(curve.height(p), 4)} at p = {num(p)}" for p in (0, 0.25, 0.5, 0.75, 1))
    return f"The curve is the average f of the survivors of {set_name(instance.names(members))}: {heights}."


def curve_figure(instance: Instance, members: Set) -> str:
    """φ for this set, beside the instance with each of the set's elements shaded by p."""
    curve = SurvivalCurve.of(instance.objective, members)
    f = curve.height(1)

    def stop(p: float) -> SliderStop:
        height = curve.height(p)

        def annotations(plot: Plot) -> object:
            return (
                plot.line([(p, 0), (p, height)], "f thin"),
                plot.dot((p, height), "f"),
                plot.text("f(S)", (1, f), "f", (-8, -16)),
            )

        view = PictureState(members, probabilities=[p if x in members else 0.0 for x in range(instance.n)])
        sentence = f"On average the survivors score {num(height, 4)} of the whole set's {num(f, 4)}."
        if difference(height, p * f) > 0:
            sentence += f" Spare cover makes that more than {num(p)} × {num(f, 4)}."
        return num(p), [static_picture(instance, view), curve_chart(curve, 1.17 * f, annotations)], sentence

    description = tag("p", _describe_curve(instance, members, curve)), describe_instance(instance)
    return slider_figure(P_SLIDER_LABEL, [stop(p) for p in P_STOPS], ["0.5", "1", "0.2"], description)


def _gain_bars(instance: Instance, added: Set, gains: Sequence[float], colour: str, scale: float) -> Markup:
    """What each element adds, and their sum. Of many, the last bar stands for all the rest."""
    segments = [BarSegment(gain, colour, clip(instance.elements[x], 16)) for x, gain in zip(added, gains, strict=True)]
    if len(segments) > MAX_BARS:
        named = MAX_BARS - 1
        rest = BarSegment(sum(gains[named:]), colour, f"{len(segments) - named} more")
        segments = [*segments[:named], rest]
    rows = [
        BarRow(segment.text, [BarSegment(segment.value, colour)], f"+{num(segment.value, 4)}") for segment in segments
    ]
    return stacked_bars([*rows, BarRow(tag("b", "Together"), segments, num(sum(gains), 4))], scale)


def _mean_gains_by_p(instance: Instance, members: Set, added: Set) -> dict[float, list[float]]:
    """For each p, what each of `added` adds to the survivors of `members`. Rounding errors are set to 0."""
    gains = mean_gains_on_random_subsets(instance.objective, members, added, P_STOPS)
    scale = max(gains.max(initial=0), instance.objective.value(members))
    gains[gains <= 1e-11 * scale] = 0
    return dict(zip(P_STOPS, gains.tolist(), strict=True))


def slope_figure(instance: Instance, members: Set) -> str:
    """The tangent of φ at p, beside bars for the elements' mean gains, which add up to its slope."""
    curve = SurvivalCurve.of(instance.objective, members)
    f = curve.height(1)
    gains = _mean_gains_by_p(instance, members, members)
    first_slope = sum(gains[0])
    last_slope = sum(gains[1])

    def stop(p: float) -> SliderStop:
        height = curve.height(p)
        slope = sum(gains[p])
        half_width = min(0.2, 0.3 * f / slope) if slope else 0.2  # a steep tangent is kept short
        tangent = [(x, height + slope * (x - p)) for x in (max(0, p - half_width), min(1, p + half_width))]
        label_at = max(p, 0.12), max(height, 0.23 * f)
        label_shift = (52, 22) if p < 0.7 else (-30, 26)

        def annotations(plot: Plot) -> object:
            label = plot.text(f"slope {num(slope, 4)}", label_at, "g", label_shift)
            return plot.line(tangent, "g"), plot.dot((p, height), "g"), label

        chart = curve_chart(curve, 1.3 * f, annotations)
        sentence = (
            f"The gains beside the other survivors add up to {num(slope, 4)}. That is the curve's slope at this p."
        )
        return num(p), [chart, _gain_bars(instance, members, gains[p], "g", first_slope)], sentence

    summary = _describe_curve(instance, members, curve)
    if difference(first_slope, last_slope):
        summary += f" Its slope falls from {num(first_slope, 4)} to {num(last_slope, 4)}."
    else:
        summary += " It is straight."
    description = tag("p", summary, " Bars show the gains.")
    return slider_figure(P_SLIDER_LABEL, [stop(p) for p in P_STOPS], ["0.4", "0.1", "0.8"], description)


def stacked_offers(plot: Plot, p: float, height: float, offers: Sequence[float]) -> list[Markup]:
    """The offers as a stack of bars that stands on the curve at p, where its height is `height`."""
    if len(offers) > MAX_STACKED_OFFERS:
        offers = [sum(offers)]
    levels = accumulate(offers, initial=height)
    return [plot.bar(p, low, high, STACK_WIDTH, "best parted") for low, high in pairwise(levels)]


def offers_figure(instance: Instance, members: Set, optimal_base: Set, c: float) -> str:
    """The paper's Lemma 7, averaged for one p: φ plus the offers of O is at least f(O) + (1 − c)·φ."""
    curve = SurvivalCurve.of(instance.objective, members)
    offers = _mean_gains_by_p(instance, members, optimal_base)
    optimum = instance.objective.value(optimal_base)
    target_name = "f(O)" if c == 1 else "f(O) + (1 − c)·𝜑"

    def target(p: float) -> float:
        return optimum + (1 - c) * curve.height(p)

    y_max = 1.12 * max(target(1), *(curve.height(p) + sum(offers[p]) for p in P_STOPS))

    def stop(p: float) -> SliderStop:
        height = curve.height(p)
        offered = sum(offers[p])
        label_at = (0.8, target(1)) if p < 0.55 else (0.25, target(0.45))  # on the side away from the stack

        def annotations(plot: Plot) -> object:
            return (
                plot.function_graph(target, "best dashed"),
                plot.bar(p, 0, height, STACK_WIDTH, "f faint"),
                stacked_offers(plot, p, height, offers[p]),
                plot.text(target_name, label_at, "best", (0, -11)),
            )

        excess = difference(height + offered, target(p))
        if excess > 0:
            verb = "passes"
        elif excess < 0:
            verb = "falls short of"
        else:
            verb = "just reaches"
        sentence = (
            f"At this p the survivors score {num(height, 4)}, and in these storms O offers {num(offered, 4)} more. "
            f"Together that {verb} the dashed line, at {num(target(p), 4)}."
        )
        bars = _gain_bars(instance, optimal_base, offers[p], "best", sum(offers[0]))
        return num(p), [curve_chart(curve, y_max, annotations), bars], sentence

    summary = (
        f"{_describe_curve(instance, members, curve)} On it stand the offers of "
        f"{set_name(instance.names(optimal_base))}. A dashed line runs from {num(target(0), 4)} at p = 0 to "
        f"{num(target(1), 4)} at p = 1."
    )
    return slider_figure(P_SLIDER_LABEL, [stop(p) for p in P_STOPS], ["0.4", "0.1", "0.8"], tag("p", summary))
