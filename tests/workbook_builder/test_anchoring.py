from workbook_builder.anchoring import anchored_for_filling_down
from workbook_builder.layout import Place, shown


def anchored(*column):
    cells = [shown(f"cell.{row}", "", 0) for row in range(len(column))]
    places = {cell: Place("Sheet", row, 0) for row, cell in enumerate(cells)}
    found = anchored_for_filling_down({cell: [text] for cell, text in zip(cells, column, strict=True)}, places)
    return [found[cell][0] for cell in cells]


def test_a_row_that_moves_with_the_formula_is_free_and_one_that_stays_is_fixed():
    assert anchored("$B$1*Results_T53!E9+SUM($C$7:$AD$7)", "$B$2*Results_T53!E9+SUM($C$8:$AD$8)") == [
        "$B1*Results_T53!E$9+SUM($C7:$AD7)",
        "$B2*Results_T53!E$9+SUM($C8:$AD8)",
    ]


def test_formulas_that_are_no_copies_stay_as_they_are():
    for column in (["$B$1+1", "$B$2+2"], ["$B$1", "$B$3"], ["LOG10(1E-09)", "LOG11(1E-10)"]):
        assert anchored(*column) == column
