"""For the monitoring methods, in which a blank flow is one that has no meter."""

from engine.common.flow_table import FlowTable
from engine.core.declarations import PERIODS, Topic
from engine.core.expressions import Expr, any_of, only_if, quotient
from engine.core.phrases import phrase


class Meters:
    """Declares each flow under its code, with 0 for a blank, and knows which are metered."""

    def __init__(self, flows: FlowTable) -> None:
        self.flows, self.model = flows, flows.model
        block = self.model.block(Topic.BALANCE, "Flows as given", PERIODS)
        setup = self.model.block(Topic.SETUP, "Meters")
        self._metered: dict[str, Expr] = {}
        for code, field in flows.inputs.items():
            flows.take(block, code)
            self._metered[code] = setup.flag(f"has.{code}", f"{code} is metered", Expr("count_cells", field) > 0)

    def has(self, *codes: str) -> Expr:
        """Whether any of these is metered."""
        return any_of(self._metered[code] for code in codes)

    def runs(self, code: str) -> Expr:
        """Whether it measured anything in the year. A meter that reads 0 stands for an absent component."""
        return self.flows.sums[code] > 0

    def needing(self, value: Expr, *needs: str) -> Expr:
        """`value`, if each need is met. A need such as "Q6a or Q6b" is met by either meter."""
        for need in reversed(needs):
            value = only_if(self.has(*need.split(" or ")), value, phrase("it needs the meter {need}", need=need))
        return value

    def ratio(self, top: Expr, bottom: Expr, *needs: str) -> Expr:
        """`top` over `bottom`, if the meters in `needs` are there and `bottom` is above 0."""
        return self.needing(quotient(top, bottom, "there is nothing to divide by in this period"), *needs)
