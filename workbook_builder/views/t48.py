"""The view of a Task 48 plant."""

from engine.core.expressions import ONE
from engine.core.model import Model
from engine.t48.balance import USE_NAMES
from workbook_builder.views import answers
from workbook_builder.views.charts import energy_chart, marked, monthly, primary_energy_charts, yearly_chart
from workbook_builder.views.costs import cost_charts
from workbook_builder.views.parts import View, device_fact


def view(model: Model) -> View:
    """Summary opens on savings, equivalent SPF and cost ratio: the method has no label and no payback."""
    first = [
        answers.savings(model),
        answers.plain(model, "Equivalent SPF", "SPF_equ.sys", answers.meaning_of("SPF_equ")),
        answers.cost_ratio(model),
    ]
    facts = [
        device_fact(model, "Collectors", "solar.collector", "solar.area_m2", flag="SC"),
        device_fact(model, "Hot backup", "heat.HB.type", "heat.HB.capacity_kw", flag="HB"),
        device_fact(model, "Sorption chiller", "cold.HP.type", "cold.HP.capacity_kw", flag="HP"),
        device_fact(model, "Cold backup", "cold.CB.type", "cold.CB.capacity_kw", flag="CB"),
        device_fact(model, "Hot store", None, "storage.hot_m3.1"),
        device_fact(model, "Cold store", None, "storage.cold_m3.1"),
        device_fact(model, "Conventional plant, specific: heat", "reference.heat", "reference.heat_peak_kw"),
        device_fact(model, "Conventional plant, specific: cold", "reference.cold", "reference.cooling_peak_kw"),
    ]
    by_month, ratios = primary_energy_charts(model, "PE_NRE.SHC")
    services = {name: f"f_sav.{key}" for key, name in USE_NAMES.items()}
    charts = [
        by_month,
        yearly_chart(model, "Which service saves the most?", "Primary energy savings", services),
        energy_chart(
            "Where does the heat come from?",
            monthly(model, "Collectors", "SC.System", "sun"),
            monthly(model, "Hot backup", "HB.System", "heat"),
        ),
        energy_chart(
            "Where does the cold come from?",
            monthly(model, "Sorption chiller", "HP.cold", "cold"),
            monthly(model, "Cold backup", "CB.cold", "second_cold"),
            marked(monthly(model, "Cooling delivered", "CD.System")),
        ),
        *cost_charts(model),
        ratios,
    ]
    needed = ("name", "solar.collector", "solar.area_m2", "*.type", "*.capacity_kw", "reference.*_peak_kw")
    expert = ("distribution", "electricity.peak_cost", "specific_boiler.*", "reference.boiler_*", "reference.chiller_*")
    return View(_summary(), first, facts, charts, needed=dict.fromkeys(needed, ONE), expert=expert)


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
