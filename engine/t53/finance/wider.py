"""The further key figures of section 5.1. The report defines them in words only; docs/finance.md gives our reading."""

from engine.common.tables import declare_constants
from engine.core.declarations import Input, Topic, not_given
from engine.core.expressions import MISSING, Expr, across, at, excess, known, only_if, quotient, total
from engine.t53.balance.heat_pumps import KELVIN
from engine.t53.context import Context
from engine.t53.finance.inputs import Finance
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, ELECTRIC_HEAT_PUMPS
from engine.t53.names import COLD_SOURCES, USES

_TOTALS_ONLY = "a total is given without the parts that it needs"


def ask_wider_inputs(context: Context) -> None:
    """Asks for what only the further key figures need."""
    model = context.model
    declare_constants(model.block(Topic.FACTORS, "Components"), "t53", "finance_constants")
    block = model.block(Topic.FINANCE, "Wider key figures")
    for key, label, unit, help_text, field in (
        (
            "collector_c",
            "Mean collector temperature",
            "°C",
            "While it runs. For the exergy efficiency.",
            Input(low=-30, high=500),
        ),
        (
            "ambient_c",
            "Mean air temperature",
            "°C",
            "While the collector runs. Blank: the location's yearly mean.",
            Input(low=-60, high=60),
        ),
        (
            "recovered_heat_kwh",
            "Heat recovered from the chillers",
            "kWh",
            "For hot water, in the year. For the total efficiency ratio.",
            Input(),
        ),
        ("operating_hours", "Operating hours", "h", "In the year. For the hourly cost.", Input(low=1, high=8784)),
    ):
        block.ask(f"indicators.{key}", label, unit, help_text, field)
    for key, label, unit, help_text, field in (
        ("charge_kg", "Refrigerant charge", "kg", "Of all machines.", Input(high=1e6)),
        ("gwp", "Its global warming potential", "kg/kg", "Over 100 years, from the data sheet.", Input(high=1e5)),
        ("leak_rate", "Yearly leak rate", "fraction", "Of the charge.", Input(high=1, is_rate=True)),
        ("recovery_share", "Share recovered at the end", "fraction", "Of the charge.", Input(high=1, is_rate=True)),
    ):
        block.ask(f"refrigerant.{key}", label, unit, help_text, field)


def declare_energy_figures(context: Context, finance: Finance) -> None:
    """The further figures that no factor set changes: efficiencies, and the refrigerant's warming impact."""
    v, inputs = context.symbols(), context.model.inputs
    block = context.model.block(Topic.WIDER, "Energy and refrigerant")
    split = ~v.year("heat_unsplit") & ~v.year("cold_unsplit")

    def per_sun(output: Expr, sun: str) -> Expr:
        return quotient(output, v.year(sun), f"the irradiation {sun} is not given")

    def efficiency(output: str, sun: str) -> Expr:
        return per_sun(only_if(v.year(output) > 0, v.year(output), f"the yield {output} is not given"), sun)

    delivered = total(v.year(f"Q_sol.{load}") for load in USES.values())
    block.figure("COP_solar", "Solar COP", "-", only_if(split, per_sun(delivered, "Su.SC"), _TOTALS_ONLY))
    collector = block.figure("eta_collector", "Collector efficiency", "fraction", efficiency("SC.System", "Su.SC"))
    block.figure("eta_PV", "PV efficiency", "fraction", efficiency("PV.sys", "Su.PV"))
    air = only_if(
        known(inputs["indicators.ambient_c"]) | known(v.year("air_temperature")),
        inputs["indicators.ambient_c"].valid_or(v.year("air_temperature").otherwise(0)),
        not_given("indicators.ambient_c"),
    )
    air = block.add("T_ambient", "Air temperature", "K", air + KELVIN)
    sun = block.share(
        "psi_sun",
        "Exergy of sunlight, per energy (Petela)",
        1 - 4 / 3 * (air / v["sun.temperature"]) + (air / v["sun.temperature"]) ** 4 / 3,
    )
    carnot = 1 - air / (inputs["indicators.collector_c"].valid_or(MISSING) + KELVIN)
    block.figure("eta_exergy", "Collector exergy efficiency", "fraction", collector * carnot / sun)

    cold = total(v.year(f"{c}.System") for c in COLD_SOURCES)
    drive = total(v.year(f"{c}.In") + v.year(f"El.{c}") for c in COLD_SOURCES)
    is_metered = split & ~v.year("electricity_unsplit")
    block.figure(
        "TER",
        "Total efficiency ratio",
        "-",
        only_if(
            is_metered,
            quotient(cold + inputs["indicators.recovered_heat_kwh"], drive, "no chiller is driven"),
            _TOTALS_ONLY,
        ),
    )
    charge, potential, leak, recovered = (
        inputs[f"refrigerant.{key}"] for key in ("charge_kg", "gwp", "leak_rate", "recovery_share")
    )
    block.figure(
        "GWI.refrigerant",
        "Warming impact of the refrigerant, over the period",
        "kg",
        charge * potential * (leak * finance.years + 1 - recovered),
    )


def declare_wider_figures(context: Context, scope: str) -> None:
    """The further figures of one factor set: renewable share, CO₂ saved, and cost by cold and by hour."""
    v, inputs, plant = context.symbols(scope), context.model.inputs, context.plant
    block = context.model.block(Topic.WIDER, "Environment and cost", scope=scope)
    renewable = [v.year("SC.System"), v.year("HX.HS"), v.year("PV.sys") - v["Q_el.fi.PV"]]
    for h, device in plant.heat.items():
        drive = v.year(f"El.{h}") + v.year(f"EC.{h}") + v.year(f"{h}.In")
        ambient = device.kind.is_(*ELECTRIC_HEAT_PUMPS, *ABSORPTION_HEAT_PUMPS) * excess(v.year(f"{h}.System"), drive)
        own = ambient + excess(v.year(f"EC.{h}"), v.year(f"PE.{h}"))
        renewable.append(block.add(f"Q_ren.{h}", f"Ambient heat and renewable fuel of {h}", "kWh", own))
    harvest = block.add("Q_ren", "Renewable energy used", "kWh", total(renewable))
    ratio = quotient(harvest, harvest + v.year("PE_NRE.SHC"), "no energy is used")
    block.figure(
        "RER",
        "Renewable energy ratio",
        "fraction",
        only_if(~v.year("heat_unsplit") & ~v.year("cold_unsplit"), ratio, _TOTALS_ONLY),
    )

    saved = block.figure("CO2.saved", "CO₂ saved in a year", "kg", v.year("CO2.REF") - v.year("CO2.SHC"))
    priced = known(inputs["finance.co2_price_per_t"]) | (across("count", inputs["finance.co2_price_path"]) > 0)
    value = only_if(priced, saved / 1000 * at(v["index.co2"], 1), not_given("finance.co2_price_per_t"))
    block.figure("CO2.value", "Value of the CO₂ saved, first year", "€/a", value)
    cost = block.add(
        "C_an.service", "Yearly cost without household electricity", "€/a", v["C_an.tot.SHC"] - v["C_an.DE.SHC"]
    )
    block.figure(
        "LCOC",
        "Levelised cost of cooling (all costs on the cold)",
        "€/kWh",
        quotient(cost, v.year("CD.System") + v.year("DC.System"), "no cold is delivered"),
    )
    block.figure(
        "hourly_cost", "Cost of an operating hour", "€/h", cost / inputs["indicators.operating_hours"].valid_or(MISSING)
    )
