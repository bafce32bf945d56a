"""The view of a Task 48 plant."""

from engine.core.expressions import ONE
from engine.core.model import Model
from engine.t48.balance import USE_NAMES
from engine.t48.flows import NAMES, PARTS
from workbook_builder.views.costs import cost_charts
from workbook_builder.views.parts import (
    Box,
    Colour,
    Fact,
    View,
    chosen_text,
    device_fact,
    flows_in_year,
    monthly_chart,
    yearly_chart,
)


def view(model: Model) -> View:
    def box(code: str, colour: Colour, *codes: str, name: str = "") -> Box:
        def words(flow: str) -> str:
            source, sink = flow.split(".")
            if source == "El":
                label = model.flows[flow].label.removeprefix("Electricity for the ").replace(" temperature loop", "")
                return label.replace("Sorption chiller:", "chiller:").replace("Cold backup:", "backup:").lower()
            return (
                "all delivered"
                if sink == "System"
                else f"→ {NAMES[sink]}"
                if source == code
                else f"cold → {NAMES[source]}"
            )

        return Box(
            name or NAMES[code].capitalize(),
            colour,
            flows_in_year(model, [(flow, words(flow)) for flow in codes]),
            model.named.get(f"has.{code}"),
        )

    bands = {
        "Heat": [
            [box("Su", "sun", "Su.SC"), box("EC", "bought", "EC.HB")],
            [box("SC", "sun", *PARTS["SC.System"]), box("HB", "heat", *PARTS["HB.System"])],
            [box("PS", "heat", "PS.HP", "PS.HD", "PS.WD")],
            [box("HD", "load", "HD.System"), box("WD", "load", "WD.System")],
        ],
        "Cold (its codes follow the heat: from the load to the chiller), and electricity": [
            [box("El", "power", *PARTS["El.System"], *PARTS["El.Aux"], name="Electricity")],
            [box("HP", "cold", "SS.HP", "CD.HP", "HP.AH"), box("CB", "cold", "SS.CB", "CD.CB", "CB.AH")],
            [box("SS", "cold", "CD.SS")],
            [box("CD", "load", "CD.System", name="Cooling")],
        ],
    }
    facts = [
        Fact("Location of the specific figures", chosen_text(model, "location")),
        device_fact(model, "Thermal collectors", "solar.collector", "solar.area_m2"),
        device_fact(model, "Hot backup", "heat.HB.type", "heat.HB.capacity_kw"),
        device_fact(model, "Sorption chiller", "cold.HP.type", "cold.HP.capacity_kw"),
        device_fact(model, "Cold backup", "cold.CB.type", "cold.CB.capacity_kw"),
        device_fact(model, "Hot store", None, "storage.hot_m3.1"),
        device_fact(model, "Cold store", None, "storage.cold_m3.1"),
        device_fact(model, "Specific reference: heat source", "reference.heat", "reference.heat_peak_kw"),
        device_fact(model, "Specific reference: cold source", "reference.cold", "reference.cooling_peak_kw"),
    ]
    ratios = {**{name: f"PER_NRE.{key}" for key, name in USE_NAMES.items()}, "Reference": "PER_NRE.ref.sys"}
    supplies = {
        "Collectors": "SC.System",
        "Hot backup": "HB.System",
        "Sorption chiller": "HP.cold",
        "Cold backup": "CB.cold",
    }
    lines = {"Heat and cold delivered": "Q_system", "Electricity used": "El.sys"}
    charts = [
        monthly_chart(model, "Monthly primary energy ratio, standard", "PER, log scale", ratios),
        yearly_chart(model, "Yearly primary energy ratio", "PER", ratios),
        monthly_chart(model, "Monthly energy balance", "kWh", supplies | lines, tuple(lines)),
        *cost_charts(model),
    ]
    needed = ("name", "solar.collector", "solar.area_m2", "*.type", "*.capacity_kw", "reference.*_peak_kw")
    expert = ("distribution", "electricity.peak_cost", "specific_boiler.*", "reference.boiler_*", "reference.chiller_*")
    return View(_summary(), facts, bands, charts, dict.fromkeys(needed, ONE), expert)


def _summary() -> dict[str, tuple[str, ...]]:
    figures = ("f_sav", "PER_NRE", "PER_NRE.ref", "SPF_el", "SPF_equ", "dE_equ", "dSPF")
    return {
        "System": (
            *(f"{figure}.sys" for figure in figures),
            "SPF_th.sys",
            "CAP_solar",
            "PE_NRE.SHC",
            "PE_NRE.REF",
            "CO2.SHC",
            "CO2.REF",
        ),
        "Costs": (
            "CR",
            "C_inv.SHC",
            "C_inv.REF",
            "C_an.tot.SHC",
            "C_an.tot.REF",
            "LCOE.SHC",
            "LCOE.REF",
            "C_AC.PE",
            "C_AC.CO2",
        ),
        "Energy in the year": ("CD.System", "HD.System", "WD.System", "SC.System", "EC.HB", "El.sys"),
        "Subsystems": (*(f"{figure}.{use}" for use in ("C", "thC", "SH", "DHW") for figure in figures), "SPF_th.C"),
    }
