"""Any log file as blocks of text lines, so that a large one is never in memory whole."""

import io
from collections.abc import Generator
from pathlib import Path

from engine.core.findings import InputError
from t53e4.meters.files.spreadsheet import sheet_lines
from t53e4.meters.settings import Settings
from t53e4.progress import Progress
from workbook_reader.opening import looks_like_spreadsheet
from workbook_reader.parsing.encodings import likely_encodings

BLOCK_CHARACTERS = 8_000_000
_HEAD_BYTES = 65_536


def line_blocks(path: Path, settings: Settings, progress: Progress) -> Generator[list[str], None, None]:
    """The lines of a text or spreadsheet log, some megabytes at a time."""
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
            encoding = settings.encoding or likely_encodings(head)[0]
            text = io.TextIOWrapper(raw, encoding, errors="replace", newline=newline)
            while lines := text.readlines(BLOCK_CHARACTERS):
                yield [line.rstrip("\r\n\x1a") for line in lines]
                progress(path.name, raw.tell() / max(size, 1))
    except OSError as error:
        raise InputError(str(path), f"The file cannot be read ({error.strerror}). Check the path.") from error
    except UnicodeError as error:
        raise InputError(str(path), f"The file is not in that encoding ({error}). Check --encoding.") from error
