"""Energy flows as the variables of a study."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from importlib import import_module

from engine.core.evaluation import Evaluation
from engine.core.findings import InputError
from engine.core.project import Project
from t53e4.studies.variables import Follower, Variable

FLOWS_NOTE = (
    "A varied flow changes alone, as if its meter erred: the other given flows stay, so the balance need not close."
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
    """A flow by its yearly sum. A total takes its typed parts along, which would otherwise hold it up."""
    model = project.model
    field = model.inputs[code]
    sums = [model.named[key] for key in (f"sum.{code}", f"parts.{code}") if key in model.named]
    base = max(evaluation.single(each) for each in sums)
    if not base:
        raise InputError(project.file, f"{code} is blank or 0 for this plant, so there is nothing to vary.")
    typed = [model.inputs[part] for part in parts_of(project.method, code) if part in project.values]
    return Variable(
        *(code, field.label, field.unit, base, field.low, field.high),
        named=field,
        held=evaluation(field),
        followers=tuple(Follower("part", part, evaluation(part)) for part in typed),
        is_flow=True,
        note=FLOWS_NOTE,
    )


def metered_flows(project: Project) -> list[str]:
    """The typed flows that are not 0, without totals that only repeat their parts."""
    values = without_redundant_totals(project).values
    return [code for code in project.model.flows if isinstance(given := values.get(code), tuple) and any(given)]


def without_redundant_totals(project: Project) -> Project:
    """The plant without typed totals that only repeat their parts, and would hold them in place."""
    evaluation, named = Evaluation(project.values), project.model.named
    repeated = [
        code
        for code in totals_of(project.method)
        if code in project.values and f"unsplit.{code}" in named and not evaluation.single(named[f"unsplit.{code}"])
    ]
    return replace(project, values={key: value for key, value in project.values.items() if key not in repeated})
