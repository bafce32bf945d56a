"""Tells which device each row of INPUTS is about, since the same labels recur for all of them."""

from collections import defaultdict
from dataclasses import dataclass, replace

from t53e4.legacy.reading.form_parts import REFERENCE, Heading, Row, device_in, device_in_abbreviation
from t53e4.legacy.reading.plant_labels import TOPICS, device_of_key
from t53e4.legacy.reading.vocabulary import Words, words

_ENDS_THE_REFERENCE = ("solar.collector", "solar.pv", "store:battery_kwh")
_ONLY_THE_PLANT_HAS = (*_ENDS_THE_REFERENCE, "heat:biogas_share", "location", "electricity.peak_cost")


@dataclass(frozen=True)
class Placed:
    """`device` is "1", "2", the reference, or None where nothing says."""

    row: Row
    column: int
    name: str
    device: str | None
    is_inferred: bool = False  # only because of what stands above it

    @property
    def position(self) -> tuple[int, int]:
        """That of the value."""
        return self.row.row, self.column


def _topic(heading: Words) -> str | None:
    if "backup" in heading and heading & TOPICS["cold"]:
        return "backup"
    if heading & TOPICS["cold"] and heading & TOPICS["heat"] and not heading & (TOPICS["tower"] | TOPICS["store"]):
        return "plant"  # "Solar heating and cooling system"
    return next((topic for topic, own in TOPICS.items() if heading & own), None)


class _Lane:
    def __init__(self, items: list[Heading | Row]) -> None:
        self.items = items
        self.in_reference = self.by_subheading = self.under_backup = False
        self.rank: str | None = None  # from a heading
        self.topic = ""
        self.ranks: dict[str, str | None] = {}  # from the type label, for the rows under it
        self.of_reference: set[str] = set()

    def placed(self) -> list[Placed]:
        found: list[Placed] = []
        for index, item in enumerate(self.items):
            if isinstance(item, Heading):
                self._enter(item, index)
            else:
                found += self._place(item)
        return found

    def _enter(self, heading: Heading, index: int) -> None:
        device, topic = device_in(heading.words), _topic(heading.words)
        is_beside = index > 0 and self.items[index - 1].row == heading.row
        if device == REFERENCE and "shc" not in heading.words:
            self.in_reference, self.by_subheading = True, False
        elif device or topic == "plant" or (self.in_reference and self._is_of_the_plant(index)):
            self.in_reference = False
        elif not is_beside:
            self.by_subheading = True
        if device or not (is_beside or topic == "tower"):
            self.rank = None if device == REFERENCE else device
        if topic != "tower":
            self.ranks = {}
        self.topic, self.under_backup = topic or self.topic, topic == "backup"

    def _is_of_the_plant(self, index: int) -> bool:
        """Whether the block under a heading repeats what the reference has, or holds what it cannot have."""
        for item in self.items[index + 1 : index + 40]:
            if isinstance(item, Heading):
                break
            is_second = "2" in words(item.label)
            if is_second or item.name in _ONLY_THE_PLANT_HAS or item.name in self.of_reference:
                return not item.may_be_heading
        return False

    def _place(self, row: Row) -> list[Placed]:
        family, _, part = row.name.partition(":")
        label = words(row.label)
        if family == "any":
            family = "backup" if self.topic == "cold" and "backup" in label else self.topic
            family, part = ("cold", "tower" if part == "type" else "tower_kw") if family == "tower" else (family, part)
        if family == "cold" and self.topic == "backup" and self.under_backup and not part.startswith("tower"):
            family = "backup"
        name = f"{family}:{part}" if part else row.name
        if family in ("heat", "cold", "backup"):
            self.topic = "tower" if part.startswith("tower") else family
        elif family == "solar.collector":
            self.topic = "plant"
        own = device_in(label) or device_in_abbreviation(row.abbreviation)
        alone = self._alone(row, name, own)
        devices = {column: device_in(heading) for column, heading in row.devices.items()}
        is_shared = REFERENCE in devices.values() or (part and not own)
        if not (devices and is_shared) or (
            row.key and (device_of_key(row.key) or "1") not in [each or "1" for each in devices.values()]
        ):
            return [alone]
        return [
            Placed(row, at, name, device) if device else replace(alone, column=at) for at, device in devices.items()
        ]

    def _alone(self, row: Row, name: str, own: str | None) -> Placed:
        """The row's device where no column says. `own` is the one that its label or abbreviation names."""
        (family, _, part), label = name.partition(":"), words(row.label)
        is_repeat = own == "1" and name in self.of_reference
        if own == "2" or is_repeat or row.name in _ENDS_THE_REFERENCE:
            self.in_reference = False
        if self.in_reference and "shc" not in label:
            if not row.may_be_heading and not row.name.startswith("any"):
                self.of_reference.add(name)
            is_inferred = own != REFERENCE and (self.by_subheading or not part)
            return Placed(row, row.value_column, name, REFERENCE, is_inferred)
        if part == "type":
            self.ranks[family] = own
        device = own or self.ranks.get(family) or self.rank
        return Placed(row, row.value_column, name, device, not own and part != "type" and family != "store")


def place_rows(lanes: list[list[Heading | Row]]) -> list[Placed]:
    """Gives each value of the form to its device, one run of blocks after the other."""
    return [each for items in lanes for each in _Lane(items).placed()]


def rank_by_order(placed: list[Placed]) -> list[Placed]:
    """Two rows with the same bare label are primary and secondary, provided that the reference is told apart."""
    bare: dict[str, list[int]] = defaultdict(list)
    for index, each in enumerate(placed):
        if each.device is None and not each.row.may_be_heading and each.name.startswith(("heat:", "cold:", "store:")):
            bare[each.name].append(index)
    ranked = list(placed)
    if any(each.device == REFERENCE and each.name.endswith(":type") for each in placed):
        for name, indexes in bare.items():
            if len(indexes) == 2 and not any(each.name == name and each.device in ("1", "2") for each in placed):
                for rank, index in zip("12", indexes, strict=True):
                    ranked[index] = replace(placed[index], device=rank)
    return ranked
