"""Takes a file, and shows its plant: the answer, the changes to try, the proof and the downloads."""

from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, render_template, request

import t53e4
from t53e4 import InputError, Project, Results
from t53e4.compare.audit_workbook import comparison_report
from t53e4.compare.outcome import REMEDIES, about_corrections, in_words, verdict
from t53e4.display import number
from t53e4.legacy import display as old
from t53e4.report.sources import source_of_changed, source_of_file
from t53e4.web import reporting, what_if
from t53e4.web.uploads import Upload, scratch_file
from t53e4.web.views import download, named_after, uploads
from t53e4.web.views.reports import report_of
from workbook_reader.limits import MAX_FILE_BYTES, check_size

views = Blueprint("one_plant", __name__)


@views.get("/files")
def file_list() -> str:
    """The list at the side."""
    return render_template("files.html", uploads=list(uploads()))


@views.post("/files")
def add() -> dict[str, str]:
    """Takes a file's bytes. Of one that is too large, the page sends only the `size`."""
    name = request.args.get("name", "")
    try:
        size = max(request.content_length or 0, request.args.get("size", 0, type=int))
        check_size(name, "The file", size, MAX_FILE_BYTES)
    except InputError as refusal:
        return {"id": uploads().add(name, b"", refusal).id}
    return {"id": uploads().add(name, request.get_data()).id}


@views.post("/example")
def add_example() -> dict[str, str]:
    """Takes the workbook of an invented hotel, to try the page with."""
    return {"id": uploads().add("Example hotel.xlsx", t53e4.form(t53e4.example("hotel_invoice"))).id}


@views.post("/files/<id>/remove")
def remove(id: str) -> str:
    """Forgets a file."""
    uploads().remove(id)
    return ""


@views.post("/files/<id>/password")
def unlock(id: str) -> str:
    """Reads the file again with this password."""
    upload = uploads()[id]
    upload.password = request.form["password"]
    upload.read()
    return ""


@views.get("/files/<id>")
def plant(id: str) -> str:
    """All that is quick to show. The pictures follow."""
    upload = uploads()[id]
    shown: dict[str, Any] = {"other_old": sum(each.is_old and each is not upload for each in uploads())}
    if results := upload.results:
        terms = what_if.field_terms(results.project)
        shown |= {"if_added": terms.keys() - t53e4.money_terms(results.project).keys()}
        shown |= {"answer": reporting.answer_of(results), "terms": terms, "replaces": what_if.REPLACES}
        shown |= {"values": what_if.field_values(results.project)}
        shown |= {"before": what_if.followed_figures(results)}
    return render_template("plant.html", upload=upload, **shown)


@views.get("/files/<id>/pictures")
def pictures(id: str) -> str:
    """The plant's diagram and charts."""
    return render_template("pictures.html", pictures=reporting.pictures_of(_results(uploads()[id])))


@views.post("/files/<id>/changes")
def change(id: str) -> dict[str, object]:
    """The figures with what is typed in the fields."""
    upload = uploads()[id]
    upload.changes = request.form.to_dict()
    outcome = what_if.outcome_of(_results(upload), upload.changes)
    return {**vars(outcome), "findings": render_template("problem.html", findings=outcome.findings)}


@views.get("/files/<id>/proof")
def proof(id: str) -> str:
    """As `t53e4 compare`."""
    comparison = uploads()[id].call(t53e4.compare)
    shown = {"id": id, "comparison": comparison, "number": number}
    if not isinstance(comparison, t53e4.Comparison):
        return render_template("old_proof.html", verdict=old.verdict(comparison), **shown)
    words = {"verdict": verdict(comparison), "about_corrections": about_corrections(comparison)}
    return render_template("proof.html", remedies=REMEDIES, in_words=in_words, **words, **shown)


@views.get("/files/<id>/proof.xlsx")
def proof_workbook(id: str) -> Response:
    """As `t53e4 compare -o`."""

    def report(path: Path, **given: Any) -> bytes:
        found = t53e4.compare(path, **given)
        return comparison_report(found) if isinstance(found, t53e4.Comparison) else old.comparison_report(found)

    upload = uploads()[id]
    return download(upload.call(report), named_after(upload.name, "proof", ".xlsx"))


@views.get("/files/<id>/plant.<any(xlsx, toml):kind>")
def rebuilt(id: str, kind: str) -> Response:
    """As `t53e4 run -o`. Any fields in the address are changes."""
    upload = uploads()[id]
    typed = request.args.to_dict()
    with scratch_file(f"plant.{kind}") as path:
        t53e4.save(_with(upload, typed), path)
        return download(path.read_bytes(), named_after(upload.name, "changed" if typed else "rebuilt", path.suffix))


@views.get("/files/<id>/report.<any(docx, pdf, html):kind>")
def report(id: str, kind: str) -> Response:
    """As `t53e4 report`. Any fields in the address are changes."""
    upload = uploads()[id]
    typed = request.args.to_dict()
    project = _with(upload, typed)
    source = source_of_changed(upload.name, project) if typed else upload.call(source_of_file)
    content = report_of([project], [source], f".{kind}")
    return download(content, named_after(upload.name, "changed report" if typed else "report", f".{kind}"))


def _results(upload: Upload) -> Results:
    return upload.results or abort(409, "This file has no results. Mend its errors, and drop it again.")


def _with(upload: Upload, typed: dict[str, str]) -> Project:
    project = upload.project or _results(upload).project
    return what_if.changed(project, typed) if typed else project
