import pytest

import t53e4
from engine.methods import METHODS
from tests.support import OFFICE

TEXT = OFFICE.read_text(encoding="utf-8")


def load(folder, text, encoding="utf-8"):
    (folder / "plant.toml").write_bytes(text.encode(encoding))
    return t53e4.load(folder / "plant.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_any_common_encoding_and_line_end_loads(encoding, office, tmp_path):
    text = TEXT.replace("Office with", "Büro with").replace("\n", "\r\n")
    assert load(tmp_path, text, encoding) == office.with_values({"name": "Büro with solar absorption cooling"})


def test_choices_match_in_any_case_and_in_the_manuals_words(office, tmp_path):
    text = TEXT.replace("natural gas boiler", "Natural Gas").replace("flat plate", "Flat plate collector (FPC)")
    text = text.replace("absorption chiller SE", "Absorption chiller single effect (SE)").replace(
        "Austria", "Austria (Vienna)"
    )
    assert load(tmp_path, text.replace('"SC.HS"', "sc.hs")) == office


def test_blank_and_zero_differ(tmp_path):
    values = load(tmp_path, '[flows]\n"PV.C1" = 0\n"PV.DE" = ["", 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, ""]').values
    assert values["PV.C1"] == (*[None] * 12, 0)
    assert values["PV.DE"][:3] == (None, 0, 1)
    assert "PV.H1" not in values


def test_all_problems_are_named_at_once_with_the_nearest_key(tmp_path):
    text = TEXT.replace("area_m2 = 120", "aera_m2 = 120").replace('"wet"', '"moist"').replace("[1210, ", "[")
    text = text.replace("peak_kw = 14", 'peak_kw = "14 kW"').replace('"El.SP"', '"El.SPP"').replace("[6]", "[6, 1, 1]")
    with pytest.raises(t53e4.InputError) as caught:
        load(tmp_path, text)
    message = str(caught.value)
    for words in ('"solar.area_m2"?', "wet, dry, hybrid", "11 values", "not a number", '"El.SP"?', "no room"):
        assert words in message
    assert len(caught.value.findings) == 6


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("format = 2", "Upgrade"),
        ('method = "t99"', "not a method"),
        ("name = ", "line 1|end of document"),
        ("# nothing", "no input"),
        ('[flows]\n"SC.HS" = nan', "not a usable number"),
        ('[flows]\n"SC.HS" = true', "not a number"),
        ("[finance]\ndiscount_rate = 3", "0.03"),
        ("[finance]\nyears = 26", "1 to 25"),
        ("solar = 3", "not a known key"),
        ('name = "a\\u0000b"', "control character"),
    ],
)
def test_a_bad_file_gets_a_clear_message(text, words, tmp_path):
    with pytest.raises(t53e4.InputError, match=words):
        load(tmp_path, text)


@pytest.mark.parametrize("method", METHODS)
def test_a_blank_project_file_lists_every_input_and_loads(method, cli, tmp_path):
    cli("new", "plant.toml", "--method", method)
    assert t53e4.load("plant.toml") == t53e4.Project(method)
    text = (tmp_path / "plant.toml").read_text(encoding="utf-8")
    inputs = t53e4.Project(method).model.inputs.values()
    names = {field.path[-2 if field.path[-1].isdecimal() else -1] for field in inputs}
    if method == "t53":  # a meter's numbers say their kind by their key
        names = names - {"kind", "values"} | {"readings", "amounts"}
    assert [name for name in names if name not in text] == []
