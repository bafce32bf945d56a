"""The rows of each log that belong to a flow, where one column holds the values of several sensors."""

from itertools import product

import numpy as np
import tomli_w

from engine.core.findings import Finding, InputError
from t53e4.meters.arrays import Mask
from t53e4.meters.files.labels import Labels, matching_texts
from t53e4.meters.settings import Flow, Settings
from t53e4.meters.time.clock import HOUR
from t53e4.meters.time.timeline import Log

_SHARED_TIMES = 0.1  # of all rows
_SHOWN = 8


def sensors_of(
    flow: Flow, name: str, logs: list[Log], settings: Settings, checks: list[Finding]
) -> dict[str, list[Log]]:
    """For each sensor that `where` picks from the column `name`, its rows in each log. Refuses a blend of sensors."""
    picked = {key: _picked_texts(flow, key, logs) for key in flow.where}
    masks = [_rows_with(log, picked) for log in logs] if picked else [None] * len(logs)
    apart = [
        key
        for key, texts in picked.items()
        if len(texts) > 1
        and (flow.cumulative or any(_tells_apart(log, key, name, mask) for log, mask in zip(logs, masks, strict=True)))
    ]
    sensors: dict[str, list[Log]] = {}
    for texts in product(*(picked[key] for key in apart)):
        one = picked | {key: [text] for key, text in zip(apart, texts, strict=True)}
        for log in logs:
            mask = _rows_with(log, one) if one else None
            if mask is None or mask[log.rows].any():
                _refuse_blend(flow, name, log, mask)
                sensors.setdefault(", ".join(texts), []).append(log if mask is None else log.only(mask, settings))
    if not sensors:
        raise InputError("", [Finding("error", flow.code, "No row meets all conditions of where. Remove one.")])
    for each in sensors.values():
        checks += _handover_findings(flow, name, each)
    return sensors


def blending_labels(log: Log, name: str, mask: Mask | None = None) -> Labels | None:
    """The column that shows that the values of `name` come from several sensors, if there is one."""
    found = [labels for labels in log.table.labels if _is_blend(log, labels, name, mask)]
    return max(found, key=lambda labels: (labels.names_a_sensor, not labels.texts[0].isdigit()), default=None)


def _handover_findings(flow: Flow, name: str, logs: list[Log]) -> list[Finding]:
    """One sensor after another may be a replaced meter, or two different things."""
    seen: dict[str, dict[str, None]] = {}
    for log in logs:
        picking = [log.table.labels_named(key) for key in flow.where]
        for labels in log.table.labels:
            if labels.names_a_sensor and not any(labels is each for each in picking):
                used = np.unique(labels.index[log.rows[~np.isnan(log.values(name))]])
                seen.setdefault(labels.column.name, {}).update({labels.texts[index]: None for index in used})
    message = (
        '"{}" changes within the logs: {}. They were read as one meter that was replaced. '
        "If they are different meters, pick one with where."
    )
    changing = ((key, list(filter(None, texts))) for key, texts in seen.items())
    return [
        Finding("warning", flow.code, message.format(key, _some(texts))) for key, texts in changing if len(texts) > 1
    ]


def _picked_texts(flow: Flow, key: str, logs: list[Log]) -> list[str]:
    texts = list(
        dict.fromkeys(text for log in logs if (labels := log.table.labels_named(key)) for text in labels.texts)
    )
    found = {wanted: matching_texts(wanted, texts) for wanted in flow.where[key]}
    if absent := [wanted for wanted, matches in found.items() if not matches]:
        problem = f'No row has "{absent[0]}" in "{key}". That column holds {_some(texts)}. Correct where.'
        raise InputError("", [Finding("error", flow.code, problem)])
    return list(dict.fromkeys(text for matches in found.values() for text in matches))


def _rows_with(log: Log, picked: dict[str, list[str]]) -> Mask:
    masks = [labels.rows_with(texts) for key, texts in picked.items() if (labels := log.table.labels_named(key))]
    return np.asarray(np.all(masks, axis=0))


def _tells_apart(log: Log, key: str, name: str, mask: Mask | None) -> bool:
    labels = log.table.labels_named(key)
    return labels is not None and _is_blend(log, labels, name, mask)


def _is_blend(log: Log, labels: Labels, name: str, mask: Mask | None) -> bool:
    """Sensors run side by side. A status, a tariff or the number of a replaced meter gives way to the next."""
    if len(labels.texts) < 2 or labels.column == log.table.columns[name]:
        return False
    kept = ~np.isnan(log.values(name)) & (True if mask is None else mask[log.rows])
    rows, times = log.rows[kept], log.times[kept]
    index = labels.index[rows]
    switches, kinds = np.diff(index) != 0, len(np.unique(index))
    if np.count_nonzero(switches) < max(kinds, 1):
        return bool(np.any(switches & (np.diff(times) == 0)) and labels.names_a_sensor)
    if labels.names_a_sensor or np.mean(switches & (np.diff(times) == 0)) > _SHARED_TIMES:
        return True
    is_sorted_by_label = np.count_nonzero(np.diff(labels.index[np.sort(rows)])) < kinds
    return bool(is_sorted_by_label or (switches.mean() > 0.5 and log.step < 6 * HOUR and 4 * kinds < len(rows)))


def _refuse_blend(flow: Flow, name: str, log: Log, mask: Mask | None) -> None:
    if labels := blending_labels(log, name, mask):
        texts = [labels.texts[index] for index in np.unique(labels.index if mask is None else labels.index[mask])]
        key = labels.column.name or f"column {labels.column.position + 1}"
        problem = (
            f'"{name}" holds the values of several sensors, which "{key}" tells apart: {_some(texts)}. Pick the rows: '
            f'add ":where={key}={texts[0]}" to the flow, or in the settings {where_setting(key, texts[0])}'
        )
        raise InputError(log.table.file, [Finding("error", flow.code, problem)])


def where_setting(key: str, text: str) -> str:
    """The line of a settings file that picks the rows with this text."""
    return f"where = {{ {tomli_w.dumps({key: text}).strip()} }}"


def _some(texts: list[str]) -> str:
    more = f" and {len(texts) - _SHOWN:,} more" if len(texts) > _SHOWN else ""
    return ", ".join(f'"{text}"' for text in texts[:_SHOWN]) + more
