"""Connected groups of points, faces or triangles."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from .arrays import Indices


def linked_groups(count: int, first: Indices, second: Indices) -> Indices:
    """The group of each of `count` items, where `first[i]` is linked to `second[i]`."""
    links = coo_array((np.ones(first.size, bool), (first.ravel(), second.ravel())), (count, count))
    return np.asarray(connected_components(links, directed=False)[1], dtype=np.int64)


def triangle_groups(triangles: Indices) -> Indices:
    """For each triangle, the number of the connected shell that it is in."""
    points = int(triangles.max(initial=-1)) + 1
    return linked_groups(points, triangles[:, :2], triangles[:, 1:])[triangles[:, 0]]
