"""Scans, pictures and wrong text layers."""

import io
import logging
import shutil
import textwrap

import pypdfium2
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PIL import ImageOps
from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

from clir_align import read_text
from clir_align.errors import ClirAlignWarning, InputError
from clir_align.reading.documents.ocr import tesseract
from clir_align.reading.documents.ocr.gutters import cut_at_gutter
from clir_align.reading.documents.ocr.missed import completed
from clir_align.reading.documents.pdf import read_pdf
from clir_align.reading.documents.pictures import read_picture
from clir_align.reading.documents.real_words import real_share
from tests.reading.builders import SAMPLES, drawn, pdf

needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="no Tesseract")

TEXT = (
    "Depuis plusieurs semaines, les habitants des villages voisins attendent une pluie qui tarde "
    "toujours. Les paysans creusent des puits plus profonds, tandis que leurs enfants portent "
    "chaque matin des seaux vers les jardins."
)
OPERATORS = " ".join(f"({line}) '" for line in textwrap.wrap(TEXT, 70))
PAGE = pdf([OPERATORS])
PICTURE = "ET BI /W 1 /H 1 /BPC 8 /CS /G ID x EI BT"


def texts(blocks):
    return [block.text for block in blocks]


def picture(data=PAGE):
    """Return the top of the first page, at 300 dpi."""
    page = pypdfium2.PdfDocument(data)[0]
    return page.render(300 / 72, crop=(0, page.get_height() - 250, 0, 0), grayscale=True).to_pil()


def saved(image, kind, **options):
    stream = io.BytesIO()
    image.save(stream, kind, **options)
    return stream.getvalue()


def scan(data=PAGE):
    return saved(picture(data), "PDF", resolution=300, quality=95)


def written(writer):
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()


def stream_of(writer, data):
    stream = DecodedStreamObject()
    stream.set_data(data)
    return writer._add_object(stream)


def entries(**values):
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in values.items()})


def wrong_map(writer, code_of):
    """Return a map that shifts each lower-case letter along the alphabet."""
    chars = sorted(set(TEXT))
    shifted = (chr(97 + (ord(c) - 90) % 26) if c.islower() else c for c in chars)
    rows = "".join(f"<{code_of(c)}> <{ord(s):04X}>\n" for c, s in zip(chars, shifted, strict=True))
    return stream_of(writer, f"{len(chars)} beginbfchar\n{rows}endbfchar".encode())


def with_wrong_map():
    writer = PdfWriter(io.BytesIO(PAGE))
    font = writer.pages[0]["/Resources"]["/Font"]["/F"]
    font.update(entries(ToUnicode=wrong_map(writer, lambda char: f"{ord(char):02X}")))
    return written(writer)


def with_wrong_map_and_embedded_font():
    names = {char: f"g{ord(char)}" for char in sorted(set(TEXT))}
    order = [".notdef", *names.values()]
    program, stream = FontBuilder(1000), io.BytesIO()
    program.setupGlyphOrder(order)
    program.setupCharacterMap({ord(char): name for char, name in names.items()})
    program.setupGlyf({name: TTGlyphPen(None).glyph() for name in order})
    program.setupHorizontalMetrics(dict.fromkeys(order, (1000, 0)))
    program.setupHorizontalHeader()
    program.setupPost()
    program.save(stream)

    def code_of(char):
        return f"{order.index(names[char]):04X}"

    writer = PdfWriter(io.BytesIO(pdf([f"<{''.join(map(code_of, TEXT))}> Tj"])))
    descriptor = entries(FontFile2=stream_of(writer, stream.getvalue()))
    writer.pages[0]["/Resources"]["/Font"][NameObject("/F")] = entries(
        Subtype=NameObject("/Type0"),
        Encoding=NameObject("/Identity-H"),
        DescendantFonts=ArrayObject([entries(FontDescriptor=descriptor)]),
        ToUnicode=wrong_map(writer, code_of),
    )
    return written(writer)


def with_a_scanned_page():
    writer = PdfWriter(io.BytesIO(pdf(["(Un mot.) Tj"])))
    writer.append(io.BytesIO(scan()))
    return written(writer)


@needs_tesseract
@pytest.mark.parametrize("langs", [["fr"], []])
def test_a_scan_is_read(langs):
    with pytest.warns(ClirAlignWarning, match="OCR was used"):
        assert texts(read_pdf(scan(), "a.pdf", langs)) == [TEXT]


@needs_tesseract
def test_an_arabic_scan_is_read():
    with pytest.warns(ClirAlignWarning, match="OCR was used"):
        found = texts(read_pdf(scan((SAMPLES / "article.ar.pdf").read_bytes()), "a.pdf", ["ar"]))
    assert real_share(" ".join(found), "ar", min_words=30) > 0.85
    assert "،" in " ".join(found)


