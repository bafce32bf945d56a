"""The checks of a Task 53 plant, in the order in which they are told: the most telling first."""

from engine.common.plausibility import plant as whole
from engine.common.plausibility.doubts import Doubts
from engine.common.plausibility.rates import check_price_index, check_rates
from engine.core.declarations import SPECIFIC, Topic
from engine.core.expressions import any_of, known, total, year_of
from engine.t53.checks.cost_ratio import note_dear_heat_sources
from engine.t53.checks.electricity import check_pumps_and_peak
from engine.t53.checks.rows import Rows, check_reference_loads, check_rows, rows_of
from engine.t53.checks.savings import check_negative_savings
from engine.t53.checks.seasons import check_seasons
from engine.t53.checks.sizes import check_sizes
from engine.t53.checks.sources import check_cold_sources, check_heat_sources, check_solar
from engine.t53.checks.stores import check_stores
from engine.t53.checks.switchboard import check_switchboard
from engine.t53.checks.totals import check_totals
from engine.t53.context import Context
from engine.t53.names import title

_SIZE_INPUTS = {
    "SC": "solar.collector",
    "PV": "solar.pv_kwp",
    "HS": "storage.hot_m3.1",
    "CS": "storage.cold_m3.1",
    "BS": "storage.battery_kwh.1",
    "H1": "heat.H1.type",
    "H2": "heat.H2.type",
    "C1": "cold.C1.type",
    "C2": "cold.C2.type",
}
_BACKUP_ROWS = {"H2": ("EC.H2", "El.H2", "H2.HS"), "C2": ("El.C2", "CD.C2")}


def declare_checks(context: Context) -> None:
    """Declare the checks that need the whole calculation."""
    model, v = context.model, context.symbols()
    earlier = set(model.checks)
    doubts = Doubts(context.flows, v["Q_system"])
    whole.check_some_demand(doubts, v["Q_system"])
    rows = check_rows(context, doubts)
    _components(context, doubts, rows)
    check_solar(context, doubts, rows)  # before the backup, whose estimated heat makes up for a slip here
    check_heat_sources(context, doubts, rows)
    check_cold_sources(context, doubts, rows)
    check_stores(context, doubts, rows)
    check_pumps_and_peak(context, doubts, rows)
    whole.check_peaks(doubts, v["El.HVAC"], rows.look_right["loads"])
    check_reference_loads(context, doubts)
    check_totals(context)
    check_switchboard(context, rows)
    check_seasons(context, doubts, rows)
    check_sizes(context, doubts, rows)
    check_rates(model)
    for key, field in model.inputs.items():
        if key.endswith("_price_index"):
            check_price_index(model, field)
    whole.check_whole_year(doubts, has_costs=True)
    _costs_and_reference(context)
    check_negative_savings(context, doubts, rows)
    note_dear_heat_sources(context)
    # A mistyped flow upsets the cash flow too, so what is said of that comes after its cause.
    for name, check in list(model.checks.items()):
        if check.subject is not None and check.subject.line.section.topic is Topic.FINANCE and name in earlier:
            model.checks[name] = model.checks.pop(name)


def _components(context: Context, doubts: Doubts, rows: Rows) -> None:
    v, model, sums = context.symbols(), context.model, context.flows.sums
    # A total without its parts excuses only the components that it may have come from.
    heat = year_of(rows.unsplit_heat_use) > 0
    cold = year_of(rows.unsplit_cold) > 0
    excused = {"SC": heat, "HS": heat | year_of(rows.unsplit_sources > 0), "CS": cold, "C1": cold, "C2": cold}
    for code, key in _SIZE_INPUTS.items():
        present = context.plant.has[code]
        if code == "C1":  # it may stand in for a reversible heat source that never cools
            present &= model.inputs[key].chosen() > 0
        if code in excused:
            present &= ~excused[code]
        if code in _BACKUP_ROWS:  # a typed 0 says that a backup only stood by
            present &= ~any_of(year_of(context.flows.is_typed(flow)) for flow in _BACKUP_ROWS[code])
        flows = total(sums[flow] for flow in rows_of(code))
        if code in context.plant.heat:  # a bare load counts as made by the only source
            flows += v.year(f"{code}.System")
        whole.check_in_use(doubts, title(code), present, flows, model.inputs[key])


def _costs_and_reference(context: Context) -> None:
    v, model, plant = context.symbols(SPECIFIC), context.model, context.plant
    message = (
        "Totals are given without the components behind them, so the costs hold only the components that are named."
    )
    model.check("costs_of_totals", "warning", year_of(v["heat_unsplit"] | v["cold_unsplit"]), message)
    message = "Austria's monthly electricity factors are not published, so each month falls back to the yearly one."
    model.check(
        "monthly_factors_unpublished",
        "note",
        plant.location.is_("Austria") & context.flows.by_month,
        message,
        plant.location.field,
    )
    message = "Distribution pumps count against the solar plant. The reference has none."
    model.check(
        "distribution_pumps", "note", v.year("El.Distr.System") > 0, message, context.flows.inputs["El.Distr.System"]
    )
    message = (
        "This location has a CO₂ factor of its own for cooling. With totals that lack their parts, "
        "cooling's electricity is estimated by demand."
    )
    model.check(
        "cooling_co2_estimated",
        "warning",
        year_of(known(v["electricity.co2_cooling"]) & v["no_split.cold"]),
        message,
        plant.location.field,
    )
