"""Keeps track of what is estimated, so that every output can tell it from what is measured."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from engine.common.flow_table import FlowTable
from engine.core.declarations import PERIODS, Estimate, Quantity, Topic
from engine.core.expressions import ZERO, Expr, Term, apply, as_result, first_of, known, total, where, year_of
from engine.core.model import Block

_NOTHING_KWH = 1e-6


class Ledger:
    """Takes each estimate with its rule in words, and at the end lists them in `Model.estimates`."""

    def __init__(self, flows: FlowTable) -> None:
        self.flows, self.model = flows, flows.model
        self._parts: dict[str, list[tuple[Expr, Term]]] = defaultdict(list)
        self._useful: list[Expr] = []

    def rows(self, title: str) -> Block:
        """A section of the Estimates sheet whose years are the sums of their months."""
        return self.model.block(Topic.ESTIMATES, title, PERIODS).summing(self.flows.by_month)

    def fill(self, code: str, energy: Expr, rule: Term) -> None:
        """Gives the flow `code` this energy in each period, unless it is typed or metered."""
        self.add(code, where(self.flows.has(code), 0, energy), rule)

    def add(self, code: str, energy: Expr, rule: Term) -> None:
        """Adds this energy in each period to the flow `code`."""
        block, label = self.rows("Estimated part of each flow"), self.flows.flows[code].label
        row = block.energy(f"estimate.{code}", label, where(self.model.named["estimating"], energy, 0))
        self.flows.add_estimate(code, row)
        self.count(code, apply("abs", year_of(row)), rule)

    def count(self, code: str, yearly_kwh: Expr, rule: Term, *, is_useful: bool = False) -> None:
        """Counts so much of the flow `code` as estimated, and changes no flow. `is_useful` if it is a load."""
        self._parts[code].append((yearly_kwh, rule))
        if is_useful:
            self.count_useful(yearly_kwh)

    def count_useful(self, yearly_kwh: Expr) -> None:
        """Counts so much of the useful energy as estimated. A metered load that is only given a route is not."""
        self._useful.append(yearly_kwh)

    def fill_size(self, key: str, size: Expr, rule: str) -> None:
        """While the input `key` is blank, the calculation takes this size."""
        used, is_blank = self.model.named[f"used.{key}"], ~known(self.model.inputs[key])
        assert isinstance(used, Quantity)
        block = self.model.block(Topic.ESTIMATES, "Estimated sizes").in_column("Estimated")
        line = block.line(f"estimated.{key}", used.label, used.unit)
        amount = block.put(line, Quantity(where(self.model.named["estimating"] & is_blank, size, 0)))
        said = block.in_column("Rule").put(line, Quantity(where(amount > 0, rule, "")), f"rule.{key}", "")
        used.body = where(amount > 0, amount, used.body)
        if missing := self.model.checks.get(f"size_missing.{key}"):  # what it follows from has that warning itself
            condition = missing.condition & ~self.model.named["estimating"]
            self.model.checks[missing.name] = replace(missing, condition=condition)
        self.model.estimates.sizes[key] = Estimate(amount, said)

    def close(self) -> Expr:
        """Lists the estimated flows, and returns the useful energy of the year that is estimated."""
        block = self.model.block(Topic.ESTIMATES, "Estimated flows, in the year").in_column("Estimated")
        for code in filter(self._parts.__contains__, self.flows.flows):
            parts: Sequence[tuple[Expr, Term]] = self._parts[code]
            line = block.line(f"estimated.{code}", self.flows.flows[code].label, "kWh")
            whole = total(kwh for kwh, _ in parts)
            amount = block.put(line, Quantity(where(whole > _NOTHING_KWH, whole, ZERO)))
            rule = first_of([(kwh > 0, rule) for kwh, rule in parts[:-1]], parts[-1][1])
            said = block.in_column("Rule").put(line, Quantity(where(amount > 0, rule, "")), f"rule.{code}", "")
            self.model.estimates.flows[code] = Estimate(amount, said)
        return as_result(total(self._useful))
