"""The typed sizes and sums of a Task 53 plant, against each other."""

from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.money import check_invoice
from engine.common.plausibility.sizes import check_electric_peak, check_main_source, check_reference
from engine.core.expressions import across, largest, total, where, year_of
from engine.t53.checks.rows import Rows
from engine.t53.context import Context
from engine.t53.inputs.plant import CHP, HEAT_PUMP, SORPTION
from engine.t53.names import COLD_SOURCES, title

_MAIN_OVER_OTHER = 2  # a backup is about as large as the chiller that it stands by for
_LARGE_CHILLER_KW, _LONG_SEASON = 50, 7  # months; a small unit, or one in a cool climate, may be seldom needed
_MOST_HEAT_TO_POWER = 10  # a CHP unit's capacity is its electrical one


def check_sizes(context: Context, doubts: Doubts, rows: Rows) -> None:
    """The peaks and the invoice against the capacities, and the main sources against their output."""
    v, model, plant = context.symbols(), context.model, context.plant
    _main_sources(context, doubts, rows)
    heat_kw = total(each.size * where(each.kind.is_(CHP), _MOST_HEAT_TO_POWER, 1) for each in plant.heat.values())
    # Where the sun gives most of the heat, its store may carry the peaks.
    heat_kw *= year_of(v["H1.System"] + v["H2.System"] > v["SC.System"])
    cold_kw = total(each.size for each in plant.cold.values())
    check_reference(model, heat_kw, cold_kw)
    electric_kw = cold_kw + total(v[f"{h}.electric"] * each.size for h, each in plant.heat.items())
    # An element in the store has no capacity, nor have the machines behind a total.
    all_sized = year_of((v["El.HS"] + rows.unsplit_electricity).equals(0))
    check_electric_peak(model, electric_kw, plant.collector.size, all_sized)
    sorption_kw = total(each.kind.is_(*SORPTION) * each.size for each in plant.cold.values())
    check_invoice(model, area=plant.collector.size, pv_kwp=plant.pv.size, sorption_kw=sorption_kw)


def _main_sources(context: Context, doubts: Doubts, rows: Rows) -> None:
    """Boilers are often far too large, and a reversible heat pump is sized for one use only, so they are left out."""
    v, plant = context.symbols(), context.plant
    for c, other in zip(COLD_SOURCES, reversed(COLD_SOURCES), strict=True):
        chiller, cold = plant.cold[c], v[f"{c}.System"]
        is_main = chiller.size > largest(plant.cold[other].size * _MAIN_OVER_OTHER, _LARGE_CHILLER_KW)
        is_main &= ~v[f"paired.{c}"] & year_of(rows.unsplit_cold).equals(0)
        is_main &= across("positive", cold) >= _LONG_SEASON
        check_main_source(doubts, title(c), cold, chiller.size, is_main & rows.look_right[c], chiller.size_input)
    for h, pump in plant.heat.items():
        heat = v[f"{h}.System"]
        is_main = pump.kind.is_(HEAT_PUMP) & year_of((v["HD.System"] > 0) & (heat * 2 > v["Q_system"] + v["SC.System"]))
        check_main_source(doubts, title(h), heat, pump.size, is_main & rows.look_right[h], pump.size_input)
