"""A column of time stamps, read block by block."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from engine.core.findings import InputError
from t53e4.meters.arrays import Floats, Integers, Mask
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.stamp_text import (
    PVGIS_STAMP,
    Date,
    are_ranges,
    names_total,
    parse_date,
    parse_time_of_day,
    split_stamps,
    without_range_end,
)
from workbook_reader.parsing.numbers import looks_like_number

_SPREADSHEET_DAYS_TO_1970 = 25569
# What a bare number means, by its size. The ranges do not overlap for any year from 1982 to 2065.
_NUMBER_FORMATS = (
    (30_000, 60_500, "days"),
    (3e8, 3e9, "unix"),
    (3e11, 3e12, "unix-ms"),
    (1.98e11, 2.07e11, "%Y%m%d%H%M"),
    (1.98e13, 2.07e13, "%Y%m%d%H%M%S"),
)
_ELAPSED = ("hours", "minutes", "seconds")  # since the start of a simulated year
_SECONDS_IN = {"hours": HOUR, "minutes": 60.0, "seconds": 1.0, "days": DAY, "unix": 1.0, "unix-ms": 1e-3}


@dataclass(frozen=True)
class Stamps:
    """Each row's date, as an index into `dates`, and its time of day. NaN marks a stamp that cannot be read."""

    dates: list[Date | None]
    date_index: Integers
    seconds: Floats  # since the start of the date; for elapsed time, since the start of the simulated year
    offsets: Floats  # NaN where the stamp names no zone
    is_elapsed: bool
    names_total: Mask  # the row has a word such as "Total" for its stamp


class StampReader:
    """Reads stamps in `time_format`, or in any common notation if that is None."""

    def __init__(self, time_format: str | None, file: str) -> None:
        self._format, self._file = time_format, file
        self._has_ranges = False
        self._parsed: list[Date | None] = []
        self._totals: list[Mask] = []
        self._dates: dict[str, int] = {}
        self._blocks: list[tuple[Integers, Floats, Floats]] = []

    def read(self, texts: list[str], into_day: Floats | None = None) -> None:
        """Takes the stamps of the next block. Where they are bare dates, `into_day` may give the seconds of each."""
        if self._format in _SECONDS_IN:
            block = self._from_numbers(texts)
        elif self._format == "pvgis":
            # PVGIS stamps an hour, in UTC, with the minute at which the satellite passed.
            block = self._from_texts([PVGIS_STAMP.sub(r"\1 \2:00Z", text) for text in texts])
        else:
            block = self._from_texts(self._in_iso_form(texts, self._format) if self._format else texts)
        if into_day is not None:
            block = block[0], block[1] + into_day, block[2]
        elif blanks := self._blank_dates():  # a blank stamp is not midnight
            block[1][[row for row in np.flatnonzero(np.isin(block[0], blanks)) if not texts[row].strip()]] = np.nan
        self._blocks.append(block)
        self._parsed += [parse_date(text) for text in list(self._dates)[len(self._parsed) :]]
        is_dated = np.array([day is not None for day in self._parsed])[block[0]] & ~np.isnan(block[1])
        self._totals.append(np.zeros(len(texts), bool))
        self._totals[-1][~is_dated] = [names_total(texts[row]) for row in np.flatnonzero(~is_dated)]

    def stamps(self) -> Stamps:
        """All that was read."""
        index, seconds, offsets = (np.concatenate(parts) for parts in zip(*self._blocks, strict=True))
        dates = self._parsed
        if (blanks := self._blank_dates()) and (is_blank := np.isin(index, blanks)).mean() > 0.5:
            index = _dates_carried_down(index, seconds, is_blank)
        if _is_typical_year(dates):
            dates = [day and day._replace(first=0) for day in dates]
        return Stamps(dates, index, seconds, offsets, self._format in _ELAPSED, np.concatenate(self._totals))

    def _blank_dates(self) -> list[int]:
        return [index for text, index in self._dates.items() if not text.strip()]

    def _from_texts(self, texts: list[str]) -> tuple[Integers, Floats, Floats]:
        # A year of minutes has only 365 dates and 1440 times of day, so each is parsed once.
        dates, times = split_stamps(texts)
        codes, distinct = pd.factorize(np.array(dates, dtype=object))
        index = np.array([self._dates.setdefault(date, len(self._dates)) for date in distinct])[codes]
        codes, distinct = pd.factorize(np.array(times, dtype=object))
        self._has_ranges = self._has_ranges or are_ranges(list(distinct))  # a short last block cannot show it
        clocks = map(without_range_end, distinct) if self._has_ranges else distinct
        parsed = np.array([parse_time_of_day(text) or (None, None) for text in clocks], dtype=float)
        return index, parsed[codes, 0], parsed[codes, 1]

    def _from_numbers(self, texts: list[str]) -> tuple[Integers, Floats, Floats]:
        numbers = pd.to_numeric(pd.Series([text.replace(",", ".") for text in texts]), errors="coerce").to_numpy(float)
        days_before = _SPREADSHEET_DAYS_TO_1970 if self._format == "days" else 0
        seconds = np.round((numbers - days_before) * _SECONDS_IN[str(self._format)])
        seconds[~((seconds >= 0) & (seconds < 7e9))] = np.nan
        index = np.full(len(texts), self._dates.setdefault("1970-01-01", 0))
        return index, seconds, np.full(len(texts), 0.0 if str(self._format).startswith("unix") else np.nan)

    def _in_iso_form(self, texts: list[str], pattern: str) -> list[str]:
        zoned = "%z" in pattern.lower()
        try:
            moments = pd.to_datetime(pd.Series(texts).str.strip(), format=pattern, errors="coerce", utc=zoned)
        except Exception as error:  # pandas lets ValueError and re.error through
            remedy = 'Give a pattern such as "%d.%m.%Y %H:%M", or one of ' + ", ".join(_SECONDS_IN)
            raise InputError(self._file, f'--time-format "{pattern}" cannot be used. {remedy}.') from error
        return list(moments.dt.strftime("%Y-%m-%d %H:%M:%S" + "Z" * zoned).fillna(""))


