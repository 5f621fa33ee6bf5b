"""Triangles that span the openings of a sheet."""

import numpy as np
from manifold3d import triangulate

from ..arrays import Indices, Points, lengths, unit_vectors

Ring = list[int]

_FLAT = 1e-3  # of the ring's size
_LARGEST_SEARCHED = 48
_MOST_NESTED = 20
_FOLD_COST = 4.0


def spanning(
    rings: list[Ring], points: Points, wings: dict[tuple[int, int], int]
) -> tuple[Indices, Indices]:
    """The caps over flat rings, and those over the others.

    `wings` gives the third point of the sheet's triangle at each edge of a ring.
    """
    small = [ring for ring in rings if len(ring) == 3]
    flat: list[Ring] = []
    warped: list[list[int]] = []
    for ring in rings:
        if len(ring) > 3 and _lies_in_plane(points[ring], points[ring]):
            flat.append(ring)
        elif len(ring) > 3:
            warped += _warped_cap(ring, points, wings)
    caps = [np.array(small, np.int64).reshape(-1, 3)]
    caps += [_flat_cap(group, points) for group in _nested(flat, points)]
    return np.concatenate(caps), np.array(warped, np.int64).reshape(-1, 3)


def _area_vector(ring: Points) -> Points:
    moments = (ring[:-1] - ring[0]).T @ (ring[1:] - ring[0])
    return np.asarray((moments - moments.T)[(1, 2, 0), (2, 0, 1)] / 2)


def _lies_in_plane(points: Points, ring: Points) -> bool:
    normal = _area_vector(ring)
    area = float(lengths(normal))
    return area > 0 and np.abs((points - ring[0]) @ normal).max() <= _FLAT * area**1.5


def _nested(rings: list[Ring], points: Points) -> list[list[Ring]]:
    """Each ring with those that stand in it, as a moonpool's does in a missing deck."""
    if len(rings) < 2:
        return [rings] * len(rings)
    normals = np.array([_area_vector(points[ring]) for ring in rings])
    facing, groups = unit_vectors(normals), {index: [ring] for index, ring in enumerate(rings)}
    for outer in np.argsort(-lengths(normals))[:_MOST_NESTED].tolist():
        outline = points[rings[outer]]
        slack = _FLAT * np.ptp(outline, axis=0).max()
        low, high = outline.min(axis=0) - slack, outline.max(axis=0) + slack
        for inner in np.flatnonzero(facing @ facing[outer] < -0.99).tolist():
            own = points[rings[inner]]
            is_within = (own >= low).all() and (own <= high).all() and _lies_in_plane(own, outline)
            if is_within and outer in groups and len(groups.get(inner, ())) == 1:
                groups[outer] += groups.pop(inner)
    return list(groups.values())


def _flat_cap(rings: list[Ring], points: Points) -> Indices:
    normal = _area_vector(points[rings[0]])
    axis = int(np.abs(normal).argmax())
    across = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] > 0 else -1]
    outlines = [np.ascontiguousarray(points[ring][:, across]) for ring in rings]
    return np.asarray(np.concatenate(rings)[triangulate(outlines, allow_convex=False)], np.int64)


def _warped_cap(ring: Ring, points: Points, wings: dict[tuple[int, int], int]) -> list[list[int]]:
    """A long ring is cut across its narrows, as beams span a hull, until the pieces are short."""
    ring, triangles = _corners_only(ring, points, wings)
    pending = [ring]
    while pending:
        piece = pending.pop()
        if len(piece) <= _LARGEST_SEARCHED:
            triangles += _smoothest(piece, points, wings)
        else:
            a, b = _narrows(points[piece])
            pending += [piece[a : b + 1], piece[b:] + piece[: a + 1]]
    return triangles


def _corners_only(
    ring: Ring, points: Points, wings: dict[tuple[int, int], int]
) -> tuple[Ring, list[list[int]]]:
    """The ring without the points along its straight runs, and slivers that make up for them."""
    steps = unit_vectors(points[ring] - np.roll(points[ring], 1, axis=0))
    corners = np.flatnonzero(lengths(steps - np.roll(steps, -1, axis=0)) > 1e-5).tolist()
    if len(corners) < 3:
        return ring, []
    slivers, twice = [], ring + ring
    for a, b in zip(corners, [*corners[1:], corners[0] + len(ring)], strict=True):
        slivers += [[twice[a], twice[k], twice[k + 1]] for k in range(a + 1, b)]
        wings[twice[a], twice[b]] = wings[twice[a], twice[a + 1]]
    return [ring[corner] for corner in corners], slivers


def _narrows(ring: Points) -> tuple[int, int]:
    """The chord that is shortest for the way round that it saves."""
    count = len(ring)
    way = np.cumsum(lengths(ring - np.roll(ring, 1, axis=0)))
    starts = np.arange(0, count, max(count // 200, 1))
    apart, between = abs(starts[:, None] - np.arange(count)), abs(way[starts, None] - way)
    saved = np.maximum(np.minimum(between, way[-1] - between), 1e-300)
    cost = lengths(ring[starts, None] - ring) / saved
    cost[np.minimum(apart, count - apart) < count // 8] = np.inf
    row, end = np.unravel_index(cost.argmin(), cost.shape)
    return int(min(starts[row], end)), int(max(starts[row], end))


def _smoothest(ring: Ring, points: Points, wings: dict[tuple[int, int], int]) -> list[list[int]]:
    """Of all ways to span the ring, that of least area which does not fold back.

    Area alone would cut across the corner of a box that has lost two faces.
    """
    count, at = len(ring), points[ring]
    # For the ring from i to j: its cost, and the apex and normal of its last triangle.
    cost, apexes = np.zeros((count, count)), np.zeros((count, count), np.int64)
    normals = np.zeros((count, count, 3))
    following = np.roll(at, -1, axis=0)
    outside = points[[wings.get((a, b), a) for a, b in zip(ring, ring[1:] + ring[:1], strict=True)]]
    rim_normals = unit_vectors(np.cross(at - following, outside - following))
    normals[np.arange(count - 1), np.arange(1, count)] = rim_normals[:-1]
    for span in range(2, count):
        i = np.arange(count - span)[:, None]
        j, k = i + span, i + np.arange(1, span)
        vectors = np.cross(at[k] - at[i], at[j] - at[i])
        own = unit_vectors(vectors)
        borders = [(normals[i, k], at[k] - at[i]), (normals[k, j], at[j] - at[k])]
        borders += [(rim_normals[-1], at[j] - at[i])] * (span == count - 1)
        folds = sum(
            np.maximum(-(own * normal).sum(axis=2) - 0.2, 0) * lengths(edge) ** 2
            for normal, edge in borders
        )
        total = cost[i, k] + cost[k, j] + lengths(vectors) + _FOLD_COST * folds
        rows, best = i[:, 0], total.argmin(axis=1)
        cost[rows, rows + span] = total[rows, best]
        apexes[rows, rows + span], normals[rows, rows + span] = k[rows, best], own[rows, best]
    triangles, pending = [], [(0, count - 1)]
    while pending:
        first, last = pending.pop()
        if last - first > 1:
            apex = int(apexes[first, last])
            triangles.append([ring[first], ring[apex], ring[last]])
            pending += [(first, apex), (apex, last)]
    return triangles
