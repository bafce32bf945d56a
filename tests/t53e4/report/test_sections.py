"""What stands once, what is retold for the owner, and the loan."""

import re

import pytest

import t53e4
from t53e4.report.assembly import report_content
from t53e4.report.content import Heading, Picture, Sankey, Table
from t53e4.report.plant import Plant
from t53e4.report.sections.costs import costs
from t53e4.report.sections.loan import loan
from t53e4.report.sections.measured import measured_and_estimated
from t53e4.report.sections.open_warnings import open_warnings
from tests.engine.checks.findings import house_with
from tests.t53e4.report.plants import HOTEL, PLANTS, content_of, texts

METERED = PLANTS["six meters"]


def said(section, project):
    return [text.replace("\xa0", " ") for text in texts(list(section(Plant(t53e4.evaluate(project)))))]


def test_the_pumps_meter_stands_as_measured_and_its_shares_are_no_further_energy():
    rows = said(measured_and_estimated, METERED)
    assert rows[rows.index("Electricity for all plant room pumps and fans (Plant room pumps)") + 1] == "11,900 kWh"
    assert not [each for each in rows if "solar pump" in each] and "split inside the plant is estimated" in rows[-1]


def test_a_metered_total_that_is_only_given_its_route_stands_once():
    plant = METERED.with_values({"meter.1.flow": "SC.System", "meter.3.flow": "WD.System"})
    assert {"SC.HS", "HS.WD"} <= set(t53e4.evaluate(plant).estimates["flows"])
    rows = said(measured_and_estimated, plant)
    assert rows.count("119,000 kWh") == rows.count("163,000 kWh") == 1


def test_the_one_meter_of_a_reversible_machine_stands_as_it_was_read():
    plant = t53e4.Project(method="t53").with_values(
        {"heat.H1.capacity_kw": 9, "metering.estimate": True}
        | {"services.space_heating": True, "services.hot_water": False, "services.cooling": True}
        | {"cold.C1.type": t53e4.scheme("reversible").values["cold.C1.type"], "cold.C1.capacity_kw": 7}
        | {"heat.H1.type": t53e4.scheme("reversible").values["heat.H1.type"]}
        | {"meter.1.flow": "El.H1", "meter.1.unit": "kWh", "meter.1.values": [None, *[300] * 12]}
        | {"HD.System": 9000, "CD.System": 3000}
    )
    assert "El.C1" in t53e4.evaluate(plant).estimates["flows"]
    rows = said(measured_and_estimated, plant)
    assert [rows[at + 1] for at, each in enumerate(rows) if each.startswith("Electricity for")] == ["3,600 kWh"]


def test_common_warnings_are_retold_without_their_remedy():
    plant = METERED.with_values({"costs.item.1.amount": 400_000, "costs.item.1.name": "{All} of it"})
    assert said(open_warnings, plant) == [
        "Open warnings",
        "No lifetime was given for “{All} of it”, so no replacement is counted, and the costs may be too low.",
        "No upkeep was given for what is bought, so none is counted, and the costs may be too low.",
    ]


def test_other_warnings_are_quoted_by_what_they_concern_and_may_change():
    plant = METERED.with_values({"costs.grant": 30, "reference.chiller_spf": 9})
    message = {each.name.partition(".")[0]: each.message for each in t53e4.evaluate(plant).checks}
    rows = said(open_warnings, plant)
    start = rows.index("These may change any figure")
    assert rows[start - 1] == "Note for whoever supplied the data"
    assert rows[start + 1 : start + 3] == ["Reference chiller SPF", message["reference_unusual"]]
    assert rows[-3].startswith("These may change the cost figures") and rows[-2:] == ["Grant", message["grant_tiny"]]


def test_a_typed_loan_is_given_with_its_instalment_and_cover():
    # 70 % of 117,600 € is 82,320 €, at 10,661 € a year, of which the first year brings 4,093 €.
    assert said(loan, PLANTS["loan"])[1].startswith(
        "The loan is 82,300 €, at 5 % over 10 years. Interest and repayment come to 10,700 € a year. "
        "In its weakest year, the plant saves or earns only 0.38 times the instalment"
    )
    rows = list(texts(content_of("loan")))
    assert rows[rows.index("Debt share") + 2] == "Given for this plant"
    assert rows[rows.index("Interest on the loan") + 2] == "Assumed by the program"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"finance.debt_share": 0.1}, "pays this in every year"),
        ({"finance.fixed_cost_per_year": 9000}, "nothing towards"),
    ],
)
def test_the_sentence_on_the_cover_follows_it(changes, words):
    assert words in said(loan, PLANTS["loan"].with_values(changes))[1]


def test_a_loan_that_is_only_assumed_or_is_nothing_is_not_given():
    assumed = HOTEL.with_values({"finance.years": 20})
    assert said(loan, assumed) == said(loan, HOTEL.with_values({"finance.debt_share": 0})) == []
    assert said(open_warnings, assumed) == said(open_warnings, HOTEL)
    assert "loan" not in " ".join(said(open_warnings, assumed))


def test_the_costs_name_an_oil_boilers_published_upkeep():
    assert "12 %" in " ".join(said(costs, house_with("oil boiler")))
    assert "12 %" not in " ".join(said(costs, house_with("natural gas boiler")))


def test_options_that_differ_only_in_money_share_the_pages_on_plant_and_energy():
    other = HOTEL.with_values({"name": "No grant", "costs.grant_share": None, "own.gas.price": 0.11})
    report = report_content([HOTEL, other])
    headings = [each.text for each in report.blocks if isinstance(each, Heading)]
    assert [headings.count(each) for each in ("The plant", "Energy", "Costs", "The finding")] == [1, 1, 2, 2]
    assert "as for plant A, and stand there: The plant; Energy; Measured and estimated." in " ".join(texts(report))
    assumed = [each for each in report.blocks if isinstance(each, Table) and "Assumption" in each.headings][1]
    assert [row.cells[:2] for row in assumed.rows if row.style == "plain"] == [
        ("Natural gas: price", "0.11\xa0€/kWh"),
        ("Grant, as a share", "does not apply"),
    ]


def test_options_with_other_energy_figures_keep_their_own_pages():
    report = content_of("hotel", "wasteful")
    assert sum(isinstance(each, Picture) and isinstance(each.chart, Sankey) for each in report.blocks) == 2
    assert not re.search("same as for plant", " ".join(texts(report)))
