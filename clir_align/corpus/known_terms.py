"""The translations that a corpus can vouch for, for the words of a new sentence."""

from collections import Counter
from collections.abc import Iterator

from clir_align.analysis.term_places import content_places
from clir_align.corpus.dictionary_copies import glossary_entries
from clir_align.corpus.snapshot import Snapshot
from clir_align.memories.glossary_terms import TermFinder

_MIN_WEIGHT = 0.5


class KnownTerms:
    """From the source language (side 0), or from the target's."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        entries = glossary_entries(snapshot.store, snapshot.manifest)
        self._lang, self._lexicon = snapshot.langs[side], snapshot.lexicon_from(side)
        self._finder = TermFinder((each[::-1] if side else each for each in entries), self._lang)
        other = snapshot.terms(1 - side)
        self._counts = dict(zip(other.vocabulary, other.counts.tolist(), strict=True))
        self._forms: dict[str, str] = {}
        for form in sorted(other.spellings, key=lambda form: (len(form), not form.islower())):
            self._forms.setdefault(other.vocabulary[other.spellings[form]], form)

    def __call__(self, sentence: str) -> Iterator[tuple[str, str]]:
        """Yield the glossaries' entries, then each other word with what the corpus has for it."""
        listed = set()
        for term in self._finder.find(sentence):
            listed.update(term.key.split(" "))
            yield term.source, " / ".join(term.translations)
        for word, start, end in content_places(sentence, self._lang):
            weights: Counter[str] = Counter()
            for dictionary in self._lexicon.dictionaries if word not in listed else ():
                weights.update(dictionary.terms.get(word, {}))
            known = [
                each for each in weights if each in self._forms and weights[each] >= _MIN_WEIGHT
            ]
            if known:
                best = max(known, key=lambda each: (weights[each], self._counts[each]))
                yield sentence[start:end], self._forms[best]
