"""What every part of the Task 53 calculation draws on."""

from typing import NamedTuple

from engine.common.flow_table import FlowTable
from engine.common.reference import ChillerTable
from engine.core.declarations import PERIODS, STANDARD, Topic
from engine.core.expressions import Expr
from engine.core.model import Block, Model, Symbols
from engine.t53.estimates.ledger import Ledger
from engine.t53.inputs.plant import Plant
from engine.t53.inputs.services import Services


class Context(NamedTuple):
    """The model in the making, with the plant's components and flows."""

    model: Model
    plant: Plant
    flows: FlowTable
    chillers: ChillerTable
    sum_months: Expr  # whether the year's energies are sums of months, or worked out anew from the year's flows
    services: Services
    estimates: Ledger

    def symbols(self, scope: str = "") -> Symbols:
        """What is declared so far, by key, as the factor set `scope` sees it."""
        return Symbols(self.model, scope)

    def block(self, title: str, scope: str = "", topic: Topic | None = None) -> Block:
        """A section of monthly quantities. Under the mended equations, its energies add up to their year."""
        topic = topic or (Topic.BALANCE if not scope else Topic.STANDARD if scope == STANDARD else Topic.SPECIFIC)
        return self.model.block(topic, title, PERIODS, scope).summing(self.sum_months)

    def flow_block(self, title: str, scope: str = "") -> Block:
        """For the flows of section 3.1, whose year is the sum of the months under both settings."""
        return self.block(title, scope).summing(self.flows.by_month)
