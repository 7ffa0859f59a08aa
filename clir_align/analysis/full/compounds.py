"""Dependencies inside noun phrases, found by a grammar's patterns, and the compounds they form."""

import functools
from collections import defaultdict
from collections.abc import Iterable, Sequence

import regex

from clir_align.analysis.full.grammar import grammar
from clir_align.analysis.full.results import Dependency, Token

NAME_PART = "flat"
_OTHER = "."  # The class of a token that no rule names.
_LONGEST = 6  # Words of a whole compound.
_CACHED_WORDS = 300_000


def find_dependencies(tokens: Sequence[Token], lang: str) -> list[Dependency]:
    """Give each word the head that the first pattern to match it names."""
    classes = [token_class(token.tag, token.form, token.term, lang) for token in tokens]
    return match_dependencies("".join(classes), lang)


def match_dependencies(classes: str, lang: str) -> list[Dependency]:
    """Return the dependencies in a string that has one `token_class` for each token."""
    found: dict[int, Dependency] = {}
    for relation, pattern in _patterns(lang):
        for match in pattern.finditer(classes, overlapped=True):
            head, dependent = match.start("head"), match.start("dependent")
            if dependent not in found and (head not in found or found[head].head != dependent):
                found[dependent] = Dependency(head, dependent, relation)
    return [found[dependent] for dependent in sorted(found)]


@functools.lru_cache(_CACHED_WORDS)
def token_class(tag: str, form: str, term: str, lang: str) -> str:
    """Return the letter that stands for a token in the grammar's patterns."""
    described = f"{tag} {form.lower()} {term}"
    rules = _classes(lang)
    return next((letter for letter, pattern in rules if pattern.fullmatch(described)), _OTHER)


def compounds_of(dependencies: Iterable[Dependency]) -> list[tuple[int, ...]]:
    """Return each dependency's two words, and each head with all that hangs from it."""
    children = defaultdict(list)
    found: set[tuple[int, ...]] = set()
    for head, dependent, _ in dependencies:
        children[head].append(dependent)
        found.add((min(head, dependent), max(head, dependent)))
    for head in list(children):
        whole = [head]
        for word in whole:
            if len(whole) > _LONGEST:
                break
            whole += children.get(word, ())
        else:
            found.add(tuple(sorted(whole)))
    return sorted(found, key=lambda words: (words[0], len(words), words))


@functools.cache
def _classes(lang: str) -> list[tuple[str, regex.Pattern[str]]]:
    return [(letter, regex.compile(pattern)) for letter, pattern in grammar(lang).classes]


@functools.cache
def _patterns(lang: str) -> list[tuple[str, regex.Pattern[str]]]:
    def expand(pattern: str) -> str:
        named = regex.sub(r"H\{(\w+)\}", r"(?P<head>[\1])", pattern)
        return regex.sub(r"D\{(\w+)\}", r"(?P<dependent>[\1])", named).replace(" ", "")

    return [(name, regex.compile(expand(pattern))) for name, pattern in grammar(lang).dependencies]
