"""Puts a plant into a skeleton: its inputs, the engine's value behind each formula, and what its form hides."""

import re
from collections.abc import Collection, Iterator
from functools import cache

from engine.core.declarations import Input, Quantity
from engine.core.evaluation import Evaluation
from engine.core.project import Project
from engine.core.translated import TranslatedEvaluation
from engine.languages import ENGLISH, language_of
from workbook_builder.addresses import reference
from workbook_builder.sheets.lists import option_in_words
from workbook_builder.skeleton import OpenSheet, Skeleton
from workbook_builder.skeleton.charts import Values, with_legend, with_points
from workbook_builder.skeleton.shipping import zipped
from workbook_builder.stored_values import GAP, values_of
from workbook_builder.xml_text import cell_text, exact

_TEXTS, _BOOK = "xl/sharedStrings.xml", "xl/workbook.xml"
_LONGEST_TEXT = 32_767
_OPEN_CELL = re.compile(r'<c r="([A-Z]+[0-9]+)"( s="[0-9]+")(?:/>|>(<f>[^<]*</f>)<v>0</v></c>)')
_ROW = re.compile(r'<row r="([0-9]+)"')
_COLUMNS = re.compile("<cols>.*?</cols>")
_FILTER = re.compile("><filterColumn .*?</autoFilter>")
_TEXT_COUNTS = re.compile(r'count="([0-9]+)" uniqueCount="([0-9]+)"')
_HIDDEN = ' hidden="1"'


def filled(skeleton: Skeleton, project: Project, hide_unused_flows: bool, for_client: bool) -> bytes:
    """The .xlsx file of this plant."""
    parts, evaluation = dict(skeleton.parts), _evaluation(skeleton, project)
    texts, values = _SharedTexts(parts[_TEXTS]), {}
    for number, sheet in enumerate(skeleton.sheets, start=1):
        name = f"xl/worksheets/sheet{number}.xml"
        values[sheet.name], gaps = _values(sheet, project, evaluation)
        xml = _with_values(parts[name], values[sheet.name], gaps, texts)
        unused = {
            row for row, cell in sheet.filtered if hide_unused_flows and evaluation.single(cell) == sheet.left_out
        }
        if sheet.filtered and not unused:
            xml = _FILTER.sub("/>", xml.replace(' filterMode="1"', "", 1), 1)
        if not for_client:
            xml = _COLUMNS.sub(lambda columns: columns[0].replace(_HIDDEN, ""), xml, 1)
        parts[name] = _with_hidden_rows(xml, unused.union(sheet.expert_rows if for_client else ()))
    for number, conditions in enumerate(skeleton.legends, start=1):
        name = f"xl/charts/chart{number}.xml"
        parts[name] = with_legend(with_points(parts[name], values), evaluation.anywhere(conditions))
    parts[_TEXTS] = texts.xml()
    if not for_client:
        parts[_BOOK] = parts[_BOOK].replace(' state="hidden"', "")
    return zipped(parts)


class _SharedTexts:
    """The workbook's table of texts, to which the plant's own are added."""

    def __init__(self, xml: str) -> None:
        counts = _TEXT_COUNTS.search(xml)
        assert counts
        self._xml, self._uses, self._first = xml, int(counts[1]), int(counts[2])
        self._added: dict[str, int] = {}

    def number_of(self, text: str) -> int:
        self._uses += 1
        return self._added.setdefault(text[:_LONGEST_TEXT], self._first + len(self._added))

    def xml(self) -> str:
        counts = f'count="{self._uses}" uniqueCount="{self._first + len(self._added)}"'
        added = "".join(f'<si><t xml:space="preserve">{cell_text(text)}</t></si>' for text in self._added)
        return _TEXT_COUNTS.sub(counts, self._xml, 1).replace("</sst>", f"{added}</sst>")


def _evaluation(skeleton: Skeleton, project: Project) -> Evaluation:
    if project.language == ENGLISH:
        return Evaluation(project.values)
    say = language_of(project.language).say
    return TranslatedEvaluation(project.values, lambda text: skeleton.said.get(text) or say(text))


def _values(sheet: OpenSheet, project: Project, evaluation: Evaluation) -> tuple[Values, set[str]]:
    """What each open cell shows, and the points of charts that have none. There GAP is an error, and elsewhere text."""
    values: Values = {reference(row, column): project.notes.get(key, "") for row, column, key in sheet.notes}
    gaps = set()
    evaluation.work_out(named for *_, named in sheet.places)
    for row, first, named in sheet.places:
        shown = _typed(named, project, evaluation) if isinstance(named, Input) else values_of(named, evaluation)
        for column, value in enumerate(shown, start=first):
            values[address := reference(row, column)] = value
            if value == GAP and isinstance(named, Quantity) and named.body.op == "gap":
                gaps.add(address)
    return values, gaps


def _typed(field: Input, project: Project, evaluation: Evaluation) -> Iterator[float | str]:
    given = project.values.get(field.key)
    for value in given if isinstance(given, tuple) else [given] * (len(field.axis.headings) if field.axis else 1):
        typed = ("yes" if value else "no") if isinstance(value, bool) else "" if value is None else value
        yield evaluation.single(option_in_words(project.model, field, str(typed))) if typed in field.choices else typed


def _with_values(xml: str, values: Values, gaps: Collection[str], texts: _SharedTexts) -> str:
    as_text = cache(cell_text)

    def cell(found: re.Match[str]) -> str:
        address, style, formula = found.groups("")
        value = values[address] if formula else values.get(address, "")
        if not isinstance(value, str):
            kind, stored = "", exact(value)
        elif formula:
            kind, stored = ' t="e"' if address in gaps else ' t="str"', as_text(value)
        elif value:
            kind, stored = ' t="s"', str(texts.number_of(value))
        else:
            return found[0]
        return f'<c r="{address}"{style}{kind}>{formula}<v>{stored}</v></c>'

    return _OPEN_CELL.sub(cell, xml) if values else xml


def _with_hidden_rows(xml: str, rows: Collection[int]) -> str:
    return _ROW.sub(lambda row: row[0] + _HIDDEN if int(row[1]) - 1 in rows else row[0], xml) if rows else xml
