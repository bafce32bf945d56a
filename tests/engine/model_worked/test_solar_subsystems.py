"""The solar part of each use in Task 53 (Eq. 3.144 to 3.156, 3.170 to 3.174, 3.303 to 3.333)."""

import pytest

from tests.engine.model_worked.plants import (
    COLD_STORE,
    COLLECTOR,
    GAS,
    HOT_STORE,
    PEAKS,
    PRINTED,
    PV,
    SORPTION,
    SPF_20_KW,
    Plant,
    both_settings,
    gas_fuel,
    heat,
    near,
    tank_loss,
)

COOLING_GAS = heat("natural gas boiler", used_for_cooling=True)
# A store without loss, 80 % solar, serves all five uses. Three quarters of the cold stay in the building.
FIVE_USES = COLLECTOR | COOLING_GAS | SORPTION | HOT_STORE | PEAKS
FIVE_USES |= {"SC.HS": 8000, "H1.HS": 2000, "EC.H1": 2500, "El.SP": 100, "El.C1": 200}
FIVE_USES |= {"HS.C1": 4000, "HS.HD": 3000, "HS.WD": 2000, "HS.DH": 1000, "CD.C1": 1800, "DC.C1": 600}

LOSS = tank_loss(2000)
BOILER = 0.9 * (6000 + LOSS) / gas_fuel(6000 + LOSS)
REFERENCE_PER = {
    "C": SPF_20_KW * 0.4,
    "CG": SPF_20_KW * 0.4,
    "SH": 3000 / (3000 / BOILER + 0.02 * 3000 / 0.4),
    "DHW": 2000 / ((2000 + LOSS) / BOILER + 0.02 * (2000 + LOSS) / 0.4),
    "HG": BOILER,
}


@pytest.mark.parametrize(
    ("setting", "use", "load", "solar", "electricity"),
    [
        ({}, "C", "CD", 1800 * 0.8, 100 * 0.4 * 0.75 + 200 * 0.75 * 0.8),
        ({}, "CG", "DC", 600 * 0.8, 100 * 0.4 * 0.25 + 200 * 0.25 * 0.8),
        ({}, "SH", "HD", 8000 * 0.3, 100 * 0.3),
        ({}, "DHW", "WD", 8000 * 0.2, 100 * 0.2),
        ({}, "HG", "DH", 8000 * 0.1, 100 * 0.1),
        # All collector heat goes to the store, so as printed the chiller is wholly solar.
        (PRINTED, "C", "CD", 1800, 100 * 0.4 * 0.75 + 200 * 0.75),
        (PRINTED, "CG", "DC", 600, 100 * 0.4 * 0.25 + 200 * 0.25),
        (PRINTED, "SH", "HD", 8000 * 0.3, 100 * 0.3),
        (PRINTED, "DHW", "WD", 8000 * 0.2, 100 * 0.2),
        (PRINTED, "HG", "DH", 8000 * 0.1, 100 * 0.1),
    ],
)
def test_figures_of_each_solar_subsystem_eq_3_303_to_3_333(setting, use, load, solar, electricity):
    plant, per = Plant(FIVE_USES, setting), solar / (electricity / 0.4)
    assert plant[f"{load}.sol"] == near(solar)
    assert plant[f"PER_NRE.{use}sol"] == near(per)
    assert plant[f"SPF_equ.{use}sol"] == near(per / 0.4)
    assert plant[f"f_sav.{use}sol"] == near(1 - REFERENCE_PER[use] / per)


@both_settings
def test_figures_of_each_whole_subsystem_eq_3_302_to_3_332(setting):
    plant = Plant(FIVE_USES, setting)
    # Eq. 3.181 to 3.187 spread the solar pump over 8,000 + 2,000 kWh of heat and 2,400 kWh of cold.
    heat_side = 2500 / 0.9 + 100 * 10000 / 12400 / 0.4
    cooling = 0.4 * heat_side + (200 + 100 * 2400 / 12400) / 0.4
    expected = {"C": 1800 / (0.75 * cooling), "CG": 600 / (0.25 * cooling)}
    expected |= {"SH": 3000 / (0.3 * heat_side), "DHW": 2000 / (0.2 * heat_side), "HG": 1000 / (0.1 * heat_side)}
    for use, per in expected.items():
        assert plant[f"PER_NRE.ref.{use}"] == near(REFERENCE_PER[use])
        assert plant[f"PER_NRE.{use}"] == near(per)
        assert plant[f"f_sav.{use}"] == near(1 - REFERENCE_PER[use] / per)
        assert plant[f"SPF_equ.{use}"] == near(per / 0.4)


