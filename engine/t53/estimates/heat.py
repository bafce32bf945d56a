"""Leads the heat through the hot store, if there is one, to the services (rules 1 and 3 of docs/estimates.md)."""

from engine.core.expressions import (
    ONE,
    ZERO,
    Expr,
    any_of,
    apply,
    first_of,
    largest,
    ratio,
    smallest,
    total,
    where,
    year_of,
)
from engine.t53.estimates.knowns import HEAT_LOADS, SUPPLIERS, Knowns
from engine.t53.estimates.outputs import Outputs
from engine.t53.inputs.flows import PARTS
from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, ELECTRIC_HEAT_PUMPS, HEATER
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES, title

ROUTED = "A metered total, given the route that the plant has for it."
_FROM_INPUT = "The metered fuel or electricity times the efficiency or COP."
_FITTED = "What the metered services need, with the store's loss, less the other sources' heat."
_REST = "The rest: the heat supplied, less the store's loss and the other draws."
_DRIVING = "The chiller's cold over its COP."
_PIPES = "The small difference between the source's heat meter and those of the services is left out."
_BACKUPS = (*HEAT_SOURCES, "SC")  # in the order in which one with no meter is taken to make up for the others


class HeatRoutes:
    """Fills the blank heat flows. `supplied` holds the heat that each supplier hands out beyond its typed routes.

    `short` is what the draws lack at the assumed efficiencies, and `backup` the number of the supplier that adds it.
    """

    def __init__(self, knowns: Knowns, outputs: Outputs) -> None:
        self._knowns, self._outputs, self._ledger = knowns, outputs, knowns.context.estimates
        self._rows = self._ledger.rows("Heat handed out")
        kinds = {h: device.kind for h, device in knowns.plant.heat.items()}
        self._is_pump = {h: kind.is_(*ELECTRIC_HEAT_PUMPS, *ABSORPTION_HEAT_PUMPS) for h, kind in kinds.items()}
        self.assumed = total(outputs.heat.values())
        self.backup, self.short = self._find_backup()
        unsure = any_of(knowns.metered[h] & (self._is_pump[h] | self._has_route(h)) for h in HEAT_SOURCES)
        fitted = ~knowns.heat_is_open & (~knowns.store | unsure)
        self._is_fitted = knowns.flag("fitted", "The outputs follow the metered services", fitted)
        taken = self._takers()
        self.supplied = self._level_meters(self._suppliers(), total(taken.values()))
        self._fill(taken)

    def _has_route(self, h: str) -> Expr:
        return self._knowns.has(*PARTS[f"{h}.System"])

    def _find_backup(self) -> tuple[Expr, Expr]:
        knowns, outputs = self._knowns, self._outputs
        # A heating rod beside a heat pump is mostly on the same meter, and hardly runs.
        pump_is_metered = any_of(self._is_pump[h] & knowns.metered[h] for h in HEAT_SOURCES)
        able = {h: knowns.blind[h] & ~(knowns.plant.heat[h].kind.is_(HEATER) & pump_is_metered) for h in HEAT_SOURCES}
        first = first_of([(able.get(key, knowns.blind[key]), _BACKUPS.index(key) + 1) for key in _BACKUPS], 0)
        backup = knowns.flag(
            "backup", "The backup: 1, 2 a heat source, 3 the sun", where(knowns.heat_is_open, 0, first)
        )
        # The assumed loss of the store alone is no reason to add to what a meter or a typed route says.
        unknown = first_of(
            [(backup.equals(_BACKUPS.index(h) + 1), ~self._has_route(h)) for h in HEAT_SOURCES], backup > 0
        )
        unknown = knowns.flag("backup_unknown", "Nothing at all is known of the backup", unknown)
        lacks = unknown | (outputs.drawn > knowns.supply + self.assumed)
        short = where(knowns.services.estimate & lacks, largest(outputs.needed - self.assumed, 0), 0)
        return backup, self._rows.energy("heat_short", "Heat that the draws still lack", short)

    def _suppliers(self) -> dict[str, Expr]:
        """A metered service always gets its heat, so an assumed efficiency gives way to it: a heat pump's first."""
        heat, rows = self._outputs.heat, self._rows
        gap = where(self._is_fitted, self._outputs.needed - self.assumed, self.short)
        gap = rows.energy(
            "heat_gap", "Correction of the assumed outputs", where(self.backup > 0, smallest(gap, 0), gap)
        )
        of_pumps = {h: where(self._is_pump[h], heat[h], 0) for h in HEAT_SOURCES}
        pumps = rows.energy("heat_of_pumps", "Assumed output of the heat pumps", total(of_pumps.values()))
        supplied: dict[str, Expr] = {}
        for key in SUPPLIERS:
            made = self._knowns.unrouted[key] + where(self.backup.equals(_BACKUPS.index(key) + 1), self.short, 0)
            if key in heat:
                part = where(pumps > 0, of_pumps[key] / pumps, ratio(heat[key], self.assumed))
                made += largest(heat[key] + gap * part, 0)
            supplied[key] = rows.energy(f"hands_out.{key}", f"{title(key)}: heat handed out", made)
        return supplied

    def _takers(self) -> dict[str, Expr]:
        knowns, rest = self._knowns, self._outputs.rest
        water = where(knowns.open["HD"], knowns.services.hot_water_share.valid_or(0), 1) * knowns.open["WD"]
        unmetered = {"HD": rest * (1 - water), "WD": rest * water}
        self._ledger.count_useful(year_of(rest))
        taken = {
            load: knowns.unrouted[load] + unmetered.get(load, 0) for load in HEAT_LOADS
        } | self._outputs.driving_heat
        return {
            key: self._rows.energy(f"takes.{key}", f"{title(key)}: heat with no route", taken[key]) for key in taken
        }

    def _level_meters(self, supplied: dict[str, Expr], taken: Expr) -> dict[str, Expr]:
        """Without a store, the method has no place for the pipes' loss, or for two heat meters that differ a little.

        It is taken off the output of a source whose input is metered, so that no fuel or electricity changes.
        """
        knowns, rows = self._knowns, self._rows
        at_source = {h: knowns.driven[h] * knowns.unrouted[h] for h in HEAT_SOURCES}
        metered = rows.energy(
            "heat_at_sources", "Metered at sources, with no store", where(knowns.store, 0, total(at_source.values()))
        )
        gap = rows.energy(
            "heat_in_pipes", "Draws less that supply", where(metered > 0, taken - total(supplied.values()), 0)
        )
        is_small = year_of(apply("abs", gap) < metered * knowns.v["estimate.pipe_loss"])
        for h, heat in at_source.items():
            self._ledger.add(f"{h}.System", where(is_small, largest(gap * ratio(heat, metered), -heat), 0), _PIPES)
        return supplied | {h: supplied[h] + knowns.v[f"estimate.{h}.System"] for h in HEAT_SOURCES}

    def _fill(self, taken: dict[str, Expr]) -> None:
        knowns, store, rows = self._knowns, self._knowns.store, self._rows
        rules = {
            load: where(knowns.open[load], _REST, ROUTED) if load in knowns.open else ROUTED for load in HEAT_LOADS
        }
        rules |= dict.fromkeys(COLD_SOURCES, _DRIVING)
        is_split = {load: ~knowns.open[load] if load in knowns.open else ONE for load in HEAT_LOADS}
        is_split |= dict.fromkeys(COLD_SOURCES, ZERO)
        for key, heat in taken.items():
            self._ledger.fill(f"HS.{key}", store * heat, rules[key], is_split[key])
        moved = largest(total(self.supplied.values()), total(taken.values()))
        moved = rows.energy("moved", "The larger of supply and draws", moved)
        for source, heat in self.supplied.items():
            rule = where(knowns.blind[source] | self._is_fitted, _FITTED, _FROM_INPUT)
            has_total = year_of(knowns.unrouted[source]) > 0
            self._ledger.fill(f"{source}.HS", store * heat, where(has_total, ROUTED, rule), has_total)
            share = where(store, 0, ratio(heat, moved))
            share = rows.share(f"%direct.{source}", f"{title(source)}: its share, with no store", share)
            for key, wanted in taken.items():
                self._ledger.fill(f"{source}.{key}", share * wanted, rules[key], is_split[key])
