from pathlib import Path

import pytest

from clir_align import read_text
from clir_align.reading.file_names import split_name


def test_lines_keep_their_numbers(tmp_path):
    path = tmp_path / "a.fr.txt"
    path.write_bytes("Un. Deux.\r\n\r\nTrois\x0cet\u2028quatre\rCinq\n".encode())
    sentences = read_text(path, lines=True).sentences
    assert [s.text for s in sentences] == ["Un. Deux.", "", "Trois\x0cet\u2028quatre", "Cinq"]
    assert [s.starts_paragraph for s in sentences] == [False, False, True, False]


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("x.ar.txt", ("x", "ar")),
        ("x_AR.txt", ("x", "ar")),
        ("2003.05.fr-CA.txt", ("2003.05", "fr-CA")),
        ("x.fra.txt", ("x", "fr")),
        ("corpus.hu", ("corpus", "hu")),
        ("read_it.txt", ("read_it", None)),
        ("notes.fin.txt", ("notes.fin", None)),
        ("x_fr.docx.gz", ("x", "fr")),
        ("notes.new.txt", ("notes.new", None)),
    ],
)
def test_language_from_a_name(name, parts):
    assert split_name(Path(name)) == parts


def test_language_from_the_flag_or_the_words(example):
    assert read_text(example[1], "FR_ca").lang == "fr-CA"
    for path, lang in zip(example, ("ar", "fr"), strict=True):
        assert read_text(path.replace(path.with_name("text.txt"))).lang == lang
