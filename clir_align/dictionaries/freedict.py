"""Installs FreeDict for a language pair. This is the only code that uses the network."""

import hashlib
import json
import os
import re
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from clir_align.dictionaries.glossary import ENGLISH, Glossary, Pair
from clir_align.dictionaries.pivot import for_pair
from clir_align.dictionaries.reader import parse_glossary, read_glossary
from clir_align.errors import InputError, LanguageError
from clir_align.languages.tags import base_language, checked_tag, english_name, parse_tag
from clir_align.storage import atomic_write

if TYPE_CHECKING:
    from urllib.request import OpenerDirector

CATALOGUE_URL = "https://freedict.org/freedict-database.json"
SYSTEM_DIRS = (
    "/usr/share/dictd",
    "/usr/share/dict",
    "/usr/local/share/dictd",
    "/usr/local/share/dict",
    "/opt/homebrew/share/dictd",
)
MAX_CATALOGUE_BYTES = 16 * 2**20
MAX_RELEASE_BYTES = 256 * 2**20
TIMEOUT = 30.0  # Seconds of silence from the server.
MAX_SECONDS = 1800.0  # For one download, however steadily it comes.

_BLOCK = 2**16
_NAME = re.compile(r"(?:freedict[-_])?([a-z]{3})-([a-z]{3})")
_PLATFORMS = ("dictd", "dict-tgz", "dict-bz2", "src")  # The releases that we read, best first.


class Installed(NamedTuple):
    """The file that was written, its number of entries, and where they came from."""

    path: Path
    entries: int
    origins: list[str]


class Release(NamedTuple):
    """An archive that the catalogue offers, and its SHA-512."""

    url: str
    checksum: str


Offer = Mapping[Pair, Path | Release]


def dictionary_dir() -> Path:
    """Return the folder of installed dictionaries."""
    from platformdirs import user_data_path

    return Path(os.environ.get("CLIR_ALIGN_DICT_DIR") or user_data_path("clir-align"))


def installed_path(source_lang: str, target_lang: str) -> Path | None:
    """Return the file that was installed for this pair, in either order."""
    pair = _pair(source_lang, target_lang)
    return next((path for path in (_path(pair), _path(pair[::-1])) if path.is_file()), None)


def dictionary_path(given: Path, source_lang: str, target_lang: str) -> Path:
    """Return the path that the user gave, or the installed dictionary for the word `freedict`."""
    if str(given) != "freedict" or given.exists():
        return given
    if path := installed_path(source_lang, target_lang):
        return path
    pair = "-".join(_pair(source_lang, target_lang))
    raise InputError(f"FreeDict is not installed for {pair}: run `clir-align dict install {pair}`.")


def install_freedict(source_lang: str, target_lang: str) -> Installed:
    """Write one TSV file from both directions of a pair, through English if FreeDict lacks it."""
    pair = _pair(source_lang, target_lang)
    if pair[0] == pair[1]:
        raise LanguageError("A dictionary joins two languages: give a pair such as ar-fr.")
    offer: Offer = _system_dictionaries()
    if not _route(pair, offer):
        offer = {**_catalogue(), **offer}
    legs = _route(pair, offer)
    if not legs:
        raise LanguageError(
            f"FreeDict has no dictionary of {' and '.join(map(english_name, pair))}, "
            "directly or through English: use a glossary of your own."
        )
    [glossary] = for_pair([_merged(leg, offer) for leg in legs], *pair)
    origins = [offer[langs] for leg in legs for langs in _directions(leg, offer)]
    names = [origin.url if isinstance(origin, Release) else str(origin) for origin in origins]
    if not glossary.entries:
        raise InputError(f"{' and '.join(names)} share no English word: use another glossary.")
    path = _path(pair)
    with atomic_write(path) as stream:
        stream.writelines(f"{a}\t{b}\n".encode() for a, b in [pair, *glossary.entries])
    _path(pair[::-1]).unlink(missing_ok=True)  # An older copy, which would be found first.
    return Installed(path, len(glossary.entries), names)


def _pair(source_lang: str, target_lang: str) -> Pair:
    return base_language(checked_tag(source_lang)), base_language(checked_tag(target_lang))


def _path(pair: Pair) -> Path:
    return dictionary_dir() / f"freedict.{pair[0]}-{pair[1]}.tsv"


def _directions(pair: Pair, offer: Offer) -> list[Pair]:
    return [langs for langs in (pair, pair[::-1]) if langs in offer]


def _route(pair: Pair, offer: Offer) -> list[Pair]:
    """Return the pair itself, or its two legs through English, or nothing."""
    if _directions(pair, offer):
        return [pair]
    legs = [(pair[0], ENGLISH), (ENGLISH, pair[1])]
    return legs if all(_directions(leg, offer) for leg in legs) else []


