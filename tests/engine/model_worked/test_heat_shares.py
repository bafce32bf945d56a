"""Thermal balances and shares of Task 53 (Eq. 3.2 to 3.139), and the electricity that follows them."""

from tests.engine.model_worked.plants import (
    COLD_STORE,
    COLLECTOR,
    COMPRESSION,
    GAS,
    HOT_STORE,
    PRINTED,
    SORPTION,
    Plant,
    both_settings,
    cold,
    heat,
    near,
)

COOLING_GAS = heat("natural gas boiler", used_for_cooling=True)
# The store takes 11,000 kWh and gives 10,000, so its loss share is 0.1.
MIXED = COLLECTOR | COOLING_GAS | SORPTION | HOT_STORE
MIXED |= {"SC.HS": 6000, "SC.WD": 1000, "H1.HS": 5000, "H1.C1": 1000, "H1.HD": 2000, "EC.H1": 9000}
MIXED |= {"HS.C1": 4000, "HS.HD": 6000, "CD.C1": 3000}


@both_settings
def test_rejected_heat_holds_the_cold_of_both_store_and_distribution_eq_3_2(setting):
    flows = {"H1.C1": 5000, "CS.C1": 1000, "CD.CS": 900, "CD.C1": 2000, "DC.C1": 300}
    assert Plant(setting, COOLING_GAS, SORPTION, COLD_STORE, flows)["C1.HX"] == near(5000 + 1000 + 2000 + 300)


def test_only_mended_rejects_direct_solar_heat_and_electricity_eq_3_2():
    plant = COLLECTOR | SORPTION | {"SC.C1": 5000, "CD.C1": 3000, "El.C1": 100}
    assert Plant(plant)["C1.HX"] == near(3000 + 5000 + 100)
    assert Plant(plant, PRINTED)["C1.HX"] == near(3000)


def test_typed_rejected_heat_stands_and_zero_is_worked_out_eq_3_2():
    plant = COMPRESSION | {"CD.C1": 3000, "El.C1": 1000}
    assert Plant(plant, {"C1.HX": 3900})["C1.HX"] == 3900
    assert Plant(plant, {"C1.HX": 0})["C1.HX"] == near(3000 + 1000)


def test_only_mended_counts_ambient_heat_into_the_store_eq_3_29():
    plant = GAS | HOT_STORE | {"H1.HS": 5000, "El.HS": 200, "HX.HS": 1000, "HS.HD": 5000}
    assert Plant(plant)["HS.in"] == near(5000 + 200 + 1000)
    assert Plant(plant, PRINTED)["HS.in"] == near(5000 + 200)


def test_only_mended_floors_a_negative_loss_share_eq_3_63_and_3_73():
    plant = GAS | HOT_STORE | COMPRESSION | COLD_STORE | {"H1.HS": 990, "HS.HD": 1000, "CS.C1": 495, "CD.CS": 500}
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert (mended["%HS.LO"], mended["%CS.LO"]) == (0, 0)
    assert (printed["%HS.LO"], printed["%CS.LO"]) == near((-10 / 1000, -5 / 500))


@both_settings
def test_store_to_chiller_shares_follow_the_symbols_eq_3_64_to_3_67(setting):
    sources = COOLING_GAS | heat("oil boiler", name="H2", used_for_cooling=True)
    chillers = SORPTION | cold("adsorption chiller", name="C2")
    flows = {"H1.HS": 7000, "H2.HS": 3000, "HS.C1": 6000, "HS.C2": 4000, "CD.C1": 4000, "CD.C2": 2000}
    plant = Plant(setting, sources, chillers, HOT_STORE, flows)
    assert plant["%HS.C1:H2"] == near(0.6 * 0.3)
    assert plant["%HS.C2:H1"] == near(0.4 * 0.7)


@both_settings
def test_route_shares_divide_by_the_source_totals_eq_3_83_to_3_104(setting):
    plant = Plant(setting, MIXED)
    assert (plant["%SC.HS"], plant["%SC.WD"]) == near((6 / 7, 1 / 7))
    assert (plant["%H1.HS"], plant["%H1.C1"], plant["%H1.HD"]) == near((5 / 8, 1 / 8, 2 / 8))
    assert (plant["%SC.LO"], plant["%H1.LO"]) == near((6 / 7 * 0.1, 5 / 8 * 0.1))


