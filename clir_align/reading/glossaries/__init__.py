"""Users' dictionaries, in any format, to pairs of plain words and phrases."""

from clir_align.reading.glossaries.files import glossary_files, parse_glossary, read_glossary
from clir_align.reading.glossaries.model import Glossary
from clir_align.reading.glossaries.pivot import for_pair
from clir_align.reading.glossaries.synonyms import read_synonyms

__all__ = [
    "Glossary",
    "for_pair",
    "glossary_files",
    "parse_glossary",
    "read_glossary",
    "read_synonyms",
]
