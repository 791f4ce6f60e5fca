"""LaTeX as MathML, in the colours of the pictures. A user's text must pass lesson/typeset.formula_fault first."""

from __future__ import annotations

import re
from functools import lru_cache
from html import escape, unescape

from .markup import Markup, tag

#: The symbols and words that have a colour in the pictures.
_HUES = {
    "<mi>f</mi>": "f",
    "<mi>g</mi>": "g",
    "<mi>φ</mi>": "f",
    "<mi>O</mi>": "best",
    "<mi>ρ</mi>": "guarantee",
    "<mtext>optimum</mtext>": "best",
    "<mtext>offers</mtext>": "best",
    "<mtext>losses</mtext>": "g",
    "<mtext>leftover</mtext>": "bad",
}
_OF_O = '<mo stretchy="false">(</mo><mi>O</mi>'
#: The converter's output, and what it should be. A compound has one colour, and these signs take no room around them.
_REPLACEMENTS = {
    "<msup><mi>φ</mi><mi>′</mi></msup>": '<mi class="hue-g">φ</mi><mi class="hue-g">′</mi>',
    "<msup><mi>P</mi><mi>′</mi></msup>": "<mi>P</mi><mi>′</mi>",
    ' xmlns="http://www.w3.org/1998/Math/MathML"': "",  # HTML needs none, and an XML parser would prefix every node
    '<mo stretchy="false">|</mo>': '<mo stretchy="false" lspace="0" rspace="0">|</mo>',
    f"<mi>f</mi>{_OF_O}": f'<mi class="hue-best">f</mi>{_OF_O}',
    **{f"<mo>{sign}</mo>": f'<mo lspace="0" rspace="0">{sign}</mo>' for sign in "/∅…"},
    **{symbol: symbol.replace(">", f' class="hue-{hue}">', 1) for symbol, hue in _HUES.items()},
}


@lru_cache(maxsize=512)
def formula(latex: str, block: bool = False) -> Markup:
    from latex2mathml.converter import convert

    written = convert(latex, display="block" if block else "inline")
    written = re.sub(r"&#x\w+;", lambda code: code[0] if unescape(code[0]) in "<>&" else unescape(code[0]), written)
    for old, new in _REPLACEMENTS.items():
        written = written.replace(old, new)
    return Markup(written.replace("<math", f'<math alttext="{escape(latex)}"', 1))  # for a table saved as LaTeX


def block_formula(latex: str) -> Markup:
    """On a line of its own, which scrolls if it must."""
    return tag("div", formula(latex, block=True), cls="formula", tabindex=0, role="group", aria_label="Formula")


def with_formulas(text: str) -> list[str]:
    """The pieces of a sentence of the app's own, with those between dollar signs typeset."""
    return [formula(piece) if place % 2 else piece for place, piece in enumerate(text.split("$"))]
