"""The layouts of all releases, as data. A workbook carries only the id of its layout."""

import gzip
import json
from functools import cache
from pathlib import Path

from engine.languages import ENGLISH, language_codes
from engine.methods import building_many_objects
from workbook_builder.released.snapshot import Snapshot
from workbook_builder.released.translation import Translation

LAYOUTS = Path(__file__).parent / "layouts"
RELEASES = LAYOUTS / "releases.json"
TRANSLATIONS = LAYOUTS / "translations.json"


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
    """Where the layout or translation with this id is shipped."""
    return LAYOUTS / f"{layout_id}.json.gz"


@cache
def translations() -> dict[str, list[str]]:
    """For each release, the ids of its layouts' texts in other languages."""
    listed: dict[str, list[str]] = json.loads(TRANSLATIONS.read_text(encoding="utf-8"))
    return listed


@cache
def find_snapshot(method: str, layout_id: str, texts_id: str = ENGLISH) -> Snapshot | None:
    """A shipped layout with these texts, or today's if they have changed since `tools.regenerate` ran."""
    with building_many_objects():
        translation = None if texts_id == ENGLISH else _find_translation(method, texts_id)
        if texts_id != ENGLISH and (translation is None or translation.layout != layout_id):
            return None
        if any(ids.get(method) == layout_id for ids in releases().values()):
            return Snapshot(snapshot_path(layout_id).read_bytes(), translation)
        from workbook_builder.released.recording import recording_of

        today = recording_of(method)
        return Snapshot(today.snapshot(level=1), translation) if today.id == layout_id else None


def _find_translation(method: str, texts_id: str) -> Translation | None:
    if any(texts_id in ids for ids in translations().values()):
        return Translation.from_json(gzip.decompress(snapshot_path(texts_id).read_bytes()))
    code = texts_id.rpartition("-")[0]
    if code not in language_codes():
        return None
    from workbook_builder.released.recording import todays_translation

    today = todays_translation(method, code)
    return today if today.id == texts_id else None
