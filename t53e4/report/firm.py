"""Who sends the report: a small file that a consultant writes once."""

import re
import tomllib
from dataclasses import dataclass, fields
from pathlib import Path

import click

from engine.core.findings import Finding, InputError
from engine.core.project import nearest, plain_text
from workbook_builder.styles import ACCENT
from workbook_reader.opening import read_file

FIRM_FILE = "firm.toml"
_PICTURES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@dataclass(frozen=True)
class Firm:
    """Each entry may be left out. `logo` and `template` are files."""

    name: str = ""
    address: str = ""
    author: str = ""
    colour: str = ACCENT
    logo: Path | None = None
    template: Path | None = None


def picture_type(content: bytes) -> str | None:
    """The media type of a PNG or JPEG picture, or None for anything else."""
    return next((kind for start, kind in _PICTURES.items() if content.startswith(start)), None)


def usual_firm_file() -> Path | None:
    """firm.toml in the current folder, or else in the user's folder for t53e4's settings."""
    places = (Path(FIRM_FILE), Path(click.get_app_dir("t53e4"), FIRM_FILE))
    return next((path for path in places if path.is_file()), None)


def read_firm(path: Path) -> Firm:
    """Raises InputError with every problem. The files that it names are looked for beside it."""
    content = read_file(path)
    try:
        given = tomllib.loads(_decoded(content))
    except tomllib.TOMLDecodeError as error:
        remedy = "Write each line as name = \"text\", and a Windows path in single quotes: 'C:\\logos\\ours.png'."
        raise InputError(str(path), f"The firm file cannot be read: {error}. {remedy}") from None
    entries, problems = {}, []
    for key, raw in given.items():
        try:
            entries[key] = _entry(key, raw, path.parent)
        except ValueError as problem:
            problems.append(Finding("error", key, str(problem)))
    if problems:
        raise InputError(str(path), problems)
    return Firm(**{key: value for key, value in entries.items() if value})  # type: ignore[arg-type]


def _decoded(content: bytes) -> str:
    """Notepad saves in any of these."""
    try:
        return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def _entry(key: str, raw: object, folder: Path) -> str | Path:
    known = [each.name for each in fields(Firm)]
    if key not in known:
        hint = f' Did you mean "{suggestion}"?' if (suggestion := nearest(key, known)) else ""
        raise ValueError(f'"{key}" is not a known key.{hint} The keys are: {", ".join(known)}.')
    if not isinstance(raw, str):
        raise ValueError(f"{raw!r} is not text. Put it in quotes.")
    text = plain_text(raw)
    if key == "colour" and text and not re.fullmatch("#[0-9A-Fa-f]{6}", text):
        raise ValueError(f'"{text}" is no colour. Write it like "{ACCENT}".')
    if key not in ("logo", "template") or not text:
        return text
    file = folder / Path(text).expanduser()
    if not file.is_file():
        raise ValueError(f"There is no file {file}. Give its path from the folder of the firm file.")
    if key == "logo" and not _is_picture(file):
        raise ValueError(f"{file.name} is no PNG or JPEG picture, or it is damaged. Save the logo as one.")
    return file


def _is_picture(file: Path) -> bool:
    from PIL import Image

    try:
        with Image.open(file, formats=("PNG", "JPEG")) as picture:
            picture.load()
    except (OSError, Image.DecompressionBombError):
        return False
    return True
