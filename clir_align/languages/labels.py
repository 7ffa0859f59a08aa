"""The languages that a column's heading, a title or a file's name speaks of."""

import functools
import itertools
import re
import unicodedata

from clir_align.languages.codes import as_wanted
from clir_align.languages.profiles import profile
from clir_align.languages.tags import LanguagePair, base_language, parse_tag

# The languages that a glossary is likely to hold. Their codes and own names are always known.
COMMON_LANGUAGES = frozenset(
    re.findall(
        r"\w+",
        "ar bg ca cs da de el en es fa fi fr he hi hu id it ja ko nl pl pt ro ru sv tr uk ur vi zh",
    )
)
_NAMING_LANGUAGES = ("en", "fr", "ar", "de")  # In which a language's name is recognised.
_WORD = re.compile(r"[A-Z]?[a-z]+(?![^\W\d_A-Z])|[^\W\d_]+")  # `sourceLang` is two words.
_ARABIC_AFFIXES = re.compile("^(?:بال|ال)|(?<=ي)[ةه]$")
_REGION = re.compile(r"(?<=[a-z]{2})[-_][A-Z]{2}(?=[-_][a-z]{2}|\.)")


def folded_words(text: str) -> list[str]:
    """Return a label's words without case, accents, or Arabic's article and feminine ending."""
    letters = unicodedata.normalize("NFKD", text)
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return [_ARABIC_AFFIXES.sub("", word.casefold()) for word in _WORD.findall(bare)]


@functools.cache
def _codes_by_name(wanted: LanguagePair) -> dict[str, str]:
    from babel import Locale, localedata

    codes = {"انكليزي": "en", "farsi": "fa"}  # Usual, but not in CLDR.
    for locale in filter(localedata.exists, sorted({*COMMON_LANGUAGES, *wanted})):
        for code, name in Locale(locale).languages.items():
            is_naming = locale in _NAMING_LANGUAGES or locale in wanted
            if code == locale or (is_naming and (len(code) == 2 or code in wanted)):
                codes.setdefault(" ".join(folded_words(name)), code)
    return codes


def coded_language(text: str, wanted: LanguagePair) -> str | None:
    """Return the language of a code. A rare one that is a word too (`to`, `new`) is not taken."""
    own = base_language(parse_tag(text) or "")
    if (lang := as_wanted(own, wanted)) in (*wanted, *COMMON_LANGUAGES):
        is_old_code = len(text) == 2 and text.lower() != own  # `in` was Indonesian.
        return None if is_old_code else lang
    is_word = any(text.lower() in profile(other).stop_words for other in wanted)
    return lang if len(lang) == 2 and not is_word else None


def named_language(words: str, wanted: LanguagePair) -> str | None:
    """Return the language whose code or name these folded words are."""
    return coded_language(words, wanted) or _codes_by_name(wanted).get(words)


def titled_pair(title: str, wanted: LanguagePair) -> LanguagePair | None:
    """Return the languages in `x.ar-fr.tsv`, `freedict-deu-fra` or `French-English terms`."""
    langs = [named_language(word, wanted) for word in folded_words(_REGION.sub("", title))]
    pairs = [(a, b) for a, b in itertools.pairwise(langs) if a and b and a != b]
    # The last of the likeliest: `liste-de-fr-en` is French and English.
    return max(reversed(pairs), key=lambda pair: _likeliness(pair, wanted), default=None)


def _likeliness(pair: LanguagePair, wanted: LanguagePair) -> int:
    return sum(lang in wanted or lang in COMMON_LANGUAGES for lang in pair)


def tag_in_name(word: str) -> str | None:
    """Return the language of a code in a file's name."""
    tag = parse_tag(word)
    # Three letters are a language only if it has two as well: `old` and `new` are codes too.
    return tag if tag and len(base_language(tag)) == 2 else None


def language_in_name(word: str) -> str | None:
    """Return the language that a file or folder is named after: `fr-CA`, `Arabic`, `français`."""
    return tag_in_name(word) or (_language_names().get(_folded(word)) if len(word) > 3 else None)


def _folded(word: str) -> str:
    letters = unicodedata.normalize("NFD", word.casefold())
    bare = "".join(char for char in letters if not unicodedata.combining(char))
    return bare.removeprefix("ال").removesuffix("ة")


@functools.cache
def _language_names() -> dict[str, str]:
    from babel import Locale

    return {
        _folded(name): code
        for lang in _NAMING_LANGUAGES
        for code, name in Locale(lang).languages.items()
        if len(code) == 2
    }
