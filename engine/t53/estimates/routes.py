"""Leads the estimated heat and cold through the stores that the plant has, to the services."""

from engine.core.expressions import Expr, any_of, first_of, known, largest, ratio, smallest, total, where, year_of
from engine.t53.estimates.knowns import HEAT_LOADS, SUPPLIERS, Knowns
from engine.t53.estimates.outputs import Outputs
from engine.t53.inputs.flows import PARTS
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, ELECTRIC_HEAT_PUMPS
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES, title

_ROUTED = "A metered total, given the route that the plant has for it."
_FROM_INPUT = "The metered fuel or electricity times the efficiency or COP."
_FITTED = "What the metered services need, with the store's loss, less the other sources' heat."
_REST = "The rest: the heat supplied, less the store's loss and the other draws."
_DRIVING = "The chiller's cold over its COP."
_COLD = "The chiller's metered electricity or driving heat times its COP."
_STORED = "The cold that the chillers put into the cold store."
_MOST_STRETCH = 0.15  # our own bound


def route_heat(knowns: Knowns, outputs: Outputs) -> dict[str, Expr]:
    """Fills the blank heat flows, and returns the heat that each supplier hands out."""
    ledger, store = knowns.context.estimates, knowns.store
    rows = ledger.rows("Heat handed out")
    supplied, is_fitted = _supplied(knowns, outputs)
    water = where(knowns.open["HD"], knowns.services.hot_water_share.valid_or(0), 1) * knowns.open["WD"]
    unmetered = {"HD": outputs.rest * (1 - water), "WD": outputs.rest * water}
    ledger.count_useful(year_of(outputs.rest))
    takers = {load: knowns.unrouted[load] + unmetered.get(load, 0) for load in HEAT_LOADS} | outputs.driving_heat
    takers = {
        key: rows.energy(f"takes.{key}", f"{title(key)}: heat with no route", each) for key, each in takers.items()
    }
    rules = {key: where(knowns.open[key], _REST, _ROUTED) if key in unmetered else _ROUTED for key in HEAT_LOADS}
    rules |= dict.fromkeys(COLD_SOURCES, _DRIVING)
    for key, heat in takers.items():
        ledger.fill(f"HS.{key}", store * heat, rules[key])
    moved = rows.energy(
        "moved", "The larger of supply and draws", largest(total(supplied.values()), total(takers.values()))
    )
    for source, heat in supplied.items():
        rule = where(knowns.blind[source] | is_fitted, _FITTED, _FROM_INPUT)
        ledger.fill(f"{source}.HS", store * heat, where(year_of(knowns.unrouted[source]) > 0, _ROUTED, rule))
        share = rows.share(
            f"%direct.{source}", f"{title(source)}: share, with no store", where(store, 0, ratio(heat, moved))
        )
        for key, taken in takers.items():
            ledger.fill(f"{source}.{key}", share * taken, rules[key])
    return supplied


