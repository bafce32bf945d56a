"""Warnings where plants cannot be compared as they stand."""

from collections.abc import Callable, Iterator, Sequence

from engine.common.currency import currency_of
from engine.core.declarations import MONTH_NAMES
from engine.core.findings import Finding, Level
from engine.core.phrases import phrase
from t53e4.studies.diff.figures import FigureRow
from t53e4.studies.diff.options import Option

SAME_WITHIN = 0.01  # our own bound for two loads to count as the same
_LOADS = {
    phrase("Space heating"): ("HD.System",),
    phrase("Hot water"): ("WD.System",),
    phrase("Cooling"): ("CD.System", "Q_cold.SHP+", "cooling_kwh"),
    phrase("Heat for the heating grid"): ("DH.System",),
    phrase("Cold for the cooling grid"): ("DC.System",),
    phrase("Household electricity"): ("El.DE.System",),
    phrase("Heat delivered"): ("Q_heat.SHP+",),
}
_T38_LOADS = {
    phrase("Space heating"): ("Q3a", "Q3b"),
    phrase("Hot water"): ("Q4",),
    phrase("Heat and cold delivered"): ("Q_useful",),
}


def doubts_about(options: Sequence[Option], figures: Sequence[FigureRow], scope: str) -> list[Finding]:
    """What makes the differences in the figures misleading. Each has a lasting name."""
    options = [option for option in options if option.results]
    return [*_loads(options, scope), *_periods(options), *_rules(options, scope), *_references(figures)]


def _differing(options: Sequence[Option], value_of: Callable[[Option], object]) -> str:
    """Each plant's letter and value, or nothing if all that have a value agree."""
    values = {option.letter: value for option in options if (value := value_of(option)) is not None}
    each = [phrase("{plant}: {value}", plant=letter, value=value) for letter, value in values.items()]
    return _listed("{first}; {rest}", each) if len(set(values.values())) > 1 else ""


def _listed(template: str, items: Sequence[str]) -> str:
    """As a phrase, so that a report can put each item into its language."""
    return phrase(template, first=items[0], rest=_listed(template, items[1:])) if items[1:] else items[0]


def _found(name: str, message: str, level: Level = "warning") -> Finding:
    return Finding(level, "", message, name)


def _apart(values: Sequence[float]) -> bool:
    return bool(values) and max(values) - min(values) > SAME_WITHIN * max(map(abs, values))


def _loads(options: Sequence[Option], scope: str) -> Iterator[Finding]:
    loads: dict[str, dict[str, float]] = {}
    for option in options:
        for load, keys in (_T38_LOADS if option.project.method == "t38" else _LOADS).items():
            if given := [energy for key in keys if (energy := option.year(key, scope)) is not None]:
                loads.setdefault(load, {})[option.letter] = sum(given)
    for name, energies in loads.items():
        if _apart(list(energies.values())) and max(energies.values()) >= 1:
            message = phrase(
                "The plants serve different loads. {load} is {energies}. So their CO₂ and costs differ for that "
                "reason too: compare the savings and the cost ratio, or give all plants the same load.",
                load=name,
                energies=_listed(
                    "{first}; {rest}",
                    [phrase("{plant}: {kwh:,.0f} kWh", plant=letter, kwh=kwh) for letter, kwh in energies.items()],
                ),
            )
            yield _found("loads_differ", message)


def _periods(options: Sequence[Option]) -> Iterator[Finding]:
    if months := _differing(options, _months_covered):
        message = phrase(
            "The data cover different periods ({months}). The seasons weigh differently, so not even the savings "
            "compare. Give all plants the same months.",
            months=months,
        )
        yield _found("periods_differ", message)
    if starts := _differing(options, lambda option: option.project.values.get("period.start")):
        message = phrase(
            "The data come from different periods, which start in {starts}. Nothing is corrected for the weather.",
            starts=starts,
        )
        yield _found("starts_differ", message)


def _months_covered(option: Option) -> str:
    has_data = option.project.model.period_has_data
    flags = [] if has_data is None else option.evaluation.columns(has_data, 13)
    months = [name for name, given in zip(MONTH_NAMES, flags, strict=False) if given]
    return _listed("{first}, {rest}", months) if 0 < len(months) < 12 else phrase("the whole year")


def _rules(options: Sequence[Option], scope: str) -> Iterator[Finding]:
    if methods := _differing(options, lambda option: option.project.method):
        message = phrase(
            "The plants are assessed by different methods ({methods}), each with its own boundary and reference.",
            methods=methods,
        )
        yield _found("methods_differ", message)
    has_money = [option for option in options if option.project.method not in ("t38", "t44")]
    if currencies := _differing(has_money, lambda option: currency_of(option.project.values, scope)):
        message = phrase(
            "The sums are in different currencies ({currencies}), so they stand in separate rows with no difference. "
            "The standard figures are all in euros.",
            currencies=currencies,
        )
        yield _found("currencies_differ", message)
    for key, figure in (("economics.years", phrase("yearly costs")), ("used.finance.years", phrase("cash flows"))):
        if years := _differing(options, lambda option, key=key: _whole(option.year(key, scope))):  # type: ignore[misc]
            message = phrase("The {figures} run over different periods ({years} years).", figures=figure, years=years)
            yield _found("lifetimes_differ", message)


def _whole(value: float | None) -> int | None:
    return None if value is None else round(value)


def _references(figures: Sequence[FigureRow]) -> Iterator[Finding]:
    if any(has_several_references(row) for row in figures):
        message = phrase(
            "The reference is not the same for all plants. Each plant's savings, cost ratio, net present value and "
            "payback are measured against its own."
        )
        yield _found("references_differ", message, "note")


def has_several_references(row: FigureRow) -> bool:
    """Whether the plants' own references differ in this figure by more than rounding."""
    known = [each for each in row.references if each is not None]
    return bool(known) and max(known) - min(known) > 0.001 * max(map(abs, known))
