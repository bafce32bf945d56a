"""From stretches of energy to twelve monthly sums, each with its coverage."""

from dataclasses import dataclass, replace

import numpy as np

from engine.core.findings import Finding
from t53e4.meters.arrays import Floats, runs
from t53e4.meters.energy.series import NO_SERIES, Series
from t53e4.meters.time.clock import DAY, HOUR, show_duration
from t53e4.meters.time.period import Period

_COMPLETE = 1 - 1e-7


@dataclass(frozen=True)
class Months:
    """In the order of the period. Each day of a month is measured, filled with an estimate, or missing."""

    energy: list[float | None]
    coverage: list[float]
    filled: list[float | None]  # the kWh that are estimates; None in a month without one
    filled_days: list[float]
    missing_days: list[float]
    note: str


def sum_months(code: str, series: Series, period: Period, fill: bool, checks: list[Finding]) -> Months:
    """The series by month. With `fill`, the gaps of partly covered months are estimated."""
    is_bridged = series.bridged if series.bridged is not None and series.bridged.any() else None
    measured, bridged = (series, NO_SERIES) if is_bridged is None else (series[~is_bridged], series[is_bridged])
    months = Months([], [], [], [], [], "")
    partial, empty, filled = [], [], []
    for name, start, end in zip(period.names, period.edges[:-1], period.edges[1:], strict=True):
        known, shared = _within(measured, start, end), _within(bridged, start, end)
        share = float(_seconds(known) / (end - start))
        share = 1.0 if share >= _COMPLETE else share
        gap = float((1 - share) * (end - start))
        is_blank = not share and not (fill and _seconds(shared))
        estimate, missing = (0.0, gap) if is_blank else (float(shared.energy.sum()), max(gap - _seconds(shared), 0))
        if 0 < share < 1:
            partial.append(f"{name} {show_share(share)}")
        if is_blank:
            empty.append(name)
        elif fill and share < 1:
            added, missing = _estimate(known, shared, end - start) if share else (0.0, missing)
            estimate += added
            rest = f", and {show_duration(missing)} still missing" if missing > 1 else ""
            filled.append(f"{name} {added if share else estimate:+,.1f} kWh{rest}")
        months.energy.append(None if is_blank else float(known.energy.sum()) + estimate)
        months.coverage.append(share)
        months.filled.append(estimate if gap - missing > 1 else None)
        months.filled_days.append((gap - missing) / DAY if gap - missing > 1 else 0.0)
        months.missing_days.append(missing / DAY)
    remarks = _bridge_remarks(measured, bridged, period)
    if partial:
        treatment = "" if fill else " The sums hold only what was measured; --fill estimates the rest."
        remarks.append(f"Partly covered: {', '.join(partial)}.{treatment}")
    if filled:
        remarks.append(f"Filled with estimates: {'; '.join(filled)}.")
    if empty:
        remarks.append(f"No data, left blank: {', '.join(empty)}.")
    checks += [Finding("warning", code, remark) for remark in remarks]
    return replace(months, note=" ".join(remarks) or "Coverage 100 % in every month.")


def show_share(share: float) -> str:
    """Never rounds a gap away, nor a little data to none."""
    return "100 %" if share == 1 else f"{min(max(100 * share, 0.1 if share else 0), 99.9):.1f} %"


def _within(series: Series, start: float, end: float) -> Series:
    """The part of the series in one month. A stretch across its edge is shared by time."""
    part = series[int(np.searchsorted(series.ends, start, "right")) : int(np.searchsorted(series.starts, end))]
    starts, ends = np.maximum(part.starts, start), np.minimum(part.ends, end)
    return Series(starts, ends, part.energy * ((ends - starts) / (part.ends - part.starts)))


def _seconds(series: Series) -> float:
    return float(np.sum(series.ends - series.starts))


def _estimate(known: Series, bridged: Series, month: float) -> tuple[float, float]:
    """The energy of a month's gaps, and the seconds for which there is nothing to go by."""
    lengths = known.ends - known.starts
    is_long, missing = lengths > 1.5 * HOUR, month - lengths.sum() - _seconds(bridged)
    if missing < 1:
        return 0.0, 0.0
    # A long stretch says nothing of the hours within it, unless it is zero.
    if is_long.all() or lengths[is_long & (known.energy != 0)].sum() > lengths[~is_long].sum():
        return float(known.energy.sum() / lengths.sum() * missing), 0.0
    # Each hour of the day is filled from the same hour of other days, since a missing night is not a missing noon.
    short, long = known[~is_long], known[is_long]
    hours = ((short.starts + short.ends) / 2 % DAY // HOUR).astype(int)
    seconds, energy = np.bincount(hours, lengths[~is_long], 24), np.bincount(hours, short.energy, 24)
    gaps: Floats = np.maximum(month / 24 - seconds - _seconds_by_hour(long) - _seconds_by_hour(bridged), 0)
    gaps *= missing / gaps.sum()
    measured = seconds + _seconds_by_hour(long[long.energy == 0])
    seen = measured > 0
    return float(np.sum(energy[seen] / measured[seen] * gaps[seen])), float(gaps[~seen].sum())


def _seconds_by_hour(series: Series) -> Floats:
    """How long the series covers each of the 24 hours of the day."""
    edges = np.stack([series.starts, series.ends])[..., None]
    so_far = edges // DAY * HOUR + np.clip(edges % DAY - HOUR * np.arange(24), 0, HOUR)
    return np.asarray((so_far[1] - so_far[0]).sum(axis=0))


def _bridge_remarks(measured: Series, bridged: Series, period: Period) -> list[str]:
    show = period.clock.show
    if len(bridged.starts):  # in a sum, the steps of the other terms cut a gap into pieces
        first, last = runs(bridged.starts[1:] > bridged.ends[:-1])
        bridged = Series(bridged.starts[first], bridged.ends[last], np.add.reduceat(bridged.energy, first))
    remarks = [
        f"The meter counted {energy:,.1f} kWh in the gap from {show(start)} to {show(end)}. This is shared among "
        "the months by time; the share of a month left blank is not reported."
        for start, end, energy in zip(bridged.starts, bridged.ends, bridged.energy, strict=True)
    ]
    long = measured[measured.ends - measured.starts > 1.5 * DAY]
    if period.is_crossed(long.starts, long.ends).any():
        remarks.append("Intervals of several days run across month ends. Their energy is shared by time.")
    return remarks
