import numpy as np
import pytest

from engine.core.declarations import PERIODS, SETS
from engine.core.evaluation import Evaluation
from engine.core.model import Symbols
from engine.t53.names import CONSUMERS, GENERATORS, USES
from tests.support import random_split_plant

# A store may end a period emptier than it began.
MAY_BE_NEGATIVE = ("Q_hloss", "Q_closs")


@pytest.fixture(scope="module", params=range(60))
def plant(request):
    project = random_split_plant(request.param)
    evaluation = Evaluation(project.values)

    def values(key, scope="standard"):
        return np.array(evaluation.columns(Symbols(project.model, scope)[key], 13), dtype=float)

    values.model = project.model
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
                np.testing.assert_allclose(energy[12], energy[:12].sum(), rtol=1e-9, atol=1e-7, err_msg=named.key)


def test_no_load_gets_more_solar_heat_than_it_takes(plant):
    for load in USES.values():
        assert (plant(f"{load}.sol") <= plant(f"{load}.System") + 1e-9).all()
