"""Writes a plant as the text of a project file."""

import json
from collections.abc import Iterable, Mapping
from itertools import groupby

from engine.core.declarations import PERIODS, Input
from engine.core.evaluation import InputValue
from engine.core.project import Project
from engine.languages import ENGLISH
from engine.version import PROJECT_FORMAT
from t53e4.meter_tables import written_numbers

_BLANK = '""'
_Path = tuple[str, ...]


def format_project(project: Project, *, with_blanks: bool = False) -> str:
    """A plant as TOML. With `with_blanks`, every input that is blank stands as a comment, for filling in."""
    model = project.model
    used = row_counts(model.inputs[key] for key in project.values)
    lines = [f"format = {PROJECT_FORMAT}", f'method = "{project.method}"']
    lines += [] if project.language == ENGLISH else [f'language = "{project.language}"']
    tables: dict[_Path, list[Input]] = {(): []}
    for field in model.inputs.values():
        if is_in_row(field):
            # An empty row before a filled one is kept, so that each row keeps its number.
            if int(field.path[-2]) <= used.get(field.path[:-2], int(with_blanks)):
                tables.setdefault(field.path[:-1], []).extend([field] * (with_blanks or field.key in project.values))
        elif with_blanks or field.key in project.values or (_is_listed(field) and _siblings_given(field, project)):
            tables.setdefault(field.path[: -2 if _is_listed(field) else -1], []).append(field)
    for table, fields in sorted(tables.items(), key=lambda item: item[0][:1] in (("x1",), ("x2",), ("curves",))):
        if table:
            lines += ["", _heading(table, row_counts(model.inputs.values()) if with_blanks else {})]
        keyed = {
            name: _line(name, list(group), project)
            for name, group in groupby(fields, key=lambda field: field.path[len(table)])
        }
        lines += (_meter_lines(keyed, ".".join(table), project) if table[:1] == ("meter",) else keyed).values()
    if project.notes:
        lines += ["", "[notes]", *(f"{_text(code)} = {_text(note)}" for code, note in project.notes.items())]
    return "\n".join(lines) + "\n"


def is_in_row(field: Input) -> bool:
    """Whether this input is in an array of tables: ("meter", "3", "name") is `name` in the third `[[meter]]`."""
    return len(field.path) > 2 and field.path[-2].isdecimal()


def row_counts(fields: Iterable[Input]) -> dict[_Path, int]:
    """For each array of tables, the number of the last row that one of these inputs is in."""
    counts: dict[_Path, int] = {}
    for field in filter(is_in_row, fields):
        counts[field.path[:-2]] = max(counts.get(field.path[:-2], 0), int(field.path[-2]))
    return counts


def _heading(table: _Path, room: Mapping[_Path, int]) -> str:
    if table == ("flows",):
        return '[flows]  # twelve months from January ("" for a blank), or one number for the year'
    if not table[-1].isdecimal():
        return f"[{'.'.join(table)}]"
    remark = f"  # repeat this table for each one, up to {room[table[:-1]]}" if room and table[-1] == "1" else ""
    return f"[[{'.'.join(table[:-1])}]]{remark}"


def _meter_lines(keyed: dict[str, str], meter: str, project: Project) -> dict[str, str]:
    if "flow" in keyed and f"{meter}.flow" not in project.values:
        keyed["flow"] = '# flow =   # What it measures: a code from [flows], such as "HD.System"'
    others = {name: line for name, line in keyed.items() if name not in ("kind", "values")}
    if written := written_numbers(project.values, meter):
        key, numbers = written
        return others | {key: f"{key} = {_list(numbers) if isinstance(numbers, list) else _single(numbers)}"}
    if "values" in keyed and not {f"{meter}.kind", f"{meter}.values"} & project.values.keys():
        return others | {
            "readings": "# readings =   # 13, from the start of the first month to the end of the last",
            "amounts": "# amounts =   # or 12 from the first month, or one number for the year",
        }
    return keyed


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
