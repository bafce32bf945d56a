"""The checks of single rows, and what the other checks need to know of the rows."""

from functools import cache
from itertools import product
from typing import NamedTuple

from engine.common.plausibility.converters import SORPTION_CHILLER
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.plant import loads_fit_peaks
from engine.common.plausibility.rows import check_not_copied, check_shapes, check_steady, check_tiny, check_typed_once
from engine.core.declarations import PERIODS, Topic
from engine.core.expressions import ONE, Expr, any_of, known, total, where, year_of
from engine.core.phrases import phrase
from engine.t53.context import Context
from engine.t53.inputs.flows import CROSS_CHECKS, ORDER, PARTS, REFERENCE_LOADS, components_of
from engine.t53.inputs.plant import ELECTRIC_HEAT_PUMPS, SORPTION
from engine.t53.names import COLD_SOURCES, COLD_USES, CONSUMERS, GENERATORS, HEAT_SOURCES, HEAT_USES, USES, title

_USE_OF = {load: use for use, load in USES.items()}
# A typed route is held to its consumer's demand, and a cross-check to its parts.
_WITHOUT_SHAPE = {*CROSS_CHECKS, *(f"{source}.{sink}" for source in GENERATORS for sink in CONSUMERS)}
_USUAL_HEAT_METERS = (
    *("SC.HS", "SC.System", "HS.HD", "HS.WD", "HD.System", "WD.System", "CD.CS", "CD.System"),
    *(code for h in HEAT_SOURCES for code in (f"{h}.HS", f"{h}.HD", f"{h}.System")),
    *(code for c in COLD_SOURCES for code in (f"HS.{c}", f"CS.{c}", f"CD.{c}")),
)
_MOST_HOUSEHOLD = 20  # times the heat and cold delivered
_LEAST_BEFORE, _MOST_BEFORE = 0.7, 8  # the load before a building measure, over that after it


class Rows(NamedTuple):
    """Whether the rows of each component look right, and the totals that are given without their parts."""

    look_right: dict[str, Expr]
    loads_fit: Expr  # the peak loads
    unsplit_sources: Expr  # heat from collectors and heat sources
    unsplit_cold: Expr  # cold delivered
    unsplit_heat_use: Expr  # heat delivered, and the most that may have driven a chiller for that cold
    unsplit_electricity: Expr  # what may hold that of the sources


@cache
def rows_of(component: str) -> tuple[str, ...]:
    """The flows into and out of a component, with its pumps."""
    return tuple(code for code in ORDER if component in components_of(code))


