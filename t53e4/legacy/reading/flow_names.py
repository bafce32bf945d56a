"""The flow that a code or a description names (T53 chapter 6, T48 Table 1)."""

import re
from functools import cache, lru_cache

from engine.methods import model_of
from engine.t48.flows import PARTS as T48_PARTS
from engine.t53.inputs.flows import PARTS as T53_PARTS
from t53e4.legacy.reading.vocabulary import Vocabulary, Words, symbol, without_remarks, words

# Rows of Table 1 that are no inputs of ours: totals with their parts, and results.
T48_TOTALS = {
    "EC.System": ("EC.HB",),
    "RES.System": ("Su.SC",),
    "REH.System": ("SC.PS", "SC.HP", "SC.HD", "SC.WD", "AH.Ar"),
    "PS.System": ("PS.HP", "PS.HD", "PS.WD"),
    "SS.System": ("SS.HP", "SS.CB"),
    "CB.System": ("CB.AH", "CD.CB", "SS.CB"),
    "HP.System": ("HP.AH", "CD.HP", "SS.HP"),
}
T48_RESULTS = (
    *(f"{source}.{use}" for source in ("SC", "HB") for use in ("LO", "C", "SH", "DHW")),
    *(f"El.{use}" for use in ("SH", "DHW", "VCC", "ACM", "C", "thC", "ref", "ref.DHW", "ref.SH")),
    *("PS.LO", "SS.LO", "hloss", "closs"),
)
RESULT = "a result"
_T48_RESULT_NAMES = Vocabulary(
    {
        RESULT: "losses ?heat|cooling|solar|collector|hot|backup|1|2|storage|space|heating|dhw|incl|attributable;"
        "electricity space|dhw|cooling|reference|vcc|sorption "
        "?heating|preparation|chiller|overall|thermal|demand|system"
    }
)
_RANKS = ("1", "2")
_LOOPS = {"H": "hot|high", "M": "medium", "L": "low"}
_SHARED_ENDS = {
    "EC": "energy carrier; purchased energy; fuel",
    "Su": "sun",
    "RES": "renewable energy",
    "REH": "renewable|re ?energy harvest|harvested",
    "SC": "?solar|thermal collector",
    "HD": "heat|hot distribution ?pump|water; space heating",
    "WD": "dhw ?distribution|pump; water distribution",
    "CD": "cold distribution ?pump|water",
    "El": "switchboard ?electricity; electricity",
    "SP": "solar pump",
    "Aux": "auxiliary",
    "System": "system",
}
_ENDS = {
    "t53": {
        **{f"H{n}": f"{n} heat source; {n} hot backup" for n in _RANKS},
        **{f"C{n}": f"{n} cold source" for n in _RANKS},
        **{f"CHP{n}": f"{n} ?chp|unit" for n in _RANKS},
        **{
            f"{loop}{kind}{n}": f"{n} {name} source {level} temperature pump"
            for n in _RANKS
            for kind, name in (("H", "heat"), ("C", "cold"))
            for loop, level in _LOOPS.items()
        },
        "C": "cold source",
        "PV": "pv ?collector",
        "HS": "hot storage ?water",
        "CS": "cold storage ?water",
        "BS": "battery ?storage",
        "HX": "heat exchanger ?heating",
        "CX": "heat exchanger cooling",
        "DH": "district heating ?pump",
        "DC": "district cooling ?pump",
        "DE": "domestic electricity",
        "GD": "grid",
        "Pumps": "pump",
        "Distr": "distribution pump",
    },
    "t48": {
        "HB": "hot backup",
        "CB": "cold backup",
        "HP": "hp; heat pump",
        "PS": "1|hot storage",
        "SS": "2|cold storage",
        "AH": "air heat exchanger",
        "Ar": "air",
        **{f"{loop}T": f"{level} temperature pump ?acm" for loop, level in _LOOPS.items()},
        **{f"{loop}C": f"{_LOOPS[loop]} temperature pump vcc" for loop in "ML"},
        "CA": "heat rejection acm ?mode",
        "CC": "heat rejection vcc ?mode",
    },
}
_T53_TOTALS = {
    "El.El": ("El.In.System",),
    "El.System": ("El.Comp.System",),
    "C.System": ("C.System", "CS.System"),  # chapter 6 describes both alike
    **{f"El.{sink}": (f"El.{sink}.System",) for sink in ("GD", "Aux", "Distr", "DE")},
}
_OTHER_TOTALS = Vocabulary(
    {
        "El.sys": "electricity demand|consumer|input ?total|within|system",
        "HD.System": "space heating",
        "WD.System": "dhw",
    }
)


@cache
def _codes(method: str) -> dict[str, str]:
    codes = [*model_of(method).flows, *((*T48_TOTALS, *T48_RESULTS) if method == "t48" else ())]
    known = {symbol(code): code for code in codes}
    short = {re.sub("system$", "sys", name): code for name, code in known.items()}
    long = {re.sub("sys$", "system", name): code for name, code in known.items()}
    others = {"elcomsystem": "El.Comp.System", "elaux": "El.Aux.System", "eldistr": "El.Distr.System"}
    return (others if method == "t53" else {"elauxsystem": "El.Aux"}) | {"eltotal": "El.sys"} | short | long | known


@cache
def _ends(method: str) -> Vocabulary:
    return Vocabulary(_ENDS[method] | _SHARED_ENDS, anywhere="total")


def flow_by_code(method: str, text: str) -> str | None:
    """The flow that a code names, however it is spelt: "SC.HS", "Q_SC,HS" or "EI.HP"."""
    if "%" in text or "/" in text:  # a share, or "H1/2"
        return None
    return _codes(method).get(re.sub(r"^ei|(?<=gd|bs)ei$", "el", symbol(text).removeprefix("q")))


@lru_cache(maxsize=20_000)
def flows_by_label(method: str, text: str) -> tuple[str, ...]:
    """The flows that a description may mean. A code at its start or end counts too."""
    described = _described(method, without_remarks(text))
    tokens = [token for token in (*text.split()[:1], *text.split()[-1:]) if re.search(r"\w[.,:_]\w", token)]
    coded = (flow_by_code(method, token) for token in tokens)
    if described and (text.endswith(")") and " and " in text):  # "Pumps (El.Aux and El.Distr)"
        return described
    return tuple(dict.fromkeys(code for code in coded if code)) or described


def _described(method: str, text: str) -> tuple[str, ...]:
    sides: list[Words] = [words(side) for side in re.split(r"\s(?:to|->|→)\s", text, flags=re.IGNORECASE)]
    ends = [_ends(method).name(side) for side in sides]
    if len(ends) == 2 and all(ends):
        code = f"{ends[0]}.{ends[1]}"
        if method == "t53" and "total" in sides[0] and code in _T53_TOTALS:
            return _T53_TOTALS[code]
        known = flow_by_code(method, code)
        return (known,) if known else ()
    name = _OTHER_TOTALS.name_of(text) or (_T48_RESULT_NAMES.name_of(text) if method == "t48" else None)
    return (name,) if name else ()


def parts_of(method: str) -> dict[str, tuple[str, ...]]:
    """Each total with its parts."""
    return T53_PARTS if method == "t53" else T48_PARTS
