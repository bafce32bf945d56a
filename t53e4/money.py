"""The terms that an owner asks about first: energy prices, investment, grant and discount rate."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from engine.common.currency import currency_of, unit_in, unit_of
from engine.common.own_values import ENERGY_PRICES
from engine.common.real_costs import ADDED, ITEMS, WHOLE_PLANT
from engine.core.declarations import SPECIFIC, Input
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, InputError
from engine.core.project import Project, accept_number, rate_refusal

INVESTMENT, GRANT, GRANT_SHARE, DISCOUNT_RATE = "investment", "grant", "grant_share", "discount_rate"
LIFETIME, UPKEEP = "lifetime_years", "upkeep_share"  # of the one cost item
_AMOUNTS = [f"costs.item.{number}.amount" for number in ITEMS]
# Each of these would compete with a new grant.
_GRANTS = ("costs.grant", "costs.grant_share", "finance.subsidy_share", "finance.subsidy")
# Where they are typed, they take the place of one of the usual terms.
_IF_TYPED = {
    "specific_boiler.price": "Fuel of the specific boiler: price",
    "finance.discount_rate": "Discount rate of the cash flow",
}
_OF_QUICK = ("price_per_kwh", "solar.capital_cost", "baseline.capital_cost")


@dataclass(frozen=True)
class MoneyTerm:
    """One term, with the value that the specific figures use. Sums are in the plant's currency."""

    label: str
    value: float
    unit: str  # "fraction" for a share or rate, and "a" for years


def money_terms(project: Project, *, added: bool | None = None) -> dict[str, MoneyTerm]:
    """The terms that this plant has, by key: the price of each carrier that it or its reference uses, and so on.

    An investment that is one cost item has a lifetime and an upkeep too. With `added=True`, so has one from the cost
    curves, which `with_money_terms` then turns into that item.
    """
    model, values = project.model, project.values
    evaluation, terms = Evaluation(values), {}

    def used(key: str) -> float:
        return float(evaluation.single(model.named[f"{SPECIFIC}:{key}"]))

    def in_currency(unit: str) -> str:
        return unit_in(unit, currency_of(values))

    if "costs.grant" in model.inputs:
        for key in ENERGY_PRICES:
            field = model.inputs.get(f"own.{key}")
            if field is not None and (field.line.applies is None or evaluation.single(field.line.applies)):
                terms[key] = MoneyTerm(field.label, used(key), in_currency(field.unit))
        if bought := used("C_new.SHC"):
            terms[INVESTMENT] = MoneyTerm("Investment before grant", bought, in_currency("€"))
            if item := _only_item(project, added):
                years = values.get(f"{item}.{LIFETIME}") or used("economics.years")
                terms[LIFETIME] = MoneyTerm("Its lifetime", float(str(years)), "a")
                terms[UPKEEP] = MoneyTerm(
                    "Its upkeep a year", float(str(values.get(f"{item}.{UPKEEP}", 0))), "fraction"
                )
            terms[GRANT] = MoneyTerm("Grant", used("grant"), in_currency("€"))
            terms[GRANT_SHARE] = MoneyTerm("Or the grant as a share", used("grant") / bought, "fraction")
        terms[DISCOUNT_RATE] = MoneyTerm("Discount rate", used("economics.discount_rate"), "fraction")
    for key in (*_IF_TYPED, *(_OF_QUICK if project.method == "quick" else ())):
        if isinstance(typed := values.get(key), float):
            field = model.inputs[key]
            terms[key] = MoneyTerm(_IF_TYPED.get(key, field.label), typed, unit_of(field, values))
    return terms


def is_added(project: Project) -> bool:
    """Whether the investment is that of a part which is added to an existing plant."""
    return project.values.get("costs.basis") == ADDED and _has_items(project)


