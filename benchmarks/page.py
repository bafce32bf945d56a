"""How soon the local page answers, from the event in Chromium to the figure on the page."""

import base64
import statistics
import tempfile
import time
from pathlib import Path

import t53e4
from benchmarks.measuring import REPEATS, report
from tools.browser import LAPTOP, chromium, find_chromium, serving

_SECONDS_TO_FIND_A_FILE = 3
_TIMED = """async ([content, price]) => {
    const view = document.querySelector("main"), started = performance.now();
    const shown = () => view.querySelector(content ? "#answer" : "output")?.[content ? "firstChild" : "value"];
    const before = shown();
    if (content) {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(content), each => each.charCodeAt(0))], "plant.xlsx"));
        view.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    } else {
        const field = Object.assign(view.querySelector("[name='gas.price']"), {value: price});
        field.dispatchEvent(new Event("input", {bubbles: true}));
    }
    while (shown() === before) await new Promise(requestAnimationFrame);
    return (performance.now() - started) / 1000;
}"""


def measure(book: Path) -> None:
    """Reports the first drop after the start, the median of the later ones, and that of a changed price."""
    if not find_chromium():
        report("The local page", "not measured: no Chromium")
        return
    content, drops = base64.b64encode(book.read_bytes()).decode(), []
    with chromium() as browser, serving() as (address, _):
        page = browser.new_page(viewport=LAPTOP)
        page.goto(address)
        time.sleep(_SECONDS_TO_FIND_A_FILE)
        for _ in range(REPEATS + 1):
            drops.append(page.evaluate(_TIMED, [content, ""]))
            page.wait_for_selector("#pictures img")
        prices = [page.evaluate(_TIMED, ["", f"0.{20 + step}"]) for step in range(3 * REPEATS)]
    later = statistics.median(drops[1:])
    report("The local page, from a dropped workbook to its answer", f"{later:.2f} s; the first time {drops[0]:.2f} s")
    report("The local page, from a changed price to its figures", f"{statistics.median(prices):.3f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        t53e4.save(t53e4.example("office_solar_absorption"), Path(folder, "office.xlsx"))
        measure(Path(folder, "office.xlsx"))
