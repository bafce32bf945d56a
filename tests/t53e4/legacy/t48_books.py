"""Two guesses at the Task 48 workbook, built from its report alone."""

from tests.t53e4.legacy.books import new_book, periods, put
from tests.t53e4.legacy.report_wording import FIGURE_18, MONTHS, TABLE_1

PRICES = [
    ("Economics", None, None, "T48 Standard", "Austria", "reference", "x1", "x2"),
    ("inflation rate", "%", "i", 2, 2.2, "Statistic Austria"),
    ("electricity consumption", "€⁄kWh", None, 0.1, 0.09, "e control"),
    ("Pellets annual", "€⁄a", None, 50, 40, "Austria"),
]


def inputs_of(plant):
    def v(key, blank=None, specific=None):
        value = plant.get(key, blank)
        if value == "specific":
            return specific
        return FIGURE_18.get(value, value) if isinstance(value, str | bool) else value

    return [
        ("General", "Project location", v("location")),
        (None, "Cooled/heated area (m²)", v("floor_area_m2")),
        (None, "Collector type", v("solar.collector", specific="specific SC")),
        (None, "Collector area (m²)", v("solar.area_m2")),
        (None, "Hot water storage (m³)", v("storage.hot_m3.1")),
        ("Heating", "Backup type", v("heat.HB.type", "no hot backup", "specific HB")),
        (None, "Use of hot backup fo cooling", v("heat.HB.used_for_cooling")),
        (None, "Backup peak load (SH/DHW) (kW)", v("heat.HB.capacity_kw")),
        (None, "Daily domestic hot water consumption (DHW) (l/day)", v("daily_hot_water_l")),
        ("Cooling", "Chiller type", v("cold.HP.type")),
        (None, "Ab-/ad- chiller capacity (kW)", v("cold.HP.capacity_kw")),
        (None, "Cold storage (m³)", v("storage.cold_m3.1")),
        (None, "Backup type", v("cold.CB.type", "no cold backup")),
        (None, "Backup capacity (kW)", v("cold.CB.capacity_kw")),
        ("Heat rejection", "Cooling tower", v("cold.HP.tower")),
        (None, "Power (kW)", v("cold.HP.tower_kw")),
        ("Reference system", "Boiler type", v("reference.heat", "natural gas", "specific HB")),
        (None, "Chiller type", v("reference.cold")),
        (None, "Cooling peak load (kW)", v("reference.cooling_peak_kw")),
        (None, "Chiller SPF", v("reference.chiller_spf")),
        ("Calculation details", "Reference for max performance time (h)", v("peak_hours")),
    ]


def flow_cells(plant, code):
    code = code.replace("EI.", "El.")
    return [*periods(plant["flows"].get(code)), plant.get(f"peak.{code}")]


def whole_table(plant):
    """Table 1 with its codes, the peak period in column P, and x1 and x2 as columns."""
    book = new_book("INPUTS", "Conversion Factors", "Table", "EFChart", "Data", "eco_base", "cost_calc", "summary")
    put(book["INPUTS"], inputs_of(plant), top=3)
    rows = [[name, code, *flow_cells(plant, code)] for code, name in TABLE_1.items()]
    put(book["Data"], [[None, None, *MONTHS["en"].split(), "CAPsolar"], *rows], top=2)
    factors = [
        (None, "T48 Standard", "Austria", "x1", "x2"),
        ("efficiency of the boiler (LHV) - ηHB",),
        ("natural gas", 0.9, 0.875),
        ("pellets", 0.85, 0.814),
        ("specific HB", None, None, plant.get("specific_boiler.efficiency")),
        ("primary energy factor – εEC (kWhFE/kWhprim)",),
        ("natural gas", 0.9, 0.854),
        ("pellets", 5, 5, plant.get("x1.pellets.factor")),
        ("specific HB", None, None, plant.get("specific_boiler.factor")),
    ]
    put(book["Conversion Factors"], factors, top=4, left=2)
    put(book["eco_base"], PRICES, top=2)
    return book


def cut_down(plant):
    """Only the plant's own flows, by description, and the countries in rows as in Table 2."""
    book = new_book("summary", "Data_DHW&Heat", "Conversion Factors", "INPUTS", "eco_base")
    put(book["eco_base"], PRICES, top=9, left=3)
    rows = []
    for heading, label, value in inputs_of(plant):
        rows += [(), (heading,)] if heading else []
        rows.append((label, None, None, value))
    put(book["INPUTS"], rows, left=2)
    for row, cells in enumerate(rows, start=1):
        if len(cells) > 1:
            book["INPUTS"].merge_cells(f"B{row}:D{row}")
    flows = [[name, *flow_cells(plant, code)] for code, name in TABLE_1.items() if any(flow_cells(plant, code))]
    put(book["Data_DHW&Heat"], [["kWh", *MONTHS["it"].split(), "Peak period"], *flows], top=9, left=4)
    own = (plant.get("specific_boiler.efficiency"), plant.get("specific_boiler.factor"))
    factors = [
        (None, "efficiency of the boiler (LHV)", None, None, None, "primary energy factor"),
        ("country", *(["natural gas", "reference", "pellets", "reference"] * 2)),
        ("Austria", 0.875, "H 5056", 0.814, "H 5056", 0.854, "OIB 6", 5, "ENEV09"),
        ("T48 Standard", 0.9, None, 0.85, None, 0.9, None, 5),
        ("x1", None, None, None, None, None, None, plant.get("x1.pellets.factor"), "Ass."),
        ("x2",),
        (),
        (None, "efficiency", "primary energy factor"),
        ("specific HB", *own),
    ]
    put(book["Conversion Factors"], factors)
    book["Conversion Factors"].merge_cells("B1:E1")
    book["Conversion Factors"].merge_cells("F1:I1")
    return book


LAYOUTS = (whole_table, cut_down)
