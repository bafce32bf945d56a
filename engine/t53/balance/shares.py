"""How each flow divides (Eq. 3.36 to 3.114)."""

from collections.abc import Iterable

from engine.core.expressions import Expr, first_of, largest, ratio, where, year_of
from engine.core.model import Block, Symbols
from engine.t53.context import Context
from engine.t53.inputs.flows import PARTS
from engine.t53.names import COLD_SOURCES, COLD_USES, HEAT_SOURCES, HEAT_USES, NAMES, USES, title


def _divide(block: Block, v: Symbols, codes: Iterable[str], whole: str, first_equation: int, suffix: str = "") -> None:
    for number, code in enumerate(codes, start=first_equation):
        block.share(f"%{code}{suffix}", f"{v[code].label}, share", ratio(v[code], v[whole]), f"3.{number}")


def declare_shares(context: Context) -> None:
    v = context.symbols()
    _loads_and_sources(context.block("Shares of the loads and sources"), v)
    _stores(context, context.block("Shares of the stores"), v)
    _heat_routes(context.block("Shares of collector and source heat"), v)
    _cold_routes(context, context.block("Shares of the cold"), v)
    _fallback(context.block("Shares of what has no share of its own"), v)


def _loads_and_sources(block: Block, v: Symbols) -> None:
    for number, load in enumerate(("CD", "HD", "WD", "DC", "DH"), start=36):
        share = ratio(v[f"{load}.System"], v["Q_system"])
        block.share(f"%{load}.sys", f"{title(load)}, of all delivered", share, f"3.{number}")
    block.energy("Q_heat", "All heat delivered", v.sum(f"{load}.System" for load in HEAT_USES.values()))
    for number, load in enumerate(HEAT_USES.values(), start=112):
        share = ratio(v[f"{load}.System"], v["Q_heat"])
        block.share(f"%{load}.nC", f"{title(load)}, of all heat delivered", share, f"3.{number}")
    for number, part in enumerate(("H1", "H2", "HS", "HD", "WD", "DH", "C1", "C2"), start=41):
        flow = v[f"{part}.System" if part in HEAT_SOURCES + COLD_SOURCES else f"SC.{part}"]
        block.share(f"%{part}.System", f"{flow.label}, of all sources", ratio(flow, v["Q_Source"]), f"3.{number}")
    _divide(block, v, ("HX.H1", "HX.H2", "HX.HS"), "HX.out", 49)
    _divide(block, v, ("C1.HX", "C2.HX", "CS.HX", "CD.HX"), "HX.in", 52, "C")


def _stores(context: Context, block: Block, v: Symbols) -> None:
    def loss_share(loss: str, delivered: str) -> Expr:
        return ratio(context.plant.by_equations(largest(v[loss], 0), v[loss]), v[delivered])

    _divide(block, v, (f"HS.{sink}" for sink in ("H1", "H2", "C1", "C2", "DH", "WD", "HD")), "HS.out", 56)
    block.share("%HS.LO", "Hot store loss, over its output", loss_share("Q_hloss", "HS.out"), "3.63")
    for h in HEAT_SOURCES:
        # With no heat demand, the heat can only have gone to cooling.
        block.flag(f"{h}4C", f"{title(h)} counts for cooling", v[f"{h}.for_cooling"] | v["Q_heat"].equals(0))
    for number, (c, h) in enumerate(((c, h) for c in COLD_SOURCES for h in HEAT_SOURCES), start=64):
        share = v[f"%HS.{c}"] * ratio(v[f"{h}.HS"], v["HS.in"]) * v[f"{h}4C"]
        block.share(f"%HS.{c}:{h}", f"Hot store to {NAMES[c]}, from {NAMES[h]}", share, f"3.{number}")
    _divide(block, v, PARTS["CS.System"], "CS.out", 68)
    block.share("%CS.LO", "Cold store loss, over its output", loss_share("Q_closs", "CS.in"), "3.73")


def _heat_routes(block: Block, v: Symbols) -> None:
    _divide(block, v, (f"SC.{sink}" for sink in ("H1", "H2", "C1", "C2", "HS", "DH", "HD", "WD")), "SC.System", 83)
    for h, first in (("H1", 92), ("H2", 99)):
        _divide(block, v, (f"{h}.{sink}" for sink in ("C1", "C2", "HS", "DH", "HD", "WD")), f"{h}.System", first)
        block.share(f"%{h}.LO", f"{title(h)}: lost in the store", v[f"%{h}.HS"] * v["%HS.LO"], f"3.{first + 6}")
    stored = v["%SC.HS"] + v["%SC.H1"] * v["%H1.HS"] + v["%SC.H2"] * v["%H2.HS"]
    block.share("%SC.stored", "Collectors: reaches the store by any way", stored)
    block.share("%SC.LO", "Collectors: lost in the store", v["%SC.stored"] * v["%HS.LO"], "3.91")


def _cold_routes(context: Context, block: Block, v: Symbols) -> None:
    for load, sources, first in (("CD", ("H1", "H2", "C1", "C2", "HX"), 74), ("DC", COLD_SOURCES, 80)):
        _divide(block, v, [f"{load}.CS"], f"{load}.System", first)
        for number, source in enumerate(sources, start=first + 1):
            direct = ratio(v[f"{load}.{source}"], v[f"{load}.System"])
            share = direct + v[f"%CS.{source}"] * (v[f"%{load}.CS"] + v["%CS.LO"])
            block.share(f"%{load}.{source}", f"{title(load)} served by {NAMES[source]}", share, f"3.{number}")
    for number, (use, load) in enumerate(COLD_USES.items(), start=106):
        block.share(f"%{use}.CS", f"Cold store for {NAMES[use]}", ratio(v[f"{load}.CS"], v["CS.in"]), f"3.{number}")
    for number, (c, use) in enumerate(((c, use) for c in COLD_SOURCES for use in COLD_USES), start=108):
        made = v[f"{c}.System"]
        own = ratio(v[f"{COLD_USES[use]}.{c}"] + v[f"CS.{c}"] * v[f"%{use}.CS"], made)
        share = where(context.plant.mended & made.equals(0), year_of(own), own)
        block.share(f"%{use}.{c}", f"{title(c)} for {NAMES[use]}", share, f"3.{number}")


def _fallback(block: Block, v: Symbols) -> None:
    """By the uses' demand. Where only heat or only cold is given as a bare total, by that kind's demand alone."""
    heat_parts = [f"unsplit.{each}.System" for each in (*HEAT_USES.values(), "SC", *HEAT_SOURCES)]
    heat = block.flag("heat_unsplit", "Some heat is given as a total only", v.sum(heat_parts) > 0)
    cold = block.flag(
        "cold_unsplit",
        "Some cold is given as a total only",
        v.sum(f"unsplit.{load}.System" for load in COLD_USES.values()) > 0,
    )
    only_heat, only_cold = heat & ~cold & (v["Q_heat"] > 0), cold & ~heat
    for use, load in USES.items():
        of_kind = v[f"%{load}.nC"] if use in HEAT_USES else ratio(v[f"{load}.System"], v["CD.System"] + v["DC.System"])
        cases: list[tuple[Expr, Expr | float]] = [
            (only_heat, of_kind if use in HEAT_USES else 0),
            (only_cold, of_kind if use in COLD_USES else 0),
            (v["Q_system"] > 0, v[f"%{load}.sys"]),
        ]
        block.share(f"%rest.{use}", f"{title(use)}, by demand", first_of(cases, v.year(f"%{load}.sys")))
