"""What queries need of a whole corpus, kept beside it in a form that opens without analysis."""

import logging
import pickle
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from clir_align.compiled import Ints
from clir_align.corpus.concordance.forms import Forms
from clir_align.corpus.freshness import analysers_fingerprint
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store.folders import CACHE
from clir_align.corpus.store.records import SIDES
from clir_align.corpus.store.seals import read_sealed, write_sealed
from clir_align.memories.fuzzy.index import FuzzyIndex
from clir_align.pipeline.fingerprints import aligner_fingerprint
from clir_align.search.finder import Finder
from clir_align.storage import code_fingerprint, fingerprint
from clir_align.workers import Workers

_WORTH_SAYING = 2000  # Sentences.
_log = logging.getLogger(__name__)


class _Recipe(NamedTuple):
    """`inputs` are what it depends on, beside the sentences and our code."""

    name: str
    inputs: Callable[[], list[bytes]]
    build: Callable[..., Any]
    arguments: Callable[[], tuple[Any, ...]]


class Prepared:
    """Loads each part when it is first needed, and builds it if it is missing or behind."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self._loaded = snapshot, dict[str, Any]()

    def finder(self, side: int) -> Finder:
        """Return what searches the other language, for a sentence of one side."""
        found: Finder = self._load(self._finder_recipe(side))
        return found

    def sentences(self, side: int) -> FuzzyIndex:
        """Return the words and marks of one side."""
        found: FuzzyIndex = self._load(self._sentences_recipe(side))
        return found

    def forms(self, side: int) -> Forms:
        """Return the spellings of one side. They wait for the first concordance."""
        name, code = f"{SIDES[side]}-forms", code_fingerprint("corpus/concordance", "forms.py")
        recipe = self._sentences_recipe(side)._replace(
            name=name, inputs=lambda: [code.encode()], build=Forms.of
        )
        found: Forms = self._load(recipe)
        return found

    def spans(self, side: int) -> Ints:
        """Return the start and the end of each two-sided bead, in one side's sentences."""
        found: Ints = self._load(self._spans_recipe(side))
        return found

    def build(self, workers: Workers) -> None:
        """Build all the parts now."""
        recipes = [
            each(side)
            for each in (self._finder_recipe, self._sentences_recipe, self._spans_recipe)
            for side in (0, 1)
        ]
        tasks = ((each.build, *each.arguments()) for each in recipes)
        for recipe, content in zip(recipes, workers.map(_pickled, tasks), strict=True):
            write_sealed(
                self._snapshot.store.folder / CACHE / recipe.name, self._version(recipe), content
            )

    def _load(self, recipe: _Recipe) -> Any:
        if recipe.name not in self._loaded:
            path, version = self._snapshot.store.folder / CACHE / recipe.name, self._version(recipe)
            content: bytes | memoryview | None = read_sealed(path, version)
            if content is None:
                if self._snapshot.starts[1][-1] >= _WORTH_SAYING:
                    _log.info(f"Preparing the corpus for queries ({recipe.name}), once.")
                content = _pickled(recipe.build, *recipe.arguments())
                if self._snapshot.store.is_current():
                    write_sealed(path, version, content)
            self._loaded[recipe.name] = pickle.loads(content)
        return self._loaded[recipe.name]

    def _version(self, recipe: _Recipe) -> str:
        manifest = self._snapshot.manifest
        code = aligner_fingerprint(), code_fingerprint("memories/fuzzy"), np.__version__
        texts = (name + each.fingerprint for name, each in manifest.documents.items())
        return fingerprint(
            recipe.name, analysers_fingerprint(manifest), *code, *texts, *recipe.inputs()
        )

    def _finder_recipe(self, side: int) -> _Recipe:
        snapshot = self._snapshot
        return _Recipe(
            f"from-{SIDES[side]}",
            lambda: [snapshot.store.raw(key) or b"" for key in ("lexicon", "learned")],
            Finder,
            lambda: (
                snapshot.terms(1 - side),
                snapshot.sizes(1 - side),
                snapshot.lexicon_from(side),
                snapshot.langs[side],
                snapshot.ratio(side),
            ),
        )

    def _sentences_recipe(self, side: int) -> _Recipe:
        snapshot = self._snapshot

        def arguments() -> tuple[list[str], str]:
            texts = (snapshot.text(name, side) for name in snapshot.names)
            return [each.text for text in texts for each in text.sentences], snapshot.langs[side]

        return _Recipe(f"{SIDES[side]}-sentences", list, FuzzyIndex.of, arguments)

    def _spans_recipe(self, side: int) -> _Recipe:
        snapshot = self._snapshot

        def arguments() -> tuple[Ints]:
            runs = (
                (first, bead[:2][side])
                for name, first in zip(snapshot.names, snapshot.starts[side], strict=False)
                for bead in dict.fromkeys(snapshot.beads_by_rank(name, side).values())
            )
            spans = [(first + ranks[0], first + ranks[-1] + 1) for first, ranks in runs]
            return (np.array(spans, np.int64).reshape(-1, 2),)

        def inputs() -> list[bytes]:
            return [snapshot.store.raw(f"beads/{name}") or b"" for name in snapshot.names]

        return _Recipe(f"{SIDES[side]}-beads", inputs, np.asarray, arguments)


def _pickled(build: Callable[..., Any], *arguments: Any) -> bytes:
    return pickle.dumps(build(*arguments), protocol=5)
