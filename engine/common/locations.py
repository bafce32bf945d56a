"""Factors and prices by location: the standard set, the published countries, and the user's own x1 and x2."""

from dataclasses import dataclass

from engine.common.location_table import LOCATIONS, check_range, read_parameters
from engine.common.tables import read_table
from engine.core.declarations import PERIODS, SPECIFIC, STANDARD, Input, Line, Parameter, Quantity, Topic
from engine.core.expressions import (
    MISSING,
    Expr,
    across,
    first_of,
    known,
    months_then_year,
    only_if,
    year_of,
)
from engine.core.model import Block, Choice, Model, Symbols

COUNTRIES = tuple(LOCATIONS)
OWN = ("x1", "x2")
FALLBACK = "standard"
_UPSIDE_DOWN = "The factor is final over primary energy: type 0.4, not 2.5."
# Our own bounds, past which a value is more likely a slip than meant.
_SLIPS = {
    "electricity.factor": (1.5, _UPSIDE_DOWN),
    **dict.fromkeys(("gas.factor", "oil.factor"), (1.0, _UPSIDE_DOWN)),
    **{
        f"{carrier}.price": (1.0, "Check that it is in € per kWh, not in cents.")
        for carrier in ("electricity", "gas", "biogas", "pellets", "oil", "district_heat", "district_cold")
    },
}

_WORTH_A_NOTE = {
    "economics.discount_rate": "rates",
    "electricity.price": "electricity price",
    "electricity.peak_price": "peak power price",
    "pellets.price": "pellet price",
    "water.price": "water price",
}


def ask_location(block: Block) -> Choice:
    """The drop-down of locations, which also takes their other names."""
    aliases = {other: name for name, location in LOCATIONS.items() for other in location.other_names}
    aliases["none"] = "standard"
    return block.choice(
        "location",
        "Project location",
        "Sets the factors and prices of the specific figures. x1 and x2 take your own from Conversion and Eco_Base.",
        Input("choice", choices=("standard", *COUNTRIES, *OWN), aliases=aliases, default="standard"),
    )


@dataclass(frozen=True)
class _Row:
    key: str
    label: str
    unit: str
    low: float
    high: float
    kind: str

    def field(self) -> Input:
        return Input(low=self.low, high=self.high, whole=self.kind == "years", is_rate=self.kind == "rate")


