"""How large the cells may be away from the ship's edges."""

from dataclasses import dataclass

from ..domain import Box

EDGE_CELLS_PER_EDDY = 40
_WAKE_CELL = 2.1

Span = tuple[float, float]


def eddy_of(hull: Box) -> float:
    """The size of the largest eddies that a ship sheds, in any wind."""
    length, beam, height = hull.size.tolist()
    smaller, larger = sorted((height, max(length, beam)))
    return float(smaller**0.75 * larger**0.25)


@dataclass(frozen=True)
class Grading:
    """Along each axis. Cell sizes are in cells at the main sharp edges."""

    longest: tuple[float, ...]
    """The largest cell at and near the ship."""
    near: tuple[Span, ...]
    """How far that holds on the low and the high side, in eddies."""
    ground: float = 1.0

    @classmethod
    def for_any_wind(cls, hull: Box) -> "Grading":
        """Along a ship that is longer than its eddies, cells are longer."""
        eddy = eddy_of(hull)
        longest = tuple(_WAKE_CELL * max(1.0, side / eddy) ** 0.5 for side in hull.size)
        return cls(longest, ((0.55, 0.55), (0.55, 0.55), (0.0, 0.25)))
