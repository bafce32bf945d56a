from t53e4 import screen

HEADINGS, ROWS = ("Figure", "Value", "Unit"), [("Solar plant: CO₂", "20,244", "kg"), ("[b]Label", "E", "")]


def test_a_table_that_fits_looks_as_rich_prints_it(capsys):
    screen.print_table(HEADINGS, ROWS, [1])
    plain = capsys.readouterr().out
    screen._print_wrapped(HEADINGS, ROWS, {1})
    assert plain == capsys.readouterr().out
    assert "[b]Label                E" in plain


def test_a_table_that_is_too_wide_is_wrapped_and_loses_nothing(capsys):
    screen.print_table(HEADINGS, [("word " * 60, "1", "kg")], [1])
    printed = capsys.readouterr().out
    assert printed.count("word") == 60
    assert max(map(len, printed.splitlines())) <= 120
