"""The inputs that a study varies unless it is told which."""

import re
from fnmatch import translate

from engine.common.currency import EURO_SIGN
from engine.common.locations import COUNTRIES
from engine.common.own_values import ON_TOP, OWN
from engine.core.declarations import Input
from engine.core.findings import InputError
from t53e4.studies.variants import Study
from t53e4.studies.varying.finding_variables import REPLACED_BY, variable_names
from t53e4.studies.varying.multipliers import ASSUMED_EFFICIENCIES, SOLAR_YIELD, multiplier_names
from t53e4.studies.varying.variables import Variable

INVESTMENTS = ("economics.investment_level", "reference.investment_level")
RATES = (
    *("economics.discount_rate", "economics.credit_rate", "economics.inflation", "economics.electricity_inflation"),
    *("economics.energy_inflation", "finance.co2_price_growth", "finance.loan_rate"),
)
GRANTS = ("economics.funding_rate", "finance.subsidy_share", "costs.grant_share")
PERFORMANCE = (
    *("*.efficiency", "*_efficiency", "*.nominal", "*.cop", "*_spf", "*.hot_loss_share", "*.factor"),
    *("eta_boiler", "eta_boiler_ref", "eta_RES", "SPF_ref", "eps_elec", "eps_fossil", "eps_RES"),
)
# These only feed another value that is varied: the one that the chosen factor set takes, or the investment.
_FEEDING = (*(f"{place}." for place in (*OWN, ON_TOP, *COUNTRIES)), "yearly.", "used.", "curves.", "factors.")


def matching(study: Study, *patterns: str, prices: bool = False) -> list[Variable]:
    """The variables that this plant gives a value to, whose key fits a pattern or which are `prices` or sums."""
    model, fits = study.project.model, re.compile("|".join(map(translate, patterns))).match
    names = variable_names(model, study.scope)
    keys = [
        key
        for key, named in names.items()
        if (fits(key) or (prices and EURO_SIGN in named.unit))
        and not key.startswith(_FEEDING)
        and (key in study.project.values if isinstance(named, Input) else study.base.single(named) is not None)
    ]
    # A typed rate moves with the one that it replaces. The funding rate is mostly 0, so a grant has a bar of its own.
    following = {other for key in keys if key != "economics.funding_rate" for other in REPLACED_BY.get(key, ())}
    found = []
    for key in (*keys, *filter(fits, multiplier_names(model))):
        try:
            found += [] if key in following else [study.variable(key)]
        except InputError:  # the plant has nothing there to vary
            continue
    return found


def usual_variables(study: Study) -> list[Variable]:
    """Each price and sum, the investments, grants and rates, the solar yield, efficiencies and energy factors."""
    return matching(study, *INVESTMENTS, *RATES, *GRANTS, SOLAR_YIELD, ASSUMED_EFFICIENCIES, *PERFORMANCE, prices=True)
