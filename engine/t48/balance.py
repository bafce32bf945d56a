"""Totals, losses, shares and electricity by use (Eq. 1 to 34, 42 to 51, 84, 85, 92 to 96).

Each function serves the months and, with another block, the peak period of CAP_solar.
"""

from engine.core.expressions import Expr, largest, ratio, where
from engine.core.model import Block, Symbols
from engine.t48.flows import NAMES

USES = {"C": "CD", "SH": "HD", "DHW": "WD"}
USE_NAMES = {"sys": "System", "C": "Cooling", "thC": "Thermal cooling", "SH": "Space heating", "DHW": "Hot water"}
TOTAL_EQUATIONS = {"CD.System": "1", "HD.System": "2", "WD.System": "3", "SC.System": "4", "HB.System": "5"}
_SOURCE_SHARES = {
    "SC": {"HP": "10", "PS": "11", "HD": "12", "WD": "13"},
    "HB": {"HP": "18", "PS": "19", "HD": "20", "WD": "21"},
}


def declare_stores(block: Block, v: Symbols) -> None:
    """What goes into and out of both stores, their losses, and the cold of each chiller."""
    block.energy("Q_system", "All heat and cold delivered", v.sum(f"{load}.System" for load in USES.values()))
    block.energy("PS.System", "Heat out of the hot store", v.sum(("PS.HP", "PS.WD", "PS.HD")), "6")
    block.energy("SS.System", "Cold put into the cold store", v["SS.HP"] + v["SS.CB"], "7")
    block.energy("PS.in", "Heat into the hot store", v["SC.PS"] + v["HB.PS"])
    block.energy("Q_hloss", "Loss of the hot store", v["PS.in"] - v["PS.System"], "8")
    block.energy("Q_closs", "Loss of the cold store", v["SS.System"] - v["CD.SS"], "9")
    block.energy("HP.cold", "Cold from the sorption chiller", v["SS.HP"] + v["CD.HP"])
    block.energy("CB.cold", "Cold from the cold backup", v["SS.CB"] + v["CD.CB"])
    block.energy("HP.In", "Driving heat of the sorption chiller", v.sum(("SC.HP", "PS.HP", "HB.HP")))


def declare_shares(block: Block, v: Symbols) -> None:
    """How the heat of the collectors and the backup, and the cold of the chillers, divide over the uses."""
    for sink, equation in {"HP": "26", "WD": "27", "HD": "28"}.items():
        block.share(f"%PS.{sink}", f"Hot store to {NAMES[sink]}, share", ratio(v[f"PS.{sink}"], v["PS.in"]), equation)
    block.share("%PS.LO", "Hot store loss, share", ratio(v["Q_hloss"], v["PS.in"]), "29")
    for source, of_loss in {"SC": "14", "HB": "22"}.items():
        name = NAMES[source].capitalize()
        for sink, equation in _SOURCE_SHARES[source].items():
            share = ratio(v[f"{source}.{sink}"], v[f"{source}.System"])
            block.share(f"%{source}.{sink}", f"{name} to {NAMES[sink]}, share", share, equation)
        block.share(f"%{source}.LO", f"{name}: lost in the store", v[f"%{source}.PS"] * v["%PS.LO"], of_loss)

    def reaching(source: str, use: str) -> Expr:
        sink = "HP" if use == "C" else USES[use]
        lost = v[f"%{source}.LO"] * ratio(v[f"{USES[use]}.System"], v["Q_system"])
        return v[f"%{source}.{sink}"] + v[f"%{source}.PS"] * v[f"%PS.{sink}"] + lost

    for use, equation in {"C": "15", "SH": "16", "DHW": "17"}.items():
        block.share(f"%SC.{use}", f"Collectors for {USE_NAMES[use].lower()}", reaching("SC", use), equation)
    # As in Task 53: a backup that is not used for cooling has that share moved to the heat uses, if there are any.
    heat = v["HD.System"] + v["WD.System"]
    cooling = block.share("%pre.HB.C", "Hot backup for cooling, first estimate", reaching("HB", "C"))
    kept = block.share(
        "%HB.C", "Hot backup for cooling", where(v["HB.for_cooling"] | heat.equals(0), cooling, 0), "23 rebuilt"
    )
    for use, equation in {"SH": "24 rebuilt", "DHW": "25 rebuilt"}.items():
        share = reaching("HB", use) + (cooling - kept) * ratio(v[f"{USES[use]}.System"], heat)
        block.share(f"%HB.{use}", f"Hot backup for {USE_NAMES[use].lower()}", share, equation)

    for source, equation in {"HP": "30", "CB": "31"}.items():
        block.share(
            f"%SS.{source}", f"Cold store from {NAMES[source]}", ratio(v[f"SS.{source}"], v["SS.System"]), equation
        )
    block.share("%SS.LO", "Cold store loss, share", ratio(v["Q_closs"], v["SS.System"]), "32")
    for source, equation in {"HP": "33 rebuilt", "CB": "34 rebuilt"}.items():
        delivered = v[f"CD.{source}"] + v["CD.SS"] * v[f"%SS.{source}"]
        delivered = block.energy(f"{source}.delivered", f"Cooling delivered by {NAMES[source]}", delivered)
        block.share(
            f"%CD.{source}",
            f"Cooling from {NAMES[source]}, share",
            ratio(delivered, v["CD.System"]),
            equation,
        )


