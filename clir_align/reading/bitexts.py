"""One file to two texts: a translation memory, or a document in two languages."""

import contextlib
import gzip
import re
import zlib
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from clir_align.errors import InputError
from clir_align.languages.detection import detect_language
from clir_align.languages.tags import checked_tag
from clir_align.model import Sentence, Text
from clir_align.reading.bilingual.layouts import two_sides
from clir_align.reading.bilingual.sides import Part, Wanted
from clir_align.reading.containers import read_bytes
from clir_align.reading.documents.blocks import Block
from clir_align.reading.documents.registry import read_document
from clir_align.reading.encodings import opening, split_lines
from clir_align.reading.file_names import is_bitext
from clir_align.reading.kept_units import cut_units
from clir_align.reading.texts import (
    check_options,
    checked_text,
    split_paragraphs,
    with_tags,
    with_weak_cuts,
)
from clir_align.reading.wrapping import join_breaks
from clir_align.storage import StrPath

_MEMORY = re.compile(r"<(?:\w+:)?(?:tmx|xliff)\b")
_OPENING = 4096  # Bytes in which a memory's root element stands.


def read_bitext(
    path: StrPath,
    source_lang: str | None = None,
    target_lang: str | None = None,
    *,
    lines: bool = False,
    encoding: str | None = None,
    split: str | None = None,
    ocr: str = "auto",
    tags: bool = False,
) -> tuple[Text, Text]:
    """Read the two sides of a TMX or XLIFF file, a PO file, or a document in two languages.

    The other arguments are those of `read_text`.

    Args:
        source_lang: Which of the file's languages is the source. Without it, the file tells.
        lines: Take each segment or cell as one sentence, and keep an empty one where a unit lacks
            a side, so that ranks are unit numbers.
        split: Without it, each segment of a memory is one sentence. With it, the sentences of a
            segment are aligned within their unit.
    """
    path, langs = Path(path), (source_lang, target_lang)
    check_options(lines, split, ocr)
    if is_streamed(path):
        return read_memory(path, langs, encoding, split, lines)
    content = read_document(
        read_bytes(path), path, list(filter(None, _wanted(*langs))), encoding, lines, ocr
    )
    texts = texts_of_content(content, path, langs, lines, split, tags, is_said=True)
    if texts is None:
        raise InputError(f"{path} is in one language: give its translation too.")
    return texts


def texts_of_content(
    content: str | list[Block],
    path: Path,
    langs: Wanted,
    lines: bool,
    split: str | None,
    tags: bool,
    is_said: bool = False,
) -> tuple[Text, Text] | None:
    """Return both texts of what was read from a file; nothing for one that only quotes another."""
    parts = two_sides(content, path, _wanted(*langs), is_said, lines)
    if parts is None:
        return None
    blocks: dict[str, deque[Block]] = defaultdict(deque)
    for block in content if tags and not isinstance(content, str) else ():
        blocks[block.text].append(block)
    source, target = (
        with_weak_cuts(checked_text(_sentences(part, lines, blocks), part.lang, path), lines, split)
        for part in parts
    )
    return source, target


def read_memory(
    path: Path,
    langs: Wanted,
    encoding: str | None,
    split: str | None,
    lines: bool,
    keep: bool = False,
) -> tuple[Text, Text]:
    """Read TMX or XLIFF. With `keep`, each unit is held whole, with all its languages."""
    from clir_align.reading.tmx_xliff import read_sides

    sides, texts = read_sides(path, _wanted(*langs), encoding, keep), []
    for side, other in zip(sides, reversed(sides), strict=True):
        lang = side.lang or detect_language(
            " ".join(each.text for each in side.sentences), str(path)
        )
        if split:
            sentences = cut_units(side.sentences, other.sentences, lang)
        else:
            sentences = (each for each in side.sentences if each.text or lines)
        texts.append(replace(checked_text(sentences, lang, path), cut_clauses=split == "clauses"))
    return texts[0], texts[1]


def is_streamed(path: Path) -> bool:
    """Tell whether a file is to be read as a memory. A pipe can be read only once, and so is."""
    return is_memory(path) or (path.exists() and not path.is_file())


def is_memory(path: Path) -> bool:
    """Tell whether a file is named like TMX or XLIFF, or starts like one."""
    if is_bitext(path):
        return True
    with contextlib.suppress(OSError, EOFError, zlib.error):
        if path.is_file():
            with (gzip.open if path.suffix.lower() == ".gz" else open)(path, "rb") as stream:
                start = stream.read(_OPENING)
            plain = start.replace(b"\0", b"").decode("latin-1")
            return opening(start).startswith("<") and bool(_MEMORY.search(plain))
    return False


def _wanted(source: str | None, target: str | None) -> Wanted:
    return checked_tag(source) if source else None, checked_tag(target) if target else None


def _sentences(part: Part, lines: bool, blocks: dict[str, deque[Block]]) -> Iterator[Sentence]:
    """Each unit starts a paragraph, which tells the aligner where the rows are."""
    for unit in part.units:
        rows = [row for paragraph in unit for row in split_lines(paragraph)]
        found = (
            [Sentence(" ".join(rows))] if lines else split_paragraphs(join_breaks(rows), part.lang)
        )
        if blocks:
            found = with_tags(found, [blocks[paragraph].popleft() for paragraph in unit])
        yield from (replace(each, starts_paragraph=at == 0) for at, each in enumerate(found))
