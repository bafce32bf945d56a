"""The checks of a Task 48 plant, in the order in which they are told: the most telling first."""

from dataclasses import replace
from itertools import product

from engine.common.flow_table import TOKEN_KWH, FlowTable
from engine.common.options import SPECIFIC_PRODUCT
from engine.common.plausibility import converters, electricity, money, sizes, stores
from engine.common.plausibility import plant as whole
from engine.common.plausibility.converters import Converter
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.rates import check_rates
from engine.common.plausibility.rows import check_shapes, check_steady, check_tiny, check_typed_once
from engine.common.plausibility.savings import FAIR_COP, FAIR_EFFICIENCY, check_savings
from engine.core.declarations import STANDARD
from engine.core.expressions import ONE, ZERO, Expr, excess, known, total, where, year_of
from engine.core.model import Symbols
from engine.t48.flows import DISTRIBUTION, NAMES, ORDER, REJECTED, components_of
from engine.t48.plant import Plant

_SIZE_INPUTS = {
    "SC": "solar.collector",
    "HB": "heat.HB.type",
    "HP": "cold.HP.type",
    "CB": "cold.CB.type",
    "PS": "storage.hot_m3.1",
    "SS": "storage.cold_m3.1",
}
_PUMPS = {"HP": ("El.HP", "El.HT", "El.MT", "El.LT", "El.CA"), "CB": ("El.MC", "El.LC", "El.CC")}
_INPUTS_AND_OUTPUTS = (
    (("EC.HB",), ("HB.PS", "HB.HD")),
    (("PS.HP",), ("CD.HP", "SS.HP")),
    (("El.CB",), ("CD.CB", "SS.CB")),
)
_LOADS = ("CD.System", "HD.System", "WD.System")


def declare_checks(flows: FlowTable, plant: Plant) -> None:
    """Declare the checks that need the whole calculation."""
    v = Symbols(flows.model, STANDARD)
    doubts = Doubts(flows, v["Q_system"])
    whole.check_some_demand(doubts, v["Q_system"])
    check_shapes(doubts, [code for code in ORDER if code not in (*REJECTED, *DISTRIBUTION)], _INPUTS_AND_OUTPUTS)
    for code in ("HD.System", "WD.System", "SC.System"):
        check_steady(doubts, code, v[code])
    loads_fit = whole.loads_fit_peaks(doubts)
    for code in _LOADS:
        check_tiny(doubts, code, v[code], loads_fit)
    for source, load in product(("SC", "HB"), ("HD", "WD")):
        check_typed_once(doubts, f"{source}.{load}", f"{source}.PS", f"PS.{load}")
    for chiller in ("HP", "CB"):
        check_typed_once(doubts, f"CD.{chiller}", f"SS.{chiller}", "CD.SS")
    right = {code: doubts.rows_look_right(code, NAMES[code].capitalize(), _rows_of(code)) for code in _SIZE_INPUTS}

    # Totals without their parts: the cold, and the heat with the most that may have driven the chiller.
    cold = v["unsplit.CD.System"]
    heat = v["unsplit.HD.System"] + v["unsplit.WD.System"] + plant.has["HP"] * cold / converters.SORPTION_CHILLER.low
    made = v["unsplit.SC.System"] + v["unsplit.HB.System"]
    for code, excuse in {"SC": heat, "HB": heat, "HP": cold, "CB": cold, "PS": heat + made, "SS": cold}.items():
        typed = total(flows.sums[flow] for flow in _rows_of(code))
        present = plant.has[code] & year_of(excuse).equals(0)
        whole.check_in_use(doubts, NAMES[code].capitalize(), present, typed, flows.model.inputs[_SIZE_INPUTS[code]])
    machines = {
        "SC": Converter("The collector field", v["SC.System"], plant.collector.size, heat, right["SC"]),
        "HB": Converter("The hot backup", v["HB.System"], plant.backup.size, heat, right["HB"]),
        "HP": Converter("The sorption chiller", v["HP.cold"], plant.chiller.size, cold, right["HP"]),
        "CB": Converter("The cold backup", v["CB.cold"], plant.cold_backup.size, cold, right["CB"]),
    }
    _machines(doubts, plant, machines, made)
    hot = stores.Store("PS", "The hot store", "PS.HD", v["PS.in"], v["PS.System"], made, heat, right["PS"])
    chilled = stores.Store(
        "SS", "The cold store", "CD.SS", v["SS.System"], v["CD.SS"], unsplit_out=cold, when=right["SS"]
    )
    _stores(doubts, plant, hot, chilled)
    _electricity(doubts, machines)
    whole.check_peaks(doubts, v["El.sys"], doubts.rows_look_right("loads", "Loads", _LOADS))
    cold_kw = plant.chiller.size + plant.cold_backup.size
    heat_kw = plant.backup.size * year_of(v["HB.System"] > v["SC.System"])  # or else the store may carry the peaks
    sizes.check_reference(flows.model, heat_kw, cold_kw)
    sizes.check_electric_peak(flows.model, cold_kw, plant.collector.size, (cold_kw > 0) | year_of(cold).equals(0))
    money.check_invoice(flows.model, area=plant.collector.size, pv_kwp=ZERO, sorption_kw=plant.chiller.size)
    check_rates(flows.model)
    whole.check_whole_year(doubts, has_costs=True)
    _settings(doubts, plant)
    _negative_savings(doubts, machines, hot)


