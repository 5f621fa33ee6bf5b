import warnings

import numpy as np
import pytest
from shipwind.geometry.errors import GeometryWarning
from shipwind.geometry.ship import Ship
from shipwind.geometry.surface import Surface


@pytest.fixture(autouse=True)
def _no_unexpected_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error", GeometryWarning)
        yield


@pytest.fixture(scope="session")
def ship_of():
    """Makes a ship of parts. Three spans stand for a box."""

    def make(*parts, **fields):
        listed = [
            part if isinstance(part, dict) else {"box": dict(zip("xyz", part, strict=True))}
            for part in parts
        ]
        return Ship.model_validate({"name": "test", "parts": listed, **fields})

    return make


@pytest.fixture(scope="session")
def box_corners():
    """Makes the twelve outward triangles of a box, without the code under test."""
    quads = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]

    def make(x, y, z):
        points = np.array([(a, b, c) for a in x for b in y for c in z], dtype=float)
        return points[[t for a, b, c, d in quads for t in ((a, b, c), (a, c, d))]]

    return make


@pytest.fixture(scope="session")
def is_watertight():
    """Whether each edge is run along once in each direction, around a positive volume."""

    def check(surface: Surface):
        start, end = surface.triangles.ravel(), np.roll(surface.triangles, -1, axis=1).ravel()
        edges = set(zip(start.tolist(), end.tolist(), strict=True))
        is_paired = len(edges) == len(start) and edges == {(b, a) for a, b in edges}
        return is_paired and surface.cone_volumes.sum() > 0

    return check


@pytest.fixture(scope="session")
def open_box(box_corners):
    """Makes a box that lacks the faces named: aft, fore, starboard, port, bottom or top."""
    names = ["aft", "fore", "starboard", "port", "bottom", "top"]

    def make(x, y, z, *lacking):
        return box_corners(x, y, z)[np.repeat([name not in lacking for name in names], 2)]

    return make
