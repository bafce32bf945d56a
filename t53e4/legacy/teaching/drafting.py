"""Drafts a map: what was found, and a line ready to uncomment for each cell and wording that was not understood."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

from engine.core.findings import InputError
from engine.core.project import nearest
from t53e4.legacy.reading.cell_map import FLOWS, PLANT, CellMap
from t53e4.legacy.reading.choices import OF_HEAT_PUMP, OLD_INPUTS, is_option, taught_choice
from t53e4.legacy.reading.flows import flows_at
from t53e4.legacy.reading.map_checks import is_understood
from t53e4.legacy.reading.page import Page, is_filled, is_numeric
from t53e4.legacy.reading.reader import survey_sheets
from t53e4.legacy.reading.recognition import Sheets, method_of
from t53e4.legacy.reading.stored import stored_results
from t53e4.legacy.reading.survey import Survey, cell_at
from t53e4.legacy.teaching.candidates import OpenRow, likely_keys
from workbook_reader.collecting import as_text
from workbook_reader.grid import Book, Position, address, column_letters

_MOST_ROWS = 300
_FACTORS = '## Our value is the cell times its factor: "*.e" = -1 turns a sign, and "flows" = 1000 reads MWh.'
_HOW = """\
## A map for --map: it teaches t53e4 one layout, and serves every file that has it.
## A line with one # is a proposal. Check it against the workbook, and remove the # to use it.
## A label that is given "" is left out without a warning. "A > b" is the first label b after the text A."""


def surveyed_anyhow(book: Book, cell_map: CellMap | None) -> tuple[Sheets, Survey, bool]:
    """Also a workbook that is not recognised. The flag says whether its method is known."""
    sheets = Sheets(book, cell_map or CellMap())
    method = sheets.cell_map.method
    with suppress(InputError):
        method = method or method_of(book, sheets.by_role)
    return sheets, survey_sheets(sheets, method or "t53"), method is not None


def drafted(book: Book, cell_map: CellMap | None) -> str:
    """The text of a map for this workbook. It keeps every line of `cell_map`."""
    sheets, survey, is_known = surveyed_anyhow(book, cell_map)
    draft, given = _Draft(sheets, survey), sheets.cell_map
    method = f'method = "{survey.method}"' if is_known else '## Choose "t53" or "t48":\n# method = "t53"'
    pins = [_line(key, cells) for key, cells in {**given.pins, "ignore": given.ignore}.items() if cells != ()]
    columns = {
        name: f"{on}!{':'.join(dict.fromkeys(map(column_letters, (at[0], at[-1]))))}"
        for (on, name), at in given.columns.items()
    }
    labels = list(draft.labels())
    tables = {
        "sheets": (given.sheets, draft.sheet_roles()),
        "columns": (columns, (line for name, line in draft.columns() if name not in columns)),
        "labels": (given.labels, [*labels, *draft.headings(), *draft.results()]),
        "choices": (given.choices, draft.choices()),
        "factors": (given.factors, [_FACTORS, *(f"# {_line(*each)}" for each in survey.factors_wanted.items())]),
    }
    parts = [_HOW, "\n".join([method, *pins, *draft.pins])]
    parts += [
        "\n".join([f"[{name}]", *map(_line, lines, lines.values()), *more]) for name, (lines, more) in tables.items()
    ]
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f]", " ", "\n\n".join([*parts, "\n".join(draft.found())])) + "\n"


def _line(theirs: str, ours: object) -> str:
    return f"{json.dumps(theirs, ensure_ascii=False)} = {json.dumps(ours, ensure_ascii=False)}"


