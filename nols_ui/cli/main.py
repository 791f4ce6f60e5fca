"""The `nols` command."""

from __future__ import annotations

import argparse
import io
import json
import math
import os
import shlex
import sys
from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from nols_core import Family, Instance, InstanceError, Result, sweep, upper_bound
from nols_core.analysis.experiments import grid, top_curvature
from nols_core.errors import braces, number
from nols_core.optimum import Optimum, find_optimum
from nols_ui.common.formatting import floor_percent, guarantee_with_source, num, title_of
from nols_ui.common.settings import Settings
from nols_ui.common.spreadsheets import SPREADSHEET_TEXT, outcome_lines
from nols_ui.views.player.trace_table import trace_lines

from .arguments import command_line
from .instance_files import instance_path, read_instance
from .output import format_for, print_table, with_flags, write


def _settings(args: argparse.Namespace, instance: Instance) -> Settings:
    start = [name for given in args.start for name in ([given] if given in instance.elements else given.split(","))]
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


def _report(result: Result) -> dict[str, Any]:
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


def _proof(result: Result) -> dict[str, float]:
    """The tighter of the run's own bound and `upper_bound`, and the share of the optimum that it proves."""
    bound = min(upper_bound(result.instance), math.inf if result.bound is None else result.bound)
    return {"bound": bound, "share_proven": min(Optimum(result.members, result.f, bound).ratio(result.f), 1.0)}


def _solve(args: argparse.Namespace) -> None:
    instance = read_instance(args.file, args)
    settings = _settings(args, instance)
    result = settings.solve(instance, time_limit=args.time_limit)
    proof = _proof(result) if args.bound else {}
    if args.json:
        print(json.dumps(_report(result) | proof))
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
    print(*(f"{key:<10}{value}" for key, value in lines.items()), guarantee_with_source(result.guarantee), sep="\n")


def _export(args: argparse.Namespace) -> None:
    from nols_ui.views.player.offline import offline_player
    from nols_ui.views.player.run_animation import narrative_for

    format = format_for(args.output, "HTML", "CSV")
    instance = read_instance(args.file, args)
    settings, best = _settings(args, instance), find_optimum(instance.matroid, instance.objective, args.time_limit)
    input_file = instance_path(args.file)
    if format == "CSV":
        write(args.output, trace_lines(narrative_for(instance, best, settings).run), input_file, SPREADSHEET_TEXT)
    else:
        write(args.output, [offline_player(instance, best, "full", settings)], input_file)


def _sweep(args: argparse.Namespace) -> None:
    format_for(args.output, "CSV")
    source: Instance | Family
    if args.file:
        source = read_instance(args.file, args)
        name = title_of(source)
    else:
        source = Family(args.family, args.count, args.n, 4 if args.rank is None else args.rank, args.seed)
        name = args.family
    options = {name: getattr(args, name) for name in ("seed", "polish", "swap_size", "colours")}
    outcomes = sweep(source, grid(args.curvatures, top_curvature(source)), args.algorithms, args.epsilon, **options)
    lines = outcome_lines((name, outcome) for outcome in outcomes)
    if args.output:
        write(args.output, lines, instance_path(args.file) if args.file else None)
    else:
        print_table(lines)


def _site(args: argparse.Namespace) -> None:
    from nols_ui.course.loading.references import named_after

    from .courses import course_in, make_site

    course, own = course_in(args.course), []
    for file in args.files:
        try:
            instance = read_instance(file, args)
        except InstanceError as error:
            raise InstanceError(f"{file}: {error}") from None
        own.append(named_after(file, instance))
    make_site(Path(args.output), course, own, args.app_url)


def _course(args: argparse.Namespace) -> None:
    from .courses import new_course

    new_course(Path(args.folder))


def _check(args: argparse.Namespace) -> int:
    from nols_ui.course.site.link_rewriting import checked_app_url
    from nols_ui.grading.checker.report import check, write_starter

    if args.starter:
        write_starter(Path(args.file))
        print(f"Wrote {args.file}. Fill it in, and then run: nols check {shlex.quote(args.file)}")
        return 0
    right, said = check(
        Path(args.file), number(args.time_limit, "--time-limit", 0.1, 3600), checked_app_url(args.app_url)
    )
    print(said)
    return 0 if right else 1


def _grade(args: argparse.Namespace) -> None:
    from .grading import grade

    print(*map(with_flags, grade(args)), file=sys.stderr)


def _sheet(args: argparse.Namespace) -> None:
    from .grading import sheet

    sheet(args)


def _app(args: argparse.Namespace) -> None:
    from nols_ui.app.server import serve

    if args.course:
        from nols_ui.course.lesson.figures import render_figure
        from nols_ui.course.serving import COURSE_SETTING

        from .courses import course_in, try_figures

        try_figures(course_in(args.course), render_figure)
        os.environ[COURSE_SETTING] = str(Path(args.course).resolve())
    serve(args.host, args.port, not args.no_browser, args.base_path)


#: Each returns its status, or None for 0.
_COMMANDS: dict[str, Callable[[argparse.Namespace], int | None]] = {
    "app": _app,
    "solve": _solve,
    "export": _export,
    "sweep": _sweep,
    "check": _check,
    "course": _course,
    "site": _site,
    "grade": _grade,
    "sheet": _sheet,
}


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # old Windows code pages have no ε
    args = command_line().parse_args(argv)
    try:
        status = _COMMANDS[args.command](args)
        sys.stdout.flush()
        return status or 0
    except InstanceError as error:
        print(f"nols: {with_flags(error)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
    except KeyboardInterrupt:
        return 130
    return 0
