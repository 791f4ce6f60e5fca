"""What a student's clicks on a picture amount to: swaps in free play, or a set to try."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from nols_core import Instance, potential
from nols_core.potentials import f_potential, g_potential
from nols_core.search import swap_margin, swap_rows, threshold_for
from nols_core.sets import Set, minus, plus, swapped

from ...markup import Markup
from ...scenes.canvas import View
from ...scenes.picture import Picture
from ...words import change, num, signed


@dataclass(frozen=True)
class Play:
    bases: list[Set]
    view: View
    sentence: str


@lru_cache(maxsize=4)
def _picture(instance: Instance, height: int) -> Picture:
    return Picture(instance, height)


def still_of(instance: Instance, view: View, height: int) -> tuple[Markup, str]:
    """The picture and its legend."""
    picture = _picture(instance, height)
    return picture.still(view), picture.legend


@lru_cache(maxsize=16)  # each click plays all earlier ones again
def f_and_g(instance: Instance, members: Set, c: float) -> tuple[float, float]:
    return instance.objective.value(members), potential(instance, instance.names(members), c)


def _waiting(instance: Instance, base: Set, held: int | None) -> tuple[View, str]:
    """What to show while a swap has at most one of its two elements."""
    if held is None:
        return View(base), "Click a chosen element, then one to take its place."
    if held in base:
        return View(base, leaving=held), f"{instance.elements[held]} goes out. Click what comes in."
    return View(base, entering=held), f"{instance.elements[held]} comes in. Click what goes out."


def swap_by_clicks(instance: Instance, base: Set, clicks: Sequence[int], c: float) -> Play:
    """A chosen and an unchosen element, clicked in either order, make a swap."""
    bases, names = [base], instance.elements
    held: int | None = None
    view, said = _waiting(instance, base, held)
    for x in clicks:
        base = bases[-1]
        if held is None or (held in base) == (x in base):
            held = None if held == x else x
            view, said = _waiting(instance, base, held)
            continue
        out, into = (held, x) if held in base else (x, held)
        held, tried, name = None, swapped(base, out, into), f"{names[out]} → {names[into]}"
        if instance.matroid.is_independent(tried):
            df, dg = map(change, f_and_g(instance, tried, c), f_and_g(instance, base, c))
            view, said = View(tried), f"{name}: f changes by {signed(df)}, and g by {signed(dg)}."
            said += " The two disagree about this swap." * (df * dg < 0)
            bases.append(tried)
        else:
            view = View(base, circuit=instance.matroid.circuit(tried))
            said = f"{name} is not allowed. {instance.explain_dependence(tried)}."
    return Play(bases, view, said)


def values_of(instance: Instance, bases: tuple[Set, ...], c: float) -> list[tuple[float, float]]:
    return [f_and_g(instance, base, c) for base in bases]


def standing(instance: Instance, base: Set, c: float, epsilon: float) -> str:
    margin, stuck = swap_margin(epsilon, instance.rank), []
    for name, climbed in (
        ("f", f_potential(instance.objective, instance.rank)),
        ("g", g_potential(instance.objective, c, instance.rank)),
    ):
        threshold = threshold_for(climbed.value(base), margin)
        if not any((values > threshold).any() for _, _, values in swap_rows(instance.matroid, climbed, base)):
            stuck.append(name)
    return (
        f"It is a local optimum of {' and of '.join(stuck)}."
        if stuck
        else "Both f and g can still be raised by a swap."
    )


def toggled(members: Set, clicks: Sequence[int]) -> Set:
    for x in clicks:
        members = minus(members, x) if x in members else plus(members, x)
    return members


def try_set(instance: Instance, members: Set, c: float) -> tuple[View, str]:
    if not instance.matroid.is_independent(members):
        view = View(members, circuit=instance.matroid.circuit(members))
        return view, f"{instance.label(members)} is dependent. {instance.explain_dependence(members)}."
    f, g = f_and_g(instance, members, c)
    kind = "a base" if len(members) == instance.rank else "independent"
    return View(members), f"{instance.label(members)} is {kind}, with f = {num(f)} and g = {num(g)}."
