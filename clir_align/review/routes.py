"""The page's addresses. They are private to it, and may change with any release."""

import functools
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from flask import Blueprint, Flask, current_app, g, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue as Answer
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from clir_align.corpus.dictionary_copies import added_entries
from clir_align.corpus.editor import StaleEditError
from clir_align.corpus.store import records
from clir_align.corpus.stored_corpus import Corpus
from clir_align.errors import ClirAlignError
from clir_align.export.page import ASSETS, language_attributes
from clir_align.export.registry import FORMATS
from clir_align.model import DOUBTFUL
from clir_align.pipeline.inputs import Reader
from clir_align.review.corpus_review import CorpusReview
from clir_align.review.document_review import DocumentReview
from clir_align.review.downloads import exported
from clir_align.review.guards import MAX_UPLOAD
from clir_align.review.uploads import index_uploads

pages = Blueprint("pages", __name__)
_PLOT_WIDTH = 300  # The places that a plot tells apart.


def create_app(index_dir: Path | None) -> Flask:
    """Return the application for the corpora of a folder."""
    app = Flask(__name__, static_folder=ASSETS, template_folder=ASSETS / "templates")
    app.config.update(
        MAX_CONTENT_LENGTH=MAX_UPLOAD,
        INDEX_DIR=index_dir,
        LOCK=threading.Lock(),
        CORPUS_REVIEW=functools.cache(lambda name: CorpusReview(name, index_dir)),
    )
    app.add_template_filter(lambda lang: Markup(language_attributes(lang)), "language")
    app.add_template_filter(_marked, "marked")
    app.register_blueprint(pages)
    return app


@pages.before_request
def _take_turns() -> None:
    g.lock = current_app.config["LOCK"]
    g.lock.acquire()


@pages.teardown_request
def _give_way(_: BaseException | None) -> None:
    if lock := g.pop("lock", None):
        lock.release()


@pages.app_errorhandler(ClirAlignError)
@pages.app_errorhandler(HTTPException)
def _refused(error: Exception) -> Answer:
    if isinstance(error, HTTPException):
        message, status = error.description, error.code or 500
    else:
        message, status = str(error), 409 if isinstance(error, StaleEditError) else 400
    if "text/html" in request.accept_mimetypes.values():
        return render_template("error.html", message=message), status
    return {"error": message}, status


@pages.get("/")
def start() -> Answer:
    """Offer to drop two files, or to open a corpus."""
    corpora = Corpus.names(current_app.config["INDEX_DIR"])
    return render_template("start.html", corpora=corpora, limit=MAX_UPLOAD)


@pages.post("/upload")
def upload() -> Answer:
    """Index the dropped files."""
    source, target = (
        request.form.get(f"{side}_lang", "").strip() or None for side in records.SIDES
    )
    files = [file for side in records.SIDES for file in request.files.getlist(side) if file]
    reader = Reader(source, target, "lines" in request.form)
    name = index_uploads(files, reader, current_app.config["INDEX_DIR"])
    return {"address": url_for(".document", name=name)}


@pages.get("/corpora/<name>/")
def document(name: str) -> Answer:
    """Show a document."""
    whole, review = _corpus_review(name), _document_review(name)
    editor, snapshot = review.editor, whole.snapshot
    return render_template(
        "document.html",
        corpus=name,
        document=editor.name,
        documents=snapshot.manifest.paired,
        langs=snapshot.manifest.langs,
        table=Markup("".join(review.view.table(review.beads, editor.state.confirmed))),
        summary=review.summary(),
        sizes=list(map(len, editor.texts)),
        warnings=records.read_warnings(snapshot.store, editor.name),
        shelved=records.read_shelved(snapshot.store, editor.name),
        formats=[each for each in FORMATS if each != "table"],
        entries=added_entries(snapshot.store, snapshot.manifest),
        stale=whole.corpus.info().stale,
    )


