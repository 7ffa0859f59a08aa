"""The query language. Whoosh parses it, and forgives any fault, so faults are looked for first."""

from collections.abc import Mapping
from itertools import accumulate
from typing import Any, NamedTuple

import regex

from clir_align.errors import InputError

AND, OR, NOT = "AND", "OR", "NOT"
_QUOTED = regex.compile(r'"[^"]*"')
_OTHER_QUOTES = regex.compile(r"«([^«»\"]*)»|“([^“”\"]*)”")
# Outside phrases: a minus sign before a word, or a NOT that lacks its space.
_MINUS = regex.compile(r'"[^"]*"(*SKIP)(*FAIL)|(?<=^|[\s(])(?:-(?=[\p{L}"=(*])|NOT(?=[("]))')
_FIELD = regex.compile(r"(?<=^|[\s(])([A-Za-z-]{2,8}):(?=\S)")
_OPERATOR = regex.compile(r'"|\*|\p{L}\?+\p{L}|(?<=^|[\s(])(?:=\p{L}|(?:AND|OR|NOT)(?=[\s(]|$))')
_TOKEN = regex.compile(r"[()]|[^\s()]+")
_LETTER = regex.compile(r"[\p{L}\p{N}]")
_MOST_TOKENS = 100


class QueryError(InputError):
    """A query is malformed."""


class Pattern(NamedTuple):
    """Words that follow each other. `side` is None where the query does not say."""

    text: str
    is_exact: bool
    side: int | None


class Group(NamedTuple):
    """Conditions under `AND`, `OR` or `NOT`."""

    operator: str
    parts: tuple["Query", ...]


Query = Pattern | Group


def has_operators(words: str, sides: Mapping[str, int]) -> bool:
    """Tell a query from plain words. `sides` are the names that a field can have."""
    words = _standard(words)
    return bool(_OPERATOR.search(words)) or any(name in sides for name in _FIELD.findall(words))


def parsed(words: str, sides: Mapping[str, int]) -> Query:
    """Return a query's conditions, or say what is wrong with it."""
    from whoosh import qparser

    words = _standard(words)
    if fault := _fault(words, sides):
        raise QueryError(f"The query {fault}.")
    plugins = [
        qparser.WhitespacePlugin(),
        qparser.PhrasePlugin(r'"(?P<text>[^"]*)"(?P<slop>)'),
        qparser.FieldsPlugin(rf"(?P<text>{'|'.join(sides)}):"),
        qparser.GroupPlugin(),
        qparser.OperatorsPlugin(AndNot=None, AndMaybe=None, Require=None),
    ]
    query = _converted(qparser.QueryParser("", None, plugins).parse(words, normalize=False), sides)
    if not wanted(query):
        raise QueryError("The query only excludes: add a word that the sentences must have.")
    return query


def wanted(query: Query, only_keywords: bool = False) -> list[Pattern]:
    """Return the patterns that are not excluded. Of those under `AND`, the first is the keyword."""
    if isinstance(query, Pattern):
        return [query]
    found = [
        own
        for each in query.parts
        if query.operator != NOT and (own := wanted(each, only_keywords))
    ]
    return [
        each
        for own in (found[:1] if only_keywords and query.operator == AND else found)
        for each in own
    ]


def _standard(words: str) -> str:
    quoted = _OTHER_QUOTES.sub(lambda each: f'"{each[1] or each[2] or ""}"', words)
    return _MINUS.sub(f"{NOT} ", quoted)


def _fault(words: str, sides: Mapping[str, int]) -> str:
    if words.count('"') % 2:
        return 'opens a phrase that it does not close: add a "'
    if not all(map(_LETTER.search, _QUOTED.findall(words))):
        return "has a phrase with no word in it: put some between the quotation marks"
    bare = _QUOTED.sub("x", words)
    if unknown := [name for name in _FIELD.findall(bare) if name not in sides]:
        return f"names a side '{unknown[0]}' that the corpus lacks: give {' or '.join(sides)}"
    tokens = _TOKEN.findall(_FIELD.sub("", bare))
    depths = list(accumulate(((each == "(") - (each == ")") for each in tokens), initial=0))
    if depths[-1] or min(depths):
        return "has a bracket without its partner: add it"
    if len(tokens) > _MOST_TOKENS:
        return f"has more than {_MOST_TOKENS} words and operators: make it shorter"
    for before, token in zip(["(", *tokens], [*tokens, ")"], strict=True):
        if (token in (AND, OR, ")") and before in (AND, OR, NOT, "(")) or token == before == NOT:
            operator, place = (before, "after") if token == ")" else (token, "before")
            return f"has {operator} with no word {place} it: add one"
        if token.removesuffix(":") in sides and token.endswith(":"):
            return f"has {token} with no word after it: put one there, with no space"
        if token not in "()" and not _LETTER.search(token):
            return f"has '{token}' with no letter or digit: add one, or put it in a phrase"
    return ""


def _converted(query: Any, sides: Mapping[str, int]) -> Query:
    from whoosh.query import Not, Or, Phrase, Term

    if isinstance(query, Phrase):
        return Pattern(" ".join(query.words), True, sides.get(query.fieldname))
    if isinstance(query, Term):
        return Pattern(
            query.text.removeprefix("="), query.text[0] == "=", sides.get(query.fieldname)
        )
    operator = NOT if isinstance(query, Not) else OR if isinstance(query, Or) else AND
    return Group(operator, tuple(_converted(each, sides) for each in query.children()))
