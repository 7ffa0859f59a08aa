"""Making a corpus, and changing its dictionaries."""

from flask import Blueprint, current_app, render_template, request, url_for
from flask.typing import ResponseReturnValue as Answer

from clir_align.corpus.store.records import SIDES
from clir_align.corpus.stored_corpus import Corpus
from clir_align.pipeline.inputs import Reader
from clir_align.review.guards import MAX_UPLOAD
from clir_align.review.routes.context import corpus_review, long_work
from clir_align.review.uploads import index_uploads, uploads

pages = Blueprint("indexing", __name__)


@pages.get("/")
def start() -> Answer:
    """Offer to drop files, or to open a corpus."""
    corpora = Corpus.names(current_app.config["INDEX_DIR"])
    return render_template("start.html", corpora=corpora, limit=MAX_UPLOAD)


@pages.post("/upload")
def upload() -> Answer:
    """Index the dropped files."""
    form, files = request.form, {key: list(filter(None, own)) for key, own in request.files.lists()}
    source, target = (form.get(f"{side}_lang", "").strip() or None for side in SIDES)
    reader = Reader(source, target, "lines" in form, keep_pairs="keep_pairs" in form)
    with long_work().running() as notices, uploads() as place:
        paths = [place.file(file) for side in SIDES for file in files.get(side, ())]
        paths = [place.folder(files["many"])] if files.get("many") else paths
        glossaries = list(map(place.file, files.get("glossary", ())))
        name = index_uploads(
            paths, glossaries, reader, current_app.config["INDEX_DIR"], long_work()
        )
    return {
        "address": url_for("documents.document", name=name),
        "notices": list(map(place.worded, notices)),
    }


@pages.get("/progress")
def progress() -> Answer:
    """Tell how far the long work is."""
    return {"done": long_work().done, "total": long_work().total}


@pages.post("/cancel")
def cancel() -> Answer:
    """Stop the long work."""
    long_work().is_cancelled = True
    return {}


@pages.post("/corpora/<name>/entries")
def entries(name: str) -> Answer:
    """Add pairs to the corpus's dictionary, or remove one, and reindex."""
    corpus, form = corpus_review(name).corpus, request.form
    change = corpus.remove_entry if "remove" in form else corpus.add_entry
    sides = (form.getlist(side) for side in SIDES)
    for source, target in zip(*sides, strict=False):
        change(source, target)
    return reindex(name)


@pages.post("/corpora/<name>/glossary")
def glossary(name: str) -> Answer:
    """Add a dictionary, and reindex."""
    with uploads() as place:
        corpus_review(name).corpus.add_dictionary(place.file(request.files["glossary"]))
    return reindex(name)


@pages.post("/corpora/<name>/reindex")
def reindex(name: str) -> Answer:
    """Bring the corpus up to date."""
    with long_work().running() as notices:
        changed = corpus_review(name).reindex(long_work())
    return {"notices": [f"Reindexed. Beads that changed: {changed}.", *notices]}
