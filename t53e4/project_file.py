"""The project file: a plant as TOML."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from engine.core.checking import errors_despite
from engine.core.declarations import PERIODS, Input, squeeze
from engine.core.evaluation import InputValue
from engine.core.findings import Finding, InputError
from engine.core.project import Project, accept, plain_text, project_key, unknown_key
from engine.languages import ENGLISH, language_code
from engine.methods import METHODS, model_of
from engine.version import PROJECT_FORMAT
from t53e4.meter_tables import read_meters
from t53e4.project_text import format_project, is_in_row, row_counts
from workbook_reader.native.identity import newer_format
from workbook_reader.parsing.encodings import decode_text

__all__ = ["MAX_PROJECT_BYTES", "format_project", "parse_project"]

MAX_PROJECT_BYTES = 1_000_000
_MOST_DOTS_IN_A_LINE = 2500  # the TOML parser's time grows with the square of a dotted key's length
_DEEPEST_KEY = 8
_MOST_UNKNOWN_KEYS_NAMED = 10  # finding the nearest known key is slow
_BOTH = {"months", "year"}
_Path = tuple[str, ...]


def parse_project(content: bytes, file: str) -> Project:
    """The plant in a project file. Raises InputError with every problem in it."""
    document = _document(content, file)
    method = _take_method(document, file)
    places, problems = read_meters(document) if method == "t53" else ({}, [])
    language = ENGLISH
    try:
        language = language_code(str(document.pop("language", ENGLISH)))
    except InputError as error:
        problems.append(Finding("error", "language", str(error)))
    return replace(_read_inputs(document, method, file, places, problems), language=language)


def _document(content: bytes, file: str) -> dict[str, object]:
    if len(content) > MAX_PROJECT_BYTES:
        raise InputError(
            file,
            f"This is no workbook, and it is over the limit of {MAX_PROJECT_BYTES // 1_000_000} MB for a project file. "
            "If it is a meter log, `t53e4 meters` turns it into monthly flows.",
        )
    text = decode_text(content, file)
    try:
        for number, line in enumerate(text.split("\n"), start=1):
            if line.count(".") > _MOST_DOTS_IN_A_LINE:
                raise ValueError(f"Too long (at line {number})")
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            file, f"This is neither a workbook nor a valid project file: {error}. Correct that line."
        ) from None
    if not document:
        raise InputError(file, "The project file holds no input. `t53e4 new plant.toml` writes one to fill in.")
    return document


def _take_method(document: dict[str, object], file: str) -> str:
    written, method = document.pop("format", PROJECT_FORMAT), squeeze(str(document.pop("method", "t53")))
    if not isinstance(written, int) or isinstance(written, bool) or written < 1:
        raise InputError(
            file, [Finding("error", "format", f"This is not a format number. Write `format = {PROJECT_FORMAT}`.")]
        )
    if written > PROJECT_FORMAT:
        raise InputError(file, newer_format(written, PROJECT_FORMAT))
    if method not in METHODS:
        raise InputError(
            file, [Finding("error", "method", f'"{method}" is not a method. Choose one of: {", ".join(METHODS)}.')]
        )
    return method


def _read_inputs(
    document: Mapping[str, object], method: str, file: str, places: Mapping[str, str], earlier: list[Finding]
) -> Project:
    """`places` holds where an input stood, if not under its key, and `earlier` the problems found so far."""
    model = model_of(method)
    fields = {_folded(field.path): field for field in model.inputs.values()}
    fields |= {_folded(("notes", code)): field for code, field in model.flows.items()}
    rows = {_folded(table): count for table, count in row_counts(model.inputs.values()).items()}
    values: dict[str, InputValue] = {}
    notes: dict[str, str] = {}
    problems = list(earlier)
    seen: set[str] = set()
    unreadable = set(model.inputs if earlier else ())
    unknown: list[_Path] = []
    for path, raw in _leaves(document, (), fields, rows):
        field, where = fields.get(_folded(path)), ".".join(path)
        if isinstance(raw, Finding):
            problems.append(raw)
            unreadable |= set(model.inputs)
            continue
        if field is None:
            unknown.append(path)
            continue
        messages = ["It is given twice. Keep one."] if _folded(path) in seen else []
        seen.add(_folded(path))
        if squeeze(path[0]) == "notes":
            try:
                notes[field.key] = plain_text(str(raw))
            except ValueError as problem:
                messages.append(str(problem))
        else:
            value, wrong = accept(field, raw)
            messages, where = messages + wrong, places.get(field.key) or project_key(field)
            if value is not None:
                values[field.key] = value
        problems += [Finding("error", where, message) for message in messages]
        unreadable |= {field.key} if messages else set()
    origins = {(key, step): place for key, place in places.items() for step in range(len(PERIODS.headings))}
    project = Project(method, values, {code: text for code, text in notes.items() if text}, file, origins)
    if problems or unknown:
        standing = errors_despite(project, model.inputs if unknown else unreadable)
        raise InputError(file, [*_unknown_keys(unknown, model.inputs), *problems, *standing])
    return project


def _folded(path: _Path) -> str:
    return squeeze(".".join(path))


def _leaves(
    table: Mapping[str, object], above: _Path, fields: Mapping[str, Input], rows: Mapping[str, int]
) -> Iterator[tuple[_Path, object]]:
    """Each value with its path, or a Finding in place of an array of tables that cannot be read."""
    for key, raw in table.items():
        path = (*above, key)
        field = fields.get(_folded(path))
        if _folded(path) in rows:
            yield from _rows(raw, path, fields, rows)
        # An unquoted flow code reads as nested tables: El.GD.System must not be taken for El.GD.
        elif isinstance(raw, dict) and len(path) < _DEEPEST_KEY and (field is None or not raw.keys() & _BOTH):
            yield from _leaves(raw, path, fields, rows)
        elif field is None and _folded((*path, "1")) in fields:
            for number, item in enumerate(raw if isinstance(raw, list) else [raw], start=1):
                yield (*path, str(number)), item
        else:
            yield path, raw


def _rows(
    raw: object, path: _Path, fields: Mapping[str, Input], rows: Mapping[str, int]
) -> Iterator[tuple[_Path, object]]:
    name, room = ".".join(path), rows[_folded(path)]
    if isinstance(raw, dict) and all(key.isdecimal() for key in raw):  # by number, as messages name them
        yield from _leaves(raw, path, fields, rows)
        return
    tables: list[Any] = raw if isinstance(raw, list) else [raw]
    if not all(isinstance(each, dict) for each in tables):
        yield path, Finding("error", name, f"Start each one with a line [[{name}]], and put its keys below that.")
        return
    if len(tables) > room:
        message = f"There are {len(tables)} tables [[{name}]], and room for {room}. Add some of them together."
        yield path, Finding("error", name, message)
    for number, table in enumerate(tables[:room], start=1):
        yield from _leaves(table, (*path, str(number)), fields, rows)


def _unknown_keys(paths: list[_Path], inputs: Mapping[str, Input]) -> Iterator[Finding]:
    for path in paths[:_MOST_UNKNOWN_KEYS_NAMED]:
        yield Finding("error", ".".join(path), _why_unknown(path, inputs))
    if rest := paths[_MOST_UNKNOWN_KEYS_NAMED:]:
        message = f"From here on, {len(rest):,} more keys are not known. `t53e4 new plant.toml` lists the known ones."
        yield Finding("error", ".".join(rest[0]), message)


def _why_unknown(path: _Path, inputs: Mapping[str, Input]) -> str:
    if path[-1].isdecimal() and ".".join((*path[:-1], "1")) in inputs:
        return "The method has no room for this store. Add its size to another."
    if squeeze(path[0]) in ("flows", "notes") and len(path) > 1:
        code = ".".join(path[1:])
        flows = [key for key, field in inputs.items() if field.path[0] == "flows"]
        if code in inputs and code not in flows:
            return f'"{code}" is no flow. Move it above the first [table].'
        return unknown_key(code, flows)
    in_row = [field.path[-1] for field in inputs.values() if is_in_row(field) and field.path[:-1] == path[:-1]]
    if in_row:
        in_row = [*in_row[:3], "readings", "amounts"] if path[0] == "meter" else in_row
        return f'"{path[-1]}" is not a key of [[{".".join(path[:-2])}]]. Its keys are: {", ".join(in_row)}.'
    known = {
        ".".join(field.path[:-2]) if is_in_row(field) else project_key(field).removesuffix(".1").removesuffix(".2")
        for field in inputs.values()
    }
    return unknown_key(".".join(path), known | {"format", "method", "language"})
