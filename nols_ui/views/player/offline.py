"""The player with no server behind it: in a file, a notebook or the static course."""

from __future__ import annotations

from nols_core import Instance
from nols_core.optimum import Optimum
from nols_ui.common.formatting import title_of
from nols_ui.common.markup import Markup, script, tag
from nols_ui.common.settings import Settings
from nols_ui.render.standalone import standalone_page

from .sliders import KNOBS
from .with_sliders import all_stops, dials_of, movie_with_sliders


def offline_page(title: str, subtitle: str, film: str, stops: str | None = None) -> str:
    start = (
        'const [film, stops] = JSON.parse(document.getElementById("movie").textContent);\n'
        'mountPlayer(document.getElementById("player"), film, { main: true }).supply(stops);'
    )
    return standalone_page(
        title,
        tag("p", subtitle),
        tag("div", id="player"),
        tag("script", Markup(f"[{film},{stops or 'null'}]"), type="application/json", id="movie"),
        tag("script", Markup(f"{script('views/player/player.js')}\n{start}")),
        styles=["views/player/player.css"],
    )


def offline_film(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> tuple[str, str | None]:
    """A movie and its stops. With no server to follow them, there is one slider at most, and only with its stops."""
    for knob, dial in reversed(list(dials_of(instance, layout, runs, *KNOBS).items())):
        if KNOBS[knob].is_worth_computing(instance, runs) and (stops := all_stops(knob, instance, layout, runs)):
            return movie_with_sliders({knob: dial}, instance, best, layout, runs), stops
    return movie_with_sliders({}, instance, best, layout, runs), None


def offline_player(instance: Instance, best: Optimum, layout: str, *runs: Settings) -> str:
    title = f"{title_of(instance)}: {runs[-1].variant.name}"
    return offline_page(title, instance.description, *offline_film(instance, best, layout, *runs))
