"""The results of one plant."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from engine.common.coverage import FILL_RULE, gaps_of
from engine.common.currency import currency_of, unit_of, unit_of_both
from engine.core.checking import reasons_to_refuse, run_checks
from engine.core.declarations import MONTH_NAMES, PERIODS, SETS, SPECIFIC, STANDARD, Named
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.core.reasons import reason_missing
from engine.version import JSON_FORMAT
from t53e4.values_used import ValueUsed, values_used

if TYPE_CHECKING:
    import pandas as pd

Figures = dict[str, float | None]
_WORTH_SAYING = 0.005  # half a point of a fraction such as the savings, and 0.5 % of any other figure


@dataclass(frozen=True)
class Results:
    """Figures by key, unrounded. None means not applicable, and `not_applicable` says why."""

    project: Project = field(repr=False)
    checks: list[Finding]
    _evaluation: Evaluation = field(repr=False, compare=False)

    @property
    def method(self) -> str:
        """The name of the plant's method, such as `t53`."""
        return self.project.method

    @cached_property
    def standard(self) -> Figures:
        """The year's figures with the method's own factors, prices and reference."""
        return self._yearly(self.project.model.figures[STANDARD])

    @cached_property
    def specific(self) -> Figures:
        """The year's figures with the factors, prices and reference of the location or the user."""
        return self._yearly(self.project.model.figures[SPECIFIC])

    @cached_property
    def monthly(self) -> dict[str, dict[str, list[float | None]]]:
        """For each factor set and key, twelve values from January."""
        return {scope: self._by_month(figures) for scope, figures in self.project.model.figures.items()}

    @cached_property
    def labels(self) -> dict[str, dict[str, str | None]]:
        """For each factor set, the year's class of each boundary."""
        return {scope: self._yearly(labels) for scope, labels in self.project.model.labels.items()}

    @cached_property
    def monthly_labels(self) -> dict[str, dict[str, list[str | None]]]:
        """For each factor set and boundary, twelve classes from January."""
        return {scope: self._by_month(labels) for scope, labels in self.project.model.labels.items()}

    @cached_property
    def not_applicable(self) -> dict[str, dict[str, str]]:
        """For each factor set, why each figure that is None has no value."""
        return {
            scope: {key: self.reason(key, scope) for key, value in self.figures(scope).items() if value is None}
            for scope in SETS
        }

    @cached_property
    def cash_flow(self) -> dict[str, dict[str, list[float]]]:
        """From year 0 to the end of the period."""
        flows = self.project.model.cash_flows
        return {
            scope: {
                name: [value for value in self._columns(series) if value is not None] for name, series in named.items()
            }
            for scope, named in flows.items()
        }

    @cached_property
    def debt_service_cover(self) -> dict[str, list[float]]:
        """For each year of the loan, from year 1: the cash that it brings in over its interest and repayment."""
        model = self.project.model
        covers = {scope: self._columns(model.named[f"{scope}:DSCR"]) for scope in model.cash_flows}
        return {scope: [value for value in values if value is not None] for scope, values in covers.items()}

    @cached_property
    def values_used(self) -> dict[str, ValueUsed]:
        """Each factor and price of the specific figures, by key, with where it comes from."""
        return values_used(self.project, self._evaluation)

    def currency(self, scope: str = SPECIFIC) -> str:
        """The code of a factor set's currency. That of the standard set is always "EUR"."""
        return currency_of(self.project.values, scope)

    def unit(self, key: str, scope: str = STANDARD) -> str:
        """The unit of one figure, such as "€/a" or "AUD/a"."""
        return unit_of(self.project.model.figures[scope][key], self.project.values)

    @cached_property
    def estimates(self) -> dict[str, Any]:
        """What rests on our estimating rules, apart from what is measured.

        `flows` and `sizes` give the rule in words for each flow code and input key, and `amounts` their kWh in the year
        or kW. `share_of_useful` is the part of the useful energy that is estimated. `savings` holds, for each factor
        set, the savings with all assumed efficiencies 20 % lower and higher.
        """
        model, single = self.project.model, self._evaluation.single
        flows, sizes = (
            {key: each for key, each in found.items() if single(each.amount)}
            for found in (model.estimates.flows, model.estimates.sizes)
        )
        ranges = {
            scope: {end: self.value(f"f_sav.sys.{end}", scope) for end in ("low", "high")} for scope in SETS if flows
        }
        rules = {code: single(each.rule) for code, each in flows.items()}
        amounts = {key: single(each.amount) for key, each in (flows | sizes).items()}
        for row in gaps_of(self.project.values):
            if row.flow and (row.filled_kwh or row.filled_days):
                rules[row.flow] = " ".join(dict.fromkeys([rules.get(row.flow, FILL_RULE), FILL_RULE]))
                amounts[row.flow] = amounts.get(row.flow, 0.0) + (row.filled_kwh or 0.0)
        return {
            "flows": rules,
            "share_of_useful": (self.value("estimated.share_of_useful") or 0.0) if rules else 0.0,
            "sizes": {key: single(each.rule) for key, each in sizes.items()},
            "amounts": amounts,
            "savings": ranges,
        }

    def figures(self, scope: str) -> Figures:
        """The year's figures of one factor set."""
        return self.standard if scope == STANDARD else self.specific

    def value(self, key: str, scope: str = STANDARD) -> float | None:
        """One figure for the year, without working out the others."""
        return _plain(self._evaluation.single(self.project.model.figures[scope][key]))  # type: ignore[no-any-return]

    def label(self, key: str = "sys", scope: str = STANDARD) -> str | None:
        """The year's class of one boundary, or None where it has none."""
        return _plain(self._evaluation.single(self.project.model.labels[scope][key]))  # type: ignore[no-any-return]

    def reason(self, key: str, scope: str = STANDARD) -> str:
        """Why the figure `key` is not applicable."""
        return str(self._evaluation.single(reason_missing(self.project.model.figures[scope][key])))

    def other_equations(self) -> dict[str, dict[str, dict[str, float | None]]]:
        """The headline figures that `mended` and `printed` give notably differently, with both values."""
        model = self.project.model
        if "equations" not in model.inputs:
            return {}
        used = str(self.project.values.get("equations", "mended"))
        other = "printed" if used == "mended" else "mended"
        alternative = replace(self, _evaluation=Evaluation({**self.project.values, "equations": other}))
        differing: dict[str, dict[str, dict[str, float | None]]] = {}
        for scope in SETS:
            for key in model.headline:
                ours, theirs = self.value(key, scope), alternative.value(key, scope)
                if _differ_notably(ours, theirs, model.figures[scope][key].unit):
                    differing.setdefault(scope, {})[key] = dict(sorted({used: ours, other: theirs}.items()))
        return differing

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 run --json` prints."""
        return {
            "format": JSON_FORMAT,
            "method": self.method,
            "name": self.project.name,
            STANDARD: self.standard,
            SPECIFIC: self.specific,
            "monthly": self.monthly,
            "labels": self.labels,
            "monthly_labels": self.monthly_labels,
            "not_applicable": self.not_applicable,
            **({"cash_flow": self.cash_flow, "debt_service_cover": self.debt_service_cover} if self.cash_flow else {}),
            "currency": {scope: self.currency(scope) for scope in SETS},
            "values_used": {key: asdict(used) for key, used in self.values_used.items()},
            "estimates": self.estimates,
            "equations_differ": self.other_equations(),
            "checks": [asdict(check) for check in self.checks],
        }

    def to_frame(self, monthly: bool = False) -> pd.DataFrame:
        """One row a figure: its label, unit and both yearly values, or with `monthly` one row a figure and set."""
        import pandas as pd

        if monthly:
            rows = {(scope, key): values for scope, figures in self.monthly.items() for key, values in figures.items()}
            index = pd.MultiIndex.from_tuples(list(rows), names=["set", "key"])
            return pd.DataFrame(list(rows.values()), index=index, columns=list(MONTH_NAMES), dtype=float)
        figures = self.project.model.figures[STANDARD]
        frame = pd.DataFrame({STANDARD: self.standard, SPECIFIC: self.specific}, dtype=float)
        frame.insert(0, "unit", [unit_of_both(figures[key].unit, self.project.values) for key in frame.index])
        frame.insert(0, "label", [figures[key].label for key in frame.index])
        return frame.rename_axis("key")

    def _columns(self, named: Named) -> list[Any]:
        assert named.axis
        return [_plain(value) for value in self._evaluation.columns(named, len(named.axis.headings))]

    def _yearly(self, named: Mapping[str, Named]) -> dict[str, Any]:
        return {key: _plain(self._evaluation.single(each)) for key, each in named.items()}

    def _by_month(self, named: Mapping[str, Named]) -> dict[str, list[Any]]:
        series = {key: each for key, each in named.items() if each.axis is PERIODS}
        if not series:
            return {}
        assert isinstance(self.project.model.period_has_data, Named)
        has_data = self._columns(self.project.model.period_has_data)[:12]
        return {
            key: [value if given else None for value, given in zip(self._columns(each), has_data, strict=False)]
            for key, each in series.items()
        }


def _differ_notably(one: float | None, other: float | None, unit: str) -> bool:
    if one is None or other is None:
        return one != other
    return abs(one - other) > _WORTH_SAYING * (1 if unit == "fraction" else max(abs(one), abs(other)))


def _plain(value: Any) -> Any:
    return None if value in (None, "n/a") else value if isinstance(value, str) else value + 0.0


def evaluate(project: Project) -> Results:
    """Calculates a plant. Raises InputError, with every error at once, if a check finds it impossible."""
    if not isinstance(project, Project):
        raise TypeError("A Project is needed. `t53e4.load(path)` reads one from a file.")
    evaluation = Evaluation(project.values)
    checks = run_checks(project, evaluation)
    if reasons := reasons_to_refuse(checks):
        raise InputError(project.file, reasons)
    return Results(project, checks, evaluation)
