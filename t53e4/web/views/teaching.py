"""Shows how an old workbook was read, and takes a map for it."""

from flask import Blueprint, Response, render_template, request

import t53e4
from t53e4 import InputError
from t53e4.web.views import download, named_after, uploads
from workbook_reader.collecting import as_text
from workbook_reader.parsing.encodings import decode_text

views = Blueprint("teaching", __name__)


@views.get("/files/<id>/reading")
def reading(id: str) -> str:
    """As `t53e4 inspect`. A workbook that is not recognised has nothing to list, and its findings say why."""
    try:
        inspection = uploads()[id].call(t53e4.inspect)
    except InputError:
        inspection = None
    return render_template("reading.html", inspection=inspection, as_text=as_text)


@views.get("/files/<id>/draft")
def draft(id: str) -> Response:
    """As `t53e4 inspect --draft-map`."""
    return Response(uploads()[id].call(t53e4.draft_map), mimetype="text/plain")


@views.get("/files/<id>/layout")
def layout(id: str) -> Response:
    """As `t53e4 inspect --layout-only`."""
    upload = uploads()[id]
    return download(upload.call(t53e4.layout_text).encode(), named_after(upload.name, "layout", ".txt"))


@views.post("/text")
def text_of_file() -> Response:
    """A map file as text. Windows editors save in encodings that a browser would misread."""
    return Response(decode_text(request.get_data(), "The map"), mimetype="text/plain")


@views.post("/files/<id>/map")
def take_map(id: str) -> str:
    """Reads the file again with this map, and on request all other old workbooks too."""
    chosen = uploads()[id]
    for upload in uploads():
        if upload is chosen or (upload.is_old and "all" in request.form):
            upload.cell_map = request.form["map"].replace("\r\n", "\n")
            upload.read()
    return ""