def check_rows(context: Context, doubts: Doubts) -> Rows:
    """Declare the warnings that name a single mistyped row."""
    v = context.symbols()
    machines = [((f"EC.{h}", f"El.{h}"), (f"{h}.HS", f"{h}.HD")) for h in HEAT_SOURCES]
    machines += [((f"El.{c}", f"HS.{c}"), (f"CD.{c}", f"CS.{c}")) for c in COLD_SOURCES]
    check_shapes(doubts, [code for code in ORDER if code not in _WITHOUT_SHAPE], machines)
    mistyped = where(context.services.estimate, total(doubts.shapes.values()), 0)
    doubts.all_in_doubt = doubts.block.add("check.mistyped", "Mistyped rows that estimates rest on", "count", mistyped)
    loads_fit = loads_fit_peaks(doubts)
    for code in ("HD.System", "WD.System", "SC.System", "El.DE.System"):
        check_steady(doubts, code, v[code])
    check_steady(doubts, "PV.sys", v["PV.sys"], dips=True)
    for code in (*(f"{load}.System" for load in USES.values()), "El.DE.System"):
        check_tiny(doubts, code, v[code], loads_fit)
    for source, load in product(("SC", *HEAT_SOURCES), ("HD", "WD")):
        check_typed_once(doubts, f"{source}.{load}", f"{source}.HS", f"HS.{load}")
    for c in COLD_SOURCES:
        check_typed_once(doubts, f"CD.{c}", f"CS.{c}", "CD.CS")
    _check_copies(context, doubts)
    message = phrase(
        "The household takes over {times} times as much electricity as the plant delivers heat and cold. "
        "Its Wh, or the MWh of the heat and cold, may have been taken for kWh.",
        times=_MOST_HOUSEHOLD,
    )
    too_much = year_of((v["Q_system"] > 0) & (v["El.DE.System"] > v["Q_system"] * _MOST_HOUSEHOLD))
    context.flows.warn("household_beyond_loads", too_much, message, "El.DE")

    components = ("SC", "PV", "HS", "CS", "BS", *HEAT_SOURCES, *COLD_SOURCES)
    look_right = {code: doubts.rows_look_right(code, title(code), rows_of(code)) for code in components}
    look_right["loads"] = doubts.rows_look_right(
        "loads", "Loads", [*(f"{load}.System" for load in USES.values()), *REFERENCE_LOADS.values()]
    )
    look_right["El"] = doubts.rows_look_right("El", "Electricity", ["El.sys", "El.GD.System", *PARTS["El.In.System"]])

    block = context.model.block(Topic.BALANCE, "Totals without their parts, for the checks", PERIODS)
    made = v.sum(f"unsplit.{source}.System" for source in ("SC", *HEAT_SOURCES))
    cold = v.sum(f"unsplit.{load}.System" for load in COLD_USES.values())
    cold = block.add("check.unsplit_cold", "Cold delivered", "kWh", cold)
    sorption = any_of(device.kind.is_(*SORPTION) for device in context.plant.cold.values())
    sorption = doubts.block.flag("check.sorption", "A chiller is driven by heat", sorption)
    heat = v.sum(f"unsplit.{load}.System" for load in HEAT_USES.values())
    heat += where(sorption, cold / SORPTION_CHILLER.low, 0)
    return Rows(
        look_right,
        loads_fit,
        block.add("check.unsplit_sources", "Heat from the sources", "kWh", made),
        cold,
        block.add("check.unsplit_heat_use", "Heat delivered, and the most that drove a chiller", "kWh", heat),
        v["unsplit.El.sys"] + v["unsplit.El.Comp.System"],
    )


def _check_copies(context: Context, doubts: Doubts) -> None:
    """An electric heater does give as much heat as it takes electricity, so only heat pumps count among the sources."""
    driven = {f"El.{h}": device.kind.is_(*ELECTRIC_HEAT_PUMPS) for h, device in context.plant.heat.items()}
    for code in (*driven, *(f"El.{c}" for c in COLD_SOURCES), "El.SP", "El.Aux.System"):
        check_not_copied(doubts, code, _USUAL_HEAT_METERS, driven.get(code, ONE))


def check_reference_loads(context: Context, doubts: Doubts) -> None:
    """The loads before a building measure are somewhat above those after it."""
    v, flows, inputs = context.symbols(), context.flows, context.model.inputs
    for load, code in REFERENCE_LOADS.items():
        before, after = v.year(f"load.{_USE_OF[load]}.REF"), v.year(f"{load}.System")
        off = (before > 0) & (after > 0) & ((before < after * _LEAST_BEFORE) | (before > after * _MOST_BEFORE))
        message = phrase(
            '"{before}" is under {least:g} or over {most:g} times "{after}". '
            "Check that both are complete. Wh or MWh may have been taken for kWh.",
            before=doubts.row(code),
            after=doubts.row(f"{load}.System"),
            least=_LEAST_BEFORE,
            most=_MOST_BEFORE,
        )
        flows.warn("load_before_measure_off", off & doubts.shapes[code].equals(0), message, code)
    lowered = inputs["building_measure.heat_peak_kw"]
    untold = known(lowered) & (lowered < v["used.reference.heat_peak_kw"])
    untold &= (flows.sums["Ref.HD"] + flows.sums["Ref.WD"]).equals(0)
    message = phrase(
        'The building measure lowers the heat peak load, but "{row}" is blank, so it saves no heat. Type that load.',
        row=doubts.row("Ref.HD"),
    )
    flows.warn("load_before_measure_missing", untold, message, "Ref.HD")
