"""Useful and solar energy, and the performance factors (Eq. 1.1, 1.2): all that needs no conversion factor."""

from engine.common.savings import NO_DEMAND, TOTALS_ONLY
from engine.core.expressions import Expr, largest, only_if, quotient, total, where
from engine.core.phrases import phrase
from engine.t53.context import Context
from engine.t53.figures.reference import district_cold_eer
from engine.t53.inputs.plant import DISTRICT_COLD, SORPTION
from engine.t53.names import COLD_SOURCES, COLD_USES, NAMES, USES, title


def declare_common_figures(context: Context) -> None:
    """The figures that need no conversion factor: useful and solar energy, and the performance factors."""
    v = context.symbols()
    block = context.block("Useful energy and district cooling")
    useful = block.energy("Q_useful", "Useful energy, with household electricity", v["Q_system"] + v["El.DE.System"])
    context.model.publish(useful)
    for c, device in context.plant.cold.items():
        equivalent = where(device.kind.is_(DISTRICT_COLD), v[f"{c}.System"] / district_cold_eer(v, device.size), 0)
        block.energy(f"El.district.{c}", f"{title(c)}: district cold as electricity", equivalent)
    for use in USES:
        # Cold bought for a store that delivers nothing in the period has no share of its own.
        rest = {
            c: context.plant.mended * largest(1 - v[f"%C.{c}"] - v[f"%CG.{c}"], 0) * v[f"%rest.{use}"]
            for c in COLD_SOURCES
        }
        shares = {c: rest[c] + (v[f"%{use}.{c}"] if use in COLD_USES else 0) for c in COLD_SOURCES}
        energy = total(v[f"El.district.{c}"] * shares[c] for c in COLD_SOURCES)
        block.energy(f"El.district.{use}", f"District cold for {NAMES[use]}, as electricity", energy)

    sorption = total(device.kind.is_(*SORPTION) * v[f"{c}.System"] for c, device in context.plant.cold.items())
    coupled = v["C1.In"] + v["C2.In"] + sorption + v["El.SP"] + v["El.Distr.System"] > 0
    for kind, other in (("heat", "cold"), ("cold", "heat")):
        unknown = v["electricity_unsplit"] | v[f"{kind}_unsplit"] | (v[f"{other}_unsplit"] & coupled)
        block.flag(f"no_split.{kind}", f"The {kind} uses cannot be told apart", unknown)

    for use, key in {"C": "CD.sol", "CG": "DC.sol", "SH": "HD.sol", "DHW": "WD.sol", "HG": "DH.sol"}.items():
        solar = only_if(~lacks_split(context, use), v[f"Q_sol.{USES[use]}"], TOTALS_ONLY)
        block.figure(key, phrase("{use} from the sun", use=title(use)), "kWh", solar)

    block = context.block("Electrical performance factors")
    spf = only_if(v["Q_system"] > 0, quotient(v["Q_system"], v["El.HVAC"], "it takes no electricity"), NO_DEMAND)
    block.figure("SPF_el.sys", "System: electrical SPF", "-", spf, "1.2")
    # Eq. 3.165 to 3.169 leave out the store's element, and fans whose heat is not metered or goes to the store.
    mended = context.plant.mended
    store = v["El.HS"] + mended * v["El.HX"] * v["%HX.HS"]
    unshared = mended * (where(v["HX.out"] > 0, 0, v["El.HX"]) + where(v["HX.in"] > 0, 0, v["El.CX"]))
    for use, key in zip(USES, ("SPF_el.C", "SPF_el.CG", "SPF_el.SH", "SPF_el.DHW", "SPF_el.HG"), strict=True):
        left_out = store * v[f"%HS.{use}"] + unshared * v[f"%rest.{use}"]
        element = block.energy(f"El.further.{use}", f"Store element and other fans, for {NAMES[use]}", left_out)
        spf = performance_factor(context, use, v[f"Q_el.{use}"] + element, "it takes no electricity")
        block.figure(key, phrase("{use}: electrical SPF", use=title(use)), "-", spf, "1.2")
    for c, key in {"C1": "SPF_th.C1", "C2": "SPF_th.C2"}.items():
        spf = quotient(v[f"{c}.System"], v[f"{c}.In"], "it takes no driving heat")
        block.figure(key, phrase("{source}: thermal SPF", source=title(c)), "-", spf, "1.1")


def lacks_split(context: Context, use: str) -> Expr:
    """Whether a bare total hides how much of the plant's energy belongs to this use."""
    return context.symbols()["no_split.cold" if use in COLD_USES else "no_split.heat"]


def needs_split(context: Context, use: str) -> list[tuple[Expr, str]]:
    """The condition under which a use's key figures are not applicable, with its reason."""
    return [(lacks_split(context, use) & (context.symbols()[f"{USES[use]}.System"] > 0), TOTALS_ONLY)]


def performance_factor(context: Context, use: str, effort: Expr, no_effort: str) -> Expr:
    """A use's demand over `effort`. `no_effort` is the reason given where that is 0."""
    demand = context.symbols()[f"{USES[use]}.System"]
    return only_if(
        demand > 0, only_if(~lacks_split(context, use), quotient(demand, effort, no_effort), TOTALS_ONLY), NO_DEMAND
    )
