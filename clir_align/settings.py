"""What users can choose about an alignment."""

from dataclasses import dataclass

from clir_align.errors import SettingsError
from clir_align.version import __version__

OWN_METHODS = ("search", "passes")
METHODS = (
    *OWN_METHODS,
    *("gale-church", "brown", "kay", "simard", "debili", "langlais", "simard-plamondon", "kraif"),
)
ORDERS = ("auto", "same", "blocks", "free")
OCR_MODES = ("auto", "always", "never")
SPLITS = ("sentences", "clauses")
WORD_METHODS = ("hmm", "cascade", "ilp")
SCORES = ("dictionary", "cooccurrence")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to align.

    Attributes:
        method: `search` runs the passes and then the decoder; `passes` stops after the passes.
            The others in `METHODS` are the published baselines.
        order: `same` for texts that never change order; `blocks` for parallel stretches in any
            order; `auto` for either, and for lone sentences that moved; `free` for single
            sentences in any order.
        learn: Learn word translations from the texts being aligned.
        builtin_dict: Use the built-in lexicon.
        rank_window: How many ranks a match may lie from the expected one. The paper's value.
        min_overlap: The share of translatable terms, by idf weight, that a match must have in
            common. The paper's 0.5 assumes a dictionary of 120,000 entries.
        length_tolerance: The factor by which a match's length ratio may differ from the ratio
            measured on the text.
    """

    method: str = "search"
    order: str = "auto"
    learn: bool = True
    builtin_dict: bool = True
    rank_window: int = 5
    min_overlap: float = 0.3
    length_tolerance: float = 1.5

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise SettingsError(f"There is no method '{self.method}': use {', '.join(METHODS)}.")
        if self.order not in ORDERS:
            raise SettingsError(f"There is no order '{self.order}': use {', '.join(ORDERS)}.")
        if self.method not in OWN_METHODS and self.order in ("blocks", "free"):
            raise SettingsError(f"{self.method} needs both texts in one order: leave out --order.")
        if not 0 <= self.rank_window <= 100:
            raise SettingsError(f"The rank window is {self.rank_window}: give 0 to 100.")
        if not 0 <= self.min_overlap <= 1:
            raise SettingsError(f"The minimum overlap is {self.min_overlap}: give 0 to 1.")
        if not self.length_tolerance >= 1:
            raise SettingsError(
                f"The length tolerance is {self.length_tolerance}: give a factor of 1 or more."
            )

    def signature(self, dictionaries: tuple[str, ...] = ()) -> str:
        """Describe these settings and the version in one line, to reproduce a result."""
        names = ("builtin",) * self.builtin_dict + dictionaries
        fields = {
            "method": self.method,
            "order": self.order,
            "learn": "yes" if self.learn else "no",
            "dict": "+".join(names) or "none",
            "window": self.rank_window,
            "overlap": self.min_overlap,
            "length": self.length_tolerance,
            "version": __version__,
        }
        return "|".join(f"{key}:{value}" for key, value in fields.items())


@dataclass(frozen=True, kw_only=True)
class WordSettings:
    """How to link words.

    Attributes:
        method: `hmm` trains a model on the pairs; `cascade` is Semmar and Saadane's rules; `ilp`
            is Semmar and Marchand's integer programme, for multiword expressions.
        builtin_dict: Use the built-in lexicon. A stored corpus keeps its own choice.
        translit: Match names across scripts.
        score: For `ilp`: `cooccurrence` alone, or with the `dictionary`.
        time_limit: For `ilp`: the seconds that the solver may spend on one pair.
        groups: Find each pair's compounds and expressions. Without them, links come sooner.
    """

    method: str = "hmm"
    builtin_dict: bool = True
    translit: bool = True
    score: str = "dictionary"
    time_limit: float = 1.0
    groups: bool = True

    def __post_init__(self) -> None:
        if self.method not in WORD_METHODS:
            choices = ", ".join(WORD_METHODS)
            raise SettingsError(f"There is no method '{self.method}' for words: use {choices}.")
        if self.score not in SCORES:
            raise SettingsError(f"There is no score '{self.score}': use {' or '.join(SCORES)}.")
        if not self.time_limit > 0:
            raise SettingsError(f"The time limit is {self.time_limit}: give more than 0 seconds.")
