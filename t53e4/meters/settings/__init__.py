"""What to read from the logs, and how. Field names are the keys of the settings file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from workbook_reader.parsing.units import Unit

KWH = Unit("kWh", "energy", 1.0)


@dataclass(frozen=True)
class Flow:
    """One flow: the columns and other flows that add up to it, and how to read those columns."""

    code: str
    column: tuple[str, ...] = ()  # added up
    unit: Unit = KWH
    less_columns: tuple[str, ...] = ()  # the columns among `subtract`
    add: tuple[str, ...] = ()  # this and the next are codes of other flows
    subtract: tuple[str, ...] = ()
    where: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # by column: the texts that pick a row
    cumulative: bool = False
    hold: bool | None = None  # a value holds until the next row; None: as the log suggests
    per: str | float | None = None  # the span that an amount belongs to: "hour" or the like, or minutes
    catch_up: bool | None = None  # the first amount after a gap holds the gap's energy; None: as its size suggests
    idle_gaps: bool = False  # the plant was off in gaps of under a day
    rollover: float | None = None  # in the column's unit
    area: float | None = None  # m²
    scale: float = 1.0
    positive: bool = False  # count negative values as zero
    hot: str | None = None
    cold: str | None = None
    density: float | None = None  # kg/m³
    heat_capacity: float | None = None  # kJ/(kg K)

    @property
    def columns(self) -> dict[str, str]:
        """The columns of numbers that it needs, each with its unit."""
        measured = dict.fromkeys((*self.column, *self.less_columns), self.unit.name)
        return {name: "°C" for name in (self.hot, self.cold) if name} | measured

    @property
    def factor(self) -> float:
        """From a logged number to kW, kWh, m³/h or kg/h."""
        return self.unit.factor * self.scale * (self.area or 1.0)


@dataclass(frozen=True)
class AirHandler:
    """The columns and constants of a desiccant air handler (Task 38)."""

    inlet_temperature: str
    inlet_humidity: str
    supply_temperature: str
    supply_humidity: str
    supply_flow: str
    outlet_temperature: str | None = None
    heating_on: str | None = None
    cooling_on: str | None = None
    reference_supply_temperature: float = 20.0  # °C
    heat_recovery: float = 0.75
    minimum_flow: float | None = None  # kg/h
    pressure: float = 101325.0  # Pa

    @property
    def columns(self) -> dict[str, str]:
        """The columns it needs, each with its unit."""
        names_by_unit = {
            "°C": (self.inlet_temperature, self.supply_temperature, self.outlet_temperature),
            "%": (self.inlet_humidity, self.supply_humidity),
            "kg/h": (self.supply_flow,),
            "on/off": (self.heating_on, self.cooling_on),
        }
        return {name: unit for unit, names in names_by_unit.items() for name in names if name}


@dataclass(frozen=True)
class Settings:
    """All that the settings file and the command line say."""

    flows: tuple[Flow, ...] = ()
    air_handler: AirHandler | None = None
    time: str | None = None
    year: int | None = None
    first_month: int = 1
    stamp: Literal["start", "end"] | None = None
    step: float | None = None  # minutes
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    time_format: str | None = None
    timezone: str | None = None
    months_in: str | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    sheet: str | None = None
    missing: tuple[float, ...] = ()
    fill: bool = False
    pv: tuple[str, ...] = ()  # this and `use`: the flows from which import and export are worked out
    use: tuple[str, ...] = ()
    grid: bool = True

    @property
    def columns(self) -> dict[str, str]:
        """The columns of all flows, each with its unit."""
        users: list[Flow | AirHandler] = [*self.flows, *([self.air_handler] if self.air_handler else [])]
        return {name: unit for user in users for name, unit in user.columns.items()}
