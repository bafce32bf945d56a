"""Renders the pictures of the guide from a golden workbook: `python -m tools.pictures`.

Needs LibreOffice, and `pdftotext` and `pdftoppm` from Poppler.
"""

import subprocess
import tempfile
from pathlib import Path

from t53e4.compare.libreoffice import convert
from tools.regenerate import GOLDEN, ROOT

# Each picture is the page that starts with this title: its resolution, and the width and height to keep, in pixels.
_PAGES = {
    "inputs": ("The plant", 130, 1520, 980),
    "data": ("Energy flows", 200, 1800, 900),
    "flow-chart": ("Energy flow chart", 120, 0, 0),
    "summary": ("Summary", 90, 0, 0),
    "charts": ("Charts", 90, 0, 660),
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "book.pdf")
        pdf.write_bytes(convert([(GOLDEN / "office_solar_absorption.xlsx").read_bytes()], target="pdf")[0])
        pages = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True).stdout.split("\f")
        titles = [page.partition("\n")[0] for page in pages]
        for name, (title, resolution, width, height) in _PAGES.items():
            page, target = str(titles.index(title) + 1), ROOT / "docs" / "images" / name
            target.parent.mkdir(exist_ok=True)
            options = [
                "-png",
                "-singlefile",
                "-r",
                str(resolution),
                "-f",
                page,
                "-l",
                page,
                "-W",
                str(width),
                "-H",
                str(height),
            ]
            subprocess.run(["pdftoppm", *options, pdf, target], check=True)


if __name__ == "__main__":
    main()
