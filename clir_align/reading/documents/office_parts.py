"""The parts of a docx or pptx archive, and the links between them."""

import posixpath
from typing import NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from clir_align.reading.containers import read_part
from clir_align.reading.xml_trees import parse_xml


class Link(NamedTuple):
    """A relationship: its kind, such as `footnotes`, and the part or the address it leads to."""

    kind: str
    part: str


def links_of(archive: ZipFile, part: str, name: str) -> dict[str, Link]:
    """Return a part's links by their identifier. With no part, the archive's own."""
    folder, file = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{file}.rels")
    if listing not in archive.namelist():
        return {}
    return {
        link.get("Id", ""): Link(
            posixpath.basename(link.get("Type", "")),
            target
            if link.get("TargetMode") == "External"
            else posixpath.normpath(posixpath.join(folder, unquote(target))).lstrip("/"),
        )
        for link in parse_xml(read_part(archive, listing, name), name)
        for target in [link.get("Target", "")]
    }


def parts_by_kind(archive: ZipFile, part: str, name: str) -> dict[str, str]:
    """Return the parts that a part refers to, by the kind of link."""
    return dict(links_of(archive, part, name).values())
