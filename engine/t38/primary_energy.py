"""Primary energy ratios and savings: levels 1 and 3 (Eq. 8, 11, 14, 15, 43, 45, 47 to 51, 63, 64)."""

from engine.common.metered_flows import Meters
from engine.common.savings import NO_INPUT
from engine.core.declarations import PERIODS, STANDARD, Topic
from engine.core.expressions import ZERO, Expr, known, only_if, quotient, smallest, where
from engine.core.model import Block, Symbols
from engine.core.phrases import phrase
from engine.t38.loads import NO_LOAD, at_level_one
from engine.t38.meters import LOADS

_CASES = {
    "fixed": ("post-heating to the fixed temperature", "dH_conv_CC", "dH_postheat"),
    "postcooling": ("post-cooling in the desiccant unit", "dH_conv_CC", "dH_postheat"),
    "measured": ("post-heating to the measured temperature", "dH_conv_CC_measured", "dH_postheat_measured"),
    "no_postheating": ("free post-heating", "dH_conv_CC", None),
}


def declare_primary_energy(meters: Meters, scope: str) -> None:
    """The primary energy of the plant and of its reference, and the savings, for one factor set."""
    model, v = meters.model, Symbols(meters.model, scope)
    topic = Topic.STANDARD if scope == STANDARD else Topic.SPECIFIC

    def block(title: str) -> Block:
        return model.block(topic, title, PERIODS, scope).summing(meters.flows.by_month)

    _plant(meters, block("The monitored plant"), v)
    _reference(meters, block("The conventional system"), v)
    _desiccant_cases(meters, block("Desiccant systems: the four cases"), v)
    _savings(meters, block("Savings"), v)


def _plant(meters: Meters, block: Block, v: Symbols) -> None:
    credited = block.energy(
        "PE_CHP",
        "CHP fuel less the credit for its electricity",
        v["Q_fuel"] / v["eps_fossil"] - v["W_el"] / v["eps_elec"],
    )
    block.figure(
        "eps_COG",
        "Primary energy factor of the CHP heat",
        "kWh/kWh PE",
        meters.ratio(v["Q2_fossil_tot"], credited, "Q_fuel"),
        "8",
    )
    fossil = where(v["Q_fuel"] > 0, credited, v["Q2_fossil_tot"] / (v["eps_fossil"] * v["eta_boiler"]))
    missed = ~meters.has("Eelec_overall", "E12") * v["Q8"] / v["SPF_ref"]
    both = block.energy(
        "PE_bought", "Primary energy of fossil heat and electricity", fossil + (v["Eelec_tot"] + missed) / v["eps_elec"]
    )
    for primary_key, key, label, factor, equation in (
        ("PE_res", "PER_res", "", "eps_RES", "11"),
        ("PE_fossil", "PER_fossil", ", renewable fuel as fossil", "eps_fossil", "14"),
    ):
        primary = block.energy(
            primary_key, f"Primary energy{label}", both + v["Q2_RES_tot"] / (v[factor] * v["eta_RES"]), equation
        )
        block.figure(
            key,
            phrase("Primary energy ratio{label}", label=label),
            "-",
            at_level_one(meters, quotient(v["Q_useful"], primary, NO_INPUT)),
            equation,
        )


def _conventional(v: Symbols, heat: Expr, cold: Expr, electricity: Expr) -> Expr:
    return (
        heat / (v["eps_fossil"] * v["eta_boiler_ref"])
        + cold / (v["SPF_ref"] * v["eps_elec"])
        + electricity / v["eps_elec"]
    )


def _air_handler(v: Symbols, case: str) -> Expr:
    _, coil, post_heating = _CASES[case]
    return _conventional(v, v[post_heating] if post_heating else ZERO, v[coil], ZERO)


