"""The commands and flags of `nols`."""

from __future__ import annotations

import argparse

from nols_core import ALGORITHMS
from nols_core.analysis.experiments import FAMILIES
from nols_core.colours import DEFAULT_COLOURS
from nols_core.readers.files import FORMATS
from nols_core.readers.source import COLUMN_ROLES
from nols_ui.common.links import LOCAL_APP
from nols_ui.grading.challenges import CHALLENGES

_FILE_OR_NAME = "a file, or the name of a gallery example such as greedy-trap"


def build_parser() -> argparse.ArgumentParser:
    """The parser of all commands. The flags that several commands share come first, as parent parsers."""
    parser = argparse.ArgumentParser(prog="nols", description="Explore non-oblivious local search.")
    commands = parser.add_subparsers(dest="command", required=True)

    file_flags = argparse.ArgumentParser(add_help=False)
    add = file_flags.add_argument
    add("--rank", type=int, metavar="K", help="constraint: any K elements")
    add("--groups", type=int, metavar="K", help="constraint: element j in group j mod K, one from each")
    add("--format", help=f"one of {', '.join(FORMATS)} (default: detected)")
    add("--encoding", help="the text encoding, such as cp1250 (default: detected)")
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark of a table (default: detected)")
    for role in COLUMN_ROLES:
        add(f"--{role}", metavar="NAME", help=f"the column of a table that holds the {role}s")
    add("--radius", type=float, metavar="R", help="for distances or coordinates: an element covers what is within R")
    # These were once unique prefixes of --rank, --point, --decimal and --groups, and scripts may use them.
    add("--ra", dest="rank", type=int, help=argparse.SUPPRESS)
    add("--d", dest="decimal", choices=[".", ","], help=argparse.SUPPRESS)
    add("--p", "--po", dest="point", help=argparse.SUPPRESS)
    add("--g", "--gr", "--gro", "--grou", dest="groups", type=int, help=argparse.SUPPRESS)

    variant_flags = argparse.ArgumentParser(add_help=False, parents=[file_flags])
    add = variant_flags.add_argument
    add("--seed", type=int, default=0, metavar="S")
    add("--polish", action="store_true", help="finish with swaps on f")
    add("--swap-size", type=int, default=1, metavar="K", help="exchange up to K elements at once (default: 1)")
    add(
        "--colours", type=int, default=DEFAULT_COLOURS, metavar="L", help="of buchbinder-feldman (default: %(default)s)"
    )

    run_flags = argparse.ArgumentParser(add_help=False, parents=[variant_flags])
    add = run_flags.add_argument
    add("file", metavar="FILE", help=f"the instance: {_FILE_OR_NAME}")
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

    course_flags = argparse.ArgumentParser(add_help=False)
    course_flags.add_argument(
        "--course", metavar="FOLDER", help="a folder from nols course (default: the built-in one)"
    )

    add = commands.add_parser("app", parents=[course_flags], help="start the app").add_argument
    add("--port", type=int, default=8501, metavar="N")
    add("--host", default="127.0.0.1", metavar="H", help="default: 127.0.0.1, this machine only")
    add("--base-path", default="", metavar="P", help="serve under /P, for a proxy that keeps the path")
    add("--no-browser", action="store_true")

    add = commands.add_parser("solve", parents=[run_flags], help="run one algorithm").add_argument
    add("--json", action="store_true")
    add("--bound", action="store_true", help="also print a bound on the optimum, and the share of it that is proven")

    add = commands.add_parser("export", parents=[run_flags], help="write the offline player, or the trace").add_argument
    add("-o", "--output", required=True, help="run.html for the player, or run.csv for the trace")

    add = commands.add_parser("sweep", parents=[variant_flags], help="ratios over curvatures, as CSV").add_argument
    add("file", nargs="?", metavar="FILE", help=f"blend this instance instead of drawing a family: {_FILE_OR_NAME}")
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

    warning = (
        "It runs the file in a child process, with your own rights. That is no sandbox: check only code you trust."
    )
    add = commands.add_parser("check", help="test your own Algorithm 1", description=warning).add_argument
    add("file", metavar="FILE", help="Python, with the functions potential and search")
    add("--starter", action="store_true", help="write FILE for you to fill in")
    add("--time-limit", type=float, default=10.0, metavar="SECONDS", help="for one small case (default: 10)")
    add("--app-url", default=LOCAL_APP, metavar="URL", help="for the links (default: %(default)s)")

    add = commands.add_parser("course", help="write the built-in course as a folder, to make it yours").add_argument
    add("folder", metavar="FOLDER")

    add = commands.add_parser(
        "site", parents=[file_flags, course_flags], help="write the course as static files"
    ).add_argument
    add("files", nargs="*", metavar="FILE", help=f"instances of your own, which each get a player: {_FILE_OR_NAME}")
    add("-o", "--output", required=True, metavar="FOLDER")
    add("--app-url", metavar="URL", help="where the app runs, for the links that need it")

    challenge_list = "\n".join(f"  {slug:<11}{challenge.task}" for slug, challenge in CHALLENGES.items())
    add = commands.add_parser(
        "grade",
        parents=[course_flags],
        help="mark a table of hand-ins",
        epilog=f"challenges:\n{challenge_list}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    ).add_argument
    add(
        "challenge", metavar="TASK", help="an assignment of the course; or a challenge, by its name below or its number"
    )
    add("file", metavar="FILE", help="CSV, TSV or xlsx, as a form or a course system exports it")
    add("--name", action="append", default=[], metavar="COLUMN", help="the title or number of a column of names")
    add("--link", metavar="COLUMN", help="the same for the links or hand-ins")
    add("--id", metavar="COLUMN", help="the same for an assignment's ids (default: all three are detected)")
    add("--encoding", help="the text encoding, such as cp1250 (default: detected)")
    add("-o", "--output", help="default: standard output")

    add = commands.add_parser("sheet", help="write one student's sheet of an assignment, or its key").add_argument
    add("assignment", metavar="ASSIGNMENT")
    add("id", metavar="ID", help="as the student enters it")
    add("--course", required=True, metavar="FOLDER")
    add("--key", action="store_true", help="the answers, with their working")
    add("-o", "--output", required=True, help="an HTML file, to print")
    return parser
