"""Labels that an owner understands without the table in which a value stands."""

from engine.core.declarations import Named
from engine.core.phrases import phrase
from engine.core.project import Project

_PLAIN_LABELS = {
    "economics.investment_level": phrase("Investment in the solar plant"),
    "reference.investment_level": phrase("Investment in the reference plant"),
    "economics.discount_rate": phrase("Discount rate"),
    "economics.credit_rate": phrase("Interest on credit"),
    "economics.inflation": phrase("General inflation"),
    "economics.electricity_inflation": phrase("Yearly rise of the electricity price"),
    "economics.energy_inflation": phrase("Yearly rise of fuel and heat prices"),
    "electricity.price": phrase("Electricity price"),
    "gas.price": phrase("Gas price"),
    "biogas.price": phrase("Biogas price"),
    "pellets.price": phrase("Pellet price"),
    "oil.price": phrase("Oil price"),
    "district_heat.price": phrase("Price of district heat"),
    "district_cold.price": phrase("Price of district cold"),
    "electricity.peak_price": phrase("Price of peak power"),
    "solar.capital_cost": phrase("Capital cost of the solar unit"),
    "solar.running_cost": phrase("Running cost of the solar unit"),
    "solar.cop": phrase("COP of the solar unit"),
    "baseline.capital_cost": phrase("Capital cost of the conventional unit"),
    "baseline.running_cost": phrase("Running cost of the conventional unit"),
    "baseline.cop": phrase("COP of the conventional unit"),
    "feed_in.pv": phrase("Feed-in tariff of PV"),
    "feed_in.chp": phrase("Feed-in tariff of the CHP unit"),
}


def plain_label(project: Project, named: Named) -> str:
    """The label of an input, factor or price. A cost item goes by the name typed for it."""
    if named.key.startswith("costs.item.") and named.key.endswith(".amount"):
        name = project.values.get(named.key.removesuffix("amount") + "name")
        return phrase("Cost of {item}", item=name) if name else named.label
    return _PLAIN_LABELS.get(named.key, named.label)
