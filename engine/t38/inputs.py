"""What a monitored plant states besides its meters, and the factors of Table 4."""

from engine.common.general import ask_name
from engine.common.reference import declare_tank
from engine.common.tables import read_table
from engine.core.declarations import PERIODS, SPECIFIC, STANDARD, Input, Parameter, Topic
from engine.core.expressions import across, apply, known, months_then_year, quotient, total, year_of
from engine.core.model import Model
from engine.core.phrases import phrase


def ask_inputs(model: Model) -> None:
    """Asks for sizes, cost, pressure drops and meter accuracy, and declares what follows from these alone."""
    ask_name(model)
    block = model.block(Topic.PLANT, "Plant")
    block.ask("solar.area_m2", "Collector aperture area", "m²", "For the yield per area.", Input(high=1e7))
    help_text = "Sets the loss of the reference tank. Blank: worked out from Q4."
    block.ask("daily_hot_water_l", "Daily hot water", "l/d", help_text, Input(high=1e8))
    capacity = block.ask(
        "cooling.capacity_kw", "Cooling capacity installed", "kW", "For the cost per kW.", Input(high=1e7)
    )
    cost = block.ask("cooling.cost", "Cost of the whole cooling system", "€", "For the cost per kW.", Input())
    results = model.block(Topic.SETUP, "Cost and accuracy")
    results.figure(
        "CPK", "Cost per cooling capacity", "k€/kW", quotient(cost / 1000, capacity, "the capacity is 0"), "19"
    )

    block = model.block(Topic.PLANT, "Air handler of a desiccant system")
    loads = {}
    for unit, name in (("reference", "Conventional unit"), ("desiccant", "Desiccant unit")):
        help_text = "The nominal one. It tells the fans' desiccant part from their conventional part."
        loads[unit] = [
            block.ask(
                f"air.{unit}_{side}_pa",
                phrase("{name}: {side} pressure drop", name=name, side=side),
                "Pa",
                help_text,
                Input(high=1e5),
            )
            for side in ("supply", "return")
        ]
    help_text = "Only the ratio of the two matters. Blank: they are equal."
    supply, back = (
        block.ask(f"air.{side}_m3h", label, "m³/h", help_text, Input(high=1e8))
        for side, label in (("supply", "Supply air flow"), ("return", "Return air flow"))
    )
    back_over_supply = quotient(back, supply, "").otherwise(1)
    reference, desiccant = (drops[0] + drops[1] * back_over_supply for drops in loads.values())
    fans = model.block(Topic.SETUP, "Air handler")
    fans.share(
        "f_dP",
        "Fan electricity, conventional over desiccant unit",
        quotient(reference, desiccant, "the pressure drops are 0"),
        "45",
    )

    block = model.block(Topic.PLANT, "Accuracy of the cooling power measurement")
    errors = {
        key: block.ask(
            f"accuracy.{key}",
            phrase("Relative error of the {name}", name=name),
            "fraction",
            "From the data sheet.",
            Input(high=1, is_rate=True),
        )
        for key, name in (
            ("density", "density"),
            ("flow", "volume flow"),
            ("heat_capacity", "heat capacity"),
            ("temperature_difference", "temperature difference"),
        )
    }
    squares = [errors[key].otherwise(0) ** 2 for key in ("density", "heat_capacity")]
    squares += [errors["flow"] ** 2, 2 * errors["temperature_difference"] ** 2]
    results.figure("accuracy", "Relative error of the cooling power", "fraction", apply("sqrt", total(squares)), "1")


def declare_factors(model: Model) -> None:
    """The standard factors of Table 4, and the user's own by year or month for the specific figures."""
    standard = model.block(Topic.FACTORS, "Standard factors", scope=STANDARD)
    own = model.block(Topic.FACTORS, "Your own factors, for the specific figures", PERIODS)
    used = model.block(Topic.FACTORS, "Specific factors by month", PERIODS, SPECIFIC)
    for row in read_table("t38", "factors"):
        key, label, unit = row["key"], row["label"], row["unit"]
        line = standard.line(key, label, unit, row["source"].removeprefix("T38 Eq. "), row["source"])
        published = standard.put(line, Parameter(row.number("value"), row["source"]))
        help_text = "Type one value under Year, or one for each month. A blank keeps the standard."
        typed = own.ask(f"factors.{key}", label, unit, help_text, Input(low=float(row["low"]), high=float(row["high"])))
        yearly = year_of(typed.valid_or(published))
        by_month_alone = (across("count", typed) > 0) & ~known(year_of(typed))
        used.pooled(key, label, unit, months_then_year(typed.valid_or(yearly), yearly), by_month_alone, "mean")
    declare_tank(model)
