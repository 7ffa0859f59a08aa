"""Aligns a text with its translations into several languages."""

import functools
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations
from pathlib import Path

from clir_align.dictionaries.freedict import dictionary_path
from clir_align.dictionaries.glossary import Glossary
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.dictionaries.loading import lexicon_of, read_for
from clir_align.errors import InputError, LanguageError
from clir_align.languages.tags import base_language, checked_tag
from clir_align.memories.multilingual import joined
from clir_align.memories.results import MultilingualAlignment
from clir_align.model import Alignment, Text
from clir_align.pipeline.batches import Batch
from clir_align.pipeline.documents import Document, sample_of
from clir_align.pipeline.inputs import Reader
from clir_align.pipeline.pair_by_name import versions_in
from clir_align.sentences.clause_cuts import with_clause_cuts
from clir_align.settings import Settings
from clir_align.storage import StrPath, path_list
from clir_align.workers import Progress, Workers

_HELD = 256  # Documents that stay read, while each language takes its turn at them.

Versions = dict[str, Text]  # Of one document, by language, the first one first.


def align_multilingual(
    texts: Sequence[StrPath | Text] | StrPath,
    *,
    langs: Sequence[str | None] = (),
    lines: bool = False,
    encoding: str | None = None,
    split: str | None = None,
    ocr: str = "auto",
    tags: bool = False,
    dictionaries: Iterable[StrPath] = (),
    settings: Settings | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Iterator[MultilingualAlignment]:
    """Align the versions of a document with each other, and join their beads into units.

    The other arguments are those of `align`. Each dictionary serves the pairs that it holds.

    Args:
        texts: The versions of one document, or a folder of documents named as for `align_folder`.
        langs: Of each text. For a folder, those to take, or only the one that comes first.
    """
    reader, paths = Reader(None, None, lines, encoding, split, ocr, tags), path_list(dictionaries)
    if isinstance(texts, str | os.PathLike):
        order, files = versions_in(Path(texts), [checked_tag(lang) for lang in langs if lang])
        held = {name: list(own) for name, own in files.items()}

        def read(name: str) -> Versions:
            return {lang: reader.text(path, lang) for lang, path in files[name].items()}
    else:
        versions = _read_versions(texts, langs, reader)
        order, held = list(versions), {"": list(versions)}

        def read(name: str) -> Versions:
            return versions

    return _Job(read, paths, settings or Settings(), Workers(jobs)).run(order, held, progress)


def _read_versions(
    given: Sequence[StrPath | Text], langs: Sequence[str | None], reader: Reader
) -> Versions:
    if len(given) < 2:
        raise InputError("The text has no translation beside it: give two texts or more.")
    if len(langs) not in (0, 1, len(given)):
        raise LanguageError(
            f"There are {len(langs)} languages for {len(given)} texts: give one for each."
        )
    versions: Versions = {}
    for each, lang in zip(given, [*langs, *[None] * len(given)], strict=False):
        text = reader.text(each, lang)
        if not len(text):
            raise InputError(f"The text in {text.lang} has no sentences: leave it out.")
        if text.lang in versions:
            raise LanguageError(
                f"{versions[text.lang].name} and {text.name} both seem to be in {text.lang}: "
                "give the languages, as in -s ar -t fr,en."
            )
        versions[text.lang] = text
    return versions


class _Job:
    """A pair with one of the first two languages learns from all the documents."""

    def __init__(
        self,
        read: Callable[[str], Versions],
        paths: list[Path],
        settings: Settings,
        workers: Workers,
    ) -> None:
        self._read, self._paths = functools.lru_cache(_HELD)(read), paths
        self._settings, self._workers = settings, workers
        self._versions = functools.lru_cache(_HELD)(self._cut_versions)
        self._lexicons: dict[tuple[str, str], Lexicon] = {}
        self._streams: dict[tuple[str, str], Iterator[Alignment]] = {}
        self._found: list[Alignment] = []  # For the present document.

    def run(
        self, order: list[str], held: dict[str, list[str]], progress: Progress | None
    ) -> Iterator[MultilingualAlignment]:
        """Yield each document, with a text for every language: an empty one, if it has none."""
        self._load_dictionaries(order, held)
        for pair in combinations(order, 2):
            if pair[0] in order[:2]:
                self._streams[pair] = self._stream(
                    *pair, [name for name in held if {*pair} <= {*held[name]}]
                )
        for done, name in enumerate(held, 1):
            texts = tuple(self._versions(name).get(lang) or Text((), lang) for lang in order)
            self._found.clear()
            units = tuple(joined(texts, self._align))
            warnings = (
                f"{each.source.lang}-{each.target.lang}: {said}"
                for each in self._found
                for said in each.warnings
            )
            if progress:
                progress(done, len(held))
            yield MultilingualAlignment(
                texts, units, name, self._found[0].signature, tuple(warnings)
            )

    def _load_dictionaries(self, order: list[str], held: dict[str, list[str]]) -> None:
        unused: dict[Path, Exception | None] = dict.fromkeys(self._paths)
        for pair in combinations(order, 2):
            glossaries: list[Glossary] = []
            name = next((name for name in held if {*pair} <= {*held[name]}), None)
            for path in self._paths if name is not None else ():
                try:
                    source, target = (self._read(name)[lang] for lang in pair)
                    glossary = read_for(dictionary_path(path, *pair), (source, target))
                except InputError as error:
                    unused |= {path: error} if path in unused else {}
                    continue
                if {*glossary.langs} == {*map(base_language, pair)}:
                    glossaries.append(glossary)
                    unused.pop(path, None)
            self._lexicons[pair] = lexicon_of(glossaries, pair, self._settings.builtin_dict)
        for path, cause in unused.items():
            raise cause or InputError(f"{path} has no two of {', '.join(order)}: leave it out.")

    def _cut_versions(self, name: str) -> Versions:
        """The first text is cut against the second alone, so that all beads are of the same."""
        (lang, first), *others = self._read(name).items()
        versions = {lang: first}
        for other, text in others:
            pair, lexicon = (versions[lang], text), self._lexicons[lang, other]
            versions[lang], versions[other] = with_clause_cuts(pair, lexicon, self._settings)
        return versions

    def _stream(self, source: str, target: str, names: list[str]) -> Iterator[Alignment]:
        def load(name: str) -> Document:
            return Document(name, self._versions(name)[source], self._versions(name)[target])

        batch = Batch(self._lexicons[source, target], self._settings, self._workers)
        yield from batch.align(sample_of(names, load), names, load)

    def _align(self, source: Text, target: Text) -> Alignment:
        pair, document = (source.lang, target.lang), Document("", source, target)
        batch = Batch(self._lexicons[pair], self._settings, self._workers)
        self._found.append(
            next(self._streams.get(pair) or batch.align([document], [""], lambda _: document))
        )
        return self._found[-1]