@needs_tesseract
def test_a_line_that_tesseract_drops_is_read_again():
    image = picture().convert("L")
    lines = tesseract.recognise(image, "fra")
    found = completed([lines[0], *lines[2:]], image, "fra", lines[0].size)
    assert " ".join(word.text for line in found for word in line.words) == TEXT


def test_a_line_read_across_two_columns_is_cut():
    def line(row, *spans):
        words = [tesseract.Word("mot", (a, 60 * row, b, 60 * row + 50), 90) for a, b in spans]
        return tesseract.ScannedLine(words, words[0].box[:2] + words[-1].box[2:], 60 * row + 40, 50)

    spans = (0, 900), (960, 1860)
    lines = [line(row, span) for span in spans for row in range(1, 7)]
    assert len(cut_at_gutter([line(0, *spans), *lines], 50)) == len(lines) + 2
    assert len(cut_at_gutter([line(-2, *spans), *lines], 50)) == len(lines) + 1  # A title.


@needs_tesseract
def test_a_scanned_page_among_others_is_read():
    with pytest.warns(ClirAlignWarning, match=r"no text layer \(page 2\)"):
        assert texts(read_pdf(with_a_scanned_page(), "a.pdf", ["fr"])) == ["Un mot.", TEXT]


@needs_tesseract
def test_nonsense_is_read_by_ocr():
    with pytest.warns(ClirAlignWarning, match="few real words.*OCR was used"):
        assert texts(read_pdf(with_wrong_map(), "a.pdf", ["fr"])) == [TEXT]


def test_nonsense_is_mended_from_the_embedded_font():
    with pytest.warns(ClirAlignWarning, match="its fonts were followed"):
        blocks = read_pdf(with_wrong_map_and_embedded_font(), "a.pdf", ["fr"], "never")
    assert texts(blocks) == [TEXT]


@needs_tesseract
def test_ocr_always_passes_over_the_text_layer():
    data = pdf([f"{OPERATORS} 3 Tr (Invisible) '"])
    assert texts(read_pdf(data, "a.pdf", ["fr"], "always")) == [TEXT]


@needs_tesseract
@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF", "BMP", "WEBP"])
def test_a_picture_is_read(kind, tmp_path):
    image = ImageOps.invert(picture()) if kind == "PNG" else picture()
    (tmp_path / "a").write_bytes(saved(image, kind))
    assert [each.text for each in read_text(tmp_path / "a", "fr", lines=True).sentences] == [TEXT]


@needs_tesseract
def test_pages_are_counted_off_and_cached(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("CLIR_ALIGN_CACHE_DIR", str(tmp_path))
    data = saved(picture(), "TIFF", save_all=True, append_images=[picture(pdf(["(La fin.) Tj"]))])
    with caplog.at_level(logging.INFO, "clir_align"):
        first = read_picture(data, "a", ["fr"])
    assert "page 2 of 2" in caplog.text
    run = tesseract._run
    monkeypatch.setattr(tesseract, "_run", lambda ask, page: b"" if page else run(ask, page))
    assert read_picture(data, "a", ["fr"]) == first


def test_without_tesseract_the_install_command_is_given(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr("sys.platform", "linux")
    with pytest.raises(InputError, match="apt install tesseract-ocr tesseract-ocr-ara`"):
        read_pdf(pdf([PICTURE]), "a.pdf", ["ar"])
    with pytest.warns(ClirAlignWarning, match=r"\(page 2\).*tesseract-ocr-fra"):
        assert texts(read_pdf(with_a_scanned_page(), "a.pdf", ["fr"])) == ["Un mot."]


def test_without_ocr_nonsense_is_reported():
    with pytest.warns(ClirAlignWarning, match="few real words.*needs OCR"):
        read_pdf(with_wrong_map(), "a.pdf", ["fr"], "never")


UNREADABLE = {
    "no text layer": pdf([PICTURE]),
    "reversed": drawn("الواحات في مواجهة العطش والأزمة"),
    "which letters": pdf(["(Un mot perdu) Tj"], letters="a"),
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_without_ocr_an_unreadable_file_is_refused(cause):
    with pytest.raises(InputError, match=cause):
        read_pdf(UNREADABLE[cause], "a.pdf", ["ar"], "never")


@pytest.mark.parametrize(("ocr", "cause"), [("never", "only OCR"), ("auto", "damaged picture")])
def test_a_picture_is_refused(ocr, cause):
    with pytest.raises(InputError, match=cause):
        read_picture(b"\x89PNG\r\n", "a.png", ["fr"], ocr)
