"""Headings and labels which show that a column's plain sum is not the energy."""

import re
from collections.abc import Iterator

import numpy as np

from engine.core.findings import Finding
from t53e4.meters.energy.picking import where_setting
from t53e4.meters.energy.sampling import at_own_step
from t53e4.meters.files.columns import fold, usable_name
from t53e4.meters.files.headings import factor_in_heading, slots_of_a_day
from t53e4.meters.settings import Flow, Settings
from t53e4.meters.time.clock import DAY, HOUR
from t53e4.meters.time.timeline import Log

_NOT_ACTIVE = re.compile(
    r"(?<![a-z])(?:[km]?var?h|(?<!\d\d)(?<!\d\d )[km]var?)(?![a-z])|[\[(]var?[\])]"
)  # not "630 kVA"
_WINDOW = re.compile(
    r"(?<![a-z])(?:last|past|rolling|letzten?)[ _-]*(\d+)[ _-]*"
    r"(?:(m)in[a-z]*|(h|hrs?|hours?|std|stunden?)|(d|days?|tagen?|tag))(?![a-z])"
)
_FAULT = re.compile(r"(?<![a-z])(?:bad|fault|invalid|stale|down|offline|ungültig|gestört)(?![a-z])")
_IS_QUALITY = re.compile(r"status|qualit|flag|reliab")
_INWARD = re.compile(r"import|offtake|afname|bezug|consumption|delivered|^charg")
_OUTWARD = re.compile(r"export|inject|einspeis|feed.?in|received|^discharg")


def hint_findings(flow: Flow, name: str, logs: list[Log], settings: Settings) -> list[Finding]:
    """A warning for each such sign in these logs, with the setting that answers it."""
    messages = (
        text for log in logs for text in (*_of_headings(flow, name, log, settings), *_of_labels(flow, name, log))
    )
    return [Finding("warning", flow.code, message) for message in dict.fromkeys(messages)]


def _of_headings(flow: Flow, name: str, log: Log, settings: Settings) -> Iterator[str]:
    column = log.table.columns[name]
    heading = fold(" ".join(column.labels))
    if (factor := factor_in_heading(column.labels, flow.unit.kind)) != 1 and flow.scale == column.divisor == 1:
        yield (
            f'The heading of "{name}" has the factor {factor:g}. It was not applied. '
            f'If the logged numbers still need it, add ":scale={factor:g}".'
        )
    if (found := _NOT_ACTIVE.search(heading)) and not column.unit.endswith(("W", "Wh")) and flow.scale == 1:
        yield (
            f'"{name}" is in {found[0].strip("[]()")}, which is apparent or reactive, but was read in '
            f"{flow.unit.name}. Name the column of active energy or power."
        )
    is_plain_amount = flow.unit.kind == "energy" and not (flow.cumulative or flow.per) and flow.scale == 1
    if is_plain_amount and (window := _WINDOW.search(heading)):
        length = int(window[1]) * (60 if window[2] else HOUR if window[3] else DAY)
        step = at_own_step(log, name, True, settings).step
        if length > 1.4 * step:
            yield (
                f'By its heading, "{name}" is a sum over {length / step:.3g} rows, so its energy was counted that '
                f'often. If so, add ":scale={step / length:.6g}". If not, add ":per=row".'
            )
    slots = slots_of_a_day([each.name for each in log.table.structure.columns])
    used = {log.table.columns[each].name for each in flow.column if each in log.table.columns}
    if column.name in slots and log.step >= DAY:
        if not used.issuperset(slots):
            yield (
                f"Each row is a day in {len(slots)} columns, and this flow has {len(used)} of them. For the whole day, "
                "list them all under column. Run the command without --flow for a draft that does."
            )
        elif flow.unit.kind == "power" and flow.scale == 1:
            yield f'The day\'s {len(slots)} powers were added. For their mean, add ":scale={1 / len(slots):.6g}".'


def _of_labels(flow: Flow, name: str, log: Log) -> Iterator[str]:
    picking = [log.table.labels_named(key) for key in flow.where]
    for labels in log.table.labels:
        if any(labels is each for each in picking):
            continue
        counts = np.bincount(labels.index[log.rows[~np.isnan(log.values(name))]], minlength=len(labels.texts))
        rows = {labels.texts[index]: int(counts[index]) for index in np.argsort(-counts) if counts[index]}
        key = usable_name(labels.column, log.table.structure.columns)
        faults = [text for text in rows if _FAULT.search(fold(text))]
        if faults and _IS_QUALITY.search(fold(key)):
            good = next((text for text in rows if text not in faults), None)
            cure = "Check the sensor." if good is None else f"To make them gaps, set {where_setting(key, good)}"
            yield f'Rows of "{name}" that "{key}" marks as "{faults[0]}" were counted. {cure}'
        inward, outward = ([text for text in rows if way.search(fold(text))] for way in (_INWARD, _OUTWARD))
        if inward and outward and inward != outward:
            yield (
                f'"{key}" has both "{inward[0]}" and "{outward[0]}", and their rows were added. '
                f"For one direction, set {where_setting(key, inward[0])}"
            )
