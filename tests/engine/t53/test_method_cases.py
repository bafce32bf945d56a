"""Small plants, each of which turns on one ruling. The expected values are model-worked from the rulings."""

import pytest

import t53e4
from tests.engine.model_worked.plants import (
    COLD_STORE,
    COLLECTOR,
    COMPRESSION,
    GAS,
    PEAKS,
    PRINTED,
    PV,
    Plant,
    cold,
    heat,
    months,
    near,
)
from tests.support import DATA, random_split_plant

MATCHED = {"electricity.matching": "EN ISO 52000-1"}


def case(name, *changes):
    return Plant(t53e4.load(DATA / "method" / f"{name}.toml").values, *changes)


def findings(plant, name):
    return [each for each in plant.results.checks if each.name.partition(".")[0] == name]


def levels(plant, name):
    return [each.level for each in findings(plant, name)]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("solar_heat_twice", {"HD.sol": 1200, "PER_NRE.Csol": 4.0, "SPF_th.C": 2800 / 4800}),
        ("solar_cold_beyond_chiller", {"CD.sol": 1100, "PER_NRE.Csol": 2.2}),
        ("store_loss_counted_twice", {"PE_NRE.SH": 15850 * 10 / 13, "PE_NRE.DHW": 15850 * 3 / 13}),
        ("fuel_moved_by_foreign_store", {"PE_NRE.C": 11000 / 0.9 + 300 / 0.4}),
        ("reversible_absorption_gas", {"EC.H1": 30000 / 1.5 + 15000}),
    ],
)
def test_the_mended_equations_conserve_heat_cold_and_fuel(name, expected):
    plant = case(name)
    assert {key: plant[key] for key in expected} == near(expected)


def test_the_printed_equations_keep_their_faults():
    assert case("reversible_absorption_gas", PRINTED)["EC.H1"] == near(45000 / 1.5)
    assert case("solar_heat_twice", PRINTED)["HD.sol"] == near(6000 * 0.6)
    assert case("solar_cold_beyond_chiller", PRINTED)["CD.sol"] == near(10000 * (0.1 + 0.1))


@pytest.mark.parametrize("charge", [1000, 1500, 3000])
def test_a_boilers_fuel_stays_put_whatever_the_solar_tank_loses(charge):
    assert case("fuel_moved_by_foreign_store", {"SC.HS": charge})["PE_NRE.C"] == pytest.approx(12972.2, abs=0.05)


def test_an_absorption_heat_pump_that_drives_a_separate_chiller_keeps_its_cop():
    assert case("reversible_absorption_gas", cold("absorption chiller SE"))["EC.H1"] == near(45000 / 1.5)


@pytest.mark.parametrize(("name", "netted"), [("pv_total_only", "85.1 %"), ("pv_monthly", "74.6 %")])
def test_netting_by_the_month_gets_a_warning_with_both_settings_savings(name, netted):
    (warning,) = findings(case(name), "pv_netted")
    matched = case(name, MATCHED)
    assert warning.level == "warning"
    for finding in (warning, *findings(matched, "pv_matched")):
        assert netted in finding.message
        assert f"{matched['f_sav.sys'] * 100:.1f} %" in finding.message
    assert (levels(matched, "pv_netted"), levels(matched, "pv_matched")) == ([], ["note"])


def test_matching_brings_a_measured_house_nearer_to_its_grid_meter():
    assert case("pv_real_house")["GD.El"] == 557 + 224 + 342 + 598  # January, February, November, December
    assert levels(case("pv_real_house"), "pv_netted") == ["warning"]
    assert round(case("pv_real_house", MATCHED)["GD.El"]) == 3258


def test_half_of_the_pv_is_used_where_it_equals_the_demand():
    plant = Plant(PV, MATCHED, heat("heat pump"), {"H1.HD": months(900), "El.H1": months(300), "PV.sys": months(300)})
    assert (plant["PV.H1"], plant["GD.El"], plant["El.GD"]) == near((1800, 1800, 1800))


@pytest.mark.parametrize("setting", [{}, MATCHED])
@pytest.mark.parametrize("blank", [(), ("PV.H1",), ("PV.H1", "GD.El"), ("PV.H1", "El.GD")])
def test_a_metered_import_or_export_settles_it(setting, blank):
    plant = case("pv_hourly_split", setting, dict.fromkeys(blank))
    assert plant["f_sav.sys"] == pytest.approx(0.621, abs=5e-4)
    assert [each for each in plant.results.checks if each.name.startswith("pv_")] == []


@pytest.mark.parametrize("setting", [{}, MATCHED, PRINTED])
def test_yearly_flows_get_the_stronger_warning_and_no_matching(setting):
    plant = case("pv_yearly", setting)
    (warning,) = [each for each in plant.results.checks if each.name.startswith("pv_")]
    assert (warning.name, warning.level, plant["GD.El"]) == ("pv_netted_over_year.GD.El", "warning", 0)
    assert "100.0 %" in warning.message
    assert plant["f_sav.unmatched"] == pytest.approx(case("pv_yearly", {"PV.sys": 0})["f_sav.sys"], abs=1e-4)
    assert f"{plant['f_sav.unmatched'] * 100:.1f} %" in warning.message


