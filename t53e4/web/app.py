"""Puts the page together. Each view gives a piece of HTML, in which Jinja escapes whatever came from a file."""

import mimetypes
import threading

from flask import Blueprint, Flask, Response, current_app, render_template, request
from werkzeug.exceptions import HTTPException

import t53e4
from t53e4 import Finding, InputError
from t53e4.web import wording
from t53e4.web.guards import guard
from t53e4.web.lifetime import Lifetime
from t53e4.web.uploads import Uploads
from t53e4.web.views import forms, one_plant, reports, several_plants, teaching
from workbook_reader.limits import MAX_FILE_BYTES

# The registry of some Windows computers calls a script plain text, which a browser then refuses to run.
_KINDS = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_UNUSABLE, _FAILED = 422, 500


def create_app(port: int, token: str, lifetime: Lifetime, ready: threading.Event) -> Flask:
    """The page for one run of the server. All its paths start with the token. Work waits until it is `ready`."""
    for suffix, kind in _KINDS.items():
        mimetypes.add_type(kind, suffix)
    app = Flask(__name__, static_url_path=f"/{token}/static")
    app.config.update(MAX_CONTENT_LENGTH=MAX_FILE_BYTES, MAX_FORM_MEMORY_SIZE=MAX_FILE_BYTES)
    app.extensions["uploads"] = Uploads()
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(for_page=wording.for_page, counted=wording.counted)
    app.jinja_env.globals.update(STATUS=wording.STATUS)
    guard(app, port, token)

    @app.before_request
    def wait_for_engine() -> None:
        # Or two threads would each declare the method.
        if request.blueprint not in (None, "frame"):
            ready.wait()

    tasks = (forms, one_plant, reports, several_plants, teaching)
    for views in (_frame(lifetime), *(task.views for task in tasks)):
        app.register_blueprint(views, url_prefix=f"/{token}")
    app.register_error_handler(Exception, _explained)
    for name in app.jinja_env.list_templates():
        app.jinja_env.get_template(name)
    return app


def _frame(lifetime: Lifetime) -> Blueprint:
    views = Blueprint("frame", __name__)

    @views.get("/")
    def page() -> str:
        return render_template("page.html", version=t53e4.__version__, most_bytes=MAX_FILE_BYTES)

    @views.get("/start")
    def start() -> str:
        return render_template("start.html")

    @views.post("/opened/<page>")
    def opened(page: str) -> str:
        lifetime.page_opened(page)
        return ""

    @views.post("/closed/<page>")
    def closed(page: str) -> str:
        lifetime.page_closed(page)
        return ""

    @views.post("/quit")
    def quit_() -> Response:
        response = Response(render_template("ended.html"))
        response.call_on_close(lifetime.end)
        return response

    return views


def _explained(error: Exception) -> tuple[str, int]:
    """Any failure as findings that the page can show."""
    if isinstance(error, InputError):
        findings, status = list(error.findings), _UNUSABLE
    elif isinstance(error, HTTPException):
        findings, status = [Finding("error", "", str(error.description))], error.code or _FAILED
    else:
        current_app.logger.error("%s failed", request.endpoint, exc_info=error)
        findings, status = [Finding("error", "", f"t53e4 failed ({error!r}). Please report it.")], _FAILED
    return render_template("problem.html", findings=findings), status
