"""The guards, each against a server that the tests start on the loopback address."""

import os
import signal
import socket
import stat
import subprocess
import sys
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from t53e4.web import uploads
from t53e4.web.lifetime import SECONDS_AFTER_LAST_PAGE, Lifetime
from tests.support import OFFICE, ROOT
from tools.browser import serving
from workbook_reader.limits import MAX_FILE_BYTES

posix_only = pytest.mark.skipif(os.name != "posix", reason="It needs signals and shell scripts")
LAUNCHER = "import sys; sys.stdout = sys.stderr = None; from t53e4.web.launcher import main; main()"


def ask(address, path="", method="GET", body=None, **headers):
    url = urlsplit(address)
    connection = HTTPConnection(url.hostname, url.port)
    connection.request(method, path if path.startswith("/") else url.path + path, body, headers)
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def recording_program(folder, name):
    """A stand-in for a browser or message box. Returns the file into which it writes its arguments."""
    (folder / name).write_text(f'#!/bin/sh\nprintf "%s\\n" "$*" > "{folder}/{name}.said"\n')
    (folder / name).chmod(0o700)
    return folder / f"{name}.said"


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as other:
        yield other.getsockname()[1]


def test_a_browser_without_the_token_is_refused(browser, address):
    page, token = browser.new_page(), urlsplit(address).path.strip("/")
    assert len(token) >= 32
    for wrong in ("", "files", f"{token[:-1]}/", f"{token}x/files", "é/", "static/page.js"):
        assert page.goto(address.removesuffix(f"{token}/") + wrong).status == 403
        assert token not in page.content()
    page.close()


def test_a_browser_that_reaches_it_under_another_name_is_refused(browser, address):
    page = browser.new_page()
    assert page.goto(address.replace("127.0.0.1", "localhost")).status == 403
    page.close()


def test_a_page_of_another_origin_cannot_post_to_it_even_with_the_token(browser, address):
    page = browser.new_page()
    page.set_content(f'<form method="post" action="{address}quit"><button>Send</button></form>')
    with page.expect_response(f"{address}quit") as event:
        page.click("button")
    assert event.value.status == 403
    page.close()


def test_host_and_origin_must_both_be_its_own(address):
    own = urlsplit(address)
    assert ask(address, Origin=f"http://{own.netloc}").status == 200
    for origin in ("null", "http://127.0.0.1", f"https://{own.netloc}", "http://other.invalid"):
        assert ask(address, "files", "POST", b"", Origin=origin).status == 403
    for host in ("other.invalid", f"other.invalid:{own.port}", "127.0.0.1"):
        assert ask(address, Host=host).status == 403


def test_the_browser_runs_no_script_that_is_written_into_the_page(browser, address):
    page = browser.new_page()
    headers = page.goto(address).headers
    assert headers["cache-control"] == "no-store" and "default-src 'none'" in headers["content-security-policy"]
    with page.expect_console_message(lambda message: "Content Security Policy" in message.text):
        page.evaluate("document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))")
    assert page.evaluate("window.ran") is None
    page.close()


def test_the_server_keeps_the_size_limit_whatever_the_page_says(address):
    added = ask(address, "files?name=huge.xlsx&size=1", "POST", bytes(MAX_FILE_BYTES + 1)).text.split('"')[3]
    assert "over the limit of 50 MB" in ask(address, f"files/{added}").text
    ask(address, f"files/{added}/remove", "POST")


def test_all_files_together_have_a_limit(monkeypatch):
    monkeypatch.setattr(uploads, "MAX_TOTAL_BYTES", 15)
    held = uploads.Uploads()
    first, second = (held.add("a.xlsx", b"0123456789") for _ in range(2))
    assert (first.content, second.content) == (b"0123456789", b"")
    assert "Remove some" in second.findings[0].message


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("../../up.toml", "_.._up.toml"),
        ("C:\\a.toml", "C__a.toml"),
        ("NUL.toml", "_NUL.toml"),
        ("..", "file"),
        ("é" * 300 + ".toml", "é" * 80 + ".toml"),
    ],
)
def test_a_files_name_is_never_a_path(given, kept):
    assert uploads.Uploads().add(given, b"format = 1\nmethod = 'quick'").name == kept


@posix_only
def test_it_writes_only_into_a_private_folder_and_leaves_no_file_of_a_client_there(page, drop, downloaded, server_home):
    drop(OFFICE)
    expect(page.locator("#pictures img").first).to_be_visible()
    downloaded("Project file")
    [folder] = server_home.iterdir()
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    assert [each for each in folder.rglob("*") if each.suffix in (".toml", ".xlsx", ".xlsm", ".docx")] == []


@posix_only
@pytest.mark.parametrize("stop", ["SIGINT", "SIGTERM"])
def test_it_listens_on_the_loopback_alone_and_its_folder_goes_when_it_is_stopped(stop, tmp_path, address, capfd):
    with serving(os.environ | {"TMPDIR": str(tmp_path)}) as (own, process):
        listening = [each.laddr for each in psutil.Process(process.pid).net_connections() if each.status == "LISTEN"]
        assert listening == [("127.0.0.1", urlsplit(own).port)]
        assert urlsplit(own).path != urlsplit(address).path
        assert len(list(tmp_path.iterdir())) == 1
        process.send_signal(getattr(signal, stop))
        assert process.wait() == 0
    assert "Traceback" not in capfd.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_port_in_use_gets_a_clear_message(taken_port):
    command = [sys.executable, "-m", "t53e4", "serve", "--no-browser", "--port", str(taken_port)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, timeout=120)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(f"Error: Port {taken_port} is in use by another program. Choose another")


@posix_only
def test_without_a_console_a_port_in_use_is_told_in_a_message_box(taken_port, tmp_path):
    said = recording_program(tmp_path, "zenity")
    command = [sys.executable, "-c", LAUNCHER, "--port", str(taken_port)]
    assert subprocess.run(command, env=os.environ | {"PATH": str(tmp_path)}, cwd=ROOT, timeout=120).returncode == 2
    assert f"Port {taken_port} is in use" in said.read_text()


@posix_only
def test_the_launcher_opens_the_browser_and_ends_with_quit(browser, tmp_path):
    said, temporary = recording_program(tmp_path, "browser"), tmp_path / "temporary"
    temporary.mkdir()
    settings = {"PATH": str(tmp_path), "BROWSER": "browser", "TMPDIR": str(temporary)}
    with subprocess.Popen([sys.executable, "-c", LAUNCHER], env=os.environ | settings, cwd=ROOT) as process:
        try:
            while not (said.exists() and said.read_text()):
                assert process.poll() is None
                time.sleep(0.1)
            page = browser.new_page()
            page.goto(said.read_text().strip())
            page.get_by_role("button", name="Quit").click()
            expect(page.locator("h1")).to_have_text("t53e4 has stopped")
            page.close()
            assert process.wait(120) == 0
        finally:
            process.terminate()
    assert list(temporary.iterdir()) == []


@pytest.mark.parametrize("is_launcher", [True, False])
def test_only_the_launcher_ends_a_while_after_the_last_page_is_closed(is_launcher):
    lifetime, later = Lifetime(is_launcher), time.monotonic() + 2 * SECONDS_AFTER_LAST_PAGE
    lifetime.page_opened("a")
    lifetime.page_opened("b")
    lifetime.page_closed("a")
    assert not lifetime.is_over(later)
    lifetime.page_closed("b")
    assert not lifetime.is_over(time.monotonic())
    assert lifetime.is_over(later) is is_launcher
