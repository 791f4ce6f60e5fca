"""Choosing masts by hand: the opening game, diminishing returns, and two rules of which one is a matroid."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import partial
from itertools import combinations

from nols_core import solve
from nols_core.sets import Set, minus, plus
from nols_ui.common.formatting import num, plural, signed
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.builders import click_figure, scene
from nols_ui.render.animation.interactive import toggled
from nols_ui.render.instances.gain_bars import gain_row
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars
from nols_ui.views.lesson_instances import ISLAND, OPEN_ISLAND, description_with_table, map_with, plan_name

f, MASTS = ISLAND.objective.value, range(ISLAND.n)
BEST = solve(ISLAND, "optimum").f
BEACON, CLIFF, MILL, DUNE = MASTS
PRICES, BUDGET = (2, 1, 1, 1), 2


def moved_to(members: Set, x: int) -> Set:
    """The plan with mast x, in place of any other of its district."""
    return plus(tuple(y for y in members if y != x and ISLAND.matroid.is_independent(plus((x,), y))), x)


def game() -> str:
    def draw(members: Set) -> Markup:
        homes, full = f(members), len(members) == ISLAND.rank
        said = ("Click a mast to build it.", "Now build one in the other half.", "You can do better. Move a mast.")
        won = homes == BEST
        big = tag("p", tag("b", num(homes), cls="hue-f"), " homes have a signal", cls="tally")
        bar = stacked_bars(
            [
                BarRow("Your plan", [BarSegment(homes, "f")]),
                BarRow("The best plan", [BarSegment(BEST, "best")], num(BEST)),
            ]
        )
        ending = "That is the best plan. It leaves out the mast that looked best. Could a computer find it?"
        panels = map_with(ISLAND, PictureState(members)), tag("div", big, bar)
        return scene(panels, ending if won else said[len(members)], tone="end" if won else ("accepted" if full else ""))

    def after(members: Set, x: int) -> Set:
        return minus(members, x) if x in members else moved_to(members, x)

    about = description_with_table(
        f"A map of the island. Bars compare your plan with the best, which reaches {num(BEST)} homes.", ISLAND
    )
    return click_figure(Set(), ISLAND.n, after, draw, (BEACON, DUNE, MILL, CLIFF), about)


def gains() -> str:
    def draw(members: Set) -> Markup:
        marks = {x: signed(f(plus(members, x)) - f(members)) for x in MASTS if x not in members}
        rows = [gain_row(ISLAND.elements[x], f((x,)), f(plus(members, x)) - f(minus(members, x))) for x in MASTS]
        bars = stacked_bars(rows, caption="What each adds to the others built.")
        said = f"With {plan_name(ISLAND, members)}, {num(f(members))} homes have a signal."
        return scene([map_with(OPEN_ISLAND, PictureState(members, marks=marks)), bars], said)

    about = description_with_table(
        "A map of the island. A bar per mast shows what it adds to the others built.", OPEN_ISLAND
    )
    return click_figure(Set(), ISLAND.n, lambda members, x: toggled(members, [x]), draw, (BEACON, MILL), about)


def allowed_plans(n: int, allows: Callable[[Set], object]) -> tuple[list[Set], list[Set]]:
    """All of them by size, and the full ones."""
    plans = [plan for size in range(n + 1) for plan in combinations(range(n), size) if allows(plan)]
    return plans, [plan for plan in plans if not any(allows(plus(plan, x)) for x in range(n) if x not in plan)]


def plan_list(
    plans: list[Set], full: list[Set], name: Callable[[Set], str], marked: Collection[Set], remark: str = ""
) -> Markup:
    def of_size(size: int) -> Markup:
        shown = (
            tag("span", name(plan), cls="full" if plan in full else "", data_s="on" if plan in marked else "")
            for plan in plans
            if len(plan) == size
        )
        return tag("div", tag("small", f"{size} chosen"), tag("div", shown))

    key = tag("p", "All allowed plans. Those in bold frames are full. ", remark, cls="soft")
    return tag("div", map(of_size, range(len(plans[-1]) + 1)), key, cls="plans")


def _rule(allows: Callable[[Set], bool], refusal: Callable[[Set], str], prices: dict[int, str], key_states: Set) -> str:
    """Any set of masts, beside the list of all that the rule allows. A rule with `prices` has no districts."""
    island, (plans, full) = OPEN_ISLAND if prices else ISLAND, allowed_plans(ISLAND.n, allows)

    def draw(members: Set) -> Markup:
        name, allowed = (
            plan_name(ISLAND, members).capitalize() if not members else plan_name(ISLAND, members),
            allows(members),
        )
        room = f"and full, with {plural(len(members), 'mast')}" if members in full else "and there is room for more"
        said = f"{name}: allowed, {room}." if allowed else f"{name}: not allowed. {refusal(members)}"
        view = PictureState(members, circuit=() if allowed else members, marks=prices)
        every = plan_list(plans, full, partial(plan_name, ISLAND), [members])
        return scene([map_with(island, view), every], said, tone="" if allowed else "dependent")

    costs = "".join(f" {ISLAND.elements[x]} costs {price}." for x, price in prices.items())
    about = f"A map of the island, beside all allowed plans.{costs} The full ones are: "
    about += ", ".join(plan_name(ISLAND, plan) for plan in full) + "."
    return click_figure(
        Set(), ISLAND.n, lambda members, x: toggled(members, [x]), draw, key_states, description_with_table(about)
    )


def districts() -> str:
    key_states = BEACON, CLIFF, CLIFF, DUNE
    return _rule(ISLAND.matroid.is_independent, lambda _: "It has two masts in one district.", {}, key_states)


def budget() -> str:
    def cost(members: Set) -> int:
        return sum(PRICES[x] for x in members)

    prices = {x: plural(price, "coin") for x, price in enumerate(PRICES)}
    key_states = BEACON, CLIFF, BEACON, MILL
    return _rule(lambda plan: cost(plan) <= BUDGET, lambda plan: f"It costs {cost(plan)} coins.", prices, key_states)
