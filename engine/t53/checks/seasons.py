"""The course of the year: loads and yields in their seasons, and months that hold 0 for want of data."""

from engine.common.plausibility.doubts import Doubts
from engine.core.expressions import Expr, across, apply, at, total, where, year_of
from engine.t53.checks.rows import Rows
from engine.t53.context import Context

_WINTER, _SPRING, _SUMMER, _AUTUMN = (11, 0, 1), (2, 3, 4), (5, 6, 7), (8, 9, 10)  # of the north
_EUROPE = ("Austria", "France", "Germany", "Italy", "Spain")
_LOAD_MATTERS = 0.1  # of the useful energy
_CLEAR_SEASON = 0.2  # of the year's amount, by which one season passes the opposite one
_MOST_SKEW = 1.5  # spring against autumn, over winter against summer: the peak is about two months off
_STEADY, _MOST_UNEVEN = 0.5, 6


def check_seasons(context: Context, doubts: Doubts, rows: Rows) -> None:
    """Declare the warnings that need all twelve months."""
    right = rows.look_right
    when = context.flows.by_month & doubts.whole_year & right["loads"] & right["SC"] & right["PV"]
    when = doubts.block.flag("check.has_seasons", "Twelve months are given, and look right", when)
    _first_month(context, doubts, when)
    _zeros(context, doubts, when)
    _rest_of_the_heat(context, doubts, when)


def _first_month(context: Context, doubts: Doubts, when: Expr) -> None:
    """Space heating peaks in January or July anywhere. Sun and cooling peak in summer, but not in the tropics."""
    v, block, location = context.symbols(), doubts.block, context.plant.location
    heats = block.flag(
        "check.heats", "Space heating tells the seasons", year_of(v["HD.System"] > v["Q_system"] * _LOAD_MATTERS)
    )
    summery = v.sum(("CD.System", "PV.sys", "SC.System"))
    seasonal = context.block("Seasons, for the checks").add(
        "check.seasonal", "Space heating, or else cooling and solar yields", "kWh",
        where(heats, v["HD.System"], summery),
    )  # fmt: skip

    def over(key: str, label: str, season: tuple[int, ...], opposite: tuple[int, ...]) -> Expr:
        difference = total(at(seasonal, each) for each in season) - total(at(seasonal, each) for each in opposite)
        return block.add(f"check.{key}", label, "kWh", difference)

    winter = over("winter", "December to February, less June to August", _WINTER, _SUMMER)
    spring = apply("abs", over("spring", "March to May, less September to November", _SPRING, _AUTUMN))
    clear, in_europe = year_of(seasonal) * _CLEAR_SEASON, location.is_(*_EUROPE)
    skewed = (heats | in_europe) & (spring > clear) & (spring > apply("abs", winter) * _MOST_SKEW)
    turned = (in_europe & (where(heats, -winter, winter) > clear)) | (
        heats & location.is_("Australia") & (winter > clear)
    )
    message = (
        "The heating, the cooling or the sun peaks in the wrong season. Check the first month on Meters, that the "
        "numbers of every meter start in that month, and the location. On Data, each row starts in January."
    )
    subject = context.model.inputs["period.start"]
    context.model.check("seasons_shifted", "warning", when & (skewed | turned), message, subject)


def _zeros(context: Context, doubts: Doubts, when: Expr) -> None:
    """A building that closes for a season does not go from full load to none at New Year."""
    useful, electricity = doubts.useful, context.symbols()["El.HVAC"]

    def stops(busy: int, *idle: int) -> Expr:
        nothing = total(at(each, month) for each in (useful, electricity) for month in idle).equals(0)
        return nothing & (at(useful, busy) > year_of(useful) / 12)

    cut_off = stops(0, 10, 11) | stops(11, 0, 1)
    message = (
        "Several months hold only 0, and count as months without demand, so the costs set a whole year's investment "
        "against a part of its energy. If you have no numbers for those months, leave them blank."
    )
    context.model.check("part_year_as_zeros", "warning", when & cut_off, message)


def _rest_of_the_heat(context: Context, doubts: Doubts, when: Expr) -> None:
    """A heat service without a meter takes the rest, and with it whatever the other one's meter misses."""
    v, flows, fields = context.symbols(), context.flows, context.services.fields
    heating, water = v["HD.System"], v["WD.System"]
    metered = {load: flows.has(f"{load}.System") | flows.has(f"HS.{load}") for load in ("HD", "WD")}
    when = when & context.services.estimate & year_of((heating > 0) & (water > 0))
    message = (
        "Space heating has no meter and is taken as the rest of the heat, but it goes on all summer. "
        "Check the unit and the numbers of the hot water meter."
    )
    steady = (across("min", heating) > year_of(heating) / 12 * _STEADY) & year_of(heating > water)
    context.model.check(
        "heating_all_year", "warning", when & metered["WD"] & ~metered["HD"] & steady, message, fields["HD"]
    )
    message = (
        "Hot water has no meter and is taken as the rest of the heat, but it rises and falls as space heating does. "
        "Check the unit and the numbers of the space heating meter."
    )
    least = across("min", water)
    uneven = (least > 0) & (across("max", water) > least * _MOST_UNEVEN) & year_of(water > heating)
    context.model.check(
        "hot_water_like_heating", "warning", when & metered["HD"] & ~metered["WD"] & uneven, message, fields["WD"]
    )
