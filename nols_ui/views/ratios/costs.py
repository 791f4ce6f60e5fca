"""What it costs and what it buys: sampling, the tolerance ε, the record on ordinary instances, and a real one."""

from __future__ import annotations

import math
from statistics import fmean

from nols_core import Family, Result, example, rho, solve, sweep, upper_bound
from nols_core.analysis.experiments import against_greedy, runs_of
from nols_core.analysis.proof import swap_bound
from nols_core.generators import GENERATORS
from nols_core.sampling import sampling_plan
from nols_core.search import swap_margin
from nols_core.sets import swapped
from nols_ui.common.formatting import floor_percent, num, percent, power_of_ten
from nols_ui.common.markup import Markup
from nols_ui.render.animation.builders import (
    FigureStep,
    SliderStop,
    hover_attributes,
    hover_figure,
    scene,
    slider_figure,
    step_figure,
)
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import VALLEYS, description_with_table, hills, map_with
from nols_ui.views.sampling.estimates import estimates_figure

EPSILON, RANK = 0.1, 10
RANKS = range(2, 61, 2)


def estimates() -> str:
    return estimates_figure(VALLEYS, hills(VALLEYS), swapped(hills(VALLEYS), 0, 1), 1.0)


def cost() -> str:
    counts = {rank: (2**rank - 1, sampling_plan(2 * rank, rank, 1.0, EPSILON).samples) for rank in RANKS}

    def state(rank: int) -> SliderStop:
        plot, (exact, sampled) = Plot.spanning((0, RANKS[-1]), (0, 18.5), MAX_PLOT_WIDTH), counts[rank]
        parts = [
            plot.rulers(
                "rank r", "values of f for one value of g", y_ticks={k: power_of_ten(k) for k in range(3, 19, 3)}
            )
        ]
        for side, look in enumerate(("f", "g")):
            parts.append(plot.line([(r, math.log10(both[side])) for r, both in counts.items()], look))
            parts.append(plot.dot((rank, math.log10(counts[rank][side])), look))
        parts += [plot.words("every subset", (28, 5), "f"), plot.words("the paper's N samples", (15, 11.6), "g")]
        cheaper = "Sampling is cheaper." if sampled < exact else "The exact sum is cheaper."
        said = f"The exact sum needs {exact:,} values of f, and the paper samples {sampled:,}. {cheaper}"
        return str(rank), [plot.svg("The cost of exact and of sampled g", parts)], said

    even = next(rank for rank, (exact, sampled) in counts.items() if sampled < exact)
    about = (
        f"Two curves of cost against rank. The exact sum doubles with each element, and has passed sampling at rank "
        f"{even}."
    )
    return slider_figure(
        "Rank r", list(map(state, RANKS)), ["10", str(RANKS[-1]), str(even)], description_with_table(about)
    )


def tolerance() -> str:
    def state(epsilon: float) -> SliderStop:
        margin, promised = swap_margin(epsilon, RANK), rho(1) - epsilon
        rows = [
            BarRow("Greedy promises", [BarSegment(0.5, "plain")], percent(0.5)),
            BarRow(
                "Algorithm 1 promises",
                [BarSegment(promised, "guarantee"), BarSegment(epsilon, "lost", "ε")],
                percent(promised),
            ),
            BarRow(
                "Believed to be the limit for fast algorithms",
                [BarSegment(rho(1), "plain"), BarSegment(1 - rho(1), "lost", "out of reach")],
                percent(rho(1)),
            ),
        ]
        said = (
            f"At rank {RANK}, a swap must raise g by more than {num(100 * margin, 2)}%. So after the greedy start "
            f"there are at most {int(swap_bound(margin)):,} swaps."
        )
        return num(epsilon), [stacked_bars(rows, 1, caption="Shares of the optimum, at curvature 1.")], said

    stops = list(map(state, (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2)))
    about = (
        f"Three bars: greedy's {percent(0.5)}, the limit of {percent(rho(1))}, and Algorithm 1's promise, which is "
        f"that less ε."
    )
    return slider_figure("Tolerance ε", stops, ["0.01", "0.001", "0.1"], description_with_table(about))


def average() -> str:
    families = [Family(kind) for kind in GENERATORS]
    races = [sweep(family, [1.0], ("greedy", "nols")) for family in families]
    polished = [fmean(o.ratio for o in sweep(family, 1.0, "nols", polish=True)) for family in families]

    def draw(at: int) -> Markup:
        rows = []
        for i, (family, outcomes) in enumerate(zip(families, races, strict=True)):
            tally = zip(
                against_greedy(outcomes, "nols"), ("best", "plain", "bad"), ("won", "tied", "lost"), strict=True
            )
            terms = [BarSegment(times, kind, f"{times} {word}") for times, kind, word in tally]
            rows.append(
                BarRow(
                    GENERATORS[family.kind], terms, ", ".join(term.text for term in terms[::2]), hover_attributes(i, at)
                )
            )
        ours, theirs = (fmean(o.ratio for o in runs_of(races[at], algorithm)) for algorithm in ("nols", "greedy"))
        family = families[at]
        caption = (
            f"Algorithm 1 against greedy on {family.count} random instances each, with {family.n} elements and rank "
            f"{family.rank}."
        )
        said = (
            f"{GENERATORS[family.kind]}: on average Algorithm 1 gets {percent(ours)} of the optimum, and greedy "
            f"{percent(theirs)}. Polished, Algorithm 1 gets {percent(polished[at])}."
        )
        return scene([stacked_bars(rows, caption=caption)], said)

    about = "A bar for each family of random instances, split into Algorithm 1's wins, ties and losses against greedy."
    return hover_figure(draw, len(families), description_with_table(about))


def in_practice() -> str:
    city = example("montreal")
    greedy, ours = (solve(city, algorithm, polish=True) for algorithm in ("greedy", "nols"))
    kept, bound = max(greedy, ours, key=lambda run: run.f), upper_bound(city)

    def bar(name: str, run: Result, polished: bool) -> BarRow:
        plain = run.stages[0].f
        terms = [BarSegment(plain, "f"), BarSegment(run.f - plain if polished else 0, "accent")]
        return BarRow(f"{name}, polished" if polished else name, terms, f"{run.f if polished else plain:,.0f}")

    def step(shown: Result, polished: bool, bounded: bool, said: str) -> FigureStep:
        limit = BarRow(
            "The upper bound", [BarSegment(bound if bounded else 0, "best")], f"{bound:,.0f}" if bounded else "?"
        )
        rows = [bar("Greedy", greedy, polished), bar("Algorithm 1", ours, polished), limit]
        return [
            map_with(city, PictureState(shown.members)),
            stacked_bars(rows, bound, caption="Hours of car use within reach."),
        ], said

    first = max(greedy.stages[0], ours.stages[0], key=lambda run: run.f)
    proven = (
        f"No plan can beat {bound:,.0f}, so this one has at least {floor_percent(kept.f / bound)} of the optimum. "
        f"The theorem alone promised {percent(ours.guarantee.ratio or 0)}."
    )
    steps = [
        step(first, False, False, "Run both. The map shows the better plan."),
        step(kept, True, False, "Polish both, with swaps on f, and keep the better. It still has the guarantee."),
        step(kept, True, True, proven),
    ]
    return step_figure(
        steps,
        description_with_table("A map of Montréal with five stations. Bars compare the plans with an upper bound."),
    )
