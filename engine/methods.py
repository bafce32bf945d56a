"""The methods by name. Each is declared when it is first needed."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module

from engine.common.tables import naming_mistyped_rows
from engine.core.findings import InputError
from engine.core.model import Model

METHODS = ("t53", "t48", "t38", "t44", "quick")


def method_named(name: str) -> str:
    """A method's name as we spell it. Raises InputError if there is no such method."""
    method = name.strip().lower()
    if method not in METHODS:
        raise InputError("", f'"{name}" is not a method. Choose one of: {", ".join(METHODS)}.')
    return method


@cache
def model_of(method: str) -> Model:
    """The declarations of a method. They are built once."""
    with building_many_objects(), naming_mistyped_rows():
        model: Model = import_module(f"engine.{method_named(method)}").declare()
    return model


@contextmanager
def building_many_objects() -> Iterator[None]:
    """Holds off the garbage collector, which would otherwise take as long as the work and find nothing."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
