"""Any method's loads on a ship that steams ahead.

The true wind grows with height, and the ship's own does not. So the true wind is taken as the
uniform one in which the method gives the same load, ahead for X and abeam for Y, K and N, and the
ship's speed is added to that as a vector. `limits` and `rose` do the same.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from ..analytic.constants import REFERENCE_HEIGHT
from ..analytic.errors import MissingInput, NotApplicable
from ..analytic.wind.profiles import Profile, UniformProfile
from ..analytic.wind.wind_statistics import apparent_wind
from .arguments import Row

Predictor = Callable[[Profile, float], Row]
"""From a wind and its angle to X_N and the other loads, each None if it is not given, and any
design loads. Raises `NotApplicable` at an angle that it does not cover."""

_TRIAL_SPEED = 10.0


@dataclass(frozen=True)
class UnderWay:
    predict: Predictor
    wind: Profile
    ship_speed: float

    def loads(self, true_angle_deg: float) -> Row:
        """With the apparent wind at 10 m, and the resistance, which is positive aft."""
        speed, angle = apparent_wind(
            self.wind.speed(REFERENCE_HEIGHT), true_angle_deg, self.ship_speed
        )
        along, across = (self._in_apparent_wind(true_angle_deg, r) for r in self._uniform_over_u10)
        row = {key: along[key] if key.startswith("X") else across[key] for key in across}
        row |= {"apparent_speed_ms": float(speed), "apparent_angle_deg": float(angle)}
        return row | self._resistance(row, float(angle))

    def _in_apparent_wind(self, true_angle_deg: float, ratio: float) -> Row:
        speed, angle = apparent_wind(ratio * self.wind.u10, true_angle_deg, self.ship_speed)
        try:
            return self.predict(replace(self.wind, u10=float(speed) / ratio), float(angle))
        except MissingInput:
            raise
        except NotApplicable as refusal:
            raise NotApplicable(f"{refusal.reason}, which under way is the apparent one") from None

    @cached_property
    def _uniform_over_u10(self) -> tuple[float, float]:
        """For X, and for the other loads. A method that gives one of them has one ratio."""
        ratios = []
        for key, angle in (("X_N", 0.0), ("Y_N", 90.0)):
            with suppress(NotApplicable):
                at_site, uniform = (
                    self.predict(replace(wind, u10=_TRIAL_SPEED), angle)[key]
                    for wind in (self.wind, UniformProfile(1.0))
                )
                ratios += [math.sqrt(at_site / uniform)] if at_site and uniform else []
        return (ratios[0], ratios[-1]) if ratios else (1.0, 1.0)

    @cached_property
    def _in_still_air(self) -> Row:
        with suppress(NotApplicable):
            calm = replace(self, wind=replace(self.wind, u10=0.0))
            return calm._in_apparent_wind(0.0, self._uniform_over_u10[0])
        return {}

    def _resistance(self, row: Row, apparent_angle_deg: float) -> Row:
        still = self._in_still_air
        if row["X_N"] is None or still.get("X_N") is None:
            return {"still_air_resistance_N": None, "added_resistance_N": None}
        added = still["X_N"] - row["X_N"]
        found = {"still_air_resistance_N": -still["X_N"], "added_resistance_N": added}
        if "X_design_N" not in row:
            return found
        own, of_still_air = (abs(each["X_design_N"] - each["X_N"]) for each in (row, still))
        margin = margin_of_added_resistance(own, of_still_air, apparent_angle_deg)
        return found | {"added_resistance_design_N": added + margin}


def margin_of_added_resistance(own: float, of_still_air: float, apparent_angle_deg: float) -> float:
    """From the margins of X in this wind and in still air.

    The two errors are one in head wind, and are taken to part as the wind draws abeam.
    """
    alike = max(math.cos(math.radians(apparent_angle_deg)), 0.0)
    return math.sqrt((own - of_still_air) ** 2 + 2 * (1 - alike) * own * of_still_air)
