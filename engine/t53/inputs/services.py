"""Which services a building has, and whether what has no meter is to be estimated."""

from typing import NamedTuple

from engine.core.declarations import Input, Topic
from engine.core.expressions import Expr
from engine.core.model import Model

_SERVICES = {
    "HD": ("space_heating", "The plant heats the rooms", "Say yes even if space heating has no meter."),
    "WD": ("hot_water", "The plant makes hot water", "Say yes even if hot water has no meter."),
    "CD": ("cooling", "The plant cools the rooms", "Say yes even if cooling has no meter."),
    "DE": (
        "household_electricity",
        "The grid meter also counts household electricity",
        "Say yes if lights and appliances draw from the same grid meter, PV or battery as the plant.",
    ),
}


class Services(NamedTuple):
    """`fields`, `yes` and `no` are by load: HD, WD, CD, and DE for the household. A blank is neither yes nor no."""

    fields: dict[str, Input]
    yes: dict[str, Expr]
    no: dict[str, Expr]
    estimate: Expr
    hot_water_share: Input


def ask_services(model: Model) -> Services:
    """Declares the inputs under `[services]`, and those that steer the estimates."""
    block = model.block(Topic.PLANT, "What the plant supplies")
    fields, yes, no = {}, {}, {}
    for load, (key, label, help_text) in _SERVICES.items():
        field = fields[load] = block.ask(f"services.{key}", label, "", help_text, Input("flag"))
        answer = block.setup.add(f"used.services.{key}", label, "no. in list", field.chosen())
        yes[load], no[load] = answer.equals(field.position("yes")), answer.equals(field.position("no"))
    help_text = "Fills in the missing flows and peak loads from your meters. The results say what is estimated."
    choice = block.choice("metering.estimate", "Estimate what has no meter", help_text, Input("flag", default="no"))
    estimate = block.setup.flag("estimating", "What has no meter is estimated", choice.is_("yes"))
    share = block.ask(
        "metering.hot_water_share",
        "Hot water's share of the heat",
        "fraction",
        "Only if neither space heating nor hot water has a meter: how much of the two is hot water, such as 25 %.",
        Input(high=1, is_rate=True),
        estimate & yes["HD"] & yes["WD"],
    )
    return Services(fields, yes, no, estimate, share)
