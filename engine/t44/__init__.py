"""Seasonal performance factors of solar and heat pump systems, after "Presentation of system performance
calculation: Educational material" (IEA SHC Task 44, 2013). The report numbers no equation.
"""

from engine.common.coverage import declare_gaps
from engine.common.flow_table import Flow, FlowTable
from engine.common.general import ask_name
from engine.common.metered_flows import Meters
from engine.core.declarations import PERIODS, STANDARD, Topic
from engine.core.expressions import (
    Expr,
    across,
    excess,
    first_of,
    months_then_year,
    only_if,
    ratio,
    where,
    year_of,
)
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase
from engine.t44.boundaries import BOUNDARIES, COOLING_ONLY, FLOWS, SHARED
from engine.t44.checks import declare_checks

_CANNOT_SPLIT = "a period has both heating and cooling, so it needs the meter El.HP.Cool"


def declare() -> Model:
    """The Task 44 method: its meters, the performance factor of each boundary and mode, and its checks."""
    report = "Presentation of system performance calculation, educational material (2013)"
    model = Model("t44", "Solar and heat pump systems, IEA SHC Task 44", report, sets=(STANDARD,))
    ask_name(model)
    meters = Meters(FlowTable(model, (Flow(code, label, help_text) for code, (label, help_text) in FLOWS.items())))
    _declare_modes(meters)
    for key in BOUNDARIES:
        _declare_boundary(meters, key)
    v, block = Symbols(model), model.block(Topic.BALANCE, "Collector and back-up unit", PERIODS)
    collected = block.energy("Q.SC", "All heat from the collector", v.sum(("Q.SC.H", "Q.SC.HS", "Q.SC.HP")))
    block.figure(
        "SPF.SC", "Collector: SPF", "-", meters.ratio(collected, v["El.SC"], "Q.SC.H or Q.SC.HS or Q.SC.HP", "El.SC")
    )
    block.figure("SPF.BU", "Back-up unit: SPF", "-", meters.ratio(v["Q.BU.H"], v["El.BU"], "Q.BU.H", "El.BU"))
    declare_checks(meters)
    loads = ("Q.SH", "Q.DHW", "Q.C")
    declare_gaps(meters.flows, loads, year_of(v.sum(loads)))
    overall = tuple(f"SPF.{key}" for key in BOUNDARIES)
    model.headline = (*overall, "SPF.SC")
    return model


def _declare_modes(meters: Meters) -> None:
    model, v, flows = meters.model, Symbols(meters.model), meters.flows
    block = model.block(Topic.BALANCE, "Heating and cooling mode", PERIODS)
    heats = block.flag(
        "heats", "The heat pump heats", where(meters.has("Q.HP.H"), v["Q.HP.H"], v["Q.SH"] + v["Q.DHW"]) > 0
    )
    cools = block.flag(
        "cools", "The heat pump cools", where(meters.has("Q.HP.C"), v["Q.HP.C"], v["Q.C"] - v["Q.FC"]) > 0
    )
    only_cools = (cools | (v["Q.FC"] > 0)) & ~heats
    metered = meters.has("El.HP.Cool") & (v["El.HP"] > 0)
    share = first_of([(metered, ratio(v["El.HP.Cool"], v["El.HP"])), (only_cools, 1)], 0)
    block.share("%Cool", "Share of cooling in what both modes use", share)
    mixed = block.flag(
        "mixed", "Both modes, and no meter to tell them apart", heats & cools & ~meters.has("El.HP.Cool")
    )
    no_split = where(flows.by_month, across("sum", mixed) > 0, year_of(mixed))
    block.flag("no_split", "The modes cannot be told apart", months_then_year(mixed, no_split))


def _declare_boundary(meters: Meters, key: str) -> None:
    model, v, boundary = meters.model, Symbols(meters.model), BOUNDARIES[key]
    block = model.block(Topic.BALANCE, boundary.name, PERIODS).summing(meters.flows.by_month)
    heat = block.energy(f"Q_heat.{key}", f"{boundary.name}: heat", v.sum(boundary.heat))
    cold = block.energy(f"Q_cold.{key}", f"{boundary.name}: cold", v.sum(boundary.cold))
    # The report's inner boundaries are for heating. Heat rejection joins them where their cold is metered.
    rejection = meters.has("Q.HP.C") * v["El.HR"] if boundary.with_rejection else 0
    electricity = block.energy(
        f"El_sum.{key}", f"{boundary.name}: electricity", v.sum(boundary.electricity) + rejection
    )
    cooling = v.sum(code for code in boundary.electricity if code in COOLING_ONLY) + rejection
    cooling += v["%Cool"] * v.sum(code for code in boundary.electricity if code in SHARED)
    cooling = block.energy(f"El_cool.{key}", f"{boundary.name}: electricity for cooling", cooling)
    model.publish(heat, cold, electricity)

    def spf(output: Expr, effort: Expr, codes: tuple[str, ...]) -> Expr:
        value = meters.ratio(output, effort, " or ".join(codes), "El.HP")
        if "Q.HP.H" not in codes:
            return value
        is_known = meters.has("Q.HP.H") | ~(meters.runs("Q.SH") | meters.runs("Q.DHW"))
        return only_if(is_known, value, "it needs the meter Q.HP.H")

    outputs = boundary.heat + boundary.cold
    block.figure(
        f"SPF.{key}", phrase("{boundary}: SPF", boundary=boundary.name), "-", spf(heat + cold, electricity, outputs)
    )
    for mode, name, output, effort, codes in (
        ("Heat", "heating", heat, excess(electricity, cooling), boundary.heat),
        ("Cool", "cooling", cold, cooling, boundary.cold),
    ):
        value = only_if(
            output > 0,
            only_if(~v["no_split"], spf(output, effort, codes), _CANNOT_SPLIT),
            phrase("there is no {name}", name=name),
        )
        block.figure(
            f"SPF.{key}.{mode}",
            phrase("{boundary}: SPF of {name}", boundary=boundary.name, name=name),
            "-",
            meters.needing(value, " or ".join(codes)),
        )
