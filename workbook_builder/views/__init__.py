"""What each method shows beyond its lines: plant facts, flow chart and charts."""

from importlib import import_module

from engine.core.model import Model
from workbook_builder.views.parts import View


def view_of(model: Model) -> View:
    """The view of the module that bears the method's name."""
    view: View = import_module(f"workbook_builder.views.{model.name}").view(model)
    return view
