"""What the shared checks of one method draw on."""

from collections.abc import Iterable, Iterator

from engine.common.flow_table import FlowTable
from engine.core.declarations import Topic
from engine.core.expressions import ONE, ZERO, Expr, months_then_year, total, year_of

METER_ERROR = 1.02  # how far two sound meters may disagree
_NEGLIGIBLE = 0.02  # of the year's useful energy: less cannot move the savings by more than about 5 points


class Doubts:
    """Declares warnings about a method's flows. They are told in the order in which they are declared."""

    def __init__(self, flows: FlowTable, useful: Expr) -> None:
        self.flows, self.model = flows, flows.model
        self.block = self.model.block(Topic.SETUP, "Bounds of the checks")
        self.useful = useful
        self.whole_year = flows.months_with_data.equals(12)
        self.negligible = self.block.add(
            "check.negligible", "Energy too small to warn of", "kWh", year_of(useful) * _NEGLIGIBLE
        )
        self.months: dict[str, Expr] = {}  # by flow: its row as typed or metered
        self.shapes: dict[str, Expr] = {}  # by flow: above 0 where its row looks mistyped
        self.all_in_doubt: Expr = ZERO  # above 0 where a mistyped row spreads to all others, through estimates

    def row(self, code: str) -> str:
        """The name of a flow's row, as the form shows it."""
        return self.flows.flows[code].label

    def hours(self) -> Expr:
        """The hours of each month, and of as much of the year as the data cover."""
        hours = self.model.named["hours"]
        return months_then_year(hours, hours * self.flows.months_with_data / 12)

    def rows_look_right(self, key: str, label: str, codes: Iterable[str]) -> Expr:
        """Holds unless one of these rows, or of their parts, is named as mistyped: one slip needs one message."""
        shapes = [self.shapes[code] for code in dict.fromkeys(self._with_parts(codes)) if code in self.shapes]
        if not shapes:
            return ONE
        return self.block.flag(
            f"check.rows_look_right.{key}", f"{label}: no row looks mistyped", total([*shapes, self.all_in_doubt]) <= 0
        )

    def warn_by_period(self, name: str, when: Expr, months: Expr, year: Expr, message: str, code: str) -> None:
        """One warning with a bound for single months, which it names, and a closer one for the year."""
        condition = when & months_then_year(self.flows.is_given & months, year)
        self.model.check(name, "warning", condition, message, self.flows.inputs[code], monthly=True)

    def _with_parts(self, codes: Iterable[str]) -> Iterator[str]:
        for code in codes:
            yield code
            yield from self._with_parts(self.flows.flows[code].parts)
