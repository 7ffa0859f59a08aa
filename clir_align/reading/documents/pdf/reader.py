"""Opens a PDF, and refuses one whose text cannot be trusted."""

import io
import logging
import re
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from pypdf import PdfReader
from pypdf.errors import DependencyError, FileNotDecryptedError, LimitReachedError

from clir_align.errors import ClirAlignError, ClirAlignWarning, InputError
from clir_align.reading import limits
from clir_align.reading.documents.blocks import Block
from clir_align.reading.documents.pdf.furniture import without_furniture
from clir_align.reading.documents.pdf.glyphs import Painter
from clir_align.reading.documents.pdf.hyphens import join_lines
from clir_align.reading.documents.pdf.lines import Row, in_reading_order, rows_of
from clir_align.reading.documents.pdf.paragraphs import paragraphs_of_pages

_MAX_LOST = 0.1  # The share of glyphs that stand for no known character.
_NOTED_LOST = 0.005
_MIN_SCAN_LETTERS = 50  # A page with a picture and fewer letters is a scan with a stamp on it.
_LISTED_PAGES = 10
# The article starts Arabic words, and ta marbuta and alef maqsura end them.
_FORWARDS = re.compile(r"\bال\w\w|\w\w[ةى]\b")
_BACKWARDS = re.compile(r"\w\wلا\b|\b[ةى]\w\w")
_MIN_BACKWARDS = 3
_OCR = "run it through OCR, or give the document that it was made from"


def read_pdf(data: bytes, name: str, langs: Sequence[str]) -> list[Block]:
    """Return the paragraphs, without page numbers, running heads and line-end hyphens."""
    painter = Painter(name)
    pages: list[list[Row]] = []
    scans = []
    with _reporting(name):
        reader = PdfReader(io.BytesIO(data))
        if len(reader.pages) > limits.MAX_PDF_PAGES:
            raise InputError(f"{name} has over {limits.MAX_PDF_PAGES:,} pages: cut it into parts.")
        for number, page in enumerate(reader.pages, 1):
            glyphs = painter.paint(page)
            pages.append(rows_of(glyphs))
            if painter.has_picture and len(glyphs) < _MIN_SCAN_LETTERS:
                scans.append(number)
    _check_glyphs(painter.drawn, painter.lost, name)
    _check_scans(scans, pages, name)
    paragraphs = paragraphs_of_pages(without_furniture(in_reading_order(pages)))
    texts = join_lines(paragraphs, langs)
    _check_direction("\n".join(texts), name)
    return [Block(text) for text in texts]


@contextmanager
def _reporting(name: str) -> Iterator[None]:
    """Turn pypdf's failures into ours, and keep its notes on repairs off the terminal."""
    logger, silence = logging.getLogger("pypdf"), logging.NullHandler()
    logger.addHandler(silence)
    try:
        yield
    except ClirAlignError:
        raise
    except (FileNotDecryptedError, DependencyError) as error:
        raise InputError(f"{name} is encrypted: save a copy without protection.") from error
    except LimitReachedError as error:
        raise InputError(f"{name} is too large once unpacked: cut it into parts.") from error
    except Exception as error:  # A damaged file makes pypdf raise nearly any kind.
        raise InputError(f"{name} is a damaged PDF ({error}): export it again.") from error
    finally:
        logger.removeHandler(silence)


def _check_glyphs(drawn: int, lost: Counter[tuple[int, str]], name: str) -> None:
    # The stroke that stretches justified Arabic has no character: pardon one glyph a font.
    strokes = {font: count for (font, _), count in reversed(lost.most_common())}
    share = (lost.total() - sum(strokes.values())) / max(drawn, 1)
    if share > _MAX_LOST:
        raise InputError(f"{name} has fonts that do not say which letters they draw: {_OCR}.")
    if share > _NOTED_LOST:
        notice = f"{share:.1%} of the glyphs in {name} name no character, and are left out."
        warnings.warn(notice, ClirAlignWarning, stacklevel=2)


def _check_scans(scans: list[int], pages: list[list[Row]], name: str) -> None:
    if len(scans) == len(pages) or not any(pages):
        raise InputError(f"{name} has no text layer, as is usual for a scan: {_OCR}.")
    if scans:
        listed = ", ".join(map(str, scans[:_LISTED_PAGES])) + "…" * (len(scans) > _LISTED_PAGES)
        notice = f"{name} has pages that are pictures ({listed}): any text in them needs OCR."
        warnings.warn(notice, ClirAlignWarning, stacklevel=2)


def _check_direction(text: str, name: str) -> None:
    backwards = len(_BACKWARDS.findall(text))
    if backwards >= _MIN_BACKWARDS and backwards > len(_FORWARDS.findall(text)):
        raise InputError(f"{name} holds Arabic whose letters are in reversed order: {_OCR}.")
