"""The first sheet: how to reach a result, which meters and bills to fetch, and what the colours mean."""

from collections.abc import Sequence

from workbook_builder.layout import Layout, Sheet, shown
from workbook_builder.sheets.shortlists import Shortlists

_STEPS = {
    "INPUTS": "Describe the plant. The sizes are on the machines' nameplates or in the plant's papers.",
    "Meters": "Type the readings or the billed amounts of one year, as they are. The form does all sums and units.",
    "Data": "Type the kWh of each flow for twelve months, or for the year. Leave blank what you do not have.",
    "Checks": "See what is missing or doubtful, worst first. Click to go to the cell (in LibreOffice, hold Ctrl).",
    "Summary": "Read the result. It appears as soon as no check finds an error. Then send this file back as it is.",
}
_FURTHER = {
    "Data": "For energy flows that are known in kWh, in place of meters or beside them.",
    "EFChart": "A picture of the plant, with the energy of its year.",
    "Labelling": "The label of each service.",
    "Charts": "The figures by month, and against a conventional plant.",
    "Costs": "The invoice, the grant and the currency.",
    "Conversion": "Primary energy and CO₂ factors. Your own go in the yellow cells.",
    "Eco_Base": "Prices and cost curves. Your own go in the yellow cells.",
    "Finance": "The loan, price rises and a building measure, for the cash flow.",
}
_LEGEND = (
    ("fill_in", "", "Pink: fill this in. It turns white when you have."),
    ("optional", "", "White box: filled in, or optional."),
    ("unused", "", "Grey: it does not apply to this plant."),
)
_EXPERT_LEGEND = (
    ("own", "123", "Yellow, dashed border: your own value, if you have one."),
    ("standard", "123", "Green, italic: a published standard value. Locked."),
    ("specific", "123", "Orange, underlined: the value for a location. Locked."),
)
_MOST_TO_FETCH = 12
_ABOUT = "Every result is a formula, and there is no macro. The sheets are protected without a password, against slips."


def read_me_sheet(layout: Layout, sheets: Sequence[Sheet], shortlists: Shortlists) -> Sheet:
    """It names only those of `sheets` that the method has."""
    model = layout.model
    sheet = Sheet("Read me", [4, 13, 120], tab="#1F4E79", pages_tall=1, for_client=True)
    sheet.heading(model.title, "This form works out how much energy, CO₂ and money your plant saves.")
    sheet.say_model_translated(3)
    for_client = {each.name: each.for_client for each in sheets}
    _title(sheet, "What to do", gap=False)
    for number, name in enumerate((name for name in _STEPS if for_client.get(name)), start=1):
        _link(sheet, name, _STEPS[name])
        sheet.put(sheet.last_row, 0, f"{number}.", "label")
    _title(sheet, "Colours")
    _legend(sheet, _LEGEND)
    if layout.view.to_fetch:
        _title(sheet, "What to fetch, for twelve months in a row. This list follows your answers on INPUTS.")
        for number, (text,) in enumerate(
            shortlists.add("fetch", [(when, [text]) for when, text in layout.view.to_fetch], _MOST_TO_FETCH)
        ):
            layout.show(sheet, sheet.last_row + 1, 0, shown(f"fetch.{number + 1}", "What to fetch", text), "item", 3)
            sheet.heights[sheet.last_row] = 17
    client_rows = sheet.last_row
    _title(sheet, "For the consultant")
    for name in (name for name in _FURTHER if for_client.get(name) is False):
        _link(sheet, name, _FURTHER[name])
    _legend(sheet, _EXPERT_LEGEND)
    sheet.put(sheet.last_row + 1, 0, _ABOUT, "small", 3)
    sheet.put(sheet.last_row + 1, 0, model.report, "small", 3)
    sheet.expert_rows.update(range(client_rows + 1, sheet.last_row + 1))
    return sheet


def _title(sheet: Sheet, title: str, gap: bool = True) -> None:
    if gap:
        sheet.heights[sheet.last_row + 1] = 6
    sheet.put(sheet.last_row + 1 + gap, 0, title, "header", 3)


def _link(sheet: Sheet, name: str, text: str) -> None:
    sheet.put(sheet.last_row + 1, 1, name, "link", link=name)
    sheet.put(sheet.last_row, 2, text, "words")
    sheet.heights[sheet.last_row] = 18


def _legend(sheet: Sheet, samples: Sequence[tuple[str, str, str]]) -> None:
    for style, sample, text in samples:
        sheet.put(sheet.last_row + 1, 1, sample, f"sample_{style}")
        sheet.put(sheet.last_row, 2, text, "legend")
        sheet.heights[sheet.last_row] = 17
