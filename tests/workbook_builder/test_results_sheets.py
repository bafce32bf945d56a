import io
import re
import zipfile
from functools import cache
from itertools import combinations

import pytest

import t53e4
from engine.core.evaluation import Evaluation
from engine.core.expressions import as_expr
from engine.core.model import Symbols
from engine.t53.estimates.electricity import PUMP_RULE
from engine.t53.estimates.heat import ROUTED
from engine.t53.inputs.flows import ORDER, PARTS, REFERENCE_LOADS
from tests.support import GOLDEN, random_split_plant, saved_as
from workbook_builder.assembly import layout_of
from workbook_builder.flow_picture import BOX_HEIGHT, BOX_WIDTH, WIDTH
from workbook_builder.sheets.live_checks import State
from workbook_builder.stored_values import values_of
from workbook_builder.views.energy_flows import energy_flows
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content

EXAMPLES = ["hotel_six_meters", "house_pv_heat_pump", "t48_plant_07", "t38_chiller", "t44_teaching_example"]
PLANTS = [*EXAMPLES, *sorted(path.stem for path in (GOLDEN / "plants").glob("*.toml"))]


@cache
def plant(name):
    path = GOLDEN / "plants" / f"{name}.toml"
    return t53e4.load(path) if path.exists() else t53e4.example(name)


class Shown:
    """What the cells of a plant's workbook show, without writing it."""

    def __init__(self, project):
        self.layout, self.evaluation = layout_of(project.method), Evaluation(project.values)
        self.sheets = {sheet.name: sheet for sheet in self.layout.sheets}
        self.by_key = {named.key: named for named in self.layout.places}

    def __getitem__(self, key):
        return values_of(self.by_key[key], self.evaluation)[-1]

    def cells(self, sheet, row, column, _=None, last=None):
        contents = (self.sheets[sheet].cells[row, at].content for at in range(column, (last or column) + 1))
        return [values_of(each, self.evaluation)[-1] for each in contents]

    def sections(self):
        """The Summary's list: by heading, then by label, the standard and specific value, the unit and the note."""
        found, number = {}, 1
        while f"summary.row.{number}.0" in self.by_key and (label := self[f"summary.row.{number}.0"]):
            if self[f"summary.row.{number}.look"] == -1:
                rows = found[label] = {}
            else:
                rows[label] = [self[f"summary.row.{number}.{column}"] for column in range(2, 6)]
            number += 1
        return found

    def chart(self, title):
        return next(chart for chart in self.layout.view.charts if chart.title == title)

    def legend(self, title):
        value = self.evaluation.single
        return [value(as_expr(each.name)) for each in self.chart(title).series if value(each.present)]


def test_summary_shows_each_key_before_its_standard_and_specific_value(office, office_book):
    cells, results = open_content(office_book, "").sheet("Summary").cells, t53e4.evaluate(office)
    for key in (*office.model.headline, "PER_NRE.C"):
        row, column = next(at for at, cell in cells.items() if cell.value == key)
        values = [cells[row, column + 1].value, cells[row, column + 2].value]
        assert values == [results.standard[key], results.specific[key]]
    assert cells[4, 1].value == "OK: all checks pass."
    assert [cells[7, column].value for column in (1, 3, 4)] == ["Label", "E", "E"]


def test_the_answer_and_the_first_findings_fit_a_laptops_screen():
    layout = layout_of("t53")
    sheet = next(sheet for sheet in layout.sheets if sheet.name == "Summary")
    last = next(place.row for named, place in layout.places.items() if named.key == "summary.finding.2")
    assert sum(sheet.heights[row] for row in range(last + 1)) / 0.75 < 580  # pixels that LibreOffice leaves of 768


def test_each_sentence_follows_the_result():
    hotel = plant("hotel_six_meters")
    shown = Shown(hotel)
    assert "much less" in shown["summary.sentence.f_sav.sys"]
    assert shown["summary.standard.CR"] > 1
    assert "no cheaper" in shown["summary.sentence.CR"]
    assert shown["summary.standard.payback.simple"] == "none"
    assert "does not earn" in shown["summary.sentence.payback.simple"]

    house = Shown(plant("house_pv_heat_pump"))
    assert house["summary.specific.CR"] < 1 < house["summary.standard.CR"]
    assert "only one of the two" in house["summary.sentence.CR"]


