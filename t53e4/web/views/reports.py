"""Writes the report, under the sender and in the language that the user has set."""

import tempfile
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import tomli_w
from flask import Blueprint, current_app, render_template, request

from engine.languages import language_code, language_of
from t53e4 import InputError, Project
from t53e4.report import rendered
from t53e4.report.assembly import report_content
from t53e4.report.firm import Firm, read_firm, usual_firm_file
from t53e4.report.sources import Source
from t53e4.web.uploads import scratch_file
from t53e4.web.wording import language_names

views = Blueprint("reports", __name__)
_TYPED = ("name", "address", "author", "colour")


@dataclass(frozen=True)
class Settings:
    """They hold until the server stops. A blank `language` is that of the plant."""

    firm: Firm
    language: str = ""


def report_of(projects: Sequence[Project], sources: Sequence[Source], suffix: str) -> bytes:
    """As `t53e4 report`."""
    settings = _settings()
    language = language_of(settings.language) if settings.language else None
    return rendered(report_content(projects, sources, firm=settings.firm, language=language), suffix)


@views.get("/settings")
def show_settings() -> str:
    """The sender and the language. A firm file that cannot be read is named, and may be typed over."""
    try:
        settings, problem = _settings(), None
    except InputError as error:
        settings, problem = Settings(Firm()), error
    is_set = "report" in current_app.extensions
    return render_template(
        "settings.html", settings=settings, problem=problem, is_set=is_set, languages=language_names()
    )


@views.post("/settings")
def take_settings() -> str:
    """Checks what is typed as a firm file is checked. The logo and template stay unless another logo comes."""
    try:
        entries = {key: str(value) for key, value in asdict(_settings().firm).items() if value}
    except InputError:
        entries = {}
    entries |= {key: request.form[key] for key in _TYPED}
    if logo := request.files.get("logo"):
        entries["logo"] = str(Path(tempfile.mkdtemp(), "logo"))
        logo.save(entries["logo"])
    with scratch_file("firm.toml") as path:
        path.write_text(tomli_w.dumps(entries), "utf-8")
        language = request.form["language"]
        current_app.extensions["report"] = Settings(read_firm(path), language and language_code(language))
    return ""


def _settings() -> Settings:
    settings: Settings | None = current_app.extensions.get("report")
    if settings is None:
        file = usual_firm_file()
        settings = Settings(read_firm(file.resolve()) if file else Firm())
    return settings
