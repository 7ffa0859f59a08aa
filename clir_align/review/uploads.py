"""Files that were dropped on the page, to a corpus."""

import contextlib
import re
import tempfile
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from werkzeug.datastructures import FileStorage

from clir_align.corpus import updates
from clir_align.corpus.naming import corpus_name_for
from clir_align.corpus.new_documents import NewDocument, new_document, read_new_documents
from clir_align.corpus.store.folders import corpus_folder
from clir_align.errors import ClirAlignError, ClirAlignWarning, InputError
from clir_align.languages.mismatches import script_mismatch
from clir_align.pipeline.inputs import Reader
from clir_align.storage import safe_name
from clir_align.workers import Progress, Workers

_UNSAFE = re.compile(r"[\x00-\x1f/\\]")
_LONGEST_NAME = 200  # Bytes.
_DEEPEST = 8  # Folders.


class Uploads:
    """Saves files under their own names, by which the user knows them in messages too."""

    def __init__(self, scratch: Path) -> None:
        self.scratch, self._count = scratch, 0

    def file(self, file: FileStorage) -> Path:
        """Save a file."""
        return _save(file, self._new_folder() / _safe(file.filename))

    def folder(self, files: Sequence[FileStorage]) -> Path:
        """Save files that may have folders in their names. Return the one that holds them all."""
        folder = self._new_folder()
        names = [[*map(_safe, (file.filename or "").split("/")[-_DEEPEST:])] for file in files]
        if len({each[0] for each in names}) > 1 or not names[0][1:]:
            names = [["documents", *each] for each in names]
        for file, name in zip(files, names, strict=True):
            _save(file, folder.joinpath(*name))
        return folder / names[0][0]

    def worded(self, message: str) -> str:
        """Return a message as the page's user would understand it."""
        message = re.sub(rf"{re.escape(str(self.scratch))}.\d+.", "", message)
        return message.replace("-s and -t", "the two language fields")

    def _new_folder(self) -> Path:
        self._count += 1
        return self.scratch / str(self._count)


@contextlib.contextmanager
def uploads() -> Iterator[Uploads]:
    """Give a place for files, which go at the end."""
    with tempfile.TemporaryDirectory() as scratch:
        place = Uploads(Path(scratch).resolve())
        try:
            yield place
        except ClirAlignError as error:
            raise InputError(place.worded(str(error))) from error


def index_uploads(
    paths: Sequence[Path],
    glossaries: list[Path],
    reader: Reader,
    index_dir: Path | None,
    progress: Progress,
) -> str:
    """Index two texts, one file with both, or a folder. Return the corpus's name."""
    if not 1 <= len(paths) <= 2:
        raise InputError("Give a text and its translation, one file that holds both, or a folder.")
    documents, files = [], sum(each.is_file() for each in paths[0].rglob("*"))
    for document in _read(paths, reader):
        source, target = (replace(text, path=None) for text in document[2:])
        documents.append(NewDocument(document.name, "", source, target))
        progress(min(2 * len(documents), files), files)
    _check_languages(first := documents[0], reader)
    name = corpus_name_for(
        first.source, first.target, index_dir, (paths[0].name, first.name) if files else None
    )
    updates.index(
        corpus_folder(name, index_dir), documents, glossaries, None, False, Workers(), progress
    )
    return name


def _read(paths: Sequence[Path], reader: Reader) -> Iterator[NewDocument]:
    def skipped(error: ClirAlignError) -> None:
        warnings.warn(f"Skipped: {error}", ClirAlignWarning, stacklevel=2)

    if paths[0].is_dir():
        return read_new_documents(paths[0], None, reader, [None, None], skipped)
    return iter([new_document(*reader.pair(paths[0], paths[1] if paths[1:] else None))])


def _check_languages(document: NewDocument, reader: Reader) -> None:
    _, _, source, target = document
    if not len(source):
        raise InputError(
            "No two files have names that pair them, such as law.ar.pdf and law.fr.pdf."
        )
    if source.lang == target.lang and not (reader.source_lang and reader.target_lang):
        raise InputError(
            f"Both texts seem to be in {source.lang}: fill in the two language fields."
        )
    for text, given in ((source, reader.source_lang), (target, reader.target_lang)):
        if given and (mismatch := script_mismatch(text)):
            raise InputError(f"{mismatch}: check its language.")


def _save(file: FileStorage, path: Path) -> Path:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as stream:
            file.save(stream)
    except OSError as error:
        raise InputError(f"Cannot take {path} ({error.strerror}): give it another name.") from error
    return path


def _safe(name: str | None) -> str:
    """Keep what tells the language and the format, and nothing that leads to another folder."""
    tail = _UNSAFE.sub("_", name or "").encode("utf-8", "replace")[-_LONGEST_NAME:]
    return safe_name(tail.decode("utf-8", "ignore").strip(". ") or "text")
