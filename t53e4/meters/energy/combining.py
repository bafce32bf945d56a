"""Sums and differences of energy, moment by moment."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from t53e4.meters.arrays import Floats, Mask
from t53e4.meters.energy.series import NO_SERIES, Series

# Two tariffs share the interval in which they change over. Two phases share nearly all.
_OVERLAP_OF_TURNS = 0.3


class Term(NamedTuple):
    """One part of a sum. `sign` is 1 or -1."""

    name: str
    sign: int
    series: Series
    may_take_turns: bool = False


class Combined(NamedTuple):
    """A sum, with the names of the terms that take turns, and the seconds lost to the gaps of each term."""

    series: Series
    in_turns: list[str]
    lost: dict[str, float]


def combine(terms: Sequence[Term]) -> Combined:
    """The sum, for the times at which each term has a value, or has handed over to one that it takes turns with."""
    if len(terms) == 1 and terms[0].sign == 1:
        return Combined(terms[0].series, [], {})
    edges = np.unique(np.concatenate([edge for term in terms for edge in (term.series.starts, term.series.ends)]))
    if len(edges) < 2:
        return Combined(NO_SERIES, [], {})
    lengths = np.diff(edges)
    energy, bridged, present = np.zeros(len(lengths)), np.zeros(len(lengths), bool), []
    for term in terms:
        has_value, share, is_bridged = _on(edges, term.series)
        energy += term.sign * share
        bridged |= is_bridged
        present.append(has_value)
    complete, anything, in_turns, lost = np.ones(len(lengths), bool), np.any(present, axis=0), [], {}
    for term, own in zip(terms, present, strict=True):
        partners = [
            theirs
            for other, theirs in zip(terms, present, strict=True)
            if term.may_take_turns and other.may_take_turns and other.sign == term.sign
            if lengths[own & theirs].sum() < _OVERLAP_OF_TURNS * min(lengths[own].sum(), lengths[theirs].sum())
        ]
        in_turns += [term.name] if partners else []
        accounted = np.any([own, *partners], axis=0)
        lost[term.name] = float(lengths[anything & ~accounted].sum())
        complete &= accounted
    step = max(term.series.step for term in terms)
    return Combined(Series(edges[:-1], edges[1:], energy, step, bridged)[complete], in_turns, lost)


def _on(edges: Floats, series: Series) -> tuple[Mask, Floats, Mask]:
    """For each stretch between the edges: whether the series covers it, its energy there, and whether it is bridged."""
    nowhere = np.zeros(len(edges) - 1, bool)
    if not len(series.starts):
        return nowhere, np.zeros(len(nowhere)), nowhere
    row = np.maximum(np.searchsorted(series.starts, edges[:-1], "right") - 1, 0)
    covers = (series.starts[row] <= edges[:-1]) & (edges[:-1] < series.ends[row])
    share = np.where(covers, series.energy[row] * np.diff(edges) / (series.ends - series.starts)[row], 0.0)
    return covers, share, nowhere if series.bridged is None else covers & series.bridged[row]
