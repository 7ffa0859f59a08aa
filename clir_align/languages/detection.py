"""Tells a text's language from its words."""

import functools
import re
import unicodedata

from clir_align.errors import LanguageError
from clir_align.languages.codes import analysed_as
from clir_align.languages.tags import parse_tag

_DECORATION = re.compile("[\u0640\u064b-\u0652\u200e\u200f]")  # Tatweel, vowels, direction.
_DETECTION_SAMPLE = 5000  # Characters; the identifier gains nothing from more.


def detect_language(text: str, name: str, option: str = "-s or -t") -> str:
    """Tell a text's language from its words."""
    step = max(len(text) // 5, _DETECTION_SAMPLE // 5)
    sample = " ".join(text[at : at + _DETECTION_SAMPLE // 5] for at in range(0, len(text), step))
    tag = next(iter(identified(sample))) if any(map(str.isalpha, sample.replace("ـ", ""))) else ""
    if tag in ("", "zxx"):
        raise LanguageError(f"Cannot tell the language of {name}: give it with {option}.")
    return tag


def identified(text: str) -> dict[str, float]:
    """Return the log likelihood of each language that the identifier knows, the likeliest first."""
    import py3langid

    scores: dict[str, float] = {}
    for code, score in py3langid.rank(_DECORATION.sub("", unicodedata.normalize("NFKC", text))):
        scores.setdefault(_tag(code), float(score))
    return scores


@functools.cache
def _tag(code: str) -> str:
    """The identifier names dialects of Arabic, which are all analysed as Arabic."""
    return "ar" if analysed_as(code) == "ar" else parse_tag(code) or ""