def _merged(pair: Pair, offer: Offer) -> Glossary:
    parts = (_read(offer[langs], langs).oriented(pair) for langs in _directions(pair, offer))
    entries = dict.fromkeys(entry for part in parts for entry in part.entries)
    return Glossary("FreeDict", pair, list(entries), {})


def _read(origin: Path | Release, langs: Pair) -> Glossary:
    if isinstance(origin, Path):
        return read_glossary(origin, *langs, columns=langs)
    data = _download(origin.url, MAX_RELEASE_BYTES)
    if hashlib.sha512(data).hexdigest() != origin.checksum.strip().lower():
        raise InputError(
            f"{origin.url} does not have the checksum that the catalogue gives it: try again later."
        )
    return parse_glossary(data, origin.url, langs)


def _languages(name: str) -> Pair | None:
    """Return the languages of a name such as `deu-fra`."""
    match = _NAME.fullmatch(name)
    first, second = map(parse_tag, match.groups()) if match else (None, None)
    return (first, second) if first and second else None


def _system_dictionaries() -> dict[Pair, Path]:
    given = os.environ.get("CLIR_ALIGN_FREEDICT_DIRS")
    found: dict[Pair, Path] = {}
    for folder in SYSTEM_DIRS if given is None else filter(None, given.split(os.pathsep)):
        for path in sorted(Path(folder).glob("*.index")):
            if langs := _languages(path.stem):
                found.setdefault(langs, path)
    return found


def _catalogue() -> dict[Pair, Release]:
    """The catalogue lists dictionaries with their releases, and FreeDict's tools among them."""
    url = os.environ.get("CLIR_ALIGN_FREEDICT_URL") or CATALOGUE_URL
    data = _download(url, MAX_CATALOGUE_BYTES)
    found: dict[Pair, Release] = {}
    try:
        for item in json.loads(data):
            langs = _languages(item.get("name", ""))
            if langs and (release := _best_release(item.get("releases", []))):
                found[langs] = release
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        found = {}
    if not found:
        raise InputError(
            f"{url} is not FreeDict's catalogue: try again later, or check CLIR_ALIGN_FREEDICT_URL."
        )
    return found


def _best_release(releases: Iterable[dict[str, str]]) -> Release | None:
    """Return the newest release in the format that is read best."""
    usable = [release for release in releases if release.get("platform") in _PLATFORMS]
    if not usable:
        return None
    best = max(usable, key=lambda one: (-_PLATFORMS.index(one["platform"]), one.get("date", "")))
    return Release(str(best["URL"]), str(best.get("checksum")))


def _download(url: str, limit: int) -> bytes:
    import ssl
    from http.client import HTTPException

    if not url.lower().startswith(("http://", "https://")):
        raise _failed(url, "not an http or https address")
    try:
        with _opener().open(url, timeout=TIMEOUT) as response:
            return _received(response.read1, url, limit)
    except (OSError, HTTPException, ValueError) as error:
        if isinstance(reason := getattr(error, "reason", error), ssl.SSLCertVerificationError):
            raise InputError(
                f"Cannot trust the certificate of {url} ({reason.verify_message}): check the date, "
                "or give your proxy's certificate in SSL_CERT_FILE."
            ) from error
        raise _failed(url, str(reason)) from error


def _received(read: Callable[[int], bytes], url: str, limit: int) -> bytes:
    deadline = time.monotonic() + MAX_SECONDS
    data = bytearray()
    while block := read(_BLOCK):
        data += block
        if len(data) > limit:
            raise _failed(url, f"larger than {limit / 2**20:,.0f} MB")
        if time.monotonic() > deadline:
            raise _failed(url, "too slow")
    return bytes(data)


def _opener() -> "OpenerDirector":
    """Return an opener for HTTP alone, so that no redirection leads to another protocol."""
    import ssl
    from urllib import request

    import certifi

    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())  # python.org's macOS build has none of its own.
    opener = request.OpenerDirector()
    for handler in (
        request.ProxyHandler(),
        request.HTTPHandler(),
        request.HTTPSHandler(context=context),
        request.HTTPRedirectHandler(),
        request.HTTPErrorProcessor(),
        request.HTTPDefaultErrorHandler(),
        request.UnknownHandler(),
    ):
        opener.add_handler(handler)
    return opener


def _failed(url: str, cause: str) -> InputError:
    return InputError(
        f"Cannot download {url} ({cause}): try again later, "
        "or install your system's dict-freedict packages."
    )
