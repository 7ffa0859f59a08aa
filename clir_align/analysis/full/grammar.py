"""The rules that `resources/grammars` holds for the full analysis of each language."""

import functools
import tomllib
from dataclasses import dataclass, field

from clir_align.languages.codes import analysed_as
from clir_align.storage import RESOURCES


@dataclass(frozen=True)
class Grammar:
    """A language's rules, which `fr.toml` explains. A language without a file has none."""

    elisions: list[str] = field(default_factory=list)
    enclitics: list[str] = field(default_factory=list)
    probes: list[str] = field(default_factory=list)
    capitalised: list[str] = field(default_factory=list)
    verbal: str = ""
    inflections: dict[str, str] = field(default_factory=dict)
    classes: list[list[str]] = field(default_factory=list)
    dependencies: list[list[str]] = field(default_factory=list)


@functools.cache
def grammar(lang: str) -> Grammar:
    """Return the rules for a base language."""
    path = RESOURCES / "grammars" / f"{analysed_as(lang)}.toml"
    return Grammar(**tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {})
