"""Two old layouts, model-built from the reports without sight of the reader, with three invented plants in each."""

import json
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill, Protection
from openpyxl.worksheet.datavalidation import DataValidation

from engine.core.declarations import MONTH_NAMES

GREY, BLUE, GREEN, ORANGE, YELLOW = "D9D9D9", "DDEBF7", "C6E0B4", "F8CBAD", "FFFF00"
SUN = [3, 4, 8, 11, 13, 14, 14, 13, 9, 6, 3, 2]
WINTER = [21, 17, 13, 5, 1, 0, 0, 0, 1, 7, 15, 20]
SUMMER = [0, 0, 0, 2, 11, 22, 28, 25, 10, 2, 0, 0]
FLAT = [8] * 12


def mix(sun=0, winter=0, summer=0, flat=0):
    return [a * sun + b * winter + c * summer + d * flat for a, b, c, d in zip(SUN, WINTER, SUMMER, FLAT, strict=True)]


def paint(cell, value, colour, unlocked=False):
    cell.value, cell.fill, cell.protection = (
        value,
        PatternFill("solid", fgColor=colour),
        Protection(locked=not unlocked),
    )


def field(sheet, cell, value, options=None):
    paint(cell, value, GREY if options else BLUE, True)
    if options:
        rule = DataValidation(type="list", formula1=options)
        sheet.add_data_validation(rule)
        rule.add(cell)


# A choice is (the old tool's words, ours).
YES, NO = ("yes", True), ("no", False)
LISTS = {
    "location": "Austria (Vienna);Australia (New Castle);France (Perpignon);Germany (Munich);Italy (Rome);"
    "P.R. China (Beijing);Spain (Madrid);Singapore;x1;x2",
    "building": "Residential;Public;Commercial;Office;Hotel;Sanitary, Hospital;School;Other",
    "distribution": "Fan coil;Chilled ceiling;Concrete core activation;Air duct;Other",
    "collector": "No collector;Flat plate collector (FPC);Evacuated tube collector (ETC);Specific SC",
    "pv": "No PV;PV;Specific PV",
    "boiler": "No heat source;Heat pump;Reversible heat pump;CHP;Condensing boiler;Electric heater;District heating;"
    "Absorption heat pump;Reversible absorption heat pump;Natural gas;Oil boiler;Pellets",
    "chiller": "No chiller;Absorption chiller single effect (SE);Absorption chiller double effect (DE);"
    "Adsorption chiller;District cooling;Water cooled VCC;Air cooled VCC",
    "tower": "No cooling tower;Wet cooling tower;Dry cooling;Hybrid cooling",
    "yes": "yes;no",
    "method": "Energy balance method",
}


def _heat(word, n):
    return [
        (f"{word} heat source",),
        ("Boiler type", f"H{n}", f"heat.H{n}.type", "-", "boiler", "No heat source"),
        ("Biogas fraction of CHP", f"f_bio{n}", f"heat.H{n}.biogas_share", "-", None, None),
        ("Use of boiler for cooling?", "", f"heat.H{n}.used_for_cooling", "-", "yes", "no"),
        ("Boiler peak load (SH / DHW)", f"P_H{n}", f"heat.H{n}.capacity_kw", "kW", None, 0),
    ]


def _cold(word, n):
    return [
        (f"{word} cold source",),
        ("Chiller type", f"C{n}", f"cold.C{n}.type", "-", "chiller", "No chiller"),
        ("Chiller capacity", f"P_C{n}", f"cold.C{n}.capacity_kw", "kW", None, 0),
        ("Cooling tower", f"CT{n}", f"cold.C{n}.tower", "-", "tower", "No cooling tower"),
        ("Power", f"P_CT{n}", f"cold.C{n}.tower_kw", "kW", None, 0),
    ]


