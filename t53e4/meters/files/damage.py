"""Sorting a log's lines into usable and damaged."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from engine.core.findings import Finding, InputError
from t53e4.meters.files.structure import SPACES, Structure, split_fields
from t53e4.meters.time.stamp_text import looks_like_stamp, names_total
from workbook_reader.parsing.numbers import looks_like_number

_WORDS = re.compile(r"\W{0,3}[^\W\d]")
_LISTED_LINES = 10
_TEXT_BYTES = bytes([9, 10, *range(32, 256)])
_TRNSYS_FOOTER = "Maximum Instantaneous Values"


@dataclass
class Damage:
    """What was left out of one file. Only the first few places are listed."""

    file: str
    listed: list[tuple[int, str]] = field(default_factory=list)
    count: int = 0

    def add(self, line: int, message: str) -> None:
        """Records what is wrong with a line."""
        self.count += 1
        if len(self.listed) < _LISTED_LINES:
            self.listed.append((line, message))

    def add_all(self, lines: Iterable[int], message: str) -> None:
        """Records the same fault for each of these lines."""
        for line in lines:
            self.add(int(line), message)

    def findings(self) -> list[Finding]:
        """A warning for each listed line, and one that counts the rest."""
        return damage_findings([self])


def damage_findings(files: list[Damage]) -> list[Finding]:
    """Warnings for the first few damaged lines of all the files, and one that counts the rest."""
    listed = [(damage.file, *entry) for damage in files for entry in sorted(damage.listed)][:_LISTED_LINES]
    found = [Finding("warning", f"{file} line {line}", message) for file, line, message in listed]
    if more := sum(damage.count for damage in files) - len(listed):
        damaged = [damage.file for damage in files if damage.count]
        where = damaged[0] if len(damaged) == 1 else f"{len(damaged):,} logs"
        found.append(Finding("warning", where, f"{more:,} more damaged lines or values were left out."))
    return found


class LineFilter:
    """Passes on the lines that fit the table, block by block, each with its number."""

    def __init__(self, structure: Structure, damage: Damage) -> None:
        heading = structure.heading
        self._structure, self._damage = structure, damage
        self._heading = [cell.strip() for cell in split_fields(heading, structure.separator)]
        self._heading_start = (
            heading[: len(heading.partition(structure.separator)[0]) + 1] if heading[:1].strip() else ""
        )
        self._next_number = 1
        self._in_footer = False
        self._after_table: list[tuple[int, str]] = []  # lines of words: a legend, unless more rows follow

    def usable(self, block: list[str]) -> tuple[list[str], list[int]]:
        """The usable lines, cut or padded to the width of the headings."""
        structure, first = self._structure, self._next_number
        self._next_number += len(block)
        separator, separators = structure.separator, len(structure.columns) - 1
        trusted = structure.dialect != "trnsys" and separator != SPACES and not _has_rubbish("".join(block))
        heading_start = self._heading_start or "\n"
        lines, numbers = [], []
        for number, line in enumerate(block, first):
            if number <= structure.first_data_line:
                continue
            is_plain = trusted and line.count(separator) == separators and '"' not in line
            mended = line if is_plain and not line.startswith(heading_start) else self._mend(line, number)
            if mended:
                while self._after_table:
                    self._damage.add(*self._after_table.pop(0))
                lines.append(mended)
                numbers.append(number)
        return lines, numbers

    def _mend(self, line: str, number: int) -> str | None:
        structure = self._structure
        self._in_footer |= structure.dialect == "trnsys" and _TRNSYS_FOOTER in line
        if self._in_footer or not line.strip(structure.separator + ' "') or line.startswith("#"):
            return None
        fields, width = split_fields(line, structure.separator), len(structure.columns)
        if self._heading_start and line.startswith(self._heading_start) and self._heading[0]:
            if [cell.strip() for cell in fields] == self._heading:
                return None
            problem = "The headings change here. Split the file at this line, and give both parts as logs."
            raise InputError(self._damage.file, [Finding("error", f"line {number}", problem)])
        if _has_rubbish(line):
            fault = "holds binary rubbish"
        elif line.count('"') % 2:
            fault = "has a quotation mark left open"
        elif len(fields) < structure.fewest_fields or any(cell.strip() for cell in fields[width:]):
            fault = f"has {len(fields)} fields where {width} are expected"
        elif len(fields) == width and structure.separator != SPACES:
            return line
        else:
            cells = (fields + [""] * width)[:width]
            return structure.separator.join(
                [_quoted(cell) for cell in cells] if '"' in line or not cells[-1] else cells
            )
        message = f"This line is damaged: it {fault}. It was left out."
        is_words = bool(_WORDS.match(line)) and not any(map(looks_like_number, fields[2:])) and not _has_rubbish(line)
        if names_total(fields[0]):
            return None
        if is_words and not any(map(looks_like_stamp, fields[:4])):
            self._after_table.append((number, message))
        else:
            self._damage.add(number, message)
        return None


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'


def _has_rubbish(text: str) -> bool:
    return bool(text.encode().translate(None, _TEXT_BYTES))
