"""Seeded exercises, on screen and on paper."""

import streamlit as st

from nols_core import InstanceError
from nols_core.exercises import exercise
from nols_ui.shell import controls
from nols_ui.shell.components import board
from nols_ui.shell.frame import page
from nols_ui.shell.text import bold, note, say
from nols_ui.teaching.worksheets import TITLES, answer_key, answer_text, asked, unspoilt, worksheet

with page("Practice", views=TITLES) as work:
    seed, number = work.settings.seed, controls.number_in_address("exercise", 1, 1, 10**6) - 1
    task, name = exercise(work.view, seed, number), f"{work.view}-{seed}-{number}"
    left, right = st.columns([3, 2], gap="medium")
    with left:
        board(task.instance, unspoilt(task), "exercise", legend=False)
    with right:
        say(bold(f"Exercise {number + 1}. "), asked(task))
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
            elif checked:
                note(bold("Not quite. "), "Try again, or show the solution.", tone="error")
        except InstanceError as error:
            note(str(error), tone="error")
        st.button("Another one", on_click=controls.to_address, args=("exercise", number + 2))

    st.header("On paper", anchor=False)
    say(
        "Eight exercises to print, two of each kind. The same seed always gives the same sheet, and the same "
        "exercises above."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=150):
            controls.seed(work)
        st.download_button(
            "Exercise sheet", lambda: worksheet(seed), f"sheet-{seed}.html", "text/html", on_click="ignore"
        )
        st.download_button("Answer key", lambda: answer_key(seed), f"key-{seed}.html", "text/html", on_click="ignore")
