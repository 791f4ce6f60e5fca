"""The parts of the pages that are slow to make. Each is stamped with what it was made from, so that writing the course
again can take it from the earlier pages."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

import nols_core
import nols_ui
from nols_ui.common.markup import Markup, tag

_PIECE = re.compile(r'<script type="application/json" id="([0-9a-f]{24})">([^<]*)</script>')


@cache
def _release() -> str:
    """Changes with any of the code, or of the gallery."""
    digest = hashlib.sha256()
    for package in (nols_core, nols_ui):
        for file in sorted(Path(package.__path__[0]).rglob("*.*")):
            digest.update(file.read_bytes() if file.suffix in (".py", ".json") else b"")
    return digest.hexdigest()


class EmbeddedData:
    def __init__(self, earlier_pages: Iterable[str] = ()) -> None:
        self._texts = {key: text for page in earlier_pages for key, text in _PIECE.findall(page)}

    def key(self, make: Callable[[], str], *inputs: object) -> str:
        """`make` gives JSON. The `inputs` are all that it depends on, each with a repr that tells it apart."""
        key = hashlib.sha256(repr((_release(), inputs)).encode()).hexdigest()[:24]
        if key not in self._texts:
            self._texts[key] = make().replace("<", "\\u003c")
        return key

    def value(self, key: str) -> Any:
        return json.loads(self._texts[key])

    def scripts(self, keys: Iterable[str]) -> list[Markup]:
        """pieces.js reads them."""
        return [tag("script", Markup(self._texts[key]), type="application/json", id=key) for key in dict.fromkeys(keys)]
