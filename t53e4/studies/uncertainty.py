"""Which inputs a risk study draws: the stated ones, our assumed ones, and the links between them."""

from collections.abc import Sequence
from dataclasses import replace

from engine.core.findings import InputError
from t53e4.studies.distributions import Distribution, Link, distribution_from
from t53e4.studies.unreached import signs_of
from t53e4.studies.usual_inputs import INVESTMENTS, matching
from t53e4.studies.variants import Study
from t53e4.studies.varying.flows import metered_flows
from t53e4.studies.varying.multipliers import ASSUMED_EFFICIENCIES, BOUGHT_ENERGY, ENERGY_PRICES, SOLAR_YIELD
from t53e4.studies.varying.variables import as_texts

METER_ERROR = 0.03
PRICES = (
    *(*BOUGHT_ENERGY, "price_per_kwh", "feed_in.market", "feed_in.heat", "feed_in.cold"),
    *("finance.heat_price_per_kwh", "finance.cold_price_per_kwh", "finance.co2_price_per_t", "finance.co2_price_path"),
)
# Our own assumptions, from no source. Every output says so.
ASSUMED = {
    "triangular:-20%:+30%": (*INVESTMENTS, "solar.capital_cost", "baseline.capital_cost"),
    "triangular:-10%:+10%": ("costs.item.*.amount",),
    "triangular:-30%:+50%": PRICES,
    "normal:0.005": ("economics.discount_rate", "economics.electricity_inflation", "economics.energy_inflation"),
    "normal:10%": (SOLAR_YIELD, ASSUMED_EFFICIENCIES),
}


def distributions_for(
    study: Study, vary: Sequence[str], meters: float | None, defaults: bool, links: Sequence[str] = ()
) -> list[Distribution]:
    """The stated ones, and assumed ones for what else moves this plant's figures."""
    if meters is not None and not 0 <= meters <= 0.5:
        raise InputError(
            "", f"A meter error of {meters:g} is out of range. Give a fraction up to 0.5, such as 0.03 for 3 %."
        )
    published = study.project.model.figures[study.scope]
    blank = [key for key, value in study.base_values().items() if value is None]
    if signs := [sign for key in blank for sign in signs_of(key) if sign in published]:
        study = Study(study.project, [*study.figures, *signs], study.scope)
    chosen = {each.key: each for each in _assumed(study)} if defaults else {}
    error = meters if meters is not None else METER_ERROR * defaults
    for code in metered_flows(study.project, study.base) if error else ():
        base = study.variable(code).required_base()
        chosen[code] = _probed(study, Distribution(code, "normal", (base, base * error), meters is None))
    stated: dict[str, Distribution] = {}
    for spec in as_texts(vary):
        name, _, text = spec.partition("=")
        variable = study.variable(name)
        replaced = BOUGHT_ENERGY if variable.key == ENERGY_PRICES else ()
        chosen = {
            key: each
            for key, each in chosen.items()
            if key not in replaced and not study.hides(study.variable(key), variable)
        }
        stated.pop(variable.key, None)
        if text.strip().lower() != "fixed":
            stated[variable.key] = _probed(study, distribution_from(variable, text, False))
    study.refuse_hidden([study.variable(key) for key in stated])
    chosen |= stated
    if not chosen:
        raise InputError("", "Nothing is uncertain. Name an input with --vary, as in gas.price=uniform:0.04:0.10.")
    for spec in as_texts(links):
        link = _link(study, spec, chosen)
        chosen |= {key: replace(chosen[key], link=link) for key in link.keys}
    return sorted(chosen.values(), key=lambda each: (each.key in study.project.model.flows, each.key))


def is_price(key: str) -> bool:
    """Whether this variable is the price of an energy or of CO₂, under any of its names."""
    return key in PRICES or key.partition(".")[2] in PRICES


def _assumed(study: Study) -> list[Distribution]:
    found = [
        _probed(study, distribution_from(variable, text, True))
        for text, patterns in ASSUMED.items()
        for variable in matching(study, *patterns)
    ]
    return [each for each in found if each.moves]


def _probed(study: Study, distribution: Distribution) -> Distribution:
    return replace(distribution, moves=study.moves(study.variable(distribution.key), distribution.probes))


def _link(study: Study, spec: str, drawn: dict[str, Distribution]) -> Link:
    """From NAME,NAME or NAME,NAME=CORRELATION. The name "prices" stands for each energy price that is drawn."""
    names, _, given = spec.partition("=")
    try:
        correlation = float(given or 1)
    except ValueError:
        correlation = -1
    if not 0 <= correlation <= 1:
        raise InputError("", f'"{given}" is no correlation. Write a number from 0 to 1, as in {names}=0.7.')
    keys: set[str] = set()
    for name in names.split(","):
        if name.strip().lower() == "prices":
            keys |= {key for key in drawn if is_price(key)}
        else:
            variable = study.variable(name)
            keys |= {key for key in drawn if study.hides(variable, study.variable(key))} or {variable.key}
    for key in sorted(keys):
        if key not in drawn:
            raise InputError("", f"{key} is not drawn, so it cannot be linked. Give it a distribution with --vary.")
        if drawn[key].link:
            raise InputError("", f"{key} is in two links. Put all inputs that move together into one.")
    if len(keys) < 2:
        raise InputError("", f'"{spec}" links fewer than two drawn inputs. Name more, with commas between them.')
    return Link(tuple(sorted(keys)), correlation)
