"""What a component costs by its size, how long it lasts and what its upkeep takes (T53 Eq. 4.7, 4.8)."""

from engine.common.currency import typed_price
from engine.common.own_values import ON_TOP, OWN, OwnValues
from engine.common.tables import Row, read_table
from engine.core.declarations import SETS, SPECIFIC, STANDARD, Input, Line, Parameter, Quantity, Topic
from engine.core.expressions import Expr, known, where
from engine.core.model import Block, Model, N, Symbols
from engine.core.phrases import phrase

TERMS = {"d": "d", "c": "c", "e": "e", "lifetime": "Lifetime", "maintenance": "Upkeep"}
_HELP = (
    "Price per unit of size = d + c × size^e, in your currency. A tower costs c × size + e. "
    "Lifetime in years; upkeep as a yearly share of the price."
)


class CostCurves:
    """`curves[scope, name, term]` is one term of one curve. `specific` maps users' own products to a stand-in."""

    def __init__(self, model: Model, own: OwnValues, specific: dict[str, tuple[str, str]]) -> None:
        self._model, self._own = model, own
        self._terms: dict[str, dict[tuple[str, str], Expr]] = {}
        self.own_price: dict[str, Input] = {}
        rows = read_table(model.name, "cost_curves")
        for row in rows:
            self._published(row)
        units = {row["key"]: row["unit"] for row in rows}
        for name, (label, stand_in) in specific.items():
            self._own_product(name, label, units[stand_in], stand_in)

    def __getitem__(self, key: tuple[str, str, str]) -> Expr:
        scope, name, term = key
        return self._terms[name][scope, term]

    def _published(self, row: Row) -> None:
        name, label, unit = row["key"], row["label"], row["unit"]
        terms = self._terms[name] = {}
        standard = self._model.block(Topic.PRICES, "Standard cost curves", scope=STANDARD)
        line = standard.line(f"curves.{name}", label, unit, remark=row["source"])
        for term in TERMS:
            terms[STANDARD, term] = _put(standard, line, term, Parameter(row.number(term), row["source"]))
        typed = {place: self._ask(place, row) for place in (ON_TOP, *OWN)}
        used = self._model.block(Topic.PRICES, "Specific cost curves", scope=SPECIFIC)
        line = used.line(f"curves.{name}", label, unit)
        for term in TERMS:
            own = {place: fields[term] for place, fields in typed.items()}
            value = own[ON_TOP].valid_or(self._own.of_location(own, self._as_published(SPECIFIC, name, term)))
            terms[SPECIFIC, term] = _put(used, line, term, Quantity(value))

    def _as_published(self, scope: str, name: str, term: str) -> Expr:
        """For the specific set, a sum is converted and takes the price index."""
        value = self[STANDARD, name, term]
        return value * self._model.named["curve_level"] if scope == SPECIFIC and _is_money(name, term) else value

    def _ask(self, place: str, row: Row) -> dict[str, Input]:
        title = "Your own cost curves, on top of any location"
        if place in OWN:
            title = phrase("Your own cost curves for location {name}", name=place)
        block = self._model.block(Topic.PRICES, title)
        help_text = phrase("{curve} A blank keeps the standard.", curve=_HELP)
        line = block.line(f"{place}.curves.{row['key']}", row["label"], row["unit"], remark=help_text)
        fields = {term: _put(block, line, term, _field(term, row["key"])) for term in TERMS}
        if place in OWN:
            line.applies = self._own.location.is_(place)
            self._own.inputs[place] += fields.values()
        return fields

    def _own_product(self, name: str, label: str, unit: str, stand_in: str) -> None:
        terms = self._terms[name] = {}
        block = self._model.block(Topic.PRICES, "Cost curves of your specific products")
        help_text = phrase("{curve} For a flat price, type c alone.", curve=_HELP)
        line = block.line(f"curves.{name}", label, unit, remark=help_text)
        typed = {term: _put(block, line, term, _field(term, name)) for term in TERMS}
        self.own_price[name] = typed["c"]
        for scope in SETS:
            used = self._model.block(
                Topic.PRICES, f"Your specific products, as the {scope} set takes them", scope=scope
            )
            line = used.line(f"used.curves.{name}", label, unit)
            for term, field in typed.items():
                published = self._as_published(scope, stand_in, term)
                default = where(known(typed["c"]), 0, published) if term in ("d", "e") else published
                value = field.valid_or(default)
                if _is_money(name, term):
                    value = typed_price(Symbols(self._model, scope), field, default)
                terms[scope, term] = _put(used, line, term, Quantity(value))


def _is_money(name: str, term: str) -> bool:
    return term in ("d", "c") or (term == "e" and name.endswith("tower"))


def _put(block: Block, line: Line, term: str, named: N) -> N:
    unit = {"e": "-", "lifetime": "a", "maintenance": "fraction"}.get(term, f"€/{line.unit}")
    if term == "e" and line.key.endswith("tower"):
        unit = "€"
    return block.in_column(TERMS[term]).put(line, named, f"{line.key}.{term}", unit)


def _field(term: str, name: str) -> Input:
    if _is_money(name, term):
        return Input()
    if term == "lifetime":
        return Input(low=1, high=100)
    return Input(high=1, is_rate=True) if term == "maintenance" else Input(low=-2, high=1)
