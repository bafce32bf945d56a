"""Paths, seeded random plants, and ways to edit a workbook as a user would."""

import io
import re
import zipfile
from pathlib import Path

import numpy as np
import openpyxl

import t53e4
from engine.core.declarations import PERIODS, Topic
from engine.methods import model_of
from engine.t53.inputs.flows import ORDER, PARTS, components_of
from engine.t53.inputs.plant import COLD_TYPES, HEAT_TYPES
from workbook_builder.assembly import layout_of
from workbook_builder.formulas import letters
from workbook_reader.opening import open_content

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"  # other people's files, which may be absent
GOLDEN = ROOT / "golden_workbooks"
EXAMPLES = ROOT / "t53e4" / "examples"
OFFICE = EXAMPLES / "office_solar_absorption.toml"
HOUSE = EXAMPLES / "house_pv_heat_pump.toml"
DATA = ROOT / "tests" / "data"


def random_split_plant(seed):
    """Random components and flows, all split. It need not be plausible: the balances must hold regardless."""
    rng = np.random.default_rng(seed)
    values = {"solar.collector": "flat plate", "solar.area_m2": 50, "solar.pv_kwp": 10}
    values |= {f"storage.{store}.1": 2 for store in ("hot_m3", "cold_m3", "battery_kwh")}
    values |= {"location": str(rng.choice(["standard", "France", "Austria"])), "reference.heat_peak_kw": 40}
    present = {"SC", "PV", "HS", "CS", "BS", "H1", "H2", "C1", "C2"}
    for number in "12":
        kind = str(rng.choice([*HEAT_TYPES, "CHP", "CHP"]))
        values |= {f"heat.H{number}.type": kind, f"heat.H{number}.capacity_kw": 30, f"heat.H{number}.biogas_share": 0.4}
        values |= {f"heat.H{number}.used_for_cooling": bool(rng.integers(2))}
        values |= {f"cold.C{number}.type": str(rng.choice(COLD_TYPES)), f"cold.C{number}.capacity_kw": 20}
        present |= {f"CHP{number}"} if kind == "CHP" else set()
    yearly, density = seed % 5 == 0, rng.uniform(0.15, 0.7)

    def series(most):
        months = rng.uniform(0, most, 12) * (rng.random(12) < 0.7)
        return float(months.sum()) if yearly else months.tolist()

    for code in ORDER:
        is_route = code.startswith(("PV.", "CHP"))
        if (
            code in PARTS
            or code.startswith("Ref.")
            or code in ("GD.El", "El.GD")
            or not present >= set(components_of(code))
        ):
            continue
        if code.endswith(".BS"):
            values[code] = series(40)
        elif rng.random() < (0.15 if is_route else density):
            values[code] = 0 if is_route else series(100 if code.startswith(("El.", "BS.")) else 1000)
    for source in present & {"PV", "CHP1", "CHP2"}:
        values[f"{source}.sys"] = (np.array(values[f"{source}.BS"]) + series(500)).tolist()
    values.setdefault("HS.WD", series(500))
    return t53e4.Project().with_values(values)


def random_project(method, seed, density=0.5):
    """Any valid value in any input, whether or not the plant makes sense."""
    rng, values = np.random.default_rng(seed), {}

    def number(field):
        low, high = max(field.low, -20), min(field.high, max(field.low, 0) + 900)
        value = 0 if low <= 0 and rng.random() < 0.15 else rng.uniform(low, high)
        return float(round(value)) if field.whole else float(value)

    for key, field in model_of(method).inputs.items():
        if rng.random() > (0.9 if field.choices else density):
            continue
        if field.choices:
            values[key] = str(rng.choice(field.choices))
        elif field.kind == "text":
            values[key] = str(rng.choice(["=1+1", "Müller & <Söhne>", '"a"\\b', "two\nlines", "#N/A", "12"]))
        elif field.kind == "month":
            values[key] = f"2025-{rng.integers(1, 13):02}"
        elif field.axis is None:
            values[key] = number(field)
        elif field.axis is not PERIODS:
            values[key] = [number(field) if rng.random() < 0.9 else None for _ in field.axis.headings[:25]]
        elif rng.random() < (0.3 if seed % 4 == 0 or field.line.section.topic is not Topic.FLOWS else 0):
            values[key] = number(field)
        else:
            values[key] = [number(field) if rng.random() < 0.9 else None for _ in range(12)]
    return t53e4.Project(method).with_values(values)


def address_of(full_key, step=0, method="t53"):
    """Sheet and cell of an input ("input:KEY") or a quantity."""
    sheet, row, column = layout_of(method).places[model_of(method).named[full_key]]
    return sheet, f"{letters(column + step)}{row + 1}"


def edited(content, change):
    """After `change(workbook)` in openpyxl, which also erases the stored results."""
    workbook, saved = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    change(workbook)
    workbook.save(saved)
    return saved.getvalue()


def patched(content, place, inner, attributes=""):
    """With other XML in one cell and all else untouched, as if saved without recalculating."""
    sheet, cell = place
    part = f"xl/worksheets/sheet{open_content(content, '').sheet_names.index(sheet) + 1}.xml"
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(saved, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name == part:
                pattern = rf'<c r="{cell}"( s="\d+")[^>]*?(?:/>|>(.*?)</c>)'
                text, count = re.subn(
                    pattern,
                    lambda old: f'<c r="{cell}"{old[1]}{attributes}>{inner(old[2]) if callable(inner) else inner}</c>',
                    data.decode(),
                )
                assert count == 1
                data = text.encode()
            target.writestr(name, data)
    return saved.getvalue()


def with_text(content, place, text):
    return patched(content, place, f'<is><t xml:space="preserve">{text}</t></is>', ' t="inlineStr"')


def saved_as(folder, content, name="plant.xlsx"):
    path = folder / name
    path.write_bytes(content)
    return path
