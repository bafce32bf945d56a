"""From log files to monthly flows."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from engine.core.findings import Finding, InputError
from engine.version import JSON_FORMAT
from t53e4.meters.energy.air_handler import air_handler_months
from t53e4.meters.energy.flows import flow_months
from t53e4.meters.energy.monthly import Months
from t53e4.meters.files.columns import no_such_column
from t53e4.meters.files.table import Table, read_table
from t53e4.meters.settings import AirHandler, Flow, Settings
from t53e4.meters.time.dates import settle_order
from t53e4.meters.time.period import choose_period, shared_clock
from t53e4.meters.time.timeline import Log, place_rows
from t53e4.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class MeterResult:
    """Every list runs from January to December."""

    flows: dict[str, list[float | None]]  # kWh
    coverage: dict[str, list[float]]  # the share of each month that was measured
    notes: dict[str, str]  # where each flow came from, and its warnings
    months: list[str]  # such as "2016-01", or "Jan" for a log with no year
    checks: list[Finding]

    def to_json(self) -> dict[str, Any]:
        return {"format": JSON_FORMAT, "unit": "kWh", **asdict(self)}


def assess(paths: Sequence[Path], settings: Settings, progress: Progress) -> MeterResult:
    checks: list[Finding] = []
    tables = for_each(paths, lambda path: read_table(path, settings, progress))
    users: dict[str, Flow | AirHandler] = {flow.code: flow for flow in settings.flows}
    users |= {"air_handler": settings.air_handler} if settings.air_handler else {}
    tables = _tables_in_use(tables, users, checks)
    logs = for_each(tables, lambda table: place_table(table, tables, settings, checks))
    checks += [finding for table in tables for finding in table.damage.findings()]
    period = choose_period(logs, shared_clock(logs, settings), settings, checks)
    months: dict[str, Months] = {}
    notes: dict[str, str] = {}

    def add(user: Flow | AirHandler) -> None:
        own_logs = [log for log in logs if _serves(log.table, user)]
        own_checks: list[Finding] = []
        if isinstance(user, Flow):
            found = {user.code: flow_months(user, own_logs, period, settings, own_checks)}
        else:
            found = air_handler_months(user, own_logs, period, settings, own_checks)
        files = Path(own_logs[0].table.file).name + (f" and {len(own_logs) - 1} more" if len(own_logs) > 1 else "")
        for code, flow in found.items():
            warnings = (c.message for c in own_checks if c.level == "warning" and c.where not in found.keys() - {code})
            others = " ".join(dict.fromkeys(message for message in warnings if message not in flow.note))
            notes[code] = f"From {files}, {period.labels[0]} to {period.labels[-1]}. {flow.note} {others}".strip()
        months.update(found)
        checks.extend(own_checks)
        progress("Monthly sums", min(len(months) / len(users), 1.0))

    for_each(users.values(), add)
    return MeterResult(
        flows={code: period.from_january(flow.energy) for code, flow in months.items()},
        coverage={code: period.from_january(flow.coverage) for code, flow in months.items()},
        notes=notes,
        months=period.from_january(period.labels),
        checks=list(dict.fromkeys(checks)),
    )


def place_table(table: Table, tables: list[Table], settings: Settings, checks: list[Finding]) -> Log:
    order = settings.date_order or settle_order(table.stamps, [other.stamps for other in tables], table.file)
    return place_rows(table, order, settings, checks)


def for_each(items: Iterable[Item], work: Callable[[Item], Result]) -> list[Result]:
    """Goes on after an item fails, so that all problems are reported at once."""
    results, errors = [], []
    for item in items:
        try:
            results.append(work(item))
        except InputError as error:
            errors.append(error)
    if len(errors) > 1:
        found = (replace(f, where=f"{error.file} {f.where}".strip()) for error in errors for f in error.findings)
        raise InputError("", dict.fromkeys(found))
    if errors:
        raise errors[0]
    return results


def _serves(table: Table, user: Flow | AirHandler) -> bool:
    return user.columns.keys() <= table.columns.keys()


def _tables_in_use(tables: list[Table], users: dict[str, Flow | AirHandler], checks: list[Finding]) -> list[Table]:
    names = [column.name for table in tables for column in table.structure.columns]
    problems = []
    for code, user in users.items():
        absent = [name for name in user.columns if not any(name in table.columns for table in tables)]
        problems += [Finding("error", code, no_such_column(name, names)) for name in absent]
        if not absent and not any(_serves(table, user) for table in tables):
            problems.append(Finding("error", code, "Its columns are in different logs. Export them into one."))
    if problems:
        raise InputError(tables[0].file if len(tables) == 1 else "", problems)
    used = {table.file for table in tables if any(_serves(table, user) for user in users.values())}
    unused = "This log lacks a column for every flow, and was not used. Check its headings."
    checks += [Finding("warning", table.file, unused) for table in tables if table.file not in used]
    return [table for table in tables if table.file in used]
