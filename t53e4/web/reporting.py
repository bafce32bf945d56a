"""The answer and the pictures on the page. They are those of the report, in English."""

from base64 import b64encode
from collections.abc import Iterable
from typing import NamedTuple

from engine.languages import ENGLISH, language_of
from t53e4 import Results
from t53e4.report.assembly import pictures
from t53e4.report.content import Label, Picture, Sankey, Tile
from t53e4.report.finding import finding
from t53e4.report.plant import Plant
from t53e4.report.ranking import ranking
from t53e4.report.reconciling import reconciling
from t53e4.report.sections.comparison import cost_against_savings
from t53e4.report.sections.overview import caveats, key_figures, label
from t53e4.studies.diff import SideBySide


class Answer(NamedTuple):
    """The report's first page, in short."""

    sentences: list[str]
    tiles: list[Tile]
    label: Label | None
    caveats: list[str]
    is_part_year: bool
    reconciling: str


class Drawn(NamedTuple):
    """`source` holds the SVG itself. As that of an <img>, nothing in it can run."""

    title: str
    caption: str
    source: str
    is_wide: bool


def answer_of(results: Results) -> Answer:
    """It is quick: nothing is drawn."""
    plant = _in_english(results)
    # The first caveat of a plant with warnings points to a section of the report. The page lists them itself.
    limits = caveats(plant)[bool(plant.warnings) :]
    return Answer(finding(plant), key_figures(plant), label(plant), limits, plant.is_part_year, reconciling_of(results))


def reconciling_of(results: Results) -> str:
    """Why the money figures seem to contradict each other. It is empty where they agree."""
    return " ".join(reconciling(_in_english(results)))


def pictures_of(results: Results) -> list[Drawn]:
    """The Sankey diagram and the charts."""
    return _drawn(pictures(_in_english(results)))


def ranking_of(compared: SideBySide) -> list[str]:
    """Which option saves most and which costs least, in sentences."""
    return ranking(_plants(compared), compared)


def pictures_of_options(compared: SideBySide) -> list[Drawn]:
    """Cost ratio against savings, if the plants have both."""
    return _drawn(filter(None, [cost_against_savings(_plants(compared), compared)]))


def _plants(compared: SideBySide) -> list[Plant]:
    return [_in_english(option.results) for option in compared.options if option.results]


def _in_english(results: Results) -> Plant:
    return Plant(results, language_of(ENGLISH))


def _drawn(undrawn: Iterable[Picture]) -> list[Drawn]:
    from t53e4.report.rendering.charts import picture_of

    def source(picture: Picture) -> str:
        return f"data:image/svg+xml;base64,{b64encode(picture_of(picture.chart, language_of(ENGLISH))).decode()}"

    return [Drawn(each.title, each.caption, source(each), isinstance(each.chart, Sankey)) for each in undrawn]
