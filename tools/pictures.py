"""Renders the guide's pictures of the hotel's form: `python -m tools.pictures`.

Needs LibreOffice, and `pdftotext` and `pdftoppm` from Poppler.
"""

import io
import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageOps

import t53e4
from t53e4.compare.libreoffice import convert
from t53e4.files import write_atomically
from tools.regenerate import ROOT

# Each picture is the first page with this title, and so much of its height.
_CLIENT = {"inputs": ("The plant", 0.9), "meters": ("Meters and bills", 0.47), "summary": ("Summary", 0.3)}
_CONSULTANT = {"flow-chart": ("Energy flow chart", 0.64)}
_DOTS_AN_INCH, _MARGIN = "130", 12


def _render(content: bytes, pictures: dict[str, tuple[str, float]]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        pdf = Path(folder, "book.pdf")
        pdf.write_bytes(convert([content], target="pdf")[0])
        pages = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True).stdout.split("\f")
        for name, (title, height) in pictures.items():
            number = str(next(number for number, page in enumerate(pages, start=1) if title in page.splitlines()[:2]))
            command = ["pdftoppm", "-png", "-r", _DOTS_AN_INCH, "-f", number, "-l", number, str(pdf)]
            page = Image.open(io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout))
            top = page.crop((0, 0, page.width, int(page.height * height)))
            picture, saved = ImageOps.expand(top.crop(ImageOps.invert(top).getbbox()), _MARGIN, "white"), io.BytesIO()
            picture.save(saved, "PNG", optimize=True)
            write_atomically(ROOT / "docs" / "images" / f"{name}.png", saved.getvalue())


def main() -> None:
    """Writes them to docs/images."""
    hotel = t53e4.example("hotel_six_meters")
    _render(t53e4.form(hotel, client=True), _CLIENT)
    _render(t53e4.form(hotel), _CONSULTANT)


if __name__ == "__main__":
    main()
