"""The entry point of `nols`. Commands import what only they need when they run, so that the others start quickly."""

from __future__ import annotations

import argparse
import io
import os
import shlex
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from nols_core import InstanceError
from nols_core.errors import number

from .arguments import build_parser
from .instance_files import read_instance
from .output import with_flags
from .solving import run_export, run_solve, run_sweep

#: Exit statuses besides 0.
CHECK_FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130  # as shells report Ctrl+C


def _run_site(args: argparse.Namespace) -> None:
    from nols_ui.course.loading.references import with_default_name

    from .courses import load_course, make_site

    course = load_course(args.course)
    instances = []
    for file in args.files:
        try:
            instance = read_instance(file, args)
        except InstanceError as error:
            raise InstanceError(f"{file}: {error}") from None
        instances.append(with_default_name(file, instance))
    make_site(Path(args.output), course, instances, args.app_url)


def _run_course(args: argparse.Namespace) -> None:
    from .courses import new_course

    new_course(Path(args.folder))


def _run_check(args: argparse.Namespace) -> int:
    from nols_ui.course.site.link_rewriting import normalise_app_url
    from nols_ui.grading.checker.report import check_program, write_starter

    if args.starter:
        write_starter(Path(args.file))
        print(f"Wrote {args.file}. Fill it in, and then run: nols check {shlex.quote(args.file)}")
        return 0
    time_limit = number(args.time_limit, "--time-limit", 0.1, 3600)
    result = check_program(Path(args.file), time_limit, normalise_app_url(args.app_url))
    print(result.message)
    return 0 if result.passed else CHECK_FAILED


def _run_grade(args: argparse.Namespace) -> None:
    from .grading import grade

    print(*map(with_flags, grade(args)), file=sys.stderr)


def _run_sheet(args: argparse.Namespace) -> None:
    from .grading import write_student_sheet

    write_student_sheet(args)


def _run_app(args: argparse.Namespace) -> None:
    from nols_ui.app.server import serve

    if args.course:
        from nols_ui.course.lesson.figures import render_figure
        from nols_ui.course.serving import COURSE_SETTING

        from .courses import check_figures, load_course

        check_figures(load_course(args.course), render_figure)
        os.environ[COURSE_SETTING] = str(Path(args.course).resolve())
    serve(args.host, args.port, not args.no_browser, args.base_path)


#: Each returns its exit status, or None for 0.
_COMMANDS: dict[str, Callable[[argparse.Namespace], int | None]] = {
    "app": _run_app,
    "solve": run_solve,
    "export": run_export,
    "sweep": run_sweep,
    "check": _run_check,
    "course": _run_course,
    "site": _run_site,
    "grade": _run_grade,
    "sheet": _run_sheet,
}


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command that the arguments name, and returns its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # old Windows code pages have no ε
    args = build_parser().parse_args(argv)
    try:
        status = _COMMANDS[args.command](args)
        sys.stdout.flush()
        return status or 0
    except InstanceError as error:
        print(f"nols: {with_flags(error)}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails again
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0
