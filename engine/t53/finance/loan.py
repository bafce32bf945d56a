"""The loan, the owner's cash flow after it (Eq. 8, 9), and how well the project covers it."""

from engine.common.annuities import present_worth
from engine.core.declarations import SPECIFIC, Named, Topic
from engine.core.expressions import Expr, across, at, largest, only_if, quotient, where
from engine.core.model import Block, Model, Symbols
from engine.t53.finance.inputs import Finance

LOAN_TERMS = ("finance.debt_share", "finance.loan_rate", "finance.loan_years")
_NO_LOAN = "there is no loan"


def declare_loan(block: Block, figures: Block, finance: Finance, project: Named) -> Named:
    """Declares the loan, its instalments and their cover, and returns the equity cash flow."""
    v, year, term = Symbols(block.model, block.scope), finance.year, finance.loan_years
    rate = v["used.finance.loan_rate"]
    loan = figures.figure("loan", "Loan", "€", v["used.finance.debt_share"] * largest(-at(project, 0), 0))
    instalment = figures.figure("debt_service", "Interest and repayment", "€/a", loan / present_worth(rate, term))
    repaying = (year >= 1) & (year <= term)
    paid_out = block.energy("DL", "Loan paid out", where(year.equals(0), loan, 0), "T65 8", "€")
    service = block.energy("IDP", "Interest and repayment", where(repaying, instalment, 0), "T65 8", "€")
    block.energy(
        "debt",
        "Debt at the end of the year",
        where(year < term, instalment * present_worth(rate, term - year), 0),
        unit="€",
    )
    available = block.energy(
        "CFADS.yearly", "Cash flow available for debt service", where(repaying, project - v["I.residual"], 0), unit="€"
    )
    figures.figure("CFADS", "Cash flow available for debt service, first year", "€/a", at(available, 1))
    figures.figure("LLCR", "Loan life coverage ratio", "-", quotient(Expr("npv", rate, available), loan, _NO_LOAN))
    cover = block.share("DSCR", "Debt service cover", only_if(repaying & (loan > 0), available / instalment))
    lowest = only_if(loan > 0, across("min", cover), _NO_LOAN)
    figures.figure("DSCR.min", "Lowest debt service cover", "-", lowest)
    return block.energy("ECF", "Equity cash flow", project + paid_out - service, "T65 8, 9", "€")


def check_cover(model: Model) -> None:
    """Warns of a year that does not cover its instalment. A loan with no term typed gets only a note."""
    v, subject = Symbols(model, SPECIFIC), model.inputs["finance.debt_share"]
    numbers = [field for key, field in model.inputs.items() if field.kind == "number" and key.startswith("finance.")]
    has_finance = model.block(Topic.SETUP, "Own values").flag(
        "has.finance", "The cash flow has inputs of its own", Expr("count_cells", *numbers) > 0
    )
    typed = Expr("count_cells", *(model.inputs[key] for key in LOAN_TERMS)) > 0
    short = v["DSCR.min"] < 1
    message = (
        "In at least one year the plant brings in less than the loan's interest and repayment (debt service cover "
        "below 1). Lower the debt share or lengthen the loan on Finance. With no loan, type a debt share of 0 %."
    )
    model.check("debt_not_covered", "warning", typed & short, message, subject)
    message = (
        "With the loan that is assumed, the plant brings in less than the interest and repayment in at least one year "
        "(debt service cover below 1). It matters only if there is a loan: Finance takes the real one."
    )
    # Where the whole term is not covered either, the loan life coverage ratio says so already.
    worth_saying = has_finance | v["has.items"] | (v["LLCR"] >= 1)
    model.check("assumed_debt_not_covered", "note", ~typed & worth_saying & short, message, subject)
