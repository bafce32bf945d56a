"""Text files: their encoding, and tables with a separator."""

import codecs
import csv
import re
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import PurePath

from engine.core.findings import Finding, InputError
from workbook_reader import limits
from workbook_reader.grid import Cell, Position, Sheet
from workbook_reader.parsing.numbers import looks_like_number

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x1f]")
_SEPARATORS = "\t;|,"  # the comma comes last, since it is also a decimal mark
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[ \t;,]*(?=\n|$)', re.IGNORECASE)
_UNSPLIT_NUMBER = re.compile(r"[\t;|][ \"]*-?[0-9]|[0-9][ \"]*[\t;|]")
_SAMPLE_ROWS = 200
_END = "\x00"  # cannot occur in decoded text


def decode_text(content: bytes, file: str) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252, with "\\n" line ends."""
    for encoding in likely_encodings(content):
        try:
            text = content.decode(encoding).removesuffix("\x1a")  # the end-of-file mark of old loggers
        except UnicodeDecodeError:
            continue
        if not _CONTROL_CHARACTER.search(text) and not text.startswith("%PDF-"):
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(file, "This is not a text file, or it is damaged. Save it again as UTF-8 text.")


def likely_encodings(content: bytes) -> tuple[str, ...]:
    """The encodings to try for a file that begins with `content`, the likeliest first."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return (encoding,)
    # In UTF-16, every other byte of Latin text is zero. In a logger's unwritten block, both are.
    head = content[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 8:
        return ("utf-16-le",) if odd > even else ("utf-16-be",)
    # Only the first line that is not ASCII decides: rubbish further down says nothing about the headings.
    first = re.search(rb"[\x80-\xff][^\r\n]*", content)
    try:
        codecs.getincrementaldecoder("utf-8")().decode(first[0] + content[first.end() :][:1] if first else b"")
    except UnicodeDecodeError:
        return ("cp1252",)
    return ("utf-8", "cp1252")


def read_delimited(content: bytes, file: str) -> Sheet:
    """A CSV or similar table as stripped texts. Title lines and a `sep=` line count as rows."""
    limits.check_size(file, "The file", len(content), limits.MAX_FILE_BYTES)
    text = decode_text(content, file)
    declared = _DECLARED_SEPARATOR.match(text)
    text = text[declared.end() :] if declared else text
    cells: dict[Position, Cell] = {}
    try:
        separator = declared[1] if declared else _find_separator(text)
        if text.count(separator) + text.count("\n") >= limits.MAX_CELLS:
            _check_field_count(text, separator, file)
        if separator == ",":
            _refuse_split_decimals(text, file)
        for row, fields in enumerate(_rows(text, separator), start=1):
            if fields and _END in fields[-1]:
                problem = 'A quotation mark (") is opened and never closed. Close it or remove it.'
                raise InputError(file, [Finding("error", f"line {row}", problem)])
            cells.update(((row, column), Cell(f.strip())) for column, f in enumerate(fields, start=1) if f.strip())
    except csv.Error as error:
        raise InputError(file, 'This is not a readable table. Look for a quotation mark (") left open.') from error
    if not cells:
        raise InputError(file, "The file is empty. Export the table again.")
    return Sheet(PurePath(file).name, cells)


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    """The rows. An unclosed quotation swallows the end mark, and so gives itself away."""
    lines = (line[0] for line in re.finditer(r".*\n|.+", text))  # one at a time, to spare memory
    rows = csv.reader(chain(lines, [_END]), delimiter=separator, skipinitialspace=True)
    return (fields for fields in rows if fields != [_END])


def _check_field_count(text: str, separator: str, file: str) -> None:
    count = 0
    for fields in _rows(text, separator):
        count += len(fields) - fields.count("")
        limits.check_cell_count(file, count)


def _find_separator(text: str) -> str:
    """The separator that sets the most numbers free; in a table of words, the one that splits the most rows."""
    sample = text[:100_000]
    if _is_one_column_of_numbers(sample):
        return "\t"

    def merit(separator: str) -> tuple[int, int]:
        rows = [fields for fields in islice(_rows(sample, separator), _SAMPLE_ROWS) if len(fields) > 1]
        clean_rows = (fields for fields in rows if not any(_UNSPLIT_NUMBER.search(f.strip()) for f in fields))
        numbers = sum(looks_like_number(field) for fields in clean_rows for field in fields)
        return numbers, 0 if numbers else len(rows)

    return max(_SEPARATORS, key=merit)


def _is_one_column_of_numbers(sample: str) -> bool:
    """True for lines such as "1,5" under a heading that has no separator."""
    lines = [line for line in sample.split("\n")[:_SAMPLE_ROWS] if line.strip("- ")]
    numeric = [looks_like_number(line) for line in lines]
    if True not in numeric:
        return False
    separated = [not set(line).isdisjoint(_SEPARATORS) and not looks_like_number(line) for line in lines]
    heading = max(numeric.index(True) - 1, 0)
    return not any(separated[heading:]) and sum(separated) < sum(numeric)


def _refuse_split_decimals(text: str, file: str) -> None:
    """Under the headings `month,heat`, the row `Jan,1,5` must not be read as 1."""
    width = 0
    for row, fields in enumerate(_rows(text, ","), start=1):
        if len(fields) > 1 and not any(looks_like_number(field) for field in fields):
            width = max(width, len(fields))
        elif width < len(fields) < 2 * width + 1 and fields[-1].isdigit() and fields[-2][-1:].isdigit():
            problem = (
                "This row has more values than there are headings, so a comma may be part of a number. "
                "Export the table with semicolons, or give every column a heading."
            )
            raise InputError(file, [Finding("error", f"line {row}", problem)])
