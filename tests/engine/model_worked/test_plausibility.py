"""Plants whose figures would be wrong must draw a warning or an error, and sound plants must not."""

import pytest

from tests.engine.model_worked.plants import (
    BATTERY,
    COLLECTOR,
    COMPRESSION,
    GAS,
    HOT_STORE,
    PEAKS,
    PV,
    SORPTION,
    cold,
    complaints,
    heat,
    months,
    own,
)

T48_BACKUP = heat("natural gas boiler", name="HB")
T48_CHILLER = cold("absorption chiller SE", name="HP")


@pytest.mark.parametrize(
    "plant",
    [
        heat("condensing boiler") | {"H1.HD": 10500, "EC.H1": 10000},
        heat("CHP", 5) | {"H1.HD": 5600, "CHP1.sys": 3500, "El.DE": 2000},
        heat("reversible heat pump") | {"H1.HD": months(jan=3000), "CD.C1": months(jul=900)},
        heat("district heating") | cold("district cooling") | {"H1.HD": 9000, "CD.C1": 3000},
        heat("heat pump") | PV | {"H1.HD": 9000, "El.H1": 3000, "PV.sys": 4000, "GD.El": 2060, "El.GD": 3000},
        COLLECTOR
        | GAS
        | SORPTION
        | HOT_STORE
        | {"SC.HS": 6000, "H1.HS": 5000, "HS.C1": 5000, "HS.HD": 5000}
        | {"CD.C1": 3000},
    ],
)
def test_a_sound_plant_draws_no_complaint(plant):
    assert complaints(PEAKS, plant, {"El.HH1": months(5)}) == []


def test_a_chiller_that_takes_more_than_the_sun_stored_is_flagged_eq_3_126_and_3_146():
    # At least 7,000 kWh of its heat is the boiler's, which by default counts as not used for cooling.
    flows = {"SC.HS": 1000, "H1.HS": 9000, "HS.C1": 8000, "HS.WD": 1000, "CD.C1": 5000, "El.C1": 100}
    assert complaints(COLLECTOR, GAS, SORPTION, HOT_STORE, PEAKS, flows)


def test_a_t48_chiller_that_takes_more_than_the_sun_stored_is_flagged_eq_23():
    flows = {"SC.PS": 1000, "HB.PS": 9000, "PS.HP": 8000, "PS.WD": 1000, "CD.HP": 5000, "El.HP": 100}
    assert complaints(COLLECTOR, T48_BACKUP, T48_CHILLER, HOT_STORE, PEAKS, flows, method="t48")


def test_a_chp_that_gives_more_than_its_worked_out_fuel_is_flagged_eq_3_1_and_3_260():
    # 5,600 / 0.56 = 10,000 kWh of fuel cannot give 5,600 + 11,000 kWh.
    assert complaints(heat("CHP", 5), PEAKS, {"H1.HD": 5600, "CHP1.sys": 11000, "El.DE": 11000, "El.HH1": 50})


@pytest.mark.parametrize(
    "plant",
    [
        GAS | heat("oil boiler", name="H2") | {"HD.System": 10000, "El.HH1": 100},
        COMPRESSION | cold("district cooling", name="C2") | {"CD.System": 6000, "El.LC1": 100},
    ],
)
def test_a_bare_load_that_no_fuel_or_drive_explains_is_flagged_eq_3_298(plant):
    # The warning that the costs are incomplete does not say that the savings are.
    assert [message for message in complaints(PEAKS, plant) if "the costs hold only" not in message]


def test_t48_fuel_that_reaches_no_use_is_flagged_eq_69():
    flows = {"SC.PS": 9000, "PS.HD": 8000, "EC.HB": 5000, "El.SP": 100}
    assert complaints(COLLECTOR, T48_BACKUP, HOT_STORE, PEAKS, flows, method="t48")


def test_a_battery_that_never_gives_back_is_flagged_eq_3_179():
    flows = {"H1.HD": 9000, "El.H1": 3000, "PV.sys": 4000, "PV.BS": 2000}
    assert complaints(heat("heat pump"), PV, BATTERY, PEAKS, flows)


def test_own_factors_that_miss_a_month_with_data_are_flagged_eq_3_334():
    # July would take the standard 0.4 beside the user's 2.
    factors = own({"electricity.factor": months(2, jul=None)})
    assert complaints(COMPRESSION, PEAKS, factors, {"CD.C1": months(jul=900), "El.C1": months(jul=300)})


def test_a_cooling_only_plant_is_not_told_that_its_heat_goes_to_heat_uses_eq_3_126():
    found = complaints(GAS, SORPTION, PEAKS, {"H1.C1": 5000, "CD.C1": 3000})
    assert not any("charged to the heat uses" in message for message in found)
