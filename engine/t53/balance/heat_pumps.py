"""COP and EER of heat pumps: fixed, or by the Carnot method (Eq. 3.272 to 3.278)."""

from engine.common.locations import Locations
from engine.common.options import options
from engine.core.declarations import PERIODS, Input, Topic
from engine.core.expressions import MISSING, ONE, Expr, known, largest, only_if, where
from engine.core.model import Block
from engine.core.phrases import phrase
from engine.t53.context import Context
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, ELECTRIC_HEAT_PUMPS, HEAT_PUMP, REVERSIBLE
from engine.t53.names import title

KELVIN = 273.15
_COLDEST, _HOTTEST = -60, 300


def declare_heat_pumps(context: Context, locations: Locations) -> None:
    """Asks for the temperatures of each source and of the reference, and declares their COP or EER."""
    plant = context.plant
    for name, device in plant.heat.items():
        absorption = device.kind.is_(*ABSORPTION_HEAT_PUMPS)
        _ask(
            context, f"heat.{name}", title(name), device.kind.is_(*ELECTRIC_HEAT_PUMPS) | absorption, absorption, False
        )
    for name, device in plant.cold.items():
        absorption = device.kind.is_(*ABSORPTION_HEAT_PUMPS)
        _ask(context, f"cold.{name}", title(name), device.kind.is_(REVERSIBLE) | absorption, absorption, True)
    _ask(context, "reference", "Reference", plant.reference_heat.is_(HEAT_PUMP), None, False)
    locations.declare_air_temperature(_COLDEST, 60)
    for name, device in plant.heat.items():
        _declare_cop(context, f"heat.{name}", name, title(name), device.kind.is_(*ABSORPTION_HEAT_PUMPS), False)
    for name, device in plant.cold.items():
        _declare_cop(context, f"cold.{name}", name, title(name), device.kind.is_(*ABSORPTION_HEAT_PUMPS), True)
    _declare_cop(context, "reference", "REF", "Reference", None, False)


def _ask(context: Context, table: str, name: str, applies: Expr, absorption: Expr | None, cooling: bool) -> None:
    block = context.model.block(Topic.HEAT_PUMPS, phrase("{machine}, if it is a heat pump", machine=name))

    def of_machine(label: str) -> str:
        return phrase("{machine}: {value}", machine=name, value=label)

    applies = block.setup.flag(f"{table}.is_heat_pump", f"{name} is a heat pump", applies)
    help_text = "The real over the ideal performance. While it is blank, the fixed COP on Conversion applies."
    field = Input(low=0.01, high=1, is_rate=True)
    efficiency = block.ask(
        f"{table}.carnot_efficiency", of_machine("Carnot efficiency"), "fraction", help_text, field, applies
    )
    carnot = block.setup.flag(f"{table}.carnot", f"{name}: the Carnot method applies", applies & known(efficiency))
    side = "rejects its heat to" if cooling else "draws its heat from"
    help_text = '"air" takes the monthly air temperature of the location.'
    ambient = block.choice(f"{table}.ambient", of_machine(side), help_text, options("air", "water or soil"), applies)
    from_air = block.setup.flag(f"{table}.air", f"{name} works against the air", ambient.is_("air"))

    def temperature(key: str, label: str, help_text: str, needed: Expr) -> None:
        field = Input(low=_COLDEST, high=_HOTTEST)
        block.ask(f"{table}.{key}_c", of_machine(label), "°C", help_text, field, applies & needed)
        message = phrase("The Carnot method needs the {value}. Type it, or clear the Carnot efficiency.", value=label)
        context.model.check("carnot_temperature_missing", "error", carnot & needed & ~known(field), message, field)

    def difference(key: str, label: str, needed: Expr = ONE) -> None:
        help_text = "It makes the machine work harder."
        block.number(
            f"{table}.{key}_k", of_machine(label), "K", help_text, Input(high=100, default=0), applies & needed
        )

    if cooling:
        temperature("low", "chilled water temperature", "The low temperature.", ONE)
        temperature("medium", "water or soil temperature", "The medium temperature.", ~from_air)
    else:
        temperature("low", "water or soil temperature", "The low temperature.", ~from_air)
        temperature("medium", "supply temperature", "The medium temperature.", ONE)
    difference("low_difference", "exchanger difference, low side")
    difference("medium_difference", "exchanger difference, medium side")
    difference("further_difference", "further difference, medium side")
    if absorption is not None:
        temperature("high", "driving temperature", "The high temperature of an absorption machine.", absorption)
        difference("high_difference", "exchanger difference, high side", absorption)


def _declare_cop(context: Context, table: str, key: str, name: str, absorption: Expr | None, cooling: bool) -> None:
    v, inputs = context.symbols(), context.model.inputs
    block = context.model.block(Topic.HEAT_PUMPS, f"{name}: performance", PERIODS)
    carnot = v[f"{table}.carnot"]

    def celsius(side: str, is_ambient: bool) -> Expr:
        typed = inputs[f"{table}.{side}_c"].valid_or(MISSING)
        return only_if(carnot, where(v[f"{table}.air"], v["air_temperature"], typed) if is_ambient else typed)

    def kelvin(symbol: str, side: str, is_ambient: bool, offset: Expr, equation: str) -> Expr:
        given = block.add(f"t_{symbol}.{key}", f"{name}: {side} temperature", "°C", celsius(side, is_ambient))
        return block.add(
            f"{symbol}.{key}", f"{name}: {side} temperature inside", "K", given + offset + KELVIN, equation
        )

    def difference(side: str) -> Expr:
        return v[f"used.{table}.{side}_difference_k"]

    low = kelvin("LT", "low", not cooling, -difference("low"), "3.272")
    medium = kelvin("MT", "medium", cooling, difference("medium") + difference("further"), "3.273")
    lift = block.add(f"lift.{key}", f"{name}: temperature lift", "K", largest(medium - low, v["carnot.least_lift"]))
    ideal = (low if cooling else medium) / lift
    fixed: Expr = v["heat_pump.cop"]
    equation = "3.278" if cooling else "3.276"
    if absorption is not None:
        high = kelvin("HT", "high", False, context.plant.by_equations(-difference("high"), difference("high")), "3.274")
        # An ideal engine on the driving heat runs the ideal compression machine.
        driven = (1 - (medium if cooling else low) / high) * ideal
        ideal = where(absorption, only_if((high > medium) & (high > low), driven), ideal)
        fixed = where(absorption, v["absorption_heat_pump.cop"], fixed)
        equation += ", 3.277" if cooling else ", 3.275"
    _declare_real(
        block, key, name, "EER" if cooling else "COP", ideal, fixed, inputs[f"{table}.carnot_efficiency"], equation
    )


def _declare_real(
    block: Block, key: str, name: str, symbol: str, ideal: Expr, fixed: Expr, efficiency: Input, equation: str
) -> None:
    ideal = block.share(f"{symbol}.ideal.{key}", f"{name}: ideal {symbol}", ideal, equation)
    block.share(
        f"{symbol}.{key}",
        f"{name}: {symbol} as a heat pump",
        (ideal * efficiency.valid_or(1)).otherwise(fixed),
        equation,
    )
