"""Blank peak loads and tower sizes, from the installed capacities (rule 5 of docs/estimates.md)."""

from engine.core.expressions import largest, total, where, year_of
from engine.t53.estimates.knowns import Knowns
from engine.t53.inputs.plant import CHP
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES


def estimate_sizes(knowns: Knowns) -> None:
    """They change the costs, and through the reference's boiler and chiller a little of the savings."""
    v, plant, ledger = knowns.v, knowns.plant, knowns.context.estimates
    cop = {key: year_of(each) for key, each in knowns.performance.items()}
    # A CHP unit's capacity is the electrical one.
    heat = {
        h: each.size * where(each.kind.is_(CHP), cop[h] / v["chp.electric_efficiency"], 1)
        for h, each in plant.heat.items()
    }
    cold = {
        c: where(each.size > 0, each.size, total(v[f"paired.{h}.{c}"] * heat[h] for h in HEAT_SOURCES))
        for c, each in plant.cold.items()
    }
    heats = ~(knowns.services.no["HD"] & knowns.services.no["WD"])
    ledger.fill_size(
        "reference.heat_peak_kw", where(heats, total(heat.values()), 0), "The capacity of the heat sources."
    )
    cools = total(year_of(knowns.output[c] + v[f"estimate.CD.{c}"] + v[f"estimate.CS.{c}"]) for c in COLD_SOURCES) > 0
    cools |= knowns.has("CD.System")
    ledger.fill_size(
        "reference.cooling_peak_kw", where(cools, total(cold.values()), 0), "The capacity of the cold sources."
    )
    for c in COLD_SOURCES:
        rejected = plant.towers[c].present * cold[c] * (1 + 1 / cop[c])
        ledger.fill_size(f"cold.{c}.tower_kw", rejected, "The chiller's capacity, and what drives it at its COP.")
    peak = largest(
        total(knowns.electric[h] * heat[h] / cop[h] for h in HEAT_SOURCES),
        where(cools, total(knowns.electric[c] * cold[c] / cop[c] for c in COLD_SOURCES), 0),
        v["reference.peak_share"] * largest(total(heat.values()), total(cold.values())),
    )
    rule = "The electric machines' capacity over their COP, and at least the reference's share for pumps."
    ledger.fill_size("electricity.peak_kw", peak, rule)
