"""The rows of the Summary's list, each with the condition on which it is shown."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from engine.common.currency import live_unit
from engine.core.declarations import SPECIFIC
from engine.core.expressions import ONE, ZERO, Expr, Term, any_of, apply, as_expr, joined, known, total, where
from engine.core.model import Model, Symbols
from engine.core.reasons import first_reason
from engine.t53.estimates.ledger import split_flags
from workbook_builder.layout import Layout
from workbook_builder.sheets.shortlists import Code, Shortlists
from workbook_builder.styles import LIST_FORMATS, result_format
from workbook_builder.views.answers import SET_NAMES, is_part_year, meaning_of
from workbook_builder.views.parts import View, chosen_text, in_each_set, yearly

HEADING = -1
_MOST_FLOWS = 16
_SAME = 1e-9
_CARRIERS = ("electricity", "gas", "biogas", "oil", "pellets", "district_heat", "district_cold")
_ECONOMICS = ("economics.years", "economics.discount_rate")
_PLAIN_UNITS = {"fraction": "", "-": "", "count": "", "a": "years", "d": "days"}
_FACTORS = "Factor: kWh bought for each kWh of primary energy (PE)"
_BILLS = {
    "This plant: electricity": ("C_el.SHC", "C_DE.SHC"),
    "This plant: fuel, district heat and cold": ("C_EC.SHC",),
    "This plant: water": ("C_water.SHC",),
    "This plant: energy sold": ("C_fi.SHC", "C_fi_market.SHC", "C_fi_district.SHC"),
}
_REFERENCE_BILLS = ("C_el.REF", "C_DE.REF", "C_EC.REF", "C_water.REF", "C_fi_district.REF")


@dataclass(frozen=True)
class Row:
    """A row of the list. `values` has one for each factor set, and `look` is HEADING or counts in LIST_FORMATS."""

    applies: Expr
    label: Term
    values: Sequence[Term]
    unit: Term = ""
    note: Term = ""
    key: str = ""
    look: int = 0

    @property
    def cells(self) -> list[Term]:
        """In the order of the sheet's columns."""
        return [self.label, self.key and Code(self.key), *self.values, self.unit, self.note, float(self.look)]


def rows_of(layout: Layout, view: View, shortlists: Shortlists, shown_above: Collection[str]) -> list[Row]:
    """Period, prices, energy costs, what is measured and estimated, the plant, and the figures not `shown_above`."""
    model = layout.model
    plant = [
        _single(model, fact.applies, fact.label, where(fact.size > 0, fact.size, ""), fact.unit, fact.text)
        for fact in view.facts
    ]
    rows = [
        *_section(model, "Period", _period(model)),
        *_section(model, "Prices and factors used, and their sources", _prices(model, view), _FACTORS, by_set=True),
        *_section(model, "Yearly energy costs, at these prices", _bills(model), by_set=True),
        *_section(model, "Measured or typed, in the year", _measured(layout, shortlists)),
        *_section(model, "Estimated, in the year", _estimated(layout, shortlists)),
        *_section(model, "The plant", plant),
    ]
    for title, keys in view.summary.items():
        figures = [row for key in keys if key not in shown_above for row in _figure_and_label(layout, key)]
        rows += _section(model, title, figures, by_set=True)
    return rows


def figure_row(layout: Layout, key: str) -> Row:
    """A figure of each set, with its meaning, or the reason why it has no value. It applies unless it is 0 or n/a."""
    model = layout.model
    figures = in_each_set(model, key)
    first, values = figures[0], [yearly(figure) for figure in figures]
    note: Term = meaning_of(key)
    if first.optional:
        reason = first_reason(list(dict.fromkeys(figures)))
        note = where(known(values[0]) & known(values[-1]), note, reason) if note else reason
    is_amount = first.unit in ("kWh", "€")
    applies = any_of(apply("abs", value) > 0 if is_amount else known(value) for value in values)
    unit = live_unit(model, _unit(first.unit), figures)
    flow = model.flows.get(key)
    label = model.in_plant_words(first.label) if flow is None else layout.label_of(flow.line)
    return Row(applies, label, values, unit, note, key, _look(first.unit))


