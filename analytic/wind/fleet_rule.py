"""The fleet rule: a reference pressure that is fitted to the CFD of the bundled study `fleet`.

    q = a rho / 2 U10^2 (ln^2(1 + h / z0) + g) / ln^2(1 + 10 m / z0)

The first term is the mean wind's pressure at the height h. The second is in proportion to the
turbulence's energy, which raises a bluff body's mean load, and counts most for a low ship behind
rough ground. `benchmarks/fleet_rule.py` fits a and g, and checks them on other ships.

h is the height of the side area's centroid, or for X the front area over the breadth. It holds for
z0 of 0.0002 to 0.5 m, for centroids 2.8 to 24 m high, for an h of 7 to 56 m for X, and for a mean
height of at least 18 times z0. Where Blendermann's pressure carries a study's table into another
wind, what it lacks against this rule joins the design load.
"""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ..attempt import attempt
from ..checks import Array, warn_outside, warn_range
from ..components import LOAD_NAMES
from ..constants import AIR_DENSITY, REFERENCE_HEIGHT
from ..errors import NotApplicable
from ..windage import Windage
from .profiles import LogProfile, Profile, ShiftedLogProfile, UniformProfile
from .reference_pressure import reference_pressures

Floor = Literal["tunnel", "frictionless"]
"""Under the uniform wind that coefficients come from. A tunnel's has a boundary layer."""
FLOORS: tuple[Floor, ...] = get_args(Floor)
LEAST_HEIGHT_OVER_ROUGHNESS = 18.0
"""That of the lowest block on which the CFD was checked. Obstacles are about ten times z0 high, so
a lower ship is in their wakes, for which a rough wall cannot stand."""
AMONG_THE_OBSTACLES = "the ship is among the obstacles of this ground: use the design load"
MOST_EXPOSURE = 2.0
"""On the design load of a ship among the obstacles, whose wind is not known. A judgement."""


@dataclass(frozen=True)
class _Fit:
    a: float
    g: float
    scatters: tuple[float, ...]
    """At each of `_ROUGHNESSES`: the root-mean-square error on ships left out of the fit."""
    safety_factors: tuple[float, ...]
    """They lift the rule to the CFD in 95 % of such cases."""

    def errors_in(self, profile: Profile) -> tuple[float, float]:
        """The scatter and the safety factor. Uniform wind needs no rule."""
        if not isinstance(profile, LogProfile | ShiftedLogProfile):
            return 0.0, 1.0
        scatter, factor = (
            float(np.interp(np.log(profile.z0), np.log(_ROUGHNESSES), values))
            for values in (self.scatters, self.safety_factors)
        )
        return scatter, factor


FITS: dict[Floor, dict[str, _Fit]] = {
    "tunnel": {
        "X": _Fit(0.86, 2.6, (0.06, 0.1, 0.13), (1.14, 1.16, 1.28)),
        "Y": _Fit(0.99, 2.8, (0.04, 0.07, 0.14), (1.09, 1.13, 1.27)),
        "K": _Fit(1.03, 3.2, (0.05, 0.1, 0.18), (1.1, 1.2, 1.35)),
        "N": _Fit(1.0, 1.2, (0.09, 0.19, 0.62), (1.16, 1.3, 1.79)),
    },
    "frictionless": {
        "X": _Fit(0.85, 2.5, (0.08, 0.12, 0.15), (1.17, 1.2, 1.3)),
        "Y": _Fit(0.88, 2.7, (0.06, 0.07, 0.12), (1.12, 1.13, 1.22)),
        "K": _Fit(0.95, 3.0, (0.07, 0.12, 0.21), (1.13, 1.24, 1.41)),
        "N": _Fit(1.02, 2.0, (0.09, 0.13, 0.26), (1.16, 1.24, 1.46)),
    },
}
TUNNEL_OVER_FRICTIONLESS = {
    "X": (0.99, 0.04),
    "Y": (0.88, 0.05),
    "K": (0.92, 0.06),
    "N": (1.02, 0.05),
}
"""By load, over the fleet: the mean ratio of the two floors' loads, and its scatter."""
_ROUGHNESSES = (0.0002, 0.02, 0.5)
_CENTROID_HEIGHTS = (2.8, 24.0)
_FRONT_HEIGHTS = (7.0, 56.0)


