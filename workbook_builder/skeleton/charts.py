"""Puts a plant into the XML of a skeleton's chart: the copy that it keeps of its cells, and its legend."""

import re
from collections.abc import Mapping, Sequence

from workbook_builder.formulas import letters
from workbook_builder.xml_text import cell_text, exact

Values = dict[str, float | str]  # of one sheet, by address

_CELLS = re.compile(r"<c:(tx|cat|val|xVal|yVal)><c:(num|str)Ref><c:f>([^<]+)</c:f>(.*?)</c:\2Ref>", re.DOTALL)
_POINT = re.compile(r'<c:pt idx="([0-9]+)"><c:v>([^<]*)</c:v></c:pt>')
_CORNER = re.compile(r"\$([A-Z]+)\$([0-9]+)")
_LEGEND = re.compile(r"<c:legend>.*?</c:legend>")
_LEGEND_PLACE = re.compile(r"<c:legendPos [^>]*>")


def with_points(xml: str, values: Mapping[str, Values]) -> str:
    """Viewers that do not calculate draw the chart from these copies. `values` is by the sheet's name."""

    def cells(found: re.Match[str]) -> str:
        role, kind, reference, copy = found.groups()
        name, _, corners = reference.rpartition("!")
        addresses, sheet = _addresses(corners), values[name.strip("'")]
        shown = {index: sheet[address] for index, address in enumerate(addresses) if address in sheet}
        if role == "tx" or (role == "cat" and any(isinstance(value, str) for value in shown.values())):
            kind = "str"
        points = {int(index): text for index, text in _POINT.findall(copy)}
        points |= {index: cell_text(each) if isinstance(each, str) else exact(each) for index, each in shown.items()}
        copy = "<c:formatCode>General</c:formatCode>" if kind == "num" else ""
        copy += f'<c:ptCount val="{len(addresses)}"/>'
        copy += "".join(f'<c:pt idx="{index}"><c:v>{points[index]}</c:v></c:pt>' for index in sorted(points))
        return f"<c:{role}><c:{kind}Ref><c:f>{reference}</c:f><c:{kind}Cache>{copy}</c:{kind}Cache></c:{kind}Ref>"

    return _CELLS.sub(cells, xml)


def with_legend(xml: str, present: Sequence[bool]) -> str:
    """The legend leaves out each series that the plant lacks, and goes if that is all of them."""
    if not any(present):
        return _LEGEND.sub("", xml)
    absent = "".join(
        f'<c:legendEntry><c:idx val="{index}"/><c:delete val="1"/></c:legendEntry>'
        for index, is_present in enumerate(present)
        if not is_present
    )
    return _LEGEND_PLACE.sub(lambda place: place[0] + absent, xml)


def _addresses(corners: str) -> list[str]:
    """Of a cell such as $B$4, or of a range such as $B$4:$M$4."""
    (left, top), (right, bottom) = (_CORNER.findall(corners) * 2)[:2]
    columns = [letters(column) for column in range(_column(left), _column(right) + 1)]
    return [f"{column}{row}" for row in range(int(top), int(bottom) + 1) for column in columns]


def _column(name: str) -> int:
    return (_column(name[:-1]) + 1) * 26 + ord(name[-1]) - ord("A") if name else -1
