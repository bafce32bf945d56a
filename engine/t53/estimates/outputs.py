"""The output of each source, and the heat service that takes the rest (rules 1 to 3 of docs/estimates.md)."""

from engine.core.expressions import Expr, Term, any_of, largest, ratio, smallest, total, where, year_of
from engine.t53.estimates.knowns import Knowns
from engine.t53.names import COLD_SOURCES, HEAT_SOURCES, title


class Outputs:
    """One pass through the rules, with every efficiency and COP multiplied by `scale`. `name` ends each key."""

    def __init__(self, knowns: Knowns, name: str, heading: str, scale: Term) -> None:
        self.knowns, self._name = knowns, name
        self._rows = knowns.context.estimates.rows(heading)
        self._performance = {key: each * scale for key, each in knowns.performance.items()}
        self.cold = self._cold()
        self.driving_heat = {
            c: knowns.v[f"metering.needs_heat.{c}"] * (knowns.output[c] + self.cold[c]) / self._performance[c]
            for c in COLD_SOURCES
        }
        self.drawn = self._row(
            "drawn", "All draws, with driving heat", knowns.drawn + total(self.driving_heat.values())
        )
        self.needed = largest(self.drawn / knowns.kept - knowns.supply, 0)
        self.summer_cold: dict[str, Expr] = {}
        self.cooling_electricity = {h: self._share_electricity(h) for h in HEAT_SOURCES}
        self.heat = {h: self._heat(h) for h in HEAT_SOURCES}
        rest = largest((knowns.supply + total(self.heat.values())) * knowns.kept - self.drawn, 0)
        self.rest = self._row("rest", "Heat left for the service with no meter", knowns.heat_is_open * rest)
        made = year_of(total(self.cold.values()) + total(self.summer_cold.values()))
        self.unmetered_cold = knowns.cold_is_open * made

    def _row(self, key: str, label: str, energy: Expr) -> Expr:
        return self._rows.energy(f"{key}.{self._name}", label, where(self.knowns.services.estimate, energy, 0))

    def _cold(self) -> dict[str, Expr]:
        """Where a meter gives all cooling, the chillers share that; a lone one without a meter makes the rest."""
        knowns = self.knowns
        own = {
            c: self._row(
                f"own.{c}", f"{title(c)}: input × COP", knowns.metered[c] * knowns.drive[c] * self._performance[c]
            )
            for c in COLD_SOURCES
        }
        both, wanted, cold = total(own.values()), knowns.cold_wanted, {}
        for c, other in zip(COLD_SOURCES, reversed(COLD_SOURCES), strict=True):
            fitted = where(knowns.blind[other], smallest(own[c], wanted), ratio(own[c], both) * wanted)
            fitted = where(knowns.blind[c], where(knowns.blind[other], 0, largest(wanted - both, 0)), fitted)
            cold[c] = self._row(f"cold.{c}", f"{title(c)}: cold", where(knowns.cold_is_open, own[c], fitted))
        return cold

    def _share_electricity(self, h: str) -> Expr:
        """The part of a reversible heat pump's one meter that went to cooling."""
        knowns, flows = self.knowns, self.knowns.flows
        shared, meter = {c: knowns.shared[h, c] for c in COLD_SOURCES}, knowns.drive[h]
        cooling = total(shared[c] * (knowns.output[c] + self.cold[c]) / self._performance[c] for c in COLD_SOURCES)
        heating = (knowns.output[h] + knowns.unrouted[h] + knowns.metered[h] * self.needed) / self._performance[h]
        # With no cold meter, winter's electricity beyond the assumed COP must not pass for cooling.
        rooms = knowns.whole("HD.System")
        is_summer = rooms <= knowns.v["estimate.summer_share"] * year_of(rooms)
        unmetered = any_of(shared[c] & knowns.blind[c] for c in COLD_SOURCES)
        guessed = unmetered & knowns.cold_is_open & knowns.services.yes["CD"] & ~knowns.heat_is_open & flows.by_month
        by_summer = where(guessed, where(is_summer, largest(meter - heating, 0), 0), 0)
        by_summer = self._row(f"summer.{h}", f"{title(h)}: electricity left in summer", by_summer)
        for c in COLD_SOURCES:
            self.summer_cold[f"{h}.{c}"] = self._row(
                f"summer.{h}.{c}", f"{title(c)}: cold from that", shared[c] * by_summer * self._performance[c]
            )
        cooling = self._row(f"cooling.{h}", f"{title(h)}: its metered cold / COP", cooling)
        by_need = where(knowns.heat_is_open, smallest(meter, cooling), meter * ratio(cooling, cooling + heating))
        return self._row(
            f"for_cooling.{h}", f"{title(h)}: electricity for cooling", where(cooling > 0, by_need, by_summer)
        )

    def _heat(self, h: str) -> Expr:
        knowns = self.knowns
        made = (knowns.drive[h] - self.cooling_electricity[h]) * self._performance[h]
        label = f"{title(h)}: input × efficiency, with no route"
        return self._row(f"own.{h}", label, knowns.metered[h] * largest(made - knowns.output[h], 0))
