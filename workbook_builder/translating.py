"""Which texts of a layout a form in another language changes. The working sheets, keys and formulas stay."""

from collections.abc import Iterator

from engine.languages import Language
from workbook_builder.formulas import LISTS, TEXT_COLUMN, TEXTS
from workbook_builder.layout import HEADER_ROW, Cell, Layout, Sheet
from workbook_builder.released.translation import Translation

_FOR_PEOPLE = (
    "Read me",
    "INPUTS",
    "Meters",
    "Data",
    "Checks",
    "Summary",
    "EFChart",
    "Labelling",
    "Charts",
    "Chart_data",
    "Costs",
)
_KEY_STYLES = ("key", "meter_key", "faint_key")


def translation_of(layout: Layout, layout_id: str, language: Language) -> Translation:
    """Today's texts of this layout in `language`."""
    cells = {sheet.name: dict(_translated(layout, sheet, language)) for sheet in layout.sheets}
    options = {
        field.key: {language.say(words): choice for choice, words in field.shown_as.items()}
        for field in layout.lists
        if not field.by_code
    }
    return Translation(language.code, layout_id, {name: texts for name, texts in cells.items() if texts}, options)


def _translated(layout: Layout, sheet: Sheet, language: Language) -> Iterator[tuple[tuple[int, int], str]]:
    for at, cell in sheet.cells.items():
        if isinstance(cell.content, str) and _is_translated(layout, sheet, at, cell):
            said = language.say(cell.content)
            if said != cell.content:
                yield at, said


def _is_translated(layout: Layout, sheet: Sheet, at: tuple[int, int], cell: Cell) -> bool:
    if sheet.name == TEXTS:
        return at[0] > HEADER_ROW and at[1] == TEXT_COLUMN
    if sheet.name == LISTS:
        return at[1] == 1 and any(rows.first <= at[0] <= rows.last_option for rows in layout.lists.values())
    return sheet.name in _FOR_PEOPLE and cell.style not in _KEY_STYLES and not cell.link
