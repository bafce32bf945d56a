"""The catalogues, and a form in each language."""

import re
from string import Formatter

import pytest

import t53e4
from engine.core.phrases import phrase
from engine.languages import Language, Verbatim, language_codes, language_of
from engine.methods import model_of
from t53e4.compare.libreoffice import convert
from tests.support import address_of, saved_as, with_text
from tools.catalogues import catalogue_of, wanted_texts
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content

OTHERS = ["de", "es", "fr", "it"]


def places(text):
    return sorted({(name, form) for _, name, form, _ in Formatter().parse(text) if name})


def formulas(content):
    book = open_content(content, "")
    return {
        (name, at): cell.formula
        for name in book.sheet_names
        for at, cell in book.sheet(name).cells.items()
        if cell.formula
    }


def test_no_catalogue_lacks_a_text_or_changes_its_places():
    assert set(OTHERS) < set(language_codes())
    wanted = wanted_texts()
    for code in language_codes()[1:]:
        texts = {each.id: each.string for each in catalogue_of(code) if each.id and not each.fuzzy}
        assert [text for text in wanted if not texts.get(text)] == [], f"{code}: run python -m tools.catalogues"
        assert [text for text in texts if text not in wanted or places(text) != places(texts[text])] == [], code


@pytest.mark.parametrize("code", language_codes()[1:])
def test_no_two_options_of_a_list_read_alike_or_like_another_in_english(code):
    say = language_of(code).say
    for method in ("t53", "t48", "quick"):
        for field in (field for field in model_of(method).inputs.values() if field.choices and not field.by_code):
            meanings = {
                name.casefold(): choice
                for name, choice in (field.aliases | {each: each for each in field.choices}).items()
            }
            for choice, words in field.shown_as.items():
                assert meanings.setdefault(say(words).casefold(), choice) == choice
                assert not re.search(r"[*?~]", say(words))  # MATCH would take them for wildcards


def test_a_missing_text_stays_english_and_places_are_translated_unless_verbatim():
    language = Language("de", {"Heat from {source}": "Wärme aus: {source}", "the sun": "Sonne"})
    assert language.say(phrase("Heat from {source}", source="the sun")) == "Wärme aus: Sonne"
    assert language.say("Heat from {source}", source=Verbatim("the sun")) == "Wärme aus: the sun"
    assert language.say("Over {limit:,.1f} kWh", limit=1234.5) == "Over 1.234,5 kWh"


def test_each_language_round_trips_through_libreoffice_and_is_proved(libreoffice, tmp_path):
    plants = [
        t53e4.example(name).with_language(code) for code in OTHERS for name in ("hotel_six_meters", "quick_split_unit")
    ]
    for plant, content in zip(plants, convert([build_workbook(each) for each in plants]), strict=True):
        path = saved_as(tmp_path, content)
        back = t53e4.load(path)
        assert (back, back.language, back.findings) == (plant, plant.language, ())
        assert t53e4.compare(path, "cached").root_causes[:3] == []


def test_a_german_form_has_the_same_formulas_and_german_words(office, office_book, tmp_path):
    german = build_workbook(office.with_language("de"))
    assert formulas(german) == formulas(office_book)
    sheet, cell = address_of("input:heat.H1.type")
    shown = [each.value for each in open_content(german, "").sheet(sheet).cells.values()]
    assert language_of("de").say("natural gas boiler") in shown
    assert "natural gas boiler" not in shown
    assert t53e4.load(saved_as(tmp_path, with_text(german, (sheet, cell), "natural gas boiler"))) == office


def test_the_plant_keeps_its_language_and_the_terminal_stays_english(cli):
    cli("new", "a.toml", "--example", "quick_split_unit", "--language", "FR")
    assert "All checks pass." in cli("run", "a.toml", "-o", "b.xlsx").stdout
    cli("run", "b.xlsx", "-o", "c.toml")
    cli("run", "c.toml", "-o", "d.xlsx", "--language", "en")
    assert [t53e4.load(name).language for name in ("a.toml", "b.xlsx", "c.toml", "d.xlsx")] == ["fr", "fr", "fr", "en"]
    assert "de, es, fr, it" in cli("new", "e.xlsx", "--language", "xx", code=2).stderr
