"""The parts of a form: its labelled rows, its headings, and the devices that they name."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from t53e4.legacy.reading.vocabulary import Vocabulary, Words

REFERENCE = "reference"


@dataclass(frozen=True)
class Dialect:
    """What one kind of sheet calls things."""

    labels: Vocabulary
    is_heading: Callable[[str], bool]
    is_choice: Callable[[str], bool]  # by the name of a label
    name_of_key: Callable[[str], str | None]  # for a label that the map teaches
    name_of_list: Callable[[Sequence[str]], str | None] = lambda entries: None
    topics: Words = frozenset()  # a text that stands alone and has one of these words is a heading
    skipped_columns: tuple[int, ...] = ()


@dataclass
class Heading:
    """A text that says which device the rows under it, or its column, are about."""

    row: int
    column: int
    words: Words


@dataclass
class Row:
    """A label that we know, and where its value stands. `name` is the label in our words."""

    row: int
    column: int
    label: str
    name: str
    end: int  # the last column before the next label
    key: str = ""  # the one that the map gives the label
    value_column: int = 0
    unit: str = ""
    abbreviation: str = ""
    may_be_heading: bool = False
    is_under: bool = False  # the value stands under its label
    devices: dict[int, Words] = field(default_factory=dict)  # where each device has a column of its own


def device_in(label: Words) -> str | None:
    """The reference, "1" or "2", if these words name one."""
    return next((device for device in (REFERENCE, "1", "2") if device in label), None)


def device_in_abbreviation(text: str) -> str | None:
    """As in TH1, P_C2 or P_ref."""
    match = re.fullmatch(r"\S*?(?:[HC]|HS|CS|BS|CT|HB|CHP|BG)[._]?([12])\}?|\S+?([Rr]ef|REF)\S*", text)
    return (match[1] or REFERENCE) if match else None
