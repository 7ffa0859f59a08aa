"""TMX and XLIFF to the segments of two languages. `docs/memories.md` gives the rules."""

import warnings
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from clir_align.errors import ClirAlignWarning, InputError, LanguageError
from clir_align.languages.tags import base_language, nearest_tag
from clir_align.reading import limits
from clir_align.reading.memories.decoding import text_blocks
from clir_align.reading.memories.notices import Notices
from clir_align.reading.memories.parsing import elements
from clir_align.reading.memories.sides import Choice, Side, choose, lay_out, warn_of_varieties
from clir_align.reading.memories.units import SOURCE, TARGET, Row, Shape, UnitReader


def read_sides(
    path: Path, given: Sequence[str | None], encoding: str | None, keep: bool = False
) -> list[Side]:
    """Return the source and the target, in these two languages or else in the file's own.

    Args:
        keep: Hold each unit whole, with all its languages.
    """
    name, langs = str(path), [tag for tag in given if tag]
    notices = Notices(name)
    reader = UnitReader(notices, keep)
    wanted = {*map(base_language, langs), SOURCE, TARGET} if all(given) else None
    rows: list[Row] = []
    shapes: dict[Shape, list[int] | None] = {}
    for row in reader.rows(elements(text_blocks(path, langs, encoding), name, notices)):
        if row.shape not in shapes:
            shapes[row.shape] = _places(row.shape, wanted)
        if (places := shapes[row.shape]) is not None:
            shape = tuple([row.shape[place] for place in places])
            row = Row(shape, tuple([row.sentences[place] for place in places]), row.unit)
        rows.append(row)
        if len(rows) > limits.MAX_UNITS:
            raise InputError(f"{name} has more than {limits.MAX_UNITS:,} units: cut it into parts.")
    notices.report()
    tags = list(dict.fromkeys(tag for shape in shapes for tag in shape))
    if len(tags) < 2:
        raise InputError(f"{name} holds no translations: give a file with text in two languages.")
    first = reader.first
    tags.sort(key=lambda tag: (tag != first, base_language(tag) != base_language(first)))
    counts = Counter(row.shape for row in rows)
    try:
        choices = choose(tags, shapes, name, given)
    except LanguageError:
        if not keep or all(given):
            raise
        choices = _fullest(tags, counts, name, given)
    if not keep:
        warn_of_varieties(counts, choices, name)
    sides = lay_out(rows, choices)
    return [side._replace(lang=side.lang or tag) for side, tag in zip(sides, given, strict=True)]


def _places(shape: Shape, wanted: set[str] | None) -> list[int] | None:
    """Return the sentences of a row to hold, unless that is all of them."""
    kept = [at for at, tag in enumerate(shape) if wanted is None or base_language(tag) in wanted]
    return None if len(kept) == len(shape) else kept


def _fullest(
    tags: list[str], counts: Counter[Shape], name: str, given: Sequence[str | None]
) -> list[Choice]:
    """Where nothing is lost by it, choose the file's source and its commonest other language."""
    sizes = {tag: sum(count for shape, count in counts.items() if tag in shape) for tag in tags}
    ranked = [tags[0], *sorted(tags[1:], key=lambda tag: -sizes[tag])]
    langs = list(given)
    for side in (0, 1):
        other = langs[1 - side] or ""
        rest = [tag for tag in map(nearest_tag, ranked) if tag and tag != other]
        rest.sort(key=lambda tag: base_language(tag) == base_language(other))
        langs[side] = langs[side] or next(iter(rest), None)
    choices = choose(tags, counts, name, langs)
    notice = (
        f"{name} holds text in {', '.join(tags)}. It is read from {langs[0]} to {langs[1]}, and "
        "the other languages stay in their units: choose another pair with -s and -t."
    )
    warnings.warn(notice, ClirAlignWarning, stacklevel=4)
    return choices
