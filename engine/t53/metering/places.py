"""Moves a finding about a flow to the meter that gave the flow, since a client may never see the Data sheet."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING

from engine.core.declarations import Check
from engine.core.evaluation import Evaluation
from engine.core.expressions import YEAR
from engine.core.findings import Finding
from engine.core.phrases import phrase
from engine.t53.inputs.flows import CROSS_CHECKS, PARTS
from engine.t53.inputs.meters import METERED_CODES, READINGS
from engine.t53.metering.amounts import Reading
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES

if TYPE_CHECKING:
    from engine.core.project import Project


@cache
def flows_behind(code: str) -> tuple[str, ...]:
    """The flows whose meter answers for this one while it has none: its totals, or what it is estimated from."""
    source, sink = code.split(".")[:2]
    behind = [whole for whole, parts in PARTS.items() if code in parts and whole not in (*CROSS_CHECKS, "El.sys")]
    if code == "SC.System":
        behind.append("SC.HS")
    if source in HEAT_SOURCES:
        behind += [f"EC.{source}", f"El.{source}"]
    if sink in COLD_SOURCES and source in ("CD", "CS", "HS", "El"):
        behind = [f"CD.{sink}", f"El.{sink}", *behind]
    return tuple(each for each in behind if each != code)


@dataclass(frozen=True)
class MeterPlaces:
    """The `Model.place_finding` of a method that has meters."""

    readings: list[Reading]

    def __call__(
        self, finding: Finding, check: Check, month: int | None, project: Project, values: Evaluation
    ) -> Finding:
        """The finding with its place on Meters and the meter's name, where a meter is its cause."""
        subject = check.subject
        if subject is None:
            return finding
        if subject.path[0] == "meter":
            reading = self.readings[int(subject.path[1]) - 1]
            step = None
            if check.name.startswith("reading_falls"):
                step = self._first_fall(reading, project)
            elif check.name.startswith(
                ("meter_month_blank", "readings_missing", "meter_gives_year", "reading_bridged")
            ):
                step = self._first_blank(reading, project, values)
            return self._named(replace(finding, where=project.where(subject, step)), reading, project)
        if subject.path[0] != "flows":
            return finding
        is_typed = subject.key in project.values
        for code in (subject.key, *(() if is_typed else flows_behind(subject.key))):
            for reading in self.readings:
                if code in METERED_CODES and values.single(reading.flow) == METERED_CODES.index(code) + 1:
                    first = int(values.single(project.model.named["period.month"]))
                    step = None if month in (None, YEAR) else ((month or 0) - first) % 12 + 1
                    where = project.where(reading.meter.values, step)
                    where = f"{finding.where} and {where}" if is_typed else where
                    return self._named(replace(finding, where=where), reading, project)
        return finding

    @staticmethod
    def _named(finding: Finding, reading: Reading, project: Project) -> Finding:
        name = project.values.get(reading.meter.name.key)
        return (
            replace(finding, message=phrase("{meter}: {message}", meter=name, message=finding.message))
            if name
            else finding
        )

    @staticmethod
    def _first_blank(reading: Reading, project: Project, values: Evaluation) -> int | None:
        """Among the months in which the plant has data, if there is one. Only readings need a number under Start."""
        numbers, model = project.values[reading.meter.values.key], project.model
        assert isinstance(numbers, tuple)
        first, has_data = int(values.single(model.named["period.month"])), values.columns(model.named["has_data"], 12)
        in_use = [False, *has_data[first:], *has_data[:first]]
        is_read = bool(values.single(reading.kind_is(READINGS)))
        if is_read:  # a reading also begins the next month
            in_use = [ends or begins for ends, begins in pairwise([*in_use, False])]
        blank = [step for step, number in enumerate(numbers) if number is None and (step or is_read)]
        return next(iter([step for step in blank if in_use[step]] or blank), None)

    @staticmethod
    def _first_fall(reading: Reading, project: Project) -> int | None:
        numbers = project.values[reading.meter.values.key]
        assert isinstance(numbers, tuple)
        given = [(step, number) for step, number in enumerate(numbers) if number is not None]
        return next((step for (_, before), (step, after) in pairwise(given) if after < before), None)
