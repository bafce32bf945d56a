"""Numbers as text, for messages that are live in the workbook.

They are put together from whole numbers. A format code, or a spreadsheet's own conversion of a fraction, would give
other text in each regional setting.
"""

from engine.core.declarations import Named
from engine.core.expressions import Expr, apply, joined, smallest, where
from engine.core.model import Block
from engine.core.phrases import phrase

DECIMAL_MARK = phrase(".")  # a phrase, so that each language gives its own
_MOST_TENTHS = 1e9  # far larger numbers turn into text with an exponent


def percent_text(block: Block, fraction: Named) -> Expr:
    """Declares a single value that is never missing as text, such as "-12.3 %" for -0.123."""
    tenths = apply("floor", smallest(apply("abs", fraction) * 1000 + 0.5, _MOST_TENTHS))
    tenths = block.add(f"{fraction.key}.tenths", f"{fraction.label}, in tenths of a per cent", "count", tenths)
    whole = apply("floor", tenths / 10)
    sign = where((fraction < 0) & (tenths > 0), "-", "")
    text = joined(sign, Expr("digits", whole), DECIMAL_MARK, Expr("digits", tenths - 10 * whole), " %")
    return block.add(f"{fraction.key}.text", f"{fraction.label}, as text", "", text)
