"""How the length of a translation follows from that of its source, in one memory."""

from typing import NamedTuple

import numpy as np

from clir_align.compiled import Floats

_DEGREES = 10.0  # Of the Student distribution of the log of the ratio,
_MEDIAN_ERROR = 0.70  # and the median of its absolute value.
_LONG = 200.0  # Characters, past which a ratio hardly grows steadier.
_USUAL_SPREAD, _PRIOR_UNITS = 1.3, 10.0  # Until the memory shows its own; worth so many units.
_CHANCE_SPREAD = 0.9  # Of two unrelated sentences.


class LengthModel(NamedTuple):
    """The usual log of the ratio, and how far a pair of one character would be from it."""

    ratio: float
    spread: float

    @classmethod
    def fitted(cls, source: Floats, target: Floats, usual_ratio: float) -> "LengthModel":
        """Fit the lengths of some pairs, of which a few may be bad."""
        ratio = float(np.median(np.log(np.append(target / source, usual_ratio))))
        spread = np.median(abs(cls(ratio, 1.0).error(source, target))) / _MEDIAN_ERROR
        return cls(ratio, np.average([spread, _USUAL_SPREAD], weights=[len(source), _PRIOR_UNITS]))

    def error(self, source: Floats, target: Floats) -> Floats:
        """Return how much too long each target is, in standard units."""
        return np.asarray((np.log(target / source) - self.ratio) / self._spread(source, target))

    def likelihood(self, source: Floats, target: Floats) -> Floats:
        """Return the log of the density of each ratio, in a translation."""
        return _student(self.error(source, target), self._spread(source, target))

    def by_chance(self, source: Floats, target: Floats) -> Floats:
        """Return the same, for sentences that are unrelated."""
        return _student((np.log(target / source) - self.ratio) / _CHANCE_SPREAD, _CHANCE_SPREAD)

    def _spread(self, source: Floats, target: Floats) -> Floats:
        size = (source * np.exp(self.ratio) + target) / 2
        return np.asarray(self.spread * np.sqrt(1 / size + 1 / _LONG))


def _student(error: Floats, spread: Floats | float) -> Floats:
    return np.asarray(-(_DEGREES + 1) / 2 * np.log1p(error**2 / _DEGREES) - np.log(spread))
