"""Energy and water bills and feed-in revenues in the first year (Eq. 4.1 to 4.6, 4.37 to 4.56)."""

from engine.common.annuities import CATEGORIES
from engine.common.currency import from_euros
from engine.common.investment import SYSTEM_NAMES
from engine.common.reference import electric_peak
from engine.core.declarations import STANDARD, Input, Topic
from engine.core.expressions import MISSING, ZERO, Expr, Term, excess, first_of, ratio, smallest, total, where
from engine.core.model import Block, Choice, Symbols
from engine.t53.context import Context
from engine.t53.figures.fuel import by_carrier
from engine.t53.figures.reference import Duty
from engine.t53.inputs.plant import CHP, DISTRICT_COLD, DISTRICT_HEAT
from engine.t53.names import CHP_OF, NAMES, title

_ALL_CARRIERS = "4.47, 4.48, 4.49, 4.50, 4.51, 4.52, 4.53, 4.54"


def _block(context: Context, scope: str, system: str) -> Block:
    return context.model.block(Topic.COSTS, f"{SYSTEM_NAMES[system]}: running costs in the first year", scope=scope)


def _cost(block: Block, category: str, system: str, amount: Term, equation: str) -> None:
    block.add(f"C_{category}.{system}", CATEGORIES[category][0], "€/a", amount, equation)


def _district_fee(v: Symbols, carrier: str, capacity: Expr) -> Expr:
    by_formula = (v["district_fee.fixed"] + v["district_fee.per_kw"] * capacity) * 12 * v["district_fee.surcharge"]
    return v[f"{carrier}.fee"].otherwise(from_euros(v, by_formula))


def _fee(v: Symbols, kind: Choice, others: dict[str, Term]) -> Expr:
    """A district connection's fee is a matter of its own."""
    return by_carrier(kind, lambda carrier: ZERO if carrier == "district_heat" else v[f"{carrier}.fee"], others, 0)


def _grid_sales(v: Symbols) -> Expr:
    return -(v["feed_in.heat"] * v.year("DH.System") + v["feed_in.cold"] * v.year("DC.System"))


def ask_further_running_costs(context: Context) -> None:
    """Asks for what the bills hold beyond the flows: other water, and the reference's electric peak (section 2.2)."""
    block = context.model.block(Topic.REAL_COSTS, "Further running costs")
    help_text = "Besides the cooling towers, whose water is worked out: to humidify air, for instance."
    block.number("further_water_m3", "Further water that the plant uses in a year", "m³", help_text)
    help_text = "Besides that of a water cooled chiller. It counts for the specific figures only."
    block.number("reference.further_water_m3", "Further water that the reference uses in a year", "m³", help_text)
    help_text = "For the specific figures. Blank: half the cooling peak load, or 5 % of the heat peak if that is more."
    block.ask("reference.electric_peak_kw", "Electric peak of the reference", "kW", help_text, Input(high=1e7))


def declare_plant_bills(context: Context, scope: str) -> None:
    """The solar plant's bills for electricity, fuel and water, and what it earns by feeding in."""
    v, plant, block = context.symbols(scope), context.plant, _block(context, scope, "SHC")
    imported = v.year("GD.El")
    household = imported * ratio(v.year("GD.DE"), v.year("GD.HVAC") + v.year("GD.DE"))
    household = block.add("Q_el.DE.SHC", "Import for the household", "kWh", household, "4.56")
    peak = v["PC"] * v["used.electricity.peak_kw"] * v["electricity.peak_price"]
    _cost(block, "el", "SHC", peak + (imported - household) * v["electricity.price"], "4.37")
    _cost(block, "DE", "SHC", household * v["electricity.price"], "4.56")
    _feed_in(context, block, v)
    _cost(block, "fi_district", "SHC", _grid_sales(v), "4.46")

    bills = []
    for h, device in plant.heat.items():
        biogas = v[f"used.heat.{h}.biogas_share"]
        mixed = v["biogas.price"] * biogas + v["gas.price"] * (1 - biogas)
        price = by_carrier(device.kind, lambda carrier: v[f"{carrier}.price"], {CHP: mixed}, 0)
        price = block.add(f"price.{h}", f"{title(h)}: price of its fuel", "€/kWh", price)
        bill = _fee(v, device.kind, {CHP: v["biogas.fee"]}) + price * v.year(f"EC.{h}")
        bills.append(
            block.add(f"C_EC.{h}", f"{title(h)}: fuel", "€/a", bill, "4.47, 4.48, 4.49, 4.50, 4.51, 4.52, 4.53")
        )
    for carrier, option, devices, equation in (
        ("district_heat", DISTRICT_HEAT, plant.heat, "4.5"),
        ("district_cold", DISTRICT_COLD, plant.cold, "4.6"),
    ):
        connected = [device.kind.is_(option) for device in devices.values()]
        capacity = total(
            is_district * device.size for is_district, device in zip(connected, devices.values(), strict=True)
        )
        fee = where(connected[0] | connected[1], _district_fee(v, carrier, capacity), 0)
        bills.append(block.add(f"C_fee.{carrier}", f"Yearly fee for {option}", "€/a", fee, equation))
    bought = total(device.kind.is_(DISTRICT_COLD) * v.year(f"{c}.System") for c, device in plant.cold.items())
    bills.append(
        block.add("C_EC.district_cold", "District cold bought", "€/a", bought * v["district_cold.price"], "4.54")
    )
    _cost(block, "EC", "SHC", total(bills), _ALL_CARRIERS)
    water = v.year("V_HR.1") + v.year("V_HR.2") + v["used.further_water_m3"]
    _cost(block, "water", "SHC", v["water.price"] * water, "4.55")


