import re

import pytest

import t53e4
from t53e4.report.assembly import report_content
from t53e4.report.finding import finding
from t53e4.report.plant import Plant
from t53e4.report.ranking import ranking
from t53e4.report.reconciling import reconciling
from t53e4.report.sections.overview import caveats, key_figures, label
from t53e4.studies.diff import side_by_side
from tests.t53e4.report.plants import HOTEL, PLANTS, content_of, texts


def assessed(project):
    return Plant(t53e4.evaluate(project))


@pytest.mark.parametrize("name", PLANTS)
def test_a_report_has_three_sentences_and_no_key_or_gap(name):
    plant, said = PLANTS[name], " ".join(texts(content_of(name)))
    assert len(finding(assessed(plant))) == 3
    keys = {key for key in (*plant.model.inputs, *plant.model.figures["specific"]) if re.search("[._]", key)}
    assert not keys & set(re.findall(r"[\w.+]*[\w+]", said))
    assert not re.search(r"n/a|\bnan\b|[{}]|\bx[12]\b|\bVCC\b", said)


def test_a_plant_that_saves_nothing_is_told_so_and_has_no_label():
    plant = assessed(PLANTS["wasteful"])
    assert re.match(r"The plant saves nothing: it needs \d+\xa0% more", finding(plant)[0])
    assert label(plant).reached is None


def test_a_summer_gets_no_figure_for_a_year_and_none_on_whether_it_pays():
    plant, said = assessed(PLANTS["summer"]), " ".join(texts(content_of("summer")))
    assert finding(plant)[0].startswith("In the months with data") and "cannot be told" in finding(plant)[2]
    assert plant.period == "June to September" and "provisional" in label(plant).caption
    assert not re.search("Cost ratio|Net present value|Yearly cost |CO₂ a year|Payback", said)


@pytest.mark.parametrize(
    ("changes", "ending"),
    [
        ({}, "it does not pay back within 20 years."),
        ({"costs.grant_share": 0.8}, r"it pays back after \d\.\d years."),
        ({"costs.grant_share": 0.7, "finance.discount_rate": 0.15}, "but ends with a loss once interest and .*"),
        ({"costs.grant_share": 1}, "there is no extra investment to earn back."),
        ({"reference.cooling_peak_kw": None}, "the conventional plant is priced too low."),
    ],
)
def test_the_sentence_on_money_follows_the_cash_flow(changes, ending):
    assert re.search(f"{ending}$", finding(assessed(HOTEL.with_values(changes)))[2])


def test_a_small_unit_that_saves_nothing_avoids_no_co2_and_does_not_pay_back():
    plant = assessed(PLANTS["quick"].with_values({"solar.cop": 2}))
    assert finding(plant)[1] == "It avoids no CO₂." and "does not pay back" in finding(plant)[2]
    assert not [tile for tile in key_figures(plant) if "Payback" in tile.title]


def test_estimates_and_open_warnings_are_named_on_the_first_page_and_listed_later():
    assert caveats(assessed(PLANTS["six meters"]))[0].startswith("56\xa0% of the heat and cold delivered is estimated")
    said = list(texts(content_of("six meters")))
    assert "Heat from the collectors to the hot store (Solar heat meter)" in said and "April 2025 to March 2026" in said
    wasteful = assessed(PLANTS["wasteful"])
    warnings = [check.message for check in wasteful.results.checks if check.level == "warning"]
    assert "warnings open" in caveats(wasteful)[0] and warnings and set(warnings) <= set(texts(content_of("wasteful")))


def test_what_was_left_blank_is_listed_as_assumed():
    plant = PLANTS["six meters"].with_values({"cold.C1.cop": None, "metering.gas_kwh_per_m3": None})
    said = list(texts(report_content([plant])))
    for title, value in (
        ("Absorption chiller: efficiency or COP, for the estimates", "0.70"),
        ("Energy in a m³ of gas", "10\xa0kWh/m³"),
    ):
        assert said[said.index(title) + 1 :][:2] == [value, "Assumed by the program"]


def ranked(*projects):
    return ranking(list(map(assessed, projects)), side_by_side(projects))


def test_options_are_ranked_only_as_far_as_they_compare():
    generous = HOTEL.with_values({"name": "With a larger grant", "costs.grant_share": 0.8})
    savings, ratio, worth = ranked(HOTEL, generous)
    assert savings == "The savings are the same for all plants: 15\xa0%."
    assert ratio.startswith("The lowest") and worth.startswith("The highest") and "B (With a larger grant)" in worth
    assert [each.split()[0] for each in ranked(HOTEL, PLANTS["wasteful"])] == ["The", "None", "All"]
    assert (
        ranked(HOTEL, PLANTS["summer"])
        == ranked(HOTEL, PLANTS["t44"])
        == ["These plants cannot be ranked, because their periods or methods differ."]
    )
    assert "net present value" not in " ".join(ranked(HOTEL, PLANTS["dollars"]))


def test_a_gain_by_the_residual_value_alone_is_said_where_the_engine_gives_that_reason():
    for price, is_said in ((0.085, False), (0.11, True), (0.14, False)):
        plant = assessed(HOTEL.with_values({"own.gas.price": price}))
        assert ("residual value" in plant.results.reason("payback.project", "specific")) == is_said
        assert ["only by the residual value" in each for each in reconciling(plant)] == [True] * is_said


@pytest.mark.parametrize(
    ("changes", "causes"),
    [
        ({}, "interest on a loan, the cost ratio covers 25 years and the net present value 20."),
        ({"finance.years": 25}, ": only the cost ratio includes interest on a loan."),
        (
            {"own.gas.price": 0.14, "finance.years": 25, "finance.fixed_cost_per_year": 9000},
            ": only the net present value uses the terms given for the cash flow.",
        ),
        ({"finance.business_model": "supply", "finance.heat_price_per_kwh": 0.9}, "not on the conventional plant."),
    ],
)
def test_a_cost_ratio_against_the_net_present_value_comes_with_its_causes(changes, causes):
    plant = assessed(HOTEL.with_values({"own.gas.price": 0.1} | changes))
    assert (plant.value("CR") > 1) == (plant.value("NPV.project") > 0)
    assert reconciling(plant)[-1].endswith(causes)


def test_the_report_reconciles_its_money_figures_but_not_for_a_part_of_a_year():
    project = HOTEL.with_values({"own.gas.price": 0.1})
    sentences = reconciling(assessed(project))
    assert len(sentences) == 2 and " ".join(sentences) in texts(report_content([project]))
    assert reconciling(assessed(PLANTS["summer"].with_values({"own.gas.price": 0.1}))) == []
