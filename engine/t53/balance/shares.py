"""How each flow divides (Eq. 3.36 to 3.114)."""

from collections.abc import Mapping

from engine.core.expressions import Expr, first_of, largest, ratio, where, year_of
from engine.core.model import Block, Symbols
from engine.t53.context import Context
from engine.t53.names import COLD_USES, HEAT_SOURCES, HEAT_USES, NAMES, USES, title


def _divide(block: Block, v: Symbols, whole: str, equations: Mapping[str, str], suffix: str = "") -> None:
    """Declares `%<flow>` as each of these flows over `whole`."""
    for code, equation in equations.items():
        block.share(f"%{code}{suffix}", f"{v[code].label}, share", ratio(v[code], v[whole]), equation)


def declare_shares(context: Context) -> None:
    """Each flow as a share of its source's output or of its load, and the stores' losses as shares."""
    v = context.symbols()
    _loads_and_sources(context.block("Shares of the loads and sources"), v)
    _stores(context, context.block("Shares of the stores"), v)
    _heat_routes(context.block("Shares of collector and source heat"), v)
    _cold_routes(context, context.block("Shares of the cold"), v)
    _fallback(context.block("Shares of what has no share of its own"), v)


def _loads_and_sources(block: Block, v: Symbols) -> None:
    for load, equation in {"CD": "3.36", "HD": "3.37", "WD": "3.38", "DC": "3.39", "DH": "3.40"}.items():
        share = ratio(v[f"{load}.System"], v["Q_system"])
        block.share(f"%{load}.sys", f"{title(load)}, of all delivered", share, equation)
    block.energy("Q_heat", "All heat delivered", v.sum(f"{load}.System" for load in HEAT_USES.values()))
    for load, equation in {"HD": "3.112", "WD": "3.113", "DH": "3.114"}.items():
        share = ratio(v[f"{load}.System"], v["Q_heat"])
        block.share(f"%{load}.nC", f"{title(load)}, of all heat delivered", share, equation)
    for key, code, equation in (
        ("%H1.System", "H1.System", "3.41"),
        ("%H2.System", "H2.System", "3.42"),
        ("%HS.System", "SC.HS", "3.43"),
        ("%HD.System", "SC.HD", "3.44"),
        ("%WD.System", "SC.WD", "3.45"),
        ("%DH.System", "SC.DH", "3.46"),
        ("%C1.System", "C1.System", "3.47"),
        ("%C2.System", "C2.System", "3.48"),
    ):
        block.share(key, f"{v[code].label}, of all sources", ratio(v[code], v["Q_Source"]), equation)
    _divide(block, v, "HX.out", {"HX.H1": "3.49", "HX.H2": "3.50", "HX.HS": "3.51"})
    _divide(block, v, "HX.in", {"C1.HX": "3.52", "C2.HX": "3.53", "CS.HX": "3.54", "CD.HX": "3.55"}, "C")


def _stores(context: Context, block: Block, v: Symbols) -> None:
    def loss_share(loss: str, delivered: str) -> Expr:
        return ratio(context.plant.by_equations(largest(v[loss], 0), v[loss]), v[delivered])

    _divide(block, v, "HS.out", {"HS.H1": "3.56", "HS.H2": "3.57", "HS.C1": "3.58", "HS.C2": "3.59"})
    _divide(block, v, "HS.out", {"HS.DH": "3.60", "HS.WD": "3.61", "HS.HD": "3.62"})
    block.share("%HS.LO", "Hot store loss, over its output", loss_share("Q_hloss", "HS.out"), "3.63")
    for h in HEAT_SOURCES:
        # With no heat demand, the heat can only have gone to cooling.
        block.flag(f"{h}4C", f"{title(h)} counts for cooling", v[f"{h}.for_cooling"] | v["Q_heat"].equals(0))
    for c, h, equation in (("C1", "H1", "3.64"), ("C1", "H2", "3.65"), ("C2", "H1", "3.66"), ("C2", "H2", "3.67")):
        share = v[f"%HS.{c}"] * ratio(v[f"{h}.HS"], v["HS.in"]) * v[f"{h}4C"]
        block.share(f"%HS.{c}:{h}", f"Hot store to {NAMES[c]}, from {NAMES[h]}", share, equation)
    _divide(block, v, "CS.out", {"CS.H1": "3.68", "CS.H2": "3.69", "CS.C1": "3.70", "CS.C2": "3.71", "CS.HX": "3.72"})
    block.share("%CS.LO", "Cold store loss, over its output", loss_share("Q_closs", "CS.in"), "3.73")


