"""The estimating rules, against plants with every flow typed and against the energy balance."""

import numpy as np
import pytest
from pytest import approx

import t53e4
from engine.t53.metering.plain import with_plain_flows
from tests.engine.metering.plants import (
    COLD,
    ESTIMATING,
    HEAT_PUMP,
    HEATED,
    HOUSEHOLD,
    PEAKS,
    PV,
    ROOMS,
    WATER,
    added,
    amounts,
    findings,
    flow,
    plant,
    readings,
    scaled,
)

HEAT = added(ROOMS, WATER)
REVERSIBLE = HEAT_PUMP | PEAKS | {"heat.H1.type": "reversible heat pump", "reference.cooling_peak_kw": 9}
BOILER = {"heat.H1.type": "natural gas boiler", "heat.H1.capacity_kw": 9} | PEAKS
PUMPS = amounts("El.Aux.System", scaled(HEAT, 0.02))
SUN = [40, 70, 130, 180, 210, 220, 220, 210, 160, 100, 50, 30]
SOLAR = {"solar.collector": "flat plate", "solar.area_m2": 4, "storage.hot_m3.1": 0.5}
STORES = pytest.mark.parametrize("store", [{}, {"storage.hot_m3.1": 0.5}], ids=["no store", "store"])


@pytest.fixture(scope="module")
def hotel():
    return t53e4.example("hotel_six_meters")


def same_figures(ours, twin, uses=("sys", "SH", "DHW")):
    keys = [f"{figure}.{use}" for figure in ("f_sav", "PER_NRE") for use in uses]
    assert not findings(ours)
    ours, twin = t53e4.evaluate(ours), t53e4.evaluate(twin)
    assert {key: ours.value(key) for key in keys} == approx({key: twin.value(key) for key in keys})
    assert None not in [ours.value(key) for key in keys]


def test_the_hotel_saves_what_it_does_with_every_flow_known(hotel):
    results = t53e4.evaluate(hotel)
    assert results.value("f_sav.sys") == approx(0.150, abs=0.005)
    assert all(results.label(use) for use in ("C", "SH", "DHW", "Csol", "DHWsol"))
    assert not findings(hotel)


def test_the_hotel_s_april_by_the_rules(hotel):
    boiler, driving, water = 929 * 10.5 * 0.9, 800 / 0.65, 330 * 1.163 * 40
    rooms = (10_600 + boiler) * 0.97 - driving - water
    moved = 10_600 + boiler + driving + 800 + (driving + 800) + 1800 * 2.8
    expected = {"H1.HS": boiler, "HS.C1": driving, "HS.HD": rooms, "CD.C2": 1800 * 2.8, "El.SP": 760 * 10_600 / moved}
    assert {code: flow(hotel, code)[3] for code in expected} == approx(expected)


def test_the_results_say_what_is_estimated(hotel):
    results = t53e4.evaluate(hotel)
    estimates = results.to_dict()["estimates"]
    assert {"HS.HD", "CD.C2", "H1.HS", "HS.C1"} <= estimates["flows"].keys()
    assert not {"SC.HS", "EC.H1", "HS.WD", "CD.C1", "El.C2"} & estimates["flows"].keys()
    share = (results.value("HD.System") + 55_000 * 2.8) / results.value("Q_useful")
    assert estimates["share_of_useful"] == approx(share)
    sizes = {key: estimates["amounts"][key] for key in estimates["sizes"]}
    assert sizes == approx(
        {
            "reference.heat_peak_kw": 250,
            "reference.cooling_peak_kw": 35 + 120,
            "cold.C1.tower_kw": 35 + 35 / 0.65,
            "electricity.peak_kw": 120 / 2.8,
        }
    )


def test_a_plant_with_no_estimate_says_so(office):
    estimates = t53e4.evaluate(office).estimates
    assert (estimates["flows"], estimates["share_of_useful"]) == ({}, 0)


