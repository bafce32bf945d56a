"""The view of a Task 44 plant."""

from engine.model import Model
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
    return View(bands=bands, charts=charts)
