"""The inputs for the user's own factors and prices: those of the locations x1 and x2, and `own` on top of any."""

from collections.abc import Mapping

from engine.common.currency import EURO_SIGN, limit_price, price_field
from engine.common.tables import Row
from engine.core.declarations import PERIODS, SPECIFIC, Input, Line, Topic
from engine.core.expressions import MISSING, Expr, across, apply, first_of, known, only_if, year_of
from engine.core.model import Choice, Model, Symbols
from engine.core.phrases import phrase

OWN = ("x1", "x2")  # the locations that hold nothing but own values
ON_TOP = "own"
ENERGY_PRICES = tuple(
    f"{carrier}.price"
    for carrier in ("electricity", "gas", "biogas", "pellets", "oil", "district_heat", "district_cold")
)
# What is paid besides each price per kWh.
CHARGES = {key: key.replace(".price", ".fee") for key in ENERGY_PRICES} | {
    "electricity.price": "electricity.peak_price"
}
# Our own bounds, past which a value is more likely a slip than meant.
_HIGHEST_FACTORS = {"electricity.factor": 1.5, "gas.factor": 1.0, "oil.factor": 1.0}
_LEAST_EUROS_PER_KWH = 0.002
_MOST_EUROS_PER_KWH = dict.fromkeys(ENERGY_PRICES, 1.0) | {
    "gas.price": 0.4,
    "oil.price": 0.4,
    "pellets.price": 0.2,
    "feed_in.pv": 0.7,
    "feed_in.chp": 0.7,
}
_MOST_EUROS_PER_KW = 1000
_MOST_KG_PER_KWH = {"electricity.co2": 1.5, "gas.co2": 0.5, "oil.co2": 0.5}
_FACTORS_AGREE = 0.01