def _unit(unit: str) -> str:
    return _PLAIN_UNITS.get(unit, unit)


def _look(unit: str) -> int:
    number_format = result_format(unit)
    return LIST_FORMATS.index(number_format) + 1 if number_format in LIST_FORMATS else 0


def _single(model: Model, applies: Expr, label: Term, value: Term, unit: str = "", note: Term = "") -> Row:
    """A row with one value, which stands beside its unit."""
    return Row(applies, label, [*[""] * (len(model.sets) - 1), value], _unit(unit), note, look=_look(unit))


def _section(model: Model, title: str, rows: Sequence[Row], note: str = "", *, by_set: bool = False) -> list[Row]:
    names = [SET_NAMES[scope] if by_set and len(model.sets) > 1 else "" for scope in model.sets]
    applies = ONE if any(row.applies is ONE for row in rows) else any_of(row.applies for row in rows)
    return [Row(applies, title, names, note=note, look=HEADING), *rows] if rows else []


def _figure_and_label(layout: Layout, key: str) -> Iterator[Row]:
    model, view, row = layout.model, layout.view, figure_row(layout, key)
    figure, _, boundary = key.partition(".")
    yield replace(row, applies=ONE if view.explains_gaps else row.applies & view.only_with.get(key, ONE))
    if figure == "f_sav" and boundary in model.labels[model.sets[0]]:
        labels = [model.labels[scope][boundary] for scope in model.sets]
        yield Row(row.applies, labels[0].label, [yearly(label) for label in labels], key=labels[0].key)


def _period(model: Model) -> list[Row]:
    v = Symbols(model)
    note = where(is_part_year(model), "Every figure of the year is that of these months alone.", "")
    rows = [_single(model, ONE, "Months that the data cover", v["months_with_data"], note=note)]
    if "period.count" in model.named:
        year, month = apply("floor", v["period.count"] / 12), v["period.month"] + 1
        start = joined(Expr("digits", year), where(month < 10, "-0", "-"), Expr("digits", month))
        rows.insert(0, _single(model, v["period.count"] > 0, "First month", start))
    if "coverage.longest" in model.named:
        days, label = v["coverage.longest"], "Most days that one flow lacks"
        rows.append(_single(model, days > 0, label, days, "d", v["coverage.worst"]))
    return rows


def _prices(model: Model, view: View) -> list[Row]:
    v, named = Symbols(model, SPECIFIC), model.named
    rows = [
        _single(model, ONE, model.inputs[key].label, chosen_text(model, key))
        for key in ("location", "equations")
        if f"used.{key}" in named
    ]
    if "mended" in named:
        rows[-1] = replace(rows[-1], applies=v["mended"].equals(0))
    if "foreign" in named:
        rows.append(_single(model, v["foreign"] > 0, v["exchange_rate"].label, v["exchange_rate"], "-", v["currency"]))
    keys = [f"{carrier}.{what}" for carrier in _CARRIERS for what in ("price", "factor")]
    for key in (*keys, "water.price", *_ECONOMICS):
        if f"in_use.{key}" in named:
            both, carrier = in_each_set(model, key), key.partition(".")[0]
            applies = named[f"uses.{carrier}"] > 0 if f"uses.{carrier}" in named else ONE
            unit = live_unit(model, _unit(both[0].unit), both)
            values = [yearly(each) for each in both]
            rows.append(Row(applies, both[0].label, values, unit, v[f"comes_from.{key}"], look=_look(both[0].unit)))
    rows += [_factor(model, key) for key in view.factors]
    for source, label in (("PV", "Feed-in tariff of PV"), ("CHP", "Feed-in tariff of the CHP unit")):
        if f"{SPECIFIC}:tariff.{source}" in named:
            both, key = in_each_set(model, f"tariff.{source}"), f"feed_in.{source.lower()}"
            origin = where(known(v[f"in_use.{key}"]), v[f"comes_from.{key}"], "The method's tariff for this size")
            unit = live_unit(model, both[0].unit, both)
            rows.append(Row(v[f"Q_el.fi.{source}"] > 0, label, both, unit, origin, look=_look(both[0].unit)))
    return rows


