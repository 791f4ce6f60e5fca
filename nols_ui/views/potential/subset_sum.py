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
from nols_ui.render.svg.canvas import DomPatch, PictureState

MAX_MEMBERS = 6


def _chance(survivors: int, failures: int) -> str:
    factors = ("p", survivors), ("(1 − p)", failures)
    return "·".join(base + (superscript(power) if power > 1 else "") for base, power in factors if power) or "1"


def subsets_figure(instance: Instance, members: Set, c: float, puzzle: Callable[[Set], Markup] | None = None) -> str:
    """A state per term, and a last one for the sum.

    A `puzzle` draws each subset in the picture's place, and keeps the rows below the present one blank.
    """
    terms, size = g_terms(instance.objective, members, c), len(members)
    total, whole = sum(value * coefficient for _, value, coefficient in terms), instance.objective.value(members)
    picture = None if puzzle else Picture(instance, c)

    def patch(at: int, subset: Set, said: str) -> DomPatch:
        out = {f"term{at}.data-s": "on", "say.text": said}
        if puzzle:
            later = {f"term{row}.data-s": "later" for row in range(at + 1, len(terms) + 1)}
            return out | later | {"beside.html": puzzle(subset)}
        assert picture
        marks = {x: "left out" for x in members if x not in subset}
        return out | picture.patch(PictureState(subset, marks=marks, worths=(1,) if at < len(terms) else ()))

    rows, patches = [], []
    for at, (subset, value, coefficient) in enumerate(terms):
        name = set_name(instance.names(subset), 6)
        cells = (num(value), "f"), (f"× {num(coefficient, 3)}", "m"), (num(value * coefficient, 4), "g")
        written = tag("th", name, scope="row"), (tag("td", text, cls=cls) for text, cls in cells)
        rows.append(tag("tr", written, k=f"term{at}", data_show=None if puzzle else at, data_go=at, tabindex=0))
        said = (
            f"With {len(subset)} of the {plural(size, 'element')}, the coefficient is the mean of "
            f"{_chance(len(subset) - 1, size - len(subset))}, which is {num(coefficient, 3)}. "
            f"And {num(value)} × {num(coefficient, 3)} ≈ {num(value * coefficient, 4)}."
        )
        patches.append(patch(at, subset, said))
    bonus = difference(total, whole)
    said = f"The products add up to g = {num(total, 4)}. That is f = {num(whole, 4)}, and a bonus of {num(bonus, 3)}."
    patches.append(patch(len(terms), members, said))

    heads = (tag("th", name, scope="col") for name in ("Subset", "f", "Coefficient", "Product"))
    last = tag("th", "g, the sum", scope="row", colspan=3), tag("td", num(total, 4), cls="g")
    pointed = {"data_show": None if puzzle else len(terms), "data_go": len(terms), "tabindex": 0}
    foot = tag("tfoot", tag("tr", last, k=f"term{len(terms)}", **pointed))
    table = tag("table", tag("thead", tag("tr", heads)), tag("tbody", rows), foot)
    halves = (
        picture.html if picture else tag("div", k="beside"),
        tag("div", table, cls="nols-table", tabindex=0, role="group", aria_label="The terms of g"),
    )
    html = tag("div", tag("div", halves, cls="halves"), sentence_box(), cls="nols interactive subsets column")
    firsts = sorted({len(subset): at for at, (subset, _, _) in reversed(list(enumerate(terms)))}.values())
    about = (
        f"A table has a row for each subset of {set_name(instance.names(members), 6)}, with its f and its coefficient."
    )
    description = tag("p", about), describe_instance(instance)
    return interactive_figure(
        html, patches, key_states=[*firsts, len(terms)], description=description, start=0 if puzzle else len(terms)
    )
