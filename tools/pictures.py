"""Renders the pictures of the guide from a golden workbook: `python -m tools.pictures`.

Needs LibreOffice, and `pdftotext` and `pdftoppm` from Poppler.
"""

import subprocess
import tempfile
from pathlib import Path

from t53e4.comparing.libreoffice import convert
from tools.regenerate import GOLDEN, ROOT

# Each picture is the page that starts with this title, and its resolution.
_PAGES = {
    "inputs": ("The plant", 130),
    "data": ("Energy flows", 170),
    "flow-chart": ("Energy flow chart", 120),
    "summary": ("Summary", 90),
    "charts": ("Charts", 90),
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "book.pdf")
        pdf.write_bytes(convert([(GOLDEN / "office_solar_absorption.xlsx").read_bytes()], target="pdf")[0])
        pages = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True).stdout.split("\f")
        titles = [page.partition("\n")[0] for page in pages]
        for name, (title, resolution) in _PAGES.items():
            page, target = str(titles.index(title) + 1), ROOT / "docs" / "images" / name
            target.parent.mkdir(exist_ok=True)
            options = ["-png", "-singlefile", "-r", str(resolution), "-f", page, "-l", page]
            subprocess.run(["pdftoppm", *options, pdf, target], check=True)


if __name__ == "__main__":
    main()
