"""One server and one Chromium for all tests of the page. Each test gets a tab of its own, and no files."""

import base64
import os
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tools.browser import LAPTOP, chromium, find_chromium, serving

PATIENCE_MS = 120_000  # only a failing test waits this long
_DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files)
        dataTransfer.items.add(new File([Uint8Array.from(atob(text), each => each.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
}"""


@pytest.fixture(scope="session")
def server_home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="session")
def address(server_home):
    """The server's home folder is its temporary folder too, so all that it writes can be seen there."""
    unset = {key: value for key, value in os.environ.items() if not key.startswith("XDG_")}
    with serving(unset | dict.fromkeys(("HOME", "TMPDIR"), str(server_home))) as (address, _):
        yield address


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        assert not os.environ.get("CI"), "Chromium is not installed"
        pytest.skip("Chromium is not installed")
    expect.set_options(timeout=PATIENCE_MS)
    with chromium() as browser:
        context = browser.new_context(viewport=LAPTOP)
        context.set_default_timeout(PATIENCE_MS)
        yield context


@pytest.fixture
def page(browser, address):
    """It fails the test on a script error, a breach of the content policy, or a request to another address."""
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.on("dialog", faults.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith((address, "data:", "blob:")) or faults.append(request))
    page.goto(address)
    expect(page.locator(".steps")).to_be_visible()
    yield page
    page.close()
    for path in re.findall(r'data-path="(files/\w+)"', browser.request.get(f"{address}files").text()):
        browser.request.post(f"{address}{path}/remove")
    assert faults == []


@pytest.fixture
def drop(page):
    """Drops files on the page: paths, or pairs of a name and bytes."""

    def dropping(*files):
        pairs = [(each.name, each.read_bytes()) if isinstance(each, Path) else each for each in files]
        before = page.url
        page.evaluate(_DROP, [(name, base64.b64encode(content).decode()) for name, content in pairs])
        expect(page).not_to_have_url(before)
        expect(page.locator("main")).to_have_attribute("aria-busy", "false")

    return dropping


@pytest.fixture
def downloaded(page, tmp_path):
    """Presses a button, and gives the file that the browser saves."""

    def pressing(button, within="main"):
        with page.expect_download() as event:
            page.locator(within).get_by_role("button", name=button, exact=True).first.click()
        event.value.save_as(path := tmp_path / event.value.suggested_filename)
        return path

    return pressing
