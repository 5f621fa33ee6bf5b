"""glTF 2 and its binary form GLB, through trimesh. Images are never opened."""

import base64
import io
import json
import struct
from pathlib import Path
from typing import Any

import numpy as np

from ...inputs.errors import InputError
from .files import Model, check_file, check_triangle_count, damaged, referred_file, refusing_damage
from .polygons import polygon_corners
from .scene import Node
from .text import ascii_text

Json = dict[str, Any]

_NAME = "a glTF 2"
_TRIANGLES, _STRIP, _FAN = 4, 5, 6
_COMPRESSIONS = ("draco", "meshopt")
_SHAPE_KEYS = ("asset", "buffers", "bufferViews", "accessors", "meshes", "nodes", "scenes", "scene")
_PLACING_KEYS = ("mesh", "children", "matrix", "translation", "rotation", "scale")


def read(path: Path, folder: Path) -> Model:
    import trimesh

    with refusing_damage(path, _NAME):
        tree, embedded = _contents(path)
        _check_supported(tree, path)
        # trimesh is handed the bytes, so that it opens nothing itself.
        buffers, files = {}, _buffer_files(tree, path, folder)
        for index, buffer in enumerate(tree.get("buffers", [])):
            if index in files:
                data = files[index].read_bytes()
            else:
                data = (
                    base64.b64decode(buffer["uri"].partition(",")[2])
                    if "uri" in buffer
                    else embedded
                )
            if len(data) < buffer["byteLength"]:
                raise damaged(files.get(index, path), _NAME)
            buffer["uri"], buffers[str(index)] = str(index), data
        text = io.BytesIO(json.dumps(_shape_only(tree, path)).encode())
        scene = trimesh.load_scene(text, "gltf", resolver=buffers, process=False)
        meshes = {
            name: polygon_corners(np.asarray(mesh.vertices), np.asarray(mesh.faces), path)
            for name, mesh in scene.geometry.items()
        }
        placed = (scene.graph[node] for node in scene.graph.nodes_geometry)
        root = Node(children=[Node(np.array(matrix), [meshes[name]]) for matrix, name in placed])
        return Model(root.flattened(path), unit_m=1.0, up="y")


def buffer_files(path: Path, folder: Path) -> dict[int, Path]:
    """The files that hold its buffers, by the buffer's number."""
    with refusing_damage(path, _NAME):
        return _buffer_files(_contents(path)[0], path, folder)


def _buffer_files(tree: Json, path: Path, folder: Path) -> dict[int, Path]:
    files = {
        index: referred_file(buffer["uri"], path, folder)
        for index, buffer in enumerate(tree.get("buffers", []))
        if not buffer.get("uri", "data:").startswith("data:")
    }
    for file in files.values():
        if not file.is_file():
            raise InputError(f"{path}: its shape is in {file}, which is missing. Copy it there.")
        check_file(file)
    return files


def _contents(path: Path) -> tuple[Json, bytes]:
    """The description, and the buffer that follows it in a GLB file."""
    with path.open("rb") as file:
        start = file.read(20)
        if not start.startswith(b"glTF"):
            return json.loads(ascii_text(path)), b""
        _, version, size, text_size, _ = struct.unpack("<5I", start)
        if version != 2 or size > path.stat().st_size:
            raise damaged(path, _NAME)
        return json.loads(file.read(text_size)), file.read()[8:]


def _check_supported(tree: Json, path: Path) -> None:
    for extension in tree.get("extensionsRequired", []):
        if any(name in extension for name in _COMPRESSIONS):
            raise InputError(f"{path}: is packed by {extension}. Export it without compression.")
    for extension in tree.get("extensionsUsed", []):
        if "gpu_instancing" in extension:
            raise InputError(f"{path}: uses {extension}. Export it without GPU instances.")
    children = [child for node in tree.get("nodes", []) for child in node.get("children", [])]
    roots = {root for scene in tree.get("scenes", []) for root in scene.get("nodes", [])}
    if len(set(children)) < len(children) or roots & set(children):
        raise damaged(path, _NAME, "its nodes do not form a tree")


def _shape_only(tree: Json, path: Path) -> Json:
    """The description without materials, lines and the like, once its triangles are counted."""
    accessors, kept, counts = tree.get("accessors", []), [], []

    def keep(index: int) -> int:
        if "sparse" in accessors[index] or "bufferView" not in accessors[index]:
            raise InputError(f"{path}: has sparse vertex data. Export it as OBJ or STL.")
        kept.append(accessors[index])
        return len(kept) - 1

    for mesh in tree.get("meshes", []):
        faces = [part for part in mesh["primitives"] if part.get("mode", _TRIANGLES) >= _TRIANGLES]
        mesh["primitives"], count = [], 0
        for part in faces:
            mode = part.get("mode", _TRIANGLES)
            if mode == _FAN:
                raise InputError(f"{path}: has triangle fans. Export it as OBJ or STL.")
            bare = {"mode": mode, "attributes": {"POSITION": keep(part["attributes"]["POSITION"])}}
            mesh["primitives"].append(bare | {k: keep(part[k]) for k in ["indices"] if k in part})
            count += kept[-1]["count"] - 2 if mode == _STRIP else kept[-1]["count"] // 3
        counts.append(count)
    nodes = [{k: node[k] for k in _PLACING_KEYS if k in node} for node in tree.get("nodes", [])]
    placed = sum(counts[node["mesh"]] for node in nodes if "mesh" in node)
    check_triangle_count(max(placed, sum(counts)), path)
    for node in nodes:
        if "mesh" in node and not counts[node["mesh"]]:
            del node["mesh"]
    shape = {key: tree[key] for key in _SHAPE_KEYS if key in tree}
    return shape | {"accessors": kept, "nodes": nodes}
