"""Every number that a report prints is one of the engine's, rounded to the digits that are printed."""

import re
from functools import cache

import pytest
from pytest import approx

import t53e4
from engine.common.currency import unit_of
from engine.core.evaluation import Evaluation
from engine.languages import language_of
from t53e4.report.amounts import amount, as_given, savings_amount
from t53e4.report.content import Columns, Picture, Sankey, Scatter, Table, Tiles
from t53e4.studies.tornado import inputs_that_matter
from tests.t53e4.report.plants import PLANTS, content_of, texts
from workbook_builder.views.costs import cost_charts
from workbook_builder.views.energy_flows import energy_flows

ENGLISH = language_of("en")
NUMBER = re.compile(r"(?<![\w.])([−+]?\d[\d,]*(?:\.\d+)?)(?:\xa0([^\s;,.)]+)| (years))?(?![\w])")
# Numbers that are no figures of the plant: dates, names, section numbers, and the fixed parts of sentences.
NO_FIGURES = re.compile(
    r"^\d+\u2002|\d+ [A-Z][a-z]+ \d{4}|\b20[12]\d(/16)?\b(?![,\xa0])|Task \d\d|t53e4 [\d.]+\d|SHA-256|[0-9a-f]{64}"
    r"|further 10 %|off by 20 %|^[−+]20\xa0%$|below 1|Above 0|does 1 kWh|of 3$|2015,"
)
SHOWN_AS = {"fraction": ("%", 100), "a": ("", 1), "-": ("", 1), "count": ("", 1)}


@cache
def engine_figures(name):
    """Each value with the unit in which a report may show it."""
    plant = PLANTS[name]
    results, model, evaluation = t53e4.evaluate(plant), plant.model, Evaluation(plant.values)
    found = [(value, results.unit(key, "specific")) for key, value in results.specific.items()]
    found += [(-results.specific.get("f_sav.sys", 0), "fraction")]  # "8 % more"
    found += [(results.standard.get(key), "fraction") for key in ("f_sav.sys", "f_sav.res")]
    for key, used in results.values_used.items():
        found.append((used.value, "fraction" if key.endswith(".efficiency") else used.unit))
    found += [(value, model.inputs[key].unit) for key, value in results.estimates["amounts"].items()]
    for key, value in plant.values.items():
        total = (sum(filter(None, value[:12])) or value[-1]) if isinstance(value, tuple) else value
        found.append((total, unit_of(model.inputs[key], plant.values)))
    metered = [value for key, value in plant.values.items() if key.endswith(".flow")]
    worked_out = [*metered, "used.finance.years", "used.finance.loan_rate", "loan_years", "specific:tariff.PV"]
    worked_out += [f"specific:{key.removeprefix('factors.')}" for key in model.inputs if key.startswith("factors.")]
    found += [(evaluation.single(model.named[key]), model.named[key].unit) for key in worked_out if key in model.named]
    if "CR" in results.specific:
        yearly = next(chart for chart in cost_charts(model) if chart.unit == "€/a")
        unit = results.unit("C_inv.SHC", "specific")
        found += [(evaluation.single(point), unit) for series in yearly.series for point in series.points]
    for bar in inputs_that_matter(plant, "savings.lifetime" if name == "quick" else ""):
        for end in ("low", "high"):
            unit = (
                bar["unit"].replace("€", results.unit(bar["figure"], "specific")) if name == "dollars" else bar["unit"]
            )
            found += [(bar[end], results.unit(bar["figure"], "specific")), (bar[f"{end}_input"], unit)]
    parts, streams = energy_flows(plant, cold_as_heat=False)
    for key in (part.key for part in parts):
        given = [each for each in streams if each.source == key]
        found += [
            (sum(each.kwh for each in given if each.carrier == carrier), "kWh")
            for carrier in {each.carrier for each in given}
        ]
        found.append((sum(each.kwh for each in streams if each.target == key), "kWh"))
    shown = []
    for value, unit in found:
        if isinstance(value, float):
            unit, scale = SHOWN_AS.get(unit, (unit.replace("(kW a)", "kW").removesuffix("/a").split(" ")[0], 1))
            shown += [(value * scale, unit), *([(value / 1000, "t")] if unit == "kg" else [])]
    return shown


def not_from_the_engine(said, names):
    """The numbers of these texts that round from no figure with their unit."""
    figures = [each for name in names for each in engine_figures(name)]
    typed = [value for name in names for key, value in PLANTS[name].values.items() if key in ("name", "description")]
    quoted = [
        re.sub(r" \(\w+\.\w+\)", "", check.message) for name in names for check in t53e4.evaluate(PLANTS[name]).checks
    ]
    strangers, count = [], 0
    for text in said:
        for words in (*typed, *quoted):
            text = text.replace(words, "")
        for number, unit, _ in NUMBER.findall(NO_FIGURES.sub("", text)):
            digits = number.replace(",", "").replace("−", "-")
            whole, _, decimals = digits.partition(".")
            zeros = min(
                len(whole) - len(whole.rstrip("0")),
                2 if unit in ("€", "AUD") and abs(int(whole)) < 1e5 else max(len(whole.lstrip("-")) - 3, 0),
            )
            step = 10.0 ** -len(decimals) if decimals else 100 if whole == "0" and unit == "€" else 10**zeros
            count += 1
            if not any(abs(value - float(digits)) <= step * 0.5001 for value, of in figures if of == unit):
                strangers.append(f"{number} {unit} in: {text}")
    assert count
    return strangers


@pytest.mark.parametrize("name", PLANTS)
def test_every_figure_of_a_report_is_in_the_engines_results(name):
    assert not_from_the_engine(texts(content_of(name)), [name]) == []


