"""The compound file of old Office, which holds an .xls workbook or any encrypted Office file."""

import io
from struct import error as StructError
from struct import unpack_from

import olefile

_PROPERTIES = "\x05DocumentSummaryInformation"
_NAMES, _CODE_PAGE = 0, 1
_UTF_16 = 1200
_INTEGER, _REAL, _BOOLEAN, _NARROW_TEXT, _WIDE_TEXT = 3, 5, 11, 30, 31


class CompoundFile:
    """A file of named streams."""

    def __init__(self, content: bytes) -> None:
        self._storage = olefile.OleFileIO(io.BytesIO(content))

    def __contains__(self, name: str) -> bool:
        return bool(self._storage.exists(name))

    def read(self, name: str) -> bytes:
        """One stream, whole."""
        stream: bytes = self._storage.openstream(name).read()
        if len(stream) != self._storage.get_size(name):  # olefile returns what there is
            raise ValueError(f"the stream {name} is cut off")
        return stream

    def custom_properties(self) -> dict[str, str]:
        """The second section of the document summary, laid out in [MS-OLEPS]."""
        if _PROPERTIES not in self:
            return {}
        stream = self.read(_PROPERTIES)
        try:
            has_custom = unpack_from("<I", stream, 24)[0] > 1
            return _properties(stream[unpack_from("<I", stream, 64)[0] :]) if has_custom else {}
        except (StructError, LookupError):
            return {}  # old programs write odd summaries, which say nothing about the cells


def _properties(section: bytes) -> dict[str, str]:
    (count,) = unpack_from("<I", section, 4)
    offsets: dict[int, int] = dict(unpack_from("<II", section, 8 + 8 * index) for index in range(count))
    (code_page,) = unpack_from("<H", section, offsets[_CODE_PAGE] + 4)
    wide = code_page == _UTF_16
    encoding = "utf-16-le" if wide else {65001: "utf-8", 10000: "mac-roman"}.get(code_page, f"cp{code_page}")
    properties = {}
    offset = offsets[_NAMES] + 4
    for _ in range(unpack_from("<I", section, offsets[_NAMES])[0]):
        key, length = unpack_from("<II", section, offset)
        size = 2 * length if wide else length
        name = _text(section[offset + 8 : offset + 8 + size], encoding)
        offset += 8 + size + (-size % 4 if wide else 0)
        if key in offsets and (value := _value(section[offsets[key] :], encoding)) is not None:
            properties[name] = value
    return properties


def _value(stored: bytes, encoding: str) -> str | None:
    kind, number = unpack_from("<Hxxi", stored)
    if kind == _NARROW_TEXT:
        return _text(stored[8 : 8 + number], encoding)
    if kind == _WIDE_TEXT:
        return _text(stored[8 : 8 + 2 * number], "utf-16-le")
    if kind == _REAL:
        return f"{unpack_from('<d', stored, 4)[0]:.15g}"
    if kind == _BOOLEAN:
        return "true" if number & 0xFFFF else "false"
    return str(number) if kind == _INTEGER else None


def _text(stored: bytes, encoding: str) -> str:
    return stored.decode(encoding, "replace").partition("\0")[0]
