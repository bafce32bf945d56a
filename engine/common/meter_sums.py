"""Adds up the meters that measure the same flow."""

from dataclasses import dataclass

from engine.core.declarations import Named
from engine.core.expressions import ZERO, Expr, as_expr, where


@dataclass(frozen=True)
class MeterSums:
    """For each meter, `positions` holds the place of its flow in `codes` (from 1; 0 while it has no numbers).

    `energies` holds its kWh in calendar order, not applicable in a month without a number.
    """

    codes: tuple[str, ...]
    positions: list[Named]
    energies: list[Named]
    in_use: Expr
    year_only: Expr  # how many meters give only a total for the year

    def count(self, code: str) -> Expr:
        """How many meters measure this flow."""
        if code not in self.codes:
            return ZERO
        return where(self.in_use, Expr("count_text", self._position(code), *self.positions), 0)

    def energy(self, code: str) -> Expr:
        """The kWh of all its meters, in each period."""
        return Expr("sum_where", self._position(code), *self.positions, *self.energies) if code in self.codes else ZERO

    def has_number(self, code: str) -> Expr:
        """Whether one of its meters has a number for the period."""
        if code not in self.codes:
            return ZERO
        return Expr("count_where", self._position(code), *self.positions, *self.energies) > 0

    def _position(self, code: str) -> Expr:
        return as_expr(self.codes.index(code) + 1)
