"""A seeded year of invented weather, and the loads that it brings."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Hours = NDArray[np.float64]

DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
HOUR = np.arange(8760)
MONTH = np.repeat(np.arange(12), np.array(DAYS) * 24)


class Climate(NamedTuple):
    """The latitude is negative in the south. `swing` is half the span from winter to summer."""

    latitude: float
    mean_c: float
    swing_k: float
    clearness: float


CLIMATES = {
    "subarctic": Climate(63, 3, 13, 0.42),
    "cold": Climate(54, 8, 10, 0.42),
    "continental": Climate(48, 11, 11, 0.48),
    "mediterranean": Climate(39, 17, 9, 0.62),
    "desert": Climate(30, 23, 10, 0.75),
    "tropical": Climate(2, 27, 1, 0.5),
    "southern": Climate(-34, 17, 7, 0.6),
}
# Floor area in m², hot water and other electricity in kWh/m² a year, and the hours of use.
BUILDINGS = {
    "house": ((100, 250), 18, 22, (0, 24)),
    "flats": ((600, 8000), 25, 25, (0, 24)),
    "hotel": ((1500, 12000), 40, 60, (0, 24)),
    "office": ((400, 6000), 4, 40, (7, 19)),
    "school": ((1000, 6000), 7, 15, (7, 16)),
}


@dataclass(frozen=True)
class Site:
    """Air in °C, irradiance on the collector plane in kW/m², and loads in kW."""

    air: Hours
    sun: Hours
    heating: Hours
    hot_water: Hours
    cooling: Hours
    household: Hours


def by_month(hours: Hours) -> Hours:
    """The twelve monthly sums."""
    return np.bincount(MONTH, hours).astype(float)


def draw_site(rng: np.random.Generator, climate: Climate, building: str, scale: float = 1) -> Site:
    """A building in a climate. A school closes for one summer month."""
    day, clock = HOUR // 24, HOUR % 24
    summer = -np.cos(2 * np.pi * (day - 20) / 365) * np.sign(climate.latitude)
    spells = _spells(rng) * (1 + climate.swing_k / 4)
    air = climate.mean_c + climate.swing_k * summer + 4 * np.sin(2 * np.pi * (clock - 9) / 24) + spells
    clear = np.clip(climate.clearness + 0.08 * summer + 0.22 * _spells(rng), 0.08, 0.92)
    sun = _clear_sky(climate.latitude) * clear

    areas, water, electricity, (opens, closes) = BUILDINGS[building]
    area = rng.uniform(*areas) * scale
    closed = ((7 if climate.latitude > 0 else 0) == MONTH) & (building == "school")
    used = (clock >= opens) & (clock < closes) & ((day % 7 < 5) | (closes == 24)) & ~closed
    per_kelvin = area * rng.uniform(0.0004, 0.0016)
    heating = per_kelvin * np.maximum(rng.uniform(13, 17) - air - 4 * sun, 0) * np.where(used, 1, 0.6) * ~closed
    cooling = per_kelvin * 1.5 * np.maximum(air + 8 * sun - rng.uniform(22, 26), 0) * used
    taps = used * (1 + np.cos(2 * np.pi * (clock - 8) / 12)) * (1 - 0.15 * summer)
    if building == "hotel":
        taps = taps * (1 + rng.uniform(0, 0.7) * summer)
    lights = (0.3 + used * (clock > 6)) * (1 - 0.15 * summer)
    return Site(
        air, sun, heating, taps / taps.sum() * area * water, cooling, lights / lights.sum() * area * electricity
    )


def _spells(rng: np.random.Generator) -> Hours:
    """Weather that lasts for days, with a standard deviation of 1."""
    memory = 0.75 ** np.arange(20)
    days = np.convolve(rng.normal(size=384), memory / np.sqrt((memory**2).sum()), "valid")
    return np.repeat(days, 24).astype(float)


def _clear_sky(latitude: float) -> Hours:
    """On a plane that is tilted towards the equator."""
    declination = np.radians(23.45) * np.sin(2 * np.pi * (HOUR // 24 - 80) / 365)
    angle = np.radians(15 * (HOUR % 24 - 11.5))

    def height(degrees: float) -> Hours:
        tilt = np.radians(degrees)
        sine = np.sin(tilt) * np.sin(declination) + np.cos(tilt) * np.cos(declination) * np.cos(angle)
        return np.asarray(np.maximum(sine, 0))

    return 1.25 * height(latitude * 0.25) * np.minimum(height(latitude) * 3, 1)
