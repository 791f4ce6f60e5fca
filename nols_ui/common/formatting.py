"""Numbers, names and guarantees as text, so that every page writes them in the same way."""

from __future__ import annotations

import math
from collections.abc import Sequence

from nols_core.instance import Instance
from nols_core.optimum import Optimum
from nols_core.result import Guarantee

from .handles import Handle

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
#: From this size on, a number is written with an exponent.
_EXPONENT_FROM = 1e12


def num(value: float | None, digits: int = 5) -> str:
    """A number to so many significant digits. A longer whole part is written in full, as in 1,234,567."""
    if value is None or math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞"
    is_long = 10**digits <= abs(value) < _EXPONENT_FROM
    text = f"{value:,.0f}" if is_long else f"{value + 0.0:.{digits}g}"  # adding 0.0 turns −0 into 0
    return text.replace("-", "−")


def short_number(value: float) -> str:
    """A number in about four characters, for a disc or an axis."""
    size = abs(value)
    if size >= _EXPONENT_FROM or 0 < size < 1e-3:
        return f"{value:.0e}".replace("+", "").replace("-", "−")
    if size >= 9999.5:  # it would round to five digits or more
        for unit, suffix in ((1e9, "bn"), (1e6, "M"), (1e3, "k")):
            if size >= unit:
                return num(value / unit, 3) + suffix
    return num(value, 2 if size < 1 else 3).replace(",", "")


def distinct_numbers(first: float, second: float, digits: int = 5) -> tuple[str, str]:
    """Both numbers as text, with enough digits to tell them apart unless they tie."""
    if abs(first - second) > 2e-9 * abs(first):
        for more_digits in range(digits, 10):
            if num(first, more_digits) != num(second, more_digits):
                return num(first, more_digits), num(second, more_digits)
    return num(first, digits), num(second, digits)


def difference(after: float, before: float) -> float:
    """after − before, or exactly 0 if the two differ only by rounding error."""
    return 0.0 if abs(after - before) <= 1e-11 * max(abs(after), abs(before)) else after - before


def signed(value: float | None, digits: int = 4) -> str:
    """A number with a plus sign if it is positive."""
    sign = "+" if value is not None and value > 0 else ""
    return sign + num(value, digits)


def percent(share: float) -> str:
    """A percentage with one decimal. It is never rounded up to 100%."""
    return "100%" if share >= 1 - 1e-9 else f"{min(share, 0.999):.1%}"


def floor_percent(share: float) -> str:
    """A percentage that is rounded down, for a lower bound, which rounding must not raise."""
    return percent(math.floor(share * 1000 + 1e-6) / 1000)


def share_of_optimum(share: float, proven: bool) -> str:
    """A ratio as a percentage, marked as a lower bound unless the optimum is `proven`."""
    return percent(share) if proven else f"≥\u00a0{floor_percent(share)}"


def plural(amount: int, noun: str, irregular: str | None = None) -> str:
    """A count with its noun: "1 swap", "2 swaps". Give the `irregular` plural if it is not made with an s."""
    if amount != 1:
        noun = irregular or noun + "s"
    return f"{amount:,} {noun}"


def clip(name: str, max_length: int) -> str:
    """The name, cut short with an ellipsis if it is too long."""
    return name if len(name) <= max_length else name[: max(1, max_length - 1)] + "…"


def truncated_list(first: list[str], total: int) -> str:
    """The `first` items of a list of `total` items, and how many are left out."""
    listed = ", ".join(first)
    return f"{listed}, … {total - len(first):,} more" if total > len(first) else listed


def set_name(names: Sequence[str], max_names: int = 5) -> str:
    """A set of elements as the lesson writes it: Beacon + Mill."""
    shown = " + ".join(clip(name, 24) for name in names[:max_names])
    return f"{shown} + {len(names) - max_names:,} more" if len(names) > max_names else shown


def display_title(instance: Instance | Handle) -> str:
    return clip(instance.name, 60) or "Untitled instance"


def data_credit(instance: Instance) -> str:
    """The source of the instance's data, or "" if its document names none."""
    credit = (instance.document or {}).get("credit")
    return clip(credit, 120) if isinstance(credit, str) else ""


def compared_with_optimum(optimum: Optimum, value: float) -> str:
    if optimum.proven:
        return f"{percent(optimum.ratio(value))} of the optimum, {num(optimum.value)}"
    return f"at least {floor_percent(optimum.ratio(value))} of the optimum, which is at most {num(optimum.bound)}"


def guarantee_with_source(guarantee: Guarantee) -> str:
    if guarantee.ratio is None:
        return f"No guarantee: {guarantee.text}."
    return f"Guaranteed: {percent(guarantee.ratio)}, from {guarantee.text}."


def guaranteed_share(guarantee: Guarantee) -> str:
    """The guaranteed percentage and any chance of failure. The formula is left out, as plain text cannot typeset it."""
    _, comma, risk = guarantee.text.partition(", with ")
    return f"{percent(guarantee.ratio or 0)}{comma}{risk}"


def guarantee_sentence(guarantee: Guarantee) -> str:
    """What is guaranteed, without the formula, or else why nothing is."""
    if guarantee.ratio is None:
        return guarantee_with_source(guarantee)
    return f"Guaranteed: {guaranteed_share(guarantee)}."


def superscript(exponent: float) -> str:
    return f"{exponent:.0f}".translate(_SUPERSCRIPTS)


def power_of_ten(exponent: float) -> str:
    return "10" + superscript(exponent)


def base_count(instance: Instance) -> str:
    """The number of bases as text: exact, or an order of magnitude, or a lower bound if counting gave up."""
    bases = instance.matroid.count_bases()
    if bases is None:
        return "over 5,000"
    return f"{bases:,}" if bases < 10**9 else f"about {power_of_ten(math.log10(bases))}"
