"""The view of the quick check, whose one sheet shows it all."""

from engine.core.expressions import ONE
from engine.core.model import Model
from workbook_builder.views.parts import View


def view(_: Model) -> View:
    """No Summary, flow chart or charts."""
    return View(needed={"*": ONE})
