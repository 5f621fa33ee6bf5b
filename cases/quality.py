"""The four qualities: one mesh recipe at four resolutions, so that they form a grid study."""

from dataclasses import dataclass
from typing import Literal

QualityName = Literal["smoke", "draft", "standard", "fine"]


@dataclass(frozen=True)
class Quality:
    name: QualityName
    resolution: float
    """Cells along the side of a square that has the area of the ship's bounding box."""
    tolerance: float
    """A solve has settled when its mean loads move by less than this fraction of their scale."""
    shortest_window: int
    """The fewest iterations that are averaged."""
    most_iterations: int
    steady_tolerance: float
    """A solve with a steady solution stops once no load has moved by this share of late."""
    trend_iterations: int
    """How long "of late" is."""


QUALITIES: dict[QualityName, Quality] = {
    quality.name: quality
    for quality in (
        Quality("smoke", 30, 0.005, 50, 400, 0.02, 15),
        Quality("draft", 60, 0.005, 60, 600, 0.005, 15),
        Quality("standard", 105, 0.005, 60, 900, 0.005, 15),
        Quality("fine", 180, 0.005, 80, 1200, 0.004, 20),
    )
}


def qualities_up_to(name: QualityName) -> list[QualityName]:
    """The qualities from the coarsest to this one."""
    names = list(QUALITIES)
    return names[: names.index(name) + 1]
