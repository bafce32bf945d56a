import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from workbook_reader.parsing.numbers import NumberError, guess_decimal, parse_number


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *[(text, 1234.5) for text in ("1 234,5", "1.234,5", "1'234.5", "1’234.5", "1,234.5", " +1234,5\n")],
        *[(f"1{space}234,5", 1234.5) for space in "\u00a0\u2009\u202f"],
        *[(text, 1200) for text in ("1 200", "1'200", "1.200e3", "1,2E+03", "1.200,-", "1200.")],
        ("−5", -5),
        ("–0,5", -0.5),
        (",5", 0.5),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("1 200,300", 1200.3),
        ("1.200.300", 1200300),
        ("7 %", 0.07),
        ("0", 0),
        *[(text, None) for text in ("", " \u00a0", "-", "–", "—", "--")],
    ],
)
def test_notations(text, expected):
    assert parse_number(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        *("nan", "inf", "-Infinity", "n/a", "ca. 5", "1e999", "1_000", "0x10", "10²", "½", "1/2", "5-6", "<5", "(5)"),
        *("1 2", "1 2345", "12,34,56", "1.2.3", "31.12.2020", "1,234.567,8", "1\n200", "12:30", "--5", ".", "5-", "%"),
    ],
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(NumberError):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("120 kWh", "kWh", 120),
        ("120KWH", "kWh", 120),
        ("120m2", "m²", 120),
        ("2,5 m^3", "m³", 2.5),
        ("-5 ºC", "°C", -5),
        ("5 K", "K", 5),
        ("4 kW_p", "kWp", 4),
        ("€ 1.200,50", "€", 1200.5),
        ("1.200,- €", "EUR", 1200),
        ("0,25 Euro per kWh", "€/kWh", 0.25),
        ("€0.25/kWh", "€/kWh", 0.25),
        ("25 years", "a", 25),
        ("200 L/day", "l/d", 200),
        ("3 %", "fraction", 0.03),
        ("3%", "-", 0.03),
    ],
)
def test_the_expected_unit_may_follow(text, unit, expected):
    assert parse_number(text, unit) == expected


@pytest.mark.parametrize(
    ("typed", "unit"),
    [("MWh", "kWh"), ("kW", "kWh"), ("%", "kWh"), ("K", "°C"), ("ct/kWh", "€/kWh"), ("kWh", ""), ("k", "K")],
)
def test_another_unit_is_refused_by_name(typed, unit):
    with pytest.raises(NumberError, match=re.escape(f'"{typed}"')):
        parse_number(f"5 {typed}", unit)


@pytest.mark.parametrize(("mark", "other"), [",.", ".,"])
def test_two_readings_need_a_decimal_mark(mark, other):
    with pytest.raises(NumberError, match=r"could mean 1\.2 or 1200"):
        parse_number(f"1{mark}200")
    assert parse_number(f"1{mark}200", decimal=mark) == 1.2
    assert parse_number(f"1{mark}200", decimal=other) == 1200
    assert parse_number(f"1{mark}5", decimal=other) == 1.5


def test_the_remedy_is_not_itself_ambiguous():
    with pytest.raises(NumberError, match=r"Type 1\.2340 or 1234"):
        parse_number("1,234")


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["1,200", "3,5 kWh"], ","),
        (["1,200", "0.125"], "."),
        (["1.200.300"], ","),
        (["1,200", "12", "1 200"], None),
        (["1,5", "2.5"], None),
        (["31.12.2020", "1.", "2.1 Collector"], None),
    ],
)
def test_guess_decimal(texts, expected):
    assert guess_decimal(texts) == expected


@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(".,"))
def test_any_printed_number_reads_back(number, mark):
    assert parse_number(repr(number).replace(".", mark), decimal=mark) == number


@given(st.text("0123456789.,' -+e%€"))
def test_any_text_is_read_or_refused(text):
    try:
        assert isinstance(parse_number(text), float | None)
    except NumberError as error:
        assert text.strip() in str(error)
