"""One article, saved and typed in every form, gives the beads of its clean text."""

import gzip
import re
import textwrap
import unicodedata
from xml.sax.saxutils import escape

import pytest

import clir_align
from clir_align.analysis.terms import analyse_text
from clir_align.reading.splitting import iter_sentences
from tests.reading import builders

PAGES = {"ar": "cp1256", "fr": "cp1252"}
# Isolated presentation forms, which is what some extraction tools give.
SHAPES = {
    ord(plain): chr(code)
    for code in range(0xFEFC, 0xFE7F, -1)
    if len(plain := unicodedata.normalize("NFKC", chr(code))) == 1
}


def paragraphs(text):
    return text.strip().split("\n\n")


def sentences(text, lang):
    return [list(iter_sentences(paragraph, lang)) for paragraph in paragraphs(text)]


def tagged(text, lang):
    return ["\n".join(f"<s>{escape(s)}</s>" for s in group) for group in sentences(text, lang)]


def wrapped(text, width):
    return [textwrap.wrap(p, width, break_on_hyphens=False) for p in paragraphs(text)]


def sample(suffix):
    return lambda text, lang: (builders.SAMPLES / f"article.{lang}.{suffix}").read_bytes()


SAVED = {
    **{
        f"{name}.txt": lambda text, lang, name=name: text.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "windows.txt": lambda text, lang: text.replace("\n", "\r\n").encode(PAGES[lang]),
    "iso.txt": lambda text, lang: text.encode("iso8859-6" if lang == "ar" else "latin-1"),
    "mac.txt": lambda text, lang: text.replace("\n", "\r"),
    "wrapped.txt": lambda text, lang: "\n\n".join(map("\n".join, wrapped(text, 72))),
    "txt.gz": lambda text, lang: gzip.compress(text.encode()),
    **{suffix: sample(suffix) for suffix in ("docx", "odt", "pdf")},
    "pdf.gz": lambda text, lang: gzip.compress(sample("pdf")(text, lang)),
    "docx-unnamed": sample("docx"),
    "html": lambda text, lang: builders.html(paragraphs(text)),
    "legacy.html": lambda text, lang: builders.html(paragraphs(text), PAGES[lang]).encode(
        PAGES[lang]
    ),
    "epub": lambda text, lang: builders.epub(paragraphs(text)),
    "tei.xml": lambda text, lang: builders.tei(paragraphs(text)),
    "s.xml": lambda text, lang: builders.tei(tagged(text, lang)).encode("utf-16"),
    "arcade.xml": lambda text, lang: f"<TEXT><P>{'</P><P>'.join(tagged(text, lang))}</P></TEXT>",
    "srt": lambda text, lang: builders.subtitles([s for p in sentences(text, lang) for s in p]),
    "vtt": lambda text, lang: builders.subtitles([r for p in wrapped(text, 70) for r in p], True),
}

TYPED = {
    "presentation forms": (0, lambda text: text.replace("لا", "\ufefb").translate(SHAPES)),
    "tatweel": (0, lambda text: re.sub("([بتسعم])(?=[ء-ي])", r"\1ــ", text)),
    "vowel marks": (0, lambda text: re.sub("([بتسعمن])", "\\1\u064e", text)),
    "direction marks": (0, lambda text: re.sub(r"([.؟]|\d+)", "\u200f\\1\u200f", text)),
    "embeddings": (0, lambda text: re.sub(r"(.+)", "\u202b\\1\u202c", text)),
    "Persian letters": (0, lambda text: text.translate(str.maketrans("يك", "یک"))),
    "Arabic-Indic digits": (0, lambda text: re.sub(r"\d", lambda d: chr(0x660 + int(d[0])), text)),
    "decomposed hamza": (0, lambda text: unicodedata.normalize("NFD", text)),
    "decomposed accents": (1, lambda text: unicodedata.normalize("NFD", text)),
    "curly apostrophes": (1, lambda text: text.replace("'", "’")),
    "no-break spaces": (
        1,
        lambda text: re.sub(" ([?%])", "\u202f\\1", text).replace(". ", ".\xa0"),
    ),
    "soft hyphens": (1, lambda text: text.replace("tion", "\xadtion")),
}


def beads(paths):
    return [(bead.source, bead.target) for bead in clir_align.align(*paths)]


def terms(text):
    analysis = analyse_text(text)
    return [analysis.vocabulary[number] for number in analysis.ids], list(analysis.offsets)


@pytest.mark.parametrize("suffix", SAVED)
def test_as_saved(example, tmp_path, suffix):
    paths = []
    for clean, lang in zip(example, PAGES, strict=True):
        content = SAVED[suffix](clean.read_text(encoding="utf-8"), lang)
        name = f"saved{len(paths)}.{suffix}"  # The name does not tell the language.
        wanted = [sentence.text for sentence in clir_align.read_text(clean).sentences]
        assert builders.sentences_of(tmp_path, name, content) == wanted
        paths.append(tmp_path / name)
    assert beads(paths) == beads(example)


@pytest.mark.parametrize("way", TYPED)
def test_as_typed(example, tmp_path, way):
    side, retype = TYPED[way]
    paths, typed = list(example), retype(example[side].read_text(encoding="utf-8"))
    paths[side] = tmp_path / "typed.txt"
    kept = builders.sentences_of(tmp_path, "typed.txt", typed)
    assert "".join("".join(kept).split()) == "".join(typed.split())
    assert terms(clir_align.read_text(paths[side])) == terms(clir_align.read_text(example[side]))
    assert beads(paths) == beads(example)


@pytest.mark.parametrize(
    ("lang", "plain", "typed"),
    [
        ("ar", "بيع ب 250 دولار و Google", "بيع بـ250 دولار وGoogle"),
        ("ar", "نحو 12500.5 طن", "نحو ١٢٬٥٠٠٫٥ طن"),
        *[("fr", "1250000 euros", f"1{mark}250{mark}000 euros") for mark in " \xa0\u202f.,'’"],
        ("fr", 'Il dit "oui".', "Il dit «\xa0oui\xa0»."),
    ],
)
def test_numbers_prefixes_and_quotes(lang, plain, typed):
    first, second = (terms(clir_align.Text.from_sentences([s], lang)) for s in (plain, typed))
    assert first == second
