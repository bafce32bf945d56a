"""Tells the sheets of an old workbook by name or content, and Task 48 from Task 53."""

import re
from collections import defaultdict

from engine.core.declarations import squeeze
from engine.core.findings import InputError
from t53e4.legacy.reading.cell_map import FACTORS, FLOWS, HEAT_PUMPS, PLANT, PRICES, RESULTS, CellMap
from t53e4.legacy.reading.choices import OLD_INPUTS
from t53e4.legacy.reading.flow_names import flow_by_code, flows_by_label
from t53e4.legacy.reading.marks import marks_of
from t53e4.legacy.reading.page import MOST_CELLS, Page
from t53e4.legacy.reading.plant_labels import LABELS, name_of_key, name_of_list
from t53e4.legacy.reading.vocabulary import symbol, words
from workbook_reader.grid import Book

_METHODS = ("t53", "t48")
_NAMES = {
    PLANT: "inputs?",
    FLOWS: "data(dhwheat)?",
    FACTORS: "conversion(s|factors?)?",
    PRICES: "ecobase",
    HEAT_PUMPS: "hp|heatpumps?",
    RESULTS: "results?(t53|t48|spec|specific)?|summary|costcalc|(monthly|annual)per.*",
    "other": "readme|efchart|table|labell?ing",
}
_TELLING_NAMES = {"t53": "results(t53|spec)|hp|labelling|conversion", "t48": "conversionfactors|table|datadhwheat"}
_TELLING_WORDS = {FACTORS: words("x1 pe factor"), PRICES: words("x1 inflation"), HEAT_PUMPS: words("carnot")}
_SMALL_FILE, _SHEETS_SEARCHED = 2_000_000, 20


class Sheets:
    """The sheets of one workbook, as the map teaches them. `by_role` has those that were recognised."""

    def __init__(self, book: Book, cell_map: CellMap) -> None:
        self.book, self.cell_map, self._marks = book, cell_map, marks_of(book)
        self._pages: dict[str, Page] = {}
        self.names: dict[str, list[str]] = defaultdict(list)  # by the role that the name tells, or under ""
        for name in book.sheet_names:
            plain = symbol(name.partition(" - Table")[0])
            role = next((role for role, pattern in _NAMES.items() if re.fullmatch(pattern, plain)), "")
            role = (cell_map.sheets[squeeze(name)] or "other") if squeeze(name) in cell_map.sheets else role
            self.names[role].append(name)
        self.by_role = self._by_role()

    def _by_role(self) -> dict[str, list[Page]]:
        """INPUTS and Data only count if they hold what they should, or if the other sheets vouch for them."""
        pages: dict[str, list[Page]] = {}
        for role, holds in ((FLOWS, _holds_flows), (PLANT, _holds_plant)):
            named = self.pages(self.names[role])
            pages[role] = [page for page in named if holds(page) or squeeze(page.name) in self.cell_map.sheets]
            pages[role] = pages[role] or [page for page in self.unnamed() if holds(page)]
        is_legacy = bool(pages[PLANT] or pages[FLOWS])
        if is_legacy and sum(map(bool, self.names.values())) > 3:
            pages |= {role: pages[role] or self.pages(self.names[role]) for role in (PLANT, FLOWS)}
        others = [page for page in self.unnamed() if page not in (*pages[PLANT], *pages[FLOWS])] if is_legacy else []
        for role, telling in _TELLING_WORDS.items():
            renamed = [page for page in others if telling <= set().union(*map(words, page.all_texts()))]
            pages[role] = (self.pages(self.names[role]) or renamed) if is_legacy else []
        return pages

    def unnamed(self) -> list[Page]:
        """The sheets whose names tell no role. A large file is not searched."""
        return self.pages(self.names[""]) if len(self.book.content) < _SMALL_FILE else []

    def with_results(self) -> list[Page]:
        """The sheets that may hold stored results."""
        taken = [page for pages in self.by_role.values() for page in pages]
        return [*self.pages(self.names[RESULTS]), *(page for page in self.unnamed() if page not in taken)]

    def page(self, name: str) -> Page:
        """One sheet, whatever its role."""
        if name not in self._pages:
            self._pages[name] = Page(self.book.sheet(name), self._marks[name], self.cell_map)
        return self._pages[name]

    def pages(self, names: list[str]) -> list[Page]:
        """These sheets, as far as they are small enough to be an old tool's."""
        pages, cells = [], 0
        for name in names[:_SHEETS_SEARCHED]:
            cells += len(self.book.sheet(name).cells)
            if cells > MOST_CELLS:
                if name not in self.names[""]:
                    raise InputError(
                        self.book.file,
                        f'This is not an assessment workbook, or its sheet "{name}" has grown to over {MOST_CELLS:,} '
                        "cells. Move what you added to another sheet.",
                    )
                break
            pages.append(self.page(name))
        return pages


def _flows_named(page: Page, method: str) -> set[str]:
    texts = set(page.all_texts())
    coded = {code for text in texts if (code := flow_by_code(method, text))}
    return coded | {code for text in texts if " " in text for code in flows_by_label(method, text)}


def _holds_flows(page: Page) -> bool:
    return any(len(_flows_named(page, method)) > 1 for method in _METHODS)


def _holds_plant(page: Page) -> bool:
    names = {*map(LABELS.name_of, set(page.all_texts())), *map(name_of_list, set(page.marks.lists.values()))}
    taught = (key for key in page.taught.values() if key.startswith(OLD_INPUTS))
    return len(names.union(map(name_of_key, taught)) - {None}) > 2


def method_of(book: Book, pages: dict[str, list[Page]]) -> str:
    """By the flows that only one method has. Totals alone leave it to sheet names and titles."""
    named = {method: {code for page in pages[FLOWS] for code in _flows_named(page, method)} for method in _METHODS}
    own = {"t53": r"\b(H[12SX]|C[12S]|PV|GD|BS|D[CEH])\b", "t48": r"\b(HB|HP|PS|SS|CB|AH)\b"}
    texts = [symbol(text) for page in pages[PLANT] for text in page.all_texts()]
    evidence = (
        {method: sum(bool(re.search(own[method], code)) for code in named[method]) for method in _METHODS},
        {
            method: sum(bool(re.fullmatch(_TELLING_NAMES[method], symbol(name))) for name in book.sheet_names)
            + sum(method in text or f"task{method[1:]}" in text for text in texts)
            for method in _METHODS
        },
        {
            method: sum(word in text for text in texts)
            for method, word in (("t53", "photovoltaic"), ("t48", "backuptype"))
        },
    )
    for counts in evidence:
        for method, other in (_METHODS, _METHODS[::-1]):
            if counts[method] > 2 * counts[other]:
                return method
    raise InputError(
        book.file,
        'This could be a Task 53 or a Task 48 workbook. Write method = "t53" or "t48" into a file, '
        "and give it with --map FILE.",
    )
