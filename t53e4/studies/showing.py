"""Numbers and tables of studies as people read them."""

from collections.abc import Collection, Sequence

from t53e4.display import console, number, print_table, unit_text

_GAP = 3  # between two columns


def with_unit(value: object, unit: str) -> str:
    """A figure, rounded, and its unit."""
    if not isinstance(value, int | float) or value != value:
        return number(value, unit)
    return f"{value:.1f} a" if unit == "a" else f"{number(value, unit)} {unit_text(unit)}".strip()


def print_wide_table(headings: Sequence[str], rows: Sequence[Sequence[str]], numeric: Collection[int]) -> None:
    """Print a table in as many parts as the screen needs to show each number whole. Each part has the first column."""
    screen = console().width
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    first = min(widths[0], screen // 3)  # it may fold
    parts: list[list[int]] = [[0]]
    for index in range(1, len(headings)):
        if parts[-1][1:] and first + sum(widths[each] + _GAP for each in (*parts[-1][1:], index)) > screen:
            parts.append([0])
        parts[-1].append(index)
    for part in parts:
        if part is not parts[0]:
            console().print()
        right = [place for place, index in enumerate(part) if index in numeric]
        print_table([headings[index] for index in part], [[row[index] for index in part] for row in rows], right)
