"""Runs the chosen method of word alignment."""

from collections.abc import Iterator
from itertools import chain

from clir_align.settings import WordSettings
from clir_align.words.cascade import cascade_links
from clir_align.words.compounds import completed_compounds, completed_entries, compound_groups
from clir_align.words.links import Links, token_alignments
from clir_align.words.model import model_links, trained
from clir_align.words.parallel import Parallel
from clir_align.words.results import WordAlignment, WordGroup
from clir_align.workers import Progress, Workers

_PART = 4000  # Pairs.


def link_words(
    parallel: Parallel,
    settings: WordSettings,
    workers: Workers,
    progress: Progress | None = None,
) -> tuple[Links, dict[int, list[WordGroup]]]:
    """Return the links, and each sentence's compounds or expressions."""
    if settings.method == "ilp":
        from clir_align.words.expressions import expression_links

        guide = model_links(parallel, workers)
        return expression_links(parallel, guide, settings, workers, progress)
    if settings.method == "cascade":
        links = completed_compounds(parallel, cascade_links(parallel))
    else:
        links = model_links(parallel, workers, progress)
    links = completed_entries(parallel, links)
    return links, compound_groups(parallel, links)


def word_alignments(
    parallel: Parallel, settings: WordSettings, workers: Workers, progress: Progress | None
) -> Iterator[WordAlignment]:
    """Do the work now, and make the results as they are taken: the model's, a part at a time."""
    if settings.method in ("ilp", "cascade"):
        return token_alignments(parallel, *link_words(parallel, settings, workers, progress))
    model = trained(parallel, workers, progress)

    def of_part(first: int) -> Iterator[WordAlignment]:
        part = parallel.part(first, last := min(first + _PART, len(parallel)))
        links = completed_entries(part, model.links(first, last))
        return token_alignments(part, links, compound_groups(part, links))

    return chain.from_iterable(map(of_part, range(0, len(parallel), _PART)))