@pytest.mark.parametrize("flows", [{"H1.HD": 600000, "El.HH1": 60}, {"H1.HD": months(50000), "El.HH1": months(5)}])
def test_pv_that_cannot_move_the_savings_gets_no_warning(flows):
    plant = Plant(PV, GAS, PEAKS, flows, {"PV.sys": months(300)})
    assert [each for each in plant.results.checks if each.name.startswith("pv_")] == []


def test_the_printed_equations_net_whatever_is_chosen_and_say_so():
    plant = case("pv_real_house", PRINTED, MATCHED)
    assert (plant["GD.El"], levels(plant, "pv_netted_as_printed")) == (1721, ["warning"])


def test_negative_savings_keep_their_sign_in_a_message():
    plant = Plant(PV, heat("electric heater"), PEAKS, {"H1.HD": months(1000), "PV.sys": months(300)})
    assert plant["f_sav.sys"] < 0
    assert f" {plant['f_sav.sys'] * 100:.1f} %" in findings(plant, "pv_netted")[0].message


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 6, 7, 8, 9])
def test_each_setting_foretells_the_others_savings_with_chp_and_battery(seed):
    netted = random_split_plant(seed)
    one, other = (Plant.unchecked(each) for each in (netted, netted.with_values(MATCHED)))
    assert one["f_sav.sys"] > other["f_sav.sys"]
    for plant in (one, other):
        assert (plant["f_sav.netted"], plant["f_sav.matched"]) == near((one["f_sav.sys"], other["f_sav.sys"]))


def test_the_carnot_method_on_yearly_cooling_gets_a_warning():
    yearly, monthly = case("carnot_cooling_yearly"), case("carnot_cooling_monthly")
    assert (yearly["f_sav.sys"], monthly["f_sav.sys"]) == pytest.approx((0.428, 0.171), abs=5e-4)
    assert (levels(yearly, "carnot_on_yearly_data"), levels(monthly, "carnot_on_yearly_data")) == (["warning"], [])
    assert not findings(case("carnot_cooling_yearly", {"El.C1": 3000}), "carnot_on_yearly_data")


@pytest.mark.parametrize("table", ["heat.H1", "reference"])
def test_the_carnot_method_on_yearly_heating_gets_it_too(table):
    machines = heat("heat pump") | PEAKS | {"location": "Austria", "reference.heat": "heat pump"}
    machines |= {f"{table}.carnot_efficiency": 0.4, f"{table}.medium_c": 45}
    (warning,) = findings(Plant(machines, {"H1.HD": 12000}), "carnot_on_yearly_data")
    assert warning.name == f"carnot_on_yearly_data.{table}.carnot_efficiency"
    assert not findings(Plant(machines, {"H1.HD": months(1000)}), "carnot_on_yearly_data")


def test_a_month_too_cold_for_a_lift_takes_the_least_one():
    plant = case("carnot_cooling_winter")
    assert plant.month("El.C1", "jan") == near(200 / (0.4 * (18 - 5 + 273.15) / 10))
    assert levels(plant, "carnot_least_lift") == ["note"]
    assert not findings(case("carnot_cooling_monthly"), "carnot_least_lift")


def test_the_least_lift_does_not_hide_swapped_temperatures():
    pump = heat("heat pump", carnot_efficiency=0.4, ambient="water or soil", low_c=35, medium_c=10)
    assert levels(Plant(pump, {"H1.HD": 9000}), "carnot_temperatures_swapped") == ["warning"]


def test_bare_cold_was_made_by_the_only_cold_source():
    plant = case("district_cold_total")
    assert plant["PE_NRE.SHC"] == near((20000 / 2.8 + 200) / 0.4)
    assert round(plant["f_sav.sys"], 2) == -0.13
    assert levels(plant, "total_from_sole_source") == ["note"]


@pytest.mark.parametrize(
    ("source", "total", "flow"),
    [
        (cold("district cooling", name="C2"), "DC.System", "DC.C2"),
        (COMPRESSION, "CD.System", "CD.C1"),
        (heat("reversible heat pump"), "CD.System", "CD.C1"),
        (GAS, "HD.System", "H1.HD"),
        (heat("district heating", name="H2"), "WD.System", "H2.WD"),
        (heat("heat pump"), "HD.System", "H1.HD"),
        (GAS | COLLECTOR | {"SC.WD": months(200)}, "HD.System", "H1.HD"),
    ],
)
def test_a_bare_total_costs_what_the_only_sources_flow_would(source, total, flow):
    bare, split = (Plant(source, PEAKS, {code: months(1000)}) for code in (total, flow))
    for key in ("PE_NRE.SHC", "f_sav.sys", "CR"):
        assert bare[key] == near(split[key])


def test_what_other_flows_supply_is_not_made_twice():
    assert Plant(GAS, COLLECTOR, {"HD.System": 10000, "SC.System": 4000})["H1.System"] == 6000
    assert Plant(COMPRESSION, COLD_STORE, {"CD.System": 6000, "CS.C1": 6500})["C1.System"] == 6500
    assert Plant(GAS, COLLECTOR, {"HD.System": 10000})["H1.System"] == 0
