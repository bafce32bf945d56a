"""Cell styles. Each kind of cell in the manual's colour code (Tab. 2.1) also differs in border or type."""

from typing import Any

from engine.common.savings import LABEL_CLASSES

INK, MUTED, ACCENT, RULE = "#1F2933", "#5F6B76", "#1F4E79", "#D5DBE1"
SERIES_COLOURS = ("#1F4E79", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#7F7F7F", "#B5A800", "#6A3D9A")
CLASS_COLOURS = (
    "#D7191C",
    "#E8542B",
    "#F58634",
    "#FDB913",
    "#FFE600",
    "#C8D830",
    "#8CC63F",
    "#4CB848",
    "#1C9A4B",
    "#00753A",
)
CHART_COLOURS = {
    "plant": ACCENT,
    "sun": "#E6B400",
    "heat": "#E06C2B",
    "second_heat": "#9C3D10",
    "cold": "#2F86C9",
    "second_cold": "#9CCBEE",
    "power": "#8E6BBF",
    "load": "#4E9F6B",
    "bought": "#8A939C",
    "faint": "#B5BCC3",
    "ink": INK,
}
BOX_COLOURS = {
    "sun": "#FFE699",
    "bought": "#D9D9D9",
    "heat": "#F8CBAD",
    "cold": "#BDD7EE",
    "power": "#E2D5F0",
    "load": "#C6E0B4",
    "rest": "#EEF1F4",
}

_BASE = {"font_name": "Calibri", "font_size": 10, "font_color": INK, "valign": "vcenter"}
_RULED = {"bottom": 1, "bottom_color": RULE}
_SMALL = {"font_size": 8, "font_color": MUTED}
_VALUE = {"align": "right", "shrink": True}
_FAINT = {"font_size": 7, "font_color": "#9AA5B1", "shrink": True}
_ANSWER = _VALUE | {"indent": 1, "font_size": 20, "bold": True, "font_color": ACCENT}
_HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": ACCENT, "text_wrap": True}
_OPEN = {"locked": False, "border_color": "#7B8794"}
_TYPED_TEXT = {"num_format": "@", "text_wrap": True}
_ENTRIES = {
    "fill_in": {"bg_color": "#FCE4EC", "border": 1},
    "optional": {"bg_color": "#FFFFFF", "border": 1},
    "own": {"bg_color": "#FFF9C4", "border": 3},
}
_GREY = "#ECEEF0"

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 16, "bold": True, "font_color": ACCENT},
    "subtitle": {"font_color": MUTED, "valign": "top"},
    "name": {"font_size": 13, "bold": True, "text_wrap": True},
    "header": _HEADER,
    "header_left": _HEADER | {"indent": 1},
    "band": {"bold": True, "font_color": ACCENT, "bg_color": "#DDE6F0"},
    "header_right": _HEADER | {"align": "right"},
    "header_centre": _HEADER | {"align": "center"},
    "text": {"text_wrap": True},
    "small": _SMALL | {"text_wrap": True},
    "label": _RULED | {"text_wrap": True},
    "total": _RULED | {"text_wrap": True, "bold": True},
    "key": _RULED | _SMALL | {"shrink": True},
    "remark": _RULED | _SMALL | {"text_wrap": True, "indent": 1},
    "source": _SMALL | {"indent": 1},
    "check": _RULED | {"font_size": 8, "text_wrap": True, "indent": 1},
    "status": _RULED | {"font_size": 8, "align": "center", "shrink": True},
    "link": _RULED | {"font_color": "#0563C1", "underline": 1},
    "calculated": _RULED | _VALUE,
    "overflowing": {"indent": 1},
    "figure": _RULED | _VALUE | {"bold": True},
    "words": _RULED | {"shrink": True},
    "cell_text": _RULED | {"text_wrap": True, "indent": 1},
    "words_bold": _RULED | {"shrink": True, "bold": True},
    "unit": _RULED | _SMALL | {"shrink": True, "indent": 1},
    "finding": {"font_size": 9, "text_wrap": True, "indent": 1, "valign": "top"},
    "answer_title": _RULED | {"font_size": 13, "bold": True, "text_wrap": True},
    "answer": _RULED | _ANSWER,
    "answer_ratio": _RULED | _ANSWER | {"num_format": "0.00"},
    "answer_text": _RULED | {"font_size": 9, "text_wrap": True, "indent": 1},
    "summary_help": {"font_size": 9, "font_color": MUTED, "text_wrap": True},
    "summary_note": {"text_wrap": True},
    "band_link": {"font_color": "#0563C1", "underline": 1, "bg_color": "#DDE6F0", "align": "right", "shrink": True},
    "faint_key": _RULED | _FAINT,
    "list_label": {"shrink": True},
    "list_key": _FAINT,
    "list_value": _VALUE,
    "list_unit": _SMALL | {"shrink": True, "indent": 1},
    "list_note": _SMALL | {"text_wrap": True, "indent": 1},
    "centred": _RULED | {"align": "center", "bold": True, "shrink": True},
    "master": {"bold": True, "font_size": 11, "text_wrap": True, "border": 1, "indent": 1},
    "meter_key": _RULED | {"font_size": 7, "font_color": "#9AA5B1", "shrink": True},
    "meter_name": _OPEN | {"border": 1, "num_format": "@", "text_wrap": True, "font_size": 9, "bold": True},
    "meter_choice": _OPEN | {"border": 1, "text_wrap": True, "font_size": 9},
    "meter_number": _OPEN | _VALUE | {"border": 1},
    "meter_month": _OPEN | {"border": 1, "num_format": "yyyy-mm", "align": "left", "bold": True},
    "header_hint": _HEADER | {"bold": False, "font_size": 8, "font_color": "#C9D8E8"},
    "header_small": _HEADER | {"bold": False, "font_size": 7, "font_color": "#C9D8E8", "align": "center"},
    "meter_help": {"font_size": 9, "text_wrap": True, "indent": 1},
    "header_month": _HEADER | {"align": "center", "font_size": 9},
    **{
        colour + kind: _OPEN | fill | looks
        for colour, fill in _ENTRIES.items()
        for kind, looks in (("", _VALUE), ("_text", _TYPED_TEXT), ("_list", {"text_wrap": True}))
    },
    "note": _OPEN | _ENTRIES["optional"] | _TYPED_TEXT | {"font_size": 8},
    "unused": {"bg_color": _GREY},
    "help": _RULED | {"font_size": 9, "font_color": MUTED, "text_wrap": True, "indent": 1},
    "item": {"shrink": True, "indent": 1},
    "finding_level": {"bold": True, "indent": 1, "shrink": True},
    "finding_link": {"font_color": "#0563C1", "underline": 1, "text_wrap": True, "indent": 1},
    "finding_text": {"text_wrap": True, "indent": 1},
    "standard": _RULED | _VALUE | {"bg_color": "#DFF0D8", "italic": True},
    "specific": _RULED | _VALUE | {"bg_color": "#FFE0B2", "underline": 1},
    "unseen": {"num_format": ";;;"},
    "fallback": _RULED | _VALUE | _SMALL,
    **{
        f"class_{name}": {
            "bold": True,
            "bg_color": colour,
            "font_color": "#FFFFFF" if index in (0, 1, 8, 9) else INK,
            "indent": 1,
        }
        for index, (name, colour) in enumerate(zip(LABEL_CLASSES, CLASS_COLOURS, strict=True))
    },
}
_STYLES["legend"] = {"indent": 1}
_STYLES |= {
    f"sample_{name}": _STYLES[name] | {"locked": True, "align": "center"}
    for name in ("fill_in", "optional", "unused", "own", "standard", "specific")
}
HIGHLIGHTS: dict[str, dict[str, Any]] = {
    "unused": {"font_color": "#8D969F", "bg_color": _GREY},
    "settled": {"bg_color": "#FFFFFF"},
    "ruled": _RULED,
    "list_heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": ACCENT},
    "to_fill": {"bg_color": "#FCE4EC"},
    "not_to_fill": {"bg_color": _GREY},
    "faint": {"font_color": "#7B8794"},
    "error": {"font_color": "#FFFFFF", "bg_color": "#B3261E"},  # no light red, which would pass for pink
    "warning": {"font_color": "#7F4F00", "bg_color": "#FFEB9C"},
    "passed": {"font_color": "#1E5B20", "bg_color": "#C6EFCE"},
    **{
        name: {"bg_color": style["bg_color"], "font_color": style["font_color"]}
        for name, style in _STYLES.items()
        if name.startswith("class_")
    },
}

