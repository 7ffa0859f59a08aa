import pytest

from clir_align import Corpus


@pytest.fixture
def news(example):
    with Corpus.create("news", *example) as corpus:
        yield corpus
