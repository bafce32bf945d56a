"""Electricity against the plant's peak, and pumps against the heat and cold that they move."""

from engine.common.flow_table import TOKEN_KWH
from engine.common.plausibility.doubts import Doubts
from engine.core.declarations import PERIODS, Topic
from engine.core.expressions import ONE, Expr, across, year_of
from engine.core.phrases import phrase

# The most electricity that a pump or fan takes, per kWh that it serves.
HEAT_PUMPING, COLD_PUMPING, DISTRIBUTION = 0.2, 0.5, 0.35
_LEAST_FOR_SORPTION = 0.01  # per kWh of cold
_LEAST_PUMPING = 0.0002
_OVERLOAD = 1.1


def check_pump(doubts: Doubts, code: str, used: Expr, served: Expr, share: float, when: Expr = ONE) -> None:
    """Warn if the flow `code` is more than `share` of the heat or cold that it serves, where there is any."""
    message = phrase(
        '"{row}" is too much electricity for the heat or cold that it serves. Check that it is in kWh, not Wh, '
        "that it holds nothing else, and that the heat or cold is complete.",
        row=doubts.row(code),
    )
    too_much = year_of((used > served * share + doubts.negligible) & (served > TOKEN_KWH))
    doubts.flows.warn("pump_beyond_heat", too_much & when, message, code)


def check_pump_unit(doubts: Doubts, code: str, used: Expr, served: Expr, when: Expr = ONE) -> None:
    """Warn if the flow `code` is given, but is far too little to move the heat or cold that it serves."""
    message = phrase(
        '"{row}" is next to nothing for the heat or cold that it serves. MWh may have been taken for kWh.',
        row=doubts.row(code),
    )
    too_little = year_of((used > TOKEN_KWH) & (used < served * _LEAST_PUMPING))
    doubts.flows.warn("pump_tiny", too_little & when, message, code)


def check_electricity(doubts: Doubts, used: Expr, code: str, peak_kw: Expr | None = None) -> None:
    """All electricity for heating and cooling: against the peak, against the useful energy, and that there is some."""
    flows, useful = doubts.flows, doubts.useful
    too_much = year_of((useful > 0) & (used > useful * 2))
    if peak_kw is not None:
        beyond = flows.is_given & (peak_kw > 0) & (used > peak_kw * doubts.hours() * _OVERLOAD)
        block = doubts.model.block(Topic.BALANCE, "Electricity, for the checks", PERIODS)
        beyond = block.flag("check.beyond_peak", "More electricity than the peak allows", beyond)
        message = (
            "The plant takes more electricity than its electric peak allows, day and night. Check the peak, and the "
            "electricity for meter readings or an extra digit. Wh or MWh may have been taken for kWh."
        )
        flows.check_periods("electricity_beyond_peak", "warning", beyond, message, code)
        too_much &= (across("sum", beyond) + year_of(beyond)).equals(0)
    message = (
        "The plant takes over twice as much electricity as it delivers heat and cold. Look for a missing load. "
        "Wh or MWh may have been taken for kWh."
    )
    flows.warn("electricity_beyond_useful", too_much, message, code)


def check_some_electricity(doubts: Doubts, used: Expr, code: str, when: Expr = ONE) -> None:
    """No plant with pumps runs without any electricity."""
    message = phrase(
        'No electricity is given, so pumps and fans count as free. Type theirs, or "{row}".', row=doubts.row(code)
    )
    doubts.flows.warn("no_electricity", when & year_of(used).equals(0) & (year_of(doubts.useful) > 0), message, code)


def check_sorption_pumps(doubts: Doubts, cold: Expr, pumps: Expr, code: str, when: Expr = ONE) -> None:
    """A heat-driven chiller needs pumps and a tower fan. `pumps` is all electricity that may be theirs."""
    message = (
        "The heat-driven chiller makes cold with next to no electricity for its pumps and tower fan, "
        "so the results are too good. Type that electricity, or check its unit."
    )
    doubts.flows.warn("sorption_without_pumps", when & year_of(pumps < cold * _LEAST_FOR_SORPTION), message, code)
