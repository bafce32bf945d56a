"""The method of "Monitoring Procedure for Solar Cooling Systems" (IEA SHC Task 38, 2011)."""

from engine.common.coverage import declare_gaps
from engine.common.flow_table import FlowTable
from engine.common.metered_flows import Meters
from engine.core.declarations import SETS, Topic
from engine.core.expressions import year_of
from engine.core.model import Model, Symbols
from engine.t38.checks import declare_checks
from engine.t38.inputs import ask_inputs, declare_factors
from engine.t38.loads import declare_loads
from engine.t38.meters import FLOWS, LOADS, declare_level
from engine.t38.primary_energy import declare_primary_energy
from engine.t38.solar_heat import declare_cooling_figures, declare_solar_heat


def declare() -> Model:
    """The Task 38 method: its meters, the figures of its three levels, and its checks."""
    model = Model(
        "t38", "Monitored solar cooling, IEA SHC Task 38", "Monitoring Procedure for Solar Cooling Systems (2011)"
    )
    ask_inputs(model)
    declare_factors(model)
    meters = Meters(FlowTable(model, FLOWS))
    treated = Symbols(model).sum(("dH_AHU", "dH_AHU_cool", "dH_AHU_heat", "Q6b"))
    is_desiccant = model.block(Topic.SETUP, "Air handler").flag(
        "is_DEC", "It is a desiccant system", year_of(treated) > 0
    )
    declare_level(meters, is_desiccant)
    declare_loads(meters)
    declare_solar_heat(meters)
    declare_cooling_figures(meters)
    for scope in SETS:
        declare_primary_energy(meters, scope)
    declare_checks(meters)
    declare_gaps(meters.flows, LOADS.split(" or "), Symbols(model).year("Q_useful"))

    model.headline = (
        "level",
        "COP_el.tot",
        "COP_el.overall",
        "PER_res",
        "PER_fossil",
        "PER_ref",
        "f_sav.res",
        "eta_heat_solrad",
    )
    model.equations_without_quantity = {
        "23, 24": "State when Eq. 26 holds: no backup heat bypasses the store.",
        "30": "States when Eq. 28 becomes Eq. 31.",
    }
    return model
