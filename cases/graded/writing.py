"""Makes a graded mesh, and writes it as an ordinary polyMesh."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...geometry.surface import Surface
from ..foam_files import write_lists
from ..frames import Array
from .carving import Cells, carve
from .domain import GradedDomain
from .features import Features
from .levels import LEVELS
from .snapping import snapped_points
from .spacing import Spacing

_WALLS = ("ground", "ship")


def write_graded_mesh(
    domain: GradedDomain, surface: Surface, poly_mesh: Path
) -> tuple[GradedDomain, dict[str, Array]]:
    """Returns the domain with its cell sizes, and the centres of its cells and open faces."""
    spec, features, outline = domain.spec, Features.of(surface), Features.smoothed(surface)
    spacing = Spacing.around(outline, domain.hull, domain.box, spec.ground_refinement)
    scale = spacing.scale_for(LEVELS[spec.quality].cells)
    x, y, z = spacing.planes(scale)
    if spec.half:
        y = y[y >= 0]
    if spec.empty:
        x = np.array([domain.hull.low[0], domain.hull.high[0]])
    cells = carve((x, y, z), features.triangles[: 0 if spec.empty else None])
    points = snapped_points((x, y, z), cells, features, outline)
    write_cells(cells, points, poly_mesh, half=spec.half)

    middles = [(at[1:] + at[:-1]) / 2 for at in (x, y, z)]
    centres: dict[str, Any] = {
        "cells": np.stack(np.meshgrid(*middles, indexing="ij"), axis=-1)[cells.is_air],
        "is_air": cells.is_air,
        **dict(zip("xyz", middles, strict=True)),
    }
    for name in (*domain.open_sides, "top"):
        centres[name] = points[cells.faces[cells.patches[name]]].mean(axis=1)
    sized = replace(domain, edge_cell_m=scale * spacing.edge_cell, levels_m=tuple(z.tolist()))
    return sized, centres


def write_cells(cells: Cells, points: Array, folder: Path, *, half: bool) -> None:
    starts = np.arange(0, cells.faces.size + 1, 4)
    write_lists(folder / "points", "vectorField", points)
    write_lists(folder / "faces", "faceCompactList", starts, cells.faces.ravel())
    write_lists(folder / "owner", "labelList", cells.owner)
    write_lists(folder / "neighbour", "labelList", cells.neighbour)
    patches = []
    for name, faces in cells.patches.items():
        kind = "wall" if name in _WALLS else "patch"
        if half and name == "starboard":
            name, kind = "centre", "symmetryPlane"
        if count := faces.stop - faces.start:
            patches.append(f"{name} {{ type {kind}; nFaces {count}; startFace {faces.start}; }}")
    write_lists(folder / "boundary", "polyBoundaryMesh", patches)
