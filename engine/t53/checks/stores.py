"""The checks of the hot store, the cold store and the battery."""

from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.plant import check_cooling_heat
from engine.common.plausibility.stores import Store, check_battery, check_tank, check_volume
from engine.core.expressions import Expr, across, total, year_of
from engine.core.phrases import phrase
from engine.t53.checks.rows import Rows
from engine.t53.context import Context
from engine.t53.names import GENERATORS, HEAT_SOURCES


def check_stores(context: Context, doubts: Doubts, rows: Rows) -> None:
    """Each store's balance, and its loss against its size."""
    v, right = context.symbols(), rows.look_right
    bought = v.sum(("H1.HS", "H2.HS", "El.HS"))
    block = context.flow_block("Stores, for the checks")
    charge = block.energy("check.charge.HS", "All heat into the hot store", v["SC.HS"] + bought + v["HX.HS"])
    hot = Store(
        "HS",
        "The hot store",
        "HS.System",
        charge,
        v["HS.out"],
        rows.unsplit_sources,
        rows.unsplit_heat_use,
        right["HS"],
    )
    volumes = [v["used.storage.hot_m3.1"], v["used.storage.hot_m3.2"]]
    check_tank(doubts, hot, volumes, hot=True, bought=bought)
    check_volume(doubts, hot, total(volumes), "storage.hot_m3.1", context.plant.collector.size)
    barred = total(v[f"{h}.HS"] * (1 - v[f"{h}4C"]) for h in HEAT_SOURCES)
    check_cooling_heat(doubts, hot, v["HS.C1"] + v["HS.C2"], barred, "heat.H1.used_for_cooling")
    _backup_after_store(context, doubts, bought)

    cold = Store(
        "CS", "The cold store", "CD.CS", v["CS.out"], v["CS.in"], unsplit_out=rows.unsplit_cold, when=right["CS"]
    )
    volumes = [v["used.storage.cold_m3.1"], v["used.storage.cold_m3.2"]]
    check_tank(doubts, cold, volumes, hot=False)
    check_volume(doubts, cold, total(volumes), "storage.cold_m3.1")

    battery = Store("BS", "The battery", "BS.El", v["El.BS"], v["BS.El"], when=right["BS"])
    typed = v.sum(f"typed.{source}.BS" for source in GENERATORS)
    check_battery(doubts, battery, v["used.storage.battery_kwh.1"] + v["used.storage.battery_kwh.2"], typed)


def _backup_after_store(context: Context, doubts: Doubts, bought: Expr) -> None:
    """Where only the sun charges the store, the backup's heat passes it by, and no balance would miss that."""
    v, flows = context.symbols(), context.flows
    heating, water = v["HD.System"], v["WD.System"]
    for_heating, for_water = (year_of(v.sum(f"{h}.{load}" for h in HEAT_SOURCES)) for load in ("HD", "WD"))
    preheats = year_of((v["HS.HD"] > 0) & (v["HS.WD"] > 0) & bought.equals(0) & ~v["heat_unsplit"])
    preheats = doubts.block.flag("check.preheats", "The sun alone charges a store for both heat uses", preheats)
    message = phrase(
        "The backup covers far less of the space heating than of the hot water, although the sun is weakest in winter. "
        'Check that "{row}" is complete. MWh or m³ may have been taken for kWh.',
        row=doubts.row("H1.HD"),
    )
    too_little = (for_water > year_of(water) * 0.2) & (for_heating * year_of(water) * 2 < for_water * year_of(heating))
    flows.warn("backup_misses_heating", preheats & too_little, message, "H1.HD")
    dry = (heating > year_of(heating) / 8) & (water < year_of(water) / 24)
    # A hotel has few guests in winter too, but then its backup serves both uses alike.
    dry &= v.sum(f"{h}.WD" for h in HEAT_SOURCES) * heating * 2 < v.sum(f"{h}.HD" for h in HEAT_SOURCES) * water
    dry = context.block("Stores, for the checks").flag("check.no_hot_water", "Much heating, but little hot water", dry)
    message = phrase(
        "In the coldest months there is under half the usual hot water, as if the sun alone made it. "
        'Check that "{row}" is complete. MWh or m³ may have been taken for kWh.',
        row=doubts.row("H1.WD"),
    )
    too_little = (across("sum", dry) > 1) & (for_water < year_of(water) * 0.25)
    flows.warn("backup_misses_hot_water", preheats & too_little, message, "H1.WD")
