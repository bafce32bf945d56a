"""Findings that judge the results. They wait while an error withholds those, as they may follow from it."""

from collections.abc import Sequence

from engine.core.declarations import Check
from engine.core.findings import Finding
from engine.core.model import Model

_ON_RESULTS = {
    *("savings_below_zero", "savings_slightly_below_zero", "negative_primary_energy"),
    *("debt_not_covered", "assumed_debt_not_covered", "several_rates_of_return"),
    *("plant_cheaper_than_reference", "oil_upkeep_published", "standard_reference_burns_gas"),
}


def judges_results(check: Check) -> bool:
    """Whether it speaks of a result, and not of the inputs."""
    return not check.local and check.name.partition(".")[0] in _ON_RESULTS


def worth_telling(model: Model, findings: Sequence[Finding]) -> list[Finding]:
    """All findings, or beside an error only those on the inputs."""
    if all(each.level != "error" for each in findings):
        return list(findings)
    return [each for each in findings if each.name not in model.checks or not judges_results(model.checks[each.name])]
