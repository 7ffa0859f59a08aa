"""The page's addresses. They are private to it, and may change with any release."""

import functools
import threading
from collections.abc import Iterator
from pathlib import Path

from flask import Flask, current_app, g, render_template, request
from flask.typing import ResponseReturnValue as Answer
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from clir_align.corpus.editing.editor import StaleEditError
from clir_align.errors import ClirAlignError
from clir_align.export.page import ASSETS, language_attributes
from clir_align.review.corpus_review import CorpusReview
from clir_align.review.guards import MAX_UPLOAD
from clir_align.review.routes import documents, indexing, lookups
from clir_align.review.work import Work

_MOST_FILES = 20_000  # Of one upload.
_AT_ONCE = "static", "indexing.progress", "indexing.cancel"  # These do not wait for their turn.


def create_app(index_dir: Path | None) -> Flask:
    """Return the application for the corpora of a folder."""
    app = Flask(__name__, static_folder=ASSETS, template_folder=ASSETS / "templates")
    app.config.update(
        MAX_CONTENT_LENGTH=MAX_UPLOAD,
        MAX_FORM_PARTS=_MOST_FILES,
        INDEX_DIR=index_dir,
        LOCK=threading.Lock(),
        WORK=Work(),
        CORPUS_REVIEW=functools.cache(lambda name: CorpusReview(name, index_dir)),
    )
    app.add_template_filter(lambda lang: Markup(language_attributes(lang)), "language")
    app.add_template_filter(_marked, "marked")
    app.before_request(_take_turns)
    app.teardown_request(_give_way)
    for kind in (ClirAlignError, HTTPException):
        app.register_error_handler(kind, _refused)
    for module in (indexing, documents, lookups):
        app.register_blueprint(module.pages)
    return app


def _take_turns() -> None:
    if request.endpoint not in _AT_ONCE:
        g.lock = current_app.config["LOCK"]
        g.lock.acquire()


def _give_way(_: BaseException | None) -> None:
    if lock := g.pop("lock", None):
        lock.release()


def _refused(error: Exception) -> Answer:
    if isinstance(error, HTTPException):
        message, status = error.description, error.code or 500
    else:
        message, status = str(error), 409 if isinstance(error, StaleEditError) else 400
    if "text/html" in request.accept_mimetypes.values():
        return render_template("error.html", message=message), status
    return {"error": message}, status


def _marked(text: str, highlights: tuple[tuple[int, int], ...]) -> Iterator[tuple[str, bool]]:
    """Cut a text into its plain and its highlighted parts."""
    done = 0
    for start, end in sorted(highlights):
        if end > done:
            yield from ((text[done:start], False), (text[max(start, done) : end], True))
            done = end
    yield text[done:], False
