"""Which uses the collectors, the heat sources and the hot store serve (Eq. 3.115 to 3.139)."""

from collections.abc import Mapping

from engine.core.expressions import ZERO, Expr, first_of, largest, ratio, total, where, year_of
from engine.core.model import Block
from engine.t53.balance.solar import declare_stored_solar_heat
from engine.t53.context import Context
from engine.t53.names import COLD_SOURCES, COLD_USES, HEAT_SOURCES, HEAT_USES, NAMES, USES, title

_NO_SHARE = 1e-12  # what is left of a difference of equal shares
_FIRST_ESTIMATES = {"H1": {"C": "3.122", "CG": "3.123"}, "H2": {"C": "3.131", "CG": "3.132"}}
_TAKEN_OVER = {"H1": {"C": "3.124", "CG": "3.125"}, "H2": {"C": "3.133", "CG": "3.134"}}
_USE_SHARES = {
    "SC": {"C": "3.116", "CG": "3.118", "SH": "3.119", "DHW": "3.120", "HG": "3.121"},
    "H1": {"C": "3.126", "CG": "3.127", "SH": "3.128", "DHW": "3.129", "HG": "3.130"},
    "H2": {"C": "3.135", "CG": "3.136", "SH": "3.137", "DHW": "3.138", "HG": "3.139"},
}


def declare_use_shares(context: Context) -> None:
    """The five shares `%<source>.<use>`, by which each source's heat, fuel and electricity are allotted."""
    declare_stored_solar_heat(context)
    block = context.block("Uses of the collectors")
    # What a source puts into the store holds the store's loss already, so only the printed equations weight it again.
    loss = context.plant.by_equations(ZERO, context.symbols()["%HS.LO"])
    block.share("with_loss", "Weight of stored heat: 1, or as printed 1 plus the loss share", 1 + loss)
    _collectors(context, block)
    _heat_sources(context, context.block("Uses of the heat sources"))
    _hot_store(context, context.block("Uses of the hot store"))


def _settle(context: Context, block: Block, source: str, output: str, shares: Mapping[str, tuple[Expr, str]]) -> None:
    """Declares the five shares as they come, and `%<source>.<use>`, which sum to 1 under the mended equations."""
    v = context.symbols()
    raw = {
        use: block.share(f"%unscaled.{source}.{use}", f"{title(source)} for {NAMES[use]}, unscaled", *shares[use])
        for use in USES
    }
    whole = block.share(
        f"%sum.{source}", f"{title(source)}: sum of the shares above 0", total(largest(raw[use], 0) for use in USES)
    )
    for use in USES:
        rescaled = largest(raw[use], 0) / whole
        cases = [
            (~context.plant.mended, raw[use]),
            (whole > _NO_SHARE, rescaled),
            (v[output].equals(0) & (year_of(whole) > _NO_SHARE), year_of(rescaled)),
        ]
        share = first_of(cases, v[f"%rest.{use}"])
        block.share(f"%{source}.{use}", f"{title(source)} for {NAMES[use]}", share, shares[use][1])


