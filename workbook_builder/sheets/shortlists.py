"""Lists that close up: a sheet shows only the rows that apply to the plant, with no gaps and no macro."""

from collections.abc import Sequence

from engine.core.declarations import Named
from engine.core.expressions import Expr, Term, count_known, nth, nth_smallest, only_if, where
from workbook_builder.layout import HEADER_ROW, Layout, Sheet, fixed, shown

_RANK = 1
_LABEL = "A row that may apply"


class Code(str):
    """A text that is the same in every language, such as a key."""


def _cell(key: str, body: Term) -> Named:
    return fixed(key, _LABEL, body) if isinstance(body, Code | float) else shown(key, _LABEL, body)


class Shortlists:
    """The working sheet that holds every row that might be shown."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.sheet = Sheet("Shortlists", [24, 8, 60, *[16] * 6], frozen=(HEADER_ROW, 0), tab="#9AA5B1")
        self.sheet.heading("Shortlists", "Rows that other sheets show only where they apply. Nothing to fill in.")

    def add(self, key: str, rows: Sequence[tuple[Expr, Sequence[Term]]], most: int | None = None) -> list[list[Expr]]:
        """Takes each row's condition and cells. Gives the cells of the rows that apply, and then empty texts."""
        layout, sheet = self._layout, self.sheet
        top = sheet.last_row + 2
        table = []
        for number, (applies, cells) in enumerate(rows, start=1):
            bodies = enumerate((only_if(applies, number), *cells))
            named = [_cell(f"shortlist.{key}.{number}.{index}", body) for index, body in bodies]
            for column, cell in enumerate(named, start=_RANK):
                layout.place(sheet, top + number - 1, column, cell, "words")
            table.append(named)
        sheet.put(top, 0, key, "key")
        ranks, *columns = zip(*table, strict=True)
        count = shown(f"shortlist.{key}.count", "Rows that apply", count_known(ranks))
        layout.place(sheet, sheet.last_row + 1, _RANK, count, "words")
        shortened = []
        for number in range(1, (most or len(rows)) + 1):
            position = where(count >= number, nth_smallest(number, ranks), 0)
            chosen = shown(f"shortlist.{key}.chosen.{number}", "The next row that applies", position)
            layout.place(sheet, sheet.last_row + 1, _RANK, chosen, "words")
            shortened.append([where(chosen > 0, nth(chosen, column), "") for column in columns])
        return shortened
