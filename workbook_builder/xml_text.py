"""Numbers and texts as the XML of a workbook holds them."""

import math
import re

from engine.core.findings import InputError

# What XML cannot hold, and the start of a text that would pass for the code of such a character.
_CODED = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def escape(text: str) -> str:
    """`text` as the content of an XML element."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def cell_text(text: str) -> str:
    """As `escape`, for any text that a cell may show: a control character becomes a code such as `_x000D_`."""
    return escape(_CODED.sub(lambda found: f"_x{ord(found[0]):04X}_", text))


def exact(value: float) -> str:
    """A number with all its digits. Raises InputError for one that no cell can hold."""
    if not math.isfinite(value):
        raise InputError("", "A result is too large for a spreadsheet. Check the inputs for extreme values.")
    return repr(float(value)).removesuffix(".0")
