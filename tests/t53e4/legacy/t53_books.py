"""Three guesses at the T53E4 workbook, built from its manual alone."""

from openpyxl.utils import get_column_letter

from tests.t53e4.legacy.books import new_book, periods, put
from tests.t53e4.legacy.report_wording import CHOICES, MONTHS, RANKS, T53_BLOCKS, described

ECONOMICS = [
    ("Period under consideration", "a", "N", 25),
    ("Credit period", "a", "NL", 10),
    ("Inflation rate", "%", "i", 2),
    ("Market discount rate", "%", "d", 2),
    ("Inflation rate for energy prices electricity", "%", "iee", 3),
    ("Inflation rate for energy prices", "%", "ieg", 3),
    ("Public funding's rate", "%", "p", 0),
    ("Electricity",),
    ("Electricity consumption", "€/kWh", "C_el,c", 0.1),
    ("Electricity peak power", "€/(kW.a)", "C_pel", 80),
    ("Feed-in tariff for PV (only 13 years)", "€/kWh", "C_PV", 0.03),
    ("Energy carrier",),
    ("Natural gas consumption", "€/kWh", "C_gas.c", 0.05),
    ("Natural gas annual fix", "€/a", "C_gas.a", 70),
    ("Water consumption",),
    ("Water consumption", "€/m3", "C_WA.c", 2.5),
    ("Other costs",),
    ("Design, planning and commissioning", "% of total Material", "%dpc", 0.2),
]


def reader_of(plant):
    def value(key, blank=None):
        return CHOICES.get(plant[key], plant[key]) if isinstance(plant.get(key), str | bool) else plant.get(key, blank)

    return value


def general(v):
    return [
        ("GENERAL Information",),
        ("Project location (precise location)", "Location", v("location")),
        ("Calculation method for CHP", None, "Energy balance method"),
        ("Building category", None, v("building")),
        ("Cooled / heated area", "A", v("floor_area_m2"), "m²"),
        ("Solar",),
        ("Thermal collector type", "TSC", v("solar.collector", "No collector")),
        ("Thermal collector area", "A_SC", v("solar.area_m2"), "m²"),
        ("Photovoltaic collector type", "PV", "PV" if v("solar.pv_kwp") else "No PV"),
        ("Photovoltaic peak load", "A_PV", v("solar.pv_kwp"), "kWp"),
    ]


def heat_source(v, n, rank=""):
    return [
        (f"{rank} boiler type".strip().capitalize(), None, v(f"heat.H{n}.type", "No heat source")),
        ("Use of boiler for cooling?", None, v(f"heat.H{n}.used_for_cooling", "no")),
        ("Boiler peak load (SH / DHW)", "P_H", v(f"heat.H{n}.capacity_kw"), "kW"),
        ("Biogas fraction of CHP", "%BG", v(f"heat.H{n}.biogas_share"), "-"),
    ]


def cold_source(v, n, rank=""):
    return [
        (f"{rank} chiller type".strip().capitalize(), None, v(f"cold.C{n}.type", "No chiller")),
        ("Chiller capacity", "P_C", v(f"cold.C{n}.capacity_kw"), "kW"),
        ("Cooling tower", None, v(f"cold.C{n}.tower", "no")),
        ("Cooling tower capacity", "P_CT", v(f"cold.C{n}.tower_kw"), "kW"),
    ]


def stores(v, n, rank=""):
    kinds = (("hot water", "hot_m3", "m³"), ("cold water", "cold_m3", "m³"), ("battery", "battery_kwh", "kWh"))
    return [(f"{rank} {name} storage".strip(), None, v(f"storage.{key}.{n}"), unit) for name, key, unit in kinds]


def peaks(v):
    return [
        ("Overall peak load (Ref boiler)", None, v("reference.heat_peak_kw"), "kW"),
        ("Cooling peak load (Ref chiller)", None, v("reference.cooling_peak_kw"), "kW"),
        ("Electricity peak in operation", None, v("electricity.peak_kw"), "kW"),
        ("Cost calculation with electricity peak", None, v("electricity.peak_cost")),
    ]


def reference(v):
    return [
        ("REFERENCE System",),
        ("Heat sources",),
        ("Boiler type", None, v("reference.heat", "Natural gas")),
        ("Cooling",),
        ("Chiller type", None, v("reference.cold", "Air cooled VCC")),
        ("Storage",),
        ("Hot water storage", None, v("reference.hot_m3"), "m³"),
        ("Cold water storage", None, v("reference.cold_m3"), "m³"),
    ]


REST = [
    ("Rest",),
    ("Water consumption for heat rejection or air conditioning – REF System", None, 61.5, "m³/a"),
    ("Electricity peak in operation – REF system", None, 22.5, "kW"),
    ("Daily domestic hot water consumption (DHW)", "V_D", 600, "l/day"),
    ("Set point of domestic hot water tank", "T_t", 52.5, "°C"),
    ("Ambient temperature of hot water tank", "T_a", 15, "°C"),
    ("Electrical consumption ref for SH & DHW", None, 0.02, "kWhel/kWhth"),
    ("Calculation details",),
    ("Reference for max performance time", "t_CAP", 1, "h"),
    ("Switch capacity ACM", None, 250, "kW"),
    ("Reference ESEER to SPF", None, 0.75, "-"),
]