def fleet_pressures(
    profile: Profile, windage: Windage, density: float = AIR_DENSITY, floor: Floor = "tunnel"
) -> dict[str, float]:
    """The pressure in Pa that carries each load's coefficient from that floor into a log profile.

    h is the height of the side area's centroid; for X, the front area over the breadth. This is a
    best estimate, and so too low about half the time. It warns outside the fleet's range.

    >>> ferry = Windage(161, 29, 36.5, 4223, 898, -6, 14.9)
    >>> round(fleet_pressures(LogProfile(20, 0.0002), ferry)["Y"])
    267
    """
    at_10_m = profile.pressure(REFERENCE_HEIGHT, density)
    if isinstance(profile, UniformProfile):
        return dict.fromkeys(LOAD_NAMES, at_10_m)
    if not isinstance(profile, LogProfile | ShiftedLogProfile):
        raise NotApplicable("the fleet rule needs a log profile: give --z0 or --terrain.")
    warn_outside("fleet rule", "z0", profile.z0, _ROUGHNESSES[0], _ROUGHNESSES[-1])
    warn_outside("fleet rule", "the centroid's height", windage.centroid_z_m, *_CENTROID_HEIGHTS)
    warn_outside("fleet rule", "A_F/B", windage.frontal_mean_height_m, *_FRONT_HEIGHTS)
    if windage.mean_height_m < LEAST_HEIGHT_OVER_ROUGHNESS * profile.z0:
        warn_range(
            "the ship is among the obstacles of this ground, where the fleet rule is untried"
        )
    heights = dict.fromkeys(LOAD_NAMES, windage.centroid_z_m) | {"X": windage.frontal_mean_height_m}
    return {
        load: at_10_m * float(over_that_at_10_m(fit.a, fit.g, heights[load], profile.z0))
        for load, fit in FITS[floor].items()
    }


def tunnel_over_frictionless(load: str, angle_deg: ArrayLike) -> Array:
    """The fleet's ratio. It fades within 45 degrees of bow or stern, where the floors differ less.

    >>> tunnel_over_frictionless("Y", [0, 30, 45, 270]).round(2).tolist()
    [1.0, 0.94, 0.88, 0.88]
    """
    mean, _ = TUNNEL_OVER_FRICTIONLESS[load]
    across = np.minimum(2 * np.sin(np.radians(angle_deg)) ** 2, 1.0)
    return np.asarray(np.maximum(mean, 1 - (1 - mean) * across))


def as_solved(profile: Profile) -> Profile:
    """The CFD's inflow for a site with this profile."""
    if isinstance(profile, LogProfile):
        return ShiftedLogProfile(profile.u10, profile.z0)
    return profile


def exposure(profile: Profile, mean_height: float, z0: float | None = None) -> float:
    """Among the obstacles: the wind's pressure above them, over that at the ship. Else 1.

    `z0` is the ground's, for a profile that has none of its own.
    """
    clear = LEAST_HEIGHT_OVER_ROUGHNESS * (z0 or getattr(profile, "z0", 0.0))
    if clear <= mean_height:
        return 1.0
    wind = as_solved(replace(profile, u10=1.0))
    return min(wind.pressure(clear) / wind.pressure(mean_height), MOST_EXPOSURE)


def design_by_the_rule(
    best: dict[str, Array],
    margins: dict[str, Array],
    tested_in: Profile,
    site: Profile,
    ship: Windage,
    kq: float,
) -> dict[str, Array]:
    """By load: the size of a design coefficient with which his pressure gives this rule's load.

    The rule's error grows with the roughness, and joins the margin. Empty where it does not apply.
    """
    before, after = (_over_blendermann(wind, ship, kq) for wind in (tested_in, site))
    sizes = {}
    for load in margins.keys() & after.keys():
        own, there = (FITS["tunnel"][load].errors_in(wind)[1] - 1 for wind in (tested_in, site))
        margin = np.hypot(margins[load], math.sqrt(max(there**2 - own**2, 0.0)) * best[load])
        sizes[load] = after[load] / before.get(load, 1.0) * (np.abs(best[load]) + margin)
    return sizes


def _over_blendermann(profile: Profile, windage: Windage, kq: float) -> dict[str, float]:
    """This rule's pressures with the exposure, over his. Empty where either does not apply."""
    wind, height = replace(profile, u10=1.0), windage.mean_height_m
    rule, _ = attempt(partial(fleet_pressures, wind, windage))
    his, _ = attempt(partial(reference_pressures, wind, height, kq))
    if not (rule and his):
        return {}
    raised = exposure(wind, height)
    return {load: raised * pressure / getattr(his, load) for load, pressure in rule.items()}


def over_that_at_10_m(a: float, g: float, height: ArrayLike, z0: ArrayLike) -> Array:
    at_the_ship = np.log1p(np.divide(height, z0))
    return np.asarray(a * (at_the_ship**2 + g) / np.log1p(np.divide(REFERENCE_HEIGHT, z0)) ** 2)
