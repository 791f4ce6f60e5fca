"""The proof's sums for two bases: loss against offer in each pair, and the chain that ends in the guarantee."""

from __future__ import annotations

from nols_core import Instance, rho
from nols_core.analysis.proof import Exchange, Proof, prove
from nols_core.analysis.spare import cover_changes
from nols_core.coefficients import increments
from nols_core.objectives import Coverage
from nols_core.sets import Set, minus, plus
from nols_ui.common.formatting import clip, difference, num
from nols_ui.common.formulas import with_formulas
from nols_ui.common.markup import Markup, table, tag
from nols_ui.render.animation.builders import hover_attributes, hover_figure, scene
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

MAX_PAIRS, MAX_TERMS = 4, 6
#: What each step of the proof rests on.
REASONS = "diminishing returns", "pairs, and no swap raises g", "the slope of the curve", "the density"


def _parts(instance: Instance, others: Set, x: int, c: float, whole: float, kind: str) -> list[BarSegment]:
    """What x gains in g beside the others: point by point, where f is a small coverage."""
    f = instance.objective
    if not isinstance(f, Coverage) or len(f.covers[x]) > MAX_TERMS:
        return [BarSegment(whole, kind)]
    worths = increments(len(others) + 1, c)
    earned = (
        (point, float(f.weights[point] * worths[k - 1])) for point, k, _ in cover_changes(f, others, plus(others, x))
    )
    return [BarSegment(value, kind, f"{clip(f.points[point], 12)} {num(value, 3)}") for point, value in earned]


def _clean(proof: Proof, value: float) -> float:
    return difference(proof.g_a + value, proof.g_a)


def _verdict(instance: Instance, proof: Proof, pair: Exchange) -> str:
    leaver, comer, drop = instance.elements[pair.a], instance.elements[pair.b], _clean(proof, pair.drop)
    if pair.a == pair.b:
        return f"{leaver} is in both S and O. It is its own partner, and its offer is its loss."
    swap = f"Swapping {leaver} for {comer}"
    if drop < 0:
        return (
            f"{swap} would raise g by {num(-drop, 3)}. With no tolerance the search would go on, so this step is void."
        )
    effect = f"lower g by {num(drop, 3)}" if drop else "leave g as it is"
    return f"{swap} would {effect}. So the loss covers the offer."


def pairs_figure(instance: Instance, first: Set, second: Set, c: float) -> str:
    """Brualdi's pairs between the bases S and O. Of many, those whose swap does best."""
    proof, name = prove(instance, first, second, c), [clip(each, 20) for each in instance.elements]
    shown = sorted(proof.exchanges, key=lambda pair: (pair.a == pair.b, _clean(proof, pair.drop) >= 0))[:MAX_PAIRS]
    caption = f"{len(shown)} of the {len(first):,} pairs." if len(shown) < len(first) else ""

    def rows(pair: Exchange, attributes: dict[str, object]) -> list[BarRow]:
        sides = ("loss", pair.a, _clean(proof, pair.loss), "g"), ("offer", pair.b, _clean(proof, pair.offer), "best")
        return [
            BarRow(
                f"{name[x]}'s {word}", _parts(instance, minus(first, x), x, c, value, kind), num(value, 3), attributes
            )
            for word, x, value, kind in sides
        ]

    def draw(at: int) -> Markup:
        pair, bars = shown[at], [row for i, each in enumerate(shown) for row in rows(each, hover_attributes(i, at))]
        view = PictureState(first, pair.a, pair.b, refused=True, marks={pair.a: "loss", pair.b: "offer"})
        picture = static_picture(instance, PictureState(first, marks={pair.a: "both"}) if pair.a == pair.b else view, c)
        return scene([picture, stacked_bars(bars, caption=caption)], _verdict(instance, proof, pair))

    numbers = (
        (name[pair.a], name[pair.b], *(num(_clean(proof, value), 4) for value in (pair.loss, pair.offer, pair.drop)))
        for pair in proof.exchanges[:50]
    )
    pairs = table("The pairs", ["In S", "Its partner in O", "Loss", "Offer", "The swap lowers g by"], numbers)
    return hover_figure(draw, len(shown), [pairs, describe_instance(instance)])


def chain_lines(c: float) -> list[str]:
    """The proof's five quantities, as LaTeX. At c = 1 they name neither c nor ρ, which the lesson brings in later."""
    times, inside, share = ("", "", "(1-1/e)") if c == 1 else (r"c\cdot", r"c\,", r"\rho(c)")
    mean = rf"{times}\text{{mean of }}\varphi"
    both = rf"\text{{mean of }}(\varphi'+{inside}\varphi)"
    return ["f(O)", rf"\text{{offers}}+{mean}", rf"\text{{losses}}+{mean}", both, f"f(S)/{share}"]


def chain_figure(instance: Instance, first: Set, second: Set, c: float) -> str:
    """From f(O) up to f(S)/ρ(c), a line per step."""
    proof = prove(instance, first, second, c)
    losses, offers = _clean(proof, proof.submodularity.left), _clean(proof, proof.curvature.left)
    height = BarSegment(c * proof.mean_f, "f", num(c * proof.mean_f, 4))
    covered, filled = losses >= offers - 1e-9 * proof.theorem.scale, proof.curvature.holds
    bars = [
        [BarSegment(proof.f_b, "best")],
        [BarSegment(offers, "best", num(offers, 4)), height],
        [BarSegment(losses, "g", num(losses, 4)), height],
        [BarSegment(losses, "g", "slope"), BarSegment(height.value, "f", "height")],
        [BarSegment(proof.theorem.left, "guarantee")],
    ]
    signs = "", _sign(filled), _sign(covered), "=", "="
    lines = [with_formulas(f"${sign}{line}$") for sign, line in zip(signs, chain_lines(c), strict=True)]
    told = [
        "Step 1: the offers fill the gap, "
        + ("by diminishing returns." if c == 1 else "if c is at least the curvature.")
        + ("" if filled else " This c is lower, and here they do not."),
        "Step 2: the losses cover the offers, pair by pair, where no swap raises g."
        + ("" if covered else " At this S a swap still raises g, and they do not."),
        "Step 3: the losses are the mean slope, since a higher p brings in each element's gain.",
        f"Step 4: the density leaves only the curve's end, f(S) = {num(proof.f_a, 4)}, divided by {rho(c):.3f}.",
    ]
    totals = [num(sum(term.value for term in terms), 4) for terms in bars]

    def draw(at: int) -> Markup:
        rows = [BarRow(lines[0], bars[0], totals[0])]
        for step, reason in enumerate(REASONS, 1):
            title = lines[step], f" \u2003({step}: {reason})"
            rows.append(BarRow(title, bars[step], totals[step], hover_attributes(step - 1, at)))
        return scene([stacked_bars(rows)], told[at])

    about = tag("ul", (tag("li", line, f": {total}") for line, total in zip(lines, totals, strict=True)))
    return hover_figure(draw, len(told), [tag("p", "Five bars on one scale."), about])


def _sign(holds: bool) -> str:
    return r"\le " if holds else r"\gt "
