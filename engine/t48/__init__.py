"""The method of "Collection of criteria to quantify the quality and cost competitiveness for solar cooling systems"
(IEA SHC Task 48, activity B7, 2015).
"""

from engine.common.components import SPECIFIC_COLLECTOR, check_own_price
from engine.common.cost_curves import CostCurves
from engine.common.coverage import declare_gaps
from engine.common.flow_table import FlowTable
from engine.common.locations import Locations
from engine.common.plausibility.money import check_fuel_prices
from engine.common.real_costs import ask_real_costs, check_real_costs
from engine.common.reference import ChillerTable, declare_tank
from engine.common.tables import declare_constants
from engine.core.declarations import PERIODS, SETS, Input, Topic
from engine.core.expressions import months_then_year, ratio
from engine.core.model import Model, Symbols
from engine.t48 import balance
from engine.t48.checks import declare_checks
from engine.t48.costs import declare_carriers, declare_costs
from engine.t48.flows import ORDER, PARTS, PEAK_FLOWS, flows_of
from engine.t48.incremental import declare_incremental_figures
from engine.t48.key_figures import declare_common_figures, declare_key_figures
from engine.t48.plant import ask_plant


def declare() -> Model:
    """The Task 48 method: its inputs, balance, key figures, costs and checks."""
    report = "Collection of criteria to quantify the quality and cost competitiveness for solar cooling systems (2015)"
    model = Model("t48", "Solar cooling, IEA SHC Task 48", report)
    plant = ask_plant(model)
    ask_real_costs(model)
    locations = Locations(model, plant.location, declare_carriers(model, plant))
    declare_constants(model.block(Topic.FACTORS, "Components"), "t48", "constants")
    declare_tank(model)
    chillers = ChillerTable(model, "air_screw")
    own_products = {**SPECIFIC_COLLECTOR, "specific_boiler": ("Specific boiler", "gas_boiler")}
    curves = CostCurves(model, locations.own, own_products)
    flows = FlowTable(model, flows_of(plant))
    _declare_periods(flows)
    _declare_peak_period(flows)
    declare_common_figures(model)
    for scope in SETS:
        declare_key_figures(model, scope, plant, chillers, flows.by_month)
        declare_incremental_figures(model, scope)
        declare_costs(model, scope, plant, curves)

    declare_checks(flows, plant)
    loads = [f"{load}.System" for load in balance.USES.values()]
    declare_gaps(flows, {code for load in loads for code in (load, *PARTS[load])}, Symbols(model).year("Q_system"))
    locations.own.check()
    check_fuel_prices(model, locations.own.uses)
    check_real_costs(model, plant.backup.present | plant.cold_backup.present)
    setup = model.block(Topic.SETUP, "Periods")
    check_own_price(setup, curves, plant.collector.kind, "specific_collector", "a flat plate collector")
    check_own_price(setup, curves, plant.backup.kind, "specific_boiler", "a gas boiler")
    _choose_what_to_show(model)
    return model


def _declare_periods(flows: FlowTable) -> None:
    model, v = flows.model, Symbols(flows.model)
    block = model.block(Topic.BALANCE, "Flows as given", PERIODS)
    for code in ORDER:
        if code not in PARTS:
            (flows.take_as_typed if code == "EC.HB" else flows.take)(block, code)
    block = model.block(Topic.BALANCE, "Totals and stores", PERIODS).summing(flows.by_month)
    for code, parts in PARTS.items():
        model.publish(
            flows.add_up(
                block, code, v.sum(parts), balance.TOTAL_EQUATIONS.get(code, "40 rebuilt" if code == "El.sys" else "")
            )
        )
    balance.declare_stores(block, v)
    block.flag("no_split", "Some flow is given as a total only", v.sum(f"unsplit.{code}" for code in PARTS) > 0)
    block.share("%CD.sys", "Cooling, of all delivered", ratio(v["CD.System"], v["Q_system"]))
    covered = months_then_year(v["hours"], v["hours"] * flows.months_with_data / 12)
    block.add("hours_covered", "Hours that the data cover", "h", covered)
    # The report works the year out from the yearly flows.
    balance.declare_shares(model.block(Topic.BALANCE, "Shares", PERIODS), v)
    balance.declare_electricity(model.block(Topic.BALANCE, "Electricity by use", PERIODS), v)


def _declare_peak_period(flows: FlowTable) -> None:
    model, v = flows.model, Symbols(flows.model, "peak")
    column = model.block(Topic.FLOWS, "Flow", PERIODS).in_column("Peak period")
    block = model.block(Topic.SETUP, "The peak period", scope="peak")
    for code in PEAK_FLOWS:
        field = Input()
        field.path = ("peak", code)
        column.put(flows.inputs[code].line, field, f"peak.{code}")
        block.energy(code, flows.flows[code].label, field.otherwise(0))
    for code, equation in balance.TOTAL_EQUATIONS.items():
        block.energy(code, flows.flows[code].label, v.sum(PARTS[code]), equation)
    balance.declare_stores(block, v)
    balance.declare_shares(block, v)
    balance.declare_electricity(block, v)


def _choose_what_to_show(model: Model) -> None:
    model.headline = (
        "f_sav.sys",
        "PER_NRE.sys",
        "SPF_el.sys",
        "SPF_equ.sys",
        "PE_NRE.SHC",
        "C_inv.SHC",
        "LCOE.SHC",
        "CR",
    )
    model.equations_without_quantity = {
        "35": "Defines the ESEER that Table 6 lists.",
        "36, 37, 38": "The general form of Eq. 39 to 53.",
        "54": "The general form of Eq. 55 to 70.",
        "71": "Lost in our copy; rebuilt as the general form of Eq. 72 to 76.",
        "77": "Lost in our copy; rebuilt as the general form of Eq. 78 to 82.",
        "97": "Eq. 98 in words.",
    }
