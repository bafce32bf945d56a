"""The cells of a log column as numbers."""

import re

import numpy as np
import pandas as pd

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Floats, Integers
from t53e4.meters.files.damage import Damage
from t53e4.meters.files.headings import find_unit
from workbook_reader.parsing.numbers import NumberError, guess_decimal, looks_like_number, parse_number

NO_VALUE = ["", "-", "--", "---", "NaN", "nan", "NAN", "NA", "N/A", "n/a", "#N/A", "null", "NULL", "None"]
NO_VALUE += ["unavailable", "unknown"]  # Home Assistant
_SWITCH_WORDS = {"on": 1.0, "true": 1.0, "ein": 1.0, "an": 1.0, "off": 0.0, "false": 0.0, "aus": 0.0}
_SWAP_MARKS = str.maketrans(",.", ".,")
_TRAILING_UNIT = re.compile(r"^.*?[0-9] *([^0-9 .,eE].*)?$")
_TRAILING_MINUS = re.compile(r"^([0-9][0-9.,]*)-$")
_HAS_MARK = re.compile(r"[.,]")
_EVIDENCE_CELLS = 2000


class NumberReader:
    """Converts the columns of one file. Its decimal mark is settled by the first number that proves one."""

    def __init__(self, given: str | None, evident: str | None, damage: Damage) -> None:
        self.decimal = given or evident
        self._is_given = given is not None
        self._damage = damage
        self.open: dict[str, str] = {}  # by listed column: a number that has two readings

    def learn_decimal(self, frame: pd.DataFrame) -> None:
        """Settles the decimal mark, if it is open and a number of this block proves it."""
        if self.decimal is None:
            texts = (frame[key].dropna().astype(str).unique() for key in frame if frame[key].dtype.kind not in "fiu")
            marked = ([text for text in column if _HAS_MARK.search(text)][:_EVIDENCE_CELLS] for column in texts)
            self.decimal = guess_decimal(text for column in marked for text in column)

    def read(self, cells: "pd.Series[float]", lines: Integers, name: str, unit: str | None, stated: str) -> Floats:
        """NaN where there is no number. `unit` is None for a column that is only listed; `stated` is its heading's."""
        is_numeric = cells.dtype.kind in "fiu"
        values = cells.to_numpy(float) if is_numeric else self._from_text(cells, lines, name, unit, stated)
        return np.where(np.isinf(values), np.nan, values)

    def _from_text(
        self, cells: "pd.Series[float]", lines: Integers, name: str, unit: str | None, stated: str
    ) -> Floats:
        codes, distinct = pd.factorize(cells)
        texts = [str(text).strip() for text in distinct]
        plain = [text.translate(_SWAP_MARKS) for text in texts] if self.decimal == "," else texts
        if self.decimal is None:
            plain = ["" if _HAS_MARK.search(text) else text for text in plain]
        values = pd.to_numeric(pd.Series([*plain, ""], dtype=object), errors="coerce").to_numpy(float, copy=True)
        hard = [index for index in np.flatnonzero(np.isnan(values[:-1])) if texts[index] not in NO_VALUE]
        hard = [index for index in hard if looks_like_number(texts[index])] if unit is None else hard
        # "1,234" is a thousand only in a column that shows the point, and nothing else, as its decimal mark.
        proven = guess_decimal(texts[index] for index in hard[:_EVIDENCE_CELLS])
        is_shown = self._is_given or any(str(self.decimal) in text for text in texts)
        decimal = self.decimal if is_shown and proven in (None, self.decimal) else None
        unreadable = np.zeros(len(values), bool)
        for index in hard:
            try:
                values[index] = _measured(texts[index], unit, stated, decimal)
            except NumberError:
                unreadable[index] = unit is not None
                is_open = looks_like_number(texts[index]) and texts[index][-1].isdigit()
                if is_open and unit is None:
                    self.open.setdefault(name, texts[index])
                elif is_open:
                    problem = (
                        f'"{texts[index]}" in "{name}" has two readings, since the file does not keep to one certain '
                        'decimal mark. Give --decimal "." or --decimal ",", or export the log with one mark throughout.'
                    )
                    where = f"line {lines[np.argmax(codes == index)]}"
                    raise InputError(self._damage.file, [Finding("error", where, problem)]) from None
        for row in np.flatnonzero(unreadable[codes]):
            shown = texts[codes[row]][:30]
            self._damage.add(int(lines[row]), f'"{shown}" in "{name}" is not a number in {unit}. It counts as a gap.')
        return values[codes]


def _measured(text: str, unit: str | None, stated: str, decimal: str | None) -> float:
    """A portal may write "950 Wh" above "1.2 kWh". Such cells are brought to the heading's unit, or else the flow's."""
    text = _TRAILING_MINUS.sub(r"-\1", text)
    typed = _TRAILING_UNIT.sub(r"\1", text)
    own, wanted = find_unit(typed), find_unit(stated or unit or "")
    if unit and own and wanted and (own.kind, own.per_area) == (wanted.kind, wanted.per_area):
        return _number(text, typed, decimal) * (own.factor / wanted.factor)
    return _number(text, stated if stated and text.endswith(stated) else unit, decimal)


def _number(text: str, unit: str | None, decimal: str | None) -> float:
    if unit == "on/off" and text.lower() in _SWITCH_WORDS:
        return _SWITCH_WORDS[text.lower()]
    value = parse_number(text, _TRAILING_UNIT.sub(r"\1", text) if unit is None else unit, decimal)
    return np.nan if value is None else value
