"""The report as one HTML file that needs nothing else, and prints on A4."""

from base64 import b64encode
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from t53e4.report.content import Report
from t53e4.report.firm import picture_type
from t53e4.report.rendering.charts import picture_of
from t53e4.report.rendering.colours import PANEL, label_scale
from workbook_builder.styles import INK, MUTED, RULE


def html_of(report: Report) -> str:
    """Every text is escaped, and each picture is embedded."""
    loader = FileSystemLoader(Path(__file__).parent)
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    logo = report.firm.logo.read_bytes() if report.firm.logo else b""
    return environment.get_template("web_page.html").render(
        report=report,
        logo=_embedded(logo, picture_type(logo) or "") if logo else "",
        colours={"accent": report.firm.colour, "ink": INK, "muted": MUTED, "rule": RULE, "panel": PANEL},
        kind_of=lambda block: type(block).__name__,
        label_scale=label_scale,
        drawn=lambda chart: _embedded(picture_of(chart, report.language), "image/svg+xml"),
    )


def _embedded(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{b64encode(content).decode()}"
