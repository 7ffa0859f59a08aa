import gzip

import pytest

from clir_align.errors import InputError
from clir_align.reading import limits
from tests.reading.builders import docx, pdf, sentences_of

LONG = "Un mot. " * 200
DEEP = "<div>" * 300 + "Un mot" + "</div>" * 300


@pytest.mark.parametrize(
    ("limit", "suffix", "content"),
    [
        ("MAX_FILE_BYTES", "txt", LONG),
        ("MAX_UNPACKED_BYTES", "txt.gz", gzip.compress(LONG.encode())),
        ("MAX_UNPACKED_BYTES", "docx", docx(LONG)),
        ("MAX_XML_BYTES", "docx", docx(LONG)),
        ("MAX_XML_TAGS", "html", "<p>Un" * 200),
        ("MAX_LINES", "txt", "Un\n" * 200),
        ("MAX_PDF_PAGES", "pdf", pdf([""] * 101)),
        ("MAX_PDF_PAGE_BYTES", "pdf", pdf([f"({LONG}) Tj"])),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_sizes(tmp_path, monkeypatch, limit, suffix, content):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(InputError, match=r"cut it into parts|too large"):
        sentences_of(tmp_path, f"a.fr.{suffix}", content)


@pytest.mark.parametrize("suffix", ["xml", "html"])
def test_depth(tmp_path, suffix):
    with pytest.raises(InputError, match="256 deep"):
        sentences_of(tmp_path, f"a.fr.{suffix}", DEEP)
    assert sentences_of(tmp_path, f"a.fr.{suffix}", DEEP[250:-300]) == ["Un mot"]


@pytest.mark.parametrize("lines", [True, False])
@pytest.mark.parametrize("piece", ["mot ", ".", "M. ", " »"])
def test_sentence_length(tmp_path, piece, lines):
    with pytest.raises(InputError, match="20,000 characters"):
        sentences_of(tmp_path, "a.fr.txt", "Un " + piece * 500_000, lines=lines)


def test_a_long_paragraph_of_short_sentences_is_fine(tmp_path):
    assert len(sentences_of(tmp_path, "a.fr.txt", "Un mot. " * 20_000)) == 20_000


def test_nested_entities_are_not_expanded(tmp_path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    with pytest.raises(InputError):
        sentences_of(tmp_path, "a.fr.xml", f'<!DOCTYPE s [<!ENTITY e0 "a">{entities}]><s>&e12;</s>')
