"""Leads the cold through the cold store, if there is one, to the building (rule 2 of docs/estimates.md)."""

from engine.core.expressions import Expr, smallest, total, where
from engine.t53.estimates.heat import ROUTED
from engine.t53.estimates.knowns import Knowns
from engine.t53.estimates.outputs import Outputs
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES

_FROM_INPUT = "The chiller's metered electricity or driving heat times its COP."
_STORED = "The cold that the chillers put into the cold store."


def route_cold(knowns: Knowns, outputs: Outputs) -> dict[str, Expr]:
    """Fills the blank cold flows, and returns each chiller's estimated cold."""
    ledger, store = knowns.context.estimates, knowns.plant.has["CS"]
    made = {c: outputs.cold[c] + total(outputs.summer_cold[f"{h}.{c}"] for h in HEAT_SOURCES) for c in COLD_SOURCES}
    is_split = ~knowns.cold_is_open
    rule = where(knowns.cold_is_open, _FROM_INPUT, ROUTED)
    for c, cold in made.items():
        ledger.fill(f"CS.{c}", store * cold, rule, is_split)
        ledger.fill(f"CD.{c}", where(store, 0, cold), rule, is_split)
    stored = knowns.stored_cold + total(made.values())
    delivered = where(knowns.cold_is_open, stored, smallest(stored, knowns.unrouted["CD"]))
    ledger.fill("CD.CS", store * delivered, where(knowns.cold_is_open, _STORED, ROUTED), is_split)
    ledger.count_useful(outputs.unmetered_cold)
    return made
