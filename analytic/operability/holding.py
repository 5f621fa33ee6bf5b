"""The wind in which tugs and thrusters can just hold a ship: a static balance of Y and N.

Side pulls of up to P_i at x_i, each to either side, balance the wind if and only if its moment
about each of their places is within what the others can give:

    (1 + margin) |N - x_j Y| <= sum over i of P_i |x_i - x_j|

With two pulls, this is the split of Y between bow and stern of the pilots' article.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Array, between, finite, needed, positive
from ..errors import ImpossibleInput
from .exposure import ExposedShip

SURGE = "surge"
# Steps of 6 %. Under way, a load need not grow with the wind, so the first crossing is sought.
_SEARCHED_SPEEDS = np.concatenate([[0.0], np.geomspace(0.01, 1000, 200)])
_BISECTIONS = 36


@dataclass(frozen=True)
class Pull:
    """A tug or thruster that gives up to `force_N` to either side, `x_m` ahead of the origin."""

    force_N: float
    x_m: float

    def __post_init__(self) -> None:
        positive("a pull", self.force_N)
        finite("the place of a pull", self.x_m)


@dataclass(frozen=True)
class Holding:
    """All that holds the ship."""

    pulls: tuple[Pull, ...]
    margin: float = 0.0
    """The pulls must balance the load times one plus this."""
    surge_N: float | None = None
    """The pull ahead or astern. Without it, X is taken to be held by other means."""

    def __post_init__(self) -> None:
        if len(self.places) < 2:
            raise ImpossibleInput(
                "pulls at one place cannot hold a yawing moment: give two places."
            )
        between("margin", self.margin, 0, 3)
        if self.surge_N is not None:
            positive("the surge pull", self.surge_N)

    @property
    def places(self) -> list[float]:
        """From aft to forward."""
        return sorted({pull.x_m for pull in self.pulls})

    @property
    def conditions(self) -> list[str]:
        """What gives way in each row of `shares`: turning about the stern takes the bow's pull."""
        middle = ["both ends"] * (len(self.places) - 2)
        return ["bow", *middle, "stern", *[SURGE] * (self.surge_N is not None)]

    def shares(
        self, ship: ExposedShip, angle_deg: ArrayLike, u10: ArrayLike, errors: float = 0.0
    ) -> Array:
        """The share of the pull that each of `conditions` takes, along a new first axis.

        `errors` is 1 for loads at the top of their error bars, and -1 for the bottom.
        """
        moments = moments_about(ship, self.places, angle_deg, u10, errors)
        shares = [
            moment / sum(pull.force_N * abs(pull.x_m - place) for pull in self.pulls)
            for place, moment in zip(self.places, moments, strict=True)
        ]
        if self.surge_N is not None:
            shares.append(surge_force(ship, angle_deg, u10, errors) / self.surge_N)
        return (1 + self.margin) * np.array(shares)

    def limit(self, ship: ExposedShip, angle_deg: ArrayLike, errors: float = 0.0) -> Array:
        """For each angle, the lowest mean speed at 10 m that takes all of a pull; inf if none does.

        >>> from ..components import Components
        >>> from ..windage import Windage
        >>> barge = Windage(100, 20, 10, 1000, 200, centroid_x_m=0, centroid_z_m=5)
        >>> flat = lambda angle: Components(Y=np.sin(np.radians(angle)), N=0 * angle)
        >>> tugs = Holding((Pull(122_500, 50), Pull(122_500, -50)))
        >>> tugs.limit(ExposedShip(flat, barge), [0, 90]).round(6).tolist()
        [inf, 20.0]
        """
        angles = np.atleast_1d(finite("wind angle", angle_deg))

        def gives_way(angle: Array, speed: Array) -> Array:
            return np.asarray(self.shares(ship, angle, speed, errors).max(axis=0) > 1)

        over = gives_way(angles[:, np.newaxis], _SEARCHED_SPEEDS)
        first = over.argmax(axis=1)
        low, high = _SEARCHED_SPEEDS[np.maximum(first - 1, 0)], _SEARCHED_SPEEDS[first]
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            is_over = gives_way(angles, middle)
            low, high = np.where(is_over, low, middle), np.where(is_over, middle, high)
        return np.where(over.any(axis=1), low, np.inf)


def moments_about(
    ship: ExposedShip, places: list[float], angle_deg: ArrayLike, u10: ArrayLike, errors: float = 0
) -> list[Array]:
    """|N - x Y| for each place x. The errors of Y and N are added, as they are not independent."""
    loads = ship.loads(angle_deg, u10)
    side, yaw = needed("a side force", loads.Y), needed("a yawing moment", loads.N)
    moments = [np.abs(yaw - place * side) for place in places]
    if not errors:
        return moments
    bars, midship = ship.errors(angle_deg, u10).given(), ship.windage.midship_x_m
    spreads = [bars.get("N", 0.0) + abs(place - midship) * bars.get("Y", 0.0) for place in places]
    least: list[Array] = [np.zeros(())] * len(places)
    if errors > 0 and ship.design:
        # Where shelter has reversed Y or N, one would else relieve the end that both load.
        least = moments_about(replace(ship, curve=ship.design), places, angle_deg, u10)
    return [
        np.maximum(moment + errors * spread, floor)
        for moment, spread, floor in zip(moments, spreads, least, strict=True)
    ]


def surge_force(
    ship: ExposedShip, angle_deg: ArrayLike, u10: ArrayLike, errors: float = 0.0
) -> Array:
    """|X|."""
    force = np.abs(needed("a surge force", ship.loads(angle_deg, u10).X))
    bar = ship.errors(angle_deg, u10).given().get("X", 0.0) if errors else 0.0
    return np.asarray(np.maximum(force + errors * bar, 0.0))
