"""The lesson's figures of Algorithm 1 in practice: sampling's cost, the tolerance ε, and results against greedy."""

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
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.plots import MAX_PLOT_WIDTH, Plot
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import VALLEYS, figure_description, hills, lesson_map
from nols_ui.views.sampling.estimates import estimates_figure


def valleys_estimates_figure() -> str:
    """Estimates of g for the hill masts, and for the same with the first valley's shore mast swapped in."""
    hill_masts = hills(VALLEYS)
    return estimates_figure(VALLEYS, hill_masts, swapped(hill_masts, 0, 1), 1.0)


def sampling_cost_figure() -> str:
    """How many values of f one value of g takes at each rank, by the exact sum and by the paper's sampling."""
    epsilon = 0.1
    ranks = range(2, 61, 2)
    exact = {rank: 2**rank - 1 for rank in ranks}
    sampled = {rank: sampling_plan(2 * rank, rank, 1.0, epsilon).samples for rank in ranks}
    plot = Plot.spanning((0, ranks[-1]), (0, 18.5), MAX_PLOT_WIDTH)  # its y is the count's logarithm
    y_labels = {float(exponent): power_of_ten(exponent) for exponent in range(3, 19, 3)}

    def stop(rank: int) -> SliderStop:
        parts = [plot.axes("rank r", "values of f for one value of g", y_ticks=y_labels)]
        for counts, colour in ((exact, "f"), (sampled, "g")):
            parts.append(plot.line([(r, math.log10(count)) for r, count in counts.items()], colour))
            parts.append(plot.dot((rank, math.log10(counts[rank])), colour))
        parts += [plot.text("every subset", (28, 5), "f"), plot.text("the paper's N samples", (15, 11.6), "g")]
        verdict = "Sampling is cheaper." if sampled[rank] < exact[rank] else "The exact sum is cheaper."
        sentence = (
            f"The exact sum needs {exact[rank]:,} values of f, and the paper samples {sampled[rank]:,}. {verdict}"
        )
        return str(rank), [plot.svg("The cost of exact and of sampled g", parts)], sentence

    break_even = next(rank for rank in ranks if sampled[rank] < exact[rank])
    summary = (
        "Two curves of cost against rank. The exact sum doubles with each element, and has passed sampling at rank "
        f"{break_even}."
    )
    key_states = ["10", str(ranks[-1]), str(break_even)]
    return slider_figure("Rank r", [stop(rank) for rank in ranks], key_states, figure_description(summary))


def tolerance_figure() -> str:
    """What the tolerance ε takes from Algorithm 1's guarantee, and the bound on the swaps that it gives in return."""
    rank = 10
    greedy_row = BarRow("Greedy promises", [BarSegment(0.5, "plain")], percent(0.5))
    limit_row = BarRow(
        "Believed to be the limit for fast algorithms",
        [BarSegment(rho(1), "plain"), BarSegment(1 - rho(1), "lost", "out of reach")],
        percent(rho(1)),
    )

    def stop(epsilon: float) -> SliderStop:
        guarantee = rho(1) - epsilon
        segments = [BarSegment(guarantee, "guarantee"), BarSegment(epsilon, "lost", "ε")]
        rows = [greedy_row, BarRow("Algorithm 1 promises", segments, percent(guarantee)), limit_row]
        margin = swap_margin(epsilon, rank)
        sentence = (
            f"At rank {rank}, a swap must raise g by more than {num(100 * margin, 2)}%. So after the greedy start "
            f"there are at most {int(swap_bound(margin)):,} swaps."
        )
        return num(epsilon), [stacked_bars(rows, 1, caption="Shares of the optimum, at curvature 1.")], sentence

    stops = [stop(epsilon) for epsilon in (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2)]
    summary = (
        f"Three bars: greedy's {percent(0.5)}, the limit of {percent(rho(1))}, and Algorithm 1's promise, which is "
        "that less ε."
    )
    return slider_figure("Tolerance ε", stops, ["0.01", "0.001", "0.1"], figure_description(summary))


