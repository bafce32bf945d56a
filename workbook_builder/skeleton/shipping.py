"""Keeps the English skeletons as files, which count only while the sources that shaped them are unchanged."""

import hashlib
import json
import zipfile
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from typing import Any

import engine
from engine.core.declarations import Axis, Named, Parameter, Quantity
from engine.core.expressions import MISSING
from engine.core.model import Model
from engine.methods import model_of
from engine.version import __version__
from workbook_builder.released import LAYOUTS, find_snapshot, releases
from workbook_builder.released.graph import GraphRecorder, restore_graph
from workbook_builder.released.snapshot import Snapshot
from workbook_builder.skeleton import OpenSheet, Skeleton

FINGERPRINT = LAYOUTS / "skeletons.sha256"
_SOURCES = (Path(engine.__file__).parent, Path(__file__).parent.parent)
_OPEN = "open.json"  # beside the workbook's parts: what they leave open
_QUICK_COMPRESSION = 3  # twice as quick as the usual level, for a file that is a fifth larger


def skeleton_path(method: str) -> Path:
    """Where a method's skeleton is shipped."""
    return LAYOUTS / f"{method}.skeleton.zip"


def fingerprint() -> str:
    """Of all code and tables of the engine and the builder, whatever their line endings."""
    digest = hashlib.sha256()
    for folder in _SOURCES:
        paths = {path.as_posix(): path for path in folder.rglob("*") if path.suffix in (".py", ".csv")}
        for name in sorted(paths):
            content = paths[name].read_bytes().replace(b"\r\n", b"\n")
            digest.update(f"{name.removeprefix(folder.as_posix())} {len(content)}\n".encode() + content)
    return digest.hexdigest()


def shipped_skeleton(method: str) -> Skeleton | None:
    """None if there is none, or if a source has changed since `tools.regenerate` ran."""
    try:
        return unpacked(skeleton_path(method).read_bytes(), model_of(method)) if _is_current() else None
    except OSError:
        return None


def shipped_snapshot(method: str) -> Snapshot | None:
    """Today's layout as it is shipped, or None if a source has changed since."""
    return find_snapshot(method, releases()[__version__][method]) if _is_current() else None


def _is_current() -> bool:
    return FINGERPRINT.exists() and FINGERPRINT.read_text(encoding="utf-8").strip() == fingerprint()


def zipped(parts: Mapping[str, str]) -> bytes:
    """A ZIP file that is the same on any day and system."""
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as package:
        for name, part in parts.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            package.writestr(entry, part, zipfile.ZIP_DEFLATED, _QUICK_COMPRESSION)
    return content.getvalue()


def packed(skeleton: Skeleton, model: Model) -> bytes:
    """The skeleton as a file. It names what the model declares, and spells out what only the workbook has."""
    added = {named: None for sheet in skeleton.sheets for *_, named in sheet.places}
    added |= dict.fromkeys(skeleton.constants)
    for named in model.named.values():
        added.pop(named, None)
    graph = GraphRecorder([*model.named.values(), *added])
    number = graph.number_of
    sheets = [
        sheet._asdict()
        | {
            "places": [(row, column, number(named)) for row, column, named in sheet.places],
            "filtered": [(row, number(cell)) for row, cell in sheet.filtered],
        }
        for sheet in skeleton.sheets
    ]
    data = {
        "declared": list(model.named),
        "added": [_described(named) for named in added],
        "sheets": sheets,
        "legends": [list(map(number, conditions)) for conditions in skeleton.legends],
        "said": skeleton.said,
        "graph": graph.record(list(added)),
    }
    return zipped({**skeleton.parts, _OPEN: json.dumps(data, separators=(",", ":"), allow_nan=False)})


def unpacked(content: bytes, model: Model) -> Skeleton:
    """The skeleton that `packed` made these bytes of."""
    with zipfile.ZipFile(BytesIO(content)) as package:
        parts = {name: package.read(name).decode() for name in package.namelist()}
    data = json.loads(parts.pop(_OPEN))
    added = [_restored(*each) for each in data["added"]]
    exprs: list[Any] = restore_graph(data["graph"], [*(model.named[key] for key in data["declared"]), *added])
    for sheet in data["sheets"]:
        sheet["places"] = [(row, column, exprs[number]) for row, column, number in sheet["places"]]
        sheet["filtered"] = [(row, exprs[number]) for row, number in sheet["filtered"]]
    legends = [[exprs[number] for number in numbers] for numbers in data["legends"]]
    constants = [named for named in added if isinstance(named, Parameter)]
    return Skeleton(parts, [OpenSheet(**sheet) for sheet in data["sheets"]], constants, legends, data["said"])


def _described(named: Named) -> list[Any]:
    if isinstance(named, Parameter):
        return [named.op, named.axis, named.value]
    assert isinstance(named, Quantity)
    return [named.op, named.axis, named.optional, named.pooling]


def _restored(op: str, axis: list[Any] | None, value: Any, pooling: Any = None) -> Named:
    named: Named
    if op == "parameter":
        named = Parameter(tuple(value) if isinstance(value, list) else value, "")
    else:
        named = Quantity(MISSING, pooling=pooling)
        named.optional = value
    named.axis = Axis(tuple(axis[0]), axis[1]) if axis else None
    return named
