import ast
import re

import pytest

from engine.core.declarations import Parameter, Quantity
from engine.methods import METHODS, model_of
from tests.support import ROOT
from tools.references import equations_page


def numbers(text):
    """ "3.298-3.301, 4.7" or "23 rebuilt" as single equation numbers. One of another report is left out."""
    found = set()
    for part in [] if text.startswith("T") else text.split(", "):
        if match := re.fullmatch(r"(\d\.)?(\d+)(?:-(?:\d\.)?(\d+))?(?: rebuilt)?", part):
            found |= {f"{match[1] or ''}{number}" for number in range(int(match[2]), int(match[3] or match[2]) + 1)}
    return found


@pytest.mark.parametrize(
    ("method", "wanted"), [("t53", "1.1, 1.2, 3.1-3.337, 4.1-4.68"), ("t48", "1-124"), ("t38", "1-64")]
)
def test_every_equation_is_claimed_or_has_a_reason(method, wanted):
    model = model_of(method)
    claimed = set().union(*(numbers(named.equation) for named in model.named.values()))
    excused = set().union(*map(numbers, model.equations_without_quantity))
    assert numbers(wanted) - claimed - excused == set()
    assert claimed & excused == set()


@pytest.mark.parametrize(
    "key", ["23", "24", "25", "33", "34", "40", "42", "44", "46", "49", "84", "92", "99", "101", "103", "104"]
)
def test_lost_task_48_equations_are_marked_as_rebuilt(key):
    assert any(f"{key} rebuilt" in named.equation.split(", ") for named in model_of("t48").named.values())


@pytest.mark.parametrize("method", METHODS)
def test_every_published_value_has_a_source_and_every_figure_a_label_and_unit(method):
    model = model_of(method)
    assert [named.key for named in model.named.values() if isinstance(named, Parameter) and not named.source] == []
    assert model.figures["standard"].keys() == model.figures["specific"].keys()
    for figure in model.figures["standard"].values():
        assert isinstance(figure, Quantity)
        assert figure.label
        assert figure.unit


@pytest.mark.parametrize("method", ["t53", "t48", "t38"])
def test_every_equation_number_stands_in_the_source_as_it_is_printed(method):
    model = model_of(method)
    files = [path for folder in (method, "common") for path in (ROOT / "engine" / folder).rglob("*.py")]
    texts = [node.value for path in files for node in ast.walk(ast.parse(path.read_bytes())) if is_text(node)]
    if method == "t38":  # its first equations only state factors
        texts += re.findall(r"T38 Eq\. (\d+)", (ROOT / "engine/t38/data/factors.csv").read_text("utf-8"))
    written = {part.removesuffix(" rebuilt") for text in texts for part in text.split(", ")}
    claimed = [*(named.equation for named in model.named.values()), *model.equations_without_quantity]
    assert set().union(*map(numbers, claimed)) - written == set()


def is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def test_the_reference_names_the_file_and_function_of_each_quantity():
    rows = {row.split(" | ")[1].strip("*"): row for row in equations_page(model_of("t48")).splitlines() if " | " in row}
    assert rows["Q_hloss"].endswith("| `t48/balance.py:declare_stores` |")
    assert rows["f_sav.C"].endswith("| `common/savings.py:declare_savings`, from `t48/key_figures.py:_boundary` |")
