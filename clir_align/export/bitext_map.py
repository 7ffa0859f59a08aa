"""The map of a bitext, in SVG: the source runs down, and the target across."""

from collections.abc import Iterator, Sequence

from clir_align.model import DOUBTFUL, BareBead

_SIZE = 1000
_STRIPS = 200  # Links that cover the map from top to bottom.
_MOST_MARKS = 600  # More could not be told apart.


def bead_id(source: Sequence[int], target: Sequence[int], prefix: str = "") -> str:
    """Name a bead by its first sentence, so that an edit elsewhere leaves the name alone."""
    return f"{prefix}s{source[0]}" if source else f"{prefix}t{target[0]}"


def map_svg(beads: Sequence[BareBead], size: tuple[int, int], prefix: str = "") -> str:
    """Draw matches as a line, gaps as bands, and doubtful beads as diamonds. All are links."""
    down, across = (_SIZE / max(count, 1) for count in size)
    names = [bead_id(bead[0], bead[1], prefix) for bead in beads]
    parts, marks, gaps = [], [], []
    for side, first, start, stop in _gaps(beads):
        x, y, width, height = (
            (start * across, 0, (stop - start) * across, _SIZE)
            if side
            else (0, start * down, _SIZE, (stop - start) * down)
        )
        box = (
            f'<rect class="gap" x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"/>'
        )
        gaps.append((stop - start, _link(names[first], box)))
    line, row, column, end = [], 0, 0, None
    for name, (source, target, confidence, _) in zip(names, beads, strict=True):
        row, column = source[0] if source else row, target[0] if target else column
        if source and target and (row, column) != end:
            line.append(f"M{column * across:.1f} {row * down:.1f}")
        x, y = (column + len(target) / 2) * across, (row + len(source) / 2) * down
        if confidence < DOUBTFUL:
            shape = f'<path class="doubt" d="M{x:.0f} {y - 16:.0f}l16 16-16 16-16-16z"/>'
            marks.append((confidence, _link(name, shape)))
        row, column = source[-1] + 1 if source else row, target[-1] + 1 if target else column
        if source and target:
            line.append(f"L{column * across:.1f} {row * down:.1f}")
            end = row, column
    tops = [(name, bead[0][0] * down) for name, bead in zip(names, beads, strict=True) if bead[0]]
    for name, top in tops[:: len(tops) // _STRIPS + 1]:
        box = f'<rect class="strip" y="{top:.1f}" width="{_SIZE}" height="{_SIZE - top:.1f}"/>'
        parts.append(_link(name, box))
    parts += [link for _, link in sorted(gaps, reverse=True)[:_MOST_MARKS]]
    parts.append(f'<path class="line" d="{"".join(line)}"/>')
    parts += [link for _, link in sorted(marks)[:_MOST_MARKS]]
    label = "Map of the bitext: the source runs down, and the target across"
    start_tag = f'<svg viewBox="0 0 {_SIZE} {_SIZE}" role="group" aria-label="{label}">'
    return f"{start_tag}{''.join(parts)}</svg>"


def _link(name: str, shape: str) -> str:
    return f'<a href="#{name}" tabindex="-1" aria-hidden="true">{shape}</a>'


def _gaps(beads: Sequence[BareBead]) -> Iterator[tuple[int, int, int, int]]:
    """Yield each run of sentences with no translation: its side, first bead, start and stop."""
    for side in (0, 1):
        lone = {bead[:2][side][0]: at for at, bead in enumerate(beads) if not bead[:2][1 - side]}
        for start in sorted(lone.keys() - {rank + 1 for rank in lone}):
            stop = start + 1
            while stop in lone:
                stop += 1
            yield side, lone[start], start, stop
