"""The plant as a whole: its period, its peak loads, and components that do nothing."""

from engine.common.flow_table import TOKEN_KWH
from engine.common.plausibility.doubts import METER_ERROR, Doubts
from engine.common.plausibility.stores import Store
from engine.core.declarations import Input
from engine.core.expressions import ONE, Expr, known, year_of
from engine.core.model import Symbols
from engine.core.phrases import phrase

_OVERLOAD = 1.1


def check_some_demand(doubts: Doubts, delivered: Expr) -> None:
    """Without any heat or cold there is nothing to assess."""
    message = "No useful energy is given. Type the heat or cold delivered, as a meter's numbers or as a flow."
    doubts.model.check("no_demand", "error", year_of(delivered) <= 0, message)


def check_whole_year(doubts: Doubts, *, has_costs: bool) -> None:
    """Warn of data that cover only some months."""
    months = doubts.flows.months_with_data
    message = (
        "The data cover only a part of the year. The costs set a whole year's investment against that part's energy."
        if has_costs
        else "The data cover only a part of the year. The year's figures are those of that part."
    )
    doubts.model.check("part_year", "warning", (months > 0) & (months < 12), message)


def check_in_use(doubts: Doubts, name: str, present: Expr, flows: Expr, subject: Input) -> None:
    """Warn of a component whose `flows` add up to nothing."""
    message = phrase("{name}: no flow is given, but it counts in the costs. Type its flows, or remove it.", name=name)
    idle = present & (flows <= TOKEN_KWH) & (year_of(doubts.useful) > 0)
    doubts.model.check("idle_component", "warning", idle, message, subject)


def loads_fit_peaks(doubts: Doubts) -> Expr:
    """Holds unless the year's loads are beyond the peak loads. Beside a load in Wh, every sound row looks tiny."""
    v = Symbols(doubts.model)
    peaks = v["used.reference.heat_peak_kw"] + v["used.reference.cooling_peak_kw"]
    fit = peaks.equals(0) | year_of(doubts.useful <= peaks * v["hours"])
    return doubts.block.flag("check.loads_fit_peaks", "The year's loads fit the peak loads", fit)


def check_peaks(doubts: Doubts, electricity: Expr, when: Expr = ONE) -> None:
    """The reference's peak loads and the electric peak are given, and fit the loads."""
    model, v = doubts.model, Symbols(doubts.model)
    for key, load, least_hours, missing in (
        (
            "heat_peak_kw",
            "Q_heat.REF",
            50,
            "The heat peak load is missing, so the reference boiler has no size: it costs nothing, "
            "and the costs and savings are off. Type it.",
        ),
        (
            "cooling_peak_kw",
            "Q_cold.REF",
            5,
            "The cooling peak load is missing, so the reference chiller has no size: it costs nothing, "
            "and the costs and savings are off. Type it.",
        ),
    ):
        peak, subject = v[f"used.reference.{key}"], model.inputs[f"reference.{key}"]
        model.check("peak_missing", "warning", peak.equals(0) & (v.year(load) > 0), missing, subject)
        beyond = when & doubts.flows.is_given & (peak > 0) & (v[load] > peak * v["hours"] * _OVERLOAD)
        message: str = phrase(
            'The load is more than "{peak}" allows, day and night. Check the peak, and the load for an extra digit. '
            "Wh or MWh may have been taken for kWh.",
            peak=subject.line.label,
        )
        model.check("load_beyond_peak", "warning", beyond, message, subject, monthly=True)
        message = phrase(
            'The year\'s load is under {hours} hours of "{peak}". Check that the peak is in kW, '
            "and that the loads are complete. MWh may have been taken for kWh.",
            peak=subject.line.label,
            hours=least_hours,
        )
        below = doubts.whole_year & year_of((v[load] > TOKEN_KWH) & (v[load] < peak * least_hours))
        model.check("load_far_below_peak", "warning", below, message, subject)
    subject = model.inputs["electricity.peak_kw"]
    message = (
        "The electric peak is missing, so only the reference pays for one. Type it, or switch the peak charge off."
    )
    missing_peak = v["PC"] & v["used.electricity.peak_kw"].equals(0) & ~known(subject) & year_of(electricity > 0)
    model.check("electric_peak_missing", "warning", missing_peak, message, subject)


def check_cooling_heat(doubts: Doubts, store: Store, to_chillers: Expr, barred: Expr, key: str) -> None:
    """`barred` is the part of the hot store's charge that comes from sources not used for cooling."""
    allowed = (store.charge + store.unsplit_in - barred) * METER_ERROR + doubts.model.named[
        f"check.content.{store.key}"
    ]
    doubtful = store.when & (barred > 0) & (to_chillers > allowed)
    message = (
        "The chiller takes more from the hot store than the sun put in, so backup heat counts as solar. "
        'If the backup drives the chiller, set its "used for cooling" to "yes". If not, check these flows.'
    )
    subject = doubts.model.inputs[key]
    doubts.model.check(
        "backup_counts_as_solar", "warning", doubts.flows.is_given & doubtful, message, subject, monthly=True
    )


def check_partly_typed(doubts: Doubts, code: str, used: Expr, typed: Expr) -> None:
    """Warn of a flow that is typed in some months and worked out in others."""
    message = phrase(
        '"{row}" is worked out here, and typed in other months. If those hold deliveries or a yearly total, it counts '
        "twice: type the year only.",
        row=doubts.row(code),
    )
    partly = (year_of(typed) > TOKEN_KWH) & (used > typed + TOKEN_KWH)
    doubts.flows.check_periods("partly_typed", "warning", partly, message, code)
