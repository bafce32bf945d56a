"""In a per cent cell, a typed 1 is 1 % and a typed 0.03 is 0.03 %."""

import re

import pytest

import t53e4
from engine.core.declarations import Parameter
from engine.methods import METHODS, model_of
from tests.engine.checks.findings import golden, names, new_names
from workbook_builder.input_help import help_of

RATES = [field for method in METHODS for field in model_of(method).inputs.values() if field.is_rate]


def test_a_1_typed_for_biogas_alone_is_named_and_100_per_cent_gives_label_b():
    plant = golden("hotel_chp").with_values({"heat.H1.biogas_share": 0.01})
    assert "rate_tiny.heat.H1.biogas_share" in names(plant)
    assert t53e4.evaluate(plant).label() == "E"
    mended = plant.with_values({"heat.H1.biogas_share": 1})
    assert (t53e4.evaluate(mended).label(), new_names(mended, golden("hotel_chp"))) == ("B", [])


@pytest.mark.parametrize(
    ("key", "meant"),
    [
        ("finance.discount_rate", 0.03),
        ("finance.fuel_price_growth", -0.02),
        ("finance.debt_share", 0.7),
        ("x1.on_costs.design", 0.2),
        ("x1.curves.pv.maintenance", 0.015),
    ],
)
def test_a_fraction_typed_as_per_cent_is_named(office, key, meant):
    assert f"rate_tiny.{key}" in names(office.with_values({key: meant / 100}))
    assert f"rate_tiny.{key}" not in names(office.with_values({key: meant}))
    assert f"rate_tiny.{key}" not in names(office.with_values({key: 0}))


def test_no_published_rate_would_count_as_tiny():
    for method in ("t53", "t48"):
        model = model_of(method)
        standard = {
            field.key: model.named.get(f"standard:{field.key[3:]}")
            for field in RATES
            if field.key in model.inputs and field.key.startswith("x1.")
        }
        published = {key: cell.value for key, cell in standard.items() if isinstance(cell, Parameter)}
        assert len(published) > 10
        found = names(
            t53e4.example("office_solar_absorption" if method == "t53" else "t48_plant_01").with_values(published)
        )
        assert [name for name in found if name.startswith("rate_tiny")] == []


def test_no_help_of_a_rate_speaks_in_fractions():
    assert [field.key for field in RATES if re.search(r"\b(0\.\d+|1)\b(?![.\d]* ?%)", help_of(field))] == []


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("finance.discount_rate", 3, "type 3% in a workbook, or the fraction 0.03 in a project file"),
        ("heat.H1.carnot_efficiency", 0.0045, "type 45% in a workbook, or the fraction 0.45 in a project file"),
        ("finance.debt_share", -0.2, "from 0 % to 100 %"),
    ],
)
def test_a_refused_rate_is_told_in_per_cent_and_as_a_fraction(office, key, typed, words):
    with pytest.raises(t53e4.InputError, match=words):
        office.with_values({key: typed})


def test_rises_typed_as_a_price_index_are_named(office):
    name = "index_holds_rises.finance.fuel_price_index"
    assert names(office.with_values({"finance.fuel_price_index": [0.03] * 20}))[0] == name
    assert name not in names(office.with_values({"finance.fuel_price_index": [1.03**year for year in range(20)]}))
