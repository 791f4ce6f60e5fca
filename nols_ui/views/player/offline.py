"""The player with no server behind it: in a file, a notebook or the static course."""

from __future__ import annotations

from nols_core import Instance
from nols_core.optimum import Optimum
from nols_ui.common.formatting import title_of
from nols_ui.common.markup import Markup, bundle_script, tag
from nols_ui.common.settings import Settings
from nols_ui.render.standalone import standalone_page

from .sliders import SLIDER_KINDS
from .with_sliders import all_stops, animation_with_sliders, dials_of


def offline_page(title: str, subtitle: str, animation: str, stops: str | None = None) -> str:
    start = (
        'const [animation, stops] = JSON.parse(document.getElementById("animation").textContent);\n'
        'mountPlayer(document.getElementById("player"), animation, { main: true }).supply(stops);'
    )
    return standalone_page(
        title,
        tag("p", subtitle),
        tag("div", id="player"),
        tag("script", Markup(f"[{animation},{stops or 'null'}]"), type="application/json", id="animation"),
        tag("script", Markup(f"{bundle_script('views/player/player.js')}\n{start}")),
        styles=["views/player/player.css"],
    )


def offline_animation(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> tuple[str, str | None]:
    """An animation and its stops. With no server, there is one slider at most, and only with its stops."""
    for quantity, dial in reversed(list(dials_of(instance, layout, runs, *SLIDER_KINDS).items())):
        if SLIDER_KINDS[quantity].is_worth_computing(instance, runs) and (
            stops := all_stops(quantity, instance, layout, runs)
        ):
            return animation_with_sliders({quantity: dial}, instance, best, layout, runs), stops
    return animation_with_sliders({}, instance, best, layout, runs), None


def offline_player(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> str:
    title = f"{title_of(instance)}: {runs[-1].variant.name}"
    return offline_page(title, instance.description, *offline_animation(instance, best, layout, *runs))
