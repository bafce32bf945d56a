"""Two further guesses, whose wording the reader does not know, but which mark their input cells. Both are invented."""

from openpyxl.styles import PatternFill, Protection
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

import t53e4
from tests.t53e4.legacy.books import new_book, put

PINK, GREY, YELLOW = (PatternFill("solid", fgColor=each) for each in ("FFF2DCDB", "FFD9D9D9", "FFFFFF99"))
LISTS = {
    "Orte": {"Austria": "Austria (Vienna)", "Italy": "Italy (Rome)", "Spain": "Spain (Madrid)", "x1": "x1"},
    "Kollektoren": {None: "No collector", "flat plate": "Flat plate collector (FPC)", "evacuated tube": "ETC"},
    "Kessel": {
        None: "No heat source",
        "natural gas boiler": "Natural gas",
        "pellet boiler": "Holzpellets",
        "oil boiler": "Oil boiler",
        "heat pump": "Heat pump",
    },
    "Kaelte": {
        None: "No chiller",
        "absorption chiller SE": "Absorption chiller single effect (SE)",
        "adsorption chiller": "Adsorption chiller",
        "air cooled VCC": "Air cooled VCC",
        "water cooled VCC": "Water cooled VCC",
    },
    "Tuerme": {None: "no", "wet": "wet", "dry": "dry", "hybrid": "hybrid"},
}


def drop_down(sheet, cell, source):
    rule = DataValidation(type="list", formula1=source)
    sheet.add_data_validation(rule)
    rule.add(cell)


def flows_of(project):
    return {code: project.values[code] for code in project.model.flows if code in project.values}


def german(project):
    """Task 53, translated by a user. Colours alone, named lists on another sheet, and a column for the reference."""
    book, v = new_book("Eingabe", "Listen", "Data", "Eco_Base", "Ergebnis"), project.values.get
    for column, (name, entries) in enumerate(LISTS.items(), start=1):
        put(book["Listen"], [(each,) for each in (name, *entries.values())], left=column)
        letter = "ABCDE"[column - 1]
        book.defined_names[name] = DefinedName(name, attr_text=f"Listen!${letter}$2:${letter}${len(entries) + 1}")
    rows = [
        ("Standort", "Orte", "location", None),
        ("Kollektortyp", "Kollektoren", "solar.collector", None),
        ("Kollektorfläche", "m²", "solar.area_m2", None),
        ("Wärmeerzeuger",),
        ("Typ", "Kessel", "heat.H1.type", "reference.heat"),
        ("Leistung", "kW", "heat.H1.capacity_kw", "reference.heat_peak_kw"),
        ("Kälteerzeuger 1",),
        ("Typ", "Kaelte", "cold.C1.type", "reference.cold"),
        ("Leistung", "kW", "cold.C1.capacity_kw", "reference.cooling_peak_kw"),
        ("Rückkühler", "Tuerme", "cold.C1.tower", None),
        ("Rückkühlleistung", "kW", "cold.C1.tower_kw", None),
        ("Speicher",),
        ("Warmwasser", "m³", "storage.hot_m3.1", "reference.hot_m3"),
        ("Kaltwasser", "m³", "storage.cold_m3.1", "reference.cold_m3"),
        ("Stromspitze", "kW", "electricity.peak_kw", None),
    ]
    sheet = book["Eingabe"]
    put(sheet, [("Bürohaus Sonnenhof, Herr Meier",), (), (None, "Einheit", "Anlage", "Vergleich")])
    for row, (label, *rest) in enumerate(rows, start=4):
        sheet.cell(row, 1, label)
        for column, key in enumerate(rest[1:], start=3):
            if key and rest[0] in LISTS:
                cell = sheet.cell(
                    row, column, LISTS[rest[0]][v(key, project.model.inputs[key].default if "ref" in key else None)]
                )
                cell.fill = GREY
                drop_down(sheet, cell, rest[0])
            elif key:
                sheet.cell(row, 2, rest[0])
                sheet.cell(row, column, v(key)).fill = PINK
    sheet["G6"], sheet["H6"] = "Angebot Huber", 48211
    data = [[code, *flow] for code, flow in flows_of(project).items()]
    put(book["Data"], [["Fluss", *(f"M{month}" for month in range(1, 13)), "12 Monate"], *data], top=2)
    prices = [
        ("Strompreis", "€/kWh", 0.1, "electricity.price"),
        ("Kalkulationszins", "%", 2, "economics.discount_rate"),
    ]
    put(book["Eco_Base"], [(None, None, "T53 Standard", "x1", "x2")], top=3)
    for row, (label, unit, standard, key) in enumerate(prices, start=4):
        own = v(f"x1.{key}")
        put(book["Eco_Base"], [(label, unit, standard, own * (100 if unit == "%" else 1) if own else standard)], row)
        book["Eco_Base"].cell(row, 4).fill = YELLOW
    results = t53e4.evaluate(project)
    figures = [
        (label, results.standard[key], results.specific[key])
        for label, key in (("fsav", "f_sav.sys"), ("Kostenverhältnis", "CR"))
    ]
    put(book["Ergebnis"], [(None, "T53 Standard", "specific"), *figures])
    return book


