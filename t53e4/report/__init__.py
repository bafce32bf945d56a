"""The owner's report: one content model, written as .docx, .html or .pdf."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from engine.core.findings import InputError
from engine.core.project import Project
from engine.languages import language_of
from t53e4.files import check_output, write_atomically
from t53e4.storage import AnyMap, AnyPath, load

if TYPE_CHECKING:
    from t53e4.report.content import Report

SUFFIXES = (".docx", ".html", ".pdf")


def report(
    plants: Project | AnyPath | Iterable[Project | AnyPath],
    path: AnyPath,
    *,
    firm: AnyPath | None = None,
    language: str | None = None,
    password: str | None = None,
    cell_map: AnyMap = None,
    jobs: int = 1,
) -> None:
    """Writes the report on one plant or file, or on several with a comparison. A plant with an error gets none.

    `firm` is a firm file. `language`, such as "de", defaults to that of the first plant. With `jobs` above 1,
    workbooks are proved in a second process.
    """
    from t53e4.report.assembly import report_content
    from t53e4.report.firm import Firm, read_firm
    from t53e4.report.sources import sources_of
    from t53e4.studies.diff.options import read_all

    given = [plants] if isinstance(plants, Project | str | PathLike) else list(plants)
    if not given:
        raise InputError("", "Name at least one plant to report on.")
    path, sender = Path(path), read_firm(Path(firm)) if firm else Firm()
    files = [each.file if isinstance(each, Project) else Path(each) for each in given]
    protected = [*files, sender.logo or "", sender.template or ""]
    check_output(path, protected, SUFFIXES)
    speech = language_of(language) if language else None
    with sources_of(given, password, cell_map, beside=jobs > 1) as sources:
        projects = read_all(given, lambda file: load(file, password=password, cell_map=cell_map))
        import_module("t53e4.report.rendering.charts")  # the slowest import, while there is a proof to wait for
        content = report_content(projects, sources, firm=sender, language=speech)
    write_atomically(path, rendered(content, path.suffix.lower()), protected)


def rendered(content: Report, suffix: str) -> bytes:
    """The bytes of the file with one of the SUFFIXES."""
    if suffix == ".html":
        from t53e4.report.rendering.web_page import html_of

        return html_of(content).encode()
    from t53e4.report.rendering.word import docx_of

    return docx_of(content) if suffix == ".docx" else _as_pdf(docx_of(content))


def _as_pdf(document: bytes) -> bytes:
    from t53e4.compare.libreoffice import convert

    try:
        return convert([document], "docx", "pdf")[0]
    except InputError:
        raise InputError(
            "",
            "A .pdf needs LibreOffice Writer, which was not found or did not run. Install it from libreoffice.org, or "
            "write a .docx or .html and save that as PDF from Word or the browser.",
        ) from None
