"""Runs the page on this computer alone, and leaves nothing behind."""

import errno
import gc
import logging
import os
import secrets
import signal
import socket
import sys
import tempfile
import threading
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any
from wsgiref.types import WSGIApplication

from waitress.server import create_server
from waitress.wasyncore import close_all

from engine.core.findings import InputError
from t53e4.web.lifetime import Lifetime
from workbook_reader.limits import MAX_FILE_BYTES

LOOPBACK = "127.0.0.1"
# Windows sends SIGBREAK when the terminal window is closed, and other systems SIGHUP.
_STOP_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
_GC_THRESHOLD = 50_000
_THREADS = 6  # as many as a browser has connections
_SECONDS_TO_CLOSE = 2


def serve(port: int, announce: Callable[[str], None], *, ends_with_page: bool = False) -> None:
    """Serves the page until it is told to stop. `announce` gets its address, in a thread of its own.

    Port 0 takes any free one. With `ends_with_page`, closing the page stops it too. It takes over the process.
    """
    lifetime = Lifetime(ends_with_page)
    for name in _STOP_SIGNALS:
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: lifetime.end())
    with _listening(port) as listener, _private_folder():
        from t53e4.web.app import create_app
        from t53e4.web.warming import warm_up

        port, token, ready = listener.getsockname()[1], secrets.token_urlsafe(24), threading.Event()
        # The command line all but stops the collector, which suits only a short run.
        gc.set_threshold(_GC_THRESHOLD)
        with _answering(create_app(port, token, lifetime, ready), listener):
            threading.Thread(target=announce, args=[f"http://{LOOPBACK}:{port}/{token}/"], daemon=True).start()
            threading.Thread(target=warm_up, args=[ready], daemon=True).start()
            lifetime.wait()


def open_in_browser(address: str) -> bool:
    """Whether the user's browser could be started on this address."""
    try:
        return webbrowser.open(address)
    except webbrowser.Error:
        return False


@contextmanager
def _listening(port: int) -> Iterator[socket.socket]:
    with socket.socket(socket.AF_INET, socket.SOCK_STREAM) as listener:
        # On Windows, SO_REUSEADDR would let a second program listen on our port.
        if sys.platform == "win32":
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            listener.bind((LOOPBACK, port))
            listener.listen()
        except OSError as error:
            in_use = error.errno == errno.EADDRINUSE
            problem = "is in use by another program" if in_use else f"cannot be opened ({error.strerror})"
            remedy = "Choose another with --port, or leave --port out to take any free one."
            raise InputError("", f"Port {port} {problem}. {remedy}") from None
        yield listener


@contextmanager
def _answering(app: WSGIApplication, listener: socket.socket) -> Iterator[None]:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a request that waits its turn is no fault
    connections: dict[int, Any] = {}
    # The app refuses a file over the limit in words. This stops a far larger one before it fills the disk.
    server: Any = create_server(
        app, connections, sockets=[listener], max_request_body_size=2 * MAX_FILE_BYTES, threads=_THREADS
    )
    loop = threading.Thread(target=server.run, daemon=True)
    loop.start()
    try:
        yield
    finally:
        server.task_dispatcher.shutdown()  # work that is under way may still write into the folder
        # The loop closes its own sockets: it would print a traceback if they were closed under it.
        server.trigger.pull_trigger(lambda: close_all(connections))
        loop.join(_SECONDS_TO_CLOSE)


@contextmanager
def _private_folder() -> Iterator[None]:
    """Sends all temporary files into one folder that only this user can open, and removes it afterwards."""
    with tempfile.TemporaryDirectory(prefix="t53e4-page-", ignore_cleanup_errors=True) as folder:
        before, tempfile.tempdir = tempfile.tempdir, folder
        os.environ["MPLCONFIGDIR"] = folder  # or Matplotlib would write its list of fonts into the home folder
        try:
            yield
        finally:
            tempfile.tempdir = before
