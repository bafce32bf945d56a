"""Ways to mistype a plant, and to see what the checks say."""

import numpy as np

import t53e4
from tests.support import DATA, GOLDEN


def hotel():
    """An invented hotel with every flow by month. It saves 15.0 %."""
    return t53e4.load(DATA / "slips" / "hotel_complete.toml")


def house_with(backup, reference="natural gas boiler"):
    """An invented house with 10 m² of collectors."""
    values = {"solar.collector": "flat plate", "solar.area_m2": 10, "storage.hot_m3.1": 0.8, "electricity.peak_kw": 0.3}
    values |= {
        "heat.H1.type": backup,
        "heat.H1.capacity_kw": 8,
        "reference.heat": reference,
        "reference.heat_peak_kw": 8,
    }
    return t53e4.Project().with_values(
        values | {"SC.HS": 3500, "H1.HS": 9500, "HS.HD": 9000, "HS.WD": 3000, "El.SP": 80}
    )


def golden(name):
    return t53e4.load(GOLDEN / "plants" / f"{name}.toml")


def months_of(plant, code):
    return np.array(plant.values[code][:12], dtype=float)


def scaled(plant, code, factor, month=None):
    """With a flow, or one month of it, so many times too large."""
    factors = factor if month is None else np.where(np.arange(12) == month, factor, 1)
    return plant.with_flows({code: months_of(plant, code) * factors})


def findings(plant):
    """The errors and warnings, in the order in which they are told."""
    try:
        found = t53e4.evaluate(plant).checks
    except t53e4.InputError as refusal:
        found = refusal.findings
    return [each for each in found if each.level != "note"]


def names(plant):
    return [each.name for each in findings(plant)]


def new_names(plant, before):
    standing = names(before)
    return [name for name in names(plant) if name not in standing]


def savings(plant):
    return t53e4.evaluate(plant).value("f_sav.sys")
