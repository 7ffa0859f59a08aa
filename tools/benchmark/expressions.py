"""Multiword links, and the cascade as its paper scores it."""

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from pathlib import Path

from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import clir_align
from clir_align import WordSettings
from clir_align.analysis.term_places import content_places
from clir_align.evaluation.links import Marked, read_links
from clir_align.words.fragments import MAX_FRAGMENT
from clir_align.words.parallel import Side
from tools.benchmark.harness import CLIR_ALIGN, Bench, Table, header, measure
from tools.benchmark.words import EFLOMAL, SETS, bitext_of, run_eflomal

_MORE = 10_000  # Pairs of hansards that alibi is learned with.

Link = tuple[int, int]
Group = tuple[set[int], set[int]]


def expressions(bench: Bench) -> Table:
    """Group the words of alibi, alone and with more text, and of the Arabic articles."""
    titles = "Multiword links", "Tokens in one", "That agree", "Recall", "Recall, exactly"
    yield from header("Set", "Aligner", *titles)
    alibi, more, out = (
        bitext_of(bench, "alibi"),
        bench.scratch / "more.txt",
        bench.scratch / "links.json",
    )
    rows = (
        line.split(" ||| ")
        for line in bitext_of(bench, "hansards").read_text("utf-8").splitlines()[:_MORE]
    )
    more.write_text(
        alibi.read_text("utf-8") + "".join(" ||| ".join(row[::-1]) + "\n" for row in rows), "utf-8"
    )
    for title, name, bitext in (
        ("alibi", "alibi", alibi),
        ("alibi + hansards", "alibi", more),
        ("monde-diplomatique", "monde-diplomatique", bitext_of(bench, "monde-diplomatique")),
    ):
        gold, (source, target) = read_links(bench.data / "words" / name / "gold.txt"), SETS[name]
        for method in ("hmm", "ilp") if name == "alibi" else ("hmm",):
            measure(
                *CLIR_ALIGN,
                "words",
                bitext,
                "-s",
                source,
                "-t",
                target,
                "--method",
                method,
                "-o",
                out,
            )
            yield title, method, *multiword_figures(_expressions_in(out), gold)
        if EFLOMAL:
            both = run_eflomal(bitext, out)[1][: len(gold)]
            found = (multiword_units(grow_diag_final_and(*each)) for each in both)
            kept = [[each for each in own if max(map(len, each)) <= MAX_FRAGMENT] for own in found]
            yield title, "eflomal, grow-diag-final-and", *multiword_figures(kept, gold)


def multiword_figures(found: Iterable[list[Group]], gold: Sequence[Marked]) -> list[str]:
    """Score the groups of the pairs that have a reference."""
    groups, agreeing, recalled, exact = list[Group](), 0, list[bool](), 0
    for own, marked in zip(found, gold, strict=False):
        right, units = [each for each in own if agrees(each, marked)], multiword_units(marked)
        groups, agreeing = groups + own, agreeing + len(right)
        recalled += (
            any(unit[0] <= one and unit[1] <= other for one, other in right) for unit in units
        )
        exact += sum(unit in own for unit in units)
    size = sum(len(one) + len(other) for one, other in groups) / len(groups)
    shares = agreeing / len(groups), sum(recalled) / len(recalled), exact / len(recalled)
    return [f"{len(groups):,}", f"{size:.1f}", *(f"{each:.3f}" for each in shares)]


