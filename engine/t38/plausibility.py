"""A monitored plant's flows, factors and results against physics."""

from dataclasses import replace

from engine.common.flow_table import ROUNDING
from engine.common.metered_flows import Meters
from engine.common.plausibility import converters, electricity
from engine.common.plausibility.converters import Converter
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.rows import check_shapes, check_steady, check_tiny
from engine.common.plausibility.savings import FAIR_COP, FAIR_EFFICIENCY, check_savings
from engine.common.plausibility.sizes import REFERENCE_EFFICIENCY, REFERENCE_SPF, check_usual
from engine.common.plausibility.stores import Store, check_unsized_store
from engine.core.declarations import SETS, SPECIFIC, STANDARD
from engine.core.expressions import ONE, across, any_of, excess, largest, ratio
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase
from engine.t38.meters import BACKUP, CHILLER, COLD_BACKUP

_HEAT_LOADS = ("Q3a", "Q3b", "Q4", "Q6a", "Q6b")
_INPUTS_AND_OUTPUTS = ((("Q6a",), ("Q7",)), (("E12",), ("Q8",)))
_MOST_FACTORS = {"eps_elec": 1.5, "eps_fossil": 1.0}


def check_flows(meters: Meters, doubts: Doubts) -> None:
    """Single rows, then the machines, the stores and the electricity."""
    v = Symbols(meters.model)
    check_shapes(doubts, [code for code, flow in meters.flows.flows.items() if flow.unit == "kWh"], _INPUTS_AND_OUTPUTS)
    for code in ("Q1", "Q3a", "Q4"):
        check_steady(doubts, code, v[code])
    for code in ("Q3a", "Q4", "Q10a"):
        check_tiny(doubts, code, v[code])
    _machines(meters, doubts)
    _stores(meters, doubts)
    _electricity(meters, doubts)


def _machines(meters: Meters, doubts: Doubts) -> None:
    v, has, inputs = Symbols(meters.model), meters.has, meters.model.inputs
    right = doubts.rows_look_right("machines", "Machines", ("Q1", "Q6a", "Q7", "Q8", "E12", "Q_fuel", "W_el", *BACKUP))
    # Without a machine's own cold meter, it may have made all that is delivered.
    delivered = (v["Q10a"] + v["Q10b"]) * 1.3
    size = inputs["cooling.capacity_kw"].otherwise(0)
    chiller = Converter("The sorption chiller", v["Q7"], size, ~has("Q7") * delivered, right)
    message = "The sorption chiller takes driving heat, but gives no cold. Type the cold that it makes (Q7)."
    converters.check_has_output(doubts, chiller, v["Q6a"], ("Q7",), message)
    converters.check_performance(doubts, chiller, converters.SORPTION_CHILLER, v["Q6a"], "Q6a", has("Q6a"))
    converters.check_capacity(doubts, chiller, "Q7")
    backup = Converter("The compression chiller", v["Q8"], size, ~has("Q8") * delivered, right)
    message = "The compression chiller takes electricity, but gives no cold. Type the cold that it makes (Q8)."
    converters.check_has_output(doubts, backup, v["E12"], ("Q8",), message)
    # Q8 may hold free cooling, so it has no upper bound.
    kind = replace(converters.COMPRESSION_CHILLER, high=None)
    converters.check_performance(doubts, backup, kind, v["E12"], "E12", ONE)
    unit = Converter("The CHP unit", v["Q2_fossil_tot"] + v["W_el"], when=right)
    converters.check_performance(doubts, unit, converters.CHP, v["Q_fuel"], "Q_fuel", meters.runs("Q_fuel"))
    collectors = Converter("The collector field", v["Q1"], inputs["solar.area_m2"].otherwise(0), when=right)
    converters.check_collectors(doubts, collectors, "Q1")
    converters.check_sun(doubts, v["Q1"], v["Q_sol"], "Q_sol")


