"""What differs between terminals and pipes, on Windows above all."""

import codecs
import io
import sys
import unicodedata
from typing import TextIO

_NEAREST = "t53e4_nearest"
_PLAINER = {
    "€": "EUR",
    "°": "deg",
    "×": "x",
    "·": "*",
    "…": "...",
    "→": "->",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "±": "+-",
}
_PLAINER |= dict.fromkeys("–—−─", "-") | dict.fromkeys("‘’", "'") | dict.fromkeys("“”„", '"') | {"ß": "ss"}
_PLAINER |= {"ε": "epsilon", "η": "eta", "Δ": "delta", "Σ": "sum"}


def print_nearest_characters() -> None:
    """A Windows pipe has one code page, which lacks characters such as the ₂ of CO₂. It then gets "CO2"."""
    codecs.register_error(_NEAREST, _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_NEAREST)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    character = error.object[error.start]
    if "\udc80" <= character <= "\udcff":  # a byte of a file's name that is no UTF-8
        character = chr(ord(character) - 0xDC00)
    plain = _PLAINER.get(character) or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return plain or character.encode("ascii", "backslashreplace").decode(), error.start + 1


def someone_can_type() -> bool:
    """Whether standard input is a keyboard. Windows calls NUL a terminal too, where a prompt would wait for ever."""
    return sys.stdin is not None and sys.stdin.isatty() and _is_console(sys.stdin)


def _is_console(stream: TextIO) -> bool:
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True
