"""The Worst cases page: the hardest instances, and potentials other than the paper's. Linear programs find both."""

from itertools import accumulate

import streamlit as st

from nols_core import rho
from nols_core.algorithms import record_of
from nols_core.analysis.worst_cases import MAX_HARDEST_RANK
from nols_core.coefficients import increments
from nols_core.guarantees import greedy_guarantee
from nols_ui.app.shell import controls
from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import LinkedSlider
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.navigation import open_on_page
from nols_ui.app.shell.pictures import show_instance
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.app.shell.widgets import button
from nols_ui.common.algorithms import ALGORITHM_NAMES, ALGORITHM_STYLES
from nols_ui.common.formatting import num
from nols_ui.common.handles import Handle
from nols_ui.common.parameters import Choice, Integer, Number, ParameterTable, View
from nols_ui.common.settings import Settings
from nols_ui.course.lesson.tasks import WHY_TIGHT_SCORES_BELOW_HARDEST
from nols_ui.render.svg.picture_state import PictureState
from nols_ui.views.potential.best_potential import RANKS, best_potential_figure
from nols_ui.views.potential.tilts import TILTS, tilt_stops, tilts_figure
from nols_ui.views.runs import compute_optimum, summarise_run

from . import jobs

#: The algorithms that have a hardest instance, each with its guarantee at a curvature.
GUARANTEES = {"nols": rho, "greedy": greedy_guarantee}
MAX_RANK = 10
MAX_INCREMENTS_SHOWN = 5

VIEWS = {"hardest": "The hardest instance", "density": "Design a potential"}
PARAMETERS = ParameterTable(
    View(default="hardest", options=VIEWS, aliases={"best": "density"}),
    Number("curvature", default=1.0, low=0, high=1, label="Curvature of the instances", width=200),
    Integer("rank", default=3, low=2, high=MAX_RANK, label="Rank", width=130),
    # The hardest instance
    Choice(
        "for", default="nols", options={key: ALGORITHM_NAMES[key] for key in GUARANTEES}, label="Algorithm", width=200
    ),
    # Design a potential
    Choice(
        "potential",
        default="tilt",
        options={"tilt": "Tilt the density", "typed": "Set each worth"},
        label="Your potential",
        width=200,
    ),
    Number(
        "tilt", default=None, low=TILTS[0], high=TILTS[-1]
    ),  # the slider in the figure, which starts at the curvature
    # The increments of ℓ, which start as the paper's.
    *(
        Number(f"w{k}", default=None, low=0, high=10, number_format="%.3f", label=f"Worth of cover {k}", width=150)
        for k in range(2, MAX_RANK + 1)
    ),
    Integer("best_rank", default=None, low=RANKS[0], high=RANKS[-1]),  # the slider in the figure of the best potential
)
TERMS = ["curvature", "guarantee", "rank", "worth", "tilt"]
CHAPTERS = {"hardest": "potential", "density": "density"}


def show() -> None:
    with page("Worst cases", PARAMETERS, terms=TERMS, uses_instance=False, chapter=CHAPTERS):
        if controls.value("view") == "hardest":
            show_hardest_instance()
        else:
            design_a_potential()


def show_hardest_instance() -> None:
    paragraph(
        "Let the lesson's enemy draw her worst map with groups of two. Each group G is like a valley: the search ends "
        "on its s, as on a hill, and the optimum takes its o, as it took a shore. The computer chooses what each "
        "covers, and the weights of the points p, so as to hurt the algorithm most. The optimum is scaled to 1."
    )
    picture_area, numbers_area = st.columns([3, 2], gap="medium")
    with numbers_area.container(horizontal=True, vertical_alignment="bottom"):
        algorithm = controls.widget("for")
        c = controls.widget("curvature")
        rank = controls.widget("rank", high=MAX_HARDEST_RANK)
    other = next(key for key in GUARANTEES if key != algorithm)
    instance = compute("Setting the weights", jobs.hardest_handle, algorithm, c, rank)
    best = compute("Finding the optimum", compute_optimum, instance)
    settings = Settings(algorithm, epsilon=0.0)
    run = compute("Running the algorithms", summarise_run, instance, settings)
    other_run = compute("Running the algorithms", summarise_run, instance, Settings(other, epsilon=0.0))
    guarantee = GUARANTEES[algorithm](c)
    ratio = best.ratio(run.f)

    with picture_area:
        climbs_g = ALGORITHM_STYLES[algorithm].climbs == "g"
        show_instance(instance, PictureState(run.members), "hardest", c=c if climbs_g else None)
    with numbers_area:
        key_figures(
            {
                f"{ALGORITHM_NAMES[algorithm]} gets": f"{ratio:.2%}",
                "Its guarantee": f"{guarantee:.2%}",
                f"{ALGORITHM_NAMES[other]} gets": f"{best.ratio(other_run.f):.2%}",
            }
        )
        _open_buttons(instance, settings, "Step through it")
    paragraph(
        f"It is the hardest within one family: coverage on {rank} groups of two, with curvature at most {num(c)}, "
        "where the run picks the s's (ties go to them) and makes no swap. No instance of any shape "
        "pushes a run below its guarantee. These runs have no tolerance. With one, Algorithm 1 refuses the "
        "smallest gains, and its guarantee is that much lower.",
        soft=True,
    )
    if record_of(algorithm).swaps and ratio > guarantee + 1e-6:
        paragraph(
            f"The tight instance of this curvature gets exactly {guarantee:.2%}. {WHY_TIGHT_SCORES_BELOW_HARDEST}",
            soft=True,
        )