@both_settings
def test_chiller_shares_divide_by_the_cold_produced_eq_3_108_to_3_111(setting):
    flows = {"SC.C1": 9000, "CD.C1": 1000, "DC.C1": 2000, "CS.C1": 2000, "CD.CS": 1200, "DC.CS": 400}
    plant = Plant(setting, COLLECTOR, SORPTION, COLD_STORE, flows)
    assert plant["%C.C1"] == near(1000 / 5000 + 2000 / 5000 * 0.75)
    assert plant["%CG.C1"] == near(2000 / 5000 + 2000 / 5000 * 0.25)


def test_collector_shares_sum_to_one_only_when_mended_eq_3_115_to_3_121():
    shares = {"C": 6 / 7 * 0.4, "SH": 6 / 7 * 0.6, "DHW": 1 / 7 / 1.1}
    mended, printed = Plant(MIXED), Plant(MIXED, PRINTED)
    for use, share in shares.items():
        assert printed[f"%SC.{use}"] == near(share)
    assert [mended[f"%SC.{use}"] for use in shares] == near([6 / 7 * 0.4, 6 / 7 * 0.6, 1 / 7])


def test_boiler_shares_sum_to_one_only_when_mended_eq_3_122_to_3_130_and_3_302():
    cooling = (1 / 8 + 5 / 8 * 0.4 * 1.1) / 1.1
    rooms = (2 / 8 + 5 / 8 * 0.6 * 1.1) / (1 + 0.1 * 5 / 8)
    mended, printed = Plant(MIXED), Plant(MIXED, PRINTED)
    assert (printed["%H1.C"], printed["%H1.SH"]) == near((cooling, rooms))
    assert printed["PER_NRE.C"] == near(3000 / (9000 * cooling / 0.9))
    assert mended["PER_NRE.C"] == near(3000 / (9000 * (1 / 8 + 5 / 8 * 0.4) / 0.9))


def test_only_mended_floors_a_negative_use_share_eq_3_133_to_3_137():
    sources = GAS | heat("pellet boiler", name="H2", used_for_cooling=True)
    flows = {"H1.HS": 9000, "H2.HS": 1000, "HS.C1": 5000, "HS.HD": 5000, "CD.C1": 3000}
    plant = sources | SORPTION | HOT_STORE | flows
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert (printed["%H2.C"], printed["%H2.SH"]) == near((0.5 + 0.5 * 9, 0.5 - 0.5 * 9))
    assert (mended["%H2.C"], mended["%H2.SH"], mended["%H1.SH"]) == near((1, 0, 1))


@both_settings
def test_a_boiler_is_not_used_for_cooling_by_default_eq_3_126_to_3_129(setting):
    flows = {"SC.HS": 6000, "H1.HS": 4000, "HS.C1": 5000, "HS.HD": 4000, "HS.WD": 1000, "CD.C1": 3000}
    plant = Plant(setting, COLLECTOR, GAS, SORPTION, HOT_STORE, flows)
    assert (plant["%H1.C"], plant["%H1.SH"], plant["%H1.DHW"]) == near((0, 0.4 + 0.5 * 0.8, 0.1 + 0.5 * 0.2))


@both_settings
def test_without_heat_demand_a_barred_boiler_keeps_its_cooling_share_eq_3_126(setting):
    plant = Plant(setting, GAS, SORPTION, HOT_STORE, {"H1.HS": 5000, "HS.C1": 5000, "CD.C1": 3000, "EC.H1": 6000})
    assert plant["PER_NRE.C"] == near(3000 / (6000 / 0.9))
    assert plant.says("warning", "not used for cooling")


def test_only_mended_rescales_a_store_that_feeds_a_heat_source_eq_3_226_to_3_245():
    flows = {"El.HS": 1000, "HS.H1": 500, "HS.HD": 300, "HS.WD": 200, "H1.HD": 4000}
    plant = GAS | HOT_STORE | flows
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert (printed["GD.SH"], printed["GD.DHW"]) == near((300, 200))
    assert (mended["GD.SH"], mended["GD.DHW"]) == near((600, 400))


