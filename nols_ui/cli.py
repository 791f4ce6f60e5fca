"""The `nols` command."""

from __future__ import annotations

import argparse
import io
import json
import math
import os
import shlex
import sys
from collections.abc import Iterable, Sequence
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

from nols_core import ALGORITHMS, Family, Instance, InstanceError, Result, sweep
from nols_core.analysis.experiments import FAMILIES, grid, top_curvature
from nols_core.colours import USUAL_COLOURS
from nols_core.errors import braces
from nols_core.formats.files import FORMATS, read_file
from nols_core.formats.notes import respelt
from nols_core.formats.source import Options
from nols_core.optimum import find_optimum

from .downloads import SPREADSHEET_TEXT, outcome_lines, trace_lines
from .settings import Settings
from .words import num, promise, title_of


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="nols", description="Explore non-oblivious local search.")
    commands = parser.add_subparsers(dest="command", required=True)

    reading = argparse.ArgumentParser(add_help=False)
    add = reading.add_argument
    add("--rank", type=int, metavar="K", help="constraint: any K elements")
    add("--groups", type=int, metavar="K", help="constraint: element j in group j mod K, one from each")
    add("--format", help=f"one of {', '.join(FORMATS)} (default: detected)")
    add("--encoding", help="the text encoding, such as cp1250 (default: detected)")
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark of a table (default: detected)")
    for role in ("element", "point", "weight", "group"):
        add(f"--{role}", metavar="NAME", help=f"the column of a table that holds the {role}s")
    add("--radius", type=float, metavar="R", help="for distances or coordinates: an element covers what is within R")
    # These were once unique prefixes of --rank, --point and --groups, and scripts may use them.
    add("--ra", dest="rank", type=int, help=argparse.SUPPRESS)
    add("--p", "--po", dest="point", help=argparse.SUPPRESS)
    add("--g", "--gr", "--gro", "--grou", dest="groups", type=int, help=argparse.SUPPRESS)
    add("--seed", type=int, default=0, metavar="S")
    add("--polish", action="store_true", help="finish with swaps on f")
    add("--swap-size", type=int, default=1, metavar="K", help="exchange up to K elements at once (default: 1)")
    add("--colours", type=int, default=USUAL_COLOURS, metavar="L", help="of buchbinder-feldman (default: %(default)s)")

    running = argparse.ArgumentParser(add_help=False, parents=[reading])
    add = running.add_argument
    add("file", metavar="FILE")
    add("--algorithm", choices=ALGORITHMS, default="nols", metavar="A", help=f"{', '.join(ALGORITHMS)} (default: nols)")
    add("--c", type=float, help="the c given to the algorithm (default: the instance's curvature)")
    add("--epsilon", type=float, default=0.01, metavar="E", help="default: 0.01")
    add("--start", action="append", default=[], metavar="A,B", help="elements of the starting set")
    add("--samples", type=int, metavar="N", help="samples per estimate of g (default: the paper's N)")
    add("--sampling", action="store_true", help="run clean or unknown-curvature over sampled g")
    add("--alpha", type=float, default=1.0, help="sampling fails with chance O(n^-alpha) (default: 1)")
    add("--steps", type=int, default=30, help="steps of continuous greedy (default: 30)")
    add("--run", type=int, metavar="K", help="only inner run K, from 0, of clean or unknown-curvature")
    add("--time-limit", type=float, default=60.0, metavar="SECONDS", help="for HiGHS (default: 60)")

    add = commands.add_parser("app", help="start the app").add_argument
    add("--port", type=int, default=8501, metavar="N")
    add("--host", default="127.0.0.1", metavar="H", help="default: 127.0.0.1, this machine only")
    add("--base-path", default="", metavar="P", help="serve under /P, for a proxy that keeps the path")
    add("--no-browser", action="store_true")

    commands.add_parser("solve", parents=[running], help="run one algorithm").add_argument(
        "--json", action="store_true"
    )

    add = commands.add_parser("export", parents=[running], help="write the offline player, or the trace").add_argument
    add("-o", "--output", required=True, help="run.html for the player, or run.csv for the trace")

    add = commands.add_parser("sweep", parents=[reading], help="ratios over curvatures, as CSV").add_argument
    add("file", nargs="?", metavar="FILE", help="blend this instance instead of drawing a family")
    add("--family", choices=FAMILIES, default="coverage")
    add("--count", type=int, default=50, help="instances of a random family (default: 50)")
    add("--n", type=int, default=12, help="their elements (default: 12); --rank is their rank (default: 4)")
    add("--curvatures", type=int, default=21, help="evenly spaced, from 0 (default: 21)")
    add("--algorithms", nargs="+", choices=ALGORITHMS, default=["greedy", "oblivious", "nols"], metavar="A")
    add("--epsilon", nargs="+", type=float, default=[0.01], metavar="E")
    add("-o", "--output", help="default: standard output")
    # Released prefixes, which the options of the later algorithms would make ambiguous.
    add("--co", dest="count", type=int, help=argparse.SUPPRESS)
    add("--s", dest="seed", type=int, help=argparse.SUPPRESS)
    return parser


