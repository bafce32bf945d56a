"""What Summary opens on. Each sentence is true of both factor sets, and says so where they disagree."""

from collections.abc import Callable, Sequence

from engine.common.savings import NO_CLASS
from engine.core.declarations import Named
from engine.core.expressions import Expr, Term, all_of, any_of, first_of, known, where
from engine.core.model import Model
from workbook_builder.views.parts import Answer, in_each_set, yearly

SET_NAMES = {"standard": "Standard", "specific": "Specific"}
_SHORT_BILLS = "Do not rely on this: it sets a whole year's investment against the bills of only part of a year."
# By the start of a figure's key.
_MEANINGS = {
    "PER_NRE.ref": "The same ratio for the conventional plant.",
    "PER_ref": "The same ratio for the conventional plant.",
    "PER_": "Useful energy for each kWh of non-renewable primary energy. Higher is better.",
    "SPF_equ": "Useful energy for each kWh of electricity, with fuel counted as electricity.",
    "SPF_el": "Seasonal performance factor: useful energy for each kWh of electricity.",
    "SPF_th": "Seasonal performance factor: useful energy for each kWh of heat or fuel.",
    "PE_NRE.SHC": "Fuel and electricity, with what it takes to extract and deliver them.",
    "LCOE.SHC": "All costs of a year, divided by its useful energy.",
    "C_inv.SHC": "From cost curves of 2015. Where an invoice is typed, the specific figure takes that.",
    "C_an.tot.SHC": "Investment, upkeep and energy, as an average year.",
    "C_AC": "Extra cost for each unit avoided. Below 0, avoiding it saves money.",
    "NPV.project": "All gains and costs beyond the conventional plant's, in today's money. Above 0, it pays.",
    "IRR.project": "The interest rate at which the plant just pays.",
    "payback.project": "The payback time with interest counted.",
    "NPV.equity": "Equity is the owner's own money, after the loan is served.",
    "LLCR": "Today's worth of the cash flow during the loan, over the loan. Above 1, it covers the loan.",
    "DSCR": "The worst year's cash flow, over its interest and repayment.",
}


def meaning_of(key: str) -> str:
    """A figure in plain words, or nothing where its label says enough."""
    return next((words for start, words in _MEANINGS.items() if key.startswith(start)), "")


def is_part_year(model: Model) -> Expr:
    """Whether the data lack a month."""
    return model.named["months_with_data"] < 12


def _by_sets(figures: Sequence[Named], test: Callable[[Expr], Expr], both: Term, one: Term, neither: Term) -> Expr:
    holds = [test(yearly(figure)) for figure in figures]
    return first_of([(all_of(holds), both), (any_of(holds), one)], neither)


def savings(model: Model, key: str = "f_sav.sys") -> Answer:
    """The share of non-renewable primary energy that is saved."""
    figures = in_each_set(model, key)
    sentence = _by_sets(
        figures,
        lambda saved: saved > 0,
        where(
            is_part_year(model),
            "In the months with data, the plant needed this much less non-renewable energy than a conventional one. "
            "A whole year may differ.",
            "The plant needs this much less non-renewable energy than a conventional one for the same service.",
        ),
        "The plant saves non-renewable energy by one set of factors, and none by the other.",
        "Over the period of the data, the plant saves nothing: it needs at least as much non-renewable energy as a "
        "conventional one.",
    )
    has_value = any_of(known(yearly(figure)) for figure in figures)
    return Answer("Primary energy savings", figures, where(has_value, sentence, "The data do not give the savings."))


def label(model: Model) -> Answer:
    """The class of the whole system."""
    figures = [model.labels[scope]["sys"] for scope in model.sets]
    cases = [
        (is_part_year(model), "A label stands for a whole year. These data cover only a part, so it is provisional."),
        (
            any_of(yearly(figure).equals(NO_CLASS) for figure in figures),
            "The classes run from G to A+++. A plant that needs more energy than a conventional one has no class.",
        ),
    ]
    scale = "One class for each 10 % saved. G is the lowest, and A+++ the highest."
    return Answer("Label", figures, first_of(cases, scale))


def cost_ratio(model: Model) -> Answer:
    """The plant's yearly cost over that of the reference."""
    figures = in_each_set(model, "CR")
    sentence = _by_sets(
        figures,
        lambda ratio: ratio < 1,
        "Below 1: with investment, upkeep and energy counted, the plant costs less than a conventional one.",
        "Below 1, the plant costs less than a conventional one. That holds with only one of the two sets of prices.",
        "From 1 upwards: with investment, upkeep and energy counted, the plant is no cheaper than a conventional one.",
    )
    cases = [
        (~all_of(map(known, figures)), "There is no ratio where the conventional plant costs nothing."),
        (is_part_year(model), _SHORT_BILLS),
    ]
    return Answer("Cost ratio", figures, first_of(cases, sentence))


def payback(model: Model) -> Answer:
    """The simple payback time."""
    figures = in_each_set(model, "payback.simple")
    paid_back = first_of(
        [
            (
                all_of(figure.equals(0) for figure in figures),
                "The plant is ahead from the start: there is nothing to earn back.",
            ),
            (
                any_of(value < 0 for value in in_each_set(model, "NPV.project")),
                "The extra investment is earned back after this time, without interest. With interest and later "
                "replacements, one set of prices or both show a loss.",
            ),
        ],
        "The extra investment is earned back after this time, without interest.",
    )
    sentence = _by_sets(
        figures,
        known,
        paid_back,
        "The extra investment is earned back with one set of prices. With the other, not within the years considered.",
        "The plant does not earn its extra cost back within the years considered.",
    )
    return Answer("Payback, in years", figures, where(is_part_year(model), _SHORT_BILLS, sentence), "none")


def plain(model: Model, title: str, key: str, sentence: Term) -> Answer:
    """A figure with a sentence that says what it is."""
    return Answer(title, in_each_set(model, key), sentence)
