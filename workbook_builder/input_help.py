"""The help text of an input, shown beside its cell or when the cell is clicked."""

from engine.core.declarations import Input, Line, Parameter


def has_parameters(line: Line) -> bool:
    return any(isinstance(cell, Parameter | str) for cell in line.cells.values())


def help_of(field: Input) -> str:
    line = field.line
    if has_parameters(line):
        return f"Your own value for {field.column}. A blank keeps the standard one."
    if field.path[0] == "peak":
        return "For CAP_solar: the kWh of this flow during the peak period."
    default = ""
    if field.default is not None:
        shown = f"{field.default * 100:g} %" if field.is_rate and not isinstance(field.default, str) else field.default
        default = f" Blank means: {shown}."
    return line.remark + default
