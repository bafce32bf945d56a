"""What each method shows beyond its lines: plant facts, flow chart and charts."""

from importlib import import_module

from engine.model import Model
from workbook_builder.views.parts import View


def view_of(model: Model) -> View:
    view: View = import_module(f"workbook_builder.views.{model.name}").view(model)
    return view
