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

#: A link leads to another site, or to a page of the app.
EXTERNAL_LINK, PAGE = re.compile(r"https?://[^/\s]|mailto:", re.I), re.compile(r"(\w+|\./)(\?[^#]*)?(#[\w-]*)?")
_ATTRIBUTES = (
    "accent|alttext|class|column\\w+|depth|display|displaystyle|fence|form|height|line\\w+|lspace|math\\w+|maxsize|"
    "minsize|movablelimits|notation|row\\w+|rspace|scriptlevel|separator|stretchy|voffset|width"
)
_ELEMENTS = "ath|[ino]|text|space|row|frac|sqrt|root|style|padded|phantom|enclose|sub|sup|subsup|under|over|underover|"
_MATHML = re.compile(rf'</?m({_ELEMENTS}table|tr|td)( ({_ATTRIBUTES})="[^"<>]*")* ?/?>')


@lru_cache(maxsize=2048)
def formula_fault(latex: str) -> str:
    """Why it cannot be shown, or "". The converter passes on HTML in \\text, and links in \\href."""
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
    """The `lenient` one only parses. It also sees the links and pictures that the other leaves as text."""

    def maths(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        latex = tokens[at].content
        if formula_fault(latex):
            return tag("code", latex)
        return block_formula(latex) if tokens[at].block else formula(latex)

    def code(_: Any, tokens: Sequence[Token], at: int, *__: Any) -> str:
        return tag("pre", tag("code", tokens[at].content), tabindex=0, dir="ltr")

    def is_allowed(url: str) -> bool:
        return lenient or bool(EXTERNAL_LINK.match(url) or PAGE.fullmatch(url))

    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["smartquotes", "table"])
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False)  # so that "$5 and $7" are prices
    parser.disable(["reference"] if lenient else ["reference", "image"])
    if lenient:
        parser.use(container_plugin, "fold", validate=lambda *_: True)
    parser.validateLink = is_allowed  # type: ignore[method-assign]
    for kind, rule in (("math_inline", maths), ("math_block", maths), ("fence", code), ("code_block", code)):
        parser.add_render_rule(kind, rule)
    return parser


def tokens_of(text: str) -> list[Token]:
    return _parser(True).parse(text)


@lru_cache(maxsize=1024)
def prose(text: str) -> Markup:
    return Markup(_parser(False).render(text))


def phrase(text: str) -> Markup:
    return Markup(_parser(False).renderInline(text))
