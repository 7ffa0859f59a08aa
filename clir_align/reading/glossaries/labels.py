"""The languages that a column's heading, a title or a file's name speaks of."""

import functools
import itertools
import re
import unicodedata

from clir_align.reading.glossaries.model import Pair
from clir_align.reading.languages import base_language, parse_tag, profile

# The languages that a glossary is likely to hold. Their codes and own names are always known.
COMMON_LANGUAGES = frozenset(
    re.findall(
        r"\w+",
        "ar bg ca cs da de el en es fa fi fr he hi hu id it ja ko nl pl pt ro ru sv tr uk ur vi zh",
    )
)
_NAMING_LANGUAGES = ("en", "fr", "de", "ar")
_WORD = re.compile(r"[A-Z]?[a-z]+(?![^\W\d_A-Z])|[^\W\d_]+")  # `sourceLang` is two words.
_ARABIC_AFFIXES = re.compile("^(?:بال|ال)|(?<=ي)[ةه]$")
_REGION = re.compile(r"(?<=[a-z]{2})[-_][A-Z]{2}(?=[-_][a-z]{2}|\.)")


def folded_words(text: str) -> list[str]:
    """Return a label's words without case, accents, or Arabic's article and feminine ending."""
    letters = unicodedata.normalize("NFKD", text)
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return [_ARABIC_AFFIXES.sub("", word.casefold()) for word in _WORD.findall(bare)]


@functools.cache
def _codes_by_name(wanted: Pair) -> dict[str, str]:
    from babel import Locale, localedata

    codes = {"انكليزي": "en", "farsi": "fa"}  # Usual, but not in CLDR.
    for locale in filter(localedata.exists, sorted({*COMMON_LANGUAGES, *wanted})):
        for code, name in Locale(locale).languages.items():
            is_naming = locale in _NAMING_LANGUAGES or locale in wanted
            if code == locale or (is_naming and (len(code) == 2 or code in wanted)):
                codes.setdefault(" ".join(folded_words(name)), code)
    return codes


def coded_language(text: str, wanted: Pair) -> str | None:
    """Return the language of a code. A rare one that is a word too (`to`, `new`) is not taken."""
    lang = base_language(parse_tag(text) or "")
    if lang in wanted or lang in COMMON_LANGUAGES:
        is_old_code = len(text) == 2 and text.lower() != lang  # `in` was Indonesian.
        return None if is_old_code else lang
    is_word = any(text.lower() in profile(other).stop_words for other in wanted)
    return lang if len(lang) == 2 and not is_word else None


def named_language(words: str, wanted: Pair) -> str | None:
    """Return the language whose code or name these folded words are."""
    return coded_language(words, wanted) or _codes_by_name(wanted).get(words)


def titled_pair(title: str, wanted: Pair) -> Pair | None:
    """Return the languages in `x.ar-fr.tsv`, `freedict-deu-fra` or `French-English terms`."""
    langs = [named_language(word, wanted) for word in folded_words(_REGION.sub("", title))]
    pairs = [(a, b) for a, b in itertools.pairwise(langs) if a and b and a != b]
    # The last of the likeliest: `liste-de-fr-en` is French and English.
    return max(reversed(pairs), key=lambda pair: _likeliness(pair, wanted), default=None)


def _likeliness(pair: Pair, wanted: Pair) -> int:
    return sum(lang in wanted or lang in COMMON_LANGUAGES for lang in pair)
