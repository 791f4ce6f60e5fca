"""A chapter's Markdown as HTML, with formulas as MathML. No text can add a script, or load anything."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.container import container_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from nols_ui.common.formulas import block_formula, formula
from nols_ui.common.markup import Markup, tag

#: The two kinds of link that a chapter may have: to another site, and to a page of the app.
EXTERNAL_LINK = re.compile(r"https?://[^/\s]|mailto:", re.I)
PAGE_LINK = re.compile(r"(\w+|\./)(\?[^#]*)?(#[\w-]*)?")
_ATTRIBUTES = (
    "accent|alttext|class|column\\w+|depth|display|displaystyle|fence|form|height|line\\w+|lspace|math\\w+|maxsize|"
    "minsize|movablelimits|notation|row\\w+|rspace|scriptlevel|separator|stretchy|voffset|width"
)
_ELEMENTS = (
    "math|mi|mn|mo|mtext|mspace|mrow|mfrac|msqrt|mroot|mstyle|mpadded|mphantom|menclose|msub|msup|msubsup|munder|"
    "mover|munderover|mtable|mtr|mtd"
)
#: A harmless MathML tag: one of those elements, with only those attributes.
_MATHML = re.compile(rf'</?({_ELEMENTS})( ({_ATTRIBUTES})="[^"<>]*")* ?/?>')


@lru_cache(maxsize=2048)
def formula_error(latex: str) -> str:
    """Why the formula cannot be shown, or "".

    The converter's output is checked too, since it lets HTML through in \\text, and links in \\href.
    """
    if len(re.findall(r"(?<!\\){", latex)) != len(re.findall(r"(?<!\\)}", latex)):
        return "its braces do not match"
    try:
        rest = _MATHML.sub("", formula(latex))
    except Exception:  # the converter has no one class for its errors
        return "a command in it is incomplete"
    if "<" in rest:
        return "it holds HTML, a link or a style"
    unknown = re.search(r"\\[A-Za-z]+", rest)
    return f"{unknown[0]} is no known command" if unknown else ""


@cache
def _parser(lenient: bool) -> MarkdownIt:
    """The Markdown parser.

    The `lenient` one is for checking a chapter, and never renders: it also recognises the links and pictures that the
    strict one leaves as text.
    """

    def render_formula(_: Any, tokens: Sequence[Token], index: int, *__: Any) -> str:
        latex = tokens[index].content
        if formula_error(latex):
            return tag("code", latex)
        return block_formula(latex) if tokens[index].block else formula(latex)

    def code(_: Any, tokens: Sequence[Token], index: int, *__: Any) -> str:
        return tag("pre", tag("code", tokens[index].content), tabindex=0, dir="ltr")

    def is_allowed(url: str) -> bool:
        return lenient or bool(EXTERNAL_LINK.match(url) or PAGE_LINK.fullmatch(url))

    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["smartquotes", "table"])
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False)  # so that "$5 and $7" are prices
    parser.disable(["reference"] if lenient else ["reference", "image"])
    if lenient:
        parser.use(container_plugin, "fold", validate=lambda *_: True)
    parser.validateLink = is_allowed  # type: ignore[method-assign]
    for kind, rule in (
        ("math_inline", render_formula),
        ("math_block", render_formula),
        ("fence", code),
        ("code_block", code),
    ):
        parser.add_render_rule(kind, rule)
    return parser


def parse_markdown(text: str) -> list[Token]:
    """The text's tokens, including those of links and pictures that would not be rendered."""
    return _parser(lenient=True).parse(text)


@lru_cache(maxsize=1024)
def block_html(text: str) -> Markup:
    """Markdown as HTML paragraphs, lists and other blocks."""
    return Markup(_parser(lenient=False).render(text))


def inline_html(text: str) -> Markup:
    """A line of Markdown as HTML, with no paragraph around it."""
    return Markup(_parser(lenient=False).renderInline(text))
