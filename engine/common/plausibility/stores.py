"""A store cannot give more than it got and held, nor lose more than its size allows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.common.plausibility.doubts import METER_ERROR, Doubts
from engine.core.declarations import PERIODS, Topic
from engine.core.expressions import ONE, ZERO, Expr, across, apply, largest, months_then_year, total, year_of
from engine.core.phrases import phrase

_KWH_PER_M3 = 90  # water that cools by 75 K, or ice that melts
_GOOD_LOSS = 0.16  # W/K per √litre, as the reports give it for the reference tank (T53 Eq. 3.252)
_POOR_OVER_GOOD = 3
_LARGE_LOSS = 2.5  # W/K per m³, which is the wider bound from about 37 m³
_LEAST_KWH_PER_M3 = 40  # under one charge of a hot water tank
_SEASONAL_M3_PER_M2 = 10  # no store is larger than this for its collectors
_UNSIZED_CONTENT = 0.03  # of the year's input, where the volume is not asked for


@dataclass(frozen=True)
class Store:
    """What goes in and out. The `unsplit` flows are totals without their parts, which may have passed through it."""

    key: str
    name: str
    code: str  # the row that its messages stand beside
    charge: Expr
    discharge: Expr
    unsplit_in: Expr = ZERO
    unsplit_out: Expr = ZERO
    when: Expr = ONE  # whether doubts about it are worth telling

    @property
    def lost(self) -> Expr:
        """The least that it can have lost, or added to its content."""
        return self.charge + self.unsplit_in - self.discharge - self.unsplit_out


def check_balance(
    doubts: Doubts, name: str, given_out: Expr, taken_in: Expr, code: str, *, content: Expr = ZERO, when: Expr = ONE,
    tell_months: Expr = ONE, remedy: str = "", tell_year: Expr = ONE,
) -> Expr:  # fmt: skip
    """More out than in and `content` together is an error over a whole year, and a warning in a month.

    Returns whether it is that error. Where `tell_year` does not hold, the caller must raise it in its own words.
    """
    beyond = given_out > taken_in * METER_ERROR + content
    impossible = when & doubts.whole_year & year_of(beyond)
    impossible = doubts.block.flag(f"check.impossible.{code}", f"{name} gives out more than it takes in", impossible)
    remedy = remedy or (
        "Look for an input that is missing or whose MWh count as kWh, or for an output with an extra digit, in Wh, "
        "or typed as meter readings."
    )
    message = phrase("{name} gives out more than it takes in over the year. {remedy}", name=name, remedy=remedy)
    doubts.model.check(
        "output_exceeds_input_in_year", "error", impossible & tell_year, message, doubts.flows.inputs[code]
    )
    message = phrase(
        "{name} gives out more than it takes in. Check its flows in this period for a blank or a wrong digit.",
        name=name,
    )
    doubtful = when & tell_months & ~impossible & beyond
    doubts.flows.check_periods("output_exceeds_input", "warning", doubtful, message, code)
    return impossible


def check_store_balance(doubts: Doubts, store: Store, content: Expr) -> None:
    """The balance of a store that can carry `content` kWh from one period into the next."""
    taken_in = store.charge + store.unsplit_in
    check_balance(doubts, store.name, store.discharge, taken_in, store.code, content=content, tell_months=store.when)


def check_unsized_store(doubts: Doubts, store: Store, metered: Expr) -> None:
    """For the monitoring methods, which do not ask for a volume."""
    content = year_of(store.charge) * _UNSIZED_CONTENT
    # Within the year, the store ends about as full as it began.
    content = doubts.model.block(Topic.BALANCE, "Stores, for the checks", PERIODS).add(
        f"check.content.{store.key}", f"{store.name}: what it may carry over", "kWh",
        months_then_year(content, content * (1 - doubts.whole_year)),
    )  # fmt: skip
    check_balance(
        doubts, store.name, store.discharge, store.charge, store.code, content=content, when=metered,
        tell_months=store.when,
    )  # fmt: skip
    _check_loses_most(doubts, store, metered, 0.5)


def check_battery(doubts: Doubts, store: Store, capacity: Expr, typed_charge: Expr) -> None:
    """A battery gives back most of its charge, and can carry its capacity over."""
    check_store_balance(doubts, store, capacity)
    _check_loses_most(doubts, replace(store, charge=typed_charge), year_of(typed_charge) > capacity * 2, 0.6)


def check_tank(doubts: Doubts, store: Store, volumes: Sequence[Expr], *, hot: bool, bought: Expr = ZERO) -> None:
    """A hot or cold store's balance, and its loss against its volume. `bought` is the backup's part of the charge."""
    block, key, name = doubts.block, store.key, store.name
    volume = total(volumes)
    content = block.add(f"check.content.{key}", f"{name}: the most that it holds", "kWh", volume * _KWH_PER_M3)
    good = total(apply("sqrt", each * 1000) for each in volumes) * _GOOD_LOSS
    kelvin = 60 if hot else 25
    good = block.add(f"check.good_loss.{key}", f"{name}: loss if well insulated", "kW", good * (kelvin / 1000))
    poor = largest(good * _POOR_OVER_GOOD, volume * (_LARGE_LOSS * kelvin / 1000))
    poor = block.add(f"check.poor_loss.{key}", f"{name}: loss if poorly insulated", "kW", poor)
    check_store_balance(doubts, store, content)

    series = doubts.model.block(Topic.BALANCE, "Stores, for the checks", PERIODS)
    lost = store.lost
    # Pipes lose heat too, in step with what passes, and the more so where only totals are known.
    share = months_then_year(0.3, 0.15) if hot else months_then_year(0.35, 0.25)
    allowed = largest(poor * doubts.hours(), store.charge * share + store.unsplit_in * 0.4) + content
    too_much = series.flag(f"check.loses.{key}", f"{name} loses more than it can", lost > allowed)
    message = (
        "The hot store takes in far more heat than it gives out: no store of this volume loses so much. "
        "Most likely a load is missing (space heating, hot water, heat for a chiller), or its m³ or MWh count as kWh. "
        "If not, check the heat that goes in, and the volume."
        if hot
        else "The cold store takes in far more cold than it gives out: no store of this volume loses so much. "
        "Most likely the cooling delivered from it is missing, or its MWh count as kWh. "
        "If not, check the cold that goes in, and the volume."
    )
    subject = doubts.flows.inputs[store.code]
    doubts.model.check("store_loses_too_much", "warning", store.when & too_much, message, subject, monthly=True)
    told = across("sum", too_much) + year_of(too_much) > 0
    _check_loses_most(doubts, store, ~told & year_of(lost > good * doubts.hours() + content), 0.7)
    if hot:
        idle = (
            (bought * 2 > store.charge) & (lost > store.charge * 0.85) & (lost > good * doubts.hours() * 1.25 + content)
        )
        idle = series.flag(f"check.idle.{key}", f"{name} is heated, and next to nothing is drawn", idle)
        message = (
            "For three months or more, the backup heats the hot store while next to nothing is drawn from it. "
            "Most likely the hot water is missing, or its m³ or MWh count as kWh."
        )
        doubts.flows.warn(
            "store_heated_for_nothing", store.when & ~told & (across("sum", idle) > 2), message, store.code
        )


def check_volume(doubts: Doubts, store: Store, volume: Expr, key: str, collector_area: Expr = ZERO) -> None:
    """A volume typed in litres makes a store that is hardly used. A seasonal store is told by its large collectors."""
    least = volume * _LEAST_KWH_PER_M3 * doubts.flows.months_with_data / 12
    charge = year_of(store.charge + store.unsplit_in)
    doubtful = (charge > 0) & (charge < least) & (volume > collector_area * _SEASONAL_M3_PER_M2)
    message = phrase(
        "{name} takes in under {least} kWh per m³ and year. Check that its volume is in m³, not litres.",
        name=store.name,
        least=_LEAST_KWH_PER_M3,
    )
    doubts.model.check("store_hardly_used", "warning", doubtful, message, doubts.model.inputs[key])


def _check_loses_most(doubts: Doubts, store: Store, when: Expr, share: float) -> None:
    message = phrase(
        "{name} loses over {share} % of what it takes in. Look for an output that is missing. "
        "Wh or MWh may have been taken for kWh.",
        name=store.name,
        share=round(share * 100),
    )
    loses = year_of(store.lost > (store.charge + store.unsplit_in) * share)
    doubts.flows.warn("store_loses_most", store.when & when & loses, message, store.code)
