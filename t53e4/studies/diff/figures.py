"""The figures of several plants in rows: for the year, and month by month."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.common.currency import currency_of, unit_in
from engine.core.declarations import Named
from engine.core.phrases import phrase
from t53e4.studies.diff.options import Option
from t53e4.studies.key_figures import KEY_FIGURES, TITLES, Keys

Values = tuple[float | None, ...]
_PAID = {"bought": Keys("C_new.SHC"), "grant": Keys("grant")}
_FURTHER = {
    "t53": _PAID,
    "t48": _PAID,
    "quick": {"investment": Keys("solar.capital_cost", "baseline.capital_cost")},  # these two are inputs
}
# The reference saves nothing against itself.
_OF_ANY_REFERENCE = {"savings": 0.0, "cost_ratio": 1.0}
_DELIVERED = {"t53": "Q_system", "t48": "Q_system", "t38": "Q_useful", "t44": "Q_heat.SHP+"}
_BY_MONTH = ("savings", "primary_energy", "co2", "t44:SPF.SHP+", "t38:COP_el.tot")


@dataclass(frozen=True)
class FigureRow:
    """One figure of each plant. Sums in different currencies stand in different rows.

    A value is None where the plant has none. `keys` is empty for a plant whose method lacks the figure.
    """

    name: str  # one of key_figures.TITLES, or a method and its result key
    title: str
    unit: str  # in the currency of its plants
    declared_unit: str  # the same with "€", by which numbers are rounded
    keys: tuple[str, ...]
    values: Values
    references: Values  # each plant's own

    @property
    def key(self) -> str:
        """The result key, in the first plant that has the figure."""
        return next(filter(None, self.keys))

    @property
    def reference(self) -> float | None:
        """The figure of the first plant's reference."""
        return self.references[0]

    @property
    def differences(self) -> Values:
        """Each later plant's value less the first plant's."""
        first, *others = self.values
        return tuple(None if first is None or each is None else each - first for each in others)


@dataclass(frozen=True)
class MonthlyRow:
    """Twelve values from January for each plant and for the first plant's reference, or None for one without."""

    name: str
    title: str
    unit: str
    values: tuple[Values | None, ...]
    reference: Values | None


def figure_rows(options: Sequence[Option], scope: str) -> list[FigureRow]:
    """The key figures, and then the headline figures of methods that have no costs."""
    found: dict[tuple[str, str], dict[int, tuple[Keys, Named]]] = {}
    for index, option in enumerate(options):
        for name, keys, named in _figures_of(option, scope):
            unit = unit_in(named.unit, currency_of(option.project.values, scope))
            found.setdefault((name, unit), {})[index] = keys, named
    rows = []
    for (name, unit), by_plant in found.items():
        keys_of = [by_plant[index][0] if index in by_plant else Keys("") for index in range(len(options))]
        values = [option.year(keys.plant, scope) for option, keys in zip(options, keys_of, strict=True)]
        references = [
            None if not keys.plant else _OF_ANY_REFERENCE.get(name, option.year(keys.reference, scope))
            for option, keys in zip(options, keys_of, strict=True)
        ]
        _, named = next(iter(by_plant.values()))
        about = (name, TITLES.get(name, named.label), unit, named.unit)
        rows.append(FigureRow(*about, tuple(keys.plant for keys in keys_of), tuple(values), tuple(references)))
    order = list(TITLES)
    investments = [row.values for row in rows if row.name == "investment"]
    rows = [row for row in rows if row.name not in _PAID or (any(row.values) and not _repeats(row, investments))]
    return sorted(rows, key=lambda row: order.index(row.name) if row.name in order else len(order))


def _repeats(row: FigureRow, others: Sequence[Values]) -> bool:
    return any(all(own in (None, other) for own, other in zip(row.values, each, strict=True)) for each in others)


def _figures_of(option: Option, scope: str) -> Iterator[tuple[str, Keys, Named]]:
    if option.results is None:
        return
    method, model = option.project.method, option.project.model
    chosen = KEY_FIGURES[method] | _FURTHER.get(method, {})
    if "cost_ratio" not in chosen:
        taken = {keys.plant for keys in chosen.values()}
        chosen |= {f"{method}:{key}": Keys(key) for key in model.headline if key not in taken}
    for name, keys in chosen.items():
        published = model.figures[scope]
        yield name, keys, published[keys.plant] if keys.plant in published else model.inputs[keys.plant]


def monthly_rows(options: Sequence[Option], figures: Sequence[FigureRow], scope: str) -> list[MonthlyRow]:
    """The energy figures and the load, as far as any plant has them by month."""
    rows = []
    for row in figures:
        if row.name in _BY_MONTH:
            reference = KEY_FIGURES[options[0].project.method].get(row.name, Keys("")).reference
            values = tuple(_months(option, key, scope) for option, key in zip(options, row.keys, strict=True))
            rows.append(MonthlyRow(row.name, row.title, row.unit, values, _months(options[0], reference, scope)))
    loads = tuple(_months(option, _DELIVERED.get(option.project.method, ""), scope) for option in options)
    rows.append(MonthlyRow("delivered", phrase("Energy delivered"), "kWh", loads, None))
    return [row for row in rows if any(row.values)]


def _months(option: Option, key: str, scope: str) -> Values | None:
    months = option.results.monthly[scope].get(key, []) if option.results else []
    return tuple(months) if any(each is not None for each in months) else None
