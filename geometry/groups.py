"""Connected groups of points, faces or triangles."""

import numpy as np

from .arrays import Indices

_WORTH_SCIPY = 20_000  # links; to import it takes longer than to build a ship of plain parts


def linked_groups(count: int, first: Indices, second: Indices) -> Indices:
    """The group of each of `count` items, where `first[i]` is linked to `second[i]`."""
    if first.size < _WORTH_SCIPY:
        return _few_linked_groups(count, first.ravel(), second.ravel())
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(first.size, bool), (first.ravel(), second.ravel())), (count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.int64)


def _few_linked_groups(count: int, first: Indices, second: Indices) -> Indices:
    """Each item comes to point at the lowest of its group, which numbers them as scipy does."""
    lowest = np.arange(count)
    while (lowest[first] != lowest[second]).any():
        a, b = lowest[first], lowest[second]
        np.minimum.at(lowest, np.maximum(a, b), np.minimum(a, b))
        while (lowest != lowest[lowest]).any():
            lowest = lowest[lowest]
    return np.unique(lowest, return_inverse=True)[1]


def triangle_groups(triangles: Indices) -> Indices:
    """For each triangle, the number of the connected shell that it is in."""
    points = int(triangles.max(initial=-1)) + 1
    return linked_groups(points, triangles[:, :2], triangles[:, 1:])[triangles[:, 0]]
