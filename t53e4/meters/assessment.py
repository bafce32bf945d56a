"""From log files to monthly flows."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from engine.core.findings import Finding
from engine.version import JSON_FORMAT
from t53e4.meters.energy.air_handler import air_handler_months
from t53e4.meters.energy.flows import flow_energy
from t53e4.meters.energy.grid import grid_energy, netting_of
from t53e4.meters.energy.monthly import Months, sum_months
from t53e4.meters.energy.series import NO_SERIES, Series
from t53e4.meters.files.damage import damage_findings
from t53e4.meters.files.table import read_table
from t53e4.meters.matching import serves, tables_in_use, with_sums_split
from t53e4.meters.placing import for_each, place_tables
from t53e4.meters.remarks import each_once
from t53e4.meters.settings import Flow, Settings
from t53e4.meters.time.period import Period, choose_period, shared_clock
from t53e4.meters.time.timeline import Log
from t53e4.progress import Progress


@dataclass(frozen=True)
class MeterResult:
    """Every list runs from January to December."""

    flows: dict[str, list[float | None]]  # kWh
    coverage: dict[str, list[float]]  # the share of each month that was measured
    notes: dict[str, str]  # where each flow came from, and its warnings
    months: list[str]  # such as "2016-01", or "Jan" for a log with no year
    checks: list[Finding]
    filled: dict[str, list[float | None]] = field(default_factory=dict)  # the kWh of `flows` that are estimates
    filled_days: dict[str, list[float]] = field(default_factory=dict)
    missing_days: dict[str, list[float]] = field(default_factory=dict)  # neither measured nor filled

    def to_json(self) -> dict[str, Any]:
        """The result as `--json` prints it."""
        return {"format": JSON_FORMAT, "unit": "kWh", **asdict(self)}


def assess(paths: Sequence[Path], settings: Settings, progress: Progress) -> MeterResult:
    """Reads the logs, and sums each flow by month."""
    checks: list[Finding] = []
    netting = netting_of(settings)
    tables = for_each(paths, lambda path: read_table(path, settings, progress))
    settings = with_sums_split(settings, tables)
    tables = tables_in_use(tables, settings, checks)
    logs, settings = place_tables(tables, settings, checks)
    checks += damage_findings([table.damage for table in tables])
    period = choose_period(logs, shared_clock(logs, settings), settings, checks)
    sums = _Sums(logs, period, settings, checks, progress)
    sums.kept |= dict.fromkeys((*netting.pv, *netting.use) if netting else (), NO_SERIES)
    flows = {flow.code: flow for flow in settings.flows}
    order = TopologicalSorter({code: (*flow.add, *flow.subtract) for code, flow in flows.items()}).static_order()
    for_each((flows[code] for code in order), sums.add_flow)
    own: list[Finding] = []
    if netting:
        for code, series in grid_energy(netting, sums.kept, own).items():
            step_note = " ".join(check.message for check in own if check.where == code and check.level == "note")
            sums.record({code: sum_months(code, series, period, settings.fill, own)}, logs, own, step_note)
        checks += own
    if handler := settings.air_handler:
        own, own_logs = [], [log for log in logs if handler.columns.keys() <= log.table.columns.keys()]
        checks += [remark for log in own_logs for remark in log.remarks]
        sums.record(air_handler_months(handler, own_logs, period, settings, own), own_logs, own)
    months = {code: sums.months[code] for code in (*flows, *sums.months)}
    return MeterResult(
        flows={code: period.from_january(flow.energy) for code, flow in months.items()},
        coverage={code: period.from_january(flow.coverage) for code, flow in months.items()},
        notes={code: sums.notes[code] for code in months},
        months=period.from_january(period.labels),
        checks=each_once(checks, map(str, paths)),
        filled={code: period.from_january(flow.filled) for code, flow in months.items()},
        filled_days={code: period.from_january(flow.filled_days) for code, flow in months.items()},
        missing_days={code: period.from_january(flow.missing_days) for code, flow in months.items()},
    )


class _Sums:
    """The flows that are done. Only those that others are made of keep their intervals, which are large."""

    def __init__(
        self, logs: list[Log], period: Period, settings: Settings, checks: list[Finding], progress: Progress
    ) -> None:
        self._logs, self._period, self._settings, self._checks, self._progress = (
            logs,
            period,
            settings,
            checks,
            progress,
        )
        self.months: dict[str, Months] = {}
        self.notes: dict[str, str] = {}
        self.kept: dict[str, Series] = {c: NO_SERIES for flow in settings.flows for c in (*flow.add, *flow.subtract)}

    def add_flow(self, flow: Flow) -> None:
        """Works out one flow. Those that it is made of must be done."""
        own: list[Finding] = []
        series = flow_energy(flow, self._logs, self.kept, self._period, self._settings, own)
        if flow.code in self.kept:
            self.kept[flow.code] = series
        months = sum_months(flow.code, series, self._period, self._settings.fill, own)
        logs = [log for log in self._logs if serves(log.table, flow)] or self._logs
        terms = [*flow.column, *(f"+ {c}" for c in flow.add), *(f"- {c}" for c in (*flow.less_columns, *flow.subtract))]
        made_of = f"It is {' '.join(terms).removeprefix('+ ')}." if len(flow.column) < 2 <= len(terms) else ""
        self.record({flow.code: months}, logs, own, made_of)
        self._progress("Monthly sums", len(self.months) / len(self._settings.flows))

    def record(self, found: dict[str, Months], logs: list[Log], own: list[Finding], remark: str = "") -> None:
        """Keeps these months, each with a note of its source and of the warnings in `own` that concern it."""
        files = Path(logs[0].table.file).name + (f" and {len(logs) - 1} more" if len(logs) > 1 else "")
        source = f"From {files}, {self._period.labels[0]} to {self._period.labels[-1]}."
        said = each_once(own, [log.table.file for log in logs])
        for code, flow in found.items():
            others = (found.keys() | self.months.keys()) - {code}
            warnings = (check.message for check in said if check.level == "warning" and check.where not in others)
            rest = dict.fromkeys(message for message in warnings if message not in flow.note)
            self.notes[code] = " ".join(filter(None, [source, remark, flow.note, *rest]))
        self.months.update(found)
        self._checks.extend(own)
