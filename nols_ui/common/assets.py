"""The package's styles and scripts as text, and a small bundler for the scripts.

A Streamlit component or an offline page must be a single script, and the project has no build step. So the bundler
joins a module and all that it imports into one scope. It supports only what is safe there, and refuses the rest.

It reads line by line, and relies on what Biome enforces: each statement of the top level starts a line, and declares
one name. No line inside a string may start with `import` or `export`.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable
from functools import cache
from importlib.resources import files

_NAME = r"[A-Za-z_$][\w$]*"
#: The one form of import that is supported.
_NAMED_IMPORT = re.compile(r'^import \{(?P<names>[^}]*)\} from "(?P<path>\.[^"]+)";\n', re.MULTILINE)
_ANY_IMPORT = re.compile(r"^import\b.*", re.MULTILINE)
_DECLARATION = re.compile(
    rf"^(?P<export>export )?(?:default )?(?:async )?(?:function\*?|class|const|let|var) +(?P<name>{_NAME})",
    re.MULTILINE,
)
_DESTRUCTURING = re.compile(r"^(?:export )?(?:const|let|var) +[\[{].*", re.MULTILINE)
_EXPORT_LIST = re.compile(r"^export +[{*].*", re.MULTILINE)
_DEFAULT_EXPORT = re.compile(r"^export default\b.*", re.MULTILINE)
_EXPORT_KEYWORD = re.compile(r"^export (?!default)", re.MULTILINE)


class BundleError(Exception):
    """A script uses something that would not work once the modules share one scope. It names the file and line."""


@cache
def read_assets(*paths: str) -> str:
    """The text of the files at these paths under nols_ui, one after the other."""
    return "\n".join(files("nols_ui").joinpath(path).read_text(encoding="utf-8") for path in paths)


@cache
def bundle_script(path: str) -> str:
    """The module at this path under nols_ui as one script, with all that it imports written into it."""
    return bundle(path, read_assets)


def bundle(entry: str, read: Callable[[str], str]) -> str:
    """The module `entry` as one script. `read` gives a module's text from its path."""
    bundler = _Bundler(entry, read)
    bundler.add(entry)
    return "\n".join(bundler.bodies.values())


class _Bundler:
    def __init__(self, entry: str, read: Callable[[str], str]) -> None:
        self._entry = entry
        self._read = read
        #: By path, each module without its imports, after those that it imports.
        self.bodies: dict[str, str] = {}
        self._exports: dict[str, set[str]] = {}
        self._declared_in: dict[str, str] = {}  # by top-level name
        self._importing: list[str] = []

    def add(self, path: str) -> None:
        if path in self.bodies:
            return
        source = self._read(path)
        self._refuse_unsupported(path, source)
        self._importing.append(path)
        for statement in _NAMED_IMPORT.finditer(source):
            self._add_import(path, statement)
        self._importing.pop()
        self._exports[path] = set()
        for declaration in _DECLARATION.finditer(source):
            self._declare(path, declaration)
        self.bodies[path] = _EXPORT_KEYWORD.sub("", _NAMED_IMPORT.sub("", source))

    def _refuse_unsupported(self, path: str, source: str) -> None:
        for statement in _ANY_IMPORT.finditer(source):
            if not _NAMED_IMPORT.match(source, statement.start()):
                raise _error(path, statement, 'only `import { a, b } from "./file.js";` is supported')
        if export_list := _EXPORT_LIST.search(source):
            raise _error(path, export_list, "put `export` before each declaration instead of listing the names")
        if destructuring := _DESTRUCTURING.search(source):
            raise _error(path, destructuring, "declare one name at a time at the top level")
        default_export = _DEFAULT_EXPORT.search(source)
        if default_export and path != self._entry:
            raise _error(path, default_export, "a module with a default export cannot be imported")

    def _add_import(self, path: str, statement: re.Match[str]) -> None:
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(path), statement["path"]))
        if imported in self._importing:
            raise _error(path, statement, f"it and {imported} import each other")
        self.add(imported)
        for part in statement["names"].split(","):
            name = " ".join(part.split())
            if " as " in name:
                raise _error(path, statement, f"`{name}` is not supported: import it under its own name")
            if name and name not in self._exports[imported]:
                raise _error(path, statement, f"{imported} does not export `{name}`")

    def _declare(self, path: str, declaration: re.Match[str]) -> None:
        name = declaration["name"]
        if name in self._declared_in:
            raise _error(path, declaration, f"`{name}` is also a top-level name in {self._declared_in[name]}")
        self._declared_in[name] = path
        if declaration["export"]:
            self._exports[path].add(name)


def _error(path: str, statement: re.Match[str], cause: str) -> BundleError:
    line = statement.string.count("\n", 0, statement.start()) + 1
    return BundleError(f"{path}, line {line}: {cause}.")
