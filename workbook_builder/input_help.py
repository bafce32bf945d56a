"""The help text of an input, shown beside its cell."""

from engine.core.declarations import Input, Line, Parameter
from engine.core.phrases import phrase


def has_parameters(line: Line) -> bool:
    """Whether the line holds published values, with the inputs that replace them."""
    return any(isinstance(cell, Parameter | str) for cell in line.cells.values())


def help_of(field: Input) -> str:
    """What to type, and what a blank means."""
    line, default = field.line, field.default
    if has_parameters(line):
        return "Your own value. A blank keeps the published one."
    if field.path[0] == "peak":
        return "For CAP_solar: the kWh of this flow during the peak period."
    if default is None:
        return line.remark
    if isinstance(default, str):
        return phrase("{help} Blank means: {value}.", help=line.remark, value=field.shown_as.get(default, default))
    return phrase(
        "{help} Blank means: {value}.", help=line.remark, value=f"{default * 100:g} %" if field.is_rate else default
    )