@pytest.mark.parametrize(("end", "factor"), [("low", 0.8), ("high", 1.2)])
@pytest.mark.parametrize("scope", ["standard", "specific"])
def test_the_range_of_the_savings_is_what_a_second_run_gives(hotel, end, factor, scope):
    unmetered = plant(
        BOILER | ESTIMATING | {"heat.H1.efficiency": 0.9}, amounts("HD.System", ROOMS), amounts("WD.System", WATER)
    )
    for project in (hotel.with_values({"location": "Austria"}), unmetered):
        moved = {key: value * factor for key, value in project.values.items() if key.endswith((".cop", ".efficiency"))}
        again = flow(project.with_values(moved), f"{scope}:f_sav.sys")[12]
        assert t53e4.evaluate(project).value(f"f_sav.sys.{end}", scope) == approx(again, abs=0.005)


@pytest.mark.parametrize("cop", [2.4, 3.3, 4.4])
@STORES
def test_a_heat_pump_house_gives_the_result_of_its_typed_twin(cop, store):
    electricity = scaled(HEAT, 1 / cop)
    demand = added(electricity, HOUSEHOLD)
    own = [0.6 * min(pair) for pair in zip(PV, demand, strict=True)]
    grid = {"PV.sys": PV, "GD.El": added(demand, scaled(own, -1)), "El.GD": added(PV, scaled(own, -1))}
    house = HEAT_PUMP | PEAKS | store | {"solar.pv_kwp": 8}
    heat = (
        {"H1.HS": scaled(HEAT, 1 / 0.95), "HS.HD": ROOMS, "HS.WD": WATER} if store else {"H1.HD": ROOMS, "H1.WD": WATER}
    )
    twin = plant(house | heat | grid | {"El.H1": electricity, "El.DE": HOUSEHOLD})
    meters = [readings(code, months) for code, months in (grid | {"El.H1": electricity, "HD.System": ROOMS}).items()]
    meters.append(readings("WD.System", scaled(WATER, 1 / (1.163 * 40)), "m3 hot water"))
    house |= ESTIMATING | {"metering.hot_water_c": 50, "metering.cold_water_c": 10}
    export_in_mwh = {"meter.3.values": scaled(meters[2]["values"], 0.001)}
    same_figures(plant(house, *meters, readings("El.DE", HOUSEHOLD)), twin)
    assert t53e4.evaluate(plant(house, *meters, readings("El.DE", HOUSEHOLD))).estimates["share_of_useful"] == 0
    by_rest = plant(house | {"services.household_electricity": True}, *meters)
    same_figures(by_rest, twin)
    assert "household_uneven" in findings(by_rest.with_values(export_in_mwh))


def test_the_household_takes_the_rest_beside_a_battery():
    electricity, charge = scaled(HEAT, 1 / 3.3), scaled(PV, 0.15)
    direct = [0.3 * min(pair) for pair in zip(PV, HOUSEHOLD, strict=True)]
    given = {"PV.sys": PV, "PV.BS": charge, "BS.El": scaled(charge, 0.9), "El.H1": electricity}
    given["GD.El"] = added(electricity, HOUSEHOLD, scaled(direct, -1), scaled(charge, -0.9))
    given["El.GD"] = added(PV, scaled(direct, -1), scaled(charge, -1))
    house = HEAT_PUMP | PEAKS | {"solar.pv_kwp": 8, "storage.battery_kwh.1": 6}
    meters = [amounts(code, months) for code, months in (given | {"HD.System": ROOMS, "WD.System": WATER}).items()]
    twin = plant(house | given | {"H1.HD": ROOMS, "H1.WD": WATER, "El.DE": HOUSEHOLD})
    same_figures(plant(house | ESTIMATING | {"services.household_electricity": True}, *meters), twin)


@pytest.mark.parametrize("code", ["El.H1", "El.C1", "El.Comp.System"])
@pytest.mark.parametrize("unmetered", ["", "HD.System", "CD.System"])
def test_one_meter_on_a_reversible_heat_pump_is_split(code, unmetered):
    heating, cooling = scaled(HEAT, 1 / 3.5), scaled(COLD, 1 / 4)
    twin = plant(REVERSIBLE | {"H1.HD": ROOMS, "H1.WD": WATER, "CD.C1": COLD, "El.H1": heating, "El.C1": cooling})
    loads = {"HD.System": ROOMS, "WD.System": WATER, "CD.System": COLD}
    meters = [amounts(load, months) for load, months in loads.items() if load != unmetered]
    values = REVERSIBLE | ESTIMATING | {"services.cooling": True, "heat.H1.cop": 3.5, "cold.C1.cop": 4}
    same_figures(plant(values, readings(code, added(heating, cooling)), *meters), twin, ("sys", "SH", "DHW", "C"))


