"""The view of a Task 44 plant."""

from engine.core.model import Model
from engine.t44.boundaries import BOUNDARIES
from workbook_builder.views import answers
from workbook_builder.views.charts import energy_chart, marked, monthly, ratio_chart, yearly_chart
from workbook_builder.views.parts import View

_ANSWERS = {
    "SPF.SHP": (
        "SPF of the system",
        "The seasonal performance factor (SPF) is the heat and cold delivered for each kWh of electricity.",
    ),
    "SPF.SHP+": (
        "SPF with distribution",
        "The same, with the electricity of the building's heating and hot water pumps.",
    ),
    "SPF.HP": ("SPF of the heat pump", "What the heat pump alone gives for each kWh that its compressor takes."),
}


def view(model: Model) -> View:
    """Summary opens on the seasonal performance factors."""
    first = [answers.plain(model, title, key, sentence) for key, (title, sentence) in _ANSWERS.items()]
    # The collector's SPF is ten times the others, and would flatten them.
    boundaries = {boundary.name: f"SPF.{key}" for key, boundary in BOUNDARIES.items()}
    charts = [
        yearly_chart(model, "Where between heat pump and building is performance lost?", "SPF", boundaries),
        ratio_chart(
            "How much heat and cold does 1 kWh of electricity give?",
            "SPF",
            monthly(model, "System", "SPF.SHP"),
            monthly(model, "Heat pump", "SPF.HP"),
        ),
        energy_chart(
            "Where does the heat come from?",
            monthly(model, "Collector", "Q.SC.H", "sun"),
            monthly(model, "Heat pump", "Q.HP.H", "heat"),
            monthly(model, "Back-up unit", "Q.BU.H", "power"),
            marked(monthly(model, "Heat delivered", "Q_heat.SHP+")),
        ),
    ]
    return View(_summary(model), first, charts=charts, explains_gaps=True)


def _summary(model: Model) -> dict[str, tuple[str, ...]]:
    overall = tuple(f"SPF.{key}" for key in BOUNDARIES)
    return {
        "Heating and cooling together": (*model.headline, "SPF.BU"),
        "Heating": tuple(f"{key}.Heat" for key in overall),
        "Cooling": tuple(f"{key}.Cool" for key in overall),
        "Energy in the year": ("Q_heat.SHP+", "Q_cold.SHP+", "El_sum.SHP+", "El_sum.SHP"),
    }
