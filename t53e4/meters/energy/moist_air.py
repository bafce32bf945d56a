"""Moist air for whole columns at once. Temperatures in °C, moisture in kg and enthalpy in kJ per kg of dry air."""

from functools import cache

import numpy as np
import psychrolib

from t53e4.meters.arrays import Floats

_WATER_TO_AIR = 0.621945  # ratio of molar masses


@cache
def _saturation_curve() -> tuple[Floats, Floats]:
    """PsychroLib takes one value at a time, which is too slow for a year of minutes, so it fills a fine table."""
    previous = psychrolib.GetUnitSystem()
    psychrolib.SetUnitSystem(psychrolib.SI)
    temperatures = np.linspace(-100, 100, 20_001)
    pressures = np.array([psychrolib.GetSatVapPres(float(temperature)) for temperature in temperatures])
    if previous is not None:
        psychrolib.SetUnitSystem(previous)
    return temperatures, pressures


def moisture(temperature: Floats, percent: Floats | float, pressure: float) -> Floats:
    """The moisture content at this relative humidity and air pressure (Pa)."""
    vapour = np.interp(temperature, *_saturation_curve()) * np.minimum(percent, 100) / 100
    return np.asarray(_WATER_TO_AIR * vapour / (pressure - vapour))


def dew_point(water: Floats, pressure: float) -> Floats:
    """The temperature at which air of this moisture content is saturated."""
    temperatures, pressures = _saturation_curve()
    return np.asarray(np.interp(pressure * water / (_WATER_TO_AIR + water), pressures, temperatures))


def enthalpy(temperature: Floats, water: Floats) -> Floats:
    """The enthalpy of air with this moisture content, counted from dry air at 0 °C."""
    return 1.006 * temperature + water * (2501 + 1.86 * temperature)
