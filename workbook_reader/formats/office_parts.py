"""How the parts of an .xlsx or .xlsb package refer to each other."""

import posixpath
from typing import NamedTuple
from urllib.parse import unquote

from workbook_reader.formats.package import Package


class Link(NamedTuple):
    """A reference from one part to another."""

    kind: str  # the last word of the relationship type, which strict files share with ordinary ones
    part: str


def links(package: Package, source: str = "") -> dict[str, Link]:
    """The links from a part, or from the package itself, by id. Links to other files are left out."""
    folder, name = posixpath.split(source)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    if listing not in package:
        return {}
    return {
        link["Id"]: Link(
            link["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, unquote(link["Target"]).replace("\\", "/"))),
        )
        for link in (element.attributes for element in package.elements(listing, "Relationship"))
        if link.get("TargetMode") != "External"
    }


def linked_part(among: dict[str, Link], *kinds: str) -> str | None:
    """The first linked part of one of these kinds."""
    return next((link.part for link in among.values() if link.kind in kinds), None)


def custom_properties(package: Package) -> dict[str, str]:
    """The document's custom properties, by name."""
    part = linked_part(links(package), "custom-properties", "customProperties")
    if part is None or part not in package:
        return {}
    return {
        element.attributes.get("name", ""): "".join(element.texts).strip()
        for element in package.elements(part, "property")
    }
