"""Results as one file that a browser can save."""

import io
import re
import tempfile
import zipfile
from collections.abc import Collection, Sequence
from pathlib import Path

from flask import Response, send_file

from clir_align.errors import SettingsError
from clir_align.export.output_folder import OutputFolder
from clir_align.export.registry import format_for
from clir_align.export.writing import Writer
from clir_align.model import Alignment
from clir_align.storage import safe_name


def attachment(name: str, content: bytes) -> Response:
    """Return a file that the browser saves."""
    return send_file(
        io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name
    )


def file_name(title: str, format_name: str, formats: Collection[str]) -> str:
    """Return a name that any system takes."""
    if format_name not in formats:
        raise SettingsError(f"There is no format '{format_name}': give {', '.join(formats)}.")
    stem = re.sub(r"[^\w.-]+", "-", title).strip(".-")[:60] or "alignment"
    return safe_name(f"{stem}.{format_name}")


def exported(
    alignments: Sequence[Alignment], title: str, format_name: str, min_confidence: float
) -> Response:
    """Return alignments as a file. Several files come as a zip archive."""
    writer = Writer(format_for(format_name), min_confidence)
    name = file_name(title, writer.format.name, [writer.format.name])
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if writer.format.by_rank and len(alignments) > 1:
            output = OutputFolder(folder, writer, [])
            for alignment in alignments:
                output.write(alignment)
        else:
            writer.to_file(alignments, folder / name)
        writer.report()
        files = sorted(path for path in folder.rglob("*") if path.is_file())
        if len(files) == 1:
            return attachment(files[0].name, files[0].read_bytes())
        with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            for path in files:
                archive.write(path, path.relative_to(folder))
    return attachment(f"{name}.zip", content.getvalue())
