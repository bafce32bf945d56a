"""Each path through the page, in Chromium."""

import io
import json
import tomllib
from hashlib import sha256

import docx
import openpyxl
import pytest
from msoffcrypto.format.ooxml import OOXMLFile
from PIL import Image
from playwright.sync_api import expect

import t53e4
from tests.support import DATA, EXAMPLES, GOLDEN, OFFICE, address_of, patched
from workbook_reader.limits import MAX_FILE_BYTES

HOTEL = EXAMPLES / "hotel_invoice.toml"
QUICK = EXAMPLES / "quick_split_unit.toml"
OFFICE_BOOK = GOLDEN / "office_solar_absorption.xlsx"
SCHOOL = DATA / "legacy" / "B_school.xlsm"


def press(page, button):
    page.get_by_role("button", name=button, exact=True).click()


def figure(page, title):
    return page.locator(f'output[data-figure="{title}"]')


def report_cells(document):
    return "".join(cell.text for table in docx.Document(document).tables for row in table.rows for cell in row.cells)


def text_of(document):
    return "".join(docx.Document(document).element.itertext())


def test_a_form_is_made_by_keyboard_for_a_scheme_a_country_and_a_language(page, tmp_path):
    language = t53e4.language_codes()[-1]
    page.get_by_role("navigation").get_by_role("link", name="Make a form").press("Enter")
    expect(page.get_by_label("Country")).to_be_visible()
    for key in ("Tab", "ArrowDown", "ArrowDown", "Tab", *"Spain", "Tab", "ArrowDown", "Tab", "End", "Tab", "Tab"):
        page.keyboard.press(key)
    with page.expect_download() as event:
        page.keyboard.press("Enter")
    assert event.value.suggested_filename == f"solar combi form Spain {language}.xlsx"
    event.value.save_as(tmp_path / "form.xlsx")
    plant = t53e4.load(tmp_path / "form.xlsx")
    wanted = t53e4.with_current_values(t53e4.scheme("solar combi", language), "Spain", customer="household")
    assert plant.language == language
    assert plant.values["own.gas.price"] == wanted.values["own.gas.price"]
    assert plant.values["meter.1.flow"] == wanted.values["meter.1.flow"]


