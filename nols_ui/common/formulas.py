"""LaTeX as MathML, with symbols in the colours that they have in the pictures.

The converter trusts its input. Check a user's LaTeX first, as course/lesson/typeset.py does.
"""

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
_ARGUMENT_O = '<mo stretchy="false">(</mo><mi>O</mi>'
#: Corrections to the converter's output, applied in order. A compound such as φ′ or f(O) gets a single colour, and
#: the signs | / ∅ … get no space around them.
_REPLACEMENTS = {
    "<msup><mi>φ</mi><mi>′</mi></msup>": '<mi class="hue-g">φ</mi><mi class="hue-g">′</mi>',
    "<msup><mi>P</mi><mi>′</mi></msup>": "<mi>P</mi><mi>′</mi>",
    ' xmlns="http://www.w3.org/1998/Math/MathML"': "",  # HTML needs none, and an XML parser would prefix every node
    '<mo stretchy="false">|</mo>': '<mo stretchy="false" lspace="0" rspace="0">|</mo>',
    f"<mi>f</mi>{_ARGUMENT_O}": f'<mi class="hue-best">f</mi>{_ARGUMENT_O}',
    **{f"<mo>{sign}</mo>": f'<mo lspace="0" rspace="0">{sign}</mo>' for sign in "/∅…"},
    **{symbol: symbol.replace(">", f' class="hue-{hue}">', 1) for symbol, hue in _HUES.items()},
}


def _decode_entity(entity: re.Match[str]) -> str:
    """The character that a numeric entity stands for, unless HTML needs it escaped."""
    character = unescape(entity[0])
    return entity[0] if character in "<>&" else character


@lru_cache(maxsize=512)
def formula(latex: str, block: bool = False) -> Markup:
    """The formula as MathML. Its `alttext` keeps the source, for tables that are saved as LaTeX."""
    from latex2mathml.converter import convert

    mathml = convert(latex, display="block" if block else "inline")
    mathml = re.sub(r"&#x\w+;", _decode_entity, mathml)
    for old, new in _REPLACEMENTS.items():
        mathml = mathml.replace(old, new)
    return Markup(mathml.replace("<math", f'<math alttext="{escape(latex)}"', 1))


def block_formula(latex: str) -> Markup:
    """A formula on a line of its own, which scrolls if it is too wide."""
    return tag("div", formula(latex, block=True), cls="formula", tabindex=0, role="group", aria_label="Formula")


def with_formulas(text: str) -> list[str]:
    """The pieces of a sentence, with those between dollar signs typeset. Only for the app's own text."""
    return [formula(piece) if index % 2 == 1 else piece for index, piece in enumerate(text.split("$"))]
