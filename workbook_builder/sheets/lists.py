"""The options of every drop-down, with the other names that each may be typed under."""

from workbook_builder.formulas import LISTS
from workbook_builder.layout import HEADER_ROW, Layout, OptionList, Sheet


def lists_sheet(layout: Layout) -> Sheet:
    sheet = Sheet(
        LISTS, [30, 44, 10, 14], landscape=False, frozen=(HEADER_ROW + 1, 0), repeated_row=HEADER_ROW, tab="#9AA5B1"
    )
    sheet.heading("Lists", "The options of the drop-downs. Nothing to fill in.")
    for column, heading in enumerate(("List", "Option", "No. in list", "")):
        sheet.put(HEADER_ROW, column, heading, "header")
    written: dict[tuple[str, ...], OptionList] = {}
    for field in layout.model.inputs.values():
        if field.choices and field.choices not in written:
            first = sheet.last_row + 1
            names = {words: choice for choice, words in field.shown_as.items()}
            names |= {choice: choice for choice in field.choices} | field.aliases
            for row, (name, choice) in enumerate(names.items(), start=first):
                sheet.put(row, 0, "yes or no" if field.kind == "flag" else field.key, "key")
                sheet.put(row, 1, name, "label")
                sheet.put(row, 2, float(field.position(choice)), "standard")
                sheet.put(row, 3, "" if name == field.shown_as[choice] else "other name", "key")
            written[field.choices] = OptionList(first, first + len(field.choices) - 1, sheet.last_row)
        if field.choices:
            layout.lists[field] = written[field.choices]
    return sheet
