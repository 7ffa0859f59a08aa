"""Sentences that are already paired, one pair a line."""

import warnings
from collections.abc import Sequence
from pathlib import Path

from clir_align.errors import ClirAlignWarning, InputError
from clir_align.languages.detection import detect_language
from clir_align.languages.tags import checked_tag
from clir_align.model import Sentence, Text
from clir_align.reading.encodings import read_string, split_lines
from clir_align.reading.file_names import extension, split_name

SEPARATOR = "|||"
_DOCUMENTS = ".docx", ".odt", ".pdf", ".epub", ".html", ".htm", ".srt", ".vtt"
_LISTED = 5  # Line numbers in one warning.
_SAMPLE = 2000  # Lines that tell a language.


def read_separated(
    path: Path, langs: tuple[str | None, str | None], encoding: str | None
) -> tuple[Text, Text]:
    """Read `source ||| target` lines; in a file with none, `source<TAB>target`."""
    tags = [checked_tag(lang) if lang else None for lang in langs]
    content = _content(path, tags, encoding)
    separator = SEPARATOR if SEPARATOR in content else "\t"
    if separator not in content:
        raise InputError(
            f"{path} has no line of the form `source {SEPARATOR} target`: give such a file, "
            "a TMX file, or two files with one sentence a line."
        )
    lines, lacking, odd = split_lines(content), [], []
    del content
    sides: tuple[list[str], list[str]] = [], []
    for rank in range(len(lines)):
        row, lines[rank] = lines[rank].split(separator), ""  # So that no text is held twice.
        lacking += [rank] * (len(row) == 1 and bool(row[0].strip()))
        odd += [rank] * (len(row) > 2 and separator == SEPARATOR)
        for side, own in zip(sides, (*row, ""), strict=False):
            side.append(own.strip())
    warn_of_lines(lacking, f"no {separator!r}", "their target is taken to be empty")
    warn_of_lines(odd, f"a second {SEPARATOR}", "what follows it is left out")
    return _text(sides[0], tags[0], path, "-s"), _text(sides[1], tags[1], path, "-t")


def read_lines(path: Path, lang: str | None, encoding: str | None) -> Text:
    """Read a plain text of one sentence a line, however long."""
    tag = checked_tag(lang) if lang else split_name(path)[1]
    return _text(split_lines(_content(path, [tag], encoding)), tag, path, "-s and -t")


def warn_of_lines(ranks: Sequence[int], fault: str, outcome: str) -> None:
    """Say once what is wrong with some pairs, if there are any."""
    if ranks:
        lines = ", ".join(str(rank + 1) for rank in ranks[:_LISTED]) + ", …" * (
            len(ranks) > _LISTED
        )
        notice = f"{len(ranks):,} pair(s) have {fault} (line {lines}): {outcome}."
        warnings.warn(notice, ClirAlignWarning, stacklevel=3)


def _content(path: Path, tags: list[str | None], encoding: str | None) -> str:
    if extension(path) in _DOCUMENTS:
        raise InputError(
            f"{path} is not paired sentences: `clir-align align` it to TMX, and give that."
        )
    content = read_string(path, [tag for tag in tags if tag], encoding)
    if not content or content.isspace():
        raise InputError(f"{path} is empty: give a file with text in it.")
    return content


def _text(lines: list[str], tag: str | None, path: Path, option: str) -> Text:
    tag = tag or detect_language("\n".join(lines[:_SAMPLE]), str(path), option)
    return Text(tuple(Sentence(line.strip()) for line in lines), tag, path.name, path.absolute())
