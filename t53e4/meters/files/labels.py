"""Columns of text that say which sensor, register or state a row belongs to, and picking rows by them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from t53e4.meters.arrays import Integers, Mask
from t53e4.meters.files.columns import Column, fold
from t53e4.meters.files.structure import Structure
from t53e4.meters.files.values import NO_VALUE
from t53e4.meters.time.stamp_text import looks_like_stamp
from workbook_reader.parsing.numbers import looks_like_number

_NUMBERED = re.compile(r"(?:.*[ _.])?id|(?:sensor|meter|device)id|table|channel|kanal|device|address|serial.*|ean.*")
_NAMES_A_SENSOR = re.compile(r"entity|sensor|meter|zähler|device|gerät|channel|_field|_measurement|topic|^tag$|item")
_BEGINS_WITH_TIME = re.compile(r"\d{1,2}:\d\d")
_MOST_LABELS = 2000  # more than this is free text


@dataclass(frozen=True)
class Labels:
    """One such column: its distinct texts, and for each row the index of its text."""

    column: Column
    texts: list[str]
    index: Integers

    @property
    def names_a_sensor(self) -> bool:
        """True where the heading says that the column tells sensors apart."""
        name = fold(self.column.name)
        return bool(_NAMES_A_SENSOR.search(name) or _NUMBERED.fullmatch(name))

    def rows_with(self, texts: Iterable[str]) -> Mask:
        """The rows that hold one of these texts."""
        wanted = set(texts)
        return np.array([text in wanted for text in self.texts])[self.index]


class LabelReader:
    """Reads one such column, block by block."""

    def __init__(self, column: Column, is_needed: bool) -> None:
        self.column, self._is_needed = column, is_needed
        self._texts: dict[str, int] = {}
        self._blocks: list[Integers] = []

    def read(self, cells: "pd.Series[str]") -> None:
        """Takes the cells of the next block."""
        if self._is_needed or len(self._texts) <= _MOST_LABELS:
            codes, distinct = pd.factorize(cells.fillna(""))
            known = [self._texts.setdefault(text.strip(), len(self._texts)) for text in distinct]
            self._blocks.append(np.array(known)[codes])

    def last_rows_with(self, wanted: Iterable[str]) -> Mask:
        """The rows of the last block that `wanted` could pick."""
        texts = list(self._texts)
        fitting = {text for each in wanted for text in (*matching_texts(each, texts), *_beginning_with(each, texts))}
        return Labels(self.column, texts, self._blocks[-1]).rows_with(fitting)

    def labels(self) -> Labels | None:
        """All that was read, or None for a column of free text."""
        if not self._is_needed and len(self._texts) > _MOST_LABELS:
            return None
        return Labels(self.column, list(self._texts), np.concatenate(self._blocks))


def label_columns(structure: Structure, others: Iterable[Column]) -> list[Column]:
    """The columns, besides `others`, that hold words or whose heading names an id."""
    taken = {column.position for column in others}
    found = []
    for column in structure.columns:
        cells = {row[column.position] for row in structure.sample if len(row) > column.position} - set(NO_VALUE)
        if column.position not in taken and cells:
            is_numbered = _NUMBERED.fullmatch(fold(column.name))
            if is_numbered or 2 * sum(map(_is_word, sorted(cells)[:20])) > min(len(cells), 20):
                found.append(column)
    return found


def matching_texts(wanted: str, texts: Iterable[str]) -> list[str]:
    """The texts that `wanted` picks: itself; else in any letter case, with * for anything; else by its first words."""
    texts = list(texts)
    if wanted in texts:
        return [wanted]
    pattern = re.compile(".*".join(map(re.escape, fold(wanted).split("*"))))
    return [text for text in texts if pattern.fullmatch(fold(text))] or _beginning_with(wanted, texts)


def _beginning_with(wanted: str, texts: list[str]) -> list[str]:
    return [text for text in texts if fold(text).startswith(f"{fold(wanted)} ")]


def _is_word(cell: str) -> bool:
    return not (looks_like_number(cell) or looks_like_stamp(cell) or _BEGINS_WITH_TIME.match(cell))
