"""Writes the templates, the golden workbooks and the reference pages: `python -m tools.regenerate`."""

import csv
import json
from collections.abc import Iterator
from pathlib import Path

import t53e4
from engine.methods import METHODS, model_of
from t53e4.files import write_atomically
from tools.references import equations_page, inputs_page
from workbook_builder.writer import build_workbook

ROOT = Path(__file__).parent.parent
GOLDEN = ROOT / "golden_workbooks"
_SNAPSHOT = "A snapshot of this program's own output. It detects change, and proves nothing."


def _published() -> dict[str, dict[str, object]]:
    """The bundled examples whose expected figures come from elsewhere."""
    data = ROOT / "tests" / "data"
    expected: dict[str, dict[str, object]] = {
        path.name.removesuffix(".expected.json"): {
            "origin": (
                "Two separate implementations of docs/rulings.md agree on these. They are not results of the old tool."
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
    keys = [key for group in model.summary.values() for key in group] or model.headline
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


def main() -> None:
    for path, content in generated_files():
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(exist_ok=True)
            write_atomically(path, content)
            print(f"Wrote {path.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
