"""Who needs how much electricity (Eq. 3.7, 3.158 to 3.174, 3.181 to 3.188)."""

from engine.core.expressions import Expr, ratio, total
from engine.t53.context import Context
from engine.t53.inputs.flows import PARTS
from engine.t53.names import COLD_SOURCES, COLD_USES, HEAT_SOURCES, NAMES, title

# What the pumps and fans serve, each with the equation of its share.
PUMP_TARGETS = {
    **{"H1": "3.181", "H2": "3.182", "HS": "3.183", "HD": "3.184"},
    **{"WD": "3.185", "DH": "3.186", "C1": "3.187", "C2": "3.188"},
}


def declare_electricity_demand(context: Context) -> None:
    """All electricity used, and its parts for heating and cooling and for the pumps."""
    v, flows = context.symbols(), context.flows
    block = context.flow_block("Electricity demand")
    for code in PARTS["El.sys"]:
        flows.add_up(block, code, v.sum(PARTS[code]))
    everything = flows.add_up(block, "El.sys", v.sum(PARTS["El.sys"]), "3.7, 3.158")
    hvac = block.energy("El.HVAC", "Electricity for heating and cooling", everything - v["El.DE.System"], "3.159")
    block.energy("El.PAR", "The same without distribution pumps", hvac - v["El.Distr.System"], "3.160")
    # What a bare total leaves unexplained is drawn with the pumps, so that the switchboard still balances.
    unexplained = (everything - v.sum(PARTS["El.sys"])) + (v["El.Comp.System"] - v.sum(PARTS["El.Comp.System"]))
    block.energy("El.Pumps", "Pumps, fans and all not split", v["El.Aux.System"] + v["El.Distr.System"] + unexplained)
    unsplit = v.sum(f"unsplit.{code}" for code in ("El.sys", "El.Comp.System", "El.Aux.System"))
    block.flag("electricity_unsplit", "Some electricity is given as a total only", unsplit > 0)
    context.model.publish(everything, hvac)


def _pumps_of(context: Context, source: str) -> Expr:
    v = context.symbols()
    exchanger = v["El.HX"] * v[f"%HX.{source}"] if source in HEAT_SOURCES else v["El.CX"] * v[f"%{source}.HXC"]
    return v.sum(f"El.{loop}{source}" for loop in "HML") + exchanger


def declare_electricity_by_use(context: Context) -> None:
    """The electricity of each source with its pumps, and from it that of each use and of its solar part."""
    v = context.symbols()
    block = context.block("Electricity of the sources and uses")
    for source, equation in {"H1": "3.161", "H2": "3.162", "C1": "3.163", "C2": "3.164"}.items():
        label = f"{title(source)}, with its pumps"
        block.energy(f"Q_el.{source}", label, v[f"El.{source}"] + _pumps_of(context, source), equation)

    def of_sources(use: str, solar: bool) -> Expr:
        shares = {h: v[f"%{h}.{use}"] for h in HEAT_SOURCES}
        shares |= {c: v[f"%{use}.{c}"] for c in COLD_SOURCES if use in COLD_USES}
        sources = total(
            v[f"Q_el.{each}"] * share * (v[f"%{each}:SC"] if solar else 1) for each, share in shares.items()
        )
        return v["El.SP"] * v[f"%SC.{use}"] + sources

    free_cooling = {
        "C": v["El.CX"] * (v["%CD.HXC"] + v["%CS.HXC"] * v["%C.CS"]),
        "CG": context.plant.mended * v["El.CX"] * v["%CS.HXC"] * v["%CG.CS"],
    }
    for use, electricity in free_cooling.items():
        block.energy(f"El.free.{use}", f"Free cooling for {NAMES[use]}", electricity)
    for use, equation in {"C": "3.165", "CG": "3.166", "SH": "3.167", "DHW": "3.168", "HG": "3.169"}.items():
        electricity = of_sources(use, solar=False) + (v[f"El.free.{use}"] if use in COLD_USES else 0)
        block.energy(f"Q_el.{use}", f"Electricity for {NAMES[use]}", electricity, equation)
    for use, equation in {"C": "3.170", "CG": "3.171", "DHW": "3.172", "SH": "3.173", "HG": "3.174"}.items():
        block.energy(f"Q_el.{use}sol", f"Electricity for solar {NAMES[use]}", of_sources(use, solar=True), equation)


def declare_pump_shares(context: Context) -> None:
    """The part of the pumps' and fans' electricity that each component causes."""
    v, mended = context.symbols(), context.plant.mended
    block = context.block("Shares of the pumps and fans")
    for target, equation in PUMP_TARGETS.items():
        electricity = (v["El.Distr.System"] + v["El.SP"]) * v[f"%{target}.System"]
        if target in HEAT_SOURCES + COLD_SOURCES:
            electricity += _pumps_of(context, target)
        elif target == "HS":
            electricity += mended * v["El.HX"] * v["%HX.HS"]
        block.share(f"%Pumps.{target}", f"Pumps for {NAMES[target]}", ratio(electricity, v["El.Pumps"]), equation)
    for use in COLD_USES:
        block.share(
            f"%Pumps.{use}", f"Free cooling for {NAMES[use]}", mended * ratio(v[f"El.free.{use}"], v["El.Pumps"])
        )
