"""`t53e4 inspect`."""

from pathlib import Path

import click

from t53e4.commands.shared import FILE, asking_for_password, json_option, map_option, print_json


@click.command("inspect")
@click.argument("book", type=FILE)
@map_option
@json_option
def command(book: Path, cell_map: Path | None, as_json: bool) -> None:
    """List each value found in BOOK with its cell, each default assumed, and each filled cell not used."""
    from t53e4.inspection import inspect
    from t53e4.legacy.display import print_inspection

    inspection = asking_for_password(lambda password: inspect(book, cell_map=cell_map, password=password))
    if as_json:
        print_json(inspection.to_dict())
    else:
        print_inspection(inspection)
