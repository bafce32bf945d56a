"""A finding names its true cause, and is a warning only where the user can have slipped."""

import pytest

import t53e4
from engine.common.plausibility.verdicts import _ON_RESULTS
from engine.methods import METHODS, model_of
from tests.engine.checks.findings import findings, hotel, house_with, names, scaled

OIL_UPKEEP, GAS_REFERENCE = "oil_upkeep_published", "standard_reference_burns_gas"


def levels(plant):
    return {each.name.partition(".")[0]: each.level for each in t53e4.evaluate(plant).checks}


@pytest.mark.parametrize("typed", [{"debt_share": 0.7}, {"loan_rate": 0.05}, {"loan_years": 10}])
def test_a_typed_loan_that_is_not_covered_is_a_warning(typed):
    found = levels(hotel().with_values({f"finance.{key}": value for key, value in typed.items()}))
    assert found["debt_not_covered"] == "warning"
    assert "assumed_debt_not_covered" not in found


def test_another_number_on_finance_leaves_the_assumed_loan_a_note():
    found = levels(hotel().with_values({"finance.co2_price_per_t": 50}))
    assert found["assumed_debt_not_covered"] == "note"
    assert "warning" not in found.values()


@pytest.mark.parametrize(("factor", "name"), [(0.001, "loads_beyond_solar_heat"), (1000, "yield_out_of_range")])
def test_a_solar_meter_that_is_1000_times_off_is_named_first(factor, name):
    plant = t53e4.example("hotel_six_meters")
    found = findings(plant.with_values({"meter.1.values": [each * factor for each in plant.values["meter.1.values"]]}))
    assert found[0].name == f"{name}.SC.HS"
    assert found[0].message.startswith("Solar heat meter: ")
    assert not [each for each in found if each.where.startswith("meter.2")]


def test_only_a_metered_output_beyond_its_fuel_is_put_down_to_the_boiler_alone():
    estimated = t53e4.example("hotel_six_meters").with_values({"meter.2.unit": "kWh"})
    assert names(estimated)[0] == "loads_beyond_fuel.EC.H1"
    assert "output_exceeds_input_in_year.EC.H1" not in names(estimated)
    assert names(scaled(hotel(), "EC.H1", 0.1))[0] == "output_exceeds_input_in_year.EC.H1"


@pytest.mark.parametrize(
    ("backup", "reference", "notes"),
    [
        ("oil boiler", "natural gas boiler", [OIL_UPKEEP, GAS_REFERENCE]),
        ("natural gas boiler", "oil boiler", [OIL_UPKEEP]),
        ("district heating", "district heating", [GAS_REFERENCE]),
        ("natural gas boiler", "natural gas boiler", []),
    ],
)
def test_a_cost_ratio_that_published_costs_drive_gets_a_note(backup, reference, notes):
    found = levels(house_with(backup, reference))
    assert [name for name in found if name in (OIL_UPKEEP, GAS_REFERENCE)] == notes == list(found)[: len(notes)]
    assert "warning" not in found.values()


@pytest.mark.parametrize("remedy", [{"own.curves.oil_boiler.maintenance": 0.1}, {"costs.item.1.amount": 20_000}])
def test_real_costs_or_an_own_upkeep_settle_the_note_on_oil(remedy):
    assert OIL_UPKEEP not in levels(house_with("oil boiler").with_values(remedy))


def test_each_finding_that_waits_for_errors_is_declared_and_is_no_error_itself():
    checks = [check for method in METHODS for check in model_of(method).checks.values()]
    assert {check.name.partition(".")[0] for check in checks if check.level != "error"} >= _ON_RESULTS
    assert not {check.name.partition(".")[0] for check in checks if check.level == "error"} & _ON_RESULTS


def test_cold_that_is_copied_onto_the_chillers_electricity_is_named():
    plant = t53e4.example("hotel_six_meters")
    rows = {plant.values[f"meter.{number}.flow"]: f"meter.{number}" for number in range(1, 7)}
    copy = {f"{rows['El.C2']}.{key}": plant.values.get(f"{rows['CD.C1']}.{key}") for key in ("values", "unit", "kind")}
    (found,) = findings(plant.with_values(copy))
    assert found.name == "electricity_repeats_heat.El.C2"
    assert found.where.startswith(rows["El.C2"])


def test_an_electric_heater_may_take_as_much_as_it_gives():
    heat = [1500, 1300, 1000, 600, 300, 100, 100, 100, 300, 900, 1500, 1800]
    plant = house_with("electric heater").with_flows({"H1.HS": heat, "El.H1": heat})
    assert "electricity_repeats_heat.El.H1" not in names(plant)
    assert "electricity_repeats_heat.El.H1" in names(plant.with_values({"heat.H1.type": "heat pump"}))


def test_a_warning_beside_an_error_is_printed_as_a_warning(cli):
    plant = t53e4.example("hotel_six_meters")
    t53e4.save(
        plant.with_values({"meter.1.values": [each / 1000 for each in plant.values["meter.1.values"]]}), "h.toml"
    )
    assert {line.partition(":")[0] for line in cli("run", "h.toml", code=2).stderr.splitlines()} == {"Error", "Warning"}