def test_a_plant_that_saves_nothing_or_has_part_of_a_year_is_told_so():
    boiler = {"heat.H1.type": "natural gas boiler", "heat.H1.capacity_kw": 20, "reference.heat_peak_kw": 20}
    wasteful = Shown(t53e4.Project().with_values(boiler | {"H1.HD": [1000] * 12, "EC.H1": [1700] * 12}))
    assert wasteful["summary.standard.f_sav.sys"] < 0
    assert "saves nothing" in wasteful["summary.sentence.f_sav.sys"]
    assert wasteful["summary.standard.label.sys"] == "no class"

    winter = Shown(t53e4.Project().with_values(boiler | {"H1.HD": [1000] * 3 + [None] * 9}))
    assert winter.sections()["Period"]["Months that the data cover"][1] == 3
    for key in ("label.sys", "CR", "payback.simple"):
        assert "part" in winter[f"summary.sentence.{key}"]


def test_under_an_error_summary_shows_the_finding_and_no_figure():
    shown = Shown(plant("house_pv_heat_pump").with_values({"SC.HS": 500}))
    assert shown["summary.finding.1"]
    assert shown.sections() == {}
    printed = [
        value
        for (row, column), cell in shown.sheets["Summary"].cells.items()
        if column < 6 and not isinstance(cell.content, str)
        for value in shown.cells("Summary", row, column)
    ]
    assert all(isinstance(value, str) for value in printed)
    assert shown["summary.standard.label.sys"] == "withheld"
    assert shown["summary.estimates"] == shown["summary.sentence.CR"] == ""


def test_summary_keeps_measured_and_estimated_apart_and_leaves_out_what_does_not_apply():
    shown = Shown(plant("hotel_six_meters"))
    sections = shown.sections()
    measured, estimated = sections["Measured or typed, in the year"], sections["Estimated, in the year"]
    assert len(measured) == 6
    assert measured["Heat from the collectors to the hot store"][1] == 118500
    assert not measured.keys() & estimated.keys()
    assert all(rule for *_, rule in estimated.values())
    assert f"{shown['estimated.share_of_useful'] * 100:.0f} %" in shown["summary.estimates"]
    assert sections["Period"]["First month"][1] == "2025-04"
    assert "Building measure" not in sections
    assert not [label for rows in sections.values() for label in rows if re.search("PV|Battery|Pellets|Equity", label)]


@pytest.mark.parametrize("name", ["hotel_six_meters", "house_pv_heat_pump"])
def test_summary_lists_a_known_total_and_not_its_parts(name):
    project = plant(name)
    rules = t53e4.evaluate(project).estimates["flows"].values()
    estimated = Shown(project).sections().get("Estimated, in the year", {})
    listed = [rule for _, _, unit, rule in estimated.values() if unit == "kWh"]
    assert listed == [rule for rule in rules if rule not in (PUMP_RULE, ROUTED)]
    assert ("The split of totals, such as that of all pumps" in estimated) == (PUMP_RULE in rules)


def on_checks(shown):
    return " ".join(shown[f"checks.{number}.message"] for number in range(1, 25))


@pytest.mark.parametrize("error", [{"PV.sys": 500}, {"building_measure.cost": 1000}], ids=["in a line", "across lines"])
def test_no_result_is_judged_while_an_error_withholds_it(error, tmp_path):
    poor = plant("hotel_six_meters").with_values({"meter.6.unit": "MWh", "finance.debt_share": 0.7})
    shown = Shown(poor)
    assert "savings are below 0" in on_checks(shown) and "debt service cover" in on_checks(shown)
    assert "debt service cover" in shown["finding.finance.debt_share"]
    assert shown["state.finance.debt_share"] == State.WARNING

    shown = Shown(poor.with_values(error))
    assert shown["checks.state"] == State.ERROR
    assert "too much electricity" in on_checks(shown)
    assert "savings are below 0" not in on_checks(shown) and "debt service cover" not in on_checks(shown)
    assert shown["state.finance.debt_share"] == State.FINE
    assert "debt service cover" not in shown["finding.finance.debt_share"]

    inspected = t53e4.inspect(saved_as(tmp_path, build_workbook(poor.with_values(error))))
    names = {each.name.partition(".")[0] for each in inspected.checks}
    assert "pump_beyond_heat" in names and not names & {"savings_below_zero", "debt_not_covered"}


