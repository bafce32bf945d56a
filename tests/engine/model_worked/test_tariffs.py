"""Bills and revenues of Task 53 (Eq. 4.1 to 4.6, 4.37 to 4.54)."""

import pytest

from tests.engine.model_worked.plants import COMPRESSION, GAS, PEAKS, Plant, both_settings, cold, heat, near, own, worth

HEATED = GAS | {"H1.HD": 5000}


@both_settings
@pytest.mark.parametrize(("kwp", "tariff"), [(5, 0.03225), (5.1, 0.115), (199, 0.115), (200, 0.03225)])
def test_pv_earns_its_tariff_for_13_years_and_then_the_market_price_eq_4_42_and_4_44(setting, kwp, tariff):
    plant = Plant(setting, HEATED, {"solar.pv_kwp": kwp, "PV.sys": 5000, "El.DE": 1000})
    assert plant["C_an.fi.SHC"] == near(-4000 * tariff * 13 / 25 * worth(0.03))
    assert plant["C_an.fi_market.SHC"] == near(-4000 * 0.03225 * 12 / 25 * worth(0.03))


def test_a_subsidy_that_outlasts_the_period_counts_for_the_period_eq_4_41():
    plant = Plant(HEATED, {"solar.pv_kwp": 10, "PV.sys": 5000}, own({"economics.years": 10}))
    assert (plant.specific("C_fi.SHC"), plant.specific("C_fi_market.SHC")) == near((-5000 * 0.115, 0))


@pytest.mark.parametrize(
    ("kw", "premium"), [(249, 0.18275), (250, 0.15705), (499, 0.15705), (500, 0.12115), (749, 0.12115), (751, 0.11705)]
)
def test_the_biogas_premium_falls_with_size_eq_4_1_to_4_4(kw, premium):
    plant = Plant(heat("CHP", kw, biogas_share=0.5), {"H1.HD": 5600, "CHP1.sys": 3500})
    assert plant["C_fi.SHC"] == near(-3500 * (0.03225 + 0.5 * premium) * 15 / 25)


def test_two_chp_units_count_by_total_capacity_and_export_splits_by_generation_eq_4_39_to_4_45():
    units = heat("CHP", 100, biogas_share=1) | heat("CHP", 200, "H2", biogas_share=0.25)
    flows = {"H1.HD": 4000, "H2.HD": 8000, "CHP1.sys": 2000, "CHP2.sys": 4000, "PV.sys": 4000, "El.DE": 5000}
    plant = Plant(units, flows, {"solar.pv_kwp": 10})
    tariff = 0.03225 + 0.15705 * (100 + 200 * 0.25) / 300
    assert plant["C_fi.SHC"] == near(-(3000 * tariff * 15 / 25 + 2000 * 0.115 * 13 / 25))
    assert plant["C_fi_market.SHC"] == near(-0.03225 * (3000 * 10 / 25 + 2000 * 12 / 25))


@pytest.mark.parametrize(
    ("source", "bill"),
    [
        (heat("CHP", biogas_share=0.4), 170.93 + 10000 * (0.07 * 0.4 + 0.05 * 0.6)),
        (heat("absorption heat pump"), 70 + 10000 * 0.05),
        (heat("oil boiler"), 167 + 10000 * 0.06),
        (heat("pellet boiler"), 40 + 10000 * 0.05),
    ],
)
def test_fuel_bills_eq_4_48_to_4_51(source, bill):
    assert Plant(source, {"H1.HD": 8000, "EC.H1": 10000})["C_EC.SHC"] == near(bill)


def test_the_district_heat_fee_counts_the_connection_alone_eq_4_5_and_4_53():
    flows = {"H1.HD": 900, "EC.H1": 1000, "H2.HD": 8500}
    plant = Plant(GAS, heat("district heating", 30, "H2"), flows)
    assert plant["C_EC.SHC"] == near(70 + 1000 * 0.05 + (11.03 + 1.782 * 30) * 12 * 1.2 + 8500 / 0.85 * 0.07)


def test_district_cold_is_billed_on_its_own_cold_eq_4_6_and_4_54():
    plant = Plant(COMPRESSION, cold("district cooling", 30, "C2"), {"CD.C1": 5000, "CD.C2": 2000})
    assert plant["C_EC.SHC"] == near((11.03 + 1.782 * 30) * 12 * 1.2 + 2000 * 0.1)
    assert plant["C_el.SHC"] == near(5000 / (0.75 * 4.08) * 0.1)


def test_both_systems_earn_from_the_district_loads_eq_4_46():
    plant = Plant(GAS, COMPRESSION, {"H1.DH": 5000, "DC.C1": 2000})
    revenue = -(5000 * 0.04 + 2000 * 0.06) * worth(0.03)
    assert (plant["C_an.fi_district.SHC"], plant["C_an.fi_district.REF"]) == near((revenue, revenue))


@pytest.mark.parametrize(("heat_kw", "peak"), [(20, 20 / 2), (400, 0.05 * 400)])
def test_the_peak_charge_is_on_by_default_and_switches_both_systems_t48_eq_117(heat_kw, peak):
    plant = HEATED | PEAKS | {"reference.heat_peak_kw": heat_kw}
    on, off = Plant(plant), Plant(plant, {"electricity.peak_cost": False})
    assert (on["C_el.SHC"], on["C_el.REF"]) == near((5 * 80, peak * 80 + 0.02 * 5000 * 0.1))
    assert (off["C_el.SHC"], off["C_el.REF"]) == near((0, 0.02 * 5000 * 0.1))


def test_no_boiler_means_no_gas_fee_eq_4_49():
    plant = Plant(COMPRESSION, {"CD.C1": 3000, "reference.cooling_peak_kw": 20})
    assert (plant["C_EC.SHC"], plant["C_EC.REF"], plant.specific("C_EC.REF")) == (0, 0, 0)
