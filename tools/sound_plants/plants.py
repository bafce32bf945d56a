"""Draws a plant of a given kind, runs it for a year, and types up its meters as a Task 53 project."""

from typing import NamedTuple

import numpy as np

import t53e4
from tools.sound_plants.hourly import Tank, run_battery, run_tank
from tools.sound_plants.weather import BUILDINGS, CLIMATES, Hours, Site, by_month, draw_site

_BOILERS = ("natural gas boiler", "condensing boiler", "oil boiler", "pellet boiler")
_COOL = ("subarctic", "cold", "continental", "mediterranean", "southern")
_WARM = ("continental", "mediterranean", "desert", "tropical", "southern")
_LARGE = ("flats", "hotel", "office", "school")
_METER_ERROR = 0.01
_NONE = np.zeros(8760)


class Kind(NamedTuple):
    """`solar` is the collectors' yield over the heat that is needed, roughly. `litres` of store go with each m²."""

    sources: tuple[str, ...]
    uses: str  # w: hot water, h: heating, c: cooling
    solar: tuple[float, float] = (0, 0)
    litres: tuple[float, float] = (40, 90)
    chiller: str = ""
    has_pv: bool = False
    climates: tuple[str, ...] = _COOL
    buildings: tuple[str, ...] = tuple(BUILDINGS)


KINDS = {
    "solar hot water": Kind(_BOILERS, "w", (0.4, 1), climates=tuple(CLIMATES)),
    "solar combi": Kind(_BOILERS, "wh", (0.2, 0.7)),
    "large store": Kind(_BOILERS, "wh", (0.4, 0.9), (150, 600)),
    "seasonal store": Kind(("district heating", *_BOILERS), "wh", (0.7, 1.3), (1400, 3000), buildings=("flats",)),
    "district heat": Kind(("district heating",), "wh", (0.3, 0.7), buildings=_LARGE),
    "sorption cooling": Kind(_BOILERS, "whc", (0.4, 0.9), chiller="sorption", climates=_WARM, buildings=_LARGE),
    "summer cooling": Kind((), "c", (0.8, 1.6), chiller="sorption", climates=_WARM, buildings=_LARGE),
    "heat pump with PV": Kind(("heat pump",), "wh", has_pv=True),
    "reversible with PV": Kind(("reversible heat pump",), "whc", chiller="reversible", has_pv=True, climates=_WARM),
    "solar heat pump": Kind(("heat pump",), "whc", (0.15, 0.5), chiller="compression"),
    "absorption heat pump": Kind(("absorption heat pump",), "wh", (0.1, 0.4), buildings=_LARGE),
    "CHP": Kind(("CHP",), "wh", (0.05, 0.2), buildings=("flats", "hotel")),
}


def sound_plant(seed: int) -> t53e4.Project:
    """The seeds run through the kinds in turn."""
    name = list(KINDS)[seed % len(KINDS)]
    plant = _Plant(np.random.default_rng(seed), KINDS[name])
    return t53e4.Project().with_values({"name": f"{name}, {plant.about} (invented, seed {seed})", **plant.typed_up()})


