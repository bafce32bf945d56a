"""What the old INPUTS sheets call things (T53 Tab. 2.2 to 2.6, T48 Figure 18)."""

import re
from collections.abc import Sequence

from engine.methods import model_of
from t53e4.legacy.reading.choices import inputs_offering
from t53e4.legacy.reading.form_parts import REFERENCE, Dialect
from t53e4.legacy.reading.vocabulary import Vocabulary, without_remarks, words

CONVERSION_COLUMNS = (11, 12)  # K and L
_SIZE = "capacity|power|size ?nominal"
_STORE = "storage ?water|volume|size|capacity"
_SORPTION = "sorption|absorption|adsorption|acm|thermal"

# A name with a colon is a part of a device; "any" is whichever device the rows above are about.
LABELS = Vocabulary(
    {
        "name": "project|plant|system name|title",
        "description": "description project|plant|system",
        "location": "location ?project|precise|country; country ?project",
        "building": "building category|type",
        "floor_area_m2": "area cooled|heated|floor|conditioned",
        "distribution": "distribution system|type",
        "solar.pv": "pv ?collector|type|solar",
        "solar.pv_kwp": "pv peak|power|capacity ?load|nominal|collector",
        "solar.collector": "collector ?thermal|solar|type",
        "solar.area_m2": "collector area ?thermal|solar|field",
        "daily_hot_water_l": "dhw consumption|demand ?daily; daily dhw",
        "water_m3": "water consumption ?heat|rejection|air|conditioning|system|cooling|tower|annual",
        "electricity.peak_cost": "cost electricity peak ?calculation",
        "electricity.peak_kw": "electricity peak ?operation|system|power|load; peak power system",
        "peak_hours": "max performance time ?cap|capsolar|solar; peak period|hours ?length|duration|time",
        "reference.heat_peak_kw": "overall peak load ?boiler|heating|sh|dhw",
        "reference.cooling_peak_kw": "cooling peak load ?chiller|overall|vcc",
        "heat:used_for_cooling": "use|used cooling ?boiler|hot|backup|heat|source|thermal",
        "heat:biogas_share": "bioga fraction|share|percentage|amount ?chp|heat|source|boiler",
        "heat:type": "boiler ?type|backup; heat source ?type; hot|heating backup ?type",
        "heat:capacity_kw": f"boiler|sh|dhw peak load ?backup|hot; boiler {_SIZE}; heat source {_SIZE};"
        f"hot backup {_SIZE}; hot backup peak load; heat source peak load ?sh|dhw",
        "backup:type": "cold backup ?type|vcc|chiller; vcc|backup chiller ?type; vcc type",
        "backup:capacity_kw": f"cold backup {_SIZE} ?vcc|chiller; vcc {_SIZE} ?chiller; backup chiller {_SIZE}",
        "cold:type": f"chiller ?type|{_SORPTION}; cold source ?type",
        "cold:capacity_kw": f"chiller {_SIZE} ?cooling|{_SORPTION}; cold source {_SIZE}",
        "cold:tower": "tower ?cooling|type|cold|source|chiller; heat rejection ?type",
        "cold:tower_kw": f"tower {_SIZE} ?cooling|cold|source|chiller; heat rejection {_SIZE}",
        "store:hot_m3": f"hot {_STORE}",
        "store:cold_m3": f"cold {_STORE}",
        "store:battery_kwh": "battery ?storage|capacity|size|capability",
        "any:type": "type ?backup",
        "any:capacity_kw": f"{_SIZE} ?backup; peak load ?backup",
        "reference.boiler_efficiency": "efficiency boiler ?lhv",
        "reference.chiller_spf": "spf chiller|vcc|cooling|c",
        "fixed:tank.set_point": "setpoint storage ?dhw|hot|water|temperature",
        "fixed:tank.surroundings": "ambient temperature storage ?dhw|hot|water",
        "fixed:reference.parasitic": "electricity consumption sh dhw",
        "fixed:chiller.switch_kw": "switch capacity ?acm|vcc",
        "fixed:chiller.eseer_to_spf": "eseer spf",
        "chp_method": "calculation method chp",
    },
    anywhere="1 2 reference shc",
)
CHOICE_LABELS = ("location", "building", "distribution", "solar.pv", "solar.collector", "electricity.peak_cost")
_DEVICE_LISTS = ("heat.H1.type", "heat.HB.type", "cold.CB.type", "cold.HP.type", "cold.C1.type", "cold.C1.tower")
_LISTS = (*CHOICE_LABELS[:-1], *_DEVICE_LISTS)
OF_REFERENCE = {
    "heat:type": "reference.heat",
    "heat:capacity_kw": "reference.heat_peak_kw",
    **dict.fromkeys(("cold:type", "backup:type"), "reference.cold"),
    **dict.fromkeys(("cold:capacity_kw", "backup:capacity_kw"), "reference.cooling_peak_kw"),
    "store:hot_m3": "reference.hot_m3",
    "store:cold_m3": "reference.cold_m3",
    "water_m3": "reference.water_m3",
}

# The first topic with one of its words in a heading is the heading's.
TOPICS = {
    "tower": words("tower rejection"),
    "store": words("storage"),
    "cold": words("cold cooling chiller"),
    "heat": words("heat heating boiler hot"),
    "plant": words("shc solar general project rest detail calculation pv collector information"),
    "other": words("electricity"),
}
HEADING_WORDS = words(
    "1 2 reference system source component definition configuration device plant input backup thermal part section"
    " production generation generator supply"
).union(*TOPICS.values())
_TOPIC_WORDS = frozenset({REFERENCE, "1", "2"}).union(*TOPICS.values())


def is_heading(text: str) -> bool:
    """Whether a text has only the words of a heading, such as "Primary heat source"."""
    said = words(without_remarks(text))
    is_store = "storage" in said and bool(said & {"hot", "cold"})
    return bool(said) and said <= HEADING_WORDS and not is_store


def name_of_key(key: str) -> str | None:
    """The name that the label of this input has, whichever device it is about. None for what is no input."""
    if not any(key in model_of(method).inputs for method in ("t53", "t48")):
        return None
    if match := re.fullmatch(r"(heat|cold)\.(\w+)\.(\w+)", key):
        return f"{'backup' if match[2] == 'CB' else match[1]}:{match[3]}"
    if key.startswith("storage."):
        return f"store:{key.split('.')[1]}"
    return next((name for name, of in OF_REFERENCE.items() if of == key), key)


def device_of_key(key: str) -> str | None:
    """ "1", "2", the reference, or None for an input that only exists once."""
    match = re.search(r"^reference|(?<=\.[HC])[12]|(?<=\.)[12]$", key)
    return match[0] if match else None


def name_of_list(entries: Sequence[str]) -> str | None:
    """The input that offers most of these entries. "no" and "other" are in many lists, and do not count."""
    telling = [inputs_offering(each) for each in entries if not words(each) & {"no", "none", "other", "yes"}]
    counts = {key: sum(key in keys for keys in telling) for key in _LISTS}
    best = max(counts, key=counts.__getitem__)
    return name_of_key(best) if counts[best] * 2 >= max(len(telling), 1) else None


def _is_choice(name: str) -> bool:
    return name in CHOICE_LABELS or name.endswith((":type", ":tower", ":used_for_cooling"))


PLANT_DIALECT = Dialect(LABELS, is_heading, _is_choice, name_of_key, name_of_list, _TOPIC_WORDS, CONVERSION_COLUMNS)
