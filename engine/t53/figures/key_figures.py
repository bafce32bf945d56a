"""Primary energy, CO₂, savings and labels of the system and its subsystems (Eq. 1.1, 1.2, 3.295 to 3.336)."""

from engine.common.reference import cooling_co2
from engine.common.savings import NO_DEMAND, TOTALS_ONLY, declare_label, declare_savings
from engine.core.expressions import Expr, known, largest, only_if, quotient, ratio, smallest, total, where
from engine.core.model import Block
from engine.core.phrases import phrase
from engine.t53.context import Context
from engine.t53.figures.performance import lacks_split, needs_split, performance_factor
from engine.t53.names import HEAT_SOURCES, NAMES, USES, title

# The three key figures of each boundary, with their equations.
_FIGURES = {
    "sys": {"PER_NRE.sys": "3.298, 3.299, 3.300, 3.301", "f_sav.sys": "3.312", "SPF_equ.sys": "3.323"},
    "C": {"PER_NRE.C": "3.302", "f_sav.C": "3.313", "SPF_equ.C": "3.324"},
    "Csol": {"PER_NRE.Csol": "3.303", "f_sav.Csol": "3.314", "SPF_equ.Csol": "3.325"},
    "CG": {"PER_NRE.CG": "3.304", "f_sav.CG": "3.315", "SPF_equ.CG": "3.326"},
    "CGsol": {"PER_NRE.CGsol": "3.305", "f_sav.CGsol": "3.316", "SPF_equ.CGsol": "3.327"},
    "DHW": {"PER_NRE.DHW": "3.306", "f_sav.DHW": "3.317", "SPF_equ.DHW": "3.328"},
    "DHWsol": {"PER_NRE.DHWsol": "3.307", "f_sav.DHWsol": "3.318", "SPF_equ.DHWsol": "3.329"},
    "SH": {"PER_NRE.SH": "3.308", "f_sav.SH": "3.319", "SPF_equ.SH": "3.330"},
    "SHsol": {"PER_NRE.SHsol": "3.309", "f_sav.SHsol": "3.320", "SPF_equ.SHsol": "3.331"},
    "HG": {"PER_NRE.HG": "3.310", "f_sav.HG": "3.321", "SPF_equ.HG": "3.332"},
    "HGsol": {"PER_NRE.HGsol": "3.311", "f_sav.HGsol": "3.322", "SPF_equ.HGsol": "3.333"},
}


def declare_key_figures(context: Context, scope: str) -> None:
    """PER, savings, equivalent SPF and label of the system, of each use and of its solar part."""
    _system(context, context.block("System", scope))
    for use, primary_key, thermal_key in (
        ("C", "PE_NRE.C", "SPF_th.C"),
        ("CG", "PE_NRE.CG", "SPF_th.CG"),
        ("SH", "PE_NRE.SH", "SPF_th.SH"),
        ("DHW", "PE_NRE.DHW", "SPF_th.DHW"),
        ("HG", "PE_NRE.HG", "SPF_th.HG"),
    ):
        _subsystem(context, context.block(title(use), scope), use, primary_key, thermal_key)
        _solar_subsystem(context, context.block(phrase("Solar {use}", use=NAMES[use]), scope), use)


def _as_electricity(context: Context, block: Block, key: str, primary: Expr) -> Expr:
    return block.energy(
        f"El_equ.{key}", "The same as electricity", primary * context.symbols(block.scope)["electricity.factor"], "1.4"
    )


