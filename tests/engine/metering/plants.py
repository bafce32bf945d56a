"""Invented plants with meters, and their twins with every flow typed."""

from itertools import accumulate

import t53e4
from engine.core.checking import run_checks
from engine.core.evaluation import Evaluation

ROOMS = [2100, 1720, 1260, 520, 90, 0, 0, 0, 110, 630, 1430, 2000]
WATER = [280, 260, 280, 260, 250, 230, 220, 220, 240, 260, 270, 280]
COLD = [0, 0, 0, 0, 60, 300, 520, 460, 120, 0, 0, 0]
PV = [213, 342, 608, 851, 1026, 1079, 1125, 988, 699, 456, 228, 167]
HOUSEHOLD = [380, 340, 340, 310, 300, 280, 280, 290, 300, 330, 350, 390]
HEAT_PUMP = {"heat.H1.type": "heat pump", "heat.H1.capacity_kw": 9}
PEAKS = {"reference.heat_peak_kw": 9, "electricity.peak_kw": 3}
HEATED = {"services.space_heating": True, "services.hot_water": True}
ESTIMATING = {"metering.estimate": True, **HEATED}


def added(*rows):
    return [sum(month) for month in zip(*rows, strict=True)]


def scaled(row, factor):
    return [month * factor for month in row]


def amounts(flow, months, unit="kWh"):
    return {"flow": flow, "unit": unit, "kind": "amounts", "values": [None, *months]}


def readings(flow, months, unit="kWh", start=5000):
    return shown(flow, list(accumulate(months, initial=start)), unit)


def shown(flow, numbers, unit="kWh"):
    return {"flow": flow, "unit": unit, "kind": "readings", "values": numbers}


def plant(values, *meters):
    rows = {f"meter.{row}.{key}": each for row, meter in enumerate(meters, start=1) for key, each in meter.items()}
    return t53e4.Project().with_values(values | rows)


def flow(project, code):
    """Twelve months from January, then the year."""
    return Evaluation(project.values).columns(project.model.named[code], 13)


def findings(project, *levels):
    """By the name of their check, without its subject."""
    found = run_checks(project, Evaluation(project.values))
    return {each.name.partition(".")[0]: each for each in found if each.level in (levels or ("error", "warning"))}