@pages.post("/corpora/<name>/prepare")
def prepare(name: str) -> Answer:
    """Build the decoder while the user reads, so that the first edit is quick too."""
    editor = _document_review(name).editor
    return {"ready": bool(editor.kept or editor.realigner)}


@pages.post("/corpora/<name>/edit")
def edit(name: str) -> Answer:
    """Make an edit and save it."""
    return _document_review(name).act(request.form)


@pages.get("/corpora/<name>/why")
def why(name: str) -> Answer:
    """Give a bead's word links, and the reasons for it."""
    review = _document_review(name)
    review.editor.check(request.args["version"])
    bead, words, parts = review.explain(request.args["bead"])
    texts, manifest = review.editor.texts, review.editor.snapshot.manifest
    lengths = [
        len("".join(text.join(ranks).split())) for text, ranks in zip(texts, bead[:2], strict=True)
    ]
    reasons = render_template(
        "why.html",
        confidence=bead[2],
        pass_name=bead[3],
        confirmed=bead[:2] in review.editor.state.confirmed,
        ratio=lengths[1] / max(lengths[0], 1),
        usual_ratio=manifest.documents[review.editor.name].ratio,
        words=words,
        langs=manifest.langs,
    )
    return {
        "parts": parts,
        "links": [link[:2] for link in words.links] if words else [],
        "why": reasons,
    }


@pages.get("/corpora/<name>/concordance")
def concordance(name: str) -> Answer:
    """Search the corpus."""
    concordancer, words = _corpus_review(name).concordancer, request.args["words"]

    def ticks(side: int, places: list[int]) -> list[tuple[int, str, int]]:
        total = concordancer.starts[side][-1]
        firsts = {place * _PLOT_WIDTH // total: place for place in reversed(places)}
        return [(x, *concordancer.snapshot.place(side, place)) for x, place in firsts.items()]

    found, manifest = (
        concordancer.find(words, request.args.get("lang") or None),
        concordancer.snapshot.manifest,
    )
    shown: dict[str, Any] = {
        "langs": manifest.langs,
        "paired": manifest.paired,
        "width": _PLOT_WIDTH,
        "rest_of_bead": concordancer.rest_of_bead,
    }
    return {
        "html": render_template("concordance.html", words=words, found=found, ticks=ticks, **shown)
    }


@pages.post("/corpora/<name>/entries")
def entries(name: str) -> Answer:
    """Add a pair to the corpus's dictionary, or remove one, and reindex."""
    corpus = _corpus_review(name).corpus
    change = corpus.remove_entry if "remove" in request.form else corpus.add_entry
    change(request.form["source"], request.form["target"])
    return reindex(name)


@pages.post("/corpora/<name>/reindex")
def reindex(name: str) -> Answer:
    """Bring the corpus up to date."""
    return {"changed": _corpus_review(name).reindex()}


@pages.get("/corpora/<name>/export")
def export(name: str) -> Answer:
    """Send the document, or all of them, in a format."""
    snapshot, is_whole = _corpus_review(name).snapshot, request.args.get("scope") == "corpus"
    names = snapshot.manifest.paired if is_whole else [_document_review(name).editor.name]
    alignments = [records.read_alignment(snapshot.store, each) for each in names]
    least = DOUBTFUL if request.args.get("beads") == "sure" else 0.0
    file, content = exported(
        alignments, name if is_whole else names[0], request.args["format"], least
    )
    return send_file(content, "application/octet-stream", as_attachment=True, download_name=file)


def _corpus_review(name: str) -> CorpusReview:
    corpus: CorpusReview = current_app.config["CORPUS_REVIEW"](name)
    return corpus


def _document_review(name: str) -> DocumentReview:
    return _corpus_review(name).document(request.args.get("document"))


def _marked(text: str, highlights: tuple[tuple[int, int], ...]) -> Iterator[tuple[str, bool]]:
    """Cut a text into its plain and its highlighted parts."""
    done = 0
    for start, end in highlights:
        if end > done:
            yield from ((text[done:start], False), (text[max(start, done) : end], True))
            done = end
    yield text[done:], False
