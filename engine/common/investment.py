"""Investment, replacement and maintenance of one system, component by component."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from engine.common.cost_curves import TERMS, CostCurves
from engine.core.declarations import Quantity, Topic
from engine.core.expressions import Expr, Term, apply, as_result, ratio, total, where
from engine.core.model import Block, Choice, Model, Symbols

SYSTEM_NAMES = {"SHC": "Solar plant", "REF": "Reference", "after": "Reference after the building measure"}
_SAME_RATE = 1e-9

Pick = Callable[[Callable[[str], Expr]], Expr]  # from one term of any curve, to that term of the component's curve


@dataclass(frozen=True)
class Component:
    key: str
    label: str
    unit: str
    size: Expr
    pick: Pick
    equation: str
    group: Literal["solar", "heat", "cold", "tower", "storage"]
    capacity: Expr | None = None  # where it is not the size that is paid for


def curve(name: str) -> Pick:
    return lambda term: term(name)


def by_choice(choice: Choice, curves: Mapping[str, Pick]) -> Pick:
    """An option without a curve has no size either, so any curve serves for it."""
    first = next(iter(curves.values()))
    return lambda term: choice.pick({option: pick(term) for option, pick in curves.items()}, first(term))


def by_size(v: Symbols, size: Expr, name: str) -> Pick:
    return lambda term: where(size <= v["chiller.switch_kw"], term(f"{name}_small"), term(f"{name}_large"))


def same_rate(first: Expr, second: Expr) -> Expr:
    return apply("abs", first - second) < _SAME_RATE


def renewals(v: Symbols, price: Expr, lifetime: Expr) -> tuple[Expr, Expr]:
    """Yearly cost of the replacements, and yearly worth of what is left at the end (T53 Eq. 4.31, 4.32)."""
    years, inflation, discount = v["economics.years"], v["economics.inflation"], v["economics.discount_rate"]
    growth = ((1 + inflation) / (1 + discount)) ** lifetime
    bought = apply("ceil", years / lifetime)

    def yearly(count: Expr) -> Expr:
        discounted = where(same_rate(inflation, discount), count, (growth**count - 1) / (growth - 1))
        return price / years * discounted / (1 + discount)

    return yearly(bought - 1), yearly(bought - years / lifetime)


def declare_investment(
    model: Model, scope: str, system: str, components: Sequence[Component], curves: CostCurves, eq: Mapping[str, str]
) -> None:
    """Declares `C_inv.<system>` and its parts. `eq` holds the method's equation numbers."""
    v = Symbols(model, scope)
    table = model.block(Topic.COSTS, f"{SYSTEM_NAMES[system]}: components, {scope} prices", scope=scope)
    level = v["economics.investment_level"] if system == "SHC" else 1
    for component in components:
        _price(table, v, system, component, curves, level, eq)

    def summed(column: str, *groups: str) -> Expr:
        return v.sum(f"{system}.{each.key}.{column}" for each in components if each.group in groups or not groups)

    block = model.block(Topic.COSTS, f"{SYSTEM_NAMES[system]}: investment", scope=scope)
    on_costs = "on_costs" if system == "SHC" else "reference_on_costs"

    def add(key: str, label: str, body: Expr, unit: str = "€") -> Expr:
        return block.add(f"{key}.{system}", label, unit, body, eq.get(key, ""))

    auxiliaries = total(v[f"{on_costs}.auxiliaries_{group}"] * summed("price", group) for group in ("heat", "cold"))
    parts = [
        add("C_solar", "Solar collectors and PV", summed("price", "solar")),
        add("C_heat", "Heat sources", summed("price", "heat")),
        add("C_cold", "Cold sources and towers", summed("price", "cold", "tower")),
        add("C_storage", "Stores", summed("price", "storage")),
        add("C_aux", "Auxiliaries of heat and cold sources", auxiliaries),
    ]
    material = add("C_mat", "Material", total(parts))
    control = add("C_cem", "Control, electrics and monitoring", v[f"{on_costs}.control"] * material)
    all_material = add("C_mat.tot", "All material", material + control)
    services = [
        add("C_dpc", "Design, planning and commissioning", v[f"{on_costs}.design"] * all_material),
        add("C_work", "General works", v[f"{on_costs}.works"] * all_material),
        add("C_ben", "Indirect costs and margin", v[f"{on_costs}.indirect"] * all_material),
    ]
    investment = add("C_inv", f"{SYSTEM_NAMES[system]}: investment", total([all_material, *services]))
    funded = v["economics.funding_rate"] if system == "SHC" else 0
    add("C_inv.fund", "Investment less public funding", investment * (1 - funded))
    capacity = add(
        "P",
        "Heating and cooling capacity",
        total(
            each.size if each.capacity is None else each.capacity
            for each in components
            if each.group in ("heat", "cold")
        ),
        "kW",
    )
    add("C_mat.per_kw", "All material per capacity", ratio(all_material, capacity), "€/kW")
    add("C_inv.per_kw", "Investment per capacity", ratio(investment, capacity), "€/kW")
    add("C_main", "Maintenance in the first year", summed("upkeep"), "€/a")
    add("C_re", "Replacements less residual value", summed("replacement") - summed("residual"), "€/a")
    model.publish(v[f"C_inv.{system}"])


def _price(
    table: Block, v: Symbols, system: str, part: Component, curves: CostCurves, level: Term, eq: Mapping[str, str]
) -> None:
    line = table.line(f"{system}.{part.key}", part.label, part.unit, part.equation)

    def put(column: str, key: str, unit: str, body: Expr, equation: str = "") -> Quantity:
        return table.in_column(column).put(line, Quantity(as_result(body)), f"{line.key}.{key}", unit, equation)

    def term_of(term: str) -> Expr:
        return part.pick(lambda name: curves[table.scope, name, term])

    size = put("Size", "size", part.unit, part.size)
    units = {"lifetime": "a", "maintenance": "fraction"}
    d, c, e, lifetime, share = (put(TERMS[term], term, units.get(term, "-"), term_of(term)) for term in TERMS)
    is_tower = part.group == "tower"
    cost = c * size + e if is_tower else (d + c * size**e) * size
    equation = f"{eq['linear' if is_tower else 'power']}, {part.equation}".strip(", ")
    price = put("Price €", "price", "€", where(size > 0, level * cost, 0), equation)
    replacement, residual = renewals(v, price, lifetime)
    put("Replace €/a", "replacement", "€/a", replacement, eq["replacement"])
    put("Residual €/a", "residual", "€/a", residual, eq["residual"])
    put("Upkeep €/a", "upkeep", "€/a", share * price, eq["upkeep"])
