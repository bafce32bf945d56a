"""Energy flows as the variables of a study."""

from collections.abc import Collection, Iterator, Mapping
from importlib import import_module

from engine.common.flow_table import ROUNDING
from engine.core.declarations import Named
from engine.core.evaluation import Evaluation, InputValue
from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.studies.varying.variables import Follower, Variable

FLOWS_NOTE = (
    "A varied flow changes alone, as if its meter erred: the other typed or metered flows stay, "
    "so the energy balance need not close."
)
_TOTALS_DECLARED_IN = {"t53": "engine.t53.inputs.flows", "t48": "engine.t48.flows"}


def totals_of(method: str) -> Mapping[str, tuple[str, ...]]:
    """Each flow that is a total of others, with its parts."""
    return import_module(_TOTALS_DECLARED_IN[method]).PARTS if method in _TOTALS_DECLARED_IN else {}


def parts_of(method: str, code: str) -> Iterator[str]:
    """The parts of a total, and theirs."""
    for part in totals_of(method).get(code, ()):
        yield part
        yield from parts_of(method, part)


def flow_variable(project: Project, evaluation: Evaluation, code: str) -> Variable:
    """A typed or metered flow by its yearly sum. A total takes its parts along, which would otherwise hold it up."""
    model, field = project.model, project.model.inputs[code]
    base = max(_year(project, evaluation, key) for key in (f"sum.{code}", f"parts.{code}"))
    if not base:
        estimate = model.estimates.flows.get(code)
        if estimate and evaluation.single(estimate.amount):
            raise InputError(project.file, f"{code} is estimated. Vary a meter or an efficiency that it follows from.")
        raise InputError(project.file, f"{code} is blank or 0 for this plant, so there is nothing to vary.")
    parts = [part for part in parts_of(project.method, code) if _year(project, evaluation, f"sum.{part}")]
    # A meter's yearly sum does not come from the measured flow, and so follows by its own right.
    following = [
        *(_as_measured(project, part) for part in parts),
        *(model.named[f"sum.{each}"] for each in (code, *parts)),
    ]
    named = _as_measured(project, code)
    return Variable(
        *(code, field.label, field.unit, base, field.low, field.high),
        named=named,
        held=evaluation(named),
        followers=tuple(Follower("part", each, evaluation(each)) for each in following),
        is_flow=True,
        note=FLOWS_NOTE,
    )


def _as_measured(project: Project, code: str) -> Named:
    """A flow as it is typed or metered, before any estimate."""
    return project.model.named.get(f"measured.{code}", project.model.inputs[code])


def _year(project: Project, evaluation: Evaluation, key: str) -> float:
    named = project.model.named.get(key)
    return 0.0 if named is None else float(evaluation.single(named))


def metered_flows(project: Project, evaluation: Evaluation) -> list[str]:
    """The typed and metered flows that are not 0, without totals that only repeat their parts."""
    repeated = redundant_totals(project, evaluation)
    return [code for code in project.model.flows if code not in repeated and _year(project, evaluation, f"sum.{code}")]


def redundant_totals(project: Project, evaluation: Evaluation) -> list[str]:
    """The typed or metered totals that only repeat their parts, and would hold them in place."""
    return [
        code
        for code in totals_of(project.method)
        if 0 < _year(project, evaluation, f"sum.{code}") <= _year(project, evaluation, f"parts.{code}") * (1 + ROUNDING)
    ]


def without_flows(project: Project, codes: Collection[str]) -> dict[str, InputValue]:
    """The plant's values without these flows, whether typed or metered."""
    meters = tuple(
        key.removesuffix("flow")
        for key, value in project.values.items()
        if key.startswith("meter.") and value in codes and key.endswith(".flow")
    )
    return {key: value for key, value in project.values.items() if key not in codes and not key.startswith(meters)}