@pytest.mark.parametrize("unmetered", ["", "SC.System", "EC.H1", "HD.System", "WD.System"])
def test_any_one_meter_of_a_solar_combi_may_be_missing(unmetered):
    boiler = added(scaled(HEAT, 1 / 0.95), scaled(SUN, -1))
    given = {"SC.System": SUN, "EC.H1": scaled(boiler, 1 / 0.85), "HD.System": ROOMS, "WD.System": WATER}
    meters = [amounts(code, months) for code, months in given.items() if code != unmetered]
    project = plant(BOILER | SOLAR | ESTIMATING | {"heat.H1.efficiency": 0.85}, *meters, PUMPS)
    expected = {"SC.HS": SUN, "H1.HS": boiler, "HS.HD": ROOMS, "HS.WD": WATER, "standard:EC.H1": given["EC.H1"]}
    for code, months in expected.items():
        assert flow(project, code)[:12] == approx(months, abs=1e-6)
    assert not findings(project)


@pytest.mark.parametrize("more", [0.98, 1.06])
def test_heat_meters_at_the_source_and_the_services_may_differ_a_little(more):
    given = {"El.H1": scaled(HEAT, 1 / 3.8), "HD.System": ROOMS, "WD.System": WATER, "H1.System": scaled(HEAT, more)}
    twin = plant(HEAT_PUMP | PEAKS | {"El.H1": given["El.H1"], "H1.HD": ROOMS, "H1.WD": WATER})
    same_figures(plant(HEAT_PUMP | PEAKS | ESTIMATING, *(amounts(*meter) for meter in given.items())), twin)


def test_a_heating_rod_without_a_meter_is_not_blamed_for_a_good_heat_pump():
    given = {"El.H1": scaled(HEAT, 1 / 4.2), "HD.System": ROOMS, "WD.System": WATER}
    house = plant(HEAT_PUMP | PEAKS | ESTIMATING, *(amounts(*meter) for meter in given.items()))
    assert flow(house.with_values({"heat.H2.type": "electric heater"}), "H2.System")[12] == 0
    assert "source_takes_the_rest" in findings(house.with_values({"heat.H2.type": "oil boiler"}))


def test_slips_that_only_meters_allow_are_found():
    given = {"El.H1": scaled(HEAT, 1 / 3.3), "HD.System": ROOMS, "WD.System": WATER}
    house = plant(REVERSIBLE | ESTIMATING, *(amounts(*meter) for meter in given.items()))
    assert findings(house)["service_not_stated"].where == "services.cooling"
    assert "water_as_kwh" in findings(house.with_values({"meter.3.values": [None, *scaled(WATER, 1 / 50)]}))
    bills = [each for month in range(0, 12, 2) for each in (0, (HEAT[month] + HEAT[month + 1]) / 0.95)]
    billed = plant(BOILER | ESTIMATING, amounts("EC.H1", bills), amounts("WD.System", WATER), PUMPS)
    assert "draws_exceed_supply" in findings(billed)
    assert not findings(billed.with_values({"meter.1.kind": "year total"}))


def test_two_services_without_a_meter_need_a_share():
    project = plant(BOILER | ESTIMATING | {"heat.H1.efficiency": 0.8}, amounts("EC.H1", HEAT), PUMPS)
    assert "two_services_unmetered" in findings(project, "error")
    shared = project.with_values({"metering.hot_water_share": 0.25})
    assert (flow(shared, "H1.WD")[0], flow(shared, "H1.HD")[0]) == approx((2380 * 0.8 * 0.25, 2380 * 0.8 * 0.75))
    assert t53e4.evaluate(shared).estimates["share_of_useful"] == approx(1)


