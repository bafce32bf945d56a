import numpy as np
import pytest

import t53e4
from tests.support import GOLDEN, OFFICE
from tests.workbook_builder.lint import faults
from workbook_reader.opening import open_book

FIGURES = ["f_sav.sys", "PER_NRE.C", "CR", "NPV.project", "IRR.project", "payback.project"]


@pytest.mark.parametrize("name", ["hotel_chp", "school_pellets", "clinic_reversible", "campus_absorption"])
def test_a_variant_equals_the_same_plant_run_alone(name):
    plant, rng = (
        t53e4.load(GOLDEN / "plants" / f"{name}.toml").with_values({"location": "x1", "x1.air_temperature_c": 12}),
        np.random.default_rng(1),
    )
    flows = {
        code: np.array(plant.values[code], dtype=float) for code in plant.model.flows if any(plant.values.get(code, ()))
    }
    factors = {code: rng.uniform(0.995, 1.005, 4) for code in flows}
    others = {
        "gas.price": rng.uniform(0.02, 0.2, 4),
        "economics.discount_rate": [0.02, 0.03, 0.05, 0.02],
        "heat.H1.capacity_kw": [20, 90, 260, 800],
    }
    frame = t53e4.variants(plant, {code: np.nansum(flows[code]) * factors[code] for code in flows} | others, FIGURES)
    for index, row in frame.iterrows():
        scaled = {
            code: tuple(None if np.isnan(each) else each for each in flows[code] * factors[code][index])
            for code in flows
        }
        own = {key if key.startswith("heat") else f"x1.{key}": values[index] for key, values in others.items()}
        alone = t53e4.evaluate(plant.with_values(scaled | own)).specific
        expected = [np.nan if alone[key] is None else alone[key] for key in FIGURES]
        np.testing.assert_allclose(row[FIGURES].to_numpy(float), expected, rtol=1e-10)


def test_a_total_that_repeats_its_parts_does_not_hold_them(office):
    checked = office.with_flows({"WD.System": [900] * 12})
    assert t53e4.variants(checked, {"HS.WD": [9000]}, ["WD.System"])["WD.System"][0] == pytest.approx(9000)


def test_the_default_tornado_covers_investment_prices_rates_efficiencies_and_factors(office):
    frame = t53e4.sensitivity(office, scope="standard")
    assert {
        "economics.investment_level",
        "gas.price",
        "economics.discount_rate",
        "gas_boiler.nominal",
        "gas.factor",
    } <= set(frame["input"])
    ratios = frame[frame["figure"] == "CR"].set_index("input")
    assert list(ratios["swing"]) == sorted(ratios["swing"], reverse=True)
    standard = t53e4.evaluate(office).standard
    capital = sum(standard[f"C_an.{part}.SHC"] for part in ("invest", "re", "main"))
    assert ratios.loc["economics.investment_level", "high"] == pytest.approx(
        standard["CR"] + 0.2 * capital / standard["C_an.tot.REF"]
    )


def test_at_the_break_even_price_the_plant_costs_the_same(office):
    plant = office.with_values({"location": "x1", "x1.water.price": 2.5})
    price = t53e4.break_even(plant, "gas.price")["value"][0]
    assert t53e4.evaluate(plant.with_values({"x1.gas.price": price})).specific["CR"] == pytest.approx(1, abs=1e-9)
    row = t53e4.break_even(plant, "water.price").iloc[0]
    assert row["value"] is None
    assert "does not reach 1" in row["reason"]


def test_a_sweep_over_two_inputs(office):
    frame = t53e4.sweep(office, ["gas.price=0.04:0.08:3", "investment=-50%:+0%:2"], ["C_inv.SHC"])
    assert list(frame["gas.price"]) == pytest.approx([0.04, 0.04, 0.06, 0.06, 0.08, 0.08])
    assert list(frame["C_inv.SHC"]) == pytest.approx([214601.7 / 2, 214601.7] * 3)


def test_the_command_writes_charts_and_says_that_sizes_simulate_nothing(cli, tmp_path):
    options = [
        "--vary",
        "solar.area_m2",
        "--sweep",
        "gas.price=0.03:0.1",
        "--break-even",
        "gas.price",
        "-o",
        "study.xlsx",
    ]
    found = cli("sensitivity", OFFICE, *options, "--json").json
    assert "does not simulate" in found["notes"][0]
    assert "does not simulate" in cli("sensitivity", OFFICE, *options).stdout
    assert {"Tornado CR", "Sweep CR"} <= set(open_book(tmp_path / "study.xlsx").sheet_names)
    assert faults((tmp_path / "study.xlsx").read_bytes()) == []


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        ("gas.prize", '"gas.price"'),
        ("gas.price=1", "LOW:HIGH"),
        ("gas.price=-1:1", "out of range"),
        ("gas.price=80%:120%", "sign"),
        ("PV.sys", "nothing to vary"),
        ("location", "Only numbers"),
    ],
)
def test_a_bad_range_is_explained(spec, words, cli):
    assert words in cli("sensitivity", OFFICE, "--vary", spec, code=2).stderr


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (lambda plant: t53e4.sweep(plant, "economics.inflation=-1%:3%"), "percentage points"),
        (lambda plant: t53e4.risk(plant, 9, vary="economics.discount_rate=normal:3%:1%"), "percentage points"),
        (lambda plant: t53e4.break_even(plant, "x1.gas.price=0:1"), "Vary gas.price"),
        (lambda plant: t53e4.variants(plant, {"Italy.gas.price": [0.1]}), "Vary gas.price"),
        (lambda plant: t53e4.break_even(plant, "gas.price", "CR=nan"), "no target"),
        (lambda plant: t53e4.sensitivity(plant, {"gas.price": (0.03, 0.1)}), "list of texts"),
        (lambda plant: t53e4.variants(plant, {"gas.price": ["+20%"]}), "numbers"),
        (lambda plant: t53e4.risk(plant, 5, chunk=-1), "whole numbers"),
        (lambda plant: t53e4.risk(plant, 1e3), "whole numbers"),
    ],
)
def test_a_study_that_would_mislead_is_refused(study, words, office):
    with pytest.raises(t53e4.InputError, match=words):
        study(office)


def test_the_default_tornado_moves_a_specific_boiler():
    tornado = t53e4.sensitivity(t53e4.example("t48_plant_09"), figures="f_sav.sys")
    assert {"specific_boiler.efficiency", "specific_boiler.factor"} <= set(tornado["input"])


def test_a_report_replaces_an_earlier_one_but_no_plant(cli, office_book, tmp_path):
    cli("new", "office.toml", "--example", "office_solar_absorption")
    (tmp_path / "client.xlsx").write_bytes(office_book)
    for _ in range(2):
        cli("sensitivity", "office.toml", "--vary", "gas.price", "-o", "report.xlsx")
    assert "holds a plant" in cli("sensitivity", "office.toml", "-o", "client.xlsx", code=2).stderr
    assert (tmp_path / "client.xlsx").read_bytes() == office_book
