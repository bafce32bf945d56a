"""Changes to several flows at once, with the totals that hold them kept in step."""

import numpy as np

from engine.core.declarations import Named
from engine.core.evaluation import Evaluation, Value
from engine.core.expressions import YEAR
from engine.core.project import Project
from t53e4.studies.varying.flows import parts_of, totals_of

_NONE = np.zeros((YEAR + 1, 1))


def share(part: Value, whole: Value) -> Value:
    """`part / whole`, or 0 where there is no whole."""
    return part / np.where(whole > 0, whole, np.inf)


class FlowChanges:
    """Each value has a row for each month and the year, and a column for each variant.

    The value of a total is what its parts do not explain. A flow that the method lacks is 0.
    """

    def __init__(self, project: Project, evaluation: Evaluation) -> None:
        self._method, self._named, self._evaluation = project.method, project.model.named, evaluation
        self._totals = totals_of(project.method)
        self.codes = project.model.flows
        self._changes: dict[str, Value] = {}

    def starting(self, start: str) -> list[str]:
        """The codes of the flows that start so."""
        return [code for code in self.codes if code.startswith(start)]

    def quantity(self, key: str) -> Value:
        """Any quantity of the method, or 0 if it has none of this key."""
        return self._evaluation(self._named[key]) if key in self._named else 0.0

    def value(self, code: str) -> Value:
        """A flow before the changes."""
        key = f"unsplit.{code}" if code in self._totals else f"typed.{code}" if code.startswith("EC.") else code
        # The routes of PV and CHP that are worked out are part of their total already.
        is_route = code.startswith(("PV.", "CHP")) and code not in self._totals
        return self._series(f"typed.{code}" if is_route else key)

    def has(self, *codes: str) -> bool:
        """Whether any of these flows is above 0."""
        return any(self.value(code).any() for code in codes)

    def total(self, *codes: str) -> Value:
        """The sum of these flows before the changes."""
        return sum(map(self.value, filter(self.has, codes)), _NONE)

    def year(self, *codes: str) -> Value:
        """The yearly sum of these flows before the changes."""
        return self.total(*codes)[YEAR]

    def change(self, *codes: str) -> Value:
        """The sum of the changes to these flows."""
        return sum((self._changes[code] for code in codes if code in self._changes), _NONE)

    def add(self, code: str, change: Value) -> None:
        """Change a flow. Where the plant has months, the year follows them."""
        if code in self.codes and np.any(change):
            if np.any(self.quantity("by_month")):
                change = np.vstack([change[:YEAR], change[:YEAR].sum(axis=0)])
            self._changes[code] = self.change(code) + change

    def move(self, energy: Value, source: str, target: str) -> None:
        """Take energy from one flow, and give it to another."""
        self.add(source, -energy)
        self.add(target, energy)

    def replacements(self) -> dict[Named, Value]:
        """The changed flows as the calculation takes them in."""
        replaced = {}
        for code in self.codes:
            members = [code, *parts_of(self._method, code)]
            taken = self._named.get(f"typed.{code}", self._named.get(code))
            if taken is None or self._changes.keys().isdisjoint(members):
                continue
            given, final = self._series(taken.key), self._series(code if code in self._named else taken.key)
            if code in self._totals:
                applies = code in self._changes or given > 0
            elif taken.key != code:
                # Where it is blank it is worked out, and follows by itself.
                applies, final = (given > 0) | ((final == 0) & (given[YEAR] > 0)), given
            else:
                applies = True
            if np.any(applies):
                replaced[taken] = np.where(applies, np.maximum(final + self.change(*members), 0), given)
        return replaced

    def _series(self, key: str) -> Value:
        value = self.quantity(key)
        return value if np.ndim(value) == 2 else _NONE + value
