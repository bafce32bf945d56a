"""`t53e4 inspect`."""

from functools import partial
from pathlib import Path

import click

from engine.core.findings import InputError
from engine.version import JSON_FORMAT
from t53e4.commands.shared import FILE, asking_for_password, json_option, map_option, print_json, say_written


@click.command("inspect")
@click.argument("book", type=FILE)
@map_option
@click.option("--draft-map", "draft", metavar="FILE", type=FILE, help="Draft a map for this old workbook's layout.")
@click.option("--layout-only", is_flag=True, help="Print only labels, lists and addresses, with none of the data.")
@click.option("--all", "shows_all", is_flag=True, help="List every value and default, month by month.")
@json_option
def command(
    book: Path, cell_map: Path | None, draft: Path | None, layout_only: bool, shows_all: bool, as_json: bool
) -> None:
    """Show how BOOK is read: what needs attention, then the values found and the defaults assumed."""
    asking_for_password(partial(_inspect, book, cell_map, draft, layout_only, shows_all, as_json))


def _inspect(
    book: Path,
    cell_map: Path | None,
    draft: Path | None,
    layout_only: bool,
    shows_all: bool,
    as_json: bool,
    password: str | None,
) -> None:
    from t53e4.files import write_atomically
    from t53e4.inspection import draft_map, inspect, layout_text
    from t53e4.inspection_display import print_inspection

    if draft:
        _check_draft(draft, book, cell_map)
        write_atomically(draft, draft_map(book, cell_map=cell_map, password=password).encode(), [book, cell_map or ""])
        say_written(draft)
    if layout_only and as_json:
        print_json({"format": JSON_FORMAT, "layout": layout_text(book, cell_map=cell_map, password=password)})
    elif layout_only:
        click.echo(layout_text(book, cell_map=cell_map, password=password), nl=False)
    elif as_json:
        print_json(inspect(book, cell_map=cell_map, password=password).to_dict())
    else:
        print_inspection(inspect(book, cell_map=cell_map, password=password), shows_all)


def _check_draft(draft: Path, book: Path, cell_map: Path | None) -> None:
    """A draft may replace an untouched draft, but not a map or project file that someone has worked on."""
    from t53e4.files import check_output

    check_output(draft, [book, cell_map or ""], [".toml"])
    lines = draft.read_text(encoding="utf-8", errors="replace").splitlines() if draft.is_file() else []
    if any(line.strip() and not line.startswith(("#", "[", "method =")) for line in lines):
        remedy = f"Choose another name. With --map {draft.name}, the new draft keeps its lines."
        raise InputError(str(draft), f"This file has lines of its own, which the draft would replace. {remedy}")
