"""Why the money figures seem to contradict each other, where they do."""

from engine.languages import Verbatim
from engine.t53.finance.loan import LOAN_TERMS
from t53e4.report.plant import Plant

# The loan is not in the project's cash flow, and the other two are causes of their own.
_NO_FURTHER_TERMS = {*LOAN_TERMS, "finance.years", "finance.business_model"}


def reconciling(plant: Plant) -> list[str]:
    """A sentence for each pair of figures that disagree."""
    worth, ratio = plant.value("NPV.project"), plant.value("CR")
    if worth is None or plant.is_part_year:
        return []
    sentences = []
    # A payback counts all that the net present value does, except the residual value.
    if worth > 0 and plant.value("payback.project") is None:
        sentences.append(
            plant.say(
                "The net present value is above 0 only by the residual value, which is what the equipment is still "
                "worth after {years:.0f} years; that is no cash, so the discounted payback (with interest) never "
                "comes.",
                years=plant.value("used.finance.years"),
            )
        )
    if ratio is not None and (ratio - 1) * worth > 0:
        sentences.append(
            plant.say(
                "The cost ratio and the net present value point opposite ways because they count differently: "
                "{causes}.",
                causes=Verbatim(", ".join(_causes(plant, is_dearer=ratio > 1))),
            )
        )
    return sentences


def _causes(plant: Plant, is_dearer: bool) -> list[str]:
    say, causes = plant.say, []
    if plant.value("supplies"):
        return [say("the net present value rests on the sales of heat and cold, not on the conventional plant")]
    years, flow_years = plant.value("economics.years") or 0, plant.value("used.finance.years")
    has_interest = (plant.value("annuity.invest") or 0) * years > 1 + 1e-9
    invests_more = (plant.value("C_an.invest.SHC") or 0) > (plant.value("C_an.invest.REF") or 0)
    # Interest burdens the side that invests more, so it explains only a cost ratio against that side.
    if has_interest and invests_more == is_dearer:
        causes.append(say("only the cost ratio includes interest on a loan"))
    if any(key.startswith("finance.") and key not in _NO_FURTHER_TERMS for key in plant.project.values):
        causes.append(say("only the net present value uses the terms given for the cash flow"))
    if years != flow_years:
        causes.append(
            say(
                "the cost ratio covers {years:.0f} years and the net present value {other:.0f}",
                years=years,
                other=flow_years,
            )
        )
    return causes or [say("each has its own rule for replacements and the residual value")]
