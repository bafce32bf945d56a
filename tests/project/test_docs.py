import re
import shlex
import tomllib

import pytest

import t53e4
from t53e4.cli import main
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")), *sorted(ROOT.glob("[gt]*/**/README.md"))]
# The examples of these pages are about the reader's own logs and old workbooks.
WITH_OWN_FILES = {"meters.md", "air-handler.md", "legacy.md"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def pages_with(*languages):
    pages = [page for page in PAGES if page.name not in WITH_OWN_FILES]
    chosen = [page for page in pages if any(blocks(page, language) for language in languages)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pages_with("sh", "python")
def test_the_examples_run_in_an_empty_folder(page, cli, tmp_path):
    for line in "".join(blocks(page, "sh")).splitlines():
        program, *arguments = shlex.split(line)
        assert program == "t53e4"
        cli(*arguments)
    for code in blocks(page, "python"):
        exec(code, {})
    assert any(tmp_path.iterdir())


@pages_with("toml")
def test_the_project_file_examples_load(page, tmp_path):
    for text in blocks(page, "toml"):
        path = tmp_path / "plant.toml"
        path.write_text(text if "format" in tomllib.loads(text) else f"format = 1\n{text}", "utf-8")
        assert t53e4.load(path).values


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    for link in re.findall(r"\]\(([^)\s]+)\)", page.read_text("utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def unnamed(names):
    text = (ROOT / "docs" / "interfaces.md").read_text("utf-8")
    return [name for name in names if not re.search(f"`{re.escape(name)}[` ]", text)]


def test_the_interface_page_names_every_public_function():
    assert unnamed(t53e4.__all__) == []


@pytest.mark.parametrize("name", main.list_commands(None))
def test_the_interface_page_names_a_command_and_all_its_options(name):
    parameters = main.get_command(None, name).params
    options = [flag for each in parameters for flag in (*each.opts, *each.secondary_opts) if flag.startswith("-")]
    assert unnamed([name, *options]) == []


@pytest.mark.parametrize("command", ["run", "compare", "inspect", "batch", "explain savings", "diff unit.xlsx"])
def test_the_interface_page_names_the_keys_of_the_json(command, cli):
    name, *arguments = command.split()
    cli("new", "unit.xlsx", "--example", "quick_split_unit")
    assert unnamed(cli(name, "unit.xlsx", *arguments, "--json").json) == []


def test_the_readme_leads_to_every_page():
    text = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"(docs/{page.name})" not in text] == []
