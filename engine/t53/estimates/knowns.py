"""What the meters tell about each source and service, before anything is estimated."""

from collections.abc import Iterable

from engine.common.options import ADSORPTION, DOUBLE_EFFECT, GAS, PELLETS, SINGLE_EFFECT, WATER_COOLED
from engine.core.declarations import STANDARD, Topic
from engine.core.expressions import Expr, Term, any_of, excess, largest, total, where
from engine.t53.context import Context
from engine.t53.inputs import plant as types
from engine.t53.inputs.flows import PARTS
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES, title

SUPPLIERS = ("SC", *HEAT_SOURCES)
HEAT_LOADS = ("HD", "WD", "DH")


class Knowns:
    """A source is `metered` if its output follows from its fuel or electricity, and `blind` if it has no meter at all.

    A service is `open` if the building has it, and no meter gives it.
    """

    def __init__(self, context: Context) -> None:
        self.context, self.v, self.plant, self.flows = context, context.symbols(STANDARD), context.plant, context.flows
        self.services, self.store = context.services, context.plant.has["HS"]
        self._flags = context.model.block(Topic.ESTIMATES, "What has a meter")
        self._rows = context.estimates.rows("What the meters give")
        self.performance: dict[str, Expr] = {}  # output over fuel, electricity or driving heat
        self.drive: dict[str, Expr] = {}
        self.output: dict[str, Expr] = {}  # the part with a known destination
        self.unrouted: dict[str, Expr] = {}  # what a total holds beyond its parts
        self.driven: dict[str, Expr] = {}  # whether its fuel, electricity or driving heat has a meter
        self.metered: dict[str, Expr] = {}
        self.blind: dict[str, Expr] = {}
        self.electric = {h: self.plant.heat[h].kind.is_(types.HEATER, *types.ELECTRIC_HEAT_PUMPS) for h in HEAT_SOURCES}
        self.electric |= {c: self.plant.cold[c].kind.is_(types.REVERSIBLE, *types.COMPRESSION) for c in COLD_SOURCES}
        self.electric = {
            key: self.flag(f"electric.{key}", f"{title(key)} is electric", each) for key, each in self.electric.items()
        }
        self._find_shared_meters()
        for h in HEAT_SOURCES:
            self._heat_source(h)
        for c in COLD_SOURCES:
            self._cold_source(c)
        self._heat_services()

    def flag(self, key: str, label: str, condition: Expr) -> Expr:
        """A condition that holds only while estimates are on."""
        return self._flags.add(f"metering.{key}", label, "1 = yes", where(self.services.estimate, condition, 0))

    def row(self, key: str, label: str, energy: Term) -> Expr:
        """An energy that is 0 while estimates are off."""
        return self._rows.energy(f"metering.{key}", label, where(self.services.estimate, energy, 0))

    def has(self, *codes: str) -> Expr:
        """Whether any of these flows is typed or metered."""
        return any_of(map(self.flows.has, codes))

    def sum(self, codes: Iterable[str]) -> Expr:
        """These flows together, as typed or metered."""
        return total(map(self.flows.measured, codes))

    def whole(self, code: str) -> Expr:
        """A total, or its parts where they are more."""
        return largest(self.flows.measured(code), self.sum(PARTS[code]))

    def beyond_parts(self, code: str) -> Expr:
        """What the total `code` holds beyond its parts."""
        return excess(self.flows.measured(code), self.sum(PARTS[code]))

    def _find_shared_meters(self) -> None:
        """One meter on a reversible heat pump counts heating and cooling together."""
        machines = total(self.electric.values()) - self.v["paired.C1"] * self.electric["C1"]
        machines -= self.v["paired.C2"] * self.electric["C2"]
        alone = machines.equals(1) & self.has("El.Comp.System") & ~self.has(*(f"El.{key}" for key in self.electric))
        self.takes_total = self.flag("one_machine", "The sources' electricity is that of one machine", alone)
        self.shared = {}
        for h in HEAT_SOURCES:
            for c in COLD_SOURCES:
                one = (self.flows.is_metered(f"El.{h}") & ~self.has(f"El.{c}")) | self.takes_total
                one |= self.flows.is_metered(f"El.{c}") & ~self.has(f"El.{h}")
                label = f"{title(h)} and {c} have one electricity meter"
                self.shared[h, c] = self.flag(
                    f"shared.{h}.{c}", label, self.v[f"paired.{h}.{c}"] & self.electric[h] & one
                )

    def _performance(self, key: str, standard: Expr) -> None:
        body = self.plant.performance[key].otherwise(standard)
        self.performance[key] = self._rows.share(
            f"metering.performance.{key}", f"{title(key)}: efficiency or COP", body
        )

    def _heat_source(self, h: str) -> None:
        v, kind, measured = self.v, self.plant.heat[h].kind, self.flows.measured
        standard: dict[str, Term] = {
            GAS: v["gas_boiler.nominal"],
            PELLETS: v["pellet_boiler.nominal"],
            types.CONDENSING: v["condensing.efficiency"],
            types.OIL: v["oil.efficiency"],
            types.DISTRICT_HEAT: v["district_heat.efficiency"],
            types.CHP: v["chp.efficiency"],
            types.HEATER: v["heater.efficiency"],
        }
        self._performance(h, kind.pick(standard, v[f"COP.{h}"]))
        own = where(self.has(f"El.{h}"), measured(f"El.{h}"), measured(f"EC.{h}"))
        own += total(self.shared[h, c] * measured(f"El.{c}") for c in COLD_SOURCES)
        electricity = where(self.takes_total, self.beyond_parts("El.Comp.System"), own)
        label = f"{title(h)}: fuel or electricity"
        self.drive[h] = self.row(f"drive.{h}", label, where(self.electric[h], electricity, measured(f"EC.{h}")))
        self.output[h] = self.row(f"output.{h}", f"{title(h)}: heat with a route", self.sum(PARTS[f"{h}.System"]))
        by_meter = self.has(f"El.{h}") | self.takes_total | any_of(self.shared[h, c] for c in COLD_SOURCES)
        driven = self.flag(
            f"driven.{h}", f"{title(h)}: its input has a meter", self.has(f"EC.{h}") | (self.electric[h] & by_meter)
        )
        self._classify(h, self.plant.has[h] & ~self.has(f"{h}.System") & ~(self.store & self.has(f"{h}.HS")), driven)

    def _cold_source(self, c: str) -> None:
        v, device = self.v, self.plant.cold[c]
        water_cooled = device.kind.is_(WATER_COOLED)
        table = self.context.chillers.seasonal(
            f"estimate.{c}", f"{title(c)}, for estimates", device.size, water_cooled, ""
        )
        standard: dict[str, Term] = {
            SINGLE_EFFECT: v["estimate.cop_single_effect"],
            DOUBLE_EFFECT: v["estimate.cop_double_effect"],
            ADSORPTION: v["estimate.cop_adsorption"],
        }
        self._performance(
            c, where(device.kind.is_(*types.COMPRESSION), table, device.kind.pick(standard, v[f"EER.{c}"]))
        )
        heat = [f"{source}.{c}" for source in (*SUPPLIERS, "HS")]
        routes = [f"{sink}.{c}" for sink in ("CS", "CD", "DC")]
        electricity = where(self.takes_total, self.beyond_parts("El.Comp.System"), self.flows.measured(f"El.{c}"))
        label = f"{title(c)}: electricity or driving heat"
        self.drive[c] = self.row(f"drive.{c}", label, where(self.electric[c], electricity, self.sum(heat)))
        self.output[c] = self.row(f"output.{c}", f"{title(c)}: cold with a route", self.sum(routes))
        sorption = device.kind.is_(*types.SORPTION)
        label = f"{title(c)}: its driving heat has no meter"
        self.flag(f"needs_heat.{c}", label, sorption & ~self.has(*heat))
        own_meter = (self.has(f"El.{c}") | self.takes_total) & ~any_of(self.shared[h, c] for h in HEAT_SOURCES)
        driven = where(self.electric[c], own_meter, sorption & self.has(*heat))
        driven = self.flag(f"driven.{c}", f"{title(c)}: its input has a meter", driven)
        self._classify(c, device.present & ~self.has(*routes) & ~self.services.no["CD"], driven)

    def _classify(self, key: str, output_unknown: Expr, driven: Expr) -> None:
        self.driven[key] = driven
        self.metered[key] = self.flag(f"metered.{key}", f"{title(key)}: output from its input", output_unknown & driven)
        self.blind[key] = self.flag(f"blind.{key}", f"{title(key)} has no meter", output_unknown & ~driven)

    def _heat_services(self) -> None:
        sun = self.plant.has["SC"] & ~self.has("SC.System", *PARTS["SC.System"])
        self.blind["SC"] = self.flag("blind.SC", "The collectors have no meter", sun)
        for key in SUPPLIERS:
            rest = where(self.store & self.has(f"{key}.HS"), 0, self.beyond_parts(f"{key}.System"))
            self.unrouted[key] = self.row(f"unrouted.{key}", f"{title(key)}: metered heat with no route", rest)
        for load in (*HEAT_LOADS, "CD"):
            label = f"{title(load)}: metered, with no route"
            self.unrouted[load] = self.row(f"unrouted.{load}", label, self.beyond_parts(f"{load}.System"))
        charge = self.sum(("SC.HS", "H1.HS", "H2.HS", "El.HS", "HX.HS"))
        self.supply = self.row(
            "supply", "Metered heat to hand out", charge + total(self.unrouted[key] for key in SUPPLIERS)
        )
        drawn = self.sum(PARTS["HS.System"]) + total(self.unrouted[load] for load in HEAT_LOADS)
        self.drawn = self.row("drawn", "Metered draws on that heat", drawn)
        kept = where(self.store, 1 - self.v["used.storage.hot_loss_share"], 1)
        self.kept = self._flags.share("metering.kept", "Heat left after the store's loss, as a share", kept)

        backup = self.plant.has["H1"] | self.plant.has["H2"]
        self.open = {}
        for load in ("HD", "WD"):
            # Beside a backup, a solar meter alone tells only a part of the service.
            given = self.has(*(f"{source}.{load}" for source in ("HS", *HEAT_SOURCES)), f"{load}.System")
            given |= self.has(f"SC.{load}") & ~backup
            self.open[load] = self.flag(f"open.{load}", f"{title(load)} has no meter", self.services.yes[load] & ~given)
        self.heat_is_open = self.flag("open.heat", "A heat service has no meter", any_of(self.open.values()))
        self.cold_is_open = self.flag(
            "open.cold", "No meter gives all cooling", ~self.has("CD.System", "CD.CS", "DC.CS")
        )
        self.stored_cold = self.row("stored_cold", "Metered cold into the cold store", self.sum(PARTS["CS.System"]))
        wanted = excess(self.unrouted["CD"] + self.sum(("CD.CS", "DC.CS")), self.stored_cold)
        self.cold_wanted = self.row("cold_wanted", "Metered cooling with no source", wanted)
