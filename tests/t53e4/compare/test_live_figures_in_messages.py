"""A message that gives figures reads the same in the workbook as from `run`."""

import t53e4
from tests.support import DATA, saved_as
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_content


def test_the_netting_warning_stands_in_the_workbook_with_both_savings_and_recalculates(tmp_path):
    project = t53e4.load(DATA / "method" / "pv_real_house.toml")
    (warning,) = [each for each in t53e4.evaluate(project).checks if each.name == "pv_netted.GD.El"]
    content = build_workbook(project)
    shown = [cell.value for cell in open_content(content, "plant.xlsx").sheet("Checks").cells.values()]
    assert any(warning.message in text for text in shown if isinstance(text, str))
    assert t53e4.compare(saved_as(tmp_path, content)).ok
