"""When a solve may stop. Residuals cannot tell: a bluff body's wake may cycle for ever.

A solve that is heading for a steady solution stops once it is near enough. Any other stops once the
mean over a window of iterations has settled.
"""

from dataclasses import dataclass

import numpy as np

from ..frames import Array
from ..meshing.domain import Box
from ..quality import Quality

SMALL_LOAD_SHARE = np.array([0.3, 0.3, 0.3, 0.6, 0.15, 0.3])
"""Of `load_scales`. A smaller load is a difference of large ones, and has their grid error."""

_WINDOW_STEP = 10
_START_ITERATIONS = 3
_SWING_ITERATIONS = 20
_WEIGHTS = np.array([1, 1, 0.5, 1, 0.5, 1])
"""Little is sized by Z or M."""
_LATER_SHARE = 0.4
# What a load has still to go, in shares of: its own movement over the later part of the run, the
# largest such, the largest of late, and the tolerance. N hides the slowest creeps.
# benchmarks/iteration_error.py checks these, on other ships than they were set on.
_OF_ITS_OWN, _OF_THE_LARGEST, _OF_THE_LATEST, _OF_THE_TOLERANCE = 0.6, 0.2, 0.6, 0.4
_FACTORS = np.array([1, 1, 1, 1, 1, 1.3]) / _WEIGHTS


@dataclass(frozen=True)
class Window:
    """The iterations that are averaged, ends included."""

    first: int
    last: int

    @classmethod
    def ending_at(cls, last: int, quality: Quality) -> "Window":
        """The later part of a run. It grows with the run, so that it comes to span slow cycles."""
        length = max(quality.shortest_window, round(0.4 * last / _WINDOW_STEP) * _WINDOW_STEP)
        return cls(max(last - length, last // 4) + 1, last)

    def __len__(self) -> int:
        return self.last - self.first + 1

    def of(self, history: Array) -> Array:
        return history[self.first - 1 : self.last]


def load_scales(loads: Array, ship: Box) -> Array:
    """What an error in each of X, Y, Z, K, M, N is measured against.

    A load that is near zero cannot settle relative to itself, so each is scaled by the resultant
    force, and a moment also by the arm with which that force would act.
    """
    x, y, z = np.abs(loads[:3])
    horizontal, whole = np.hypot(x, y), np.linalg.norm([x, y, z])
    length, _, height = ship.size
    arms = [horizontal * height / 2, whole * length, horizontal * length / 2]
    scales: Array = np.maximum([horizontal, horizontal, 2 * whole, *arms], np.abs(loads))
    return scales


def has_settled(
    history: Array, last: int, quality: Quality, ship: Box, least_force: float = 0.0
) -> bool:
    """Whether the mean of every load has stopped moving by iteration `last`.

    The window is slid back by up to half its length, and its means must all agree. That passes a
    cycle once the window spans enough periods, and fails a trend. No scale is less than that of
    `least_force`.
    """
    length = max(quality.shortest_window, len(Window.ending_at(last, quality)))
    span = length + length // 2
    if last < span:
        return False
    sums = np.cumsum(np.vstack([np.zeros(6), history[last - span : last]]), axis=0)
    means = (sums[length:] - sums[:-length]) / length
    scales = np.maximum(load_scales(means[-1], ship), load_scales(least_force * np.eye(6)[1], ship))
    return bool((np.ptp(means, axis=0) <= quality.tolerance * scales).all())


def is_steady(history: Array, quality: Quality, ship: Box) -> bool:
    if len(history) < _START_ITERATIONS + quality.trend_iterations:
        return False
    return bool(
        _movements(history, quality.trend_iterations, ship).max() <= quality.steady_tolerance
    )


def swings(history: Array, quality: Quality, ship: Box) -> bool:
    """Whether a load has of late gone back and forth by too much to be taken for steady."""
    recent = history[-_SWING_ITERATIONS:]
    back = (np.abs(np.diff(recent, axis=0)).sum(axis=0) - np.abs(recent[-1] - recent[0])) / 2
    shares = _WEIGHTS * back / reference_loads(history[-1], ship)
    return bool(shares.max() > quality.steady_tolerance)


def remaining_error(history: Array, quality: Quality, ship: Box) -> Array:
    """How far each load of a solve that `is_steady` may be from the solution.

    One load may pause at a turning point while the flow still changes, and a wake may pause in its
    wandering. So a load's own recent movement is not enough to go by.
    """
    latest = _movements(history, quality.trend_iterations, ship)
    later = _movements(
        history, max(quality.trend_iterations, int(_LATER_SHARE * len(history))), ship
    )
    shares = _OF_ITS_OWN * later + _OF_THE_LARGEST * later.max() + _OF_THE_LATEST * latest.max()
    shares += _OF_THE_TOLERANCE * quality.steady_tolerance
    return np.asarray(_FACTORS * shares * reference_loads(history[-1], ship) * history.any(axis=0))


def _movements(history: Array, iterations: int, ship: Box) -> Array:
    recent = history[-iterations - 1 :]
    return np.asarray(_WEIGHTS * np.ptp(recent, axis=0) / reference_loads(history[-1], ship))


def reference_loads(loads: Array, ship: Box) -> Array:
    """What the uncertainty of each of X, Y, Z, K, M, N is in proportion to."""
    return np.asarray(np.maximum(np.abs(loads), SMALL_LOAD_SHARE * load_scales(loads, ship)))
