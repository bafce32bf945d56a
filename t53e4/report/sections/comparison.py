"""Several plants side by side."""

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path

from engine.common.savings import LABEL_CLASSES
from t53e4.report.amounts import amount
from t53e4.report.content import Block, Bullets, Heading, Paragraph, Picture, Point, Row, Scatter, Table
from t53e4.report.plant import Plant
from t53e4.report.ranking import ranking
from t53e4.report.sections.given_values import input_label, input_value
from t53e4.report.sections.overview import terms
from t53e4.studies.diff import SideBySide
from t53e4.studies.diff.doubts import has_several_references

_PUBLISHED = Path(__file__).parents[1] / "published_plants.csv"
_NEEDS_A_YEAR = ("yearly_cost", "cost_ratio", "npv", "payback", "simple_payback")
# How the data were gathered, and the parts of an investment that the figures give as a whole.
_NO_DESIGN = ("name", "description", "meter", "coverage.", "services.", "period.", "costs.item.")
_NO_VALUE = ("_source", "_published")
_MOST_COLUMNS = 5


def comparison(plants: Sequence[Plant], compared: SideBySide) -> Iterator[Block]:
    """Which plant leads in what, their figures, their place among the published plants, and how they differ."""
    say = plants[0].say
    yield Heading(say("The plants compared"))
    yield from (Paragraph(sentence, "lead") for sentence in ranking(plants, compared))
    yield Table((), [Row((each.letter, each.title)) for each in compared.options], (0.6, 11.4))
    yield from _tables(compared, _figures(plants, compared), say("Conventional plant"))
    doubts = [say(each.message) for each in compared.warnings]
    if any(plant.warnings or plant.results.estimates["flows"] or plant.is_part_year for plant in plants):
        doubts.append(say("Some data are estimated, incomplete or have open warnings. Each plant's pages say which."))
    if doubts:
        yield Bullets(doubts)
    if chart := cost_against_savings(plants, compared):
        yield chart
    if rows := _inputs(plants, compared):
        yield Heading(say("How the plants differ, apart from their energy data"), 2)
        yield from _tables(compared, rows)
        if any("–" in row.cells for row in rows):
            yield Paragraph(say("A dash means that nothing was given."), "note")
    yield from terms(plants)


def _tables(compared: SideBySide, rows: list[Row], last: str = "") -> Iterator[Table]:
    """As many as it takes to fit the page. `last` heads a column after those of the plants, if it has any cells."""
    headings = [*(each.letter for each in compared.options), last]
    columns = [index for index in range(len(headings)) if any(any(row.cells[index + 1 : index + 2]) for row in rows)]
    for start in range(0, len(columns), _MOST_COLUMNS):
        taken = columns[start : start + _MOST_COLUMNS]
        part = [
            row if row.style == "group" else Row((row.cells[0], *(row.cells[index + 1] for index in taken)))
            for row in rows
        ]
        yield Table(
            ("", *(headings[index] for index in taken)), part, (4.6, *[2.2] * len(taken)), range(1, len(taken) + 1)
        )


def _figures(plants: Sequence[Plant], compared: SideBySide) -> list[Row]:
    say, language, rows = plants[0].say, plants[0].language, []
    is_shared, references = not any(map(has_several_references, compared.figures)), []
    for figure in compared.figures:
        cells, unit = [], figure.unit.removesuffix("/a")
        for plant, key in zip(plants, figure.keys, strict=True):
            key = key and plant.primary_energy_key if figure.name == "primary_energy" else key
            if not key or (plant.is_part_year and figure.name in _NEEDS_A_YEAR):
                cells.append("")
            else:
                cells.append(plant.show(key) or (say("None") if figure.name.endswith("payback") else ""))
        has_one = figure.reference is not None and is_shared and figure.name != "savings" and any(cells[:1])
        reference = amount(language, figure.reference or 0, unit) if has_one else ""
        title = {"simple_payback": say("Payback, in years"), "payback": say("Payback with interest, in years")}
        if any(cells):
            rows.append(Row((title.get(figure.name) or say(figure.title), *cells, reference)))
        if not is_shared and figure.name not in ("savings", "cost_ratio"):
            pairs = zip(figure.references, cells, strict=True)
            theirs = [amount(language, each, unit) if cell and each is not None else "" for each, cell in pairs]
            references += [Row((say(figure.title), *theirs, ""))] if any(theirs) else []
        if figure.name == "savings" and any(compared.labels):
            labels = [each if each in LABEL_CLASSES else say("None") if each else "" for each in compared.labels]
            rows.append(Row((say("Label"), *map(str, labels), "")))
    return [*rows, Row((say("The conventional plant of each"),), "group"), *references] if references else rows


def cost_against_savings(plants: Sequence[Plant], compared: SideBySide) -> Picture | None:
    """Each plant that has both figures for a whole year."""
    say = plants[0].say
    points = [
        Point(option.letter, saved * 100, ratio)
        for plant, option in zip(plants, compared.options, strict=True)
        if (ratio := plant.value("CR")) is not None and (saved := plant.value("f_sav.sys")) is not None
        if not plant.is_part_year
    ]
    if not points:
        return None
    with _PUBLISHED.open(encoding="utf-8") as file:
        published = [
            Point(row["plant"], float(row["savings"]) * 100, float(row["cost_ratio"])) for row in csv.DictReader(file)
        ]
    chart = Scatter(
        (say("Primary energy savings, in %"), say("Cost ratio")),
        points,
        published,
        (say("The plants of this report"), say("Ten published plants, at costs of 2015")),
    )
    caption = say(
        "Further right saves more, and below the line is cheaper than a conventional plant. The grey plants are those "
        "of IEA SHC Task 48 (Neyer and others, 2015), each with its own climate, prices and conventional plant."
    )
    return Picture(say("Which plant saves both energy and money?"), chart, caption)


def _inputs(plants: Sequence[Plant], compared: SideBySide) -> list[Row]:
    rows = []
    for row in compared.inputs:
        owner = next((plant for plant in plants if row.key in plant.project.values), None)
        if owner and not row.steps and not row.key.startswith(_NO_DESIGN) and not row.key.endswith(_NO_VALUE):
            rows.append(Row((input_label(owner, row.key), *(input_value(plant, row.key) for plant in plants))))
    return rows
