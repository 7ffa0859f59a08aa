"""Finds a corpus for two texts that were given without one."""

import contextlib
import re
from itertools import count
from pathlib import Path

from clir_align.corpus.new_documents import is_version_of
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store import folders
from clir_align.errors import CorpusError
from clir_align.languages.tags import base_language
from clir_align.model import Text
from clir_align.reading.file_names import split_name
from clir_align.storage import StrPath

_LONGEST_NAME = 60


def corpus_name_for(source: Text, target: Text, index_dir: StrPath | None) -> str:
    """Name a corpus after the files: a new one, or one that holds only a version of them."""
    document = split_name(Path(source.name))[0]
    stem = "-".join(re.findall(r"\w+", document[:_LONGEST_NAME])) or "text"
    langs = [base_language(text.lang) for text in (source, target)]
    for name in (stem if number == 1 else f"{stem}-{number}" for number in count(1)):
        with contextlib.suppress(CorpusError):
            if not (folder := folders.corpus_folder(name, index_dir)).exists():
                break
            with contextlib.closing((snapshot := Snapshot(folder, hold=False)).store):
                if (snapshot.names, snapshot.langs) == ([document], langs) and is_version_of(
                    snapshot.text(document, 1), target
                ):
                    break
    return name
