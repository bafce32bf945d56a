"""The empty Word document that a report is written into: ours, or the firm's own template."""

import io
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from engine.core.findings import InputError
from t53e4.report.content import Report
from workbook_builder.styles import INK, MUTED

_FONT = "Calibri"
_ACCENT = ""  # stands for the firm's colour


class _Style(NamedTuple):
    size: float
    colour: str
    before: float = 0
    after: float = 0
    bold: bool = False
    with_next: bool = False


_STYLES = {
    "Normal": _Style(10.5, INK, 0, 6),
    "Title": _Style(24, _ACCENT, 20, 2, bold=True),
    "Subtitle": _Style(13, MUTED, 0, 14),
    "Heading 1": _Style(15, _ACCENT, 16, 6, bold=True, with_next=True),
    "Heading 2": _Style(12, _ACCENT, 10, 4, bold=True, with_next=True),
    "Heading 3": _Style(10.5, _ACCENT, 8, 3, bold=True, with_next=True),
    "Caption": _Style(10.5, INK, 6, 3, bold=True, with_next=True),
    "List Bullet": _Style(10.5, INK, 0, 4),
    "Report Finding": _Style(12.5, INK, 0, 7),
    "Report Note": _Style(8.5, MUTED, 2, 3),
    "Report Table": _Style(9, INK, 1, 1),
    "Report Table Heading": _Style(9, _ACCENT, 1, 1, bold=True),
    "Report Figure": _Style(18, _ACCENT, 7, 0, bold=True),
    "Report Gap": _Style(6, INK),
}


def element(tag: str, **attributes: object) -> Any:
    """An element of Word's XML, for what python-docx has no call for."""
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def add_picture(paragraph: Any, content: io.BytesIO, description: str, width: int | None = None) -> Any:
    """Flush with the text: LibreOffice indents a picture whose distances are not given."""
    picture = paragraph.add_run().add_picture(content, width=width)
    picture._inline.docPr.set("descr", description)
    picture._inline.attrib.update({f"dist{side}": "0" for side in "TBLR"})
    return picture


def blank_document(report: Report) -> Document:
    """A template keeps its page, header, footer, styles and text. It gains only the styles that it lacks."""
    template = report.firm.template
    document = _opened(template) if template else docx.Document()
    # A second copy of the styles for Word 2010, and a preview of the empty file: neither would fit the report.
    for links in (document.part.rels, document.part.package.rels):
        for key in [key for key, link in links.items() if link.reltype.endswith(("/stylesWithEffects", "/thumbnail"))]:
            del links[key]
    for name, style in _STYLES.items():
        if name not in document.styles:
            added = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=not name.startswith("Report"))
            added.base_style = document.styles["Normal"]
        elif template:
            continue
        _define(document.styles[name], name, style, report, own_font=not template)
    if template:
        body = document.element.body
        while len(body) > 1 and body[-2].tag == qn("w:p") and not body[-2].xpath("w:r|w:hyperlink|w:sdt|.//w:sectPr"):
            body.remove(body[-2])
    else:
        _set_page(document, report)
    return document


def _opened(template: Path) -> Document:
    """python-docx refuses a .dotx, which differs from a .docx only in the type that it declares."""
    content = io.BytesIO()
    try:
        with zipfile.ZipFile(template) as given, zipfile.ZipFile(content, "w") as copy:
            for name in given.namelist():
                part = given.read(name)
                is_types = name == "[Content_Types].xml"
                copy.writestr(name, part.replace(b".template.main+xml", b".document.main+xml") if is_types else part)
        return docx.Document(content)
    except (OSError, zipfile.BadZipFile, KeyError, ValueError, SyntaxError):
        message = "This template cannot be read. Save it from Word as a .docx or .dotx, without macros or a password."
        raise InputError(str(template), message) from None


def _define(target: Any, name: str, style: _Style, report: Report, own_font: bool) -> None:
    for old in target.element.xpath("w:rPr|w:pPr/w:pBdr|w:pPr/w:contextualSpacing"):
        old.getparent().remove(old)
    font, paragraph = target.font, target.paragraph_format
    font.name, font.size, font.bold = _FONT if own_font else None, Pt(style.size), style.bold
    font.color.rgb = RGBColor.from_string((style.colour or report.firm.colour)[1:].upper())
    paragraph.space_before, paragraph.space_after = Pt(style.before), Pt(style.after)
    paragraph.line_spacing, paragraph.keep_with_next = 1.0, style.with_next
    if name.startswith("Heading") and not target.element.xpath("w:pPr/w:outlineLvl"):
        target.element.pPr.append(element("outlineLvl", val=int(name[-1]) - 1))
    if name == "Normal":
        code = report.language.code
        target.element.rPr.append(element("lang", val="en-GB" if code == "en" else f"{code}-{code.upper()}"))


def _set_page(document: Document, report: Report) -> None:
    section, firm = document.sections[0], report.firm
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(22)
    section.top_margin = section.bottom_margin = Mm(20)
    section.footer_distance = Mm(10)
    section.different_first_page_header_footer = True
    letterhead = section.first_page_header.paragraphs[0]
    letterhead.style = "Report Note"
    if firm.logo:
        logo = add_picture(letterhead, io.BytesIO(firm.logo.read_bytes()), firm.name)
        scale = min(Mm(14) / logo.height, Mm(55) / logo.width)
        logo.width, logo.height = round(logo.width * scale), round(logo.height * scale)
        letterhead = section.first_page_header.add_paragraph(style="Report Note")
    letterhead.add_run(firm.name).bold = True
    letterhead.add_run(
        "".join(f"  ·  {line}" for line in firm.address.splitlines()).removeprefix("" if firm.name else "  ·  ")
    )
    for footer in (section.footer, section.first_page_footer):
        line = footer.paragraphs[0]
        line.style = "Report Note"
        line.paragraph_format.tab_stops.add_tab_stop(Mm(166), WD_TAB_ALIGNMENT.RIGHT)
        line.add_run("  ·  ".join(filter(None, (firm.name, report.title)))[:110] + "\t")
        for words, instruction in (("", "PAGE"), (" / ", "NUMPAGES")):
            line.add_run(words)
            field = element("fldSimple", instr=instruction)
            field.append(line.add_run("1")._r)
            line._p.append(field)
    # Without this, Word opens the file in compatibility mode.
    for setting in document.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
