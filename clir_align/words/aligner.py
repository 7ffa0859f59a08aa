"""Runs the chosen method of word alignment."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from clir_align.compiled import Ints
from clir_align.settings import WordSettings
from clir_align.words.cascade import cascade_links
from clir_align.words.compounds import completed_compounds, completed_entries, compound_groups
from clir_align.words.links import Links, token_alignments
from clir_align.words.model import model_links, trained
from clir_align.words.parallel import Parallel
from clir_align.words.results import WordAlignment, WordGroup
from clir_align.workers import Progress, Workers

_PART = 4000  # Pairs.


Groups = dict[int, list[WordGroup]]


def link_words(
    parallel: Parallel,
    settings: WordSettings,
    workers: Workers,
    progress: Progress | None = None,
) -> tuple[Links, Ints | None]:
    """Return the links, and the pairs of fragments if the method chooses any."""
    if settings.method == "ilp":
        from clir_align.words.expressions import expression_links

        guide = model_links(parallel, workers)
        return expression_links(parallel, guide, settings, workers, progress)
    if settings.method == "cascade":
        links = completed_compounds(parallel, cascade_links(parallel))
    else:
        links = model_links(parallel, workers, progress)
    return completed_entries(parallel, links), None


def word_alignments(
    parallel: Parallel, settings: WordSettings, workers: Workers, progress: Progress | None
) -> Iterator[WordAlignment]:
    """Do the work now, and make the results as they are taken: the model's, a part at a time."""
    if settings.method in ("ilp", "cascade"):
        links, fragments = link_words(parallel, settings, workers, progress)
        return token_alignments(parallel, links, _groups(parallel, links, fragments, settings))
    model = trained(parallel, workers, progress)

    def of_part(first: int) -> Iterator[WordAlignment]:
        part = parallel.part(first, last := min(first + _PART, len(parallel)))
        links = completed_entries(part, model.links(first, last))
        return token_alignments(part, links, _groups(part, links, None, settings))

    return chain.from_iterable(map(of_part, range(0, len(parallel), _PART)))


def _groups(
    parallel: Parallel, links: Links, fragments: Ints | None, settings: WordSettings
) -> Groups:
    """The cascade leaves all function words without a link, so it has no expressions."""
    if not settings.groups:
        return {}
    groups = defaultdict(list, {} if settings.method == "ilp" else compound_groups(parallel, links))
    if settings.method != "cascade":
        from clir_align.words.groups import expression_groups

        for rank, own in expression_groups(parallel, links, fragments).items():
            groups[rank] += own
    return groups
