"""How far a proper name goes: by capitals where the script has them, and by tags elsewhere."""

from clir_align.analysis.full.entities.phrases import HYPHEN, inside_word, touches
from clir_align.analysis.full.entities.sentence import Sentence

PROPER = "PROPN"
MOST_WORDS = 6  # Of a name. A longer run of capitals is a heading.
_MOST_PIECES = 5  # Of a written word: three proclitics, a stem and a pronoun.
_LONGEST_WORD = 13  # Letters. A longer unknown word is several that lost their spaces.
_FUNCTION_TAGS = frozenset(("ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"))
_OTHER_ROLES = frozenset(("title", "not_name", "place_trigger", "organisation_trigger"))


def name_words(sentence: Sentence, first: int) -> list[int]:
    """Return where each word of the name that starts here stops; nothing if none starts."""
    stops: list[int] = []
    place = first
    while len(stops) < MOST_WORDS:
        roles = sentence.roles(place)
        if stops and "place" in roles and "first_name" not in roles:
            break
        stop = _name_word(sentence, place)
        if not stop and stops and "particle" in roles:
            start = _past_hyphen(sentence, roles["particle"].stop)
            stop = 0 if is_listed(sentence, start) else _name_word(sentence, start)
        if not stop:
            break
        stops.append(stop)
        is_initial = len(sentence.form(stop - 1)) == 1 and sentence.form(stop) == "."
        place = stop + 1 if is_initial else _past_hyphen(sentence, stop)
    return stops


def is_listed(sentence: Sentence, place: int) -> bool:
    """Tell whether a listed place or organisation starts here."""
    roles = sentence.roles(place)
    return "place" in roles or "organisation" in roles


def word_stop(sentence: Sentence, place: int) -> int:
    """Return where the written word that goes through this token stops."""
    stop = place + 1
    while stop < place + _MOST_PIECES and inside_word(sentence.tokens, stop):
        stop += 1
    return stop


def spelling(sentence: Sentence, first: int, stop: int) -> str:
    """Return a name without case, accents and marks."""
    pieces = (
        key if inside_word(sentence.tokens, place) else f" {key}"
        for place, key in enumerate(sentence.keys[first:stop], first)
        if key[:1].isalnum()
    )
    return "".join(pieces).strip().replace("' ", "'")


def _past_hyphen(sentence: Sentence, place: int) -> int:
    joins = touches(sentence.tokens, place) and touches(sentence.tokens, place + 1)
    return place + (joins and sentence.form(place) == HYPHEN)


def _name_word(sentence: Sentence, place: int) -> int:
    """Return where a word that can be part of a name stops, or 0."""
    form, roles = sentence.form(place), sentence.roles(place)
    if not form[:1].isalpha() or form[0].islower():
        return 0
    if "name_prefix" in roles and sentence.form(roles["name_prefix"].stop)[:1].isalpha():
        return word_stop(sentence, roles["name_prefix"].stop)
    if "first_name" in roles:
        return roles["first_name"].stop
    if not _OTHER_ROLES.isdisjoint(roles) or ("month" in roles and "doubtful" not in roles):
        return 0
    token = sentence.tokens[place]
    if form[0].isupper():
        if sentence.lexicon.capitalised_nouns or place == 0:
            return place + 1 if token.tag == PROPER or not token.known else 0
        is_initial = len(form) == 1 and sentence.form(place + 1) == "."
        return place + 1 if token.tag not in _FUNCTION_TAGS or is_initial else 0
    if len(form) > _LONGEST_WORD or "organisation_head" in roles:
        return 0
    stop = word_stop(sentence, place)
    if token.tag == PROPER or (not token.known and token.tag not in ("ADJ", "VERB")):
        return stop
    # What looks like a clitic on an unknown word is its first letter, unless it is `and`.
    is_unknown = not all(piece.known for piece in sentence.tokens[place + 1 : stop])
    return stop if is_unknown and "plus" not in roles and not is_listed(sentence, place + 1) else 0
