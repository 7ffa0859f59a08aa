"""Align a text with its translation through a cross-language search engine.

The names listed here are the public interface. Modules inside the package are private.
"""

import importlib
from typing import TYPE_CHECKING, Any

from clir_align.analysis.full.results import Analysis, Dependency, Entity, Token
from clir_align.corpus.results import (
    ConcordanceLine,
    CorpusInfo,
    Correction,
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
from clir_align.memories.results import (
    CheckedUnit,
    Difference,
    FuzzyMatch,
    MultilingualAlignment,
    MultilingualUnit,
    Pretranslation,
    Problem,
    Suggestion,
)
from clir_align.model import Alignment, Bead, Sentence, Text
from clir_align.settings import Settings, WordSettings
from clir_align.version import __version__
from clir_align.words.results import LexiconEntry, Termbase, WordAlignment, WordGroup, WordLink

if TYPE_CHECKING:
    from clir_align.analysis.full.sentences import analyze
    from clir_align.corpus.editing.document_editor import DocumentEditor
    from clir_align.corpus.stored_corpus import Corpus
    from clir_align.dictionaries.freedict import install_freedict
    from clir_align.evaluation.bead_files import evaluate
    from clir_align.evaluation.comparison import MethodScores, compare
    from clir_align.evaluation.links import evaluate_words
    from clir_align.export.termbases import write_lexicon
    from clir_align.export.writing import write
    from clir_align.pipeline.align_files import align, align_folder
    from clir_align.pipeline.align_multilingual import align_multilingual
    from clir_align.pipeline.align_words import align_words, extract_lexicon
    from clir_align.pipeline.check_memory import check
    from clir_align.reading.bitexts import read_bitext
    from clir_align.reading.texts import read_text
    from clir_align.reformulation.transliteration.spellings import Spelling, transliterate

__all__ = [
    "Alignment",
    "Analysis",
    "Bead",
    "CheckedUnit",
    "ClirAlignError",
    "ClirAlignWarning",
    "ConcordanceLine",
    "Corpus",
    "CorpusError",
    "CorpusInfo",
    "Correction",
    "Dependency",
    "DictionaryInfo",
    "Difference",
    "DocumentEditor",
    "Entity",
    "FuzzyMatch",
    "Hit",
    "InputError",
    "LanguageError",
    "LexiconEntry",
    "Match",
    "MethodScores",
    "MultilingualAlignment",
    "MultilingualUnit",
    "OutputError",
    "Pretranslation",
    "Problem",
    "ResultClass",
    "Sentence",
    "Settings",
    "SettingsError",
    "Spelling",
    "Suggestion",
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
    "align_multilingual",
    "align_words",
    "analyze",
    "check",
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
_MODULES = {
    "Corpus": "corpus.stored_corpus",
    "DocumentEditor": "corpus.editing.document_editor",
    "MethodScores": "evaluation.comparison",
    "Spelling": "reformulation.transliteration.spellings",
    "align": "pipeline.align_files",
    "align_folder": "pipeline.align_files",
    "align_words": "pipeline.align_words",
    "align_multilingual": "pipeline.align_multilingual",
    "analyze": "analysis.full.sentences",
    "check": "pipeline.check_memory",
    "compare": "evaluation.comparison",
    "evaluate": "evaluation.bead_files",
    "evaluate_words": "evaluation.links",
    "extract_lexicon": "pipeline.align_words",
    "install_freedict": "dictionaries.freedict",
    "read_bitext": "reading.bitexts",
    "read_text": "reading.texts",
    "transliterate": "reformulation.transliteration.spellings",
    "write": "export.writing",
    "write_lexicon": "export.termbases",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