def _system(context: Context, block: Block) -> None:
    v = context.symbols(block.scope)
    factor, district = v["electricity.factor"], v["El.district.C1"] + v["El.district.C2"]
    bought = (v["GD.El"] + district) / factor + v["PE.H1"] + v["PE.H2"]
    bought = block.energy("PE_NRE.SHC", "Solar plant: non-renewable primary energy", bought, "3.334")
    cooling = smallest(largest(v["GD.C"] + v["GD.CG"], 0), v["GD.El"])
    cooling = block.energy(
        "GD.cooling",
        "Import for cooling, where it has its own CO₂ factor",
        where(known(v["electricity.co2_cooling"]), cooling, 0),
    )
    emitted = (
        (v["GD.El"] - cooling) * v["electricity.co2"]
        + (cooling + district) * cooling_co2(v)
        + v["CO2.H1"]
        + v["CO2.H2"]
    )
    emitted = block.energy("CO2.SHC", "Solar plant: CO₂", emitted, "3.336", "kg")
    primary = block.energy(
        "PE_NRE.sys", "System: primary energy, with the PV term", bought + v["PV.el"] / v["pv.factor"], "3.298"
    )
    household = v["GD.DE"] / factor + v["PV.DE"] / v["pv.factor"]
    household = block.energy("PE_NRE.DE", "Household electricity: primary energy", household)
    context.model.publish(bought, emitted, primary, household)

    per = only_if(v["Q_useful"] > 0, quotient(v["Q_useful"], bought, "it takes no non-renewable energy"), NO_DEMAND)
    block.figure("PER_NRE.sys_EB", "System: PER by the energy balance method", "-", per, "3.295, 3.296, 3.297")
    saving = declare_savings(
        block,
        "System",
        _FIGURES["sys"],
        useful=v["Q_useful"],
        primary=primary,
        electric_equivalent=_as_electricity(context, block, "sys", primary),
        reference_primary=v["PE_NRE.REF"],
        no_demand=NO_DEMAND,
    )
    declare_label(block, "sys", "System", saving)
    heat_in = v["SC.System"] + v["EC.H1"] + v["EC.H2"]
    spf = only_if(
        ~(v["heat_unsplit"] | v["cold_unsplit"]),
        quotient(v["Q_system"], heat_in, "it takes no heat or fuel"),
        TOTALS_ONLY,
    )
    block.figure("SPF_th.sys", "System: thermal SPF", "-", only_if(v["Q_system"] > 0, spf, NO_DEMAND), "1.1")


def _subsystem(context: Context, block: Block, use: str, primary_key: str, thermal_key: str) -> None:
    v, name = context.symbols(block.scope), title(use)
    equation = _FIGURES[use][f"PER_NRE.{use}"]
    primary = total(v[f"PE.{h}"] * v[f"%{h}.{use}"] for h in HEAT_SOURCES)
    primary += (v[f"GD.{use}"] + v[f"El.district.{use}"]) / v["electricity.factor"] + v[f"PV.{use}"] / v["pv.factor"]
    primary = block.energy(f"PE.{use}", f"{name}: primary energy allotted", primary, equation)
    if_split = only_if(~lacks_split(context, use), primary, TOTALS_ONLY)
    block.figure(primary_key, phrase("{name}: non-renewable primary energy", name=name), "kWh", if_split, equation)
    saving = declare_savings(
        block,
        name,
        _FIGURES[use],
        useful=v[f"{USES[use]}.System"],
        primary=primary,
        electric_equivalent=_as_electricity(context, block, use, primary),
        reference_primary=v[f"PE_NRE.ref.{use}"],
        no_demand=NO_DEMAND,
        unless=needs_split(context, use),
    )
    declare_label(block, use, name, saving)
    heat_in = v["SC.System"] * v[f"%SC.{use}"] + total(v[f"EC.{h}"] * v[f"%{h}.{use}"] for h in HEAT_SOURCES)
    heat_in = block.energy(f"Q_in.{use}", f"{name}: solar heat and fuel", heat_in)
    block.figure(
        thermal_key,
        phrase("{name}: thermal SPF", name=name),
        "-",
        performance_factor(context, use, heat_in, "it takes no heat or fuel"),
        "1.1",
    )


def _solar_subsystem(context: Context, block: Block, use: str) -> None:
    v, key, name = context.symbols(block.scope), f"{use}sol", phrase("Solar {use}", use=NAMES[use])
    solar = v[f"Q_sol.{USES[use]}"]
    primary = v[f"Q_el.{key}"] * ratio(v[f"GD.{use}"], v[f"EL.{use}"]) / v["electricity.factor"]
    primary = block.energy(f"PE.{key}", f"{name}: primary energy allotted", primary, _FIGURES[key][f"PER_NRE.{key}"])
    saving = declare_savings(
        block,
        name,
        _FIGURES[key],
        useful=solar,
        primary=primary,
        electric_equivalent=_as_electricity(context, block, key, primary),
        reference_primary=solar / v[f"PER_NRE.ref.{use}"],
        no_demand="no collector heat serves this use",
        unless=needs_split(context, use),
    )
    declare_label(block, key, name, saving)
