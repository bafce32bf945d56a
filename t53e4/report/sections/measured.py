"""What was measured, what was given and what was estimated, each once."""

from collections.abc import Iterator

from engine.common.coverage import FILL_RULE, gaps_of
from engine.languages import Verbatim
from engine.t53.estimates.ledger import split_flags
from t53e4.report.amounts import amount
from t53e4.report.content import Block, Heading, Paragraph, Row, Table
from t53e4.report.plant import Plant
from t53e4.report.sections.given_values import input_label


def measured_and_estimated(plant: Plant) -> Iterator[Block]:
    """A known total stands as it is known. Its parts are no further energy, so a note speaks for them."""
    say, parts = plant.say, _parts_of_totals(plant)
    if rows := [*_metered(plant), *_given(plant), *_estimated(plant, parts)]:
        yield Heading(say("Measured and estimated"), 2)
        yield Table((say("Quantity"), say("In the period")), rows, (9.6, 2.4), (1,))
    if parts:
        note = say(
            "Where only a total is known, such as that of all pumps, its split inside the plant is estimated. The "
            "total stays as it is."
        )
        yield Paragraph(note, "note")


def _parts_of_totals(plant: Plant) -> set[str]:
    """The flows that are estimated only as a route or a share of a known total."""
    return {code for code, flag in split_flags(plant.model).items() if plant.evaluate(flag)}


def _group(title: str, rows: list[Row]) -> list[Row]:
    return [Row((title,), "group"), *rows] if rows else []


def _flow_row(plant: Plant, code: str, energy: float, remark: str = "") -> Row:
    flow = plant.model.flows[code]
    label, remark = plant.words(flow.label), "; ".join(filter(None, (remark, plant.project.notes.get(code))))
    if plant.method == "t38" and code.startswith("E") and code[1:].isdecimal():  # their labels name only the consumer
        label = Verbatim(plant.say("Electricity: {consumer}", consumer=label))
    return Row((f"{label} ({remark})" if remark else label, amount(plant.language, energy, flow.unit)))


def _metered(plant: Plant) -> list[Row]:
    values, names = plant.project.values, dict[str, list[str]]()
    for key in plant.model.inputs:
        meter = key.removesuffix(".flow")
        if key.startswith("meter.") and key.endswith(".flow") and key in values and f"{meter}.values" in values:
            names.setdefault(str(values[key]), []).append(str(values.get(f"{meter}.name", "")))
    rows = [
        _flow_row(plant, code, plant.value(f"measured.{code}") or 0, ", ".join(filter(None, meters)))
        for code, meters in names.items()
        if code in plant.model.flows
    ]
    return _group(plant.say("Measured: from meters and bills"), rows)


def _given(plant: Plant) -> list[Row]:
    rows = []
    for code in plant.model.flows:
        series = plant.project.values.get(code)
        if isinstance(series, tuple) and any(series):
            rows.append(_flow_row(plant, code, sum(filter(None, series[:12])) or series[12] or 0))
    # A typed flow may as well come from a simulation, so the report does not call it measured.
    return _group(plant.say("Given as data, and taken as it is"), rows)


def _estimated(plant: Plant, left_out: set[str]) -> list[Row]:
    say, estimates = plant.say, plant.model.estimates
    by_rule: dict[str, list[Row]] = {}
    for code, each in estimates.flows.items():
        if code not in left_out and (energy := plant.evaluate(each.amount)):
            by_rule.setdefault(plant.evaluate(each.rule), []).append(_flow_row(plant, code, energy))
    for gaps in gaps_of(plant.project.values):
        if gaps.flow and gaps.filled_kwh:
            by_rule.setdefault(say(FILL_RULE), []).append(_flow_row(plant, gaps.flow, gaps.filled_kwh))
    for key, each in estimates.sizes.items():
        if size := plant.evaluate(each.amount):
            row = Row((input_label(plant, key), amount(plant.language, size, plant.model.inputs[key].unit)))
            by_rule.setdefault(plant.evaluate(each.rule), []).append(row)
    rows = []
    for rule, found in by_rule.items():
        if len(found) == 1:
            label = say("{quantity}. {rule}", quantity=Verbatim(found[0].cells[0]), rule=Verbatim(rule))
            rows.append(Row((label, found[0].cells[1])))
    rows = _group(say("Estimated, each by the rule that follows it"), rows)
    for rule, found in by_rule.items():
        rows += _group(say("Estimated. {rule}", rule=Verbatim(rule)), found if len(found) > 1 else [])
    return rows
