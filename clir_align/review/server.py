"""Serves the page on the loopback interface, and opens it."""

import contextlib
import logging
import os
import secrets
import tempfile
import threading
import webbrowser
from collections.abc import Callable, Iterator
from html import escape
from pathlib import Path
from urllib.parse import quote

from waitress.server import create_server

from clir_align.errors import SettingsError
from clir_align.review.guards import HOST, MAX_UPLOAD, Guard
from clir_align.review.routes import create_app

_THREADS = 4
_BROWSER_START = 120  # Seconds, at most.


def serve(
    name: str | None,
    index_dir: Path | None,
    port: int,
    browse: bool,
    announce: Callable[[str], None],
) -> None:
    """Serve until interrupted. `announce` gets the address of the corpus, or of the first page."""
    if not 0 <= port < 2**16:
        raise SettingsError(f"The port is {port}: give 1 to 65535, or 0 for any.")
    token = secrets.token_urlsafe(24)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server = create_server(
            Guard(create_app(index_dir), token),
            host=HOST,
            port=port,
            threads=_THREADS,
            max_request_body_size=MAX_UPLOAD,
        )
    except OSError as error:
        raise SettingsError(f"Cannot use port {port} ({error.strerror}): give another.") from error
    path = f"corpora/{quote(name)}/" if name else ""
    address = f"http://{HOST}:{vars(server)['effective_port']}/{token}/{path}"
    with _opened_in_browser(address) if browse else contextlib.nullcontext():
        announce(address)
        server.run()


@contextlib.contextmanager
def _opened_in_browser(address: str) -> Iterator[None]:
    """Other users can read a browser's command line, so it gets a private file that leads on."""
    home = Path.home()
    # A browser that is a snap reads only the home folder, and nothing hidden in it.
    parent = home if (home / "snap").is_dir() and os.access(home, os.W_OK) else None
    private = tempfile.TemporaryDirectory(
        prefix="clir-align-", dir=parent, ignore_cleanup_errors=True
    )
    with private:
        page = Path(private.name) / "review.html"
        page.write_text(f'<meta http-equiv="refresh" content="0; url={escape(address)}">', "utf-8")
        threading.Thread(target=webbrowser.open, args=(page.as_uri(),), daemon=True).start()
        timer = threading.Timer(_BROWSER_START, private.cleanup)
        timer.daemon = True
        timer.start()
        yield
        timer.cancel()
