"""One assessed plant as the report asks about it: its figures and its words, in one language."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from engine.common.currency import unit_of
from engine.core.checking import run_checks
from engine.core.declarations import MONTH_NAMES, SPECIFIC, Named
from engine.core.expressions import Term, as_expr
from engine.core.findings import Finding
from engine.core.phrases import open_places
from engine.core.translated import TranslatedEvaluation
from engine.languages import Language, Verbatim, language_of
from t53e4.report.amounts import amount, savings_amount
from t53e4.report.sources import printable
from t53e4.results import Results
from t53e4.studies.key_figures import KEY_FIGURES


class Plant:
    """All figures are the specific ones, with the plant's own prices and factors, unless a scope says otherwise."""

    def __init__(self, results: Results, language: Language | None = None) -> None:
        self.results, self.project, self.model = results, results.project, results.project.model
        self.method = results.method
        self.language = language or language_of(self.project.language)
        self.say = self.language.say
        self._evaluation = TranslatedEvaluation(self.project.values, self.say)

    @property
    def name(self) -> str:
        """On one line. A plant without one goes by its file."""
        return (
            " ".join(self.project.name.split()) or printable(Path(self.project.file).stem) or self.say("Unnamed plant")
        )

    def named(self, key: str, scope: str = SPECIFIC) -> Named | None:
        """The figure, quantity or input with this key, if the method has one."""
        model = self.model
        found = (model.figures[scope].get(key), model.named.get(f"{scope}:{key}"), model.named.get(key))
        return next((each for each in found if each is not None), model.inputs.get(key))

    def value(self, key: str, scope: str = SPECIFIC) -> float | None:
        """For the year. It is None where the method or the plant has no such figure."""
        named = self.named(key, scope)
        return None if named is None else self.evaluate(named)

    def evaluate(self, term: Term) -> Any:
        """Any expression of the method, for the year. Text comes out in the report's language."""
        return self._evaluation.single(as_expr(term))

    def steps(self, key: str, count: int) -> list[float | None]:
        """The first months or years of a series."""
        named = self.named(key)
        assert named is not None
        return self._evaluation.columns(named, count)[:count]

    def unit(self, key: str) -> str:
        """In the plant's currency."""
        named = self.named(key)
        assert named is not None
        return unit_of(named, self.project.values)

    def show(self, key: str, *, sign: int = 1) -> Verbatim:
        """A figure with its unit, or nothing where it has no value. A yearly sum comes without "a year"."""
        value = self.value(key)
        if value is None:
            return Verbatim("")
        if key == self.savings_key and sign > 0:
            return savings_amount(self.language, value)
        return amount(self.language, sign * value, self.unit(key).removesuffix("/a"))

    def words(self, label: str) -> Verbatim:
        """A label of the method, with "the gas boiler" in place of "heat source 1"."""
        template, places = open_places(label, self.model.words)
        text = self.say(template)
        for place, word in places.items():
            text = text.replace(f"{{{place}}}", self.evaluate(word))
        return Verbatim(text)

    @property
    def savings_key(self) -> str:
        """The key of the method's savings, or nothing if it has none."""
        keys = KEY_FIGURES[self.method].get("savings")
        return keys.plant if keys else ""

    @property
    def primary_energy_key(self) -> str:
        """The key of the primary energy from which the savings follow."""
        return "PE_NRE.sys" if self.method == "t53" else "PE_NRE.SHC"

    @cached_property
    def months(self) -> list[int]:
        """The twelve months in the order of the period, with 0 for January."""
        first = int(str(self.project.values.get("period.start", "0000-01"))[5:]) - 1
        return [(first + step) % 12 for step in range(12)]

    @cached_property
    def months_with_data(self) -> list[int]:
        """In the order of the period. It is empty for a plant with yearly totals only."""
        has_data = self.model.period_has_data
        flags = [False] * 12 if has_data is None else self._evaluation.columns(has_data, 12)
        return [month for month in self.months if flags[month]]

    @property
    def is_part_year(self) -> bool:
        """Whether the data lack a month."""
        return 0 < (self.value("months_with_data") or 0) < 12

    @property
    def lacks_reference_size(self) -> bool:
        """Whether a peak load is missing, so that a part of the conventional plant costs nothing."""
        return any(check.name.startswith("peak_missing.reference.") for check in self.results.checks)

    @property
    def has_building_pumps(self) -> bool:
        """Whether a Task 44 plant has electricity for distribution, without which two of its boundaries are one."""
        return self.value("El_sum.SHP+") != self.value("El_sum.SHP")

    def by_month(self, key: str) -> list[float | None]:
        """In the order of the period, with None for a month without data."""
        values = self.steps(key, 12) if self.months_with_data else []
        return [values[month] if month in self.months_with_data else None for month in self.months]

    def month_names(self, months: list[int]) -> list[str]:
        """Their short names."""
        return [self.say(MONTH_NAMES[month]) for month in months]

    @property
    def period(self) -> str:
        """What the data cover."""
        months, start = self.months_with_data or self.months, self.project.values.get("period.start")
        first, last = self.months.index(months[0]), self.months.index(months[-1])
        if last - first + 1 != len(months):
            return ", ".join(self._month(month) if start else self.month_names([month])[0] for month in months)
        if len(months) == 12 and not start:
            return self.say("One year")
        if first == last:
            return self._month(months[0])
        return self.say("{first} to {last}", first=self._month(months[0]), last=self._month(months[-1]))

    def _month(self, month: int) -> Verbatim:
        start = str(self.project.values.get("period.start", ""))
        year = int(start[:4] or 2000) + (month < self.months[0])
        day = date(year, month + 1, 1)
        return Verbatim(self.language.month_and_year(day) if start else self.language.date(day, "LLLL"))

    @cached_property
    def warnings(self) -> list[Finding]:
        """Each open warning, with its message in the report's language and without keys."""
        if all(check.level != "warning" for check in self.results.checks):
            return []
        checks = [each for each in run_checks(self.project, self._evaluation) if each.level == "warning"]
        messages = [self.say(each.message) if each in self.project.findings else each.message for each in checks]
        return [replace(each, message=self.without_keys(text)) for each, text in zip(checks, messages, strict=True)]

    def without_keys(self, text: str) -> str:
        """A message or label without the keys and flow codes that it has in brackets."""

        def kept(found: re.Match[str]) -> str:
            return "" if all(each in self.model.inputs for each in found[1].split(", ")) else found[0]

        return re.sub(r" [(\[]([^()\[\]]+)[)\]]", kept, text)
