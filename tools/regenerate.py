"""Writes layouts, skeletons, templates, golden workbooks and reference pages: `python -m tools.regenerate`."""

import csv
import gzip
import json
from collections.abc import Iterator
from pathlib import Path

import t53e4
from engine.languages import ENGLISH, language_codes
from engine.methods import METHODS, model_of
from engine.version import __version__
from t53e4.files import write_atomically
from tools.references import equations_page, inputs_page
from workbook_builder.released import LAYOUTS, RELEASES, TRANSLATIONS, releases, snapshot_path, translations
from workbook_builder.released.recording import recording_of, todays_translation
from workbook_builder.skeleton.drafting import draft_skeleton
from workbook_builder.skeleton.shipping import FINGERPRINT, fingerprint, packed, skeleton_path
from workbook_builder.views import view_of
from workbook_builder.writer import build_workbook
from workbook_reader.opening import open_book

ROOT = Path(__file__).parent.parent
GOLDEN = ROOT / "golden_workbooks"
_SNAPSHOT = "A snapshot of this program's own output. It detects change, and proves nothing."


def _published() -> dict[str, dict[str, object]]:
    """The bundled examples whose expected figures come from elsewhere."""
    data = ROOT / "tests" / "data"
    expected: dict[str, dict[str, object]] = {
        path.name.removesuffix(".expected.json"): {
            "origin": (
                "Model-worked: two implementations of docs/rulings.md, written apart by language models, agree on "
                "these. They are not results of the old tool."
            ),
            "relative_tolerance": 1e-5,
            "standard": json.loads(path.read_text(encoding="utf-8")),
        }
        for path in sorted(data.glob("*.expected.json"))
    }
    plant = list(csv.DictReader((data / "t48_ten_plants.csv").read_text(encoding="utf-8").splitlines()))[6]
    expected["t48_plant_07"] = {
        "origin": "Published: IEA SHC Task 48, activity B7 report (Neyer et al. 2015), Figure 18, plant 7.",
        "absolute_tolerance": 0.01,
        "specific": {
            key: float(plant[key])
            for key in ("SPF_el.sys", "PER_NRE.sys", "SPF_equ.sys", "PER_NRE.ref.sys", "f_sav.sys")
        },
    }
    expected["t44_teaching_example"] = {
        "origin": "Published: IEA SHC Task 44, educational material on system performance (D'Antoni 2013).",
        "absolute_tolerance": 0.005,
        "standard": {"SPF.SHP+": 3.12, "SPF.SHP": 3.46, "SPF.bSt": 4.29, "SPF.HP+HS": 4.0, "SPF.HP": 5.1},
    }
    return expected


def snapshot(project: t53e4.Project) -> dict[str, object]:
    results, model = t53e4.evaluate(project), project.model
    keys = [key for group in view_of(model).summary.values() for key in group] or model.headline
    figures = {scope: {key: _rounded(results.value(key, scope)) for key in keys} for scope in model.sets}
    return {"origin": _SNAPSHOT, "relative_tolerance": 1e-7, **figures}


def _rounded(value: float | None) -> float | None:
    return None if value is None else float(f"{value:.9g}")


def generated_files() -> Iterator[tuple[Path, bytes]]:
    for method in METHODS:
        yield ROOT / "templates" / f"{method}.xlsx", build_workbook(t53e4.Project(method))
        yield ROOT / "docs" / "reference" / f"{method}-equations.md", equations_page(model_of(method)).encode()
        yield ROOT / "docs" / "reference" / f"{method}-inputs.md", inputs_page(model_of(method)).encode()
    published = _published()
    plants = {name: t53e4.example(name) for name in (*published, "t38_chiller", "quick_split_unit")}
    plants |= {path.stem: t53e4.load(path) for path in sorted((GOLDEN / "plants").glob("*.toml"))}
    for name, project in plants.items():
        yield GOLDEN / f"{name}.xlsx", build_workbook(project)
        expected = published.get(name) or snapshot(project)
        yield GOLDEN / f"{name}.expected.json", (json.dumps(expected, indent=1) + "\n").encode()


def ship_layouts() -> None:
    """Snapshots today's layouts as those of the release in work. Those of a frozen release are never replaced."""
    today = {method: recording_of(method).id for method in METHODS}
    texts = [todays_translation(method, code) for method in METHODS for code in language_codes()[1:]]
    texts_ids = [each.id for each in texts]
    if (releases().get(__version__), translations().get(__version__)) == (today, texts_ids):
        return
    if __version__ in frozen_releases():
        raise SystemExit(f"Release {__version__} is frozen, and a layout or text has changed. Raise the version first.")
    listed = releases() | {__version__: today}
    for method, layout_id in today.items():
        if not snapshot_path(layout_id).exists():
            _write(snapshot_path(layout_id), recording_of(method).snapshot())
    _write(RELEASES, (json.dumps(listed, indent=1) + "\n").encode())
    translated = translations() | {__version__: texts_ids}
    for each in texts:
        if not snapshot_path(each.id).exists():
            _write(snapshot_path(each.id), gzip.compress(each.as_json(), mtime=0))
    _write(TRANSLATIONS, (json.dumps(translated, indent=1) + "\n").encode())
    kept = {snapshot_path(texts_id) for ids in translated.values() for texts_id in ids}
    kept |= {snapshot_path(layout_id) for ids in listed.values() for layout_id in ids.values()}
    for path in set(LAYOUTS.glob("*.gz")) - kept:
        path.unlink()
    releases.cache_clear()
    translations.cache_clear()


def ship_skeletons() -> None:
    """Writes each method's English skeleton, and then the fingerprint that lets the writer use them."""
    for method in METHODS:
        _write(skeleton_path(method), packed(draft_skeleton(method, ENGLISH), model_of(method)))
    _write(FINGERPRINT, f"{fingerprint()}\n".encode())


def frozen_releases() -> set[str]:
    """The releases that wrote the workbooks in `golden_workbooks/frozen/`."""
    return {open_book(path).properties["t53e4.version"] for path in (GOLDEN / "frozen").glob("*.xlsx")}


def _write(path: Path, content: bytes) -> None:
    if not path.exists() or path.read_bytes() != content:
        path.parent.mkdir(exist_ok=True)
        write_atomically(path, content)
        print(f"Wrote {path.relative_to(ROOT)}")


def main() -> None:
    """Writes what has changed."""
    ship_layouts()
    ship_skeletons()
    for path, content in generated_files():
        _write(path, content)


if __name__ == "__main__":
    main()
