import numpy as np
import numpy_financial as npf
import pytest

import t53e4
from engine.core.declarations import Input, Topic
from engine.core.evaluation import Evaluation
from engine.core.expressions import Expr
from engine.core.model import Model
from engine.core.reasons import reason_missing
from engine.t53.finance.inputs import YEARS
from engine.t53.finance.rate_of_return import declare_rate_of_return
from tests.engine.model_worked.plants import findings_named
from tests.support import DATA

NO_ON_COSTS = {
    f"x1.{system}.{part}": 0
    for system in ("on_costs", "reference_on_costs")
    for part in ("auxiliaries_heat", "auxiliaries_cold", "control", "design", "works", "indirect")
}


def flat_price(curve, price, lifetime):
    return {
        f"x1.curves.{curve}.{term}": value
        for term, value in (("c", price), ("e", 0), ("lifetime", lifetime), ("maintenance", 0))
    }


# A 10,000 € heat pump that uses 1,000 € of electricity, against a 2,000 € heater that uses 3,060 €. No price rises.
PLANT = {"location": "x1", "heat.H1.type": "heat pump", "heat.H1.capacity_kw": 10, "H1.HD": 15000, "El.H1": 5000}
PLANT |= {"reference.heat": "electric heater", "reference.heat_peak_kw": 10, "electricity.peak_cost": False}
PLANT |= NO_ON_COSTS | flat_price("heat_pump", 1000, 8) | flat_price("electric_heater", 200, 10)
PLANT |= {f"x1.economics.{rate}": 0 for rate in ("inflation", "electricity_inflation", "energy_inflation")}
PLANT |= {"x1.electricity.price": 0.2, "finance.years": 10, "finance.discount_rate": 0.05}
SAVING = 2060


def results(**changes):
    return t53e4.evaluate(
        t53e4.Project().with_values(PLANT | {key.replace("__", "."): value for key, value in changes.items()})
    )


def test_the_savings_model_by_hand_eq_7_to_9():
    found = results(finance__subsidy_share=0.1, finance__loan_years=5, finance__debt_share=0.5, finance__loan_rate=0.04)
    project = [-7000, *[SAVING] * 7, SAVING - 10000, SAVING, SAVING + 7500]
    instalment = -npf.pmt(0.04, 5, 3500)
    equity = [-3500, *(flow - instalment for flow in project[1:6]), *project[6:]]
    assert found.cash_flow["specific"]["project"] == pytest.approx(project)
    assert found.cash_flow["specific"]["equity"] == pytest.approx(equity)
    discounted = np.cumsum(np.array(project) / 1.05 ** np.arange(11))
    expected = {
        "NPV.project": npf.npv(0.05, project),
        "NPV.equity": npf.npv(0.05, equity),
        "IRR.project": npf.irr(project),
        "payback.simple": 7000 / SAVING,
        "payback.project": 3 - discounted[3] / (SAVING / 1.05**4),
        "CFADS": SAVING,
        "LLCR": npf.npv(0.04, [0, *project[1:6]]) / 3500,
        "SIR": npf.npv(0.05, [0, *project[1:]]) / 7000,
        "global_cost.REF": npf.npv(0.05, [2000, *[3060] * 10]),
        "LCOE.discounted": npf.npv(0.05, [9000, *[1000] * 7, 11000, 1000, -6500]) / npf.npv(0.05, [0, *[15000] * 10]),
    }
    assert {key: found.specific[key] for key in expected} == pytest.approx(expected)


def test_the_supply_model_sells_the_heat_and_pays_for_its_co2():
    found = results(
        finance__business_model="supply",
        finance__heat_price_per_kwh=0.2,
        finance__co2_price_per_t=100,
        finance__fixed_cost_per_year=50,
    )
    assert found.cash_flow["specific"]["project"][:2] == pytest.approx([-10000, 3000 - 1000 - 50 - 5000 * 0.55 / 10])


def test_price_paths_as_a_rate_or_year_by_year():
    by_rate = results(finance__electricity_price_growth=0.1).cash_flow["specific"]["project"]
    assert by_rate[1:4] == pytest.approx([SAVING, SAVING * 1.1, SAVING * 1.21])
    typed = results(
        finance__electricity_price_index=[1, 2, 0.5, *[1] * 7], finance__co2_price_path=[0, 0, 0, 100, *[0] * 6]
    )
    assert typed.cash_flow["specific"]["project"][1:5] == pytest.approx(
        [SAVING, 2 * SAVING, SAVING / 2, SAVING + 10300 * 0.055]
    )


