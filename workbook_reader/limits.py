"""How much we are willing to read. Each limit is far above any real assessment workbook."""

from engine.core.findings import InputError

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 400 * MEGABYTE
MAX_INDEX_BYTES = 30 * MEGABYTE  # a part that is kept in memory whole, such as the styles or the shared texts
MAX_XLSB_SHEET_BYTES = 120 * MEGABYTE
MAX_CELLS = 1_000_000  # filled cells of one sheet, or of a whole .ods; formatting alone does not count

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

_REMEDY = "Copy the sheets that you need into a new workbook, and use that."


def check_size(file: str, what: str, size: int, limit: int) -> None:
    """Refuses `what` if its size in bytes is over the limit."""
    if size > limit:
        raise InputError(file, f"{what} is over the limit of {limit // MEGABYTE} MB. {_REMEDY}")


def check_cell_count(file: str, count: int) -> None:
    """Refuses a sheet with too many filled cells."""
    if count > MAX_CELLS:
        raise InputError(file, f"The number of filled cells is over the limit of {MAX_CELLS:,}. {_REMEDY}")
