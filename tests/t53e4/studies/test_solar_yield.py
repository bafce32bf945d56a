import numpy as np
import pytest

import t53e4
from tests.support import GOLDEN

FIGURES = ["f_sav.sys", "CR", "NPV.project"]
LOADS = ["HD.System", "WD.System", "CD.System"]


def months(plant, code):
    return np.array(plant.values[code][:12])


def at_yield(plant, value):
    return list(t53e4.variants(plant, {"solar_yield": [value]}, FIGURES).iloc[0][FIGURES])


def alone(plant, flows):
    figures = t53e4.evaluate(plant.with_flows(flows)).specific
    return pytest.approx([figures[key] for key in FIGURES])


def test_the_boiler_makes_up_for_a_fifth_less(office):
    solar, boiler = months(office, "SC.HS"), months(office, "H1.HS")
    assert at_yield(office, 0.8)[0] == pytest.approx(0.124, abs=5e-4)
    assert at_yield(office, 0.8) == alone(office, {"SC.HS": 0.8 * solar, "H1.HS": boiler + 0.2 * solar})
    assert "solar_yield" in [each["input"] for each in t53e4.risk(office, 5).attrs["distributions"]]


def test_more_yield_replaces_only_the_boilers_heat_of_the_same_month(office):
    solar, boiler = months(office, "SC.HS"), months(office, "H1.HS")
    used = np.minimum(0.2 * solar, boiler)
    assert at_yield(office, 1.2) == alone(office, {"SC.HS": solar + used, "H1.HS": boiler - used})


def test_metered_fuel_and_totals_follow(office):
    solar, boiler = months(office, "SC.HS"), months(office, "H1.HS")
    metered = office.with_flows({"EC.H1": boiler / 0.9, "H1.System": boiler, "SC.System": solar})
    more = boiler + 0.2 * solar
    flows = {"SC.HS": 0.8 * solar, "SC.System": 0.8 * solar, "H1.HS": more, "H1.System": more, "EC.H1": more / 0.9}
    assert at_yield(metered, 0.8) == alone(metered, flows)


def test_the_grid_makes_up_for_less_pv_whether_or_not_it_is_metered(house):
    less = {code: 0.8 * months(house, code) for code in ("PV.sys", "PV.BS", "BS.El")}
    assert at_yield(house, 0.8) == alone(house, less)
    grid = {code: t53e4.evaluate(house).monthly["specific"][code] for code in ("GD.El", "El.GD")}
    keys = ["GD.El", "El.GD", "PV.sys", "El.sys"]
    frame = t53e4.variants(house.with_flows(grid), {"solar_yield": [0.8, 1, 1.2]}, keys)
    battery_loss = (months(house, "PV.BS") - months(house, "BS.El")).sum() * np.array([0.8, 1, 1])
    np.testing.assert_allclose(frame["GD.El"] + frame["PV.sys"], frame["El.GD"] + frame["El.sys"] + battery_loss)


def test_without_a_boiler_the_other_chiller_makes_up(office):
    heating = dict.fromkeys(("H1.HS", "HS.HD", "HS.WD", "El.H1", "heat.H1.type", "heat.H1.capacity_kw"))
    plant = office.with_values(heating).with_flows({"SC.HS": 1.1 * months(office, "HS.C1")})
    row = t53e4.variants(plant, {"solar_yield": [0.8]}, ["C1.System", "C2.System", "El.C2"]).iloc[0]
    assert list(row[1:3]) == pytest.approx([0.8 * 11_770, 12_132 + 0.2 * 11_770])
    assert row["El.C2"] == pytest.approx(3913 * row["C2.System"] / 12_132)


@pytest.mark.parametrize(
    "name", ["hotel_chp", "school_pellets", "campus_absorption", "clinic_reversible", "t48_monthly"]
)
def test_the_loads_stay_and_a_yield_of_1_is_the_plant_itself(name):
    plant = t53e4.load(GOLDEN / "plants" / f"{name}.toml")
    frame = t53e4.variants(plant, {"solar_yield": [0.5, 1, 1.5]}, [*LOADS, "f_sav.sys"])
    figures = t53e4.evaluate(plant).specific
    np.testing.assert_allclose(frame[LOADS], [[figures[key] for key in LOADS]] * 3)
    assert frame["f_sav.sys"][0] < frame["f_sav.sys"][1] == pytest.approx(figures["f_sav.sys"])
    assert frame["f_sav.sys"][1] <= frame["f_sav.sys"][2]


def test_a_plant_without_solar_has_no_yield_to_vary(house):
    with pytest.raises(t53e4.InputError, match="no solar yield"):
        t53e4.sensitivity(house.with_flows(dict.fromkeys(("PV.sys", "PV.BS", "BS.El"))), "solar_yield")
