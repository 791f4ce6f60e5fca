"""The proof's sums for a base S and an optimum O: the pairs of elements, and the chain that ends in the guarantee.

In a pair (a, b), the loss is what g loses when a leaves S, and the offer is what b adds to g of S − b.
"""

from __future__ import annotations

from nols_core import Instance, rho
from nols_core.analysis.increment_traps import cover_changes
from nols_core.analysis.proof import Exchange, Proof, prove
from nols_core.coefficients import increments
from nols_core.objectives import Coverage
from nols_core.sets import Set, minus, plus
from nols_ui.common.formatting import clip, difference, num
from nols_ui.common.formulas import with_formulas
from nols_ui.common.markup import Markup, table, tag
from nols_ui.render.animation.builders import hover_attributes, hover_figure, scene
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.stacked_bars import BarRow, BarSegment, stacked_bars

MAX_DRAWN_PAIRS = 4
MAX_DESCRIBED_PAIRS = 50
#: An element that covers more points than this gets one bar, and not a segment per point.
MAX_SEGMENTS = 6
#: What each step of the proof rests on.
REASONS = "diminishing returns", "pairs, and no swap raises g", "the slope of the curve", "the density"


def _gain_segments(instance: Instance, others: Set, x: int, c: float, gain: float, colour: str) -> list[BarSegment]:
    """The `gain` in g from adding x to `others`. On a small coverage instance it is split by point."""
    objective = instance.objective
    if not isinstance(objective, Coverage) or len(objective.covers[x]) > MAX_SEGMENTS:
        return [BarSegment(gain, colour)]
    cover_increments = increments(len(others) + 1, c)
    segments = []
    for point, k, _ in cover_changes(objective, others, plus(others, x)):
        earned = float(objective.weights[point] * cover_increments[k - 1])
        segments.append(BarSegment(earned, colour, f"{clip(objective.points[point], 12)} {num(earned, 3)}"))
    return segments


def _snap_to_zero(proof: Proof, value: float) -> float:
    """The value, or 0 if it is no more than a rounding error of g(S)."""
    return difference(proof.g_a + value, proof.g_a)


def _pair_sentence(instance: Instance, proof: Proof, pair: Exchange) -> str:
    leaving, entering = instance.elements[pair.a], instance.elements[pair.b]
    if pair.a == pair.b:
        return f"{leaving} is in both S and O. It is its own partner, and its offer is its loss."
    swap = f"Swapping {leaving} for {entering}"
    drop = _snap_to_zero(proof, pair.drop)
    if drop < 0:
        return (
            f"{swap} would raise g by {num(-drop, 3)}. With no tolerance the search would go on, so this step is void."
        )
    effect = f"lower g by {num(drop, 3)}" if drop else "leave g as it is"
    return f"{swap} would {effect}. So the loss covers the offer."


def pairs_figure(instance: Instance, base: Set, optimal_base: Set, c: float) -> str:
    """The pairs of Brualdi's bijection between two bases, each with bars for its loss and its offer."""
    proof = prove(instance, base, optimal_base, c)
    names = [clip(name, 20) for name in instance.elements]

    def priority(pair: Exchange) -> tuple[bool, bool]:
        """Swaps that raise g come first, and elements that are paired with themselves last."""
        return pair.a == pair.b, _snap_to_zero(proof, pair.drop) >= 0

    drawn_pairs = sorted(proof.exchanges, key=priority)[:MAX_DRAWN_PAIRS]
    caption = f"{len(drawn_pairs)} of the {len(base):,} pairs." if len(drawn_pairs) < len(base) else ""

    def bar(x: int, noun: str, value: float, colour: str, attributes: dict[str, object]) -> BarRow:
        value = _snap_to_zero(proof, value)
        segments = _gain_segments(instance, minus(base, x), x, c, value, colour)
        return BarRow(f"{names[x]}'s {noun}", segments, num(value, 3), attributes)

    def draw(current: int) -> Markup:
        rows = []
        for i, pair in enumerate(drawn_pairs):
            rows.append(bar(pair.a, "loss", pair.loss, "g", hover_attributes(i, current)))
            rows.append(bar(pair.b, "offer", pair.offer, "best", hover_attributes(i, current)))
        pair = drawn_pairs[current]
        if pair.a == pair.b:
            view = PictureState(base, marks={pair.a: "both"})
        else:
            view = PictureState(base, pair.a, pair.b, refused=True, marks={pair.a: "loss", pair.b: "offer"})
        panels = static_picture(instance, view, c), stacked_bars(rows, caption=caption)
        return scene(panels, _pair_sentence(instance, proof, pair))

    table_rows = []
    for pair in proof.exchanges[:MAX_DESCRIBED_PAIRS]:
        numbers = [num(_snap_to_zero(proof, value), 4) for value in (pair.loss, pair.offer, pair.drop)]
        table_rows.append([names[pair.a], names[pair.b], *numbers])
    pairs_table = table("The pairs", ["In S", "Its partner in O", "Loss", "Offer", "The swap lowers g by"], table_rows)
    return hover_figure(draw, len(drawn_pairs), [pairs_table, describe_instance(instance)])


