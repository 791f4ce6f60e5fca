"""`nols solve`, `nols export` and `nols sweep`: the commands that run algorithms on an instance."""

from __future__ import annotations

import argparse
import json
import math
from dataclasses import asdict
from typing import Any

from nols_core import Family, Instance, Result, sweep, upper_bound
from nols_core.analysis.experiments import curvature_grid, max_curvature
from nols_core.errors import braces
from nols_core.optimum import Optimum, find_optimum
from nols_ui.common.formatting import display_title, floor_percent, guarantee_with_source, num
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import SPREADSHEET_TEXT, outcome_lines
from nols_ui.views.player.trace_table import trace_lines

from .instance_files import instance_path, read_instance
from .output import choose_format, print_table, write_output

DEFAULT_FAMILY_RANK = 4


def _settings(args: argparse.Namespace, instance: Instance) -> Settings:
    start: list[str] = []
    for value in args.start:
        if value in instance.elements:  # an element's name may have a comma in it
            start.append(value)
        else:
            start += value.split(",")
    return Settings(
        algorithm=args.algorithm,
        c=args.c,
        epsilon=args.epsilon,
        start=tuple(start),
        seed=args.seed,
        samples=args.samples,
        sampling=args.sampling or args.samples is not None,
        run=args.run,
        alpha=args.alpha,
        steps=args.steps,
        polish=args.polish,
        swap_size=args.swap_size,
        colours=args.colours,
    )


def _json_report(result: Result) -> dict[str, Any]:
    """What --json prints. Keys that only some algorithms have are left out for the others."""
    report = {
        "solution": result.solution,
        "f": result.f,
        "g": None if math.isnan(result.g) else result.g,
        "swaps": result.swaps,
        "algorithm": result.algorithm,
        "c": result.c,
        "curvature": result.instance.objective.curvature,
        "epsilon": result.epsilon,
        "guarantee": result.guarantee.ratio,
        "calls": asdict(result.calls),
    }
    if result.bound is not None:
        report |= {"bound": result.bound, "proven": result.proven}
    if result.plan:
        report |= {"samples": result.samples, "paper_samples": result.plan.samples, "error": result.error}
    if result.colouring:
        report["colouring"] = result.colouring
    if result.stages:
        report["unpolished"] = {"solution": result.stages[0].solution, "f": result.stages[0].f}
    if result.runs:
        report["runs"] = [{"solution": run.solution, "f": run.f, "c": run.c} for run in result.runs]
    return report


def _proven_bound(result: Result) -> dict[str, float]:
    """The tighter of the run's own bound and `upper_bound`, and the share of the optimum that it proves."""
    bound = upper_bound(result.instance)
    if result.bound is not None:
        bound = min(bound, result.bound)
    share = Optimum(result.members, result.f, bound).ratio(result.f)
    return {"bound": bound, "share_proven": min(share, 1.0)}


def run_solve(args: argparse.Namespace) -> None:
    """Runs one algorithm, and prints its result."""
    instance = read_instance(args.file, args)
    settings = _settings(args, instance)
    result = settings.solve(instance, time_limit=args.time_limit)
    proof = _proven_bound(result) if args.bound else {}
    if args.json:
        print(json.dumps(_json_report(result) | proof))
        return
    calls = result.calls
    lines = {
        "algorithm": f"{settings.variant.name}, c = {num(result.c)}, ε = {num(result.epsilon)}",
        "instance": f"n = {instance.n:,}, rank {instance.rank}, curvature {num(instance.objective.curvature)}",
        "solution": braces(result.solution, instance.n),
        "f": num(result.f, 9),
        "g": num(result.g, 9),
        "swaps": str(result.swaps),
        "calls": f"{calls.f:,} of f, {calls.potential:,} of the potential, {calls.independence:,} of independence",
    }
    if proof:
        share = floor_percent(proof["share_proven"])
        lines["bound"] = f"{num(proof['bound'], 9)}, so f is at least {share} of the optimum"
    elif result.bound is not None:
        lines["bound"] = num(result.bound, 9)
    for key, value in lines.items():
        print(f"{key:<10}{value}")
    print(guarantee_with_source(result.guarantee))


def run_export(args: argparse.Namespace) -> None:
    """Writes one run as an offline player, or its trace as CSV."""
    from nols_ui.views.player.offline import offline_player
    from nols_ui.views.player.run_animation import narrate_run

    output_format = choose_format(args.output, "HTML", "CSV")
    instance = read_instance(args.file, args)
    settings = _settings(args, instance)
    best = find_optimum(instance.matroid, instance.objective, args.time_limit)
    input_file = instance_path(args.file)
    if output_format == "CSV":
        write_output(args.output, trace_lines(narrate_run(instance, best, settings).run), input_file, SPREADSHEET_TEXT)
    else:
        write_output(args.output, [offline_player(instance, best, "full", settings)], input_file)


def run_sweep(args: argparse.Namespace) -> None:
    """Writes the algorithms' ratios over a grid of curvatures, for one instance or a family, as CSV."""
    choose_format(args.output, "CSV")
    source: Instance | Family
    if args.file:
        source = read_instance(args.file, args)
        name = display_title(source)
    else:
        rank = DEFAULT_FAMILY_RANK if args.rank is None else args.rank
        source = Family(args.family, args.count, args.n, rank, args.seed)
        name = args.family
    options = {option: getattr(args, option) for option in ("seed", "polish", "swap_size", "colours")}
    outcomes = sweep(
        source, curvature_grid(args.curvatures, max_curvature(source)), args.algorithms, args.epsilon, **options
    )
    lines = outcome_lines((name, outcome) for outcome in outcomes)
    if args.output:
        write_output(args.output, lines, instance_path(args.file) if args.file else None)
    else:
        print_table(lines)
