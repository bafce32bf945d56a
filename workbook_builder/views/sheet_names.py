"""The sheet of each topic, under the name that the T53E4 manual gives it where it has one."""

from engine.core.declarations import Topic

_NAMES = {
    Topic.PLANT: "INPUTS",
    Topic.FLOWS: "Data",
    Topic.METERS: "Meters",
    Topic.METER_SUMS: "Meter_calc",
    Topic.ESTIMATES: "Estimates",
    Topic.FACTORS: "Conversion",
    Topic.HEAT_PUMPS: "HP",
    Topic.PRICES: "Eco_Base",
    Topic.FINANCE: "Finance",
    Topic.REAL_COSTS: "Costs",
    Topic.COVERAGE: "Coverage",
    Topic.SOURCES: "Sources",
    Topic.SETUP: "Setup",
    Topic.BALANCE: "Results",
    Topic.SPECIFIC: "Results_spec",
    Topic.COSTS: "Cost_calc",
    Topic.CASH_FLOW: "Cash_flow",
    Topic.WIDER: "Results_T65",
    Topic.RATE_OF_RETURN: "IRR_search",
    Topic.AFTER_MEASURE: "Ref_after",
}


def sheet_name(method: str, topic: Topic) -> str:
    """The standard figures are named for their task, as in Results_T53."""
    return f"Results_{method.upper()}" if topic is Topic.STANDARD else _NAMES[topic]
