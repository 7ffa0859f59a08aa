"""`clir-align query` and `search`."""

import sys
from dataclasses import asdict
from typing import Annotated, Any

from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import counted, decoded, input_batches, show, show_columns
from clir_align.corpus.results import Match, ResultClass
from clir_align.export.line_formats import json_line
from clir_align.export.table import printable
from clir_align.memories.results import FuzzyMatch
from clir_align.workers import Workers

_BOLD, _PLAIN = "\x1b[1;4m", "\x1b[0m"


def query(
    name: options.CorpusName,
    sentence: Annotated[
        str | None, Argument(help="Without it, one a line from standard input.")
    ] = None,
    rank: Annotated[
        int | None, Option(metavar="N", help="A stored source sentence, counted from 0.")
    ] = None,
    document: Annotated[
        str | None, Option(metavar="NAME", help="The document in which --rank counts.")
    ] = None,
    lang: options.Lang = None,
    jobs: options.Jobs = None,
    as_json: options.AsJson = False,
    index_dir: options.IndexDir = None,
) -> None:
    """Find the translation of a sentence in either language, and the most similar stored ones."""
    with clir_align.Corpus.open(name, index_dir=index_dir) as corpus:
        if rank is not None or document is not None:
            matches = corpus.query(sentence, rank=rank, document=document)
            text = corpus.sentence(rank or 0, document)
            _answer(text, matches, corpus.similar(text), as_json)
        else:
            from clir_align.corpus.answering import answers

            batches = (
                [[decoded(sentence)]]
                if sentence is not None
                else (list(map(str.strip, each)) for each in input_batches())
            )
            for answer in answers(corpus, batches, lang, Workers(jobs)):
                _answer(*answer, as_json)


def search(
    name: options.CorpusName,
    words: Annotated[list[str], Argument(help="In either language. They are text, not syntax.")],
    lang: options.Lang = None,
    limit: Annotated[int, Option(metavar="N", help="Sentences shown in each class.")] = 5,
    as_json: options.AsJson = False,
    index_dir: options.IndexDir = None,
) -> None:
    """Search a corpus for words, in both of its languages."""
    with clir_align.Corpus.open(name, index_dir=index_dir) as corpus:
        classes = corpus.search(decoded(" ".join(words)), lang=lang, limit=limit)
    if as_json:
        print(json_line({"query": " ".join(words), "classes": list(map(asdict, classes))}), end="")
        return
    for number, found in enumerate(classes, 1):
        _show_class(number, found)
    if not classes:
        show("No sentence has these words or their translations. Stop words are not searched.")


def _answer(sentence: str, matches: list[Match], similar: list[FuzzyMatch], as_json: bool) -> None:
    if as_json:
        records = [
            vars(each) | {"differences": list(map(vars, each.differences))} for each in similar
        ]
        record = {"query": sentence, "matches": list(map(_record, matches)), "similar": records}
        print(json_line(record), end="")
    else:
        show(sentence)
        # A stored sentence's own translation comes first. Of any other, what differs does.
        is_stored = any(match.source for match in matches)
        for match in matches * is_stored:
            _show_match(match)
        for each in similar:
            if each.similarity < 1 or not is_stored:
                _show_similar(each)
        shown = {each.target_text for each in similar}
        for match in matches:
            if not is_stored and match.text not in shown:
                _show_match(match)
        if not matches and not similar:
            show("  Nothing in the corpus translates this sentence.")
        print()
    sys.stdout.flush()


def _record(match: Match) -> dict[str, Any]:
    fields = vars(match) | {"terms": list(map(vars, match.terms))}
    return {key.removesuffix("_name"): value for key, value in fields.items()}


def _show_match(match: Match) -> None:
    show(f"→ {match.text}")
    place = f"{match.document}, target sentence {_ranks(match.target)}"
    window = "not used, as the match was found by search"
    if match.source:
        place += f", aligned with source sentence {_ranks(match.source)}"
        window = f"{match.rank_offset:+} from the expected rank"
    show(f"  {place}; pass {match.pass_name}, confidence {match.confidence:.2f}")
    show(
        f"  overlap {match.overlap:.2f}; length ratio {match.length_ratio:.2f} "
        f"(usually {match.usual_ratio:.2f}); rank window: {window}"
    )
    show_columns(
        ("  ", term.origin, f"{term.weight:.2f}", f"{term.source} = {term.target}")
        for term in match.terms
    )


def _show_similar(match: FuzzyMatch) -> None:
    stored = tuple(each.stored_span for each in match.differences if each.stored)
    target = tuple(sorted(span for each in match.differences for span in each.target_spans))
    print(f"{match.similarity:.0%} {_marked(match.source_text, stored)}")
    print(f"→ {_marked(match.target_text, target)}")
    show(
        f"  {match.document}, sentence {_ranks(match.source)}; "
        f"confidence in the pair {match.confidence:.2f}"
    )
    for difference in match.differences:
        show(f"    {difference}")


def _show_class(number: int, found: ResultClass) -> None:
    size = counted(found.count, "sentence")
    show(f"Class {number}: {', '.join(found.terms)}  (weight {found.weight:.1f}, {size})")
    for hit in found.hits:
        show(f"  {hit.document}, {hit.lang} sentence {hit.rank + 1}")
        print(f"    {_marked(hit.text, hit.highlights)}")
        if hit.aligned_text:
            print(f"    {_marked(hit.aligned_text, hit.aligned_highlights)}")
    if found.count > len(found.hits):
        show(f"  and {found.count - len(found.hits):,} more: see --limit")
    print()


def _ranks(ranks: tuple[int, ...]) -> str:
    return " and ".join(str(rank + 1) for rank in ranks)


def _marked(text: str, highlights: tuple[tuple[int, int], ...]) -> str:
    opening, closing = (_BOLD, _PLAIN) if sys.stdout.isatty() else ("⟦", "⟧")
    parts, done = [], 0
    for start, end in highlights:
        if start >= done:
            parts += [printable(text[done:start]), opening, printable(text[start:end]), closing]
            done = end
    return "".join(parts) + printable(text[done:])
