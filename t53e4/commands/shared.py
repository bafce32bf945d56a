"""Options and steps that several commands have."""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

T = TypeVar("T")
FILE = click.Path(path_type=Path, readable=False)
json_option = click.option("--json", "as_json", is_flag=True, help="Print only JSON.")
map_option = click.option(
    "--map", "cell_map", metavar="FILE", type=FILE, help="Pin inputs to cells, for a layout that is not recognised."
)
equations_option = click.option(
    "--equations",
    type=click.Choice(["mended", "printed"], case_sensitive=False),
    help="Overrides the plant's own setting.",
)
csv_style_option = click.option(
    "--csv-style",
    type=click.Choice(["comma", "semicolon"], case_sensitive=False),
    default="comma",
    show_default=True,
    help="For a .csv output. semicolon writes 0,25;1,5, as Excel expects where the decimal mark is a comma.",
)
jobs_option = click.option("--jobs", type=click.IntRange(1, 61), help="How many cores to use.  [default: all]")
figure_option = click.option(
    "--figure", "figures", multiple=True, metavar="KEY", help="A figure to follow.  [default: savings, cost ratio, NPV]"
)
set_option = click.option(
    "--set",
    "scope",
    type=click.Choice(["standard", "specific"], case_sensitive=False),
    default="specific",
    show_default=True,
    help="The factor set. The specific one has the plant's own prices and reference.",
)


def print_json(document: object) -> None:
    click.echo(json.dumps(document, allow_nan=False))


def asking_for_password(read: Callable[[str | None], T]) -> T:
    """Reads a file, and asks for its password if it has one and someone is there to type it."""
    from workbook_reader.opening import PasswordNeeded

    try:
        return read(None)
    except PasswordNeeded as needed:
        if not sys.stdin.isatty():
            raise
        return read(click.prompt(f"Password for {needed.file}", hide_input=True, err=True))


def say_written(path: Path) -> None:
    click.echo(f"Wrote {path}", err=True)
