"""The words of the two reports, typed from them. Nothing here comes from the reader."""

RANKS = {"1": "Primary", "2": "Secondary"}
ENDS = {
    "SC": "Solar collectors",
    "HS": "Hot storage",
    "CS": "Cold storage",
    "HX": "Heat exchanger",
    "DH": "District heating",
    "HD": "Heat distribution",
    "WD": "DHW distribution",
    "CD": "Cold distribution",
    "DC": "District cooling",
    "PV": "Photovoltaic",
    "BS": "Battery storage",
    "DE": "Domestic electricity",
    "El": "Switch board electricity",
    "GD": "Grid",
    "Pumps": "Pumps (El.Aux and El.Distr)",
    **{f"H{n}": f"{rank} ({n}) heat source" for n, rank in RANKS.items()},
    **{f"C{n}": f"{rank} ({n}) cold source" for n, rank in RANKS.items()},
    **{f"CHP{n}": f"{rank} ({n}) CHP" for n, rank in RANKS.items()},
}
CHAPTER_6 = {
    "EC.H1": "Energy carrier to hot backup 1",
    "EC.H2": "Energy carrier to hot backup 2",
    "EC.System": "Total purchased energy to system",
    "Su.SC": "Sun to Solar thermal collector",
    "Su.PV": "Sun to Photovoltaic collector",
    "Res.System": "Total renewable energy to System",
    "REH.System": "Total renewable energy harvest to System",
    "HS.System": "Total hot storage to System",
    "H1.System": "Primary (1) heat source to System",
    "H2.System": "Secondary (2) heat source to System",
    "C.System": "Total cold source to System",
    "CS.System": "Total cold source to System",
    "CD.System": "Total cold distribution to system",
    "DC.System": "Total district cooling to System",
    "PV.sys": "Total photovoltaic to System",
    "CHP1.Sys": "Total Primary (1) (only CHP) to System",
    "CHP2.Sys": "Total Secondary (2) (only CHP) to System",
    "El.In.System": "Total electricity to Switch board",
    "El.GD.System": "Total switch board to Grid",
    "El.Com.System": "Total switch board to System",
    "El.Aux.System": "Total switch board to Auxiliaries",
    "El.Distr.System": "Total Switch Board to Distribution Pumps",
    "El.DE.System": "Total Switch Board to Domestic Electricity",
    "El.SP": "Switch board electricity to Solar pump",
    "El.HX": "Switch Board Electricity to Heat Exchange for Heating",
    "El.CX": "Switch Board Electricity to Heat Exchange for Cooling (incl. MT)",
    **{f"El.{load}": f"Switch Board Electricity to {ENDS[load]} Pump" for load in ("CD", "HD", "WD")},
    **{
        f"El.{loop}{source}": f"Switch board electricity to {ENDS[source]} {level} temperature pump"
        for source in ("H1", "H2", "C1", "C2")
        for loop, level in (("H", "hot"), ("M", "medium"), ("L", "low"))
    },
}


def to(source, sinks):
    return [f"{source}.{sink}" for sink in sinks.split()]


# Each total with the rows above it, from row 4 on.
T53_BLOCKS = {
    "EC.System": to("EC", "H1 H2"),
    "Res.System": to("Su", "SC PV"),
    "REH.System": to("SC", "HS H1 H2 C1 C2 DH HD WD") + to("HX", "H1 H2 HS"),
    "HS.System": to("HS", "H1 H2 C1 C2 DH HD WD"),
    "H1.System": to("H1", "HS C1 C2 DH HD WD"),
    "H2.System": to("H2", "HS C1 C2 DH HD WD"),
    "C.System": ["C1.HX", "C2.HX"],
    "CS.System": to("CS", "H1 H2 C1 C2 HX"),
    "CD.System": to("CD", "C1 C2 CS H1 H2 HX"),
    "DC.System": to("DC", "C1 C2 CS"),
    "PV.sys": ["GD.El", *to("PV", "H1 H2 HS C1 C2 BS Pumps DE")],
    "CHP1.Sys": to("CHP1", "H1 H2 HS C1 C2 BS Pumps DE"),
    "CHP2.Sys": to("CHP2", "H1 H2 HS C1 C2 BS Pumps DE"),
    "El.In.System": ["BS.El"],
    "El.GD.System": ["El.GD"],
    "El.Com.System": to("El", "HS H1 H2 C1 C2"),
    "El.Aux.System": to("El", "SP HH1 MH1 LH1 HH2 MH2 LH2 HX HC1 MC1 LC1 HC2 MC2 LC2 CX"),
    "El.Distr.System": to("El", "CD HD WD DC DH"),
    "El.DE.System": ["El.DE"],
}