def _rows_of(component: str) -> list[str]:
    return [flow for flow in ORDER if component in components_of(flow)]


def _machines(doubts: Doubts, plant: Plant, machines: dict[str, Converter], unsplit_heat: Expr) -> None:
    v = Symbols(doubts.model, STANDARD)
    for code, taken, outputs, message in (
        (
            "SC",
            v["El.SP"] + v["Su.SC"],
            ("SC.PS", "SC.System"),
            "The collectors have a pump or irradiation, but give no heat. Type where their heat goes.",
        ),
        (
            "HB",
            v["typed.EC.HB"] + v["El.HB"],
            ("HB.PS", "HB.HD", "HB.WD", "HB.System"),
            "The hot backup takes fuel or electricity, but gives no heat. Type where its heat goes.",
        ),
        (
            "HP",
            v.sum(("HP.In", *_PUMPS["HP"])),
            ("CD.HP", "SS.HP"),
            "The sorption chiller takes driving heat or electricity, but gives no cold. Type the cold that it makes.",
        ),
        (
            "CB",
            v.sum(("El.CB", *_PUMPS["CB"])),
            ("CD.CB", "SS.CB"),
            "The cold backup takes electricity, but gives no cold. Type the cold that it makes.",
        ),
    ):
        converters.check_has_output(doubts, machines[code], taken, outputs, message)
    converters.check_boiler(doubts, machines["HB"], v["EC.HB"], "EC.HB", v.year("typed.EC.HB") > TOKEN_KWH)
    whole.check_partly_typed(doubts, "EC.HB", v["EC.HB"], v["typed.EC.HB"])
    in_total = v["unsplit.El.sys"] + v["unsplit.El.System"]
    for code, kind, drive, row, unsplit in (
        ("HP", converters.SORPTION_CHILLER, "HP.In", "PS.HP", unsplit_heat),
        ("CB", converters.COMPRESSION_CHILLER, "El.CB", "El.CB", in_total),
    ):
        converters.check_performance(doubts, machines[code], kind, v[drive], row, ONE, unsplit)
    converters.check_single_effect(doubts, machines["HP"], v["HP.In"] + unsplit_heat, "PS.HP", plant.chiller.kind)
    for code, row in (("HB", "HB.System"), ("HP", "CD.HP"), ("CB", "CD.CB")):
        converters.check_capacity(doubts, machines[code], row)
    converters.check_collectors(doubts, replace(machines["SC"], unsplit_out=ZERO), "SC.PS")
    converters.check_sun(doubts, v["SC.System"], v["Su.SC"], "Su.SC")


def _stores(doubts: Doubts, plant: Plant, hot: stores.Store, cold: stores.Store) -> None:
    v = Symbols(doubts.model, STANDARD)
    stores.check_tank(doubts, hot, [v["used.storage.hot_m3.1"]], hot=True, bought=v["HB.PS"])
    stores.check_volume(doubts, hot, v["used.storage.hot_m3.1"], "storage.hot_m3.1", plant.collector.size)
    barred = where(~v["HB.for_cooling"] & (v["HD.System"] + v["WD.System"] > 0), v["HB.PS"], 0)
    whole.check_cooling_heat(doubts, hot, v["PS.HP"], barred, "heat.HB.used_for_cooling")
    stores.check_tank(doubts, cold, [v["used.storage.cold_m3.1"]], hot=False)
    stores.check_volume(doubts, cold, v["used.storage.cold_m3.1"], "storage.cold_m3.1")