class Locations:
    """Declares each value under its key in both factor sets. One that a set lacks is not applicable there."""

    def __init__(self, model: Model, location: Choice, package: str) -> None:
        self.model, self.location = model, location
        self.own_inputs: dict[str, list[Input]] = {name: [] for name in OWN}
        self._own_series: list[tuple[str, Input]] = []
        parameters = read_parameters()
        self._values = {(row.one_of("key", parameters), STANDARD): row for row in read_table(package, "values")}
        for key, row in parameters.items():
            if (standard := self._values.get((key, STANDARD))) is None:
                continue
            if standard["value"]:
                check_range(standard, row)
            for name, place in LOCATIONS.items():
                if published := place.published(key, package):
                    self._values[key, name] = published
            self._declare(_Row(key, row["label"], row["unit"], row.number("low"), row.number("high"), row["kind"]))
        self._note_fallbacks()

    def own_first(self, own: dict[str, Input], otherwise: Expr) -> Expr:
        return first_of([(self.location.is_(name), own[name].valid_or(otherwise)) for name in OWN], otherwise)

    def ask_own_series(
        self, key: str, label: str, unit: str, low: float, high: float, topic: Topic
    ) -> dict[str, Input]:
        own = {}
        for name in OWN:
            block = self.model.block(topic, f"Your own values for location {name}", PERIODS)
            help_text = f"Counts for location {name}. Type one value under Year, or one for each month."
            field = Input(low=low, high=high)
            own[name] = block.ask(f"{name}.{key}", label, unit, help_text, field, self.location.is_(name))
            self.own_inputs[name].append(field)
            self._own_series.append((name, field))
        return own

    def _check_slips(self) -> None:
        v = Symbols(self.model, SPECIFIC)
        for key, (most, hint) in _SLIPS.items():
            for name in OWN:
                if (field := self.model.inputs.get(f"{name}.{key}")) is not None:
                    doubtful = self.location.is_(name) & ((v.year(key) if field.axis else field) > most)
                    self.model.check(
                        "own_value_too_high", "warning", doubtful, f"This is above {most:g}. {hint}", field
                    )

    def check_own_values(self) -> None:
        self._check_slips()
        for name, field in self._own_series:
            months = across("count", field)
            gap = self.location.is_(name) & (months > 0) & (months < 12) & ~known(year_of(field))
            message = "The months left blank take the standard value. Fill them in, or type a value under Year."
            self.model.check("own_months_blank", "warning", gap, message, field, local=True)
        for name, fields in self.own_inputs.items():
            some = Expr("count_cells", *fields) > 0
            used = self.model.block(Topic.SETUP, "Own values").flag(f"typed.{name}", f"{name} has own values", some)
            self.model.check(
                f"own_values_unused.{name}",
                "warning",
                used & ~self.location.is_(*OWN),
                f"There are own values for {name}, but they count only if you choose {name} as the location.",
                self.location.field,
            )
            self.model.check(
                f"own_values_missing.{name}",
                "warning",
                ~used & self.location.is_(name),
                f"Location {name} has no own values, so the standard ones count. Type them on Conversion and Eco_Base.",
                self.location.field,
            )

    def _declare(self, row: _Row) -> None:
        is_factor = row.kind == "factor"
        topic, title = (Topic.FACTORS, "Yearly factors") if is_factor else (Topic.PRICES, "Rates and prices")
        table = self.model.block(topic, title, scope=STANDARD)
        line = table.line(row.key, row.label, row.unit, remark=self._sources(row.key))
        standard = self._standard(table, line)
        by_country = self._countries(self.model.block(topic, title), line)
        used = self.model.block(topic, title, scope=SPECIFIC)
        if not is_factor:
            own = {name: self._ask_own(self.model.block(topic, title), line, row, name) for name in OWN}
            typed = {name: own[name].valid_or(standard) for name in OWN}
            used.put(line, Quantity(self.location.pick({**by_country, **typed}, standard)))
            return
        own = self.ask_own_series(row.key, row.label, row.unit, row.low, row.high, topic)
        yearly = {name: only_if(year_of(own[name].in_range()), year_of(own[name])).otherwise(standard) for name in OWN}
        year = Quantity(self.location.pick({**by_country, **yearly}, standard))
        used.put(line, year, f"yearly.{row.key}")
        monthly = self.model.block(topic, "Specific factors by month", PERIODS, SPECIFIC)
        body = months_then_year(self.own_first(own, year), year)
        monthly.pooled(row.key, row.label, row.unit, body, self.months_without_year(own), "mean")

    def months_without_year(self, own: dict[str, Input]) -> Expr:
        """Whether the chosen own values are given by month alone, so that the year is their mean."""
        cases = [
            (self.location.is_(name), (across("count", own[name]) > 0) & ~known(year_of(own[name]))) for name in OWN
        ]
        return first_of(cases, 0)

    def _standard(self, table: Block, line: Line) -> Expr:
        published = self._values[line.key, STANDARD]
        if published["value"]:
            return table.put(line, Parameter(float(published["value"]), published["source"]))
        return table.put(line, Quantity(MISSING))

    def _countries(self, table: Block, line: Line) -> dict[str, Expr]:
        values: dict[str, Expr] = {}
        for country in COUNTRIES:
            published = self._values.get((line.key, country))
            if published:
                parameter = Parameter(float(published["value"]), published["source"])
                values[country] = table.in_column(country).put(line, parameter, f"{country}.{line.key}")
            else:
                table.in_column(country).fill(line, FALLBACK)
        return values

    def _ask_own(self, table: Block, line: Line, row: _Row, name: str) -> Input:
        field = table.in_column(name).put(line, row.field(), f"{name}.{row.key}")
        self.own_inputs[name].append(field)
        return field

    def _sources(self, key: str) -> str:
        rows = [self._values.get((key, place)) for place in (STANDARD, *COUNTRIES)]
        return "; ".join(dict.fromkeys(row["source"] for row in rows if row))

    def _note_fallbacks(self) -> None:
        unpublished = [country for country in COUNTRIES if not any(place == country for _, place in self._values)]
        self.model.check(
            "location_unpublished",
            "note",
            self.location.is_(*unpublished),
            "No factors or prices are published for this location, so the specific figures fall back to the "
            "standard values. Choose x1 to type your own.",
            self.location.field,
        )
        for country in COUNTRIES:
            missing = [name for key, name in _WORTH_A_NOTE.items() if (key, country) not in self._values]
            if missing and country not in unpublished:
                message = f"For {country}, these fall back to the standard values: {', '.join(missing)}."
                self.model.check(
                    f"location_fallback.{country}", "note", self.location.is_(country), message, self.location.field
                )
