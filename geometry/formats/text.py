"""What the text of STL and OBJ files has in common.

The readers of VTK and trimesh would do, but between them they round text to single precision, pass
over damage in silence and know nothing of byte-order marks.
"""

from pathlib import Path

import numpy as np

from ...inputs.errors import InputError
from ...inputs.text import read_text
from ..arrays import Corners
from ..limits import MAX_SURFACE_FILE_BYTES


def ascii_text(path: Path) -> str:
    """All that matters in these files is ASCII, so the code page of their names does not."""
    with path.open("rb") as file:
        is_wide = b"\0" in file.read(64)
    if is_wide:
        return read_text(path, MAX_SURFACE_FILE_BYTES)
    return path.read_text(encoding="utf-8-sig", errors="replace")


def coordinates(lines: list[str], path: Path, columns: tuple[int, ...] | None = None) -> Corners:
    if not lines:
        return np.empty((0, 3))
    try:
        points = np.loadtxt(lines, ndmin=2, usecols=columns)
        if points.shape == (len(lines), 3):
            return points
    except ValueError:
        pass
    bad = next((line for line in lines if not _is_a_point(line.split(), columns)), lines[0])
    raise InputError(
        f"{path}: the vertex '{bad.strip()[:60]}' is not three numbers. "
        "Export the file again, with decimal points."
    )


def _is_a_point(words: list[str], columns: tuple[int, ...] | None) -> bool:
    try:
        return len([float(word) for word in (words[:3] if columns else words)]) == 3
    except ValueError:
        return False
