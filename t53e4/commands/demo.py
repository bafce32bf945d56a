"""`t53e4 demo`."""

from itertools import count
from pathlib import Path

import click

from t53e4.commands.shared import FILE, say_written


@click.command("demo")
@click.option("-o", "--output", type=FILE, help="The workbook to write.  [default: t53e4-demo.xlsx]")
def command(output: Path | None) -> None:
    """Write the filled form of an invented hotel with six meters, and show its results."""
    from t53e4.display import print_results
    from t53e4.results import evaluate
    from t53e4.storage import example, save

    project = example("hotel_six_meters")
    if output is None:
        # An earlier demo file may hold the user's own entries by now.
        names = (Path(f"t53e4-demo{f'-{number}' if number > 1 else ''}.xlsx") for number in count(1))
        output = next(name for name in names if not name.exists())
    save(project, output)
    print_results(evaluate(project))
    say_written(output)
    click.echo(f"Open it, change a reading on Meters, save it, and then try: t53e4 run {output}", err=True)
