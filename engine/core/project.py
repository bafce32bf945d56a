"""A plant: the method, and the value of each input that is not blank."""

from __future__ import annotations

import difflib
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real

from engine.core.declarations import PERIODS, Input, squeeze
from engine.core.evaluation import InputValue
from engine.core.findings import Finding, InputError, listed
from engine.core.model import Model
from engine.core.months import accept_month
from engine.core.phrases import phrase
from engine.languages import ENGLISH, language_code
from engine.methods import model_of

_LONGEST_TEXT = 2000
_MOST_CODES = 20


@dataclass(frozen=True)
class Project:
    """A series holds one entry for each column: twelve months and then the year, with None for a blank.

    Two projects are equal if their method, values and notes are. The rest says where they came from.
    """

    method: str = "t53"
    values: Mapping[str, InputValue] = field(default_factory=dict)
    notes: Mapping[str, str] = field(default_factory=dict)  # by flow code
    file: str = field(default="", compare=False)
    origins: Mapping[tuple[str, int], str] = field(default_factory=dict, compare=False, repr=False)
    findings: tuple[Finding, ...] = field(default=(), compare=False, repr=False)  # remarks from reading
    language: str = field(default=ENGLISH, compare=False)  # of its form and its report

    @property
    def model(self) -> Model:
        """The declarations of this project's method."""
        return model_of(self.method)

    @property
    def name(self) -> str:
        """The plant's name, or an empty text."""
        return str(self.values.get("name", ""))

    def with_values(self, changes: Mapping[str, object]) -> Project:
        """A copy with these inputs set, by key, such as `{"solar.area_m2": 150}`. None blanks one."""
        return self._changed(changes, self.model.inputs)

    def with_flows(self, flows: Mapping[str, object]) -> Project:
        """A copy with these flows replaced, each by twelve months or one number for the year."""
        return self._changed(flows, self.model.flows)

    def with_language(self, language: str) -> Project:
        """A copy whose form and report are in this language, such as "de"."""
        return replace(self, language=language_code(language))

    def with_notes(self, notes: Mapping[str, str]) -> Project:
        """A copy with a remark beside each of these flows. An empty one is removed."""
        flows = self.model.flows
        problems = [Finding("error", code, unknown_key(code, flows)) for code in notes if code not in flows]
        merged = dict(self.notes)
        for code, text in notes.items():
            try:
                merged[code] = plain_text(text)
            except ValueError as problem:
                problems.append(Finding("error", f'notes."{code}"', str(problem)))
        if problems:
            raise InputError(self.file, problems)
        return replace(self, notes={code: text for code, text in merged.items() if text})

    def where(self, subject: Input, column: int | None = None) -> str:
        """The place of an input in the file that this project was read from."""
        if column is None and subject.axis:
            given = self.values.get(subject.key)
            filled = [index for index, each in enumerate(given) if each] if isinstance(given, tuple) else []
            column = filled[0] if filled else 0
        return self.origins.get((subject.key, column or 0)) or project_key(subject)

    def _changed(self, changes: Mapping[str, object], allowed: Mapping[str, Input]) -> Project:
        values, problems = dict(self.values), []
        for key, raw in changes.items():
            if key not in allowed:
                problems.append(Finding("error", key, unknown_key(key, allowed)))
                continue
            value, messages = accept(allowed[key], raw)
            problems += [Finding("error", project_key(allowed[key]), message) for message in messages]
            if value is None:
                values.pop(key, None)
            else:
                values[key] = value
        if problems:
            raise InputError(self.file, problems)
        origins = {place: where for place, where in self.origins.items() if place[0] not in changes}
        return replace(self, values=values, origins=origins)


def project_key(subject: Input) -> str:
    """An input's key as a project file spells it, such as `flows."SC.HS"`."""
    return ".".join(f'"{part}"' if "." in part else part for part in subject.path)


def nearest(text: str, known: Iterable[str]) -> str | None:
    """The known text that is most like `text`, or None if none comes close."""
    by_squeezed = {squeeze(each): each for each in known}
    matches = difflib.get_close_matches(squeeze(text), by_squeezed, n=1, cutoff=0.5)
    if not matches:
        return None
    # Of two equally near keys, difflib takes the later one.
    twin = matches[0] if "x2" in squeeze(text) else matches[0].replace("x2.", "x1.")
    return by_squeezed.get(twin, by_squeezed[matches[0]])


def unknown_key(key: str, known: Iterable[str]) -> str:
    """The message for a mistyped key, with the nearest known one as its remedy."""
    suggestion = nearest(key, known)
    remedy = f'Did you mean "{suggestion}"?' if suggestion else "`t53e4 new plant.toml` lists the known ones."
    return f'"{key}" is not a known key. {remedy}'


def accept(subject: Input, raw: object) -> tuple[InputValue | None, list[str]]:
    """`raw` in the form that a project holds, and what is wrong with it."""
    if subject.axis is None:
        try:
            return accept_single(subject, raw), []
        except ValueError as problem:
            return None, [str(problem)]
    try:
        entries = _spread(subject, raw)
    except ValueError as problem:
        return None, [str(problem)]
    series: list[float | None] = []
    messages = []
    for heading, entry in zip(subject.axis.headings, entries, strict=True):
        try:
            series.append(accept_number(subject, entry))
        except ValueError as problem:
            messages.append(f"{heading}: {problem}")
    return (None if messages or all(each is None for each in series) else tuple(series)), messages


