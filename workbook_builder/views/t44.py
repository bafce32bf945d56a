"""The view of a Task 44 plant."""

from engine.core.model import Model
from engine.t44.boundaries import BOUNDARIES
from workbook_builder.views.parts import View, meter_box, monthly_chart, yearly_chart


def view(model: Model) -> View:
    bands = {
        "Heat and cold, with the electricity of each part": [
            [
                meter_box(
                    model,
                    "Collector",
                    "sun",
                    "Q.SC.H",
                    "Q.SC.HS",
                    "Q.SC.HP",
                    "El.SC",
                    "El.SC.HS",
                    "El.SC.HP",
                    "El.SC.C",
                    "El.SC.H",
                ),
                meter_box(model, "Heat source and sink", "bought", "Q.FC", "El.HS", "El.HX", "El.FC", "El.HR"),
            ],
            [
                meter_box(
                    model,
                    "Heat pump",
                    "heat",
                    "Q.HP.H",
                    "Q.HP.C",
                    "El.HP",
                    "El.HP.Cool",
                    "El.HP.HS",
                    "El.HP.C",
                    "El.HP.H",
                ),
                meter_box(model, "Back-up unit and control", "power", "Q.BU.H", "El.BU", "El.BU.H", "El.CU"),
            ],
            [meter_box(model, "Store and loads", "load", "Q.SH", "Q.DHW", "Q.C", "El.SH", "El.DHW", "El.C")],
        ]
    }
    # The collector's SPF is ten times the others, and would flatten them.
    boundaries = {key.removeprefix("SPF."): key for key in model.headline if key != "SPF.SC"}
    supplies = {
        "Collector": "Q.SC.H",
        "Heat pump": "Q.HP.H",
        "Back-up unit": "Q.BU.H",
        "Heat delivered": "Q_heat.SHP+",
        "Electricity used": "El_sum.SHP+",
    }
    charts = [
        yearly_chart(model, "SPF at each boundary", "SPF", boundaries),
        monthly_chart(model, "Monthly SPF", "SPF", boundaries),
        monthly_chart(model, "Monthly energy balance", "kWh", supplies, ("Heat delivered", "Electricity used")),
    ]
    return View(_summary(model), bands=bands, charts=charts)


def _summary(model: Model) -> dict[str, tuple[str, ...]]:
    overall = tuple(f"SPF.{key}" for key in BOUNDARIES)
    return {
        "Heating and cooling together": (*model.headline, "SPF.BU"),
        "Heating": tuple(f"{key}.Heat" for key in overall),
        "Cooling": tuple(f"{key}.Cool" for key in overall),
        "Energy in the year": ("Q_heat.SHP+", "Q_cold.SHP+", "El_sum.SHP+", "El_sum.SHP"),
    }
