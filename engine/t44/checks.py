"""What is impossible in a solar and heat pump system, and which missing meters would bend its figures."""

from engine.common.metered_flows import Meters
from engine.common.plausibility import Plausibility
from engine.core.expressions import ONE, year_of
from engine.core.model import Symbols
from engine.t44.boundaries import BOUNDARIES, FLOWS

_SIGNS_OF_OUTPUT = (
    ("El.BU", "Q.BU.H"),
    ("El.SC", "Q.SC.H"),
    ("El.SH", "Q.SH"),
    ("El.DHW", "Q.DHW"),
    ("El.FC", "Q.FC"),
    ("Q.HP.C", "Q.C"),
    ("Q.FC", "Q.C"),
)


def declare_checks(meters: Meters) -> None:
    """Declare all checks of Task 44."""
    v, flows = Symbols(meters.model), meters.flows
    check = Plausibility(flows)
    check.some_demand(v.sum(code for code in FLOWS if code.startswith("Q.")))
    check.part_year("The year's figures are those of that part.")
    made = v["Q.HP.H"] + v["Q.HP.C"]
    check.ratio("The heat pump's SPF", made, v["El.HP"], 1, 10, "El.HP", meters.has("El.HP") & year_of(made > 0))
    check.balance(
        "The system",
        v["Q.SH"] + v["Q.DHW"],
        v["Q_heat.bSt"] + (1 - meters.has("Q.BU.H")) * v["El.BU"],
        "Q.HP.H",
        meters.has("Q.HP.H") & (meters.has("Q.SC.H") | ~meters.has("El.SC")),
    )
    flows.check_periods(
        "part_exceeds_total",
        "error",
        v["El.HP.Cool"] > v["El.HP"] * 1.005,
        "El.HP.Cool is a part of El.HP, and cannot be more. Correct one.",
        "El.HP.Cool",
    )
    message = (
        "The heat pump cools, but its cold is not metered, "
        "so its inner SPFs charge that electricity to the heat. Type Q.HP.C."
    )
    flows.warn("cold_not_metered", year_of(v["Q.C"] > v["Q.FC"]) & ~meters.has("Q.HP.C"), message, "Q.HP.C")
    for heat, electricity in (("Q.BU.H", "El.BU"), ("Q.SC.H", "El.SC")):
        message = f"{heat} is given, but {electricity} is not, so that heat counts as free. Type it, or 0."
        flows.warn("heat_without_electricity", meters.runs(heat) & ~meters.has(electricity), message, electricity)
    for given, output in _SIGNS_OF_OUTPUT:
        message = f"{given} is given, but {output} is not, so it counts as 0 and lowers the SPF. Type it, or 0."
        # Without Q.HP.H, the inner boundaries that need the other heat meters are not worked out.
        matters = meters.has("Q.HP.H") if output in BOUNDARIES["bSt"].heat else ONE
        flows.warn(f"output_not_metered.{given}", meters.runs(given) & ~meters.has(output) & matters, message, output)
