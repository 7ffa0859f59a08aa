"""Pre-translates a document from a corpus."""

from pathlib import Path

from clir_align.corpus.known_terms import KnownTerms
from clir_align.corpus.queries import Queries, percentage
from clir_align.corpus.snapshot import Snapshot
from clir_align.export.grids import format_among
from clir_align.export.memories.pretranslations import PRETRANSLATIONS
from clir_align.export.writing import write_file
from clir_align.memories.pretranslation import Pretranslator
from clir_align.memories.results import Pretranslation
from clir_align.model import Text


def pretranslated(
    snapshot: Snapshot, queries: Queries, text: Text, min_similarity: float, output: Path | None
) -> Pretranslation:
    """Suggest translations into the corpus's other language, and write them if asked."""
    side, least = snapshot.side_named(text.lang), percentage(min_similarity)
    render = PRETRANSLATIONS[format_among(PRETRANSLATIONS, output)] if output else None
    if output:
        snapshot.input_files(text.path).protect_from(output)
    done = Pretranslator(
        lambda sentence, least: queries.fuzzy[side].find(sentence, least, 2),
        KnownTerms(snapshot, side),
        snapshot.manifest.langs[1 - side],
        least,
    ).translate(text)
    if output and render:
        write_file(render(done), output)
    return done