INPUTS_53 = [
    ("GENERAL Information",),
    ("Project name", "", "name", "", None, None),
    ("Project location (precise location)", "", "location", "-", "location", None),
    ("Calculation method for CHP", "", "", "-", "method", "Energy balance method"),
    ("Building category", "", "building", "-", "building", "Other"),
    ("Cooled / heated area", "A", "floor_area_m2", "m²", None, None),
    ("Distribution system", "", "distribution", "-", "distribution", "Other"),
    ("SHC SYSTEM",),
    ("Thermal collector type", "SC", "solar.collector", "-", "collector", "No collector"),
    ("Thermal collector area", "A_SC", "solar.area_m2", "m²", None, 0),
    ("Photovoltaic collector type", "PV", "solar.pv", "-", "pv", "No PV"),
    ("Photovoltaic peak load", "P_PV", "solar.pv_kwp", "kWp", None, 0),
    *_heat("Primary", 1),
    *_heat("Secondary", 2),
    ("Overall peak load (Ref boiler)", "P_H,ref", "reference.heat_peak_kw", "kW", None, 0),
    *_cold("Primary", 1),
    *_cold("Secondary", 2),
    ("Cooling peak load (Ref chiller)", "P_C,ref", "reference.cooling_peak_kw", "kW", None, 0),
    ("Storage",),
    ("Primary hot water storage", "HS1", "storage.hot_m3.1", "m³", None, 0),
    ("Secondary hot water storage", "HS2", "storage.hot_m3.2", "m³", None, 0),
    ("Primary cold water storage", "CS1", "storage.cold_m3.1", "m³", None, 0),
    ("Secondary cold water storage", "CS2", "storage.cold_m3.2", "m³", None, 0),
    ("Primary battery storage", "BS1", "storage.battery_kwh.1", "kWh", None, 0),
    ("Secondary battery storage", "BS2", "storage.battery_kwh.2", "kWh", None, 0),
    ("Electricity peak in operation", "P_el", "electricity.peak_kw", "kW", None, None),
    ("Cost calculation with electricity peak", "", "electricity.peak_cost", "-", "yes", "yes"),
    ("REFERENCE SYSTEM",),
    ("Heat sources",),
    ("Boiler type", "H_ref", "reference.heat", "-", "boiler", "Natural gas"),
    ("Cooling",),
    ("Chiller type", "C_ref", "reference.cold", "-", "chiller", "Air cooled VCC"),
    ("Storage",),
    ("Hot water storage", "HS_ref", "reference.hot_m3", "m³", None, None),
    ("Cold water storage", "CS_ref", "reference.cold_m3", "m³", None, None),
]
FIXED_53 = [
    ("Rest",),
    ("Water consumption for heat rejection or air conditioning – REF System", 0, "m³/a"),
    ("Electricity peak in operation – REF system", 22.5, "kW"),
    ("Daily domestic hot water consumption (DHW)", 640, "l/day"),
    ("Set point of domestic hot water tank", 52.5, "°C"),
    ("Ambient temperature of hot water tank", 15, "°C"),
    ("Electrical consumption ref for SH & DHW", 0.02, "kWh_el/kWh_th"),
    ("calculation details",),
    ("Switch capacity ACM", 250, "kW"),
    ("Reference ESEER to SPF", 0.75, "-"),
]
PARTS = {
    "EC": "Energy Carrier", "SC": "Solar collectors", "HS": "Hot storage", "H1": "Primary heat source",
    "H2": "Secondary heat source", "C1": "Primary cold source", "C2": "Secondary cold source",
    "HD": "Heat distribution",
    "WD": "DHW distribution", "CS": "Cold storage", "CD": "Cold distribution", "HX": "Heat exchanger",
    "PV": "Photovoltaic", "El": "Switch Board Electricity", "SP": "Solar pump", "DE": "Domestic electricity",
    "MC1": "Primary cold source medium temperature pump", "System": "System", "sys": "System", "HB": "Hot Backups",
    "PS": "Primary Storage", "SS": "Secondary Storage", "HP": "HP", "CB": "Cold Backups",
    "MT": "medium temperature pump (cold water ACM)", "CA": "heat rejection ACM mode (cooling tower fan ACM)",
}  # fmt: skip
FLOWS_53 = """EC.H1 EC.H2 EC.System SC.HS SC.HD HX.H1 HS.C1 HS.HD HS.WD HS.System H1.HS H1.HD H1.System H2.HS H2.HD
    C1.HX C2.HX CS.C1 CS.C2 CS.System CD.C1 CD.CS CD.System PV.sys El.H1 El.H2 El.C1 El.C2 El.SP El.MC1 El.DE"""
