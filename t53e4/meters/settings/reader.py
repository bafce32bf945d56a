"""Settings from a TOML file and from `--flow` options."""

import tomllib
from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from os import PathLike
from pathlib import Path
from typing import Any

from engine.core.findings import Finding, InputError
from t53e4.meters.energy.air_handler import AIR_HANDLER_CODES
from t53e4.meters.files.columns import split_sum
from t53e4.meters.files.headings import find_unit
from t53e4.meters.settings import AirHandler, Flow, Settings, fuels, rules
from workbook_reader.parsing.encodings import decode_text

_SWITCHES = ("cumulative", "positive", "hold", "idle_gaps", "catch_up")
_NUMBERS = ("per", "rollover", "area", "scale", "density", "heat_capacity")
_YES_OR_NO = {"": True, "true": True, "yes": True, "false": False, "no": False}
_FLOW_FORM = 'Write it as "CODE=COLUMN:UNIT" or "CODE=COLUMN:UNIT:cumulative".'


def build_settings(
    file: str | PathLike[str] | None,
    flows: Iterable[str],
    options: Mapping[str, Any],
    defaults: Mapping[str, Any] | None = None,
) -> Settings:
    """The file's settings, with `flows` and every option that is not None laid over them, and `defaults` under them."""
    table = dict(defaults or {}) | (_read_toml(Path(file)) if file else {})
    table |= {k: v for k, v in options.items() if v is not None}
    flow_tables, air_table = table.pop("flows", {}), table.pop("air_handler", None)
    problems = [Finding("error", "", text) for text in rules.table_problems(table, rules.GENERAL_RULES)]
    contents = {key: table.pop(key) for key in fuels.SETTINGS if key in table}
    contents = {key: value for key, value in contents.items() if rules.GENERAL_RULES[key].accepts(value)}
    if not isinstance(flow_tables, Mapping):
        problems.append(Finding("error", "flows", "Write each flow as a table, such as [flows.Q1]."))
        flow_tables = {}
    flow_tables = {**flow_tables, **_flow_options(list(flows), flow_tables, problems)}
    built = [_flow(code, flow_tables, contents, problems) for code in flow_tables]
    air_handler = None if air_table is None else _air_handler(air_table, problems)
    if air_handler:
        clash = "The air handler yields this flow too. Remove one of the two."
        problems += [Finding("error", code, clash) for code in flow_tables if code in AIR_HANDLER_CODES]
    if "first_month" in table and "year" not in table:
        problems.append(Finding("error", "", "--first-month needs --year: the year in which that month lies."))
    if not problems:
        table |= {key: _several(table.get(key, ())) for key in ("pv", "use")}
        problems += _reference_problems([flow for flow in built if flow], table["pv"], table["use"])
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


def _flow_options(texts: list[str], others: Iterable[str], problems: list[Finding]) -> dict[str, dict[str, Any]]:
    tables: dict[str, dict[str, Any]] = {}
    codes = {*others, *(text.partition("=")[0].strip() for text in texts)}
    for text in texts:
        code, _, rest = (part.strip() for part in text.partition("="))
        # Read from the right, since column names may hold colons.
        parts, table = rest.split(":"), dict[str, Any]()
        while parts and ("=" in parts[-1] or parts[-1].strip().lower() in _SWITCHES):
            key, _, value = (part.strip() for part in parts.pop().partition("="))
            key = key.lower().replace("-", "_")
            if key == "where" and "=" in value:
                column, _, picked = (part.strip() for part in value.partition("="))
                table.setdefault(key, {}).setdefault(column, []).append(picked)
            elif key in _SWITCHES:
                table[key] = _YES_OR_NO.get(value.lower(), value)
            else:
                table[key] = _number_or_text(value) if key in _NUMBERS else value
        terms = split_sum(parts[0], any_minus=True) if len(parts) == 1 else []
        if code not in tables and terms and all(name in codes - {code} for _, name in terms):
            signed = {"add": [name for sign, name in terms if sign > 0], "subtract": [n for s, n in terms if s < 0]}
            tables[code] = table | {key: names for key, names in signed.items() if names}
        elif len(parts) > 2 and find_unit(parts[-2]) and not find_unit(parts[-1]):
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


def _several(value: Any) -> tuple[str, ...]:
    return tuple(map(str, value)) if isinstance(value, list | tuple) else (str(value),)


def _flow(code: str, tables: Mapping[str, Any], contents: Mapping[str, float], problems: list[Finding]) -> Flow | None:
    table = tables[code]
    is_nested = isinstance(table, Mapping) and table and all(isinstance(inner, Mapping) for inner in table.values())
    if is_nested and "where" not in table:
        dotted = f"{code}.{next(iter(table))}"
        problems.append(Finding("error", dotted, f'Put a code with dots in quotation marks: [flows."{dotted}"].'))
        return None
    flow = None
    is_derived = isinstance(table, Mapping) and "add" in table and "column" not in table
    if not (found := list(rules.table_problems(table, rules.FLOW_RULES, () if is_derived else ("column", "unit")))):
        given: dict[str, Any] = dict(table)
        given |= {key: _several(table.get(key, ())) for key in ("column", "add", "subtract")}
        given["where"] = {name: _several(texts) for name, texts in table.get("where", {}).items()}
        if is_derived:
            unused = sorted(table.keys() - {"add", "subtract", "positive"})
            found = [f"A flow made of other flows has no use for {', '.join(unused)}. Remove it."] if unused else []
        else:
            given["unit"] = find_unit(table["unit"]) or fuels.fuel_unit(table["unit"], contents)
            given["less_columns"] = tuple(name for name in given["subtract"] if name not in tables or name == code)
            given["subtract"] = tuple(name for name in given["subtract"] if name not in given["less_columns"])
        flow = Flow(code, **given)
        found = found if is_derived else list(rules.flow_problems(flow))
    problems += [Finding("error", code, text) for text in found]
    return flow


def _reference_problems(flows: list[Flow], pv: tuple[str, ...], use: tuple[str, ...]) -> list[Finding]:
    """Flows that are named but not given, or that are made of each other."""
    needs = {flow.code: (*flow.add, *flow.subtract) for flow in flows}
    problems = [
        Finding("error", where, f'There is no flow "{code}". The flows are {", ".join(needs) or "none"}.')
        for where, codes in (*needs.items(), ("pv", pv), ("use", use))
        for code in codes
        if code not in needs
    ]
    if bool(pv) != bool(use):
        problems.append(Finding("error", "", "Import and export need both --pv and --use. Give the other too."))
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        circle = " from ".join(error.args[1])
        problems.append(
            Finding("error", "", f"These flows are made of each other: {circle}. Give one of them a column.")
        )
    return problems


def _air_handler(table: Any, problems: list[Finding]) -> AirHandler | None:
    handler = None
    if not (found := list(rules.table_problems(table, rules.AIR_HANDLER_RULES, rules.AIR_HANDLER_COLUMNS))):
        handler = AirHandler(**table)
        found = list(rules.air_handler_problems(handler))
    problems += [Finding("error", "air_handler", text) for text in found]
    return handler
