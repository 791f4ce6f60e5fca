"""The project's own Markdown as HTML, with formulas as MathML. It must never be given a user's text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from nols_ui.basics.formulas import displayed, formula
from nols_ui.basics.markup import Markup


@cache
def _markdown() -> MarkdownIt:
    def inline(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        return formula(tokens[at].content)

    def block(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        return displayed(tokens[at].content)

    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable("smartquotes").use(dollarmath_plugin)
    parser.add_render_rule("math_inline", inline)
    parser.add_render_rule("math_block", block)
    return parser


def prose(text: str) -> Markup:
    return Markup(_markdown().render(text))


def phrase(text: str) -> Markup:
    return Markup(_markdown().renderInline(text))
