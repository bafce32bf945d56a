"""Building blocks for small plants, and the reports' formulas that several topics need."""

from math import sqrt

import pytest

import t53e4
from engine.core.evaluation import Evaluation

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

PRINTED = {"equations": "printed"}
COLLECTOR = {"solar.collector": "flat plate", "solar.area_m2": 25}
PV = {"solar.pv_kwp": 4}
HOT_STORE = {"storage.hot_m3.1": 2}
COLD_STORE = {"storage.cold_m3.1": 1}
BATTERY = {"storage.battery_kwh.1": 5}
PEAKS = {"reference.heat_peak_kw": 20, "reference.cooling_peak_kw": 20, "electricity.peak_kw": 5}

# The standard reference chiller at 20 kW (T48 Table 6).
SPF_20_KW = 0.75 * 4.08

both_settings = pytest.mark.parametrize("setting", [{}, PRINTED], ids=["mended", "printed"])


def near(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-12)


def heat(kind, kw=20, name="H1", **more):
    return {f"heat.{name}.{key}": value for key, value in {"type": kind, "capacity_kw": kw, **more}.items()}


def cold(kind, kw=20, name="C1", **more):
    return {f"cold.{name}.{key}": value for key, value in {"type": kind, "capacity_kw": kw, **more}.items()}


GAS = heat("natural gas boiler")
SORPTION = cold("absorption chiller SE")
COMPRESSION = cold("air cooled VCC")


def months(others=0, **given):
    return [given.get(month, others) for month in MONTHS]


def own(values):
    """These factors and prices as location x1."""
    return {"location": "x1"} | {f"x1.{key}": value for key, value in values.items()}


def _project(parts, method):
    return t53e4.Project(method).with_values({key: value for part in parts for key, value in part.items()})


class Plant:
    """Any quantity of a plant that passes the checks: `plant[key]` is the year's, with the standard factors."""

    def __init__(self, *parts, method="t53"):
        self._project = _project(parts, method)
        self._evaluation = Evaluation(self._project.values)
        self.results = t53e4.evaluate(self._project)

    @classmethod
    def unchecked(cls, project):
        """For a plant that need not be plausible. It has no `results`."""
        plant = cls.__new__(cls)
        plant._project, plant._evaluation = project, Evaluation(project.values)
        return plant

    def _named(self, key, scope):
        named = self._project.model.named
        return named[f"{scope}:{key}"] if f"{scope}:{key}" in named else named[key]

    def __getitem__(self, key):
        return self._evaluation.single(self._named(key, "standard"))

    def specific(self, key):
        return self._evaluation.single(self._named(key, "specific"))

    def month(self, key, month, scope="standard"):
        return self._evaluation.columns(self._named(key, scope), 13)[MONTHS.index(month)]

    def says(self, level, words):
        return any(check.level == level and words in check.message for check in self.results.checks)


def complaints(*parts, method="t53"):
    """The messages of all errors and warnings."""
    try:
        findings = t53e4.evaluate(_project(parts, method)).checks
    except t53e4.InputError as refusal:
        findings = refusal.findings
    return [finding.message for finding in findings if finding.level != "note"]


def gas_fuel(kwh, kw=20, f2=0.2, hours=8760):
    """The denominator of T53 Eq. 3.284."""
    return kwh / 0.95 + hours * 0.2 * f2 * (kw - kwh / hours) / kw


def tank_loss(kwh, days=365, hours=8760):
    """T53 Eq. 3.251 and 3.252."""
    litres = kwh * 1000 / (1.16 * (52.5 - 10) * days)
    return 0.00016 * sqrt(0.75 * litres) * (52.5 - 15) * hours


def worth(rate, discount=0.02, years=25):
    """T53 Eq. 4.59, for a rate that differs from the discount rate."""
    return (1 - ((1 + rate) / (1 + discount)) ** years) / (discount - rate) / years


def findings_named(results, level="warning"):
    """The names of the checks that found something at this level, without their subjects."""
    return {each.name.partition(".")[0] for each in results.checks if each.level == level}
