"""The run as a walk over the landscapes of f and g, beside the picture of the base that it has reached."""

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
from nols_ui.render.svg.patches import DomPatch
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.render.svg.score_bar import Score, ScoreBar
from nols_ui.views.player.animation import Frame, make_animation, make_track, narration_box
from nols_ui.views.player.narrative import Narrative
from nols_ui.views.player.run_animation import narrate_run

from .landscapes import PlottedBases, bases_charts

#: How many bases are sampled from an instance that has too many to plot.
SAMPLED_BASES = 400
#: Up to this many bases, each can be pointed at.
MAX_ALL_POINTABLE = 500
#: Of more, only this many can: those on the path, the best and the peaks.
MAX_NOTABLE_POINTABLE = 100
MAX_DESCRIBED_BASES = 30


@dataclass(frozen=True)
class Walk:
    """What the page "g versus f" shows of a run."""

    #: An introduction to the landscapes.
    sentence: str
    #: The JSON for the player.
    animation: str
    #: The base on the run's path at which g is furthest above f.
    largest_bonus_base: Set


def _bases_to_plot(narrative: Narrative, c: float, epsilon: float) -> PlottedBases:
    instance, optimum = narrative.instance, narrative.optimum
    path = narrative.bases()
    full_landscape = landscape(instance, c, epsilon)
    if full_landscape:
        if narrative.result.samples:  # a sampled run has a threshold of its own, which decides what is a peak
            full_landscape = replace(full_landscape, margin=narrative.result.margin)
        bases = list(full_landscape.bases)
        f, g = full_landscape.f, full_landscape.g
    else:
        sample = scattered_bases(instance.matroid, path[-1], SAMPLED_BASES)
        bases = list(dict.fromkeys([*path, optimum.members, *sample]))
        f = np.array([instance.objective.value(base) for base in bases])
        g = g_values(instance, bases, c)
    return PlottedBases(
        instance=instance,
        bases=bases,
        f=f,
        g=g,
        full_landscape=full_landscape,
        path=[bases.index(base) for base in path],
        best=bases.index(optimum.members) if optimum.proven else int(f.argmax()),
        proven=optimum.proven,
    )


def _introduction(plotted: PlottedBases) -> str:
    if not plotted.full_landscape:
        return (
            f"There are {base_count(plotted.instance)} bases, too many to plot. The dots are {len(plotted.bases)} of "
            "them, near the run's result and far from it."
        )
    text = (
        f"Why climb g and not f? Each dot is a base, of {len(plotted.bases):,} in all, and each line a swap. A search "
        "goes uphill until it meets a peak, a local optimum."
    )
    for function, name in (("f", "The objective f"), ("g", "The potential g")):
        f_at_peaks = plotted.f[plotted.peaks[function]]
        where = "the worst at" if len(f_at_peaks) > 1 else "at"
        text += f" {name} has {plural(len(f_at_peaks), 'peak')}, {where} f = {num(f_at_peaks.min())}."
    return text


def _functions_peaking_at(plotted: PlottedBases, index: int) -> list[str]:
    return [function for function, is_peak in plotted.peaks.items() if is_peak[index]]


def _base_sentence(plotted: PlottedBases, index: int) -> str:
    sentence = f"{plotted.name(index)} has f = {num(plotted.f[index])} and g = {num(plotted.g[index])}."
    if not plotted.full_landscape:
        return sentence
    functions = " and of ".join(_functions_peaking_at(plotted, index)) or "neither"
    return f"{sentence} It is a peak of {functions}."


def _change_clause(function: str, old: float, new: float) -> str:
    change = difference(new, old)
    if change == 0:
        return f"{function} stays level"
    return f"{function} {'rises' if change > 0 else 'falls'} from {num(old)} to {num(new)}"


def _run_name(narrative: Narrative, c: float) -> str:
    """The subject of the first sentence. It says what the run climbs, if neither landscape shows that."""
    result = narrative.result
    if result.pinned is not None:
        return f"The inner run, which keeps {narrative.name(result.pinned)} and climbs a g for the rest,"
    if narrative.climbs not in ("f", "g"):
        return f"The run, which climbs {narrative.climbs},"
    if narrative.climbs == "g" and result.c != c:
        return f"The run, which climbs g at c = {num(result.c, 3)},"
    return narrative.title


