import re
from datetime import datetime

import pytest

from tests.workbook_reader.packages import cells_of, xlsx, xlsx_parts, zipped
from workbook_reader.formats.references import moved_formula
from workbook_reader.formats.values import displays
from workbook_reader.grid import Cell
from workbook_reader.opening import open_content


@pytest.mark.parametrize(
    ("xml", "expected"),
    [
        ("<c><f>B1</f></c>", Cell(None, "B1")),
        ("<c><f>B1</f><v/></c>", Cell(None, "B1")),
        ('<c t="str"><f>B1</f></c>', Cell(None, "B1")),
        ('<c t="str"><f>B1</f><v></v></c>', Cell("", "B1")),
        ("<c><f>B1&amp;C1</f><v>0</v></c>", Cell(0.0, "B1&C1")),
        ('<c t="e"><v>#SPILL!</v></c>', Cell("#SPILL!", error="#SPILL!")),
        ('<c t="e"/>', Cell("#ERROR!", error="#ERROR!")),
        ("<c><v>NaN</v></c>", Cell("#NUM!", error="#NUM!")),
        ('<c t="d"><v>2024-03-01T00:00:00Z</v></c>', Cell(datetime(2024, 3, 1))),
        ('<c s="1"/>', None),
    ],
)
def test_stored_values(xml, expected):
    assert cells_of(xlsx(f"<row>{xml}</row>")).get((1, 1)) == expected


def test_rich_and_escaped_text_both_inline_and_shared():
    rich = "<r><t>a_x000D_</t></r>\n<r><rPr><b/></rPr><t>_x005F_x000D_ _xD83D__xDE00_</t></r><rPh><t>guide</t></rPh>"
    content = xlsx(f'<row><c t="inlineStr"><is>{rich}</is></c><c t="s"><v>1</v></c></row>', f"<si/><si>{rich}</si>")
    assert [cell.value for cell in cells_of(content).values()] == ["a\r_x000D_ 😀"] * 2


def test_prefixed_elements_and_cells_without_an_address():
    parts = xlsx_parts('<row r="3"><c r="B3"/><c><v>1</v></c></row><row><c><v>2</v></c></row>')
    parts["xl/sheet.xml"] = re.sub("<(/?)", r"<\1x:", parts["xl/sheet.xml"]).replace("xmlns", "xmlns:x")
    assert cells_of(zipped(parts)) == {(3, 3): Cell(1), (4, 1): Cell(2)}


def test_shared_formulas_are_expanded():
    first = '<row><c r="B1"><f t="shared" ref="B1:C2" si="0">A1*$A1</f><v>1</v></c></row>'
    second = '<row><c r="C2"><f t="shared" si="0"/><v>4</v></c></row>'
    assert cells_of(xlsx(first + second))[2, 3] == Cell(4, "B2*$A2")


@pytest.mark.parametrize(
    ("formula", "moved"),
    [
        ("SUM(A1:Z9)+$A$1+A$1", "SUM(B3:AA11)+$A$1+B$1"),
        ("SUM(A:$B,1:2)", "SUM(B:$B,3:4)"),
        ("LOG10(A1)&\"A1\"&'Q1 x'!A1&T53!A1", "LOG10(B3)&\"A1\"&'Q1 x'!B3&T53!B3"),
        ("1E5+1.5E3+f_H1+H1_sum+Table1[Q1]", "1E5+1.5E3+f_H1+H1_sum+Table1[Q1]"),
    ],
)
def test_only_relative_references_move(formula, moved):
    assert moved_formula(formula, rows=2, columns=1) == moved


@pytest.mark.parametrize(
    ("display", "codes"),
    [
        ("plain", ["General", '0 "days"', r"0\%", "0_%", "[Red]0.0", "0.0 kWh", "0.00E+00", "@", "[$€-de-DE] 0"]),
        ("percent", ["0%", '0.0 %;[Red]-0.0 %;"-"']),
        ("date", ["mmm", "[$-407]d. mmm yy;@", "[h]:mm", "mm:ss.00", "[h]"]),
    ],
)
def test_number_formats(display, codes):
    assert displays(range(len(codes)), dict(enumerate(codes))) == [display] * len(codes)


def test_formatting_down_to_the_last_row():
    rows = [f'<row r="{row}"><c r="A{row}" s="1"/></row>' for row in range(1, 1_048_577)]
    rows[499_999] = '<row r="500000"><c r="A500000"><v>1</v></c></row>'
    rows[699_999] = "<row><c><v>2</v></c></row>"
    rows[-1] = '<row r="1048576"><c r="XFD1048576"><v>3</v></c></row>'
    expected = {(500_000, 1): Cell(1), (700_000, 1): Cell(2), (1_048_576, 16_384): Cell(3)}
    assert cells_of(xlsx("".join(rows))) == expected


def test_the_quick_path_for_plain_cells_reads_what_the_parser_reads(office_book, monkeypatch):
    def sheets():
        book = open_content(office_book, "")
        return [book.sheet(name) for name in book.sheet_names]

    quick = sheets()
    monkeypatch.setattr("workbook_reader.formats.xlsx_sheet.SMALL_BYTES", 0)
    assert sheets() == quick


@pytest.mark.parametrize(
    "more", ["", '<c r="E1" t="e"><v>#N/A</v></c>', '<c r="E1" t="inlineStr"><is><t>x</t></is></c>', "<c><v>5</v></c>"]
)
def test_the_quick_pass_finds_the_same_typed_cells_as_the_whole_parse(more):
    shared = '<c r="B1"><f t="shared" ref="B1:C1" si="0">A1</f><v>1</v></c><c r="C1"><f t="shared" si="0"/><v>1</v></c>'
    content = xlsx(
        f'<row r="1"><c r="A1"><v>1</v></c>{shared}<c r="D1" t="s"><v>0</v></c>{more}</row>', "<si><t>a</t></si>"
    )
    book = open_content(content, "book.xlsx")
    typed = book.scan(book.sheet_names[0])
    assert len(typed) == 2 + bool(more)
    assert typed | {"B1": None, "C1": None} == open_content(content, "").scan(book.sheet_names[0], with_formulas=True)
    book.sheet(book.sheet_names[0])
    assert book.scan(book.sheet_names[0]) == typed


@pytest.mark.parametrize(
    ("shared", "expected"),
    [
        ('<si><t xml:space="preserve"> a &amp;lt; b_x000A_</t></si>', " a &lt; b\n"),
        ("<si><t>a&#10;b</t></si>", "a\nb"),
        ("<si><t><![CDATA[a<b]]></t></si>", "a<b"),
        ("<si><r><t>a</t></r><r><t>b</t></r></si>", "ab"),
    ],
)
@pytest.mark.parametrize("first", ["<si/>", "<si><t/></si>", "<si><t>x</t></si>"])
def test_shared_texts_keep_their_numbers_on_the_quick_path_and_off_it(first, shared, expected):
    parts = xlsx_parts('<row><c t="s"><v>1</v></c></row>', first + shared)
    name = next(name for name, part in parts.items() if "<sst" in part)
    parts[name] = '<?xml version="1.0" encoding="UTF-8"?>' + parts[name][parts[name].index("<sst") :]
    assert cells_of(zipped(parts)) == {(1, 1): Cell(expected)}