def number_format(sample: list[str]) -> str | None:
    """The format of stamps that are numbers, where their size or shape tells it."""
    if 2 * sum(bool(PVGIS_STAMP.fullmatch(text)) for text in sample) > len(sample):
        return "pvgis"
    numbers = pd.to_numeric(pd.Series([t.replace(",", ".") for t in sample if looks_like_number(t)]), errors="coerce")
    if 2 * numbers.count() <= len(sample):
        return None
    # Seconds since the start of a run pass through the range of spreadsheet days, but do not stay in it.
    least, most = numbers.quantile([0.1, 0.9], interpolation="nearest")
    return next((name for low, high, name in _NUMBER_FORMATS if low <= least and most < high), None)


def _dates_carried_down(index: Integers, seconds: Floats, is_blank: Mask) -> Integers:
    """A date holds for the rows below it until the clock starts again, which shows that a date was lost."""
    rows = np.flatnonzero(~np.isnan(seconds) | ~is_blank)
    moves = np.nan_to_num(np.diff(seconds[rows], prepend=np.nan))
    moves *= -1 if np.sign(moves[is_blank[rows]]).sum() < 0 else 1  # newest first
    begins = ~is_blank[rows] | (moves < -HOUR)  # the clocks go back by an hour in autumn
    carried = index.copy()
    carried[rows] = index[rows[np.maximum.accumulate(np.where(begins, np.arange(len(rows)), 0))]]
    return carried


def _is_typical_year(dates: list[Date | None]) -> bool:
    """True for January to December, each month from a year of its own, as in weather files."""
    months = list(dict.fromkeys(day[:2] for day in dates if day and not day.mark))
    return [month for _, month in months] == list(range(1, 13)) and len({year for year, _ in months}) > 2
