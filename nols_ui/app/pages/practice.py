"""The Practice page: seeded exercises, on screen and on paper."""

import streamlit as st

from nols_core import InstanceError
from nols_core.exercises import exercise
from nols_core.exercises.base import Exercise
from nols_ui.app.shell import controls, settings_controls
from nols_ui.app.shell.downloads import download
from nols_ui.app.shell.layout import page
from nols_ui.app.shell.pictures import show_drawing
from nols_ui.app.shell.text import bold, note, paragraph, table
from nols_ui.app.shell.widgets import button
from nols_ui.app.shell.workspace import Workspace
from nols_ui.common.parameters import Integer, Lifetime, ParameterTable, View
from nols_ui.grading.worksheets import (
    EXERCISE_TITLES,
    answer_key,
    answer_text,
    exercise_picture,
    question_text,
    worksheet,
)
from nols_ui.render.instances.description import describe_instance

PARAMETERS = ParameterTable(
    View(default="independence", options=EXERCISE_TITLES),
    Integer("exercise", default=1, low=1, high=10**6, lifetime=Lifetime.VISIT),
)
#: The chapter that teaches each kind of exercise.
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
TERMS = ["potential", "worth", "loss", "offer"]


def show() -> None:
    with page("Practice", PARAMETERS, terms=TERMS, uses_instance=False, chapter=CHAPTERS) as workspace:
        kind = controls.value("view")
        number = controls.value("exercise")
        seed = workspace.settings.seed
        task = exercise(kind, seed, number - 1)
        left, right = st.columns([3, 2], gap="medium")
        with left:
            _show_what_is_given(task)
        with right:
            paragraph(bold(f"Exercise {number}. "), question_text(task))
            _answer_form(task, key=f"{kind}-{seed}-{number}")
            button("Another one", lambda: controls.set_value("exercise", number + 1))
        _on_paper(workspace)


def _show_what_is_given(task: Exercise) -> None:
    if task.instance:
        show_drawing(exercise_picture(task), "exercise", describe_instance(task.instance))
        paragraph("If the picture is hard to follow, open it in words.", soft=True)
    else:
        header, *rows = task.table
        table("What is given", header, rows)


def _answer_form(task: Exercise, key: str) -> None:
    """An answer is no parameter of the page, since a shared link would give it away."""
    with st.form(key, border=False):
        answer = st.radio("Your answer", task.choices, None) if task.choices else st.text_input("Your answer")
        with st.container(horizontal=True):
            wants_check = st.form_submit_button("Check", type="primary")
            wants_solution = st.form_submit_button("Show the solution")
    if wants_solution:
        note(bold(f"{answer_text(task)}. "), task.explanation)
    elif wants_check:
        _check(task, answer)


def _check(task: Exercise, answer: str | None) -> None:
    try:
        if not answer:
            note("Give an answer first.")
        elif task.check(answer):
            note(bold("Right. "), task.explanation, tone="good")
        else:
            note(bold("Not quite. "), task.hint(answer), tone="error")
    except InstanceError as error:
        note(str(error), tone="error")


def _on_paper(workspace: Workspace) -> None:
    seed = workspace.settings.seed
    st.header("On paper", anchor=False)
    paragraph(
        "A sheet to print, with two exercises of each kind. The same seed gives the same sheet, and the same "
        "exercises above. Anyone can get its key here, so it is for practice, and not for marks."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=150):
            settings_controls.seed(workspace)
        download("Exercise sheet", f"sheet-{seed}.html", worksheet, seed)
        download("Answer key", f"key-{seed}.html", answer_key, seed)
