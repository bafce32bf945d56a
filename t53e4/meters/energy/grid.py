"""Import from the grid and export to it, from PV and consumption at the logs' own step."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.core.findings import Finding, InputError, Level
from t53e4.meters.energy.combining import Term, combine
from t53e4.meters.energy.series import Series
from t53e4.meters.settings import Settings
from t53e4.meters.time.clock import HOUR
from t53e4.meters.time.steps import show_step

IMPORT, EXPORT, PV, USE = "GD.El", "El.GD", "PV.sys", "El.sys"
_LONGEST_STEP = HOUR  # over a longer one, the noon's surplus makes up for the evening's need


class Netting(NamedTuple):
    """The flows to set against each other. `is_asked` is False where only their codes suggested it."""

    pv: tuple[str, ...]
    use: tuple[str, ...]
    is_asked: bool


def netting_of(settings: Settings) -> Netting | None:
    """The flows that --pv and --use name; or else PV.sys and the plant's consumers, if no grid meter is logged."""
    codes = {flow.code for flow in settings.flows}
    if settings.pv and (metered := sorted(codes & {IMPORT, EXPORT})):
        raise InputError("", f"{metered[0]} is given as a flow, and --pv works it out too. Remove one of the two.")
    if not settings.grid or codes & {IMPORT, EXPORT}:
        return None
    if settings.pv:
        return Netting(settings.pv, settings.use, True)
    use = _consumers(USE, codes) if PV in codes else ()
    return Netting((PV,), use, False) if use else None


def grid_energy(netting: Netting, flows: Mapping[str, Series], checks: list[Finding]) -> dict[str, Series]:
    """Import and export: in each step, what consumption needs beyond the PV, and what PV gives beyond that."""
    terms = [Term(code, sign, flows[code]) for sign, codes in ((1, netting.use), (-1, netting.pv)) for code in codes]
    net = combine(terms).series
    step, sides = (
        show_step(max(term.series.step for term in terms)),
        f"{' + '.join(netting.use)} and {' + '.join(netting.pv)}",
    )
    is_coarse = net.step > _LONGEST_STEP * 1.01
    if is_coarse and not netting.is_asked:
        message = (
            f"At a step of {step}, {sides} do not tell import and export. To net them anyway, give --pv and --use."
        )
        checks.append(Finding("note", PV, message))
        return {}
    level: Level = "warning" if is_coarse else "note"
    caveat = "At so long a step, both come out far too low." if is_coarse else "A battery is not allowed for."
    message = f"Import and export were worked out from {sides} at a step of {step}. {caveat}"
    checks += [Finding(level, code, message, "grid_step") for code in (IMPORT, EXPORT)]
    return {
        IMPORT: replace(net, energy=np.maximum(net.energy, 0)),
        EXPORT: replace(net, energy=np.maximum(-net.energy, 0)),
    }


def _consumers(total: str, codes: Collection[str]) -> tuple[str, ...]:
    """The logged flows that make up `total`. A logged subtotal stands for its parts."""
    from engine.t53.inputs.flows import PARTS

    return (total,) if total in codes else tuple(c for part in PARTS.get(total, ()) for c in _consumers(part, codes))
