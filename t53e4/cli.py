"""The command line. Each command lives in `t53e4.commands`, and loads only when it is run."""

import atexit
import gc
import json
import os
from dataclasses import asdict
from importlib import import_module
from typing import Any

import click

from engine.core.findings import InputError
from engine.version import JSON_FORMAT, __version__
from t53e4.terminal import print_nearest_characters

UNUSABLE_INPUT, INTERRUPTED = 2, 130
_COMMANDS = {
    "serve": "Open a page in the browser that needs no commands.",
    "demo": "Write an example workbook and show its results.",
    "new": "Write a blank workbook or project file, or an example.",
    "run": "Calculate a plant, and convert between kinds of file.",
    "compare": "Prove that a workbook's formulas agree with the engine.",
    "report": "Write the owner's report on one plant, or on several.",
    "inspect": "List what is read from a workbook, and what is not.",
    "explain": "Show how one figure arises.",
    "meters": "Turn meter logs into monthly flows.",
    "cooling-hours": "Count the warm hours of a weather file.",
    "diff": "Set options or years side by side, with the inputs that differ.",
    "batch": "Assess many plants into one portfolio.",
    "sensitivity": "Show how the figures move with the inputs.",
    "risk": "Sample uncertain inputs, and show the spread.",
}


class _Commands(click.Group):
    def main(self, *args: Any, **settings: Any) -> Any:
        # On Windows, click would take every argument for a wildcard, and `-o plant[1].toml` would replace plant1.toml.
        settings["windows_expand_args"] = False
        return super().main(*args, **settings)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        module = f"t53e4.commands.{cmd_name.replace('-', '_')}"
        return import_module(module).command if cmd_name in _COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(_COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        wants_json = "--json" in ctx.args
        try:
            return super().invoke(ctx)
        except InputError as error:
            if wants_json:
                checks = [asdict(finding) for finding in error.findings]
                click.echo(json.dumps({"format": JSON_FORMAT, "file": error.file, "checks": checks}, indent=1))
            for finding in error.findings:
                for line in str(InputError(error.file, [finding])).splitlines():
                    click.echo(f"{finding.level.capitalize()}: {line}", err=True)
            ctx.exit(UNUSABLE_INPUT)
        except KeyboardInterrupt:
            click.echo("Stopped. No file is left half written.", err=True)
            ctx.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="t53e4")
def main() -> None:
    """Assess solar heating and cooling plants by the IEA SHC methods.

    Exit codes: 0 fine, 1 differences found, 2 unusable input.
    """
    print_nearest_characters()


def start() -> None:
    """The `t53e4` command. It owns its process, so it may tune it for a quick start and end."""
    # We do no linear algebra, and starting its threads takes longer than a calculation.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A method is a hundred thousand objects that live to the end. Searching them for garbage finds none.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    main()
