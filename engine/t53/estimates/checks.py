"""Services that have no figure, and estimates that the meters do not bear out."""

from engine.core.expressions import Expr, across, known, year_of
from engine.t53.context import Context
from engine.t53.estimates.heat import HeatRoutes
from engine.t53.estimates.knowns import Knowns
from engine.t53.estimates.outputs import Outputs
from engine.t53.names import HEAT_SOURCES

_LOADS = {"HD": "HD.System", "WD": "WD.System", "CD": "CD.System", "DE": "El.DE.System"}
# Our own bounds.
_MOST_SHORT = 0.04  # of the heat supplied. It passes for useful heat, and so adds about as many points of savings.
_MOST_UNEVEN = 2.5  # a household's largest month over its smallest
_MOST_UNEXPLAINED = 0.05  # of the import


def check_heat_estimates(knowns: Knowns, outputs: Outputs, heat: HeatRoutes) -> None:
    """Declares the findings where the rules for heat lack a meter, or contradict one."""
    model, share = knowns.context.model, knowns.services.hot_water_share
    for number, h in enumerate(HEAT_SOURCES, start=1):
        message = (
            "This heat source has no meter, so it is given the heat that the other one's assumed efficiency leaves. "
            "Add its meter, or type the other one's real efficiency or COP."
        )
        guessed = heat.backup.equals(number) & (year_of(heat.assumed) > 0) & (year_of(heat.short) > 0)
        model.check("source_takes_the_rest", "warning", guessed, message, model.inputs[f"heat.{h}.type"])
    message = (
        "In some months, more heat is metered than the sources give at the assumed efficiency. Check the meters' units "
        'and the efficiency or COP. For bills that cover several months, choose "one year\'s total".'
    )
    short = knowns.heat_is_open & year_of(heat.short > (knowns.supply + heat.assumed) * _MOST_SHORT)
    model.check("draws_exceed_supply", "warning", short, message, model.inputs["metering.estimate"])
    message = (
        "Neither space heating nor hot water has a meter, and nothing tells how the heat divides. "
        "Add a meter for one of them, or type hot water's share."
    )
    undivided = knowns.open["HD"] & knowns.open["WD"] & ~known(share) & (year_of(outputs.rest) > 0)
    model.check("two_services_unmetered", "error", undivided, message, share)


def check_services(context: Context, knowns: Knowns) -> None:
    """Sets the answers under `[services]` against the loads. It needs the finished balance."""
    v, model, services, has = context.symbols(), context.model, context.services, context.plant.has
    heats = knowns.metered["H1"] | knowns.metered["H2"]
    likely: dict[str, Expr] = {
        **dict.fromkeys(("HD", "WD"), heats),
        "CD": knowns.v["paired.C1"] | knowns.v["paired.C2"] | has["CS"],
        "DE": year_of(v["unexplained"] > v["GD.El"] * _MOST_UNEXPLAINED),
    }
    for load, code in _LOADS.items():
        field, delivered = services.fields[load], v.year(code) > 0
        lacking = ~delivered & (v.year("Q_system") > 0)
        message = (
            "The building has this service, but no meter or estimate gives it, so the savings leave it out. "
            "Add its meter, or the meter of what supplies it and let the rest be estimated."
        )
        model.check("service_without_figure", "warning", services.yes[load] & lacking, message, field)
        message = 'The answer is "no", but a meter or flow gives this service, and it counts. Correct one of the two.'
        model.check("figure_without_service", "warning", services.no[load] & delivered, message, field)
        message = "Answer yes or no. While this is blank, nothing is estimated for it."
        unanswered = services.estimate & ~services.yes[load] & ~services.no[load]
        model.check("service_not_stated", "warning", unanswered & likely[load] & lacking, message, field)
    household = v["estimate.El.DE"]
    uneven = v["months_with_data"].equals(12) & (across("max", household) > across("min", household) * _MOST_UNEVEN)
    message = (
        "The household is taken as the rest of the electricity, and that differs greatly from month to month. "
        "Check the units and numbers of the grid, export and PV meters."
    )
    model.check("household_uneven", "warning", context.flows.by_month & uneven, message, services.fields["DE"])
    unsplit = v["meters.in_use"] & ~services.estimate & year_of(v["no_split.heat"] | v["no_split.cold"])
    message = 'Your meters give totals only. Choose "yes" to get savings for heating, hot water and cooling apart.'
    model.check("estimates_would_split", "note", unsplit, message, model.inputs["metering.estimate"])
