"""The energy flows of Table 1."""

from collections.abc import Iterator

from engine.common.flow_table import Flow, absent_message
from engine.core.expressions import all_of
from engine.core.phrases import phrase
from engine.t48.plant import Plant

NAMES = {
    "EC": "fuel",
    "Su": "sun",
    "SC": "collectors",
    "PS": "hot store",
    "SS": "cold store",
    "HB": "hot backup",
    "HP": "sorption chiller",
    "CB": "cold backup",
    "AH": "heat rejection",
    "Ar": "air",
    "CD": "cold distribution",
    "HD": "space heating",
    "WD": "hot water",
}
_ELECTRICITY = {
    "El.CB": ("Electricity for the cold backup", "CB"),
    "El.HP": ("Electricity for the sorption chiller", "HP"),
    "El.HB": ("Electricity for the hot backup", "HB"),
    "El.SP": ("Solar pump", "SC"),
    "El.HT": ("Sorption chiller: hot loop pump", "HP"),
    "El.MT": ("Sorption chiller: medium temperature loop pump", "HP"),
    "El.LT": ("Sorption chiller: cold loop pump", "HP"),
    "El.MC": ("Cold backup: medium temperature loop pump", "CB"),
    "El.LC": ("Cold backup: cold loop pump", "CB"),
    "El.CA": ("Sorption chiller: tower fan", "HP"),
    "El.CC": ("Cold backup: tower fan", "CB"),
}
DISTRIBUTION = ("El.CD", "El.WD", "El.HD")
PARTS = {
    "SC.System": ("SC.PS", "SC.HP", "SC.HD", "SC.WD"),
    "HB.System": ("HB.PS", "HB.HP", "HB.HD", "HB.WD"),
    "CD.System": ("CD.CB", "CD.HP", "CD.SS"),
    "HD.System": ("PS.HD", "HB.HD", "SC.HD"),
    "WD.System": ("PS.WD", "HB.WD", "SC.WD"),
    "El.System": tuple(_ELECTRICITY)[:3],
    "El.Aux": tuple(_ELECTRICITY)[3:],
    "El.sys": ("El.System", "El.Aux"),
}
_TOTALS = {
    "SC.System": "All heat from the collectors",
    "HB.System": "All heat from the hot backup",
    "CD.System": "All cooling delivered",
    "HD.System": "All space heating delivered",
    "WD.System": "All hot water delivered",
    "El.System": "All electricity for chillers and backup",
    "El.Aux": "All electricity for auxiliaries",
    "El.sys": "All electricity, without distribution pumps",
}
REJECTED = ("CB.AH", "HP.AH", "AH.Ar")
ORDER = (
    *("EC.HB", "Su.SC", *PARTS["SC.System"], "SC.System", "PS.HP", "PS.HD", "PS.WD", *REJECTED),
    *(*PARTS["HB.System"], "HB.System", "SS.CB", "SS.HP", *PARTS["CD.System"], "CD.System", "HD.System", "WD.System"),
    *(*PARTS["El.System"], "El.System", *PARTS["El.Aux"], "El.Aux", "El.sys", *DISTRIBUTION),
)
# What CAP_solar draws on.
PEAK_FLOWS = tuple(code for code in ORDER if code not in (*PARTS, *REJECTED, *DISTRIBUTION, "EC.HB", "Su.SC"))
_HOW_TO_ADD = {
    "SC": "solar.collector",
    "PS": "storage.hot_m3",
    "SS": "storage.cold_m3",
    "HB": "heat.HB.type",
    "HP": "cold.HP.type",
    "CB": "cold.CB.type",
}


def components_of(code: str) -> list[str]:
    """The components that a plant must have for this flow to exist."""
    ends = [_ELECTRICITY[code][1]] if code in _ELECTRICITY else code.split(".")
    return [each for each in ends if each in _HOW_TO_ADD]


def _described(code: str) -> tuple[str, str]:
    source, sink = code.split(".")
    if code in _TOTALS:
        return _TOTALS[code], "A total. Type it only if you lack its parts, or to check them."
    if code in _ELECTRICITY:
        return _ELECTRICITY[code][0], ""
    if code in DISTRIBUTION:
        return phrase("Distribution pump: {use}", use=NAMES[sink]), "For information: it is outside the boundary."
    label = phrase("{source} to {sink}", source=NAMES[source].capitalize(), sink=NAMES[sink])
    if code == "EC.HB":
        return label, "Blank or 0: worked out from the efficiency."
    cold = (
        "Cold counts in the direction of the heat: from the load towards the chiller." if source in ("CD", "SS") else ""
    )
    return label, "For information." if code in REJECTED else cold


def flows_of(plant: Plant) -> Iterator[Flow]:
    """The rows of the Data sheet, each with its label, its help and the components that it needs."""
    for code in ORDER:
        needs = components_of(code)
        yield Flow(
            code,
            *_described(code),
            all_of(plant.has[each] for each in needs) if needs else None,
            absent_message({NAMES[each]: _HOW_TO_ADD[each] for each in needs}),
            PARTS.get(code, ()),
            worked_out=code == "EC.HB",
        )
