"""Cooling hours from a weather file, after section 6.3 of the Task 65 report."""

from t53e4.weather.hours import CoolingHours, cooling_hours

__all__ = ["CoolingHours", "cooling_hours"]
