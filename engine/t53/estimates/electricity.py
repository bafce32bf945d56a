"""Shares out the electricity meters that cover several consumers (rule 4 of docs/estimates.md)."""

from engine.core.expressions import ONE, Expr, all_of, any_of, largest, ratio, total, where, year_of
from engine.t53.estimates.knowns import Knowns
from engine.t53.estimates.outputs import Outputs
from engine.t53.inputs.flows import PARTS
from engine.t53.names import COLD_SOURCES, GENERATORS, HEAT_SOURCES

PUMP_RULE = "Its share of the one meter for all pumps, by the heat or cold that its circuit moves."
_MACHINE = "Its share of the machine's one meter, by the heat and cold made and their COPs."
_HOUSEHOLD = "The electricity bought and generated, less the export and what the plant takes."


def share_machines(knowns: Knowns, outputs: Outputs) -> None:
    """Splits a reversible heat pump's meter into heating and cooling, and gives a lone machine the sources' total."""
    ledger, measured = knowns.context.estimates, knowns.flows.measured
    for h in HEAT_SOURCES:
        applies = any_of(knowns.shared[h, c] for c in COLD_SOURCES) | (knowns.takes_total & knowns.electric[h])
        heating = knowns.drive[h] - outputs.cooling_electricity[h]
        ledger.add(f"El.{h}", where(applies, heating - measured(f"El.{h}"), 0), _MACHINE, ONE)
    for c in COLD_SOURCES:
        cooling = total(
            knowns.shared[h, c] * (outputs.cooling_electricity[h] - measured(f"El.{c}")) for h in HEAT_SOURCES
        )
        alone = knowns.takes_total & knowns.electric[c] & ~knowns.v[f"paired.{c}"]
        ledger.add(f"El.{c}", where(alone, knowns.drive[c], cooling), _MACHINE, ONE)


def share_pumps(knowns: Knowns, outputs: Outputs, heat: dict[str, Expr], cold: dict[str, Expr]) -> None:
    """`heat` and `cold` hold what each source gives beyond its typed or metered routes."""
    ledger = knowns.context.estimates
    rows = ledger.rows("One meter for all pumps")
    moved = {"El.SP": knowns.sum(PARTS["SC.System"]) + heat["SC"]}
    moved |= {f"El.H{h}": knowns.output[h] + heat[h] for h in HEAT_SOURCES}
    for c in COLD_SOURCES:
        made, drive = (
            knowns.output[c] + cold[c],
            where(knowns.electric[c], 0, knowns.drive[c]) + outputs.driving_heat[c],
        )
        rejected = knowns.plant.towers[c].present * (made + drive + knowns.electric[c] * knowns.drive[c])
        moved |= {f"El.H{c}": drive, f"El.M{c}": rejected, f"El.L{c}": made}
    for code, energy in moved.items():
        label = f"Moved by {code}"
        moved[code] = rows.energy(
            f"moved.{code}", label, where(knowns.has(code) | ~knowns.has("El.Aux.System"), 0, energy)
        )
    whole = rows.energy("moved.all", "Moved by all of them", total(moved.values()))
    meter = rows.energy(
        "pumps.unrouted", "Their electricity", knowns.services.estimate * knowns.beyond_parts("El.Aux.System")
    )
    for code, energy in moved.items():
        # In a month with nothing to move, the pumps stand by for the year's work.
        share = where(whole > 0, energy / whole, ratio(year_of(energy), year_of(whole)))
        ledger.add(code, meter * share, PUMP_RULE, ONE)


def estimate_household(knowns: Knowns, heat: dict[str, Expr], cold: dict[str, Expr]) -> None:
    """The household takes what the grid meter and the generators give beyond the plant's own use."""
    ledger, flows, has = knowns.context.estimates, knowns.flows, knowns.plant.has
    generated = all_of(~has[source] | knowns.has(f"{source}.sys") for source in GENERATORS)
    exported = knowns.has("El.GD", "El.GD.System") | ~any_of(has[source] for source in GENERATORS)
    balance_is_known = knowns.has("GD.El") & generated & exported & ~knowns.has("El.DE.System", "El.sys")
    applies = knowns.flag("household", "The household takes the rest", knowns.services.yes["DE"] & balance_is_known)
    rows = ledger.rows("Household electricity")
    worked_out = total(
        where(_lacks_a_meter(knowns, key), (knowns.output[key] + made) / knowns.performance[key], 0)
        for key, made in (heat | cold).items()
        if key in knowns.electric
    )
    worked_out = rows.energy("household.worked_out", "Electricity of the sources with no meter", applies * worked_out)
    sources = largest(flows.measured("El.Comp.System"), knowns.sum(PARTS["El.Comp.System"]) + worked_out)
    pumps = knowns.sum(PARTS["El.Aux.System"]) + knowns.v["pumps.unrouted"] + knowns.whole("El.Distr.System")
    used = rows.energy("household.plant", "Electricity of the plant", applies * (sources + pumps))
    supply = knowns.sum(PARTS["El.In.System"]) - knowns.whole("El.GD.System")
    supply -= knowns.sum(f"{source}.BS" for source in GENERATORS)
    ledger.fill("El.DE", applies * largest(supply - used, 0), _HOUSEHOLD)
    ledger.count_useful(year_of(knowns.v["estimate.El.DE"]))


def _lacks_a_meter(knowns: Knowns, source: str) -> Expr:
    shares_one = any_of(flag for pair, flag in knowns.shared.items() if source in pair)
    return knowns.electric[source] & ~knowns.driven[source] & ~shares_one
