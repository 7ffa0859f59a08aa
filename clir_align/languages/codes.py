"""Languages that are analysed as another, and the names that our libraries give to languages."""

from collections.abc import Collection

from clir_align.languages.tags import base_language, english_name

_ARABIC = "acm", "aeb", "afb", "ajp", "apc", "arq", "ars", "ary", "arz", "shu"
_ANALYSED_AS = dict.fromkeys(_ARABIC, "ar") | {"nb": "no", "fil": "tl"}
_SERBO_CROATIAN = "bs", "hr", "sh", "sr"
_SIMPLEMMA = dict.fromkeys(_SERBO_CROATIAN, "hbs") | {"no": "nb"}
_SNOWBALL = dict.fromkeys(_SERBO_CROATIAN, "serbian")


def analysed_as(tag: str) -> str:
    """Return the base language whose rules and lexicon serve a tag: `ar` for `arz` or `ar-MA`."""
    lang = base_language(tag)
    return _ANALYSED_AS.get(lang, lang)


def as_wanted(lang: str, wanted: Collection[str]) -> str:
    """Return the wanted language that a file's own can stand for, such as `no` for `nb`."""
    alike = (each for each in wanted if analysed_as(each) == analysed_as(lang))
    return lang if lang in wanted else next(alike, lang)


def simplemma_code(lang: str) -> str:
    """Return the name of a base language's table of lemmas."""
    return _SIMPLEMMA.get(lang, lang)


def snowball_name(lang: str) -> str:
    """Return the name that a base language's stemmer has, if there is one."""
    return _SNOWBALL.get(lang) or english_name(lang).lower().partition(" ")[0]
