import pytest

from engine.core.findings import InputError
from workbook_reader import limits
from workbook_reader.parsing.encodings import decode_text, read_delimited


def table(text):
    rows = {}
    for (row, _), cell in read_delimited(text.encode(), "flows.csv").cells.items():
        rows.setdefault(row, []).append(cell.value)
    return list(rows.values())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(encoding):
    assert decode_text("März;5 €\r\nm²\rend\n".encode(encoding), "a.csv") == "März;5 €\nm²\nend\n"


@pytest.mark.parametrize("content", [b"PK\x03\x04abc", b"%PDF-1.7\n", bytes(64), "abc".encode("utf-16")[:-1]])
def test_binary_or_cut_off_text_is_refused(content):
    with pytest.raises(InputError, match="not a text file"):
        decode_text(content, "a.csv")


@pytest.mark.parametrize("title", ["", "Plant, Graz, 2020\nMeasured; checked\n\n"])
@pytest.mark.parametrize(
    ("separator", "number"),
    [(",", "1.5"), (",", '"1,5"'), (";", "1,5"), (";", "1.234,5 kWh"), ("\t", "1,234,567"), ("|", "1,5")],
)
def test_separators(title, separator, number):
    text = f"{title}month{separator}heat\nJan{separator}{number}\nFeb{separator}{number}\n"
    assert table(text)[-3:] == [["month", "heat"], ["Jan", number.strip('"')], ["Feb", number.strip('"')]]


def test_a_declared_separator_wins_and_empty_fields_keep_their_place():
    cells = read_delimited(b"sep=|\r\n1;2;3||4\r\n", "a.csv").cells
    assert {position: cell.value for position, cell in cells.items()} == {(2, 1): "1;2;3", (2, 3): "4"}


def test_a_lone_number_below_a_table_does_not_make_it_one_column():
    assert table("month;heat\nJan;1\nyear\n2020\n")[1] == ["Jan", "1"]


def test_one_column_keeps_its_decimal_commas():
    assert table("heat\n1,5\n2\n") == [["heat"], ["1,5"], ["2"]]
    assert table("month,heat\n1,5\n2,6\n") == [["month", "heat"], ["1", "5"], ["2", "6"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("month,heat\nJan,1,5\n", "line 2: This row has more values"),
        ('month;heat\n"Jan;1\nFeb;2\n', "line 2: A quotation mark"),
        ("\n \n", "empty"),
    ],
)
def test_unsafe_tables_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        table(text)


def test_too_many_fields():
    with pytest.raises(InputError, match="over the limit"):
        table("1;2;3;4\n" * (limits.MAX_CELLS // 4 + 1))
