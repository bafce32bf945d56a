"""What was found in a workbook, what was assumed, and what was left."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from engine.common.locations import OWN
from engine.core.checking import run_checks
from engine.core.declarations import Input
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.version import JSON_FORMAT
from t53e4.reading import read_assessment
from t53e4.storage import AnyMap, AnyPath, cell_map_from, open_workbook
from workbook_reader.collecting import Reading, as_text


@dataclass(frozen=True)
class Found:
    key: str
    period: str  # empty for a single value
    where: str
    value: object
    unit: str


@dataclass(frozen=True)
class Default:
    key: str
    label: str
    value: object  # None where a blank has a meaning of its own
    meaning: str


@dataclass(frozen=True)
class LeftOut:
    where: str
    value: object
    why: str


@dataclass(frozen=True)
class Inspection:
    file: str
    kind: str  # "t53e4" or "legacy"
    method: str
    found: list[Found]
    defaults: list[Default]
    unused: list[LeftOut]
    derived: list[LeftOut]  # filled by the old tool itself, or set aside by the map
    checks: list[Finding]

    @property
    def ok(self) -> bool:
        """Whether the plant can be calculated."""
        return all(check.level != "error" for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        """What `t53e4 inspect --json` prints."""
        return {"format": JSON_FORMAT, "ok": self.ok, **asdict(self)}


def inspect(path: AnyPath, *, cell_map: AnyMap = None, password: str | None = None) -> Inspection:
    """Lists how a workbook is read. Errors in its inputs are part of the list, and do not stop it."""
    reading = read_assessment(open_workbook(path, password, "inspected"), cell_map_from(cell_map))
    project = reading.project_so_far()
    evaluation = Evaluation(project.values)
    order = {key: index for index, key in enumerate(reading.model.inputs)}
    found = [
        Found(key, each.field.axis.headings[step] if each.field.axis else "", each.where, each.value, each.field.unit)
        for (key, step), each in sorted(reading.entries.items(), key=lambda item: (order[item[0][0]], item[0][1]))
        if each.value is not None
    ]
    unused, derived = (
        [LeftOut(where, _for_json(value), why) for where, value, why in cells]
        for cells in (reading.unused, reading.derived)
    )
    defaults = list(_defaults(reading, project, evaluation))
    checks = _checks(reading, project, evaluation)
    return Inspection(reading.file, reading.kind, reading.method, found, defaults, unused, derived, checks)


def _for_json(value: object) -> object:
    return value if value is None or isinstance(value, float | str | bool) else as_text(value)


def _checks(reading: Reading, project: Project, evaluation: Evaluation) -> list[Finding]:
    try:
        reading.project()
    except InputError as error:
        return [*error.findings, *project.findings]
    return run_checks(project, evaluation)


def _defaults(reading: Reading, project: Project, evaluation: Evaluation) -> Iterator[Default]:
    unreadable = {key for (key, _), entry in reading.entries.items() if entry.problem}
    flows = reading.model.flows
    for key, field in reading.model.inputs.items():
        place, _, name = key.partition(".")
        applies = field.line.applies is None or evaluation.single(field.line.applies)
        if key in project.values or key in unreadable or field.kind == "text" or not applies:
            continue
        if place in OWN:
            if place == project.values.get("location"):
                standard = reading.model.named.get(f"standard:{name}")
                value = evaluation.single(standard) if standard is not None else None
                yield Default(key, field.label, value, "Blank: as in the standard set.")
        elif key in flows:
            if field.line.if_blank:
                yield Default(key, field.label, None, field.line.if_blank)
        elif _is_in_use(field, project):
            yield Default(key, field.label, field.default, "" if field.default is not None else field.line.remark)


def _is_in_use(field: Input, project: Project) -> bool:
    """Peak flows and the prices of specific products are blank in nearly every plant."""
    if field.key.startswith("curves."):
        return "specific" in project.values.values()
    return not field.key.startswith("peak.")
