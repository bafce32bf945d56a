import hashlib
import io
import re
import subprocess
import zipfile
from html import unescape
from pathlib import Path

import docx
import pytest
from docx.shared import Mm
from openxml_audit import OpenXmlValidator
from PIL import Image

import t53e4
from engine.languages import language_of
from t53e4.report import rendered
from t53e4.report.assembly import report_content
from t53e4.report.content import Picture
from t53e4.report.firm import read_firm
from t53e4.report.plant import Plant
from t53e4.report.rendering.charts import picture_of
from t53e4.report.rendering.sankey import draw_sankey
from t53e4.report.sections.equipment import sankey
from tests.support import EXAMPLES, SHARED, address_of, patched
from tests.t53e4.report.plants import HOTEL, PLANTS, content_of, texts
from workbook_builder.writer import build_workbook

QUICK = EXAMPLES / "quick_split_unit.toml"
MARKUP = '<script>alert("x")</script> {{ 7 * 7 }} {name} $x^2$ & Söhne'


def words_in(path):
    """The paragraphs of a .docx, or the text between the tags of a page."""
    if Path(path).suffix == ".docx":
        return [each.text.strip() for each in docx.Document(path).element.body.xpath(".//w:p")]
    return [unescape(each).strip() for each in re.split("<[^>]*>", Path(path).read_text(encoding="utf-8"))]


@pytest.fixture(scope="module")
def hotel_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    for suffix in (".docx", ".html"):
        (folder / f"hotel{suffix}").write_bytes(rendered(content_of("six meters"), suffix))
    return folder


@pytest.mark.parametrize("name", ["hotel.docx", "hotel.html"])
def test_both_renderers_print_all_of_the_content(hotel_files, name):
    blocks = [
        (each.title, each.caption) if isinstance(each, Picture) else each for each in content_of("six meters").blocks
    ]
    assert set(texts(blocks)) <= set(words_in(hotel_files / name))


def test_the_word_file_is_valid_on_a4_with_real_headings_and_described_pictures(hotel_files):
    document = docx.Document(hotel_files / "hotel.docx")
    assert len([each for each in document.paragraphs if each.style.name == "Heading 1"]) == 6
    assert document.sections[0].page_height == pytest.approx(Mm(297), abs=Mm(0.1))
    assert len(document.element.xpath("//wp:docPr[@descr]")) == len(document.inline_shapes) == 4
    assert OpenXmlValidator().validate(hotel_files / "hotel.docx").errors == []


def test_the_page_needs_no_other_file(hotel_files):
    page = (hotel_files / "hotel.html").read_text(encoding="utf-8")
    assert re.findall('(?:src|href)="(.{5})', page) == ["data:"] * 4 and "url(" not in page


def test_one_plant_takes_four_to_six_pages_as_pdf(libreoffice):
    content = report_content([PLANTS["six meters"].with_values({"finance.debt_share": 0.6})])
    assert 4 <= len(re.findall(rb"/Type\s*/Page\b", rendered(content, ".pdf"))) <= 6


def test_no_name_runs_off_the_sankey_diagram():
    chart = sankey(Plant(t53e4.evaluate(PLANTS["six meters"]), language_of("it")))
    figure = draw_sankey(chart, 6.5)
    assert max(text.get_window_extent().x1 for text in figure.axes[0].texts) <= figure.bbox.x1


@pytest.mark.parametrize("names", [["house"], ["year only"], ["t38"], ["hotel", "wasteful"]], ids=" and ".join)
def test_every_kind_of_plant_can_be_drawn(names):
    content = content_of(*names)
    first = next(block for block in content.blocks if isinstance(block, Picture))
    drawn = picture_of(first.chart, content.language).decode()
    assert all(word in drawn for text in texts(first.chart) for word in text.split())


@pytest.mark.parametrize("name", ["out.docx", "out.html"])
def test_users_text_stays_text(cli, name):
    Image.new("RGB", (300, 60), "navy").save("logo.png")
    Path("firm.toml").write_text(f"name = '{MARKUP}'\nauthor = 'A. Author'\nlogo = 'logo.png'", encoding="utf-16")
    t53e4.save(PLANTS["quick"].with_values({"name": MARKUP}), "plant.toml")
    cli("report", "plant.toml", "-o", name)
    said = words_in(name)
    assert MARKUP in said and f"A. Author, {MARKUP}" in said and b"<script" not in Path(name).read_bytes()
    assert {"plant.toml", hashlib.sha256(Path("plant.toml").read_bytes()).hexdigest()} <= set(said)


