"""The colours that both renderers share."""

from engine.common.savings import LABEL_CLASSES
from workbook_builder.styles import CLASS_COLOURS, INK

PANEL = "#F2F5F8"
_WHITE_ON = ("G", "F", "A++", "A+++")


def label_scale(reached: str | None) -> list[tuple[str, str, str]]:
    """Each class with its background and the colour of its letter. All but the one that is reached are pale."""
    return [
        (name, colour, "#FFFFFF" if name in _WHITE_ON else INK) if name == reached else (name, _pale(colour), "#6B7680")
        for name, colour in zip(LABEL_CLASSES, CLASS_COLOURS, strict=True)
    ]


def _pale(colour: str) -> str:
    return "#" + "".join(f"{round(255 - (255 - part) * 0.22):02X}" for part in bytes.fromhex(colour[1:]))
