"""Fingerprints of our code and resources, by which stored results expire."""

from clir_align.analysis.analyser import analyser_fingerprint
from clir_align.storage import RESOURCES, code_fingerprint, fingerprint, source_fingerprint

_ALIGNING = "dictionaries", "reformulation", "search", "sentences"
_AROUND = "languages", "reading", "export", "pipeline"
_TABLES = "weights.json", "match_weights.json", "transliteration/*.toml", "transliteration/*.tsv"


def aligner_fingerprint() -> str:
    """Fingerprint all that beads depend on, apart from terms, dictionaries and settings."""
    tables = [path for pattern in _TABLES for path in RESOURCES.glob(pattern)]
    packages = map(code_fingerprint, _ALIGNING)
    return fingerprint(*packages, source_fingerprint(tables))


def release_fingerprint() -> str:
    """Fingerprint all the code and resources that turn files into results."""
    rules = source_fingerprint((RESOURCES / "languages").glob("*.toml"))
    code = map(code_fingerprint, _AROUND)
    return fingerprint(analyser_fingerprint("ar"), aligner_fingerprint(), rules, *code)
