"""The conventional plant's hot water tank and compression chiller."""

from itertools import pairwise

from engine.common.tables import declare_constants, read_table
from engine.core.declarations import PERIODS, Parameter, Topic
from engine.core.expressions import Expr, apply, first_of, largest, where
from engine.core.model import Model, Symbols

_CURVE_NAMES = {
    "air_scroll": "Air cooled, scroll",
    "air_screw": "Air cooled, screw",
    "air_turbo": "Air cooled, turbo",
    "water_scroll": "Water cooled, scroll",
    "water_turbo": "Water cooled, turbo",
}


def declare_tank(model: Model) -> None:
    """The constants of the reference's hot water tank, and the length of each period."""
    declare_constants(model.block(Topic.FACTORS, "Reference hot water tank"), "common", "tank")
    lengths = model.block(Topic.FACTORS, "Length of the periods", PERIODS)
    lengths.parameter("days", "Days", "d", (*[30.0] * 12, 365.0), "T53 section 3.4")
    lengths.parameter("hours", "Hours", "h", (*[730.0] * 12, 8760.0), "T53 section 3.4")


def daily_hot_water(v: Symbols, hot_water: Expr) -> Expr:
    """The hot water drawn, in litres a day, from the period's heat for it (T53 Eq. 3.251)."""
    return hot_water * 1000 / (v["tank.heat_capacity"] * (v["tank.set_point"] - v["tank.cold_water"]) * v["days"])


def tank_loss(v: Symbols, litres_a_day: Expr, hours: Expr) -> Expr:
    """The heat that the reference's tank loses in a period, in kWh (T53 Eq. 3.252, T48 Eq. 60, T38 Eq. 17)."""
    size = apply("sqrt", v["tank.volume_share"] * largest(litres_a_day, 0))
    return v["tank.loss_coefficient"] * size * (v["tank.set_point"] - v["tank.surroundings"]) * hours


def cooling_co2(v: Symbols) -> Expr:
    """The CO₂ factor of electricity for cooling: the location's special one, or else its general one."""
    return v["electricity.co2_cooling"].otherwise(v["electricity.co2"])


def electric_peak(v: Symbols, cooling_peak: Expr, heat_peak: Expr) -> Expr:
    """The reference's electric peak in kW: its chiller's or its boiler's, whichever is larger (T48 Eq. 117)."""
    return largest(cooling_peak / v["reference.peak_eer"], v["reference.peak_share"] * heat_peak)


class ChillerTable:
    """EER and ESEER by capacity (T48 Table 6). `large_air` names the compressor of large air cooled chillers."""

    def __init__(self, model: Model, large_air: str) -> None:
        self._model = model
        self._curves = {"air": ("air_scroll", large_air), "water": ("water_scroll", "water_turbo")}
        self._points: dict[tuple[str, str], list[tuple[Parameter, Parameter]]] = {}
        declare_constants(model.block(Topic.FACTORS, "Compression chillers"), "common", "chiller_constants")
        table = model.block(Topic.FACTORS, "Compression chillers by capacity")
        for row in read_table("common", "chillers", ("curve", "kw")):
            if row.one_of("curve", _CURVE_NAMES) not in (*self._curves["air"], *self._curves["water"]):
                continue
            key = f"chiller.{row['curve']}.{row['kw']}"
            line = table.line(key, f"{_CURVE_NAMES[row['curve']]}, {row['kw']} kW", "-", remark=row["source"])
            size = table.in_column("kW").put(line, Parameter(float(row["kw"]), row["source"]), f"{key}.kw", "kW")
            for figure in ("EER", "ESEER"):
                if row[figure]:
                    value = Parameter(float(row[figure]), row["source"])
                    table.in_column(figure).put(line, value, f"{key}.{figure}")
                    self._points.setdefault((row["curve"], figure), []).append((size, value))

    def look_up(self, figure: str, key: str, label: str, capacity: Expr, water_cooled: Expr, equation: str) -> Expr:
        """The "EER" or "ESEER" at a capacity: linear between the published ones, and flat past the ends."""
        table = self._model.block(Topic.SETUP, "Compression chillers at the given capacities")
        small = capacity <= self._model.named["chiller.switch_kw"]
        by_cooling = {}
        for cooling, curves in self._curves.items():
            small_one, large_one = (_interpolate(self._points[curve, figure], capacity) for curve in curves)
            by_cooling[cooling] = table.share(
                f"{figure}.{cooling}.{key}",
                f"{label}: {figure} if {cooling} cooled",
                where(small, small_one, large_one),
                equation,
            )
        return where(water_cooled, by_cooling["water"], by_cooling["air"])

    def seasonal(self, key: str, label: str, capacity: Expr, water_cooled: Expr, equation: str) -> Expr:
        """The seasonal performance factor at a capacity: a fixed part of the ESEER."""
        eseer = self.look_up("ESEER", key, label, capacity, water_cooled, equation)
        return self._model.named["chiller.eseer_to_spf"] * eseer


def _interpolate(points: list[tuple[Parameter, Parameter]], size: Expr) -> Expr:
    cases: list[tuple[Expr, Expr]] = [(size <= points[0][0], points[0][1])]
    for (x0, y0), (x1, y1) in pairwise(points):
        cases.append((size <= x1, y0 + (y1 - y0) * (size - x0) / (x1 - x0)))
    return first_of(cases, points[-1][1])
