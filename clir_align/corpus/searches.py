"""The cross-language search engine: words in either language, answered in result classes."""

import functools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import TYPE_CHECKING

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.full.grammar import grammar
from clir_align.analysis.term_places import Place, content_places
from clir_align.analysis.terms import analyse
from clir_align.compiled import interpreted
from clir_align.corpus.concordance.matching import side_names
from clir_align.corpus.concordance.syntax import has_operators
from clir_align.corpus.dictionary_copies import synonym_groups
from clir_align.corpus.prepared import Prepared
from clir_align.corpus.results import Hit, ResultClass, Translation
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store.word_indexes import open_index
from clir_align.dictionaries.compiling import MAX_PHRASE, entry_terms
from clir_align.dictionaries.lexicon import Lexicon
from clir_align.errors import InputError
from clir_align.languages.scripts import is_written_in, main_script
from clir_align.memories.results import Span
from clir_align.search import classes
from clir_align.search.classes import Bonds, Intersection, Occurrence, Wanted
from clir_align.search.entries import ENTITIES, Entry, entry_list, same_entities
from clir_align.search.word_index import WordIndex

if TYPE_CHECKING:
    from clir_align.corpus.concordance.lines import Lines

_MIN_WEIGHT = 0.5  # Weaker links help to tell sentences apart, but are poor translations.
_REFORMULATED = 0.9  # A synonym or a translation is less sure than the word that was typed.
_MOST_WORDS = 40

Sentence = tuple[int, str, int]  # A side, a document and a rank.
Found = Mapping[Sentence, list[Occurrence]]