# Label, unit, key, standard, Austria
PRICES = [
    ("Economics",),
    ("Period under consideration", "a", "economics.years", 25, 25),
    ("Credit period", "a", "economics.credit_years", 10, 10),
    ("Inflation rate", "%", "economics.inflation", 2, 2.2),
    ("Market discount rate", "%", "economics.discount_rate", 2, 2.2),
    ("Credit interest rate", "%", "economics.credit_rate", 3, 3),
    ("Inflation rate for energy prices electricity", "%", "economics.electricity_inflation", 3, 3),
    ("Inflation rate for energy prices", "%", "economics.energy_inflation", 3, 3),
    ("Fraction of initial investment without financing", "%", "economics.equity_share", 0, 0),
    ("Public funding's rate", "%", "economics.funding_rate", 0, 0),
    ("Electricity",),
    ("Electricity consumption", "€/kWh", "electricity.price", 0.1, 0.09),
    ("Electricity peak power", "€/(kW.a)", "electricity.peak_price", 80, 80),
    ("Energy carrier",),
    ("{gas} consumption", "€/kWh", "gas.price", 0.05, 0.045),
    ("{gas} annual fix", "€/a", "gas.fee", 70, 70),
    ("Pellets consumption", "€/kWh", "pellets.price", 0.05, 0.05),
]
FACTORS_53 = [
    ("Heat sources",),
    ("Natural gas",),
    ("Boiler efficiency", "-", "gas.efficiency", "Calculated", 0.875),
    ("Primary energy factor", "kWh/kWh_PE", "gas.factor", 0.9, 0.862),
    ("CO2 - factor", "kg/kWh", "gas.co2", 0.26, 0.236),
    ("Pellet",),
    ("Boiler efficiency", "-", "pellets.efficiency", "Calculated", 0.814),
    ("Primary energy factor", "kWh/kWh_PE", "pellets.factor", 10, 16.7),
    ("CO2 - factor", "kg/kWh", "pellets.co2", 0.045, 0.004),
    ("Electricity",),
    ("Primary energy factor", "kWh_el/kWh_PE", "electricity.factor", 0.4, 0.59),
    ("CO2 - factor", "kg/kWh_el", "electricity.co2", 0.55, 0.11),
]


def shown(plant, key, blank=None):
    value = plant.get(key, blank)
    return value[0] if isinstance(value, tuple) else value


def words(code):
    source, sink = code.split(".")
    return f"{'Total ' * (sink.lower() in ('system', 'sys'))}{PARTS[source]} to {PARTS[sink]}"


def table(sheet, rows, plant, standard, top, x1, gas):
    """Places across, with the two editable ones at column `x1`."""
    for column, head in {
        3: "Unit",
        4: standard,
        5: "specific",
        6: "Austria",
        7: "reference",
        x1: "x1",
        x1 + 1: "x2",
    }.items():
        sheet.cell(top, column, head).font = Font(bold=True)
    for r, row in enumerate(rows, top + 1):
        sheet.cell(r, 2, row[0].format(gas=gas)).font = Font(bold=len(row) == 1)
        if len(row) > 1:
            sheet.cell(r, 3, row[1])
            paint(sheet.cell(r, 4), row[3], GREEN)
            paint(sheet.cell(r, 5), row[4], ORANGE)
            sheet.cell(r, 6, row[4])
            sheet.cell(r, 7, "Ass.")
            for column, place in enumerate(("x1", "x2"), x1):
                value = plant.get(f"{place}.{row[2]}")
                paint(sheet.cell(r, column), round(value * 100, 6) if value and row[1] == "%" else value, YELLOW, True)


