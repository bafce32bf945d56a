"""Small spreadsheet files written from raw parts, for cases that no library writes."""

import io
import zipfile

from workbook_reader.opening import open_content

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def links(**targets):
    entries = (f'<Relationship Id="{kind}" Type="{RELATIONSHIPS}/{kind}" Target="{t}"/>' for kind, t in targets.items())
    return f"<Relationships>{''.join(entries)}</Relationships>"


def xlsx_parts(rows="", texts="", prologue=""):
    return {
        "_rels/.rels": links(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": links(worksheet="/xl/sheet.xml", sharedStrings="texts.xml"),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{RELATIONSHIPS}">'
        '<sheets><sheet name="Data" r:id="worksheet"/></sheets></workbook>',
        "xl/texts.xml": f'<sst xmlns="{MAIN}">{texts}</sst>',
        "xl/sheet.xml": f'{prologue}<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>',
    }


def xlsx(rows="", texts="", prologue=""):
    return zipped(xlsx_parts(rows, texts, prologue))


def ods_parts(rows="", prologue=""):
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    return {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "content.xml": f"{prologue}<office:document-content {names}><office:body><office:spreadsheet>"
        f'<table:table table:name="Data">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>",
    }


def ods(rows="", prologue=""):
    return zipped(ods_parts(rows, prologue))


def cells_of(content):
    return open_content(content, "book").sheet("Data").cells


def all_cells(book):
    return {(name, position): cell for name in book.sheet_names for position, cell in book.sheet(name).cells.items()}
