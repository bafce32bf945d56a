"""Investment, yearly cost, cash flow, and the inputs that matter most."""

from collections.abc import Iterator

from engine.common.currency import unit_in
from engine.languages import Verbatim
from engine.t53.checks.cost_ratio import OIL_UPKEEP
from t53e4.report.amounts import amount, as_given
from t53e4.report.content import Block, Columns, Heading, Paragraph, Picture, Row, Series, Table
from t53e4.report.plant import Plant
from t53e4.report.sections.energy import against_reference, two_plants
from workbook_builder.views.costs import cost_charts


def costs(plant: Plant) -> Iterator[Block]:
    """A part of a year gets only the investment: its bills would make any plant look dear."""
    say = plant.say
    if plant.method == "quick":
        yield Heading(say("Costs"))
        yield _quick(plant)
    elif plant.value("C_inv.SHC") is not None:
        yield Heading(say("Costs"))
        if plant.is_part_year:
            yield Paragraph(
                say("Yearly costs and payback need the bills of a whole year, so only the investment is given.")
            )
            yield two_plants(plant, _investment(plant))
            return
        yield two_plants(plant, [*_investment(plant), *_yearly(plant)])
        if plant.value("added"):
            note = say(
                "The solar equipment is added to a plant that is already there. That one is valued like the "
                "conventional plant, and counts on both sides."
            )
            yield Paragraph(note, "note")
        if any(check.name == OIL_UPKEEP for check in plant.results.checks):
            note = say(
                "The oil boiler's upkeep is the method's 12 % of its price a year, which weighs heavily on these "
                "costs. The real upkeep may be much lower."
            )
            yield Paragraph(note, "note")
        if chart := cash_flow(plant):
            yield chart


def _investment(plant: Plant) -> list[Row]:
    say, show = plant.say, plant.show
    rows = [Row((say("Investment"), show("C_inv.SHC"), show("C_inv.REF")), "total")]
    if plant.value("added"):
        rows.append(Row((say("Of that, bought new"), show("C_new.SHC"), "")))
    if plant.value("grant"):
        rows.append(Row((say("Grant"), show("grant"), "")))
    return rows


def _yearly(plant: Plant) -> list[Row]:
    say, totals = plant.say, ("C_an.tot.SHC", "C_an.tot.REF")
    unit, like = plant.unit(totals[0]).removesuffix("/a"), [plant.value(key) for key in totals]
    years = plant.value("economics.years")
    rows = [Row((say("An average year, over {years:.0f} years", years=years),), "group")]
    for series in next(chart for chart in cost_charts(plant.model) if chart.unit == "€/a").series:
        pairs = zip(series.points, like, strict=True)
        sums = [amount(plant.language, plant.evaluate(point) or 0.0, unit, total) for point, total in pairs]
        if set(sums) != {amount(plant.language, 0, unit)}:
            rows.append(Row((plant.evaluate(series.name), *sums)))
    rows.append(Row((say("Yearly cost"), *map(plant.show, totals)), "total"))
    return rows + against_reference(plant, {say("Cost of each kWh delivered"): ("LCOE.SHC", "LCOE.REF")})


def cash_flow(plant: Plant) -> Picture | None:
    """The running total of the cash flow, without and with interest."""
    if plant.value("NPV.project") is None or plant.is_part_year:
        return None
    say, count = plant.say, len(plant.results.cash_flow["specific"]["project"])
    chart = Columns(
        plant.unit("NPV.project"),
        [str(year) for year in range(count)],
        [Series(say("Without interest"), plant.steps("cumulative.project", count), "plant")],
        line=Series(say("With interest"), plant.steps("cumulative.discounted.project", count), "sun"),
        category_title=say("Years after the purchase"),
    )
    if plant.value("supplies"):
        caption = say(
            "Sales less costs so far. A step down is a replacement. The last year includes what the equipment is "
            "still worth, and the line ends at the net present value, {value}.",
            value=plant.show("NPV.project"),
        )
    else:
        caption = say(
            "Gains less costs so far, against the conventional plant. Steps are replacements in either plant. The "
            "last year includes what the equipment is still worth, and the line ends at the net present value, "
            "{value}.",
            value=plant.show("NPV.project"),
        )
    return Picture(say("Is the investment earned back?"), chart, caption)


def _quick(plant: Plant) -> Table:
    say = plant.say
    pairs = {
        say("Investment"): ("solar.capital_cost", "baseline.capital_cost"),
        say("Energy and running cost a year"): ("running.solar", "running.baseline"),
        say("The same, with the investment spread over the lifetime"): ("cost.solar", "cost.baseline"),
    }
    return two_plants(plant, against_reference(plant, pairs))


def what_matters(plant: Plant) -> Iterator[Block]:
    """The three inputs that move the money most. This runs a study, which takes about half a second."""
    from t53e4.studies.tornado import inputs_that_matter

    say = plant.say
    titles = {
        "NPV.project": say("Net present value"),
        "CR": say("Cost ratio"),
        "savings.lifetime": say("Net savings over the lifetime"),
    }
    key = next((key for key in titles if plant.value(key) is not None), "")
    bars = inputs_that_matter(plant.project, key) if key and not plant.is_part_year else []
    bars = [bar for bar in bars if None not in (bar["low"], bar["base"], bar["high"])]
    if not bars:
        return
    rows = []
    for bar in bars:
        cells = [str(plant.words(bar["label"]))]
        for end in ("low", "high"):
            cells += [_varied(plant, bar[f"{end}_input"], bar["base_input"], bar["unit"])]
            cells += [amount(plant.language, bar[end], plant.unit(key))]
        rows.append(Row(cells))
    yield Heading(say("What matters most"), 2)
    yield Paragraph(
        say(
            "{figure}: {value} as assessed. These inputs move it most, each changed on its own.",
            figure=Verbatim(titles[key]),
            value=plant.show(key),
        )
    )
    headings = (say("Input"), say("If lower"), say("Result"), say("If higher"), say("Result"))
    yield Table(headings, rows, (5.2, 2, 2, 2, 2), (1, 2, 3, 4))


def _varied(plant: Plant, value: float, base: float, unit: str) -> str:
    if unit == "-" and base == 1:  # a factor on the input, which means nothing as a number
        return ("+" if value > 1 else "") + amount(plant.language, value - 1, "fraction")
    return as_given(plant.language, float(f"{value:.3g}"), unit_in(unit, plant.results.currency()))