def _spread(subject: Input, raw: object) -> Sequence[object]:
    assert subject.axis
    length = len(subject.axis.headings)
    if hasattr(raw, "tolist"):
        raw = raw.tolist()
    if subject.axis is not PERIODS:
        entries = list(raw) if isinstance(raw, list | tuple) else [raw]
        if len(entries) > length:
            raise ValueError(f"There are {len(entries)} values. Give at most {length}, one for each year.")
        return entries + [None] * (length - len(entries))
    if isinstance(raw, Mapping):
        if set(raw) - {"months", "year"}:
            raise ValueError("To give both, write { months = [twelve values], year = number }.")
        months = raw.get("months", [None] * 12)
        if not isinstance(months, list | tuple):
            raise ValueError("`months` takes a list of twelve values from January.")
        return [*_spread(subject, list(months))[:12], raw.get("year")]
    if not isinstance(raw, list | tuple):
        return [*[None] * 12, raw]
    if len(raw) == length and isinstance(raw, tuple):  # as a project holds it
        return raw
    if len(raw) != 12:
        raise ValueError(
            f'There are {len(raw)} values. Give twelve from January ("" for a month without data), '
            "or one number for the year."
        )
    return [*raw, None]


def accept_single(subject: Input, raw: object) -> InputValue | None:
    """A number, text, option or flag as a project holds it, or None for a blank. Raises ValueError."""
    if subject.kind == "number":
        return accept_number(subject, raw)
    if raw is None or (isinstance(raw, str) and not squeeze(raw)):
        return None
    if subject.kind == "month":
        return accept_month(raw)
    if subject.kind == "text":
        if not isinstance(raw, str):
            raise ValueError(f"{raw!r} is not text. Put it in quotes.")
        return plain_text(raw)
    options = {squeeze(name): choice for name, choice in subject.aliases.items()}
    options |= {squeeze(choice): choice for choice in subject.choices}
    _, bracket, code = str(raw).partition("[")
    choice = options.get(squeeze(code.replace("]", "") if bracket and subject.by_code else str(raw)))
    if choice is None:
        suggestion = nearest(str(raw), options)
        hint = f' Did you mean "{options[suggestion]}"?' if suggestion else ""
        in_order = [*subject.shown_as] or subject.choices
        offered = listed(in_order, _MOST_CODES if subject.by_code else len(in_order))
        raise ValueError(f'"{raw}" is not an option.{hint} Choose one of: {offered}.')
    return choice == "yes" if subject.kind == "flag" else choice


def plain_text(text: str) -> str:
    """Text that every file format can hold."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").strip()
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"The text is too long. Shorten it to {_LONGEST_TEXT} characters.")
    if re.search(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]", text):
        raise ValueError("The text holds a control character. Remove it.")
    return text


def accept_number(subject: Input, raw: object) -> float | None:
    """A number in the input's range, or None for a blank. Raises ValueError, with the remedy."""
    if raw is None or (isinstance(raw, str) and not raw.strip()):
        return None
    if isinstance(raw, bool) or not isinstance(raw, Real):
        shown = str(raw).lower() if isinstance(raw, bool) else f'"{raw}"'
        raise ValueError(f"{shown} is not a number. Type a plain number, without quotes or unit.")
    try:
        number = float(raw)
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise ValueError(f'{number} is not a usable number. Type a number, or "" for a blank.')
    if refusal := rate_refusal(subject, number):
        raise ValueError(f"{refusal} {_how_to_type(subject, number)}")
    if number < 0 <= subject.low:
        raise ValueError(f"{number:g} is negative. Type {allowed_range(subject)}.")
    if not subject.low <= number <= subject.high or (subject.whole and number != round(number)):
        raise ValueError(f"{number:g} is out of range. Type {allowed_range(subject)}.")
    return number + 0.0


def rate_refusal(subject: Input, rate: float) -> str:
    """Why an input for a rate does not take this one. It is empty if it does, and for any other input."""
    if not subject.is_rate or subject.low <= rate <= subject.high:
        return ""
    return f"This is {rate * 100:g} %, which is out of range. Type {allowed_range(subject)}."


def _how_to_type(subject: Input, rate: float) -> str:
    """In words that hold for a workbook, whose cells take per cent, and for a project file, which takes fractions."""
    meant = next((each for each in (rate / 100, rate * 100) if subject.low <= each <= subject.high), subject.high)
    return f"For {meant * 100:g} %, type {meant * 100:g}% in a workbook, or the fraction {meant:g} in a project file."


def allowed_range(subject: Input) -> str:
    """The values that an input takes, in words. A rate is worded in per cent, as its cell shows it."""
    if subject.is_rate:
        return phrase("a rate from {low:g} % to {high:g} %", low=subject.low * 100, high=subject.high * 100)
    if subject.whole:
        return phrase("a whole number from {low:,.15g} to {high:,.15g}", low=subject.low, high=subject.high)
    return phrase("a number from {low:,.15g} to {high:,.15g}", low=subject.low, high=subject.high)
