"""Own values on top of any location, and the notes on what falls back."""

import pytest

import t53e4
from tests.engine.model_worked.plants import GAS, PEAKS, Plant, findings_named, heat, months, near

HOUSE = GAS | PEAKS | {"H1.HD": months(1000), "El.H1": months(20)}


def test_one_own_price_leaves_all_else_of_the_country(office):
    in_australia = office.with_values({"location": "Australia"})
    plain, own = (t53e4.evaluate(in_australia.with_values({"own.gas.price": price})) for price in (None, 0.112))
    assert own.specific["f_sav.sys"] == plain.specific["f_sav.sys"] != plain.standard["f_sav.sys"]
    assert own.specific["C_an.el.SHC"] == plain.specific["C_an.el.SHC"]
    assert own.values_used["gas.price"].value == 2 * plain.values_used["gas.price"].value


def test_own_takes_every_key_of_x1():
    for method in ("t53", "t48"):
        inputs = t53e4.Project(method).model.inputs
        assert [key for key in inputs if key.startswith("x1.") and f"own{key[2:]}" not in inputs] == []


@pytest.mark.parametrize(
    ("typed", "origin", "value"),
    [
        ({}, "standard", 0.05),
        ({"location": "Italy"}, "location", 0.087),
        ({"location": "x2", "x2.gas.price": 0.07, "x1.gas.price": 0.08}, "typed", 0.07),
        ({"location": "x2", "x2.gas.price": 0.07, "own.gas.price": 0.09}, "typed", 0.09),
        ({"own.gas.price": 0.09, "own.gas.price_source": "Bill of May"}, "source", 0.09),
        ({"own.gas.price": 0.09, "own.gas.price_source": "A table", "own.gas.price_published": 0.1}, "typed", 0.09),
    ],
)
def test_an_own_value_goes_before_the_locations(typed, origin, value):
    used = Plant(HOUSE, typed).results.values_used["gas.price"]
    assert (used.origin, used.value) == (origin, value)


@pytest.mark.parametrize(
    ("typed", "january", "february", "year"),
    [
        ({"own.electricity.factor": 0.5}, 0.5, 0.5, 0.5),
        ({"own.electricity.primary_per_final": 1.8}, 1 / 1.8, 1 / 1.8, 1 / 1.8),
        ({"own.electricity.factor": months(0.5, jan=0.62)}, 0.62, 0.5, 0.51),
        ({"own.electricity.factor": months(None, jan=0.7)}, 0.7, 0.46, 0.48),
        ({"location": "x1", "x1.electricity.factor": months(0.3, jan=0.9), "own.electricity.factor": 0.5}, *[0.5] * 3),
    ],
)
def test_an_own_factor_by_year_by_month_or_the_usual_way_round(typed, january, february, year):
    plant = Plant(HOUSE, {"location": "Italy"}, typed)
    by_month = [plant.month("electricity.factor", month, "specific") for month in ("jan", "feb")]
    assert [*by_month, plant.specific("electricity.factor")] == near([january, february, year])
    assert plant["electricity.factor"] == 0.4


def test_an_own_co2_factor_also_replaces_frances_for_cooling(office):
    emitted = [
        t53e4.evaluate(office.with_values({"location": "France", "own.electricity.co2": 0.1} | more)).specific[
            "CO2.REF"
        ]
        for more in ({}, {"own.electricity.co2_cooling": 0.1})
    ]
    assert emitted[0] == near(emitted[1])


def test_an_own_air_temperature_goes_on_top_of_the_countrys():
    plant = Plant(HOUSE, {"location": "Italy", "own.air_temperature_c": months(None, jan=-3)})
    assert [plant.month("air_temperature", month) for month in ("jan", "feb")] == [-3, 9.5]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ({"own.electricity.factor": 1.8}, "own_value_too_high"),
        ({"own.electricity.primary_per_final": 0.4}, "own_value_too_low"),
        ({"own.gas.primary_per_final": 0.9}, "own_value_too_low"),
        ({"own.gas.price": 8.5}, "own_value_too_high"),
        ({"own.electricity.factor": 0.4, "own.electricity.primary_per_final": 1.8}, "factor_typed_twice"),
        ({"own.electricity.co2": months(None, jan=0.3)}, "own_months_blank"),
        ({"own.electricity.factor": 0.4, "own.electricity.primary_per_final": 2.5}, None),
    ],
)
def test_a_slip_in_an_own_value_has_its_warning(typed, name):
    assert findings_named(Plant(HOUSE, typed).results, "warning") == ({name} if name else set())


@pytest.mark.parametrize(
    ("kind", "key"), [("condensing boiler", "condensing.efficiency"), ("oil boiler", "oil.factor")]
)
def test_a_standard_value_among_a_countrys_is_named_while_the_plant_uses_it(kind, key):
    def is_named(*parts):
        names = [each.name for each in Plant(HOUSE, {"location": "Germany"}, *parts).results.checks]
        return f"location_fallback.{key}.location" in names

    assert is_named(heat(kind))
    assert is_named({"reference.heat": kind})
    assert not is_named()
    assert not is_named(heat(kind), {f"own.{key}": 0.95})
