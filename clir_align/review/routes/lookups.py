"""Questions to a corpus: the concordance, a sentence, a new document, and its terms."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue as Answer

from clir_align.export.grids import GRIDS
from clir_align.export.memories.pretranslations import PRETRANSLATIONS
from clir_align.review.downloads import attachment, file_name
from clir_align.review.routes.context import corpus_review, long_work
from clir_align.review.uploads import uploads

pages = Blueprint("lookups", __name__, url_prefix="/corpora/<name>")
_PLOT_WIDTH = 300  # The places that a plot tells apart.
_LINES, _TERMS = 200, 100  # That are shown at once.


@pages.get("/concordance")
def concordance(name: str) -> Answer:
    """Search the corpus."""
    concordancer, words = corpus_review(name).concordancer, request.args["words"]
    snapshot, searches = concordancer.snapshot, concordancer.searches
    lang, sort = request.args.get("lang") or None, request.args.get("sort", "text")

    def ticks(side: int, places: list[int]) -> list[tuple[int, str, int]]:
        total = concordancer.starts[side][-1]
        firsts = {place * _PLOT_WIDTH // total: place for place in reversed(places)}
        return [(x, *snapshot.place(side, place)) for x, place in firsts.items()]

    html = render_template(
        "concordance.html",
        words=words,
        lines=searches.lines(words, lang, sort, _LINES),
        found=None if searches.is_query(words, lang) else concordancer.find(words, lang),
        ticks=ticks,
        langs=snapshot.manifest.langs,
        side_of=snapshot.side_named,
        paired=snapshot.manifest.paired,
        width=_PLOT_WIDTH,
        rest_of_bead=concordancer.rest_of_bead,
    )
    return {"html": html}


@pages.get("/lines")
def lines(name: str) -> Answer:
    """Send all the lines of a concordance."""
    given = request.args
    with corpus_review(name).corpus as corpus, uploads() as place:
        path = place.scratch / file_name("concordance", given["format"], GRIDS)
        corpus.concordance(
            given["words"], path, lang=given.get("lang") or None, sort=given.get("sort", "text")
        )
        return attachment(path.name, path.read_bytes())


@pages.get("/sentence")
def sentence(name: str) -> Answer:
    """Look a sentence up."""
    review, text = corpus_review(name), request.args["sentence"]
    with review.corpus as corpus:
        matches, similar = corpus.query(text), corpus.similar(text)
    return {"html": render_template("sentence.html", matches=matches, similar=similar)}


@pages.post("/translate")
def translate(name: str) -> Answer:
    """Pre-translate a document. A header has its count of words."""
    with corpus_review(name).corpus as corpus, uploads() as place:
        document = place.file(request.files["document"])
        path = place.scratch / file_name(document.stem, request.form["format"], PRETRANSLATIONS)
        counts = corpus.translate(document, path).words
        answer = attachment(path.name, path.read_bytes())
    answer.headers["X-Words"] = "; ".join(f"{band}: {count:,}" for band, count in counts.items())
    return answer


@pages.get("/terms")
def terms(name: str) -> Answer:
    """List some of the terms that the dictionaries lack."""
    review, first = corpus_review(name), max(request.args.get("first", 0, int), 0)
    with long_work().running():
        entries = review.new_terms(long_work())
    shown = {"entries": entries[first : first + _TERMS], "langs": review.snapshot.manifest.langs}
    return {"html": render_template("terms.html", first=first, total=len(entries), **shown)}
