"""Investment, replacement and maintenance of one system: by the cost curves, or as the invoice has them."""

from collections.abc import Callable, Mapping, Sequence

from engine.common.component_prices import Component, PriceRow
from engine.common.cost_curves import CostCurves
from engine.common.real_costs import ITEMS
from engine.core.declarations import SPECIFIC, Topic
from engine.core.expressions import Expr, known, ratio, total, where
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase

SYSTEM_NAMES = {"SHC": "Solar plant", "REF": "Reference", "after": "Reference after the building measure"}
_SERVICES = {
    "C_dpc": ("design", "Design, planning and commissioning"),
    "C_work": ("works", "General works"),
    "C_ben": ("indirect", "Indirect costs and margin"),
}


def declare_investment(
    model: Model, scope: str, system: str, components: Sequence[Component], curves: CostCurves, eq: Mapping[str, str]
) -> None:
    """Declares `C_inv.<system>` and its parts. `eq` holds the method's equation numbers. "REF" comes first."""
    _Investment(Symbols(model, scope), system, components, eq).declare(curves)


class _Investment:
    def __init__(self, v: Symbols, system: str, components: Sequence[Component], eq: Mapping[str, str]) -> None:
        self.v, self.system, self.components, self.eq = v, system, components, eq
        self.name = SYSTEM_NAMES[system]
        self.table = v.model.block(Topic.COSTS, f"{self.name}: components, {v.scope} prices", scope=v.scope)
        self.block = v.model.block(Topic.COSTS, f"{self.name}: investment", scope=v.scope)
        self.takes_items = system == "SHC" and v.scope == SPECIFIC

    def declare(self, curves: CostCurves) -> None:
        v, system = self.v, self.system
        self._price_components(curves)
        material, installed = self._add_on_costs()
        upkeep = [self._summed("upkeep")]
        renewed = [self._summed("replacement") - self._summed("residual")]
        if self.takes_items:
            items = self._price_items()
            installed += self._add("C_items", "Cost items", items("price"))
            upkeep += [items("upkeep"), v["added"] * v["C_main.REF"]]
            renewed += [items("replacement") - items("residual"), v["added"] * v["C_re.REF"]]
        if system == "SHC":
            self._fund(installed)
        else:
            if system == "REF" and v.scope == SPECIFIC:
                # The scaled parts add up to the typed price, but for rounding.
                typed = v.model.inputs["costs.reference_price"]
                installed = where(known(typed), typed.valid_or(0) * v["reference.investment_level"], installed)
            investment = self._add("C_inv", phrase("{system}: investment", system=self.name), installed)
            self._add("C_inv.fund", "Investment less public funding", investment)
        sources = [each for each in self.components if each.group in ("heat", "cold")]
        capacity = total(each.size if each.capacity is None else each.capacity for each in sources)
        capacity = self._add("P", "Heating and cooling capacity", capacity, "kW")
        self._add("C_mat.per_kw", "All material per capacity", ratio(material, capacity), "€/kW")
        self._add("C_inv.per_kw", "Investment per capacity", ratio(v[f"C_inv.{system}"], capacity), "€/kW")
        self._add("C_main", "Maintenance in the first year", total(upkeep), "€/a")
        self._add("C_re", "Replacements less residual value", total(renewed), "€/a")
        v.model.publish(v[f"C_inv.{system}"])

    def _price_components(self, curves: CostCurves) -> None:
        v = self.v
        rows = [
            PriceRow(
                self.table, self.table.line(f"{self.system}.{part.key}", part.label, part.unit, part.equation), self.eq
            )
            for part in self.components
        ]
        prices = [row.by_curve(part, curves) for row, part in zip(rows, self.components, strict=True)]
        if self.system == "REF" and v.scope == SPECIFIC:
            prices = [row.put("By curve", "by_curve", "€", price) for row, price in zip(rows, prices, strict=True)]
            self._scale_to_typed_price()
        level: Expr = v["economics.investment_level"]
        if self.takes_items:
            level = self._add("level", "Factor on the cost curves", where(v["has.items"], 0, level), "-")
        elif self.system != "SHC":
            level = v["level.REF" if v.scope == SPECIFIC else "reference.investment_level"]
        for row, part, price in zip(rows, self.components, prices, strict=True):
            equation = f"{self.eq['linear' if part.group == 'tower' else 'power']}, {part.equation}".strip(", ")
            row.priced_at(level * price, equation)

    def _scale_to_typed_price(self) -> None:
        """A typed price is spread over the components as the curves spread theirs, which keeps their lifetimes."""
        v, typed = self.v, self.v.model.inputs["costs.reference_price"]
        material = (self._summed("by_curve") + self._auxiliaries("by_curve")) * (1 + self._share("control"))
        installed = material * (1 + total(self._share(share) for share, _ in _SERVICES.values()))
        by_curves = self._add("C_curves", "Investment by the cost curves", installed)
        level = where(known(typed), ratio(typed.valid_or(0), by_curves), 1) * v["reference.investment_level"]
        self._add("level", "Factor on the cost curves", level, "-")

    def _add_on_costs(self) -> tuple[Expr, Expr]:
        """All material, and that with design, works and margin (T53 Eq. 4.17, 4.22, 4.23, 4.24, 4.25, 4.26)."""
        parts = [
            self._add("C_solar", "Solar collectors and PV", self._summed("price", "solar")),
            self._add("C_heat", "Heat sources", self._summed("price", "heat")),
            self._add("C_cold", "Cold sources and towers", self._summed("price", "cold", "tower")),
            self._add("C_storage", "Stores", self._summed("price", "storage")),
            self._add("C_aux", "Auxiliaries of heat and cold sources", self._auxiliaries("price")),
        ]
        material = self._add("C_mat", "Material", total(parts))
        control = self._add("C_cem", "Control, electrics and monitoring", self._share("control") * material)
        material = self._add("C_mat.tot", "All material", material + control)
        services = [self._add(key, label, self._share(share) * material) for key, (share, label) in _SERVICES.items()]
        return material, total([material, *services])

    def _price_items(self) -> Callable[[str], Expr]:
        """Declares the row of each cost item. Returns the means to add up a column of them."""
        v, inputs = self.v, self.v.model.inputs
        table = v.model.block(Topic.COSTS, "Solar plant: cost items, specific prices", scope=v.scope)
        for number in ITEMS:
            row = PriceRow(table, table.line(f"SHC.item.{number}", f"Item {number}", "€"), self.eq)
            typed = f"costs.item.{number}"
            row.put("Lifetime", "lifetime", "a", inputs[f"{typed}.lifetime_years"].valid_or(v["economics.years"]))
            row.put("Upkeep", "maintenance", "fraction", inputs[f"{typed}.upkeep_share"].valid_or(0))
            row.priced_at(v[f"used.{typed}.amount"] * v["economics.investment_level"])
        return lambda column: v.sum(f"SHC.item.{number}.{column}" for number in ITEMS)

    def _fund(self, installed: Expr) -> None:
        """The solar plant's investment (T53 Eq. 4.27), and that less the grant (Eq. 4.28)."""
        v, inputs = self.v, self.v.model.inputs
        bought = self.block.figure("C_new.SHC", "Solar plant: what is bought, before the grant", "€", installed)
        investment: Expr = bought
        grant = v["economics.funding_rate"] * bought
        if self.takes_items:
            investment += self._add(
                "C_existing", "Existing plant, priced as the reference", v["added"] * v["C_inv.REF"]
            )
            typed = inputs["costs.grant"].valid_or(inputs["costs.grant_share"].valid_or(0) * bought)
            grant = where(v["has.grant"], typed, grant)
        investment = self._add("C_inv", phrase("{system}: investment", system=self.name), investment)
        self._add(
            "C_inv.fund", "Investment less public funding", investment - self.block.figure("grant", "Grant", "€", grant)
        )

    def _add(self, key: str, label: str, body: Expr, unit: str = "€") -> Expr:
        return self.block.add(f"{key}.{self.system}", label, unit, body, self.eq.get(key, ""))

    def _summed(self, column: str, *groups: str) -> Expr:
        parts = [each for each in self.components if each.group in groups or not groups]
        return self.v.sum(f"{self.system}.{each.key}.{column}" for each in parts)

    def _share(self, name: str) -> Expr:
        return self.v[f"{'on_costs' if self.system == 'SHC' else 'reference_on_costs'}.{name}"]

    def _auxiliaries(self, column: str) -> Expr:
        return total(self._share(f"auxiliaries_{group}") * self._summed(column, group) for group in ("heat", "cold"))