def _steps(plotted: PlottedBases, narrative: Narrative, c: float) -> list[tuple[PictureState, str]]:
    """The picture and the sentence for each base on the path."""
    bases, path = plotted.bases, plotted.path
    has_swaps = len(path) > 1
    verb = "starts" if has_swaps else "ends"
    views = [PictureState(bases[path[0]])]
    sentences = [f"{_run_name(narrative, c)} {verb} here. {_base_sentence(plotted, path[0])}"]
    for old, new in pairwise(path):
        leaving = tuple(sorted(set(bases[old]) - set(bases[new])))
        entering = tuple(sorted(set(bases[new]) - set(bases[old])))
        swap = f"{narrative.joined_names(leaving)} → {narrative.joined_names(entering)}"
        f_change = _change_clause("f", plotted.f[old], plotted.f[new])
        g_change = _change_clause("g", plotted.g[old], plotted.g[new])
        views.append(PictureState.after_swap(bases[new], leaving, entering))
        sentences.append(f"Swap {swap}: {f_change}, and {g_change}.")
    ending = "The run ends with" if has_swaps else "It makes no swap, and has"
    sentences[-1] += f" {ending} {compared_with_optimum(narrative.optimum, plotted.f[path[-1]])}."
    return list(zip(views, sentences, strict=True))


def _description(plotted: PlottedBases) -> object:
    rows = []
    for index in np.argsort(-plotted.f, kind="stable")[:MAX_DESCRIBED_BASES].tolist():
        functions = " and ".join(_functions_peaking_at(plotted, index))
        rows.append((plotted.name(index), num(plotted.f[index]), num(plotted.g[index]), functions))
    summary = (
        "Two landscapes of the same bases: one with height f, and one with height g. The table has the best first."
    )
    bases_table = table("The bases", ["Base", "f", "g", "Peak of"], rows)
    return tag("p", summary), bases_table, describe_instance(plotted.instance)


def _legend(plotted: PlottedBases) -> Markup:
    """The charts' legend, with the checkbox by which player.css switches from the landscapes to g against f."""
    entries = [
        tag("span", "the run", cls="legend-entry walker"),
        tag("span", "best base" if plotted.proven else "best found", cls="legend-entry best"),
        *(tag("span", f"peak of {function}", cls=f"legend-entry peak-{function}") for function in plotted.peaks),
    ]
    switch = tag("label", tag("input", type="checkbox"), " Plot g against f")
    return tag("div", entries, switch, cls="chart-legend")


def _pointable_bases(plotted: PlottedBases) -> list[int]:
    """The bases that get a preview. Each preview is a whole picture, so their number is limited."""
    if plotted.full_landscape and len(plotted.bases) <= MAX_ALL_POINTABLE:
        return list(range(len(plotted.bases)))
    is_notable = np.any([plotted.optimal, *plotted.peaks.values()], axis=0)
    indices = plotted.path + np.flatnonzero(is_notable).tolist()
    return list(dict.fromkeys(indices[:MAX_NOTABLE_POINTABLE]))


def compute_walk(instance: Instance, optimum: Optimum, settings: Settings) -> Walk:
    """Runs the algorithm, and animates its path over the landscapes. Pointing at a dot shows that base instead."""
    narrative = narrate_run(instance, optimum, settings)
    c = settings.c_for(instance)
    plotted = _bases_to_plot(narrative, c, settings.epsilon)
    pointable = _pointable_bases(plotted)
    charts = bases_charts(plotted, {index: preview for preview, index in enumerate(pointable)})
    picture = Picture(instance, c)
    score_bar = ScoreBar(float(plotted.g.max()))

    def base_patch(view: PictureState, sentence: str, index: int, previous: int | None = None) -> DomPatch:
        score = Score(plotted.f[index], plotted.g[index])
        previous_score = None if previous is None else Score(plotted.f[previous], plotted.g[previous])
        return picture.patch(view) | score_bar.patch(score, previous_score) | {"say.text": sentence}

    frames = []
    for step, (view, sentence) in enumerate(_steps(plotted, narrative, c)):
        patch = base_patch(view, sentence, plotted.path[step], plotted.path[step - 1] if step else None)
        for chart, _ in charts:
            patch |= chart.path_patch(plotted.path[: step + 1])
        frames.append(Frame(patch))
    previews = []
    for index in tracked(pointable):
        patch = base_patch(PictureState(plotted.bases[index]), _base_sentence(plotted, index), index)
        for chart, _ in charts:
            patch |= chart.pointer_patch(index)
        previews.append(patch)

    caption = f"Point at {'a dot' if len(pointable) == len(plotted.bases) else 'a marked dot'} to see its base here."
    figure = tag("figure", picture.html, tag("figcaption", caption), score_bar.html)
    landscapes = tag("div", tag("div", (svg for _, svg in charts), cls="charts"), _legend(plotted), cls="landscapes")
    track = make_track(tag("div", figure, landscapes, narration_box(), cls="track"), frames, previews)
    largest_bonus = max(plotted.path, key=lambda index: plotted.g[index] - plotted.f[index])
    animation = make_animation([track], "walk", _description(plotted))
    return Walk(_introduction(plotted), animation, plotted.bases[largest_bonus])