def wins_against_greedy_figure() -> str:
    """Algorithm 1's wins, ties and losses against greedy on each family of random instances."""
    families = [Family(kind) for kind in GENERATORS]
    outcomes = [sweep(family, [1.0], ("greedy", "nols")) for family in families]
    polished = [sweep(family, 1.0, "nols", polish=True) for family in families]

    def row(index: int, current: int) -> BarRow:
        wins, ties, losses = against_greedy(outcomes[index], "nols")
        segments = [
            BarSegment(wins, "best", f"{wins} won"),
            BarSegment(ties, "plain", f"{ties} tied"),
            BarSegment(losses, "bad", f"{losses} lost"),
        ]
        title = GENERATORS[families[index].kind]
        return BarRow(title, segments, f"{wins} won, {losses} lost", hover_attributes(index, current))

    def draw(current: int) -> Markup:
        family = families[current]
        plain_mean = fmean(run.ratio for run in runs_of(outcomes[current], "nols"))
        greedy_mean = fmean(run.ratio for run in runs_of(outcomes[current], "greedy"))
        polished_mean = fmean(run.ratio for run in polished[current])
        caption = (
            f"Algorithm 1 against greedy on {family.count} random instances each, with {family.n} elements and rank "
            f"{family.rank}."
        )
        sentence = (
            f"{GENERATORS[family.kind]}: on average Algorithm 1 gets {percent(plain_mean)} of the optimum, and greedy "
            f"{percent(greedy_mean)}. Polished, Algorithm 1 gets {percent(polished_mean)}."
        )
        rows = [row(index, current) for index in range(len(families))]
        return scene([stacked_bars(rows, caption=caption)], sentence)

    summary = (
        "A bar for each family of random instances, split into Algorithm 1's wins, ties and losses against greedy."
    )
    return hover_figure(draw, len(families), figure_description(summary))


def montreal_figure() -> str:
    """The recipe for a real instance: run greedy and Algorithm 1, polish both, and compare with an upper bound."""
    city = example("montreal")
    greedy = solve(city, "greedy", polish=True)
    algorithm_1 = solve(city, "nols", polish=True)
    bound = upper_bound(city)

    def run_row(name: str, run: Result, polished: bool) -> BarRow:
        unpolished_f = run.stages[0].f
        f = run.f if polished else unpolished_f
        segments = [BarSegment(unpolished_f, "f"), BarSegment(f - unpolished_f, "accent")]
        return BarRow(f"{name}, polished" if polished else name, segments, f"{f:,.0f}")

    def step(on_map: Result, sentence: str, *, polished: bool, shows_bound: bool) -> FigureStep:
        rows = [run_row("Greedy", greedy, polished), run_row("Algorithm 1", algorithm_1, polished)]
        if shows_bound:
            rows.append(BarRow("The upper bound", [BarSegment(bound, "best")], f"{bound:,.0f}"))
        else:
            rows.append(BarRow("The upper bound", [BarSegment(0, "best")], "?"))
        bars = stacked_bars(rows, bound, caption="Hours of car use within reach.")
        return [lesson_map(city, PictureState(on_map.members)), bars], sentence

    best_unpolished = max(greedy.stages[0], algorithm_1.stages[0], key=lambda run: run.f)
    best = max(greedy, algorithm_1, key=lambda run: run.f)
    polish_sentence = "Polish both, with swaps on f, and keep the better. It still has the guarantee."
    bound_sentence = (
        f"No plan can beat {bound:,.0f}, so this one has at least {floor_percent(best.f / bound)} of the optimum. "
        f"The theorem alone promised {percent(algorithm_1.guarantee.ratio or 0)}."
    )
    steps = [
        step(best_unpolished, "Run both. The map shows the better plan.", polished=False, shows_bound=False),
        step(best, polish_sentence, polished=True, shows_bound=False),
        step(best, bound_sentence, polished=True, shows_bound=True),
    ]
    summary = "A map of Montréal with five stations. Bars compare the plans with an upper bound."
    return step_figure(steps, figure_description(summary))
