"""A plant that takes more primary energy than its reference: say so, with the likeliest cause."""

from collections.abc import Mapping
from typing import NamedTuple

from engine.common.plausibility.doubts import Doubts
from engine.core.expressions import Expr, first_of, largest, year_of
from engine.core.phrases import phrase

FAIR_EFFICIENCY, FAIR_COP = 0.9, 2.5  # what a machine takes beyond these counts as a cause
_SLIGHT_LOSS = -0.1


class _Cause(NamedTuple):
    weight: float  # the primary energy that one kWh of it costs beyond the reference, roughly
    by_design: bool  # a sound plant can lose a little for this reason
    sentence: str


_CAUSES = {
    "heat_lost": _Cause(
        1.2, False, "Much heat is made but never delivered: a load may be missing, or its m³ or MWh count as kWh."
    ),
    "poor_fuel_use": _Cause(
        1.1, False, "A heat source burns much fuel for its heat: check the fuel, and that all of its heat is typed."
    ),
    "poor_electricity_use": _Cause(
        2.5,
        False,
        "A chiller or heat pump takes much electricity for its output: check the electricity, "
        "and that all of its cold or heat is typed.",
    ),
    "pumps": _Cause(
        2.5, False, "Pumps and fans take much electricity: check their rows for Wh, meter readings or an extra digit."
    ),
    "electricity_total": _Cause(
        2.5, True, "The plant takes much electricity: check that its total holds only what heats and cools."
    ),
    "fuel_for_cooling": _Cause(
        0.8, True, "Backup heat drives a chiller, which takes more primary energy than an electric chiller does."
    ),
    "electric_heating": _Cause(1.3, True, "Electricity heats directly, which takes more primary energy than gas does."),
    "chp_export": _Cause(1.2, True, "The CHP unit's fuel all counts, while its exported electricity earns no credit."),
    "other": _Cause(0.5, True, "No single flow explains it: check that every load is typed, and each source's type."),
}


def check_savings(doubts: Doubts, savings: Expr, amounts: Mapping[str, Expr]) -> None:
    """Warn of savings below 0. `amounts` holds the kWh of each cause, and the one that weighs most is named.

    A slight loss that the plant's design explains is a note: nothing is mistyped, so nothing could clear a warning.
    """
    block, savings = doubts.block, year_of(savings)
    # A cause is named only if it explains about half of the loss.
    amounts = {**amounts, "other": -savings.otherwise(0) * doubts.useful}
    weighed = [
        block.add(
            f"check.cause.{key}",
            f"Primary energy put down to {key.replace('_', ' ')}",
            "kWh",
            largest(year_of(amount), 0) * _CAUSES[key].weight,
        )
        for key, amount in amounts.items()
    ]
    most = block.add("check.cause.most", "The largest of these", "kWh", largest(*weighed))
    cases = [(savings.otherwise(0) >= 0, 0), *((each >= most, number) for number, each in enumerate(weighed, start=1))]
    likeliest = block.add("check.cause", "Likeliest cause of savings below 0", "no. in list", first_of(cases, 0))
    for number, key in enumerate(amounts, start=1):
        cause, found = _CAUSES[key], likeliest.equals(number)
        message = phrase(
            "The savings are below 0: the plant takes more primary energy than a conventional one. {cause} "
            "If the flows are right, so is this result.",
            cause=cause.sentence,
        )
        if cause.by_design:
            slight = savings >= _SLIGHT_LOSS
            doubts.model.check(f"savings_slightly_below_zero.{key}", "note", found & slight, message)
            found &= ~slight
        doubts.model.check(f"savings_below_zero.{key}", "warning", found, message)
