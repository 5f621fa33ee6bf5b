"""One method's or table's heeling moment, levers and heels, abeam and at the worst heading."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..analytic.angles import fold
from ..analytic.checks import needed, warn_range
from ..analytic.coefficients.coefficient_loads import curve_loads
from ..analytic.coefficients.coefficient_table import CoefficientTable
from ..analytic.coefficients.table_angles import MAX_GAP_DEG
from ..analytic.components import Curve, Loads
from ..analytic.constants import REFERENCE_HEIGHT
from ..analytic.errors import NotApplicable
from ..analytic.methods.load_methods import method_curve
from ..analytic.stability import heeling_methods, wolfson
from ..analytic.stability.gz_curve import GzCurve
from ..analytic.stability.heeling_methods import BeamWind
from ..analytic.stability.worst_heading import WorstHeading, worst_heading
from ..analytic.wind.gusts import wolfson_moment_factor
from ..analytic.wind.profiles import Profile
from ..analytic.windage import Windage
from .arguments import Row


@dataclass(frozen=True)
class HeelingRows:
    windage: Windage
    profile: Profile
    heel_deg: float
    kq: float
    density: float
    gz: GzCurve | None
    wolfson_gust_s: float | None = None

    @property
    def has_levers(self) -> bool:
        return None not in (self.windage.draught_m, self.windage.displacement_t)

    def by_method(self, name: str) -> Row:
        """The codes and Wolfson's formulas know no heading, so they have no worst one."""
        ship = self.windage
        inputs = (name, ship, self.profile)
        settings: dict[str, Any] = {"kq": self.kq, "density": self.density}
        moment = heeling_methods.predict_heeling_moment(*inputs, heel_deg=self.heel_deg, **settings)
        lever, worst = None, None
        if self.has_levers:
            lever = heeling_methods.predict_heeling_lever(
                *inputs, heel_deg=self.heel_deg, **settings
            )
        if name == "blendermann":
            curve = method_curve("blendermann1994", ship)
            worst = worst_heading(curve, ship, self.profile, **settings)
        gust = heeling_methods.gust_lever_factor(name)
        if name.startswith("wolfson") and self.wolfson_gust_s is not None:
            gust = float(wolfson_moment_factor(self.wolfson_gust_s))
        return self._row(name, moment, lever, gust, worst)

    def by_table(self, table: CoefficientTable) -> list[Row]:
        """Its design load, if it has one, and its own.

        The wind is from the side that gives the wanted heel: port, if both do.
        """
        side = -1 if table.heel_deg and table.heel_deg == -self.heel_deg else 1
        if side * table.heel_deg != self.heel_deg:
            warn_range(
                f"the table is for a heel of {table.heel_deg:g} degrees, not {self.heel_deg:g}"
            )
        curves = {
            "table_design": table.design_curve(self.windage, self.kq),
            "table": table.curve(self.windage, self.kq),
        }
        headings = _headings(table, side)
        return [self._by_curve(name, each, side, headings) for name, each in curves.items() if each]

    def _by_curve(self, name: str, curve: Curve, side: int, headings: list[float]) -> Row:
        ship = self.windage
        settings: dict[str, Any] = {"kq": self.kq, "density": self.density}
        beam_wind = Loads.of(curve_loads(curve, ship, self.profile, side * 90, **settings))
        moment = side * needed("a table with CK", beam_wind.K_Nm)
        lever = None
        if self.has_levers:
            lever = BeamWind(side * needed("a table with CY", beam_wind.Y_N), moment).lever(ship)
        worst = worst_heading(curve, ship, self.profile, headings, **settings)
        return self._row(name, moment, lever, heeling_methods.ONE_MINUTE_TO_GUST, worst)

    def _row(
        self, name: str, moment: float, lever: float | None, gust: float, worst: WorstHeading | None
    ) -> Row:
        ship, coefficient = self.windage, None
        if pressure := self.profile.pressure(REFERENCE_HEIGHT, self.density):
            size = (ship.lateral_area_m2, ship.centroid_z_m)
            coefficient = float(wolfson.heeling_coefficient(moment, pressure, *size))
        row: Row = {"method": name, "K_Nm": moment, "C_hm": coefficient}
        row |= self._levers_and_heels(name, lever, gust)
        row |= {
            "worst_angle_deg": worst and worst.angle_deg,
            "worst_K_Nm": worst and worst.moment_Nm,
        }
        try:
            at_worst = self._levers_and_heels(name, worst.lever_m if worst else None, gust)
        except NotApplicable as refusal:
            warn_range(f"{name} at the worst heading: {refusal.reason}")
            at_worst = self._levers_and_heels(name, None, gust)
        return row | {f"worst_{key}": value for key, value in at_worst.items()}

    def _levers_and_heels(self, name: str, lever: float | None, gust: float) -> Row:
        row: Row = {"lever_m": lever, "gust_lever_m": None if lever is None else gust * lever}
        if self.gz is None:
            return row
        if lever is None:
            return row | dict.fromkeys(("steady_heel_deg", "gust_heel_deg", "capsizes"))
        equilibrium: Callable[[float], float | None] = self.gz.equilibrium
        if name == "wolfson2":
            ratio = heeling_methods.beam_over_height(self.windage)
            equilibrium = partial(wolfson.formula2_equilibrium, self.gz, beam_over_height=ratio)
        heels = {"steady_heel_deg": equilibrium(lever), "gust_heel_deg": equilibrium(gust * lever)}
        return row | heels | {"capsizes": None in heels.values()}


def _headings(table: CoefficientTable, side: int) -> list[float]:
    """The table's own angles, since a straight line peaks at its ends. Both sides if upright."""
    off_bow, sides = fold(table.ship_angles_deg)
    is_wanted = (off_bow > 0) & (off_bow < 180) & ((sides == side) | (not table.heel_deg))
    if np.diff(np.unique([30, *np.clip(off_bow[is_wanted], 30, 150), 150])).max() > MAX_GAP_DEG:
        warn_range(
            "the table's angles are too few to be sure of the worst heading, which is often near "
            "55 or 125 degrees"
        )
    return [side * 90.0 % 360, *table.ship_angles_deg[is_wanted]]
