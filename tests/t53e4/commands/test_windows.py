"""What differs on Windows, simulated: none of these tests has run there."""

import ctypes
import os
import re
import subprocess
import sys
import tomllib
from importlib import import_module
from types import SimpleNamespace

import click
import pytest
from packaging.requirements import Requirement

import t53e4
from t53e4 import terminal
from t53e4.cli import main
from t53e4.commands.shared import asking_for_password
from tests.support import OFFICE, ROOT
from workbook_reader.opening import PasswordNeeded


def run_as_on_windows(monkeypatch, *arguments):
    """click expands wildcards only on Windows, and only in arguments that it takes from the process itself."""
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["t53e4", *map(str, arguments)])
    main(standalone_mode=False)


def test_an_outputs_name_is_never_a_pattern(office, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plant1.toml").write_text("precious")
    run_as_on_windows(monkeypatch, "run", OFFICE, "-o", "plant[1].toml")
    assert (tmp_path / "plant1.toml").read_text() == "precious"
    assert t53e4.load("plant[1].toml") == office


def test_meters_expands_a_wildcard_that_the_shell_left_alone(cli, tmp_path):
    for month, days in ((1, 31), (2, 28)):
        rows = [f"2025-{month:02}-{day:02},10" for day in range(1, days + 1)]
        (tmp_path / f"log{month}.csv").write_text("\n".join(["time,heat", *rows]))
    (tmp_path / "~$log1.csv").write_text("locked")
    options = "--flow", "SC.HS=heat:kWh", "--json"
    assert cli("meters", "*.csv", *options).json == cli("meters", "log1.csv", "log2.csv", *options).json
    assert "none*.csv" in cli("meters", "none*.csv", *options, code=2).stderr


def test_a_tilde_is_the_home_folder(office, cli, tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    cli("run", OFFICE, "-o", "~/plant.toml")
    assert t53e4.load(tmp_path / "plant.toml") == office


@pytest.mark.parametrize("is_console", [True, False])
def test_a_password_is_asked_for_at_a_console_but_not_from_nul(is_console, monkeypatch):
    def read(password):
        if password is None:
            raise PasswordNeeded("plant.xlsx", "The workbook needs a password.")
        return password

    stdin = SimpleNamespace(isatty=lambda: True, fileno=lambda: 0)
    kernel = SimpleNamespace(GetConsoleMode=lambda *_: int(is_console))
    monkeypatch.setattr(terminal, "sys", SimpleNamespace(platform="win32", stdin=stdin))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=lambda _: 3))
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr(click, "prompt", lambda *_, **__: "typed")
    if is_console:
        assert asking_for_password(read) == "typed"
    else:
        with pytest.raises(PasswordNeeded):
            asking_for_password(read)


def test_a_pipe_with_a_code_page_gets_the_nearest_characters(office, tmp_path):
    t53e4.save(office.with_values({"name": "Büro Plzeň Ж"}), tmp_path / "plant.toml")
    command = [sys.executable, "-m", "t53e4", "run", str(tmp_path / "plant.toml")]
    done = subprocess.run(command, capture_output=True, cwd=ROOT, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    printed = done.stdout.decode("cp1252")
    assert printed.startswith("Büro Plzen \\u0416")
    assert "CO2" in printed
    assert "?" not in printed


def installed_on(platform, machine):
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    computer = {"sys_platform": platform, "platform_machine": machine}
    needed = [each for each in map(Requirement, listed) if each.marker is None or each.marker.evaluate(computer)]
    return {each.name: each.specifier for each in needed}


@pytest.mark.parametrize(
    ("platform", "machine", "evaluator"),
    [
        ("win32", "AMD64", "formualizer"),
        ("win32", "ARM64", "formulas"),
        ("darwin", "arm64", "formualizer"),
        ("darwin", "x86_64", "formualizer"),
        ("linux", "x86_64", "formualizer"),
        ("linux", "aarch64", "formualizer"),
        ("linux", "riscv64", "formulas"),
    ],
)
def test_each_computer_gets_one_evaluator_that_it_can_install(platform, machine, evaluator):
    assert installed_on(platform, machine).keys() & {"formualizer", "formulas"} == {evaluator}


def test_an_intel_mac_gets_a_cryptography_that_has_a_wheel():
    assert list(installed_on("darwin", "x86_64")["cryptography"].filter(["48.0.1", "49.0.0"])) == ["48.0.1"]


def test_compare_takes_the_next_evaluator_that_is_installed(cli, monkeypatch):
    cli("new", "plant.xlsx", "--example", "quick_split_unit")
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(import_module("t53e4.compare.libreoffice"), "_USUAL_PLACES", ())
    for missing, taken in (("formualizer", "ironcalc"), ("ironcalc", "formulas")):
        pytest.importorskip(taken)
        monkeypatch.setitem(sys.modules, missing, None)
        assert cli("compare", "plant.xlsx", "--json").json["evaluator"] == taken
    monkeypatch.setitem(sys.modules, "formulas", None)
    assert "--with cached" in cli("compare", "plant.xlsx", code=2).stderr


def test_the_readmes_windows_commands_need_no_newer_powershell():
    blocks = re.findall(r"```\w*\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    commands = "".join(block for block in blocks if "\\Scripts\\" in block)
    assert "t53e4 demo" in commands
    assert not re.search(r"&&|\|\||activate", commands)
