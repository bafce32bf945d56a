"""The checks of the hot store, the cold store and the battery."""

from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.plant import check_cooling_heat
from engine.common.plausibility.stores import Store, check_battery, check_tank, check_volume
from engine.core.expressions import total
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

    cold = Store(
        "CS", "The cold store", "CD.CS", v["CS.out"], v["CS.in"], unsplit_out=rows.unsplit_cold, when=right["CS"]
    )
    volumes = [v["used.storage.cold_m3.1"], v["used.storage.cold_m3.2"]]
    check_tank(doubts, cold, volumes, hot=False)
    check_volume(doubts, cold, total(volumes), "storage.cold_m3.1")

    battery = Store("BS", "The battery", "BS.El", v["El.BS"], v["BS.El"], when=right["BS"])
    typed = v.sum(f"typed.{source}.BS" for source in GENERATORS)
    check_battery(doubts, battery, v["used.storage.battery_kwh.1"] + v["used.storage.battery_kwh.2"], typed)
