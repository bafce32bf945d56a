"""What a report says, apart from how a page shows it. All text is plain, and in the report's language already."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.languages import Language
from t53e4.report.firm import Firm
from workbook_builder.views.energy_flows import Part, Stream


class Series(NamedTuple):
    """One colour of a chart, with None for a gap. `colour` is a key of CHART_COLOURS."""

    name: str
    values: Sequence[float | None]
    colour: str


@dataclass(frozen=True)
class Columns:
    """A column for each category and series. `line` is drawn over them."""

    axis_title: str
    categories: Sequence[str]
    series: Sequence[Series]
    stacked: bool = False
    line: Series | None = None
    category_title: str = ""


class Bar(NamedTuple):
    """A bar, with its value in words at its end."""

    name: str
    value: float
    words: str
    colour: str


@dataclass(frozen=True)
class Bars:
    """A few bars that lie on one scale."""

    bars: Sequence[Bar]


class Point(NamedTuple):
    """A plant's savings in per cent, and its cost ratio."""

    name: str
    savings: float
    cost_ratio: float


@dataclass(frozen=True)
class Scatter:
    """The plants of the report among the published ones."""

    axis_titles: tuple[str, str]
    plants: Sequence[Point]
    published: Sequence[Point]
    legend: tuple[str, str]


@dataclass(frozen=True)
class Sankey:
    """A plant's energy from left to right. `amounts` holds each part's kWh in words, by its key."""

    parts: Sequence[Part]
    streams: Sequence[Stream]
    amounts: dict[str, str]


Chart = Columns | Bars | Scatter | Sankey


@dataclass(frozen=True)
class Heading:
    """The title of a section."""

    text: str
    level: int = 1
    starts_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    """A "lead" is a sentence of the finding, and a "note" is small print."""

    text: str
    style: Literal["body", "lead", "note"] = "body"


@dataclass(frozen=True)
class Bullets:
    """A list."""

    items: Sequence[str]


class Row(NamedTuple):
    """A row of a table. A "group" has one cell, which heads the rows below it."""

    cells: Sequence[str]
    style: Literal["plain", "total", "group"] = "plain"


@dataclass(frozen=True)
class Table:
    """`widths` are proportions. The `numeric` columns are set to the right. There may be no `headings`."""

    headings: Sequence[str]
    rows: Sequence[Row]
    widths: Sequence[float]
    numeric: Sequence[int] = ()

    @property
    def is_short(self) -> bool:
        """Whether it should stay on one page."""
        return len(self.rows) <= 16


class Tile(NamedTuple):
    """A key figure in large type."""

    value: str
    title: str


@dataclass(frozen=True)
class Tiles:
    """The key figures in one row."""

    tiles: Sequence[Tile]


@dataclass(frozen=True)
class Label:
    """The scale from G to A+++, with the class that is reached, if one is."""

    reached: str | None
    caption: str


@dataclass(frozen=True)
class Picture:
    """A chart under the question that it answers. `caption` says how to read it."""

    title: str
    chart: Chart
    caption: str = ""


@dataclass(frozen=True)
class Signature:
    """Lines to write on, each with its words below."""

    lines: Sequence[str]


Block = Heading | Paragraph | Bullets | Table | Tiles | Label | Picture | Signature


@dataclass(frozen=True)
class Report:
    """A whole document."""

    title: str
    subtitle: str
    blocks: Sequence[Block]
    language: Language
    firm: Firm
