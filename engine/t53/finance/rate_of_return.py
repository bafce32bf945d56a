"""The internal rate of return, found by a scan and bisection.

A spreadsheet's IRR() returns whichever root its guess leads to, or an error. This takes the only root, or else
the only positive one, says when there is neither, and gives the same result in every evaluator.
"""

from itertools import product

from engine.core.declarations import SETS, Named, Parameter, Quantity, Topic
from engine.core.expressions import Expr, across, any_of, as_expr, as_result, at, known, only_if, ratio, where
from engine.core.model import Block, Model, Symbols
from engine.core.phrases import phrase
from engine.t53.finance.inputs import YEARS

# Even in the inverse hyperbolic sine of the continuous rate: dense around usual rates, from -99 % to over 1000 %.
_SCAN = (
    *(-0.9892, -0.9843, -0.978, -0.97, -0.96, -0.948, -0.9339, -0.9175, -0.8988, -0.878, -0.8552),
    *(-0.8305, -0.804, -0.7761, -0.747, -0.7169, -0.6861, -0.6549, -0.6234, -0.592, -0.5609, -0.5301),
    *(-0.4999, -0.4705, -0.4419, -0.4142, -0.3875, -0.3619, -0.3374, -0.3139, -0.2916, -0.2704, -0.2502),
    *(-0.2311, -0.2129, -0.1958, -0.1795, -0.1642, -0.1496, -0.1358, -0.1228, -0.1103, -0.0985, -0.0871),
    *(-0.0763, -0.0658, -0.0557, -0.0459, -0.0363, -0.0269, -0.0175, -0.0082, 0.0011, 0.0105, 0.0201),
    *(0.0299, 0.0401, 0.0506, 0.0616, 0.0732, 0.0855, 0.0986, 0.1126, 0.1276, 0.1439, 0.1615),
    *(0.1806, 0.2015, 0.2244, 0.2496, 0.2773, 0.308, 0.342, 0.3798, 0.422, 0.4692, 0.5222),
    *(0.5819, 0.6494, 0.7261, 0.8134, 0.9134, 1.0283, 1.1612, 1.3157, 1.4964, 1.7089, 1.9609),
    *(2.2617, 2.624, 3.0641, 3.6042, 4.2739, 5.1141, 6.1815, 7.5564, 9.3539, 11.7426),
)
_FIRST_POSITIVE = next(number for number, rate in enumerate(_SCAN) if rate > 0)
_HALVINGS = 22
_RATE_COLUMN = "Rate"
WHOSE = {"project": "Project", "equity": "Equity"}


def declare_rate_of_return(figures: Block, name: str, flow: Named) -> None:
    """Declares the search for the root of `flow`, and its outcome `IRR.<name>`."""
    model, scope = figures.model, figures.scope
    column = f"{WHOSE[name]}, {scope}"

    def npv(rate: Expr) -> Expr:
        return Expr("npv", rate, flow)

    scan = model.block(Topic.RATE_OF_RETURN, "Scan: how often has the net present value changed sign?", scope=scope)
    rates: list[Expr] = []
    counts: list[Expr] = []
    for number, value in enumerate(_SCAN, start=1):
        line = scan.line(f"scan.{number}", f"Rate {number}", "count")
        if _RATE_COLUMN not in line.cells:
            model.block(scan.section.topic, scan.section.title).in_column(_RATE_COLUMN).put(
                line, Parameter(value, "A point of the scan"), unit="fraction"
            )
        rate = model.named[line.key]
        count = counts[-1] + where((npv(rate) < 0).equals(npv(rates[-1]) < 0), 0, 1) if counts else as_expr(0)
        rates.append(rate)
        counts.append(scan.in_column(column).put(line, Quantity(as_result(count)), f"{line.key}.{name}"))

    search = model.block(Topic.RATE_OF_RETURN, "Bisection: the lower end of the bracket", scope=scope).in_column(column)

    def step(key: str, label: str, body: Expr, unit: str = "-") -> Expr:
        return search.put(search.line(f"search.{key}", label, unit), Quantity(as_result(body)), f"search.{key}.{name}")

    positive = step("positive", "Changes of sign at positive rates", counts[-1] - counts[_FIRST_POSITIVE], "count")
    wanted = step("wanted", "The change of sign to narrow down", where(positive.equals(1), counts[-1], 1), "count")

    def scanned(options: list[Expr]) -> Expr:
        pairs = [each for pair in zip(counts[1:], options, strict=True) for each in pair]
        return where(counts[-1] > 0, Expr("look_up", wanted, *pairs), 0)

    low = step("0", "Last rate before that change of sign", scanned(rates[:-1]))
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
    unique = only_if(
        (counts[-1] < 2) | positive.equals(1), earned, "the cash flow has several internal rates of return"
    )
    found = only_if(counts[-1] > 0, unique, "the cash flow has no internal rate of return")
    figures.figure(f"IRR.{name}", phrase("{whose}: internal rate of return", whose=WHOSE[name]), "fraction", found)


def note_other_rates(model: Model) -> None:
    """Says so where a rate of return is the only positive one among several."""
    chosen = []
    for v, name in product((Symbols(model, scope) for scope in SETS), WHOSE):
        # This spares most plants the scan: a root below 0 needs a running total that ends below its highest point.
        running = v[f"cumulative.{name}"]
        falls_back = (at(running, YEARS.steps - 1) > 0) & (across("max", running) > at(running, YEARS.steps - 1))
        chosen.append(falls_back & (v[f"search.wanted.{name}"] > 1) & known(v[f"IRR.{name}"]))
    message = (
        "A cash flow has more than one internal rate of return, as it turns negative again after a gain. The only "
        "positive rate is shown. Judge by the net present value."
    )
    model.check("several_rates_of_return", "note", any_of(chosen), message)
