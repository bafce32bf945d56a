"""`t53e4-app`: starts the page with a double click. It has no console, so it speaks through a message box."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress

import click

from engine.core.findings import InputError

_TITLE = "t53e4"
_WINDOWS_WARNING_IN_FRONT = 0x30 | 0x10000  # MB_ICONWARNING | MB_SETFOREGROUND
_UNUSABLE_INPUT = 2


@click.command("t53e4-app")
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="[default: any free port]")
def _command(port: int) -> None:
    """Open the t53e4 page in the browser. It ends with Quit, or half a minute after the page is closed."""
    from t53e4.web.server import open_in_browser, serve

    def announce(address: str) -> None:
        if not open_in_browser(address):
            tell_user(f"No browser could be started. Open this address in one:\n\n{address}")

    serve(port, announce, ends_with_page=True)


def main() -> None:
    """The `t53e4-app` command."""
    # Without a console these are None, and any library that prints would fail.
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        _command.main(standalone_mode=False)
    except click.ClickException as error:
        tell_user(error.format_message())
        sys.exit(_UNUSABLE_INPUT)
    except InputError as error:
        tell_user(str(error))
        sys.exit(_UNUSABLE_INPUT)
    except Exception as error:
        tell_user(f"t53e4 could not start ({error!r}). Install it again, and report this if it stays.")
        raise


def tell_user(message: str) -> None:
    """Shows the message in a box, with what this system has for that, and also on standard error."""
    print(message, file=sys.stderr, flush=True)
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, _TITLE, _WINDOWS_WARNING_IN_FRONT)
        return
    alert = ["-e", "on run texts", "-e", f'display alert "{_TITLE}" message (item 1 of texts)', "-e", "end run"]
    for program, *arguments in (
        ["osascript", *alert, message],
        ["zenity", "--warning", "--no-markup", "--title", _TITLE, "--text", message],
        ["kdialog", "--title", _TITLE, "--sorry", message],
    ):
        if found := shutil.which(program):
            subprocess.run([found, *arguments], capture_output=True, check=False)
            return
    with suppress(Exception):  # no Tk, or no screen
        from tkinter import Tk, messagebox

        Tk().withdraw()
        messagebox.showwarning(_TITLE, message)