class Searches:
    """Searches both languages of a corpus."""

    def __init__(self, snapshot: Snapshot, prepared: Prepared) -> None:
        self._snapshot, self._prepared = snapshot, prepared
        self._index = functools.cache(self._open_index)
        self._synonyms = functools.cache(self._synonyms_in)

    def lookup(self, words: str, lang: str | None) -> list[Translation]:
        """Return the dictionaries' translations of a word or a phrase, in either language."""
        found = []
        for side in (0, 1) if lang is None else (self._snapshot.side_named(lang),):
            terms = entry_terms(words, analyser_for(self._snapshot.langs[side]))
            for dictionary, term in product(
                self._snapshot.lexicon_from(side).dictionaries, reversed(terms)
            ):
                row = dictionary.terms.get(term, {})
                ranked = sorted(row, key=row.__getitem__, reverse=True)
                found += [Translation(term, each, dictionary.name, row[each]) for each in ranked]
        return found

    def search(self, words: str, lang: str | None, limit: int) -> list[ResultClass]:
        """Return the classes, best first, with up to `limit` hits in each."""
        words = _encodable(words)
        if self.is_query(words, lang):
            from clir_align.corpus.concordance.lines import query_classes

            return query_classes(self._snapshot, self._prepared, words, lang, limit)
        return self.classes(words, lang, limit)

    def is_query(self, words: str, lang: str | None) -> bool:
        """Tell whether words have operators, or are all stop words, which the index lacks."""
        if has_operators(words, side_names(self._snapshot)):
            return True
        return any(map(str.isalpha, words)) and not content_places(
            words, self._snapshot.langs[self.side(words, lang)]
        )

    def lines(self, words: str, lang: str | None, sort: str, limit: int | None) -> "Lines":
        """Return keywords in context."""
        from clir_align.corpus.concordance.lines import concordance_lines

        return concordance_lines(
            self._snapshot, self._prepared, _encodable(words), lang, sort, limit
        )

    def classes(self, words: str, lang: str | None, limit: int) -> list[ResultClass]:
        """Search for plain words, their translations and their synonyms."""
        own = self.side(words := _encodable(words), lang)
        places = content_places(words, self._snapshot.langs[own])
        if len(places) > _MOST_WORDS:
            raise InputError(
                f"The search has more than {_MOST_WORDS} words: use `query` for a sentence."
            )
        (query,) = entry_list([words], self._snapshot.langs[own])
        same, bonds = list(self._monolingual(query.terms, own)), classes.bonds_of(query)
        wanted = {own: same, 1 - own: list(self._bilingual(words, same, own))}
        found: dict[Sentence, list[Occurrence]] = {}
        members: dict[Intersection, list[Sentence]] = defaultdict(list)
        for side in (1 - own, own):
            wanted[side] += self._entities(query, side)
            for sentence, occurrences, compounds in self._occurrences(wanted[side], bonds, side):
                found[sentence] = occurrences
                members[compounds].append(sentence)
        for sentences in members.values():
            sentences.sort(key=lambda each: -classes.strength(found[each]))
        sizes = {compounds: len(sentences) for compounds, sentences in members.items()}
        weights = classes.class_weights(
            sizes, bonds, sum(each[-1] for each in self._snapshot.starts)
        )
        results, shown = [], set[Sentence]()
        for compounds in sorted(members, key=lambda each: (-weights[each], each)):
            if kept := list(self._distinct(members[compounds], shown)):
                terms = tuple(_compound(words, [places[at] for at in each]) for each in compounds)
                hits = tuple(self._hit(*each, found) for each in kept[:limit])
                results.append(ResultClass(terms, round(weights[compounds], 2), len(kept), hits))
        return results

    def side(self, words: str, lang: str | None) -> int:
        """Tell whether words are in the source language (0) or the target's (1)."""
        return self._snapshot.side_named(lang) if lang else self._side_of(words)

    def _occurrences(
        self, wanted: list[Wanted], bonds: Bonds, side: int
    ) -> Iterator[tuple[Sentence, list[Occurrence], Intersection]]:
        index, has_grammar = (
            self._index(side),
            bool(grammar(self._snapshot.langs[side]).dependencies),
        )
        for number, own in classes.occurrences(wanted, functools.cache(index.positions)).items():
            arcs = index.dependencies(number) if has_grammar and own[1:] else None
            yield (side, *index.place(number)), own, classes.intersection(own, bonds, arcs)

    def _entities(self, query: Entry, side: int) -> Iterator[Wanted]:
        for start, end, term in query.entities:
            for other in same_entities(term, self._index(side).starting_with):
                yield Wanted((start, end), other, 1.0, ENTITIES)

    def _side_of(self, words: str) -> int:
        """Choose the language that knows more of the words, or else writes in their script."""
        fits = [is_written_in(words, lang) for lang in self._snapshot.langs]
        if fits[0] != fits[1] and all(
            is_written_in(words, lang, 1.0) == fit
            for lang, fit in zip(self._snapshot.langs, fits, strict=True)
        ):
            return fits.index(True)

        def evidence(side: int) -> tuple[int, bool, int]:
            analyser, lexicon = analyser_for(self._snapshot.langs[side]), self._lexicon(side)
            terms = analyser.terms(words)
            listed = [
                term
                for term in terms
                if term in lexicon.source_terms or not analyser.is_content(term)
            ]
            indexed = sum(term in self._index(side) for term in terms)
            texts = (self._snapshot.text(name, side) for name in self._snapshot.names[:1])
            sample = " ".join(each.text for text in texts for each in text.sentences[:20])
            return len(listed), main_script(words) == main_script(sample or words), indexed

        return max((0, 1), key=evidence)

    def _monolingual(self, terms: list[str], side: int) -> Iterator[Wanted]:
        for start in range(len(terms)):
            for end in range(start + 1, min(start + MAX_PHRASE, len(terms)) + 1):
                phrase = " ".join(terms[start:end])
                if end == start + 1 or phrase in self._lexicon(side).source_terms:
                    yield Wanted((start, end), phrase, 1.0)
                for synonym in self._synonyms(side).get(phrase, ()):
                    yield Wanted((start, end), synonym, _REFORMULATED)

    def _bilingual(self, words: str, same: list[Wanted], side: int) -> Iterator[Wanted]:
        query = analyse([words], self._snapshot.langs[side])
        reformulator = self._prepared.finder(side).reformulator
        with interpreted():
            links = dict(zip(query.vocabulary, reformulator.links(query), strict=True))
        is_content = analyser_for(self._snapshot.langs[1 - side]).is_content
        for run, term, weight, _ in same:
            linked = links.get(term, {}).items()
            options = [(reformulator.vocabulary[number], link.weight) for number, link in linked]
            for dictionary in self._lexicon(side).dictionaries:
                options += dictionary.terms.get(term, {}).items()
            for other, strength in dict(sorted(options)).items():
                if strength >= _MIN_WEIGHT and is_content(other):
                    yield Wanted(run, other, weight * strength * _REFORMULATED)
                    for synonym in self._synonyms(1 - side).get(other, ()):
                        yield Wanted(run, synonym, weight * strength * _REFORMULATED**2)

    def _distinct(self, sentences: list[Sentence], shown: set[Sentence]) -> Iterator[Sentence]:
        """Leave out a sentence that already stands beside a better hit."""
        for side, name, rank in sentences:
            if (side, name, rank) not in shown:
                shown.update((1 - side, name, other) for other in self._aligned(side, name, rank))
                yield side, name, rank

    def _aligned(self, side: int, name: str, rank: int) -> tuple[int, ...]:
        bead = self._snapshot.beads_by_rank(name, side).get(rank)
        return bead[:2][1 - side] if bead else ()

    def _hit(self, side: int, name: str, rank: int, found: Found) -> Hit:
        own, other = self._snapshot.text(name, side), self._snapshot.text(name, 1 - side)
        aligned = self._aligned(side, name, rank)
        marks = self._marks(side, name, [rank], found), self._marks(1 - side, name, aligned, found)
        return Hit(
            name, own.lang, rank, own.join([rank]), marks[0], aligned, other.join(aligned), marks[1]
        )

    def _marks(self, side: int, name: str, ranks: Sequence[int], found: Found) -> tuple[Span, ...]:
        text, marks, start = self._snapshot.text(name, side), set[Span](), 0
        for rank in ranks:
            if sentence := text.sentences[rank].text:
                places = content_places(sentence, text.lang)
                own = (places[slice(*each.places)] for each in found.get((side, name, rank), ()))
                marks.update((start + word.start, start + word.end) for run in own for word in run)
                start += len(sentence) + 1
        return tuple(sorted(marks))

    def _open_index(self, side: int) -> WordIndex:
        return open_index(self._snapshot.store, self._snapshot.manifest, side)

    def _lexicon(self, side: int) -> Lexicon:
        return self._prepared.finder(side).lexicon

    def _synonyms_in(self, side: int) -> dict[str, list[str]]:
        analyser = analyser_for(self._snapshot.langs[side])
        synonyms: dict[str, list[str]] = defaultdict(list)
        for group in synonym_groups(self._snapshot.store, self._snapshot.manifest):
            terms = dict.fromkeys(term for each in group for term in entry_terms(each, analyser))
            for term in terms:
                synonyms[term] += [other for other in terms if other != term]
        return synonyms


def _encodable(words: str) -> str:
    return words.encode("utf-8", "replace").decode()  # Whoosh fails on a lone surrogate.


def _compound(words: str, places: Sequence[Place]) -> str:
    return "_".join(words[place.start : place.end] for place in places)
