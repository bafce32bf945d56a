"""Finds the inputs of the HP sheet (Eq. 3.272, 3.273, 3.274, 3.275, 3.276, 3.277, 3.278)."""

from engine.t53.inputs.plant import ABSORPTION_HEAT_PUMPS, ELECTRIC_HEAT_PUMPS
from t53e4.legacy.reading.choices import inputs_offering
from t53e4.legacy.reading.form import Form
from t53e4.legacy.reading.form_parts import REFERENCE, Dialect, Heading, Row, device_in
from t53e4.legacy.reading.list_sources import without_lists
from t53e4.legacy.reading.page import Page, is_numeric, number_in
from t53e4.legacy.reading.survey import Survey
from t53e4.legacy.reading.vocabulary import Vocabulary, Words, symbol, words
from workbook_reader.grid import address
from workbook_reader.parsing.units import plain_unit

_LEVELS = {"low": ("low|lt", "lt"), "medium": ("medium|mt", "mt"), "high": ("high|ht|driving|generator", "ht")}
_DIFFERENCE = "difference|delta|dt ?temperature|exchanger|side"
_SYMBOLS = {
    **{f"hpt{short}": f"{level}_c" for level, (_, short) in _LEVELS.items()},
    **{f"hpd{short}": f"{level}_difference_k" for level, (_, short) in _LEVELS.items()},
    **{f"hp{short}": "result" for _, short in _LEVELS.values()},
    "hpdel": "further_difference_k",
    "hpcarnot": "carnot_efficiency",
}
_DEVICE_WORDS = "1 2 reference hp heat pump cold heating cooling mode absorption reversible"
LABELS = Vocabulary(
    {
        "carnot_efficiency": "carnot ?efficiency|factor|source",
        **{f"{level}_difference_k": f"{names} {_DIFFERENCE} ?source|sink" for level, (names, _) in _LEVELS.items()},
        **{f"{level}_c": f"{names} temperature ?source|sink|level" for level, (names, _) in _LEVELS.items()},
        "sink_difference": f"sink {_DIFFERENCE}",
        "source_difference": f"source {_DIFFERENCE}",
        "further_difference_k": f"further|additional|delivery {_DIFFERENCE}",
        "sink": "sink|supply temperature",
        "source": "source temperature ?water|soil",
        "ambient": "type|based|medium ?source|sink|air|water|soil; source|sink",
        "result": "cop|eer ?pe|factor|electricity|thermal|ideal|carnot; ambient|air|mean temperature ?monthly|average",
        **{f"{name} ": f"{text[2:]}|{text}" for text, name in _SYMBOLS.items()},
    },
    anywhere=_DEVICE_WORDS,
)
_MEANING = {"sink": "medium_c", "source": "low_c", "sink_difference": "medium_difference_k"}
_MEANING |= {"source_difference": "low_difference_k"}
_HEADING_WORDS = words(f"{_DEVICE_WORDS} source system shc electricity chiller")
_DIALECT = Dialect(
    LABELS,
    lambda text: bool(words(text)) and words(text) <= _HEADING_WORDS,
    lambda name: name == "ambient",
    lambda key: key.rpartition(".")[2] if key.rpartition(".")[2] in (*_SYMBOLS.values(), "ambient") else None,
    lambda entries: "ambient" if any("heat.H1.ambient" in inputs_offering(each) for each in entries) else None,
    words("1 2 reference"),
)


def survey_heat_pumps(survey: Survey, page: Page) -> None:
    """Offers the survey the temperatures and the Carnot efficiency of each heat pump."""
    page = without_lists(page)
    kinds = {"heat.H1": "heat.H1.type", "heat.H2": "heat.H2.type", REFERENCE: "reference.heat"}
    kinds |= {"cold.C1": "cold.C1.type", "cold.C2": "cold.C2.type"}
    chosen = {table: survey.peek(key) for table, key in kinds.items()}
    pumps = [table for table, kind in chosen.items() if kind in (*ELECTRIC_HEAT_PUMPS, *ABSORPTION_HEAT_PUMPS)]
    if chosen["cold.C1"] is None and any("reversible" in str(kind) for kind in chosen.values()):
        pumps.append("cold.C1")
    form = Form(page, _DIALECT)
    for lane in form.lanes():
        above: Words = frozenset()
        for item in lane:
            if isinstance(item, Heading):
                is_mode = not device_in(item.words) and item.words <= {"heating", "cooling", "mode"}
                above = item.words | (above & {"1", "2", REFERENCE} if is_mode else set())
            elif not item.may_be_heading:
                own = words(item.label) & {"1", "2", REFERENCE, "cooling", "cold"}
                if "." in item.key and not item.devices and sum(each.key == item.key for each in form.rows) == 1:
                    own = words(item.key.rpartition(".")[0])
                for column, heading in (item.devices or {item.value_column: above}).items():
                    _take(survey, page, item, column, own if device_in(own) else own | heading, pumps)
    for position, cell in page.sheet.cells.items():
        if cell.formula is not None:
            survey.shown(page, position, "the old tool works it out")
    survey.unused_numbers(page, "its label or its column is not known")


def _tables(device: Words, pumps: list[str]) -> list[str]:
    """A block that names no device is about the plant's heat pump."""
    rank, family = device_in(device), "cold.C" if device & {"cooling", "cold", "chiller"} else "heat.H"
    if rank:
        return [REFERENCE if rank == REFERENCE else f"{family}{rank}"]
    return [table for table in pumps if table.startswith(family)] or [f"{family}1"]


def _take(survey: Survey, page: Page, row: Row, column: int, device: Words, pumps: list[str]) -> None:
    name = (not row.key and _SYMBOLS.get(symbol(row.abbreviation))) or _MEANING.get(row.name, row.name.strip())
    tables, position = _tables(device, pumps), (row.row, column)
    keys = [f"{table}.{name}" for table in tables]
    survey.labelled[address(page.name, position)] = lambda key: key.endswith(f".{name}")
    cell = page.cell(*position)
    months = () if row.devices else range(row.column + 1, column + 14)
    others = [(row.row, at) for at in months if at != column and is_numeric(page.cell(row.row, at))]
    is_air = name == ("medium_c" if tables[0].startswith("cold") else "low_c")
    is_air = is_air and survey.peek(f"{tables[0]}.ambient") == "air"
    if name == "result" or (name.endswith("_c") and plain_unit(row.unit) == "K") or (is_air and len(others) > 2):
        for at in (position, *others):
            survey.shown(page, at, "the old tool works it out")
    elif (name == "carnot_efficiency" and number_in(cell) == 0) or keys[0] not in survey.model.inputs:
        survey.shown(page, position, "it changes nothing")
    elif len(tables) > 1:
        survey.doubt(page, [position], keys, f'"{row.label}" could be about either heat pump.')
    elif name.endswith("_c") and cell and cell.formula is not None and is_air:
        survey.shown(page, position, "the old tool works it out")
    else:
        survey.offer(keys[0], page, position, unit=row.unit)
        if len(others) > 2 and all(number_in(page.cell(*at)) == number_in(cell) for at in others):
            for at in others:
                survey.shown(page, at, "it repeats the first month")
        elif len(others) > 2 and tables[0] in pumps:
            survey.doubt(page, [position], keys, f"{keys[0]} differs by month, but t53e4 takes one value a year.")