_WHOLE = "#,##0"
_FORMATS = {
    **dict.fromkeys(("kWh", "kWh/a", "kg/a", "kg", "€", "€/a", "l", "l/d", "h", "€/kW", "kWh/m²"), _WHOLE),
    **dict.fromkeys(("°C", "K", "kW", "m³", "a"), "#,##0.0"),
    **dict.fromkeys(("1 = yes", "no. in list", "months", "count", "d", "m²", "kWp", ""), "General"),
    "fraction": "0.0%",
}
# No format with conditions: LibreOffice drops the minus sign in those.
_ANY_SIZE = "#,##0.000"
# In a list that closes up, a conditional format gives each row one of these.
LIST_FORMATS = (_WHOLE, "#,##0.0", "0.0%", _ANY_SIZE)
HIGHLIGHTS |= {f"format_{number}": _RULED | {"num_format": each} for number, each in enumerate(LIST_FORMATS, start=1)}


def properties(style: str, number_format: str = "") -> dict[str, Any]:
    """XlsxWriter's settings for a style. One that has a number format of its own keeps it."""
    return _BASE | ({"num_format": number_format} if number_format else {}) | _STYLES[style]


def result_format(unit: str) -> str:
    """The number format of a result in this unit."""
    return _FORMATS.get(unit, _ANY_SIZE)


def given_format(unit: str) -> str:
    """Typed and published values show all their digits."""
    return "0.0#%" if unit == "fraction" else "General"


def unit_shown(unit: str) -> str:
    """A fraction is shown in per cent."""
    return "%" if unit == "fraction" else unit
