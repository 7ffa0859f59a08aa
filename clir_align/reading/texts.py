"""A file to a text."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from clir_align.errors import InputError, SettingsError
from clir_align.languages.detection import detect_language
from clir_align.languages.tags import checked_tag
from clir_align.markup import Markup, Parts, codes_of, cut_markup, visible
from clir_align.model import Sentence, Text
from clir_align.reading import limits
from clir_align.reading.clauses import lacks_sentence_marks
from clir_align.reading.containers import read_bytes
from clir_align.reading.documents.blocks import Block
from clir_align.reading.documents.registry import read_document
from clir_align.reading.encodings import split_lines
from clir_align.reading.file_names import split_name
from clir_align.reading.splitting import iter_sentences
from clir_align.reading.wrapping import join_breaks, paragraphs_of
from clir_align.settings import OCR_MODES, SPLITS
from clir_align.storage import StrPath

_QUOTED = 30  # Characters of a sentence that a message shows.


def read_text(
    path: StrPath,
    lang: str | None = None,
    *,
    lines: bool = False,
    encoding: str | None = None,
    split: str | None = None,
    ocr: str = "auto",
    tags: bool = False,
) -> Text:
    """Read a file and split it into sentences.

    Args:
        lang: The language. Without it, the file's name tells it, or else its words.
        lines: Take each line, or each paragraph of a document, as one sentence; an empty one too.
        encoding: The encoding of a file that is not Unicode. Without it, it is guessed.
        split: `clauses` lets the aligner cut long sentences, and `sentences` does not. Without
            it, the aligner cuts only a text that has no sentence marks.
        ocr: `auto` reads by OCR the pages that have no sound text; `always` all, and `never` none.
        tags: Keep the bold, italics and links of docx, HTML and Markdown, as inline tags.
    """
    path = Path(path)
    check_options(lines, split, ocr)
    tag = checked_tag(lang) if lang else split_name(path)[1]
    content = read_document(read_bytes(path), path, [tag] if tag else [], encoding, lines, ocr)
    return text_of_content(content, path, tag, lines, split, tags)


def text_of_content(
    content: str | list[Block],
    path: Path,
    tag: str | None,
    lines: bool,
    split: str | None,
    tags: bool,
) -> Text:
    """Split what was read from a file into sentences."""
    whole = content if isinstance(content, str) else "\n".join(block.text for block in content)
    if not whole or whole.isspace():
        raise InputError(f"{path} is empty: give a file with text in it.")
    tag = tag or detect_language(whole, str(path))
    if isinstance(content, str):
        rows = split_lines(content)
        sentences = _as_given(rows) if lines else split_paragraphs(paragraphs_of(rows), tag)
    elif lines and not any(block.is_sentence for block in content):
        sentences = _as_given(row for block in content for row in block.text.split("\n"))
    else:
        sentences = _of_blocks(content, tag)
    if tags and not isinstance(content, str):
        sentences = with_tags(sentences, content)
    return with_weak_cuts(checked_text(sentences, tag, path), lines, split)


def with_tags(sentences: Iterable[Sentence], blocks: Iterable[Block]) -> Iterator[Sentence]:
    """Give the sentences of some blocks their formatting. A sentence may run over several."""
    rest, parts, held, size = iter(blocks), Parts(), list[Sentence](), 0
    for sentence in sentences:
        held.append(sentence)
        size += len(visible((sentence.text,)))
        while size > 0 and (block := next(rest, None)):
            parts += (*" " * bool(parts), *(block.parts or [block.text]))
            size -= len(visible((block.text,)))
        if size >= 0:
            yield from _tagged(held, parts)
            parts, held, size = (), [], 0
    yield from held


def _tagged(sentences: list[Sentence], parts: Parts) -> Iterable[Sentence]:
    if not codes_of(parts):
        return sentences
    pieces = cut_markup(Markup(parts), [each.text for each in sentences])
    return (replace(each, markup=own) for each, own in zip(sentences, pieces, strict=True))


def with_weak_cuts(text: Text, lines: bool, split: str | None) -> Text:
    """Settle whether the aligner may cut a text's sentences."""
    is_unmarked = split is None and not lines and lacks_sentence_marks(text.sentences)
    return replace(text, cut_clauses=split == "clauses" or is_unmarked)


def check_options(lines: bool, split: str | None, ocr: str) -> None:
    """Refuse a way of reading that does not exist, or that another option rules out."""
    if ocr not in OCR_MODES:
        raise SettingsError(f"There is no OCR mode '{ocr}': use {', '.join(OCR_MODES)}.")
    if split is not None and split not in SPLITS:
        raise SettingsError(f"Text cannot be split into '{split}': use {' or '.join(SPLITS)}.")
    if split and lines:
        raise SettingsError("--lines keeps each line whole: give either it or --split.")


def checked_text(sentences: Iterable[Sentence], lang: str, path: Path) -> Text:
    """Make a file's text, unless a sentence is too long to align."""
    kept: list[Sentence] = []
    for sentence in sentences:
        if len(sentence.text) > limits.MAX_SENTENCE_CHARACTERS:
            raise InputError(
                f"{path} has a sentence of more than {limits.MAX_SENTENCE_CHARACTERS:,} characters "
                f"(number {len(kept) + 1}, {sentence.text[:_QUOTED]!r}): cut it with line breaks."
            )
        kept.append(sentence)
    return Text(tuple(kept), lang, path.name, path.absolute())


def _as_given(rows: Iterable[str]) -> Iterator[Sentence]:
    after_blank = False
    for row in rows:
        yield Sentence(row.strip(), after_blank)
        after_blank = not row.strip()


def _of_blocks(blocks: Iterable[Block], lang: str) -> Iterator[Sentence]:
    for block in blocks:
        if block.is_sentence:
            yield Sentence(block.text, block.starts_paragraph)
        else:
            yield from split_paragraphs(join_breaks(block.text.split("\n")), lang)


def split_paragraphs(paragraphs: Iterable[str], lang: str) -> Iterator[Sentence]:
    """Yield the sentences of paragraphs."""
    for paragraph in paragraphs:
        for place, sentence in enumerate(iter_sentences(paragraph, lang)):
            yield Sentence(sentence, place == 0)
