"""Runs LibreOffice without a window, with a private profile that makes it recalculate on loading."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from engine.core.findings import InputError

_TIME_LIMIT_S = 600
# Left alone, LibreOffice trusts the stored results, and we would compare Python with itself.
_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>"""
_USUAL_PLACES = (
    Path(os.environ.get("PROGRAMFILES", "C:/Program Files"), "LibreOffice/program/soffice.exe"),
    Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"),
)


def find_libreoffice() -> str:
    """The path of the program. Raises InputError, with the way to install it, if there is none."""
    on_path = shutil.which("soffice") or shutil.which("libreoffice")
    program = on_path or next((str(path) for path in _USUAL_PLACES if path.exists()), None)
    if program is None:
        raise InputError(
            "",
            "LibreOffice is not installed. Install it from libreoffice.org (on Debian or Ubuntu: "
            "`apt-get install libreoffice-calc`), and put `soffice` on the PATH.",
        )
    return program


def make_profile(folder: Path) -> str:
    """Writes a profile that recalculates on loading, and returns the command line option that selects it."""
    (folder / "user").mkdir(parents=True, exist_ok=True)
    (folder / "user" / "registrymodifications.xcu").write_text(_RECALCULATE, encoding="utf-8")
    return f"-env:UserInstallation={folder.as_uri()}"


def convert(contents: Sequence[bytes], source: str = "xlsx", target: str = "xlsx") -> list[bytes]:
    """Each file, recalculated and saved again in the `target` format."""
    program = find_libreoffice()
    with tempfile.TemporaryDirectory(prefix="t53e4-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        files = [folder / f"book{number}.{source}" for number in range(len(contents))]
        for file, content in zip(files, contents, strict=True):
            file.write_bytes(content)
        options = [make_profile(folder / "profile"), "--headless", "--norestore", "--convert-to", target]
        try:
            command = [program, *options, "--outdir", str(folder / "out"), *map(str, files)]
            subprocess.run(command, capture_output=True, timeout=_TIME_LIMIT_S, check=False)
            return [(folder / "out" / f"{file.stem}.{target}").read_bytes() for file in files]
        except (OSError, subprocess.TimeoutExpired):
            raise InputError(
                "", "LibreOffice could not recalculate the workbook. Check that LibreOffice Calc is installed."
            ) from None
