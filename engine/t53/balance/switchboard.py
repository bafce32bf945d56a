"""Who supplies whom with electricity (Eq. 3.3 to 3.12, 3.157, 3.175 to 3.180, 3.216)."""

from itertools import pairwise

from engine.core.expressions import ZERO, Expr, excess, ratio, smallest, total, where
from engine.core.model import Block
from engine.t53.context import Context
from engine.t53.inputs.flows import PARTS, ROUTES
from engine.t53.names import CONSUMERS, GENERATORS, NAMES, route, title

_SUM_EQUATIONS = {"PV": "3.3", "CHP1": "3.5", "CHP2": "3.5"}
_REST_EQUATIONS = {"PV": "3.4", "CHP1": "3.6", "CHP2": "3.6"}


def demand_of(context: Context, consumer: str) -> Expr:
    """The electricity that one consumer uses."""
    return context.symbols()["El.DE.System" if consumer == "DE" else f"El.{consumer}"]


def declare_switchboard(context: Context) -> None:
    """Spreads PV and CHP electricity over the consumers, and closes the balance with battery and grid."""
    v, flows = context.symbols(), context.flows
    block = context.flow_block("Switchboard: what is typed")
    for source in GENERATORS:
        typed = v.sum(f"typed.{code}" for code in PARTS[f"{source}.sys"])
        context.model.publish(flows.add_up(block, f"{source}.sys", typed, _SUM_EQUATIONS[source]))
        left = excess(v[f"{source}.sys"], typed)
        block.energy(f"left.{source}", f"{title(source)}: left after its typed routes", left, _REST_EQUATIONS[source])
    export = flows.add_up(block, "El.GD.System", v["typed.El.GD"])
    uncovered: dict[str, Expr] = {}
    for consumer in CONSUMERS:
        left = excess(demand_of(context, consumer), v.sum(f"typed.{source}.{consumer}" for source in GENERATORS))
        uncovered[consumer] = block.energy(
            f"open.{consumer}", f"{title(consumer)}: demand left after typed routes", left
        )
    room = smallest(
        excess(total(uncovered.values()), v["BS.El"] + v["typed.GD.El"]),
        excess(v.sum(f"left.{source}" for source in GENERATORS), export),
    )
    room = block.energy("room", "Electricity made on site that may still be spread", room)
    for source in GENERATORS:
        uncovered, room = _spread(context, context.flow_block(f"Switchboard: {NAMES[source]}"), source, uncovered, room)
    _close(context, context.flow_block("Switchboard: battery and grid"), uncovered)
    _supply_shares(context, context.block("Switchboard: shares of the supply"))


def _spread(
    context: Context, block: Block, source: str, uncovered: dict[str, Expr], room: Expr
) -> tuple[dict[str, Expr], Expr]:
    """Mended: by uncovered demand, and never beyond it. Printed: in equal parts over the blank routes."""
    v, plant = context.symbols(), context.plant
    left = v[f"left.{source}"]
    blank = {}
    for sink in ROUTES:
        is_blank = ~context.flows.is_typed(f"{source}.{sink}")
        # Eq. 3.3 and 3.5 switch these five by their presence, and no others.
        is_open = is_blank & plant.has[sink] if sink in ("H1", "H2", "C1", "C2", "BS") else is_blank
        blank[sink] = block.flag(f"blank.{source}.{sink}", f"{route(f'{source}.{sink}')} is left blank", is_open)
    reachable = total(blank[consumer] * uncovered[consumer] for consumer in CONSUMERS)
    reachable = block.energy(f"reach.{source}", f"{title(source)}: demand on its blank routes", reachable)
    spread = smallest(left, reachable, room)
    if source == "PV":
        spread = _match(context, block, spread)
    spread = block.energy(f"spread.{source}", f"{title(source)}: spread by demand", spread)
    covered = block.share(
        f"%spread.{source}", f"{title(source)}: part of that demand covered", ratio(spread, reachable)
    )
    equal = block.energy(
        f"equal.{source}", f"{title(source)}: equal part, as printed", ratio(left, total(blank.values()))
    )
    for sink in ROUTES:
        code = f"{source}.{sink}"
        by_demand = ZERO if sink == "BS" else covered * uncovered[sink]
        flow = v[f"typed.{code}"] + blank[sink] * plant.by_equations(by_demand, equal)
        context.model.publish(block.energy(code, route(code), flow, _REST_EQUATIONS[source]))
    still: dict[str, Expr] = {}
    for consumer, demand in uncovered.items():
        rest = where(blank[consumer], excess(demand, covered * demand), demand)
        still[consumer] = block.energy(
            f"open.{source}.{consumer}", f"{title(consumer)}: demand left after {NAMES[source]}", rest
        )
    return still, excess(room, spread)


