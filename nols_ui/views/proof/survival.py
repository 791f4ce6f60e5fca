"""The proof's curve φ for a set S, with the two steps that hold storm by storm: the slope, and the offers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np

from nols_core import Instance
from nols_core.analysis.survival import Curve, gains_beside_survivors
from nols_core.sets import Set
from nols_ui.common.formatting import clip, difference, num, set_name
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.plots import Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

CHANCES = [k / 10 for k in range(11)]
CHANCE = "Chance p of surviving"
MAX_BARS = 5


@lru_cache(maxsize=2)  # each stop of a slider draws them
def _axes_and_curve(by_size: tuple[float, ...], top: float) -> tuple[Plot, Markup, Markup]:
    plot = Plot.spanning((0, 1), (0, top or 1))
    axes = plot.rulers("p", "𝜑(p): the survivors' average f", [0, 0.25, 0.5, 0.75, 1])
    return plot, axes, plot.graph(Curve(np.array(by_size)).height, "f")


def curve_chart(curve: Curve, top: float, more: Callable[[Plot], object]) -> Markup:
    plot, axes, line = _axes_and_curve(tuple(curve.by_size), top)
    return plot.svg("The curve of the survivors' average f", axes, more(plot), line)


def _about(instance: Instance, members: Set, curve: Curve) -> str:
    heights = ", ".join(f"{num(curve.height(p), 4)} at p = {num(p)}" for p in (0, 0.25, 0.5, 0.75, 1))
    return f"The curve is the average f of the survivors of {set_name(instance.names(members))}: {heights}."


def curve_figure(instance: Instance, members: Set) -> str:
    curve = Curve.of(instance.objective, members)
    whole = curve.height(1)

    def stop(p: float) -> SliderStop:
        height = curve.height(p)
        chart = curve_chart(
            curve,
            1.17 * whole,
            lambda plot: (
                plot.line([(p, 0), (p, height)], "f thin"),
                plot.dot((p, height), "f"),
                plot.words("f(S)", (1, whole), "f", (-8, -16)),
            ),
        )
        view = PictureState(members, shares=[p if x in members else 0.0 for x in range(instance.n)])
        ahead = difference(height, p * whole)
        spare = f"Spare cover makes that more than {num(p)} × {num(whole, 4)}." if ahead > 0 else ""
        said = f"On average the survivors score {num(height, 4)} of the whole set's {num(whole, 4)}. {spare}"
        return num(p), [static_picture(instance, view), chart], said.strip()

    description = tag("p", _about(instance, members, curve)), describe_instance(instance)
    return slider_figure(CHANCE, list(map(stop, CHANCES)), ["0.5", "1", "0.2"], description)


def _gain_bars(instance: Instance, added: Set, gains: Sequence[float], kind: str, top: float) -> Markup:
    """What each element adds, and their sum. Of many, the last bar stands for all the rest."""
    terms = [BarSegment(gain, kind, clip(instance.elements[x], 16)) for x, gain in zip(added, gains, strict=True)]
    if len(terms) > MAX_BARS:
        terms[MAX_BARS - 1 :] = [BarSegment(sum(gains[MAX_BARS - 1 :]), kind, f"{len(terms) - MAX_BARS + 1} more")]
    rows = [BarRow(term.text, [BarSegment(term.value, kind)], f"+{num(term.value, 4)}") for term in terms]
    return stacked_bars([*rows, BarRow(tag("b", "Together"), terms, num(sum(gains), 4))], top)


def _gains(instance: Instance, members: Set, added: Set) -> dict[float, list[float]]:
    """By p, without the dust of rounding."""
    gains = gains_beside_survivors(instance.objective, members, added, CHANCES)
    gains[gains <= 1e-11 * max(gains.max(initial=0), instance.objective.value(members))] = 0
    return dict(zip(CHANCES, gains.tolist(), strict=True))


def slope_figure(instance: Instance, members: Set) -> str:
    curve, gains = Curve.of(instance.objective, members), _gains(instance, members, members)
    whole = curve.height(1)

    def stop(p: float) -> SliderStop:
        height, rise = curve.height(p), sum(gains[p])
        reach = min(0.2, 0.3 * whole / rise) if rise else 0.2
        ends = [(x, height + rise * (x - p)) for x in (max(0, p - reach), min(1, p + reach))]
        label = (
            f"slope {num(rise, 4)}",
            (max(p, 0.12), max(height, 0.23 * whole)),
            "g",
            (52, 22) if p < 0.7 else (-30, 26),
        )
        chart = curve_chart(
            curve, 1.3 * whole, lambda plot: (plot.line(ends, "g"), plot.dot((p, height), "g"), plot.words(*label))
        )
        said = f"The gains beside the other survivors add up to {num(rise, 4)}. That is the curve's slope at this p."
        return num(p), [chart, _gain_bars(instance, members, gains[p], "g", sum(gains[0]))], said

    about = (
        f"{_about(instance, members, curve)} Its slope falls from {num(sum(gains[0]), 4)} to {num(sum(gains[1]), 4)}."
    )
    if not difference(sum(gains[0]), sum(gains[1])):
        about = f"{_about(instance, members, curve)} It is straight."
    return slider_figure(
        CHANCE, list(map(stop, CHANCES)), ["0.4", "0.1", "0.8"], tag("p", about, " Bars show the gains.")
    )


def stacked_offers(plot: Plot, p: float, height: float, offers: Sequence[float]) -> list[Markup]:
    """The offers stand on the curve, one on the other."""
    levels = accumulate(offers if len(offers) <= 2 * MAX_BARS else [sum(offers)], initial=height)
    return [plot.bar(p, low, high, 14, "best parted") for low, high in pairwise(levels)]


def offers_figure(instance: Instance, members: Set, best: Set, c: float) -> str:
    """Lemma 7, averaged over the storms of one p."""
    curve, offers = Curve.of(instance.objective, members), _gains(instance, members, best)
    optimum, name = instance.objective.value(best), "f(O)" if c == 1 else "f(O) + (1 − c)·𝜑"

    def target(p: float) -> float:
        return optimum + (1 - c) * curve.height(p)

    top = 1.12 * max(target(1), *(curve.height(p) + sum(offers[p]) for p in CHANCES))

    def stop(p: float) -> SliderStop:
        height, offered = curve.height(p), sum(offers[p])

        def stack(plot: Plot) -> object:
            return (
                plot.graph(target, "best dashed"),
                plot.bar(p, 0, height, 14, "f faint"),
                stacked_offers(plot, p, height, offers[p]),
                plot.words(name, (0.8 if p < 0.55 else 0.25, target(1 if p < 0.55 else 0.45)), "best", (0, -11)),
            )

        over = difference(height + offered, target(p))
        fit = "just reaches" if not over else "passes" if over > 0 else "falls short of"
        said = (
            f"At this p the survivors score {num(height, 4)}, and in these storms O offers {num(offered, 4)} more. "
            f"Together that {fit} the dashed line, at {num(target(p), 4)}."
        )
        bars = _gain_bars(instance, best, offers[p], "best", sum(offers[0]))
        return num(p), [curve_chart(curve, top, stack), bars], said

    about = (
        f"{_about(instance, members, curve)} On it stand the offers of {set_name(instance.names(best))}. A dashed line "
        f"runs from {num(target(0), 4)} at p = 0 to {num(target(1), 4)} at p = 1."
    )
    return slider_figure(CHANCE, list(map(stop, CHANCES)), ["0.4", "0.1", "0.8"], tag("p", about))