def test_cold_passes_through_a_cold_store_and_a_sorption_chiller_follows_its_heat(hotel):
    project = hotel.with_values({"storage.cold_m3.1": 3, "meter.4.flow": "HS.C1"})
    assert flow(project, "CS.C1")[3] == approx(800 * 0.65)
    assert flow(project, "CD.CS")[3] == approx(800 * 0.65 + 1800 * 2.8)
    assert flow(project, "CD.C2")[12] == 0


def test_a_chiller_without_a_meter_makes_the_rest_of_the_metered_cooling(hotel):
    cold = added(hotel.values["meter.4.values"][1:], scaled(np.diff(hotel.values["meter.5.values"]), 2.8))
    project = hotel.with_values({"meter.4.flow": "CD.System", "meter.4.values": [None, *cold]})
    assert flow(project, "CD.C1") == approx(flow(hotel, "CD.C1"), abs=1e-6)


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"metering.estimate": False}, "service_without_figure"),
        ({"meter.5.values": None, "meter.4.values": None}, "service_without_figure"),
        ({"services.hot_water": False}, "figure_without_service"),
        ({"services.space_heating": None}, "service_not_stated"),
        ({"meter.1.unit": "kWh"}, "draws_exceed_supply"),
        ({"heat.H1.cop": 3}, "value_without_use"),
        ({"metering.hot_water_c": None}, "water_temperature_assumed"),
    ],
)
def test_what_is_missing_or_contradictory_is_a_finding(hotel, change, name):
    assert name in findings(hotel.with_values(change))


def test_a_typed_flow_or_size_always_stands(hotel):
    project = hotel.with_values({"H1.HS": [11_000] * 12, "El.SP": [90] * 12, "reference.heat_peak_kw": 180})
    assert (flow(project, "H1.HS")[12], flow(project, "El.SP")[12]) == (132_000, 1080)
    assert flow(project, "used.reference.heat_peak_kw")[0] == 180
    assert flow(project, "unsplit.El.Aux.System")[12] == 0


def test_estimates_leave_a_fully_typed_plant_alone(office):
    assert t53e4.evaluate(office.with_values(ESTIMATING)).value("f_sav.sys") == t53e4.evaluate(office).value(
        "f_sav.sys"
    )


@pytest.mark.parametrize(
    ("values", "code", "kwh"),
    [
        (BOILER | {"heat.H1.efficiency": 0.8}, "standard:EC.H1", 2100 / 0.8),
        (BOILER | {"heat.H1.efficiency": 0.8, "location": "Austria"}, "specific:EC.H1", 2100 / 0.8),
        (HEAT_PUMP | {"heat.H1.cop": 4.2}, "El.H1", 2100 / 4.2),
        (BOILER | {"heat.H1.type": "absorption heat pump", "heat.H1.cop": 1.4}, "standard:EC.H1", 2100 / 1.4),
        (BOILER | {"cold.C1.type": "air cooled VCC", "cold.C1.cop": 2.5, "CD.C1": WATER}, "El.C1", 280 / 2.5),
    ],
)
def test_a_typed_efficiency_serves_what_is_worked_out(values, code, kwh):
    assert flow(plant(values | {"H1.HD": ROOMS}), code)[0] == approx(kwh)


def test_an_absorption_heat_pump_may_burn_another_fuel():
    values = {"heat.H1.type": "absorption heat pump", "heat.H1.fuel_factor": 2, "heat.H1.fuel_co2": 0.05}
    results = t53e4.evaluate(plant(BOILER | HEATED | values | {"H1.HD": ROOMS}))
    fuel = sum(ROOMS) / 1.5
    assert [results.value(key, "specific") for key in ("PE_NRE.SHC", "CO2.SHC")] == approx([fuel / 2, fuel * 0.05])
    assert results.value("PE_NRE.SHC") == approx(fuel / 0.9)


def test_the_plant_with_plain_flows_has_the_same_figures(hotel):
    yearly = hotel.with_values({"meter.2.kind": "year total"})
    for project in (hotel, yearly):
        plain = with_plain_flows(project)
        assert not [key for key in plain.values if key.startswith("meter")]
        for key in project.model.headline:
            assert t53e4.evaluate(plain).value(key) == approx(t53e4.evaluate(project).value(key))
