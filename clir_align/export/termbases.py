"""An extracted lexicon to TSV, CSV, xlsx, TBX or a Moses phrase table."""

from collections.abc import Callable, Iterator
from pathlib import Path

from clir_align.errors import SettingsError
from clir_align.export.line_formats import cell, one_line
from clir_align.export.registry import Parts
from clir_align.export.spreadsheets import csv_text
from clir_align.export.workbooks import Column, Workbook
from clir_align.export.writing import write_parts
from clir_align.export.xml_formats import DECLARATION, xml_text
from clir_align.languages.tags import base_language
from clir_align.storage import StrPath, atomic_write
from clir_align.version import __version__
from clir_align.words.results import LexiconEntry, Termbase

_MOSES_ESCAPES = str.maketrans(  # Those of Moses's tokenizer.
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", "'": "&apos;", '"': "&quot;"}
    | {"|": "&#124;", "[": "&#91;", "]": "&#93;"}
)


def write_lexicon(termbase: Termbase, path: StrPath, format: str | None = None) -> None:
    """Write `tsv`, `csv`, `xlsx`, `tbx`, `moses` or `moses-full`; by default, by the extension."""
    render = LEXICON_FORMATS[lexicon_format(format, Path(path))]
    with atomic_write(Path(path)) as stream:
        write_parts(render(termbase), stream)


def lexicon_format(name: str | None, path: Path | None) -> str:
    """Return the format of this name, or else the one that a file's extension stands for."""
    suffix = path.suffix[1:] if path and path.suffix != ".txt" else ""
    chosen = (name or suffix or "tsv").lower()
    if chosen not in LEXICON_FORMATS:
        choices = ", ".join(LEXICON_FORMATS)
        raise SettingsError(f"A lexicon cannot be written as '{chosen}': use {choices}.")
    return chosen


def _columns(termbase: Termbase) -> list[Column]:
    """Only the first two are named for a language, so a dictionary's reader takes those."""
    source, target = titles = termbase.source_lang, termbase.target_lang
    if base_language(source) == base_language(target):
        titles = "source", "target"
    return [
        *(Column(titles[0], 30, source), Column(titles[1], 30, target)),
        *(Column("kind", 12), Column("count", 8), Column("p(t|s)", 8), Column("p(s|t)", 8)),
        *(Column("source lemma", 25, source), Column("target lemma", 25, target)),
        *(Column("source example", 70, source), Column("target example", 70, target)),
    ]


def _row(entry: LexiconEntry) -> list[str | float]:
    return [
        *(entry.source, entry.target, entry.kind, entry.count, entry.forward, entry.backward),
        *(entry.source_lemma, entry.target_lemma, entry.source_example, entry.target_example),
    ]


def _tsv(termbase: Termbase) -> Iterator[str]:
    yield "\t".join(column.title for column in _columns(termbase)) + "\n"
    for entry in termbase:
        yield "\t".join(cell(str(value)) for value in _row(entry)) + "\n"


def _csv(termbase: Termbase) -> Iterator[str]:
    yield "\ufeff" + csv_text([[column.title for column in _columns(termbase)]])
    yield csv_text(map(_row, termbase))


def _xlsx(termbase: Termbase) -> Iterator[bytes]:
    book = Workbook("Lexicon", _columns(termbase))
    for entry in termbase:
        book.append(_row(entry))
    yield book.content()


def _tbx(termbase: Termbase) -> Iterator[str]:
    """TBX-Basic of 2008, which translation tools read more widely than its successor."""
    langs = xml_text(termbase.source_lang, True), xml_text(termbase.target_lang, True)
    yield (
        f'{DECLARATION}<martif type="TBX-Basic" xml:lang="{langs[0]}">\n'
        f"  <martifHeader><fileDesc><sourceDesc><p>Extracted by clir-align {__version__}</p>"
        "</sourceDesc></fileDesc></martifHeader>\n  <text><body>\n"
    )
    for number, entry in enumerate(termbase, 1):
        figures = f"count {entry.count}, p(t|s) {entry.forward}, p(s|t) {entry.backward}"
        yield f'    <termEntry id="t{number}">\n      <note>{entry.kind}, {figures}</note>\n'
        for lang, term, lemma, example in (
            (langs[0], entry.source, entry.source_lemma, entry.source_example),
            (langs[1], entry.target, entry.target_lemma, entry.target_example),
        ):
            yield (
                f'      <langSet xml:lang="{lang}"><tig>\n'
                f"        <term>{xml_text(term)}</term>\n"
                f'        <descrip type="context">{xml_text(example)}</descrip>\n'
                f"        <note>lemma: {xml_text(lemma)}</note>\n"
                "      </tig></langSet>\n"
            )
        yield "    </termEntry>\n"
    yield "  </body></text>\n</martif>\n"


def _moses(termbase: Termbase) -> list[str]:
    """Two features, the inverse one first, and the lines sorted, as Moses's tools expect."""
    return sorted(_moses_line(each, f"{each.backward} {each.forward}") for each in termbase)


def _moses_full(termbase: Termbase) -> list[str]:
    """The fields of Moses's own training: four scores, the word links, and three counts."""

    def line(entry: LexiconEntry) -> str:
        scores = entry.backward, entry.backward_lexical, entry.forward, entry.forward_lexical
        links = " ".join(f"{one}-{other}" for one, other in entry.links)
        counts = (
            round(entry.count / entry.backward),
            round(entry.count / entry.forward),
            entry.count,
        )
        return _moses_line(entry, " ".join(map(str, scores)), links, " ".join(map(str, counts)))

    return sorted(map(line, termbase))


def _moses_line(entry: LexiconEntry, *fields: str) -> str:
    phrases = (one_line(text).translate(_MOSES_ESCAPES) for text in (entry.source, entry.target))
    return " ||| ".join([*phrases, *fields]) + "\n"


LEXICON_FORMATS: dict[str, Callable[[Termbase], Parts]] = {
    "tsv": _tsv,
    "csv": _csv,
    "xlsx": _xlsx,
    "tbx": _tbx,
    "moses": _moses,
    "moses-full": _moses_full,
}
