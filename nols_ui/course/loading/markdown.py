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
from nols_ui.course.lesson.typeset import formula_fault, tokens_of

from .files import CourseError, Folder
from .references import GALLERY_CARDS, check_link, figure_called

_TICK = re.compile(r"[-*+] +\[[ xX]\]")
_ANSWER = re.compile(r"[-*+] +\[([ xX])\] +\*\*(.+?)\*\*\s*(.*)", re.S)
_TO_CHAPTER = re.compile(r"(?<!!)\[([^][]+)\]\(Lesson\?chapter=([\w-]+)[^)]*\)")
_KINDS = {
    "heading_open": "heading",
    **dict.fromkeys(("math_block", "bullet_list_open", "ordered_list_open", "table_open", "fence"), "display"),
}


class _Text:
    def __init__(self, folder: Folder, name: str, text: str, chapters: Collection[str]) -> None:
        self.folder, self.file, self.chapters = folder, folder.path / name, chapters
        self.lines, self.tokens = text.split("\n"), tokens_of(text)

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        try:
            yield
        except InstanceError as error:
            raise CourseError(self.file, line, error) from None

    def source(self, token: Token) -> str:
        assert token.map
        return "\n".join(self.lines[slice(*token.map)]).strip("\n")

    def check(self, token: Token, line: int) -> None:
        """A token, and all within it."""
        with self.at(line):
            if token.type.startswith("math") and (fault := formula_fault(token.content)):
                raise InstanceError(f"The formula {token.content.strip()[:40]} cannot be shown: {fault}.")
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
            line += child.type.endswith("break") + child.content.count("\n")

    def block(self, at: int) -> Block:
        token = self.tokens[at]
        assert token.map
        text, line = self.source(token), token.map[0] + 1
        inside = self.tokens[at + 1].children or [] if token.type == "paragraph_open" else []
        if inside and inside[0].type == "image":
            return self.figure(inside[0], line)
        if token.type == "container_fold_open":
            if token.map[1] >= len(self.lines) or not self.lines[token.map[1]].strip().startswith(":::"):
                raise CourseError(self.file, line, "This fold is never closed. End it with a line of :::.")
            return Block("fold", text.partition("\n")[2], caption=token.info.strip() or "…", line=line)
        if token.type == "blockquote_open" and "**" in text:
            return Block("statement", text, line=line)
        return Block(_KINDS.get(token.type, "paragraph"), text, line=line)

    def figure(self, image: Token, line: int) -> Block:
        called, caption = unquote(str(image.attrs["src"])), str(image.attrs.get("title", ""))
        if called == GALLERY_CARDS:
            return Block("gallery", "", line=line)
        for token in tokens_of(caption):
            self.check(token, line)
        with self.at(line):
            return Block("figure", image.content, figure_called(self.folder, called), caption, line)

    def blocks(self) -> list[Block]:
        found: list[Block] = []
        line = 1
        for at, token in enumerate(self.tokens):
            line = token.map[0] + 1 if token.map else line
            self.check(token, line)
            if token.level > 1 and any(child.type == "image" for child in token.children or ()):
                raise CourseError(
                    self.file, line, "A figure cannot stand inside a list, a quotation, a table or a fold."
                )
            if token.level or token.nesting < 0:
                continue
            block = self.block(at)
            if token.type == "math_block" and at and self.tokens[at - 1].type == "math_block":
                found[-1] = replace(found[-1], text=f"{found[-1].text}\n\n{block.text}")
            elif block.figure and any(block.figure == other.figure for other in found):
                raise CourseError(self.file, line, "This chapter has that figure already.")
            else:
                found.append(block)
        return found

    def answers(self, listed: Block) -> tuple[Answer, ...]:
        found, line = [], listed.line
        for item in re.split(r"\n(?=[-*+] )", listed.text):
            if not (parts := _ANSWER.fullmatch(item.strip())):
                raise CourseError(
                    self.file, line, "Write an answer as - [ ] **answer** reply, with [x] for the right one."
                )
            found.append(Answer(parts[2], " ".join(parts[3].split()), parts[1] != " "))
            line += item.count("\n") + 1
        if (right := sum(answer.right for answer in found)) != 1:
            raise CourseError(self.file, listed.line, f"One answer must be marked [x], and {right} are.")
        return tuple(found)


def read_chapter(
    folder: Folder, name: str, text: str, language: str, chapters: Collection[str], dropped: Collection[str]
) -> Chapter:
    """`chapters` are those that a link may name. A link to one of the `dropped` is left as plain words."""
    text = _TO_CHAPTER.sub(lambda link: link[1] if link[2] in dropped else link[0], text)
    text = re.sub(r"(?m)^(#+|[-*+>])\xa0", r"\1 ", text)  # as pasted from a web page
    source = _Text(folder, name, text, chapters)
    heading, *blocks = source.blocks() or [Block("paragraph", "", line=1)]
    if not re.fullmatch(r"# +\S.*", heading.text):
        raise CourseError(source.file, heading.line, "A chapter starts with its title, as in: # Diminishing returns")
    title = heading.text.removeprefix("#").strip()
    ticked = next((at for at, block in enumerate(blocks) if _TICK.match(block.text)), None)
    if ticked is None:
        return Chapter(title, language, tuple(blocks))
    if ticked != len(blocks) - 1 or not ticked or blocks[-2].kind != "heading":
        cause = "The answers come last in a chapter, right under a heading that asks the question."
        raise CourseError(source.file, blocks[ticked].line, cause)
    return Chapter(title, language, tuple(blocks[:-2]), blocks[-2].text.lstrip("# "), source.answers(blocks[-1]))