def task53(plant, shift, compact):
    """As the manual describes it: name, abbreviation, value, unit; lists on Conversion; totals written by a macro."""
    book = Workbook()
    book.active.title = "Read me!"
    book.active["B2"] = "T53E4-Tool: Energy-Economy-Ecology-Evaluation Tool"
    inputs, factors, data, eco = (book.create_sheet(n) for n in ("INPUTS", "Conversion", "Data", "Eco_base"))
    lists = {}
    for column, (name, options) in enumerate(LISTS.items(), 1):
        for r, option in enumerate(options.split(";"), 60):
            cell = factors.cell(r, column, option)
        lists[name] = f"Conversion!${cell.column_letter}$60:${cell.column_letter}${cell.row}"
    legend = {"Drop-down menu": GREY, "Value to be filled in": BLUE, "T53 Standard": GREEN, "Specific value": ORANGE}
    for r, (text, colour) in enumerate(legend.items(), 1):
        paint(inputs.cell(r, 2), text, colour)
    r = 6 + shift
    for row in INPUTS_53 + FIXED_53:
        if compact and len(row) > 1 and "Biogas" in row[0]:
            continue
        r += 1 + (len(row) == 1)
        inputs.cell(r, 2, row[0]).font = Font(bold=len(row) == 1)
        if len(row) == 3:
            paint(inputs.cell(r, 4), row[1], GREEN)
            inputs.cell(r, 5, row[2])
        elif len(row) > 1:
            inputs.cell(r, 3, row[1] or None)
            field(inputs, inputs.cell(r, 4), shown(plant, row[2], row[5]), lists.get(row[4]))
            inputs.cell(r, 5, row[3] or None)
            if row[0] == "Boiler type":
                inputs.cell(r, 8, "Boiler efficiency")
                paint(inputs.cell(r, 11), 0.9, GREEN)
                paint(inputs.cell(r, 12), 0.875, ORANGE)
    inputs["K6"], inputs["L6"] = "T53 Standard", "specific"
    table(factors, FACTORS_53, plant, "T53 - standard", 4, 14, "")
    table(eco, PRICES, plant, "T53 - Standard", 13, 17, "Natural gas")
    data["A1"] = "run calculation"
    for column, head in enumerate(["show all", "Abbr.", "Unit", *MONTH_NAMES, "Annual"], 1):
        data.cell(3, column, head)
    flows = plant["flows"]
    for r, code in enumerate(FLOWS_53.split(), 4):
        months, total = flows.get(code), code.endswith("System")
        parts = [v for k, v in flows.items() if total and k[:3] == code[:3]]
        months = [sum(month) for month in zip(*parts, strict=True)] if parts else months
        data.cell(r, 1, words(code)).font = Font(bold=total)
        data.cell(r, 2, "Q_" + code.replace("El.", "EL."))
        data.cell(r, 3, "kWh")
        for column, value in enumerate([*months, sum(months)] if months else [None] * 13, 4):
            field(data, data.cell(r, column), value)
        data.row_dimensions[r].hidden = compact and not months
    return book


