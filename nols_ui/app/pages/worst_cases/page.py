"""The Worst cases page: instances and potentials that linear programs choose."""

from itertools import accumulate

import streamlit as st

from nols_core import rho
from nols_core.algorithms import record_of
from nols_core.analysis.worst_cases import HARDEST_RANK
from nols_core.coefficients import increments
from nols_ui.app.shell.components import show_figure
from nols_ui.app.shell.compute import compute
from nols_ui.app.shell.controls import action, addressed, in_address, number_in_address
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.navigation import open_in
from nols_ui.app.shell.pictures import show_instance
from nols_ui.app.shell.text import bold, key_figures, note, paragraph
from nols_ui.common.algorithms import ALGORITHM_NAMES, ALGORITHM_STYLES
from nols_ui.common.formatting import num
from nols_ui.common.handles import Handle
from nols_ui.common.settings import Settings
from nols_ui.course.lesson.tasks import TIGHT_IS_LOWER
from nols_ui.render.svg.canvas import PictureState
from nols_ui.views.potential.best_potential import best_potential_figure
from nols_ui.views.potential.tilts import tilts_figure, tilts_with
from nols_ui.views.runs import optimum_of, run_of

from . import jobs

FLOORS = {"nols": rho, "greedy": lambda c: 1 / (1 + c)}
VIEWS = {"hardest": "The hardest instance", "density": "Design a potential"}


def curvature() -> float:
    shown = addressed("curvature", number_in_address("curvature", 1.0, 0.0, 1.0))
    return st.number_input("Curvature of the instances", 0.0, 1.0, step=0.05, format="%g", width=200, **shown)


def rank_up_to(most: int) -> int:
    return st.number_input("Rank", 2, most, width=130, **addressed("rank", number_in_address("rank", 3, 2, most)))


def open_buttons(instance: Handle, settings: Settings, label: str) -> None:
    with st.container(horizontal=True):
        action(label, lambda: open_in("Step through", instance, settings), type="primary")
        action("Open in the editor", lambda: open_in("Build", instance, settings))


def hardest() -> None:
    paragraph(
        "Let the lesson's enemy draw her worst map with groups of two. Each group G is like a valley: the search ends "
        "on its s, as on a hill, and the optimum takes its o, as it took a shore. The computer chooses what each "
        "covers, and the weights of the points p, so as to hurt the algorithm most. The optimum is scaled to 1."
    )
    picture, numbers = st.columns([3, 2], gap="medium")
    with numbers.container(horizontal=True, vertical_alignment="bottom"):
        algorithm = st.selectbox(
            "Algorithm",
            list(FLOORS),
            format_func=ALGORITHM_NAMES.__getitem__,
            width=200,
            **addressed("for", in_address("for", FLOORS), ALGORITHM_NAMES),
        )
        c = curvature()
        rank = rank_up_to(HARDEST_RANK)
    instance = compute("Setting the weights", jobs.hardest, algorithm, c, rank)
    best, order = compute("Finding the optimum", optimum_of, instance), dict.fromkeys([algorithm, *FLOORS])
    runs = {a: compute("Running the algorithms", run_of, instance, Settings(a, epsilon=0.0)) for a in order}
    with picture:
        show_instance(
            instance,
            PictureState(runs[algorithm].members),
            "hardest",
            c=c if ALGORITHM_STYLES[algorithm].climbs == "g" else None,
        )
    floor, share = FLOORS[algorithm](c), best.ratio(runs[algorithm].f)
    with numbers:
        ours, theirs = ((f"{ALGORITHM_NAMES[a]} gets", f"{best.ratio(run.f):.2%}") for a, run in runs.items())
        key_figures(dict([ours, ("Its guarantee", f"{floor:.2%}"), theirs]))
        open_buttons(instance, Settings(algorithm, epsilon=0.0), "Step through it")
    paragraph(
        f"It is the hardest within one family: coverage on {rank} groups of two, with curvature at most {num(c)}, "
        "where the run picks the s's (ties go to them) and makes no swap. No instance of any shape "
        "pushes a run below its guarantee. These runs have no tolerance. With one, Algorithm 1 refuses the "
        "smallest gains, and its guarantee is that much lower.",
        soft=True,
    )
    if record_of(algorithm).swaps and share > floor + 1e-6:
        paragraph(f"The tight instance of this curvature gets exactly {floor:.2%}. {TIGHT_IS_LOWER}", soft=True)


def design() -> None:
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
        free = st.selectbox(
            "Your potential",
            [False, True],
            format_func=["Tilt the density", "Set each worth"].__getitem__,
            width=200,
        )
        c = curvature()
        rank = rank_up_to(10)
    own, found = (st.container() for _ in range(2))
    if st.query_params.get("view") == "best":
        own, found = found, own
    with own:
        own_potential(free, c, rank)
    with found:
        best_potential(c)


def typed_worths(c: float, rank: int) -> list[float]:
    """A first cover is always worth 1."""
    with st.container(horizontal=True):
        later = enumerate(increments(rank, c).tolist()[1:], 2)
        return [1.0, *(st.number_input(f"Worth of cover {k}", 0.0, 10.0, w, 0.05, "%.3f", width=150) for k, w in later)]


def tilted_worths(c: float, rank: int) -> list[float]:
    """Those of the stop at which the slider was let go."""
    tilts, chosen = tilts_with(c), st.session_state.setdefault("tilts", {})
    stops = {f"stop {i}": tilt for i, tilt in enumerate(tilts)}
    tilt = chosen.get(c, c)
    spec = compute("Finding the worst traps", tilts_figure, c, rank)
    show_figure(spec, "tilts figure", str(c), lambda stop: chosen.update({c: stops.get(stop, c)}), tilts.index(tilt))
    paragraph(compute("Finding the worst traps", jobs.tilt_verdict, c, rank), soft=True)
    return increments(rank, tilt).tolist()


def own_potential(free: bool, c: float, rank: int) -> None:
    worths = typed_worths(c, rank) if free else tilted_worths(c, rank)
    trap = compute("Building the trap", jobs.trap_of, tuple(accumulate(worths)), c)
    st.subheader("The instance that traps it", anchor=False)
    key_figures(
        {
            "Your locality ratio": f"{trap.stated:.2%}",
            "The paper's guarantee": f"{rho(c):.2%}",
            "Your worths": ", ".join(num(worth, 3) for worth in worths[:5]) + (", …" if rank > 5 else ""),
        }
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
    open_buttons(trap.instance, Settings(start=trap.instance.suggested_start), "Try the paper's potential on it")


def best_potential(c: float) -> None:
    st.subheader("The best potential", anchor=False)
    paragraph(
        "Tilts give only some worths. A solver that may choose any does at least as well. At curvature 1, its worths "
        "near the paper's as the rank grows. Between 0 and 1, its locality ratio nears the higher guarantee of SVW."
    )
    show_figure(compute("Finding the best worths", best_potential_figure, c), "best")


TERMS = ["curvature", "guarantee", "rank", "worth", "tilt"]
CHAPTERS = {"hardest": "potential", "density": "density"}


def show() -> None:
    with page(
        "Worst cases", terms=TERMS, views=VIEWS, uses_instance=False, merged={"best": "density"}, chapter=CHAPTERS
    ) as work:
        {"hardest": hardest, "density": design}[work.view]()
