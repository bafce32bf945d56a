"""Does the slow first steps while the user is still looking for a file."""

import gc
import threading
from importlib import import_module

import t53e4
from t53e4.web.reporting import answer_of
from workbook_builder.released import find_snapshot, releases


def warm_up(ready: threading.Event) -> None:
    """Sets `ready` once a workbook can be answered quickly, and then loads what draws the pictures."""
    try:
        answer_of(t53e4.evaluate(t53e4.example("hotel_six_meters")))
        latest = find_snapshot("t53", [*releases().values()][-1]["t53"], "en")
        assert latest and latest.sheets
        gc.freeze()  # these objects stay, and searching them for garbage would hold up an answer
    finally:
        ready.set()
    import_module("t53e4.report.rendering.charts")