def declare_electricity(block: Block, v: Symbols) -> None:
    """The electricity of each use, and how much of it a conventional plant would not need."""
    sorption = v.sum(("El.HT", "El.MT", "El.LT", "El.HP", "El.CA"))
    sorption = block.energy("El.ACM", "Sorption chiller, with pumps and fan", sorption, "43, 46 rebuilt")
    backup = block.energy(
        "El.VCC", "Cold backup, with pumps and fan", v.sum(("El.MC", "El.LC", "El.CB", "El.CC")), "47"
    )
    solar_pump = {use: v["El.SP"] * v[f"%SC.{use}"] for use in USES}
    thermal = solar_pump["C"] + sorption + v["El.HB"] * v["%HB.C"]
    thermal = block.energy("El.thC", "Electricity for thermal cooling", thermal, "42 rebuilt")
    block.energy("El.C", "Electricity for cooling", thermal + backup, "45")
    for use, equation in (("SH", "50"), ("DHW", "51")):
        block.energy(
            f"El.{use}",
            f"Electricity for {USE_NAMES[use].lower()}",
            solar_pump[use] + v["El.HB"] * v[f"%HB.{use}"],
            equation,
        )

    is_small = v["used.cold.HP.capacity_kw"] <= v["chiller.switch_kw"]
    avoided = where(is_small, v["reference.auxiliary_small"], v["reference.auxiliary_large"]) * v["HP.cold"]
    block.energy("El.thC.ref", "Auxiliary electricity of thermal cooling, reference", avoided + solar_pump["C"], "85")
    more = "Added auxiliary electricity for"
    block.energy("dE_aux.C", f"{more} cooling, for information", v["El.C"] - avoided + solar_pump["C"], "93")
    block.energy("dE_aux.thC", f"{more} thermal cooling", sorption - avoided + solar_pump["C"], "94, 84 rebuilt")
    for use, equation in (("DHW", "95"), ("SH", "96")):
        added = largest(v[f"El.{use}"] - v["reference.parasitic"] * v[f"{USES[use]}.System"], solar_pump[use])
        block.energy(f"dE_aux.{use}", f"{more} {USE_NAMES[use].lower()}", added, equation)
    block.energy(
        "dE_aux.sys", f"{more} the system", v.sum(f"dE_aux.{use}" for use in ("thC", "DHW", "SH")), "92 rebuilt"
    )
