"""Sentence pairs, analysed for word alignment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.full.compounds import match_dependencies, token_class
from clir_align.analysis.full.tagger import TAGS
from clir_align.analysis.full.tagging import Tagged, tag_chunks
from clir_align.analysis.terms import Terms
from clir_align.compiled import Bools, Ints
from clir_align.dictionaries.lexicon import Lexicon, Link
from clir_align.reformulation.bitext import link_table
from clir_align.reformulation.reformulator import Reformulator


class Split(Sequence[Sequence[str]]):
    """Sentences that are cut at their spaces only when they are read, which saves much memory."""

    def __init__(self, sentences: Sequence[str]) -> None:
        self._sentences = sentences

    def __len__(self) -> int:
        return len(self._sentences)

    def __getitem__(self, at: Any) -> Any:
        found = self._sentences[at]
        return Split(found) if isinstance(at, slice) else found.split()


@dataclass(frozen=True, eq=False)
class Side:
    """The sentences of one language.

    Users count *tokens*, between spaces. A token holds *words*: clitics and marks are words too.
    `terms.ids` and the arrays of `tagged` have one item for each word, and `tagged.chunks` says
    which of its sentence's tokens that word is in.
    """

    rows: Sequence[Sequence[str]]
    tagged: Tagged
    terms: Terms

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]], lang: str) -> "Side":
        """Analyse sentences, given as tokens, in a base language."""
        return cls.tagged_as(rows, tag_chunks(rows, lang), lang)

    @classmethod
    def tagged_as(cls, rows: Sequence[Sequence[str]], tagged: Tagged, lang: str) -> "Side":
        """Number the terms of sentences that are already tagged."""
        is_content = analyser_for(lang).is_content
        numbers: dict[str, int] = {}
        own = [numbers.setdefault(word.term, len(numbers)) for word in tagged.words]
        spellings = {
            word.form: number
            for word, number in zip(tagged.words, own, strict=True)
            if word.form[0].isalpha() and is_content(word.term)
        }
        ids, sizes = np.array(own, np.int32)[tagged.ids], np.diff(tagged.offsets).astype(float)
        return cls(rows, tagged, Terms(lang, list(numbers), ids, tagged.offsets, sizes, spellings))

    @cached_property
    def is_content(self) -> Bools:
        """Whether each word is a content word or a number."""
        return self.terms.is_content[self.terms.ids]

    @cached_property
    def is_word(self) -> Bools:
        """Whether each word is made of letters or digits, and so is no mark."""
        kinds = np.array([word.term[0].isalnum() for word in self.tagged.words], bool)
        return kinds[self.tagged.ids]

    @cached_property
    def tokens(self) -> Ints:
        """The same number for the words of each token."""
        starts = np.diff(np.stack([self.ranks, self.tagged.chunks]), prepend=-1).any(axis=0)
        return np.cumsum(starts)

    @cached_property
    def speaks(self) -> Bools:
        """Whether each word stands for its token: the full stop of `fin.` does not."""
        tokens = self.tokens
        return np.asarray(self.is_word | (np.bincount(tokens, self.is_word)[tokens] == 0))

    @cached_property
    def ranks(self) -> Ints:
        """The sentence that each word is in."""
        return self.terms.token_ranks()

    @cached_property
    def heads(self) -> Ints:
        """The place of each word's head inside its noun phrase, or -1."""
        words, lang = self.tagged.words, self.terms.lang
        kinds, ids = np.unique(self.tagged.ids * len(TAGS) + self.tagged.tags, return_inverse=True)
        letters = [
            token_class(TAGS[tag], words[word].form, words[word].term, lang)
            for word, tag in zip(*np.divmod(kinds, len(TAGS)), strict=True)
        ]
        # One string for all sentences, with a break after each.
        classes = np.insert(np.array(letters, "S1")[ids], self.terms.offsets[1:], b"\n")
        places = np.insert(np.arange(len(ids)), self.terms.offsets[1:], -1)
        found = [each[:2] for each in match_dependencies(classes.tobytes().decode(), lang)]
        heads, (head, dependent) = np.full(len(ids), -1), np.array(found, int).reshape(-1, 2).T
        heads[places[dependent]] = places[head]
        return heads

    def part(self, first: int, last: int) -> "Side":
        """Return some of the sentences, with the vocabulary of all."""
        (words, ids, offsets, chunks, tags), whole = self.tagged, self.terms
        own, offsets = (
            slice(offsets[first], offsets[last]),
            offsets[first : last + 1] - offsets[first],
        )
        terms = replace(
            whole, ids=whole.ids[own], offsets=offsets, lengths=whole.lengths[first:last]
        )
        vars(terms).update(numbers=whole.numbers, is_content=whole.is_content)
        return Side(
            self.rows[first:last], Tagged(words, ids[own], offsets, chunks[own], tags[own]), terms
        )

    def span(self, rank: int) -> slice:
        """Return where a sentence's words lie in the arrays."""
        return slice(*self.terms.offsets[rank : rank + 2].tolist())


@dataclass(frozen=True, eq=False)
class Parallel:
    """Sentence pairs, and what the lexicon, cognates and names say of their terms.

    Attributes:
        links: For each source term's number, its link to each target term's number.
    """

    source: Side
    target: Side
    lexicon: Lexicon
    links: list[dict[int, Link]]

    @classmethod
    def of(cls, source: Side, target: Side, lexicon: Lexicon) -> "Parallel":
        """Reformulate every source term."""
        return cls(source, target, lexicon, Reformulator(lexicon, target.terms).links(source.terms))

    def __len__(self) -> int:
        return len(self.source.rows)

    def part(self, first: int, last: int) -> "Parallel":
        """Return some of the pairs."""
        return replace(
            self, source=self.source.part(first, last), target=self.target.part(first, last)
        )

    @cached_property
    def priors(self) -> csr_array:
        """The links' weights, source terms by target terms."""
        return link_table(self.links, len(self.target.terms.vocabulary))
