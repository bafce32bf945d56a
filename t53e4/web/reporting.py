"""The answer, the pictures and the report, which the page takes from the report's own content."""

from t53e4 import InputError, Project, Results
from t53e4.web.what_if import shown_figures


def answer_of(results: Results) -> dict[str, str]:
    """The key figures."""
    return shown_figures(results, ("savings", "cost_ratio", "payback"), "specific")


def pictures_of(results: Results) -> list[tuple[str, str]]:
    """The diagram and the charts."""
    return []


def report_of(projects: list[Project], suffix: str) -> bytes:
    """The report's file."""
    raise InputError("", "The page cannot write a report yet.")