@pytest.mark.parametrize("code", ["SC.HS", "SC.System"])
def test_a_solar_meter_in_the_wrong_unit_is_named_first_and_the_bills_are_left_alone(code):
    shown = Shown(plant("hotel_six_meters").with_values({"meter.1.unit": "kWh", "meter.1.flow": code}))
    assert "solar heat meter has the wrong unit" in shown["summary.finding.1"]
    assert shown["meters.state.meter.1"] == State.ERROR
    assert shown["meters.state.meter.2"] == State.FINE


def test_a_meter_that_the_client_lacks_says_how_its_pink_goes():
    hotel = plant("hotel_six_meters")
    shown = Shown(hotel.with_values({"meter.7.name": "Heating", "meter.7.flow": "HD.System", "meter.7.unit": "kWh"}))
    assert shown["meters.in_use.meter.7"] == 1
    assert "clear the row" in shown["meters.finding.meter.7"]
    cleared = Shown(hotel)
    assert (cleared["meters.in_use.meter.7"], cleared["meters.finding.meter.7"]) == (0, "")


def test_the_energy_costs_add_up_and_carry_the_plants_currency():
    project = plant("house_pv_heat_pump").with_values({"costs.currency": "AUD", "costs.exchange_rate": 1.6})
    bills = Shown(project).sections()["Yearly energy costs, at these prices"]
    *parts, plant_total, reference, saved = (row[1] for row in bills.values())
    assert sum(parts) == pytest.approx(plant_total)
    assert saved == pytest.approx(reference - plant_total)
    assert {row[2] for row in bills.values()} == {"€/a | AUD/a"}


def test_labelling_has_eleven_labels_and_the_charts_leave_gaps(office_book):
    book = open_content(office_book, "")
    assert sum(str(cell.value).startswith("label.") for cell in book.sheet("Labelling").cells.values()) == 11
    data = book.sheet("Chart_data").cells
    top = next(row for (row, _), cell in data.items() if cell.value == "Which service saves the most?")
    assert [data[top + 1, column].error for column in (2, 7)] == [None, "#N/A"]


def test_each_chart_asks_a_question_and_none_has_bars_on_a_log_axis():
    for method in ("t53", "t48", "t38", "t44"):
        for chart in layout_of(method).view.charts:
            assert chart.title.endswith("?")
            assert chart.kind == "markers" or not chart.log_scale


@pytest.mark.parametrize("name", ["hotel_invoice", "house_pv_heat_pump", "t48_plant_07"])
def test_the_cost_categories_add_up_to_the_totals(name):
    shown, figures = Shown(plant(name)), t53e4.evaluate(plant(name)).specific
    for title, key in (("What is the investment spent on?", "C_inv"), ("What does an average year cost?", "C_an.tot")):
        for bar, system in enumerate(("SHC", "REF")):
            parts = [shown.evaluation.single(as_expr(each.points[bar])) for each in shown.chart(title).series]
            assert sum(parts) == pytest.approx(figures[f"{key}.{system}"])


def test_a_legend_names_only_what_a_known_plant_has(office_book):
    title = "Where does the heat come from?"
    assert Shown(plant("hotel_six_meters")).legend(title) == ["Collectors", "Gas boiler"]
    form = t53e4.Project().with_values({"heat.H1.type": "heat pump", "services.cooling": False})
    assert Shown(form).legend(title) == ["Heat pump"]
    assert Shown(form).legend("What does the plant deliver?") == ["Space heating", "Hot water"]
    assert len(Shown(t53e4.Project()).legend(title)) == 5
    with zipfile.ZipFile(io.BytesIO(office_book)) as package:
        charts = [package.read(name).decode() for name in package.namelist() if name.startswith("xl/charts/chart")]
    assert "<c:legendEntry>" in next(chart for chart in charts if title in chart)
    assert max(chart.count("<c:ser>") for chart in charts) <= 255  # Excel's limit


