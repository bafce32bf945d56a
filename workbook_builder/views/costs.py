"""The cost charts of Task 48 and Task 53. Sums are those of the specific set, which has the plant's currency."""

from collections.abc import Mapping

from engine.core.declarations import SETS, SPECIFIC
from engine.core.expressions import Expr, as_expr, total
from engine.core.model import Model, Symbols
from workbook_builder.views.answers import SET_NAMES
from workbook_builder.views.charts import if_any
from workbook_builder.views.parts import Chart, Series

# Each category's colour, and the keys of what it adds up.
_INVESTMENT = {
    "Solar": ("sun", "C_solar"),
    "Heat sources": ("heat", "C_heat"),
    "Cold sources": ("cold", "C_cold"),
    "Stores": ("load", "C_storage"),
    "Auxiliaries, control": ("power", "C_aux", "C_cem"),
    "Design, works, margin": ("bought", "C_dpc", "C_work", "C_ben"),
    "Cost items as typed": ("plant", "C_items"),
    "Existing plant": ("second_heat", "C_existing"),
}
_YEARLY = {
    "Investment": ("plant", "C_an.invest"),
    "Replacement": ("second_cold", "C_an.re"),
    "Maintenance": ("bought", "C_an.main"),
    "Electricity": ("power", "C_an.el", "C_an.DE"),
    "Fuel": ("heat", "C_an.EC"),
    "Water": ("cold", "C_an.water"),
    "Revenue": ("load", "C_an.fi", "C_an.fi_market", "C_an.fi_district"),
    "Building measure": ("second_heat", "C_an.measure"),
}
_SYSTEMS = {"SHC": "This plant, in {currency}", "REF": "Conventional plant, in {currency}"}


def with_currency(model: Model, template: str) -> Expr:
    """A text with the plant's currency in its place {currency}. An axis title could not follow the typed one."""
    return Expr("fill", as_expr(template), as_expr("{currency}"), model.named["currency"])


def cost_charts(model: Model) -> list[Chart]:
    """Investment and yearly cost of both systems by category, and the cost ratio against the savings."""
    systems = [with_currency(model, words) for words in _SYSTEMS.values()]
    points = [
        Series(SET_NAMES[scope], [Symbols(model, scope).year("f_sav.sys"), model.figures[scope]["CR"]])
        for scope in SETS
    ]
    return [
        Chart(
            "What is the investment spent on?",
            "stacked",
            "€",
            "Investment, specific",
            systems,
            _by_category(model, _INVESTMENT),
        ),
        Chart(
            "What does an average year cost?",
            "stacked",
            "€/a",
            "Cost a year, specific",
            systems,
            _by_category(model, _YEARLY),
        ),
        Chart(
            "Does the plant save both energy and money?",
            "scatter",
            "-",
            "Cost ratio (below 1, the plant is cheaper)",
            ("Savings", "Cost ratio"),
            points,
            "Primary energy savings",
        ),
    ]


def _by_category(model: Model, categories: Mapping[str, tuple[str, ...]]) -> list[Series]:
    series = []
    for name, (colour, *keys) in categories.items():
        found = [[model.named.get(f"{SPECIFIC}:{key}.{system}") for key in keys] for system in _SYSTEMS]
        if any(each is not None for bar in found for each in bar):
            sums = [total(each for each in bar if each is not None) for bar in found]
            series.append(Series(name, sums, colour, if_any(model, sums)))
    return series
