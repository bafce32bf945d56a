"""What is impossible in a solar and heat pump system, and which missing meters would bend its figures."""

from engine.common.metered_flows import Meters
from engine.common.plausibility import converters, electricity
from engine.common.plausibility.converters import Converter
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.plant import check_some_demand, check_whole_year
from engine.common.plausibility.rows import check_shapes, check_steady, check_tiny
from engine.common.plausibility.stores import Store, check_unsized_store
from engine.core.expressions import ONE, largest, year_of
from engine.core.model import Symbols
from engine.core.phrases import phrase
from engine.t44.boundaries import BOUNDARIES, FLOWS

_LOADS = ("Q.SH", "Q.DHW", "Q.C")
_HEAT = ("Q.SC.H", "Q.HP.H", "Q.BU.H")
_PUMPS = tuple(code for code in FLOWS if code.startswith("El.") and code not in ("El.HP", "El.HP.Cool", "El.BU"))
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
    """Declare all checks of Task 44, the most telling first."""
    v = Symbols(meters.model)
    # A plant may be metered at its sources alone.
    doubts = Doubts(meters.flows, largest(v.sum(_LOADS), v.sum((*_HEAT, "Q.HP.C", "Q.FC"))))
    check_some_demand(doubts, v.sum(code for code in FLOWS if code.startswith("Q.")))
    check_shapes(doubts, FLOWS, [(("El.BU",), ("Q.BU.H",))])
    for code in ("Q.SH", "Q.DHW", "Q.SC.H"):
        check_steady(doubts, code, v[code])
    for code in _LOADS:
        check_tiny(doubts, code, v[code])
    _missing_meters(meters, doubts)
    _machines(meters, doubts)
    _stores(meters, doubts)
    right = doubts.rows_look_right("pumps", "Pumps", _PUMPS)
    for code in _PUMPS:
        served = doubts.useful + v["Q.SC"] if code.startswith("El.SC") else doubts.useful
        electricity.check_pump(doubts, code, v[code], served, electricity.HEAT_PUMPING, right)
    electricity.check_electricity(doubts, v["El_sum.SHP+"], "El.HP")
    check_whole_year(doubts, has_costs=False)


def _machines(meters: Meters, doubts: Doubts) -> None:
    v, has = Symbols(meters.model), meters.has
    right = doubts.rows_look_right("HP", "Heat pump", ("El.HP", "Q.HP.H", "Q.HP.C", *_LOADS))
    # Without the heat pump's own meters, the loads show the most that it can have made.
    unmetered = ~has("Q.HP.H") * (v["Q.SH"] + v["Q.DHW"]) * 1.5 + ~has("Q.HP.C") * v["Q.C"]
    pump = Converter("The heat pump", v["Q.HP.H"] + v["Q.HP.C"], unsplit_out=unmetered, when=right)
    converters.check_performance(doubts, pump, converters.HEAT_PUMP, v["El.HP"], "El.HP", has("El.HP"))
    message = "The heat pump takes electricity, but gives no heat or cold. Type what it gives."
    converters.check_has_output(doubts, pump, v["El.HP"], ("Q.HP.H", "Q.HP.C"), message)
    message = "The heat pump gives heat or cold, but its electricity is missing, so no SPF is worked out. Type it."
    meters.flows.warn("heat_without_electricity", year_of(pump.output > 0) & ~has("El.HP"), message, "El.HP")
    message = phrase(
        '"{part}" is a part of "{whole}", and cannot be more. Correct one.',
        part=doubts.row("El.HP.Cool"),
        whole=doubts.row("El.HP"),
    )
    meters.flows.check_periods(
        "part_exceeds_total", "error", v["El.HP.Cool"] > v["El.HP"] * 1.005, message, "El.HP.Cool"
    )
    backup = Converter(
        "The back-up unit", v["Q.BU.H"], when=doubts.rows_look_right("BU", "Back-up", ("El.BU", "Q.BU.H"))
    )
    material = v.year("El.BU") > doubts.negligible
    converters.check_performance(doubts, backup, converters.HEATER, v["El.BU"], "El.BU", material)


def _stores(meters: Meters, doubts: Doubts) -> None:
    v, has = Symbols(meters.model), meters.has
    made = v["Q_heat.bSt"] + (1 - has("Q.BU.H")) * v["El.BU"]
    right = doubts.rows_look_right("heat", "Heat", (*_HEAT, "Q.SH", "Q.DHW"))
    system = Store("heat", "The system", "Q.HP.H", made, v["Q.SH"] + v["Q.DHW"], when=right & has("Q.SH", "Q.DHW"))
    check_unsized_store(doubts, system, has("Q.HP.H") & (has("Q.SC.H") | ~has("El.SC")))
    message = "More cooling is delivered than the heat pump and free cooling make. Check these three rows."
    beyond = has("Q.HP.C") & year_of(v["Q.C"] > (v["Q.HP.C"] + v["Q.FC"]) * 1.05 + doubts.negligible)
    meters.flows.warn("cold_beyond_chiller", beyond, message, "Q.C")


def _missing_meters(meters: Meters, doubts: Doubts) -> None:
    v, flows = Symbols(meters.model), meters.flows
    message = phrase(
        "The heat pump cools, but its cold is not metered, "
        'so its inner SPFs charge that electricity to the heat. Type "{row}" (Q.HP.C).',
        row=doubts.row("Q.HP.C"),
    )
    flows.warn("cold_not_metered", year_of(v["Q.C"] > v["Q.FC"]) & ~meters.has("Q.HP.C"), message, "Q.HP.C")
    for heat, drive in (("Q.BU.H", "El.BU"), ("Q.SC.H", "El.SC")):
        message = phrase(
            '"{given}" is given, but "{missing}" is not, so that heat counts as free. Type it, or 0.',
            given=doubts.row(heat),
            missing=doubts.row(drive),
        )
        flows.warn("heat_without_electricity", meters.runs(heat) & ~meters.has(drive), message, drive)
    for given, output in _SIGNS_OF_OUTPUT:
        message = phrase(
            '"{given}" is given, but "{missing}" is not, so it counts as 0 and lowers the SPF. Type it, or 0.',
            given=doubts.row(given),
            missing=doubts.row(output),
        )
        # Without Q.HP.H, the inner boundaries that need the other heat meters are not worked out.
        matters = meters.has("Q.HP.H") if output in BOUNDARIES["bSt"].heat else ONE
        flows.warn(f"output_not_metered.{given}", meters.runs(given) & ~meters.has(output) & matters, message, output)
