"""How many samples it takes before estimates of g tell two sets apart."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from nols_core import Instance, potential
from nols_core.analysis.estimates import relative_deviation
from nols_core.sampling import estimates_by_multinomial
from nols_core.sets import Set
from nols_ui.common.formatting import difference, distinct_numbers, set_name
from nols_ui.common.markup import tag
from nols_ui.render.animation.builders import SliderStop, slider_figure
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import static_picture
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.plots import TEXT_SIZE, Plot, padded_range, ticks
from nols_ui.render.svg.primitives import truncate_to_width

#: How many estimates are drawn for each set.
TRIALS = 40
#: The stops of the slider for the samples per estimate.
SAMPLE_COUNTS = [2**k for k in range(5, 17)]


def estimates_figure(instance: Instance, before: Set, after: Set, c: float, seed: int = 0) -> str:
    """Clouds of estimates of g for two sets that are one swap apart. More samples narrow the clouds until they part."""
    objective = instance.objective
    (leaving,) = set(before) - set(after)
    (entering,) = set(after) - set(before)
    before_name = set_name(instance.names(before))
    swap_name = f"{instance.elements[entering]} for {instance.elements[leaving]}"
    g_before = potential(instance, instance.names(before), c)
    g_after = potential(instance, instance.names(after), c)
    true_change = difference(g_after, g_before)
    g_before_text, g_after_text = distinct_numbers(g_before, g_after, 4)

    # The axis reaches 2.5 standard errors beyond both values at the first stop, where the clouds are widest.
    min_g, max_g = sorted((g_before, g_after))
    deviation = max(relative_deviation(objective, before, c), relative_deviation(objective, after, c)) * max_g
    margin = 2.5 * deviation / math.sqrt(SAMPLE_COUNTS[0])
    plot = Plot.spanning(padded_range([min_g - margin, max_g + margin]), (0, 2), 380)
    view = PictureState(before, leaving, entering, refused=True, marks={leaving: "or", entering: "or"})
    picture = static_picture(instance, view, c)

    def cloud(bottom: int, estimates: Sequence[float], name: str, g: float, g_text: str, colour: str) -> object:
        """A dot for each estimate and a line at the exact g, in the band of the plot that begins at y = `bottom`."""
        xs = np.clip(estimates, *plot.x_range)
        ys = np.linspace(bottom + 0.1, bottom + 0.62, TRIALS).tolist()
        label = f"{truncate_to_width(name, 190, TEXT_SIZE)}: g = {g_text}"
        return (
            [plot.dot(position, f"{colour} faint", 4) for position in zip(xs, ys, strict=True)],
            plot.line([(g, bottom), (g, bottom + 0.72)], f"{colour} thin"),
            plot.text(label, (sum(plot.x_range) / 2, bottom + 0.84), colour),
        )

    def stop(samples: int) -> SliderStop:
        rng = np.random.default_rng([seed, samples])
        estimates_before = estimates_by_multinomial(objective, before, c, samples, rng, TRIALS)
        estimates_after = estimates_by_multinomial(objective, after, c, samples, rng, TRIALS)
        chart = plot.svg(
            "Estimates of g around its exact value",
            plot.axes(f"{TRIALS} estimates of g for each", "", ticks(*plot.x_range, 4), y_ticks={}),
            cloud(1, estimates_before.tolist(), before_name, g_before, g_before_text, "g"),
            cloud(0, estimates_after.tolist(), swap_name, g_after, g_after_text, "accent"),
        )
        if true_change:
            wrong = np.count_nonzero(np.sign(estimates_after - estimates_before) == -np.sign(true_change))
            sentence = f"In {wrong} of {TRIALS} trials, the estimates put the two in the wrong order."
        else:
            sentence = "These two have the same g, so no order is wrong."
        return f"{samples:,}", [picture, chart], sentence

    summary = (
        f"Two clouds of {TRIALS} estimates each: of g for {before_name}, exactly {g_before_text}, and with "
        f"{swap_name}, exactly {g_after_text}. Four times as many samples make a cloud half as wide."
    )
    stops = [stop(samples) for samples in SAMPLE_COUNTS]
    description = tag("p", summary), describe_instance(instance)
    return slider_figure("Samples per estimate, N", stops, ["32", "1,024", "65,536"], description)
