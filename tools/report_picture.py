"""Renders docs/images/report.png, three pages of the hotel's report: `python -m tools.report_picture`.

Needs LibreOffice Writer, and `pdftoppm` from Poppler.
"""

import subprocess
import tempfile
from pathlib import Path

from PIL import Image

import t53e4
from tools.regenerate import ROOT

_PAGES, _DOTS_PER_INCH, _MARGIN, _BACKGROUND = 3, 80, 14, "#D5DBE1"


def main() -> None:
    """Sets the first pages side by side."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        t53e4.report(ROOT / "t53e4" / "examples" / "hotel_six_meters.toml", folder / "report.pdf")
        options = ["-png", "-r", str(_DOTS_PER_INCH), "-l", str(_PAGES)]
        subprocess.run(["pdftoppm", *options, folder / "report.pdf", folder / "page"], check=True)
        pages = [Image.open(path).convert("RGB") for path in sorted(folder.glob("page-*.png"))]
    step = pages[0].width + _MARGIN
    sheet = Image.new("RGB", (step * len(pages) + _MARGIN, pages[0].height + 2 * _MARGIN), _BACKGROUND)
    for number, page in enumerate(pages):
        sheet.paste(page, (_MARGIN + number * step, _MARGIN))
    sheet.save(ROOT / "docs" / "images" / "report.png", optimize=True)


if __name__ == "__main__":
    main()
