"""The model's error on one case: its best estimate, its design load and its allowance."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ...analytic.stability.heeling_methods import beam_over_height
from ...analytic.wind.fleet_rule import exposure
from ...analytic.wind.wind_statistics import apparent_wind
from ...analytic.windage import Windage
from ...cases.mesh import domain_of
from ...cases.solving.settling import load_scales
from ...cases.specs import SolveSpec
from ...cases.wind.gusts.target import Target
from ...cases.wind.inflow import Inflow
from ...store.results import LOAD_NAMES, Result
from ...workflow.definition.cfd_errors import CfdError, bundled_errors, drivers_of
from ...workflow.definition.stored_study import ResolvedStudy
from . import evidence
from .distribution import Allowance, ModelError
from .fits import errors_of, fitted, fitted_beyond_its_range, has_ships

_LEAST_REFERENCE_SHARE = np.array([0.3, 0.3, 0.3, 0.5, 0.15, 0.15])
"""Of `load_scales`: the least size that the model's error is a share of. The measured errors
are shares of these, so they cannot follow the floors of the grid uncertainty."""
_SMOOTH, _HEELED, _WIDER = "smoother wind", "heel", "wider for its height"
_AMONG_OBSTACLES = "among the obstacles"
_RECTANGLE = 0.99
"""The least share of length times beam that such a plan fills."""


@dataclass(frozen=True)
class Drivers:
    """What the model's error of one case depends on. Loads are in N or N m."""

    model: str
    loads: dict[str, float]
    references: dict[str, float]
    """By load: its size, or a floor where it is small."""
    roof_Nm: float
    lee_end_N: float = 0.0
    outside: tuple[str, ...] = ()
    """How the case differs from those that were measured."""
    exposure: float = 1.0
    """Among the obstacles: the wind's pressure above them, over that at the ship's mean height."""
    errors: tuple[CfdError, ...] = field(default_factory=bundled_errors, repr=False)

    @classmethod
    def of(cls, result: Result, resolved: ResolvedStudy) -> "Drivers":
        case, spec, errors = result.case, result.case.solve.spec, errors_of(resolved)
        ship = resolved.ship(case.ship).at(0).windage
        wind = resolved.study.inflows[case.inflow].around(ship.length_m)
        values = np.array([result.series(name)[result.finest.quality].value for name in LOAD_NAMES])
        scales = load_scales(values, domain_of(result.finest.mesh).hull)
        floors = _LEAST_REFERENCE_SHARE * scales
        # In oblique wind, a long ship's X is far less than a share of the whole force.
        floors[0] = min(floors[0], scales[0] * ship.frontal_area_m2 / ship.lateral_area_m2)
        references = dict(zip(LOAD_NAMES, np.maximum(np.abs(values), floors).tolist(), strict=True))
        if case.symmetric:
            references |= dict.fromkeys("YKN", 0.0)
        pressure = wind.wind_profile().pressure(ship.mean_height_m, spec.air.density_kgm3)
        angle = case.angle_deg
        if spec.ship_speed_ms:
            true = wind.wind_profile().speed(ship.mean_height_m)
            speed, angle = map(float, apparent_wind(true, angle, spec.ship_speed_ms))
            pressure = spec.air.density_kgm3 * speed**2 / 2
        measured = (
            evidence.BLOCKS_AND_SHIPS if has_ships(errors, spec.model_name) else evidence.BLOCKS
        )
        raised = exposure(wind.wind_profile(), ship.mean_height_m, wind.ground_roughness_m)
        return cls(
            spec.model_name,
            dict(zip(LOAD_NAMES, values.tolist(), strict=True)),
            references,
            roof_moment(ship, pressure, angle),
            lee_end_force(ship, pressure, angle),
            _outside(ship, wind, spec, measured) + (_AMONG_OBSTACLES,) * (raised > 1),
            raised,
            errors,
        )

    @property
    def is_among_obstacles(self) -> bool:
        return _AMONG_OBSTACLES in self.outside

    def model_error(self, load: str) -> ModelError:
        """Beyond the measurements the bias may be absent, so it never speaks for a method.

        M was not measured, and takes the share of the lift that makes it, either way.
        """
        find = fitted_beyond_its_range if self.outside else fitted
        fit = find(self.errors, self.model, "Z" if load == "M" else load)
        value = self.loads[load]
        drivers = drivers_of(load, value, self.roof_Nm, self.lee_end_N)
        error = fit.on_another_body(self.signed_reference(load), *drivers)
        shifts = [error.bias]
        if load == "M":
            shifts.append(-error.bias)
        if load == "K" and not {_SMOOTH, _HEELED, _WIDER}.isdisjoint(self.outside):
            shifts.append(evidence.SMOOTH_WIND_FACTOR * error.bias)
        if self.outside:
            shifts.append(0.0)
        shifts += [self.exposure * (value + shift) - value for shift in shifts]
        return replace(
            error,
            shifts=tuple(dict.fromkeys(shifts)),
            scale=self.exposure * error.scale,
            is_bounded=self._is_bounded(load) and not self.is_among_obstacles,
        )

    def allowance(self, load: str) -> Allowance:
        found = self.model_error(load).allowance()
        if self.is_among_obstacles:
            return replace(found, open_above=True, open_below=True)
        if self._is_bounded(load):
            return found
        return replace(found, open_above=self.roof_Nm > 0, open_below=self.roof_Nm < 0)

    def rests_on(self, method: str) -> bool:
        """Whether the method's own wind-tunnel data are among the errors."""
        return method in evidence.METHODS_IN_THE_EVIDENCE and has_ships(self.errors, self.model)

    def signed_reference(self, load: str) -> float:
        return math.copysign(self.references[load], self.loads[load])

    def columns(self) -> dict[str, str]:
        return {"outside_validation": "; ".join(self.outside)}

    def _is_bounded(self, load: str) -> bool:
        """The Wolfson Unit measured a growth of K with heel and beam, which this CFD lacks."""
        return load != "K" or not self.roof_Nm or {_HEELED, _WIDER}.isdisjoint(self.outside)