def _factor(model: Model, key: str) -> Row:
    """Of a method whose only other source is the user."""
    both = in_each_set(model, key)
    standard, specific = (yearly(each) for each in both)
    is_own = apply("abs", specific - standard) > _SAME
    origin = where(is_own, "Your own value", "The method's standard value")
    return Row(ONE, both[0].label, [standard, specific], _unit(both[0].unit), origin, look=_look(both[0].unit))


def _bills(model: Model) -> list[Row]:
    if f"{SPECIFIC}:C_el.SHC" not in model.named:
        return []
    unit = live_unit(model, "€/a", in_each_set(model, "C_el.SHC"))

    def summed(keys: Sequence[str]) -> list[Expr]:
        declared = [key for key in keys if f"{SPECIFIC}:{key}" in model.named]
        return [Symbols(model, scope).sum(declared) for scope in model.sets]

    def row(label: str, values: Sequence[Expr], note: str = "", *, always: bool = True) -> Row:
        applies = ONE if always else total(apply("abs", value) for value in values) > 0
        return Row(applies, label, values, unit, note, look=_look("€/a"))

    plant, reference = summed([key for keys in _BILLS.values() for key in keys]), summed(_REFERENCE_BILLS)
    saved = [before - after for before, after in zip(reference, plant, strict=True)]
    return [
        *(row(label, summed(keys), always=False) for label, keys in _BILLS.items()),
        row("This plant: all energy costs", plant, "With yearly fees and peak charges, less what is sold."),
        row("Conventional plant: all energy costs", reference),
        row("Energy costs saved", saved, "Before investment and upkeep. Below 0, the plant's bills are higher."),
    ]


def _flow_rows(
    model: Model, shortlists: Shortlists, name: str, flows: Sequence[tuple[Term, Expr, Term]], rest: str
) -> list[Row]:
    """The first flows that are not 0, from each one's label, kWh and note. `rest` says where any others stand."""
    table = [(kwh > 0, [label, kwh, *([note] if isinstance(note, Expr) else [])]) for label, kwh, note in flows]
    *first, beyond = shortlists.add(name, table, min(len(table), _MOST_FLOWS + 1))
    rows = [_single(model, ~label.equals(""), label, kwh, "kWh", *note) for label, kwh, *note in first]
    return [*rows, _single(model, ~beyond[0].equals(""), rest, "")]


def _measured(layout: Layout, shortlists: Shortlists) -> list[Row]:
    model = layout.model
    flows = [
        (as_expr(layout.label_of(field.line)), model.named[f"sum.{code}"], "")
        for code, field in model.flows.items()
        if field.unit == "kWh"
    ]
    return _flow_rows(model, shortlists, "measured", flows, "Further flows stand on Data.")


def _estimated(layout: Layout, shortlists: Shortlists) -> list[Row]:
    """The parts of a known total would read as further energy, so one row speaks for them all."""
    model = layout.model
    splits = split_flags(model)
    flows = [
        (layout.label_of(model.flows[code].line), where(splits.get(code, ZERO), 0, amount), rule)
        for code, (amount, rule) in model.estimates.flows.items()
    ]
    rows = _flow_rows(model, shortlists, "estimated", flows, "Further flows stand on Estimates.") if flows else []
    if splits:
        label, note = (
            "The split of totals, such as that of all pumps",
            "No further energy: each total stays as it is above.",
        )
        rows.append(_single(model, total(splits.values()) > 0, label, "", note=note))
    if "coverage.filled_kwh" in model.named:
        kwh = model.named["coverage.filled_kwh"]
        rows.append(_single(model, kwh > 0, "Gaps in the logs, filled", kwh, "kWh", "The flows above include it."))
    rows += [
        _single(model, amount > 0, layout.label_of(model.inputs[key].line), amount, amount.unit, rule)
        for key, (amount, rule) in model.estimates.sizes.items()
    ]
    return rows