def _match(context: Context, block: Block, netted: Expr) -> Expr:
    """The PV that is used as it is made. A typed import or export tells that already, and then nothing is taken off."""
    v, by_month = context.symbols(), context.flows.by_month
    netted = block.energy("netted.PV", "PV: set against the period's demand", netted)
    unmetered = (v["typed.GD.El"] + v["El.GD.System"]).equals(0)
    unmetered = block.flag("grid_unmetered", "Neither import nor export is typed", unmetered)
    # (x + 1/x - 1) / (x + 1/x) with x = supply / demand, written so that neither need be above 0.
    supply, demand = v["left.PV"], v["reach.PV"]
    factor = where(by_month & unmetered, 1 - ratio(supply * demand, supply * supply + demand * demand), 1)
    factor = block.share("f_match", "Matching factor of EN ISO 52000-1, Table B.32", factor)
    applies = block.setup.flag("pv_matched", "The matching factor applies", v["matching"] & context.plant.mended)
    return netted * where(applies, factor, 1)


def import_with_pv_spread(context: Context, block: Block, spread: Expr) -> Expr:
    """The import of the mended equations if this much PV were spread. The CHP units make up what they can."""
    v = context.symbols()
    uncovered: dict[str, Expr] = {consumer: v[f"open.{consumer}"] for consumer in CONSUMERS}
    reachable, so_far = v["reach.PV"], spread
    for before, source in pairwise(GENERATORS):
        covered = block.share(f"other.%spread.{before}", f"{title(before)}: part covered", ratio(spread, reachable))
        uncovered = {each: rest * (1 - v[f"blank.{before}.{each}"] * covered) for each, rest in uncovered.items()}
        demand = total(v[f"blank.{source}.{each}"] * rest for each, rest in uncovered.items())
        reachable = block.energy(f"other.reach.{source}", f"{title(source)}: demand on its blank routes", demand)
        spread = smallest(v[f"left.{source}"], reachable, excess(v["room"], so_far))
        spread = block.energy(f"other.spread.{source}", f"{title(source)}: spread by demand", spread)
        so_far += spread
    return excess(v.sum(f"open.{consumer}" for consumer in CONSUMERS), so_far + v["BS.El"])


def _close(context: Context, block: Block, uncovered: dict[str, Expr]) -> None:
    v, either = context.symbols(), context.plant.by_equations
    demand, discharge, typed_import = v["El.sys"], v["BS.El"], v["typed.GD.El"]
    charge = block.energy("El.BS", "Battery charge", v.sum(f"{source}.BS" for source in GENERATORS), "3.157")
    generated = v.sum(f"{source}.sys" for source in GENERATORS) + discharge
    generated = block.energy("Pr_sys", "Electricity made on site, with the battery's", generated, "3.8")
    rest = block.energy("open", "Demand left for battery and grid", total(uncovered.values()))
    needed = block.energy("needed", "Demand left for the grid", excess(rest, discharge))
    imported = where(typed_import > 0, typed_import, either(needed, excess(demand, generated)))
    imported = block.energy("GD.El", "Grid to switchboard (import)", imported, "3.9, 3.12")
    surplus = block.energy(
        "surplus", "Supply beyond demand and battery charge", excess(generated + imported, demand + charge)
    )
    exported = where(v["El.GD.System"] > 0, v["El.GD.System"], either(surplus, excess(generated, demand)))
    exported = block.energy("El.GD", "Switchboard to grid (export)", exported, "3.10, 3.11")
    unexplained = block.energy("unexplained", "Import that no uncovered demand explains", excess(imported, needed))
    for consumer in CONSUMERS:
        used = demand_of(context, consumer)
        by_demand = where(demand > 0, used / demand, 1 if consumer == "Pumps" else 0)
        mended = smallest(imported, needed) * ratio(uncovered[consumer], rest) + unexplained * by_demand
        printed = used - v.sum(f"{source}.{consumer}" for source in GENERATORS)
        equation = "3.216" if consumer == "Pumps" else ""
        block.energy(f"GD.{consumer}", route(f"GD.{consumer}"), either(mended, printed), equation)
    for consumer in CONSUMERS:
        mended = smallest(discharge, rest) * ratio(uncovered[consumer], rest)
        block.energy(f"BS.{consumer}", route(f"BS.{consumer}"), either(mended, ZERO))
    context.model.publish(imported, exported, charge)


def _supply_shares(context: Context, block: Block) -> None:
    v, either = context.symbols(), context.plant.by_equations
    efficiency = block.share("eta_BS", "Efficiency of the battery", ratio(v["BS.El"], v["El.BS"]), "3.179")
    for source, equation in {"PV": "3.175", "CHP1": "3.176", "CHP2": "3.177"}.items():
        direct = v.sum(f"{source}.{consumer}" for consumer in CONSUMERS)
        counted = either(direct, v[f"{source}.sys"] + v[f"{source}.BS"] * efficiency)
        counted = block.energy(f"{source}.el", f"{title(source)}: counted as supply", counted, equation)
        block.share(f"%{source}.el", f"{title(source)}, of all electricity", ratio(counted, v["El.sys"]), equation)
    block.share("%GD.el", "Grid, of all electricity", ratio(v["GD.El"], v["El.sys"]), "3.178")
    block.share("%El.GD", "Export, over all electricity", -ratio(v["El.GD"], v["El.sys"]), "3.180")
