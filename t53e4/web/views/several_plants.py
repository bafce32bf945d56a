"""Sets the files side by side as options, or lists them as a portfolio."""

import time

from flask import Blueprint, Response, render_template, request

from engine.core.declarations import SPECIFIC, STANDARD
from t53e4 import Project
from t53e4.report.sources import source_of_file
from t53e4.studies.diff import side_by_side
from t53e4.studies.diff.rows import headings, rows_as_text
from t53e4.studies.diff.workbook import diff_workbook
from t53e4.studies.key_figures import TITLES
from t53e4.studies.portfolio_file import portfolio_file
from t53e4.web import reporting, what_if
from t53e4.web.uploads import Upload
from t53e4.web.views import download, uploads
from t53e4.web.views.reports import report_of

views = Blueprint("several_plants", __name__)
_OPTIONS_AT_FIRST = 4  # as many as fit a laptop's screen with their differences
_SECONDS_BETWEEN_REPORTS = 0.3
_PORTFOLIO_FIGURES = ("savings", "co2", "investment", "yearly_cost", "cost_ratio", "npv", "payback")


@views.get("/options")
def options() -> str:
    """As `t53e4 diff`, for the files that are ticked."""
    chosen, scope = _chosen(), request.args.get("set", SPECIFIC)
    shown = {"uploads": list(uploads()), "chosen": chosen, "scope": scope}
    if len(chosen) < 2:
        return render_template("options.html", **shown)
    compared = side_by_side(_projects(), scope)
    rows = rows_as_text(compared)
    # The report's sentences and chart are about the specific figures.
    shown["ranking"] = reporting.ranking_of(compared) if scope == SPECIFIC else []
    return render_template("options.html", compared=compared, headings=headings(compared), rows=rows, **shown)


@views.get("/options/pictures")
def options_pictures() -> str:
    """Cost ratio against savings."""
    return render_template("pictures.html", pictures=reporting.pictures_of_options(side_by_side(_projects())))


@views.get("/options.xlsx")
def options_workbook() -> Response:
    """As `t53e4 diff -o`."""
    return download(diff_workbook(side_by_side(_projects(), request.args.get("set", SPECIFIC))), "options.xlsx")


@views.get("/options-report.<any(docx, pdf, html):kind>")
def options_report(kind: str) -> Response:
    """As `t53e4 report A B`."""
    sources = [upload.call(source_of_file) for upload in _chosen()]
    return download(report_of(_projects(), sources, f".{kind}"), f"options report.{kind}")


@views.post("/portfolio/progress")
def assess_some() -> dict[str, int]:
    """Assesses files for a moment, and says how many are done."""
    files, until = list(uploads()), time.monotonic() + _SECONDS_BETWEEN_REPORTS
    for upload in files:
        upload.assess()
        if time.monotonic() > until:
            break
    return {"done": sum(upload.row is not None for upload in files), "total": len(files)}


@views.get("/portfolio")
def portfolio() -> str:
    """As `t53e4 batch`."""
    scope = SPECIFIC if request.args.get("set") == SPECIFIC else STANDARD
    rows = [
        (each, each.assess(), what_if.shown_figures(each.results, _PORTFOLIO_FIGURES, scope) if each.results else {})
        for each in uploads()
    ]
    titles = [TITLES[name] for name in _PORTFOLIO_FIGURES if any(TITLES[name] in figures for *_, figures in rows)]
    return render_template("portfolio.html", rows=rows, titles=titles, scope=scope)


@views.get("/portfolio.<any(xlsx, csv):kind>")
def portfolio_download(kind: str) -> Response:
    """As `t53e4 batch -o`."""
    return download(portfolio_file([upload.assess() for upload in uploads()], f".{kind}"), f"portfolio.{kind}")


def _chosen() -> list[Upload]:
    usable = [upload for upload in uploads() if upload.results]
    if "set" not in request.args:
        return usable[:_OPTIONS_AT_FIRST]
    return [upload for upload in usable if upload.id in request.args.getlist("file")]


def _projects() -> list[Project]:
    return [upload.project for upload in _chosen() if upload.project]