def test_a_firms_template_keeps_its_page_header_and_styles_and_gains_those_it_lacks(cli):
    template = docx.Document()
    template.sections[0].header.paragraphs[0].text = "Our letterhead"
    template.sections[0].left_margin = Mm(40)
    template.styles["Heading 1"].font.name = "Georgia"
    for name in ("Heading 2", "Caption", "List Bullet"):
        template.styles[name].delete()
    template.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as given, zipfile.ZipFile("ours.dotx", "w") as copy:
        for name in given.namelist():
            copy.writestr(name, given.read(name).replace(b"document.main+xml", b"template.main+xml"))
    Path("ours.toml").write_text("template = 'ours.dotx'")
    cli("report", QUICK, "-o", "out.docx", "--firm", "ours.toml")
    document = docx.Document("out.docx")
    page = document.sections[0]
    assert page.header.paragraphs[0].text == "Our letterhead" and document.styles["Heading 1"].font.name == "Georgia"
    assert document.inline_shapes[0].width == page.page_width - page.left_margin - page.right_margin
    assert "Heading 2" in {each.style.name for each in document.paragraphs}
    Path("ours.dotx").write_text("no template")
    assert "cannot be read" in cli("report", QUICK, "-o", "out.docx", "--firm", "ours.toml", code=2).output


def test_a_firm_file_is_refused_with_all_its_problems(tmp_path):
    (tmp_path / "logo.png").write_text("no picture")
    (tmp_path / "firm.toml").write_text(
        "auther = 'A'\nname = 3\ncolour = 'red;}'\nlogo = 'logo.png'\ntemplate = 'x.docx'"
    )
    with pytest.raises(t53e4.InputError) as refusal:
        read_firm(tmp_path / "firm.toml")
    assert [each.where for each in refusal.value.findings] == ["auther", "name", "colour", "logo", "template"]
    assert 'Did you mean "author"?' in str(refusal.value)


def test_a_plant_with_an_error_gets_no_report_alone_or_among_others(cli):
    t53e4.save(HOTEL.with_values({"costs.currency": "AUD"}), "faulty.toml")
    for plants in (["faulty.toml"], [QUICK, "faulty.toml"]):
        assert "faulty.toml" in cli("report", *plants, "-o", "out.html", code=2).output
    assert not Path("out.html").exists()
    assert ".docx or .html or .pdf" in cli("report", QUICK, "-o", "out.doc", code=2).output


def test_without_libreoffice_a_pdf_is_refused_with_another_way(cli, monkeypatch):
    def fails(*_, **__):
        raise OSError

    monkeypatch.setattr(subprocess, "run", fails)
    assert "save that as PDF" in cli("report", QUICK, "-o", "out.pdf", code=2).output


def test_a_workbook_gets_the_verdict_of_compare(cli):
    book = build_workbook(PLANTS["quick"])
    Path("sound.xlsx").write_bytes(book)
    Path("overtyped.xlsx").write_bytes(patched(book, address_of("f_sav", method="quick"), "<v>0.99</v>"))
    for name, verdict in (("sound", "Passed: all"), ("overtyped", "Failed.")):
        cli("report", f"{name}.xlsx", "-o", "out.html")
        said = words_in("out.html")
        assert [each for each in said if each.startswith(verdict)] and "80\xa0%" in said


def test_a_real_heat_pump_year_goes_from_the_raw_export_to_a_report(cli):
    export = SHARED / "data" / "logs" / "vaillant_2024.csv"
    if not export.exists():
        pytest.skip("The real logs in ../shared are absent")
    flows = {
        "Q.SH": "HeatGenerated:Heating",
        "Q.DHW": "HeatGenerated:DomesticHotWater",
        "El.HP": "ConsumedElectricalEnergy:Heating + ConsumedElectricalEnergy:DomesticHotWater",
    }
    cli("new", "blank.toml", "--method", "t44")
    cli(
        "meters",
        export,
        *(f"--flow={code}={columns}:Wh" for code, columns in flows.items()),
        "--into",
        "blank.toml",
        "-o",
        "2024.toml",
    )
    cli("report", "2024.toml", "-o", "2024.docx")
    said = " ".join(words_in("2024.docx"))
    assert f"seasonal performance factor (SPF) is {3.479:.2f}:" in said
    assert "Some months are not fully measured" in said
