"""The internal rate of return, found by a scan and bisection.

A spreadsheet's IRR() returns whichever root its guess leads to, or an error. This says when there is none or more
than one, and gives the same result in every evaluator.
"""

import math

from engine.core.declarations import Named, Parameter, Quantity, Topic
from engine.core.expressions import Expr, as_expr, as_result, only_if, ratio, where
from engine.core.model import Block

# Even in the inverse hyperbolic sine of the continuous rate: dense around usual rates, from -99 % to over 1000 %.
_SCAN = tuple(round(math.expm1(0.11 * math.sinh(step * 0.085 + 0.01)), 4) for step in range(-52, 46))
_HALVINGS = 22


def declare_rate_of_return(figures: Block, name: str, flow: Named) -> None:
    model, scope = figures.model, figures.scope
    column = f"{name.capitalize()}, {scope}"

    def npv(rate: Expr) -> Expr:
        return Expr("npv", rate, flow)

    scan = model.block(Topic.RATE_OF_RETURN, "Scan: how often has the net present value changed sign?", scope=scope)
    rates: list[Expr] = []
    counts: list[Expr] = []
    for number, value in enumerate(_SCAN, start=1):
        line = scan.line(f"scan.{number}", f"Rate {number}", "count")
        if "Rate" not in line.cells:
            model.block(scan.section.topic, scan.section.title).in_column("Rate").put(
                line, Parameter(value, "A point of the scan"), unit="fraction"
            )
        rate = model.named[line.key]
        count = counts[-1] + where((npv(rate) < 0).equals(npv(rates[-1]) < 0), 0, 1) if counts else as_expr(0)
        rates.append(rate)
        counts.append(scan.in_column(column).put(line, Quantity(as_result(count)), f"{line.key}.{name}"))

    search = model.block(Topic.RATE_OF_RETURN, "Bisection: the lower end of the bracket", scope=scope).in_column(column)

    def step(key: str, label: str, body: Expr, unit: str = "-") -> Expr:
        return search.put(search.line(f"search.{key}", label, unit), Quantity(as_result(body)), f"search.{key}.{name}")

    def scanned(options: list[Expr]) -> Expr:
        pairs = [each for pair in zip(counts[1:], options, strict=True) for each in pair]
        return where(counts[-1] > 0, Expr("look_up", as_expr(1), *pairs), 0)

    low = step("0", "Last rate before the first change of sign", scanned(rates[:-1]))
    width = step("width", "Width of that bracket", scanned(rates[1:]) - low)
    negative = step("sign", "The net present value is negative there", npv(low) < 0, "1 = yes")
    for number in range(1, _HALVINGS + 1):
        middle = low + width / 2**number
        low = step(str(number), f"After halving {number}", where((npv(middle) < 0).equals(negative), middle, low))
    last = width / 2**_HALVINGS
    root = step(
        "root",
        "Root, by a straight line across the last bracket",
        low + last * ratio(npv(low), npv(low) - npv(low + last)),
    )
    earned = only_if(~negative, root, "money comes in first and goes out later, so the rate is no return")
    unique = only_if(counts[-1] < 2, earned, "the cash flow has several internal rates of return")
    found = only_if(counts[-1] > 0, unique, "the cash flow has no internal rate of return")
    figures.figure(f"IRR.{name}", f"{name.capitalize()}: internal rate of return", "fraction", found)