def test_only_mended_charges_the_fans_of_free_cooling_eq_3_181_to_3_188():
    flows = {"CD.C1": 3000, "El.C1": 1000, "C1.HX": 4000, "CD.HX": 2000, "CS.HX": 4000, "El.CX": 500}
    plant = COMPRESSION | COLD_STORE | flows | {"CD.CS": 1000, "DC.CS": 3000}
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert (printed["GD.C"], printed["GD.CG"]) == near((1000 + 500 * 0.4, 0))
    assert mended["GD.C"] == near(1000 + 500 * (0.4 + 0.2 + 0.4 * 0.25))
    assert mended["GD.CG"] == near(500 * 0.4 * 0.75)


def test_only_mended_charges_the_fans_that_feed_the_store_eq_3_183():
    flows = {"HX.HS": 1000, "HS.WD": 1000, "HX.H1": 3000, "H1.HD": 4000, "El.H1": 1000, "El.HX": 200}
    plant = heat("heat pump") | HOT_STORE | flows
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert (mended["GD.SH"], mended["GD.DHW"]) == near((1000 + 150, 50))
    assert (printed["GD.SH"], printed["GD.DHW"]) == near((1000 + 150, 0))


@both_settings
def test_solar_and_distribution_pumps_follow_the_sources_output_eq_3_181_to_3_188(setting):
    flows = {"SC.WD": 2000, "H1.HD": 5000, "CD.C1": 3000, "El.C1": 1000, "El.SP": 40, "El.HD": 60, "El.HH1": 7}
    plant = Plant(setting, COLLECTOR, GAS, COMPRESSION, flows)
    assert (plant["GD.DHW"], plant["GD.SH"], plant["GD.C"]) == near((100 * 0.2, 100 * 0.5 + 7, 100 * 0.3 + 1000))
    assert plant.says("note", "The reference has none")


def test_only_mended_splits_a_store_that_feeds_a_heat_source_alone_by_demand_eq_3_243():
    plant = GAS | HOT_STORE | {"El.HS": 1000, "HS.H1": 1000, "H1.HD": 3000, "H1.WD": 1000}
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert (mended["GD.SH"], mended["GD.DHW"]) == near((750, 250))
    assert (printed["GD.SH"], printed["GD.DHW"]) == (0, 0)


def test_only_mended_charges_the_pumps_of_free_cooling_alone_eq_3_187():
    flows = {"CD.HX": 2000, "El.CD": 80}
    assert Plant(flows)["PER_NRE.C"] == near(2000 / (80 / 0.4))
    assert Plant(flows, PRINTED)["GD.C"] == 0


@both_settings
def test_cold_drawn_by_a_heat_pump_is_free_so_it_has_no_per_and_saves_all_eq_3_302(setting):
    plant = Plant(setting, heat("heat pump"), {"CD.H1": 3000, "H1.WD": 4000, "El.H1": 1000})
    assert (plant["PER_NRE.C"], plant["f_sav.C"]) == (None, 1)
    assert "no non-renewable" in plant.results.reason("PER_NRE.C")
    assert plant["PER_NRE.DHW"] == near(4000 / (1000 / 0.4))


def test_electrical_spf_of_a_use_holds_the_source_fan_without_metered_ambient_heat_eq_1_2():
    # Space heating is the only use, so all electricity is its own.
    plant = Plant(heat("heat pump"), {"H1.HD": 10000, "El.H1": 2500, "El.HX": 500})
    assert plant["EL.SH"] == near(2500 + 500)
    assert plant["SPF_el.SH"] == near(10000 / (2500 + 500))


def test_electrical_spf_of_a_use_holds_the_fan_that_feeds_the_store_eq_1_2():
    flows = {"HX.HS": 1000, "H1.HS": 4000, "HS.WD": 5000, "El.HH1": 50, "El.HX": 200}
    assert Plant(GAS, HOT_STORE, flows)["SPF_el.DHW"] == near(5000 / (50 + 200))
