"""A load that is typed as a bare total was made by the plant's only source, if it has just one.

This applies where the source's fuel or electricity is not typed, so that the load would otherwise cost no energy.
"""

from engine.common.flow_table import TOKEN_KWH
from engine.core.expressions import Expr, all_of, excess, smallest, total, where, year_of
from engine.core.model import Block
from engine.core.phrases import phrase
from engine.t53.context import Context
from engine.t53.inputs.flows import PARTS
from engine.t53.inputs.plant import DISTRICT_COLD
from engine.t53.names import COLD_SOURCES, COLD_USES, HEAT_SOURCES, HEAT_USES, NAMES, title


def heat_of_sole_source(context: Context, block: Block) -> dict[str, Expr]:
    """For each heat source, the part of the bare heat loads that no typed flow supplies and that it alone can."""
    v, has = context.symbols(), context.plant.has
    used = v.sum(f"{load}.System" for load in HEAT_USES.values()) + v.sum(f"{c}.In" for c in COLD_SOURCES)
    supplied = v.sum(("SC.System", "El.HS", "HX.HS", *PARTS["H1.System"], *PARTS["H2.System"]))
    bare = v.sum(f"unsplit.{load}.System" for load in HEAT_USES.values())
    # Collectors without a typed yield may have made any part of it.
    solar_is_known = ~has["SC"] | (v.year("SC.System") > 0)
    missing = where(solar_is_known & (bare > 0), smallest(bare, excess(used, supplied)), 0)
    missing = block.energy("unsupplied.heat", "Heat given as a total that no typed flow supplies", missing)
    made = {}
    for h, other in (HEAT_SOURCES, HEAT_SOURCES[::-1]):
        # Beside bare totals, a typed 0 says that the source did not run.
        no_fuel = ~year_of(context.flows.is_typed(f"EC.{h}"))
        no_drive = no_fuel & (~v[f"{h}.electric"] | _electricity_is_blank(context, h))
        is_sole = has[h] & ~has[other] & ~year_of(context.flows.is_typed(f"{h}.System")) & no_drive
        made[h] = _declare_made(context, block, h, where(is_sole, missing, 0), "HD.System")
    return made


def cold_of_sole_source(context: Context, block: Block) -> dict[str, Expr]:
    """For each cold source, the part of the bare cold loads that no typed flow supplies and that it alone can."""
    v, has = context.symbols(), context.plant.has
    bare = v.sum(f"unsplit.{load}.System" for load in COLD_USES.values())
    stored = where((v["CD.CS"] + v["DC.CS"]).equals(0), v.sum(PARTS["CS.System"]), 0)
    missing = block.energy("unsupplied.cold", "Cold given as a total that no typed flow supplies", excess(bare, stored))
    made = {}
    for c, other in (COLD_SOURCES, COLD_SOURCES[::-1]):
        # One meter of a reversible machine may hold its cooling too.
        on_heat_meter = total(v[f"paired.{h}.{c}"] * (v[f"typed.El.{h}"] + v[f"typed.EC.{h}"]) for h in HEAT_SOURCES)
        no_drive = v[f"{c}.electric"] & _electricity_is_blank(context, c) & (on_heat_meter <= TOKEN_KWH)
        is_sole = ~has[other] & (context.plant.cold[c].kind.is_(DISTRICT_COLD) | no_drive)
        made[c] = _declare_made(context, block, c, where(is_sole, missing, 0), "CD.System")
    return made


def _electricity_is_blank(context: Context, source: str) -> Expr:
    return all_of(context.flows.sums[code].equals(0) for code in (f"El.{source}", "El.Comp.System", "El.sys"))


def _declare_made(context: Context, block: Block, source: str, energy: Expr, subject: str) -> Expr:
    made = block.energy(f"{source}.sole", f"Of that, made by {NAMES[source]} as the only source", energy)
    message = phrase(
        "{source} is the only source that can supply what is given as a total, so it is taken to have made it. "
        "If something else made a part, type the flows from each source.",
        source=title(source),
    )
    context.model.check(
        f"total_from_sole_source.{source}", "note", year_of(made) > 0, message, context.flows.inputs[subject]
    )
    return made
