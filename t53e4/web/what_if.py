"""The fields for prices, investment, grant and discount rate, and the figures that follow from them."""

from dataclasses import dataclass, field

import t53e4
from engine.common.currency import unit_in
from engine.core.declarations import SPECIFIC
from t53e4 import Finding, InputError, Project, Results
from t53e4.money import GRANT, GRANT_SHARE, MoneyTerm, is_added
from t53e4.studies.key_figures import KEY_FIGURES, TITLES
from t53e4.studies.showing import with_unit
from t53e4.studies.unreached import or_never
from t53e4.web.reporting import reconciling_of
from t53e4.web.uploads import worst_first
from workbook_reader.parsing.numbers import NumberError, parse_number

# Typing one of these drops what was typed in the other.
REPLACES = {GRANT: GRANT_SHARE, GRANT_SHARE: GRANT}
BASIS = "basis"  # the one field that is a choice: "added" or "whole"
_FOLLOWED = ("cost_ratio", "npv", "payback", "simple_payback")


@dataclass(frozen=True)
class Outcome:
    """What the typed texts come to. With a problem there are no figures, so that none is out of date."""

    figures: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)  # of each field
    problems: dict[str, str] = field(default_factory=dict)  # by field
    findings: list[Finding] = field(default_factory=list)  # those that the file itself does not have
    reconciling: str = ""


def shown_figures(results: Results, names: tuple[str, ...], scope: str) -> dict[str, str]:
    """Those of these key figures that the plant's method has, by title."""
    model, shown = results.project.model, {}
    scope, keys = scope if scope in model.sets else model.sets[0], KEY_FIGURES[results.method]
    for name in (name for name in names if name in keys):
        key = keys[name].plant
        unit, value = model.figures[scope][key].unit, or_never(key, results.value(key, scope))
        shown[str(TITLES[name])] = with_unit(value, unit, unit_in(unit, results.currency(scope)))
    return shown


def followed_figures(results: Results) -> dict[str, str]:
    """Cost ratio, net present value and payback."""
    return shown_figures(results, _FOLLOWED, SPECIFIC)


def as_typed(term: MoneyTerm) -> str:
    """A term's value as its field shows it: a rate in per cent, and no mark between thousands."""
    value = term.value * 100 if term.unit == "fraction" else term.value
    text = f"{value:z.0f}" if abs(value) >= 1000 else f"{value:z.4g}"
    # 1.234 could be read as a thousand and more.
    return f"{text}0" if abs(value) >= 1 and len(text.partition(".")[2]) == 3 else text


def field_terms(project: Project) -> dict[str, MoneyTerm]:
    """A term for each field, those too that the plant has only once its investment is an added part."""
    return t53e4.money_terms(project, added=True)


def field_values(project: Project) -> dict[str, str]:
    """What each field shows for this plant."""
    values = {key: as_typed(term) for key, term in field_terms(project).items()}
    return values | {BASIS: "added" if is_added(project) else "whole"}


def changed(project: Project, typed: dict[str, str]) -> Project:
    """The plant with what is typed in the fields. Raises InputError, whose findings name the fields."""
    terms, changes, problems = field_terms(project), {}, []
    added = {"added": True, "whole": False}.get(typed.get(BASIS, ""))
    for key, text in typed.items():
        if key == BASIS:
            continue
        unit = terms[key].unit if key in terms else ""
        try:
            number = parse_number(text, "%" if unit == "fraction" else unit)
        except NumberError as problem:
            problems.append(Finding("error", key, str(problem)))
        else:
            if number is not None:
                changes[key] = number / 100 if unit == "fraction" else number
    try:
        project = t53e4.with_money_terms(project, changes, added=added)
    except InputError as error:
        unread = {each.where for each in problems}
        problems += [each for each in error.findings if each.where not in unread]
    if problems:
        raise InputError(project.file, problems)
    return project


def outcome_of(before: Results, typed: dict[str, str]) -> Outcome:
    """Calculates the changed plant, with all its checks."""
    try:
        project = changed(before.project, typed)
    except InputError as error:
        return Outcome(problems={each.where: each.message for each in error.findings})
    try:
        after = t53e4.evaluate(project)
    except InputError as error:
        return Outcome(findings=list(error.findings))
    known = {(each.name, each.message) for each in before.checks}
    new = [each for each in after.checks if each.level != "note" and (each.name, each.message) not in known]
    return Outcome(
        followed_figures(after), field_values(project), findings=worst_first(new), reconciling=reconciling_of(after)
    )
