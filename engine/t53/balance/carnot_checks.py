"""The checks of the Carnot method, for a heat source, a cold source or the reference."""

from engine.core.declarations import Parameter
from engine.core.expressions import Expr, known, year_of
from engine.core.phrases import phrase
from engine.t53.context import Context


def check_carnot(context: Context, table: str, key: str, needed: Expr) -> None:
    """`table` starts the machine's inputs, and `key` ends its quantities, such as "heat.H1" and "H1".

    `needed` holds in the periods in which an energy is worked out from its COP.
    """
    v, model, cooling = context.symbols(), context.model, table.startswith("cold.")
    subject, from_air = model.inputs[f"{table}.carnot_efficiency"], v[f"{table}.air"]
    lift = v[f"MT.{key}"] - v[f"LT.{key}"]
    used = context.flows.is_given & v[f"{table}.carnot"] & needed
    message = (
        "The Carnot method lacks a temperature, or the driving temperature is not the highest. "
        "Correct the temperatures, or choose a location with an air temperature."
    )
    ideal = v[f"{'EER' if cooling else 'COP'}.ideal.{key}"]
    model.check("carnot_without_lift", "error", used & ~known(ideal), message, subject, monthly=True)

    least = v["carnot.least_lift"]
    assert isinstance(least, Parameter)
    message = phrase(
        "The machine's warm side is less than {least} K above its cold side. We assume a lift of {least} K there, "
        "since no real machine gains more from a smaller one.",
        least=f"{least.value:g}",
    )
    model.check("carnot_least_lift", "note", used & (lift < least), message, subject, monthly=True)
    if not cooling:
        message = (
            "The water or soil is at least as warm as the supply, so the heat pump comes out far too good. "
            "Check that the two temperatures are not swapped."
        )
        swapped = year_of(v[f"{table}.carnot"] & needed & ~from_air & (lift <= 0))
        model.check("carnot_temperatures_swapped", "warning", swapped, message, subject)

    if table == "reference":
        message = (
            "With yearly data, the reference heat pump works at the year's mean air temperature, though it heats "
            "mostly in winter. That flatters it, so the specific savings are too low. Give every flow by month."
        )
    elif cooling:
        message = (
            "With yearly data, this machine works at the year's mean air temperature, though it cools "
            "mostly in summer. That flatters it. Give every flow by month, or type its electricity."
        )
    else:
        message = (
            "With yearly data, this heat pump works at the year's mean air temperature, though it heats "
            "mostly in winter. That flatters it. Give every flow by month, or type the energy that drives it."
        )
    model.check("carnot_on_yearly_data", "warning", from_air & year_of(used), message, subject)
