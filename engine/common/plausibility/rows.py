"""Slips that show in the shape of a single row: meter readings, an extra digit, a far too small unit."""

from collections.abc import Iterable, Sequence

from engine.common.flow_table import TOKEN_KWH
from engine.common.plausibility.doubts import Doubts
from engine.core.declarations import PERIODS, Named, Topic
from engine.core.expressions import (
    ONE,
    Expr,
    Term,
    across,
    all_of,
    any_of,
    at,
    first_of,
    largest,
    shifted,
    smallest,
    where,
    year_of,
)
from engine.core.phrases import phrase

_RISES, _STANDS_OUT = 1, 2
_LEAST_MONTHS = 9  # in fewer, a season alone can make a row rise throughout
_CONFIRMS = 3  # times the second largest month, on the other side of a machine
_FAR_OFF = 4  # times its neighbours
_TINY_SHARE = 0.002  # of all useful energy. A row typed in MWh is 0.001 of its true size.


def check_shapes(
    doubts: Doubts, codes: Iterable[str], machines: Iterable[tuple[Sequence[str], Sequence[str]]] = ()
) -> None:
    """Warn of each of these rows that only rises, or has one month far above all others.

    It looks at the row as typed or metered, so a slip is not named again in the flows that are estimated from it.
    `machines` holds the input rows and the output rows of each: a month that stands out on both sides did happen.
    """
    model, flows = doubts.model, doubts.flows
    topic = Topic.METER_SUMS if flows.meters else Topic.BALANCE
    block = model.block(topic, "Shape of each row: 1 = only rises, 2 = one month stands out")
    for code in codes:
        months = flows.measured(code)
        if not isinstance(months, Named):
            as_typed = model.block(topic, "Rows as typed, for the checks", PERIODS)
            months = as_typed.add(f"check.months.{code}", doubts.row(code), flows.flows[code].unit, months)
        doubts.months[code] = months
    other_side = {code: others for sides in machines for rows, others in (sides, sides[::-1]) for code in rows}
    for code, months in doubts.months.items():
        unconfirmed = all_of(~_peaks(doubts.months[other], _CONFIRMS) for other in other_side.get(code, ()))
        cases = [(_only_rises(doubts, months), _RISES), (_stands_out(doubts, months) & unconfirmed, _STANDS_OUT)]
        shape = where(year_of(months) > 0, first_of(cases, 0), 0)
        shape = doubts.shapes[code] = block.add(f"check.shape.{code}", doubts.row(code), "count", shape)
        message = phrase(
            '"{row}" only ever rises, like the readings of a meter. '
            "Type each month's own amount: its reading less the reading before.",
            row=doubts.row(code),
        )
        # A row of Meters has its own warning for this, which points to its kind of numbers.
        rises = shape.equals(_RISES)
        flows.warn("row_only_rises", rises & ~flows.is_metered(code) if flows.meters else rises, message, code)
        message = phrase(
            'In "{row}", one month is over five times any other. '
            "Check the largest month for an extra digit, or for a whole year's amount.",
            row=doubts.row(code),
        )
        flows.warn("month_stands_out", shape.equals(_STANDS_OUT), message, code)


def _only_rises(doubts: Doubts, months: Expr) -> Expr:
    """Readings fall once in the year: from the last one to the first, in whichever month that is."""
    # A short season can rise for some months and then end at once. It does not end with December, and it leaves zeros.
    ends_with_year = (at(months, 11) > at(months, 0)) & (across("positive", months) > 6)
    needed = where((across("min", months) > 0) | ends_with_year, 3, 7)
    return (
        across("falls", months).equals(1)
        & (across("rises", months) >= needed)
        & (doubts.flows.months_with_data >= _LEAST_MONTHS)
    )


def _stands_out(doubts: Doubts, months: Expr) -> Expr:
    """A backup that runs in few months may well do most of its work in one of them."""
    running = across("positive", months)
    return (running > 2) & (across("max", months) > doubts.negligible) & _peaks(months, where(running > 5, 5, 9.9))


def _peaks(months: Expr, times: Term) -> Expr:
    return across("max", months) > across("second", months) * times


def check_steady(doubts: Doubts, code: str, months: Expr, *, dips: bool = False) -> None:
    """For a flow that follows the seasons smoothly: warn of a month far above both neighbours.

    With `dips`, also of one far below them. A load has none, since a building can be closed for a month.
    """
    before, after = shifted(months, -1), shifted(months, 1)
    lower = smallest(before, after)
    off = (lower > 0) & (months > largest(before, after) * _FAR_OFF) & (months > doubts.negligible)
    if dips:
        off |= (months * _FAR_OFF < lower) & (lower > year_of(months) / 12)
    message = phrase(
        '"{row}" is far off the months before and after. Check this month for a digit too many or too few.',
        row=doubts.row(code),
    )
    fine = doubts.rows_look_right(f"steady.{code}", doubts.row(code), [code])
    doubts.flows.check_periods("month_off_neighbours", "warning", fine & off, message, code)


def check_typed_once(doubts: Doubts, direct: str, into_store: str, from_store: str) -> None:
    """Warn if a source's direct flow to a load repeats its flow through the store, so that it counts twice."""
    flows = doubts.flows
    amount, charge, drawn = (year_of(flows.measured(code)) for code in (direct, into_store, from_store))
    twice = (amount > 0) & (charge > 0) & (amount.equals(charge) | amount.equals(drawn)) & _varies(doubts, direct)
    message = phrase(
        '"{row}" repeats a flow into or out of the store, so that energy counts twice. '
        "Type here only what passes the store by.",
        row=doubts.row(direct),
    )
    flows.warn("typed_twice", twice, message, direct)


def check_not_copied(doubts: Doubts, electricity: str, thermal: Iterable[str], when: Expr) -> None:
    """Warn if a row of electricity has the very sum of a row of heat or cold, as after a copy onto the wrong row."""
    amount, *others = (year_of(doubts.flows.measured(code)) for code in (electricity, *thermal))
    copied = where(when & (amount > 0), any_of(map(amount.equals, others)) & _varies(doubts, electricity), 0)
    message = phrase(
        '"{row}" has the very same amount as a row of heat or cold. One of the two may hold the numbers of the other.',
        row=doubts.row(electricity),
    )
    doubts.flows.warn("electricity_repeats_heat", copied, message, electricity)


def _varies(doubts: Doubts, code: str) -> Expr:
    """Two round guesses may be equal by chance. Twelve different months are not."""
    return across("max", doubts.months[code]) > across("min", doubts.months[code])


def check_tiny(doubts: Doubts, code: str, amount: Expr, when: Expr = ONE) -> None:
    """Warn of a load that is given, but is next to nothing beside the others."""
    tiny = year_of((amount > TOKEN_KWH) & (amount < doubts.useful * _TINY_SHARE))
    message = phrase(
        '"{row}" is next to nothing beside the other loads. MWh or m³ may have been taken for kWh.',
        row=doubts.row(code),
    )
    doubts.flows.warn("load_tiny", tiny & when, message, code)
