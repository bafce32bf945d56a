"""The options of every drop-down, with the other names that each may be typed under."""

from engine.core.declarations import Input
from engine.core.expressions import ONE, ZERO, Expr, as_expr, joined, where
from engine.core.model import Model
from workbook_builder.formulas import LISTS
from workbook_builder.layout import HEADER_ROW, Layout, OptionList, Sheet, shown

_LIST, _OPTION, _NUMBER, _REMARK, _APPLYING, _PLACE, _WORDS = range(7)


def lists_sheet(layout: Layout) -> Sheet:
    """Drop-downs with the same options share their rows."""
    widths: list[float] = [30, 62, 10, 14, 10, 10, 62]
    sheet = Sheet(LISTS, widths, frozen=(HEADER_ROW + 1, 0), repeated_row=HEADER_ROW, tab="#9AA5B1")
    sheet.heading("Lists", "The options of the drop-downs. Nothing to fill in.")
    for column, heading in enumerate(
        ("List", "Option", "No. in list", "", "Applying", "Place", "In the plant's words")
    ):
        sheet.put(HEADER_ROW, column, heading, "header")
    written: dict[tuple[str, ...], OptionList] = {}
    for field in layout.model.inputs.values():
        if field.choices and field.choices not in written:
            first = sheet.last_row + 1
            if field.by_code:
                _flows_of_the_plant(layout, sheet, field)
            first_name = sheet.last_row + 1
            _names(sheet, field)
            written[field.choices] = OptionList(first, first + len(field.choices) - 1, sheet.last_row, first_name)
        if field.choices:
            layout.lists[field] = written[field.choices]
    return sheet


def option_in_words(model: Model, field: Input, choice: str) -> Expr:
    """What the drop-down shows for this option, such as "Cold from the absorption chiller to the building [CD.C1]"."""
    words = field.shown_as[choice]
    return joined(model.in_plant_words(words), f" [{choice}]") if field.by_code else as_expr(words)


def _names(sheet: Sheet, field: Input) -> None:
    # The offered words are translated, so the English names stand again below them.
    offered = [] if field.by_code else [(words, choice) for choice, words in field.shown_as.items()]
    others = dict(offered) | {choice: choice for choice in field.choices} | field.aliases
    for number, (name, choice) in enumerate([*offered, *others.items()]):
        row = sheet.last_row + 1
        sheet.put(row, _LIST, "yes or no" if field.kind == "flag" else field.key, "key")
        sheet.put(row, _OPTION, name, "label")
        sheet.put(row, _NUMBER, float(field.position(choice)), "standard")
        sheet.put(row, _REMARK, "" if number < len(offered) else "other name", "key")


def _flows_of_the_plant(layout: Layout, sheet: Sheet, field: Input) -> None:
    """The flows in the plant's own words. Those of components that it lacks move to the end."""
    model, first = layout.model, sheet.last_row + 1

    def cell(number: int, column: int, name: str, body: Expr) -> Expr:
        style = "words" if column in (_OPTION, _WORDS) else "key"
        return layout.show(sheet, first + number - 1, column, shown(f"list.{name}.{number}", field.label, body), style)

    counts = [ZERO]
    for number, code in enumerate(field.shown_as, start=1):
        applies = model.flows[code].line.applies
        counts.append(cell(number, _APPLYING, "applying", counts[-1] + (ONE if applies is None else applies)))
    pairs: list[Expr] = []
    for number, code in enumerate(field.shown_as, start=1):
        place = where(counts[number] > counts[number - 1], counts[number], counts[-1] + number - counts[number])
        pairs += [
            cell(number, _PLACE, "place", place),
            cell(number, _WORDS, "words", option_in_words(model, field, code)),
        ]
    for number in range(1, len(field.choices) + 1):
        sheet.put(first + number - 1, _LIST, field.key, "key")
        cell(number, _OPTION, "option", Expr("look_up", as_expr(number), *pairs))
