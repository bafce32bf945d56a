"""Where each factor and price of the specific figures comes from, and the notes on those that fall back."""

from collections.abc import Mapping, Sequence
from enum import IntEnum

from engine.common.currency import EURO, EURO_SIGN
from engine.common.own_values import CHARGES, ENERGY_PRICES, ON_TOP, OWN, OwnValues, usual_way_round
from engine.common.tables import Row
from engine.core.declarations import SPECIFIC, Input, Quantity, Topic
from engine.core.expressions import ONE, Expr, any_of, as_result, choose, first_of, known, where, year_of
from engine.core.model import Symbols
from engine.core.phrases import phrase


class Origin(IntEnum):
    """The value of the quantity `origin.<key>`."""

    SOURCE = 1  # an own value with the source that stands beside it
    TYPED = 2
    LOCATION = 3
    STANDARD = 4


_IN_WORDS = ("Your own value", "Published for the location, in 2015 or 2016", "The standard value of 2015 or 2016")
_WORTH_A_NOTE = (".efficiency", ".factor", ".price", ".peak_price", ".discount_rate")


def is_filled(text: Input) -> Expr:
    """Whether a text input holds more than spaces."""
    return ~Expr("trim", text).equals("")


class Origins:
    """Keeps a source beside each own value. It holds only while the value is the one that was published there."""

    def __init__(self, own: OwnValues) -> None:
        self._own, self._model = own, own.model
        self._table = own.model.block(Topic.SOURCES, "Factor or price")
        self._table.section.columns += ["In use", "Comes from"]  # before the columns to type in
        self._lacking: dict[str, Expr] = {}

    def ask(self, row: Row, fields: Mapping[str, Input]) -> Expr:
        """Asks for the source of an own value. Returns whether that value is still the published one."""
        key = f"{ON_TOP}.{row['key']}"
        help_text = (
            "Where your own value comes from. With a number under As published, the source holds only while your "
            "value is that number, and a price is then in euros."
        )
        line = self._table.line(f"sources.{row['key']}", row["label"], row["unit"], remark=help_text)
        line.applies = self._own.uses.get(row["key"].partition(".")[0])
        field = Input(low=min(0, fields[ON_TOP].low), high=max(100, row.number("high")), is_rate=row["kind"] == "rate")
        unit = row["unit"].replace(EURO_SIGN, EURO)
        published = self._table.in_column("As published").put(line, field, f"{key}_published", unit)
        self._table.in_column("Source and period").put(line, Input("text"), f"{key}_source", "")
        typed = year_of(fields[ON_TOP]) if fields[ON_TOP].axis else fields[ON_TOP]
        unchanged = typed.equals(published)
        if (usual := self._model.inputs.get(usual_way_round(key))) is not None and key.endswith(".factor"):
            unchanged = where(known(typed), unchanged, usual.equals(published))
        if fields[ON_TOP].axis:
            unchanged &= Expr("count_across", fields[ON_TOP]).equals(0)
        if EURO_SIGN not in row["unit"]:
            return unchanged
        setup = self._model.block(Topic.SETUP, "Own values")
        return setup.flag(f"in_euros.{key}", f"{row['label']}: it is as published, in euros", unchanged)

    def declare(self, row: Row, fields: Mapping[str, Input], unchanged: Expr, countries: Sequence[str]) -> None:
        """Shows the value in use, and its origin. `countries` are those that publish one."""
        key, location, inputs = row["key"], self._own.location, self._model.inputs
        source, published = inputs[f"{ON_TOP}.{key}_source"], inputs[f"{ON_TOP}.{key}_published"]
        on_top = Expr("count_cells", fields[ON_TOP]) > 0
        if key.endswith(".factor"):
            on_top |= known(inputs[usual_way_round(f"{ON_TOP}.{key}")])
        typed = any_of([on_top, *(location.is_(name) & (Expr("count_cells", fields[name]) > 0) for name in OWN)])
        cases = [
            (on_top & is_filled(source) & (~known(published) | unchanged), Origin.SOURCE),
            (typed, Origin.TYPED),
            (location.is_(*countries), Origin.LOCATION),
        ]
        setup = self._model.block(Topic.SETUP, "Origins: 1 a source, 2 typed, 3 the location, 4 the standard")
        origin = setup.add(f"origin.{key}", row["label"], "no. in list", first_of(cases, Origin.STANDARD))
        used = Symbols(self._model, SPECIFIC)[key]
        value = Quantity(as_result(year_of(used) if used.axis else used))
        self._table.in_column("In use").put(source.line, value, f"in_use.{key}")
        words = Quantity(choose(origin, [Expr("trim", source), *_IN_WORDS]))
        self._table.in_column("Comes from").put(source.line, words, f"comes_from.{key}", "")
        if key in ENERGY_PRICES:
            prices = fields[ON_TOP].line.section
            label = phrase("{price}, comes from", price=row["label"])
            self._model.block(prices.topic, prices.title).add(f"shown.comes_from.{key}", label, "", words)
            prices.lines[-1].applies = fields[ON_TOP].line.applies
        if key.endswith(_WORTH_A_NOTE) and not self._model.named[f"standard:{key}"].optional:
            self._lacking[key] = self._own.uses.get(key.partition(".")[0], ONE) & origin.equals(Origin.STANDARD)

    def note_fallbacks(self, with_values: Sequence[str], without_values: Sequence[str]) -> None:
        """Names each standard value that stands among a country's, where the two could be mistaken for a set."""
        model, location = self._model, self._own.location
        message = (
            "The IEA reports have no factors or prices for this location, so those not typed fall back to "
            "the standard values. Type your energy prices on INPUTS if you know them."
        )
        setup = model.block(Topic.SETUP, "Own values")
        published = [field for key, field in model.inputs.items() if key.endswith("_published")]
        current = setup.flag("has.current", "Own values come from a table", Expr("count_cells", *published) > 0)
        model.check("location_unpublished", "note", location.is_(*without_values) & ~current, message, location.field)
        country = setup.flag("has.country", "The location has published values", location.is_(*with_values))
        for key, lacking in self._lacking.items():
            message = phrase(
                '"{value}" is not published for this country, so the specific figures fall back to the standard '
                "value. A price per kWh can be typed on INPUTS; other values are for the consultant.",
                value=model.named[f"standard:{key}"].label,
            )
            mixed = country | current if key.endswith((".factor", ".price")) else country
            model.check(f"location_fallback.{key}", "note", mixed & lacking, message, location.field)

    def note_charges_left_out(self) -> None:
        """A price from a table may hold all charges, which are then 0. One that is typed over it may not."""
        v, inputs = Symbols(self._model), self._model.inputs
        for key, charge in CHARGES.items():
            if (price := inputs.get(f"{ON_TOP}.{key}")) is not None:
                message = phrase(
                    '"{charge}" is 0, as the published price per kWh included it. If yours does not, type '
                    "the whole bill over its kWh as the price, or the charge on Eco_Base.",
                    charge=inputs[f"{ON_TOP}.{charge}"].line.label,
                )
                replaced = known(inputs[f"{price.key}_published"]) & ~v[f"in_euros.{price.key}"]
                is_zero = v[f"in_euros.{ON_TOP}.{charge}"] & inputs[f"{ON_TOP}.{charge}"].equals(0)
                self._model.check("charge_left_out", "note", replaced & is_zero, message, price)
