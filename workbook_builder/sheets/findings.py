"""The Checks sheet: the verdict, and what was found, worst first, each with a link to its cell."""

from dataclasses import dataclass

from engine.core.declarations import Quantity
from engine.core.expressions import Expr, apply, choose, count_known, first_of, joined, nth, nth_smallest, where
from workbook_builder.formulas import letters
from workbook_builder.layout import Highlight, Layout, Sheet, shown
from workbook_builder.sheets.live_checks import MOST_ROWS, RANKS_A_LEVEL, Ranked, State

FINDINGS_SHOWN = 24
_LEVEL, _WHERE, _MESSAGE, _RANK, _ROW = 0, 1, 2, 4, 5
_VERDICT_ROW, _FIRST = 2, 5
_LEVEL_NAMES = ("Error", "Warning", "Note")
_SENTENCES = {
    State.NOT_USED: "NO RESULT YET: no reading or flow is typed. Begin with the pink cells.",
    State.ERROR: "ERROR: the inputs are incomplete or impossible, so the results are withheld.",
    State.WARNING: "WARNING: some inputs are doubtful. Settle them before you rely on the results.",
}


@dataclass(frozen=True)
class Verdict:
    """What the other sheets may say of the checks. `state` is a State, and `found` counts the findings."""

    state: Quantity
    found: Quantity
    _findings: list[Expr]
    _withheld: Quantity

    @property
    def has_errors(self) -> Expr:
        """Whether the results are withheld."""
        return self._withheld

    def message(self, number: int) -> Expr:
        """The nth finding from 1, the gravest first, with what it is about. It is empty if there are fewer."""
        return self._findings[number - 1]

    def withholding(self, value: Expr, instead: Expr | str = "withheld") -> Expr:
        """`value`, unless a check has found an error."""
        return where(self.has_errors, instead, value)


def show_banner(layout: Layout, sheet: Sheet, row: int, state: Quantity, key: str = "master_check") -> None:
    """The verdict across the sheet, in red, amber or green. Its State stands to the right, for the colours."""
    width = len(sheet.widths)
    sentence = first_of([(state.equals(each), text) for each, text in _SENTENCES.items()], "OK: all checks pass.")
    layout.show(sheet, row, 0, shown(key, "Master check", sentence), "master", width)
    beside = shown(f"{key}.state", "Master check", state) if state in layout.places else state
    layout.show(sheet, row, width + 1, beside, "unseen")
    sheet.heights[row] = 26
    for value, style in ((State.ERROR, "error"), (State.WARNING, "warning"), (State.FINE, "passed")):
        sheet.highlights.append(
            Highlight(row, 0, row, width - 1, f"${letters(width + 1)}{row + 1}={value.value}", style)
        )


def findings_sheet(layout: Layout, ranked: Ranked) -> tuple[Sheet, Verdict]:
    """The sheet, and its verdict."""
    sheet = Sheet("Checks", [10, 38, 106], frozen=(_FIRST, 0), tab="#1F4E79", pages_tall=1, for_client=True)
    sheet.heading(
        "Checks", "An error withholds the results. A warning asks for a second look. A note tells of an assumption."
    )
    found = shown("checks.found", "Number of findings", count_known(ranked.ranks))
    layout.show(sheet, _VERDICT_ROW, _ROW, found, "unseen")
    ranks = [
        shown(
            f"checks.{number}.rank", "Rank of a finding", where(found >= number, nth_smallest(number, ranked.ranks), 0)
        )
        for number in range(1, FINDINGS_SHOWN + 1)
    ]
    worst = _level(ranks[0])
    cases = [(worst.equals(1), State.ERROR), (~ranked.started, State.NOT_USED), (worst.equals(2), State.WARNING)]
    state = shown("checks.state", "Master check", first_of(cases, State.FINE))
    show_banner(layout, sheet, _VERDICT_ROW, state, "checks.verdict")
    sheet.heights[_VERDICT_ROW + 1] = 7
    for column, heading in enumerate(("Level", "Where (click, or Ctrl + click)", "What was found, and what to do")):
        sheet.put(_FIRST - 1, column, heading, "header_left")
    findings = [_finding(layout, sheet, number, rank, ranked) for number, rank in enumerate(ranks, start=1)]
    last = _FIRST + FINDINGS_SHOWN
    more = where(found > FINDINGS_SHOWN, "There are further findings. They move up as you settle these.", "")
    layout.show(sheet, last, _MESSAGE, shown("checks.more", "Further findings", more), "small")
    rank = f"${letters(_RANK)}{_FIRST + 1}"
    for number, style in enumerate(("error", "warning"), start=1):
        formula = f"INT({rank}/{RANKS_A_LEVEL})={number}"
        sheet.highlights.append(Highlight(_FIRST, _LEVEL, last - 1, _LEVEL, formula, style))
    sheet.highlights.append(Highlight(_FIRST, _LEVEL, last - 1, _MESSAGE, f"{rank}>0", "ruled"))
    withheld = shown("checks.withheld", "The results are withheld", state.equals(State.ERROR) | ~ranked.started)
    return sheet, Verdict(state, found, findings, layout.show(sheet, _VERDICT_ROW, _ROW + 1, withheld, "unseen"))


def _level(rank: Expr) -> Expr:
    return apply("floor", rank / RANKS_A_LEVEL)


def _finding(layout: Layout, sheet: Sheet, number: int, rank: Quantity, ranked: Ranked) -> Expr:
    row = _FIRST + number - 1

    def show(column: int, key: str, body: Expr, style: str) -> Quantity:
        return layout.show(sheet, row, column, shown(f"checks.{number}.{key}", "A finding of the checks", body), style)

    layout.show(sheet, row, _RANK, rank, "unseen")
    position = show(_ROW, "row", rank - apply("floor", rank / MOST_ROWS) * MOST_ROWS, "unseen")
    subject, text = nth(position, ranked.subjects), nth(position, ranked.messages)
    link = ranked.redirect(nth(position, ranked.flows), nth(position, ranked.links))
    show(_LEVEL, "level", choose(_level(rank) + 1, ["", *_LEVEL_NAMES]), "finding_level")
    linked = first_of([(rank.equals(0), ""), (subject.equals(""), "")], Expr("link", link, subject))
    about = show(_WHERE, "where", linked, "finding_link")
    message = show(
        _MESSAGE,
        "message",
        where(rank > 0, text, where(ranked.started, "Nothing was found.", "") if number == 1 else ""),
        "finding_text",
    )
    sheet.heights[row] = 41
    return first_of([(rank.equals(0), ""), (about.equals(""), message)], joined(about, ": ", message))