def as_the_manual(plant):
    """The manual's rows, with every total and year written as the macro would. The flows stand in C to O."""
    book = new_book("Read me!", "INPUTS", "Conversion", "HP", "Data", "Results", "Results_T53", "Results_spec.")
    v = reader_of(plant)
    rows = [("Drop-down menu", None, "Please select an option!"), ("T53 Standard",), (), *general(v), ("SHC system",)]
    for part in (heat_source, cold_source, stores):
        rows += [row for n, rank in RANKS.items() for row in part(v, n, rank)]
    put(book["INPUTS"], [*rows, *peaks(v), *reference(v), *REST], left=2)
    put(book["INPUTS"], [("Boiler efficiency", 0.875, 0.9), ("Primary energy factor", 0.862, 0.9)] * 14, 6, 10)

    data = [["show all", None, *MONTHS["en"].split()]]
    flows = {code: periods(flow)[:12] for code, flow in plant["flows"].items()}
    for total, codes in T53_BLOCKS.items():
        parts = ["GD.El", "PV.sys", "BS.El"] if total == "El.In.System" else [c for c in codes if c != "GD.El"]
        flows.setdefault(total, [sum(flows[part][m] or 0 for part in parts if part in flows) for m in range(12)])
        for code in (*codes, total):
            months = flows.get(code, [None] * 12)
            data.append([described(code), f"Q_{code}", *months, sum(filter(None, months))])
            book["Data"].row_dimensions[len(data) + 2].hidden = code not in flows
    put(book["Data"], data, top=3)

    prices = book.create_sheet("Eco_Base")
    put(prices, [("Economics", "Unit", "Abbr.", "T53 - Standard", "Austria"), *ECONOMICS], top=13, left=2)
    prices["Q13"], prices["R13"] = "x1", "x2"
    factors = [("Heat sources", None, "T53 - standard", "Austria", "x1", "x2")]
    names = (("Boiler efficiency", "-"), ("Primary energy factor", "kWh/kWhPE"), ("CO2 - factor", "kg/kWh"))
    factors += [("Natural gas",), (*names[0], "Calculated", 0.875), (*names[1], 0.9, 0.862), (*names[2], 0.26, 0.236)]
    factors += [("Electricity",), (*names[1], 0.4, 0.59), (*names[2], 0.55, 0.11)]
    put(book["Conversion"], factors, top=5)
    put(book["Conversion"], [("Austria (Vienna)",), ("Singapore",), ("x1",), ("x2",)], top=2, left=12)
    return book


def moved_about(plant):
    """The reference first, bare labels under merged headings, and flows by description in reverse, with formulas."""
    book = new_book("Data", "Input", "Summary")
    v, inputs = reader_of(plant), book["Input"]
    put(inputs, reference(v), top=4, left=2)
    top = 14
    for n, rank in reversed(RANKS.items()):
        for name, part in (("heat source", heat_source), ("cold source", cold_source), ("storage", stores)):
            rows = part(v, n)
            put(inputs, rows, top, 2)
            inputs.cell(top, 1, f"{rank} {name}")
            inputs.merge_cells(start_row=top, end_row=top + len(rows) - 1, start_column=1, end_column=1)
            top += len(rows) + 1
    put(inputs, [*general(v), ("Electricity",), *peaks(v)], top, 2)

    data = []
    for total, codes in reversed(T53_BLOCKS.items()):
        data.append([None, *MONTHS["de"].split()])
        first = len(data) + 6 + (total == "PV.sys")
        for code in (*codes, total):
            row, cells = len(data) + 6, periods(plant["flows"].get(code))
            if code == total and code not in plant["flows"]:
                letters = map(get_column_letter, range(4, 16))
                cells[:12] = [f"=SUM({letter}{first}:{letter}{row - 1})" for letter in letters]
            data.append([described(code).upper(), *cells[:12], cells[12] or f"=SUM(D{row}:O{row})"])
    put(book["Data"], data, top=6, left=3)
    return book


def side_by_side(plant, language="fr"):
    """Renamed sheets, a column for each device, the reference beside the plant, and only the plant's own flows."""
    book = new_book("Saisie", "Flux")
    v = reader_of(plant)
    rows = [(label, *cells[1:2], None, *cells[2:]) for label, *cells in (*general(v), *peaks(v))]
    rows.append(("Components", "Primary", "Secondary"))
    for part in (heat_source, cold_source, stores):
        rows += [(one[0], one[2], two[2], *one[3:]) for one, two in zip(part(v, 1), part(v, 2), strict=True)]
    put(book["Saisie"], rows)
    put(book["Saisie"], reference(v), top=2, left=14)
    *months, year = MONTHS[language].split()
    flows = [
        [code.replace("El.", "EI.").replace(".", ","), "kWh", periods(flow)[12], *periods(flow)[:12]]
        for code, flow in plant["flows"].items()
    ]
    put(book["Flux"], [["Energy flows"], [], ["Flow", "Unit", year, *months], *flows])
    return book


LAYOUTS = (as_the_manual, moved_about, side_by_side)