class OwnValues:
    """Asks for own values, and checks them. `uses` says by carrier, such as "gas", whether the plant has any."""

    def __init__(self, model: Model, location: Choice, uses: Mapping[str, Expr]) -> None:
        self.model, self.location, self.uses = model, location, uses
        self.inputs: dict[str, list[Input]] = {name: [] for name in OWN}
        self._series: list[tuple[str, Input]] = []

    def of_location(self, fields: Mapping[str, Input], otherwise: Expr) -> Expr:
        """The value typed for x1 or x2 while that is the location, or else `otherwise`."""
        return first_of([(self.location.is_(name), fields[name].valid_or(otherwise)) for name in OWN], otherwise)

    def ask_single(self, row: Row, line: Line) -> dict[str, Input]:
        """A price or rate for each place, beside the published ones. The energy prices on top go with the plant."""
        key, table = row["key"], self.model.block(line.section.topic, line.section.title)
        is_money = EURO_SIGN in row["unit"]
        on_top = price_field(row.number("high")) if is_money else _field(row)
        if key in ENERGY_PRICES:
            help_text = "What you pay for one kWh. Blank: the location's price, which dates from 2015 or 2016."
            prices = self.model.block(Topic.PLANT, "Your energy prices, for the specific figures")
            prices.ask(f"{ON_TOP}.{key}", row["label"], row["unit"], help_text, on_top, self._applies(key))
            table.in_column(ON_TOP).fill(line, "INPUTS")
        else:
            table.in_column(ON_TOP).put(line, on_top, f"{ON_TOP}.{key}")
        if is_money:
            limit_price(self.model, on_top, row.number("high"))
        fields = {name: table.in_column(name).put(line, _field(row), f"{name}.{key}") for name in OWN}
        for name, field in fields.items():
            self.inputs[name].append(field)
        return {ON_TOP: on_top, **fields}

    def ask_series(self, key: str, label: str, unit: str, low: float, high: float) -> dict[str, Input]:
        """A factor for each place, by month or for the year."""
        block = self.model.block(Topic.FACTORS, "Your own values, on top of any location", PERIODS)
        help_text = "It replaces the location's value. Type one value under Year, or one for each month."
        fields = {
            ON_TOP: block.ask(f"{ON_TOP}.{key}", label, unit, help_text, Input(low=low, high=high), self._applies(key))
        }
        for name in OWN:
            title = phrase("Your own values for location {name}", name=name)
            help_text = phrase(
                "Counts for location {name}. Type one value under Year, or one for each month.", name=name
            )
            fields[name] = self.model.block(Topic.FACTORS, title, PERIODS).ask(
                f"{name}.{key}", label, unit, help_text, Input(low=low, high=high), self.location.is_(name)
            )
            self.inputs[name].append(fields[name])
        self._series += fields.items()
        return fields

    def year_on_top(self, field: Input) -> Expr:
        """The yearly value of a series on top, or not applicable. A primary energy factor may be typed either way."""
        year = only_if(year_of(field.in_range()), year_of(Expr("value", field)))
        if not field.key.endswith(".factor"):
            return year
        help_text = (
            "Non-renewable primary energy for each kWh bought, as laws and certificates give it: 1.8 for German "
            "electricity. The manual's factor, above, is 1 over this."
        )
        usual = self.model.block(Topic.FACTORS, "Your own primary energy factors, the usual way round").ask(
            usual_way_round(field.key),
            phrase("{factor}, as primary over final energy", factor=field.label),
            "kWh PE/kWh",
            help_text,
            Input(low=0.001, high=100),
            field.line.applies,
        )
        message = "The factor is also typed the manual's way round, with another value. That one counts: clear one."
        differ = apply("abs", year * usual - 1) > _FACTORS_AGREE
        self.model.check("factor_typed_twice", "warning", differ, message, usual)
        return year.otherwise(1 / usual.valid_or(MISSING))

    def months_alone(self, fields: Mapping[str, Input], year_on_top: Expr) -> Expr:
        """Whether the own values that count are given by month alone, so that the year is their mean."""
        of_location = [
            (self.location.is_(name), (across("count", fields[name]) > 0) & ~known(year_of(fields[name])))
            for name in OWN
        ]
        return first_of([(known(year_on_top), 0), (across("count", fields[ON_TOP]) > 0, 1), *of_location], 0)

    def check(self) -> None:
        """Declares the checks for slips, gaps, and values that do not count."""
        self._check_factors()
        self._check_prices()
        for name, field in self._series:
            months = across("count", field)
            gap = (months > 0) & (months < 12) & ~known(year_of(field))
            message = "The months left blank take the published value. Fill them in, or type a value under Year."
            self.model.check("own_months_blank", "warning", self._counts(name, gap), message, field, local=True)
        for name, fields in self.inputs.items():
            some = Expr("count_cells", *fields) > 0
            used = self.model.block(Topic.SETUP, "Own values").flag(f"typed.{name}", f"{name} has own values", some)
            message = phrase(
                "There are own values for {name}, but they count only if you choose {name} as the location.", name=name
            )
            unused = used & ~self.location.is_(*OWN)
            self.model.check(f"own_values_unused.{name}", "warning", unused, message, self.location.field)
            message = phrase(
                "Location {name} has no own values, so the standard ones count. Choose another location, or type "
                "them on Conversion and Eco_Base.",
                name=name,
            )
            missing = ~used & self.location.is_(name)
            self.model.check(f"own_values_missing.{name}", "warning", missing, message, self.location.field)

    def _check_factors(self) -> None:
        v = Symbols(self.model, SPECIFIC)
        for key, most in _HIGHEST_FACTORS.items():
            message = phrase(
                "This factor is above {most:g}. It is final over primary energy: type 0.4, not 2.5.", most=most
            )
            for name, field in self._typed(key):
                doubtful = (Expr("count_cells", field) > 0) & (v.year(key) > most)
                self.model.check("own_value_too_high", "warning", self._counts(name, doubtful), message, field)
            if (usual := self.model.inputs.get(usual_way_round(f"{ON_TOP}.{key}"))) is not None:
                message = phrase(
                    "This factor is below {least:.2g}. It is primary over final energy: type 2.5, not 0.4.",
                    least=1 / most,
                )
                self.model.check("own_value_too_low", "warning", usual * most < 1, message, usual)
        for key, most in _MOST_KG_PER_KWH.items():
            message = phrase(
                "This is over {most:g} kg of CO₂. Check that it is for one kWh, not a litre or m³.", most=most
            )
            if (on_top := self.model.inputs.get(f"{ON_TOP}.{key}")) is not None:
                self.model.check("own_value_too_high", "warning", year_of(on_top) > most, message, on_top)

    def _check_prices(self) -> None:
        v = Symbols(self.model, SPECIFIC)
        for key, most in _MOST_EUROS_PER_KWH.items():
            message: str = phrase(
                "This price is worth over {most:g} € a kWh. Check that it is not in cents, nor for a litre, kg or m³.",
                most=most,
            )
            self._check_price(key, most, message)
        message = "This price is very high for one kW and year. Check that it is not the whole year's charge."
        self._check_price("electricity.peak_price", _MOST_EUROS_PER_KW, message)
        message = "This price is worth under 0.2 euro cents a kWh. Check that it is in your currency."
        for key in ENERGY_PRICES:
            if (field := self.model.inputs.get(f"{ON_TOP}.{key}")) is not None:
                doubtful = (field > 0) & (v[key] < _LEAST_EUROS_PER_KWH * v["exchange_rate"])
                self.model.check("own_value_too_low", "warning", doubtful, message, field)

    def _check_price(self, key: str, most_euros: float, message: str) -> None:
        v = Symbols(self.model, SPECIFIC)
        most = most_euros * v["exchange_rate"]
        for name, field in self._typed(key):
            doubtful = (field > most) & (v[key] > most)
            self.model.check("own_value_too_high", "warning", self._counts(name, doubtful), message, field)

    def _typed(self, key: str) -> list[tuple[str, Input]]:
        inputs = self.model.inputs
        return [(name, inputs[f"{name}.{key}"]) for name in (ON_TOP, *OWN) if f"{name}.{key}" in inputs]

    def _counts(self, name: str, condition: Expr) -> Expr:
        return condition if name == ON_TOP else self.location.is_(name) & condition

    def _applies(self, key: str) -> Expr | None:
        return self.uses.get(key.partition(".")[0])


def usual_way_round(key: str) -> str:
    """The key of the input that takes this primary energy factor as primary over final energy."""
    return key.removesuffix("factor") + "primary_per_final"


def _field(row: Row) -> Input:
    kind = row["kind"]
    return Input(low=row.number("low"), high=row.number("high"), whole=kind == "years", is_rate=kind == "rate")
