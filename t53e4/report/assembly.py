"""Puts the sections of a report in order."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from engine.common.own_values import OWN
from engine.core.project import Project
from engine.languages import Language, language_of
from t53e4.report.content import Block, Heading, Picture, Report, Row, Table
from t53e4.report.firm import Firm
from t53e4.report.options import own_pages
from t53e4.report.plant import Plant
from t53e4.report.sections.assumptions import assumptions
from t53e4.report.sections.closing import closing
from t53e4.report.sections.costs import costs, what_matters
from t53e4.report.sections.energy import energy
from t53e4.report.sections.equipment import equipment
from t53e4.report.sections.loan import loan
from t53e4.report.sections.measured import measured_and_estimated
from t53e4.report.sections.open_warnings import open_warnings
from t53e4.report.sections.overview import overview, terms
from t53e4.report.sources import Source, source_of_project
from t53e4.results import evaluate


def report_content(
    projects: Sequence[Project],
    sources: Iterable[Source] | None = None,
    *,
    firm: Firm | None = None,
    language: Language | None = None,
    day: date | None = None,
) -> Report:
    """All that a report says, in the first plant's language unless another is given. An error raises InputError."""
    firm, language = firm or Firm(), language or language_of(projects[0].language)
    say = language.say
    if len(projects) == 1:
        plants = [Plant(evaluate(projects[0]), language)]
        title, titles, blocks = plants[0].name, [""], list(_one_plant(plants[0]))
        subtitle = (
            say("Assessment of energy and costs")
            if any(map(plants[0].value, ("CR", "cost.solar")))
            else say("Energy assessment")
        )
    else:
        plants, titles, blocks = _several_plants(projects, language)
        title, subtitle = say("Plants side by side"), say("Assessment and comparison")
    blocks += closing(plants, list(sources or map(source_of_project, projects)), titles, firm)
    blocks = [_particulars(plants, firm, day or date.today()), *_numbered(blocks)]
    return Report(title, subtitle, blocks, language, firm)


def pictures(plant: Plant) -> list[Picture]:
    """The Sankey diagram and the charts of a plant, yet to be drawn by `rendering.charts.picture_of`."""
    return [block for block in (*equipment(plant), *energy(plant), *costs(plant)) if isinstance(block, Picture)]


def _one_plant(plant: Plant) -> Iterator[Block]:
    """Its first page stands by itself, unless the whole report is short."""
    yield from overview(plant)
    yield from terms([plant])
    first, *rest = _details(plant)
    yield replace(first, starts_page=plant.method not in ("quick", "t44")) if isinstance(first, Heading) else first
    yield from rest


def _details(plant: Plant) -> Iterator[Block]:
    for section in (equipment, energy, costs, loan, what_matters):
        yield from section(plant)
    yield Heading(plant.say("What the figures rest on"))
    for section in (open_warnings, measured_and_estimated, assumptions):
        yield from section(plant)


def _several_plants(projects: Sequence[Project], language: Language) -> tuple[list[Plant], list[str], list[Block]]:
    from t53e4.report.sections.comparison import comparison
    from t53e4.studies.diff import side_by_side

    compared = side_by_side(projects)
    compared.require_results()
    plants = [Plant(option.results, language) for option in compared.options if option.results]
    titles = [f"{option.letter}: {option.title}" for option in compared.options]
    blocks = list(comparison(plants, compared))
    pages = own_pages(plants, [option.letter for option in compared.options])
    for plant, title, own in zip(plants, titles, pages, strict=True):
        blocks += [Heading(title), Table((), list(_about(plant)), (3, 9))]
        blocks += [Heading(each.text, each.level + 1) if isinstance(each, Heading) else each for each in own]
    return plants, titles, blocks


def _about(plant: Plant) -> Iterator[Row]:
    say, location = plant.say, plant.project.values.get("location")
    if plant.method != "quick":
        yield Row((say("Period of the data"), plant.period))
    if location and location not in OWN:
        yield Row((say("Location"), say(str(location))))


def _particulars(plants: Sequence[Plant], firm: Firm, day: date) -> Table:
    say, rows = plants[0].say, list(_about(plants[0])) if len(plants) == 1 else []
    if author := ", ".join(filter(None, (firm.author, firm.name))):
        rows.append(Row((say("Prepared by"), author)))
    return Table((), [*rows, Row((say("Date"), plants[0].language.date(day)))], (3, 9))


def _numbered(blocks: list[Block]) -> Iterator[Block]:
    number = 0
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            number += 1
            yield replace(block, text=f"{number}\u2002{block.text}")
        else:
            yield block
