"""Showing a document, editing it, and exporting it."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue as Answer
from markupsafe import Markup

from clir_align.analysis.term_places import content_places
from clir_align.corpus.dictionary_copies import added_entries
from clir_align.corpus.editing.document_editor import corrections_of
from clir_align.corpus.store import edit_records, records
from clir_align.export.memories.pretranslations import PRETRANSLATIONS
from clir_align.export.registry import FORMATS
from clir_align.model import DOUBTFUL
from clir_align.review.downloads import exported
from clir_align.review.routes.context import corpus_review, document_review

pages = Blueprint("documents", __name__, url_prefix="/corpora/<name>")
_NO_PROOF = "position", "category"  # Reasons for a link that any two sentences would give.


@pages.get("/")
def document(name: str) -> Answer:
    """Show a document."""
    whole, review = corpus_review(name), document_review(name)
    editor, snapshot, view = review.editor, whole.snapshot, review.view
    return render_template(
        "document.html",
        corpus=name,
        document=editor.name,
        documents=snapshot.manifest.paired,
        langs=snapshot.manifest.langs,
        table=Markup("".join(view.table(view.html(view.rows)))),
        summary=review.summary(),
        warnings=records.read_warnings(snapshot.store, editor.name),
        shelved=edit_records.read_shelved(snapshot.store, editor.name),
        unmade=edit_records.read_shelved_replacements(snapshot.store, editor.name),
        formats=[each for each in FORMATS if each != "table"],
        pretranslations=PRETRANSLATIONS,
        entries=added_entries(snapshot.store, snapshot.manifest),
        info=whole.corpus.info(),
    )


@pages.post("/prepare")
def prepare(name: str) -> Answer:
    """Build the decoder while the user reads, so that the next edit is quick too."""
    editor = document_review(name).editor
    return {"ready": bool(editor.kept or editor.realigner)}


@pages.post("/edit")
def edit(name: str) -> Answer:
    """Make an edit and save it."""
    return document_review(name).act(request.form)


@pages.get("/corrections")
def corrections(name: str) -> Answer:
    """List the changes to the text."""
    editor = document_review(name).editor
    langs = editor.snapshot.manifest.langs
    return {
        "html": render_template("corrections.html", corrections=corrections_of(editor), langs=langs)
    }


@pages.get("/why")
def why(name: str) -> Answer:
    """Give a bead's word links, and the content words that prove it."""
    review = document_review(name)
    review.editor.check(request.args["version"])
    bead, words, parts = review.explain(request.args["bead"])
    texts, manifest = review.editor.texts, review.editor.snapshot.manifest
    lengths = [
        len("".join(text.join(ranks).split())) for text, ranks in zip(texts, bead[:2], strict=True)
    ]
    links = words.links if words else ()
    pairs = {
        (words.source[each.source], words.target[each.target]): each.reason
        for each in links
        if words and each.reason not in _NO_PROOF
    }
    reasons = render_template(
        "why.html",
        confidence=bead[2],
        pass_name=bead[3],
        confirmed=bead[:2] in review.editor.state.confirmed,
        ratio=lengths[1] / max(lengths[0], 1),
        usual_ratio=manifest.documents[review.editor.name].ratio,
        words=words,
        proofs=[
            (*pair, reason)
            for pair, reason in pairs.items()
            if all(map(content_places, pair, manifest.langs))
        ],
        langs=manifest.langs,
    )
    return {"parts": parts, "links": [link[:2] for link in links], "why": reasons}


@pages.get("/export")
def export(name: str) -> Answer:
    """Send the document, or all of them, in a format."""
    snapshot, is_whole = corpus_review(name).snapshot, request.args.get("scope") == "corpus"
    names = snapshot.manifest.paired if is_whole else [document_review(name).editor.name]
    alignments = [records.read_alignment(snapshot.store, each) for each in names]
    least = DOUBTFUL if request.args.get("beads") == "sure" else 0.0
    return exported(alignments, name if is_whole else names[0], request.args["format"], least)
