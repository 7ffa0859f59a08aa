"""Tells text from nonsense by its share of real words, after simplemma's lists."""

import re

from clir_align.languages.codes import analysed_as
from clir_align.languages.scripts import is_written_in

_DECORATION = re.compile("[\u0640\u064b-\u0652\u0670]")  # Tatweel and vowels.
_WORD = re.compile(r"[^\W\d_]{4,}")  # Many shorter strings are words by chance.
_CLITICS = re.compile("^[وف]?(?:[بك]?ال|لل|[بلكس])?")
_PRONOUNS = re.compile("(?:ها|هم|هما|نا|ه)$")
_PERSIAN = str.maketrans("يك", "یک")
_ARABIC = str.maketrans("یک", "يك")
_SAMPLE = 200  # Words.


def is_listed(word: str, lang: str) -> bool:
    """Tell whether a word is in its language's list, as it is spelled."""
    from simplemma import is_known

    try:
        return is_known(word, lang)
    except ValueError:  # It has no list for this language.
        return False


def is_real(word: str, lang: str) -> bool:
    """Tell whether a word is listed, in any case and without Arabic's vowels and clitics."""
    word = _DECORATION.sub("", word).translate(_PERSIAN if lang == "fa" else _ARABIC)
    forms = [word, word.lower()]
    if analysed_as(lang) == "ar":
        bare = _CLITICS.sub("", word)
        forms += [bare, f"ال{bare}", _PRONOUNS.sub("", bare)]
    return any(is_listed(form, lang) for form in dict.fromkeys(forms) if form)


def real_share(text: str, lang: str, min_words: int = 1) -> float | None:
    """Return the share of real words; nothing with too few in the script, or with no list."""
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

    words = _WORD.findall(_DECORATION.sub("", text))
    words = [word for word in words[:: len(words) // _SAMPLE + 1] if is_written_in(word, lang)]
    if len(words) < min_words or lang not in SUPPORTED_LANGUAGES:
        return None
    return sum(is_real(word, lang) for word in words) / len(words)
