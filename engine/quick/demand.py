"""The cooling demand of the quick check: typed, or from cooling hours and a load."""

from engine.core.declarations import Input, not_given
from engine.core.expressions import Expr, known, only_if, where
from engine.core.model import Block

_MOST_KW = 500  # the quick check is for small units; the bound is our own


def ask_demand(block: Block) -> Expr:
    """The kWh of cold in a year. A typed demand wins over hours times load."""
    help_text = "The cold delivered in a year. If you do not know it, fill in the next two rows instead."
    typed = block.ask("cooling_kwh", "Cooling demand", "kWh/a", help_text, Input(low=0.001))
    help_text = "The hours of a year in which the unit cools. t53e4 cooling-hours counts them in a weather file."
    hours = block.ask("cooling_hours", "Cooling hours", "h/a", help_text, Input(low=0.001, high=8784), ~known(typed))
    help_text = "The mean over those hours, which is less than the unit's capacity."
    load = block.ask("cooling_load_kw", "Mean cooling load", "kW", help_text, Input(low=0.001, high=1e6), ~known(typed))

    check = block.model.check
    message = "This input is missing. Type it, or else the cooling hours and the mean cooling load."
    check("input_missing", "error", ~known(typed) & ~known(hours) & ~known(load), message, typed, local=True)
    message = "The cooling demand is hours times load, and this one is missing. Type it, or else the demand."
    for one, other in ((hours, load), (load, hours)):
        check("input_missing", "error", ~known(typed) & ~known(one) & known(other), message, one, local=True)
    message = "The typed cooling demand counts, not the hours and the load. To use those, clear the demand."
    check("demand_given_twice", "warning", known(typed) & known(hours) & known(load), message, typed, local=True)
    message = "This load is very high for a small unit. Check that it is in kW, not in W or Btu per hour."
    check("load_in_watts", "warning", load > _MOST_KW, message, load, local=True)

    from_hours = hours.valid_or(0) * load.valid_or(0)
    demand = where(known(typed), typed.valid_or(0), from_hours)
    return only_if(demand > 0, demand, not_given("cooling_kwh"))
