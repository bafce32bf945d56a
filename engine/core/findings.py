"""What we tell the user about their input."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")  # the gravest first
_MOST_OF_A_KIND = 8


@dataclass(frozen=True)
class Finding:
    """One problem or remark. `where` is a cell such as `Data!E23`, a project key, a line, or empty."""

    level: Level
    where: str
    message: str
    name: str = field(default="", compare=False)  # the lasting name of the check, where one raised it

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


def listed(items: Sequence[str], most: int = _MOST_OF_A_KIND) -> str:
    """The first few items, and how many more there are."""
    shown = ", ".join(items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def condensed(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Many findings of one name and level become one: the first, with the count and places of the others."""
    findings = tuple(findings)
    kinds: dict[tuple[str, str], list[Finding]] = defaultdict(list)
    for finding in findings:
        kinds[finding.level, finding.name].append(finding)
    kept = []
    for finding in findings:
        kind = kinds[finding.level, finding.name]
        if not finding.name or len(kind) <= _MOST_OF_A_KIND:
            kept.append(finding)
        elif kind[0] is finding:
            places = [where for where in dict.fromkeys(each.where for each in kind) if where not in ("", finding.where)]
            others = f"There are {len(kind):,} of this kind" + (f", the others at {listed(places)}" if places else "")
            kept.append(replace(finding, message=f"{finding.message} {others}."))
    return tuple(dict.fromkeys(kept))


class InputError(ValueError):
    """Input that cannot be used. Carries every problem found, each with its remedy."""

    def __init__(self, file: str, findings: Iterable[Finding] | str) -> None:
        self.file = file
        self.findings = (Finding("error", "", findings),) if isinstance(findings, str) else condensed(findings)
        super().__init__(file, self.findings)

    def __str__(self) -> str:
        prefix = f"{self.file}: " if self.file else ""
        return "\n".join(f"{prefix}{finding}" for finding in self.findings)
