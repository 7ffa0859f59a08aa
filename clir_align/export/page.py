"""The side-by-side view in HTML: rows for the review page, and one file that stands alone."""

import base64
import hashlib
from collections.abc import Iterable, Iterator, Sequence

from clir_align.export.bitext_map import bead_id, map_svg
from clir_align.export.xml_formats import xml_text
from clir_align.languages.scripts import is_right_to_left
from clir_align.memories.results import Problems
from clir_align.model import DOUBTFUL, Alignment, BareBead, Text
from clir_align.storage import RESOURCES

ASSETS = RESOURCES / "review"
PAGE_END = "</body></html>\n"
_GROUP = 50  # Rows that the browser lays out together, and skips while they are out of sight.
_LEGEND = (
    '<p class="legend"><span class="key-line">matches</span> <span class="key-gap">gaps</span> '
    '<span class="key-doubt">doubtful</span></p>'
)


class View:
    """Renders the beads of two texts. `prefix` keeps apart the documents of one page."""

    def __init__(
        self, texts: tuple[Text, Text], prefix: str = "", problems: Problems | None = None
    ) -> None:
        self._texts, self._prefix, self._problems = texts, prefix, problems or {}
        self._attributes = [language_attributes(text.lang) for text in texts]
        self._marks: list[dict[int, str]] = [{}, {}]  # More attributes, for some sentences.

    def shown(self, beads: Iterable[BareBead]) -> list[BareBead]:
        """Leave out the empty lines that `--lines` keeps."""
        source, target = (text.sentences for text in self._texts)
        return [
            bead
            for bead in beads
            if all(bead[:2]) or (source[bead[0][0]] if bead[0] else target[bead[1][0]]).text
        ]

    def row(self, bead: BareBead, is_confirmed: bool) -> str:
        """Return one bead. Its state shows as a sign, a word and a border, beside its colour."""
        problems = "".join(
            f'<p class="problem"><b>{xml_text(each.kind)}</b>: {xml_text(each.detail)}</p>'
            for each in self._problems.get(bead[:2], ())
            if not is_confirmed
        )
        return self._row(bead_id(*bead[:2], self._prefix), bead, is_confirmed, "", problems)

    def table(self, rows: Sequence[str]) -> Iterator[str]:
        """Yield the names of the two texts, and then the rows in groups."""
        source, target = (
            f"<span><bdi>{xml_text(text.name)}</bdi> ({xml_text(text.lang)})</span>"
            for text in self._texts
        )
        yield f'<div class="names">{source}{target}</div>\n'
        for first in range(0, len(rows), _GROUP):
            yield f'<div class="group">{"".join(rows[first : first + _GROUP])}</div>'

    def map(self, beads: Sequence[BareBead]) -> str:
        """Return the map with its legend."""
        return map_svg(beads, (len(self._texts[0]), len(self._texts[1])), self._prefix) + _LEGEND

    def _row(self, name: str, bead: BareBead, is_confirmed: bool, kind: str, below: str) -> str:
        source, target, confidence, _ = bead
        if is_confirmed:
            state, sign, label = "confirmed", "✓", "fixed"
        else:
            state, sign = ("doubtful", "?") if confidence < DOUBTFUL else ("sure", "")
            label = f"{int(confidence * 100 + 1e-6)}%"
        return (
            f'<div class="bead {state}{kind}" id="{name}">'
            f'{self._side(0, source)}<div class="state" title="{state}"><b>{sign}</b>{label}</div>'
            f"{self._side(1, target)}{below}</div>\n"
        )

    def _side(self, side: int, ranks: Sequence[int]) -> str:
        sentences, marks = self._texts[side].sentences, self._marks[side]
        rows = (
            f'<p data-n="{rank + 1}"{marks.get(rank, "")}>{xml_text(sentences[rank].text)}</p>'
            for rank in ranks
        )
        return f'<div class="side" {self._attributes[side]}>{"".join(rows)}</div>'


def language_attributes(lang: str) -> str:
    """Return the attributes that give an element its language and its direction."""
    return f'lang="{xml_text(lang, True)}" dir="{"rtl" if is_right_to_left(lang) else "ltr"}"'


def _tally(beads: Sequence[BareBead], confirmed: int) -> str:
    doubtful = sum(bead[2] < DOUBTFUL for bead in beads)
    return f"{len(beads):,} beads · {doubtful:,} doubtful · {confirmed:,} confirmed"


def page_start(title: str) -> str:
    """Open a page with no script, whose policy lets it load nothing."""
    style = (ASSETS / "view.css").read_text("utf-8")
    digest = base64.b64encode(hashlib.sha256(style.encode()).digest()).decode()
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta http-equiv="Content-Security-Policy" '
        f"content=\"default-src 'none'; style-src 'sha256-{digest}'\">\n"
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{xml_text(title)}</title><style>{style}</style></head><body>\n"
    )


def html_lines(alignments: Iterable[Alignment]) -> Iterator[str]:
    """Yield a page that stands alone."""
    yield page_start("Alignment")
    for number, alignment in enumerate(alignments):
        view = View((alignment.source, alignment.target), f"d{number}-" * bool(number))
        beads = view.shown((b.source, b.target, b.confidence, b.pass_name) for b in alignment)
        confirmed = {(bead.source, bead.target) for bead in alignment if bead.confirmed}
        yield (
            '<div class="layout"><aside>'
            f"<h1><bdi>{xml_text(alignment.name or 'Alignment')}</bdi></h1>"
            f'<p class="tally">{_tally(beads, len(confirmed))}</p>'
            f'<div class="map">{view.map(beads)}</div></aside><main>\n'
        )
        yield from view.table([view.row(bead, bead[:2] in confirmed) for bead in beads])
        yield f'<p class="signature">{xml_text(alignment.signature)}</p></main></div>\n'
    yield PAGE_END
