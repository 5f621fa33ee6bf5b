"""Flattens a tree of placed, and perhaps shared, meshes."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np

from ..arrays import Corners, Points
from .files import check_triangle_count


@dataclass(eq=False)
class Node:
    matrix: Points = field(default_factory=lambda: np.eye(4))
    """From the axes of its contents to those of its parent."""
    meshes: list[Corners] = field(default_factory=list)
    children: list["Node"] = field(default_factory=list)

    def flattened(self, path: Path) -> Corners:
        """All its triangles. They are counted first: a small file can hold copies of copies."""
        check_triangle_count(self._count, path)
        return self._corners

    @cached_property
    def _count(self) -> int:
        return sum(map(len, self.meshes)) + sum(child._count for child in self.children)

    @cached_property
    def _corners(self) -> Corners:
        parts = [np.empty((0, 3, 3)), *self.meshes, *(child._corners for child in self.children)]
        return np.asarray(np.concatenate(parts) @ self.matrix[:3, :3].T + self.matrix[:3, 3])