def test_every_figure_of_a_comparison_is_in_the_engines_results():
    names = ("hotel", "wasteful")
    assert not_from_the_engine(texts(content_of(*names)), names) == []


def test_a_figure_that_is_off_in_its_last_digit_is_found_out():
    said = " ".join(texts(content_of("hotel").blocks[:5]))
    assert not_from_the_engine([said], ["hotel"]) == []
    results = t53e4.evaluate(PLANTS["hotel"])
    cost = round(results.value("C_an.tot.SHC", "specific"), -2)
    assert len(not_from_the_engine([said.replace(f"{cost:,.0f}", f"{cost + 100:,.0f}")], ["hotel"])) == 1


def test_each_figure_stands_under_its_own_title():
    figures, blocks = t53e4.evaluate(PLANTS["hotel"]).specific, content_of("hotel").blocks
    tiles = {tile.title: tile.value for block in blocks if isinstance(block, Tiles) for tile in block.tiles}
    assert tiles["Primary energy savings"] == "15\xa0%"  # the example's worked figure is 15.0 %
    assert tiles["Net present value"] == f"{round(figures['NPV.project'], -2):,.0f}\xa0€".replace("-", "−")
    rows = {row.cells[0]: row.cells[1:] for block in blocks if isinstance(block, Table) for row in block.rows}
    assert rows["Of that, bought new"][0] == "168,000\xa0€" and rows["Grant"][0] == "50,400\xa0€"
    assert rows["Yearly cost"] == tuple(
        f"{round(figures[f'C_an.tot.{each}'], -2):,.0f}\xa0€" for each in ("SHC", "REF")
    )
    assert rows["Electricity: price"] == ("0.21\xa0€/kWh", "Given for this plant")
    assert rows["Discount rate"] == ("2\xa0%", "The method's standard, 2015/16")
    assert not [title for title in rows if title.startswith(("Pellets", "Oil", "PV"))]


def charts(kind, *names):
    return [
        each.chart for each in content_of(*names).blocks if isinstance(each, Picture) and isinstance(each.chart, kind)
    ]


def test_the_charts_hold_the_engines_series_in_the_order_of_the_period():
    results = t53e4.evaluate(PLANTS["six meters"])
    delivered, primary, cash = charts(Columns, "six meters")
    assert (delivered.categories[0], delivered.categories[-1]) == ("Apr", "Mar")
    for series, key in zip(
        (*delivered.series, *primary.series),
        ("HD.System", "WD.System", "CD.System", "PE_NRE.sys", "PE_NRE.REF"),
        strict=True,
    ):
        months = results.monthly["specific"][key]
        assert series.values == approx(months[3:] + months[:3])
    assert cash.series[0].values[-1] == approx(sum(results.cash_flow["specific"]["project"]))
    assert cash.line.values[-1] == approx(results.specific["NPV.project"])


def test_the_sankey_diagram_delivers_the_plants_loads():
    [diagram] = charts(Sankey, "hotel")
    delivered = {key: sum(each.kwh for each in diagram.streams if each.target == key) for key in ("HD", "WD", "CD")}
    assert delivered == approx({"HD": 86_000, "WD": 162_820, "CD": 178_200})  # the sums of the example's rows


def test_a_plant_that_gives_only_its_totals_has_no_sankey_diagram():
    assert charts(Sankey, "t48") == [] and len(charts(Sankey, "t44")) == 1


def test_a_comparison_sets_its_plants_among_the_ten_published_ones():
    [chart] = charts(Scatter, "hotel", "wasteful")
    assert [each.name for each in chart.plants] == ["A", "B"] and chart.plants[1].savings < 0
    assert len(chart.published) == 10 and chart.published[0][1:] == approx((91, 0.91))  # Figure 18, plant 1
    assert "2015" in chart.legend[1]


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        *((386_053.3, "kWh", "386,000 kWh"), (521.97, "kWh", "522 kWh"), (-123_890.5, "€", "−124,000 €")),
        *((87_993.6, "kg", "88.0 t"), (660.2, "kg", "660 kg"), (0.11234, "€/kWh", "0.112 €/kWh"), (-0.2, "€", "0 €")),
        *((0.152, "fraction", "15 %"), (0.003, "fraction", "0.3 %"), (3.479, "-", "3.48"), (7.377, "a", "7.4")),
    ],
)
def test_a_result_has_no_more_than_three_digits(value, unit, shown):
    assert amount(ENGLISH, value, unit).replace("\xa0", " ") == shown


def test_savings_are_never_rounded_up_into_the_next_class():
    assert [savings_amount(ENGLISH, each) for each in (0.1996, 0.2, 0.204)] == ["19.9\xa0%", "20\xa0%", "20\xa0%"]


def test_an_input_keeps_the_digits_that_were_typed():
    shown = [
        as_given(ENGLISH, *each) for each in ((0.1, "€/kWh"), (0.03225, "€/kWh"), (0.023, "fraction"), (70, "€/a"))
    ]
    assert shown == ["0.10\xa0€/kWh", "0.03225\xa0€/kWh", "2.3\xa0%", "70\xa0€ a year"]


@pytest.mark.parametrize(("backup", "from_heat_pump"), [(0, 8000), (500, 7500)])
def test_a_heat_pump_without_a_heat_meter_gives_what_the_loads_need(backup, from_heat_pump):
    flows = {"Q.SH": 6000, "Q.DHW": 2000, "El.HP": 2300, "El.BU": backup}
    streams = energy_flows(t53e4.Project(method="t44").with_values(flows))[1]
    energy = {(each.source, each.target): each.kwh for each in streams}
    assert (energy["HP", "store"], energy["HP.ambient", "HP"]) == (from_heat_pump, from_heat_pump - 2300)
    assert all(each.carrier != "loss" for each in streams)