def test_a_workbook_shows_its_answer_pictures_and_proof_and_gives_its_downloads(page, drop, downloaded, office):
    drop(OFFICE_BOOK)
    savings = json.loads((DATA / "office_solar_absorption.expected.json").read_text())["f_sav.sys"]
    expect(page.locator("#answer")).to_contain_text(f"across countries, the savings are {savings * 100:.0f} %")
    for part in ("#answer", "#what-if"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    expect(page.locator("#pictures .wide img")).to_be_visible()
    widths = page.locator("#pictures img").evaluate_all("all => all.map(each => each.naturalWidth)")
    assert len(widths) > 3 and all(widths)
    assert page.evaluate("document.documentElement.scrollWidth") <= 1366
    press(page, "Run the proof")
    expect(page.locator(".verdict.ok")).to_contain_text("formula cells agree")
    assert t53e4.load(downloaded("Project file")) == office
    rebuilt = downloaded("Workbook")
    assert (rebuilt.name, t53e4.load(rebuilt)) == ("office_solar_absorption rebuilt.xlsx", office)


def test_the_proof_names_an_overtyped_formula(page, drop, downloaded):
    sheet, cell = place = address_of("energy.saved", method="quick")
    drop(("unit.xlsx", patched(t53e4.form(t53e4.load(QUICK)), place, "<v>1</v>")))
    press(page, "Run the proof")
    expect(page.locator("#proof tbody tr").first).to_contain_text(f"{sheet}!{cell}overtyped formula")
    expect(page.locator("#proof")).to_contain_text("“Workbook” under Download rebuilds")
    assert "Outcome" in openpyxl.load_workbook(downloaded("Download the proof")).sheetnames


def test_findings_come_worst_first_with_their_cells(page, drop):
    drop(SCHOOL)
    levels = page.locator("#findings .level").all_text_contents()
    assert set(levels) == {"Warning", "Note"} and levels == sorted(levels, reverse=True)
    expect(page.locator("#findings code").first).to_have_text("Data!D128")
    impossible = OFFICE.read_text("utf-8").replace("[flows]", '[flows]\n"H2.HS" = 5000\n#')
    drop(("impossible.toml", impossible.encode()))
    expect(page.locator("#findings li").first).to_contain_text('Error flows."H2.HS"')
    expect(page.locator("#answer")).to_have_count(0)


def test_the_report_names_the_file_and_has_the_sender_that_is_set(page, drop, downloaded):
    logo = io.BytesIO()
    Image.new("RGB", (40, 20), "navy").save(logo, "png")
    page.get_by_role("link", name="Report settings").click()
    page.get_by_label("Firm").fill("Invented Energy Ltd")
    for content, part, said in ((b"no picture", "#problem", "no PNG"), (logo.getvalue(), "main", "A logo is set")):
        page.get_by_label("Logo").set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": content})
        press(page, "Use these settings")
        expect(page.locator(part)).to_contain_text(said)
    drop(QUICK)
    for text in (text_of(downloaded("Report in Word")), downloaded("HTML").read_text("utf-8")):
        assert "Invented Energy Ltd" in text and sha256(QUICK.read_bytes()).hexdigest() in text


def test_the_report_comes_as_pdf(drop, downloaded, libreoffice):
    drop(QUICK)
    assert downloaded("PDF").read_bytes().startswith(b"%PDF")


def test_the_figures_follow_other_terms_and_a_copy_has_them(page, drop, downloaded):
    hotel = t53e4.load(HOTEL)
    before = t53e4.evaluate(hotel).specific
    drop(HOTEL)
    expect(page.locator("#what-if")).to_contain_text("Your file stays unchanged")
    # A grant is paid in year 0, so each further euro of it is a euro of net present value.
    page.get_by_label("Grant", exact=True).fill("60400")
    expect(figure(page, "Net present value")).to_have_text(f"{before['NPV.project'] + 10_000:,.0f} €")
    typed = {"Or the grant as a share": "40", "Natural gas": "0,11", "Investment": "84 000", "Discount rate": "5 %"}
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    expect(page.get_by_label("Grant", exact=True)).to_have_value(str(84_000 * 40 // 100))
    expect(page.locator("#what-if")).to_have_attribute("aria-busy", "false")
    copy = t53e4.load(downloaded("Project file", "#what-if"))
    changes = {"costs.grant_share": 0.4, "own.gas.price": 0.11, "own.economics.discount_rate": 0.05}
    halved = {key: value / 2 for key, value in hotel.values.items() if key.endswith(".amount")}
    assert copy == hotel.with_values(changes | halved)
    after = t53e4.evaluate(copy).specific
    expect(figure(page, "Cost ratio")).to_have_text(f"{after['CR']:.3f}")
    assert t53e4.load(downloaded("Project file")) == hotel
    page.reload()
    expect(figure(page, "Discounted payback")).to_have_text(f"{after['payback.project']:.1f} a")
    press(page, "Reset")
    expect(figure(page, "Cost ratio")).to_have_text(f"{before['CR']:.3f}")


def test_figures_that_seem_to_contradict_each_other_are_reconciled(page, drop):
    drop(HOTEL)
    page.get_by_label("Natural gas").fill("0.1")
    for said in ("only by the residual value", "only the cost ratio includes interest"):
        expect(page.locator("#reconciling")).to_contain_text(said)
    expect(page.locator("#answer")).not_to_contain_text("residual value")
    press(page, "Reset")
    expect(page.locator("#reconciling")).to_be_hidden()
    drop(("dearer.toml", HOTEL.read_bytes().replace(b"price = 0.085", b"price = 0.11")))
    expect(page.locator("#answer")).to_contain_text("only by the residual value")


def test_with_changes_each_download_says_whether_it_has_them(page, drop, downloaded):
    drop(("hotel {a} <b>.toml", HOTEL.read_bytes()))
    warning = page.locator("#downloads").get_by_text("without your changes")
    expect(warning).to_be_hidden()
    page.get_by_label("Natural gas").fill("0.11")
    expect(warning).to_be_visible()
    name = page.locator("#files .name").inner_text()
    assert f"Input file{name}, with changes made on the t53e4 page" in report_cells(downloaded("Report", "#copies"))
    page.reload()
    expect(warning).to_be_visible()
    press(page, "Reset")
    expect(warning).to_be_hidden()


def test_the_verdict_of_the_proof_comes_into_view(page, drop):
    drop(OFFICE_BOOK)
    page.get_by_role("button", name="Run the proof").evaluate("button => button.scrollIntoView(false)")
    press(page, "Run the proof")
    expect(page.locator("#proof .verdict")).to_be_in_viewport(ratio=1)


def test_a_term_that_cannot_be_used_says_why_and_leaves_no_old_figure(page, drop):
    drop(HOTEL)
    for label, text, said in (
        ("Investment", "150.000", "could mean 150 or 150000"),
        ("Discount rate", "80", "This is 80 %, which is out of range"),
        ("Natural gas", "5000", "Check that it is not in cents"),
    ):
        page.get_by_label(label).fill(text)
        expect(page.locator("#what-if")).to_contain_text(said)
        expect(figure(page, "Cost ratio")).to_have_text("–")
        expect(page.locator("#copies")).to_be_hidden()
        press(page, "Reset")


def test_the_money_figures_of_a_part_of_a_year_come_with_a_warning(page, drop, office, tmp_path):
    flows = {code: [*office.values[code][:7], *[None] * 5] for code in office.model.flows if code in office.values}
    t53e4.save(office.with_flows(flows), tmp_path / "part.toml")
    drop(tmp_path / "part.toml")
    expect(page.locator("#what-if")).to_contain_text("Do not rely on these figures")


def test_several_files_make_a_portfolio_and_options_and_a_bad_one_stops_nothing(page, drop, downloaded):
    page.evaluate(
        """() => { const box = document.querySelector("#progress span"); window.seen = [];
        new MutationObserver(() => seen.push(box.textContent)).observe(box, {childList: true}) }"""
    )
    dearer = HOTEL.read_bytes().replace(b"amount = 71000", b"amount = 81000")
    drop(HOTEL, ("bad.xlsx", b"nonsense"), (HOTEL.name, dearer))
    assert "Reading 2 of 3: bad.xlsx" in page.evaluate("seen")
    expect(page.locator("main")).to_contain_text("2 of 3 files assessed")
    expect(page.locator("tbody tr").nth(1)).to_contain_text("not a spreadsheet")
    page.get_by_label("Factors and prices").select_option("specific")
    expect(page.locator("tbody tr").first).to_contain_text(f"{t53e4.evaluate(t53e4.load(HOTEL)).specific['CR']:.3f}")
    files = [line.split(",")[0] for line in downloaded("CSV").read_text("utf-8-sig").splitlines()]
    assert {"hotel_invoice.toml", "bad.xlsx", "hotel_invoice (2).toml"} < set(files)
    page.get_by_role("link", name="Options side by side").click()
    expect(page.locator("#figures tr", has_text="Investment")).to_contain_text("+10,000 €")
    expect(page.locator("#inputs")).to_contain_text("81,000")
    expect(page.locator("#pictures img")).to_be_visible()
    assert openpyxl.load_workbook(downloaded("Workbook")).sheetnames
    assert "hotel_invoice (2).toml" in downloaded("HTML").read_text("utf-8")
    page.get_by_role("checkbox", name="(2)").uncheck()
    expect(page.locator("main")).to_contain_text("Tick two or more")
    press(page, "Remove bad.xlsx from the page")
    expect(page.locator("#files li")).to_have_count(2)


def test_a_protected_workbook_asks_for_its_password(page, drop):
    locked = io.BytesIO()
    OOXMLFile(io.BytesIO(t53e4.form(t53e4.load(QUICK)))).encrypt("sésame", locked)
    drop(("locked.xlsx", locked.getvalue()))
    for password, said in (("wrong", "The password is wrong"), ("sésame", "Run the proof")):
        expect(page.get_by_label("Password")).to_be_focused()
        page.keyboard.type(f"{password}\n")
        expect(page.locator("main")).to_contain_text(said)
    press(page, "Run the proof")
    expect(page.locator(".verdict.ok")).to_be_visible()


def test_an_old_workbook_shows_what_was_not_read_and_takes_a_map(page, drop, downloaded):
    drop(SCHOOL)
    expect(page.locator("#reading tbody tr").first).to_contain_text("Data!D128")
    press(page, "Draft a map")
    expect(page.locator("#map")).to_be_focused()
    assert "Kontrolle: JAZ Heizen" in page.locator("#map").input_value()
    taught = SCHOOL.with_suffix(".map.toml").read_text("utf-8") + 'ignore = ["Data!D128"]\n'
    chosen = {"name": "map.toml", "mimeType": "text/plain", "buffer": taught.encode("utf-16")}
    page.locator("#map-chooser").set_input_files(chosen)
    expect(page.locator("#map")).to_have_value(taught)
    press(page, "Read with this map")
    expect(page.locator("#reading")).to_contain_text("No filled cell was left unread")
    assert t53e4.load(downloaded("Project file")) == t53e4.load(SCHOOL, cell_map=tomllib.loads(taught))
    assert downloaded("Save the map").read_text("utf-8") == taught
    press(page, "Run the proof")
    expect(page.locator(".verdict.ok")).to_contain_text("The stored results match ours")
    page.locator("#map").fill("no map")
    press(page, "Read with this map")
    expect(page.locator("#findings")).to_contain_text("This is not a map file")


@pytest.mark.parametrize("name", ["t48_plant_01", "t38_chiller", "t44_teaching_example"])
def test_each_method_has_an_answer(page, drop, name):
    drop(EXAMPLES / f"{name}.toml")
    expect(page.locator("#answer .tiles dd").first).to_be_visible()
    expect(page.locator("#pictures .pictures")).to_be_attached()


def test_names_and_notes_from_a_file_stay_text(page, drop):
    markup = "<img src=x onerror=alert(1)>{{7*7}}"
    named = f"format = 1\nname = '{markup}'\n" + HOTEL.read_text("utf-8").partition('(invented)"')[2]
    named = named.replace("Collector field", markup).replace('"EUR"', '"<b>"\nexchange_rate = 1')
    drop((f"{markup}.toml", named.encode()), HOTEL, ("b.toml", f"format = 1\n'{markup}' = 1".encode()))
    expect(page.locator("tbody tr").last).to_contain_text(markup)
    for link, part in (("#files > a", "#inputs"), ("#files li a", "h1")):
        page.locator(link).first.click()
        expect(page.locator(part)).to_contain_text(markup)
        assert page.locator("img[src=x], b").count() == 0


def test_a_file_over_the_limit_is_refused_in_words(page, tmp_path):
    with (tmp_path / "huge.xlsx").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with page.expect_file_chooser() as chooser:
        page.locator(".drop").press("Space")
    chooser.value.set_files(tmp_path / "huge.xlsx")
    expect(page.locator("#findings")).to_contain_text("over the limit of 50 MB")


def test_an_invoice_for_a_part_added_to_an_existing_plant_is_typed_on_the_page(page, drop):
    drop(EXAMPLES / "hotel_six_meters.toml")
    expect(page.get_by_label("Its lifetime")).to_be_hidden()
    page.get_by_label("It buys").select_option("added")
    expect(page.locator("#problem-investment")).to_contain_text("what the added part costs")
    page.get_by_label("Investment before grant").fill("168000")
    wanted = t53e4.example("hotel_six_meters").with_values({"costs.item.1.amount": 168_000, "costs.basis": "added"})
    expect(figure(page, "Cost ratio")).to_have_text(f"{t53e4.evaluate(wanted).specific['CR']:.3f}")
    expect(page.get_by_label("Its lifetime")).to_have_value("25")
    page.get_by_label("Its lifetime").fill("18")
    page.get_by_label("Its upkeep a year").fill("1,5")
    wanted = wanted.with_values({"costs.item.1.lifetime_years": 18, "costs.item.1.upkeep_share": 0.015})
    expect(figure(page, "Cost ratio")).to_have_text(f"{t53e4.evaluate(wanted).specific['CR']:.3f}")
    press(page, "Reset")
    expect(page.get_by_label("It buys")).to_have_value("whole")
    expect(page.get_by_label("Its lifetime")).to_be_hidden()
