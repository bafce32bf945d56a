"""Finds the flows on the Data sheet: each row by its code or description, each column by its heading."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

from engine.core.declarations import PERIODS
from engine.core.expressions import YEAR
from engine.core.findings import Finding, listed
from t53e4.legacy.reading.flow_names import RESULT, T48_RESULTS, T48_TOTALS, flow_by_code, flows_by_label, parts_of
from t53e4.legacy.reading.page import Page, is_filled, is_numeric, number_in, stated_unit
from t53e4.legacy.reading.period_columns import PEAK, Header, add_peak_column, header_over, headers_of
from t53e4.legacy.reading.plant_labels import LABELS
from t53e4.legacy.reading.scales import factor_between
from t53e4.legacy.reading.survey import Survey
from workbook_reader.grid import Position, address
from workbook_reader.parsing.units import is_unit

_OTHER_ENERGY = re.compile(r"\b(?:[MG]?Wh|[MG]J)\b")
_WIDEST_TABLE = 60


def survey_flows(survey: Survey, page: Page) -> None:
    """Offers the survey each cell of a Data sheet that holds a flow."""

    def names_flow(text: str) -> object:
        return flow_by_code(survey.method, text) or flows_by_label(survey.method, text)

    view, headers = page, headers_of(page, names_flow)
    if all(len(header.steps) < 3 for header in headers):
        turned = page.turned()
        down = headers_of(turned, names_flow)
        rows, columns = (sum(bool(_flows_named(survey.method, at, row)) for row in at.rows) for at in (page, turned))
        if down and len(down[0].steps) >= 3 and columns >= rows:
            view, headers = turned, down
            survey.turned[page.name] = turned
    if headers:
        _DataSheet(survey, page, view, headers).survey()
    elif not any(key in survey.flows for key in survey.pins.slots):
        message = (
            "No row is headed with the months or the year. Add the headings, or with --map FILE name them "
            'under [columns], such as months = "C:N" and year = "O".'
        )
        survey.remarks.append(Finding("error", page.name, message))
    survey.unused_numbers(page, "it is under no month or year")


def flows_at(survey: Survey, page: Page, position: Position) -> set[str]:
    """The flows that a cell's labels could mean, whichever way the months run."""
    if page.name in survey.turned:
        return _flows_named(survey.method, survey.turned[page.name], position[1])
    return _flows_named(survey.method, page, position[0])


def _flows_named(method: str, page: Page, row: int) -> set[str]:
    """The flows that the texts of a row could mean. The map's word counts alone."""
    texts = [text for (at, _), text in page.taught.items() if at == row] or list(page.texts(row).values())
    coded = {code for text in texts if (code := flow_by_code(method, text))}
    return coded.union(*(flows_by_label(method, text) for text in texts))


