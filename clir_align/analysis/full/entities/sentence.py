"""A sentence as the rules see it: its tokens, and the listed phrases that start at each."""

from collections.abc import Sequence
from typing import NamedTuple

from clir_align.analysis.full.entities.lexicon import Lexicon
from clir_align.analysis.full.entities.phrases import fold, following, inside_word
from clir_align.analysis.full.results import Token

# These may be clitics, and so end inside a written word.
_CLITIC_ROLES = frozenset(("plus", "year_range", "year_link", "year_hint", "name_link"))


class Match(NamedTuple):
    """Where a phrase stops, and what it stands for."""

    stop: int
    value: str


class Sentence:
    """Tokens beside their language's lexicon. Any place may be asked for, even past the end."""

    def __init__(self, tokens: Sequence[Token], lexicon: Lexicon) -> None:
        self.tokens = tokens
        self.lexicon = lexicon
        self.keys = [fold(token.form) for token in tokens]
        self._roles: dict[int, dict[str, Match]] = {}

    def form(self, place: int) -> str:
        """Return a token's form, or nothing outside the sentence."""
        return self.tokens[place].form if 0 <= place < len(self.keys) else ""

    def tag(self, place: int) -> str:
        """Return a token's tag, or nothing outside the sentence."""
        return self.tokens[place].tag if 0 <= place < len(self.keys) else ""

    def skip(self, place: int, role: str) -> int:
        """Return the place after a phrase in this role, or the same place if there is none."""
        match = self.roles(place).get(role)
        return match.stop if match else place

    def roles(self, place: int) -> dict[str, Match]:
        """Return, for each role, the longest phrase that starts here."""
        roles = self._roles.get(place)
        if roles is None:
            roles = self._roles[place] = self._look_up(place) if 0 <= place < len(self.keys) else {}
        return roles

    def _look_up(self, first: int) -> dict[str, Match]:
        tokens, keys, lexicon = self.tokens, self.keys, self.lexicon
        roles: dict[str, Match] = {}
        key, stop, form = keys[first], first + 1, tokens[first].form
        while key in lexicon.prefixes:
            if senses := lexicon.senses.get(key):
                cut = inside_word(tokens, stop)
                for role, value, capital, all_capitals in reversed(senses):
                    if (capital and form[:1].islower()) or (all_capitals and not form.isupper()):
                        continue
                    if not cut or role in _CLITIC_ROLES:
                        roles[role] = Match(stop, value)
            if stop == len(keys):
                break
            place, gap = following(tokens, stop)
            key, stop = key + gap + keys[place], place + 1
        return roles
