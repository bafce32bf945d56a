"""Results on the terminal."""

from rich.console import Console
from rich.table import Table

from t53e4.meters.assessment import MeterResult
from t53e4.meters.energy.monthly import show_share
from t53e4.meters.listing import LogListing

_FLOWS_IN_A_TABLE = 3


def show_result(result: MeterResult) -> None:
    """Prints each flow by month, with its coverage."""
    codes = list(result.flows)
    for start in range(0, len(codes), _FLOWS_IN_A_TABLE):
        group = codes[start : start + _FLOWS_IN_A_TABLE]
        table = _table("Month", *(heading for code in group for heading in (f"{code}\nkWh", "\ncovered")))
        for month, label in enumerate(result.months):
            cells = ((_energy(result.flows[code][month]), show_share(result.coverage[code][month])) for code in group)
            table.add_row(label, *(cell for pair in cells for cell in pair), end_section=month == 11)
        table.add_row("Sum", *(cell for code in group for cell in (_energy(_total(result.flows[code])), "")))
        _console().print(table)


def show_listing(logs: list[LogListing]) -> None:
    """Prints the span of each log, and the columns once for all logs that have the same."""
    console = _console()
    shown: set[tuple[tuple[str, ...], ...]] = set()
    for log in logs:
        span = f", step {log.step}, from {log.start} to {log.end}" if log.step else ""
        console.print(f'{log.file}: {log.rows:,} rows, time in "{log.time}"{span}', soft_wrap=True)
        kind = tuple((column.name, column.unit, *column.where.values()) for column in log.columns)
        if kind in shown:
            continue
        shown.add(kind)
        table = _table("Column", "Unit", "Values", "Minimum", "Maximum", "Looks")
        for column in log.columns:
            extremes = ("" if value is None else f"{value:.6g}" for value in (column.minimum, column.maximum))
            name = " ".join([column.name, *(f"where {key} = {text}" for key, text in column.where.items())])
            table.add_row(
                name,
                column.unit or (column.guessed_unit and f"{column.guessed_unit}?"),
                f"{column.values:,}",
                *extremes,
                column.remark,
            )
        console.print(table)


def _console() -> Console:
    # Column names such as "Heat [kWh]" are not markup, and a name must stay whole where output is piped.
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 200
    return console


def _table(first: str, *others: str) -> Table:
    table = Table(box=None, pad_edge=False)
    table.add_column(first, overflow="fold")
    for heading in others:
        table.add_column(heading, justify="right", overflow="fold")
    return table


def _total(values: list[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) if known else None


def _energy(value: float | None) -> str:
    return "–" if value is None else f"{value:,.1f}"
