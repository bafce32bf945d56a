"""The key figures of one system boundary, from its useful and its primary energy."""

from collections.abc import Mapping, Sequence

from engine.core.expressions import ONE, Expr, apply, choose, first_of, known, only_if, quotient, smallest
from engine.core.model import Block
from engine.core.phrases import phrase

LABEL_CLASSES = ("G", "F", "E", "D", "C", "B", "A", "A+", "A++", "A+++")
NO_CLASS = "no class"
NO_DEMAND = "there is no such demand"
TOTALS_ONLY = "a total is given without the parts that this split needs"
NO_INPUT = "it takes no non-renewable energy"
_NEGLIGIBLE_KWH = 1e-9


def declare_savings(
    block: Block,
    name: str,
    equations: Mapping[str, str],
    *,
    useful: Expr,
    primary: Expr,
    electric_equivalent: Expr,
    reference_primary: Expr,
    no_demand: str,
    unless: Sequence[tuple[Expr, str]] = (),
) -> Expr:
    """Declares PER, f_sav and SPF_equ, and returns f_sav.

    `equations` holds their three keys in that order, each with its equation number.
    Each condition of `unless` makes all three not applicable, for the reason beside it.
    """
    ratio_key, savings_key, spf_key = equations

    def applicable(value: Expr) -> Expr:
        value = only_if(useful > 0, value, no_demand)
        for condition, reason in reversed(unless):
            value = only_if(~condition, value, reason)
        return value

    def per(energy: Expr) -> Expr:
        return applicable(only_if(apply("abs", energy) > _NEGLIGIBLE_KWH, useful / energy, NO_INPUT))

    block.figure(ratio_key, phrase("{name}: primary energy ratio", name=name), "-", per(primary), equations[ratio_key])
    # The same as 1 - PER_ref / PER for equal loads, and 1 where no primary energy is used.
    saved = applicable(1 - quotient(primary, reference_primary, "the reference has no such demand"))
    f_sav = block.figure(
        savings_key, phrase("{name}: primary energy savings", name=name), "fraction", saved, equations[savings_key]
    )
    block.figure(
        spf_key, phrase("{name}: equivalent SPF", name=name), "-", per(electric_equivalent), equations[spf_key]
    )
    return f_sav


def declare_label(block: Block, key: str, name: str, saving: Expr) -> None:
    """The class from G to A+++: one step for each 10 points of savings, and none below 0."""
    step = apply("floor", Expr("value", saving) * len(LABEL_CLASSES))
    graded = choose(smallest(step + ONE, len(LABEL_CLASSES)), LABEL_CLASSES)
    label = first_of([(~known(saving), "n/a"), (step < 0, NO_CLASS)], graded)
    block.model.labels[block.scope][key] = block.add(f"label.{key}", phrase("{name}: label", name=name), "", label)
