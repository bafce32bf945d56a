"""Tells the sheets of an old workbook by name or content, and Task 48 from Task 53."""

import re
from collections import defaultdict

from engine.core.findings import InputError
from t53e4.legacy.reading.flow_names import flow_by_code, flows_by_label
from t53e4.legacy.reading.page import MOST_CELLS, Page
from t53e4.legacy.reading.plant_labels import LABELS
from t53e4.legacy.reading.vocabulary import symbol, words
from workbook_reader.grid import Book

PLANT, FLOWS, FACTORS, PRICES, HEAT_PUMPS, RESULTS = "INPUTS", "Data", "Conversion", "Eco_Base", "HP", "Results"
_METHODS = ("t53", "t48")
_NAMES = {
    PLANT: "inputs?",
    FLOWS: "data(dhwheat)?",
    FACTORS: "conversion(s|factors?)?",
    PRICES: "ecobase",
    HEAT_PUMPS: "hp|heatpumps?",
    RESULTS: "results?(t53|t48|spec|specific)?|summary|costcalc",
    "other": "readme|efchart|table|labell?ing|(monthly|annual)per.*",
}
_TELLING_NAMES = {"t53": "results(t53|spec)|hp|labelling|conversion", "t48": "conversionfactors|table|datadhwheat"}
_TELLING_WORDS = {FACTORS: words("x1 pe factor"), PRICES: words("x1 inflation"), HEAT_PUMPS: words("carnot")}
_SMALL_FILE, _SHEETS_SEARCHED = 2_000_000, 20


def sheets_of(book: Book) -> dict[str, list[Page]]:
    """By role. INPUTS and Data are only there if they hold what they should."""
    names: dict[str, list[str]] = defaultdict(list)
    for name in book.sheet_names:
        plain = symbol(name.partition(" - Table")[0])
        names[next((role for role, pattern in _NAMES.items() if re.fullmatch(pattern, plain)), "")].append(name)
    is_worth_searching = len(book.content) < _SMALL_FILE
    pages: dict[str, list[Page]] = {}
    for role, holds in ((FLOWS, _holds_flows), (PLANT, _holds_plant)):
        pages[role] = [page for page in _pages(book, names[role]) if holds(page)]
        if not pages[role] and is_worth_searching:
            pages[role] = [page for page in _pages(book, names[""]) if holds(page)]
    if not pages[FLOWS] and len(pages[PLANT]) == 1 and sum(map(bool, names.values())) > 3:
        pages[FLOWS] = _pages(book, names[FLOWS])
    is_legacy = bool(pages[PLANT] or pages[FLOWS])
    taken = {page.name for found in pages.values() for page in found}
    others = _pages(book, [name for name in names[""] if name not in taken]) if is_legacy and is_worth_searching else []
    for role, telling in _TELLING_WORDS.items():
        renamed = [page for page in others if telling <= {word for text in page.all_texts() for word in words(text)}]
        pages[role] = (_pages(book, names[role]) or renamed) if is_legacy else []
    return pages


def result_sheets(book: Book) -> list[Page]:
    return _pages(book, [name for name in book.sheet_names if re.fullmatch(_NAMES[RESULTS], symbol(name))])


def _pages(book: Book, names: list[str]) -> list[Page]:
    pages, cells = [], 0
    for name in names[:_SHEETS_SEARCHED]:
        sheet = book.sheet(name)
        cells += len(sheet.cells)
        if cells > MOST_CELLS:
            if any(re.fullmatch(pattern, symbol(name)) for pattern in _NAMES.values()):
                raise InputError(
                    book.file,
                    f'This is not an assessment workbook, or its sheet "{name}" has grown to over {MOST_CELLS:,} '
                    "cells. Move what you added to another sheet.",
                )
            break
        pages.append(Page(sheet))
    return pages


def _flows_named(page: Page, method: str) -> set[str]:
    texts = set(page.all_texts())
    coded = {code for text in texts if (code := flow_by_code(method, text))}
    return coded | {code for text in texts if " " in text for code in flows_by_label(method, text)}


def _holds_flows(page: Page) -> bool:
    return any(len(_flows_named(page, method)) > 1 for method in _METHODS)


def _holds_plant(page: Page) -> bool:
    return len({name for text in set(page.all_texts()) if (name := LABELS.name_of(text))}) > 2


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
