"""Several plants side by side."""

import csv
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from engine.common.savings import LABEL_CLASSES
from engine.languages import Verbatim
from t53e4.report.amounts import amount, as_given
from t53e4.report.content import Block, Bullets, Heading, Paragraph, Picture, Point, Row, Scatter, Table
from t53e4.report.plant import Plant
from t53e4.report.sections.assumptions import input_label
from t53e4.studies.diff import SideBySide
from t53e4.studies.diff.doubts import has_several_references

_PUBLISHED = Path(__file__).parents[1] / "published_plants.csv"
_NEEDS_A_YEAR = ("yearly_cost", "cost_ratio", "npv", "payback", "simple_payback")
_NO_RANKING = ("periods_differ", "methods_differ")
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


def ranking(plants: Sequence[Plant], compared: SideBySide) -> list[str]:
    """A leader is named only where all plants have the figure, and it leads in the digits that are shown."""
    say = plants[0].say
    if any(each.name in _NO_RANKING for each in compared.warnings):
        return [say("These plants cannot be ranked, because their periods or methods differ.")]

    def leader(key: str, best: Callable[..., int]) -> tuple[float, Verbatim, Verbatim] | None:
        values = [plant.value(key) if key else None for plant in plants]
        if None in values:
            return None
        index = best(range(len(plants)), key=values.__getitem__)
        shown = [plant.show(key) for plant in plants]
        letters = ", ".join(
            each.letter for each, words in zip(compared.options, shown, strict=True) if words == shown[index]
        )
        return values[index] or 0.0, shown[index], Verbatim(letters)

    sentences = []
    if found := leader(plants[0].savings_key, max):
        sentences.append(
            say("The highest savings, {share}, are those of {plants}.", share=found[1], plants=found[2])
            if found[0] > 0
            else say("None of the plants saves energy against a conventional one.")
        )
    elif found := leader("SPF.SHP", max):
        sentences.append(
            say(
                "The highest seasonal performance factor, {factor}, is that of {plants}.",
                factor=found[1],
                plants=found[2],
            )
        )
    if any(plant.is_part_year for plant in plants):
        return [*sentences, say("Which of them pays cannot be told from a part of a year.")]
    if found := leader("CR", min):
        sentences.append(
            say("The lowest cost ratio, {ratio}, is that of {plants}.", ratio=found[1], plants=found[2])
            if found[0] < 1
            else say(
                "None is cheaper than a conventional plant; the lowest cost ratio, {ratio}, is that of {plants}.",
                ratio=found[1],
                plants=found[2],
            )
        )
    if len({plant.results.currency() for plant in plants}) == 1 and (found := leader("NPV.project", max)):
        sentences.append(
            say("The highest net present value, {value}, is that of {plants}.", value=found[1], plants=found[2])
            if found[0] >= 0
            else say(
                "All end with a loss; the best net present value, {value}, is that of {plants}.",
                value=found[1],
                plants=found[2],
            )
        )
    return sentences


def _tables(compared: SideBySide, rows: list[Row], last: str = "") -> Iterator[Table]:
    """As many as it takes to fit the page. `last` heads a column after those of the plants, if it has any cells."""
    headings = [*(each.letter for each in compared.options), last]
    columns = [index for index in range(len(headings)) if any(any(row.cells[index + 1 : index + 2]) for row in rows)]
    for start in range(0, len(columns), _MOST_COLUMNS):
        taken = columns[start : start + _MOST_COLUMNS]
        part = [Row((row.cells[0], *(row.cells[index + 1] for index in taken))) for row in rows]
        yield Table(
            ("", *(headings[index] for index in taken)), part, (4, *[2.2] * len(taken)), range(1, len(taken) + 1)
        )


def _figures(plants: Sequence[Plant], compared: SideBySide) -> list[Row]:
    say, language, rows = plants[0].say, plants[0].language, []
    for figure in compared.figures:
        cells = []
        for plant, key in zip(plants, figure.keys, strict=True):
            key = key and plant.primary_energy_key if figure.name == "primary_energy" else key
            if not key or (plant.is_part_year and figure.name in _NEEDS_A_YEAR):
                cells.append("")
            else:
                cells.append(plant.show(key) or (say("None") if figure.name.endswith("payback") else ""))
        has_one = figure.reference is not None and not has_several_references(figure) and figure.name != "savings"
        reference = amount(language, figure.reference or 0, figure.unit.removesuffix("/a")) if has_one else ""
        title = {"simple_payback": say("Payback, in years"), "payback": say("Payback with interest, in years")}
        if any(cells):
            rows.append(Row((title.get(figure.name) or say(figure.title), *cells, reference)))
        if figure.name == "savings" and any(compared.labels):
            labels = [each if each in LABEL_CLASSES else say("None") if each else "" for each in compared.labels]
            rows.append(Row((say("Label"), *map(str, labels), "")))
    return rows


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
        if owner and not row.steps and not row.key.startswith(("name", "description", "meter.", "coverage.")):
            rows.append(Row((input_label(owner, row.key), *(_input(plant, row.key) for plant in plants))))
    return rows


def _input(plant: Plant, key: str) -> str:
    value = plant.project.values.get(key)
    if value is None:
        return "–"
    if isinstance(value, bool):
        return plant.say("yes") if value else plant.say("no")
    field = plant.model.inputs[key]
    if isinstance(value, float):
        return as_given(plant.language, value, plant.unit(key))
    return plant.say(field.shown_as[str(value)]) if field.kind == "choice" else str(value)
