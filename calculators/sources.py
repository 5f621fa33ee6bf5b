"""A ship with the method or the table that gives its coefficients."""

import math
from dataclasses import dataclass

import numpy as np

from ..analytic.coefficients.coefficient_table import UNIFORM_FLOW, CoefficientTable
from ..analytic.components import Curve
from ..analytic.fleet.method import FLEET, fleet_curves, fleet_note
from ..analytic.methods.any_angle import own_curve
from ..analytic.wind.profiles import Profile
from ..analytic.windage import Windage


@dataclass(frozen=True)
class Source:
    windage: Windage
    name: str
    """One of `LOAD_METHODS`, or what to call the table."""
    table: CoefficientTable | None = None

    @property
    def is_fleet(self) -> bool:
        return self.table is None and self.name == FLEET

    @property
    def notes(self) -> tuple[str, ...]:
        if self.is_fleet:
            return (fleet_note(self.windage),)
        return self.table.notes if self.table else ()

    def curves(self, mean_wind: Profile, kq: float) -> tuple[Curve, Curve | None]:
        """For `curve_loads` at a site with this profile: the loads, and any error bars."""
        if self.is_fleet:
            return fleet_curves(self.windage, mean_wind, kq)
        if self.table is None:
            return own_curve(self.name, self.windage), None
        table = self.table.for_wind(mean_wind, self.windage, kq)
        return table.curve(self.windage, kq), table.error_curve(self.windage, kq)

    def own_wind(self, mean_wind: Profile, kq: float) -> tuple[float, float]:
        """Factors on the ship's speed, for X and for the other loads, that go with `curves`.

        The fleet method's hold the site's profile and turbulence, which the ship's own wind lacks.
        """
        if not self.is_fleet:
            return 1.0, 1.0
        angles = np.array([0.0, 90.0])
        at_site, uniform = (
            self.curves(wind, kq)[0](angles).given() for wind in (mean_wind, UNIFORM_FLOW)
        )
        return (
            math.sqrt(uniform["X"][0] / at_site["X"][0]),
            math.sqrt(uniform["Y"][1] / at_site["Y"][1]),
        )
