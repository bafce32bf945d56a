import io
import zipfile
from pathlib import Path

import pytest

from engine.core.findings import InputError
from tests.support import ROOT
from tests.workbook_reader.packages import cells_of, links, ods, ods_parts, xlsx, xlsx_parts, zipped
from workbook_reader import limits
from workbook_reader.grid import Cell
from workbook_reader.opening import looks_like_spreadsheet, open_book, open_content

ONE = '<row r="1"><c r="A1"><v>1</v></c></row>'
DOCTYPE = '<!DOCTYPE x [<!ENTITY one "1">]>'
UNUSABLE = {
    "empty": b"",
    "a PDF": b"%PDF-1.7\n",
    "web page": b"\n<html><table/></html>",
    "not a spreadsheet": b"month;heat\n",
    "Word document": zipped({"_rels/.rels": links(officeDocument="word/document.xml")}),
    "zip archive": zipped({"book.xlsx": xlsx(ONE)}),
    "Export To": zipped({"Index/Document.iwa": ""}),
    "cut off": xlsx(ONE)[:-30],
    "file is damaged": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600),
    "no worksheet": zipped(xlsx_parts() | {"xl/workbook.xml": "<workbook/>"}),
    "with a password": zipped(ods_parts() | {"META-INF/manifest.xml": "<m><encryption-data/></m>"}),
}


@pytest.mark.parametrize("message", UNUSABLE)
def test_what_is_no_workbook_gets_one_message(message):
    with pytest.raises(InputError, match=message) as raised:
        open_content(UNUSABLE[message], "book.xlsx")
    assert (raised.value.file, len(raised.value.findings)) == ("book.xlsx", 1)


def test_text_does_not_look_like_a_spreadsheet():
    assert not looks_like_spreadsheet(b'method = "t53"')


def test_paths_that_lead_to_no_workbook(tmp_path):
    (tmp_path / "~$book.xlsx").write_bytes(b"\x04Anna".ljust(165))
    (tmp_path / "plant.numbers").mkdir()
    expected = {"gone.xlsx": "no such file", "": "a folder", "~$book.xlsx": "lock file", "plant.numbers": "Export To"}
    for name, message in expected.items():
        with pytest.raises(InputError, match=message):
            open_book(tmp_path / name)


def test_an_unreadable_file(tmp_path, monkeypatch):
    def deny(*_):
        raise PermissionError(13, "Permission denied")

    (tmp_path / "book.xlsx").touch()
    with monkeypatch.context() as patch, pytest.raises(InputError, match="Permission denied"):
        patch.setattr(Path, "open", deny)
        open_book(tmp_path / "book.xlsx")


@pytest.mark.parametrize(
    "rows",
    ["<row>", "<row><c><v>1,5</v></c></row>", '<row><c t="s"><v>9</v></c></row>', ONE + ONE.replace(">1<", ">2<")],
)
def test_a_damaged_sheet_is_reported_when_it_is_read(rows):
    book = open_content(xlsx(rows), "book.xlsx")
    with pytest.raises(InputError, match='The sheet "Data" is damaged'):
        book.sheet("Data")


def test_an_unknown_sheet():
    with pytest.raises(InputError, match="The sheets are: Data"):
        open_content(xlsx(), "book.xlsx").sheet("INPUTS")


def test_no_changed_byte_gives_another_value():
    content = xlsx(ONE)
    for index in range(len(content)):
        changed = content[:index] + bytes([content[index] ^ 0x11]) + content[index + 1 :]
        try:
            assert cells_of(changed) == {(1, 1): Cell(1)}
        except InputError as error:
            assert error.file == "book"


@pytest.mark.parametrize("build", [xlsx, ods])
def test_a_doctype_is_refused(build):
    with pytest.raises(InputError, match="DOCTYPE"):
        cells_of(build(prologue=DOCTYPE))


def test_a_link_to_another_workbook_gives_its_stored_value():
    assert cells_of(xlsx("<row><c><f>[1]Other!A1</f><v>5</v></c></row>")) == {(1, 1): Cell(5, "[1]Other!A1")}


def test_file_size_limit(tmp_path):
    with (tmp_path / "large.xlsx").open("wb") as stream:
        stream.truncate(limits.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="The file is over the limit"):
        open_book(tmp_path / "large.xlsx")


def test_unpacked_size_limit():
    content = io.BytesIO(xlsx(ONE))
    with zipfile.ZipFile(content, "a") as archive:
        archive.writestr("large", "")
        archive.getinfo("large").file_size = limits.MAX_UNPACKED_BYTES
    with pytest.raises(InputError, match="unpacked size is over the limit"):
        open_content(content.getvalue(), "book.xlsx")


def test_shared_text_limit():
    with pytest.raises(InputError, match=r"texts\.xml is over the limit"):
        cells_of(xlsx(ONE, " " * limits.MAX_INDEX_BYTES))


def test_cell_limit():
    repeated = (
        '<table:table-row table:number-rows-repeated="1048576"><table:table-cell table:number-columns-repeated="16384"'
        ' office:value-type="float" office:value="1"/></table:table-row>'
    )
    for content in (xlsx("<row><c><v>1</v></c><c><v>1</v></c></row>" * limits.MAX_CELLS), ods(repeated)):
        with pytest.raises(InputError, match="filled cells is over the limit"):
            cells_of(content)


def test_a_sensitivity_label_is_not_called_damage():
    """Such a file holds an encrypted package, but no EncryptionInfo that a password could open."""
    from msoffcrypto.format.ooxml import OOXMLFile

    locked = io.BytesIO()
    OOXMLFile(io.BytesIO((ROOT / "templates" / "quick.xlsx").read_bytes())).encrypt("secret", locked)
    labelled = locked.getvalue().replace("EncryptionInfo".encode("utf-16-le"), "EncryptionInfX".encode("utf-16-le"))
    with pytest.raises(InputError, match="sensitivity label"):
        open_content(labelled, "plant.xlsx")
