"""The lesson's figures in which the student chooses the island's masts by clicking them."""

from __future__ import annotations

from collections.abc import Callable

from nols_core import Instance
from nols_core.sets import Set, minus, plus
from nols_ui.common.formatting import num, plural, signed
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import click_figure, scene
from nols_ui.render.animation.interactive import toggled
from nols_ui.render.instances.gain_bars import gain_row
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import (
    BEACON,
    CLIFF,
    DUNE,
    ISLAND,
    ISLAND_OPTIMUM,
    MASTS,
    MILL,
    UNCONSTRAINED_ISLAND,
    figure_description,
    homes_reached,
    lesson_map,
    solution_name,
    swap_in,
)

from .allowed_sets import AllowedSets

# The budget rule, in coins.
PRICES = {BEACON: 2, CLIFF: 1, MILL: 1, DUNE: 1}
BUDGET = 2
#: What the opening game says until it is won, by the number of masts built.
_GAME_PROMPTS = ("Click a mast to build it.", "Now build one in the other half.", "You can do better. Move a mast.")


def _toggle(masts: Set, x: int) -> Set:
    return toggled(masts, [x])


def mast_game_figure() -> str:
    """The opening game: build one mast in each district, and reach as many homes as the optimum does."""

    def draw(masts: Set) -> Markup:
        homes = homes_reached(masts)
        total = tag("p", tag("b", num(homes), cls="hue-f"), " homes have a signal", cls="home-count")
        rows = [
            BarRow("Your plan", [BarSegment(homes, "f")]),
            BarRow("The best plan", [BarSegment(ISLAND_OPTIMUM, "best")], num(ISLAND_OPTIMUM)),
        ]
        panels = lesson_map(ISLAND, PictureState(masts)), tag("div", total, stacked_bars(rows))
        if homes == ISLAND_OPTIMUM:
            sentence = "That is the best plan. It leaves out the mast that looked best. Could a computer find it?"
            return scene(panels, sentence, tone="end")
        return scene(panels, _GAME_PROMPTS[len(masts)], tone="accepted" if len(masts) == ISLAND.rank else "")

    def after_click(masts: Set, x: int) -> Set:
        return minus(masts, x) if x in masts else swap_in(masts, x)

    summary = f"A map of the island. Bars compare your plan with the best, which reaches {num(ISLAND_OPTIMUM)} homes."
    key_clicks = BEACON, DUNE, MILL, CLIFF
    return click_figure(Set(), ISLAND.n, after_click, draw, key_clicks, figure_description(summary, ISLAND))


def marginal_gains_figure() -> str:
    """Diminishing returns: what each mast adds to those that are built, against what it reaches alone."""

    def draw(masts: Set) -> Markup:
        gains = {x: homes_reached(plus(masts, x)) - homes_reached(minus(masts, x)) for x in MASTS}
        marks = {x: signed(gains[x]) for x in MASTS if x not in masts}
        rows = [gain_row(ISLAND.elements[x], homes_reached((x,)), gains[x]) for x in MASTS]
        bars = stacked_bars(rows, caption="What each adds to the others built.")
        sentence = f"With {solution_name(ISLAND, masts)}, {num(homes_reached(masts))} homes have a signal."
        return scene([lesson_map(UNCONSTRAINED_ISLAND, PictureState(masts, marks=marks)), bars], sentence)

    summary = "A map of the island. A bar per mast shows what it adds to the others built."
    description = figure_description(summary, UNCONSTRAINED_ISLAND)
    return click_figure(Set(), ISLAND.n, _toggle, draw, (BEACON, MILL), description)


def _rule_figure(
    island: Instance,
    is_allowed: Callable[[Set], bool],
    why_refused: Callable[[Set], str],
    price_labels: dict[int, str],
    key_clicks: tuple[int, ...],
) -> str:
    """Any set of masts on the map, beside the list of all the sets that a rule allows."""
    allowed = AllowedSets.under(is_allowed, ISLAND.n)

    def name_masts(masts: Set) -> str:
        return solution_name(ISLAND, masts)

    def draw(masts: Set) -> Markup:
        name = name_masts(masts) if masts else "No mast"
        fits = is_allowed(masts)
        if not fits:
            sentence = f"{name}: not allowed. {why_refused(masts)}"
        elif masts in allowed.maximal:
            sentence = f"{name}: allowed, and full, with {plural(len(masts), 'mast')}."
        else:
            sentence = f"{name}: allowed, and there is room for more."
        view = PictureState(masts, circuit=() if fits else masts, marks=price_labels)
        panels = lesson_map(island, view), allowed.html(name_masts, highlighted=[masts])
        return scene(panels, sentence, tone="" if fits else "dependent")

    costs = "".join(f" {ISLAND.elements[x]} costs {price}." for x, price in price_labels.items())
    maximal = ", ".join(map(name_masts, allowed.maximal))
    summary = f"A map of the island, beside all allowed plans.{costs} The full ones are: {maximal}."
    return click_figure(Set(), ISLAND.n, _toggle, draw, key_clicks, figure_description(summary))


def district_rule_figure() -> str:
    """The sets with at most one mast per district. This rule is a matroid, so all maximal sets have one size."""
    return _rule_figure(
        ISLAND,
        is_allowed=ISLAND.matroid.is_independent,
        why_refused=lambda _: "It has two masts in one district.",
        price_labels={},
        key_clicks=(BEACON, CLIFF, CLIFF, DUNE),
    )


def budget_rule_figure() -> str:
    """The sets of masts within a budget. Its maximal sets differ in size, so this rule is not a matroid."""

    def cost(masts: Set) -> int:
        return sum(PRICES[x] for x in masts)

    return _rule_figure(
        UNCONSTRAINED_ISLAND,
        is_allowed=lambda masts: cost(masts) <= BUDGET,
        why_refused=lambda masts: f"It costs {cost(masts)} coins.",
        price_labels={x: plural(price, "coin") for x, price in PRICES.items()},
        key_clicks=(BEACON, CLIFF, BEACON, MILL),
    )
