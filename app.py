"""Start: the problem, the idea, and the gallery."""

import streamlit as st

from nols_core import GALLERY, example
from nols_ui.shell.components import player, preload_plotly
from nols_ui.shell.frame import page
from nols_ui.shell.navigation import link_to, link_to_example
from nols_ui.shell.text import bold, say
from nols_ui.views.lesson_figures import STUCK, trap_movie

with page(
    "Start", "To climb higher, follow a different score", ["threshold", "local optimum", "circuit"], uses_instance=False
):
    problem, trap, idea = st.columns(3, gap="medium")
    with problem:
        say(
            bold("The problem. "),
            "Choose elements that a matroid allows, to make an objective f large. Here: one set per group, to "
            "cover the most weight.",
        )
    with trap:
        say(
            bold("The trap. "),
            "Greedy picks a1 and b1, and no single swap raises f. That is barely half of the optimum.",
        )
    with idea:
        say(
            bold("The idea. "),
            "Climb a potential g that also pays for covering a point twice. That is proven to reach 63% of the "
            "optimum, less a tiny ε.",
        )

    player(trap_movie("pair", *STUCK.rivals()), "trap", autoplay=True, level="moves")
    with st.container(horizontal=True, horizontal_alignment="center", key="next-steps"):
        link_to("Lesson", "New here? Take the lesson →")
        link_to("Step through", "Step through a run →")
        link_to("Build", "Build your own →")

    st.header("Gallery", anchor=False)
    for first in range(0, len(GALLERY), 3):
        for column, slug in zip(st.columns(3, border=True), GALLERY[first : first + 3], strict=False):
            with column:
                instance = example(slug)
                link_to_example("Step through", f"**{instance.name} →**", slug)
                say(instance.description, soft=True)
                say(instance.notice)
    preload_plotly()
