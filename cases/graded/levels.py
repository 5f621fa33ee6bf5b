"""What each quality means for a graded mesh."""

from dataclasses import dataclass

from ..quality import QualityName


@dataclass(frozen=True)
class Level:
    cells: int
    """Of the grid, before the ship is carved out."""
    relaxation: float
    """Of U. It rises as the cells shrink, which keeps the pseudo-time step, and so the damping."""
    least_uncertainty: float
    """Of a load, however well its grids agree. From benchmarks/error_bars.py --calibrate."""


LEVELS: dict[QualityName, Level] = {
    "smoke": Level(16_000, 0.9, 0.1),
    "draft": Level(48_000, 0.93, 0.05),
    "standard": Level(144_000, 0.95, 0.03),
    "fine": Level(432_000, 0.965, 0.02),
}
