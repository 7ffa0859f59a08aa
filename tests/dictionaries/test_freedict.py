import hashlib
import json
import ssl
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from ipaddress import ip_address

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

from clir_align.dictionaries import freedict
from clir_align.dictionaries.freedict import install_freedict, installed_path
from clir_align.dictionaries.reader import read_glossary
from clir_align.errors import InputError, LanguageError
from tests.dictionaries.builders import dictd, tar, write

ARTICLES = {
    "deu-fra": {"damm": "Damm /dam/\nbarrage\n"},
    "fra-deu": {"eau": "eau\nWasser\n", "barrage": "barrage\nDamm\n"},
    "ara-eng": {"سد": "سد\nDam\n"},
    "fra-eng": {"barrage": "barrage\ndam\n"},
}
GERMAN = "de\tfr\nDamm\tbarrage\nWasser\teau\n"


class Handler(BaseHTTPRequestHandler):
    """Sends bytes, redirects to a string, and keeps silent until an event is set."""

    def do_GET(self):
        self.server.asked.append(self.path)
        page = self.server.pages.get(self.path)
        if isinstance(page, threading.Event):
            page.wait(5)
            return
        self.send_response({bytes: 200, str: 302}.get(type(page), 404))
        if isinstance(page, str):
            self.send_header("Location", page)
        self.end_headers()
        if isinstance(page, bytes):
            self.wfile.write(page)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def site(tmp_path, monkeypatch):
    """A catalogue on the loopback interface, and a system without dictionaries."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.pages, server.asked = {}, []
        publish(server)
        monkeypatch.setenv("CLIR_ALIGN_FREEDICT_URL", f"{server.url}/catalogue")
        monkeypatch.setenv("CLIR_ALIGN_FREEDICT_DIRS", str(tmp_path / "system"))
        monkeypatch.setenv("CLIR_ALIGN_DICT_DIR", str(tmp_path / "installed"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def publish(site, **changes):
    catalogue = [{"software": {"tools": {}}}]
    for name, articles in ARTICLES.items():
        site.pages[f"/{name}"] = archive = tar(dictd(name, articles))
        release = {
            "platform": "dictd",
            "URL": f"{site.url}/{name}",
            "checksum": hashlib.sha512(archive).hexdigest(),
            "size": str(len(archive)),
            "date": "2024-01-01",
        }
        other = {**release, "URL": f"{site.url}/other"}
        releases = [other | {"platform": "slob"}, other | {"date": "2020-01-01"}, release | changes]
        catalogue.append({"name": name, "releases": releases})
    site.pages["/catalogue"] = json.dumps(catalogue).encode()


def put_on_system(tmp_path, *names):
    return [
        str(write(tmp_path / "system", dictd(f"freedict-{name}", ARTICLES[name]))) for name in names
    ]


def test_the_system_comes_first(site, tmp_path):
    origins = put_on_system(tmp_path, "deu-fra", "fra-deu")
    assert installed_path("de", "fr") is None
    path = tmp_path / "installed" / "freedict.de-fr.tsv"
    assert install_freedict("deu", "fr-CA") == (path, 2, origins)
    assert path.read_text(encoding="utf-8") == GERMAN
    assert installed_path("fr", "de") == path
    assert site.asked == []


def test_both_directions_are_downloaded(site):
    site.pages["/moved"], site.pages["/deu-fra"] = site.pages["/deu-fra"], "/moved"
    installed = install_freedict("de", "fr")
    assert installed.path.read_text(encoding="utf-8") == GERMAN
    assert installed.origins == [f"{site.url}/deu-fra", f"{site.url}/fra-deu"]


@pytest.mark.parametrize(
    ("local", "asked"),
    [
        ([], ["/catalogue", "/ara-eng", "/fra-eng"]),
        (["ara-eng"], ["/catalogue", "/fra-eng"]),
        (["ara-eng", "fra-eng"], []),
    ],
)
def test_arabic_french_goes_through_english(site, tmp_path, local, asked):
    put_on_system(tmp_path, *local)
    path = install_freedict("ar", "fr").path
    assert read_glossary(path, "ar", "fr").entries == [("سد", "barrage")]
    assert site.asked == asked


def test_a_pair_has_one_file():
    install_freedict("de", "fr")
    path = install_freedict("fr", "de").path
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("checksum", ["0" * 128, "", None])
def test_a_wrong_checksum_leaves_the_old_file(site, checksum):
    path = install_freedict("de", "fr").path
    publish(site, checksum=checksum)
    with pytest.raises(InputError, match="checksum"):
        install_freedict("de", "fr")
    assert path.read_text(encoding="utf-8") == GERMAN


@pytest.mark.parametrize("page", [b"<html>", b"{}", b"[1]", b'[{"name": "deu-fra"}]', b"null"])
def test_another_page_is_not_the_catalogue(site, page):
    site.pages["/catalogue"] = page
    with pytest.raises(InputError, match="not FreeDict's catalogue"):
        install_freedict("de", "fr")


def test_only_http_is_followed(site, tmp_path):
    publish(site, URL=write(tmp_path, {"copy": site.pages["/deu-fra"]}).as_uri())
    with pytest.raises(InputError, match="not an http or https address"):
        install_freedict("de", "fr")
    site.pages["/catalogue"] = site.url.replace("http", "ftp")
    with pytest.raises(InputError, match="unknown url type"):
        install_freedict("de", "fr")


@pytest.mark.parametrize(
    ("limit", "message"),
    [("MAX_CATALOGUE_BYTES", "larger"), ("MAX_RELEASE_BYTES", "larger"), ("MAX_SECONDS", "slow")],
)
def test_downloads_are_limited(monkeypatch, limit, message):
    monkeypatch.setattr(freedict, limit, -1)
    with pytest.raises(InputError, match=message):
        install_freedict("de", "fr")


def test_a_missing_or_silent_page_is_reported(site, monkeypatch):
    del site.pages["/deu-fra"]
    with pytest.raises(InputError, match=r"deu-fra \(Not Found\)"):
        install_freedict("de", "fr")
    monkeypatch.setattr(freedict, "TIMEOUT", 0.1)
    site.pages["/catalogue"] = silence = threading.Event()
    with pytest.raises(InputError, match="timed out"):
        install_freedict("de", "fr")
    silence.set()


@pytest.mark.parametrize(
    ("langs", "message"),
    [("hu fr", "no dictionary of Hungarian"), ("fr fr", "two languages"), ("../x fr", "unknown")],
)
def test_a_pair_that_cannot_be_had(langs, message):
    with pytest.raises(LanguageError, match=message):
        install_freedict(*langs.split())


def test_a_python_without_certificates_uses_certifis(site, tmp_path, monkeypatch):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "test")])
    address = x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))])
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1)
    )
    certificate = builder.add_extension(address, False).sign(key, hashes.SHA256())
    private = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    (tmp_path / "own.pem").write_bytes(private + certificate.public_bytes(Encoding.PEM))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "own.pem")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        server.pages, server.asked = site.pages, []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv(
            "CLIR_ALIGN_FREEDICT_URL", f"https://127.0.0.1:{server.server_port}/catalogue"
        )
        try:
            with pytest.raises(InputError, match="Cannot trust the certificate"):
                install_freedict("de", "fr")
            monkeypatch.setattr("certifi.where", lambda: str(tmp_path / "own.pem"))
            assert install_freedict("de", "fr").entries == 2
        finally:
            server.shutdown()
