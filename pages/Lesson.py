"""The guided lesson: a chapter at a time, named in the address."""

import streamlit as st

from nols_ui.shell.components import errand
from nols_ui.shell.frame import page
from nols_ui.shell.navigation import link_to
from nols_ui.shell.text import bold, note, say
from nols_ui.teaching.lesson import CHAPTERS
from nols_ui.views.lesson_figures import FIGURES

SLUGS = list(CHAPTERS)
NUMBERS = {slug: str(number) for number, slug in enumerate(SLUGS, 1)}
HEADINGS = {slug: f"{NUMBERS[slug]}. {chapter.title}" for slug, chapter in CHAPTERS.items()}

with page("Lesson", HEADINGS, views=NUMBERS, view_key="chapter", uses_instance=False) as work:
    slug = work.view
    chapter, number = CHAPTERS[slug], SLUGS.index(slug)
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
    errand("top", slug)
