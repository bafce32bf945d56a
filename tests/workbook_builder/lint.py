"""What could make Excel repair a file or show a wrong value. It stands in for opening the file in Excel."""

import io
import re
import zipfile
from itertools import combinations
from xml.etree import ElementTree

from openpyxl.utils import range_boundaries

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
# All in Excel 2010, and none volatile.
FUNCTIONS = {
    *("COUNTIFS", "FIND", "MID", "MONTH", "SUMIF", "YEAR"),
    *("HYPERLINK", "SMALL"),
    *("ABS", "AND", "AVERAGE", "CHOOSE", "COUNT", "COUNTA", "COUNTIF", "IF", "IFERROR", "INDEX", "INT"),
    *("ISERROR", "ISNA", "ISNUMBER", "LEFT", "LEN", "MATCH", "MAX", "MIN", "N", "NA", "NOT", "NPV", "OR", "RIGHT"),
    *("ROUND", "ROUNDUP", "SQRT", "SUBSTITUTE", "SUM", "TRIM", "UPPER", "LARGE", "SUMPRODUCT"),
}
TAKE_RANGES = {
    "COUNTIFS",
    "SUMIF",
    "SMALL",
    "AVERAGE",
    "COUNT",
    "COUNTA",
    "COUNTIF",
    "INDEX",
    "LARGE",
    "MATCH",
    "MAX",
    "MIN",
    "NPV",
    "SUM",
}
TEXT = re.compile(r'"((?:[^"]|"")*)"')
TOKEN = re.compile(r"([A-Za-z_][\w.]*)?\(|\)|:|,")


def formula_faults(formula):
    code = TEXT.sub('""', formula)
    if len(formula) > 8192 or any(len(text) > 255 for text in TEXT.findall(formula)):
        yield "too long"
    if re.search(r"[{@#]|--", code):
        yield "array or intersection"
    calls, arguments = [], []
    for token in TOKEN.finditer(code):
        if token[0] == ")":
            if arguments.pop() > (30 if calls.pop() == "CHOOSE" else 254):  # LibreOffice takes no longer CHOOSE
                yield "too many arguments"
        elif token[0] == ",":
            arguments[-1] += 1
        elif token[0] == ":":
            # SUMPRODUCT alone does arithmetic on whole ranges without being an array formula.
            in_sumproduct = [call for call in calls if call][-1:] == ["SUMPRODUCT"]
            if not in_sumproduct and (not calls or calls[-1] not in TAKE_RANGES):
                yield "implicit intersection"
        else:
            calls.append(token[1])
            arguments.append(1)
            if token[1] and token[1] not in FUNCTIONS:
                yield f"function {token[1]}"
            if len([call for call in calls if call]) > 64:
                yield "nested too deep"


def sheet_faults(name, root):
    for cell in root.iter(f"{MAIN}c"):
        formula, value = cell.find(f"{MAIN}f"), cell.findtext(f"{MAIN}v")
        faults = [] if formula is None else list(formula_faults(formula.text))
        if formula is not None and (formula.get("t") == "array" or cell.get("cm")):
            faults.append("array formula")
        if formula is not None and not value and cell.get("t") != "str":
            faults.append("no stored result")
        if cell.get("t") is None and value and value.lower().strip("-") in ("nan", "inf"):
            faults.append("not a number")
        if cell.get("t") == "e" and not (name == "Chart_data" and value == "#N/A"):
            faults.append("error value")
        yield from (f"{name}!{cell.get('r')}: {fault}" for fault in faults)
    for a, b in combinations([range_boundaries(each.get("ref")) for each in root.iter(f"{MAIN}mergeCell")], 2):
        if a[1] <= b[3] and b[1] <= a[3] and a[0] <= b[2] and b[0] <= a[2]:
            yield f"{name}: overlapping merges"
    for rule in root.iter(f"{MAIN}dataValidation"):
        texts = [rule.get("prompt", ""), rule.get("error", ""), rule.findtext(f"{MAIN}formula1") or ""]
        if max(map(len, texts)) > 255 or len(rule.get("promptTitle", "")) > 32:
            yield f"{name}!{rule.get('sqref')}: validation text too long"
    protection = root.find(f"{MAIN}sheetProtection")
    if protection is not None and any(row.get("outlineLevel") for row in root.iter(f"{MAIN}row")):
        yield f"{name}: outline on a protected sheet"


def faults(content):
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        found = [f"{name}: macro" for name in package.namelist() if "vba" in name.lower()]
        book = ElementTree.fromstring(package.read("xl/workbook.xml"))
        for defined in book.iter(f"{MAIN}definedName"):
            if re.fullmatch(r"[A-Za-z]{1,3}\d+|[RrCc]\d*|[Rr]\d*[Cc]\d*", defined.get("name")):
                found.append(f"{defined.get('name')}: a name that is an address")
        for number, sheet in enumerate(book.iter(f"{MAIN}sheet"), start=1):
            found += sheet_faults(
                sheet.get("name"), ElementTree.fromstring(package.read(f"xl/worksheets/sheet{number}.xml"))
            )
        for number_format in ElementTree.fromstring(package.read("xl/styles.xml")).iter(f"{MAIN}numFmt"):
            if re.search(r"\[[<>=]", number_format.get("formatCode")):
                found.append("a number format with a condition, which can hide a minus sign")
    return found
