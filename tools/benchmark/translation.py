"""What our pairs, names and multiword lexicon give a phrase-based translation system."""

import subprocess
import venv
from collections.abc import Iterable, Sequence
from pathlib import Path

import clir_align
from clir_align import Text, WordSettings
from clir_align.analysis.analyser import analyser_for
from clir_align.analysis.tokens import chunks, normalise, tokenise
from clir_align.evaluation.bead_files import read_beads
from clir_align.workers import Workers
from tools.benchmark.harness import Bench, Table, header
from tools.benchmark.peers import run_hunalign
from tools.rebuild import parallel_units, save, units_of
from tools.reference import Reference, load_set

_THOT = "sil-machine[thot]==1.9.2"
_LANGS = "ar", "fr"
_HELD_OUT, _TICO = 7, 4  # One article in so many, and one line in so many.
_LONGEST = 100  # Tokens of a side.
_NAMES = "person", "place", "organisation"
_OURS, _WORDS, _NAMED = (
    "Our pairs",
    "+ words, no transliteration",
    "+ words and transliterated names",
)

Pair = tuple[str, str]


def bleu(bench: Bench) -> Table:
    """As in the papers, a lexicon's entries are added to the training pairs."""
    from sacrebleu.metrics import BLEU
    from sacrebleu.significance import PairedTest

    articles = load_set(bench.data, "monde-diplomatique")
    training = [each for at, each in enumerate(articles) if at % _HELD_OUT]
    tests = _test_sets(bench, articles[::_HELD_OUT])
    systems = _systems(bench, training)
    french = (each.text for article in training for each in article.target.sentences)
    _write(bench.scratch / "all.fr", map(_french, french))
    python = _thot_environment(bench.scratch)
    sources = list(dict.fromkeys(source for pairs in tests.values() for source, _ in pairs))

    def translated(number: int, pairs: list[Pair]) -> dict[str, str]:
        (folder := bench.scratch / str(number)).mkdir()
        for lang, lines in zip(_LANGS, zip(*_tokenised(pairs), strict=True), strict=True):
            _write(folder / f"train.{lang}", lines)
        _write(folder / "test.ar", sources)
        script = Path(__file__).with_name("thot_system.py")
        subprocess.run(
            [python, "-P", script, folder, bench.scratch / "all.fr"],
            check=True,
            capture_output=True,
        )
        return dict(
            zip(sources, (folder / "found.fr").read_text("utf-8").splitlines(), strict=True)
        )

    found = dict(
        zip(
            systems,
            Workers().map(translated, enumerate(pairs for _, pairs in systems.values())),
            strict=True,
        )
    )
    yield from header(
        "Trained on", "Rows", "Against", *(f"{name} ({len(own):,})" for name, own in tests.items())
    )
    for name, (base, rows) in systems.items():
        cells = []
        for pairs in tests.values():
            both = [
                (str(at), [found[each][source] for source, _ in pairs])
                for at, each in enumerate((base or name, name))
            ]
            metric = BLEU(tokenize="none", force=True, references=[[target for _, target in pairs]])
            before, after = PairedTest(both, {"BLEU": metric}, None, "bs")()[1]["BLEU"]
            change = f" ({after.score - before.score:+.2f}, p {after.p_value:.2f})" if base else ""
            cells.append(f"{after.score:.2f}{change}")
        yield name, f"{len(rows):,}", base, *cells


def _test_sets(bench: Bench, held_out: list[Reference]) -> dict[str, list[Pair]]:
    units = [unit for each in held_out for unit in units_of(each)]
    articles, tico = (
        [(" ".join(source), " ".join(target)) for source, target in own]
        for own in (units, parallel_units(bench.data, "tico19", _LANGS)[::_TICO])
    )
    named = [
        pair
        for pair in articles
        if any(
            each.kind in _NAMES
            for one in clir_align.analyze(pair[1], "fr")
            for each in one.entities
        )
    ]
    return {
        "Held-out articles": _tokenised(articles),
        "Those with names": _tokenised(named),
        "TICO-19": _tokenised(tico),
    }


def _systems(bench: Bench, training: list[Reference]) -> dict[str, tuple[str, list[Pair]]]:
    """Return each system's rows, and the name of the one that it is compared with."""
    files = [save(each, bench.scratch / "articles", each.name) for each in training]
    aligned = clir_align.align_folder(bench.scratch / "articles", source_lang="ar", lines=True)
    ours = [
        (bead.source_text, bead.target_text) for each in aligned for bead in each if bead.is_paired
    ]
    source, target = map(Text.from_sentences, zip(*ours, strict=True), _LANGS)

    def entries(translit: bool) -> tuple[list[Pair], list[Pair]]:
        found = clir_align.extract_lexicon(
            source, target, settings=WordSettings(translit=translit), min_count=1
        )
        words = [(each.source, each.target) for each in found if each.kind in ("word", "name")]
        return words, [
            (each.source, each.target) for each in found if each.kind not in ("word", "name")
        ]

    words, phrases = entries(True)
    systems = {
        _OURS: ("", ours),
        _WORDS: (_OURS, ours + entries(False)[0]),
        _NAMED: (_WORDS, ours + words),
        "+ the multiword lexicon": (_OURS, ours + phrases),
    }
    if bench.hunalign:
        jobs = [(one, other, one.with_suffix(".beads")) for one, other in files]
        run_hunalign(bench, (), jobs)
        theirs = [
            (each.source.join(one), each.target.join(other))
            for each, job in zip(training, jobs, strict=True)
            for one, other in read_beads(job[2])
            if one and other
        ]
        systems["hunalign's pairs"] = _OURS, theirs
    return systems


def _tokenised(pairs: Sequence[Pair]) -> list[Pair]:
    """Arabic becomes lemmas and clitics, as in the papers."""
    rows = (
        (" ".join(analyser_for("ar").terms(source)), _french(target)) for source, target in pairs
    )
    return [row for row in rows if all(0 < len(side.split()) <= _LONGEST for side in row)]


def _french(text: str) -> str:
    return " ".join(token for chunk in chunks(normalise(text).lower()) for token in tokenise(chunk))


def _write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def _thot_environment(scratch: Path) -> Path:
    venv.create(scratch / "thot", with_pip=True)
    python = scratch / "thot" / "bin" / "python"
    subprocess.run([python, "-m", "pip", "install", "--quiet", _THOT], check=True)
    return python
