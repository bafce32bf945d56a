"""What was found in a workbook, what was assumed, and what was left."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from engine.common.locations import OWN
from engine.common.plausibility.verdicts import worth_telling
from engine.core.checking import run_checks
from engine.core.declarations import Input
from engine.core.evaluation import Evaluation
from engine.core.findings import Finding, InputError
from engine.core.project import Project
from engine.version import JSON_FORMAT
from t53e4.reading import read_assessment
from t53e4.storage import AnyMap, AnyPath, cell_map_from, open_workbook
from workbook_reader.collecting import Entry, Reading, as_text
from workbook_reader.grid import Book
from workbook_reader.native.identity import identity_of


@dataclass(frozen=True)
class Found:
    """One value that was read."""

    key: str
    period: str  # empty for a single value
    where: str
    value: object
    unit: str
    is_standard: bool = False  # a value of x1 or x2 that equals the standard one


@dataclass(frozen=True)
class Default:
    """An input that is blank, and what counts in its place."""

    key: str
    label: str
    value: object  # None where a blank has a meaning of its own
    meaning: str


@dataclass(frozen=True)
class LeftOut:
    """A filled cell that no input took. `why` starts with its label, if it has one."""

    where: str
    value: object
    why: str


@dataclass(frozen=True)
class Inspection:
    """How one workbook is read. `checks` has the remarks on reading, and those on the plant."""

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
        _found(reading, each, evaluation)
        for _, each in sorted(reading.entries.items(), key=lambda item: (order[item[0][0]], item[0][1]))
        if each.value is not None
    ]
    unused, derived = (
        [LeftOut(where, _for_json(value), why) for where, value, why in cells]
        for cells in (reading.unused, reading.derived)
    )
    defaults = list(_defaults(reading, project, evaluation))
    checks = _checks(reading, project, evaluation)
    return Inspection(reading.file, reading.kind, reading.method, found, defaults, unused, derived, checks)


def draft_map(path: AnyPath, *, cell_map: AnyMap = None, password: str | None = None) -> str:
    """The text of a map for an old workbook, recognised or not, with a proposal for each thing that was not read."""
    from t53e4.legacy.teaching.drafting import drafted

    return drafted(_old_workbook(path, password), cell_map_from(cell_map))


def layout_text(path: AnyPath, *, cell_map: AnyMap = None, password: str | None = None) -> str:
    """The labels, lists and addresses of an old workbook, with none of its numbers, choices or free text."""
    from t53e4.legacy.teaching.outline import outline

    return outline(_old_workbook(path, password), cell_map_from(cell_map))


def _old_workbook(path: AnyPath, password: str | None) -> Book:
    book = open_workbook(path, password, "inspected")
    if identity_of(book) is not None:
        raise InputError(book.file, "This is a t53e4 workbook, whose layout is known. Inspect it without this option.")
    return book


def _found(reading: Reading, entry: Entry, evaluation: Evaluation) -> Found:
    field, (place, _, name) = entry.field, entry.field.key.partition(".")
    standard = reading.model.named.get(f"standard:{name}") if place in OWN else None
    is_standard = standard is not None and not standard.axis and evaluation.single(standard) == entry.value
    period = field.axis.headings[entry.step] if field.axis else ""
    return Found(field.key, period, entry.where, entry.value, field.unit, is_standard)


def _for_json(value: object) -> object:
    return value if value is None or isinstance(value, float | str | bool) else as_text(value)


def _checks(reading: Reading, project: Project, evaluation: Evaluation) -> list[Finding]:
    try:
        reading.project()
    except InputError as error:
        return [*error.findings, *project.findings]
    return worth_telling(project.model, run_checks(project, evaluation))


def _defaults(reading: Reading, project: Project, evaluation: Evaluation) -> Iterator[Default]:
    unreadable = {key for (key, _), entry in reading.entries.items() if entry.problem}
    flows, sizes = reading.model.flows, reading.model.estimates.sizes
    metered = {value for key, value in project.values.items() if key.startswith("meter.") and key.endswith(".flow")}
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
            if field.line.if_blank and key not in metered:
                yield Default(key, field.label, None, field.line.if_blank)
        elif key in sizes and evaluation.single(sizes[key].amount):
            yield Default(key, field.label, evaluation.single(sizes[key].amount), evaluation.single(sizes[key].rule))
        elif _is_in_use(field, project):
            yield Default(key, field.label, field.default, "" if field.default is not None else field.line.remark)


def _is_in_use(field: Input, project: Project) -> bool:
    """Peak flows, most rows of Meters and the prices of specific products are blank in nearly every plant."""
    if field.key.startswith("curves."):
        return "specific" in project.values.values()
    if field.path[0] in ("meter", "period"):
        row = f"{field.line.key}." if field.path[0] == "meter" else "meter."
        return any(key.startswith(row) and key.endswith(".values") for key in project.values)
    return not field.key.startswith("peak.")
