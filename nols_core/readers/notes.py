"""What a reader tells the user besides its result: notes, some of which are warnings, and the options they name."""

from __future__ import annotations

import re
from collections.abc import Callable

#: Messages write an option as Python takes it, in backticks. The command and the app rewrite it in their own terms.
_OPTION = re.compile(
    r"`(rank|groups|format|encoding|decimal|element|point|weight|group|distance|radius)=('?)(.{1,80}?)\2`"
)


class WarningNote(str):
    """A note which warns that the result may not be what the user meant. It says what would settle that."""

    __slots__ = ()


class RadiusNote(str):
    """A note on how the radius was used. Without one, a radius that was given had no effect."""

    __slots__ = ()


def as_format(name: str) -> str:
    """The option `format=name`, as a message writes it."""
    return f"`format={name!r}`"


def rewrite_options(message: str, spell: Callable[[str, str], str]) -> str:
    """The message with each option in it replaced by what `spell` makes of its name and its value."""
    return _OPTION.sub(lambda found: spell(found[1], found[3]), message)


def counted(amount: int, noun: str) -> str:
    """An amount with its noun, in the plural unless it is 1."""
    return f"1 {noun}" if amount == 1 else f"{amount:,} {noun}s"
