"""The loads on a ship in a site's wind, at any angle and speed at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Array, at_least, finite
from ..coefficients.conventions import DEFAULT_CONVENTION
from ..components import Components, Curve
from ..constants import AIR_DENSITY
from ..wind.wind_statistics import apparent_wind
from ..windage import Windage

_TABULATED_SPEEDS = np.geomspace(0.5, 60, 48)


@dataclass(frozen=True, eq=False)
class SpeedScale:
    """Turns one wind speed into another, such as that at 10 m into that at a sensor."""

    speeds: Array
    ratios: Array

    @classmethod
    def of(cls, convert: Callable[[float], float], *, is_linear: bool = True) -> "SpeedScale":
        """A profile whose roughness grows with the wind, as Charnock's does, is not linear."""
        speeds = np.ones(1) if is_linear else _TABULATED_SPEEDS
        return cls(speeds, np.array([convert(speed) / speed for speed in speeds.tolist()]))

    def __call__(self, speed: ArrayLike) -> Array:
        speeds = np.asarray(speed, dtype=np.float64)
        return np.asarray(speeds * np.interp(speeds, self.speeds, self.ratios))

    def inverse(self) -> "SpeedScale":
        return SpeedScale(self.speeds * self.ratios, 1 / self.ratios)


SAME_SPEED = SpeedScale(np.ones(1), np.ones(1))


@dataclass(frozen=True, eq=False)
class ExposedShip:
    """A ship at a site. Speeds are the mean at 10 m, and angles are those of the true wind.

    As in `long_term_loads`, a profile with its gust enters as the uniform wind that has the same
    reference pressure, and the ship's own speed is added to that as a vector.
    """

    curve: Curve
    windage: Windage
    along: SpeedScale = SAME_SPEED
    """To the uniform wind with X's reference pressure."""
    across: SpeedScale = SAME_SPEED
    """To that with the pressure of Y, K and N."""
    density: float = AIR_DENSITY
    ship_speed: float = 0.0
    error: Curve | None = None
    """How far each coefficient may be off, where that is known."""
    own_wind: tuple[float, float] = (1.0, 1.0)
    """Factors on the ship's speed, for X and the others, where `curve` holds the site's wind."""
    design: Curve | None = None
    """At a berth: the design loads, whose sense shelter may have taken from `curve`."""

    def loads(self, angle_deg: ArrayLike, u10: ArrayLike) -> Components:
        """N and N m, with N about the ship's origin. The arguments broadcast."""
        loads = self._scaled(self.curve, angle_deg, u10)
        if "N" in loads and "Y" in loads:
            loads["N"] = loads["N"] + self.windage.midship_x_m * loads["Y"]
        return Components(**loads)

    def errors(self, angle_deg: ArrayLike, u10: ArrayLike) -> Components:
        """The size of each load's error, with that of N about midship."""
        errors = {} if self.error is None else self._scaled(self.error, angle_deg, u10)
        return Components(**{name: np.abs(values) for name, values in errors.items()})

    def _scaled(self, curve: Curve, angle_deg: ArrayLike, u10: ArrayLike) -> dict[str, Array]:
        angles, speeds = finite("wind angle", angle_deg), at_least("u10", u10)
        loads = {}
        for names, scale, own in zip(
            ("X", "YKN"), (self.along, self.across), self.own_wind, strict=True
        ):
            # At rest the angle stays exact, which a table of a few angles needs.
            felt, angle = (
                apparent_wind(scale(speeds), angles, own * self.ship_speed)
                if self.ship_speed
                else (scale(speeds), angles)
            )
            for name, coefficient in curve(angle).given().items():
                if name in names:
                    size = DEFAULT_CONVENTION.size(name, self.windage)
                    loads[name] = coefficient * size * self.density / 2 * felt**2
        return loads
