"""The analyser against treebank sentences that it was not trained on, and labelled entities."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean

import clir_align
from clir_align.analysis.full.compounds import find_dependencies
from clir_align.analysis.full.tagger import Tagger
from clir_align.analysis.full.tagging import tagged
from tools.benchmark.harness import Bench, Table, header
from tools.fit_taggers import train
from tools.treebanks import LANGUAGES, Tree, overlapping, read_treebank, split

_NOMINAL = "NOUN", "PROPN", "ADJ"

Labelled = tuple[int, int, int, str]  # A line, a start, an end and a kind.


def held_out(bench: Bench) -> Table:
    """Train each tagger on four fifths of its treebank, and score the other fifth."""
    titles = "Words", "Tags right", "Two-word compounds", "Precision", "With the head", "Recall"
    yield from header("Language", *titles)
    for lang in LANGUAGES:
        counts = held_out_counts(bench.data, lang, bench.scratch)
        shares = (counts[key] / counts["found"] for key in ("linked", "headed"))
        yield (
            *(lang, f"{counts['words']:,}", f"{counts['tags'] / counts['words']:.3f}"),
            *(f"{counts['found']:,}", *(f"{share:.3f}" for share in shares)),
            f"{counts['linked'] / counts['wanted']:.2f}",
        )


def entities(bench: Bench) -> Table:
    """An entity of NTREX is right if it overlaps a labelled one of its kind."""
    yield from header("Language", "Kinds", "Labelled", "Precision", "Recall", "Recall of any kind")
    for lang in ("ar", "fr"):
        wanted, found = labelled_and_found(bench.data, lang)
        for kinds in (("person",), ("place",), ("organisation",), ("date", "measure", "number")):
            own, ours = ([each for each in spans if each[3] in kinds] for spans in (wanted, found))
            shares = _share(ours, own, True), _share(own, ours, True), _share(own, found, False)
            yield lang, ", ".join(kinds), str(len(own)), *(f"{each:.2f}" for each in shares)


def labelled_and_found(data: Path, lang: str) -> tuple[list[Labelled], list[Labelled]]:
    """Return the model-labelled entities, and the analyser's."""
    lines = (data / "parallel" / f"ntrex.{lang}.txt").read_text("utf-8").split("\n")
    rows = (
        (Path(__file__).parent / "entities" / f"ntrex.{lang}.tsv").read_text("utf-8").splitlines()
    )
    wanted = [
        (int(line), int(start), int(end), kind)
        for line, start, end, kind in map(str.split, rows[1:])
    ]
    return wanted, [
        (at, each.tokens[first].start, each.tokens[stop - 1].end, kind)
        for at in range(0, 2000, 10)
        for each in clir_align.analyze(lines[at], lang, lines=True)
        for kind, first, stop, _ in each.entities
    ]


def _share(spans: Sequence[Labelled], others: Sequence[Labelled], by_kind: bool) -> float:
    return fmean(
        any(
            line == each[0]
            and start < each[2]
            and each[1] < end
            and (kind == each[3] or not by_kind)
            for each in others
        )
        for line, start, end, kind in spans
    )


def held_out_counts(data: Path, lang: str, scratch: Path) -> Counter[str]:
    """Count the words, the right tags and the dependencies of the sentences kept out."""
    training, kept_out = split(read_treebank(data, lang))
    return _counts(kept_out, lang, Tagger(train(training, lang, scratch / lang), lang))


def _counts(trees: Sequence[Tree], lang: str, tagger: Tagger) -> Counter[str]:
    counts: Counter[str] = Counter()
    sentences = tagged([tree.text for tree in trees], lang, tagger)
    for (_, words), tokens in zip(trees, sentences, strict=True):
        tags = {word.number: word.tag for word in words}
        for word, at in zip(words, overlapping(words, tokens), strict=True):
            counts.update(words=1, tags=word.tag == tokens[at].tag)
            counts["wanted"] += word.tag in _NOMINAL and tags.get(word.head) in _NOMINAL[:2]
        gold = [words[at] for at in overlapping(tokens, words)]
        for head, at, _ in find_dependencies(tokens, lang):
            if gold[head] is not gold[at]:  # The treebank may keep a hyphenated word whole.
                headed = gold[at].head == gold[head].number
                counts.update(found=1, headed=headed)
                counts["linked"] += headed or gold[head].head == gold[at].number
    return counts
