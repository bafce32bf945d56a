"""The other programs, on the same workbook. Each must give the engine's result, or its time does not count."""

import math
import os
import subprocess
import sys
import time
from pathlib import Path

import formualizer

import t53e4
from benchmarks.measuring import median_seconds
from t53e4.compare.evaluators import recalculated
from t53e4.compare.libreoffice import find_libreoffice, make_profile
from workbook_builder.assembly import layout_of
from workbook_builder.formulas import letters
from workbook_reader.opening import open_book

_JULY_VALUES = [3800.0 + step for step in range(21)]
_CHANGED, _RESULT, _JULY = "input:CS.C2", "specific:CR", 6


def _cell(key: str, step: int = 0) -> tuple[str, int, int]:
    layout = layout_of("t53")
    sheet, row, column = layout.places[layout.model.named[key]]
    return sheet, row + 1, column + step + 1


def _address(key: str, step: int = 0) -> str:
    sheet, row, column = _cell(key, step)
    return f"{sheet}!{letters(column - 1)}{row}"


def _check(book: Path, found: object, changed: bool) -> None:
    project = t53e4.load(book)
    if changed:
        months = list(project.values["CS.C2"][:12])
        months[_JULY] = _JULY_VALUES[-1]
        project = project.with_flows({"CS.C2": months})
    if not math.isclose(float(found), t53e4.evaluate(project).specific["CR"], rel_tol=1e-9):
        raise RuntimeError(f"The other program gave {found}, which is not the engine's result.")


def cold_libreoffice_command(book: Path) -> list[str]:
    """The command to start, load, recalculate and write one sheet as CSV, with a profile that exists already."""
    options = [make_profile(book.parent / "profile"), "--headless", "--convert-to", "csv", "--outdir", str(book.parent)]
    return [find_libreoffice(), *options, str(book)]


def libreoffice_warm(book: Path) -> float | None:
    program = Path(find_libreoffice()).resolve()
    pythons = [
        sys.executable,
        "/usr/bin/python3",
        str(program.with_name("python")),
        str(program.with_name("python.exe")),
    ]
    python = next(
        (
            each
            for each in pythons
            if Path(each).exists() and not subprocess.run([each, "-c", "import uno"], capture_output=True).returncode
        ),
        None,
    )
    if python is None:
        return None
    pipe = f"t53e4_{os.getpid()}"
    with subprocess.Popen(
        [program, make_profile(book.parent / "profile"), "--headless", f"--accept=pipe,name={pipe};urp;"]
    ) as office:
        script = Path(__file__).with_name("warm_libreoffice.py")
        command = [python, script, pipe, book, _address(_CHANGED, _JULY), _address(_RESULT), *map(str, _JULY_VALUES)]
        try:
            seconds, result = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
            office.wait(30)
        finally:
            office.terminate()
    _check(book, result, changed=True)
    return float(seconds)


def formualizer_cold_and_warm(book: Path) -> tuple[float, float]:
    content = book.read_bytes()
    cold = median_seconds(lambda: formualizer.load_workbook_bytes(content).evaluate_all())
    workbook, values = formualizer.load_workbook_bytes(content), iter(_JULY_VALUES)
    workbook.evaluate_all()

    def change() -> None:
        workbook.set_value(*_cell(_CHANGED, _JULY), next(values))
        workbook.evaluate_cell(*_cell(_RESULT))

    warm = median_seconds(change, len(_JULY_VALUES) - 1)
    _check(book, workbook.get_value(*_cell(_RESULT)), changed=True)
    return cold, warm


def formulas_cold(book: Path) -> float:
    started = time.perf_counter()
    result = recalculated(open_book(book), "formulas", {})(*_cell(_RESULT))
    seconds = time.perf_counter() - started
    _check(book, result, changed=False)
    return seconds
