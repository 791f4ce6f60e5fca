"""From a chapter's Markdown to its blocks and its question. docs/courses.md has the notation."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from urllib.parse import unquote

from markdown_it.token import Token

from nols_core import InstanceError
from nols_ui.course.lesson.chapters import Answer, Block, Chapter
from nols_ui.course.lesson.typeset import formula_error, parse_markdown

from .files import CourseError, Folder
from .references import GALLERY_CARDS, check_link, resolve_figure

_CHECKBOX = re.compile(r"[-*+] +\[[ xX]\]")
_ANSWER = re.compile(r"[-*+] +\[([ xX])\] +\*\*(.+?)\*\*\s*(.*)", re.S)
_CHAPTER_LINK = re.compile(r"(?<!!)\[([^][]+)\]\(Lesson\?chapter=([\w-]+)[^)]*\)")
_KINDS = {
    "heading_open": "heading",
    **dict.fromkeys(("math_block", "bullet_list_open", "ordered_list_open", "table_open", "fence"), "display"),
}


class _ChapterParser:
    """Turns the Markdown tokens of one chapter into blocks, and checks them on the way."""

    def __init__(self, folder: Folder, name: str, text: str, chapters: Collection[str]) -> None:
        self.folder = folder
        self.file = folder.path / name
        self.chapters = chapters
        self.lines = text.split("\n")
        self.tokens = parse_markdown(text)

    @contextmanager
    def locating_errors(self, line: int) -> Iterator[None]:
        """Gives any InstanceError this file and line."""
        try:
            yield
        except InstanceError as error:
            raise CourseError(self.file, line, error) from None

    def source(self, token: Token) -> str:
        """The Markdown that a block's token was made from."""
        assert token.map
        start, end = token.map
        return "\n".join(self.lines[start:end]).strip("\n")

    def check(self, token: Token, line: int) -> None:
        """Checks the formulas, links and figures in a token and in its children."""
        with self.locating_errors(line):
            error = formula_error(token.content) if token.type.startswith("math") else ""
            if error:
                raise InstanceError(f"The formula {token.content.strip()[:40]} cannot be shown: {error}.")
            if token.type == "link_open":
                check_link(str(token.attrs["href"]), self.chapters)
            if token.type == "text" and "![" in token.content:
                raise InstanceError('Write a figure as ![What to do.](name "Caption."), with straight quotation marks.')
        if token.type == "inline" and re.search(r"\\\(.+\\\)|\\\[.+\\]", token.content, re.S):
            self.folder.notes.append(f"{self.file}, line {line}: a formula needs $…$ or $$…$$ around it.")
        if token.type == "text" and re.search(r"</?[a-zA-Z][^<>]*>", token.content):
            self.folder.notes.append(f"{self.file}, line {line}: HTML is shown as it is typed.")
        for child in token.children or ():
            if child.type == "image" and len(token.children or ()) > 1:
                raise CourseError(self.file, line, "A figure needs a line of its own, between blank lines.")
            self.check(child, line)
            line += child.content.count("\n")
            if child.type in ("softbreak", "hardbreak"):
                line += 1

    def block(self, index: int) -> Block:
        """The block that starts at the token with this index."""
        token = self.tokens[index]
        assert token.map
        start, end = token.map
        text = self.source(token)
        line = start + 1
        if token.type == "paragraph_open":
            children = self.tokens[index + 1].children
            if children and children[0].type == "image":
                return self.figure(children[0], line)
        if token.type == "container_fold_open":
            if end >= len(self.lines) or not self.lines[end].strip().startswith(":::"):
                raise CourseError(self.file, line, "This fold is never closed. End it with a line of :::.")
            return Block("fold", text.partition("\n")[2], caption=token.info.strip() or "…", line=line)
        if token.type == "blockquote_open" and "**" in text:
            return Block("statement", text, line=line)
        return Block(_KINDS.get(token.type, "paragraph"), text, line=line)

    def figure(self, image: Token, line: int) -> Block:
        """The block for a Markdown image, which stands for a figure or for the gallery."""
        target = unquote(str(image.attrs["src"]))
        caption = str(image.attrs.get("title", ""))
        if target == GALLERY_CARDS:
            return Block("gallery", "", line=line)
        for token in parse_markdown(caption):
            self.check(token, line)
        with self.locating_errors(line):
            return Block("figure", image.content, resolve_figure(self.folder, target), caption, line)

    def blocks(self) -> list[Block]:
        """All blocks of the chapter, its title and question included."""
        blocks: list[Block] = []
        line = 1
        for index, token in enumerate(self.tokens):
            if token.map:
                line = token.map[0] + 1
            self.check(token, line)
            if token.level > 1 and any(child.type == "image" for child in token.children or ()):
                raise CourseError(
                    self.file, line, "A figure cannot stand inside a list, a quotation, a table or a fold."
                )
            starts_block = token.level == 0 and token.nesting >= 0
            if not starts_block:
                continue
            block = self.block(index)
            if token.type == "math_block" and index > 0 and self.tokens[index - 1].type == "math_block":
                blocks[-1] = replace(blocks[-1], text=f"{blocks[-1].text}\n\n{block.text}")
            elif block.figure and any(block.figure == other.figure for other in blocks):
                raise CourseError(self.file, line, "This chapter has that figure already.")
            else:
                blocks.append(block)
        return blocks

    def answers(self, answer_list: Block) -> tuple[Answer, ...]:
        """The answers in a list of checkboxes, of which exactly one must be ticked."""
        answers = []
        line = answer_list.line
        for item in re.split(r"\n(?=[-*+] )", answer_list.text):
            match = _ANSWER.fullmatch(item.strip())
            if not match:
                raise CourseError(
                    self.file, line, "Write an answer as - [ ] **answer** reply, with [x] for the right one."
                )
            checkbox, text, reply = match.groups()
            answers.append(Answer(text, " ".join(reply.split()), right=checkbox != " "))
            line += item.count("\n") + 1
        right = [answer for answer in answers if answer.right]
        if len(right) != 1:
            raise CourseError(self.file, answer_list.line, f"One answer must be marked [x], and {len(right)} are.")
        return tuple(answers)


def read_chapter(
    folder: Folder, name: str, text: str, language: str, chapters: Collection[str], dropped: Collection[str]
) -> Chapter:
    """Parses and checks a chapter.

    `chapters` are the slugs that a link may name. A link to one of the `dropped` becomes plain words.
    """
    text = _CHAPTER_LINK.sub(lambda link: link[1] if link[2] in dropped else link[0], text)
    text = re.sub(r"(?m)^(#+|[-*+>])\xa0", r"\1 ", text)  # as pasted from a web page
    parser = _ChapterParser(folder, name, text, chapters)
    heading, *blocks = parser.blocks() or [Block("paragraph", "", line=1)]
    if not re.fullmatch(r"# +\S.*", heading.text):
        raise CourseError(parser.file, heading.line, "A chapter starts with its title, as in: # Diminishing returns")
    title = heading.text.removeprefix("#").strip()
    answers_index = next((index for index, block in enumerate(blocks) if _CHECKBOX.match(block.text)), None)
    if answers_index is None:
        return Chapter(title, language, tuple(blocks))
    if answers_index != len(blocks) - 1 or len(blocks) < 2 or blocks[-2].kind != "heading":
        cause = "The answers come last in a chapter, right under a heading that asks the question."
        raise CourseError(parser.file, blocks[answers_index].line, cause)
    *body, question, answer_list = blocks
    return Chapter(title, language, tuple(body), question.text.lstrip("# "), parser.answers(answer_list))
