"""Opens a spreadsheet of any format, told by its content. Every failure is an InputError with a remedy."""

import stat
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path, PureWindowsPath
from typing import Any

from engine.core.findings import InputError
from workbook_reader import limits
from workbook_reader.formats import xlsx
from workbook_reader.formats.office_parts import linked_part, links
from workbook_reader.formats.package import Package
from workbook_reader.grid import Book, Position
from workbook_reader.passwords import PasswordNeeded, decrypt

__all__ = ["PasswordNeeded", "looks_like_spreadsheet", "open_book", "open_content", "read_file"]

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_USE_A_WORKBOOK = "Use the workbook itself, saved as .xlsx, .xlsm, .xls, .xlsb or .ods."
_SENSITIVITY_LABEL = (
    "The workbook is locked by a sensitivity label or by rights management, which only Office can open. "
    "Ask the sender for a copy with a label that does not encrypt (in Excel: Home > Sensitivity)."
)
_APPLE_NUMBERS = "This is an Apple Numbers or iWork document. In Numbers, choose File > Export To > Excel."


def looks_like_spreadsheet(head: bytes) -> bool:
    """Whether the first 8 bytes or more are those of a container that spreadsheets come in."""
    return head.startswith((_ZIP, _COMPOUND))


def open_book(path: Path, password: str | None = None) -> Book:
    """The spreadsheet in this file."""
    return open_content(read_file(path), str(path), password)


def open_content(content: bytes, file: str, password: str | None = None) -> Book:
    """The spreadsheet in these bytes. `file` names it in messages."""
    limits.check_size(file, "The file", len(content), limits.MAX_FILE_BYTES)
    if not looks_like_spreadsheet(content):
        raise InputError(file, _why_no_spreadsheet(content, file))
    with _reporting_damage(file, "The file"):
        book = _open_zip(content, file) if content.startswith(_ZIP) else _open_compound(content, file, password)
    if not book.sheet_names:
        raise InputError(file, "The workbook has no worksheet. Use the workbook that holds the data.")

    def parse(parser: Callable[..., Any], name: str, *more: object) -> Any:
        if name not in book.sheet_names:
            raise InputError(file, f'There is no sheet "{name}". The sheets are: {", ".join(book.sheet_names)}.')
        with _reporting_damage(file, f'The sheet "{name}"'):
            return parser(name, *more)

    def comments(name: str) -> Mapping[Position, str]:
        with _reporting_damage(file, f'A comment on the sheet "{name}"'):
            return book.comments(name)

    scan_sheet = partial(parse, book.scan_sheet)
    return replace(book, parse_sheet=partial(parse, book.parse_sheet), scan_sheet=scan_sheet, comments=comments)


def read_file(path: Path) -> bytes:
    """The bytes of any input file, within the size limit."""
    file = str(path)
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            folder = "This is a folder. Name a file in it."
            raise InputError(file, _APPLE_NUMBERS if path.suffix == ".numbers" else folder)
        limits.check_size(file, "The file", status.st_size, limits.MAX_FILE_BYTES)
        with path.open("rb") as stream:
            content = stream.read(status.st_size or limits.MAX_FILE_BYTES + 1)  # a pipe states no size
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(file, "There is no such file. Check the name and the folder.") from None
    except OSError as error:
        remedy = "Check that you may read it, and close any program that has it open."
        raise InputError(file, f"The file cannot be read ({error.strerror}). {remedy}") from error
    limits.check_size(file, "The file", len(content), limits.MAX_FILE_BYTES)
    return content


def _open_zip(content: bytes, file: str) -> Book:
    package = Package(content, file)
    main_part = linked_part(links(package), "officeDocument") or ""
    folder = main_part.lstrip("/").partition("/")[0]
    if folder in ("word", "ppt"):
        kind = "a Word document" if folder == "word" else "a PowerPoint presentation"
        raise InputError(file, f"This is {kind}, not a spreadsheet. {_USE_A_WORKBOOK}")
    if main_part.endswith(".bin"):
        from workbook_reader.formats import xlsb

        return xlsb.read_book(package, main_part)
    if main_part:
        return xlsx.read_book(package, main_part)
    if "mimetype" in package and b"opendocument.spreadsheet" in package.read("mimetype"):
        from workbook_reader.formats import ods

        return ods.read_book(package)
    if any(part.endswith((".iwa", ".numbers/index.zip")) for part in package):
        raise InputError(file, _APPLE_NUMBERS)
    if "xl/workbook.xml" in package:
        raise ValueError("the package does not name its workbook")
    raise InputError(file, f"This is a zip archive or another kind of document, not a spreadsheet. {_USE_A_WORKBOOK}")


def _open_compound(content: bytes, file: str, password: str | None) -> Book:
    from workbook_reader.formats import xls
    from workbook_reader.formats.compound import CompoundFile

    compound = CompoundFile(content)
    if "EncryptedPackage" in compound:
        if "EncryptionInfo" not in compound:
            raise InputError(file, _SENSITIVITY_LABEL)
        compound.read("EncryptedPackage")  # report a cut-off file before asking for its password
        return _open_zip(decrypt(content, file, password), file)
    name = next((name for name in ("Workbook", "Book") if name in compound), None)
    if name is None:
        kind = "a Word document" if "WordDocument" in compound else "a damaged workbook or another Office document"
        raise InputError(file, f"This is {kind}. {_USE_A_WORKBOOK}")
    stream = compound.read(name)
    if xls.is_encrypted(stream):
        content = decrypt(content, file, password)
        stream = CompoundFile(content).read(name)
    return xls.read_book(stream, content, file, compound.custom_properties())


def _why_no_spreadsheet(content: bytes, file: str) -> str:
    # PureWindowsPath splits at either kind of slash.
    if PureWindowsPath(file).name.startswith(("~$", ".~lock.")):
        return "This is the lock file of an open workbook. Use the workbook itself, whose name has no ~ in front."
    if not content:
        return "The file is empty. Copy or download it again."
    if b"%PDF-" in content[:1024]:
        return f"This is a PDF, not a spreadsheet. {_USE_A_WORKBOOK}"
    if content[:1024].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        return "This is a web page or an XML file. If it shows the data, open it and save it as .xlsx."
    return f"This is not a spreadsheet, or it is damaged. {_USE_A_WORKBOOK}"


@contextmanager
def _reporting_damage(file: str, subject: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # on damaged bytes, the parsers raise nearly every kind there is
        remedy = "Ask for a new copy, or open it in Excel or LibreOffice and save it again."
        raise InputError(file, f"{subject} is damaged or cut off. {remedy}") from error
