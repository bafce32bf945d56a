"""Factors and prices in both sets. A specific one is the user's own, or else the location's, or else the standard."""

from collections.abc import Mapping

from engine.common.currency import EURO_SIGN, from_euros
from engine.common.location_table import LOCATIONS, check_range, read_parameters
from engine.common.origins import Origins
from engine.common.own_values import ON_TOP, OWN, OwnValues
from engine.common.tables import Row, read_table
from engine.core.declarations import PERIODS, SPECIFIC, STANDARD, Input, Line, Parameter, Quantity, Topic
from engine.core.expressions import MISSING, Expr, first_of, known, months_then_year, only_if, where, year_of
from engine.core.model import Block, Choice, Model, Symbols

__all__ = ["COUNTRIES", "OWN", "Locations", "ask_location"]

COUNTRIES = tuple(LOCATIONS)
FALLBACK = "standard"


def ask_location(block: Block) -> Choice:
    """The drop-down of locations, which also takes their other names."""
    aliases = {other: name for name, location in LOCATIONS.items() for other in location.other_names}
    aliases["none"] = "standard"
    return block.choice(
        "location",
        "Project location",
        'The country whose energy prices and factors count. If yours is not listed, pick "standard" and type your '
        "own prices below. x1 and x2 are spare locations for a consultant.",
        Input("choice", choices=("standard", *COUNTRIES, *OWN), aliases=aliases, default="standard"),
    )


class Locations:
    """Declares each value under its key in both factor sets. One that a set lacks is not applicable there."""

    def __init__(self, model: Model, location: Choice, uses: Mapping[str, Expr]) -> None:
        self.model, self.location = model, location
        self.own = OwnValues(model, location, uses)
        self._origins = Origins(self.own)
        parameters = read_parameters()
        standard = {row.one_of("key", parameters): row for row in read_table(model.name, "values")}
        with_values: dict[str, Row] = {}
        for key in filter(standard.__contains__, parameters):
            published = {name: row for name, place in LOCATIONS.items() if (row := place.published(key, model.name))}
            with_values |= published
            self._declare(parameters[key], standard[key], published)
        self._origins.note_fallbacks(list(with_values), [name for name in COUNTRIES if name not in with_values])
        self._origins.note_charges_left_out()

    def declare_air_temperature(self, low: float, high: float) -> None:
        """Declares `air_temperature`, by month. It is not applicable where neither location nor user gives one."""
        own = self.own.ask_series("air_temperature_c", "Air temperature", "°C", low, high)
        block = self.model.block(Topic.HEAT_PUMPS, "Air temperature", PERIODS)
        by_place: dict[str, Expr] = {
            name: block.parameter(
                f"air_temperature.{name}", place.city, "°C", place.air_temperature, place.air_temperature_source
            )
            for name, place in LOCATIONS.items()
            if place.air_temperature
        }
        typed = {name: months_then_year(field.otherwise(year_of(field)), field) for name, field in own.items()}
        on_top = block.add("air_temperature.own", "Your own", "°C", typed.pop(ON_TOP))
        body = on_top.otherwise(self.location.pick({**by_place, **typed}, MISSING))
        months_alone = self.own.months_alone(own, year_of(own[ON_TOP]))
        block.pooled("air_temperature", "At the location", "°C", body, months_alone, "mean")

    def _declare(self, row: Row, standard_row: Row, published: Mapping[str, Row]) -> None:
        is_factor = row["kind"] == "factor"
        topic, title = (Topic.FACTORS, "Yearly factors") if is_factor else (Topic.PRICES, "Rates and prices")
        table = self.model.block(topic, title, scope=STANDARD)
        sources = "; ".join(dict.fromkeys(each["source"] for each in (standard_row, *published.values())))
        line = table.line(row["key"], row["label"], row["unit"], remark=sources)
        standard: Expr
        if standard_row["value"]:
            check_range(standard_row, row)
            standard = table.put(line, Parameter(standard_row.number("value"), standard_row["source"]))
        else:
            standard = table.put(line, Quantity(MISSING))
        if ON_TOP not in table.section.columns:
            table.section.columns.append(ON_TOP)  # on screen, before the many countries
        by_country: dict[str, Expr] = {}
        for country in COUNTRIES:
            column = self.model.block(topic, title).in_column(country)
            if country in published:
                parameter = Parameter(published[country].number("value"), published[country]["source"])
                by_country[country] = column.put(line, parameter, f"{country}.{line.key}")
            else:
                column.fill(line, FALLBACK)
        own, unchanged = (self._factor if is_factor else self._price)(row, line, standard, by_country)
        self._origins.declare(row, own, unchanged, list(published))

    def _price(
        self, row: Row, line: Line, standard: Expr, by_country: Mapping[str, Expr]
    ) -> tuple[dict[str, Input], Expr]:
        v, own = Symbols(self.model, SPECIFIC), self.own.ask_single(row, line)
        unchanged = self._origins.ask(row, own)
        published = self.location.pick(dict(by_country), standard) if by_country else standard
        typed = Expr("value", own[ON_TOP])
        if EURO_SIGN in row["unit"]:
            published, typed = from_euros(v, published), where(unchanged, from_euros(v, typed), typed)
        of_location = [(self.location.is_(name) & own[name].in_range(), Expr("value", own[name])) for name in OWN]
        value = first_of([(own[ON_TOP].in_range(), typed), *of_location], published)
        if line.key == "economics.investment_level":
            value = where(v["has.items"], 1, value)  # it corrects the curves, and an invoice needs no correcting
        self.model.block(line.section.topic, line.section.title, scope=SPECIFIC).put(line, Quantity(value))
        return own, unchanged

    def _factor(
        self, row: Row, line: Line, standard: Expr, by_country: Mapping[str, Expr]
    ) -> tuple[dict[str, Input], Expr]:
        key, inputs = line.key, self.model.inputs
        own = self.own.ask_series(key, line.label, line.unit, row.number("low"), row.number("high"))
        table = self.model.block(line.section.topic, line.section.title)
        on_top = table.in_column(ON_TOP).put(line, Quantity(self.own.year_on_top(own[ON_TOP])), f"yearly.own.{key}")
        of_location = {
            name: only_if(year_of(own[name].in_range()), year_of(own[name])).otherwise(standard) for name in OWN
        }
        if key == "electricity.co2_cooling":
            # An own factor for all electricity is meant for cooling too.
            is_left = Expr("count_cells", inputs["own.electricity.co2"]).equals(0)
            by_country = {name: only_if(is_left, value) for name, value in by_country.items()}
        year = Quantity(on_top.otherwise(self.location.pick({**by_country, **of_location}, standard)))
        self.model.block(line.section.topic, line.section.title, scope=SPECIFIC).put(line, year, f"yearly.{key}")
        months = own[ON_TOP].valid_or(where(known(on_top), year, self.own.of_location(own, year)))
        monthly = self.model.block(Topic.FACTORS, "Specific factors by month", PERIODS, SPECIFIC)
        months_alone = self.own.months_alone(own, on_top)
        monthly.pooled(key, line.label, line.unit, months_then_year(months, year), months_alone, "mean")
        return own, self._origins.ask(row, own)