def _stores(meters: Meters, doubts: Doubts) -> None:
    v, has = Symbols(meters.model), meters.has
    right = doubts.rows_look_right("heat", "Heat", ("Q1", "Q1S", *BACKUP, *_HEAT_LOADS))
    check_unsized_store(
        doubts, Store("hot", "The hot store", "Q1S", v["Q_store_in"], v["Q1S"], when=right & has("Q1S")), has("Q1")
    )
    # Cold without a meter of its driving heat may have taken any amount.
    unmetered = ~has("Q6a", "Q6b") * (v["Q7"] + v["Q10a"] + v["dH"]) / converters.SORPTION_CHILLER.low
    made = v["Q1"] + v["Q2_totalsum"]
    loads = right & has(*_HEAT_LOADS)
    system = Store("heat", "The heat system", "Q1", made, v["Q_tot_heat"], unsplit_out=unmetered, when=loads)
    check_unsized_store(doubts, system, has("Q1"))
    right = doubts.rows_look_right("cold", "Cold", ("Q7", "Q8", "Q10a", "Q10b")) & has("Q10a", "Q10b")
    cold = Store("cold", "The cold store", "Q10a", v["Q7"] + v["Q8"], v["Q10a"] + v["Q10b"], when=right)
    check_unsized_store(doubts, cold, has("Q7") & has("Q8"))


def _electricity(meters: Meters, doubts: Doubts) -> None:
    v, has = Symbols(meters.model), meters.has
    message = "The single meters add up to more than all electricity (Eelec_overall). Correct them, or clear the total."
    beyond = has("Eelec_overall") & (v["E_parts"] > v["Eelec_overall"] * (1 + ROUNDING))
    meters.flows.check_periods("parts_exceed_total", "error", beyond, message, "Eelec_overall")
    right = doubts.rows_look_right("El", "Electricity", ["Eelec_overall"])
    heat, cold = largest(v["Q_tot_heat"], v["Q1"], doubts.useful), largest(v["Q7"] + v["Q8"], v["Q10a"] + v["Q10b"])
    for code in ("E1", "E2", "E3", "E4", "E5"):
        electricity.check_pump(doubts, code, v[code], heat, electricity.HEAT_PUMPING, right)
    for code in (*CHILLER, "E9", *COLD_BACKUP, "E20"):
        if code != "E12":
            electricity.check_pump(doubts, code, v[code], cold + v["dH"], electricity.COLD_PUMPING, right)
    metered = has("Eelec_overall", *CHILLER)
    electricity.check_sorption_pumps(doubts, v["Q7"], v["E_overall"] - v["E12"], "Eelec_overall", metered)
    electricity.check_electricity(doubts, v["Eelec_tot"], "Eelec_overall")


def check_factors(model: Model) -> None:
    """Warn of an own primary energy factor that is typed upside down, and of an unusual reference."""
    v = Symbols(model, SPECIFIC)
    for key, most in _MOST_FACTORS.items():
        message = phrase(
            '"{label}" is above {most:g}. The factor is final over primary energy: type 0.4, not 2.5.',
            label=v[key].label,
            most=most,
        )
        doubtful = largest(across("max", v[key]), v.year(key)) > most
        model.check("own_value_too_high", "warning", doubtful, message, model.inputs[f"factors.{key}"])
    for key, bounds in (("SPF_ref", REFERENCE_SPF), ("eta_boiler_ref", REFERENCE_EFFICIENCY)):
        check_usual(model, model.inputs[f"factors.{key}"], v.year(key), bounds)


def check_results(meters: Meters, doubts: Doubts) -> None:
    """Warn of primary energy or savings below 0."""
    model, v = meters.model, Symbols(meters.model, STANDARD)
    message = (
        "The credit for the CHP unit's electricity is larger than its fuel, so its heat takes negative primary energy "
        "and the savings flatter the plant. Check its fuel, its electricity (W_el) and your factors."
    )
    negative = any_of(Symbols(model, scope).year("PE_CHP") < 0 for scope in SETS)
    meters.flows.warn("negative_primary_energy", meters.runs("Q_fuel") & negative, message, "W_el")
    backup_share = ratio(v["Q2_fossil_tot"], v["Q1"] + v["Q2_totalsum"])
    in_total = excess(v["E_overall"], v["E_parts"])
    amounts = {
        "heat_lost": meters.has("Q6a", "Q6b") * excess(v["Q1"] + v["Q2_totalsum"], v["Q_tot_heat"]),
        "poor_fuel_use": excess(v["Q_fuel"], (v["Q2_fossil_tot"] + v["W_el"]) / FAIR_EFFICIENCY),
        "poor_electricity_use": excess(v["E12"], v["Q8"] / FAIR_COP),
        "pumps": excess(v["Eelec_tot"], v["E12"] + in_total),
        "electricity_total": in_total,
        "fuel_for_cooling": (v["Q6a"] + v["Q6b"]) * backup_share,
    }
    check_savings(doubts, v["f_sav.res"], amounts)