def cascade(bench: Bench) -> Table:
    """Simple words are content words. A compound is two that the grammar joins, on both sides."""
    yield from header(
        "Cascade", "Words: precision", "Recall", "F1", "Compounds: precision", "Recall", "F1"
    )
    folder, langs = bench.data / "words" / "monde-diplomatique", ("ar", "fr")
    gold = read_links(folder / "gold.txt")
    for translit in (True, False):
        settings = WordSettings(method="cascade", translit=translit)
        found = clir_align.align_words(
            folder / "bitext.txt", source_lang="ar", target_lang="fr", settings=settings
        )
        words, compounds = list[tuple[int, ...]](), list[tuple[int, ...]]()
        for pair, marked in zip(found, gold, strict=False):
            tokens = pair.source, pair.target
            content = [
                {at for at, each in enumerate(own) if content_places(each, lang)}
                for own, lang in zip(tokens, langs, strict=True)
            ]
            simple = set(product(content[0], content[1]))
            links = simple.intersection(link[:2] for link in pair.links)
            sure = {link for link in simple if marked.get(link)}
            words.append((len(links & marked.keys()), len(links), len(links & sure), len(sure)))
            wanted = {
                (one, other)
                for one, other in product(*map(_compounds, tokens, langs))
                if any(
                    sure.issuperset(zip(one, each, strict=True)) for each in (other, other[::-1])
                )
            }
            groups = {each[:2] for each in pair.groups if len(each.source) == len(each.target) == 2}
            right = sum(agrees((set(one), set(other)), marked) for one, other in groups)
            compounds.append((right, len(groups), len(groups & wanted), len(wanted)))
        yield f"with{'out' * (not translit)} transliteration", *_scores(words), *_scores(compounds)


def agrees(group: Group, reference: Marked) -> bool:
    """Tell whether a reference link lies inside a group, and no sure link leaves it."""
    ends = [(one in group[0], other in group[1], sure) for (one, other), sure in reference.items()]
    return any(a and b for a, b, _ in ends) and not any(a != b and sure for a, b, sure in ends)


def multiword_units(links: Collection[Link]) -> list[Group]:
    """Return the sets of more than two tokens that some links connect."""
    if not links:
        return []
    size = max(map(max, links)) + 1
    rows, columns = zip(*((one, size + other) for one, other in links), strict=True)
    graph = coo_array(([1] * len(rows), (rows, columns)), shape=(2 * size, 2 * size))
    labels = connected_components(graph, directed=False)[1]
    units: dict[int, Group] = {}
    for one, other in links:
        source, target = units.setdefault(labels[one], (set(), set()))
        source.add(one)
        target.add(other)
    return [unit for unit in units.values() if len(unit[0]) + len(unit[1]) > 2]


def grow_diag_final_and(forward: set[Link], backward: set[Link]) -> set[Link]:
    """Join two directions as Moses does (Koehn and others, 2005)."""
    links, either = forward & backward, sorted(forward | backward)

    def free(link: Link) -> list[bool]:
        return [all(each[side] != link[side] for each in links) for side in (0, 1)]

    size = -1
    while size < (size := len(links)):
        for i, j in either:
            if any(free((i, j))) and not links.isdisjoint(
                product((i - 1, i, i + 1), (j - 1, j, j + 1))
            ):
                links.add((i, j))
    for link in either:
        if all(free(link)):
            links.add(link)
    return links


def _expressions_in(path: Path) -> Iterator[list[Group]]:
    for line in path.read_text("utf-8").splitlines():
        groups = json.loads(line)["groups"]
        yield [
            (set(each["source"]), set(each["target"]))
            for each in groups
            if each["kind"] == "expression"
        ]


def _compounds(tokens: Sequence[str], lang: str) -> set[tuple[int, ...]]:
    side = Side.of([tokens], lang)
    chunks = side.tagged.chunks.tolist()
    pairs = ({chunks[at], chunks[head]} for at, head in enumerate(side.heads.tolist()) if head >= 0)
    return {tuple(sorted(each)) for each in pairs if len(each) == 2}


def _scores(counts: list[tuple[int, ...]]) -> list[str]:
    right, found, recalled, wanted = map(sum, zip(*counts, strict=True))
    precision, recall = right / found, recalled / wanted
    return [
        f"{each:.3f}" for each in (precision, recall, 2 * precision * recall / (precision + recall))
    ]
