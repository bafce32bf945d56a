"""The report as a Word document, with real headings and tables."""

import io
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from itertools import zip_longest
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Emu, Mm, Pt, RGBColor

from t53e4.report import content
from t53e4.report.rendering.charts import picture_of
from t53e4.report.rendering.colours import PANEL, label_scale
from t53e4.report.rendering.word_styles import add_picture, blank_document, element
from workbook_builder.styles import INK, RULE

_PARAGRAPHS = {"body": "Normal", "lead": "Report Finding", "note": "Report Note"}
_WHITE = "#FFFFFF"


def docx_of(report: content.Report) -> bytes:
    """On the firm's template, if it has one."""
    writer = _Writer(report)
    writer.paragraph(report.title, "Title")
    writer.paragraph(report.subtitle, "Subtitle")
    for block, following in zip_longest(report.blocks, report.blocks[1:]):
        writer.write(block, following)
    about = writer.document.core_properties
    about.title, about.author = report.title[:255], (report.firm.author or report.firm.name)[:255]
    about.comments, about.last_modified_by, about.language = "", about.author, report.language.code
    about.created = about.modified = datetime.now(UTC)
    file = io.BytesIO()
    writer.document.save(file)
    return file.getvalue()


class _Writer:
    def __init__(self, report: content.Report) -> None:
        self.report, self.document = report, blank_document(report)
        page = self.document.sections[-1]
        self.width = (page.page_width or Mm(210)) - (page.left_margin or 0) - (page.right_margin or 0)
        # python-docx would search all styles again for each paragraph.
        self.style_ids = {style.name: style.style_id for style in self.document.styles}

    def write(self, block: content.Block, following: content.Block | None) -> None:
        match block:
            case content.Heading(text, level, starts_page):
                self.last_heading = self.paragraph(text, f"Heading {level}")
                self.last_heading.paragraph_format.page_break_before = starts_page or None
            case content.Paragraph(text, style):
                paragraph = self.paragraph(text, _PARAGRAPHS[style])
                # A sentence that leads to a table stays on its page.
                if style == "body" and isinstance(following, content.Table):
                    paragraph.paragraph_format.keep_with_next = True
            case content.Bullets(items):
                for item in items:
                    self.paragraph(item, "List Bullet")
            case content.Table():
                self.table(block)
            case content.Tiles(tiles):
                self.tiles(tiles)
            case content.Label():
                self.label(block)
            case content.Picture():
                self.picture(block)
            case content.Signature(lines):
                self.signature(lines)

    def paragraph(self, text: str, style: str) -> Any:
        return self.fill(self.document.add_paragraph(), text, style)

    def fill(self, paragraph: Any, text: str, style: str) -> Any:
        paragraph._p.style = self.style_ids[style]
        paragraph.add_run(text)
        return paragraph

    def grid(self, count: int, widths: Sequence[float], borders: Mapping[str, tuple[str, int]]) -> Iterator[Any]:
        """The rows of a new table. `borders` holds each line's colour, and its weight in eighths of a point."""
        table = self.document.add_table(0, len(widths))
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Emu(int(self.width * width / sum(widths)))
        table._tbl.tblPr.insert_element_before(_borders("tblBorders", borders), "w:tblLayout", "w:tblLook")
        for _ in range(count):
            row = table.add_row()
            row._tr.get_or_add_trPr().append(element("cantSplit"))
            yield row

    def table(self, table: content.Table) -> None:
        rows = [content.Row(table.headings), *table.rows] if table.headings else list(table.rows)
        lines = dict.fromkeys(("bottom", "insideH"), (RULE, 4))
        for index, (target, row) in enumerate(zip(self.grid(len(rows), table.widths, lines), rows, strict=True)):
            is_heading, cells = index == 0 and bool(table.headings), target.cells
            if is_heading:
                target._tr.trPr.append(element("tblHeader"))
            if row.style == "group":
                _shade(cells[0].merge(cells[-1]), PANEL)
            stays = index < len(rows) - 1 and (table.is_short or index < 3 or row.style == "group")
            for column, (cell, text) in enumerate(zip(cells, row.cells, strict=False)):
                paragraph = self.fill(
                    cell.paragraphs[0], text, "Report Table Heading" if is_heading else "Report Table"
                )
                if stays:
                    paragraph.paragraph_format.keep_with_next = True
                if row.style != "plain":
                    paragraph.runs[0].bold = True
                if column in table.numeric:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                if is_heading:
                    cell._tc.get_or_add_tcPr().append(_borders("tcBorders", {"bottom": (self.report.firm.colour, 8)}))
        self.paragraph("", "Report Gap")

    def tiles(self, tiles: Sequence[content.Tile]) -> None:
        self.paragraph("", "Report Gap")
        [row] = self.grid(1, [1] * len(tiles), {"insideV": (_WHITE, 36)})
        for cell, tile in zip(row.cells, tiles, strict=True):
            _shade(cell, PANEL)
            value = self.fill(cell.paragraphs[0], tile.value, "Report Figure")
            if max(len(each.value) for each in tiles) > 11:
                value.runs[0].font.size = Pt(13)
            title = self.fill(cell.add_paragraph(), tile.title, "Report Note")
            value.alignment = title.alignment = WD_ALIGN_PARAGRAPH.CENTER
            title.paragraph_format.space_after = Pt(8)
        self.paragraph("", "Report Gap").paragraph_format.space_after = Pt(5)

    def label(self, label: content.Label) -> None:
        scale = label_scale(label.reached)
        [row] = self.grid(1, [1.4 if name == label.reached else 1 for name, *_ in scale], {"insideV": (_WHITE, 18)})
        row.height = Pt(27)
        for cell, (name, fill, ink) in zip(row.cells, scale, strict=True):
            _shade(cell, fill)
            cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
            paragraph = self.fill(cell.paragraphs[0], name, "Report Table")
            paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
            font = paragraph.runs[0].font
            font.color.rgb = RGBColor.from_string(ink[1:])
            if name == label.reached:
                font.size, font.bold = Pt(16), True
        self.paragraph(label.caption, "Normal").paragraph_format.space_before = Pt(4)

    def picture(self, picture: content.Picture) -> None:
        # One paragraph for both, since LibreOffice can leave a title behind in spite of "keep with next".
        paragraph = self.paragraph(f"{picture.title}\n", "Caption")
        paragraph.paragraph_format.keep_together = True
        paragraph.paragraph_format.keep_with_next = bool(picture.caption)
        drawn = io.BytesIO(picture_of(picture.chart, self.report.language, "png"))
        add_picture(paragraph, drawn, picture.title, self.width)
        self.paragraph(picture.caption, "Report Note" if picture.caption else "Report Gap")

    def signature(self, lines: Sequence[str]) -> None:
        self.paragraph("", "Report Gap").paragraph_format.space_after = Pt(34)
        # A signature must not stand alone on a page, away from the fingerprint that it signs.
        for paragraph in self.last_heading._p.xpath("following-sibling::*/descendant-or-self::w:p"):
            paragraph.get_or_add_pPr().keepNext_val = True
        [row] = self.grid(1, [6, 1] * (len(lines) - 1) + [6], {})
        for cell, line in zip(row.cells[::2], lines, strict=True):
            cell._tc.get_or_add_tcPr().append(_borders("tcBorders", {"top": (INK, 4)}))
            self.fill(cell.paragraphs[0], line, "Report Note")
        self.paragraph("", "Report Gap")


def _borders(tag: str, borders: Mapping[str, tuple[str, int]]) -> Any:
    lines = element(tag)
    for side, (colour, weight) in borders.items():
        lines.append(element(side, val="single", sz=weight, space=0, color=colour[1:]))
    return lines


def _shade(cell: Any, colour: str) -> None:
    cell._tc.get_or_add_tcPr().append(element("shd", val="clear", color="auto", fill=colour[1:]))
