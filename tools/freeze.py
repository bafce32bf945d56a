"""Freezes this release: `python -m tools.freeze`, after `tools.regenerate`. It never replaces a frozen file."""

import json

import t53e4
from engine.languages import language_codes
from engine.version import WORKBOOK_FORMAT, __version__
from t53e4.files import write_atomically
from t53e4.storage import content_for
from tools.regenerate import GOLDEN, frozen_releases, ship_layouts, snapshot

_EXAMPLES = {"t53_meters": "hotel_six_meters", "t53_invoice": "hotel_invoice", "quick": "quick_split_unit"}
_PLANTS = {"t53": "hotel_chp", "t48": "t48_monthly", "t38": "t38_desiccant", "t44": "t44_monthly"}


def plants_to_freeze() -> dict[str, t53e4.Project]:
    """A plant of each method, one for each way to give a Task 53 plant, and one in each language."""
    plants = {kind: t53e4.load(GOLDEN / "plants" / f"{name}.toml") for kind, name in _PLANTS.items()}
    plants |= {kind: t53e4.example(name) for kind, name in _EXAMPLES.items()}
    plants |= {f"quick_{code}": plants["quick"].with_language(code) for code in language_codes()[1:]}
    return plants | {"t53_meters": plants["t53_meters"].with_language("de")}


def main() -> None:
    """Writes a workbook, a project file and a snapshot of the figures for each plant."""
    if __version__ in frozen_releases():
        raise SystemExit(f"Release {__version__} is frozen already.")
    ship_layouts()
    is_new_format = not any((GOLDEN / "frozen").glob(f"format{WORKBOOK_FORMAT}_*"))
    start = f"format{WORKBOOK_FORMAT}" if is_new_format else f"release{__version__.replace('.', '-')}"
    for kind, plant in plants_to_freeze().items():
        contents = {suffix: content_for(plant, suffix) for suffix in (".xlsx", ".toml")}
        contents[".expected.json"] = (json.dumps(snapshot(plant), indent=1) + "\n").encode()
        for suffix, content in contents.items():
            write_atomically(GOLDEN / "frozen" / f"{start}_{kind}{suffix}", content)


if __name__ == "__main__":
    main()
