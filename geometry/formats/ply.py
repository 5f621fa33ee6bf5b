"""Stanford PLY, as text or binary, through plyfile."""

import codecs
import io
import re
from pathlib import Path

import numpy as np
from plyfile import PlyData, PlyElementParseError

from ...inputs.errors import InputError
from .files import Model, check_triangle_count, damaged, refusing_damage
from .polygons import polygon_corners
from .text import ascii_text

_HEADER_BYTES = 65_536
_ELEMENT = re.compile(rb"^element\s+(\w+)\s+(\d{1,18})", re.MULTILINE)
_INDEX_NAMES = ("vertex_indices", "vertex_index")


def read(path: Path, folder: Path) -> Model:
    with refusing_damage(path, "a PLY"):
        data = _elements(path)
        points = np.column_stack([data["vertex"][axis] for axis in "xyz"]).astype(np.float64)
        name = next(name for name in _INDEX_NAMES if name in data["face"])
        faces = data["face"][name]
        return Model(polygon_corners(points, faces if faces.ndim == 2 else list(faces), path))


def _elements(path: Path) -> PlyData:
    with path.open("rb") as file:
        start = file.read(_HEADER_BYTES)
    header, end, _ = start.replace(b"\0", b"").partition(b"end_header")
    if not end:
        raise damaged(path, "a PLY")
    counts = {name: int(count) for name, count in _ELEMENT.findall(header)}
    if not counts.get(b"face"):
        raise InputError(f"{path}: holds points but no faces. Export it as a mesh.")
    check_triangle_count(counts[b"face"], path)
    if sum(counts.values()) > path.stat().st_size:
        raise damaged(path, "a PLY")
    if b"format ascii" in header:
        lines = (line.strip() for line in ascii_text(path).split("\n"))
        return PlyData.read(io.BytesIO("\n".join(filter(None, lines)).encode("ascii", "replace")))
    if not header.isascii():
        # Comments may be in any code page, and plyfile takes only ASCII.
        data = path.read_bytes().removeprefix(codecs.BOM_UTF8).partition(b"end_header")
        return PlyData.read(io.BytesIO(re.sub(rb"[\x80-\xff]", b"?", data[0]) + data[1] + data[2]))
    try:
        return PlyData.read(str(path), known_list_len={"face": dict.fromkeys(_INDEX_NAMES, 3)})
    except PlyElementParseError:  # not all its faces are triangles
        return PlyData.read(str(path))
