"""The locations of data/locations.csv. Each is its rows there: no code names one."""

from dataclasses import dataclass, field

from engine.common.tables import Row, read_table

_CITY, _OTHER_NAMES, _AIR_TEMPERATURE = "city", "other_names", "air_temperature_c"
_METHODS = ("", "t53", "t48")  # a blank stands for both
_MEAN_TOLERANCE_K = 0.5


@dataclass
class Location:
    """A place with published values. What it lacks falls back to the standard value."""

    city: str
    other_names: list[str] = field(default_factory=list)
    air_temperature: tuple[float, ...] = ()  # twelve months, and then the year
    air_temperature_source: str = ""
    _values: dict[tuple[str, str], Row] = field(default_factory=dict)

    def published(self, key: str, method: str) -> Row | None:
        """The row with this factor or price, if one is published for the method."""
        return self._values.get((key, method)) or self._values.get((key, ""))


def read_parameters() -> dict[str, Row]:
    """What a location can have a value of, by key, with its label, unit, range and kind."""
    rows = read_table("common", "parameters")
    for row in rows:
        row.one_of("kind", ("factor", "price", "rate", "years"))
    return {row["key"]: row for row in rows}


def read_locations() -> dict[str, Location]:
    """By name, in the order of the drop-down. A location exists by its "city" row, so a mistyped name is refused."""
    rows, parameters = read_table("common", "locations", ("location", "key", "method")), read_parameters()
    locations = {row["location"]: Location(row["value"]) for row in rows if row["key"] == _CITY}
    for row in rows:
        row.one_of("key", (_CITY, _OTHER_NAMES, _AIR_TEMPERATURE, *parameters))
    for row in rows:
        if row["location"] not in locations:
            raise row.refusal(
                f'"{row["location"]}" has no row with the key "{_CITY}". Add one, or spell it as one of: '
                f"{', '.join(locations)}."
            )
        location, method = locations[row["location"]], row.one_of("method", _METHODS)
        if row["key"] == _OTHER_NAMES:
            location.other_names = [name.strip() for name in row["value"].split(";")]
        elif row["key"] == _AIR_TEMPERATURE:
            location.air_temperature, location.air_temperature_source = _air_temperature(row), row["source"]
        elif row["key"] != _CITY:
            check_range(row, parameters[row["key"]])
            location._values[row["key"], method] = row
    return locations


def check_range(row: Row, parameter: Row) -> None:
    """Refuses a published value that a user could not type either."""
    if not parameter.number("low") <= row.number("value") <= parameter.number("high"):
        raise row.refusal(f"{row['value']} is out of range. Write {parameter['low']} to {parameter['high']}.")


def _air_temperature(row: Row) -> tuple[float, ...]:
    # The year is a literal: sum() rounds differently between Python versions, and the layout id digests this value.
    *months, year = values = row.numbers("value", 13)
    if abs(sum(months) / 12 - year) > _MEAN_TOLERANCE_K:
        raise row.refusal(f"The last number is the year's mean, but the months average {sum(months) / 12:.2f} °C.")
    return values


LOCATIONS = read_locations()
