"""Keeps other sites and other users of the machine out."""

import hmac
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wrappers import Response

HOST = "127.0.0.1"
MAX_UPLOAD = 100 * 2**20  # Bytes of one request.
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """Serves an application under a secret path. A cookie would reach every port of the host."""

    def __init__(self, application: WSGIApplication, token: str) -> None:
        self._application, self._prefix = application, f"/{token}"

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        def start(status: str, headers: list[tuple[str, str]], *more: Any) -> Any:
            kept = [header for header in headers if header[0] not in _HEADERS]
            return start_response(status, [*kept, *_HEADERS.items()], *more)

        if refusal := self._refusal(environ):
            return Response(refusal, 403, mimetype="text/plain")(environ, start)
        environ["SCRIPT_NAME"] = self._prefix
        environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(self._prefix)
        return self._application(environ, start)

    def _refusal(self, environ: WSGIEnvironment) -> str:
        host, origin = environ.get("HTTP_HOST"), environ.get("HTTP_ORIGIN")
        # Another name that leads here belongs to a site that has rebound it.
        if host not in [f"{name}:{environ['SERVER_PORT']}" for name in (HOST, "localhost")]:
            return "This page answers only at 127.0.0.1."
        if origin != f"http://{host}" and (
            origin or environ["REQUEST_METHOD"] not in ("GET", "HEAD")
        ):
            return "This request does not come from the review page."
        given = "/".join(environ["PATH_INFO"].split("/")[:2])
        if not hmac.compare_digest(given.encode(), self._prefix.encode()):
            return "Open the address that `clir-align review` printed: it changes at each start."
        return ""
