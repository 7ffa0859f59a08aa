import pytest

from clir_align import Corpus
from tests.reading.memories.builders import CASES


@pytest.fixture
def library():
    """Six Arabic-French units, kept."""
    with Corpus.create("library", CASES / "tags-and-properties.tmx", keep_pairs=True) as corpus:
        yield corpus
