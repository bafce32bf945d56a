"""What the old tools call their key figures. A table may give the quantity in a row, and the service in a column."""

import re
from functools import cache

from engine.core.declarations import SPECIFIC, STANDARD
from engine.methods import model_of
from t53e4.legacy.reading.choices import choice_for
from t53e4.legacy.reading.vocabulary import Vocabulary, both, symbol, without_remarks, words

_KEY_FIGURES = ("PER_", "f_sav", "SPF_", "PE_NRE", "CO2.", "C_", "LCOE", "CR", "dE_", "dSPF", "CAP_")
_OTHER_SYMBOLS = {"cavpe": "C_AC.PE", "cuseshc": "LCOE.SHC", "cuseref": "LCOE.REF", "costratio": "CR", "cuse": "LCOE"}
_OTHER_SYMBOLS |= {"itotshc": "C_inv.SHC", "itotref": "C_inv.REF", "canshc": "C_an.tot.SHC", "canref": "C_an.tot.REF"}
_RATIO = "pe ratio ?non|renewable"
_QUANTITIES = {
    "PER_NRE": _RATIO,
    "PER_NRE.ref": f"{_RATIO} reference",
    "f_sav": "fractional|pe saving ?non|renewable|energy; saving ?non|renewable|energy",
    "SPF_equ": "equivalent spf|performance ?seasonal|factor|electricity",
    "SPF_el": "electricity spf|performance ?seasonal|factor",
    "SPF_th": "thermal spf|performance ?seasonal|factor",
    "PE_NRE": "pe demand ?overall|non|renewable",
    "CO2": "co2 emission",
    "C_inv": "investment ?total|cost",
    "C_an.tot": "annualized|annualised|annual cost overall|total",
    "LCOE": "levelized|levelised cost ?energy",
}
_SERVICES = {
    "sys": "system|overall|total|shc ?plant; solar heating cooling ?system",
    "REF": "reference ?system|plant",
    "C": "cooling; c",
    "thC": "thermal cooling; thc",
    "SH": "heating ?space; sh",
    "DHW": "dhw; hot water",
    "CG": "cooling grid|district; cg",
    "HG": "heating grid|district; hg",
}
_SERVICES |= {
    f"{use}sol": f"{said.partition(';')[0]} solar; {use.lower()}sol"
    for use, said in _SERVICES.items()
    if use not in ("sys", "REF")
}
_SERVICE = Vocabulary(_SERVICES)
_FIGURES = Vocabulary(
    {"CR": "cost ratio ?shc|reference|cr", "C_AC.PE": "avoidance cost pe", "C_AC.CO2": "avoidance cost co2 ?emission"}
    | _QUANTITIES
    | {f"{key}|{use}": both(said, names) for key, said in _QUANTITIES.items() for use, names in _SERVICES.items()}
)
_SET_WORDS = words("standard t53 t48 specific country")
FIGURE_WORDS = _FIGURES.known | _SET_WORDS | words("result key figure summary per nre fsav")


def _plain(text: str) -> str:
    plain = symbol(text).replace("system", "sys").replace("nre", "").replace("fsavper", "fsav")
    return re.sub(r"^(dee?equ|dspf)(?:sc|shc)?", lambda match: match[1].replace("dee", "de"), plain)


@cache
def _symbols(method: str) -> dict[str, str]:
    keys = [key for key in model_of(method).figures[STANDARD] if key.startswith(_KEY_FIGURES)]
    return _OTHER_SYMBOLS | {_plain(key): key for key in (*_QUANTITIES, "dE_equ", "dSPF", *keys)}


def figure_in(method: str, text: str) -> str | None:
    """The result key that a text names by symbol or description, or the start of one, such as "f_sav"."""
    symbols, bare = _symbols(method), without_remarks(text)
    coded = (word for word in text.split() if re.search(r"[._]\w|[A-Z]{3}[a-z]|^\(?fsav|^\(CR\)$", word))
    tokens = [text, bare, *coded]
    said = words(bare) - _SET_WORDS
    described = _FIGURES.name(words(text) - _SET_WORDS) or _FIGURES.name(said)
    named = next((symbols[_plain(token)] for token in tokens if _plain(token) in symbols), None)
    if named and named not in model_of(method).figures[STANDARD]:  # "f_sav cooling"
        rest = words(" ".join(word for word in text.split() if symbols.get(_plain(word)) != named)) - _SET_WORDS
        service = _SERVICE.name(rest) or (described or "").partition("|")[2]
        is_plain = symbols.get(_plain(bare)) == named or not rest or described
        return key_of(method, named, service) if service else named if is_plain else None
    quantity, _, service = (named or described or "").partition("|")
    return key_of(method, quantity, service) if service else quantity or None


def service_in(text: str) -> str | None:
    """The end of a result key that a heading names, such as "DHW", or "REF" for the reference."""
    return _SERVICE.name(words(without_remarks(text)) - _SET_WORDS - words("result key figure"))


def key_of(method: str, figure: str, service: str) -> str | None:
    """The result key of a figure under the heading of a service, if we have it."""
    keys = model_of(method).figures[STANDARD]
    if service == "REF" and figure.startswith("PER_NRE") and ".ref" not in figure:
        figure = figure.replace("PER_NRE", "PER_NRE.ref")
    elif service == "REF" and figure in keys and not figure.endswith(".REF") and ".ref" not in figure:
        figure = figure.replace(".SHC", ".REF") if figure.endswith(".SHC") else ""
    ends = {"sys": ["SHC", "sys"], "REF": ["REF", "sys"] if ".ref" in figure else ["REF"]}.get(service, [service])
    return next((key for key in (figure, *(f"{figure}.{end}" for end in ends)) if key in keys), None)


def set_in(method: str, text: str) -> str | None:
    """The factor set that a heading names, also by the name of a location."""
    said, place = words(text), choice_for(model_of(method).inputs["location"], text)
    is_specific = bool(said & {"specific", "country", "x1", "x2"}) or place not in (None, STANDARD)
    is_standard = "standard" in said or bool(said & {"t53", "t48"} and said <= FIGURE_WORDS | {"monthly", "annual"})
    return None if len(said) > 6 or is_specific is is_standard else SPECIFIC if is_specific else STANDARD