def described(code):
    return CHAPTER_6.get(code) or " to ".join(ENDS[end] for end in code.split("."))


TABLE_1 = {
    "EC.HB": "Energy Carrier to Hot Backups",
    "EC.System": "Total Purchased Energy to System",
    "Su.SC": "Sun to Solar Collectors",
    "SC.PS": "Solar Collectors to Primary Storage",
    "SC.HP": "Solar Collectors to HP",
    "SC.LO": "Solar Collector heat losses",
    "SC.C": "Solar Collector to Cooling incl. attributable losses",
    "PS.HP": "Primary Storage to HP",
    "PS.HD": "Primary Storage to Heat Distribution",
    "PS.WD": "Primary Storage to DHW Distribution",
    "PS.System": "Total Primary Storage to System",
    "HP.AH": "HP to Air Heat Exchanger",
    "HB.PS": "Hot Backups to Primary Storage",
    "HB.System": "Total Hot Backups to System",
    "SS.HP": "Secondary Storage to HP",
    "CD.CB": "Cold Distribution to Cold Backups",
    "CD.HP": "Cold Distribution to HP",
    "CD.System": "Total Cold Distribution to System",
    "EI.CB": "Electricity to Cold Backups",
    "EI.HP": "Electricity to HP",
    "EI.HT": "Electricity to hot temperature Pump (generator ACM)",
    "EI.MT": "Electricity to medium temperature pump (cold water ACM)",
    "EI.MC": "Electricity to medium temperature pump VCC (cold water vapor compression chiller)",
    "EI.CA": "Electricity to heat rejection ACM mode (cooling tower fan ACM)",
    "El.Aux": "Total Electricity to Auxiliaries",
    "HD.System": "Hot distribution (SH) to System",
    "WD.System": "Water distribution (DHW) to System",
    "El.sys": "Electricity demand",
}
MONTHS = {
    "en": "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Year",
    "de": "Jänner Februar März April Mai Juni Juli August September Oktober November Dezember Jahr",
    "fr": "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc. Année",
    "it": "gen feb mar apr mag giu lug ago set ott nov dic Anno",
    "es": "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre Total",
}
CHOICES = {
    "Austria": "Austria (Vienna)",
    "Italy": "Italy (Rome)",
    "flat plate": "Flat plate collector (FPC)",
    "natural gas boiler": "Natural gas",
    "pellet boiler": "Pellets",
    "heat pump": "Heat pump",
    "absorption chiller SE": "Absorption chiller single effect (SE)",
    "air cooled VCC": "Air cooled VCC",
    "wet": "Wet cooling tower",
    True: "yes",
    False: "no",
}
FIGURE_18 = {
    "standard": "P.R.China",
    "flat plate": "Flat plate collectors",
    "evacuated tube": "Evacuated tube collectors",
    "natural gas boiler": "natural gas",
    "pellet boiler": "pellets",
    "air cooled VCC": "air cooled VCC (5-600kW)",
    "water cooled VCC": "water cooled VCC (>20kW)",
    **{tower: f"Cooling tower - {tower}" for tower in ("wet", "dry", "hybrid")},
    True: "yes",
    False: "no",
}
