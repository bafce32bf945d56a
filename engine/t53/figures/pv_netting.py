"""Says how much the savings owe to setting PV against the demand of a whole month or year."""

from engine.core.declarations import STANDARD, Topic
from engine.core.expressions import ratio, where, year_of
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
    guessed = v["grid_unmetered"] * where(context.plant.mended, v["spread.PV"], v["left.PV"])
    is_guessed = year_of(block.summing(by_month).energy("PV.guessed", "PV set against demand, unmetered", guessed)) > 0
    matters = by_month & context.plant.mended & (netted - matched >= _VISIBLE)
    imports = context.flows.inputs["GD.El"]

    message = (
        "The electricity bought is not given, so each month's PV is set against that month's demand, as if the sun "
        "also shone at night. That gives savings of {netted}. With the allowance of EN ISO 52000-1 for the time of "
        'day they are {matched}. Type the electricity bought from the grid, or set "PV and demand" to EN ISO 52000-1.'
    )
    model.check("pv_netted", "warning", matters & ~is_matched, message, imports, values=both)
    message = (
        "The electricity bought is estimated by EN ISO 52000-1, which gives savings of {matched}. Setting each "
        "month's PV against that month's demand would give {netted}. The grid meter's readings would settle it."
    )
    model.check("pv_matched", "note", matters & is_matched, message, imports, values=both)
    message = (
        "The electricity bought is not given, so the whole year's PV is set against the year's demand, as if summer "
        "sun served winter nights. The savings of {netted} are likely to be far too high. Type the electricity bought "
        "from the grid. Or give every flow by month, which EN ISO 52000-1 needs as well."
    )
    values = {"netted": both["netted"]}
    model.check("pv_netted_over_year", "warning", is_guessed & ~by_month, message, imports, values=values)
    message = (
        "The electricity bought is not given, and the printed equations set each month's PV against that month's "
        "demand, as if the sun also shone at night. So the savings are too high. Type the electricity bought from the "
        'grid. EN ISO 52000-1 can allow for the time of day, but only with the "mended" equations.'
    )
    model.check("pv_netted_as_printed", "warning", is_guessed & by_month & ~context.plant.mended, message, imports)