def paraphrased(project):
    """Task 48 in other words. Unlocked cells alone, the reference beside the plant, and results across the top."""
    book, v = new_book("INPUTS", "Data", "eco_base", "summary"), project.values.get
    sheet = book["INPUTS"]
    lists = {
        "location": {"x1": "x1", "Austria": "Austria", "France": "France"},
        "solar.collector": {"flat plate": "FPC", "evacuated tube": "ETC"},
        "heat": {None: "no", "natural gas boiler": "natural gas", "pellet boiler": "pellets"},
        "cold.HP.type": {
            "absorption chiller SE": "Absorption chiller (1 st)",
            "adsorption chiller": "Adsorption chiller",
        },
        "cold.HP.tower": {"wet": "wet", "dry": "dry", "hybrid": "hybrid"},
        "cold": {None: "no", "air cooled VCC": "air cooled VCC", "water cooled VCC": "water cooled VCC"},
    }
    plant = [
        ("The solar plant",),
        ("Where is the site?", "location", "location"),
        ("Technology of the field", "solar.collector", "solar.collector"),
        ("Aperture of the field", "solar.area_m2", "m²"),
        ("Auxiliary heater", "heat.HB.type", "heat"),
        ("Rated output", "heat.HB.capacity_kw", "kW"),
        ("Thermally driven machine", "cold.HP.type", "cold.HP.type"),
        ("Rated output", "cold.HP.capacity_kw", "kW"),
        ("Recooler", "cold.HP.tower", "cold.HP.tower"),
        ("Rated output", "cold.HP.tower_kw", "kW"),
        ("Compression machine", "cold.CB.type", "cold"),
        ("Rated output", "cold.CB.capacity_kw", "kW"),
        ("Buffer, hot side", "storage.hot_m3.1", "m³"),
        ("Buffer, cold side", "storage.cold_m3.1", "m³"),
        ("Highest electric draw", "electricity.peak_kw", "kW"),
    ]
    reference = [
        ("What the reference would be",),
        ("Heater", "reference.heat", "heat"),
        ("Design heat load", "reference.heat_peak_kw", "kW"),
        ("Cooling machine", "reference.cold", "cold"),
        ("Design cooling load", "reference.cooling_peak_kw", "kW"),
    ]
    for left, block in ((2, plant), (8, reference)):
        for row, (label, *rest) in enumerate(block, start=2):
            sheet.cell(row, left, label)
            if rest:
                key, kind = rest
                cell = sheet.cell(row, left + 1, lists[kind][v(key)] if kind in lists else v(key))
                cell.protection = Protection(locked=False)
                if kind in lists:
                    drop_down(sheet, cell, f'"{",".join(lists[kind].values())}"')
                else:
                    sheet.cell(row, left + 2, kind)
    data = [[code.replace(".", " → "), flow[-1] / 1000] for code, flow in flows_of(project).items()]
    put(book["Data"], [["Energy balance in MWh"], [None, "annual"], *data])
    curve = [v("x1.curves.flat_plate.c", 380), -v("x1.curves.flat_plate.e", -0.084)]
    rows = [
        (None, "T48 Standard", None, "x1"),
        (None, "c", "k", "c", "k"),
        ("Flat plate collectors", 380, 0.084, *curve),
    ]
    put(book["eco_base"], rows)
    results, keys = t53e4.evaluate(project), ("SPF_el", "PER_NRE", "f_sav")
    rows = [(None, None, "SPFel", "PER NRE", "fractional savings")]
    for scope, name in (("standard", "T48 Standard"), ("specific", "specific")):
        for index, (label, use) in enumerate((("overall system", "sys"), ("cooling", "C"), ("space heating", "SH"))):
            rows.append((None if index else name, label, *(results.value(f"{key}.{use}", scope) for key in keys)))
    put(book["summary"], rows)
    return book
