"""The view of a Task 53 plant."""

from collections.abc import Sequence

from engine.core.expressions import at, known, only_if
from engine.core.model import Model, Symbols
from engine.t53.finance.inputs import YEARS
from engine.t53.inputs.flows import AMBIENT_HEAT, PARTS
from engine.t53.inputs.plant import STORES
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES, NAMES, USES, title
from workbook_builder.views.costs import cost_charts
from workbook_builder.views.parts import (
    Box,
    Chart,
    Colour,
    Fact,
    View,
    chosen_text,
    device_fact,
    flows_in_year,
    monthly_chart,
    yearly_chart,
)
from workbook_builder.views.t53_form import with_form


def view(model: Model) -> View:
    return with_form(View(_summary(), _facts(model), _bands(model), _charts(model)), model)


def _facts(model: Model) -> list[Fact]:
    return [
        Fact("Location of the specific figures", chosen_text(model, "location")),
        Fact("Equations", chosen_text(model, "equations")),
        device_fact(model, "Thermal collectors", "solar.collector", "solar.area_m2"),
        device_fact(model, "Photovoltaics", "solar.pv", "solar.pv_kwp"),
        *(device_fact(model, title(h), f"heat.{h}.type", f"heat.{h}.capacity_kw") for h in HEAT_SOURCES),
        *(device_fact(model, title(c), f"cold.{c}.type", f"cold.{c}.capacity_kw") for c in COLD_SOURCES),
        *(device_fact(model, label, None, f"storage.{key}.1", f"storage.{key}.2") for key, label, _ in STORES.values()),
        device_fact(model, "Specific reference: heat source", "reference.heat", "reference.heat_peak_kw"),
        device_fact(model, "Specific reference: cold source", "reference.cold", "reference.cooling_peak_kw"),
    ]


def _bands(model: Model) -> dict[str, list[list[Box]]]:
    def to(codes: Sequence[str]) -> list[tuple[str, str]]:
        return [(code, f"→ {NAMES[code.split('.')[1]]}") for code in codes]

    def box(
        code: str, colour: Colour, flows: Sequence[tuple[str, str]], kind: str | None = None, name: str = ""
    ) -> Box:
        chosen = chosen_text(model, kind) if kind else None
        return Box(name or title(code), colour, flows_in_year(model, flows), model.named.get(f"has.{code}"), chosen)

    def chiller(c: str) -> Box:
        flows = [
            (f"{load}.{c}", f"cold → {name}")
            for load, name in (("CS", "cold store"), ("CD", "cooling"), ("DC", "cooling grid"))
        ]
        return box(c, "cold", [*flows, (f"{c}.HX", "heat → rejection")], f"cold.{c}.type")

    def drive(c: str) -> Box:
        flows = [(f"{source}.{c}", f"from {NAMES[source]}") for source in ("SC", "HS", "H1", "H2", "El")]
        return box(c, "heat", flows, name=f"Drives {NAMES[c]}")

    def load(use: str) -> Box:
        return box(use, "load", [(f"{USES[use]}.System", "all delivered")])

    free = [
        (f"{at}.{source}", f"{NAMES[source]} → {'store' if at == 'CS' else 'cooling'}")
        for source in ("HX", "H1", "H2")
        for at in ("CS", "CD")
    ]
    consumers = [
        *to(PARTS["El.Comp.System"]),
        ("El.Aux.System", "→ pumps and fans"),
        ("El.Distr.System", "→ distribution"),
        *to(["El.DE"]),
    ]
    return {
        "Heat": [
            [
                box("Su", "sun", to(PARTS["RES.System"])),
                box("EC", "bought", to(PARTS["EC.System"])),
                box("HX", "sun", to(AMBIENT_HEAT), name="Ambient heat"),
            ],
            [
                box("SC", "sun", to(PARTS["SC.System"]), "solar.collector"),
                *(box(h, "heat", to(PARTS[f"{h}.System"]), f"heat.{h}.type") for h in HEAT_SOURCES),
            ],
            [box("HS", "heat", to(PARTS["HS.System"]))],
            [load("SH"), load("DHW"), load("HG")],
        ],
        "Cold (its codes follow the heat: from the load to the cold source)": [
            [drive(c) for c in COLD_SOURCES],
            [
                *(chiller(c) for c in COLD_SOURCES),
                box("HX", "cold", free, name="Free cooling, and cold from heat pumps"),
            ],
            [box("CS", "cold", [("CD.CS", "cold → cooling"), ("DC.CS", "cold → cooling grid")])],
            [load("C"), load("CG")],
        ],
        "Electricity": [
            [box("PV", "sun", [("PV.sys", "all generated"), *to(PARTS["PV.sys"])])],
            [
                *(box(chp, "power", [(f"{chp}.sys", "all generated"), *to([f"{chp}.BS"])]) for chp in ("CHP1", "CHP2")),
                box("GD", "bought", to(["GD.El"])),
            ],
            [box("BS", "power", to(["BS.El"]))],
            [box("El", "load", [*consumers, *to(["El.GD"])])],
        ],
    }


