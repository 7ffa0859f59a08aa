"""Finds a corpus for two texts that were given without one."""

import contextlib
import re
from itertools import count
from pathlib import Path

from clir_align.corpus.new_documents import is_version_of
from clir_align.corpus.snapshot import Snapshot
from clir_align.corpus.store import folders
from clir_align.corpus.store.edit_records import read_original
from clir_align.errors import CorpusError
from clir_align.languages.tags import base_language
from clir_align.model import Text
from clir_align.reading.file_names import split_name
from clir_align.storage import StrPath

_LONGEST_NAME = 60


def corpus_name_for(
    source: Text, target: Text, index_dir: StrPath | None, within: tuple[str, str] | None = None
) -> str:
    """Name a corpus after the files: a new one, or one that holds only a version of them.

    Args:
        within: The name of their folder and their own in it, if they come with others.
    """
    title, document = within or [split_name(Path(source.name))[0]] * 2
    stem = "-".join(re.findall(r"\w+", title[:_LONGEST_NAME])) or "text"
    langs = [base_language(text.lang) for text in (source, target)]
    for name in (stem if number == 1 else f"{stem}-{number}" for number in count(1)):
        with contextlib.suppress(CorpusError):
            if not (folder := folders.corpus_folder(name, index_dir)).exists():
                break
            with contextlib.closing((snapshot := Snapshot(folder, hold=False)).store):
                has_it = document in snapshot.names if within else snapshot.names == [document]
                if (
                    has_it
                    and snapshot.langs == langs
                    and is_version_of(read_original(snapshot.store, document)[1], target)
                ):
                    break
    return name