class _Draft:
    def __init__(self, sheets: Sheets, survey: Survey) -> None:
        self.sheets, self.survey, self.reading = sheets, survey, survey.read()
        self.roles = {page.name: role for role, pages in reversed(sheets.by_role.items()) for page in pages}
        self.pins: list[str] = []
        self.written = set(survey.cell_map.labels)
        self.rows: dict[tuple[str, Position], OpenRow] = {}
        self.beside: dict[str, OpenRow] = {}  # by column: unread cells in rows whose label is known
        self.stored = stored_results(sheets, survey.method)
        slots = (slot for slots in survey.slots.values() for slot in slots if slot.where not in survey.doubted)
        read = {(slot.sheet.name, survey.pages[slot.sheet.name].label_at(slot.position)) for slot in slots}
        for page, at in sorted((survey.unread() | survey.doubted).values(), key=lambda each: (each[0].name, each[1])):
            row, label = OpenRow(page, at, self.roles.get(page.name, "")), page.label_at(at)
            is_flow = row.role == FLOWS and len(flows_at(survey, page, at)) == 1
            if label and ((page.name, label) in read or is_flow) and row.where not in survey.doubted:
                if label[0] == at[0]:
                    self.beside.setdefault(f"{page.name}!{column_letters(at[1])}", row)
            elif label and len(self.rows) < _MOST_ROWS:
                self.rows.setdefault((page.name, label), row)

    def _wording(self, page: Page, label: Position, heads_column: bool) -> str | None:
        """The shortest wording that finds this label alone."""
        text, pages = page.written(label), self.survey.pages.values()
        above = [
            (row, at)
            for row in range(label[0], max(label[0] - 30, 0), -1)
            for at in page.texts(row)
            if (row, at) < label and at <= label[1] + 1
        ]
        above.sort(key=lambda at: (at[0] != label[0] and _has_value(page, at[0]), -at[0]))
        if heads_column:
            above.sort(key=lambda at: (at[0] == label[0], -at[0], -at[1]))
        for wording in (text, *(f"{page.written(at)} > {text}" for at in above if at not in page.marks.inputs)):
            if page.find(wording) == [label] and not any(other.find(wording) for other in pages if other is not page):
                return wording
        return None

    def _proposal(self, theirs: str, ours: str, remark: str) -> Iterator[str]:
        if theirs not in self.written:
            self.written.add(theirs)
            yield f"# {_line(theirs, ours)}    # {remark}"

    def labels(self) -> Iterator[str]:
        likely = likely_keys(self.survey, list(self.rows.values()))
        for (_, label), row in sorted(self.rows.items(), key=lambda each: not likely[each[1]]):
            (key, *others), cell = likely[row] or [""], row.page.cell(*row.position)
            remark = f"{row.where} holds {as_text(cell.value)} {row.unit}".strip() if cell else f"{row.where} is empty"
            remark = " ".join(remark.split()) + (f". Or: {', '.join(others)}" if others else "")
            title = "## No input is likely here. Give its key, if it has one."
            if key:
                title = f"## Not found: {self.survey.model.inputs[key].label}."
                rivals = [
                    f'{each.where} "{each.page.label(each.position)}"' for each in likely if key in likely[each][1:]
                ]
                title += f" Less likely in {', '.join(rivals[:3])}." if rivals else ""
            # Without marks, the form's reader does not look under a label.
            heads_column = label[0] < row.position[0]
            needs_pin = heads_column and row.role == PLANT and not row.page.is_marked
            if not needs_pin and (wording := self._wording(row.page, label, heads_column)):
                yield from (title, *self._proposal(wording, key, remark))
            elif key and row.role != FLOWS:
                self.pins += [title, f'# {_line(key, row.where)}    # "{row.page.written(label)}": {remark}']

    def headings(self) -> Iterator[str]:
        lines = [
            line
            for page in self.survey.pages.values()
            if any(row.page is page for row in (*self.rows.values(), *self.beside.values()))
            for row in page.rows
            if not _has_value(page, row)
            for at, text in page.texts(row).items()
            if not is_understood(self.survey.method, text) and (row, at) not in page.marks.sources and len(text) < 50
            for line in self._proposal(page.written((row, at)), "", address(page.name, (row, at)))
        ]
        if lines:
            yield "## Headings that were not understood. Where one tells whose the values are, give it our words:"
            yield '## "reference", "plant", "primary", "secondary", "hot storage", "year", "x1", "natural gas"...'
            yield from lines[:40]

    def results(self) -> Iterator[str]:
        unnamed = [each for each in self.stored if each.key is None]
        texts = {text: each.where for each in reversed(unnamed) for text in each.label.split(" / ")}
        unknown = [text for text in reversed(texts) if text and not is_understood(self.survey.method, text)]
        if unknown:
            yield '## Labels of stored results, for `compare`: "f_sav.sys", "CR", "PER_NRE", "cooling", "specific"...'
            yield from (line for text in unknown[:40] for line in self._proposal(text, "", texts[text]))

    def sheet_roles(self) -> Iterator[str]:
        lacking = [role for role in (PLANT, FLOWS) if not self.sheets.by_role[role]]
        with_results = {each.where.rpartition("!")[0] for each in self.stored}
        others = [name for name in self.sheets.names[""] if name not in self.roles and name not in with_results]
        if lacking:
            yield f"## No sheet was recognised as {' or '.join(lacking)}. Name it, then draft again with --map."
        if others := [*others, *(name for role in lacking for name in self.sheets.names[role])]:
            yield "## These sheets were not read. The roles: INPUTS, Data, Conversion, Eco_Base, HP, Results."
            yield from (f"# {_line(name, '')}" for name in others)

    def columns(self) -> Iterator[tuple[str, str]]:
        has_reference = any(key == "reference.heat" for key, _ in self.survey.slots)
        devices = ["secondary", "reference"] if self.survey.method == "t53" else ["reference"]
        for role, names in ((PLANT, devices), (FLOWS, ["year", "peak"])):
            found = {at: row for at, row in self.beside.items() if row.role == role}
            columns = sorted(found, key=lambda at: found[at].position[1])
            if role == PLANT:
                columns = [at for at in columns if found[at].position in found[at].page.marks.inputs]
                names = names[-1:] if len(columns) == 1 and not has_reference else names
            elif len(columns) >= 12:
                months = f"{columns[0]}:{columns[11].rpartition('!')[2]}"
                yield "months", f"# {_line('months', months)}    # from January; move by one if the year comes first"
                columns = columns[12:]
            for name, column in zip(names, columns, strict=False):
                yield name, f"# {_line(name, column)}    # {found[column].where} was not read"

    def choices(self) -> Iterator[str]:
        proposed = set(self.survey.cell_map.choices)
        for (key, _), slot in self.survey.chosen().items():
            field, cell = self.survey.model.inputs[key], cell_at(slot)
            entries = self.survey.pages[slot.sheet.name].marks.lists.get(slot.position, ())
            entries = tuple(each for each in entries if not is_option(each))  # devices may share a list
            standing = [as_text(cell.value)] if cell and is_filled(cell) else []
            for entry in (*standing, *entries) if field.choices else ():
                if entry not in proposed and not taught_choice(field, entry, slot.choices):
                    proposed.add(entry)
                    line = _line(entry, nearest(entry, field.choices) or "")
                    yield f"# {line}    # {slot.where}. One of: {', '.join(field.choices)}"

    def found(self) -> Iterator[str]:
        yield "## Found, and needing no line:"
        first = {key: slot for (key, _), slot in sorted(self.survey.chosen().items(), reverse=True)}
        for key in (key for key in self.survey.model.inputs if key in first and not key.startswith(("peak.", "x2."))):
            slot = first[key]
            yield f'##   {key} in {slot.where}, "{self.survey.pages[slot.sheet.name].label(slot.position)}"'
        yield "## No cell was found for these. Most layouts lack some:"
        for key, field in self.survey.model.inputs.items():
            if key.startswith(OLD_INPUTS) and not key.endswith(OF_HEAT_PUMP) and key not in first:
                yield f"##   {key}: {field.label}"


def _has_value(page: Page, row: int) -> bool:
    return any(is_numeric(page.cell(row, at)) or (row, at) in page.marks.inputs for at in range(1, 40))
