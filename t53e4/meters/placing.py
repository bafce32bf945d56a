"""From files to logs on one time axis."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from engine.core.findings import Finding, InputError
from t53e4.meters.files.table import Table
from t53e4.meters.settings import Settings
from t53e4.meters.time.dates import has_year, settle_order, wall_times
from t53e4.meters.time.daylight_saving import evident_zone
from t53e4.meters.time.timeline import Log, place_rows

Item = TypeVar("Item")
Result = TypeVar("Result")


def place_tables(tables: list[Table], settings: Settings, checks: list[Finding]) -> tuple[list[Log], Settings]:
    """The logs, and the settings with the time zone that their stamps give away."""
    stamps = [table.stamps for table in tables]
    orders = for_each(tables, lambda table: settings.date_order or settle_order(table.stamps, stamps, table.file))
    pairs = list(zip(tables, orders, strict=True))
    is_bare = all(has_year(each) and np.isnan(each.offsets).all() for each in stamps)
    says_utc = any("utc" in column.name.lower() for table in tables for column in table.time.columns)
    if is_bare and not (says_utc or settings.timezone or settings.months_in):
        found = evident_zone(wall_times(table.stamps, order) for table, order in pairs)
        if found:
            settings = replace(settings, timezone=found[0])
            message = f"{found[1]}, so the stamps are taken to follow daylight saving, as in {found[0]} (--timezone)."
            checks.append(Finding("note", "", message, "daylight_saving"))
    logs = for_each(pairs, lambda pair: place_rows(*pair, settings, checks))
    return logs, settings


def for_each(items: Iterable[Item], work: Callable[[Item], Result]) -> list[Result]:
    """Goes on after an item fails, so that all problems are reported at once."""
    results, errors = [], []
    for item in items:
        try:
            results.append(work(item))
        except InputError as error:
            errors.append(error)
    if len(errors) > 1:
        found = (replace(f, where=f"{error.file} {f.where}".strip()) for error in errors for f in error.findings)
        raise InputError("", dict.fromkeys(found))
    if errors:
        raise errors[0]
    return results