def _with_flags(message: object) -> str:
    return respelt(str(message), lambda option, value: f"--{option} {shlex.quote(value)}")


def _instance(args: argparse.Namespace) -> Instance:
    if args.group is not None and args.group.isdecimal() and args.groups is None and args.rank is None:
        args.groups, args.group = int(args.group), None  # the same for --group K
    reading = read_file(args.file, **{option.name: getattr(args, option.name) for option in fields(Options)})
    notes = [*filter(None, [reading.summary]), *reading.remarks]
    if reading.has_constraint and (args.rank is not None or args.groups is not None):
        notes.append("The option replaces the file's own constraint.")
    for line in filter(None, [" ".join(notes), *(f"nols: warning: {doubt}" for doubt in reading.doubts)]):
        print(_with_flags(line), file=sys.stderr)
    return reading.instance(args.rank, args.groups)


def _settings(args: argparse.Namespace, instance: Instance) -> Settings:
    start = [name for given in args.start for name in ([given] if given in instance.elements else given.split(","))]
    return Settings(
        args.algorithm,
        args.c,
        args.epsilon,
        tuple(start),
        args.seed,
        args.samples,
        args.sampling or args.samples is not None,
        args.run,
        args.alpha,
        args.steps,
        args.polish,
        args.swap_size,
        args.colours,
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


def _solve(args: argparse.Namespace) -> None:
    instance = _instance(args)
    settings = _settings(args, instance)
    result = settings.solve(instance, time_limit=args.time_limit)
    if args.json:
        print(json.dumps(_report(result)))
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
    if result.bound is not None:
        lines["bound"] = num(result.bound, 9)
    print(*(f"{key:<10}{value}" for key, value in lines.items()), promise(result.guarantee), sep="\n")


def _write(path: str, pieces: Iterable[str], source: str | None, encoding: str = "utf-8") -> None:
    try:
        if source and Path(path).exists() and Path(path).samefile(source):
            raise InstanceError(f"{path} is the input file; choose another name for the output.")
        with Path(path).open("w", encoding=encoding, newline="") as file:
            file.writelines(pieces)
    except OSError as error:
        raise InstanceError(f"Cannot write {path}: {error.strerror}.") from None


def _export(args: argparse.Namespace) -> None:
    from .work.jobs.dial import offline_player
    from .work.jobs.runs import story_for

    instance = _instance(args)
    settings, best = _settings(args, instance), find_optimum(instance.matroid, instance.objective, args.time_limit)
    if args.output.lower().endswith(".csv"):
        _write(args.output, trace_lines(story_for(instance, best, settings).run), args.file, SPREADSHEET_TEXT)
    else:
        _write(args.output, [offline_player(instance, best, "full", settings)], args.file)


def _sweep(args: argparse.Namespace) -> None:
    source: Instance | Family
    if args.file:
        source = _instance(args)
        name = title_of(source)
    else:
        source = Family(args.family, args.count, args.n, 4 if args.rank is None else args.rank, args.seed)
        name = args.family
    options = {name: getattr(args, name) for name in ("seed", "polish", "swap_size", "colours")}
    outcomes = sweep(source, grid(args.curvatures, top_curvature(source)), args.algorithms, args.epsilon, **options)
    lines = outcome_lines((name, outcome) for outcome in outcomes)
    if args.output:
        _write(args.output, lines, args.file)
    else:
        sys.stdout.writelines(lines)


def _app(args: argparse.Namespace) -> None:
    from .shell.server import serve

    serve(args.host, args.port, not args.no_browser, args.base_path)


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # old Windows code pages have no ε
    args = _parser().parse_args(argv)
    try:
        {"app": _app, "solve": _solve, "export": _export, "sweep": _sweep}[args.command](args)
        sys.stdout.flush()
    except InstanceError as error:
        print(f"nols: {_with_flags(error)}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
    except KeyboardInterrupt:
        return 130
    return 0
