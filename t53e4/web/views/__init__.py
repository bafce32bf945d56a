"""What the page asks for, one module a task, and the steps that they share."""

import io
from pathlib import Path

from flask import Response, current_app, send_file

from t53e4.web.uploads import Uploads


def uploads() -> Uploads:
    """The files that this server holds."""
    held: Uploads = current_app.extensions["uploads"]
    return held


def download(content: bytes, name: str) -> Response:
    """A file for the browser to save, and never to show."""
    return send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name)


def named_after(file: str, addition: str, suffix: str) -> str:
    """The name of a download. The addition keeps it from being saved over the file that it comes from."""
    return f"{Path(file).stem} {addition}{suffix}"