class _DataSheet:
    """Works on `page`, which has a flow in each row. It is `upright` turned, where the months run down."""

    def __init__(self, survey: Survey, upright: Page, page: Page, headers: list[Header]) -> None:
        self.found, self.upright, self.page, self.headers = survey, upright, page, headers
        self.rows: dict[str, list[int]] = defaultdict(list)
        self.unheaded_peak = {
            each.row for each in headers if survey.method == "t48" and not add_peak_column(page, each, page is upright)
        }
        self.top_texts = [text for row in page.rows if row <= headers[0].row + 1 for text in page.texts(row).values()]
        self.sheet_unit = next((match[0] for text in self.top_texts if (match := _OTHER_ENERGY.search(text))), "")

    def _at(self, row: int, column: int) -> Position:
        return (row, column) if self.page is self.upright else (column, row)

    def survey(self) -> None:
        page, heading_rows, previous = self.page, {header.row for header in self.headers}, ""
        for row in page.rows:
            header = header_over(self.headers, row)
            cells = [page.cell(row, column) for column in list(header.steps)[:_WIDEST_TABLE]]
            if row in heading_rows:
                for column in header.steps:
                    if row == header.row and is_numeric(page.cell(row, column)):
                        self.found.shown(self.upright, self._at(row, column), "a heading")
                continue
            code = self._code(row, header, previous)
            if code:
                previous = code
                self.rows[code].append(row)
                self.found.flow_rows.append(code)
            elif any(map(is_numeric, cells)) or any((row, at) in page.marks.inputs for at in header.steps):
                self._other_row(row, header)
        for code, rows in self.rows.items():
            for row in rows:
                self._flow_row(code, row, header_over(self.headers, row))
            filled = [row for row in rows if self._amounts(row)]
            if len(filled) > 1 and code in self.found.flows and code not in parts_of(self.found.method):
                places = [self._at(row, self._amounts(row)[0]) for row in filled]
                cells_named = listed([address(page.name, place) for place in places])
                if sum(not self.found.is_settled(address(page.name, place)) for place in places) > 1:
                    problem = f"{code} is filled in more than once, at {cells_named}."
                    self.found.doubt(self.upright, places, [code], problem)

    def _amounts(self, row: int) -> list[int]:
        """The columns in which this row has something other than 0."""
        steps = header_over(self.headers, row).steps
        cells = self.page.rows[row].items()
        return [column for column, cell in cells if column in steps and is_filled(cell) and cell.value not in (0, None)]

    def _labels(self, row: int, header: Header) -> list[str]:
        texts = [(at, text) for at, text in self.page.texts(row).items() if at not in header.steps]
        first = min(header.steps)
        return ([text for at, text in texts if at < first] or [text for _, text in texts])[:_WIDEST_TABLE]

    def _code(self, row: int, header: Header, previous: str) -> str | None:
        method, labels = self.found.method, self._labels(row, header)
        taught = [text for (at, _), text in self.page.taught.items() if at == row and flow_by_code(method, text)]
        labels = taught or labels
        pairs = [f"{source}.{sink}" for source, sink in pairwise(labels) if len(source) < 5 and len(sink) < 7]
        coded = {code for text in labels if (code := flow_by_code(method, text))}
        coded = coded or {code for text in pairs if (code := flow_by_code(method, text))}
        described = [flows_by_label(method, text) for text in labels if not flow_by_code(method, text)]
        meant = set(next((codes for codes in reversed(described) if codes), ()))
        totals = {*parts_of(method), *T48_TOTALS, RESULT}
        if len(coded) == 1 and (coded & meant or meant <= totals):  # the reports describe totals loosely
            return coded.pop()
        candidates = sorted(coded | meant)
        if not coded and len(candidates) > 1:
            candidates = [code for code in candidates if previous in parts_of(method).get(code, ())] or candidates
        if len(candidates) > 1:
            problem = f"The labels of this flow name different flows: {', '.join(candidates)}."
            self.found.doubt(self.upright, [self._at(row, at) for at in self._amounts(row)], candidates, problem)
        return candidates[0] if len(candidates) == 1 else None

    def _other_row(self, row: int, header: Header) -> None:
        is_duration = any(LABELS.name_of(text) == "peak_hours" for text in self._labels(row, header))
        for column in sorted(header.steps):
            if is_duration and header.steps[column] == PEAK:
                self.found.offer("peak_hours", self.upright, self._at(row, column))
            elif not self._amounts(row) and self.page.cell(row, column):
                self.found.shown(self.upright, self._at(row, column), "its row holds only zeros")
            else:
                self.found.unused(self.upright, self._at(row, column), "its labels name no known flow")

    def _flow_row(self, code: str, row: int, header: Header) -> None:
        found, page, upright = self.found, self.page, self.upright
        units = list(map(stated_unit, self._labels(row, header)))
        units += [text for at, text in page.texts(row).items() if at not in header.steps and is_unit(text)]
        unit = next((each for each in units if "W" in each or "J" in each), "")
        places = [self._at(row, column) for column in self._amounts(row)]
        if self.sheet_unit and not unit and code in found.flows and not found.taught_factor(code):
            problem = f"The heading speaks of {self.sheet_unit}, but flows are in kWh, and the row names no unit."
            found.doubt(upright, places, [code], problem, ("flows", factor_between(self.sheet_unit, "kWh")))
        repeats = Counter(header.steps.values())
        for column, step in list(header.steps.items())[:_WIDEST_TABLE]:
            position, key = self._at(row, column), f"peak.{code}" if step == PEAK else code
            if key not in found.model.inputs:
                self._no_input(code, row, column)
                continue
            if repeats[step] > 1:
                name, line = PERIODS.headings[min(step, YEAR)], "column" if page is upright else "row"
                found.doubt(upright, [position], [key], f"More than one {line} is headed {name}.")
            anchor = upright.anchor(*position)
            if anchor != position and is_numeric(upright.cell(*anchor)):
                found.doubt(upright, [anchor], [key], "This value is merged over several periods or flows.")
            is_bare = len(page.rows[row]) == 1
            found.offer(key, upright, position, 0 if step == PEAK else step, unit, may_be_heading=is_bare)
            if step == PEAK and header.row in self.unheaded_peak and number_in(page.cell(row, column)):
                message = "Column P has no heading that names the peak period, but is taken for it."
                found.remarks.append(Finding("warning", address(page.name, (header.row, column)), message))
        for column in header.sums:
            if places or not number_in(page.cell(row, column)):
                found.shown(upright, self._at(row, column), "the sum of its row")
        if not places:  # its amounts may stand in a column that was not recognised
            for column, cell in page.rows[row].items():
                if column not in header.steps and number_in(cell) and column > min(page.texts(row)):
                    found.unused(upright, self._at(row, column), "it is under no month or year")

    def _no_input(self, code: str, row: int, column: int) -> None:
        """A total or a result that we work out ourselves. Without any of its parts it must have been typed."""
        parts = (T48_TOTALS | parts_of(self.found.method)).get(code, ())
        if code == "El.sys":
            parts = tuple(other for other in self.rows if other.startswith("El.") and other != code)
        steps = header_over(self.headers, row).steps
        has_parts = any(
            (steps[column] == PEAK) == (header_over(self.headers, at).steps[other] == PEAK)
            for part in parts
            for at in self.rows.get(part, ())[:2]
            for other in self._amounts(at)
        )
        if has_parts or code in (RESULT, *T48_RESULTS) or not number_in(self.page.cell(row, column)):
            self.found.shown(self.upright, self._at(row, column), "the old tool works it out")
        else:
            why = f"{code} counts only by its parts" if parts else f"CAP_solar does not take {code}"
            self.found.unused(self.upright, self._at(row, column), why)
