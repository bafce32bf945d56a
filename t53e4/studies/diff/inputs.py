"""The inputs in which plants differ, in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from engine.common.currency import unit_of
from engine.core.declarations import PERIODS, Input
from engine.core.expressions import YEAR
from engine.core.phrases import phrase
from engine.core.project import Project
from t53e4.display import unit_text

BLANK = phrase("blank")
_FEW_STEPS = 3


@dataclass(frozen=True)
class InputRow:
    """One input, or one month or year of one, with each plant's value as typed and in words."""

    key: str
    label: str
    values: tuple[Any, ...]  # as a project file has them, with None for a blank
    words: tuple[str, ...]
    steps: tuple["InputRow", ...] = ()  # of a series: the months or years that differ

    @property
    def in_short(self) -> tuple["InputRow", ...]:
        """A series as a whole where that shows a difference in many steps, and else its steps."""
        is_told_whole = len(self.steps) > _FEW_STEPS and len(set(self.words)) == len(set(map(repr, self.values)))
        return (self,) if is_told_whole or not self.steps else self.steps


def differing_inputs(projects: Sequence[Project]) -> list[InputRow]:
    """Each input, and each note beside a flow, that is not the same in all plants, in the order of the form.

    Among plants of different methods, only the inputs that their methods share are compared.
    """
    methods = tuple(project.method for project in projects)
    rows = [InputRow("method", phrase("Method"), methods, tuple(project.model.title for project in projects))]
    for key in dict.fromkeys(key for project in projects for key in project.model.inputs):
        if len({project.values.get(key) for project in projects if key in project.model.inputs}) > 1:
            rows.append(_input_row(key, projects))
    for code in dict.fromkeys(code for project in projects for code in project.notes):
        flow = next(project.model.flows[code] for project in projects if code in project.notes)
        notes = tuple(project.notes.get(code) for project in projects)
        label = phrase("{flow}: note", flow=flow.label)
        rows.append(InputRow(f"notes.{code}", label, notes, tuple(note or BLANK for note in notes)))
    return [row for row in rows if row.steps or len(set(map(repr, row.values))) > 1]


def _input_row(key: str, projects: Sequence[Project]) -> InputRow:
    field = next(project.model.inputs[key] for project in projects if key in project.values)
    given: list[Any] = [project.values.get(key) for project in projects]
    units = [unit_of(project.model.inputs.get(key, field), project.values) for project in projects]
    title = _title(field, projects)
    if field.axis is None:
        return InputRow(key, title, tuple(given), _in_words(field, given, units))
    steps = []
    for step, heading in enumerate(field.axis.headings):
        cells = [None if series is None else series[step] for series in given]
        if len(set(cells)) > 1:
            when = phrase("year {number}", number=heading) if heading.isdecimal() else heading
            label = phrase("{input}, {step}", input=title, step=when)
            steps.append(InputRow(key, label, tuple(cells), _in_words(field, cells, units)))
    words = tuple(_series_in_words(field, series, unit) for series, unit in zip(given, units, strict=True))
    return InputRow(key, title, tuple(_as_typed(field, series) for series in given), words, tuple(steps))


def _title(field: Input, projects: Sequence[Project]) -> str:
    """The input's label. That of a cost item or a meter has its name too, where all plants agree on it."""
    is_in_row = field.path[-2:-1] and field.path[-2].isdecimal()
    names = {project.values.get(f"{field.key.rpartition('.')[0]}.name") for project in projects} - {None}
    is_named = is_in_row and len(names) == 1 and field.path[-1] != "name"
    return phrase("{name}: {input}", name=names.pop(), input=field.label) if is_named else field.label


def _in_words(field: Input, values: Sequence[Any], units: Sequence[str]) -> tuple[str, ...]:
    """With as few digits as tell the values apart."""
    for digits in (6, 10, 17):
        words = tuple(_single(field, value, unit, digits) for value, unit in zip(values, units, strict=True))
        if len(set(words)) >= len(set(values)):
            break
    return words


def _single(field: Input, value: Any, unit: str, digits: int = 6) -> str:
    if value is None:
        return BLANK
    if isinstance(value, bool):
        return phrase("yes") if value else phrase("no")
    if isinstance(value, str):
        return field.shown_as.get(value, value)
    if unit == "fraction":
        return f"{value * 100:.{digits}g} %"
    number = f"{value:,.0f}" if abs(value) >= 10**digits else f"{value:,.{digits}g}"
    return f"{number} {unit_text(unit)}".strip()


def _series_in_words(field: Input, series: Sequence[float | None] | None, unit: str) -> str:
    if series is None:
        return BLANK
    assert field.axis
    steps = [each for each in series[: field.axis.steps] if each is not None]
    if not steps:
        return phrase("{value} for the year", value=_single(field, series[-1], unit))
    if field.path[0] == "flows":
        return phrase("{sum} in {count} months", sum=_single(field, sum(steps), unit), count=len(steps))
    lowest, highest = (_single(field, each, unit) for each in (min(steps), max(steps)))
    if lowest == highest:
        return phrase("{count} values of {value}", count=len(steps), value=lowest)
    return phrase("{count} values from {lowest} to {highest}", count=len(steps), lowest=lowest, highest=highest)


def _as_typed(field: Input, series: Sequence[float | None] | None) -> Any:
    if series is None:
        return None
    if field.axis is not PERIODS:
        return list(series)
    months, year = list(series[:YEAR]), series[YEAR]
    return months if year is None else {"months": months, "year": year} if set(months) != {None} else year
