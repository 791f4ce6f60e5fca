"""The guided lesson, read from chapters/. tests/ui/test_teaching.py checks every number in them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from importlib.resources import files


@dataclass(frozen=True)
class Chapter:
    title: str
    paragraphs: tuple[str, ...]
    task: str
    question: str
    #: Each answer, with what to say about it.
    answers: dict[str, str]
    right: str


def _paragraphs(text: str) -> tuple[str, ...]:
    return tuple(" ".join(block.split()) for block in text.strip().split("\n\n"))


def _read(text: str) -> Chapter:
    """A title and its paragraphs, a section with the task, and a question with its answers as a ticked list."""
    (title, *paragraphs), (_, task), (question, listed) = map(_paragraphs, re.split(r"^#+ ", text, flags=re.M)[1:])
    answers = re.findall(r"- \[([ x])\] \*\*(.+?)\*\* (.+?)(?= - \[|$)", listed)
    (right,) = (answer for tick, answer, _ in answers if tick == "x")
    return Chapter(title, tuple(paragraphs), task, question, {answer: why for _, answer, why in answers}, right)


#: By the slug in the file's name, in the order of its number.
CHAPTERS = {
    file.name.removesuffix(".md").split("-", 1)[1]: _read(file.read_text(encoding="utf-8"))
    for file in sorted(files(__package__).joinpath("chapters").iterdir(), key=lambda file: file.name)
    if file.name.endswith(".md")
}