class _Plant:
    def __init__(self, rng: np.random.Generator, kind: Kind) -> None:
        self.rng, self.kind = rng, kind
        climate, building = str(rng.choice(kind.climates)), str(rng.choice(kind.buildings))
        self.about = f"{climate} {building}"
        self.site: Site = draw_site(rng, CLIMATES[climate], building)
        self.inputs: dict[str, object] = {}
        self.flows: dict[str, Hours] = {}
        loads = {"HD": self.site.heating * ("h" in kind.uses), "WD": self.site.hot_water * ("w" in kind.uses)}
        cooling = self.site.cooling * ("c" in kind.uses)
        # No one installs heating or cooling for a few hours a year.
        loads["HD"] = loads["HD"] * (loads["HD"].sum() > 0.05 * loads["WD"].sum())
        cooling = cooling * (cooling.sum() > 0.02 * (loads["HD"] + loads["WD"]).sum())
        sorption_cold = self._heat(loads, cooling)
        self._cold(cooling, sorption_cold)
        self._electricity()

    def _heat(self, loads: dict[str, Hours], cooling: Hours) -> Hours:
        """Returns the cold that the sorption chiller makes."""
        rng, kind, site, flows = self.rng, self.kind, self.site, self.flows
        load = loads["HD"] + loads["WD"]
        thermal_cop = rng.uniform(0.45, 0.75) - 0.004 * (site.air - 25)
        base_cooling = np.minimum(cooling, cooling.max() * rng.uniform(0.3, 0.7)) * (kind.chiller == "sorption")
        wanted = base_cooling / thermal_cop
        area = rng.uniform(*kind.solar) * (load.sum() + wanted.sum()) / (0.4 * site.sun.sum())
        m3 = max(area * rng.uniform(*kind.litres) / 1000, load.max() * 0.03, 0.2)
        kept_warm = bool(kind.sources) and kind.litres[0] < 100 and (not area or rng.random() < 0.6)
        # From a good factory tank to a poor one with its pipe connections (T53 Eq. 3.252 has 0.16 W/K per √litre).
        loss = 0.00016 * np.sqrt(m3 * 1000) * rng.uniform(0.8, 2.5)
        tank = run_tank(Tank(m3, loss, area, rng.uniform(30, 75), kept_warm), site, load, wanted)
        self.inputs |= {"storage.hot_m3.1": round(m3, 2), "reference.heat_peak_kw": _size(load)}
        if area:
            self.inputs |= {"solar.collector": "flat plate", "solar.area_m2": round(area, 1)}
            flows |= {"SC.HS": tank.solar, "El.SP": (tank.solar > 0) * area * rng.uniform(0.002, 0.01)}
        served = np.divide(tank.served, load, out=np.zeros(8760), where=load > 0)
        flows |= {f"HS.{code}": each * served for code, each in loads.items()} | {"HS.C1": tank.driving}
        flows["El.HD"] = (loads["HD"] > 0) * loads["HD"].max() * rng.uniform(0, 0.008)
        needed = {"HS": tank.backup} if kept_warm else {code: each * (1 - served) for code, each in loads.items()}
        if kind.sources:
            self._backup(str(rng.choice(kind.sources)), needed)
        return np.asarray(tank.driving * thermal_cop)

    def _backup(self, source: str, needed: dict[str, Hours]) -> None:
        """A CHP unit or heat pump covers the base load, and a second source the peaks."""
        rng, heat = self.rng, sum(needed.values(), _NONE)
        share = rng.uniform(0.15, 0.4) if source == "CHP" else rng.uniform(0.55, 1.2) if "pump" in source else 1.3
        kw = float(heat.max() * share)
        first = np.minimum(1, kw / np.maximum(heat, 1e-9))
        peaks = "electric heater" if source in ("heat pump", "reversible heat pump") else "condensing boiler"
        for name, kind, part, size in (("H1", source, first, kw), ("H2", peaks, 1 - first, float(heat.max()) - kw)):
            if (heat * part).sum() > max(size, 0) * 10:
                self.flows |= {f"{name}.{sink}": each * part for sink, each in needed.items()}
                self._source(name, kind, heat * part, size)
            else:  # not worth a second source, so the first one is made large enough
                self.flows |= {f"H1.{sink}": each for sink, each in needed.items()}
                self._source("H1", source, heat, max(kw, float(heat.max())))

    def _source(self, name: str, kind: str, heat: Hours, kw: float) -> None:
        rng, flows = self.rng, self.flows
        self.inputs |= {f"heat.{name}.type": kind, f"heat.{name}.capacity_kw": round(kw, 1) + 0.1}
        flows[f"El.H{name}"] = (heat > 0) * kw * rng.uniform(0.001, 0.008) + 0.004
        if kind == "electric heater":
            flows[f"El.{name}"] = heat / 0.98
        elif kind in ("heat pump", "reversible heat pump"):
            cop = rng.uniform(0.35, 0.52) * 321 / np.maximum(53 - self.site.air, 20)
            flows[f"El.{name}"] = heat / cop + kw * rng.uniform(0, 0.004)
        elif kind == "CHP":
            power_to_heat = rng.uniform(0.35, 0.85)
            flows |= {"CHP1.sys": heat * power_to_heat, "EC.H1": heat * (1 + power_to_heat) / rng.uniform(0.82, 0.95)}
            self.inputs["heat.H1.capacity_kw"] = round(kw * power_to_heat, 1) + 0.1
        else:
            low, high = {"absorption heat pump": (1.15, 1.55), "condensing boiler": (0.92, 1.05)}.get(
                kind, (0.78, 0.96)
            )
            flows[f"EC.{name}"] = heat / rng.uniform(low, high) + kw * rng.uniform(0, 0.006)

    def _cold(self, cooling: Hours, sorption: Hours) -> None:
        rng, flows, air = self.rng, self.flows, self.site.air
        if not cooling.any():
            return
        self.inputs["reference.cooling_peak_kw"] = _size(cooling)
        rest, name, sink = cooling - sorption, "C2" if sorption.any() else "C1", "CD"
        if rng.random() < 0.5:
            m3 = max(cooling.max() * rng.uniform(0.02, 0.15), 0.2)
            in_season = np.repeat(cooling.reshape(365, 24).any(axis=1), 24)
            rest = rest + in_season * 0.00016 * np.sqrt(m3 * 1000) * rng.uniform(1, 2.5) * 15
            self.inputs["storage.cold_m3.1"], flows["CD.CS"], sink = round(m3, 2), cooling, "CS"
        if sorption.any():
            self.inputs |= {"cold.C1.type": "absorption chiller SE", "cold.C1.capacity_kw": _size(sorption)}
            running = (sorption > 0) * sorption.max() * rng.uniform(0.03, 0.1)
            flows |= {f"{sink}.C1": sorption, "El.C1": running * 0.1, "El.MC1": running * 0.5, "El.CX": running * 0.4}
        kind = "reversible heat pump" if self.kind.chiller == "reversible" else "air cooled VCC"
        self.inputs |= {f"cold.{name}.type": kind, f"cold.{name}.capacity_kw": _size(rest)}
        eer = rng.uniform(0.3, 0.5) * 275 / np.maximum(air + 8, 20)
        flows |= {f"{sink}.{name}": rest, f"El.{name}": rest / eer + rest.max() * rng.uniform(0, 0.002)}

    def _electricity(self) -> None:
        rng, flows = self.rng, self.flows
        used = sum((each for code, each in flows.items() if code.startswith("El.")), _NONE)
        self.inputs["electricity.peak_kw"] = _size(used)
        if not self.kind.has_pv and "CHP1.sys" not in flows:
            return
        flows["El.DE"] = self.site.household
        surplus = flows.get("CHP1.sys", _NONE) - used - self.site.household
        if self.kind.has_pv:
            kwp = -surplus.sum() / self.site.sun.sum() * rng.uniform(0.3, 1.5)
            self.inputs["solar.pv_kwp"], flows["PV.sys"] = round(kwp, 1), self.site.sun * kwp * 0.82
            surplus = surplus + flows["PV.sys"]
            if rng.random() < 0.5:
                kwh = self.inputs["storage.battery_kwh.1"] = round(kwp * rng.uniform(0.5, 1.5), 1)
                flows["PV.BS"], flows["BS.El"] = run_battery(kwh, surplus)
                surplus = surplus - flows["PV.BS"] + flows["BS.El"]
        flows |= {"GD.El": np.maximum(-surplus, 0), "El.GD": np.maximum(surplus, 0)}

    def typed_up(self) -> dict[str, object]:
        """The inputs and the monthly flows. Each heat meter is a little off, and some plants do not meter fuel."""
        typed = dict(self.inputs)
        meters_fuel = self.rng.random() < 0.6
        for code, hours in self.flows.items():
            electric = code.startswith(("El.", "PV.", "CHP", "GD.", "BS."))
            error = 1 if electric else 1 + self.rng.uniform(-_METER_ERROR, _METER_ERROR)
            if hours.sum() > 0.5 and (meters_fuel or not code.startswith("EC.")):
                typed[code] = (by_month(hours) * error).round(1).tolist()
        return typed


def _size(hours: Hours) -> float:
    return float(np.ceil(hours.max() * 11) / 10)
