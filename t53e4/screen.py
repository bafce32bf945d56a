"""Prints tables and findings. rich is slow to load, so it comes in only where cells have to be wrapped."""

from __future__ import annotations

import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import click

from engine.core.findings import Finding

if TYPE_CHECKING:
    from rich.console import Console

_COLOURS = {"error": "red", "warning": "yellow"}
_PIPED_WIDTH = 120
_GAP = "   "
_ONE_COLUMN_EACH = re.compile(r"[ -~\xa0-\u024f\u2010-\u2027\u2070-\u20bf]*")  # Latin letters and signs


def console() -> Console:
    """The screen, which takes no text for markup."""
    from rich.console import Console

    screen = Console(markup=False, highlight=False, emoji=False)
    if not screen.is_terminal:
        screen.width = max(screen.width, _PIPED_WIDTH)
    return screen


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Iterable[int] = ()) -> None:
    """Prints rows under their headings. The `numeric` columns are set to the right."""
    lines, right = [headings, *([*row, *[""] * (len(headings) - len(row))] for row in rows)], set(numeric)
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    head, *body = (
        _GAP.join(cell.rjust(widths[n]) if n in right else cell.ljust(widths[n]) for n, cell in enumerate(line))
        for line in lines
    )
    room = shutil.get_terminal_size().columns - 1 if sys.stdout.isatty() else _PIPED_WIDTH
    if len(head) <= room and _ONE_COLUMN_EACH.fullmatch("".join([head, *body])):
        click.echo("\n".join([click.style(head, bold=True), "─" * len(head), *body]))
    else:
        _print_wrapped(headings, lines[1:], right)


def _print_wrapped(headings: Sequence[str], rows: Iterable[Sequence[str]], right: set[int]) -> None:
    from rich import box
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for index, heading in enumerate(headings):
        table.add_column(
            Text(heading), justify="right" if index in right else "left", no_wrap=index in right, overflow="fold"
        )
    for row in rows:
        table.add_row(*map(Text, row))
    console().print(table)


def print_findings(findings: Iterable[Finding]) -> None:
    """Prints each finding after its level."""
    for each in findings:
        level = click.style(f"{each.level.capitalize()}: ", fg=_COLOURS.get(each.level), dim=each.level == "note")
        click.echo(f"{level}{each}")
