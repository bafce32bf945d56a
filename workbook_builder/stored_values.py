"""What the engine says that each cell shows."""

from typing import Any

from engine.declarations import Named, Quantity
from engine.evaluation import Evaluation
from engine.expressions import NOT_APPLICABLE

GAP = "#N/A"


def is_fixed_text(quantity: Quantity) -> bool:
    return quantity.body.op == "constant" and isinstance(quantity.body.detail, str)


def values_of(named: Named, evaluation: Evaluation) -> list[Any]:
    """What each cell shows: a number, text, or GAP."""
    missing = GAP if isinstance(named, Quantity) and named.body.op == "gap" else NOT_APPLICABLE
    values = evaluation.columns(named, len(named.axis.headings) if named.axis else 1)
    return [missing if value is None else value if isinstance(value, str) else value + 0.0 for value in values]
