"""Values that count although the form hides them, or shows them as something else."""

import pytest

import t53e4
from tests.workbook_reader.editing import Editor
from tests.workbook_reader.forms import cell_of, plant, right_of, said, written
from workbook_builder.writer import build_workbook


def test_values_under_a_merged_cell_get_a_warning(form, january, read):
    form.merge(january, 3)
    (finding,) = said(read(form)).values()
    assert (finding.level, finding.name, finding.where) == (
        "warning",
        "under_merged_cell",
        cell_of(right_of(january, 1)),
    )


def test_one_number_merged_over_a_quarter_gets_a_warning(form, january, read):
    form.put(right_of(january, 1), None)
    form.put(right_of(january, 2), None)
    form.merge(january, 3)
    assert said(read(form))["merged_over_blanks"].where == cell_of(january)


def test_a_hidden_row_of_numbers_gets_a_warning(form, january, read):
    form.hide_row(january)
    assert [(name, each.where) for name, each in said(read(form)).items()] == [("hidden_flow", cell_of(january))]


@pytest.mark.parametrize("code", ['0.000" MWh"', r"0\ \m\³", "#,##0,", "0%", ";;;", '0.0"%"', "[$€-407] 0"])
def test_a_format_that_names_another_unit_or_scales_gets_a_warning(code, form, january, read):
    cell = form.put(january, form.value(january), number_format=code)
    assert [(name, each.where) for name, each in said(read(form)).items()] == [("misleading_format", cell)]


@pytest.mark.parametrize(
    "code", ['#,##0" kWh"', "0.0 kWh", "0.00E+00", '_(* #,##0_);_(* (#,##0);_(* "-"_)', "[Red]0", "# ?/?"]
)
def test_a_harmless_format_gets_none(code, form, january, read):
    form.put(january, form.value(january), number_format=code)
    assert said(read(form)) == {}


def test_a_per_cent_sign_that_is_only_text_gets_a_warning(release, read):
    form = Editor(written(release, "t53"))
    cell = form.put(form.place("input:finance.electricity_price_growth"), 0.5, number_format='0.0"%"')
    finding = said(read(form))["misleading_format"]
    assert finding.where == cell
    assert "50 %" in finding.message


def test_money_is_in_the_plants_currency_whatever_sheet_names_it(read):
    form = Editor(written("today", "t53"))
    form.put(form.place("input:costs.currency"), "aud")
    form.put(form.place("input:costs.exchange_rate"), 1.6)
    key, price = next((key, field) for key, field in plant("t53").model.inputs.items() if field.unit == "€/kWh")
    place = form.place(price.full_key)
    form.put(place, "0.3 AUD/kWh")
    assert read(form).values[key] == 0.3
    form.put(place, 0.3, number_format="[$$-C09]0.00")
    assert "misleading_format" not in said(read(form))
    form.put(place, 0.3, number_format="[$€-407]0.00")
    assert "misleading_format" in said(read(form))


def test_a_meters_numbers_are_in_the_unit_picked_beside_them(read):
    hotel = t53e4.example("hotel_six_meters")
    form = Editor(build_workbook(hotel))
    gas = next(key.removesuffix(".unit") for key, value in hotel.values.items() if value == "m3 gas")
    first, second, third = (form.place(f"input:{gas}.values", month) for month in (1, 2, 3))
    form.put(first, form.value(first), number_format='0" m³"')
    form.put(second, f"{form.value(second)} m3")
    in_kwh = form.put(third, form.value(third), number_format='0" kWh"')
    form.hide_row(first)
    project = read(form)
    assert project == hotel
    assert said(project).keys() == {"misleading_format", "number_as_text", "hidden_flow"}
    assert said(project)["misleading_format"].where == in_kwh
