"""What the solar part adds, counted as electricity: energy saved, SPF and peak capacity (Eq. 83 to 102)."""

from engine.common.savings import NO_DEMAND
from engine.core.declarations import PERIODS, STANDARD, Topic
from engine.core.expressions import only_if, quotient
from engine.core.model import Block, Model, Symbols
from engine.core.phrases import phrase
from engine.t48.balance import USE_NAMES, USES
from engine.t48.key_figures import if_split, useful_energy


def declare_incremental_figures(model: Model, scope: str) -> None:
    """The electricity that the solar part saves at each boundary, its SPF, and the electric peak that it avoids."""
    topic = Topic.STANDARD if scope == STANDARD else Topic.SPECIFIC
    _incremental(model.block(topic, "Incremental figures", PERIODS, scope))
    _capacity(model.block(Topic.SETUP, "Incremental solar cooling capacity", scope=scope))


def _incremental(block: Block) -> None:
    v = Symbols(block.model, block.scope)
    as_electricity = v["electricity.factor"] / (v["eps_EC"] * v["eta_HB"])
    as_electricity = block.share("el_per_heat", "Electricity equivalent of 1 kWh of backup heat", as_electricity)
    backup, loss = v["HB.System"], v["Q_hloss"]
    cold = v["HP.cold"] + v["Q_closs"]
    heat = v["WD.System"] + v["HD.System"] + loss
    driving = block.energy(
        "El_equ.HB.C", "Backup heat for cooling, as electricity", backup * v["%HB.C"] * as_electricity
    )
    thermal = block.energy(
        "pre.dE.thC", "Saved by thermal cooling", cold / v["SPF_CB.th"] - driving - v["dE_aux.thC"], "89"
    )
    solar = {use: v[f"{USES[use]}.System"] + loss * v[f"%SC.{use}"] for use in ("DHW", "SH")}
    auxiliary = v["dE_aux.sys"] + v["El.VCC"]
    saved = {
        "dE_equ.sys": (
            (heat - backup) * as_electricity + cold / v["SPF_CB.th"] - auxiliary,
            "87",
        ),
        "dE_equ.C": (thermal + loss * v["%SC.C"] * as_electricity - v["El.VCC"], "88"),
        "dE_equ.thC": (thermal, "89"),
        "dE_equ.DHW": ((solar["DHW"] - backup * v["%HB.DHW"]) * as_electricity - v["dE_aux.DHW"], "90"),
        "dE_equ.SH": ((solar["SH"] - backup * v["%HB.SH"]) * as_electricity - v["dE_aux.SH"], "91"),
    }
    added = {
        "dSPF.sys": (heat - backup * (1 - v["%HB.C"]) + cold, driving + v["dE_aux.sys"], "98"),
        "dSPF.C": (cold, driving + v["dE_aux.thC"], "99 rebuilt"),
        "dSPF.thC": (cold, driving + v["dE_aux.thC"], "100"),
        "dSPF.DHW": (solar["DHW"] - backup * (1 - v["%HB.C"] - v["%HB.SH"]), v["dE_aux.DHW"], "101 rebuilt"),
        "dSPF.SH": (solar["SH"] - backup * (1 - v["%HB.C"] - v["%HB.DHW"]), v["dE_aux.SH"], "102"),
    }
    for boundary, name in USE_NAMES.items():
        has_demand = useful_energy(v, boundary) > 0
        energy, equation = saved[f"dE_equ.{boundary}"]
        block.figure(
            f"dE_equ.{boundary}",
            phrase("{name}: incremental energy saved, as electricity", name=name),
            "kWh",
            if_split(v, only_if(has_demand, energy, NO_DEMAND)),
            equation,
        )
        output, effort, equation = added[f"dSPF.{boundary}"]
        spf = only_if(has_demand, quotient(output, effort, "it takes no added energy"), NO_DEMAND)
        block.figure(f"dSPF.{boundary}", phrase("{name}: incremental SPF", name=name), "-", if_split(v, spf), equation)


def _capacity(block: Block) -> None:
    v, peak, inputs = Symbols(block.model, block.scope), Symbols(block.model, "peak"), block.model.inputs
    solar_cold = peak["CD.System"] + peak["Q_closs"] - peak["CB.cold"]
    avoided = solar_cold / v["EER_ref"] - peak["HB.System"] * peak["%HB.C"] * v.year("el_per_heat") - peak["dE_aux.thC"]
    capacity = only_if(
        peak["CD.System"] > 0,
        quotient(avoided, inputs["peak_hours"], "peak_hours is 0"),
        "no cooling is given for the peak period",
    )
    capacity = block.figure("CAP_solar", "Incremental solar cooling capacity, as electricity", "kW", capacity, "83")
    block.figure(
        "CAP_solar.per_m2",
        "The same per floor area",
        "kW/m²",
        quotient(capacity, inputs["floor_area_m2"], "the floor area is 0"),
        "86",
    )
