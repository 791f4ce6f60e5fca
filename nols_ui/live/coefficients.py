"""P, m, ℓ and τ, each following a slider for c."""

from __future__ import annotations

import math

import numpy as np

from nols_core import density, ell, m, tau
from nols_core.coefficients import m_table, m_table_by_recurrence, recurrence_terms, tau_bound

from ..downloads import csv_file, csv_lines
from ..words import num
from .style import BAD, FAINT, GUARANTEE, NEUTRAL, OPTIMUM, F, Figure, G, Spec, axis, bars, curve, dots, following

SLIDER = "c"
MAP_ROWS, DIGIT_ROWS = 7, 20
_P = np.linspace(0, 1, 41)
_SHADE: Spec = {"fill": "tozeroy", "fillcolor": "rgba(224,123,0,0.22)"}


def stops(c: float) -> list[float]:
    return sorted({0.01, c, *(k / 20 for k in range(21))})


def density_figure(c: float) -> Figure:
    def moving(at: float) -> list[Spec]:
        return [curve(f"P at c = {num(at, 3)}", _P, density(_P, at).round(4), G, **_SHADE)]

    flat = [curve("uniform", [0, 1], [1, 1], NEUTRAL, "dash", 1.5)]
    x, y = axis("p, the chance of keeping an element"), axis("density", range=[0, 1.7])
    return following(SLIDER, stops(c), c, moving, x, y, 270, flat)


def table_figure(c: float) -> Figure:
    def moving(at: float) -> list[Spec]:
        rows = m_table(MAP_ROWS, at)
        padded = [row + [math.nan] * (MAP_ROWS - a) for a, row in enumerate(rows)]
        heat = {
            "type": "heatmap",
            "z": [[None if math.isnan(v) else round(math.log10(v), 3) for v in row] for row in padded],
            "text": [["" if math.isnan(v) else f"{v:.3f}".removeprefix("0") for v in row] for row in padded],
            "texttemplate": "%{text}",
            "textfont": {"size": 13, "color": "#1d2230"},
            "colorscale": [[0, "#fff4e3"], [1, "#ee9426"]],
        }
        return [heat | {"zmin": -2.5, "zmax": 0, "showscale": False, "xgap": 2, "ygap": 2, "hoverinfo": "skip"}]

    cells = [(a, b) for a in range(MAP_ROWS + 1) for b in range(a + 1)]
    # A heat map cannot be selected, so invisible markers take the clicks.
    labels = [f"m({a}, {b}): click to choose" for a, b in cells]
    targets = dots(
        None,
        [b for _, b in cells],
        [a for a, _ in cells],
        "rgba(0,0,0,0)",
        "square",
        24,
        customdata=cells,
        hovertext=labels,
    )
    x = axis("b, the elements kept", dtick=1, showgrid=False, range=[-0.5, MAP_ROWS + 0.5])
    y = axis("a, the elements in all", dtick=1, showgrid=False, range=[MAP_ROWS + 0.5, -0.5])
    return following(SLIDER, stops(c), c, moving, x, y, 270, [targets])


def ell_figure(c: float) -> Figure:
    ks = range(9)

    def moving(at: float) -> list[Spec]:
        levels = [ell(k, at) for k in ks]
        shown: Spec = {
            "mode": "lines+markers+text",
            "text": ["", *(f"{v:.2f}" for v in levels[1:])],
            "textposition": "top center",
        }
        return [dots("ℓ: what g counts", ks, levels, G, "square", **shown)]

    plain = [dots("what f counts", ks, [min(k, 1) for k in ks], F, mode="lines+markers")]
    x, y = (
        axis("k, the times a point is covered", dtick=1, range=[-0.4, 8.5]),
        axis("worth of weight 1", range=[-0.1, 3.1]),
    )
    return following(SLIDER, stops(c), c, moving, x, y, 270, plain)


def tau_figure(c: float) -> Figure:
    sizes = range(1, 13)

    def moving(at: float) -> list[Spec]:
        return [
            dots("τ", sizes, [tau(a, at) for a in sizes], G, "square", mode="lines+markers"),
            curve("its bound, H/ρ(c)", sizes, [tau_bound(a, at) for a in sizes], GUARANTEE, "dot"),
        ]

    return following(
        SLIDER, stops(c), c, moving, axis("size of the set", dtick=1), axis("sum of coefficients", range=[0, 5.1]), 270
    )


def integrand_figure(c: float, a: int, b: int) -> Figure:
    p = np.linspace(0, 1, 41 if a < 12 else 201)
    chance = p**b * (1 - p) ** (a - b)

    def moving(at: float) -> list[Spec]:
        return [curve(f"times P's density: area {num(m(a, b, at), 6)}", p, chance * density(p, at), G, **_SHADE)]

    top = max(float((chance * density(p, at)).max()) for at in (0, 1))
    bare = [curve(f"p<sup>{b}</sup>(1−p)<sup>{a - b}</sup>", p, chance, NEUTRAL, "dash", 1.5)]
    return following(
        SLIDER, stops(c), c, moving, axis("p"), axis("", range=[0, 1.08 * top], exponentformat="power"), 270, bare
    )


def recurrence_rows(a: int, b: int, c: float) -> list[tuple[str, str]]:
    """The recurrence at one cell, term by term; needs a > 0."""
    terms = recurrence_terms(m_table(a - 1, c)[-1], b, c)
    edge = "c·eᶜ/(eᶜ − 1), as b = a" if b == a else "−c/(eᶜ − 1), as b = 0" if b == 0 else "no boundary term"
    names = [f"{a - b} · m({a - 1}, {b})", f"−{b} · m({a - 1}, {b - 1})", edge]
    rows = [(name, num(term, 8)) for name, term, used in zip(names, terms, (b < a, b > 0, True), strict=True) if used]
    return [*rows, (f"Their sum: c · m({a}, {b})", num(c * m(a, b, c), 8)), (f"m({a}, {b})", num(m(a, b, c), 8))]


def table_file(rows: int, c: float) -> bytes:
    cells = ((c, a, b, value) for a, row in enumerate(m_table(rows, c)) for b, value in enumerate(row))
    return csv_file(csv_lines(["c", "a", "b", "m"], cells), "utf-8")


def correct_digits(c: float) -> list[float]:
    """Per row, how many digits the worst entry keeps when the recurrence runs in floats."""
    if c < 1e-6:  # it divides by c
        return [16.0] + [0.0] * DIGIT_ROWS
    pairs = zip(m_table_by_recurrence(DIGIT_ROWS, c), m_table(DIGIT_ROWS, c), strict=True)
    errors = [float(np.abs(np.array(rough) / true - 1).max()) for rough, true in pairs]
    return [max(0.0, -math.log10(max(error, 1e-16))) for error in errors]


def digits_figure(c: float) -> Figure:
    def moving(at: float) -> list[Spec]:
        digits = correct_digits(at)
        lost = next(a for a, kept in enumerate(digits) if kept < 2)
        return [
            bars("digits still correct", range(21), np.round(digits, 2), OPTIMUM),
            bars(
                f"over 1% wrong from a = {lost}", range(lost, 21), [16] * (21 - lost), FAINT, base=0, hoverinfo="skip"
            ),
            curve(None, [-0.5, 20.5], [2, 2], BAD, "dot", 1.5),
        ]

    return following(
        SLIDER, stops(c), c, moving, axis("row a of the table"), axis("digits", range=[0, 16.5]), 260, barmode="overlay"
    )
