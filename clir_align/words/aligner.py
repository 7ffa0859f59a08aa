"""Runs the chosen method of word alignment."""

from collections.abc import Callable

from clir_align.settings import WordSettings
from clir_align.words.cascade import cascade_links
from clir_align.words.compounds import completed_compounds, completed_entries, compound_groups
from clir_align.words.links import Links
from clir_align.words.model import model_links
from clir_align.words.parallel import Parallel
from clir_align.words.results import WordGroup
from clir_align.workers import Workers


def link_words(
    parallel: Parallel,
    settings: WordSettings,
    workers: Workers,
    progress: Callable[[int, int], None] | None = None,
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
