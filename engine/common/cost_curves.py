"""What a component costs by its size, how long it lasts and what its upkeep takes."""

from engine.common.locations import OWN, Locations
from engine.common.tables import read_table
from engine.core.declarations import SPECIFIC, STANDARD, Input, Line, Parameter, Quantity, Topic
from engine.core.expressions import Expr, known, where
from engine.core.model import Block, Model, N

TERMS = {"d": "d", "c": "c", "e": "e", "lifetime": "Lifetime", "maintenance": "Upkeep"}
_HELP = (
    "Price per unit of size = d + c × size^e. A tower costs c × size + e. "
    "Lifetime in years; upkeep as a yearly fraction of the price."
)


class CostCurves:
    """`curves[scope, name, term]` is one term of one curve. `specific` maps users' own products to a stand-in."""

    def __init__(self, model: Model, locations: Locations, package: str, specific: dict[str, tuple[str, str]]) -> None:
        self._model, self._locations = model, locations
        self._terms: dict[str, dict[tuple[str, str], Expr]] = {}
        self.own_price: dict[str, Input] = {}
        rows = read_table(package, "cost_curves")
        for row in rows:
            self._published(row)
        units = {row["key"]: row["unit"] for row in rows}
        for name, (label, stand_in) in specific.items():
            self._own_product(name, label, units[stand_in], stand_in)

    def __getitem__(self, key: tuple[str, str, str]) -> Expr:
        scope, name, term = key
        return self._terms[name][scope, term]

    def _published(self, row: dict[str, str]) -> None:
        name, label, unit = row["key"], row["label"], row["unit"]
        terms = self._terms[name] = {}
        standard = self._model.block(Topic.PRICES, "Standard cost curves", scope=STANDARD)
        line = standard.line(f"curves.{name}", label, unit, remark=row["source"])
        for term in TERMS:
            value = Parameter(row.number(term), row["source"])
            terms[STANDARD, term] = _put(standard, line, term, value)
        own: dict[str, dict[str, Input]] = {term: {} for term in TERMS}
        for place in OWN:
            block = self._model.block(Topic.PRICES, f"Your own cost curves for location {place}")
            line = block.line(f"{place}.curves.{name}", label, unit, remark=f"{_HELP} A blank keeps the standard.")
            line.applies = self._locations.location.is_(place)
            for term in TERMS:
                own[term][place] = _put(block, line, term, _field(term, name))
                self._locations.own_inputs[place].append(own[term][place])
        used = self._model.block(Topic.PRICES, "Specific cost curves", scope=SPECIFIC)
        line = used.line(f"curves.{name}", label, unit)
        for term in TERMS:
            value_used = Quantity(self._locations.own_first(own[term], self[STANDARD, name, term]))
            terms[SPECIFIC, term] = _put(used, line, term, value_used)

    def _own_product(self, name: str, label: str, unit: str, stand_in: str) -> None:
        terms = self._terms[name] = {}
        block = self._model.block(Topic.PRICES, "Cost curves of your specific products")
        line = block.line(f"curves.{name}", label, unit, remark=f"{_HELP} For a flat price, type c alone.")
        typed = {term: _put(block, line, term, _field(term, name)) for term in TERMS}
        self.own_price[name] = typed["c"]
        used = self._model.block(Topic.PRICES, "Cost curves of your specific products, as used")
        line = used.line(f"used.curves.{name}", label, unit)
        for term in TERMS:
            published = self[STANDARD, stand_in, term]
            default = where(known(typed["c"]), 0, published) if term in ("d", "e") else published
            value = _put(used, line, term, Quantity(typed[term].valid_or(default)))
            terms[STANDARD, term] = terms[SPECIFIC, term] = value


def _put(block: Block, line: Line, term: str, named: N) -> N:
    unit = {"e": "-", "lifetime": "a", "maintenance": "fraction"}.get(term, f"€/{line.unit}")
    if term == "e" and line.key.endswith("tower"):
        unit = "€"
    return block.in_column(TERMS[term]).put(line, named, f"{line.key}.{term}", unit)


def _field(term: str, name: str) -> Input:
    if term == "e" and not name.endswith("tower"):
        return Input(low=-2, high=1)
    if term == "lifetime":
        return Input(low=1, high=100)
    return Input(high=1, is_rate=True) if term == "maintenance" else Input(high=1e7)
