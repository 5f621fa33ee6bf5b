"""A wind rose over a ship on a fixed heading: the share of time over a limit, or over a load."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Array, between, finite
from ..components import Components
from .exposure import SAME_SPEED, ExposedShip, SpeedScale
from .holding import Holding
from .rose import Sector

# At rest the root of a load is linear in the speed; the fine steps are for a ship under way.
_SPEEDS = np.concatenate([np.arange(0, 12, 0.25), np.arange(12, 50), [50, 60, 80, 110, 150]])
_TRIAL_LEVELS = np.linspace(0, 1, 129)
_ROUNDS = 3


@dataclass(frozen=True, eq=False)
class Fetch:
    """The directions that share one wind profile, and the ship in that profile."""

    bearings: Sequence[Sector]
    ship: ExposedShip
    reading: SpeedScale = SAME_SPEED
    """From the mean speed at 10 m to the speed that the rose holds."""


@dataclass(frozen=True, eq=False)
class Berth:
    fetches: Sequence[Fetch]
    heading_deg: float
    """Where the bow points, by the compass."""

    @property
    def bearings(self) -> list[Sector]:
        return [bearing for fetch in self.fetches for bearing in fetch.bearings]

    def limits(self, holding: Holding, errors: float = 0.0) -> tuple[Array, Array]:
        """For each of `bearings`: the limit as a mean speed at 10 m, and as a speed of the rose."""
        limits = [holding.limit(fetch.ship, self._angles(fetch), errors) for fetch in self.fetches]
        readings = [fetch.reading(u10) for fetch, u10 in zip(self.fetches, limits, strict=True)]
        return np.concatenate(limits), np.concatenate(readings)

    def time_over(self, readings: Array) -> Array:
        """For each of `bearings`, the share of all time in which it reaches its own speed."""
        pairs = zip(self.bearings, readings, strict=True)
        return np.array([each.share * each.speeds.reaching(speed) for each, speed in pairs])

    def exceedance(self, load: Callable[[Components], Array]) -> "Exceedance":
        """Of the magnitude of what `load` makes of X, Y, K and N."""
        stretches = []
        for fetch in self.fetches:
            loads = load(fetch.ship.loads(self._angles(fetch)[:, np.newaxis], _SPEEDS))
            readings = fetch.reading(_SPEEDS)
            for bearing, roots in zip(fetch.bearings, np.sqrt(np.abs(loads)), strict=True):
                turns = np.flatnonzero(np.diff(np.diff(roots) >= 0)) + 1
                for first, last in pairwise([0, *turns, roots.size - 1]):
                    part = slice(first, last + 1)
                    step = 1 if roots[last] >= roots[first] else -1
                    stretches.append((bearing, roots[part][::step], readings[part][::step]))
        return Exceedance(stretches)

    def _angles(self, fetch: Fetch) -> Array:
        return wind_angle(self.heading_deg, [each.direction_deg for each in fetch.bearings])


@dataclass(frozen=True, eq=False)
class Exceedance:
    """How often one load is above a level."""

    stretches: Sequence[tuple[Sector, Array, Array]]
    """A bearing, the rising root of the load over a range of speeds, and those speeds."""

    def share_above(self, levels: ArrayLike) -> Array:
        roots = np.sqrt(finite("a load level", levels))
        total = np.zeros_like(roots)
        for bearing, rising, speeds in self.stretches:
            shares = bearing.speeds.reaching(
                np.append(np.interp(roots, rising, speeds), speeds[-1])
            )
            total += bearing.share * np.abs(shares[:-1] - shares[-1]).reshape(roots.shape)
        return total

    def level(self, shares: ArrayLike) -> Array:
        """The load that is exceeded for each share of the time."""
        wanted = np.atleast_1d(between("a share of time", shares, 1e-9, 1))[:, np.newaxis]
        low, width = np.zeros_like(wanted), max(rising[-1] for _, rising, _ in self.stretches)
        for _ in range(_ROUNDS):
            trials = low + width * _TRIAL_LEVELS[1:]
            width *= _TRIAL_LEVELS[1]
            low = low + width * (self.share_above(trials**2) > wanted).sum(axis=1, keepdims=True)
        return np.asarray(low[:, 0] ** 2)


def wind_angle(heading_deg: float, direction_deg: ArrayLike) -> Array:
    """0 from ahead and 90 from port, for wind from a compass direction.

    >>> float(wind_angle(heading_deg=0, direction_deg=270))
    90.0
    """
    return np.mod(heading_deg - finite("direction", direction_deg), 360)
