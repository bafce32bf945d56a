"""Who supplies whom with electricity in Task 53 (Eq. 3.3 to 3.12, 3.175 to 3.250)."""

from tests.engine.model_worked.plants import (
    BATTERY,
    COLD_STORE,
    COLLECTOR,
    COMPRESSION,
    HOT_STORE,
    PRINTED,
    PV,
    SORPTION,
    Plant,
    both_settings,
    cold,
    heat,
    months,
    near,
)

# It uses 6,000 kWh: half for heating, a sixth for cooling and a third for the household.
HOUSE = PV | heat("heat pump") | COMPRESSION
HOUSE |= {"H1.HD": 10000, "CD.C1": 3000, "El.H1": 3000, "El.C1": 1000, "El.DE": 2000}
WITH_BATTERY = HOUSE | BATTERY | {"PV.sys": 8000, "PV.BS": 1500, "BS.El": 1200}


def routes(plant, source):
    return [plant[f"{source}.{consumer}"] for consumer in ("H1", "C1", "DE")]


def test_mended_spreads_pv_by_demand_eq_3_4():
    plant = Plant(HOUSE, {"PV.sys": 3000})
    assert routes(plant, "PV") == near([1500, 500, 1000])
    assert routes(plant, "GD") == near([1500, 500, 1000])
    assert plant["PER_NRE.SH"] == near(10000 / (1500 / 0.4 + 1500 / 10000))


def test_printed_spreads_pv_equally_even_beyond_a_demand_eq_3_4_and_3_217():
    plant = Plant(HOUSE, PRINTED, {"PV.sys": 4500, "PV.HS": 0, "PV.Pumps": 0})
    assert routes(plant, "PV") == near([1500, 1500, 1500])
    assert routes(plant, "GD") == near([1500, -500, 500])
    assert plant["GD.El"] == near(6000 - 4500)
    assert plant.says("warning", "negative grid")


def test_a_typed_route_stands_and_zero_blocks_one_eq_3_4():
    plant = Plant(HOUSE, {"PV.sys": 5000, "PV.C1": 400, "PV.DE": 0})
    assert routes(plant, "PV") == near([3000, 400, 0])
    assert (plant["GD.El"], plant["El.GD"]) == near((600 + 2000, 5000 - 3400))


def test_pv_comes_before_chp_1_and_chp_1_before_chp_2_eq_3_6():
    units = heat("CHP", 5) | heat("CHP", 5, name="H2")
    flows = {"H1.HD": 4000, "H2.HD": 4000, "PV.sys": 2000, "CHP1.sys": 2500, "CHP2.sys": 2500, "El.DE": 5000}
    plant = Plant(PV, units, flows)
    assert (plant["PV.DE"], plant["CHP1.DE"], plant["CHP2.DE"]) == near((2000, 2500, 500))
    assert (plant["GD.El"], plant["El.GD"]) == near((0, 2000))


def test_spreading_leaves_room_for_the_battery_eq_3_4():
    plant = Plant(WITH_BATTERY)
    assert routes(plant, "PV") == near([2400, 800, 1600])
    assert routes(plant, "BS") == near([600, 200, 400])
    assert (plant["GD.El"], plant["El.GD"]) == near((0, 8000 - 1500 - 4800))


def test_spreading_leaves_room_for_a_typed_import_eq_3_9():
    plant = Plant(HOUSE, {"PV.sys": 5000, "GD.El": 4200})
    assert routes(plant, "PV") == near([900, 300, 600])
    assert plant["El.GD"] == near(5000 - 1800)


def test_spreading_leaves_room_for_a_typed_export_eq_3_11():
    plant = Plant(HOUSE, {"PV.sys": 5000, "El.GD": 3200, "GD.El": 0})
    assert routes(plant, "GD") == near([2100, 700, 1400])
    assert not plant.says("warning", "switchboard")