def _charts(model: Model) -> list[Chart]:
    ratios = {"System": "PER_NRE.sys", **{title(use): f"PER_NRE.{use}" for use in USES}, "Reference": "PER_NRE.ref.sys"}
    supplies = {"Collectors": "SC.System", **{title(each): f"{each}.System" for each in HEAT_SOURCES + COLD_SOURCES}}
    balance = {**supplies, "Heat and cold delivered": "Q_system", "Electricity used": "El.sys"}
    return [
        monthly_chart(model, "Monthly primary energy ratio, standard", "PER, log scale", ratios),
        yearly_chart(model, "Yearly primary energy ratio", "PER, log scale", ratios),
        monthly_chart(model, "Monthly energy balance", "kWh", balance, ("Heat and cold delivered", "Electricity used")),
        *cost_charts(model),
        *(_cash_flow_chart(model, scope) for scope in model.sets),
    ]


def _cash_flow_chart(model: Model, scope: str) -> Chart:
    v, series = Symbols(model, scope), {}
    for name, flow in model.cash_flows[scope].items():
        series[name.capitalize()] = [at(flow, year) for year in range(YEARS.steps)]
    for name, flow in model.cash_flows[scope].items():
        running = only_if(known(flow), v[f"cumulative.{name}"])
        series[f"{name.capitalize()}, cumulative"] = [at(running, year) for year in range(YEARS.steps)]
    return Chart(f"Cash flow by year, {scope}", "column", "€", "€", YEARS.headings, series, tuple(series)[2:])


def _summary() -> dict[str, tuple[str, ...]]:
    return {
        "System": (
            *("f_sav.sys", "PER_NRE.sys", "PER_NRE.ref.sys", "SPF_equ.sys", "SPF_el.sys", "SPF_th.sys"),
            *("PE_NRE.SHC", "PE_NRE.REF", "CO2.SHC", "CO2.REF"),
        ),
        "Costs": (
            *("CR", "C_inv.SHC", "C_inv.REF", "C_an.tot.SHC", "C_an.tot.REF"),
            *("LCOE.SHC", "LCOE.REF", "C_AC.PE", "C_AC.CO2"),
        ),
        "Energy in the year": (
            *(f"{load}.System" for load in USES.values()),
            "SC.System",
            "PV.sys",
            "EC.H1",
            "EC.H2",
            "GD.El",
            "El.GD",
        ),
        "Cash flow": (
            "NPV.project",
            "IRR.project",
            "payback.project",
            "payback.simple",
            "NPV.equity",
            "IRR.equity",
            "payback.equity",
            "LLCR",
        ),
        "Building measure": ("f_sav.building", "f_sav.plant", "CR.building", "CR.plant"),
        "Subsystems": tuple(f"{figure}.{use}" for use in USES for figure in ("f_sav", "PER_NRE", "SPF_equ")),
    }
