"""COLLADA, through pycollada. Images and other documents are never opened."""

import io
import re
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import collada
import numpy as np

from ...inputs.errors import InputError
from ..arrays import Corners
from .files import Model, check_triangle_count, refusing_damage
from .polygons import polygon_corners
from .scene import Node
from .text import ascii_text

_NAMESPACE = "http://www.collada.org/2005/11/COLLADASchema"
# A fault in any of these would make pycollada refuse a sound shape.
_NOT_SHAPE = {
    *(f"library_{name}" for name in ("images", "effects", "materials", "lights", "cameras")),
    *("library_animations", "bind_material", "instance_light", "instance_camera", "extra"),
    *("contributor", "lines", "linestrips"),
}
_NUMBERS = ("float_array", "matrix", "translate", "rotate", "scale", "bind_shape_matrix")
_FACES = ("triangles", "polylist", "polygons")


def read(path: Path, folder: Path) -> Model:
    with refusing_damage(path, "a COLLADA"):
        root = _shape_only(path)
        document = collada.Collada(io.BytesIO(ElementTree.tostring(root)))

        @cache
        def mesh(geometry: Any) -> list[Corners]:
            return [_corners(faces, path) for faces in geometry.primitives if len(faces)]

        @cache
        def node(item: Any) -> Node:
            if isinstance(item, collada.scene.GeometryNode):
                return Node(meshes=mesh(item.geometry))
            if isinstance(item, collada.scene.ControllerNode):
                skin = item.controller
                matrix = getattr(skin, "bind_shape_matrix", np.eye(4))
                return Node(matrix, mesh(getattr(skin, "geometry", None) or skin.source_geometry))
            return Node(item.matrix.astype(float), children=[node(c) for c in item.children])

        scene = document.scene or next(iter(document.scenes), None)
        if scene is None:
            tree = Node(meshes=[part for shape in document.geometries for part in mesh(shape)])
        else:
            tree = Node(children=[node(item) for item in scene.nodes])
        unit = root.find("asset/unit")
        metres = "1" if unit is None else unit.get("meter", "1")
        up = (root.findtext("asset/up_axis") or "").strip()[:1].lower()
        return Model(tree.flattened(path), float(metres.replace(",", ".")), up or None)


def _shape_only(path: Path) -> ElementTree.Element:
    text = ascii_text(path).lstrip()
    if "<!ENTITY" in text:
        raise InputError(f"{path}: defines XML entities, which are not read. Export it again.")
    root = ElementTree.fromstring(re.sub(r"^<\?xml[^>]*>", "", text))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.tag in _NUMBERS and element.text and "." not in element.text:
            element.text = element.text.replace(",", ".")  # 3ds Max writes the locale's commas
    for element in root.iter():
        element[:] = [child for child in element if child.tag not in _NOT_SHAPE]
        if element.tag.startswith("instance_") and not element.get("url", "#").startswith("#"):
            raise InputError(
                f"{path}: refers to '{element.attrib['url'][:80]}', another document, which is "
                "not read. Export the model as one file."
            )
    counts = (int(element.get("count", 0)) for element in root.iter() if element.tag in _FACES)
    check_triangle_count(sum(counts), path)
    if root.find(".//ph") is not None:
        raise InputError(f"{path}: has polygons with holes. Export it triangulated.")
    root.set("xmlns", _NAMESPACE)
    return root


def _corners(faces: Any, path: Path) -> Corners:
    points, indices = faces.vertex.astype(np.float64), faces.vertex_index
    if isinstance(faces, collada.polylist.Polylist):
        indices = np.split(indices, faces.polyends[:-1])
    return polygon_corners(points, indices, path)
