"""The Summary: first the answer, on one screen. Then what it rests on, in a list of only the rows that apply."""

from collections.abc import Sequence

from engine.common.savings import LABEL_CLASSES
from engine.core.declarations import Named, Quantity
from engine.core.expressions import Expr, Term, apply, as_expr, first_of, joined, known, where
from engine.core.phrases import phrase
from workbook_builder.formulas import letters
from workbook_builder.layout import Highlight, Layout, Sheet, shown
from workbook_builder.released.snapshot import summary_key
from workbook_builder.sheets.findings import Verdict, show_banner
from workbook_builder.sheets.shortlists import Shortlists
from workbook_builder.sheets.summary_rows import HEADING, Row, figure_row, rows_of
from workbook_builder.styles import LIST_FORMATS
from workbook_builder.views.answers import SET_NAMES
from workbook_builder.views.parts import Answer, View, in_each_set, yearly

_LABEL, _KEY, _FIRST = 0, 1, 2
_MESSAGES = 2
_MOST_ROWS, _ROW_HEIGHT = 96, 20
_SETS_EXPLAINED = (
    "Standard: the method's own prices and factors, the same for every plant, so that plants can be compared. "
    "Specific: those of your location, and any that you have typed. Both compare the plant with a conventional one "
    "(the reference) that gives the same heat and cold."
)
_SPREAD = ("f_sav.sys.low", "f_sav.sys.high")
_LEAST_SPREAD = 0.01  # a smaller one could print as the same number twice


def summary_sheet(layout: Layout, view: View, verdict: Verdict, shortlists: Shortlists) -> Sheet:
    """The sheet, for two pages of A4."""
    return _Summary(layout, view, verdict, shortlists).sheet