def _collectors(context: Context, block: Block) -> None:
    v = context.symbols()
    with_loss = v["with_loss"]
    stored = v["%SC.HS"] + total(v[f"%SC.{h}"] * v[f"%{h}.HS"] * v[f"{h}4C"] for h in HEAT_SOURCES)
    stored = block.share("%SC.stored4C", "Collectors: reaches the store and may cool", stored)
    any_way, allowed = {}, {}
    for c in COLD_SOURCES:
        share = (
            v[f"%SC.{c}"]
            + total(v[f"%SC.{h}"] * v[f"%{h}.{c}"] for h in HEAT_SOURCES)
            + v["%SC.stored"] * v[f"%HS.{c}"]
        )
        any_way[c] = block.share(f"%pre.SC.to.{c}", f"Collectors: reaches {NAMES[c]} by any way", share)
        share = v[f"%SC.{c}"] + total(v[f"%SC.{h}"] * v[f"%{h}.{c}"] * v[f"{h}4C"] for h in HEAT_SOURCES)
        share += stored * v[f"%HS.{c}"] * with_loss
        allowed[c] = block.share(f"%SC.to.{c}", f"Collectors: may drive {NAMES[c]}", share)

    shares: dict[str, tuple[Expr, str]] = {}
    differences = []
    for use, before in {"C": "3.115", "CG": "3.117"}.items():
        pre = total(any_way[c] * v[f"%{use}.{c}"] for c in COLD_SOURCES)
        pre = block.share(f"%pre.SC.{use}", f"Collectors for {NAMES[use]}, first estimate", pre, before)
        share = ratio(total(allowed[c] * v[f"%{use}.{c}"] for c in COLD_SOURCES), with_loss)
        differences.append(pre - share)
        from_store = total(v[f"%HS.{c}"] * v[f"%{use}.{c}"] for c in COLD_SOURCES)
        shares[use] = share + v["%SC.HS"] * (v["solar_weight.cold"] - 1) * from_store, _USE_SHARES["SC"][use]
    moved = block.share("%SC.moved", "Collectors: moved from cooling to the heat uses", total(differences))
    for use, load in HEAT_USES.items():
        direct = v[f"%SC.{load}"] + total(v[f"%SC.{h}"] * v[f"%{h}.{load}"] for h in HEAT_SOURCES)
        share = ratio(direct + v["%SC.stored"] * v[f"%HS.{load}"] * with_loss, with_loss) + moved * v[f"%{load}.nC"]
        share += v["%SC.HS"] * (v["solar_weight.heat"] - 1) * v[f"%HS.{load}"]
        shares[use] = share, _USE_SHARES["SC"][use]
    _settle(context, block, "SC", "SC.System", shares)


def _heat_sources(context: Context, block: Block) -> None:
    v = context.symbols()
    with_loss = v["with_loss"]
    for h in HEAT_SOURCES:
        for use, equation in _FIRST_ESTIMATES[h].items():
            driving = total(
                (v[f"%{h}.{c}"] + v[f"%{h}.HS"] * v[f"%HS.{c}"] * with_loss) * v[f"%{use}.{c}"] for c in COLD_SOURCES
            )
            label = f"{title(h)} for {NAMES[use]}, first estimate"
            block.share(f"%pre.{h}.{use}", label, ratio(driving, with_loss), equation)

    for h, other in (HEAT_SOURCES, HEAT_SOURCES[::-1]):
        cools = v[f"{h}4C"]
        shares: dict[str, tuple[Expr, str]] = {}
        for use, equation in _TAKEN_OVER[h].items():
            taken_over = (
                v[f"%pre.{other}.{use}"] * ratio(v[f"{other}.System"], v[f"{h}.System"]) * (1 - v[f"{other}4C"])
            )
            label = f"{title(h)} for {NAMES[use]}, in place of the other"
            taken_over = block.share(f"%HnC.{h}.{use}", label, where(cools, taken_over, 0), equation)
            shares[use] = (v[f"%pre.{h}.{use}"] + taken_over) * cools, _USE_SHARES[h][use]
        moved = v.sum(f"%pre.{h}.{use}" for use in COLD_USES) * (1 - cools) - v.sum(
            f"%HnC.{h}.{use}" for use in COLD_USES
        )
        moved = block.share(f"%{h}.moved", f"{title(h)}: moved from cooling to the heat uses", moved)
        for use, load in HEAT_USES.items():
            delivered = v[f"%{h}.{load}"] + v[f"%{h}.HS"] * v[f"%HS.{load}"] * with_loss
            share = ratio(delivered, 1 + context.plant.by_equations(ZERO, v[f"%{h}.LO"])) + moved * v[f"%{load}.nC"]
            shares[use] = share, _USE_SHARES[h][use]
        _settle(context, block, h, f"{h}.System", shares)


def _hot_store(context: Context, block: Block) -> None:
    """The factors of the store's electricity in Eq. 3.226 to 3.245."""
    v = context.symbols()
    shares = {use: (total(v[f"%HS.{c}"] * v[f"%{use}.{c}"] for c in COLD_SOURCES), "") for use in COLD_USES}
    shares |= {use: (v[f"%HS.{load}"], "") for use, load in HEAT_USES.items()}
    _settle(context, block, "HS", "HS.out", shares)
