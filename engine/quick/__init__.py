"""A quick check of a small solar cooling unit against a baseline, after section 6.3 of the Task 65 report."""

from engine.core.declarations import STANDARD, Input, Topic
from engine.core.expressions import MISSING, Expr, known, largest, only_if, quotient
from engine.core.model import Model
from engine.core.phrases import phrase
from engine.quick.checks import check_slips
from engine.quick.demand import ask_demand

_UNITS = {"solar": "Solar unit", "baseline": "Baseline"}


def declare() -> Model:
    """The quick check: energy, CO₂ and money saved by a solar unit, and its simple payback."""
    model = Model(
        "quick", "Quick check of a small solar cooling unit", "IEA SHC Task 65, section 6.3 (2024)", sets=(STANDARD,)
    )
    block = model.block(Topic.PLANT, "Site")
    block.ask("name", "Name", "", "Any text.", Input("text"))

    def ask(key: str, label: str, unit: str, help_text: str, field: Input, default: Expr | float = MISSING) -> Expr:
        return block.ask(key, label, unit, help_text, field).valid_or(default)

    demand = ask_demand(block)
    price = ask("price_per_kwh", "Price of electricity", "€/kWh", "What both units pay.", Input(high=10))
    co2 = ask("co2_kg_per_kwh", "Emission factor of electricity", "kg/kWh", "Of the local grid.", Input(high=5))
    given = {}
    for unit, name in _UNITS.items():
        block = model.block(Topic.PLANT, name)
        given[unit] = (
            ask(f"{unit}.cop", "COP", "-", "Cold over the energy bought, in a year.", Input(low=0.05, high=1000)),
            ask(f"{unit}.capital_cost", "Capital cost", "€", "Installed, less any subsidy.", Input()),
            ask(f"{unit}.running_cost", "Running cost", "€/a", "Without energy. Blank is 0.", Input(), 0),
            ask(f"{unit}.lifetime_years", "Lifetime", "a", "Until it is replaced.", Input(low=1, high=100)),
        )
    block = model.block(Topic.PLANT, "Results")
    energy, yearly, whole = {}, {}, {}
    for unit, (cop, capital, running, lifetime) in given.items():
        energy[unit] = block.figure(
            f"energy.{unit}", phrase("{unit}: energy bought", unit=_UNITS[unit]), "kWh/a", demand / cop
        )
        yearly[unit] = block.figure(
            f"running.{unit}",
            phrase("{unit}: energy and running cost", unit=_UNITS[unit]),
            "€/a",
            energy[unit] * price + running,
        )
        whole[unit] = block.figure(
            f"cost.{unit}",
            phrase("{unit}: with capital over its lifetime", unit=_UNITS[unit]),
            "€/a",
            yearly[unit] + capital / lifetime,
        )
    saved = block.figure("energy.saved", "Energy saved", "kWh/a", energy["baseline"] - energy["solar"])
    block.figure("f_sav", "Energy saved, of the baseline's", "fraction", saved / energy["baseline"])
    avoided = block.figure("CO2.saved", "CO₂ saved", "kg/a", saved * co2)
    saving = block.figure("savings", "Energy and running cost saved", "€/a", yearly["baseline"] - yearly["solar"])
    lifetime = given["solar"][3]
    block.figure(
        "savings.lifetime",
        "Net savings over the solar unit's lifetime",
        "€",
        (whole["baseline"] - whole["solar"]) * lifetime,
    )
    block.figure("CO2.saved.lifetime", "CO₂ saved over that lifetime", "kg", avoided * lifetime)
    extra = largest(given["solar"][1] - given["baseline"][1], 0)
    payback = block.figure(
        "payback.simple",
        "Simple payback of the extra capital",
        "a",
        only_if(
            (extra > 0) | (saving > 0),
            quotient(extra, saving, "it never pays back"),
            "it needs no extra capital, and saves no running cost",
        ),
    )

    for key, field in model.inputs.items():
        if field.kind == "number" and not key.endswith("running_cost") and not key.startswith("cooling_"):
            model.check("input_missing", "error", ~known(field), "This input is missing. Type it.", field, local=True)
    model.check(
        "no_payback",
        "warning",
        payback > lifetime,
        "The unit does not pay back within its lifetime.",
        model.inputs["solar.lifetime_years"],
        local=True,
    )
    check_slips(model)
    model.headline = ("energy.saved", "f_sav", "CO2.saved", "savings", "savings.lifetime", "payback.simple")
    return model
