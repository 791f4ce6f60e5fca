"""Reading the instance that a command names: a file, or an example of the gallery."""

from __future__ import annotations

import argparse
import os
import sys
from dataclasses import fields
from pathlib import Path

import nols_core
from nols_core import GALLERY, Instance, InstanceError
from nols_core.errors import suggestion
from nols_core.readers.files import read_file
from nols_core.readers.source import Options

from .output import with_flags

_GALLERY_FOLDER = Path(nols_core.__file__).parent / "gallery"


def instance_path(name: str) -> str:
    """The file that a FILE argument stands for. A gallery name means its example, unless a file has that name."""
    is_users_file = os.path.exists(name) and not os.path.isdir(name)  # a pipe counts too
    if name in GALLERY and not is_users_file:
        return str(_GALLERY_FOLDER / f"{name}.json")
    return name


def read_instance(name: str, args: argparse.Namespace) -> Instance:
    """Reads a FILE argument as the flags say, and prints the reader's notes and warnings to standard error."""
    # --group names a column, but with a number it is the released abbreviation of --groups.
    if args.group is not None and args.group.isdecimal() and args.groups is None and args.rank is None:
        args.groups = int(args.group)
        args.group = None
    path = instance_path(name)
    options = {option.name: getattr(args, option.name) for option in fields(Options)}
    try:
        reading = read_file(path, **options)
    except InstanceError as error:
        if os.path.exists(path):
            raise
        raise InstanceError(f"{error}{suggestion(name, GALLERY)}") from None

    notes = [reading.summary] if reading.summary else []
    notes += reading.remarks
    if reading.has_constraint and (args.rank is not None or args.groups is not None):
        notes.append("The option replaces the file's own constraint.")
    if notes:
        print(with_flags(" ".join(notes)), file=sys.stderr)
    for doubt in reading.warning_notes:
        print(with_flags(f"nols: warning: {doubt}"), file=sys.stderr)
    return reading.instance(args.rank, args.groups)
