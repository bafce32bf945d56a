"""Says how much the savings owe to setting PV against the demand of a whole month or year."""

from engine.core.declarations import STANDARD, Topic
from engine.core.expressions import ratio, smallest, where, year_of
from engine.core.shown_numbers import percent_text
from engine.t53.balance.switchboard import import_with_pv_spread
from engine.t53.context import Context
from engine.t53.inputs.plant import MATCHED

_VISIBLE = 0.001  # a smaller difference does not show in savings that are printed to 0.1 %


def declare_pv_netting(context: Context) -> None:
    """The system's savings under both settings of `electricity.matching`, and the findings that give them."""
    v, model, by_month = context.symbols(STANDARD), context.model, context.flows.by_month
    block = context.block("PV netted or matched: the other setting", STANDARD)
    is_matched = v["pv_matched"]
    spread = v["netted.PV"] * where(is_matched, 1, v["f_match"])
    spread = block.energy("other.spread.PV", "PV spread by demand", spread)
    imported = where(v["grid_unmetered"], import_with_pv_spread(context, block, spread), v["GD.El"])
    imported = block.energy("other.GD.El", "Import", imported)
    more = (imported - v["GD.El"]) / v["electricity.factor"] + (spread - v["spread.PV"]) / v["pv.factor"]
    primary = block.energy("other.PE_NRE.sys", "System: primary energy", v["PE_NRE.sys"] + more)

    setup = model.block(Topic.SETUP, "PV netted or matched", scope=STANDARD)
    chosen, other = (1 - ratio(year_of(each), v.year("PE_NRE.REF")) for each in (v["PE_NRE.sys"], primary))
    netted = setup.add("f_sav.netted", "Savings with PV netted", "fraction", where(is_matched, other, chosen))
    matched = setup.add("f_sav.matched", f"Savings by {MATCHED}", "fraction", where(is_matched, chosen, other))
    both = {"netted": percent_text(setup, netted), "matched": percent_text(setup, matched)}
    guessed = v["grid_unmetered"] * where(context.plant.mended, v["spread.PV"], smallest(v["left.PV"], v["reach.PV"]))
    at_stake = block.summing(by_month).energy(
        "PE.guessed", "Primary energy that unmetered PV is taken to save", guessed / v["electricity.factor"]
    )
    at_stake_share = ratio(year_of(at_stake), v.year("PE_NRE.REF"))
    without = setup.add("f_sav.unmatched", "Savings if none of that PV were used", "fraction", chosen - at_stake_share)
    bounds, is_guessed = {"netted": both["netted"], "without": percent_text(setup, without)}, at_stake_share >= _VISIBLE
    matters = by_month & context.plant.mended & (netted - matched >= _VISIBLE)
    imports = context.flows.inputs["GD.El"]

    message = (
        "The electricity bought is not given, so PV counts as if it also served the night. That gives savings of "
        "{netted}; allowing for the time of day gives {matched}. Type the electricity bought from the grid, or set "
        '"PV and demand" (electricity.matching) to EN ISO 52000-1.'
    )
    model.check("pv_netted", "warning", matters & ~is_matched, message, imports, values=both)
    message = (
        "The electricity bought is estimated by EN ISO 52000-1, which gives savings of {matched}. Setting each "
        "month's PV against that month's demand would give {netted}. The grid meter's readings would settle it."
    )
    model.check("pv_matched", "note", matters & is_matched, message, imports, values=both)
    message = (
        "The electricity bought is not given, so with yearly flows summer PV counts as if it served winter nights. The "
        "savings of {netted} are too high, and can be as low as {without}. Type the electricity bought from the grid, "
        "or give every flow by month, which EN ISO 52000-1 needs too."
    )
    model.check("pv_netted_over_year", "warning", is_guessed & ~by_month, message, imports, values=bounds)
    message = (
        "The electricity bought is not given, so PV counts as if it also served the night. The savings of {netted} are "
        "too high, and can be as low as {without}. Type the electricity bought from the grid, or choose both the "
        '"mended" equations and EN ISO 52000-1.'
    )
    as_printed = is_guessed & by_month & ~context.plant.mended
    model.check("pv_netted_as_printed", "warning", as_printed, message, imports, values=bounds)
