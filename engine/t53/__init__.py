"""The method of "Energy-Economy-Ecology-Evaluation Tool T53E4" (IEA SHC Task 53, deliverable C3-1, 2016)."""

from engine.common.components import SPECIFIC_COLLECTOR, check_own_price
from engine.common.cost_curves import CostCurves
from engine.common.flow_table import FlowTable
from engine.common.locations import Locations
from engine.common.plausibility.money import check_fuel_prices
from engine.common.real_costs import ask_real_costs, check_real_costs
from engine.common.reference import ChillerTable, declare_tank
from engine.common.tables import declare_constants
from engine.core.declarations import SETS, Topic
from engine.core.model import Model
from engine.t53.balance import electricity, totals
from engine.t53.balance.heat_pumps import declare_heat_pumps
from engine.t53.balance.shares import declare_shares
from engine.t53.balance.solar import declare_solar_fractions
from engine.t53.balance.supply_by_use import declare_supply_by_use
from engine.t53.balance.switchboard import declare_switchboard
from engine.t53.balance.use_shares import declare_use_shares
from engine.t53.checks.plant import declare_checks
from engine.t53.context import Context
from engine.t53.costs.carriers import declare_carriers, has_backup
from engine.t53.costs.running_costs import ask_further_running_costs
from engine.t53.costs.yearly_cost import declare_costs, declare_reference_costs
from engine.t53.estimates.figures import declare_estimate_figures, declare_estimates
from engine.t53.estimates.ledger import Ledger
from engine.t53.figures.fuel import declare_fuel
from engine.t53.figures.key_figures import declare_key_figures
from engine.t53.figures.performance import declare_common_figures
from engine.t53.figures.pv_netting import declare_pv_netting
from engine.t53.figures.reference import declare_reference, declare_reference_demand, reference_duty
from engine.t53.finance import building, wider
from engine.t53.finance.cash_flow import declare_cash_flow
from engine.t53.finance.inputs import ask_finance, ask_price_paths, declare_price_paths
from engine.t53.inputs.flows import flows_of
from engine.t53.inputs.meters import ask_energy_contents, ask_meters, ask_start
from engine.t53.inputs.plant import ask_plant
from engine.t53.inputs.plant_words import declare_plant_words
from engine.t53.inputs.services import ask_services
from engine.t53.metering.amounts import declare_amounts, sums_of
from engine.t53.metering.checks import check_meters
from engine.t53.metering.places import MeterPlaces


def declare() -> Model:
    """The whole Task 53 method: inputs, energy balance, key figures, costs, finance and checks."""
    model = Model(
        "t53", "Solar heating and cooling, IEA SHC Task 53", "T53E4 Tool Description and introductory Manual (2016)"
    )
    plant = ask_plant(model)
    ask_real_costs(model)
    locations = Locations(model, plant.location, declare_carriers(model, plant))
    declare_constants(model.block(Topic.FACTORS, "Components"), "t53", "constants")
    declare_constants(model.block(Topic.PRICES, "Tariffs by size"), "t53", "tariffs")
    declare_tank(model)
    curves = CostCurves(model, locations.own, {**SPECIFIC_COLLECTOR, "specific_pv": ("Specific PV", "pv")})
    declare_constants(model.block(Topic.FACTORS, "Meters and estimates"), "t53", "estimate_constants")
    services = ask_services(model)
    readings = declare_amounts(model, ask_start(model), ask_meters(model), ask_energy_contents(model, plant))
    flows = FlowTable(model, flows_of(plant), sums_of(model, readings))
    check_meters(model, plant, flows, readings)
    model.place_finding = MeterPlaces(readings)
    setup = model.block(Topic.SETUP, "Periods")
    sum_months = setup.flag(
        "sum_months", "Each energy of the year is the sum of its months", flows.by_month & plant.mended
    )
    context = Context(model, plant, flows, ChillerTable(model, "air_turbo"), sum_months, services, Ledger(flows))

    declare_heat_pumps(context, locations)
    estimated = declare_estimates(context)
    totals.take_flows(context)
    totals.declare_thermal_totals(context)
    totals.declare_source_electricity(context)
    totals.declare_heat_rejection(context)
    declare_shares(context)
    declare_use_shares(context)
    declare_solar_fractions(context)
    electricity.declare_electricity_demand(context)
    electricity.declare_electricity_by_use(context)
    electricity.declare_pump_shares(context)
    declare_switchboard(context)
    declare_supply_by_use(context)
    declare_common_figures(context)
    duty = reference_duty(context)
    declare_reference_demand(context, duty)
    ask_further_running_costs(context)
    finance = ask_finance(model)
    after_measure = building.ask_building_measure(context)
    declare_reference_demand(context, after_measure)
    ask_price_paths(model, finance)
    wider.ask_wider_inputs(context)
    for scope in SETS:
        declare_fuel(context, scope)
        declare_reference(context, scope, duty)
        declare_key_figures(context, scope)
        declare_costs(context, scope, curves, duty)
        declare_reference(context, scope, after_measure)
        declare_reference_costs(context, scope, curves, after_measure)
        declare_price_paths(model, scope, finance)
        declare_cash_flow(model, scope, finance)
        building.declare_building_figures(context, scope, finance)
        wider.declare_wider_figures(context, scope)
    wider.declare_energy_figures(context, finance)
    declare_pv_netting(context)
    declare_estimate_figures(context, estimated)

    declare_checks(context)
    locations.own.check()
    check_fuel_prices(model, locations.own.uses)
    check_real_costs(model, has_backup(plant))
    check_own_price(setup, curves, plant.collector.kind, "specific_collector", "a flat plate collector")
    check_own_price(setup, curves, plant.pv.kind, "specific_pv", "ordinary PV")
    model.headline = ("f_sav.sys", "PER_NRE.sys", "SPF_equ.sys", "PE_NRE.SHC", "CO2.SHC", "C_inv.SHC", "LCOE.SHC", "CR")
    declare_plant_words(model, plant)
    return model
