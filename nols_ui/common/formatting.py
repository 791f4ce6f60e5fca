"""How numbers and verdicts are worded on every page."""

from __future__ import annotations

import math
from collections.abc import Sequence

from nols_core.instance import Instance
from nols_core.optimum import Optimum
from nols_core.result import Guarantee

from .handles import Handle

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def num(value: float | None, digits: int = 5) -> str:
    if value is None or math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞"
    plain = 10**digits > abs(value) >= 1e-4 or not 1 <= abs(value) < 1e12
    return (f"{value + 0.0:.{digits}g}" if plain else f"{value:,.0f}").replace("-", "−")


def short_number(value: float) -> str:
    """A number in about four characters, for a disc or an axis."""
    for unit, suffix in ((1e9, "bn"), (1e6, "M"), (1e3, "k")):
        if max(unit, 9999.5) <= abs(value) < 1e12:
            return num(value / unit, 3) + suffix
    if abs(value) >= 1e12 or 0 < abs(value) < 1e-3:
        return f"{value:.0e}".replace("+", "").replace("-", "−")
    return num(value, 2 if abs(value) < 1 else 3).replace(",", "")


def distinct_numbers(first: float, second: float, digits: int = 5) -> tuple[str, str]:
    """Both numbers, with enough digits to tell them apart unless they tie."""
    if abs(first - second) > 2e-9 * abs(first):
        digits = next((d for d in range(digits, 10) if num(first, d) != num(second, d)), digits)
    return num(first, digits), num(second, digits)


def difference(after: float, before: float) -> float:
    """after − before, without the dust of rounding."""
    return 0.0 if abs(after - before) <= 1e-11 * max(abs(after), abs(before)) else after - before


def signed(value: float | None, digits: int = 4) -> str:
    return ("+" if value is not None and value > 0 else "") + num(value, digits)


def percent(share: float) -> str:
    """One decimal, and never 100% for something that falls short."""
    return "100%" if share >= 1 - 1e-9 else f"{min(share, 0.999):.1%}"


def floor_percent(share: float) -> str:
    """For a share that is only a lower bound, which rounding must not raise."""
    return percent(math.floor(share * 1000 + 1e-6) / 1000)


def share_of_optimum(share: float, proven: bool) -> str:
    return percent(share) if proven else f"≥\u00a0{floor_percent(share)}"


def plural(amount: int, noun: str, irregular: str | None = None) -> str:
    return f"{amount:,} {noun if amount == 1 else irregular or noun + 's'}"


def clip(name: str, most: int) -> str:
    return name if len(name) <= most else name[: max(1, most - 1)] + "…"


def truncated_list(first: list[str], total: int) -> str:
    listed = ", ".join(first)
    return f"{listed}, … {total - len(first):,} more" if total > len(first) else listed


def set_name(names: Sequence[str], most: int = 5) -> str:
    """A set, as the lesson writes a plan: Beacon + Mill."""
    shown = " + ".join(clip(name, 24) for name in names[:most])
    return f"{shown} + {len(names) - most:,} more" if len(names) > most else shown


def title_of(instance: Instance | Handle) -> str:
    return clip(instance.name, 60) or "Untitled instance"


def credit_of(instance: Instance) -> str:
    """Whose data it is, if the document says."""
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
    """With any chance of failure, but without the formula, which plain text could not typeset."""
    _, comma, risk = guarantee.text.partition(", with ")
    return f"{percent(guarantee.ratio or 0)}{comma}{risk}"


def guarantee_sentence(guarantee: Guarantee) -> str:
    return (
        guarantee_with_source(guarantee) if guarantee.ratio is None else f"Guaranteed: {guaranteed_share(guarantee)}."
    )


def superscript(exponent: float) -> str:
    return f"{exponent:.0f}".translate(_RAISED)


def power_of_ten(exponent: float) -> str:
    return "10" + superscript(exponent)


def base_count(instance: Instance) -> str:
    bases = instance.matroid.count_bases()
    if bases is None:
        return "over 5,000"
    return f"{bases:,}" if bases < 10**9 else f"about {power_of_ten(math.log10(bases))}"
