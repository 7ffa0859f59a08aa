"""`clir-align align`, for three languages or more."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from clir_align.cli.console import counted, say
from clir_align.errors import OutputError
from clir_align.export.memories.multilingual import check_format, multilingual_parts
from clir_align.export.overwriting import InputFiles
from clir_align.export.registry import format_for
from clir_align.export.writing import Writer, write_file, write_parts
from clir_align.memories.results import MultilingualAlignment


def write_multilingual(
    alignments: Iterable[MultilingualAlignment],
    output: str | None,
    format_name: str | None,
    min_confidence: float,
    inputs: list[Path],
) -> None:
    """Check the output, then align into it, and sum up."""
    path, totals = Path(output) if output else None, Counter[str]()
    writer = Writer(format_for(format_name, path), min_confidence)
    check_format(writer.format.name)
    if path.is_dir() or str(output).endswith("/") if path else writer.format.binary:
        raise OutputError("Several languages are written to one file: give its name to -o.")
    InputFiles(inputs).protect_from(*filter(None, [path]))

    def counting() -> Iterator[MultilingualAlignment]:
        for alignment in alignments:
            for warning in alignment.warnings:
                say(f"warning: {alignment.name}{': ' * bool(alignment.name)}{warning}")
            sizes = [sum(map(bool, unit.texts)) for unit in alignment]
            whole = sizes.count(len(alignment.texts))
            totals.update(
                whole=whole, some=sum(size > 1 for size in sizes) - whole, alone=sizes.count(1)
            )
            yield alignment

    parts = multilingual_parts(counting(), writer.format.name, min_confidence)
    if path:
        write_file(parts, path)
    else:
        write_parts(parts, sys.stdout.buffer)
    say(
        f"Aligned {counted(totals['whole'], 'unit')} in all the languages and {totals['some']:,} "
        f"in some; {totals['alone']:,} unaligned."
    )
