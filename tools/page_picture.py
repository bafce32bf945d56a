"""Takes the picture of the local page for the docs: `python -m tools.page_picture`. Needs Chromium."""

from tools.browser import LAPTOP, chromium, serving
from tools.regenerate import ROOT


def main() -> None:
    """The example hotel with a higher gas price, on a laptop's screen."""
    with serving() as (address, _), chromium() as browser:
        page = browser.new_page(viewport=LAPTOP)
        page.set_default_timeout(120_000)
        page.goto(address)
        page.get_by_role("button", name="Try an example").click()
        page.get_by_label("Natural gas: price").fill("0.12")
        page.wait_for_selector("#copies")
        page.wait_for_selector("#pictures img")
        page.screenshot(path=ROOT / "docs" / "images" / "page.png")


if __name__ == "__main__":
    main()
