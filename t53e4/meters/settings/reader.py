"""Settings from a TOML file and from `--flow` options."""

import tomllib
from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from engine.core.findings import Finding, InputError
from t53e4.meters.energy.air_handler import AIR_HANDLER_CODES
from t53e4.meters.files.headings import find_unit
from t53e4.meters.settings import AirHandler, Flow, Settings, rules
from workbook_reader.parsing.encodings import decode_text

_SWITCHES = ("cumulative", "positive")
_NUMBERS = ("rollover", "area", "scale", "density", "heat_capacity")
_FLOW_FORM = 'Write it as "CODE=COLUMN:UNIT" or "CODE=COLUMN:UNIT:cumulative".'


def build_settings(file: str | PathLike[str] | None, flows: Iterable[str], options: Mapping[str, Any]) -> Settings:
    """The file's settings, with `flows` and every option that is not None laid over them."""
    table = (_read_toml(Path(file)) if file else {}) | {k: v for k, v in options.items() if v is not None}
    flow_tables, air_table = table.pop("flows", {}), table.pop("air_handler", None)
    problems = [Finding("error", "", text) for text in rules.table_problems(table, rules.GENERAL_RULES)]
    if not isinstance(flow_tables, Mapping):
        problems.append(Finding("error", "flows", "Write each flow as a table, such as [flows.Q1]."))
        flow_tables = {}
    flow_tables = {**flow_tables, **_flow_options(flows, problems)}
    built = [_flow(code, flow_table, problems) for code, flow_table in flow_tables.items()]
    air_handler = None if air_table is None else _air_handler(air_table, problems)
    if air_handler:
        clash = "The air handler yields this flow too. Remove one of the two."
        problems += [Finding("error", code, clash) for code in flow_tables if code in AIR_HANDLER_CODES]
    if "first_month" in table and "year" not in table:
        problems.append(Finding("error", "", "--first-month needs --year: the year in which that month lies."))
    if problems:
        raise InputError(str(file or ""), problems)
    table["missing"] = tuple(table.get("missing", ()))
    return Settings(tuple(flow for flow in built if flow), air_handler, **table)


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(decode_text(path.read_bytes(), str(path)))
    except OSError as error:
        raise InputError(str(path), f"The settings cannot be read ({error.strerror}). Check the path.") from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(str(path), f"This is not valid TOML: {error}. Correct that line.") from error


def _flow_options(texts: Iterable[str], problems: list[Finding]) -> dict[str, dict[str, Any]]:
    tables: dict[str, dict[str, Any]] = {}
    for text in texts:
        code, _, rest = (part.strip() for part in text.partition("="))
        # Read from the right, since column names may hold colons.
        parts, table = rest.split(":"), dict[str, Any]()
        while parts and ("=" in parts[-1] or parts[-1].strip().lower() in _SWITCHES):
            key, equals, value = (part.strip() for part in parts.pop().partition("="))
            key = key.lower().replace("-", "_")
            table[key] = (_number_or_text(value) if key in _NUMBERS else value) if equals else True
        if len(parts) > 2 and find_unit(parts[-2]) and not find_unit(parts[-1]):
            problems.append(Finding("error", code, f'"{parts[-1]}" is not an option of a flow. {_FLOW_FORM}'))
        elif not code or len(parts) < 2:
            problems.append(Finding("error", f'--flow "{text}"', f"The code, column or unit is missing. {_FLOW_FORM}"))
        elif code in tables:
            problems.append(Finding("error", code, "This flow is given twice. Give each code once."))
        else:
            tables[code] = table | {"column": ":".join(parts[:-1]).strip(), "unit": parts[-1]}
    return tables


def _number_or_text(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _flow(code: str, table: Any, problems: list[Finding]) -> Flow | None:
    if isinstance(table, Mapping) and table and all(isinstance(inner, Mapping) for inner in table.values()):
        dotted = f"{code}.{next(iter(table))}"
        problems.append(Finding("error", dotted, f'Put a code with dots in quotation marks: [flows."{dotted}"].'))
        return None
    flow = None
    if not (found := list(rules.table_problems(table, rules.FLOW_RULES, ("column", "unit")))):
        flow = Flow(code, **{**table, "unit": find_unit(table["unit"])})
        found = list(rules.flow_problems(flow))
    problems += [Finding("error", code, text) for text in found]
    return flow


def _air_handler(table: Any, problems: list[Finding]) -> AirHandler | None:
    handler = None
    if not (found := list(rules.table_problems(table, rules.AIR_HANDLER_RULES, rules.AIR_HANDLER_COLUMNS))):
        handler = AirHandler(**table)
        found = list(rules.air_handler_problems(handler))
    problems += [Finding("error", "air_handler", text) for text in found]
    return handler
