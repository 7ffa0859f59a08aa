"""What every format is read into."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

_LAYOUT_SPACE = re.compile(r"[ \t\r\n]+")  # Not the no-break spaces, which authors mean.


class Block(NamedTuple):
    """A paragraph, with a line feed for each forced break; or a sentence that the file marks."""

    text: str
    is_sentence: bool = False
    starts_paragraph: bool = True


@dataclass
class Flow:
    """Collects paragraphs. Notes and text boxes wait for the end of the one that calls them."""

    blocks: list[Block] = field(default_factory=list)
    asides: list[Block] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)

    def add(self, text: str | None) -> None:
        """Add text as it is."""
        if text:
            self.parts.append(text)

    def add_collapsed(self, text: str | None) -> None:
        """Add text from markup in which any run of white space stands for one space."""
        text = _LAYOUT_SPACE.sub(" ", text or "")
        after_space = not self.parts or self.parts[-1].endswith((" ", "\n"))
        self.add(text.lstrip(" ") if after_space else text)

    def add_aside(self, aside: "Flow") -> None:
        """Keep a note or a text box for the end of the paragraph."""
        self.asides += [block for block in aside.finish() if block.text]

    def end_paragraph(self, keep_empty: bool = False) -> None:
        """Close the paragraph, and put its notes after it."""
        text = "".join(self.parts).strip()
        if text or (keep_empty and not self.asides):
            self.blocks.append(Block(text))
        self.blocks += self.asides
        self.parts, self.asides = [], []

    def finish(self) -> list[Block]:
        """Return all the blocks."""
        self.end_paragraph()
        return self.blocks