INPUTS_48 = {
    "General": [
        ("Project", "name", None, None),
        ("Project location", "location", "Austria,Australia,France,Germany,Italy,P.R.China,x1,x2", None),
        ("Building category", "building", "Residential,office,Commercial,Other", "Other"),
        ("Cooled/heated area (m²)", "floor_area_m2", None, None),
        ("Distribution system", "distribution", "Fan coil,Chilled ceiling,Other", "Other"),
    ],
    "Heating": [
        ("Collector type", "solar.collector", "Flat plate collectors,Evacuated tube collectors", None),
        ("Collector area (m²)", "solar.area_m2", None, None),
        ("Hot water storage (m³)", "storage.hot_m3.1", None, 0),
        ("Backup type", "heat.HB.type", "no hot backup,natural gas,pellets,specific HB", "no hot backup"),
        ("Use of hot backup fo cooling", "heat.HB.used_for_cooling", "yes,no", "no"),
        ("Backup peak load (SH/DHW) (kW)", "heat.HB.capacity_kw", None, 0),
        ("Daily domestic hot water consumption (DHW) (l/day)", "daily_hot_water_l", None, None),
    ],
    "Cooling": [
        ("Chiller type", "cold.HP.type", "Absorption chiller SE,Absorption chiller DE,Adsorption chiller", None),
        ("Ab-/ad- chiller capacity (kW)", "cold.HP.capacity_kw", None, None),
        ("Cold storage (m³)", "storage.cold_m3.1", None, 0),
        ("Backup type", "cold.CB.type", "no cold backup,air cooled VCC (5-600 kW),water cooled VCC", "no cold backup"),
        ("Backup capacity (kW)", "cold.CB.capacity_kw", None, 0),
    ],
    "Heat rejection": [
        ("Cooling tower", "cold.HP.tower", "Cooling tower - wet,Cooling tower - dry,Cooling tower - hybrid", None),
        ("Power (kW)", "cold.HP.tower_kw", None, None),
        ("Water consumption (m³/a)", "water_m3", None, None),
    ],
    "Electricity": [
        ("Peak power of the SHC system (kW)", "electricity.peak_kw", None, None),
        ("Reference for max performance time (h)", "peak_hours", None, None),
    ],
    "Reference": [
        ("Boiler type", "reference.heat", "natural gas,pellets", "natural gas"),
        ("Boiler peak load (kW)", "reference.heat_peak_kw", None, None),
        ("Chiller type", "reference.cold", "air cooled VCC,water cooled VCC", "air cooled VCC"),
        ("Chiller capacity (kW)", "reference.cooling_peak_kw", None, None),
        ("Water consumption (m³/a)", "reference.water_m3", None, None),
    ],
}
FLOWS_48 = "EC.HB SC.PS PS.HP PS.HD PS.WD HB.PS HB.HD SS.HP CD.HP CD.CB CD.SS El.CB El.HP El.HB El.SP El.MT El.CA"
FACTORS_48 = [
    ("efficiency of the boiler (LHV)", "natural gas", "gas.efficiency", 0.875, 0.9),
    (None, "pellets", "pellets.efficiency", 0.814, 0.85),
    ("primary energy factor (kWh_FE/kWh_prim)", "natural gas", "gas.factor", 0.854, 0.9),
    (None, "pellets", "pellets.factor", 5, 5),
    (None, "electricity", "electricity.factor", 0.465, 0.4),
    ("CO₂ factor (kg/kWh)", "electricity", "electricity.co2", 0.417, 0.55),
]


