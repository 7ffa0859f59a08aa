"""What a request is about."""

from flask import current_app, request

from clir_align.review.corpus_review import CorpusReview
from clir_align.review.document_review import DocumentReview
from clir_align.review.work import Work


def corpus_review(name: str) -> CorpusReview:
    """Return a corpus."""
    corpus: CorpusReview = current_app.config["CORPUS_REVIEW"](name)
    return corpus


def document_review(name: str) -> DocumentReview:
    """Return the document of a corpus that the address names."""
    return corpus_review(name).document(request.args.get("document"))


def long_work() -> Work:
    """Return what follows long work."""
    work: Work = current_app.config["WORK"]
    return work