class _Summary:
    def __init__(self, layout: Layout, view: View, verdict: Verdict, shortlists: Shortlists) -> None:
        self.layout, self.model, self.verdict = layout, layout.model, verdict
        self.unit_column = _FIRST + len(self.model.sets)
        widths: list[float] = [42, 10, *[14] * len(self.model.sets), 11, 50]
        sheet = self.sheet = Sheet("Summary", widths, landscape=False, tab="#1F4E79", for_client=True, pages_tall=2)
        sheet.heading("Summary", self.model.title)
        sheet.heights |= {0: 22, 1: 14}
        sheet.expert_columns.add(_KEY)
        self._across("name", "Plant name", joined("", self.model.inputs["name"]), "name", 20)
        show_banner(layout, sheet, 3, verdict.state)
        self._answers(view.answers)
        self._estimates()
        self._findings()
        answered = {answer.figures[0].key for answer in view.answers}
        self._key_figures([key for key in self.model.headline if key not in answered])
        self._list(rows_of(layout, view, shortlists, answered | set(self.model.headline)), shortlists)

    def _next_row(self, height: float) -> int:
        self.sheet.heights[self.sheet.last_row + 1] = height
        return self.sheet.last_row + 1

    def _show(self, row: int, column: int, key: str, body: Term, style: str, span: int = 1) -> Quantity:
        return self.layout.show(self.sheet, row, column, shown(f"summary.{key}", "Summary", body), style, span)

    def _across(self, key: str, label: str, text: Term, style: str, height: float) -> None:
        cell = shown(f"summary.{key}", label, text)
        self.layout.show(self.sheet, self._next_row(height), 0, cell, style, len(self.sheet.widths))

    def _header(self, title: str) -> None:
        row = self._next_row(17)
        sets = [SET_NAMES[scope] for scope in self.model.sets] if len(self.model.sets) > 1 else [""]
        for column, heading in enumerate((title, "", *sets, "", "")):
            self.sheet.put(row, column, heading, "header_right" if column else "header")

    def _values(self, row: int, figures: Sequence[Named], style: str, if_missing: str = "") -> None:
        """The key, then the figure of each set under the key by which `run` finds it."""
        self.sheet.put(row, _KEY, figures[0].key, "faint_key")
        for column, (scope, figure) in enumerate(zip(self.model.sets, figures, strict=True), start=_FIRST):
            value = yearly(figure).otherwise(if_missing) if if_missing else yearly(figure)
            cell = shown(summary_key(figure.key, scope), figure.label, self.verdict.withholding(value), figure.unit)
            cell.equation = figure.equation
            self.layout.show(self.sheet, row, column, cell, style)

    def _answers(self, answers: Sequence[Answer]) -> None:
        self._header("The result")
        top = self.sheet.last_row + 1
        for answer in answers:
            row, first = self._next_row(37), answer.figures[0]
            self.sheet.put(row, _LABEL, answer.title, "answer_title")
            self._values(row, answer.figures, "answer_ratio" if first.unit == "-" else "answer", answer.if_missing)
            sentence = self.verdict.withholding(as_expr(answer.sentence), "")
            self._show(row, self.unit_column, f"sentence.{first.key}", sentence, "answer_text", 2)
        self._colour_values(top, [(f'C{top + 1}="{name}"', f"class_{name}") for name in LABEL_CLASSES])
        if len(self.model.sets) > 1:
            self.sheet.put(self._next_row(36), 0, _SETS_EXPLAINED, "summary_help", len(self.sheet.widths))

    def _colour_values(self, top: int, rules: Sequence[tuple[str, str]]) -> None:
        self.sheet.highlights += [
            Highlight(top, _FIRST, self.sheet.last_row, self.unit_column - 1, *rule) for rule in rules
        ]

    def _estimates(self) -> None:
        """One sentence: the share that is estimated, and how far the savings could move."""
        share = self.model.named.get("estimated.share_of_useful")
        if share is None:
            return
        row, places = self._next_row(27), {"share": share}
        text = as_expr("Estimates make up {share} % of the useful energy.")
        if _SPREAD[0] in self.model.figures[self.model.sets[0]]:
            low, high = (in_each_set(self.model, key)[0] for key in _SPREAD)
            places |= {"low": low, "high": high}
            with_spread = (
                "Estimates make up {share} % of the useful energy. With the assumed efficiencies a fifth lower or "
                "higher, the standard savings would be about {low} % or {high} %."
            )
            text = where(apply("abs", high - low) >= _LEAST_SPREAD, with_spread, text)
        for column, (place, fraction) in enumerate(places.items(), start=len(self.sheet.widths) + 1):
            # Whole numbers read the same in every regional setting.
            rounded = Expr("floor", fraction.otherwise(0) * 100 + 0.5)
            whole = self._show(row, column, f"per_cent.{place}", rounded, "unseen")
            text = Expr("fill", text, as_expr(f"{{{place}}}"), Expr("digits", whole))
        text = first_of(
            [(self.verdict.has_errors, ""), (known(share), text)], "None of the useful energy is estimated."
        )
        self._show(row, 0, "estimates", text, "summary_note", len(self.sheet.widths))

    def _findings(self) -> None:
        found, row = self.verdict.found, self._next_row(16)
        cases = [(found.equals(0), "The checks found nothing."), (found <= _MESSAGES, "What the checks found")]
        title = Expr(
            "fill",
            as_expr("The first of {count} findings. The sheet Checks lists them all."),
            as_expr("{count}"),
            Expr("digits", found),
        )
        self._show(row, 0, "findings", first_of(cases, title), "band", len(self.sheet.widths) - 1)
        self.sheet.put(
            row,
            len(self.sheet.widths) - 1,
            "Checks",
            "band_link",
            link="Checks",
        )
        for number in range(1, _MESSAGES + 1):
            self._across(f"finding.{number}", "A finding of the checks", self.verdict.message(number), "finding", 37)

    def _key_figures(self, keys: Sequence[str]) -> None:
        self._header("Further key figures")
        for key in keys:
            row, content = self._next_row(_ROW_HEIGHT), figure_row(self.layout, key)
            self._show(row, _LABEL, f"label.{key}", content.label, "words")
            self._values(row, in_each_set(self.model, key), "calculated")
            self._show(row, self.unit_column, f"unit.{key}", content.unit, "unit")
            note = self.verdict.withholding(as_expr(content.note), "")
            self._show(row, self.unit_column + 1, f"note.{key}", note, "remark")

    def _list(self, rows: Sequence[Row], shortlists: Shortlists) -> None:
        """A hidden column says of each row whether it is a heading, or which number format it takes."""
        sheet, top, hidden = self.sheet, self.sheet.last_row + 1, len(self.sheet.widths) + 1
        table = [(row.applies & ~self.verdict.has_errors, row.cells) for row in rows]
        styles = ["list_label", "list_key", *["list_value"] * len(self.model.sets), "list_unit", "list_note"]
        *shown_rows, beyond = shortlists.add("summary", table, min(len(rows), _MOST_ROWS + 1))
        for number, (*cells, look) in enumerate(shown_rows, start=1):
            row = self._next_row(_ROW_HEIGHT)
            for column, (cell, style) in enumerate(zip(cells, styles, strict=True)):
                self._show(row, column, f"row.{number}.{column}", cell, style)
            self._show(row, hidden, f"row.{number}.look", look, "unseen")
        look_at, last = f"${letters(hidden)}{top + 1}", sheet.last_row
        heading, filled = (f"{look_at}={HEADING}", "list_heading"), (f"ISNUMBER({look_at})", "ruled")
        formats = [(f"{look_at}={number}", f"format_{number}") for number in range(1, len(LIST_FORMATS) + 1)]
        classes = [(f'C{top + 1}="{name}"', f"class_{name}") for name in LABEL_CLASSES]
        self._colour_values(top, [heading, *formats, *classes, filled])
        for left, right in ((_LABEL, _KEY), (self.unit_column, self.unit_column + 1)):
            sheet.highlights += [Highlight(top, left, last, right, *rule) for rule in (heading, filled)]
        more = where(beyond[0].equals(""), "", "Further figures stand on the Results sheets.")
        self._across("more", "Further figures", more, "small", 13)
        method = phrase("Method: {report}. n/a: not applicable.", report=self.model.report)
        sheet.put(self._next_row(13), 0, method, "small", len(sheet.widths))
