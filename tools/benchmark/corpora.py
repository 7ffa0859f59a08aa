"""A stored corpus: how right its answers are, and what they cost."""

from clir_align import Corpus, Text, read_text
from tools.benchmark.harness import Bench, Table, header
from tools.reference import load_set


def shares_right(corpus: Corpus, source: Text, gold: dict[int, tuple[int, ...]]) -> list[float]:
    """Return the share of right first answers, and of right silences if any are due."""
    results: tuple[list[bool], list[bool]] = ([], [])
    for rank, sentence in enumerate(source.sentences):
        matches = corpus.query(sentence.text)
        results[not gold[rank]].append((matches[0].target if matches else ()) == gold[rank])
    return [sum(flags) / len(flags) for flags in results if flags]


def answers(bench: Bench) -> Table:
    """Index a target text alone, and query it with each source sentence."""
    yield from header("Indexed", "Right answer first", "No answer where there is none")
    (scattered,) = load_set(bench.data, "scattered")
    gold = {left[0]: right for left, right in scattered.gold if left}
    cases = [("scattered", scattered.source, scattered.target, gold)]
    for name in ("flores", "ntrex"):
        paths = (bench.data / f"parallel/{name}.{lang}.txt" for lang in ("ar", "fr"))
        source, target = (read_text(path, lines=True) for path in paths)
        cases.append((name, source, target, {rank: (rank,) for rank in range(len(source))}))
    for name, source, target, gold in cases:
        corpus = Corpus.create(name, target, index_dir=bench.scratch)
        shares = [f"{share:.1%}" for share in shares_right(corpus, source, gold)]
        yield name, *(*shares, "")[:2]
