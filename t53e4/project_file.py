"""The project file: a plant as TOML."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from engine.core.checking import errors_despite
from engine.core.declarations import PERIODS, Input, squeeze
from engine.core.evaluation import InputValue
from engine.core.findings import Finding, InputError
from engine.core.project import Project, accept, plain_text, project_key, unknown_key
from engine.methods import METHODS, model_of
from engine.version import PROJECT_FORMAT
from workbook_reader.native.identity import newer_format
from workbook_reader.parsing.encodings import decode_text

_BLANK = '""'
_Path = tuple[str, ...]


def parse_project(content: bytes, file: str) -> Project:
    try:
        document = tomllib.loads(decode_text(content, file))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(
            file, f"This is neither a workbook nor a valid project file: {error}. Correct that line."
        ) from None
    if not document:
        raise InputError(file, "The project file holds no input. `t53e4 new plant.toml` writes one to fill in.")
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

    model = model_of(method)
    fields = {_folded(field.path): field for field in model.inputs.values()}
    fields |= {_folded(("notes", code)): field for code, field in model.flows.items()}
    values: dict[str, InputValue] = {}
    notes: dict[str, str] = {}
    problems: list[Finding] = []
    seen: set[str] = set()
    unreadable: set[str] = set()
    for path, raw in _leaves(document, (), fields):
        field, where = fields.get(_folded(path)), ".".join(path)
        if field is None:
            problems.append(Finding("error", where, _why_unknown(path, model.inputs)))
            unreadable |= set(model.inputs)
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
            messages, where = messages + wrong, project_key(field)
            if value is not None:
                values[field.key] = value
        problems += [Finding("error", where, message) for message in messages]
        unreadable |= {field.key} if messages else set()
    project = replace(Project(method, values, file=file), notes={code: text for code, text in notes.items() if text})
    if problems:
        raise InputError(file, problems + errors_despite(project, unreadable))
    return project


def _folded(path: _Path) -> str:
    return squeeze(".".join(path))


def _leaves(table: Mapping[str, object], above: _Path, fields: Mapping[str, Input]) -> Iterator[tuple[_Path, object]]:
    for key, raw in table.items():
        path = (*above, key)
        field = fields.get(_folded(path))
        # An unquoted flow code reads as nested tables: El.GD.System must not be taken for El.GD.
        if isinstance(raw, dict) and (field is None or not raw.keys() & {"months", "year"}):
            yield from _leaves(raw, path, fields)
        elif field is None and _folded((*path, "1")) in fields:
            for number, item in enumerate(raw if isinstance(raw, list) else [raw], start=1):
                yield (*path, str(number)), item
        else:
            yield path, raw


def _why_unknown(path: _Path, inputs: Mapping[str, Input]) -> str:
    if path[-1].isdecimal() and ".".join((*path[:-1], "1")) in inputs:
        return "The method has no room for this store. Add its size to another."
    if squeeze(path[0]) in ("flows", "notes") and len(path) > 1:
        code = ".".join(path[1:])
        flows = [key for key, field in inputs.items() if field.path[0] == "flows"]
        if code in inputs and code not in flows:
            return f'"{code}" is no flow. Move it above the first [table].'
        return unknown_key(code, flows)
    known = {project_key(field).removesuffix(".1").removesuffix(".2") for field in inputs.values()}
    return unknown_key(".".join(path), known | {"format", "method"})


def format_project(project: Project, *, with_blanks: bool = False) -> str:
    """With `with_blanks`, every input that is blank stands as a comment, for filling in."""
    model = project.model
    lines = [f"format = {PROJECT_FORMAT}", f'method = "{project.method}"']
    tables: dict[_Path, list[Input]] = {(): []}
    for field in model.inputs.values():
        if with_blanks or field.key in project.values or (_is_listed(field) and _siblings_given(field, project)):
            tables.setdefault(field.path[: -2 if _is_listed(field) else -1], []).append(field)
    for table, fields in sorted(tables.items(), key=lambda item: item[0][:1] in (("x1",), ("x2",), ("curves",))):
        if table:
            remark = (
                '  # twelve months from January ("" for a blank), or one number for the year'
                if table == ("flows",)
                else ""
            )
            lines += ["", f"[{'.'.join(table)}]{remark}"]
        for name, group in groupby(fields, key=lambda field: field.path[len(table)]):
            lines.append(_line(name, list(group), project))
    if project.notes:
        lines += ["", "[notes]", *(f"{_text(code)} = {_text(note)}" for code, note in project.notes.items())]
    return "\n".join(lines) + "\n"


def _is_listed(field: Input) -> bool:
    return field.path[-1].isdecimal()


def _siblings_given(field: Input, project: Project) -> bool:
    return any(key.rpartition(".")[0] == field.key.rpartition(".")[0] for key in project.values)


def _line(name: str, fields: list[Input], project: Project) -> str:
    field, key = fields[0], name if name.replace("_", "").isalnum() and fields[0].path[0] != "flows" else _text(name)
    given = [project.values.get(each.key) for each in fields]
    if all(value is None for value in given):
        unit = f", {field.unit}" if field.unit not in ("", "-") else ""
        options = "true | false" if field.kind == "flag" else " | ".join(map(_text, field.choices))
        return f"# {key} =   # {field.label}{unit}{': ' if options else ''}{options}"
    return f"{key} = {_list(given, trim=True) if _is_listed(field) else _value(field, given[0])}"


def _value(field: Input, value: InputValue | None) -> str:
    if not isinstance(value, tuple):
        return _single(value)
    if field.axis is not PERIODS:
        return _list(list(value), trim=True)
    months, year = list(value[:12]), value[12]
    if all(month is None for month in months):
        return _single(year)
    return _list(months) if year is None else f"{{ months = {_list(months)}, year = {_single(year)} }}"


def _list(values: list[InputValue | None] | list[float | None], trim: bool = False) -> str:
    while trim and values[-1] is None:
        values = values[:-1]
    return f"[{', '.join(map(_single, values))}]"


def _single(value: InputValue | None) -> str:
    if value is None:
        return _BLANK
    if isinstance(value, bool):
        return str(value).lower()
    return _text(value) if isinstance(value, str) else repr(value).removesuffix(".0")


def _text(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