def with_money_terms(project: Project, changes: Mapping[str, float], *, added: bool | None = None) -> Project:
    """A copy with some of its `money_terms` changed, such as `{"gas.price": 0.11, "grant_share": 0.3}`.

    A new investment scales all cost items, or else the cost curves, so lifetimes and upkeep shares stay.
    A new grant replaces every grant and subsidy. A changed value loses the source that stood beside it.
    `added` says whether the investment is added to an existing plant, or buys the whole plant. The curves price only
    whole plants, so where they are in use, an added investment must be given, and becomes the one cost item.
    Raises InputError with every problem, and each finding's `where` is the key of its term.
    """
    terms, item, problems = money_terms(project, added=added), _only_item(project, added), []
    if GRANT in changes and GRANT_SHARE in changes:
        problems.append(Finding("error", GRANT_SHARE, "Give the grant as a sum or as a share, not both."))
    becomes_item = bool(added) and not _has_items(project)
    if added is not None and INVESTMENT not in terms:
        problems.append(Finding("error", INVESTMENT, "This plant has no investment that could be added or whole."))
    elif becomes_item and INVESTMENT not in changes:
        problems.append(Finding("error", INVESTMENT, "Type what the added part costs: this sum is for a whole plant."))
    elif added is not None:
        project = project.with_values({"costs.basis": ADDED if added else WHOLE_PLANT})
    for key, value in changes.items():
        if key not in terms:
            problems.append(
                Finding("error", key, f"This plant has no such term. It has: {', '.join(terms) or 'none'}.")
            )
            continue
        try:
            target = f"{item}.{key}" if key in (LIFETIME, UPKEEP) else key
            project = _with_inputs(project, _inputs_for(project, target, value, terms[key], becomes_item))
        except InputError as error:
            problems += [replace(finding, where=key) for finding in error.findings]
        except ValueError as problem:
            problems.append(Finding("error", key, str(problem)))
    if problems:
        raise InputError(project.file, problems)
    return project


def _with_inputs(project: Project, inputs: Mapping[str, object]) -> Project:
    """A term is typed in no file, so a refused rate gets no advice on workbooks and project files."""
    for key, value in inputs.items():
        if isinstance(value, int | float) and (refusal := rate_refusal(project.model.inputs[key], value)):
            raise ValueError(refusal)
    return project.with_values(inputs)


def _has_items(project: Project) -> bool:
    return any(project.values.get(key) for key in _AMOUNTS)


def _only_item(project: Project, added: bool | None) -> str:
    """The key of the cost item that is all of the investment, or will be once it is added. Else it is empty."""
    amounts = [key for key in _AMOUNTS if project.values.get(key)] or (_AMOUNTS[:1] if added else [])
    return amounts[0].removesuffix(".amount") if len(amounts) == 1 else ""


def _inputs_for(project: Project, key: str, value: float, term: MoneyTerm, becomes_item: bool) -> dict[str, object]:
    if key == INVESTMENT:
        if not accept_number(Input(), value):
            raise ValueError("Type an investment above 0.")
        if becomes_item:
            return {_AMOUNTS[0]: value, **_own("economics.investment_level", None)}
        return _scaled_investment(project, value / term.value)
    if key in (GRANT, GRANT_SHARE):
        cleared = dict.fromkeys(each for each in _GRANTS if each in project.model.inputs)
        return {**cleared, **_own("economics.funding_rate", None), f"costs.{key}": value}
    if key == DISCOUNT_RATE:
        return _own("economics.discount_rate", value)
    return _own(key, value) if key in ENERGY_PRICES else {key: value}


def _scaled_investment(project: Project, factor: float) -> dict[str, object]:
    amounts = {key: amount for key in _AMOUNTS if isinstance(amount := project.values.get(key), float)}
    if any(amounts.values()):
        return {key: amount * factor for key, amount in amounts.items()}
    key = "economics.investment_level"
    level = factor * Evaluation(project.values).single(project.model.named[f"{SPECIFIC}:{key}"])
    if level > (most := project.model.inputs[f"own.{key}"].high):
        raise ValueError(f"This is over {most:g} times what the cost curves give. Check the sum.")
    return _own(key, level)


def _own(key: str, value: float | None) -> dict[str, object]:
    return {f"own.{key}": value, f"own.{key}_source": None, f"own.{key}_published": None}
