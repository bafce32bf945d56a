import numpy as np
import pytest

from engine.core.declarations import PERIODS, SETS
from engine.core.evaluation import Evaluation
from engine.core.model import Symbols
from engine.t53.inputs.flows import PARTS
from engine.t53.names import CONSUMERS, GENERATORS, HEAT_USES, USES
from tests.support import random_split_plant

# A store may end a period emptier than it began.
MAY_BE_NEGATIVE = ("Q_hloss", "Q_closs")


@pytest.fixture(scope="module", params=range(60))
def plant(request):
    project = random_split_plant(request.param)
    return values_of(project.with_values({"electricity.matching": "EN ISO 52000-1"}) if request.param % 2 else project)


def values_of(project):
    evaluation = Evaluation(project.values)

    def values(key, scope="standard"):
        return np.array(evaluation.columns(Symbols(project.model, scope)[key], 13), dtype=float)

    values.model, values.project = project.model, project
    return values


def assert_equal(first, second):
    np.testing.assert_allclose(first, second, rtol=1e-9, atol=1e-7)


def test_the_use_shares_of_each_source_sum_to_one(plant):
    for source in ("SC", "H1", "H2", "HS"):
        shares = np.array([plant(f"%{source}.{use}") for use in USES])
        assert shares.min() >= 0
        assert_equal(shares.sum(axis=0), 1)


@pytest.mark.parametrize("scope", SETS)
def test_the_primary_energy_of_the_uses_sums_to_the_systems(plant, scope):
    assert_equal(sum(plant(f"PE_NRE.{use}", scope) for use in (*USES, "DE")), plant("PE_NRE.sys", scope))


def test_electricity_balances(plant):
    supplied = plant("GD.El") + plant("BS.El") + sum(plant(f"{source}.sys") for source in GENERATORS)
    assert_equal(supplied, plant("El.sys") + plant("El.BS") + plant("El.GD"))
    for consumer in CONSUMERS:
        assert_equal(
            sum(plant(f"{supply}.{consumer}") for supply in (*GENERATORS, "GD", "BS")), plant(f"El.{consumer}")
        )
    assert_equal(sum(plant(f"EL.{use}") for use in USES), plant("El.HVAC"))


def test_no_energy_is_negative_and_the_year_is_the_sum_of_the_months(plant):
    by_month = plant("by_month")[0]
    for named in plant.model.named.values():
        if (
            named.axis is PERIODS
            and named.unit == "kWh"
            and named.op == "quantity"
            and named.key not in MAY_BE_NEGATIVE
        ):
            energy = plant(named.key, named.scope or "standard")
            assert np.nanmin(energy) >= -1e-9, named.key
            if by_month:
                np.testing.assert_allclose(energy[12], np.nansum(energy[:12]), rtol=1e-9, atol=1e-7, err_msg=named.key)


def test_no_load_gets_more_solar_heat_than_it_takes(plant):
    for load in USES.values():
        assert (plant(f"{load}.sol") <= plant(f"{load}.System") + 1e-9).all()


def test_the_solar_heat_credited_never_exceeds_the_collectors_output(plant):
    credited = plant("C1.In.sol") + plant("C2.In.sol") + sum(plant(f"{load}.sol") for load in HEAT_USES.values())
    assert (credited <= plant("SC.System") + 1e-7).all()


def test_solar_cold_never_exceeds_what_solar_heat_made(plant):
    months = slice(12) if plant("by_month")[0] else slice(12, 13)
    made = sum(plant(f"{c}.System") * plant(f"%{c}:SC") for c in ("C1", "C2"))
    assert (plant("CD.sol") + plant("DC.sol") <= made + 1e-7)[months].all()
    assert (made <= plant("C1.System") + plant("C2.System") + 1e-7)[months].all()


@pytest.mark.parametrize("source", ["H1", "H2"])
def test_the_loss_of_a_store_that_a_source_never_feeds_does_not_move_its_fuel(plant, source):
    apart = plant.project.with_flows({f"{source}.HS": None})
    before = values_of(apart)
    # More goes in and the same comes out.
    more = before("SC.HS") + 0.7 * sum(before(code) for code in PARTS["HS.System"]) + 100
    after = values_of(apart.with_flows({"SC.HS": more[:12].tolist() if before("by_month")[0] else more[12]}))
    assert after("Q_hloss")[12] > before("Q_hloss")[12]
    for use in USES:
        assert_equal(*(each(f"PE.{source}") * each(f"%{source}.{use}") for each in (before, after)))
