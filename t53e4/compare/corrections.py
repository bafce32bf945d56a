"""Where today's engine gives other figures than the release that wrote a workbook, and why."""

import csv
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from engine.common.currency import unit_of
from engine.core.declarations import Named, Parameter
from engine.core.evaluation import Evaluation
from engine.core.model import Model, precedents_of
from engine.languages import ENGLISH
from engine.version import __version__
from t53e4.compare.outcome import RELATIVE_TOLERANCE, Correction, deviation
from workbook_builder.released import release_of, releases
from workbook_builder.released.snapshot import Snapshot
from workbook_builder.stored_values import values_of

_REASONS = Path(__file__).with_name("corrections.csv")


def corrections_since(snapshot: Snapshot, then: Evaluation, model: Model, today: Evaluation) -> list[Correction]:
    """Each figure and label of the year that has changed, the headline figures first."""
    release = release_of(snapshot.id)
    if release is None or release == __version__:
        return []
    if snapshot.language != ENGLISH:  # or a label in other words would count as changed
        then = Evaluation(then.inputs)
    in_order = list(releases())
    changes = _Changes(model, then, today, in_order[in_order.index(release) + 1 :])
    corrections = []
    for scope in snapshot.sets:
        for old in (*snapshot.figures[scope].values(), *snapshot.labels[scope].values()):
            new = model.named[old.full_key]
            was, now = values_of(old, then)[-1], values_of(new, today)[-1]
            if deviation(was, now) > RELATIVE_TOLERANCE:
                corrections.append(
                    Correction(old.key, scope, new.label, unit_of(new, today.inputs), was, now, changes.reasons(old))
                )
    return sorted(corrections, key=lambda each: each.key not in (*model.headline, "label.sys"))


class _Changes:
    """Follows a changed figure back to the quantities that changed although all that they draw on did not."""

    def __init__(self, model: Model, then: Evaluation, today: Evaluation, later_releases: list[str]) -> None:
        self._model, self._then, self._today = model, then, today
        self._rows = [row for row in _listed() if row["method"] == model.name and row["release"] in later_releases]
        self._found: dict[Named, dict[str, None]] = {}

    def reasons(self, old: Named) -> tuple[str, ...]:
        return tuple(self._reasons(old))

    def _reasons(self, old: Named) -> dict[str, None]:
        if old not in self._found:
            self._found[old] = {}  # a series may draw on its own earlier steps
            new = self._model.named.get(old.full_key)
            if new is None or self._differs(old, new, self._then):
                inherited = {reason: None for each in precedents_of(old) for reason in self._reasons(each)}
                is_root = new is not None and not self._follows_from_precedents(old, new)
                listed = dict.fromkeys(self._listed_for(old) if is_root or not inherited else ())
                self._found[old] = inherited | listed or ({} if new is None else {_unlisted(new): None})
        return self._found[old]

    def _differs(self, old: Named, new: Named, then: Evaluation) -> bool:
        pairs = zip(values_of(old, then), values_of(new, self._today), strict=False)
        return any(deviation(was, now) > RELATIVE_TOLERANCE for was, now in pairs)

    def _follows_from_precedents(self, old: Named, new: Named) -> bool:
        """Whether the old formula gives today's value, once all that it draws on has today's values."""
        named = self._model.named
        updated = {each: self._today(named[each.full_key]) for each in precedents_of(old) if each.full_key in named}
        return not self._differs(old, new, Evaluation(self._then.inputs, updated))

    def _listed_for(self, old: Named) -> Iterator[str]:
        for row in self._rows:
            if any(fnmatchcase(old.key, pattern) for pattern in row["keys"].split()):
                yield row["reason"]


@cache
def _listed() -> list[dict[str, str]]:
    with _REASONS.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _unlisted(new: Named) -> str:
    what = "published value" if isinstance(new, Parameter) else "equation"
    return f'The {what} of "{new.label}" ({new.key}) has changed.'
