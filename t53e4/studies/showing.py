"""Numbers and tables of studies as people read them."""

from collections.abc import Collection, Sequence

from t53e4.display import number, unit_text
from t53e4.screen import console, print_table

_GAP = 3  # between two columns


def with_unit(value: object, unit: str, shown_unit: str = "") -> str:
    """A figure, rounded as its declared unit asks, and that unit or the same one in the plant's currency."""
    if not isinstance(value, int | float) or value != value:
        return number(value, unit)
    return f"{value:.1f} a" if unit == "a" else f"{number(value, unit)} {unit_text(shown_unit or unit)}".strip()


def change_in(difference: float, unit: str, shown_unit: str = "") -> str:
    """A difference with its sign. That of two shares is in percentage points."""
    size = f"{abs(difference) * 100:.1f} points" if unit == "fraction" else with_unit(abs(difference), unit, shown_unit)
    is_nothing = not size.split()[0].strip("0.")
    return "0" if is_nothing else f"{'-' if difference < 0 else '+'}{size}"


def print_wide_table(headings: Sequence[str], rows: Sequence[Sequence[str]], numeric: Collection[int]) -> None:
    """Print a table in as many parts as the screen needs to show each number whole. Each part has the first column.

    Columns and rows that are empty are left out.
    """
    screen = console().width
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    first = min(widths[0], screen // 3)  # it may fold
    parts: list[list[int]] = [[0]]
    for index in (index for index in range(1, len(headings)) if any(row[index] for row in rows)):
        if parts[-1][1:] and first + sum(widths[each] + _GAP for each in (*parts[-1][1:], index)) > screen:
            parts.append([0])
        parts[-1].append(index)
    for part in parts:
        if part is not parts[0]:
            console().print()
        cells = [[row[index] for index in part] for row in rows]
        right = [place for place, index in enumerate(part) if index in numeric]
        print_table([headings[index] for index in part], [row for row in cells if any(row[1:])], right)
