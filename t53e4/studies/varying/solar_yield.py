"""More or less yield from collectors and PV, while the loads stay: the backup and the grid make up the difference."""

from typing import NamedTuple

import numpy as np

from engine.core.declarations import Named
from engine.core.evaluation import Evaluation, Value
from engine.core.findings import InputError
from engine.core.project import Project
from engine.t53.names import CHP_OF
from t53e4.studies.varying.flow_changes import FlowChanges, share
from t53e4.studies.varying.variables import Effect

NOTE = (
    "solar_yield scales the output of collectors and PV while the loads stay. The backup or the grid makes up for "
    "less. More replaces the backup's heat of the same month, and heat beyond that is lost."
)
Routes = dict[str, str]  # the code of a source's flow, by where it goes


class Sources(NamedTuple):
    """The codes of a method's hot store, heat sources and chillers."""

    store: str
    heat: tuple[str, ...]
    cold: tuple[str, ...]


SOURCES = {"t53": Sources("HS", ("H1", "H2"), ("C1", "C2")), "t48": Sources("PS", ("HB",), ("HP", "CB"))}


def effect_for(project: Project, evaluation: Evaluation) -> Effect:
    """How a yield moves the flows of this plant. Raises InputError if it has no yield that anything makes up for."""
    flows, sources = FlowChanges(project, evaluation), SOURCES[project.method]
    collectors = _heat_routes(flows, "SC")
    heaters = {name: routes for name in sources.heat if flows.year(*(routes := _heat_routes(flows, name)).values())}
    if not heaters and flows.year("El.HS"):
        heaters = {"HS": {sources.store: "El.HS"}}
    chillers = {name: routes for name in sources.cold if flows.year(*(routes := _cold_routes(flows, name)).values())}
    driven = [name for name in chillers if flows.year(f"SC.{name}", f"{sources.store}.{name}")]
    other_chillers = {name: routes for name, routes in chillers.items() if name not in driven}
    has_collectors, has_pv = flows.year(*collectors.values()) > 0, flows.year(*flows.starting("PV.")) > 0
    if not has_pv and not (has_collectors and (heaters or (driven and other_chillers))):
        lacks = "no backup that could make up for its collectors" if has_collectors else "no solar yield"
        raise InputError(project.file, f"This plant has {lacks}, so solar_yield cannot be varied.")

    def effect(evaluation: Evaluation, yields: Value) -> dict[Named, Value]:
        flows = FlowChanges(project, evaluation)
        if has_collectors and heaters:
            _make_up(flows, collectors, heaters, yields)
        elif has_collectors and other_chillers:
            for name in driven:
                _make_up(flows, chillers[name], other_chillers, yields)
                made = flows.total(*chillers[name].values())
                for code in (f"SC.{name}", f"{sources.store}.{name}"):
                    added = flows.value(code) * share(flows.change(*chillers[name].values()), made)
                    flows.add(code, added)
                    flows.add(f"SC.{sources.store}", 0 if code.startswith("SC.") else added)
        for name, routes in (heaters or other_chillers).items():
            _drive(flows, name, routes)
        _close_electricity(flows, yields)
        return flows.replacements()

    return effect


def _heat_routes(flows: FlowChanges, source: str) -> Routes:
    return {code.partition(".")[2]: code for code in flows.starting(f"{source}.") if not code.endswith(".HX")}


def _cold_routes(flows: FlowChanges, chiller: str) -> Routes:
    return {sink: code for sink in ("CS", "SS", "CD", "DC") if (code := f"{sink}.{chiller}") in flows.codes}


def _make_up(flows: FlowChanges, solar: Routes, backups: dict[str, Routes], yields: Value) -> None:
    """Energy changes hands on its route, so each store and load gets what it got."""
    lost, gained = np.maximum(1 - yields, 0), np.maximum(yields - 1, 0)
    outputs = {name: flows.year(*routes.values()) for name, routes in backups.items()}
    replaceable = {code: sink for routes in backups.values() for sink, code in routes.items() if sink in solar}
    replaced = np.minimum(share(gained * flows.total(*solar.values()), flows.total(*replaceable)), 1)
    for code, sink in replaceable.items():
        if flows.has(code):
            flows.move(flows.value(code) * replaced, code, solar[sink])
    for sink, code in solar.items():
        able = [name for name, routes in backups.items() if sink in routes]
        for name in able if flows.has(code) else ():
            part = share(outputs[name], sum(outputs[each] for each in able))
            flows.move(flows.value(code) * lost * part, code, backups[name][sink])


def _drive(flows: FlowChanges, source: str, routes: Routes) -> None:
    """What a backup takes, and a CHP unit's electricity, follow its output. Pumps and fans stay."""
    if source == "HS":
        return
    change, output = flows.change(*routes.values()), flows.total(*routes.values())
    following = [f"EC.{source}", f"HX.{source}", *flows.starting(f"{CHP_OF.get(source)}.")]
    if source == "CB" or flows.quantity(f"{source}.electric"):
        following.append(f"El.{source}")
        if not flows.has(f"El.{source}"):  # it is hidden in a metered total
            performance = flows.quantity(f"COP.{source}" if source in CHP_OF else "standard:SPF_C.REF")
            flows.add(f"El.{source}", share(change, performance))
    for code in filter(flows.has, following):
        yearly = share(flows.year(code), output[-1])
        flows.add(code, change * np.where(change < 0, share(flows.value(code), output), yearly))


def _close_electricity(flows: FlowChanges, yields: Value) -> None:
    """Less PV is lost alike from what is used, stored and sold. More is sold, where export or import is metered."""
    lost, gained = np.maximum(1 - yields, 0), np.maximum(yields - 1, 0)
    generators = [code for source in ("PV", *CHP_OF.values()) for code in flows.starting(f"{source}.")]
    panels = flows.starting("PV.")
    if flows.has(*panels):
        made = flows.total(*panels)
        of_all = share(made, flows.total(*generators))
        for code in filter(flows.has, panels):
            flows.add(code, -lost * flows.value(code))
        flows.add("PV.sys", gained * made)
        flows.add("BS.El", -lost * flows.value("BS.El") * of_all)
        flows.add("El.GD", gained * made - lost * flows.value("El.GD") * of_all)
    used = [code for code in flows.starting("El.") if code != "El.GD"]
    charged = [code for code in generators if code.endswith(".BS")]
    flows.add("GD.El", flows.change(*used, *charged, "El.GD") - flows.change(*generators, "BS.El"))
