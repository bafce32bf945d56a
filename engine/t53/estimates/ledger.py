"""Keeps track of what is estimated, so that every output can tell it from what is measured."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from engine.common.flow_table import FlowTable
from engine.core.declarations import PERIODS, Estimate, Quantity, Topic
from engine.core.expressions import ZERO, Expr, Term, apply, as_result, first_of, known, total, where, year_of
from engine.core.model import Block, Model

_NOTHING_KWH = 1e-6


class _Amount(NamedTuple):
    kwh: Expr
    rule: Term
    is_split: Expr


class Ledger:
    """Takes each estimate with its rule in words, and at the end lists them in `Model.estimates`.

    An estimate `is_split` where it is only a route or a share of a known total, and so no further energy.
    """

    def __init__(self, flows: FlowTable) -> None:
        self.flows, self.model = flows, flows.model
        self._parts: dict[str, list[_Amount]] = defaultdict(list)
        self._useful: list[Expr] = []

    def rows(self, title: str) -> Block:
        """A section of the Estimates sheet whose years are the sums of their months."""
        return self.model.block(Topic.ESTIMATES, title, PERIODS).summing(self.flows.by_month)

    def fill(self, code: str, energy: Expr, rule: Term, is_split: Expr = ZERO) -> None:
        """Gives the flow `code` this energy in each period, unless it is typed or metered."""
        self.add(code, where(self.flows.has(code), 0, energy), rule, is_split)

    def add(self, code: str, energy: Expr, rule: Term, is_split: Expr = ZERO) -> None:
        """Adds this energy in each period to the flow `code`."""
        block, label = self.rows("Estimated part of each flow"), self.flows.flows[code].label
        row = block.energy(f"estimate.{code}", label, where(self.model.named["estimating"], energy, 0))
        self.flows.add_estimate(code, row)
        self._parts[code].append(_Amount(apply("abs", year_of(row)), rule, is_split))

    def count(self, code: str, yearly_kwh: Expr, rule: Term, *, is_useful: bool = False) -> None:
        """Counts so much of the flow `code` as estimated, and changes no flow. `is_useful` if it is a load."""
        self._parts[code].append(_Amount(yearly_kwh, rule, ZERO))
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
            parts = self._parts[code]
            line = block.line(f"estimated.{code}", self.flows.flows[code].label, "kWh")
            whole = total(each.kwh for each in parts)
            amount = block.put(line, Quantity(where(whole > _NOTHING_KWH, whole, ZERO)))
            rule = first_of([(each.kwh > 0, each.rule) for each in parts[:-1]], parts[-1].rule)
            said = block.in_column("Rule").put(line, Quantity(where(amount > 0, rule, "")), f"rule.{code}", "")
            self.model.estimates.flows[code] = Estimate(amount, said)
            if any(each.is_split is not ZERO for each in parts):
                is_split = first_of([(each.kwh > 0, each.is_split) for each in parts[:-1]], parts[-1].is_split)
                splits = self.model.block(Topic.ESTIMATES, "Estimated flows that only split a known total")
                splits.flag(f"is_split.{code}", line.label, where(amount > 0, is_split, 0))
        return as_result(total(self._useful))


def split_flags(model: Model) -> dict[str, Expr]:
    """By flow: whether its estimate is only a route or a share of a known total. A flow that never is, is left out."""
    return {code: model.named[key] for code in model.estimates.flows if (key := f"is_split.{code}") in model.named}
