"""The ship's surface with its pressure: as VTP files, and as painted views."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw

from ...analytic.checks import Array
from ...calculators.palette import INK
from ...cases.frames import to_geometry
from ...cases.measuring.loads import SURFACE_FILE, surface_of
from ...cases.meshing.faces import face_geometry
from ...workflow.planning.plan import case_stem
from ..chart import Axis, Panel
from ..document import Picture
from ..record import Record, Row
from . import charts
from .painting import HIDDEN, SMOOTHING, fitted, panel_of, png

_BLUE_TO_RED = [(33, 102, 172), (125, 183, 215), (236, 236, 236), (240, 150, 115), (178, 24, 43)]
# Towards the viewer, in a case's frame, where the wind blows along +x.
_VIEWS = {"windward": (-1.0, -0.8, 0.55), "leeward": (1.0, -0.8, 0.55)}
_LIGHT = np.array([-0.35, 0.75, 0.56])
"""In the picture's frame: to the right, up, and towards the viewer."""


def surface_files(record: Record) -> dict[str, bytes]:
    return {surface_name(row): _surface_bytes(record, row) for row in with_surfaces(record)}


def with_surfaces(record: Record) -> list[Row]:
    rows = record.tables["loads"]
    return [row for row in rows if (record.folder / row["case"] / SURFACE_FILE).exists()]


def surface_name(row: Row) -> str:
    return f"surfaces/{case_stem(row)}.vtp"


def _surface_bytes(record: Record, row: Row) -> bytes:
    case: Path = record.folder / row["case"]
    if not row["mirrored"]:
        return (case / SURFACE_FILE).read_bytes()
    with tempfile.TemporaryDirectory() as scratch:
        surface_of(case, mirror=True).save(Path(scratch, SURFACE_FILE))
        return Path(scratch, SURFACE_FILE).read_bytes()


def surface_views(record: Record, rows: Sequence[Row]) -> Picture:
    surfaces = [surface_of(record.folder / row["case"], mirror=row["mirrored"]) for row in rows]
    # The suction peaks at sharp edges would otherwise wash out all the rest.
    limit = max(1.0, *(np.percentile(np.abs(s.cell_data["Cp"]), 98) for s in surfaces))
    limit = float(np.ceil(4 * limit) / 4)
    panels = [
        panel_of(image, f"{flagged_label(record, row)}: {side}")
        for row, surface in zip(rows, surfaces, strict=True)
        for side, image in painted_views(surface, row["angle_deg"], limit).items()
    ]
    scale = png(Image.fromarray(_colours(np.linspace(-1, 1, 200)).astype(np.uint8)[None]))
    panels.append(Panel((), Axis("Cp (-)", -limit, limit), HIDDEN, height=0.12, png=scale))
    caption = (
        "Mean surface pressure, over the dynamic pressure at the stated wind speed. The arrow "
        "shows the wind."
    )
    return charts.picture(record, "surface_pressure", caption, panels)


def flagged_label(record: Record, row: Row) -> str:
    return record.label(row) + ("" if row["converged"] else " (not settled)")


def painted_views(surface: Any, angle_deg: float, cp_limit: float) -> dict[str, Image.Image]:
    """The faces that look at the viewer, from the farthest to the nearest.

    That suits a mesh's small faces, and takes a tenth of the time that OpenGL needs to start.
    """
    areas, centres = face_geometry(surface)
    # A face's area vector points out of the air.
    normals = -areas / np.maximum(np.linalg.norm(areas, axis=1, keepdims=True), 1e-30)
    points, faces = np.asarray(surface.points, dtype=float), surface.irregular_faces
    colours = _colours(surface.cell_data["Cp"] / cp_limit)
    downwind, *eyes = to_geometry(np.array([(1.0, 0, 0), *_VIEWS.values()]), angle_deg)
    views = {}
    for side, eye in zip(_VIEWS, eyes, strict=True):
        right = np.cross((0, 0, 1), eye)
        frame = np.array(
            [each / np.linalg.norm(each) for each in (right, np.cross(eye, right), eye)]
        )
        arrow = _wind_arrow(points, downwind, is_behind=downwind @ eye > 0)
        flat, image = fitted(np.vstack([points, arrow]) @ frame[:2].T)
        brush, corners = ImageDraw.Draw(image), flat.tolist()
        shaded = (
            (colours * (0.76 + 0.24 * normals @ frame.T @ _LIGHT)[:, None]).astype(int).tolist()
        )
        seen = np.flatnonzero(normals @ eye > 0)
        brush.polygon(corners[len(points) :], INK)
        for face in seen[np.argsort(centres[seen] @ eye)].tolist():
            brush.polygon([corners[each] for each in faces[face]], tuple(shaded[face]))
        views[side] = image.reduce(SMOOTHING)
    return views


def _wind_arrow(points: Array, downwind: Array, *, is_behind: bool) -> Array:
    """Its outline, upwind: on the water, or raised where the ship would hide it."""
    low, high = points.min(axis=0), points.max(axis=0)
    size, start = 0.16 * np.linalg.norm(high - low), (low + high) / 2
    start[2] = high[2] if is_behind else 0.0
    start += downwind * (((points - start) @ downwind).min() - 1.4 * size)
    half = np.array([(0, 0.035), (0.7, 0.035), (0.7, 0.14), (1, 0)])
    outline = np.vstack([half, half[::-1] * (1, -1)])
    return np.asarray(start + size * outline @ np.array([downwind, np.cross(downwind, (0, 0, 1))]))


def _colours(shares: Array) -> Array:
    stops = np.linspace(-1, 1, len(_BLUE_TO_RED))
    return np.column_stack([np.interp(shares, stops, each) for each in np.transpose(_BLUE_TO_RED)])
