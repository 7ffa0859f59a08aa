"""The one long piece of work that the page is waiting for."""

import contextlib
import warnings
from collections.abc import Iterator

from clir_align.errors import ClirAlignError, ClirAlignWarning


class Work:
    """Other requests may read how far it is, and cancel it. It then stops at its next step."""

    def __init__(self) -> None:
        self.done, self.total, self.is_cancelled = 0, 0, False

    @contextlib.contextmanager
    def running(self) -> Iterator[list[str]]:
        """Start anew, and give a list that gets the warnings at the end."""
        self.done, self.total, self.is_cancelled = 0, 0, False
        notices: list[str] = []
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", ClirAlignWarning)
            yield notices
        notices += (str(each.message) for each in caught if each.category is ClirAlignWarning)

    def __call__(self, done: int, total: int) -> None:
        self.done, self.total = done, total
        if self.is_cancelled:
            raise ClirAlignError("Cancelled.")
