"""The Markdown of the Start page and of the lesson's chapters. tests/ui/test_lesson.py checks every number in them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from importlib.resources import files

#: The chapter that opens each part.
PARTS = {"returns": "Part one: the idea", "storms": "Part two: why it works"}
_FIGURE = re.compile(r'!\[(.*)\]\(([\w-]+)(?: "(.+)")?\)')


@dataclass(frozen=True)
class Answer:
    text: str
    #: What to say to a student who chooses it.
    reply: str
    right: bool


@dataclass(frozen=True)
class Block:
    """What stands between blank lines. Formulas that follow each other are one block."""

    #: "figure", "heading", "display" (formulas or a list), "statement" (a quotation with words in bold) or "paragraph".
    kind: str
    #: Its Markdown. For a figure, what to do with it.
    text: str
    name: str = ""
    #: What a figure shows at the end of its tour.
    caption: str = ""


def _block(text: str) -> Block:
    if figure := _FIGURE.fullmatch(text):
        return Block("figure", *figure.groups(""))
    if text.startswith("#"):
        return Block("heading", text)
    if text.startswith(("$$", "1. ", "- ")):
        return Block("display", text)
    return Block("statement" if text.startswith(">") and "**" in text else "paragraph", text)


@dataclass(frozen=True)
class Chapter:
    title: str
    body: str
    question: str = ""
    answers: tuple[Answer, ...] = ()

    @cached_property
    def blocks(self) -> list[Block]:
        return [_block(text) for text in re.split(r"(?<!\$\$)\n\n|\n\n(?!\$\$)", self.body.strip())]

    @property
    def figures(self) -> list[str]:
        return [block.name for block in self.blocks if block.kind == "figure"]


def _read(text: str) -> Chapter:
    """A title and a body. A last heading over a ticked list is the question; an item is a bold answer and a reply."""
    title, body = text.removeprefix("# ").split("\n", 1)
    if not (listed := re.findall(r"^- \[([ x])\] \*\*(.+?)\*\* (.+)$", body, re.M)):
        return Chapter(title, body)
    body, asked = body.rsplit("\n## ", 1)
    answers = tuple(Answer(answer, reply, tick == "x") for tick, answer, reply in listed)
    return Chapter(title, body, asked.split("\n", 1)[0], answers)


_TEXT = files(__package__).joinpath("text")
START = _read(_TEXT.joinpath("start.md").read_text(encoding="utf-8"))
#: By the slug in the file's name, in the order of its number.
CHAPTERS = {
    file.name.removesuffix(".md").split("-", 1)[1]: _read(file.read_text(encoding="utf-8"))
    for file in sorted(_TEXT.iterdir(), key=lambda file: file.name)
    if re.fullmatch(r"\d+-.+\.md", file.name)
}


def number_of(slug: str) -> int:
    return list(CHAPTERS).index(slug) + 1


def heading_of(slug: str) -> str:
    return f"{number_of(slug)}. {CHAPTERS[slug].title}"
