"""The parts of a plant that remember the hour before: a hot store with its collectors, and a battery."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tools.sound_plants.weather import Hours, Site

_KWH_PER_M3_K = 1.16
_ROOM_C, _RETURN_C, _SUPPLY_C, _DRIVING_C, _MOST_C = 15, 25, 50, 70, 95


@dataclass(frozen=True)
class Tank:
    """A fully mixed store. A backup that `is_kept_warm` charges it; any other makes up the rest after it."""

    m3: float
    kw_per_k: float
    collector_m2: float
    start_c: float
    is_kept_warm: bool


class TankFlows(NamedTuple):
    """In kW. `served` is the part of the heat load that the store covers."""

    solar: Hours
    backup: Hours
    served: Hours
    driving: Hours


def run_tank(tank: Tank, site: Site, load: Hours, wanted_by_chiller: Hours) -> TankFlows:
    """Each hour: the sun charges, the store loses heat, the loads draw, and the chiller takes what is hot enough."""
    capacity, celsius, rows = tank.m3 * _KWH_PER_M3_K, tank.start_c, []
    for air, sun, heat, wanted in zip(
        site.air.tolist(), site.sun.tolist(), load.tolist(), wanted_by_chiller.tolist(), strict=True
    ):
        room = (_MOST_C - celsius) * capacity + heat + wanted
        solar = max(min(tank.collector_m2 * (0.78 * sun - 0.003 * (celsius - air)), room), 0) if sun else 0.0
        celsius += (solar - tank.kw_per_k * (celsius - _ROOM_C)) / capacity
        backup, served = 0.0, heat
        if tank.is_kept_warm:
            backup = max(heat + (_SUPPLY_C - celsius) * capacity, 0)
        else:
            above_return = max(celsius - _RETURN_C, 0)
            served = min(heat * min(above_return / (_SUPPLY_C - _RETURN_C), 1), above_return * capacity)
        celsius += (backup - served) / capacity
        driving = min(wanted, max(celsius - _DRIVING_C, 0) * capacity) if wanted else 0.0
        celsius -= driving / capacity
        rows.append((solar, backup, served, driving))
    return TankFlows(*np.array(rows).T)


def run_battery(kwh: float, surplus: Hours) -> tuple[Hours, Hours]:
    """Its charge and discharge, where `surplus` is the plant's own electricity less its demand."""
    held, rows = kwh / 2, []
    for spare in surplus.tolist():
        charge = min(max(spare, 0), (kwh - held) / 0.88)
        discharge = min(max(-spare, 0), held)
        held += charge * 0.88 - discharge
        rows.append((charge, discharge))
    charges, discharges = np.array(rows).T
    return charges, discharges
