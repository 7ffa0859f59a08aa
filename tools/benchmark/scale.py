"""Time and memory, from the help screen to one very long pair and a large folder."""

from tools.benchmark.harness import CLIR_ALIGN, Bench, Table, header, measure
from tools.rebuild import in_documents, large, save

_SIZE = 130_000  # Sentences a side.
_LANGS = "ar", "fr"


def growth(bench: Bench) -> Table:
    """Compare each large input with a tenth of it."""
    yield from header("Input", "Strict F1", "Seconds", "Times a tenth of it", "Peak MB")
    folder = bench.data / "sentences" / "monde-diplomatique"
    article = [min(folder.glob(f"*.{lang}.txt")) for lang in _LANGS]
    for label, arguments in (("--help", ["--help"]), ("one article", ["align", *article])):
        run = min((measure(*CLIR_ALIGN, *map(str, arguments)) for _ in "123"), key=lambda r: r[1])
        yield label, "", f"{run.seconds:.2f}", "", f"{run.megabytes:.0f}"
    for label, whole in (("one pair", _SIZE), ("a folder", 2 * _SIZE)):
        tenth = 0.0
        for size in (whole // 10, whole):
            folder, text = bench.scratch / str(size), large(bench.data, size)
            for part in [text] if label == "one pair" else in_documents(text):
                save(part, folder, part.name)
            del text
            scores, run = bench.align(folder, _LANGS)
            ratio, tenth = f"{run.seconds / tenth:.1f}" if tenth else "", run.seconds
            figures = f"{scores.strict.f1:.3f}", f"{run.seconds:.1f}", ratio, f"{run.megabytes:.0f}"
            yield f"{label}, {size:,} sentences a side", *figures