def _heat_routes(block: Block, v: Symbols) -> None:
    def lost(h: str, equation: str) -> None:
        block.share(f"%{h}.LO", f"{title(h)}: lost in the store", v[f"%{h}.HS"] * v["%HS.LO"], equation)

    _divide(block, v, "SC.System", {"SC.H1": "3.83", "SC.H2": "3.84", "SC.C1": "3.85", "SC.C2": "3.86"})
    _divide(block, v, "SC.System", {"SC.HS": "3.87", "SC.DH": "3.88", "SC.HD": "3.89", "SC.WD": "3.90"})
    _divide(block, v, "H1.System", {"H1.C1": "3.92", "H1.C2": "3.93", "H1.HS": "3.94"})
    _divide(block, v, "H1.System", {"H1.DH": "3.95", "H1.HD": "3.96", "H1.WD": "3.97"})
    lost("H1", "3.98")
    _divide(block, v, "H2.System", {"H2.C1": "3.99", "H2.C2": "3.100", "H2.HS": "3.101"})
    _divide(block, v, "H2.System", {"H2.DH": "3.102", "H2.HD": "3.103", "H2.WD": "3.104"})
    lost("H2", "3.105")
    stored = v["%SC.HS"] + v["%SC.H1"] * v["%H1.HS"] + v["%SC.H2"] * v["%H2.HS"]
    block.share("%SC.stored", "Collectors: reaches the store by any way", stored)
    block.share("%SC.LO", "Collectors: lost in the store", v["%SC.stored"] * v["%HS.LO"], "3.91")


def _cold_routes(context: Context, block: Block, v: Symbols) -> None:
    def served(load: str, equations: Mapping[str, str]) -> None:
        for source, equation in equations.items():
            direct = ratio(v[f"{load}.{source}"], v[f"{load}.System"])
            share = direct + v[f"%CS.{source}"] * (v[f"%{load}.CS"] + v["%CS.LO"])
            block.share(f"%{load}.{source}", f"{title(load)} served by {NAMES[source]}", share, equation)

    _divide(block, v, "CD.System", {"CD.CS": "3.74"})
    served("CD", {"H1": "3.75", "H2": "3.76", "C1": "3.77", "C2": "3.78", "HX": "3.79"})
    _divide(block, v, "DC.System", {"DC.CS": "3.80"})
    served("DC", {"C1": "3.81", "C2": "3.82"})
    for use, equation in {"C": "3.106", "CG": "3.107"}.items():
        block.share(f"%{use}.CS", f"Cold store for {NAMES[use]}", ratio(v[f"{USES[use]}.CS"], v["CS.in"]), equation)
    for use, c, equation in (("C", "C1", "3.108"), ("CG", "C1", "3.109"), ("C", "C2", "3.110"), ("CG", "C2", "3.111")):
        made = v[f"{c}.System"]
        in_period = ratio(v[f"{COLD_USES[use]}.{c}"] + v[f"CS.{c}"] * v[f"%{use}.CS"], made)
        share = where(context.plant.mended & made.equals(0), year_of(in_period), in_period)
        block.share(f"%{use}.{c}", f"{title(c)} for {NAMES[use]}", share, equation)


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