def task48(plant, shift, compact):
    """As the report prints it: Figure 18's groups down the side, Table 2's countries down, the peak in column P."""
    book = Workbook()
    inputs = book.active
    inputs.title, inputs["A1"] = "INPUTS", "IEA SHC Task 48 Key Figures"
    factors, grid, data, eco = (
        book.create_sheet(n) for n in ("Conversion Factors", "Table", "Data_DHW&Heat", "eco_base")
    )
    r = 3 + shift
    for group, rows in INPUTS_48.items():
        inputs.cell(r, 1, group).font = Font(bold=True)
        inputs.merge_cells(start_row=r, end_row=r + len(rows) - 1, start_column=1, end_column=1)
        for label, key, options, blank in rows:
            inputs.cell(r, 2, label)
            field(inputs, inputs.cell(r, 3), shown(plant, key, blank), options and f'"{options}"')
            r += 1
    for r, place in enumerate(["country", "Austria", "T48 Standard", "x1", "x2"], 4):
        factors.cell(r, 1, place)
    for n, (head, carrier, key, austria, standard) in enumerate(FACTORS_48, 1):
        for r, value in enumerate([head, carrier, austria], 3):
            factors.cell(r, 2 * n, value)
        factors.cell(4, 2 * n + 1, "reference")
        factors.cell(5, 2 * n + 1, "OIB 6")
        paint(factors.cell(6, 2 * n), standard, GREEN)
        for r, place in enumerate(("x1", "x2"), 7):
            paint(factors.cell(r, 2 * n), plant.get(f"{place}.{key}"), YELLOW, True)
    parts = ["EC", "El", "SC", "PS", "HB", "HP", "CB", "SS", "CD", "HD", "WD"]
    grid.append(["source / sink", *parts])
    for source in parts:
        grid.append([source, *("x" if f"{source}.{sink}" in plant["flows"] else None for sink in parts)])
    table(eco, PRICES, plant, "T48 Standard", 5, 15, "gas")
    data["C2"] = "Energy fluxes in kWh, month"
    for column, head in enumerate([*range(1, 13), "Year", "max performance time"], 3):
        data.cell(3, column, head)
    for r, code in enumerate((c for c in FLOWS_48.split() if c in plant["flows"] or not compact), 4):
        data.cell(r, 1, words(code).replace("Switch Board ", ""))
        data.cell(r, 2, code)
        flow = plant["flows"].get(code)
        cells = [*flow, f"=SUM(C{r}:N{r})"] if isinstance(flow, list) else [*[None] * 12, flow]
        for column, value in enumerate([*cells, plant.get("peak", {}).get(code)], 3):
            field(data, data.cell(r, column), value)
    return book