def chain_lines(c: float) -> list[str]:
    """The proof's five quantities, as LaTeX. At c = 1 they name neither c nor ρ, which the lesson brings in later."""
    if c == 1:
        mean_height = r"\text{mean of }\varphi"
        combined_mean = r"\text{mean of }(\varphi'+\varphi)"
        bound = "f(S)/(1-1/e)"
    else:
        mean_height = r"c\cdot\text{mean of }\varphi"
        combined_mean = r"\text{mean of }(\varphi'+c\,\varphi)"
        bound = r"f(S)/\rho(c)"
    return ["f(O)", r"\text{offers}+" + mean_height, r"\text{losses}+" + mean_height, combined_mean, bound]


def _inequality_sign(holds: bool) -> str:
    return r"\le " if holds else r"\gt "


def chain_figure(instance: Instance, base: Set, optimal_base: Set, c: float) -> str:
    """The chain from f(O) up to f(S)/ρ(c), as five bars on one scale. It says so where a step's assumption fails."""
    proof = prove(instance, base, optimal_base, c)
    losses = _snap_to_zero(proof, proof.submodularity.left)
    offers = _snap_to_zero(proof, proof.curvature.left)
    height = BarSegment(c * proof.mean_f, "f", num(c * proof.mean_f, 4))
    offers_fill_gap = proof.curvature.holds
    losses_cover_offers = losses >= offers - 1e-9 * proof.theorem.scale
    bars = [
        [BarSegment(proof.f_b, "best")],
        [BarSegment(offers, "best", num(offers, 4)), height],
        [BarSegment(losses, "g", num(losses, 4)), height],
        [BarSegment(losses, "g", "slope"), BarSegment(height.value, "f", "height")],
        [BarSegment(proof.theorem.left, "guarantee")],
    ]
    totals = [num(sum(segment.value for segment in segments), 4) for segments in bars]
    signs = "", _inequality_sign(offers_fill_gap), _inequality_sign(losses_cover_offers), "=", "="
    lines = [with_formulas(f"${sign}{line}$") for sign, line in zip(signs, chain_lines(c), strict=True)]

    step_1 = "Step 1: the offers fill the gap, "
    step_1 += "by diminishing returns." if c == 1 else "if c is at least the curvature."
    if not offers_fill_gap:
        step_1 += " This c is lower, and here they do not."
    step_2 = "Step 2: the losses cover the offers, pair by pair, where no swap raises g."
    if not losses_cover_offers:
        step_2 += " At this S a swap still raises g, and they do not."
    sentences = [
        step_1,
        step_2,
        "Step 3: the losses are the mean slope, since a higher p brings in each element's gain.",
        f"Step 4: the density leaves only the curve's end, f(S) = {num(proof.f_a, 4)}, divided by {rho(c):.3f}.",
    ]

    def draw(current: int) -> Markup:
        rows = [BarRow(lines[0], bars[0], totals[0])]
        for step, reason in enumerate(REASONS, 1):
            title = lines[step], f" \u2003({step}: {reason})"
            rows.append(BarRow(title, bars[step], totals[step], hover_attributes(step - 1, current)))
        return scene([stacked_bars(rows)], sentences[current])

    listing = tag("ul", (tag("li", line, f": {total}") for line, total in zip(lines, totals, strict=True)))
    return hover_figure(draw, len(sentences), [tag("p", "Five bars on one scale."), listing])
