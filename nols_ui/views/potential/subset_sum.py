"""g of one set as a table that adds up: each subset's f, times its coefficient."""

from __future__ import annotations

from collections.abc import Callable

from nols_core import Instance
from nols_core.analysis.landscape import g_terms
from nols_core.sets import Set
from nols_ui.common.formatting import difference, num, plural, set_name, superscript
from nols_ui.common.markup import Markup, tag
from nols_ui.render.animation.interactive import interactive_figure, sentence_box
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import Picture
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState

#: A larger set has too many subsets for a table.
MAX_MEMBERS = 6


def _probability_formula(kept: int, dropped: int) -> str:
    """p^kept · (1 − p)^dropped as text, without any exponent 1 or factor 1."""
    factors = []
    for factor, exponent in (("p", kept), ("(1 − p)", dropped)):
        if exponent == 1:
            factors.append(factor)
        elif exponent > 1:
            factors.append(factor + superscript(exponent))
    return "·".join(factors) or "1"


def subsets_figure(
    instance: Instance, members: Set, c: float, draw_subset: Callable[[Set], Markup] | None = None
) -> str:
    """The table of the terms of g(members), beside a picture of the current term's subset.

    There is a state for each term, and a last one for the sum. With `draw_subset` it is an exercise: that drawing
    takes the picture's place, and the rows below the current one stay blank.
    """
    terms = g_terms(instance.objective, members, c)
    sum_row = len(terms)
    picture = None if draw_subset else Picture(instance, c)

    def patch(row: int, subset: Set, sentence: str) -> DomPatch:
        common = {f"term{row}.data-s": "on", "say.text": sentence}
        if draw_subset:
            blanked = {f"term{later}.data-s": "later" for later in range(row + 1, sum_row + 1)}
            return common | blanked | {"beside.html": draw_subset(subset)}
        assert picture
        marks = {x: "left out" for x in members if x not in subset}
        # A term is f of its subset, so only the sum is drawn with g's bonus.
        return common | picture.patch(PictureState(subset, marks=marks, increments=(1,) if row < sum_row else ()))

    def table_row(row: int, *cells: Markup) -> Markup:
        return tag("tr", cells, k=f"term{row}", data_show=None if draw_subset else row, data_go=row, tabindex=0)

    rows = []
    patches = []
    first_row_of_size: dict[int, int] = {}
    for row, (subset, value, coefficient) in enumerate(terms):
        first_row_of_size.setdefault(len(subset), row)
        product = num(value * coefficient, 4)
        cells = (
            tag("th", set_name(instance.names(subset), 6), scope="row"),
            tag("td", num(value), cls="f"),
            tag("td", f"× {num(coefficient, 3)}", cls="m"),
            tag("td", product, cls="g"),
        )
        rows.append(table_row(row, *cells))
        sentence = (
            f"With {len(subset)} of the {plural(len(members), 'element')}, the coefficient is the mean of "
            f"{_probability_formula(len(subset) - 1, len(members) - len(subset))}, which is {num(coefficient, 3)}. "
            f"And {num(value)} × {num(coefficient, 3)} ≈ {product}."
        )
        patches.append(patch(row, subset, sentence))

    f = instance.objective.value(members)
    g = sum(value * coefficient for _, value, coefficient in terms)
    bonus = difference(g, f)
    sentence = f"The products add up to g = {num(g, 4)}. That is f = {num(f, 4)}, and a bonus of {num(bonus, 3)}."
    patches.append(patch(sum_row, members, sentence))

    header = tag("tr", (tag("th", name, scope="col") for name in ("Subset", "f", "Coefficient", "Product")))
    footer = table_row(sum_row, tag("th", "g, the sum", scope="row", colspan=3), tag("td", num(g, 4), cls="g"))
    table = tag("table", tag("thead", header), tag("tbody", rows), tag("tfoot", footer))
    halves = (
        picture.html if picture else tag("div", k="beside"),
        tag("div", table, cls="nols-table", tabindex=0, role="group", aria_label="The terms of g"),
    )
    html = tag("div", tag("div", halves, cls="halves"), sentence_box(), cls="nols interactive subsets column")
    name = set_name(instance.names(members), 6)
    summary = f"A table has a row for each subset of {name}, with its f and its coefficient."
    return interactive_figure(
        html,
        patches,
        key_states=[*sorted(first_row_of_size.values()), sum_row],
        description=(tag("p", summary), describe_instance(instance)),
        start=0 if draw_subset else sum_row,
    )
