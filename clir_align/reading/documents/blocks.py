"""What every format is read into."""

from typing import NamedTuple


class Block(NamedTuple):
    """A paragraph, with a line feed for each forced break; or a sentence that the file marks."""

    text: str
    is_sentence: bool = False
    starts_paragraph: bool = True
