"""Finds flows that the old macro worked out, by working them out again.

Fuel: Eq. 3.1. Rejected heat: Eq. 3.2. PV and CHP routes: Eq. 3.3, 3.4, 3.5, 3.6. Import and export: Eq. 3.9, 3.10,
3.11, 3.12. Electricity of heat pumps and chillers: Eq. 3.279, 3.280.
"""

from collections import defaultdict
from collections.abc import Sequence

from engine.common.flow_table import ROUNDING, TOKEN_KWH
from engine.core.declarations import SETS, STANDARD
from engine.core.evaluation import Evaluation
from engine.core.expressions import YEAR
from engine.core.model import Symbols
from engine.t53.names import GENERATORS, HEAT_SOURCES
from t53e4.legacy.reading.derived import Flows, is_same

_ALWAYS_OPEN = ("HS", "Pumps", "DE")  # Eq. 3.3 gives these a part whatever the plant has


def drop_equal_splits(flows: Flows) -> None:
    """Sets aside the routes of PV or CHP over which the macro spread a total evenly."""
    for source in GENERATORS:
        total, routes = f"{source}.sys", flows.parts[f"{source}.sys"]
        whole = flows.amount(total, YEAR)
        alike: dict[tuple[float, ...], list[str]] = defaultdict(list)
        for code in routes:
            if flows.amount(code, YEAR) and not flows.is_pinned(code):
                alike[tuple(round(flows.amount(code, step), 6) for step in range(YEAR + 1))].append(code)
        equal = max(alike.values(), key=len, default=[])
        routed = sum(flows.amount(code, YEAR) for code in routes)
        none_left_blank = all(flows.steps(f"{source}.{sink}") for sink in _ALWAYS_OPEN)
        if whole and abs(routed - whole) <= ROUNDING * whole and len(equal) >= (2 if none_left_blank else 3):
            for code in equal:
                # A battery that gives out energy needs its charge, and only the printed equations would restore it.
                if not (code.endswith(".BS") and flows.amount("BS.El", YEAR)):
                    flows.drop(code, flows.steps(code), "equal parts of a total, as Eq. 3.4 and 3.6 write them")
        elif whole and not routed and none_left_blank:
            message = f"The routes of {source} hold 0, which blocks them. Clear the zeros to have {total} spread."
            flows.reading.remark("warning", flows.reading.entries[total, flows.steps(total)[0]].where, message)


def drop_worked_out(flows: Flows) -> None:
    """Sets aside each flow that equals what the printed equations give without it."""
    if flows.survey.method == "t48":
        _drop_if_same(flows, ["EC.HB"], "fuel worked out from the efficiency")
        return
    for h in HEAT_SOURCES:
        _drop_false_fuel(flows, h)
    _drop_if_same(flows, ["EC.H1", "EC.H2"], "fuel worked out from the efficiency")
    _drop_if_same(flows, ["El.H1", "El.H2", "El.C1", "El.C2"], "electricity worked out from the COP or SPF")
    _drop_if_same(flows, ["C1.HX", "C2.HX"], "rejected heat worked out by Eq. 3.2")
    _drop_if_same(flows, ["GD.El", "El.GD"], "import and export worked out by Eq. 3.9 to 3.12")


def _as_printed(flows: Flows, without: Sequence[str] = ()) -> Evaluation:
    values = {key: value for key, value in flows.reading.project_so_far().values.items() if key not in without}
    return Evaluation({**values, "equations": "printed"})


def _matches(flows: Flows, code: str, worked_out: Sequence[float | None]) -> bool:
    return all(is_same(flows.at(code, step) or 0, worked_out[step] or 0) for step in flows.steps(code))


def _drop_if_same(flows: Flows, codes: Sequence[str], why: str) -> None:
    filled = [code for code in codes if flows.amount(code, YEAR) and not flows.is_pinned(code)]
    if not filled:
        return
    evaluation, model = _as_printed(flows, filled), flows.survey.model
    for code in filled:
        series = (evaluation.columns(Symbols(model, scope)[code], YEAR + 1) for scope in SETS)
        if any(_matches(flows, code, worked_out) for worked_out in series):
            flows.drop(code, flows.steps(code), why)


def _drop_false_fuel(flows: Flows, h: str) -> None:
    code = f"EC.{h}"
    if flows.steps(code) and all((flows.at(code, step) or 0) <= TOKEN_KWH for step in flows.steps(code)):
        flows.drop(code, flows.steps(code), 'the token that stands for "no fuel"')
    if not flows.steps(code) or flows.is_pinned(code):
        return
    evaluation, v = _as_printed(flows, [code]), Symbols(flows.survey.model, STANDARD)
    if evaluation.single(v[f"{h}.electric"]):
        heat = v[f"{h}.System"]
        guesses = (v[f"El.{h}"], heat / v[f"COP.{h}"], heat / v["heat_pump.cop"], heat / v["heater.efficiency"])
        if any(_matches(flows, code, evaluation.columns(guess, YEAR + 1)) for guess in guesses):
            flows.drop(code, flows.steps(code), "the fuel of a source that runs on electricity")