def design_a_potential() -> None:
    paragraph(
        "Can you set better worths than the paper's? The enemy answers with her worst coverage trap for them. The "
        "share of the optimum that it allows is their locality ratio."
    )
    paragraph(
        "One way to get worths is a storm, in which each cover survives with a random chance p: a cover is worth the "
        "chance that all before it fail. The density says how often each p is drawn, and its tilt how much it "
        "favours mild storms.",
        soft=True,
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        method = controls.widget("potential")
        c = controls.widget("curvature")
        rank = controls.widget("rank")
    own_area = st.container()
    best_area = st.container()
    if controls.text_in_link("view") == "best":  # a released link to that part
        own_area, best_area = best_area, own_area
    with own_area:
        own_increments = _typed_increments(c, rank) if method == "typed" else _tilted_increments(c, rank)
        _show_trap(own_increments, c)
    with best_area:
        _show_best_potential(c)


def _open_buttons(instance: Handle, settings: Settings, label: str) -> None:
    with st.container(horizontal=True):
        button(label, lambda: open_on_page("Step through", instance, settings), type="primary")
        button("Open in the editor", lambda: open_on_page("Build", instance, settings))


def _typed_increments(c: float, rank: int) -> list[float]:
    """The increments of ℓ from a box each. The first is always 1."""
    papers = increments(rank, c).tolist()
    with st.container(horizontal=True):
        return [1.0, *(controls.widget(f"w{k}", default=papers[k - 1]) for k in range(2, rank + 1))]


def _tilted_increments(c: float, rank: int) -> list[float]:
    """The increments of ℓ for the tilt at which the slider was let go."""
    slider = LinkedSlider("tilt", tilt_stops(c), default=c)
    spec = compute("Finding the worst traps", tilts_figure, c, rank)
    show_figure(spec, "tilts figure", slider=slider, subject=str(c))
    paragraph(compute("Finding the worst traps", jobs.tilt_verdict, c, rank), soft=True)
    return increments(rank, slider.value).tolist()


def _show_trap(own_increments: list[float], c: float) -> None:
    rank = len(own_increments)
    trap = compute("Building the trap", jobs.checked_trap, tuple(accumulate(own_increments)), c)
    listed = ", ".join(num(increment, 3) for increment in own_increments[:MAX_INCREMENTS_SHOWN])
    if rank > MAX_INCREMENTS_SHOWN:
        listed += ", …"
    st.subheader("The instance that traps it", anchor=False)
    key_figures(
        {"Your locality ratio": f"{trap.stated:.2%}", "The paper's guarantee": f"{rho(c):.2%}", "Your worths": listed}
    )
    show_instance(trap.instance, PictureState(tuple(range(rank))), "trap")
    if trap.verified:
        note(
            bold("Checked. "),
            f"The real search on your potential makes no swap from the s's, which have {trap.measured:.2%} of "
            "the optimum.",
            tone="good",
        )
    else:
        note(
            f"Rounding spoiled this trap: the search {'stays' if trap.stuck else 'escapes'}, and the s's have "
            f"{trap.measured:.4%}.",
            tone="error",
        )
    _open_buttons(trap.instance, Settings(start=trap.instance.suggested_start), "Try the paper's potential on it")


def _show_best_potential(c: float) -> None:
    st.subheader("The best potential", anchor=False)
    paragraph(
        "Tilts give only some worths. A solver that may choose any does at least as well. At curvature 1, its worths "
        "near the paper's as the rank grows. Between 0 and 1, its locality ratio nears the higher guarantee of SVW."
    )
    spec = compute("Finding the best worths", best_potential_figure, c)
    show_figure(spec, "best", slider=LinkedSlider("best_rank", RANKS))
