"""Heeling moments and levers, the heel that they cause, and the codes' verdicts."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from ...analytic import heeling_methods, imo, wolfson
from ...analytic.checks import between, needed, warn_range
from ...analytic.coefficient_loads import curve_loads
from ...analytic.coefficient_table import CoefficientTable
from ...analytic.components import Loads
from ...analytic.constants import REFERENCE_HEIGHT
from ...analytic.errors import NotApplicable
from ...analytic.gz_curve import GzCurve
from ...analytic.heeling_methods import HEELING_METHODS, BeamWind
from ...analytic.profiles import Profile, UniformProfile
from ...analytic.reference_pressure import DEFAULT_KQ
from ...analytic.weather_criterion import LoadingCondition, weather_criterion
from ...analytic.windage import Windage
from ...inputs.errors import InputError
from ..gz_files import read_gz_curve
from .arguments import Row, at_most_one, one_or_all
from .ships import ShipLike, TableLike, ship_and_table
from .wind import STANDARD_AIR, AirState, warn_if_wind_is_uniform

CODE_WIND = UniformProfile(imo.IMPLIED_SPEED)


@dataclass(frozen=True)
class HeelingAnswer:
    u10_ms: float
    density_kgm3: float
    heel_deg: float
    beam_over_height: float
    results: list[Row]
    """method, K_Nm, C_hm, lever_m and gust_lever_m; with a GZ curve, the heels too."""
    not_applicable: list[Row]
    weather_criterion: Row | None

    def record(self) -> Row:
        return asdict(self)


def calculate_heeling(
    ship: "ShipLike | None",
    wind: Profile = CODE_WIND,
    *,
    method: str | None = None,
    coefficients: TableLike | None = None,
    heel_deg: float = 0.0,
    gz: str | Path | GzCurve | None = None,
    condition: LoadingCondition | None = None,
    imo_pressure: float = imo.PRESSURE,
    kq: float = DEFAULT_KQ,
    air: AirState = STANDARD_AIR,
    uniform_is_meant: bool = False,
) -> HeelingAnswer:
    """By one method or all, and by a table beside them. `heel_deg` is away from the wind.

    With `gz`, the static heels. With a `condition` too, the IMO weather criterion.
    """
    at_most_one(heel=heel_deg or None, gz=gz)
    between("--heel", heel_deg, -90, 90)
    windage, table = ship_and_table(ship, coefficients)
    curve = read_gz_curve(gz) if isinstance(gz, str | Path) else gz
    if curve is not None and None in (windage.draught_m, windage.displacement_t):
        raise NotApplicable(
            "--gz needs the ship's draught and displacement: add --draught and --displacement"
        )
    density = air.density_at(windage.centroid_z_m)
    case = _Calculation(windage, wind, heel_deg, kq, density, curve)
    criterion = (
        None if condition is None else assess_weather(windage, condition, curve, imo_pressure)
    )

    rows, skipped = [], []
    for name in one_or_all("--method", method, HEELING_METHODS):
        try:
            rows.append(case.by_method(name))
        except NotApplicable as refusal:
            if method is not None:
                raise NotApplicable(f"{name}: {refusal.reason}") from None
            skipped.append({"method": name, "reason": refusal.reason})
    if table is not None:
        warn_if_wind_is_uniform(table.profile, wind, uniform_is_meant)
        rows.append(case.by_table(table))
    if not case.has_levers:
        skipped.append({"method": "levers", "reason": "need --draught and --displacement"})
    ratio = heeling_methods.beam_over_height(windage)
    speed = wind.speed(REFERENCE_HEIGHT)
    return HeelingAnswer(speed, density, heel_deg, ratio, rows, skipped, criterion)


def assess_weather(
    windage: Windage, condition: LoadingCondition, gz: GzCurve | None, pressure: float
) -> Row:
    """The weather criterion's figures and verdict."""
    if gz is None:
        raise InputError("the weather criterion needs --gz, --gm and --kg. Give all three.")
    result = weather_criterion(windage, condition, gz, pressure)
    verdicts = {key: getattr(result, key) for key in ("heel_passes", "area_passes", "passes")}
    return {"pressure_pa": pressure, **asdict(result), **verdicts}


@dataclass(frozen=True)
class _Calculation:
    windage: Windage
    profile: Profile
    heel_deg: float
    kq: float
    density: float
    gz: GzCurve | None

    @property
    def has_levers(self) -> bool:
        return None not in (self.windage.draught_m, self.windage.displacement_t)

    def by_method(self, name: str) -> dict[str, Any]:
        inputs = (name, self.windage, self.profile)
        settings: dict[str, Any] = {
            "heel_deg": self.heel_deg,
            "kq": self.kq,
            "density": self.density,
        }
        moment = heeling_methods.predict_heeling_moment(*inputs, **settings)
        lever = None
        if self.has_levers:
            lever = heeling_methods.predict_heeling_lever(*inputs, **settings)
        return self._row(name, moment, lever, heeling_methods.gust_lever_factor(name))

    def by_table(self, table: CoefficientTable) -> dict[str, Any]:
        """With the wind from the side that gives the wanted heel: port, if both do."""
        side = -1 if table.heel_deg and table.heel_deg == -self.heel_deg else 1
        if side * table.heel_deg != self.heel_deg:
            warn_range(
                f"the table is for a heel of {table.heel_deg:g} degrees, not {self.heel_deg:g}"
            )
        ship, kq = self.windage, self.kq
        beam_wind = Loads.of(
            curve_loads(
                table.curve(ship, kq), ship, self.profile, side * 90, kq=kq, density=self.density
            )
        )
        moment = side * needed("a table with CK", beam_wind.K_Nm)
        lever = None
        if self.has_levers:
            lever = BeamWind(side * needed("a table with CY", beam_wind.Y_N), moment).lever(ship)
        return self._row("table", moment, lever, heeling_methods.ONE_MINUTE_TO_GUST)

    def _row(self, name: str, moment: float, lever: float | None, gust: float) -> dict[str, Any]:
        ship, coefficient = self.windage, None
        if pressure := self.profile.pressure(REFERENCE_HEIGHT, self.density):
            coefficient = float(
                wolfson.heeling_coefficient(
                    moment, pressure, ship.lateral_area_m2, ship.centroid_z_m
                )
            )
        row: dict[str, Any] = {
            "method": name,
            "K_Nm": moment,
            "C_hm": coefficient,
            "lever_m": lever,
            "gust_lever_m": None if lever is None else gust * lever,
        }
        if self.gz is not None and lever is not None:
            equilibrium: Callable[[float], float | None] = self.gz.equilibrium
            if name == "wolfson2":
                ratio = heeling_methods.beam_over_height(ship)
                equilibrium = partial(wolfson.formula2_equilibrium, self.gz, beam_over_height=ratio)
            row["steady_heel_deg"] = equilibrium(lever)
            row["gust_heel_deg"] = equilibrium(gust * lever)
            row["capsizes"] = None in (row["steady_heel_deg"], row["gust_heel_deg"])
        return row
