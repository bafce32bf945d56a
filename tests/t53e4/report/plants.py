"""Invented plants for each case that a report must word truly, and the means to read a report."""

from dataclasses import fields, is_dataclass
from functools import cache

import t53e4
from t53e4.report.assembly import report_content
from t53e4.report.content import Bars, Columns, Label, Picture, Row, Sankey, Scatter, Table

HOTEL = t53e4.example("hotel_invoice")
_FLOWS = {code: HOTEL.values[code][:12] for code in HOTEL.model.flows if code in HOTEL.values}
PLANTS = {
    "hotel": HOTEL,
    "six meters": t53e4.example("hotel_six_meters"),
    "house": t53e4.example("house_pv_heat_pump"),
    "office": t53e4.example("office_solar_absorption"),
    "wasteful": HOTEL.with_flows({"El.Aux.System": [4.5 * each for each in _FLOWS["El.Aux.System"]]}),
    "summer": HOTEL.with_flows({code: [None] * 5 + [*months[5:9]] + [None] * 3 for code, months in _FLOWS.items()}),
    "year only": HOTEL.with_flows({code: sum(months) for code, months in _FLOWS.items()}),
    "dollars": HOTEL.with_values({"costs.currency": "AUD", "costs.exchange_rate": 1.6, "costs.grant_share": 0.8}),
    "loan": HOTEL.with_values({"finance.debt_share": 0.7}),
    "t48": t53e4.example("t48_plant_02"),
    "t44": t53e4.example("t44_teaching_example"),
    "t38": t53e4.example("t38_chiller"),
    "quick": t53e4.example("quick_split_unit"),
}


@cache
def content_of(*names):
    return report_content([PLANTS[name] for name in names])


def texts(part):
    """Every text that a reader sees, in the charts too."""
    match part:
        case str():
            yield from [part] if part else []
        case Table(headings, rows):
            yield from texts([headings, *rows])
        case Row(cells):
            yield from texts(cells)
        case Label(_, caption):
            yield caption
        case Picture(title, chart, caption):
            yield from texts([title, chart, caption])
        case Columns(axis, _, series, _, line, across):
            yield from texts([axis, across, *(each.name for each in (*series, line) if each)])
        case Bars(bars):
            yield from texts([(bar.name, bar.words) for bar in bars])
        case Scatter(axes, _, _, legend):
            yield from texts([axes, legend])
        case Sankey(parts, _, amounts):
            yield from texts([(each.words, amounts[each.key]) for each in parts])
        case list() | tuple():
            for each in part:
                yield from texts(each)
        case _ if is_dataclass(part):
            yield from texts([getattr(part, each.name) for each in fields(part) if each.name not in ("style", "firm")])
