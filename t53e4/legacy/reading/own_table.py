"""Names the cells of a table of factors or prices that belong to x1, x2 or a "specific" product."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.common.locations import OWN
from engine.core.declarations import SPECIFIC, STANDARD
from t53e4.legacy.reading.cell_map import PRICES
from t53e4.legacy.reading.choices import choice_for
from t53e4.legacy.reading.page import Page, is_filled, is_numeric, stated_unit
from t53e4.legacy.reading.period_columns import period_in
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.reading.value_labels import FACTORS, TERMS
from t53e4.legacy.reading.vocabulary import Vocabulary, Words, without_remarks, words
from workbook_reader.grid import Position
from workbook_reader.parsing.units import is_unit, plain_unit

_TERMS = Vocabulary(TERMS | {"system": "shc|reference ?system|plant"})
_ASIDES = words("reference base source unit abbr comment country")
NO_VALUE = words("calculated standard")
_WIDEST, _HEADINGS_KEPT = 60, 12


@dataclass(frozen=True)
class OwnCell:
    """A cell for a value of the user's. `name` is its key without the place, or None if we know none."""

    place: str  # x1, x2, or "" for a specific product
    position: Position
    name: str | None
    step: int | None
    unit: str
    published: dict[str, Position]  # the same value for the standard set, each country, and the "specific" column


def _place_in(text: str) -> str | None:
    """x1 or x2 as a heading, and not as the start of a key that the map gives a label."""
    places = words(re.sub(r"^x[12]\.[a-z_]+\.", "", text)).intersection(OWN)
    return next(iter(places)) if len(places) == 1 and len(words(text)) < 5 else None


def _is_no_label(text: str) -> bool:
    return words(text) <= NO_VALUE | {"annual", "monthly"}


