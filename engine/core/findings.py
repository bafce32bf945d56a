"""What we tell the user about their input."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

Level = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Finding:
    """One problem or remark. `where` is a cell such as `Data!E23`, a project key, a line, or empty."""

    level: Level
    where: str
    message: str
    name: str = field(default="", compare=False)  # the lasting name of the check, where one raised it

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


class InputError(ValueError):
    """Input that cannot be used. Carries every problem found, each with its remedy."""

    def __init__(self, file: str, findings: Iterable[Finding] | str) -> None:
        self.file = file
        self.findings = (Finding("error", "", findings),) if isinstance(findings, str) else tuple(findings)
        super().__init__(file, self.findings)

    def __str__(self) -> str:
        prefix = f"{self.file}: " if self.file else ""
        return "\n".join(f"{prefix}{finding}" for finding in self.findings)
