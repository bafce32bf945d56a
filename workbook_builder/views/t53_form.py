"""What the Task 53 form asks a client for, and what it leaves to the consultant."""

from dataclasses import replace

from engine.core.expressions import ONE, Expr, Term, any_of, where
from engine.core.model import Model, Symbols
from engine.core.phrases import phrase
from engine.t53.inputs import plant as types
from engine.t53.inputs.flow_labels import COMPONENTS
from engine.t53.inputs.meters import METERED_CODES
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES
from workbook_builder.views.parts import View

_EXPERT = (
    *("description", "distribution", "equations", "solar.pv", "*.biogas_share", "*.tower_kw", "storage.*.2"),
    *("electricity.*", "reference.*", "further_water_m3", "metering.gas_gross_over_net", "shown.*"),
)


def with_form(view: View, model: Model) -> View:
    """`view`, with Meters as the client's way in."""
    first = ("name", "services.space_heating")
    return replace(
        view, expert=_EXPERT, asked_first=first, asks_for_flows=False, needed=_needed(model), to_fetch=_to_fetch(model)
    )


def _needed(model: Model) -> dict[str, Expr]:
    v = Symbols(model)
    no_source = ~any_of(v[f"has.{each}"] for each in (*HEAT_SOURCES, *COLD_SOURCES))
    return {
        **dict.fromkeys(("name", "location", "services.*", "metering.estimate", "*.capacity_kw", "solar.area_m2"), ONE),
        **dict.fromkeys(("solar.collector", "heat.H1.type"), no_source),
        "cold.C1.type": _says_yes(model, "cooling") & ~v["has.C1"] & ~v["has.C2"],
        "solar.pv_kwp": v["has.PV"],
        "storage.hot_m3.1": v["has.SC"],
        "storage.battery_kwh.1": _has_meter_row(model, "BS.El"),
    }


def _says_yes(model: Model, service: str) -> Expr:
    return model.named[f"used.services.{service}"].equals(model.inputs[f"services.{service}"].position("yes"))


def _has_meter_row(model: Model, code: str) -> Expr:
    fields = (field for field in model.inputs.values() if field.choices == METERED_CODES)
    return any_of(field.chosen().equals(field.position(code)) for field in fields)


def _to_fetch(model: Model) -> list[tuple[Expr, Term]]:
    v = Symbols(model)

    def is_(key: str, *options: str) -> Expr:
        return any_of(v[f"used.{key}"].equals(model.inputs[key].position(option)) for option in options)

    def about(code: str, template: str) -> Expr:
        return model.in_plant_words(phrase(template, component=COMPONENTS[code]))

    items: list[tuple[Expr, Term]] = [
        (v["has.SC"], "• The solar heat meter, or the yields that the solar controller stores.")
    ]
    for h in HEAT_SOURCES:
        fired = v[f"has.{h}"] & ~v[f"{h}.electric"]
        items.append((fired, about(h, "• The fuel bills or the fuel meter of {component}.")))
        items.append(
            (v[f"{h}.electric"], about(h, "• The electricity meter of {component}, and its heat meter if it has one."))
        )
    for c in COLD_SOURCES:
        compresses = is_(f"cold.{c}.type", *types.COMPRESSION)
        items.append(
            (compresses, about(c, "• The electricity meter of {component}, and its cold meter if it has one."))
        )
        items.append((v[f"has.{c}"] & ~compresses, about(c, "• The cold meter of {component}.")))
    heat_pump = any_of(v[f"{h}.electric"] for h in HEAT_SOURCES)
    battery = v["has.BS"] | _has_meter_row(model, "BS.El")
    display = "• The heat that the heat pump's display or a meter shows for heating, and for hot water."
    rooms = "• The heat meter of the space heating, if there is one."
    return [
        *items,
        (_says_yes(model, "hot_water"), "• The hot water meter, in m³ or kWh, and the temperature of the hot water."),
        (_says_yes(model, "space_heating"), where(heat_pump, display, rooms)),
        (v["has.PV"], "• The PV yield, from the inverter or its app."),
        (v["has.PV"], "• The grid meter or the electricity bills: the kWh bought, and the kWh fed in."),
        (battery, "• What went into the battery and what came out, from its app."),
        (v["has.SC"] | ~heat_pump, "• The electricity meter of the pumps and fans in the plant room."),
        (ONE, "• Any other heat, cold, fuel or electricity meter of the plant. What has no meter can be estimated."),
    ]
