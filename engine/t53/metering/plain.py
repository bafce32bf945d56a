"""A plant without meters and estimates, for what can hold only typed flows, such as an old workbook."""

from collections.abc import Collection
from dataclasses import replace

from engine.core.declarations import Input
from engine.core.evaluation import Evaluation, InputValue
from engine.core.findings import Finding, listed
from engine.core.project import Project
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES

_TABLES = ("meter.", "period.", "services.", "metering.", "storage.hot_loss_share")
_PERFORMANCE = (
    *(f"heat.{h}.{key}" for h in HEAT_SOURCES for key in ("efficiency", "cop")),
    *(f"cold.{c}.cop" for c in COLD_SOURCES),
)


def with_plain_flows(project: Project) -> Project:
    """The same plant with each metered or estimated flow and size typed. A warning names the estimated ones."""
    dropped = [key for key in project.values if key.startswith(_TABLES) or key in _PERFORMANCE]
    if project.method != "t53" or not dropped:
        return project
    model, evaluation = project.model, Evaluation(project.values)
    values: dict[str, InputValue] = {key: value for key, value in project.values.items() if key not in dropped}
    has_data = evaluation.columns(model.named["has_data"], 13)[:12]

    def type_in(code: str, key: str) -> None:
        *months, year = (max(each, 0.0) for each in evaluation.columns(model.named[key], 13))
        typed = tuple(energy if given else None for energy, given in zip(months, has_data, strict=True))
        values[code] = (*typed, None if any(has_data) else year)

    estimated = [
        code
        for code in model.flows
        if f"estimate.{code}" in model.named and evaluation.single(model.named[f"estimate.{code}"])
    ]
    for code in model.flows:
        if code in estimated:
            type_in(code, f"typed.{code}" if f"typed.{code}" in model.named else code)
        elif f"meters.{code}" in model.named and evaluation.single(model.named[f"meters.{code}"]):
            type_in(code, f"measured.{code}")
    for source in (*HEAT_SOURCES, *COLD_SOURCES):
        if evaluation.single(model.named[f"performance.{source}"]) is not None:
            for code, key in ((f"El.{source}", f"El.{source}"), (f"EC.{source}", f"standard:EC.{source}")):
                if key in model.named and evaluation.single(model.named[key]):
                    type_in(code, key)
    sizes = {key: evaluation.single(each.amount) for key, each in model.estimates.sizes.items()}
    values |= {key: size for key, size in sizes.items() if size}
    estimated += [key for key, size in sizes.items() if size]
    message = f"These are estimates, and from here on they look like measured values: {listed(estimated)}."
    warnings = (Finding("warning", "", message, "estimates_typed"),) if estimated else ()
    return replace(project, values=values, findings=(*project.findings, *warnings))


def without_numbers(project: Project) -> Project:
    """The plant for a new year: its meters stay. Their numbers, the first month, typed flows and gaps go."""
    model = project.model
    of_the_year = ("period.start", "coverage.")
    cleared = [key for key, field in model.inputs.items() if key.startswith(of_the_year) or _holds_numbers(field)]
    return replace(project.with_values(dict.fromkeys([*cleared, *model.flows])), notes={})


def without_meters_of(project: Project, codes: Collection[str]) -> Project:
    """The plant without the numbers of each meter that measures one of these flows. A note says so."""
    fields = filter(_holds_numbers, project.model.inputs.values())
    cleared = [
        field
        for field in fields
        if field.key in project.values and project.values.get(f"{field.line.key}.flow") in codes
    ]
    message = "Other data give this meter's flow, so its numbers are left out."
    notes = [Finding("note", project.where(field), message, "meter_replaced") for field in cleared]
    without = project.with_values({field.key: None for field in cleared})
    return replace(without, findings=(*project.findings, *notes))


def _holds_numbers(field: Input) -> bool:
    return field.path[0] == "meter" and field.axis is not None
