"""Arrays of tables in a project file, and its limits."""

import pytest

from engine.core.declarations import Input, Topic
from engine.core.findings import InputError
from engine.core.model import Model
from t53e4.project_file import MAX_PROJECT_BYTES, format_project, parse_project


@pytest.fixture
def three_items(monkeypatch):
    model = Model("t53", "A method with three rows", "")
    block = model.block(Topic.PLANT, "Items")
    block.ask("costs.grant", "Grant", "", "", Input())
    for number in "123":
        block.ask(f"costs.item.{number}.name", "Name", "", "", Input("text"))
        block.ask(f"costs.item.{number}.amount", "Amount", "", "", Input())
    for module in ("t53e4.project_file", "engine.core.project"):
        monkeypatch.setattr(f"{module}.model_of", lambda _: model)


def refusals(text):
    with pytest.raises(InputError) as raised:
        parse_project(text.encode(), "plant.toml")
    return [str(finding) for finding in raised.value.findings]


def test_rows_keep_their_numbers_through_a_round_trip(three_items):
    text = '[costs]\ngrant = 5\n[[costs.item]]\nname = "Pump"\n[[costs.item]]\n[[costs.item]]\namount = 7\n'
    project = parse_project(text.encode(), "")
    assert project.values == {"costs.grant": 5, "costs.item.1.name": "Pump", "costs.item.3.amount": 7}
    for with_blanks in (False, True):
        assert parse_project(format_project(project, with_blanks=with_blanks).encode(), "") == project


def test_a_blank_file_shows_one_row_and_says_how_many_fit(three_items):
    text = format_project(parse_project(b"format = 1", ""), with_blanks=True)
    assert text.count("[[costs.item]]") == 1
    assert "up to 3" in text
    assert parse_project(text.encode(), "").values == {}


def test_too_many_rows_and_wrong_keys_are_refused_together(three_items):
    found = refusals("[[costs.item]]\nprice = 1\n" + "[[costs.item]]\namount = -1\n" + "[[costs.item]]\n" * 500)
    assert found[0] == 'costs.item.1.price: "price" is not a key of [[costs.item]]. Its keys are: name, amount.'
    assert found[1].startswith("costs.item: There are 502 tables [[costs.item]], and room for 3.")
    assert found[2].startswith("costs.item.2.amount: -1 is negative")
    assert len(found) == 3


def test_a_plain_value_in_place_of_rows_says_how_to_write_them(three_items):
    assert "[[costs.item]]" in refusals("[costs]\nitem = [1, 2]")[0]


def test_thousands_of_unknown_keys_are_one_message_with_a_count():
    found = refusals("".join(f"key{number} = 1\n" for number in range(20_000)))
    assert len(found) == 11
    assert "19,990 more keys" in found[-1]


def test_a_file_over_the_limit_is_refused_unread():
    assert "limit of 1 MB" in refusals("#" * (MAX_PROJECT_BYTES + 1))[0]


@pytest.mark.parametrize("depth", [2000, 400_000])
def test_a_very_deep_key_is_refused_in_one_message(depth):
    assert len(refusals("a." * depth + "a = 1")) == 1
