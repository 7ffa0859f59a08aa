"""The error hierarchy. Each message is one sentence that names the cause and the cure."""

from collections.abc import Callable


class ClirAlignError(Exception):
    """Something that the caller can put right."""


class InputError(ClirAlignError):
    """A file or folder cannot be read as what it should be."""


class LanguageError(ClirAlignError):
    """A language is unknown, or cannot be told."""


class SettingsError(ClirAlignError):
    """An option has a value that it cannot take."""


class OutputError(ClirAlignError):
    """A result cannot be written where it was asked for."""


class CorpusError(ClirAlignError):
    """A stored corpus is missing, damaged, too new, or being written by another process."""


class ClirAlignWarning(UserWarning):
    """Something was left out or is out of date, and the work went on."""


ErrorHandler = Callable[[ClirAlignError], None]
