"""Warns of texts that are not in the languages that options or file names give them."""

import warnings

from clir_align.analysis.tokens import script_of
from clir_align.errors import ClirAlignWarning
from clir_align.model import Text
from clir_align.reading.languages import profile

_SAMPLE = 5000  # Characters.
_SAMPLED_SENTENCES = 100


def warn_of_languages(source: Text, target: Text) -> None:
    """Warn if the languages seem swapped, or a text has none of its language's script.

    Only languages with stop words are judged: another may be written in several scripts.
    """
    texts = source, target
    samples = [_sample(text) for text in texts]
    stop_words = [frozenset(profile(text.lang).stop_words) for text in texts]
    if _seem_swapped(samples, stop_words):
        _warn(f"The source seems to be in {target.lang}: check the order of -s and -t.")
        return
    for text, sample, own, option in zip(texts, samples, stop_words, "st", strict=True):
        scripts = set(map(script_of, set(sample))) - {""}
        if own and scripts and script_of("".join(own)) not in scripts:
            name = text.name or "A text"
            _warn(f"{name} is not in the script of {text.lang}: give its language with -{option}.")


def _sample(text: Text) -> str:
    step = max(len(text) // _SAMPLED_SENTENCES, 1)
    return text.join(range(0, len(text), step))[:_SAMPLE].lower()


def _seem_swapped(samples: list[str], stop_words: list[frozenset[str]]) -> bool:
    """Tell whether two texts have more of each other's stop words than of their own."""
    right, wrong = (
        sum(word in own for text, own in zip(samples, lists, strict=True) for word in text.split())
        for lists in (stop_words, stop_words[::-1])
    )
    return wrong > 2 * (right + 1)


def _warn(notice: str) -> None:
    warnings.warn(notice, ClirAlignWarning, stacklevel=4)
