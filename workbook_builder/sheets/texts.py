"""Every text that a formula can show. Formulas refer to these cells, so rewording a text alters none of them."""

from collections.abc import Iterator

from engine.core.declarations import Named, Quantity
from engine.core.expressions import Expr
from workbook_builder.formulas import MARKS, TEXT_COLUMN, TEXTS
from workbook_builder.layout import HEADER_ROW, Layout, Sheet

_WIDTH = 130


def texts_sheet(layout: Layout) -> Sheet:
    """Gives each text of the cells placed so far its row."""
    sheet = Sheet(TEXTS, [44, _WIDTH], frozen=(HEADER_ROW + 1, 0), repeated_row=HEADER_ROW, tab="#9AA5B1")
    sheet.heading("Texts", "The messages and words that the formulas show. Nothing to fill in.")
    for column, heading in enumerate(("First used for", "Text")):
        sheet.put(HEADER_ROW, column, heading, "header")
    seen: set[int] = set()
    for quantity in (named for named in layout.places if isinstance(named, Quantity)):
        for text in _texts_in(quantity.body, seen):
            if text not in layout.texts and text not in MARKS:
                row = layout.texts[text] = sheet.last_row + 1
                sheet.put(row, 0, quantity.key, "key")
                sheet.put(row, TEXT_COLUMN, text, "label")
                sheet.heights[row] = 27 if len(text) > _WIDTH else 15
    return sheet


def _texts_in(body: Expr, seen: set[int]) -> Iterator[str]:
    pending = [body]
    while pending:
        expr = pending.pop()
        if expr.op == "constant":
            if isinstance(expr.detail, str):
                yield expr.detail
        elif id(expr) not in seen and not isinstance(expr, Named):
            seen.add(id(expr))
            pending += expr.args[::-1]
