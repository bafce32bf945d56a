"""What the old tools call factors, rates, prices and cost curves (T53 sections 2.3 and 4.1, T48 Tables 2 to 11)."""

from t53e4.legacy.reading.vocabulary import Vocabulary, both

_CARRIERS = {
    "gas": "gas ?natural|non|fired",
    "pellets": "pellet",
    "oil": "oil",
    "biogas": "biogas",
    "district_heat": "district heating|heat",
    "district_cold": "district cooling|cold",
    "specific_boiler": "specific hb|boiler|backup ?hot",
}
_ANY_FACTOR = "?boiler|heat|source|energy|carrier|ec|conversion|specific"
_FACTOR_TERMS = {
    "efficiency": "efficiency ?lhv|thermal",
    "factor": "pe ?factor|non|renewable",
    "co2": "co2 ?factor|emission",
}
_FACTOR_OWNERS = _CARRIERS | {
    "district_heat": "district heating|heat; dh",
    "biogas": "biogas; chp",  # Tab. 2.9's CHP factors are those of biogas
    "electricity": "electricity ?grid",
    "condensing": "condensing ?natural|gas",
}
FACTORS = Vocabulary(
    {"chp.efficiency": f"chp {_FACTOR_TERMS['efficiency']} {_ANY_FACTOR}"}
    | {
        f"{owner}.{term}": both(name, f"{said} {_ANY_FACTOR}")
        for owner, name in _FACTOR_OWNERS.items()
        for term, said in _FACTOR_TERMS.items()
    }
    | {
        "electricity.co2_cooling": "electricity co2 cooling ?factor",
        "air_temperature_c": "temperature ambient|air|mean|outdoor ?average",
    },
    anywhere="annual monthly value",
)

_ON_COSTS = {
    "auxiliaries_heat": "auxiliary heating|boiler",
    "auxiliaries_cold": "auxiliary cooling|chiller",
    "control": "control monitoring ?electricity",
    "design": "design planning ?commissioning",
    "works": "general cost work ?associated",
    "indirect": "indirect cost ?industrial|benefit",
}
_CURVES = {
    "flat_plate_auxiliaries": "auxiliary fpc ?solar|collector; auxiliary flat plate ?solar|collector|fpc",
    "evacuated_tube_auxiliaries": "auxiliary etc ?solar|collector; auxiliary evacuated tube ?solar|collector|etc",
    "specific_collector_auxiliaries": "auxiliary specific sc|collector ?solar",
    "flat_plate": "flat plate ?collector|fpc",
    "evacuated_tube": "evacuated tube ?collector|etc",
    "specific_collector": "specific sc|collector",
    "specific_pv": "specific pv ?collector",
    "specific_boiler": _CARRIERS["specific_boiler"],
    "pv": "pv ?collector",
    "gas_boiler": "gas ?natural|boiler",
    "condensing_boiler": "condensing ?natural|gas|boiler",
    "oil_boiler": "oil ?boiler",
    "electric_heater": "electric heater",
    "pellet_boiler": "pellet ?boiler",
    "heat_pump": "heat pump",
    "reversible_heat_pump": "reversible hp",
    "absorption_heat_pump": "absorption heat pump; ahp",
    "reversible_absorption_heat_pump": "reversible absorption heat pump; reversible ahp",
    "either_reversible": "reversible heat pump",  # the manual's table prints it for the absorption one
    "chp": "chp",
    "district_heating": "district heating",
    "district_cooling": "district cooling",
    "absorption_se": "absorption chiller se|single|1 ?effect|st",
    "absorption_de": "absorption chiller de|double|2 ?effect|st",
    "adsorption": "adsorption ?chiller",
    **{f"{kind}_tower": f"{kind} tower ?cooling" for kind in ("wet", "dry", "hybrid")},
    **{f"{kind}_tank": f"{kind} storage ?water" for kind in ("hot", "cold")},
    "battery": "battery ?storage",
    **{
        f"{kind}_cooled_{size}": f"{kind} cooled {side} 250|250kw ?vcc|chiller"
        for kind in ("air", "water")
        for size, side in (("small", "below"), ("large", "above"))
    },
}
TERMS = {
    "d": "d ?minimal|price; minimal price ?component",
    "c": "c ?cost|1|unit|capacity; cost 1 unit ?capacity",
    "e": "e|k ?decreasing|coefficient; coefficient|exponent ?decreasing",
    "lifetime": "lifetime ?year",
    "maintenance": "maintenance|main ?comp|component|service|inspection|invest",
}
_RATES_AND_PRICES = {
    "economics.years": "period consideration ?under",
    "economics.credit_years": "credit period",
    "economics.inflation": "inflation ?rate",
    "economics.discount_rate": "discount rate ?market",
    "economics.credit_rate": "interest rate ?credit",
    "economics.electricity_inflation": "inflation electricity ?rate|energy|price",
    "economics.energy_inflation": "inflation energy|gas ?rate|price|carrier|other",
    "economics.equity_share": "equity ?ratio; fraction investment without financing ?initial",
    "economics.funding_rate": "funding ?public|rate",
    "electricity.price": "electricity consumption|price",
    "electricity.peak_price": "electricity peak ?power|price",
    "water.price": "water consumption|price",
    **{f"{carrier}.fee": f"{name} annual|fix|fee" for carrier, name in _CARRIERS.items()},
    **{f"{carrier}.price": f"{name} consumption|price" for carrier, name in _CARRIERS.items()},
    **{f"feed_in.{source}_years": f"duration {source} ?tariff|feedin" for source in ("pv", "chp")},
    **{f"feed_in.{source}": f"feedin {source} ?tariff" for source in ("pv", "chp")},
    "feed_in.market": "feedin without subsidies|subsidy ?tariff",
    "feed_in.heat": "feedin district heating ?tariff; feedin dh ?tariff",
    "feed_in.cold": "feedin district cooling ?tariff; feedin dc ?tariff",
    **{f"on_costs.{name}": f"{said} ?shc|reference|plant|system" for name, said in _ON_COSTS.items()},
}
PRICES = Vocabulary(
    _RATES_AND_PRICES
    | {f"curves.{name}.{term}": both(curve, said) for name, curve in _CURVES.items() for term, said in TERMS.items()}
)
