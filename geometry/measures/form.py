"""What a solid shows of its form beyond its side and front areas."""

import numpy as np
import shapely
from manifold3d import Manifold

from ...analytic.windage import Form
from ..arrays import Points, area_vectors

_RAYS = 2500


def form_of(solid: Manifold, side: shapely.MultiPolygon) -> Form:
    mesh = solid.to_mesh64()
    corners = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)]
    areas = area_vectors(corners)
    normals = _seen_from_abeam(solid)
    # A flared side faces down, and does not ease the wind over its edge as a chamfer does.
    normals[:, 2] = np.maximum(normals[:, 2], 0.0)
    turned, _, sloped = (normals**2).sum(axis=0) / max(len(normals), 1)
    roofs = np.maximum(areas[:, 2], 0.0)
    return Form(
        side_sloped=float(sloped),
        side_turned=float(turned),
        side_gyration_m=_gyration(side),
        oblique_area_m2=solid.rotate((0, 0, 45)).rotate((-90, 0, 0)).project().area(),
        roof_height_m=float(np.average(corners[:, :, 2].mean(axis=1), weights=roofs)),
        volume_m3=solid.volume(),
    )


def _seen_from_abeam(solid: Manifold) -> Points:
    """The normals at points spread evenly over the side, from port and from starboard.

    A detailed model's rails and rigging hide each other, and would outweigh its walls by area.
    """
    aft, right, low, fore, left, top = solid.bounding_box()
    # Steps of the golden ratio, which no row of stacks or decks can line up with.
    along = aft + (fore - aft) * ((np.arange(_RAYS) * (5**0.5 - 1) / 2 + 0.25) % 1)
    up = low + (top - low) * (np.arange(_RAYS) + 0.5) / _RAYS
    normals = []
    for x, z in zip(along.tolist(), up.tolist(), strict=True):
        if hits := solid.ray_cast((x, 2 * left - right, z), (x, 2 * right - left, z)):
            normals += [hits[0].normal, hits[-1].normal]
    return np.array(normals).reshape(-1, 3)


def _gyration(side: shapely.MultiPolygon) -> float:
    """By Green's theorem, around outer rings and openings in opposite senses."""
    moment = 0.0
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(side))):
        x, z = (shapely.get_coordinates(ring) - (side.centroid.x, 0.0)).T
        moment += np.sum((x[:-1] + x[1:]) * (x[:-1] ** 2 + x[1:] ** 2) * np.diff(z)) / 12
    return float(np.sqrt(moment / side.area))
