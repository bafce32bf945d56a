"""Evaluates a plant with its texts in another language."""

from collections.abc import Callable, Mapping

from engine.core.evaluation import Evaluation, InputValue, Value
from engine.core.expressions import Expr


class TranslatedEvaluation(Evaluation):
    """Each text goes through `say` before anything is done with it, as a workbook takes each from its Texts sheet."""

    def __init__(self, inputs: Mapping[str, InputValue], say: Callable[[str], str]) -> None:
        super().__init__(inputs)
        self._say = say

    def _evaluate(self, expr: Expr) -> Value:
        if expr.op == "constant" and isinstance(expr.detail, str):
            return self._say(expr.detail)
        return super()._evaluate(expr)
