"""A ship, the source of its coefficients and the site's wind, as `limits` and `rose` take them."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from ...analytic.angles import fold
from ...analytic.checks import Array, between, choose_name, needed, warn_range
from ...analytic.coefficients.coefficient_table import UNIFORM_FLOW, CoefficientTable
from ...analytic.components import Components, Curve
from ...analytic.constants import KNOT, REFERENCE_HEIGHT
from ...analytic.errors import NotApplicable
from ...analytic.methods import dnv_st_0111
from ...analytic.methods.any_angle import ANY_ANGLE_METHODS, acting_wind
from ...analytic.methods.load_methods import LOAD_METHODS, predict_loads
from ...analytic.operability.exposure import ExposedShip, SpeedScale
from ...analytic.wind.profiles import Profile
from ...analytic.wind.reference_pressure import DEFAULT_KQ, reference_pressures
from ...analytic.windage import Windage
from ...inputs.errors import InputError
from ...inputs.quantities.units import parse_speed
from ..arguments import at_most_one
from ..berths import site_for
from ..coefficients.exporting import DESIGN_NOTE
from ..default_method import method_for
from ..options.operability import HeldShipOptions
from ..sources import Source
from ..wind import STANDARD_AIR, AirState, WindSite, WindSpeed

_TYPICAL_LIMIT_MS = 15.0
_MEAN_WIND = WindSpeed()


@dataclass(frozen=True, eq=False)
class Situation:
    source: Source
    site: WindSite
    wind: WindSpeed = _MEAN_WIND
    """The gust, where speeds are read, and any speed at which to find the pull that is needed."""
    gust_factor: float | None = None
    """Raises the mean speed at every height, in place of `wind.gust`."""
    ship_speed: str | float = 0.0
    kq: float = DEFAULT_KQ
    air: AirState = STANDARD_AIR

    def __post_init__(self) -> None:
        at_most_one(gust=self.wind.gust, gust_factor=self.gust_factor)
        between("--kq", self.kq, 0, 1)
        if self.gust_factor is not None:
            between("--gust-factor", self.gust_factor, 1, 3)

    @property
    def windage(self) -> Windage:
        return self.source.windage

    @property
    def table(self) -> CoefficientTable | None:
        return self.source.table

    @cached_property
    def density(self) -> float:
        return self.air.density_at(self.windage.centroid_z_m)

    @cached_property
    def ship_speed_ms(self) -> float:
        return parse_speed("--ship-speed", self.ship_speed)

    @cached_property
    def has_yaw(self) -> bool:
        return self._given_curve(self.angles[:1]).N is not None

    @cached_property
    def angles(self) -> Array:
        """Every whole degree that the source covers, and a table's own angles."""
        angles = np.arange(360.0)
        if self.table is not None:
            own = self.table.ship_angles_deg
            angles = np.unique(np.concatenate([angles, own, -own % 360]).round(6))
        try:
            self._given_curve(angles)
        except NotApplicable:
            if not (covered := [angle for angle in angles.tolist() if self._covers(angle)]):
                raise
            return np.array(covered)
        return angles

    @contextmanager
    def naming_the_source(self) -> Iterator[None]:
        try:
            yield
        except NotApplicable as refusal:
            raise NotApplicable(f"{self.source.name}: {refusal.reason}") from None

    def exposed(self, site: WindSite) -> ExposedShip:
        def uniform_speed(load: str) -> SpeedScale:
            def convert(u10: float) -> float:
                return math.sqrt(2 * self._pressure(load, self._acting(site, u10)) / self.density)

            return SpeedScale.of(convert, is_linear=not site.follows_speed)

        wind = site.profile(_TYPICAL_LIMIT_MS)
        given, error = (
            (self._given_curve, None) if self._is_abeam_only else self.source.curves(wind, self.kq)
        )
        scales = uniform_speed("X"), uniform_speed("Y")
        ship = self._to_be_held(given), self.windage, *scales, self.density, self.ship_speed_ms
        table = self.table
        design = (
            table.design_curve(self.windage, self.kq) if table and table.stated_design else None
        )
        own_wind = self.source.own_wind(wind, self.kq)
        return ExposedShip(*ship, error, own_wind, design and self._to_be_held(design))

    def reading(self, site: WindSite, height_m: float | None) -> SpeedScale:
        """From the site's mean speed at 10 m to that at a sensor, or over the sea of `sea_z0`."""

        def u10(speed: float) -> float:
            at_10_m, at_sensor = (speed, None) if height_m is None else (None, speed)
            return WindSpeed(at_10_m, at_sensor, height_m, self.wind.sea_z0).profile(site).u10

        return SpeedScale.of(u10, is_linear=not site.follows_speed).inverse()

    def given_u10(self) -> float | None:
        """The mean speed at 10 m, if a speed is stated."""
        if self.wind.u10 is None and self.wind.sensor_speed is None:
            return None
        mean = replace(self.wind, gust=None, gust_seconds=None, peak_factor=None)
        if self.wind.sensor_speed is None:
            mean = replace(mean, sensor_height=None)
        return mean.profile(self.site).u10

    def gust_at_10_m(self, site: WindSite) -> float:
        gust = self._acting(site, _TYPICAL_LIMIT_MS).speed(REFERENCE_HEIGHT)
        return round(gust / _TYPICAL_LIMIT_MS, 9)

    def describe(self, site: WindSite, margin: float, wind: str | None = None) -> str:
        """All that an answer rests on, but for the pulls."""
        model = self.wind.gust_model(site)
        gust = f"gust factor {self.gust_at_10_m(site):.3g}" + (f", by {model}" if model else "")
        if self._dynamic_factor != 1:
            gust += f"; the standard's dynamic factor of {self._dynamic_factor:g} on the load"
        motion = f"{self.ship_speed_ms / KNOT:.3g} kn ahead" if self.ship_speed_ms else "at rest"
        cautions = "".join(f"; {text}" for text in (self.table.cautions if self.table else ()))
        return (
            f"{self.source.name}; {wind or site.describe()}; {gust}; "
            f"margin {100 * margin:g} % on the load; {motion}; air {self.density:.4g} kg/m3"
            f"{cautions}"
        )

    def warn_of_the_source(self) -> None:
        if not self.has_yaw:
            warn_range(
                f"{self.source.name} gives no yawing moment, so the side force is put at the "
                "centre of the side area: in an oblique wind one end needs more pull than this"
            )
        if self.table is None:
            return
        if self.table.heel_deg:
            warn_range(f"the table is for a heel of {self.table.heel_deg:g} degrees")
        is_cfd = any(note.startswith("from CFD") for note in self.table.notes)
        if is_cfd and self.table.uncertainty is None and DESIGN_NOTE not in self.table.notes:
            warn_range(
                "the table has no error bars. `shipwind report FOLDER` writes a study's tables "
                "again with them"
            )

    @property
    def _dynamic_factor(self) -> float:
        is_dnv = self.table is None and self.source.name == dnv_st_0111.NAME
        return dnv_st_0111.DYNAMIC_FACTOR if is_dnv else 1.0

    def _acting(self, site: WindSite, u10: float) -> Profile:
        gusts = replace(self.wind, u10=u10, sensor_speed=None, sensor_height=None, sea_z0=None)
        profile = gusts.profile(site)
        return replace(profile, u10=profile.u10 * (self.gust_factor or 1.0))

    def _pressure(self, load: str, wind: Profile) -> float:
        if self._is_abeam_only:
            return self._abeam(wind)[0] / self.windage.lateral_area_m2
        if self.table is None:
            wind = acting_wind(self.source.name, wind, self.density)
        pressures = reference_pressures(wind, self.windage.mean_height_m, self.kq, self.density)
        return float(getattr(pressures, load))

    @property
    def _is_abeam_only(self) -> bool:
        return self.table is None and self.source.name not in ANY_ANGLE_METHODS

    def _abeam(self, wind: Profile) -> tuple[float, float | None]:
        loads = predict_loads(self.source.name, self.windage, wind, 90, density=self.density)
        return needed("a side force", loads.Y_N), loads.N_Nm

    @cached_property
    def _given_curve(self) -> Callable[[Array], Components]:
        if not self._is_abeam_only:
            wind = self.table.profile if self.table else UNIFORM_FLOW
            return self.source.curves(wind, self.kq)[0]
        # Such a method's own coefficient is in its pressure.
        force, moment = self._abeam(self._acting(self.site, _TYPICAL_LIMIT_MS))
        ship = self.windage
        lever = None if moment is None else (moment / force - ship.midship_x_m) / ship.length_m

        def abeam(angle_deg: Array) -> Components:
            off_bow, side = fold(angle_deg)
            if (off_bow != 90).any():
                raise NotApplicable("gives a side force only in beam wind on a ship at rest")
            return Components(Y=side, N=None if lever is None else lever * side)

        return abeam

    def _to_be_held(self, curve: Curve) -> Curve:
        if curve(self.angles[:1]).Y is None:
            raise InputError(
                f"{self.source.name} gives no side force. Use another method or table."
            )
        lever = self.windage.centroid_from_midship_m / self.windage.length_m

        def to_be_held(angle_deg: Array) -> Components:
            given = curve(angle_deg).given()
            given.setdefault("N", lever * given["Y"])
            return Components(**{name: self._dynamic_factor * c for name, c in given.items()})

        return to_be_held

    def _covers(self, angle_deg: float) -> bool:
        with suppress(NotApplicable):
            self._given_curve(np.array([angle_deg]))
            return True
        return False


def situation_of(given: HeldShipOptions, wind: WindSpeed) -> Situation:
    at_most_one(method=given.method, coefficients=given.coefficients)
    windage, table = given.particulars.with_table(given.ship, given.coefficients)
    if table is None:
        name = choose_name("--method", method_for(given.method, windage), LOAD_METHODS)
    else:
        name = Path(table.source).name
    source = Source(windage, name, table)
    site = site_for(given.site, table, wind.gust, parse_speed("--ship-speed", given.ship_speed))
    return Situation(source, site, wind, given.gust_factor, given.ship_speed, given.kq, given.air)
