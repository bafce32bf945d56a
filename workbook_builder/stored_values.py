"""What the engine says that each cell shows."""

from typing import Any

from engine.core.declarations import Named, Quantity
from engine.core.evaluation import Evaluation
from engine.core.expressions import NOT_APPLICABLE

GAP = "#N/A"


def values_of(named: Named, evaluation: Evaluation) -> list[Any]:
    """What each cell shows: a number, text, or GAP."""
    if named.axis is None and type(value := evaluation(named)) in (str, float) and value == value:
        return [value if isinstance(value, str) else value + 0.0]  # as below, for most cells, in a third of the time
    missing = GAP if isinstance(named, Quantity) and named.body.op == "gap" else NOT_APPLICABLE
    values = evaluation.columns(named, len(named.axis.headings) if named.axis else 1)
    return [missing if value is None else value if isinstance(value, str) else value + 0.0 for value in values]