def _feed_in(context: Context, block: Block, v: Symbols) -> None:
    plant, market = context.plant, v["feed_in.market"]
    made = {"PV": v.year("PV.sys"), "CHP": v.year("CHP1.sys") + v.year("CHP2.sys")}
    printed = excess(v.year("GD.El") + total(made.values()), v.year("El.sys"))
    sold = block.add("Q_el.fi", "Export that is paid for", "kWh", plant.by_equations(v.year("El.GD"), printed), "4.38")

    subsidised = (plant.pv.size > v["pv_tariff.from_kwp"]) & (plant.pv.size < v["pv_tariff.to_kwp"])
    sizes = {h: plant.has[CHP_OF[h]] * device.size for h, device in plant.heat.items()}
    capacity = block.add("P_CHP", "CHP capacity", "kW", total(sizes.values()))
    biogas = ratio(total(size * v[f"used.heat.{h}.biogas_share"] for h, size in sizes.items()), capacity)
    classes = [(capacity < v[f"chp_tariff.kw_{number}"], v[f"chp_tariff.premium_{number}"]) for number in (1, 2, 3)]
    tariffs = {
        "CHP": (
            market + from_euros(v, first_of(classes, v["chp_tariff.premium_4"])) * biogas,
            "4.1, 4.2, 4.3, 4.4",
            "4.39",
        ),
        "PV": (where(subsidised, from_euros(v, v["pv_tariff.subsidised"]), market), "", "4.40"),
    }
    with_subsidy, without = [], []
    for source, (by_size, tariff_equation, share_equation) in tariffs.items():
        key = f"feed_in.{source.lower()}"
        name = NAMES.get(source, source)
        tariff = block.add(
            f"tariff.{source}", f"Feed-in tariff of {name}", "€/kWh", v[key].otherwise(by_size), tariff_equation
        )
        share = ratio(made[source], total(made.values()))
        export = block.add(f"Q_el.fi.{source}", f"Export from {name}", "kWh", sold * share, share_equation)
        lasting = smallest(v[f"{key}_years"] / v["economics.years"], 1)
        with_subsidy.append(export * tariff * lasting)
        without.append(export * market * (1 - lasting))
    _cost(block, "fi", "SHC", -total(with_subsidy), "4.41, 4.42")
    _cost(block, "fi_market", "SHC", -total(without), "4.43, 4.44, 4.45")


def declare_reference_bills(context: Context, scope: str, duty: Duty) -> None:
    """The bills of the reference that has this duty."""
    v, plant, end = context.symbols(scope), context.plant, duty.system
    block = _block(context, scope, end)
    needs_heat = (duty.heat_peak > 0) | (v.year(f"Q_heat.{end}") > 0)
    fuel, household = v.year(f"EC.{end}"), v.year("El.DE.System")
    electricity = v.year(f"Q_el.{end}") - household
    peak = electric_peak(v, duty.cooling_peak, duty.heat_peak)
    if scope == STANDARD:
        carriers = where(needs_heat, v["gas.fee"], 0) + fuel * v["gas.price"]
        water: Expr = ZERO
    else:
        kind, district_cold = plant.reference_heat, plant.reference_cold.is_(DISTRICT_COLD)
        fee = _fee(v, kind, {DISTRICT_HEAT: _district_fee(v, "district_heat", duty.heat_peak)})
        heat = where(needs_heat, fee, 0) + fuel * by_carrier(kind, lambda carrier: v[f"{carrier}.price"], {}, 0)
        cold = _district_fee(v, "district_cold", duty.cooling_peak) + v.year(f"Q_cold.{end}") * v["district_cold.price"]
        needs_cold = (duty.cooling_peak > 0) | (v.year(f"Q_cold.{end}") > 0)
        carriers = block.add(f"C_EC.heat.{end}", "Fuel or district heat", "€/a", heat, "4.49, 4.50, 4.51, 4.52, 4.53")
        carriers += block.add(
            f"C_EC.cold.{end}", "District cold", "€/a", where(district_cold & needs_cold, cold, 0), "4.54"
        )
        electricity -= district_cold * v.year(f"Q_el.cold.{end}")
        # The water follows the plant's rejected heat, so it is scaled where the reference serves another load.
        served = ratio(v.year(f"Q_cold.{end}"), v.year("CD.System") + v.year("DC.System"))
        water = v["water.price"] * (v.year("V_HR.ref") * served + v["used.reference.further_water_m3"])
        # A typed peak is that before a building measure, and shrinks with the loads as the estimate does.
        before = electric_peak(v, v["used.reference.cooling_peak_kw"], v["used.reference.heat_peak_kw"])
        shrunk = 1 if end == "REF" else where(before > 0, peak / before, 1)
        peak = (context.model.inputs["reference.electric_peak_kw"].valid_or(MISSING) * shrunk).otherwise(peak)
    peak = block.add(f"P_el.{end}", "Electric peak", "kW", peak, "T48 117")
    _cost(block, "el", end, v["PC"] * peak * v["electricity.peak_price"] + electricity * v["electricity.price"], "4.37")
    _cost(block, "DE", end, household * v["electricity.price"], "4.56")
    _cost(block, "fi_district", end, _grid_sales(v), "4.46")
    _cost(block, "EC", end, carriers, _ALL_CARRIERS)
    _cost(block, "water", end, water, "4.55")
