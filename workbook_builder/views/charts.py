"""Charts that several methods have, and the means to make them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine.core.declarations import MONTH_NAMES, STANDARD
from engine.core.expressions import ONE, Expr, Term, any_of, apply, at, known, only_if, where, year_of
from engine.core.model import Model, Symbols
from workbook_builder.views.answers import SET_NAMES
from workbook_builder.views.parts import Chart, Series


def is_unfilled(model: Model) -> Expr:
    """Whether the workbook is a form that has no energy figure yet."""
    return model.named["months_with_data"].equals(0)


def if_any(model: Model, values: Sequence[Term]) -> Expr:
    """Whether a series needs its legend entry: one of these is not 0, or the form is yet to be filled."""
    return is_unfilled(model) | any_of(apply("abs", value) > 0 for value in values)


def monthly(model: Model, name: Term, values: Expr | str, colour: str = "", present: Expr | None = None) -> Series:
    """A series by month, from an expression or a standard figure's key. A month without data is a gap, not a zero."""
    assert model.period_has_data is not None
    series = Symbols(model, STANDARD)[values] if isinstance(values, str) else values
    points = [at(only_if(model.period_has_data, series), month) for month in range(len(MONTH_NAMES))]
    return Series(name, points, colour, if_any(model, [year_of(series)]) if present is None else present)


def marked(series: Series) -> Series:
    """The same series as markers over the columns."""
    return replace(series, as_markers=True, colour="ink")


def energy_chart(title: str, *series: Series) -> Chart:
    """Monthly kWh of one carrier, stacked."""
    return Chart(title, "stacked", "kWh", "kWh", MONTH_NAMES, series)


def ratio_chart(title: str, axis_title: str, *series: Series) -> Chart:
    """Monthly ratios, side by side."""
    return Chart(title, "column", "-", axis_title, MONTH_NAMES, series)


def primary_energy_charts(model: Model, plant_key: str) -> list[Chart]:
    """The plant against its reference by month: their primary energy, and their primary energy ratios."""

    def both(plant: str, reference: str) -> list[Series]:
        return [
            monthly(model, "This plant", plant, "plant", ONE),
            monthly(model, "Conventional plant", reference, "bought", ONE),
        ]

    return [
        Chart(
            "In which months does the plant save energy?",
            "column",
            "kWh",
            "Non-renewable primary energy in kWh, standard",
            MONTH_NAMES,
            both(plant_key, "PE_NRE.REF"),
        ),
        # Where the sun covers a month, its ratio is in the hundreds and would flatten all others.
        Chart(
            "How much useful energy does 1 kWh of primary energy give?",
            "markers",
            "-",
            "Primary energy ratio, standard (log scale)",
            MONTH_NAMES,
            both("PER_NRE.sys", "PER_NRE.ref.sys"),
            log_scale=True,
        ),
    ]


def yearly_chart(model: Model, title: str, axis_title: str, keys: Mapping[str, str]) -> Chart:
    """A column for each figure and set. `keys` holds the keys by the names that show where they apply."""
    points = {scope: [year_of(model.figures[scope][key]) for key in keys.values()] for scope in model.sets}
    unit = model.figures[STANDARD][next(iter(keys.values()))].unit
    names = [where(known(point), name, "") for name, point in zip(keys, points[STANDARD], strict=True)]
    return Chart(
        title, "column", unit, axis_title, names, [Series(SET_NAMES[scope], points[scope]) for scope in points]
    )
