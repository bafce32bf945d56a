"""Weather files, read through pvlib. The kind of a file is told by its content, not by its name."""

import io
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from engine.core.findings import Finding, InputError
from workbook_reader.opening import read_file
from workbook_reader.parsing.encodings import decode_text

COLUMNS = {"temp_air": "air temperature", "ghi": "global irradiance", "dni": "direct normal irradiance"}
# Outside these, a value is the file's code for "missing", such as 99.9, 9999 or -9900.
_LIMITS = {"temp_air": (-90, 70), "ghi": (-50, 2000), "dni": (-50, 1500)}
_HALF_AN_HOUR = pd.Timedelta(minutes=30)
_GRAZING = 0.05  # the cosine below which a plane says too little about the beam
_Read = tuple[pd.DataFrame, str]  # the rows, each stamped within its interval, and the place


@dataclass(frozen=True)
class Weather:
    """`rows` has the `COLUMNS`, in °C and W/m², with NaN for a missing value."""

    kind: str
    place: str
    rows: pd.DataFrame
    checks: list[Finding]


def read_weather(path: Path) -> Weather:
    """An EPW, TMY3, TMY2, NSRDB or PVGIS file. Raises InputError for any other."""
    file = str(path)
    try:
        from pvlib import iotools
    except ImportError:
        problem = "Weather files are read by pvlib, which is not installed. Install it with `pip install pvlib`."
        raise InputError(file, problem) from None
    text, checks = decode_text(read_file(path), file), list[Finding]()
    # pvlib is handed the text, since it takes a name that begins with "http" for an address to download.
    readers: dict[str, tuple[str, Callable[[], _Read]]] = {
        "EPW": (r"LOCATION,", lambda: _epw(iotools, text)),
        "TMY3": (r".*\nDate \(MM/DD/YYYY\),", lambda: _tmy3(iotools, text)),
        "TMY2": (r" ?\d{5} .{20,30} [NS] .* [EW] .*\n \d{8}", lambda: _tmy2(iotools, path)),
        "NSRDB": (r"Source,.*\n.*\nYear,Month,Day,", lambda: _nsrdb(iotools, text)),
        "PVGIS": (r'Latitude \(decimal|\s*\{\s*"(?:inputs|meta|outputs)"', lambda: _pvgis(iotools, text, file, checks)),
    }
    kind = next((name for name, (pattern, _) in readers.items() if re.match(pattern, text)), None)
    if kind is None:
        problem = "This is no EPW, TMY3, TMY2, NSRDB or PVGIS weather file. Give one as it was downloaded"
        raise InputError(file, f"{problem}: saving it from a spreadsheet program can change its form.")
    try:
        rows, place = readers[kind][1]()
    except InputError:
        raise
    except (ValueError, KeyError, IndexError, TypeError, AttributeError) as error:
        detail = str(error).partition("\n")[0][:80]
        raise InputError(file, f"This {kind} file is damaged or cut short ({detail}). Download it again.") from error
    if lacking := [words for column, words in COLUMNS.items() if column not in rows]:
        raise InputError(file, f"The file has no {' and no '.join(lacking)}. Download it again with these ticked.")
    numbers = {column: pd.to_numeric(rows[column], errors="coerce") for column in COLUMNS}
    valid = {column: values.where(values.between(*_LIMITS[column])).to_numpy() for column, values in numbers.items()}
    return Weather(kind, place, pd.DataFrame(valid, index=rows.index), checks)


def _place(name: object, latitude: float, longitude: float) -> str:
    position = f"{abs(latitude):.2f}° {'NS'[latitude < 0]}, {abs(longitude):.2f}° {'EW'[longitude < 0]}"
    shown = str(name).strip('" ')
    return position if shown.lower() in ("", "-", "unknown") else f"{shown}, {position}"


def _epw(iotools: Any, text: str) -> _Read:
    rows, site = iotools.read_epw(io.StringIO(text))
    return rows, _place(site["city"], site["latitude"], site["longitude"])


