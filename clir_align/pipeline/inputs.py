"""What users give as documents: two texts, a translation memory, or folders of pairs."""

import warnings
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from clir_align.errors import (
    ClirAlignWarning,
    ErrorHandler,
    InputError,
    LanguageError,
)
from clir_align.languages.mismatches import warn_of_languages
from clir_align.languages.tags import base_language, checked_tag
from clir_align.model import Text
from clir_align.pipeline.documents import Document
from clir_align.pipeline.pair_by_name import FilePair, pair_files
from clir_align.reading.bitexts import is_streamed, read_bitext, read_memory, texts_of_content
from clir_align.reading.containers import read_bytes
from clir_align.reading.documents.registry import read_document
from clir_align.reading.file_names import split_name
from clir_align.reading.kept_units import as_units, cut_units
from clir_align.reading.texts import check_options, read_text, text_of_content
from clir_align.storage import StrPath, file_fingerprint, fingerprint


@dataclass(frozen=True)
class Reader:
    """How to read files. A language that is not given comes from each file's name or words."""

    source_lang: str | None = None
    target_lang: str | None = None
    lines: bool = False
    encoding: str | None = None
    split: str | None = None
    ocr: str = "auto"
    tags: bool = False
    keep_pairs: bool = False  # The rows of the input are pairs already.

    def __post_init__(self) -> None:
        check_options(self.lines and not self.keep_pairs, self.split, self.ocr)

    def text(self, given: StrPath | Text, lang: str | None) -> Text:
        """Read a file, or check the language of a text that is already read."""
        if isinstance(given, Text):
            cut = self.split == "clauses" if self.split else given.cut_clauses
            return replace(given, lang=checked_tag(lang or given.lang), cut_clauses=cut)
        return read_text(given, lang, **self._options)

    def pair(
        self, source: StrPath | Text, target: StrPath | Text | None, warn: bool = True
    ) -> tuple[Text, Text]:
        """Read two texts, or both sides of one file, and `warn` if the languages seem wrong."""
        if self.keep_pairs:
            return self._kept(source, target)
        if target is not None:
            texts = self.text(source, self.source_lang), self.text(target, self.target_lang)
            if warn and not isinstance(target, Text):
                warn_of_languages(*texts)
            return texts
        if isinstance(source, Text):
            raise InputError("The text has no translation beside it: give both.")
        return read_bitext(source, self.source_lang, self.target_lang, **self._options)

    def one_or_two(self, path: Path, langs: tuple[str | None, str | None]) -> tuple[Text, ...]:
        """Read a file that holds a target text, or both texts. `langs` choose among its columns."""
        tag = checked_tag(self.target_lang) if self.target_lang else split_name(path)[1]
        content = read_document(
            read_bytes(path), path, [tag] if tag else [], self.encoding, self.lines, self.ocr
        )
        both = texts_of_content(content, path, langs, self.lines, self.split, self.tags)
        return both or (text_of_content(content, path, tag, self.lines, self.split, self.tags),)

    @property
    def _options(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("lines", "encoding", "split", "ocr", "tags")}

    def _kept(self, source: StrPath | Text, target: StrPath | Text | None) -> tuple[Text, Text]:
        if target is None and not isinstance(source, Text) and is_streamed(path := Path(source)):
            langs = self.source_lang, self.target_lang
            return read_memory(path, langs, self.encoding, self.split, lines=True, keep=True)
        rows = as_units(
            *replace(self, lines=True, split=None, keep_pairs=False).pair(source, target)
        )
        if not self.split:
            return rows
        one, other = (
            replace(
                own,
                sentences=tuple(cut_units(own.sentences, other.sentences, own.lang)),
                cut_clauses=self.split == "clauses",
            )
            for own, other in (rows, rows[::-1])
        )
        return one, other


def pair_by_name(
    folder: Path, target_folder: Path | None, reader: Reader
) -> tuple[list[FilePair], list[Path]]:
    """Return the pairs of a folder, or of two parallel folders, and the files left over."""
    given = reader.source_lang, reader.target_lang
    source_lang, target_lang = (checked_tag(lang) if lang else None for lang in given)
    return pair_files(folder, source_lang, target_lang, target_folder)


class Folder:
    """Pairs of files, read when they are asked for."""

    def __init__(
        self,
        pairs: list[FilePair],
        unpaired: list[Path],
        reader: Reader,
        on_error: ErrorHandler | None,
    ) -> None:
        if unpaired:
            names = ", ".join(map(str, unpaired))
            warnings.warn(f"No partner for: {names}.", ClirAlignWarning, stacklevel=3)
        self.pairs = {pair.name: pair for pair in pairs}
        self.paths = [*unpaired, *(path for pair in pairs for path in (pair.source, pair.target))]
        self._reader, self._on_error = reader, on_error
        self._failed: set[str] = set()
        self._langs: tuple[str, ...] = ()

    def load(self, name: str) -> Document | None:
        """Read a pair. One that cannot be read is reported once, and gives nothing."""
        if name in self._failed:
            return None
        try:
            return self._read(name)
        except (InputError, LanguageError) as error:
            self._failed.add(name)
            if self._on_error is None or len(self._failed) == len(self.pairs):
                raise
            self._on_error(error)
            return None

    def fingerprint(self, name: str) -> str:
        """Fingerprint a pair's files, their names and their languages."""
        pair = self.pairs[name]
        try:
            content = file_fingerprint([pair.source, pair.target])
        except OSError:  # `load` reports it.
            content = ""
        return fingerprint(content, pair.source.name, pair.target.name, repr(pair[3:]))

    def _read(self, name: str) -> Document:
        pair = self.pairs[name]
        reader = replace(self._reader, source_lang=pair.source_lang, target_lang=pair.target_lang)
        source, target = reader.pair(pair.source, pair.target, warn=not self._langs)
        langs = base_language(source.lang), base_language(target.lang)
        self._langs = self._langs or langs
        if langs != self._langs:
            raise LanguageError(
                f"{pair.source} and its translation seem to be in {'-'.join(langs)}, and others "
                f"in {'-'.join(self._langs)}: give the languages with -s and -t."
            )
        return Document(name, source, target)
