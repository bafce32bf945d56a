"""The first sheet: how to reach a result, and what the colours mean."""

from collections.abc import Collection

from workbook_builder.layout import Layout, Sheet

_STEPS = (
    ("INPUTS", "Name the plant, and pick its location and components. Type their sizes and the peak loads."),
    (
        "EFChart",
        "Find the codes of your plant's energy flows. A code reads from.to: SC.HS goes from collectors to hot store.",
    ),
    ("Data", "Type the kWh of each flow for twelve months, or for the year. Skip the rows that are greyed out."),
    ("Checks", "A row that turns red or amber says what is wrong in its Check column. All findings are listed here."),
    ("Summary", "Read the result. It appears as soon as no check reports an error, and prints on A4."),
    ("Labelling", "See the label of each subsystem."),
    ("Charts", "See the figures by month, and against the reference."),
    ("Conversion", "Optional: for your own factors, pick location x1 and fill in the yellow cells."),
    ("Eco_Base", "Optional: for your own prices and cost curves, do the same here."),
    ("Finance", "Optional: set the loan, price paths and a building measure for the cash flow."),
)
_WITHOUT_COMPONENTS = {
    "INPUTS": "Name the plant, and fill in what you know of it.",
    "EFChart": "Find the codes of your plant's meters.",
    "Meters": "Your meters and bills, one to a row.",
    "Meter_calc": "Turns the meters' numbers into kWh.",
    "Estimates": "Fills in what has no meter.",
    "Data": "Type each meter's values for twelve months, or for the year. Leave blank what is not metered.",
    "Charts": "See the figures by month.",
    "Conversion": "Optional: type your own factors in the yellow cells.",
}
_LEGEND = (
    ("drop_down", "pick ▼", "Grey, double border: pick from the list."),
    ("fill_in", "123", "Pink, solid border: fill in a value."),
    ("own", "123", "Yellow, dashed border: your own value, if you have one."),
    ("standard", "123", "Green, italic: a published standard value. Locked."),
    ("specific", "123", "Orange, underlined: the value for a location. Locked."),
    ("calculated", "123", "White: calculated. Locked."),
)
_ABOUT = (
    "Every result is a formula, and there is no macro. Each row shows its key, unit and equation number.",
    "The sheets are protected without a password, only to guard the formulas against a slip.",
    "Send the filled file back as it is. Your consultant checks every cell against an independent calculation.",
)


def read_me_sheet(layout: Layout, sheets: Collection[str]) -> Sheet:
    model = layout.model
    sheet = Sheet("Read me", [5, 14, 98], tab="#1F4E79", pages_tall=1)
    sheet.heading(model.title, f"Method: {model.report}")
    sheet.put(2, 0, "To a first result", "header", 3)
    other_words = {} if "location" in model.inputs else _WITHOUT_COMPONENTS
    steps = [(name, other_words.get(name, text)) for name, text in _STEPS if name in sheets]
    for number, (name, text) in enumerate(steps, start=1):
        sheet.put(2 + number, 0, f"{number}.", "label")
        sheet.put(2 + number, 1, name, "link", link=name)
        sheet.put(2 + number, 2, text, "label")
        sheet.heights[2 + number] = 19
    row = sheet.last_row + 2
    sheet.put(row, 0, "Legend", "header", 3)
    for style, sample, text in _LEGEND:
        row += 1
        sheet.put(row, 1, sample, f"sample_{style}")
        sheet.put(row, 2, text, "legend")
        sheet.heights[row] = 19
    sheet.put(row + 2, 0, "Good to know", "header", 3)
    for number, text in enumerate(_ABOUT, start=row + 3):
        sheet.put(number, 0, text, "text", 3)
    return sheet
