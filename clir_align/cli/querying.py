"""`clir-align query`."""

import sys
from typing import Annotated, Any

from typer import Argument, Option

import clir_align
from clir_align.cli import options
from clir_align.cli.console import decoded, input_batches, marked, show, show_columns
from clir_align.corpus.results import Match
from clir_align.export.line_formats import json_line
from clir_align.memories.results import FuzzyMatch
from clir_align.workers import Workers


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
    print(f"{match.similarity:.0%} {marked(match.source_text, stored)}")
    print(f"→ {marked(match.target_text, target)}")
    show(
        f"  {match.document}, sentence {_ranks(match.source)}; "
        f"confidence in the pair {match.confidence:.2f}"
    )
    for difference in match.differences:
        show(f"    {difference}")


def _ranks(ranks: tuple[int, ...]) -> str:
    return " and ".join(str(rank + 1) for rank in ranks)
