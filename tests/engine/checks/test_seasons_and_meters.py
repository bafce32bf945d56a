"""Slips on a building's meters that leave every balance intact."""

import numpy as np
import pytest

import t53e4
from tests.engine.checks.findings import hotel, months_of, names, savings

HEATING = np.array([2100, 1722, 1260, 525, 84, 0, 0, 0, 105, 630, 1428, 1995.0])
SUN = np.array([100, 160, 260, 330, 360, 370, 380, 350, 280, 190, 100, 80.0])


def six_meters(meter=None, factor=1):
    """The example, with the numbers of one meter so many times too large."""
    plant = t53e4.example("hotel_six_meters")
    key = f"meter.{meter}.values"
    if meter is None:
        return plant
    return plant.with_values({key: [None if each is None else each * factor for each in plant.values[key]]})


def heat_pump_house(heating=HEATING, **values):
    """An invented house that needs 250 kWh of hot water a month, at a COP of 3.3."""
    plant = {
        "heat.H1.type": "heat pump", "heat.H1.capacity_kw": 9, "heat.H1.cop": 3.3, "metering.estimate": True,
        "services.space_heating": True, "services.hot_water": True,
    }  # fmt: skip
    flows = {"El.H1": (HEATING + 250) / 3.3, "HD.System": heating}
    return t53e4.Project().with_values(plant | values).with_flows(flows)


def water_heater(shift=0, location="Germany"):
    """An invented thermosiphon beside a gas boiler."""
    plant = {
        "location": location, "solar.collector": "flat plate", "solar.area_m2": 6, "storage.hot_m3.1": 0.3,
        "heat.H1.type": "natural gas boiler", "heat.H1.capacity_kw": 10, "reference.heat_peak_kw": 24,
    }  # fmt: skip
    sun = np.roll(SUN, shift)
    flows = {"SC.HS": sun, "H1.HS": 440 - sun, "HS.WD": [400] * 12, "El.SP": 0}
    return t53e4.Project().with_values(plant).with_flows(flows)


def test_the_right_meters_are_silent_and_give_the_savings_of_the_fully_metered_hotel():
    assert names(six_meters()) == []
    assert savings(six_meters()) == pytest.approx(savings(hotel()), abs=0.005)


@pytest.mark.parametrize(
    ("meter", "factor", "name"),
    [
        (5, 0.1, "main_source_idles.cold.C2.capacity_kw"),
        (6, 0.1, "pump_meter_too_low.El.Aux.System"),
        (3, 0.1, "heating_all_year.services.space_heating"),
        (1, 2, "heating_all_year.services.space_heating"),
    ],
)
def test_a_meter_that_is_off_by_a_factor_is_told(meter, factor, name):
    assert names(six_meters(meter, factor)) == [name]


@pytest.mark.parametrize("month", [1, 2, 6, 7, 8, 9, 10, 11, 12])
def test_a_first_month_that_is_two_or_more_off_april_is_told(month):
    assert names(six_meters().with_values({"period.start": f"2025-{month:02}"})) == ["seasons_shifted.period.start"]


def test_winter_may_be_in_july_unless_the_location_is_in_europe():
    southern = six_meters().with_values({"period.start": "2025-10"})
    assert names(southern.with_values({"location": "standard"})) == []
    assert names(southern.with_values({"location": "Australia"})) == []
    assert names(six_meters().with_values({"location": "Australia"})) == ["seasons_shifted.period.start"]


def test_without_space_heating_the_sun_tells_the_season_but_not_in_the_tropics():
    assert names(water_heater(3)) == ["seasons_shifted.period.start"]
    assert names(water_heater(3, "Singapore")) == []


def test_a_thermosiphon_needs_no_electricity_once_its_pump_is_typed_as_0():
    assert names(water_heater()) == []
    assert names(water_heater().with_flows({"El.SP": None})) == ["no_electricity.El.sys"]


def test_a_backup_that_only_stood_by_is_silent_once_that_is_typed_as_0():
    spare = hotel().with_values({"heat.H2.type": "electric heater", "heat.H2.capacity_kw": 20})
    assert names(spare) == ["idle_component.heat.H2.type"]
    assert names(spare.with_flows({"El.H2": 0})) == []


def test_heat_that_the_heating_meter_misses_is_not_taken_for_hot_water_in_silence():
    assert names(heat_pump_house()) == []
    assert t53e4.evaluate(heat_pump_house()).value("WD.System") == pytest.approx(250 * 12)
    assert names(heat_pump_house(HEATING / 10)) == ["hot_water_like_heating.services.hot_water"]


def test_a_heat_pump_whose_only_meter_is_ten_times_too_small_is_told():
    flows = {"El.H1": None, "HD.System": None, "H1.System": (HEATING + 250) / 10}
    plant = heat_pump_house(**{"metering.hot_water_share": 0.2}).with_flows(flows)
    assert names(plant) == ["main_source_idles.heat.H1.capacity_kw"]


@pytest.mark.parametrize("kept", [range(6), range(6, 12)])
def test_half_a_year_with_0_for_the_rest_is_told_as_a_part_year(kept):
    plant, has_data = hotel(), np.isin(np.arange(12), kept)
    flows = {code: months_of(plant, code) * has_data for code in plant.model.flows if code in plant.values}
    assert names(plant.with_flows(flows)) == ["part_year_as_zeros"]