def _supplied(knowns: Knowns, outputs: Outputs) -> tuple[dict[str, Expr], Expr]:
    """A metered service always gets its heat, so an assumed efficiency gives way to it: a heat pump's first."""
    rows, model = knowns.context.estimates.rows("Heat handed out"), knowns.context.model
    own, closed = total(outputs.heat.values()), ~knowns.heat_is_open
    number = first_of([(knowns.blind[key], number) for number, key in enumerate((*HEAT_SOURCES, "SC"), start=1)], 0)
    taker = knowns.flag("backup", "Makes up for it: 1, 2 a heat source, 3 the sun", where(closed, number, 0))
    # The assumed loss of the store alone is no reason to add to what a meter or a typed route says.
    unmetered = first_of(
        [(taker.equals(n), ~knowns.has(*PARTS[f"{h}.System"])) for n, h in enumerate(HEAT_SOURCES, 1)], taker > 0
    )
    unmetered = knowns.flag("backup_unmetered", "Nothing at all is known of that source", unmetered)
    short = where(unmetered | (outputs.drawn > knowns.supply + own), largest(outputs.needed - own, 0), 0)
    short = rows.energy("heat_short", "Heat that the draws still lack", knowns.services.estimate * short)
    pump = {h: knowns.plant.heat[h].kind.is_(*ELECTRIC_HEAT_PUMPS, *ABSORPTION_HEAT_PUMPS) for h in HEAT_SOURCES}
    unsure = any_of(knowns.metered[h] & (pump[h] | knowns.has(*PARTS[f"{h}.System"])) for h in HEAT_SOURCES)
    is_fitted = knowns.flag("fitted", "The outputs follow the metered services", closed & (~knowns.store | unsure))
    gap = where(is_fitted, outputs.needed - own, short)
    gap = rows.energy("heat_gap", "Correction of the assumed outputs", where(taker > 0, smallest(gap, 0), gap))
    by_pumps = rows.energy(
        "heat_of_pumps", "Assumed output of heat pumps", total(where(pump[h], outputs.heat[h], 0) for h in HEAT_SOURCES)
    )
    supplied = {"SC": knowns.unrouted["SC"] + where(taker.equals(3), short, 0)}
    for position, h in enumerate(HEAT_SOURCES, start=1):
        part = where(by_pumps > 0, where(pump[h], outputs.heat[h] / by_pumps, 0), ratio(outputs.heat[h], own))
        made = largest(outputs.heat[h] + gap * part, 0) + where(taker.equals(position), short, 0)
        supplied[h] = knowns.unrouted[h] + made
        message = (
            "This heat source has no meter, so it is given the heat that the other one's assumed efficiency leaves. "
            "Add its meter, or type the other one's real efficiency or COP."
        )
        guessed = taker.equals(position) & (year_of(own) > 0) & (year_of(short) > 0)
        model.check("source_takes_the_rest", "warning", guessed, message, model.inputs[f"heat.{h}.type"])
    message = (
        "The metered heat is well over what the fuel or electricity gives at the assumed efficiency, so too little is "
        "left for the service without a meter. Check the meters' units, and the efficiency or COP."
    )
    stretched = knowns.heat_is_open & year_of(short > own * _MOST_STRETCH)
    model.check("draws_exceed_supply", "warning", stretched, message, model.inputs["metering.estimate"])
    share = knowns.services.hot_water_share
    message = (
        "Neither space heating nor hot water has a meter, and nothing tells how the heat divides. "
        "Add a meter for one of them, or type hot water's share."
    )
    model.check(
        "two_services_unmetered", "error", knowns.open["HD"] & knowns.open["WD"] & ~known(share), message, share
    )
    label = "{}: heat handed out"
    return {
        key: rows.energy(f"hands_out.{key}", label.format(title(key)), supplied[key]) for key in SUPPLIERS
    }, is_fitted


def route_cold(knowns: Knowns, outputs: Outputs) -> dict[str, Expr]:
    """Fills the blank cold flows, and returns each chiller's estimated cold."""
    ledger, store = knowns.context.estimates, knowns.plant.has["CS"]
    made = {c: outputs.cold[c] + total(outputs.summer_cold[f"{h}.{c}"] for h in HEAT_SOURCES) for c in COLD_SOURCES}
    rule = where(knowns.cold_is_open, _COLD, _ROUTED)
    for c, cold in made.items():
        ledger.fill(f"CS.{c}", store * cold, rule)
        ledger.fill(f"CD.{c}", where(store, 0, cold), rule)
    stored = knowns.stored_cold + total(made.values())
    delivered = where(knowns.cold_is_open, stored, smallest(stored, knowns.unrouted["CD"]))
    ledger.fill("CD.CS", store * delivered, where(knowns.cold_is_open, _STORED, _ROUTED))
    ledger.count_useful(outputs.unmetered_cold)
    return made
