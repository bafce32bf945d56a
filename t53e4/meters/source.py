"""Any log file as blocks of text lines, so that a large one is never in memory whole."""

import codecs
import io
from collections.abc import Generator
from pathlib import Path

from engine.core.findings import InputError
from t53e4.meters.settings import Settings
from t53e4.meters.spreadsheet import sheet_lines
from t53e4.progress import Progress
from workbook_reader.opening import looks_like_spreadsheet

BLOCK_CHARACTERS = 8_000_000
_HEAD_BYTES = 65_536


def line_blocks(path: Path, settings: Settings, progress: Progress) -> Generator[list[str], None, None]:
    try:
        with path.open("rb") as raw:
            head = raw.read(_HEAD_BYTES)
            raw.seek(0)
            if looks_like_spreadsheet(head):
                progress(path.name, 0.0)
                yield sheet_lines(path, settings)
                progress(path.name, 1.0)
                return
            size = path.stat().st_size
            # A stray carriage return in a damaged line must not shift the line numbers.
            newline = "\n" if head.count(b"\n") * 2 > head.count(b"\r") else None
            text = io.TextIOWrapper(raw, settings.encoding or _encoding(head), errors="replace", newline=newline)
            while lines := text.readlines(BLOCK_CHARACTERS):
                yield [line.rstrip("\r\n\x1a") for line in lines]
                progress(path.name, raw.tell() / max(size, 1))
    except OSError as error:
        raise InputError(str(path), f"The file cannot be read ({error.strerror}). Check the path.") from error
    except UnicodeError as error:
        raise InputError(str(path), f"The file is not in that encoding ({error}). Check --encoding.") from error


def _encoding(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.9 * len(high_bytes) > 0 and head.count(0) < 0.6 * len(head):
            return encoding
    # Only the first line that is not ASCII decides: rubbish further down says nothing about the headings.
    try:
        next((line for line in head.splitlines() if not line.isascii()), b"").decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8-sig"