@pytest.mark.parametrize("case", [*PLANTS, 1, 2, 3, 5])
def test_every_part_of_the_graph_gives_what_it_takes(case):
    parts, streams = energy_flows(plant(case) if isinstance(case, str) else random_split_plant(case))
    columns = {part.key: part.column for part in parts}
    assert all(columns[each.source] < columns[each.target] for each in streams)
    inner = {each.source for each in streams} & {each.target for each in streams}
    assert inner
    for key in inner:
        taken = sum(each.kwh for each in streams if each.target == key)
        assert taken == pytest.approx(sum(each.kwh for each in streams if each.source == key), abs=0.1), key


def test_the_graph_names_losses_ambient_and_rejected_heat():
    parts, streams = energy_flows(plant("house_pv_heat_pump"), cold_as_heat=False)
    words, kwh = {part.key: part.words for part in parts}, {(each.source, each.target): each.kwh for each in streams}
    assert [words[key] for key in ("H1.ambient", "HS.loss", "C1.rejected")] == [
        "Ambient heat",
        "Losses",
        "Rejected heat",
    ]
    assert kwh["H1.ambient", "H1"] + kwh["El", "H1"] == pytest.approx(kwh["H1", "HS"], rel=0.001)
    assert kwh["C1", "CD"] + kwh["El", "C1"] == pytest.approx(kwh["C1", "C1.rejected"])


def drawn(shown):
    """Of each picture: its height, the words and middle of each box, and the kWh on each line."""
    for placed in shown.sheets["EFChart"].charts:
        boxes = [
            (*shown.cells(*box.words), shown.cells(*box.x)[1], shown.cells(*box.y)[1]) for box in placed.chart.boxes
        ]
        strokes = [each for each in placed.chart.strokes if each.figure and shown.cells(*each.y)[0] != "#N/A"]
        figures = [shown.cells(*each.figure)[0] for each in strokes]
        yield placed.chart.height, [box for box in boxes if box[2] != "#N/A"], figures


@pytest.mark.parametrize("name", PLANTS)
def test_the_boxes_of_the_flow_chart_stay_apart_and_inside_the_picture(name):
    for height, boxes, _ in drawn(Shown(plant(name))):
        assert boxes
        for _, x, y in boxes:
            assert BOX_WIDTH / 2 <= x <= WIDTH - BOX_WIDTH / 2
            assert BOX_HEIGHT / 2 <= y <= height - BOX_HEIGHT / 2
        for (_, x1, y1), (_, x2, y2) in combinations(boxes, 2):
            assert abs(x1 - x2) > BOX_WIDTH or abs(y1 - y2) >= BOX_HEIGHT


def test_the_flow_chart_leaves_out_what_is_absent():
    (_, heat, _), (_, electricity, _) = drawn(Shown(plant("hotel_six_meters")))
    assert {words for words, *_ in heat} == {
        *("Fuel", "Gas boiler", "Collectors", "Hot store", "Electricity", "Absorption chiller", "Air cooled chiller"),
        *("Space heating", "Hot water", "Cooling"),
    }
    assert {words for words, *_ in electricity} == {
        "From the grid",
        "Electricity",
        "Pumps and fans",
        "Air cooled chiller",
    }
    assert [boxes for _, boxes, _ in drawn(Shown(t53e4.Project()))] == [[], []]


@pytest.mark.parametrize("seed", [1, 2, 3, 5])
def test_the_flow_chart_shows_every_flow_that_is_not_zero(seed):
    project = random_split_plant(seed)
    shown = Shown(project)
    figures = [kwh for *_, lines in drawn(shown) for kwh in lines]
    pumps = (*PARTS["El.Aux.System"], *PARTS["El.Distr.System"])
    # Of PV and CHP, all but the battery's charge passes through the box Electricity.
    routes = [code for code in ORDER if code.startswith(("PV.", "CHP")) and not code.endswith(".BS")]
    v = Symbols(project.model, "specific")
    codes = [code for code in ORDER if code not in (*PARTS, *routes, *REFERENCE_LOADS.values())]
    wanted = {code: shown.evaluation.single(v[code]) for code in codes}
    wanted["pumps"] = sum(wanted.pop(code) for code in pumps)
    assert [code for code, each in wanted.items() if each >= 0.5 and pytest.approx(each) not in figures] == []
