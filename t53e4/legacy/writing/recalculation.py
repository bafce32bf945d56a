"""Checks a filled copy by its own formulas."""

from engine.core.findings import Finding, InputError, listed
from t53e4.compare.libreoffice import convert, find_libreoffice
from workbook_reader.grid import Book, address
from workbook_reader.opening import open_content


class FormulasFail(InputError):
    """The copy has error values that the old workbook has not."""


def recalculate(old: Book, filled: Book) -> list[Finding]:
    """Recalculates both in LibreOffice, with no macro. Raises FormulasFail."""
    if not any(cell.formula is not None for name in filled.sheet_names for cell in filled.sheet(name).cells.values()):
        return []
    why = "is not installed"
    try:
        find_libreoffice()
        why = "could not open the workbook"
        before, after = (_errors(open_content(each, old.file)) for each in convert([old.content, filled.content]))
    except InputError:
        message = f"LibreOffice {why}, so the copy was not recalculated. Look for error values when you open it."
        return [Finding("warning", "", message, "into_not_recalculated")]
    if new := [f"{where} ({error})" for where, error in after.items() if where not in before]:
        raise FormulasFail(
            old.file,
            f"The copy cannot be calculated: with this plant, its formulas give errors at {listed(new)}. See "
            "which inputs they use: one may be blank. Nothing was written.",
        )
    if after:
        message = f"Recalculated in LibreOffice, the copy has errors at {listed(list(after))}, as the old workbook has."
        return [Finding("warning", next(iter(after)), f"{message} They may need the macro.", "into_old_errors")]
    return [Finding("note", "", "Recalculated in LibreOffice, the copy has no error value.", "into_recalculated")]


def _errors(book: Book) -> dict[str, str]:
    cells = ((name, at, cell) for name in book.sheet_names for at, cell in book.sheet(name).cells.items())
    return {address(name, at): cell.error for name, at, cell in cells if cell.error}
