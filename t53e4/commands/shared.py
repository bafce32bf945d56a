"""Options and steps that several commands have."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from t53e4.files import LOCK_FILES, matching_paths
from t53e4.terminal import someone_can_type


class _File(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        # The shells of Windows leave "~" to the program. Excel's lock files begin with "~$", and stay as they are.
        if isinstance(value, str) and value.startswith(("~/", f"~{os.sep}")):
            value = Path(value).expanduser()
        return super().convert(value, param, ctx)


T = TypeVar("T")
FILE = _File(path_type=Path, readable=False)
json_option = click.option("--json", "as_json", is_flag=True, help="Print only JSON.")
map_option = click.option(
    "--map",
    "cell_map",
    metavar="FILE",
    type=FILE,
    help="Teach the layout of an old workbook. `inspect --draft-map` drafts one.",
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
language_option = click.option(
    "--language", metavar="CODE", help="The language of the form or report: en, de, es, fr or it. The plant keeps it."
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


def expand_wildcards(_context: click.Context, _parameter: click.Parameter, names: tuple[Path, ...]) -> tuple[Path, ...]:
    """The `callback` of an argument that takes several files. A pattern that matches nothing stays, to be refused."""
    return tuple(
        path
        for name in names
        for path in [each for each in matching_paths(name) if not each.name.startswith(LOCK_FILES)] or [name]
    )


def print_json(document: object) -> None:
    """Prints the document as one line of strict JSON."""
    click.echo(json.dumps(document, allow_nan=False))


def asking_for_password(read: Callable[[str | None], T]) -> T:
    """Reads a file, and asks for its password if it has one and someone is there to type it."""
    from workbook_reader.opening import PasswordNeeded

    try:
        return read(None)
    except PasswordNeeded as needed:
        if not someone_can_type():
            raise
        return read(click.prompt(f"Password for {needed.file}", hide_input=True, err=True))


def say_written(path: Path) -> None:
    """Names an output on standard error, which keeps standard output free for results."""
    click.echo(f"Wrote {path}", err=True)
