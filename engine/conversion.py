"""Converts a Task 48 or Task 38 plant to Task 53, and says what changes its meaning or is left behind."""

from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module

from engine.common.coverage import gaps_of, with_gaps
from engine.core.findings import Finding, InputError, Level
from engine.core.phrases import phrase
from engine.core.project import Project, project_key
from engine.methods import method_named, model_of

_CONVERTIBLE = ("t48", "t38")


def convert(project: Project, method: str) -> Project:
    """The plant under another method. What changes is listed among the checks of its results."""
    method = method_named(method)
    if method == project.method:
        return project
    if method != "t53" or project.method not in _CONVERTIBLE:
        message = (
            f"A {project.method} plant cannot be converted to {method}. Only t48 and t38 plants convert, "
            "and only to t53."
        )
        raise InputError(project.file, message)
    conversion = Conversion(project)
    import_module(f"engine.{project.method}.to_t53").convert(conversion)
    return conversion.finish()


class Conversion:
    """A plant on its way to Task 53: the values so far, what is left of the source, and what to tell the user."""

    def __init__(self, source: Project) -> None:
        self.source, self.target = source, model_of("t53")
        self.values: dict[str, object] = {}
        self._left = {key: value for key, value in source.values.items() if not key.startswith("coverage.")}
        self._moved: dict[str, str] = {}
        self._notes: dict[str, str] = {}
        self._origins: dict[tuple[str, int], str] = {}
        self._findings = list(source.findings)

    def take(self, key: str) -> object:
        """The source's value, which then counts as dealt with."""
        self._left.pop(key, None)
        return self.source.values.get(key)

    def series(self, key: str) -> tuple[float | None, ...] | None:
        """As `take`, for an input with twelve months and a year."""
        value = self.take(key)
        return value if isinstance(value, tuple) else None

    def say(self, level: Level, message: str, key: str = "") -> None:
        """Tell the user what changes, at the place of the source's input `key`."""
        where = self.source.where(self.source.model.inputs[key]) if key else ""
        self._findings.append(Finding(level, where, phrase("Conversion to Task 53: {change}", change=message)))

    def move(self, names: Mapping[str, str]) -> None:
        """Carry values over from old to new keys. Flows that move to the same code are added."""
        for old, new in names.items():
            value = self.take(old)
            if value is None:
                continue
            if isinstance(value, tuple):
                self.add(new, value)
            else:
                self.values[new] = value
            self._moved[old] = new
            self._origins |= {(new, step): where for (key, step), where in self.source.origins.items() if key == old}
            if old in self.source.notes:
                self._notes[new] = " ".join(filter(None, (self._notes.get(new), self.source.notes[old])))

    def add(self, code: str, series: tuple[float | None, ...]) -> None:
        """Add a series to the Task 53 flow `code`."""
        earlier = self.values.get(code)
        self.values[code] = added(earlier, series) if isinstance(earlier, tuple) else series

    def move_same_names(self, *but: str) -> None:
        """Carry over each input whose key Task 53 has too, except those that start with one of `but`."""
        self.move({key: key for key in self._left if key in self.target.inputs and not key.startswith(but)})

    def finish(self) -> Project:
        """The Task 53 plant, with a warning for each value that was left behind."""
        for key in self._left:
            field = self.source.model.inputs[key]
            message = phrase("{key} ({label}) does not carry over.", key=project_key(field), label=field.label)
            self.say("warning", message, key)
        converted = (
            Project("t53", file=self.source.file, language=self.source.language)
            .with_values(self.values)
            .with_notes(self._notes)
        )
        gaps = [row._replace(flow=self._moved.get(row.flow or "")) for row in gaps_of(self.source.values)]
        return replace(with_gaps(converted, (), gaps), origins=self._origins, findings=tuple(self._findings))


def in_year(series: tuple[float | None, ...] | None) -> float:
    """The sum of a flow's months, or else its yearly value. A blank flow gives 0."""
    if series is None:
        return 0.0
    months = [month for month in series[:12] if month is not None]
    return sum(months) if months else series[12] or 0.0


def added(*flows: tuple[float | None, ...] | None) -> tuple[float | None, ...]:
    """The sum of these flows: by month if all have months, else for the year."""
    given = [flow for flow in flows if flow is not None]
    if any(all(month is None for month in flow[:12]) and flow[12] for flow in given) or not given:
        return (*[None] * 12, sum(map(in_year, given)) if given else None)
    months = [[flow[month] for flow in given if flow[month] is not None] for month in range(12)]
    sums = [sum(value for value in values if value) + 0.0 if values else None for values in months]
    return (*sums, None if any(each is not None for each in sums) else 0.0)
