"""The guided lesson: a chapter at a time, named in the address."""

import streamlit as st

from nols_ui.shell import controls
from nols_ui.shell.components import scroll_up_on_change
from nols_ui.shell.frame import link_to, page
from nols_ui.shell.lesson_figures import FIGURES
from nols_ui.shell.text import bold, note, say
from nols_ui.teaching.lesson import CHAPTERS

SLUGS = list(CHAPTERS)
slug = controls.in_address("chapter", SLUGS)
chapter, number = CHAPTERS[slug], SLUGS.index(slug)

with page(
    "Lesson",
    f"{number + 1}. {chapter.title}",
    views={each: str(i + 1) for i, each in enumerate(SLUGS)},
    view_key="chapter",
):
    say(" ".join(chapter.paragraphs))
    say(bold("Try it. "), chapter.task)
    with st.container(key=f"figure-{slug}"):
        FIGURES[slug]()
    with st.container(border=True):
        answer = st.radio(
            f"**{chapter.question}**",
            list(chapter.answers),
            None,
            key=f"answer-{slug}",
            horizontal=True,
            persist_state="session",
        )
        if answer:
            right = answer == chapter.right
            note(
                bold("Right. " if right else "Not quite. "), chapter.answers[answer], tone="good" if right else "error"
            )
    with st.container(horizontal=True, horizontal_alignment="distribute", key="next-steps"):
        if number:
            link_to("Lesson", f"← {CHAPTERS[SLUGS[number - 1]].title}", chapter=SLUGS[number - 1])
        if number + 1 < len(SLUGS):
            link_to("Lesson", f"Next: {CHAPTERS[SLUGS[number + 1]].title} →", chapter=SLUGS[number + 1])
        else:
            link_to("Practice", "Now practise →")
    scroll_up_on_change(slug)
