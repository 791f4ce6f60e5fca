"""The player with no server behind it: in a file, a notebook or the static course."""

from __future__ import annotations

from nols_core import Instance
from nols_core.optimum import Optimum
from nols_ui.common.assets import bundle_script
from nols_ui.common.formatting import display_title
from nols_ui.common.markup import Markup, tag
from nols_ui.common.settings import Settings
from nols_ui.render.standalone import standalone_page

from .sliders import SLIDER_KINDS
from .with_sliders import all_stops, animation_with_sliders, available_sliders


def offline_page(title: str, subtitle: str, animation: str, stops: str | None = None) -> str:
    """A self-contained HTML page that plays `animation`. `stops` has the animations of its slider, if it has one."""
    mount_script = (
        'const [animation, stops] = JSON.parse(document.getElementById("animation").textContent);\n'
        'mountPlayer(document.getElementById("player"), animation, { main: true }).setStops(stops);'
    )
    return standalone_page(
        title,
        tag("p", subtitle),
        tag("div", id="player"),
        tag("script", Markup(f"[{animation},{stops or 'null'}]"), type="application/json", id="animation"),
        tag("script", Markup(f"{bundle_script('views/player/player.js')}\n{mount_script}")),
        styles=["views/player/player.css"],
    )


def offline_animation(instance: Instance, optimum: Optimum, layout: str, *runs: Settings) -> tuple[str, str | None]:
    """The JSON of an animation, and that of its slider's stops or None.

    With no server to ask, a slider works only if its stops are sent along. So there is at most one.
    """
    sliders = available_sliders(instance, layout, runs, *SLIDER_KINDS)
    for quantity in reversed(sliders):  # the radius comes first, where there is one
        if not SLIDER_KINDS[quantity].stops_are_cheap(instance, runs):
            continue
        stops = all_stops(quantity, instance, layout, runs)
        if stops:
            return animation_with_sliders({quantity: sliders[quantity]}, instance, optimum, layout, runs), stops
    return animation_with_sliders({}, instance, optimum, layout, runs), None


def offline_player(instance: Instance, optimum: Optimum, layout: str, *runs: Settings) -> str:
    """A self-contained HTML page with the player for these runs."""
    title = f"{display_title(instance)}: {runs[-1].variant.name}"
    return offline_page(title, instance.description, *offline_animation(instance, optimum, layout, *runs))