@both_settings
def test_a_solar_subsystem_pays_only_for_its_grid_share_eq_3_307(setting):
    plant = Plant(setting, COLLECTOR, PV, {"SC.WD": 5000, "El.SP": 100, "PV.Pumps": 75})
    assert plant["PER_NRE.DHWsol"] == near(5000 / (100 * 0.25 / 0.4))


def test_mended_chiller_heat_leaves_out_a_boiler_not_used_for_cooling_eq_3_146():
    flows = {"SC.HS": 6000, "El.HS": 1500, "H1.HS": 2500, "HS.C1": 5000, "HS.HD": 5000, "CD.C1": 3000}
    assert Plant(COLLECTOR, GAS, SORPTION, HOT_STORE, flows)["CD.sol"] == near(3000 * 6000 / 7500)


def test_store_heat_into_a_source_carries_the_stores_solar_share_only_when_mended_eq_3_144():
    flows = {"SC.HS": 3000, "SC.WD": 1000, "El.HS": 2000, "HS.H1": 5000, "H1.HD": 8000, "El.H1": 3000}
    plant = COLLECTOR | heat("heat pump") | HOT_STORE | flows
    assert Plant(plant)["H1.In.sol"] == near(5000 * 3000 / 5000)
    assert Plant(plant, PRINTED)["H1.In.sol"] == near(5000 * 3000 / 4000)


def test_boiler_heat_into_a_chiller_carries_the_boilers_solar_fraction_only_when_mended_eq_3_146():
    plant = COLLECTOR | COOLING_GAS | SORPTION | {"SC.H1": 1000, "SC.WD": 1000, "H1.C1": 5000, "CD.C1": 3000}
    assert Plant(plant)["CD.sol"] == near(3000 * 1000 / 5000)
    assert Plant(plant, PRINTED)["CD.sol"] == near(3000 * 1000 / 2000)


def test_preheat_makes_a_boiler_wholly_solar_only_as_printed_eq_3_148():
    plant = COLLECTOR | GAS | {"SC.H1": 1000, "H1.HD": 10000}
    assert Plant(plant)["%H1:SC"] == near(0.1)
    assert Plant(plant, PRINTED)["%H1:SC"] == 1
    assert Plant(plant, {"SC.H1": 11000})["%H1:SC"] == 1


def test_solar_delivery_through_a_source_eq_3_153_to_3_156():
    flows = {"SC.H1": 2000, "H1.HD": 5000, "H1.WD": 3000, "H1.DH": 2000}
    mended, printed = Plant(COLLECTOR, GAS, flows), Plant(COLLECTOR, GAS, flows, PRINTED)
    loads = ("HD.sol", "WD.sol", "DH.sol")
    assert [mended[load] for load in loads] == near([10000 * 0.5 * 0.2, 10000 * 0.3 * 0.2, 10000 * 0.2 * 0.2])
    # The first factor is the use's own demand.
    assert [printed[load] for load in loads] == near([5000 * 0.5, 3000 * 0.3, 2000 * 0.2])


def test_only_mended_caps_solar_delivery_at_the_demand_eq_3_152_and_3_153():
    flows = {"SC.HS": 5000, "HS.HD": 4000, "SC.C1": 4000, "CS.C1": 2200, "CD.CS": 2000}
    plant = COLLECTOR | SORPTION | HOT_STORE | COLD_STORE | flows
    mended, printed = Plant(plant), Plant(plant, PRINTED)
    assert (mended["HD.sol"], mended["CD.sol"]) == near((4000, 2000))
    assert (printed["HD.sol"], printed["CD.sol"]) == near((5000, 2000 * (1 + 0.1)))


def test_a_use_without_collector_heat_has_no_solar_figures_eq_3_309():
    plant = Plant(COLLECTOR, GAS, {"SC.WD": 2000, "H1.HD": 5000, "El.SP": 40})
    assert (plant["PER_NRE.SHsol"], plant["f_sav.SHsol"]) == (None, None)


@both_settings
def test_the_second_sources_follow_the_same_rules_eq_3_131_to_3_139_3_147_and_3_151(setting):
    moved = {key.replace("H1", "H2").replace("C1", "C2"): value for key, value in FIVE_USES.items()}
    plant, fraction = Plant(moved, setting), 1 if setting else 0.8
    assert plant["PER_NRE.Csol"] == near(1800 * fraction / ((100 * 0.4 + 200 * fraction) * 0.75 / 0.4))
    assert plant["PER_NRE.HG"] == near(1000 / (0.1 * (2500 / 0.9 + 100 * 10000 / 12400 / 0.4)))