def _reference(meters: Meters, block: Block, v: Symbols) -> None:
    base = block.energy(
        "PE_ref.base",
        "Reference, without its air handler's cooling",
        _conventional(v, v["Q_boiler_ref"], v["Q10a"], v["E_el_ref"]),
        "15",
    )
    air = where(meters.runs("dH_conv_CC_measured"), _air_handler(v, "measured"), _air_handler(v, "fixed"))
    air = block.energy("PE_ref.air", "Reference air handler, in cooling mode", air)
    block.energy("PE_ref", "Reference: primary energy", base + air, "15")
    detailed = _conventional(v, v["Q_boiler_ref"], v["Q_cooling_ref.detailed"], v["E_el_ref.detailed"]) + air
    block.energy("PE_ref.detailed", "Reference: primary energy, from the level 3 meters", detailed, "43")
    for key, primary, label, equation in (
        ("PER_ref", "PE_ref", "", "15"),
        ("PER_ref.detailed", "PE_ref.detailed", ", from the level 3 meters", "43"),
    ):
        per = meters.needing(quotient(v["Q_useful"], v[primary], NO_LOAD), LOADS)
        comparable = ~v["is_DEC"] | meters.has("dH_conv_CC") | meters.runs("dH_conv_CC_measured")
        per = only_if(comparable, per, "a desiccant system needs dH_conv_CC for its reference")
        block.figure(key, phrase("Reference: primary energy ratio{label}", label=label), "-", per, equation)


def _saving(meters: Meters, primary: Expr, reference: Expr, per_reference: Expr) -> Expr:
    """1 - PER_ref / PER, written so that it is 1 where no primary energy is used."""
    return at_level_one(meters, only_if(known(per_reference), 1 - quotient(primary, reference, NO_LOAD)))


def _desiccant_cases(meters: Meters, block: Block, v: Symbols) -> None:
    post_cooling = block.energy(
        "PE_postcooling", "Primary energy of the post-cooling", v["dH_corr"] / (v["SPF_ref"] * v["eps_elec"])
    )
    cooled = quotient(v["Q_useful"] + v["dH_corr"], v["PE_res"] + post_cooling, NO_INPUT)
    block.figure(
        "PER_res.postcooling",
        "Primary energy ratio, with post-cooling",
        "-",
        meters.needing(at_level_one(meters, cooled), "dH_corr"),
        "11",
    )
    for case, (label, coil, _) in _CASES.items():
        is_cooled = case == "postcooling"
        needs = (coil, "dH_corr") if is_cooled else (coil,)
        reference = block.energy(f"PE_ref.{case}", f"Reference, {label}", v["PE_ref.base"] + _air_handler(v, case))
        per = meters.ratio(v["Q_useful"] + (v["dH_corr"] if is_cooled else 0), reference, *needs)
        per = block.figure(f"PER_ref.{case}", phrase("Reference PER, {label}", label=label), "-", per, "15")
        for key, fuel in (("res", ""), ("fossil", ", all as fossil")):
            saving = _saving(meters, v[f"PE_{key}"] + (post_cooling if is_cooled else 0), reference, per)
            block.figure(
                f"f_sav.{key}.{case}",
                phrase("Savings{fuel}, {label}", fuel=fuel, label=label),
                "fraction",
                saving,
                "64",
            )
    fans = v["E_fans"] - v["E_fans_DEC"]
    fans = block.energy(
        "E_conv_AHU", "Fans of the conventional air handler, while cooling", where(v["dH_conv_AHU"] > 0, fans, 0), "45"
    )
    primary = block.energy(
        "PE_ref_DEC", "Conventional air handler: primary energy", _air_handler(v, "fixed") + fans / v["eps_elec"], "63"
    )
    block.figure(
        "PER_ref_DEC",
        "Conventional air handler: primary energy ratio",
        "-",
        meters.ratio(v["dH_conv_AHU"], primary, "dH_conv_AHU", "dH_conv_CC"),
        "63",
    )


def _savings(meters: Meters, block: Block, v: Symbols) -> None:
    for key, label, primary, end, equation in (
        ("f_sav.res", "", "res", "", "48"),
        ("f_sav.fossil", ", renewable fuel as fossil", "fossil", "", "49"),
        ("f_sav.shc", ", from the level 3 meters", "res", ".detailed", "47"),
    ):
        saving = _saving(meters, v[f"PE_{primary}"], v[f"PE_ref{end}"], v[f"PER_ref{end}"])
        block.figure(key, phrase("Primary energy savings{label}", label=label), "fraction", saving, equation)
    cold = v["Q_cooling_ref.detailed"] + v["dH_AHU_cool"]
    heat = block.energy(
        "Q_ref",
        "Heat that the loads would need",
        v["Q_boiler_ref"] / v["eta_boiler_ref"] + cold / v["COP_th_ref"],
        "51",
    )
    usable = block.energy("Q_sol_usable", "Irradiation that the loads could use", smallest(heat, v["Q_sol"]), "50")
    share = only_if(meters.flows.by_month, meters.ratio(usable, heat, "Q_sol"), "it needs monthly data")
    block.figure("FSC_SHC", "Fractional solar consumption", "fraction", share, "50")