class OwnTable:
    """Walks down a sheet, and names each cell by its row's labels, its column's headings and the titles above."""

    def __init__(self, survey: Survey, page: Page, vocabulary: Vocabulary) -> None:
        self.survey, self.page, self.vocabulary = survey, page, vocabulary
        taught = page.cell_map.columns_on(page.name, "" if vocabulary is FACTORS else PRICES)
        self.taught = {at[0]: name for name, at in taught.items() if name in (*OWN, STANDARD)}
        self.own_columns = {column: name for column, name in self.taught.items() if name in OWN}
        self.place_columns = {name: column for column, name in self.taught.items()}  # where each place starts
        self.over: dict[int, list[str]] = {}  # the headings of each column
        self.titles: list[Words] = []
        self.beside: dict[int, str] = {}  # labels that stand for the rows under them too
        self.last_heading_row = 0
        self.previous: dict[int, str | None] = {}

    def _published(self, text: str) -> str | None:
        """The standard set, or the country that a text names."""
        country = choice_for(self.survey.model.inputs["location"], text)
        return STANDARD if "standard" in words(text) else None if country in OWN else country

    def _is_published(self, text: str) -> bool:
        return self._published(text) is not None

    def cells(self) -> Iterator[OwnCell]:
        """Each cell under x1 or x2, or of a specific product, from the top."""
        for row, cells in self.page.rows.items():
            shown = list(self.page.shown_texts(row).items())[:_WIDEST]
            texts = {
                at: text
                for at, text in shown
                if at not in cells or cells[at].formula is None or not _place_in(text) or len(shown) > 2
            }
            places = {column: place for column, text in texts.items() if (place := _place_in(text))}
            has_numbers = any(is_numeric(cell) and period_in(cell.value) is None for cell in cells.values())
            if not has_numbers and self._heads_columns(row, texts, places):
                self._take_headings(row, texts, places)
                continue
            found = list(self._row(row, texts, places))
            first = next(iter(texts.items()), None)
            if first and not has_numbers and not places and not any(each.name for each in found):
                self._add_title(first[1])
            if first and not places and len(texts) > 1:
                self.beside = {at: text for at, text in self.beside.items() if at < first[0]} | dict([first])
            yield from found

    def _add_title(self, text: str) -> None:
        self.titles, self.beside = [words(without_remarks(text)), *self.titles[:_HEADINGS_KEPT]], {}
        self.previous = {}

    def _heads_columns(self, row: int, texts: dict[int, str], places: dict[int, str]) -> bool:
        if places:
            near = (self.page.texts(row + step).get(column, "") for column in places for step in (-1, 1))
            if len(set(places.values())) > 1:
                return True
            return any(map(self._is_published, texts.values())) and not any(map(_place_in, near))
        named = [text for text in texts.values() if not is_unit(text) and not self._is_published(text)]
        terms = [text for text in named if period_in(text) is not None or _TERMS.name_of(text)]
        known = [text for text in named if words(without_remarks(text)) <= FACTORS.known | _ASIDES]
        follows = row == self.last_heading_row + 1
        is_list = len(known) > 1 and (len(known) == len(named) or (follows and len(known) * 2 > len(named)))
        is_list = is_list and self.vocabulary is FACTORS and not self.own_columns
        return len(terms) > 2 or is_list or (len(terms) > 1 and follows)

    def _take_headings(self, row: int, texts: dict[int, str], places: dict[int, str]) -> None:
        page, follows = self.page, row == self.last_heading_row + 1
        self.previous = {}
        if not follows:
            self.over = {}
            if not places and not self.taught and any(column in texts for column in self.own_columns):
                self.own_columns = {}  # another table runs through these columns
        if places:
            named = {
                at: SPECIFIC if words(text) - {"value", "country"} == {SPECIFIC} else self._published(text)
                for at, text in texts.items()
            }
            self.place_columns = {name: at for at, name in (named | places | self.taught).items() if name}
            self.own_columns = {column: name for column, name in self.taught.items() if name in OWN}
            for column, place in places.items():
                self.own_columns[column] = place
                for right in range(column + 1, column + 14):
                    under = page.texts(row + 1).get(right, "")
                    is_term = period_in(under) is not None or _TERMS.name_of(under)
                    if right in texts or not (is_term or page.anchor(row, right) == (row, column)):
                        break
                    self.own_columns[right] = place
        for at in (row,) if follows else (row - 1, row):
            columns = {right for left in page.texts(at) for right in range(left, left + 14)}
            for column in sorted(columns)[: _WIDEST * 4]:
                text = page.shown_text(at, column) or self._spanning(at, column)
                if text and (at == row or column > 1) and not any(map(is_numeric, page.rows[at].values())):
                    self.over[column] = [*self.over.get(column, [])[-2:], text]
        if texts and (first := next(iter(texts))) not in places and not words(texts[first]) <= _ASIDES:
            is_title = places or not any(map(is_numeric, (page.cell(row + 1, first), page.cell(row + 2, first))))
            if is_title and not self._is_published(texts[first]) and period_in(texts[first]) is None:
                self._add_title(texts[first])
        self.last_heading_row = row

    def _spanning(self, row: int, column: int) -> str:
        """As in T48 Table 2: a factor's name also heads the fuels on its right, where the cells are not merged."""
        left = [text for at, text in self.page.texts(row).items() if at < column]
        is_factor = left and words(left[-1]) & {"efficiency", "pe", "co2"} and not self.own_columns
        return left[-1] if is_factor and column in self.page.texts(row + 1) else ""

    def _row(self, row: int, texts: dict[int, str], places: dict[int, str]) -> Iterator[OwnCell]:
        cells = self.page.rows[row]
        first_number = next((column for column, cell in cells.items() if is_numeric(cell)), 10**6)
        under_headings = [at for at in texts if places and at > min(places) and at in self.over]
        end = min([first_number, *self.own_columns, *(at for at in under_headings if _is_no_label(texts[at]))])
        labels = [text for at, text in texts.items() if at < end and at not in places and not is_unit(text)]
        unit = next((each for each in map(stated_unit, texts.values()) if each.strip("-() ")), "")
        left = min(texts, default=0)
        carried = [text for at, text in self.beside.items() if at < left]
        columns = dict(self.own_columns) if not any(map(self._is_published, labels)) else {}
        is_product = any("specific" in words(text) and len(words(text)) < 6 for text in labels[:2])
        if (places and min(places) < first_number) or (is_product and not self.own_columns):
            start, place = next(iter(places.items()), (left, ""))
            for column in sorted({*cells, *self.over})[:_WIDEST]:
                over = self.over.get(column, [])
                is_aside = column in texts or any(words(text) and words(text) <= _ASIDES for text in over[-1:])
                if column > start and not is_aside and not any(map(self._is_published, over)):
                    columns.setdefault(column, place)
        for column, place in columns.items():
            over = self.over.get(column, [])
            name, step = self._name(column, labels, over, carried, unit)
            naming = [*((row, at) for at in texts), self.page.label_at((row, column))]
            name = next(filter(None, map(self._taught_name, naming)), name)
            self.previous[column] = name
            is_there = name or is_filled(cells.get(column)) or (row, column) in self.page.marks.inputs
            if is_there and (place or "specific_" in (name or "")):
                units = map(stated_unit, over)
                published = self._above(row, column, min(places)) if places else self._beside(row, column, place)
                yield OwnCell(place, (row, column), name, step, unit or next(filter(None, units), ""), published)

    def _taught_name(self, label: Position | None) -> str | None:
        name = re.sub(r"^(?:x1|x2|own)\.", "", self.page.taught.get(label, "")) if label else ""
        return name if f"x1.{name}" in self.survey.model.inputs or name in self.survey.model.inputs else None

    def _beside(self, row: int, column: int, place: str) -> dict[str, Position]:
        """Where each place has a column, or a group of columns."""
        offset = column - self.place_columns.get(place, column)
        return {name: (row, start + offset) for name, start in self.place_columns.items() if place and name not in OWN}

    def _above(self, row: int, column: int, place_column: int) -> dict[str, Position]:
        """Where each place has a row."""
        found: dict[str, Position] = {}
        for at in range(row - 1, max(row - 20, 0), -1):
            text = self.page.texts(at).get(place_column, "")
            name = self._published(text)
            if name in found or not (name or (_place_in(text) and not found)):
                break
            found |= {name: (at, column)} if name else {}
        return found

    def _name(
        self, column: int, labels: Sequence[str], over: Sequence[str], carried: Sequence[str], unit: str
    ) -> tuple[str | None, int | None]:
        steps = {text: period_in(text) for text in (*labels, *over)} if self.vocabulary is FACTORS else {}
        step = min((each for each in steps.values() if each is not None), default=None)
        said = [text for text in labels if steps.get(text) is None and words(text)]
        if step is not None and labels and not said and self.previous.get(column):
            return self.previous[column], step  # a month under the row of its factor
        heads = [text for text in over if steps.get(text) is None and not is_unit(text)]
        head = frozenset().union(*(words(text) for text in heads)) - set(OWN)
        if not head <= self.vocabulary.known:
            head = frozenset().union(*(words(without_remarks(text)) for text in heads)) - set(OWN)
            head = head if head <= self.vocabulary.known or column not in self.own_columns else frozenset()
        names = (self.vocabulary.name(attempt | head) for attempt in self._attempts(said[:4], carried))
        name = next(filter(None, names), None)
        if self.vocabulary is not FACTORS and said and not name:
            name = self._term(words(without_remarks(said[0])), head, unit, self.previous.get(column) or "")
        if name and name.startswith("on_costs."):
            context = (head, *map(words, said), *map(words, carried), *self.titles)
            owner = next((each for each in context if each & {"shc", "reference"}), frozenset())
            name = f"reference_{name}" if "reference" in owner and "shc" not in owner else name
        return name, step

    def _term(self, label: Words, head: Words, unit: str, previous: str) -> str | None:
        """As in T48 Table 9: a component's own row holds its price, and the rows under it the other terms."""
        term = _TERMS.name(label | head)
        if term in TERMS and previous.startswith("curves."):
            return f"{previous.rpartition('.')[0]}.{term}"
        is_price = re.search(r"(€|EUR|Euro)[/⁄](m|kW(?!h))", plain_unit(unit)) or ("battery" in label and unit)
        return self.vocabulary.name(label | {"c"}) if is_price and not head else None

    def _attempts(self, said: Sequence[str], carried: Sequence[str]) -> Iterator[Words]:
        """From the row's own words outwards. An unknown word always stays in, and so prevents a match."""
        plain = [words(without_remarks(text)) for text in said]
        starts = [words(said[0]) if said else frozenset()]
        starts += (frozenset().union(*plain[:n]) for n in range(len(plain), 0, -1))
        yield from starts
        yield from (label for label in plain[1:2] if len(label) > 1 and not self.vocabulary.name(plain[0]))
        context = [*(words(without_remarks(text)) for text in reversed(carried)), *self.titles]
        for start in starts:
            for title in context:
                if not title <= self.vocabulary.known:
                    break
                yield start | context[0] | title
