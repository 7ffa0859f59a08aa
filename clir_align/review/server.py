"""Serves the page on the loopback interface, and opens it."""

import logging
import secrets
import tempfile
import threading
import webbrowser
from collections.abc import Callable
from html import escape
from pathlib import Path
from urllib.parse import quote

from waitress.server import create_server

from clir_align.errors import SettingsError
from clir_align.review.guards import HOST, MAX_UPLOAD, Guard
from clir_align.review.routes import create_app

_THREADS = 4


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
    with tempfile.TemporaryDirectory() as private:
        if browse:
            # Other users can read a browser's command line, so it gets a file that leads on.
            door = Path(private) / "review.html"
            door.write_text(f'<meta http-equiv="refresh" content="0; url={escape(address)}">')
            threading.Thread(target=webbrowser.open, args=(door.as_uri(),), daemon=True).start()
        announce(address)
        server.run()
