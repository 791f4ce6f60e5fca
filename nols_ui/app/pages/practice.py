"""Seeded exercises, on screen and on paper."""

import streamlit as st

from nols_core import InstanceError
from nols_core.exercises import exercise
from nols_ui.app.shell import controls
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.pictures import show_drawing
from nols_ui.app.shell.text import bold, note, paragraph, table
from nols_ui.grading.worksheets import TITLES, answer_key, answer_text, asked, picture_of, worksheet
from nols_ui.render.instances.description import describe_instance

CHAPTERS = {
    "independence": "matroids",
    "returns": "returns",
    "potential": "e",
    "swap": "e",
    "capped": "storms",
    "coefficient": "storms",
    "proof": "proof",
    "curvature": "curvature",
    "modelling": "modelling",
}


def show() -> None:
    terms = ["potential", "worth", "loss", "offer"]
    with page("Practice", terms=terms, views=TITLES, uses_instance=False, chapter=CHAPTERS) as work:
        seed, number = work.settings.seed, controls.number_in_address("exercise", 1, 1, 10**6) - 1
        task, name = exercise(work.view, seed, number), f"{work.view}-{seed}-{number}"
        left, right = st.columns([3, 2], gap="medium")
        with left:
            if task.instance:
                show_drawing(picture_of(task), "exercise", describe_instance(task.instance))
                paragraph("If the picture is hard to follow, open it in words.", soft=True)
            else:
                table("What is given", task.table[0], task.table[1:])
        with right:
            paragraph(bold(f"Exercise {number + 1}. "), asked(task))
            with st.form(name, border=False):
                reply = st.radio("Your answer", task.choices, None) if task.choices else st.text_input("Your answer")
                with st.container(horizontal=True):
                    checked = st.form_submit_button("Check", type="primary")
                    revealed = st.form_submit_button("Show the solution")
            try:
                if revealed:
                    note(bold(f"{answer_text(task)}. "), task.explanation)
                elif checked and not reply:
                    note("Give an answer first.")
                elif checked and reply and task.check(reply):
                    note(bold("Right. "), task.explanation, tone="good")
                elif checked and reply:
                    note(bold("Not quite. "), task.hint(reply), tone="error")
            except InstanceError as error:
                note(str(error), tone="error")
            controls.action("Another one", lambda: controls.to_address("exercise", number + 2))

        st.header("On paper", anchor=False)
        paragraph(
            "A sheet to print, with two exercises of each kind. The same seed gives the same sheet, and the same "
            "exercises above. Anyone can get its key here, so it is for practice, and not for marks."
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            with st.container(width=150):
                controls.seed(work)
            download("Exercise sheet", f"sheet-{seed}.html", worksheet, seed)
            download("Answer key", f"key-{seed}.html", answer_key, seed)