def test_battery_and_grid_share_the_uncovered_demand_eq_3_217_to_3_225():
    plant = Plant(HOUSE, BATTERY, {"PV.H1": 2000, "PV.BS": 1200, "BS.El": 1000})
    assert routes(plant, "BS") == near([250, 250, 500])
    assert routes(plant, "GD") == near([750, 750, 1500])


def test_an_import_that_no_uncovered_demand_explains_is_spread_by_demand_eq_3_178():
    plant = Plant(HOUSE, {"PV.H1": 3000, "GD.El": 3600})
    assert routes(plant, "GD") == near([300, 1000 + 100, 2000 + 200])
    assert plant.says("warning", "spread by demand")


def test_the_pv_term_counts_battery_energy_twice_only_as_printed_eq_3_175_and_3_298():
    assert Plant(WITH_BATTERY)["PE_NRE.sys"] == near(4800 / 10000)
    assert Plant(WITH_BATTERY, PRINTED)["PE_NRE.sys"] == near((8000 + 1500 * 0.8) / 10000)


def test_battery_energy_counts_as_grid_in_the_subsystems_only_as_printed_eq_3_217():
    plant = PV | BATTERY | heat("heat pump") | {"H1.HD": 10000, "El.H1": 3000, "PV.BS": 1200, "BS.El": 1000}
    assert Plant(plant)["GD.SH"] == near(2000)
    assert Plant(plant, PRINTED)["GD.SH"] == near(3000)


def test_battery_losses_earn_feed_in_only_as_printed_eq_4_38():
    assert Plant(WITH_BATTERY)["Q_el.fi"] == near(8000 - 6000 - 300)
    assert Plant(WITH_BATTERY, PRINTED)["Q_el.fi"] == near(8000 - 6000)


@both_settings
def test_the_import_counts_and_the_export_earns_no_credit_eq_3_334_and_3_336(setting):
    plant = Plant(setting, HOUSE, {"PV.sys": 5000, "GD.El": 4000, "El.GD": 3000})
    assert (plant["PE_NRE.SHC"], plant["CO2.SHC"]) == near((4000 / 0.4, 4000 * 0.55))
    assert plant["Q_el.fi"] == near(3000)


@both_settings
def test_each_imported_kwh_is_billed_once_eq_4_37_and_4_56(setting):
    plant = Plant(setting, HOUSE, {"PV.H1": 1000, "PV.DE": 500, "electricity.peak_kw": 3})
    assert (plant["C_el.SHC"], plant["C_DE.SHC"]) == near((3 * 80 + 3000 * 0.1, 1500 * 0.1))


def test_the_uses_and_the_household_sum_to_the_system_eq_3_298():
    parts = PV | BATTERY | COLLECTOR | HOT_STORE | COLD_STORE | SORPTION | cold("district cooling", name="C2")
    parts |= heat("CHP", 5, used_for_cooling=True) | heat("heat pump", name="H2")
    flows = {"SC.HS": 900, "SC.WD": 70, "H1.HS": 500, "H1.DH": 200, "EC.H1": 1200, "HS.H2": 300, "H2.HD": 600}
    flows |= {"HS.C1": 600, "HS.WD": 350, "CS.C1": 400, "CD.CS": 250, "DC.CS": 100, "CD.C2": 280, "CD.HX": 90}
    flows |= {"El.H2": 200, "El.HS": 30, "El.SP": 20, "El.CX": 40, "El.HX": 10, "El.HD": 50, "El.DE": 650}
    flows |= {"PV.sys": 300, "PV.BS": 100, "BS.El": 80, "CHP1.sys": 400}
    plant = Plant(parts, {code: months(mar=kwh, oct=kwh) for code, kwh in flows.items()})
    expected = 2 * (1200 / 0.9 + (1000 - 200 - 400 - 80 + 280 / 2.8) / 0.4 + 200 / 10000)
    assert plant["PE_NRE.sys"] == near(expected)
    assert sum(plant[f"PE_NRE.{use}"] for use in ("C", "CG", "SH", "DHW", "HG", "DE")) == near(expected)
