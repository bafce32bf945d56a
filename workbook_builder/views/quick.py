"""The view of the quick check, whose one sheet shows it all."""

from engine.core.expressions import ONE, known
from engine.core.model import Model
from workbook_builder.views.parts import View


def view(model: Model) -> View:
    """No Summary, flow chart or charts."""
    demand, hours, load = (known(model.inputs[key]) for key in ("cooling_kwh", "cooling_hours", "cooling_load_kw"))
    by_hours = dict.fromkeys(("cooling_hours", "cooling_load_kw"), ~demand & (hours | load))
    always = dict.fromkeys(("*_per_kwh", "*.cop", "*.capital_cost", "*.lifetime_years"), ONE)
    return View(needed={"cooling_kwh": ~hours & ~load, **by_hours, **always})
