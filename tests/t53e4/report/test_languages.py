import re

import pytest

from engine.languages import MODEL_TRANSLATED, Language, language_of
from t53e4.report.assembly import report_content
from tests.t53e4.report.plants import PLANTS, texts
from tools.catalogues import wanted_texts

GREEK = str.maketrans("abcdefghijklmnopqrstuvwxyz", "αβψδεφγηιξκλμνοπςρστθωϖχυζ")


def in_greek_letters(text):
    return "".join(part if part.startswith("{") else part.translate(GREEK) for part in re.split(r"(\{[^{}]*\})", text))


@pytest.fixture(scope="module")
def pseudo():
    """German numbers and dates, and each text that translators get in Greek letters."""
    return Language("de", {text: in_greek_letters(text) for text in wanted_texts()})


@pytest.mark.parametrize(
    "names",
    [
        ["six meters"],
        ["house"],
        ["wasteful"],
        ["year only"],
        ["quick"],
        ["loan"],
        ["hotel", "summer", "office"],
        ["dollars", "hotel"],
    ],
    ids=" and ".join,
)
def test_no_english_is_left_in_a_translated_report(pseudo, names):
    plants = [PLANTS[name] for name in names]
    typed = {value for plant in plants for key, value in plant.values.items() if plant.model.inputs[key].kind == "text"}
    left = set()
    for text in texts(report_content(plants, language=pseudo)):
        for words in sorted(typed, key=len, reverse=True):
            text = text.replace(words, "")
        text = re.sub(
            r"[0-9a-f]{64}|hotel_invoice|\b(Januar|Februar|März|April|Mai|Ju[nl]i|August|Oktober|\w+mber)\b", "", text
        )
        left |= {text} if re.search("[a-z]{3}", text) else set()
    assert not left


def test_a_translated_report_has_its_languages_numbers_and_says_who_translated_it(pseudo):
    said = " ".join(texts(report_content([PLANTS["hotel"]], language=pseudo)))
    assert "168.000\xa0€" in said and "0,085\xa0€/kWh" in said
    assert in_greek_letters(MODEL_TRANSLATED) in said


@pytest.mark.parametrize(
    ("code", "period"),
    [
        ("en", "April 2025 to March 2026"),
        ("es", "de abril de 2025 a marzo de 2026"),
        ("de", "April 2025 bis März 2026"),
    ],
)
def test_a_period_joins_month_and_year_as_its_language_does(code, period):
    assert period in " ".join(texts(report_content([PLANTS["six meters"]], language=language_of(code))))
