"""Patches: the changes that put a drawing into one of its states.

A node that can change has a key. It is given as `k=` to `tag`, which writes it as the attribute `data-k`. Several nodes
may share a key. A patch sets attributes or texts of nodes by their keys, as in {"e3.data-s": "on", "m3.text": "in"}.

The attribute that patches set most is `data-s`, a node's state, by which the style sheets choose its appearance. The
state "none" hides a node. Both names are short because a run sends thousands of them to the browser.
"""

from __future__ import annotations

import re
from functools import lru_cache
from html import escape
from typing import NamedTuple

from nols_ui.common.markup import Markup

#: From an address to its value. An address is "key.attribute", "key.text" or, in the browser only, "key.html".
DomPatch = dict[str, str]

#: A node with a key, in three groups: "<" and its name, its attributes, and the text after its opening tag.
#: This relies on `tag`, which writes no <, > or " inside a value.
_KEYED_NODE = re.compile(r'(<\w+)((?: [\w-]+="[^"]*")*? data-k="[^<>]*)>([^<]*)')
_ATTRIBUTE = re.compile(r' ([\w-]+)="([^"]*)"')


class _KeyedNode(NamedTuple):
    #: All markup from the end of the previous keyed node's text up to this node's attributes.
    prefix: str
    key: str
    attributes: dict[str, str]
    text: str


@lru_cache(maxsize=2)  # one drawing is patched many times
def _split_at_keys(html: Markup) -> tuple[list[_KeyedNode], str]:
    """The nodes that have a key, and the markup after the last of them."""
    nodes = []
    position = 0
    for match in _KEYED_NODE.finditer(html):
        attributes = dict(_ATTRIBUTE.findall(match[2]))
        key = attributes.pop("data-k")
        nodes.append(_KeyedNode(html[position : match.end(1)], key, attributes, text=match[3]))
        position = match.end()
    return nodes, html[position:]


def apply_patch(html: Markup, patch: DomPatch) -> Markup:
    """The markup with the patch applied and the keys removed. render/animation/dom_patch.js does this in a browser."""
    changes: dict[str, dict[str, str]] = {}
    for address, value in patch.items():
        key, attribute = address.split(".")
        changes.setdefault(key, {})[attribute] = escape(value)
    nodes, suffix = _split_at_keys(html)
    parts = []
    for prefix, key, attributes, text in nodes:
        patched = attributes | changes.get(key, {})
        new_text = patched.pop("text", text)
        new_attributes = "".join([f' {name}="{value}"' for name, value in patched.items()])
        parts.append(f"{prefix}{new_attributes}>{new_text}")
    return Markup("".join(parts) + suffix)
