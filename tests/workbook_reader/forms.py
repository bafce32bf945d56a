"""Filled forms of the first release and of today, for tests to edit."""

from functools import cache

import t53e4
from tests.support import GOLDEN
from workbook_builder.writer import build_workbook
from workbook_reader.grid import address

FROZEN = GOLDEN / "frozen"


BESIDE = 40  # a column well right of any form


@cache
def plant(method="t44"):
    return t53e4.load(FROZEN / f"format1_{method}.toml")


@cache
def written(release, method="t44"):
    return (FROZEN / f"format1_{method}.xlsx").read_bytes() if release == "0.1.0" else build_workbook(plant(method))


def flow(method="t44"):
    """The key of a flow that has a number above 0 in every month."""
    values = plant(method).values
    return next(key for key in plant(method).model.flows if key in values and all(values[key][:12]))


def said(project):
    """The findings by name, less the note on corrections since 0.1.0."""
    return {each.name: each for each in project.findings if each.name != "figures_corrected"}


def right_of(place, columns):
    return place[0], place[1], place[2] + columns


def cell_of(place):
    return address(place[0], place[1:])
