"""The checks of a Task 48 plant."""

from engine.common.flow_table import TOKEN_KWH, FlowTable
from engine.common.options import SPECIFIC_PRODUCT
from engine.common.plausibility import Plausibility
from engine.core.declarations import STANDARD
from engine.core.expressions import ZERO, known, total, where, year_of
from engine.core.model import Symbols
from engine.t48.flows import NAMES, ORDER, components_of
from engine.t48.plant import Plant


def declare_checks(flows: FlowTable, plant: Plant) -> None:
    model, check = flows.model, Plausibility(flows)
    v, inputs = Symbols(model, STANDARD), model.inputs
    split = ~v.year("no_split")
    check.some_demand(v["Q_system"])
    check.part_year("The costs set a whole year's investment against that part's energy.")
    check.reference_peaks(v["El.sys"])
    check.balance("The hot store", v["PS.System"], v["PS.in"], "PS.HD", split)
    check.balance("The cold store", v["CD.SS"], v["SS.System"], "CD.SS")
    check.boiler("The hot backup", v["HB.System"], v["EC.HB"], ZERO, "EC.HB", v.year("typed.EC.HB") > TOKEN_KWH)
    check.collector_yield(v["SC.System"], plant.collector.size, "SC.PS")
    check.ratio(
        "The sorption chiller's thermal COP",
        v["HP.cold"],
        v["HP.In"],
        0.1,
        2,
        "PS.HP",
        split & year_of(v["HP.cold"] > 0),
    )
    check.ratio("The cold backup's EER", v["CB.cold"], v["El.CB"], 0.8, 15, "El.CB", split & year_of(v["CB.cold"] > 0))
    check.capacity("The heat from the hot backup", v["HB.System"], plant.backup.size, "HB.System")
    check.capacity("The cold from the sorption chiller", v["HP.cold"], plant.chiller.size, "CD.HP")
    check.capacity("The cold from the cold backup", v["CB.cold"], plant.cold_backup.size, "CD.CB")

    subjects = {"SC": "solar.collector", "HB": "heat.HB.type", "HP": "cold.HP.type", "CB": "cold.CB.type"}
    subjects |= {"PS": "storage.hot_m3.1", "SS": "storage.cold_m3.1"}
    for code, key in subjects.items():
        typed = total(flows.sums[flow] for flow in ORDER if code in components_of(flow))
        check.idle(NAMES[code].capitalize(), plant.has[code] & split & (v.year("Q_system") > 0), typed, inputs[key])
    message = (
        "Some totals are given without their parts. "
        "They count for the whole system; figures that need the split are not applicable."
    )
    model.check("totals_without_parts", "note", ~split, message)
    check.some_electricity(v["El.sys"], v["Q_system"])
    is_specific = plant.backup.kind.is_(SPECIFIC_PRODUCT) | plant.reference_heat.is_(SPECIFIC_PRODUCT)
    message = "The specific boiler has no primary energy factor, so that of natural gas counts. Type it."
    model.check(
        "boiler_without_factor",
        "warning",
        is_specific & ~known(inputs["specific_boiler.factor"]),
        message,
        inputs["specific_boiler.factor"],
    )
    message = (
        "The daily hot water is blank, so the reference tank's loss follows the hot water delivered (T53 Eq. 3.251)."
    )
    model.check(
        "daily_hot_water_blank",
        "note",
        ~known(inputs["daily_hot_water_l"]) & (v.year("WD.System") > 0),
        message,
        inputs["daily_hot_water_l"],
    )
    message = "The hot backup feeds the chiller, but is not used for cooling, so that heat is charged to the heat uses."
    model.check(
        "barred_source_feeds_chiller",
        "warning",
        ~v["HB.for_cooling"] & year_of((v["HB.HP"] > 0) & (v["HD.System"] + v["WD.System"] > 0)),
        message,
        inputs["heat.HB.used_for_cooling"],
    )
    message = "A wet or hybrid tower uses water, but none is given, so the costs leave it out. Type it."
    model.check(
        "tower_without_water",
        "warning",
        plant.tower.kind.is_("wet", "hybrid") & ~known(inputs["water_m3"]),
        message,
        inputs["water_m3"],
    )
    barred = where(~v["HB.for_cooling"] & (v["HD.System"] + v["WD.System"] > 0), v["HB.PS"], 0)
    check.cooling_heat(v["PS.HP"], v["PS.in"], barred, "heat.HB.used_for_cooling")
    check.partly_typed("EC.HB", v["EC.HB"], v["typed.EC.HB"])
    check.electricity(v["El.sys"], v["Q_system"])
    for name, charge, key in (("hot", "PS.in", "storage.hot_m3.1"), ("cold", "SS.System", "storage.cold_m3.1")):
        check.store_size(f"The {name} store", v[charge], v[f"used.{key}"], key)
    message = (
        "The hot backup takes fuel but gives no heat, so no subsystem is charged for it. Type where its heat goes."
    )
    model.check(
        "fuel_without_heat",
        "warning",
        split & (v.year("EC.HB") > 0) & v.year("HB.System").equals(0),
        message,
        flows.inputs["EC.HB"],
    )
