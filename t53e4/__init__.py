"""Assess solar heating and cooling plants by the IEA SHC methods.

Only the names here are public. They load on first use, which keeps the command line quick to start.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from engine.core.findings import Finding, InputError
from engine.version import __version__

if TYPE_CHECKING:
    from engine.conversion import convert
    from engine.core.project import Project
    from engine.languages import language_codes
    from t53e4.compare import Comparison, compare
    from t53e4.current import country_names, with_current_values
    from t53e4.explaining import explain
    from t53e4.forms import form, scheme, scheme_names
    from t53e4.inspection import draft_map, inspect, layout_text
    from t53e4.legacy.writing.filling import write_into
    from t53e4.meters import read_meters
    from t53e4.money import money_terms, with_money_terms
    from t53e4.report import report
    from t53e4.results import Results, evaluate
    from t53e4.storage import example, example_names, load, save
    from t53e4.studies.diff import diff
    from t53e4.studies.monte_carlo import risk
    from t53e4.studies.portfolio import batch
    from t53e4.studies.tornado import sensitivity
    from t53e4.studies.variants import variants
    from t53e4.studies.what_if import break_even, sweep
    from t53e4.weather import cooling_hours

__all__ = [
    "Comparison",
    "Finding",
    "InputError",
    "Project",
    "Results",
    "__version__",
    "batch",
    "break_even",
    "compare",
    "convert",
    "cooling_hours",
    "country_names",
    "diff",
    "draft_map",
    "evaluate",
    "example",
    "example_names",
    "explain",
    "form",
    "inspect",
    "language_codes",
    "layout_text",
    "load",
    "money_terms",
    "read_meters",
    "report",
    "risk",
    "save",
    "scheme",
    "scheme_names",
    "sensitivity",
    "sweep",
    "variants",
    "with_current_values",
    "with_money_terms",
    "write_into",
]

_HOMES = {
    "t53e4.studies.diff": ("diff",),
    "t53e4.studies.monte_carlo": ("risk",),
    "t53e4.studies.portfolio": ("batch",),
    "t53e4.studies.variants": ("variants",),
    "t53e4.studies.tornado": ("sensitivity",),
    "t53e4.studies.what_if": ("break_even", "sweep"),
    "engine.conversion": ("convert",),
    "engine.core.project": ("Project",),
    "engine.languages": ("language_codes",),
    "t53e4.compare": ("Comparison", "compare"),
    "t53e4.current": ("country_names", "with_current_values"),
    "t53e4.forms": ("form", "scheme", "scheme_names"),
    "t53e4.explaining": ("explain",),
    "t53e4.inspection": ("draft_map", "inspect", "layout_text"),
    "t53e4.legacy.writing.filling": ("write_into",),
    "t53e4.meters": ("read_meters",),
    "t53e4.money": ("money_terms", "with_money_terms"),
    "t53e4.report": ("report",),
    "t53e4.results": ("Results", "evaluate"),
    "t53e4.storage": ("example", "example_names", "load", "save"),
    "t53e4.weather": ("cooling_hours",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 't53e4' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        # Importing the folder `compare` would otherwise put it in place of the function `compare`.
        if not (name in __all__ and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
