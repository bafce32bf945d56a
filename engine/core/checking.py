"""Runs a method's checks on a plant."""

from collections.abc import Collection, Sequence
from itertools import compress

from engine.core.declarations import MONTH_NAMES, Check, Input, Named, Topic
from engine.core.evaluation import Evaluation
from engine.core.expressions import as_expr
from engine.core.findings import LEVELS, Finding
from engine.core.model import precedents, precedents_of
from engine.core.project import Project

_ABOUT_BLANK_MONTHS = ("month_blank", "own_months_blank")  # so they name a blank cell, not the first filled one
_NAMES_A_ROW = (
    *("row_only_rises.", "amounts_only_rise.", "month_stands_out.", "month_blank.", "meter_month_blank."),
    *("meter_counts_little.", "water_as_kwh."),
    *("idle_component.", "input_without_output.", "yield_out_of_range.", "hardly_runs."),
)
# These look at every flow, but a flow that could not be read does not make a check that uses them wrong.
_PLANT_WIDE = ("by_month", "has_data", "months_with_data")


def run_checks(project: Project, evaluation: Evaluation) -> list[Finding]:
    """What reading remarked on and what the checks find, the gravest first."""
    checks = project.model.checks.values()
    failing = compress(checks, evaluation.anywhere(check.condition for check in checks))
    found = [*project.findings, *(_finding(check, project, evaluation) for check in failing)]
    if project.model.status is not None:
        found.append(Finding("note", "", evaluation.single(project.model.status), "status"))
    return sorted((each for each in found if each), key=lambda each: LEVELS.index(each.level))


def reasons_to_refuse(findings: Sequence[Finding]) -> list[Finding]:
    """The errors, if there are any, followed by each warning that names a mistyped row: that is often their cause."""
    errors = [each for each in findings if each.level == "error"]
    return errors + [each for each in findings if errors and each.name.startswith(_NAMES_A_ROW)]


def errors_despite(project: Project, unreadable: Collection[str]) -> list[Finding]:
    """The errors that stand whatever the unreadable inputs turn out to be, so that all are reported at once."""
    evaluation = Evaluation(project.values)
    errors, estimating = [], "metering.estimate" in unreadable or bool(project.values.get("metering.estimate"))
    for check in project.model.checks.values():
        finding = _finding(check, project, evaluation) if check.level == "error" else None
        if finding and _keys_behind(check, estimating).isdisjoint(unreadable):
            errors.append(finding)
    return errors


def _finding(check: Check, project: Project, evaluation: Evaluation) -> Finding | None:
    failing = [column for column, failed in enumerate(evaluation.columns(check.condition, 1)) if failed]
    if not failing:
        return None
    message, column = evaluation.single(check.text), None
    if check.monthly:
        failing = [column for column, failed in enumerate(evaluation.columns(check.condition, 13)) if failed]
        column = failing[0]
        months = [evaluation.single(as_expr(MONTH_NAMES[each])) for each in failing if each < 12]
        message += f" ({', '.join(months)})" if months else ""
    subject = check.subject
    if subject is not None and check.name.partition(".")[0] in _ABOUT_BLANK_MONTHS:
        column = _first_blank_month(subject, project, evaluation)
    where = project.where(subject, column if subject.axis else None) if subject is not None else ""
    finding, place = Finding(check.level, where, message, check.name), project.model.place_finding
    return place(finding, check, column, project, evaluation) if place else finding


def _first_blank_month(subject: Input, project: Project, evaluation: Evaluation) -> int | None:
    """Of those in which the plant has other data, if there is such a one."""
    given, has_data = project.values.get(subject.key), project.model.period_has_data
    blank = [month for month, value in enumerate(given[:12]) if value is None] if isinstance(given, tuple) else []
    in_use = [True] * 12 if has_data is None else evaluation.columns(has_data, 12)
    return next(iter([month for month in blank if in_use[month]] or blank), None)


def _keys_behind(check: Check, estimating: bool) -> set[str]:
    seen: set[Named] = set()
    pending = list(precedents([check.condition]))
    while pending:
        named = pending.pop()
        is_off = named.line.section.topic is Topic.ESTIMATES and not estimating
        if named not in seen and named.key not in _PLANT_WIDE and not is_off:
            seen.add(named)
            pending += precedents_of(named)
    return {named.key for named in seen}
