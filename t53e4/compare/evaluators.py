"""Independent programs that recalculate a workbook's own formulas. Each loads only what it needs, to start early."""

import contextlib
import io
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from engine.core.findings import InputError
from t53e4.compare.preparing import Constants, for_recalculation
from workbook_reader.grid import Book, column_letters
from workbook_reader.opening import open_content

ValueAt = Callable[[str, int, int], object]  # by sheet, row and column from 1; an error is text such as "#N/A"

_STACK_BYTES = 255 << 20  # IronCalc recurses along each chain of formulas; Windows allows under 256 MiB


def stored_in(book: Book) -> ValueAt:
    """The results as the file holds them, with nothing recalculated."""

    def value(sheet: str, row: int, column: int) -> object:
        cell = book.sheet(sheet).cells.get((row, column))
        return None if cell is None else cell.error or cell.value

    return value


def _library(name: str, install: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        raise InputError(
            "", f"The evaluator {name} is not installed. Install it with `pip install {install}`."
        ) from None


def _formualizer(content: bytes) -> ValueAt:
    workbook = _library("formualizer", "formualizer").load_workbook_bytes(content)
    workbook.evaluate_all()

    def value(sheet: str, row: int, column: int) -> object:
        found = workbook.get_value(sheet, row, column)
        if isinstance(found, dict):
            return "#N/A" if found.get("kind") == "Na" else f"#{found.get('kind', 'ERROR')}!".upper()
        return found

    return value


def _ironcalc(content: bytes) -> ValueAt:
    library = _library("ironcalc", "ironcalc")
    with _as_file(content) as path:
        model = library.load_from_xlsx(str(path))
    model.evaluate()
    sheets = {properties["name"]: number for number, properties in enumerate(model.get_worksheets_properties())}
    return lambda sheet, row, column: model.get_cell_value(sheets[sheet], row, column)


@contextlib.contextmanager
def _as_file(content: bytes) -> Iterator[Path]:
    import tempfile

    with tempfile.TemporaryDirectory(prefix="t53e4-", ignore_cleanup_errors=True) as folder:
        path = Path(folder, "book.xlsx")
        path.write_bytes(content)
        yield path


def _libreoffice(content: bytes) -> ValueAt:
    from t53e4.compare.libreoffice import convert

    return stored_in(open_content(convert([content])[0], "the recalculated copy"))


def _formulas(content: bytes) -> ValueAt:
    library = _library("formulas", "formulas")
    library.get_functions()["HYPERLINK"] = lambda _target, text: text  # it lacks this one
    with _as_file(content) as path, contextlib.redirect_stderr(io.StringIO()):
        solution = library.ExcelModel().loads(str(path)).finish().calculate()

    def value(sheet: str, row: int, column: int) -> object:
        cell = solution.get(f"'[book.xlsx]{sheet.upper()}'!{column_letters(column)}{row}")
        found = None if cell is None else cell.value[0, 0]
        return (
            str(found)
            if isinstance(found, str)
            else found.item()
            if hasattr(found, "item") and found is not None
            else found
        )

    return value


_RECALCULATING = {
    "formualizer": _formualizer,
    "ironcalc": _ironcalc,
    "libreoffice": _libreoffice,
    "formulas": _formulas,
}
EVALUATORS = (*_RECALCULATING, "cached")


def _find_libreoffice() -> str:
    from t53e4.compare.libreoffice import find_libreoffice

    return find_libreoffice()


def default_evaluator() -> str:
    """The quickest evaluator that is installed. formualizer is not built for every processor."""
    for name in _RECALCULATING:
        with contextlib.suppress(InputError):
            if _find_libreoffice() if name == "libreoffice" else find_spec(name):
                return name
    raise InputError(
        "",
        "Nothing is installed that can recalculate a workbook. Install LibreOffice, or run `pip install formulas`. "
        "`--with cached` needs neither: it takes the results that were stored when the workbook was last saved.",
    )


def recalculated(book: Book, evaluator: str, constants: Constants) -> ValueAt:
    """Starts the evaluator beside our own work. The first value asked for waits for it."""
    copy = cache(partial(for_recalculation, book, constants))
    # A thread would wait for the interpreter after each small read. A failure here comes again there, and is reported.
    with contextlib.suppress(Exception):
        copy()
        if evaluator == "formualizer":
            import_module(evaluator)
    pool = ThreadPoolExecutor(1)
    usual = threading.stack_size(_STACK_BYTES)
    try:
        result = cache(pool.submit(_recalculate, book, evaluator, copy).result)
    finally:
        threading.stack_size(usual)
    pool.shutdown(wait=False)
    return lambda sheet, row, column: result()(sheet, row, column)


def _recalculate(book: Book, evaluator: str, copy: Callable[[], bytes]) -> ValueAt:
    try:
        return _RECALCULATING[evaluator](copy())
    except InputError:
        raise
    except Exception as error:  # each library has errors of its own
        message = f"{evaluator} cannot recalculate this workbook ({error}). Try --with libreoffice."
        raise InputError(book.file, message) from None
