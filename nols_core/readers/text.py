"""From bytes to text, and from text to numbers, as people save and type them."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable

from ..errors import InstanceError, number, quoted

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
_DECLARATION = re.compile(rb"""(?i)\s*(?:<\?xml|#|%)[^\n>]*?(?:coding|charset) ?[=:] ?["']?([\w.-]+)""")
_CODE_PAGES = ["cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gbk", "cp949"]


def _foreign_sample(data: bytes) -> bytes:
    """Up to 200 kB around the first byte beyond ASCII. It is cut only at bytes that are never half of a character."""
    foreign = re.search(rb"[\x80-\xff]", data)
    start = data.rfind(b"\n", 0, max(0, foreign.start() - 1_000) if foreign else 0) + 1
    sample = data[start : start + 200_000]
    return sample if start + len(sample) == len(data) else sample.rstrip(bytes(range(0x40, 0x100))) or data[start:]


def _declared_encoding(data: bytes) -> str | None:
    """The encoding named by an XML declaration or a remark such as `# coding: latin-1`, if it agrees with ASCII."""
    found = _DECLARATION.match(data[:300])
    try:
        name = found[1].decode() if found else ""
        return name if b"<?#".decode(name) == "<?#" else None
    except (LookupError, ValueError):
        return None


def _unmarked_encoding(data: bytes, notes: list[str]) -> str:
    """Detect the encoding of a file without a byte-order mark. Valid UTF-8 wins over any declaration."""
    head = data[:2000]
    if head.count(0) > len(head) // 5:  # in UTF-16, every other byte of plain text is 0
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
        return "utf-8"
    except UnicodeDecodeError:
        if declared := _declared_encoding(data):
            return declared
        text = data.decode("utf-8", "replace")
        if len(re.findall("[^\x00-\x7f]", text)) > 3 * text.count("\ufffd"):
            return "utf-8"  # with a damaged spot, which decoding will name
    # Detection is a coin toss on a few accents, so Western text is assumed unless whole words are non-ASCII.
    encoding = "cp1252"
    if re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
        from charset_normalizer import from_bytes

        guess = from_bytes(_foreign_sample(data), cp_isolation=_CODE_PAGES).best()
        encoding = guess.encoding if guess else encoding
    notes.append(f"The file is not UTF-8 and was read as {encoding}. If names look wrong, give `encoding=NAME`.")
    return encoding


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The file's text, with \\n line ends and no byte-order mark or code fence."""
    encoding = encoding or next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    encoding = encoding or _unmarked_encoding(data, notes)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InstanceError(
            f"Line {line}: not valid {encoding} text. Give `encoding=NAME`, or save it as UTF-8."
        ) from None
    except (LookupError, ValueError, TypeError):
        raise InstanceError(f"encoding: unknown encoding {quoted(encoding)}.") from None
    if "\x00" in text:
        raise InstanceError("The file is binary, not text. Save it as JSON, CSV or xlsx.")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if text.startswith("```") and text.rstrip().endswith("\n```"):  # pasted from a chat or a wiki
        text = text[text.index("\n") : text.rindex("```")]
    return text


_SPACING = re.compile("(?<=[0-9])[ \u00a0\u202f'’](?=[0-9]{3}(?![0-9]))")
#: The separator that goes with each decimal mark.
_THOUSANDS = {".": ",", ",": "."}
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def _number_pattern(mark: str) -> re.Pattern[str]:
    """The pattern of a number with this decimal mark, and perhaps with thousands separators."""
    point, group = re.escape(mark), re.escape(_THOUSANDS[mark])
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:{point}[0-9]*)?|{point}[0-9]+)(?:[eE][+-]?[0-9]+)?")


_NUMBER_PATTERNS = {mark: _number_pattern(mark) for mark in ".,"}


def _normalised(cell: str) -> str:
    """A number without the spaces or apostrophes between its thousands, and with a plain minus sign."""
    return _SPACING.sub("", cell).replace("−", "-")


def is_number(cell: str) -> bool:
    """Whether a cell is a number, with either decimal mark."""
    return cell.isdecimal() or any(pattern.fullmatch(_normalised(cell)) for pattern in _NUMBER_PATTERNS.values())


class NumberReader:
    """Reads a file's numbers with one decimal mark: `decimal`, or the one that `cells` show, or else `default_mark`."""

    def __init__(self, cells: Iterable[str], decimal: str | None, default_mark: str) -> None:
        if decimal not in (None, ".", ","):
            raise InstanceError(f"decimal: expected '.' or ',', found {quoted(decimal)}.")
        self.mark, self.default_mark = decimal, default_mark
        if decimal:
            return
        for cell in cells:
            if "." in cell or "," in cell:
                fitting = [mark for mark, pattern in _NUMBER_PATTERNS.items() if pattern.fullmatch(_normalised(cell))]
                if len(fitting) == 1:
                    self.mark = fitting[0]
                    break

    def __call__(self, cell: str, place: str, low: float = 0.0) -> float | int:
        text, mark = _normalised(cell), self.mark or self.default_mark
        if self.mark is None and _AMBIGUOUS.fullmatch(text) and mark not in text:
            raise InstanceError(
                f"{place}: {quoted(cell)} is ambiguous: a decimal, or {re.sub('[.,]', '', text)} with a thousands "
                "separator? Give `decimal='.'` or `decimal=','`, or write the number without a separator."
            )
        if not _NUMBER_PATTERNS[mark].fullmatch(text):
            if any(pattern.fullmatch(text) for pattern in _NUMBER_PATTERNS.values()):
                raise InstanceError(f"{place}: {quoted(cell)} does not use the file's decimal mark, {mark!r}.")
            raise InstanceError(f"{place}: {quoted(cell)} is not a finite number.")
        value = float(text.replace(_THOUSANDS[mark], "").replace(mark, "."))
        value = int(value) if abs(value) < 2**53 and value.is_integer() else value
        number(value, place, low)
        return value