def test_replacements_and_residual_value_follow_inflation():
    flows = results(x1__economics__inflation=0.02).cash_flow["specific"]["project"]
    assert [flows[8], flows[10]] == pytest.approx([SAVING - 10000 * 1.02**8, SAVING + 0.75 * 10000 * 1.02**8])


def test_feed_in_falls_to_the_market_price_at_its_end_date():
    pv = {"solar.pv_kwp": 10, "PV.sys": 9000, "PV.H1": 0, "x1.feed_in.pv_years": 3} | flat_price("pv", 0, 30)
    flows = results(**pv).cash_flow["specific"]["project"]
    assert flows[3:5] == pytest.approx([SAVING + 9000 * 0.115, SAVING + 9000 * 0.03225])


def test_a_plant_that_never_pays_back_says_so():
    found = results(x1__electricity__price=0.01)
    assert found.specific["IRR.project"] < 0
    assert "never pays back" in found.not_applicable["specific"]["payback.project"]


@pytest.fixture(scope="module")
def judge():
    """The IRR and NPV expressions on their own, over any cash flow."""
    model = Model("test", "", "")
    flow = model.block(Topic.CASH_FLOW, "", YEARS).ask("flow", "", "€", "", Input())
    declare_rate_of_return(model.block(Topic.WIDER, "", scope="standard"), "project", flow)
    rate = model.figures["standard"]["IRR.project"]

    def run(flows):
        evaluation = Evaluation({"flow": (*map(float, flows), *[0.0] * (YEARS.steps - len(flows)))})
        return [
            evaluation.single(each)
            for each in (rate, reason_missing(rate), Expr("npv", Expr("constant", detail=0.07), flow))
        ]

    return run


@pytest.mark.parametrize("seed", range(150))
def test_npv_and_irr_agree_with_numpy_financial(judge, seed):
    rng = np.random.default_rng(seed)
    flows = [-rng.uniform(100, 5000), *rng.normal(rng.uniform(0, 400), 150, rng.integers(1, 26))]
    rate, reason, npv = judge(flows)
    assert npv == pytest.approx(npf.npv(0.07, flows))
    rates = [1 / root.real - 1 for root in np.roots(flows[::-1]) if not root.imag and root.real > 0]
    rates = [each for each in rates if -0.989 < each < 11.7]
    if len(rates) == 1:
        assert rate == pytest.approx(npf.irr(flows), abs=1e-9)
    elif len(positive := [each for each in rates if each > 0]) == 1:
        assert rate == pytest.approx(positive[0], abs=1e-9)
    else:
        assert rate is None
        assert ("several" if rates else "no internal") in reason


def test_two_rates_are_not_passed_off_as_one(judge):
    assert judge([-100, 230, -132])[:2] == [None, "the cash flow has several internal rates of return"]


def test_the_rate_of_a_loss_that_starts_with_a_gain_is_no_return(judge):
    rate, reason, _ = judge([100, -80, -80])
    assert rate is None
    assert "no return" in reason


def test_the_residual_value_is_no_cash_to_pay_back_or_service_debt():
    found = results(finance__years=2, finance__loan_rate=0, finance__debt_share=0.5)
    assert found.cash_flow["specific"]["project"] == pytest.approx([-8000, SAVING, SAVING + 7500 - 1600])
    assert "residual value" in found.reason("payback.simple", "specific")
    assert found.specific["LLCR"] == pytest.approx(2 * SAVING / 4000)


def test_a_typed_path_counts_for_a_payback_time_beyond_the_period():
    measure = {"Ref.HD": 25000, "building_measure.payback_years": 8, "finance.electricity_price_index": [2] * 8}
    found = results(finance__years=3, **measure).specific
    assert found["C_measure.max"] == pytest.approx(npf.npv(0.05, [0, *[2 * 2040] * 8]))


