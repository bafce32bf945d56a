"""The view of a Task 53 plant."""

from engine.core.declarations import SPECIFIC
from engine.core.expressions import Expr, any_of, at, known, only_if, year_of
from engine.core.model import Model, Symbols
from engine.t53.finance.inputs import YEARS
from engine.t53.inputs.plant import STORES
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES, USES, title
from workbook_builder.views import answers
from workbook_builder.views.charts import energy_chart, is_unfilled, monthly, primary_energy_charts, yearly_chart
from workbook_builder.views.costs import cost_charts, with_currency
from workbook_builder.views.parts import Chart, Fact, Series, View, device_fact
from workbook_builder.views.t53_form import with_form
from workbook_builder.views.t53_graph import COLD_LOADS, HEAT_LOADS

_SERVICES = {"HD": "space_heating", "WD": "hot_water", "CD": "cooling"}
_LOAD_COLOURS = {"HD": "heat", "WD": "second_heat", "DH": "bought", "CD": "cold", "DC": "second_cold"}
_SUMMARY = {
    "Services": tuple(f"{figure}.{use}" for use in USES for figure in ("f_sav", "PER_NRE", "SPF_equ")),
    "The whole system": (
        *("f_sav.sys", "PER_NRE.sys", "PER_NRE.ref.sys", "SPF_equ.sys", "SPF_el.sys", "SPF_th.sys"),
        *("PE_NRE.SHC", "PE_NRE.REF", "CO2.SHC", "CO2.REF"),
    ),
    "All costs": (
        *("CR", "C_inv.SHC", "C_new.SHC", "grant", "C_inv.REF", "C_an.tot.SHC", "C_an.tot.REF"),
        *("LCOE.SHC", "LCOE.REF", "C_AC.PE", "C_AC.CO2"),
    ),
    "Cash flow": (
        *("NPV.project", "IRR.project", "payback.project", "payback.simple"),
        *("NPV.equity", "IRR.equity", "payback.equity", "LLCR", "DSCR.min"),
    ),
    "Building measure": ("f_sav.building", "f_sav.plant", "CR.building", "CR.plant"),
    "Energy in the year": (
        *(f"{load}.System" for load in USES.values()),
        *("SC.System", "PV.sys", "EC.H1", "EC.H2", "GD.El", "El.GD"),
    ),
}


def view(model: Model) -> View:
    """Summary opens on savings, label, cost ratio and payback."""
    first = [answers.savings(model), answers.label(model), answers.cost_ratio(model), answers.payback(model)]
    financed = model.named["has.finance"] > 0
    only_with = dict.fromkeys(("NPV.equity", "IRR.equity", "payback.equity", "LLCR", "DSCR.min"), financed)
    only_with["C_new.SHC"] = model.named["added"] > 0
    return with_form(View(_SUMMARY, first, _facts(model), _charts(model), only_with=only_with), model)


def _facts(model: Model) -> list[Fact]:
    sources = {**dict.fromkeys(HEAT_SOURCES, "heat"), **dict.fromkeys(COLD_SOURCES, "cold")}
    return [
        device_fact(model, "Collectors", "solar.collector", "solar.area_m2", flag="SC"),
        device_fact(model, "PV", None, "solar.pv_kwp"),
        *(
            device_fact(model, model.words[title(key)], f"{table}.{key}.type", f"{table}.{key}.capacity_kw", flag=key)
            for key, table in sources.items()
        ),
        *(device_fact(model, label, None, f"storage.{key}.1", f"storage.{key}.2") for key, label, _ in STORES.values()),
        device_fact(model, "Conventional plant, specific: heat", "reference.heat", "reference.heat_peak_kw"),
        device_fact(model, "Conventional plant, specific: cold", "reference.cold", "reference.cooling_peak_kw"),
    ]


def _charts(model: Model) -> list[Chart]:
    v = Symbols(model)
    no_plant = ~any_of(v[f"has.{key}"] > 0 for key in ("SC", "PV", *HEAT_SOURCES, *COLD_SOURCES))

    def has(*keys: str) -> Expr:
        return no_plant | any_of(v[f"has.{key}"] > 0 for key in keys)

    def used(energy: Expr) -> Expr:
        return no_plant | (year_of(energy) > 0)

    def source(key: str, colour: str) -> Series:
        return monthly(model, model.words[title(key)], f"{key}.System", colour, has(key))

    def load(key: str, words: str) -> Series:
        present = used(v[f"{key}.System"])
        if key in _SERVICES:
            service = f"services.{_SERVICES[key]}"
            present |= is_unfilled(model) & ~v[f"used.{service}"].equals(model.inputs[service].position("no"))
        return monthly(model, words, f"{key}.System", _LOAD_COLOURS[key], present)

    free_cooling = v.sum(f"{place}.{key}" for place in ("CS", "CD") for key in ("HX", *HEAT_SOURCES))
    networks_last = sorted(USES.items(), key=lambda use: use[1] not in _SERVICES)
    services = {(HEAT_LOADS | COLD_LOADS)[load]: f"f_sav.{use}" for use, load in networks_last}
    by_month, ratios = primary_energy_charts(model, "PE_NRE.sys")
    return [
        by_month,
        yearly_chart(
            model, "Which service saves the most?", "Primary energy savings", {"Whole system": "f_sav.sys", **services}
        ),
        energy_chart("What does the plant deliver?", *(load(*each) for each in (HEAT_LOADS | COLD_LOADS).items())),
        energy_chart(
            "Where does the heat come from?",
            monthly(model, "Collectors", "SC.System", "sun", has("SC")),
            source("H1", "heat"),
            source("H2", "second_heat"),
            monthly(model, "Heating rod", "El.HS", "power", used(v["El.HS"])),
            monthly(model, "Ambient heat into the store", "HX.HS", "load", used(v["HX.HS"])),
        ),
        energy_chart(
            "Where does the electricity come from?",
            monthly(model, "PV", "PV.sys", "sun", has("PV")),
            monthly(model, "CHP", v["CHP1.sys"] + v["CHP2.sys"], "heat", has("CHP1", "CHP2")),
            monthly(model, "From the grid", "GD.El", "bought", has("SC", "PV", *HEAT_SOURCES, *COLD_SOURCES)),
        ),
        energy_chart(
            "Where does the cold come from, if there is any?",
            source("C1", "cold"),
            source("C2", "second_cold"),
            monthly(model, "Free cooling, or from a heat source", free_cooling, "load", used(free_cooling)),
        ),
        *cost_charts(model),
        _payback_chart(model),
        ratios,
    ]


def _payback_chart(model: Model) -> Chart:
    v, within = Symbols(model, SPECIFIC), known(model.cash_flows[SPECIFIC]["project"])

    def running(words: str, key: str, colour: str) -> Series:
        points = [at(only_if(within, v[key]), year) for year in range(YEARS.steps)]
        return Series(with_currency(model, words), points, colour)

    series = [
        running("Without interest, in {currency}", "cumulative.project", "plant"),
        running("With interest, in {currency}", "cumulative.discounted.project", "sun"),
    ]
    title = "When is the investment earned back?"
    return Chart(title, "column", "€", "Gains less costs so far, specific", YEARS.headings, series, "Year")
