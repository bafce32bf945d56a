"""A zip file of XML parts, read as streams and within the limits."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from engine.core.findings import InputError
from workbook_reader import limits

Attributes = dict[str, str]

_CHUNK_BYTES = 1 << 16
_LEAST_CELL_BYTES = 4


class Element(NamedTuple):
    """An XML element, with namespace prefixes dropped from all names."""

    name: str
    parent: str
    attributes: Attributes
    texts: list[str]  # its descendants' too


class Package:
    """The parts of a zip file, by name in any letter case."""

    def __init__(self, content: bytes, file: str) -> None:
        self.content = content
        self.file = file
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        entries = self._zip.infolist()
        # zipfile never yields more than a part declares, so the declared sizes can be trusted.
        unpacked = sum(entry.file_size for entry in entries)
        limits.check_size(file, "The unpacked size", unpacked, limits.MAX_UNPACKED_BYTES)
        if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
            raise ValueError("a compression that no spreadsheet program uses")
        self._entries = {plain_name(entry.filename): entry for entry in entries}

    def __contains__(self, part: str) -> bool:
        return plain_name(part) in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def size(self, part: str) -> int:
        """How many bytes the part has when unpacked."""
        return self._entries[plain_name(part)].file_size

    def chunks(self, part: str) -> Iterator[bytes]:
        """The part in pieces, so that a large one is never in memory whole."""
        with self._zip.open(self._entries[plain_name(part)]) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                yield chunk

    def read(self, part: str, limit: int = limits.MAX_INDEX_BYTES) -> bytes:
        """The whole part, if it is within the limit."""
        limits.check_size(self.file, f"The part {part}", self.size(part), limit)
        return self._zip.read(self._entries[plain_name(part)])

    def check_cell_count(self, part: str, count_cells: Callable[[bytes], int]) -> None:
        """Refuses an oversized part by a search of its bytes, which is many times quicker than parsing."""
        if self.size(part) > limits.MAX_CELLS * _LEAST_CELL_BYTES:
            count = 0
            for chunk in self.chunks(part):
                count += count_cells(chunk)
                limits.check_cell_count(self.file, count)

    def parse(
        self,
        chunks: Iterable[bytes],
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None],
        text: Callable[[str], None],
        namespaces: bool = False,
    ) -> None:
        """Parses XML, and calls back for each opening tag, closing tag and piece of text."""
        parser = expat.ParserCreate(namespace_separator=" " if namespaces else None)
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        parser.StartElementHandler = start
        parser.EndElementHandler = end
        parser.CharacterDataHandler = text
        for chunk in chunks:
            parser.Parse(chunk, False)
        parser.Parse(b"", True)

    def elements(self, part: str, *names: str) -> list[Element]:
        """The elements of a small part that have one of these names, in document order."""
        found: list[Element] = []
        path = [""]

        def start(name: str, attributes: Attributes) -> None:
            name = name.rpartition(":")[2]
            if name in names:
                plain = {key.rpartition(":")[2]: value for key, value in attributes.items()}
                found.append(Element(name, path[-1], plain, []))
            path.append(name)

        def end(_: str) -> None:
            path.pop()

        def text(piece: str) -> None:
            if found and found[-1].name in path:
                found[-1].texts.append(piece)

        self.parse([self.read(part)], start, end, text)
        return found

    def _refuse_doctype(self, *_: object) -> NoReturn:
        # Entities can only be declared in a DOCTYPE, so none is ever resolved.
        raise InputError(
            self.file,
            "The workbook holds an XML DOCTYPE, which spreadsheet programs do not write and which is unsafe to read. "
            "Ask for a copy saved from Excel or LibreOffice.",
        )


def plain_name(part: str) -> str:
    """The name of a part as it is matched, however a program spelt it."""
    return part.replace("\\", "/").lstrip("/").lower()
