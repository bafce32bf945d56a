"""The title and first line of each topic's sheet."""

from engine.core.declarations import Topic

_STANDARD = ("Standard figures", "Calculated with the standard factors and the standard reference.")
ONE_SHEET = "Fill in the pink cells. A result shows n/a until its inputs are valid, and the payback if there is none."
HEADINGS = {
    Topic.PLANT: (
        "The plant",
        "Fill in the pink cells. At ▼, pick from a list. White boxes are optional, and grey rows do not apply.",
    ),
    Topic.FLOWS: (
        "Energy flows",
        "Type twelve months, or one number under Year. To see only this plant's rows, or all again, "
        'click the arrow at Check and untick or tick "not used".',
    ),
    Topic.FACTORS: (
        "Conversion factors",
        (
            "Published values, and yellow cells for your own. "
            '"standard" marks a fallback; n/a means a model or the general value applies.'
        ),
    ),
    Topic.HEAT_PUMPS: (
        "Heat pumps",
        "Optional. It counts only where a heat pump's electricity or fuel is left blank on Data.",
    ),
    Topic.PRICES: (
        "Prices and cost curves",
        'Published values, and yellow cells for your own. "standard" marks a fallback; n/a means the formula applies.',
    ),
    Topic.REAL_COSTS: (
        "Real costs",
        "Optional: the invoice, the grant and your currency. They count for the specific figures only.",
    ),
    Topic.SOURCES: (
        "Where the factors and prices come from",
        "What the specific figures use. Own values go on INPUTS, Conversion and Eco_Base, and their source here.",
    ),
    Topic.FINANCE: (
        "Finance, building measure and wider figures",
        "Optional inputs for the Task 65 figures. A blank takes the default.",
    ),
    Topic.COVERAGE: (
        "Gaps in the logs",
        "The days that a logger missed, as t53e4 meters writes them. Clear a row once its flow is complete.",
    ),
    Topic.METER_SUMS: ("Meters in kWh", "Differences, units and the order of the months. Nothing to fill in."),
    Topic.ESTIMATES: ("Estimates", "What has no meter, by rules of our own. Nothing to fill in."),
    Topic.SETUP: ("Set-up", "How the calculation reads the inputs. Nothing to fill in."),
    Topic.BALANCE: ("Energy balance", "The flows as used and as worked out, and their shares. Nothing to fill in."),
    Topic.STANDARD: _STANDARD,
    Topic.SPECIFIC: ("Specific figures", "Calculated with the factors of the location, or your own."),
    Topic.COSTS: ("Cost calculation", "Investment, running costs and annuities of both systems. Nothing to fill in."),
    Topic.CASH_FLOW: ("Cash flow", "The life-cycle cost-benefit analysis of Task 65. Its inputs are on Finance."),
    Topic.RATE_OF_RETURN: (
        "Search for the internal rate of return",
        "It replaces IRR(), which cannot tell one root from several or none.",
    ),
    Topic.AFTER_MEASURE: (
        "Reference after a building measure",
        "It serves the solar plant's own loads, to tell the building's share from the plant's.",
    ),
    Topic.WIDER: ("Life-cycle and wider figures", "The further figures of Task 65. Their inputs are on Finance."),
}