def test_a_building_measure_by_hand():
    measure = {"Ref.HD": 25000, "building_measure.cost": 20000, "building_measure.lifetime_years": 25}
    measure |= {"building_measure.payback_years": 8, "x1.economics.credit_rate": 0, "x1.economics.discount_rate": 0}
    found = results(**measure).specific
    heater, pump = 2000 * 2.5 / 25, 10000 * (25 / 8) / 25
    before, after = heater + 25500 * 0.2, heater + 15300 * 0.2
    expected = {"f_sav.sys": 1 - 5000 / 25500, "f_sav.building": 0.4, "f_sav.plant": 10300 / 25500}
    expected |= {
        "CR": (pump + 1000 + 800) / before,
        "CR.building": (after + 800) / before,
        "CR.plant": (pump + 1000) / after,
    }
    expected |= {"C_measure.max.simple": 8 * 2040, "C_measure.max": npf.npv(0.05, [0, *[2040] * 8])}
    assert {key: found[key] for key in expected} == pytest.approx(expected)


def test_the_wider_figures_by_hand():
    plant = {
        "solar.collector": "flat plate",
        "solar.area_m2": 20,
        "cold.C1.type": "absorption chiller SE",
        "cold.C1.capacity_kw": 9,
    }
    plant |= {
        "Su.SC": 25000,
        "SC.C1": 10000,
        "CD.C1": 7000,
        "El.C1": 400,
        "solar.pv_kwp": 1,
        "Su.PV": 5000,
        "PV.sys": 900,
        "PV.C1": 0,
    }
    plant |= {"indicators.collector_c": 86.85, "indicators.ambient_c": 26.85, "indicators.recovered_heat_kwh": 3400}
    plant |= {"indicators.operating_hours": 2000, "finance.co2_price_per_t": 90, "refrigerant.charge_kg": 2}
    plant |= {"refrigerant.gwp": 700, "refrigerant.leak_rate": 0.02, "refrigerant.recovery_share": 0.9}
    found = t53e4.evaluate(t53e4.Project().with_values(plant)).standard
    sun = 1 - 4 / 3 * 300 / 5772 + (300 / 5772) ** 4 / 3
    saved = (7000 / (0.75 * 3.95) - 400) * 0.55
    expected = {
        "COP_solar": 0.28,
        "eta_collector": 0.4,
        "eta_PV": 0.18,
        "eta_exergy": 0.4 * (1 - 300 / 360) / sun,
        "TER": 1,
    }
    expected |= {"RER": 10000 / 11000, "CO2.saved": saved, "CO2.value": saved * 0.09, "GWI.refrigerant": 1400 * 0.5}
    expected |= {"LCOC": found["C_an.tot.SHC"] / 7000, "hourly_cost": found["C_an.tot.SHC"] / 2000}
    assert {key: found[key] for key in expected} == pytest.approx(expected)


def test_a_wider_figure_without_its_input_names_it(office):
    reasons = t53e4.evaluate(office).not_applicable["standard"]
    for key, missing in {
        "eta_collector": "Su.SC",
        "TER": "recovered_heat",
        "hourly_cost": "operating_hours",
        "GWI.refrigerant": "charge_kg",
    }.items():
        assert missing in reasons[key]


def test_a_wider_figure_is_not_worked_out_from_totals(office):
    results = t53e4.evaluate(office.with_values({"El.sys": 9000, "indicators.recovered_heat_kwh": 0, "Su.SC": 1e5}))
    assert "total" in results.reason("TER")
    without_yield = t53e4.Project().with_values({"HD.System": 900, "solar.collector": "flat plate", "Su.SC": 1e5})
    assert "SC.System" in t53e4.evaluate(without_yield).reason("eta_collector")


def test_the_only_positive_rate_among_several_is_given_with_a_note():
    found = t53e4.evaluate(t53e4.load(DATA / "irr_campus_absorption.toml"))
    roots = np.roots(found.cash_flow["specific"]["project"][::-1])
    rates = sorted(1 / root.real - 1 for root in roots if not root.imag and root.real > 0)
    assert [rate > 0 for rate in rates] == [False, True]
    assert found.specific["IRR.project"] == pytest.approx(rates[1], abs=1e-9)
    assert "several_rates_of_return" in findings_named(found, "note")
    assert "several_rates_of_return" not in findings_named(results(), "note")