def _tmy3(iotools: Any, text: str) -> _Read:
    rows, site = iotools.read_tmy3(io.StringIO(text), map_variables=True)
    # Each stamp ends its hour, and 24:00 on a month's last day belongs to that month.
    return rows.set_axis(rows.index - _HALF_AN_HOUR), _place(site["Name"], site["latitude"], site["longitude"])


def _tmy2(iotools: Any, path: Path) -> _Read:
    rows, site = iotools.read_tmy2(path)
    rows = rows.assign(temp_air=rows["DryBulb"] / 10, ghi=rows["GHI"], dni=rows["DNI"])  # in tenths of a degree
    return rows, _place(site["City"], site["latitude"], site["longitude"])


def _nsrdb(iotools: Any, text: str) -> _Read:
    # pvlib wants whole hours and metres, and a local zone, which files from India and older ones lack.
    names, values, *rest = text.split("\n")
    site = pd.read_csv(io.StringIO(f"{names}\n{values}"), keep_default_na=False, index_col=False).iloc[0]
    head = ["Latitude,Longitude,Time Zone,Local Time Zone,Elevation", "0,0,0,0,0"]
    rows, _ = iotools.read_nsrdb_psm4(io.StringIO("\n".join([*head, *rest])))
    return rows, _place(site.get("City", ""), float(site["Latitude"]), float(site["Longitude"]))


def _pvgis(iotools: Any, text: str, file: str, checks: list[Finding]) -> _Read:
    form = "json" if text.lstrip().startswith("{") else "csv"
    if "time(UTC)" in text:
        rows, about = iotools.read_pvgis_tmy(io.BytesIO(text.encode()), pvgis_format=form)
    else:
        rows, about = iotools.read_pvgis_hourly(io.StringIO(text), pvgis_format=form)
    site = about["inputs"].get("location", about["inputs"])
    if "dni" not in rows:
        inputs = {key: value for key, value in about["inputs"].items() if key != "descriptions"}
        rows = _from_plane(rows, site, json.dumps(inputs), file, checks)
    return rows, _place("", site["latitude"], site["longitude"])


def _from_plane(
    rows: pd.DataFrame, site: dict[str, Any], inputs: str, file: str, checks: list[Finding]
) -> pd.DataFrame:
    """PVGIS's hourly series give the irradiance on a plane. The beam on it, over the cosine, is the direct normal."""
    from pvlib import irradiance, solarposition

    slope, azimuth = (
        re.search(rf'"{key}": (?:"|{{"value": ) *(-?[\d.]+)', inputs, re.I) for key in ("slope", "azimuth")
    )
    if "poa_direct" not in rows or not slope or not azimuth or "_axis" in inputs:
        problem = "This PVGIS series does not tell sunshine from dull daylight. Download the typical year (TMY)"
        raise InputError(file, f'{problem}, or hourly data of a fixed plane with "Radiation components" ticked.')
    sun = solarposition.get_solarposition(rows.index, site["latitude"], site["longitude"])
    cosine = irradiance.aoi_projection(float(slope[1]), float(azimuth[1]) + 180, sun["zenith"], sun["azimuth"])
    ghi = rows["poa_direct"] + rows["poa_sky_diffuse"] + rows["poa_ground_diffuse"]  # only "above 0" is asked of it
    dni = (rows["poa_direct"] / cosine).where((cosine > _GRAZING) & (ghi > 0)).clip(upper=_LIMITS["dni"][1])
    if unseen := int(np.sum(dni.isna() & (ghi > 0))):
        message = (
            f"In {unseen:,} hours of daylight the sun is beside or behind this file's plane. Each takes the sunshine "
            "of a neighbouring hour. The typical year (TMY) of PVGIS needs no such guess."
        )
        checks.append(Finding("note", file, message, "sun_behind_plane"))
    return rows.assign(ghi=ghi, dni=dni.fillna(dni.ffill(limit=3)).fillna(dni.bfill(limit=3)).fillna(0))
