"""Points spread over triangles, and the nearest triangle to a point or along a ray."""

from collections.abc import Iterator

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from ..arrays import Corners, Indices, Mask, Points, area_vectors, batches, counted_out, lengths


def spread_points(corners: Corners, spacing: float) -> Iterator[tuple[Points, Indices]]:
    """Batches of points no further apart than `spacing`, edges included, with their triangles.

    They lie in rows along each triangle's longest side, so that a sliver costs only its length.
    """
    sides = lengths(np.roll(corners, -1, axis=1) - corners)
    order = (sides.argmax(axis=1)[:, None] + np.arange(3)) % 3
    base = sides.max(axis=1)
    height = 2 * lengths(area_vectors(corners)) / np.maximum(base, 1e-300)
    rows = np.maximum(np.ceil(height / spacing), 1).astype(np.int64)
    for batch in batches((rows + 1) * (base / spacing / 2 + 2).astype(np.int64), 500_000):
        turned = np.take_along_axis(corners[batch], order[batch, :, None], axis=1)
        triangle, row = counted_out(rows[batch] + 1)
        a, b, apex = turned[triangle].transpose(1, 0, 2)
        rise = (row / rows[batch][triangle])[:, None]
        points, line = points_along(a + rise * (apex - a), b + rise * (apex - b), spacing)
        yield points, triangle[line] + batch.start


def points_along(start: Points, end: Points, spacing: float) -> tuple[Points, Indices]:
    """Points on each line, its ends included, with the number of their line."""
    steps = np.ceil(lengths(end - start) / spacing - 1e-9).astype(np.int64)
    line, step = counted_out(steps + 1)
    return start[line] + (step / np.maximum(steps, 1)[line])[:, None] * (end - start)[line], line


def drawn_points(corners: Corners, count: int) -> tuple[Points, Indices]:
    """Points that each stand for the same area, with their triangles. Always the same ones."""
    areas = np.cumsum(lengths(area_vectors(corners)))
    triangles = np.searchsorted(areas, (np.arange(count) + 0.5) / count * areas[-1])
    weights = np.random.default_rng(0).dirichlet((1, 1, 1), count)
    return np.einsum("nc,ncx->nx", weights, corners[triangles]), triangles


def are_within(solid: Manifold, points: Points) -> Mask:
    return np.array(solid.winding_number(points) if len(points) else [], bool)


class Finder:
    """A search tree over triangles, through libigl."""

    def __init__(self, corners: Corners) -> None:
        import igl

        points = np.ascontiguousarray(corners.reshape(-1, 3))
        self._mesh = points, np.arange(len(points), dtype=np.int64).reshape(-1, 3)
        self._tree = igl.AABB()
        self._tree.init(*self._mesh)

    def nearest(self, points: Points) -> Points:
        return np.asarray(self._tree.squared_distance(*self._mesh, np.ascontiguousarray(points))[2])

    def hits(self, starts: Points, direction: Points) -> tuple[Indices, NDArray[np.float64]]:
        """The first triangle that each ray meets and how far off it is, or -1 and NaN."""
        directions = np.ascontiguousarray(np.broadcast_to(direction, starts.shape), np.float64)
        triangles, distances, _ = self._tree.intersect_ray_first(
            *self._mesh, np.ascontiguousarray(starts), directions
        )
        return triangles, np.where(triangles < 0, np.nan, distances)
