import io
import os
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from clir_align import align, transliterate
from clir_align.cli import main
from clir_align.storage import RESOURCES
from tests.open_files import watching

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=60,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session", autouse=True)
def own_cache(request, tmp_path_factory):
    """Keep the tests out of the user's cache."""
    kept = getattr(request.config, "cache", None)
    folder = kept.mkdir("clir-align") if kept else tmp_path_factory.mktemp("cache")
    os.environ["CLIR_ALIGN_CACHE_DIR"] = str(folder)


@pytest.fixture(autouse=True)
def index_dir(tmp_path, monkeypatch):
    """Keep the tests out of the user's corpora and dictionaries."""
    monkeypatch.setenv("CLIR_ALIGN_INDEX_DIR", str(tmp_path / "indexes"))
    monkeypatch.setenv("CLIR_ALIGN_DICT_DIR", str(tmp_path / "dictionaries"))
    return tmp_path / "indexes"


@pytest.fixture(autouse=True)
def open_replacements(index_dir):
    """Fail any test in which a corpus's file is replaced or removed while it is open."""
    with watching(index_dir) as found:
        yield found
    assert found == []


@pytest.fixture(scope="session")
def compiled(own_cache):
    """Compile the kernels and fill the caches, so that no command announces that it does."""
    align(*(RESOURCES / "example" / f"article.{lang}.txt" for lang in ("ar", "fr")))
    transliterate("علي")


@pytest.fixture(scope="session")
def data():
    default = Path(__file__).parents[2] / "shared" / "data"
    folder = Path(os.environ.get("CLIR_ALIGN_DATA", default))
    if not (folder / "sentences").is_dir():
        pytest.skip(f"no reference data in {folder}: set CLIR_ALIGN_DATA")
    return folder


@pytest.fixture
def example(tmp_path):
    """A copy of the example: the Arabic file and the French one, in a folder of their own."""
    folder = shutil.copytree(RESOURCES / "example", tmp_path / "example")
    return folder / "article.ar.txt", folder / "article.fr.txt"


@pytest.fixture
def feed(monkeypatch):
    """Put bytes on standard input."""
    return lambda data: monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(data)))


@pytest.fixture
def run(capsys, compiled):
    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return Result(stop.value.code or 0, *capsys.readouterr())

    return command
