"""The run as a walk over the landscapes of f and g, beside the picture of the base that it stands on."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from nols_core import Instance
from nols_core.analysis.landscape import g_values, landscape, scattered_bases
from nols_core.optimum import Optimum
from nols_core.progress import tracked
from nols_core.sets import Set
from nols_ui.common.formatting import base_count, compared_with_optimum, difference, num, plural
from nols_ui.common.markup import Markup, table, tag
from nols_ui.common.settings import Settings
from nols_ui.render.instances.description import describe_instance
from nols_ui.render.instances.picture import Picture
from nols_ui.render.svg.canvas import DomPatch, PictureState
from nols_ui.render.svg.score_bar import Score, ScoreBar
from nols_ui.views.player.animation import Frame, make_animation, make_track, narration_box
from nols_ui.views.player.narrative import Narrative
from nols_ui.views.player.run_animation import narrative_for

from .landscapes import PlottedBases, landscapes

MAX_PREVIEWS, MAX_DESCRIBED = 500, 30


@dataclass(frozen=True)
class Walk:
    sentence: str
    animation: str
    #: The base on the run's path at which g is furthest above f.
    richest: Set


def plotted_bases(story: Narrative, c: float, epsilon: float) -> PlottedBases:
    instance, best, path = story.instance, story.optimum.members, story.bases()
    if land := landscape(instance, c, epsilon):
        land = replace(land, margin=story.result.margin) if story.result.samples else land
        bases, f, g = list(land.bases), land.f, land.g
    else:
        bases = list(dict.fromkeys([*path, best, *scattered_bases(instance.matroid, path[-1], 400)]))
        f, g = np.array([instance.objective.value(base) for base in bases]), g_values(instance, bases, c)
    proven = story.optimum.proven
    top = bases.index(best) if proven else int(f.argmax())
    return PlottedBases(
        instance=instance, bases=bases, f=f, g=g, land=land, path=list(map(bases.index, path)), best=top, proven=proven
    )


def _summary(s: PlottedBases) -> str:
    if not s.land:
        return (
            f"There are {base_count(s.instance)} bases, too many to plot. The dots are {len(s.bases)} of them, near "
            "the run's result and far from it."
        )
    said = (
        f"Why climb g and not f? Each dot is a base, of {len(s.bases):,} in all, and each line a swap. A search goes "
        "uphill until it meets a peak, a local optimum."
    )
    for name, stuck in (("The objective f", s.f[s.peaks["f"]]), ("The potential g", s.f[s.peaks["g"]])):
        where = "the worst at" if len(stuck) > 1 else "at"
        said += f" {name} has {plural(len(stuck), 'peak')}, {where} f = {num(stuck.min())}."
    return said


def _about(s: PlottedBases, i: int) -> str:
    peaks = [kind for kind, which in s.peaks.items() if which[i]]
    said = f"{s.name(i)} has f = {num(s.f[i])} and g = {num(s.g[i])}."
    if not s.land:
        return said
    return f"{said} It is a peak of {' and of '.join(peaks) or 'neither'}."


def _moved(name: str, old: float, new: float) -> str:
    by = difference(new, old)
    return f"{name} {'rises' if by > 0 else 'falls'} from {num(old)} to {num(new)}" if by else f"{name} stays level"


def _runner(story: Narrative, c: float) -> str:
    """Who walks, and what it climbs if neither landscape shows that."""
    result = story.result
    if result.pinned is not None:
        return f"The inner run, which keeps {story.name(result.pinned)} and climbs a g for the rest,"
    if story.climbs != "f" and (story.climbs != "g" or result.c != c):
        return f"The run, which climbs {f'g at c = {num(result.c, 3)}' if story.climbs == 'g' else story.climbs},"
    return story.title


def _steps(s: PlottedBases, story: Narrative, c: float) -> list[tuple[PictureState, str]]:
    first, verb = s.path[0], "starts" if len(s.path) > 1 else "ends"
    steps = [(PictureState(s.bases[first]), f"{_runner(story, c)} {verb} here. {_about(s, first)}")]
    for old, new in pairwise(s.path):
        outs, intos = (tuple(sorted({*s.bases[a]} - {*s.bases[b]})) for a, b in ((old, new), (new, old)))
        said = f"Swap {story.joined_names(outs)} → {story.joined_names(intos)}: "
        said += f"{_moved('f', s.f[old], s.f[new])}, and {_moved('g', s.g[old], s.g[new])}."
        steps.append((PictureState.after_swap(s.bases[new], outs, intos), said))
    view, said = steps[-1]
    ending = "The run ends with" if len(steps) > 1 else "It makes no swap, and has"
    return [*steps[:-1], (view, f"{said} {ending} {compared_with_optimum(story.optimum, s.f[s.path[-1]])}.")]


def _described(s: PlottedBases) -> object:
    best = np.argsort(-s.f, kind="stable")[:MAX_DESCRIBED].tolist()
    rows = ((s.name(i), num(s.f[i]), num(s.g[i]), " and ".join(k for k, at in s.peaks.items() if at[i])) for i in best)
    about = "Two landscapes of the same bases: one with height f, and one with height g. The table has the best first."
    return tag("p", about), table("The bases", ["Base", "f", "g", "Peak of"], rows), describe_instance(s.instance)


def _key(s: PlottedBases) -> Markup:
    names = {"walker": "the run", "best": "best base" if s.proven else "best found"}
    names |= {f"peak-{kind}": f"peak of {kind}" for kind in s.peaks}
    switch = tag("label", tag("input", type="checkbox"), " Plot g against f")
    return tag("div", (tag("span", name, cls=f"key {cls}") for cls, name in names.items()), switch, cls="keys")


def walk(story: Narrative, c: float, epsilon: float) -> Walk:
    s = plotted_bases(story, c, epsilon)
    picture, bar = Picture(story.instance, c), ScoreBar(float(s.g.max()))
    notable = np.flatnonzero(np.any([s.optimal, *s.peaks.values()], axis=0)).tolist()
    pointable = (
        range(len(s.bases)) if s.land and len(s.bases) <= MAX_PREVIEWS else [*s.path, *notable][: MAX_PREVIEWS // 5]
    )
    previews = {base: number for number, base in enumerate(dict.fromkeys(pointable))}
    charts = landscapes(s, previews)

    def shown(view: PictureState, said: str, base: int, before: int | None = None) -> DomPatch:
        old = None if before is None else Score(s.f[before], s.g[before])
        return picture.patch(view) | bar.patch(Score(s.f[base], s.g[base]), old) | {"say.text": said}

    frames, pointed = [], []
    for i, (view, said) in enumerate(_steps(s, story, c)):
        patch = shown(view, said, s.path[i], s.path[i - 1] if i else None)
        frames.append(Frame(patch | {k: v for plot, _ in charts for k, v in plot.walked(s.path[: i + 1]).items()}))
    for base in tracked(list(previews)):
        patch = shown(PictureState(s.bases[base]), _about(s, base), base)
        pointed.append(patch | {k: v for plot, _ in charts for k, v in plot.pointed(base).items()})
    how = f"Point at {'a dot' if len(previews) == len(s.bases) else 'a marked dot'} to see its base here."
    figure = tag("figure", picture.html, tag("figcaption", how), bar.html)
    lands = tag("div", tag("div", (html for _, html in charts), cls="charts"), _key(s), cls="lands")
    animation = make_animation(
        [make_track(tag("div", figure, lands, narration_box(), cls="track"), frames, pointed)], "walk", _described(s)
    )
    return Walk(_summary(s), animation, s.bases[max(s.path, key=lambda base: s.g[base] - s.f[base])])


def walk_of(instance: Instance, best: Optimum, settings: Settings) -> Walk:
    return walk(narrative_for(instance, best, settings), settings.c_for(instance), settings.epsilon)
