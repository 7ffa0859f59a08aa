"""A file to a text."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from clir_align.errors import InputError
from clir_align.model import Sentence, Text
from clir_align.reading.decoding import read_string, split_lines
from clir_align.reading.languages import checked_tag, detect_language
from clir_align.reading.names import split_name
from clir_align.reading.splitting import split_paragraph
from clir_align.reading.wrapping import paragraphs_of
from clir_align.storage import StrPath


def read_text(path: StrPath, lang: str | None = None, *, lines: bool = False) -> Text:
    """Read a file and split it into sentences.

    Args:
        lang: The language. Without it, the file's name tells it, or else its words.
        lines: Take each line as one sentence, an empty line too.
    """
    path = Path(path)
    tag = checked_tag(lang) if lang else split_name(path)[1]
    content = read_string(path)
    if not content.strip():
        raise InputError(f"{path} is empty: give a file with text in it.")
    tag = tag or detect_language(content, str(path))
    rows = split_lines(content)
    sentences = _as_given(rows) if lines else _split(paragraphs_of(rows), tag)
    return Text(tuple(sentences), tag, path.name)


def _as_given(rows: Iterable[str]) -> Iterator[Sentence]:
    after_blank = False
    for row in rows:
        yield Sentence(row.strip(), after_blank)
        after_blank = not row.strip()


def _split(paragraphs: Iterable[str], lang: str) -> Iterator[Sentence]:
    for paragraph in paragraphs:
        for place, sentence in enumerate(split_paragraph(paragraph, lang)):
            yield Sentence(sentence, place == 0)
