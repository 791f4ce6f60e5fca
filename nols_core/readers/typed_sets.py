"""Sets typed by hand, or printed by Python or R: `A: 1, 2` and `A = {1, 2}`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from ..errors import InstanceError, quoted
from ..formats.document import Document
from .counting import has_repeats, majority
from .headers import table_evidence
from .listed_sets import BRACKETED, coverage_document, split_list, warn_if_adjacency_list
from .notes import WarningNote
from .source import REMARK, SAMPLE_LINES, Evidence, Source

_ENTRY = re.compile(
    rf"(?:(?P<name>[^\s=:,;{{}}\[\]][^\n=:,;{{}}\[\]]{{0,200}}?)[ \t]{{0,40}}+(?::=|=|:|<-)\s*)?(?:{BRACKETED})"
)
_TYPED = re.compile(r"(?P<name>[^\t=:,;{}\[\]]{1,200}?)(?P<sign>:=|=|:(?!//)|->|→| [-–] | covers )\s*(?P<rest>.*)")
_OUTER = re.compile(r"\s*(?:\w+\s*=\s*)?[{\[](?=\s*(?:[{\[(]|[^,{}\[\]]{1,200}:))(?P<inner>.*)[}\]]\s*", re.S)
_GAP = re.compile(r"[\s,;.]*")
#: The names under which a text may give the set of all points, and the number of sets to choose.
_UNIVERSES = {"u", "x", "ω", "universe", "ground set"}
_SIZES = {"k", "r", "rank", "budget"}


def _bracketed(text: str) -> list[re.Match[str]] | None:
    """The entries of a text that is nothing but sets in brackets, in any layout and perhaps in an outer pair."""
    spans = [(0, len(text))]
    if outer := _OUTER.fullmatch(text):
        spans.insert(0, outer.span("inner"))
    for start, end in spans:
        entries = _entries_between(text, start, end)
        if entries and not entries[0][0].startswith("("):  # a bare (0, 1) is a vertex of a grid
            return entries
    return None


def _entries_between(text: str, start: int, end: int) -> list[re.Match[str]] | None:
    """The sets in brackets in this part of the text, or None if it holds anything else."""
    entries: list[re.Match[str]] = []
    while True:
        gap = _GAP.match(text, start, end)
        assert gap  # it may be empty
        if gap.end() == end:
            return entries
        entry = _ENTRY.match(text, gap.end(), end)
        if entry is None:
            return None
        entries.append(entry)
        start = entry.end()


def _without_remarks(source: Source) -> str:
    """The text without remarks, and without the `sep=` line and the quotes that a spreadsheet may have added."""
    text = re.sub(r"(?m)^[ \t]*+(#|%|//).*$|\s#\s.*$|\Asep=.$", "", source.text)
    return re.sub(r'(?m)^"[^"\n]*[:=][^"\n]*"([,;]"[^"\n]*")*$', lambda line: line[0].replace('"', ""), text)


def _is_typed(line: str) -> bool:
    """Whether a line is a name, a sign such as : or =, and the points of a set."""
    found = _TYPED.fullmatch(line)
    if found is None or "://" in line:
        return False
    if found["sign"] in (" - ", " – "):  # a dash may be part of a name, so a list must follow
        return ", " in found["rest"]
    if found["sign"] == ":":  # a name such as ns:a holds a colon too, so a space, a bracket or nothing must follow
        after = line[found.end("sign") :]
        return after == "" or after[0] in " \t{[("
    return True


def typed_evidence(source: Source) -> Evidence:
    """Whether the text is sets with names or in brackets, as people type them."""
    lines = [line for _, line in islice(source.texts(), SAMPLE_LINES) if not REMARK.match(line)]
    if not lines:
        return Evidence.NONE
    starts_like_a_set = re.search(r"[:={\[→]|<-|->| [-–] | covers ", lines[0])
    if not starts_like_a_set and table_evidence(source) == Evidence.DECLARED:
        return Evidence.NONE
    if majority(map(_is_typed, lines)):
        return Evidence.DECLARED
    if len(lines) < SAMPLE_LINES and _bracketed(_without_remarks(source)):
        return Evidence.DECLARED
    have_one_colon = all(re.fullmatch(r"[^\s:,]+:[^:]+", line) for line in lines)  # as in A:1,2
    if have_one_colon and not has_repeats([line.partition(":")[0] for line in lines]):
        return Evidence.POSSIBLE if all(len(words) == 2 for words in source.sample) else Evidence.DECLARED
    return Evidence.NONE


def _typed_entries(source: Source) -> Iterator[tuple[int, str | None, str]]:
    """Each set's line number, its name if it has one, and the text that lists its points."""
    text = _without_remarks(source)
    if entries := _bracketed(text):
        line, at = 1, 0
        for entry in entries:
            line, at = line + text.count("\n", at, entry.start()), entry.start()
            yield line, entry["name"], " ".join((entry["a"] or entry["b"] or entry["c"] or "").split())
        return
    for number, raw_line in enumerate(text.split("\n"), 1):
        written = raw_line.strip().rstrip(";,")
        if not written:
            continue
        found = _TYPED.fullmatch(written)
        if found is None:
            raise InstanceError(f"Line {number}: expected a set such as 'A: 1, 2, 3', found {quoted(written)}.")
        if re.search(r"[{}\[\]]", found["rest"]) and not re.fullmatch(BRACKETED, found["rest"]):
            raise InstanceError(f"Line {number}: the brackets in {quoted(found['rest'])} do not make one set.")
        yield number, found["name"], found["rest"]


def typed_sets(source: Source, notes: list[str]) -> list[tuple[str, str, list[str]]]:
    """Each set's place, name and points. Entries that give the universe or a size are left out, with a warning."""
    entries = list(_typed_entries(source))
    sets: list[tuple[str, str, list[str]]] = []
    spaces_split = not any(re.search("[,;]", listed) for _, _, listed in entries)
    for number, (line, name, listed) in enumerate(entries, 1):
        name = re.sub(r"^[-*•] +", "", name or f"s{number}").strip().strip("'\"")
        points = split_list(listed, spaces_split)
        if any(re.fullmatch(r"\d*(\.\.\.?|…)\d*", point) for point in points) and name.lower() not in _UNIVERSES:
            raise InstanceError(f"Line {line}: write out the points that the dots in {quoted(listed)} stand for.")
        if name in _SIZES and listed.isdigit() and re.search(rf"(?m)^\s*{name}\s*=\s*\d", source.text):
            notes.append(
                WarningNote(f"Line {line} was taken for a size, not a set. To choose that many, give `rank={listed}`.")
            )
        else:
            sets.append((f"Line {line}", name, points))
    universe = next((each for each in sets if each[1].lower() in _UNIVERSES), None)
    if universe and len(sets) > 2:
        place, name, points = universe
        if "..." in points or "…" in points or all({*other} <= {*points} for _, _, other in sets):
            sets.remove((place, name, points))
            notes.append(
                WarningNote(
                    f"{place}: {quoted(name)} was taken for the universe, and cannot be chosen. If it is a set, "
                    "rename it."
                )
            )
    if ranges := [(at, p) for at, _, points in sets for p in points if re.fullmatch(r"\d+[-–]\d+", p)]:
        place, point = ranges[0]
        notes.append(WarningNote(f"{place}: {quoted(point)} is one point. If it is a range, write it out."))
    source.note_remarks(notes)
    return sets


def read_typed(source: Source, notes: list[str]) -> Document:
    document = coverage_document(typed_sets(source, notes), notes)
    warn_if_adjacency_list(document, notes)
    return document
