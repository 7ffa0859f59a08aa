"""Tables of word forms, cached for a fast start, and the one that simplemma's lemmas fill."""

import functools
import importlib.util
import logging
import zlib
from array import array
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path

from clir_align.analysis.headwords import dictionary_files
from clir_align.analysis.tokens import normalise, strip_accents
from clir_align.languages.codes import simplemma_code
from clir_align.storage import cached, code_fingerprint, fingerprint

_BUCKETS = 1 << 17
_HEADER = 4 * (_BUCKETS + 1)
HOMONYM = "="  # Before a lemma that is also a form of another: `donnée`, of `donner`.


class FormTable:
    """A hash table in one block of bytes, which is ready as soon as it is read.

    The block holds each bucket's offset, then the buckets: runs of `\\nform\\tvalue`.
    """

    def __init__(self, name: str, key: str, build: Callable[[], dict[str, str]]) -> None:
        self._data = cached(name, key, lambda: _pack(build()))
        self._offsets = memoryview(self._data)[:_HEADER].cast("I")

    def get(self, form: str) -> str | None:
        """Return the value of a normalised form."""
        key = form.encode("utf-8", "surrogatepass")
        bucket = zlib.crc32(key) % _BUCKETS
        data = self._data
        at = data.find(b"\n%b\t" % key, self._offsets[bucket], self._offsets[bucket + 1])
        if at < 0:
            return None
        at += len(key) + 2
        return data[at : data.index(b"\n", at)].decode()


def lemma_table(lang: str) -> FormTable:
    """Return each lower-case form's lemma; an empty table if simplemma lacks the language.

    A form that has another lemma when it has a capital is there with the capital too.
    """
    return FormTable(f"forms-{lang}", forms_fingerprint(), lambda: _load(lang))


@functools.cache
def forms_fingerprint() -> str:
    """Fingerprint our analysis and the tables that it reads, without the cost of importing them."""
    spec = importlib.util.find_spec("simplemma")
    assert spec is not None and spec.origin is not None
    tables = sorted(Path(spec.origin).parent.rglob("*.plzma")) + dictionary_files()
    sizes = " ".join(f"{path.name}:{path.stat().st_size}" for path in tables)
    import icu4py

    return fingerprint(
        sizes,
        icu4py.icu_version,
        code_fingerprint("analysis", "*.py"),
        code_fingerprint("languages", "codes.py"),
    )


def _load(lang: str) -> dict[str, str]:
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        table = DefaultDictionaryFactory().get_dictionary(simplemma_code(lang))
    except ValueError:
        return {}
    logging.getLogger(__name__).info(f"Preparing the lemmas of {lang}, which are then cached.")
    plain = functools.cache(lambda word: normalise(word).lower())
    forms: dict[str, str] = {}
    for form, lemma in table.items():
        key = normalise(form).lower()
        # Where two forms fold to one, the one that needed no folding wins.
        if key.isprintable() and (key == form or key not in forms):
            forms[key] = plain(lemma)
    if len(forms) < 500_000:  # Capitals often lose their accents; huge tables do without.
        for key, lemma in list(forms.items()):
            forms.setdefault(strip_accents(key), lemma)
    homonyms = {lemma for lemma in forms.values() if forms.get(lemma, lemma) != lemma}
    forms |= {HOMONYM + lemma: lemma for lemma in sorted(homonyms) if lemma.isalpha()}
    for form, lemma in table.items():
        if form.istitle() and form.isalpha() and forms[normalise(form).lower()] != plain(lemma):
            forms[normalise(form)] = plain(lemma)
    return forms


def _pack(forms: dict[str, str]) -> bytes:
    buckets = [bytearray() for _ in range(_BUCKETS)]
    for form, lemma in forms.items():
        key = form.encode()
        buckets[zlib.crc32(key) % _BUCKETS] += b"\n%b\t%b" % (key, lemma.encode())
    offsets = array("I", accumulate(map(len, buckets), initial=_HEADER))
    return offsets.tobytes() + b"".join(buckets) + b"\n"
