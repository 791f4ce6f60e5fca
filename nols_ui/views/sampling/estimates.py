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
from nols_ui.render.svg.canvas import PictureState
from nols_ui.render.svg.plots import TEXT_SIZE, Plot, padded, ticks
from nols_ui.render.svg.primitives import truncate_to_width

TRIALS = 40
SAMPLES = [2**k for k in range(5, 17)]


def estimates_figure(instance: Instance, first: Set, second: Set, c: float, seed: int = 0) -> str:
    """For two sets that are a swap apart."""
    (out,), (into,) = {*first} - {*second}, {*second} - {*first}
    names = set_name(instance.names(first)), f"{instance.elements[into]} for {instance.elements[out]}"
    exact = [potential(instance, instance.names(members), c) for members in (first, second)]
    spread = max(relative_deviation(instance.objective, members, c) for members in (first, second)) * max(exact)
    reach = 2.5 * spread / math.sqrt(SAMPLES[0])
    plot = Plot.spanning(padded([min(exact) - reach, max(exact) + reach]), (0, 2), 380)
    picture = static_picture(instance, PictureState(first, out, into, refused=True, marks={out: "or", into: "or"}), c)
    gap, written = difference(exact[1], exact[0]), distinct_numbers(exact[0], exact[1], 4)

    def cloud(floor: int, found: Sequence[float], look: str) -> object:
        heights = np.linspace(floor + 0.1, floor + 0.62, TRIALS).tolist()
        name, g = truncate_to_width(names[1 - floor], 190, TEXT_SIZE), exact[1 - floor]
        return (
            [plot.dot(spot, f"{look} faint", 4) for spot in zip(np.clip(found, *plot.across), heights, strict=True)],
            plot.line([(g, floor), (g, floor + 0.72)], f"{look} thin"),
            plot.words(f"{name}: g = {written[1 - floor]}", (sum(plot.across) / 2, floor + 0.84), look),
        )

    def stop(samples: int) -> SliderStop:
        rng = np.random.default_rng([seed, samples])
        drawn = [
            estimates_by_multinomial(instance.objective, each, c, samples, rng, TRIALS) for each in (first, second)
        ]
        axes = plot.rulers(f"{TRIALS} estimates of g for each", "", ticks(*plot.across, 4), y_ticks={})
        clouds = cloud(1, drawn[0].tolist(), "g"), cloud(0, drawn[1].tolist(), "accent")
        wrong = int(((drawn[1] - drawn[0]) * np.sign(gap) < 0).sum())
        said = f"In {wrong} of {TRIALS} trials, the estimates put the two in the wrong order."
        chart = plot.svg("Estimates of g around its exact value", axes, clouds)
        return f"{samples:,}", [picture, chart], said if gap else "These two have the same g, so no order is wrong."

    about = (
        f"Two clouds of {TRIALS} estimates each: of g for {names[0]}, exactly {written[0]}, and with {names[1]}, "
        f"exactly {written[1]}. Four times as many samples make a cloud half as wide."
    )
    key_states = [f"{samples:,}" for samples in SAMPLES[:1] + SAMPLES[5::6]]
    return slider_figure(
        "Samples per estimate, N", list(map(stop, SAMPLES)), key_states, [tag("p", about), describe_instance(instance)]
    )
