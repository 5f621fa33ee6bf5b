"""Keeps the steps of a repair, each with what it did to the silhouettes."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Corners, Mask, Points, area_vectors, lengths
from .shadows import FRONT, SIDE, Screen


@dataclass(frozen=True)
class Step:
    kind: str
    description: str
    added_m2: tuple[float, float] = (0.0, 0.0)
    """To the side and the front silhouette."""


class Log:
    def __init__(self, raw: Corners) -> None:
        self.steps: list[Step] = []
        self._screens = [Screen.around(raw, view) for view in (SIDE, FRONT)]
        self._shadows = self._shadows_of(raw)
        self._raw_areas = self._areas(self._shadows)

    def added(self, kind: str, text: str, corners: Corners) -> None:
        """Record a step that added these triangles."""
        pairs = zip(self._shadows, self._shadows_of(corners), strict=True)
        self._note(kind, text, [old | new for old, new in pairs])

    def replaced(self, kind: str, text: str, corners: Corners) -> None:
        """Record a step that left only these triangles."""
        self._note(kind, text, self._shadows_of(corners))

    def error(self, corners: Corners) -> float:
        """The larger change from the raw silhouettes. A lone screen has next to none edge-on."""
        raw = self._raw_areas
        change = abs(self._areas(self._shadows_of(corners)) - raw)
        return float((change / np.maximum(raw, max(raw.max() / 20, 1e-300))).max())

    def _note(self, kind: str, text: str, shadows: list[Mask]) -> None:
        side, front = (self._areas(shadows) - self._areas(self._shadows)).tolist()
        self.steps.append(Step(kind, text, (side, front)))
        self._shadows = shadows

    def _shadows_of(self, corners: Corners) -> list[Mask]:
        return [screen.shadow(corners) for screen in self._screens]

    def _areas(self, shadows: list[Mask]) -> Points:
        return np.array([s.area(shadow) for s, shadow in zip(self._screens, shadows, strict=True)])


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def area_text(corners: Corners) -> str:
    return f"{rounded(lengths(area_vectors(corners)).sum())} m2"


def length_text(length: float) -> str:
    return f"{rounded(1000 * length)} mm"


def rounded(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"
