"""The technical key figures at the five boundaries (Eq. 39 to 82)."""

from engine.common.flow_table import TOKEN_KWH
from engine.common.options import GAS, PELLETS, SPECIFIC_PRODUCT, WATER_COOLED
from engine.common.reference import ChillerTable, cooling_co2, daily_hot_water, tank_loss
from engine.common.savings import NO_DEMAND, TOTALS_ONLY, declare_savings
from engine.core.declarations import PERIODS, STANDARD, Topic
from engine.core.expressions import ONE, ZERO, Expr, only_if, quotient, ratio, where
from engine.core.model import Block, Choice, Model, Symbols
from engine.core.phrases import phrase
from engine.t48.balance import USE_NAMES, USES
from engine.t48.plant import Plant

# The figures of each boundary, with their equations.
_FIGURES = {
    "sys": {"PER_NRE.sys": "66", "f_sav.sys": "72", "SPF_equ.sys": "82"},
    "C": {"PER_NRE.C": "68", "f_sav.C": "73", "SPF_equ.C": "79"},
    "thC": {"PER_NRE.thC": "67", "f_sav.thC": "74", "SPF_equ.thC": "78"},
    "SH": {"PER_NRE.SH": "69", "f_sav.SH": "75", "SPF_equ.SH": "80"},
    "DHW": {"PER_NRE.DHW": "70", "f_sav.DHW": "76", "SPF_equ.DHW": "81"},
}
_REFERENCE_PER = {
    "sys": ("PER_NRE.ref.sys", "55"),
    "C": ("PER_NRE.ref.C", "56"),
    "thC": ("PER_NRE.ref.thC", "57"),
    "SH": ("PER_NRE.ref.SH", "59"),
    "DHW": ("PER_NRE.ref.DHW", "58"),
}
_SPF_EL = {
    "sys": ("SPF_el.sys", "39"),
    "C": ("SPF_el.C", "44 rebuilt"),
    "thC": ("SPF_el.thC", "41"),
    "SH": ("SPF_el.SH", "48"),
    "DHW": ("SPF_el.DHW", "49 rebuilt"),
}


def by_fuel(v: Symbols, kind: Choice | None, term: str) -> Expr:
    """The efficiency, factor, co2, price or fee of a boiler's fuel. None stands for the standard gas boiler."""
    gas = v[f"gas.{term}"]
    if kind is None:
        return gas
    typed = v.model.inputs[f"specific_boiler.{term}"].valid_or(gas)
    return kind.pick({GAS: gas, PELLETS: v[f"pellets.{term}"], SPECIFIC_PRODUCT: typed}, gas)


def useful_energy(v: Symbols, boundary: str) -> Expr:
    """The heat or cold that counts at a boundary. For thermal cooling it is the sorption chiller's output."""
    return v["Q_system" if boundary == "sys" else "HP.cold" if boundary == "thC" else f"{USES[boundary]}.System"]


def if_split(v: Symbols, value: Expr, boundary: str = "") -> Expr:
    """`value`, unless it needs a split by use and some flow is given as a total only."""
    return value if boundary == "sys" else only_if(~v["no_split"], value, TOTALS_ONLY)


def declare_common_figures(model: Model) -> None:
    """The figures that need no conversion factor: the performance factors, and the reference's loads."""
    v = Symbols(model)
    block = model.block(Topic.BALANCE, "Performance factors", PERIODS)
    for boundary, (key, equation) in _SPF_EL.items():
        useful = v["HP.delivered"] if boundary == "thC" else useful_energy(v, boundary)
        spf = only_if(useful > 0, quotient(useful, v[f"El.{boundary}"], "it takes no electricity"), NO_DEMAND)
        block.figure(
            key,
            phrase("{boundary}: electrical SPF", boundary=USE_NAMES[boundary]),
            "-",
            if_split(v, spf, boundary),
            equation,
        )
    no_heat = "the chiller takes no driving heat"
    block.figure(
        "SPF_th.C", "Sorption chiller: thermal SPF", "-", if_split(v, quotient(v["HP.cold"], v["HP.In"], no_heat)), "52"
    )
    heat = v["SC.System"] * v["%SC.C"] + v["HB.System"] * v["%HB.C"]
    block.figure(
        "SPF_th.sys",
        "System: thermal SPF, with store losses",
        "-",
        if_split(v, quotient(v["HP.cold"], heat, no_heat)),
        "53",
    )

    block = model.block(Topic.BALANCE, "Reference: heat and auxiliary electricity", PERIODS)
    litres = model.inputs["daily_hot_water_l"].valid_or(
        daily_hot_water(v, ratio(v["WD.System"] * v["hours"], v["hours_covered"]))
    )
    litres = block.add("V_D", "Daily hot water", "l/d", where(v["WD.System"] > 0, litres, 0))
    loss = block.energy("Q_loss.REF", "Loss of the hot water tank", tank_loss(v, litres, v["hours_covered"]), "60")
    water = block.energy(
        "El.ref.DHW", "Boiler electricity for hot water", v["reference.parasitic"] * (v["WD.System"] + loss), "62"
    )
    rooms = block.energy(
        "El.ref.SH", "Boiler electricity for space heating", v["reference.parasitic"] * v["HD.System"], "63"
    )
    block.energy("El.ref", "Boiler electricity", water + rooms, "61")
    block.energy("Q_heat.REF", "Heat from the boiler", v["HD.System"] + v["WD.System"] + loss)
    block.energy("Q_cold.REF", "Cold from the chiller", v["CD.System"])