GAS, PELLETS = ("Natural gas", "natural gas boiler"), ("Pellets", "pellet boiler")
AIR = ("Air cooled VCC", "air cooled VCC")
PLANTS = {
    "a1": (task53, 0, False, {
        "name": "Office Graz", "location": ("Austria (Vienna)", "Austria"), "building": ("Office", "office"),
        "floor_area_m2": 1200, "solar.collector": ("Flat plate collector (FPC)", "flat plate"), "solar.area_m2": 110,
        "heat.H1.type": GAS, "heat.H1.capacity_kw": 65, "heat.H1.used_for_cooling": YES, "reference.heat_peak_kw": 62,
        "cold.C1.type": ("Absorption chiller single effect (SE)", "absorption chiller SE"), "cold.C1.capacity_kw": 19,
        "cold.C1.tower": ("Wet cooling tower", "wet"), "cold.C1.tower_kw": 48, "cold.C2.type": AIR,
        "cold.C2.capacity_kw": 31, "reference.cooling_peak_kw": 45, "storage.hot_m3.1": 6, "storage.cold_m3.1": 1.5,
        "electricity.peak_kw": 14, "reference.cold_m3": 1,
        "flows": {"SC.HS": mix(sun=400), "HS.C1": mix(summer=180), "HS.HD": mix(winter=600), "HS.WD": mix(flat=100),
                  "H1.HS": mix(winter=610, summer=30, flat=20), "CS.C1": mix(summer=115), "CS.C2": mix(summer=120),
                  "CD.CS": mix(summer=230), "El.C1": mix(summer=2), "El.C2": mix(summer=38), "El.SP": mix(sun=4),
                  "El.MC1": mix(summer=6)},
    }),
    "a2": (task53, 2, True, {
        "name": "House Bari", "location": "x1", "floor_area_m2": 190, "solar.pv": "PV", "solar.pv_kwp": 7,
        "heat.H1.type": ("Heat pump", "heat pump"), "heat.H1.capacity_kw": 9, "reference.heat_peak_kw": 11,
        "cold.C1.type": AIR, "cold.C1.capacity_kw": 6, "reference.cooling_peak_kw": 6.5, "storage.hot_m3.1": 0.5,
        "electricity.peak_kw": 4, "electricity.peak_cost": NO, "x1.electricity.factor": 0.48,
        "x1.electricity.co2": 0.33,
        "x1.gas.factor": 0.95, "x1.gas.efficiency": 0.92, "x1.electricity.price": 0.27, "x1.gas.price": 0.09,
        "x1.economics.years": 20, "x1.economics.inflation": 0.01, "x1.economics.funding_rate": 0.3,
        "flows": {"EC.H1": [0.00001] * 12, "HX.H1": mix(winter=77, flat=22), "HS.HD": mix(winter=100),
                  "HS.WD": mix(flat=30),
                  "H1.HS": mix(winter=110, flat=33), "CD.C1": mix(summer=30), "PV.sys": mix(sun=75),
                  "El.H1": mix(winter=33, flat=11), "El.C1": mix(summer=9), "El.DE": mix(flat=35)},
    }),
    "a3": (task53, 1, False, {
        "name": "Hotel Madrid", "location": "x2", "building": ("Sanitary, Hospital", "hospital"), "floor_area_m2": 4000,
        "solar.collector": ("Evacuated tube collector (ETC)", "evacuated tube"), "solar.area_m2": 210,
        "heat.H1.type": PELLETS, "heat.H1.capacity_kw": 150, "heat.H2.type": ("Oil boiler", "oil boiler"),
        "heat.H2.capacity_kw": 80, "reference.heat_peak_kw": 200, "cold.C1.type": ("Water cooled VCC",
        "water cooled VCC"),
        "cold.C1.capacity_kw": 120, "cold.C1.tower": ("Hybrid cooling", "hybrid"), "cold.C1.tower_kw": 160,
        "reference.cooling_peak_kw": 115, "storage.hot_m3.1": 10, "storage.hot_m3.2": 3, "electricity.peak_kw": 42,
        "reference.heat": PELLETS, "reference.cold": ("Water cooled VCC", "water cooled VCC"), "reference.hot_m3": 2,
        "x2.pellets.factor": 5, "x2.pellets.price": 0.065, "x2.economics.energy_inflation": 0.045, "x1.gas.fee": 120,
        "flows": {"EC.H1": mix(winter=1900), "EC.H2": mix(winter=370), "SC.HS": mix(sun=300, flat=350),
                  "HS.HD": mix(winter=1500),
                  "HS.WD": mix(flat=600), "H1.HS": mix(winter=1600), "H2.HD": mix(winter=300), "CD.C1": mix(summer=900),
                  "El.H1": mix(winter=20), "El.C1": mix(summer=220), "El.SP": mix(sun=8)},
    }),
    "b1": (task48, 0, False, {
        "name": "Town hall", "location": "Austria", "building": "office", "floor_area_m2": 1000,
        "solar.collector": ("Flat plate collectors", "flat plate"), "solar.area_m2": 65, "storage.hot_m3.1": 2,
        "heat.HB.type": ("natural gas", "natural gas boiler"), "heat.HB.capacity_kw": 45, "daily_hot_water_l": 400,
        "cold.HP.type": "Absorption chiller SE", "cold.HP.capacity_kw": 19,
        "cold.CB.type": ("air cooled VCC (5-600 kW)", "air cooled VCC"), "cold.CB.capacity_kw": 20,
        "cold.HP.tower": ("Cooling tower - wet", "wet"), "cold.HP.tower_kw": 50, "water_m3": 70,
        "electricity.peak_kw": 9,
        "peak_hours": 4, "reference.heat_peak_kw": 44, "reference.cooling_peak_kw": 36,
        "flows": {"EC.HB": mix(winter=470), "SC.PS": mix(sun=260), "PS.HP": mix(summer=130), "PS.HD": mix(winter=400),
                  "PS.WD": mix(flat=70), "HB.PS": mix(winter=420), "CD.HP": mix(summer=85), "CD.CB": mix(summer=60),
                  "El.CB": mix(summer=20), "El.SP": mix(sun=3), "El.MT": mix(summer=5), "El.CA": mix(summer=4)},
        "peak": {"SC.PS": 110, "PS.HP": 100, "CD.HP": 68, "CD.CB": 40, "El.CB": 14, "El.SP": 1, "El.MT": 3},
    }),
    "b2": (task48, 2, True, {
        "name": "Winery", "location": "x1", "floor_area_m2": 400, "solar.area_m2": 57, "storage.hot_m3.1": 3,
        "solar.collector": ("Evacuated tube collectors", "evacuated tube"), "heat.HB.type": ("pellets",
        "pellet boiler"),
        "heat.HB.used_for_cooling": YES, "heat.HB.capacity_kw": 30, "cold.HP.type": "Adsorption chiller",
        "cold.HP.capacity_kw": 10, "storage.cold_m3.1": 0.5, "cold.HP.tower": ("Cooling tower - dry", "dry"),
        "cold.HP.tower_kw": 28, "electricity.peak_kw": 2, "reference.heat": ("pellets", "pellet boiler"),
        "reference.heat_peak_kw": 29, "reference.cooling_peak_kw": 11, "x1.pellets.factor": 10,
        "x1.pellets.efficiency": 0.8, "x1.electricity.factor": 0.55, "x1.electricity.price": 0.21,
        "x1.economics.discount_rate": 0.04,
        "flows": {"SC.PS": mix(sun=150), "PS.HP": mix(summer=90), "PS.HD": mix(winter=200),
                  "HB.PS": mix(winter=190, summer=10),
                  "SS.HP": mix(summer=47), "CD.SS": mix(summer=45), "El.HP": mix(summer=1), "El.HB": mix(winter=3),
                  "El.SP": mix(sun=2), "El.CA": mix(summer=5)},
    }),
    "b3": (task48, 1, True, {
        "name": "Campus", "location": ("P.R.China", "China"), "floor_area_m2": 9000, "solar.area_m2": 550,
        "solar.collector": ("Flat plate collectors", "flat plate"), "storage.hot_m3.1": 15, "daily_hot_water_l": 5000,
        "cold.HP.type": "Absorption chiller DE", "cold.HP.capacity_kw": 134, "cold.HP.tower_kw": 240, "water_m3": 300,
        "cold.HP.tower": ("Cooling tower - hybrid", "hybrid"), "electricity.peak_kw": 12, "reference.heat_peak_kw": 60,
        "reference.cold": "water cooled VCC", "reference.cooling_peak_kw": 130, "reference.water_m3": 210,
        "flows": {"SC.PS": 190000, "PS.HP": 85000, "PS.WD": 90000, "CD.HP": 92000, "El.HP": 900, "El.SP": 1800,
                  "El.MT": 4100},
    }),
}  # fmt: skip


def project(name):
    """The same plant as the text of a project file."""
    layout, _, _, plant = PLANTS[name]
    values = {"format": 1, "method": "t53" if layout is task53 else "t48"}
    for key, value in plant.items():
        if isinstance(value, dict):
            values |= {f'{key}."{code}"': flow for code, flow in value.items()}
        elif key.startswith("storage"):
            values.setdefault(key[:-2], []).append(value)
        else:
            values[key] = value[1] if isinstance(value, tuple) else value
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in values.items())


def write(name, folder):
    layout, shift, compact, plant = PLANTS[name]
    book = layout(plant, shift, compact)
    for sheet in book:
        sheet.protection.sheet = True
    book.save(path := Path(folder) / f"{name}.xlsx")
    return path
