"""The checks of the electricity balance."""

from engine.common.flow_table import TOKEN_KWH
from engine.core.expressions import apply, total, year_of
from engine.core.phrases import phrase
from engine.t53.balance.switchboard import demand_of
from engine.t53.checks.rows import Rows
from engine.t53.context import Context
from engine.t53.names import (
    CONSUMERS,
    GENERATORS,
    USES,
    title,
)

_METER_MISMATCH = 0.01
_GROSS_MISMATCH = 0.1


def check_switchboard(context: Context, rows: Rows) -> None:
    """Supply and use of electricity agree, and no typed route sends more than its consumer takes."""
    v, flows, mended = context.symbols(), context.flows, context.plant.mended
    right = rows.look_right["El"]
    typed_import, typed_export = v["typed.GD.El"] > 0, v["El.GD.System"] > 0
    supply = v["Pr_sys"] + v["GD.El"]
    use = v["El.sys"] + v.sum(f"typed.{source}.BS" for source in GENERATORS) + v["El.GD.System"]
    message = (
        "The electricity does not balance: more is used and exported than the grid, PV and CHP supply. "
        "Check the import, the export and the consumers."
    )
    all_typed = total(v.year(f"El.{each}") - v.year(f"typed.El.{each}") for each in ("H1", "H2", "C1", "C2")) <= 0
    can_fail = mended | typed_import
    impossible = all_typed & year_of(can_fail & (use > supply * (1 + _GROSS_MISMATCH)))
    context.model.check("use_exceeds_supply_in_year", "error", impossible, message, flows.inputs["GD.El"])
    flows.check_periods(
        "use_exceeds_supply",
        "warning",
        right & ~impossible & can_fail & (use > supply * (1 + _METER_MISMATCH)),
        message,
        "GD.El",
    )
    message = (
        "The electricity does not balance: more is supplied than used and exported. "
        "Look for a missing consumer, such as the household."
    )
    flows.check_periods(
        "supply_exceeds_use", "warning", right & typed_export & (supply > use * (1 + _METER_MISMATCH)), message, "El.GD"
    )
    message = (
        "The electricity does not balance: the import is more than the consumers need from the grid, and the rest "
        "is spread by demand. Look for a missing consumer, such as the household."
    )
    flows.check_periods(
        "import_unexplained",
        "warning",
        right & (v["unexplained"] * typed_import > v["GD.El"] * _METER_MISMATCH),
        message,
        "GD.El",
    )
    message = "The battery gives out more than the consumers still need. The rest counts as export."
    flows.check_periods(
        "discharge_beyond_demand",
        "warning",
        right & mended & (v["BS.El"] > v["open"] * (1 + _METER_MISMATCH)),
        message,
        "BS.El",
    )
    for consumer in CONSUMERS:
        routed = v.sum(f"typed.{source}.{consumer}" for source in GENERATORS)
        message = phrase(
            "{consumer}: PV and CHP send more than is used there. Check these routes.", consumer=title(consumer)
        )
        flows.check_periods(
            "routes_beyond_demand",
            "warning",
            routed > demand_of(context, consumer) * (1 + _METER_MISMATCH),
            message,
            f"PV.{consumer}",
        )
    negative = total(apply("abs", v.year(f"GD.{use}")) - v.year(f"GD.{use}") for use in USES) > TOKEN_KWH
    message = (
        "As printed, PV or CHP is split beyond a consumer's demand, "
        'so a subsystem draws negative grid electricity. Use "mended".'
    )
    context.model.check("negative_import", "warning", negative, message, context.model.inputs["equations"])
