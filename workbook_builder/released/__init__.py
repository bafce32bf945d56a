"""The layouts of all releases, as data. A workbook carries only the id of its layout."""

import gzip
import json
from functools import cache
from pathlib import Path

from engine.methods import building_many_objects
from workbook_builder.released.snapshot import Snapshot

LAYOUTS = Path(__file__).parent / "layouts"
RELEASES = LAYOUTS / "releases.json"


@cache
def releases() -> dict[str, dict[str, str]]:
    """For each release, oldest first, the id of each method's layout."""
    listed: dict[str, dict[str, str]] = json.loads(RELEASES.read_text(encoding="utf-8"))
    return listed


def first_layout(method: str) -> str:
    """The id of the layout of format 1, whose workbooks carry none."""
    return next(iter(releases().values()))[method]


def release_of(layout_id: str) -> str | None:
    """The last release that wrote this layout, or None for one that is not shipped."""
    return next((release for release, ids in reversed(releases().items()) if layout_id in ids.values()), None)


def snapshot_path(layout_id: str) -> Path:
    """Where the layout with this id is shipped."""
    return LAYOUTS / f"{layout_id}.json.gz"


@cache
def find_snapshot(method: str, layout_id: str) -> Snapshot | None:
    """A shipped layout of this method, or today's if it has changed since `tools.regenerate` last ran."""
    with building_many_objects():
        if any(ids.get(method) == layout_id for ids in releases().values()):
            return Snapshot(gzip.decompress(snapshot_path(layout_id).read_bytes()))
        from workbook_builder.released.recording import recording_of

        today = recording_of(method)
        return Snapshot(today.snapshot()) if today.id == layout_id else None
