"""Align a text with its translation through a cross-language search engine.

The names listed here are the public interface. Modules inside the package are private.
"""

import importlib
from typing import TYPE_CHECKING, Any

from clir_align.analysis.full.results import Analysis, Dependency, Entity, Token
from clir_align.corpus.results import (
    CorpusInfo,
    DictionaryInfo,
    Hit,
    Match,
    ResultClass,
    Translation,
    Update,
)
from clir_align.errors import (
    ClirAlignError,
    ClirAlignWarning,
    CorpusError,
    InputError,
    LanguageError,
    OutputError,
    SettingsError,
)
from clir_align.model import Alignment, Bead, Sentence, Text
from clir_align.settings import Settings, WordSettings
from clir_align.version import __version__
from clir_align.words.results import LexiconEntry, Termbase, WordAlignment, WordGroup, WordLink

if TYPE_CHECKING:
    from clir_align.analysis.full.sentences import analyze
    from clir_align.corpus.comparison import MethodScores, compare
    from clir_align.corpus.files import align, align_folder
    from clir_align.corpus.freedict import install_freedict
    from clir_align.corpus.paired import align_words, extract_lexicon
    from clir_align.corpus.stored import Corpus
    from clir_align.evaluation.files import evaluate
    from clir_align.evaluation.links import evaluate_words
    from clir_align.export.termbases import write_lexicon
    from clir_align.export.writing import write
    from clir_align.reading.texts import read_bitext, read_text
    from clir_align.reformulation.transliteration.spellings import Spelling, transliterate

__all__ = [
    "Alignment",
    "Analysis",
    "Bead",
    "ClirAlignError",
    "ClirAlignWarning",
    "Corpus",
    "CorpusError",
    "CorpusInfo",
    "Dependency",
    "DictionaryInfo",
    "Entity",
    "Hit",
    "InputError",
    "LanguageError",
    "LexiconEntry",
    "Match",
    "MethodScores",
    "OutputError",
    "ResultClass",
    "Sentence",
    "Settings",
    "SettingsError",
    "Spelling",
    "Termbase",
    "Text",
    "Token",
    "Translation",
    "Update",
    "WordAlignment",
    "WordGroup",
    "WordLink",
    "WordSettings",
    "__version__",
    "align",
    "align_folder",
    "align_words",
    "analyze",
    "compare",
    "evaluate",
    "evaluate_words",
    "extract_lexicon",
    "install_freedict",
    "read_bitext",
    "read_text",
    "transliterate",
    "write",
    "write_lexicon",
]

# Imported on first use: NumPy, SciPy and Numba take most of a second.
_HOMES = {
    "Corpus": "corpus.stored",
    "MethodScores": "corpus.comparison",
    "Spelling": "reformulation.transliteration.spellings",
    "align": "corpus.files",
    "align_folder": "corpus.files",
    "align_words": "corpus.paired",
    "analyze": "analysis.full.sentences",
    "compare": "corpus.comparison",
    "evaluate": "evaluation.files",
    "evaluate_words": "evaluation.links",
    "extract_lexicon": "corpus.paired",
    "install_freedict": "corpus.freedict",
    "read_bitext": "reading.texts",
    "read_text": "reading.texts",
    "transliterate": "reformulation.transliteration.spellings",
    "write": "export.writing",
    "write_lexicon": "export.termbases",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