def declare_key_figures(model: Model, scope: str, plant: Plant, chillers: ChillerTable, by_month: Expr) -> None:
    """The fuel and the reference, and PER, savings and equivalent SPF at each boundary."""
    v, topic = Symbols(model, scope), Topic.STANDARD if scope == STANDARD else Topic.SPECIFIC
    block = model.block(topic, "Fuel", PERIODS, scope)
    for term, key, label, unit in (
        ("efficiency", "eta_HB", "efficiency", "-"),
        ("factor", "eps_EC", "primary energy factor", "kWh/kWh PE"),
        ("co2", "CO2_EC", "CO₂ factor", "kg/kWh"),
    ):
        reference = by_fuel(v, None if scope == STANDARD else plant.reference_heat, term)
        if term == "efficiency" and scope != STANDARD:
            reference = model.inputs["reference.boiler_efficiency"].valid_or(reference)
        reference = block.add(f"{key}.REF", f"Reference boiler: {label}", unit, reference)
        block.add(
            key,
            f"Hot backup: {label}",
            unit,
            where(plant.backup.present, by_fuel(v, plant.backup.kind, term), reference),
        )
    fuel = where(v["typed.EC.HB"] > TOKEN_KWH, v["typed.EC.HB"], v["HB.System"] / v["eta_HB"])
    model.publish(block.summing(by_month).energy("EC.HB", "Fuel for the hot backup", fuel))
    _reference(model.block(topic, "Reference system", PERIODS, scope), plant, chillers)
    for boundary in USE_NAMES:
        _boundary(model.block(topic, USE_NAMES[boundary], PERIODS, scope), boundary)


def _reference(block: Block, plant: Plant, chillers: ChillerTable) -> None:
    model, scope = block.model, block.scope
    v, setup = Symbols(model, scope), model.block(Topic.SETUP, "Reference chiller", scope=scope)
    water_cooled = ZERO if scope == STANDARD else plant.reference_cold.is_(WATER_COOLED)
    peak = v["used.reference.cooling_peak_kw"]
    spf = chillers.seasonal(f"REF.{scope}", f"Reference, {scope}", peak, water_cooled, "64")
    if scope != STANDARD:
        spf = model.inputs["reference.chiller_spf"].valid_or(spf)
    spf = setup.figure("SPF_C.REF", "Reference: SPF of the chiller", "-", spf, "64")
    name = f"At the sorption chiller's size, {scope}"
    same_size = chillers.seasonal(f"thC.{scope}", name, plant.chiller.size, water_cooled, "65")
    same_size = setup.share("SPF_CB.th", "SPF of a compression chiller of the sorption chiller's size", same_size, "65")
    setup.share(
        "EER_ref",
        "Reference: EER at full load",
        chillers.look_up("EER", f"REF.{scope}", f"Reference, {scope}", peak, water_cooled, "83"),
    )

    factor, boiler = v["electricity.factor"], v["eps_EC.REF"] * v["eta_HB.REF"]
    fuel = block.energy("EC.REF", "Fuel", v["Q_heat.REF"] / v["eta_HB.REF"])
    cooling = block.energy("Q_el.cold.REF", "Electricity for cooling", v["CD.System"] / spf)
    electricity = block.energy("Q_el.REF", "All electricity", cooling + v["El.ref"])
    primary = {
        "sys": fuel / v["eps_EC.REF"] + electricity / factor,
        "C": cooling / factor,
        "thC": v["HP.cold"] / (same_size * factor),
        "SH": v["HD.System"] / boiler + v["El.ref.SH"] / factor,
        "DHW": (v["WD.System"] + v["Q_loss.REF"]) / boiler + v["El.ref.DHW"] / factor,
    }
    for boundary, (key, equation) in _REFERENCE_PER.items():
        name = f"Reference {USE_NAMES[boundary].lower()}"
        energy = block.energy(f"PE_NRE.ref.{boundary}", f"{name}: primary energy", primary[boundary], equation)
        block.figure(
            key,
            phrase("{name}: primary energy ratio", name=name),
            "-",
            quotient(useful_energy(v, boundary), energy, NO_DEMAND),
            equation,
        )
    block.figure("PE_NRE.REF", "Reference: non-renewable primary energy", "kWh", v["PE_NRE.ref.sys"])
    emitted = fuel * v["CO2_EC.REF"] + cooling * cooling_co2(v) + v["El.ref"] * v["electricity.co2"]
    block.figure("CO2.REF", "Reference: CO₂", "kg", emitted)


def _boundary(block: Block, boundary: str) -> None:
    v, name = Symbols(block.model, block.scope), USE_NAMES[boundary]
    equation = _FIGURES[boundary][f"PER_NRE.{boundary}"]
    share = ONE if boundary == "sys" else v["%HB.C" if boundary == "thC" else f"%HB.{boundary}"]
    primary = v[f"El.{boundary}"] / v["electricity.factor"] + v["EC.HB"] * share / v["eps_EC"]
    primary = block.energy(f"PE.{boundary}", f"{name}: primary energy", primary, equation)
    declare_savings(
        block,
        name,
        _FIGURES[boundary],
        useful=useful_energy(v, boundary),
        primary=primary,
        electric_equivalent=primary * v["electricity.factor"],
        reference_primary=v[f"PE_NRE.ref.{boundary}"],
        no_demand=NO_DEMAND,
        unless=[] if boundary == "sys" else [(v["no_split"], TOTALS_ONLY)],
    )
    if boundary == "sys":
        block.figure("PE_NRE.SHC", "Solar plant: non-renewable primary energy", "kWh", primary)
        cooling = where(v["no_split"], v["El.sys"] * v["%CD.sys"], v["El.C"])
        emitted = (v["El.sys"] - cooling) * v["electricity.co2"] + cooling * cooling_co2(v) + v["EC.HB"] * v["CO2_EC"]
        block.figure("CO2.SHC", "Solar plant: CO₂", "kg", emitted)
