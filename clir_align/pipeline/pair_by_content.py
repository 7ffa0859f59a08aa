"""Pairs documents whose names do not match, by the sentences that search matches between them."""

import logging
import warnings
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from clir_align.analysis.terms import analyse
from clir_align.compiled import Rows
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.errors import ClirAlignWarning, ErrorHandler, InputError, LanguageError
from clir_align.languages.tags import base_language, checked_tag
from clir_align.model import Sentence, Text
from clir_align.pipeline.inputs import Reader
from clir_align.pipeline.pair_by_name import FilePair, direction, text_files
from clir_align.reading.file_names import split_name
from clir_align.reformulation.bitext import Bitext, pool
from clir_align.search.comparator import Comparator
from clir_align.search.postings import index_terms
from clir_align.sentences.anchors.sure_matches import mutual_matches

_EXCERPT = 60  # Sentences from each end of a document, which stand for all of it.
# Two documents are a pair if they have most of each other's matches, and enough of them.
_MIN_SHARE = 0.35
_MIN_MATCHED = 0.08  # Of the shorter excerpt's sentences.
_log = logging.getLogger(__name__)


class _Excerpt(NamedTuple):
    path: Path
    text: Text


def pair_by_content(
    folder: Path,
    target_folder: Path | None,
    reader: Reader,
    lexicon_for: Callable[[tuple[Text, Text]], Lexicon],
    on_error: ErrorHandler | None,
) -> tuple[list[FilePair], list[Path]]:
    """Return the pairs, named after their sources, and the files that have no partner."""
    if target_folder:
        sources = _excerpts(text_files(folder), reader, reader.source_lang, on_error)
        targets = _excerpts(text_files(target_folder), reader, reader.target_lang, on_error)
        everything = sources + targets
    else:
        everything = _excerpts(text_files(folder), reader, None, on_error)
        sources, targets = _by_language(folder, everything, reader)
    votes = _votes(sources, targets, lexicon_for) if sources and targets else Counter()
    pairs: dict[str, FilePair] = {}
    for source, target in _partners(votes, sources, targets):
        relative = source.path.relative_to(folder)
        name = (relative.parent / split_name(relative)[0]).as_posix()
        name = relative.as_posix() if name in pairs else name
        pairs[name] = FilePair(name, source.path, target.path, source.text.lang, target.text.lang)
        _log.info(f"Paired {source.path} with {target.path}.")
    if not pairs:
        raise InputError(
            f"No two texts in {folder} seem to translate each other: "
            "give their languages with -s and -t, or a dictionary with --dict."
        )
    paired = {path for pair in pairs.values() for path in (pair.source, pair.target)}
    unpaired = [each.path for each in everything if each.path not in paired]
    return [pairs[name] for name in sorted(pairs)], unpaired


def _excerpts(
    paths: Iterable[Path], reader: Reader, lang: str | None, on_error: ErrorHandler | None
) -> list[_Excerpt]:
    found, seen = [], dict[Text, Path]()
    for path in paths:
        try:
            text = reader.text(path, lang)
        except (InputError, LanguageError) as error:
            if on_error is None:
                raise
            on_error(error)
        else:
            kept = [sentence for sentence in text.sentences if sentence.text]
            ends: list[Sentence] = kept[:_EXCERPT] + kept[_EXCERPT:][-_EXCERPT:]
            excerpt = Text(tuple(ends), text.lang)
            if seen.setdefault(excerpt, path) == path:
                found.append(_Excerpt(path, excerpt))
            else:  # Twins would tie for every hit, and neither would get it.
                notice = f"{path} begins and ends like {seen[excerpt]}, and is left out."
                warnings.warn(notice, ClirAlignWarning, stacklevel=2)
    return found


def _by_language(
    folder: Path, excerpts: list[_Excerpt], reader: Reader
) -> tuple[list[_Excerpt], list[_Excerpt]]:
    common = Counter(base_language(each.text.lang) for each in excerpts).most_common(2)
    given = (
        checked_tag(lang) if lang else None for lang in (reader.source_lang, reader.target_lang)
    )
    source, target = (
        [each for each in excerpts if base_language(each.text.lang) == base_language(lang)]
        for lang in direction(folder, {lang for lang, _ in common}, *given)
    )
    return source, target


def _votes(
    sources: list[_Excerpt],
    targets: list[_Excerpt],
    lexicon_for: Callable[[tuple[Text, Text]], Lexicon],
) -> Counter[tuple[int, int]]:
    """Count, for each two documents, their sentences that are each other's best hit."""
    terms, owners = [], []
    for side in (sources, targets):
        sentences = [sentence.text for each in side for sentence in each.text.sentences]
        terms.append(analyse(sentences, side[0].text.lang))
        owners.append(np.repeat(np.arange(len(side)), [len(each.text) for each in side]))
    bitext = Bitext.link(terms[0], terms[1], lexicon_for((sources[0].text, targets[0].text)))
    postings = index_terms(bitext.source), index_terms(bitext.target)
    matches = mutual_matches(
        Comparator(*postings, Rows.of(pool(bitext).strengths)).search_both_ways(2)
    )
    return Counter(
        zip(owners[0][matches[:, 0]].tolist(), owners[1][matches[:, 1]].tolist(), strict=True)
    )


def _partners(
    votes: Counter[tuple[int, int]], sources: list[_Excerpt], targets: list[_Excerpt]
) -> Iterable[tuple[_Excerpt, _Excerpt]]:
    totals: tuple[Counter[int], Counter[int]] = Counter(), Counter()
    for (source, target), count in votes.items():
        totals[0][source] += count
        totals[1][target] += count
    for (source, target), count in votes.most_common():
        shorter = min(len(sources[source].text), len(targets[target].text))
        rivals = totals[0][source], totals[1][target]
        if min(rivals) > 0 and count >= max(_MIN_SHARE * min(rivals), _MIN_MATCHED * shorter):
            totals[0][source] = totals[1][target] = 0  # Both are taken.
            yield sources[source], targets[target]
