"""Normalised tokens. Normalisation is for matching only: it never reaches the output."""

import re
import unicodedata
from collections.abc import Iterator

import regex
from pyarabic import araby

_INVISIBLE = "\u00ad\u061c\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
_INVISIBLE += "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_VARIANTS = {
    "": _INVISIBLE + araby.TATWEEL + araby.MINI_ALEF + "".join(araby.TASHKEEL),
    araby.ALEF: araby.ALEF_MADDA + araby.ALEF_HAMZA_ABOVE + araby.ALEF_HAMZA_BELOW + "ٱ",
    araby.YEH: araby.ALEF_MAKSURA + "ی",
    araby.KAF: "ک",
    araby.HEH: "ھ",
    ",": "،٬、፣၊",
    ".": "٫。۔։።។।။",
    ";": "؛፤",
    ":": "፦៖",
    "?": "؟፧",
    "%": "٪",
    "'": "’‘ʼ`",
    '"': "«»“”„‹›「」『』",
    "-": "‐‑‒–—―−",
    "oe": "œ",
    "Oe": "Œ",
} | {str(digit): chr(0x660 + digit) + chr(0x6F0 + digit) for digit in range(10)}
_FOLD = {ord(variant): plain for plain, variants in _VARIANTS.items() for variant in variants}
_UNFOLDED = re.compile("[!-_a-~À-ÿءؤئ-غف-وي]+")  # Most words.

UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]"
# A run in a script without spaces is left to ICU's word lists. Arabic is cut from Latin letters
# glued to it. A hyphen or an apostrophe inside a word only separates its parts.
_TOKEN = regex.compile(
    rf"""(?V1)
      (?<=\w)[-'](?=\w)(*SKIP)(*FAIL)
    | \d+(?:[.,]\d+)*
    | (?P<unspaced>[{UNSPACED}&&\p{{L}}][[{UNSPACED}&&\p{{L}}]\p{{M}}]*)
    | [\p{{Arabic}}&&\p{{L}}]+
    | [[\p{{L}}\p{{M}}]--\p{{Arabic}}--{UNSPACED}]+
    | (?P<mark>\S)(?P=mark)*
    """,
    regex.VERBOSE,
)
_ONE_WORD = re.compile(r"([A-Za-zÀ-ÖØ-öø-ÿ]+|[ء-غف-ي]+)([.,:;?!)])?")  # Most chunks.
_HAN_ORDINAL = re.compile("(第[〇零一二三四五六七八九十百]+)")  # ICU would cut the number in two.
_SPACED_NUMBER = re.compile(r"\d(?<![\d.,]\d)\d{0,2}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?!\d)")
_CHUNK = re.compile(rf"(?:{_SPACED_NUMBER.pattern}|\S)+")
_UNSPACED_RUN = re.compile(r"\S+")
_THOUSANDS_MARK = re.compile(r"[.,](?=\d{3}(?!\d))")
_ACCENTS = re.compile("[\u0300-\u036f]")


def normalise(text: str) -> str:
    """Fold the ways in which one word or mark can be typed. Case and accents stay."""
    if text.isascii() or _UNFOLDED.fullmatch(text):
        return text
    plain = unicodedata.normalize("NFKC", text).translate(_FOLD)
    # NFKC takes the vowel am of Thai and Lao apart, and ICU's word lists have it whole.
    return plain.replace("\u0e4d\u0e32", "\u0e33").replace("\u0ecd\u0eb2", "\u0eb3")


def strip_accents(word: str) -> str:
    """Return `etat` for `état`."""
    if word.isascii():
        return word
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", word)))


def is_arabic(word: str) -> bool:
    """Tell whether a token is in Arabic script."""
    return "\u0621" <= word[:1] <= "\u06d3"


def is_unspaced(word: str) -> bool:
    """Tell whether a token is in a script that puts no space between words."""
    return word >= "\u0e00" and bool(regex.match(UNSPACED, word))


def is_han(word: str) -> bool:
    """Tell whether a token starts with a Chinese character."""
    return "\u3400" <= word[:1] <= "\u9fff"


def chunks(sentence: str) -> list[str]:
    """Cut a sentence at white space, but not inside a number such as `12 500`."""
    return _SPACED_NUMBER.sub(_digits_of, sentence).split()


def _digits_of(number: re.Match[str]) -> str:
    return "".join(filter(str.isdigit, number[0]))


def spaced_chunks(sentence: str) -> Iterator[tuple[str, int]]:
    """Yield each of `chunks` as it is written, with its start in the sentence."""
    pattern = _CHUNK if _SPACED_NUMBER.search(sentence) else _UNSPACED_RUN
    return ((match[0], match.start()) for match in pattern.finditer(sentence))


def tokenise(chunk: str) -> list[str]:
    """Return the words, numbers and marks of a normalised chunk."""
    if match := _ONE_WORD.fullmatch(chunk):
        return [match[1], match[2]] if match[2] else [chunk]
    return [token for token, _, _ in token_spans(chunk)]


def token_spans(chunk: str) -> Iterator[tuple[str, int, int]]:
    """Yield each of `tokenise`'s tokens, with its start and its end."""
    for match in _TOKEN.finditer(chunk):
        if match.lastgroup == "unspaced":
            yield from _listed_words(match[0], match.start())
        else:
            yield _canonical(match["mark"] or match[0]), *match.span()


def _listed_words(run: str, start: int) -> Iterator[tuple[str, int, int]]:
    from icu4py.breakers import WordBreaker

    for at, part in enumerate(_HAN_ORDINAL.split(run)):
        for word in [part] if at % 2 else WordBreaker(part, "und"):
            yield word, start, (start := start + len(word))


def _canonical(token: str) -> str:
    """Write a number the same way whatever the convention: `1,250.5` and `1.250,5` alike."""
    if not token[0].isdigit():
        return token
    digits = _THOUSANDS_MARK.sub("", token).replace(",", ".")
    if not digits.isascii():
        digits = "".join(str(unicodedata.digit(char, 0)) if char != "." else "." for char in digits)
    return digits if "." in digits else digits.lstrip("0") or "0"