def roof_moment(ship: Windage, pressure_pa: float, angle_deg: float) -> float:
    """q x plan area x beam x sin^2 of the angle, signed as a K to leeward.

    Steady RANS spreads the suction too evenly over the roof, and K lacks a share of this. Over
    q A_L h, it grows as (B/H)^2.
    """
    across = round(math.sin(math.radians(angle_deg)), 12)
    plan = ship.plan_area_m2 or ship.length_m * ship.beam_m
    return pressure_pa * plan * ship.beam_m * across * abs(across)


def lee_end_force(ship: Windage, pressure_pa: float, angle_deg: float) -> float:
    """q x frontal area x sin^2 cos of the angle, signed as an X downwind.

    The cross wind leaves the corner of a blunt lee end, and steady RANS lacks a share of the
    suction there. A stern is such an end, and a bow only if the plan is a rectangle.
    """
    along = round(math.cos(math.radians(angle_deg)), 12)
    is_blunt = along > 0 or (ship.plan_area_m2 or 0) >= _RECTANGLE * ship.length_m * ship.beam_m
    return -pressure_pa * ship.frontal_area_m2 * (1 - along**2) * along * is_blunt + 0.0


def ratio_allowance(ratio: float, *loads: tuple[float, Allowance]) -> Allowance:
    """Of one load in two winds, from each value with its allowance.

    What both solves get wrong alike cancels: the middle of each allowance, and part of its width.
    """
    widest = max((each.below + each.above) / 2 / abs(value) for value, each in loads if value)
    size = evidence.RATIO_SHARE * widest * abs(ratio)
    return Allowance(size, size)


def _outside(
    ship: Windage, wind: Inflow, spec: SolveSpec, measured: evidence.Range
) -> tuple[str, ...]:
    height = np.array(ship.mean_height_m)
    intensity = math.sqrt(2 * wind.k_at(height) / 3) / math.hypot(
        wind.speed(height), spec.ship_speed_ms
    )
    if spec.unsteady:
        intensity = Target.of(spec.unsteady.gusts, spec.inflow, ship.air_draught_m).intensity
    elif wind.profile == "uniform" and not spec.sustained:
        intensity = 0.0
    width, slenderness = beam_over_height(ship), ship.length_m / ship.beam_m
    differences = {
        _SMOOTH: intensity < measured.least_intensity,
        _HEELED: bool(spec.mesh.heel_deg),
        _WIDER: width > measured.beam_over_height[1],
        "narrower for its height": width < measured.beam_over_height[0],
        "longer for its beam": slenderness > measured.length_over_beam[1],
        "shorter for its beam": slenderness < measured.length_over_beam[0],
        "under way": bool(spec.ship_speed_ms),
        "among surroundings": bool(spec.mesh.surroundings),
        "not a block": ship.mean_height_m < measured.least_fullness * ship.air_draught_m,
    }
    return tuple(name for name, differs in differences.items() if differs)