def _electricity(doubts: Doubts, machines: dict[str, Converter]) -> None:
    v = Symbols(doubts.model, STANDARD)
    for code, pumps, share in (
        ("SC", ("El.SP",), electricity.HEAT_PUMPING),
        ("HB", ("El.HB",), electricity.HEAT_PUMPING),
        ("HP", _PUMPS["HP"], electricity.COLD_PUMPING),
        ("CB", _PUMPS["CB"], electricity.COLD_PUMPING),
    ):
        machine = machines[code]
        for pump in pumps:
            electricity.check_pump(doubts, pump, v[pump], machine.output + machine.unsplit_out, share, machine.when)
            if pump not in ("El.HP", "El.HB"):  # controls may truly take next to nothing
                electricity.check_pump_unit(doubts, pump, v[pump], machine.output, machine.when)
    right = doubts.rows_look_right("El", "Electricity", ["El.sys"])
    for_heat = (v["HD.System"] + v["WD.System"]) * electricity.HEAT_PUMPING
    for code, share in (("El.Aux", electricity.COLD_PUMPING), ("El.System", 1), ("El.sys", 1)):
        electricity.check_pump(doubts, code, v[f"unsplit.{code}"], for_heat + v["CD.System"] * share, 1, right)
    electricity.check_some_electricity(doubts, v["El.sys"], "El.sys")
    electricity.check_sorption_pumps(doubts, v["HP.cold"], v["El.sys"] - v["El.CB"], "El.Aux", v.year("El.sys") > 0)
    electricity.check_electricity(doubts, v["El.sys"], "El.sys", v["used.electricity.peak_kw"])


def _negative_savings(doubts: Doubts, machines: dict[str, Converter], hot: stores.Store) -> None:
    v = Symbols(doubts.model, STANDARD)
    in_total = v["unsplit.El.sys"] + v["unsplit.El.System"]
    amounts = {
        "heat_lost": hot.lost,
        "poor_fuel_use": excess(v["EC.HB"], (v["HB.System"] + machines["HB"].unsplit_out) / FAIR_EFFICIENCY),
        "poor_electricity_use": excess(v["El.CB"], v["CB.cold"] / FAIR_COP),
        "pumps": v["El.sys"] - v["El.CB"] - in_total,
        "electricity_total": in_total,
        "fuel_for_cooling": v["HB.System"] * v["%HB.C"],
    }
    check_savings(doubts, v["f_sav.sys"], amounts)


def _settings(doubts: Doubts, plant: Plant) -> None:
    """Inputs that are missing, or that contradict the flows."""
    model, inputs, v = doubts.model, doubts.model.inputs, Symbols(doubts.model, STANDARD)
    message = (
        "Some totals are given without their parts. "
        "They count for the whole system; figures that need the split are not applicable."
    )
    model.check("totals_without_parts", "note", v.year("no_split") > 0, message)
    is_specific = plant.backup.kind.is_(SPECIFIC_PRODUCT) | plant.reference_heat.is_(SPECIFIC_PRODUCT)
    message = "The specific boiler has no primary energy factor, so that of natural gas counts. Type it."
    factor = inputs["specific_boiler.factor"]
    model.check("boiler_without_factor", "warning", is_specific & ~known(factor), message, factor)
    message = (
        "The daily hot water is blank, so the reference tank's loss follows the hot water delivered (T53 Eq. 3.251)."
    )
    litres = inputs["daily_hot_water_l"]
    model.check("daily_hot_water_blank", "note", ~known(litres) & (v.year("WD.System") > 0), message, litres)
    message = "The hot backup feeds the chiller, but is not used for cooling, so that heat is charged to the heat uses."
    feeds = ~v["HB.for_cooling"] & year_of((v["HB.HP"] > 0) & (v["HD.System"] + v["WD.System"] > 0))
    model.check("barred_source_feeds_chiller", "warning", feeds, message, inputs["heat.HB.used_for_cooling"])
    message = "A wet or hybrid tower uses water, but none is given, so the costs leave it out. Type it."
    dry = plant.tower.kind.is_("wet", "hybrid") & ~known(inputs["water_m3"])
    model.check("tower_without_water", "warning", dry, message, inputs["water_m3"])
