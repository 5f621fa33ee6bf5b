"""A coefficient table in the convention and the wind that another tool expects."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...analytic.checks import between, warn_range
from ...analytic.coefficients.coefficient_table import UNIFORM_FLOW, CoefficientTable
from ...analytic.coefficients.conventions import DEFAULT_CONVENTION, Convention
from ...analytic.coefficients.normalising import tabulate
from ...analytic.components import Components
from ...analytic.errors import NotApplicable
from ...analytic.fleet.method import FLEET, fleet_table
from ...analytic.methods import ittc
from ...analytic.methods.any_angle import curve_for, is_on_the_speed_at_10_m
from ...analytic.wind.profiles import Profile, UniformProfile
from ...analytic.wind.reference_pressure import DEFAULT_KQ
from ...analytic.windage import Windage
from ...inputs.errors import InputError
from ..wind import WindSite, describe_wind

DESIGN_NOTE = (
    "these are the design coefficients of the mean load, without gusts; the margin of N is in Y "
    "and K, so that it loads both ends"
)
_LEAST_ARM = 1 / 3
"""From midship to the lines, fenders or tugs, over the length."""
_USUAL_ANGLES = range(0, 181, 10)


def table_of_a_method(
    method: str,
    ship: Windage,
    target: Convention,
    site: WindSite,
    angles: Sequence[float] | None = None,
    kq: float | None = None,
) -> CoefficientTable:
    profile = _wind(site, target, names_its_wind=False) or UNIFORM_FLOW
    weight = float(between("--kq", DEFAULT_KQ if kq is None else kq, 0, 1))
    try:
        if method.lower() == FLEET:
            fitted = fleet_table(ship, profile)
            return fitted.converted(target, angles_deg=angles or _USUAL_ANGLES, kq=weight)
        curve = curve_for(method, ship, profile, weight)
        table = tabulate(curve, ship, angles or _USUAL_ANGLES, target, profile, weight)
    except NotApplicable as refusal:
        raise NotApplicable(f"{method}: {refusal.reason}") from None
    kind = f", ship type {ship.ship_type}" if ship.ship_type else ""
    notes = [f"estimated by {method}{kind}"]
    notes += [ittc.credit(ship)] if method.lower() == "ittc" else []
    if is_on_the_speed_at_10_m(method):
        notes += [
            "the method takes the speed at 10 m in any profile: use the table in its own only"
        ]
        return replace(table, notes=tuple(notes))
    return _noting_the_conversion(replace(table, notes=tuple(notes)), UNIFORM_FLOW)


def converted_table(
    source: CoefficientTable,
    ship: Windage,
    target: Convention,
    site: WindSite,
    angles: Sequence[float] | None = None,
    kq: float | None = None,
) -> CoefficientTable:
    names_its_wind = source.convention.pressure != "effective" or source.profile != UNIFORM_FLOW
    profile = _wind(site, target, names_its_wind=names_its_wind)
    table = source.converted(target, profile=profile, ship=ship, angles_deg=angles, kq=kq)
    is_uniform = isinstance(table.profile, UniformProfile)
    if target.pressure == "at_10_m" and is_uniform and not site.given:
        warn_range(
            "these coefficients are for uniform wind: a tool that applies them to the speed at "
            "10 m misses the effect of the profile. Give the site's --z0, --terrain or --exponent"
        )
    return _noting_the_conversion(table, source.profile)


def at_the_design_load(table: CoefficientTable) -> CoefficientTable:
    """One table that loads the bow's lines and the stern's as the design pulls of `limits` do.

    The error in N may load either end. Added to N, it would relieve one of them. So N stays the
    best estimate, and its margin becomes a side force, at the height of the side's centroid.
    Where the margin of X leaves its sense open, it points downwind, so that it does not turn
    round from one angle to the next.
    """
    plain = table.converted(DEFAULT_CONVENTION)
    if plain.design is None or plain.ship is None:
        raise InputError("--design needs a table with error bars, such as a study's. Remove it.")
    best, design = plain.coefficients.given(), plain.design.given()
    if {"Y", "N"} <= design.keys():
        at_the_ends = np.copysign(design["N"] - best["N"], design["Y"]) / _LEAST_ARM
        design |= {"Y": design["Y"] + at_the_ends, "N": best["N"]}
        if "K" in design:
            height = plain.ship.centroid_z_m / plain.ship.mean_height_m
            design["K"] = design["K"] + at_the_ends * height
    if "X" in design:
        downwind = -np.cos(np.radians(plain.ship_angles_deg)).round(9)
        is_open = (np.abs(design["X"]) > 2 * np.abs(best["X"])) & (downwind != 0)
        design["X"] = np.where(is_open, np.copysign(design["X"], downwind), design["X"])
    notes = (note.removeprefix("best estimate ") for note in table.notes)
    return replace(
        plain,
        coefficients=Components(**design),
        uncertainty=None,
        model_error=None,
        stated_design=None,
        notes=(*notes, DESIGN_NOTE),
    ).converted(table.convention, angles_deg=table.angles_deg)


def _wind(site: WindSite, target: Convention, *, names_its_wind: bool) -> Profile | None:
    """None to keep the source's. Coefficients on an effective pressure hold in any wind."""
    if site.follows_speed:
        raise InputError(
            "a table holds for every speed, so Charnock's roughness cannot. Give --z0."
        )
    keeps_its_own = names_its_wind or target.pressure == "effective"
    return None if keeps_its_own and not site.given else site.profile(1.0)


def _noting_the_conversion(table: CoefficientTable, tested_in: Profile) -> CoefficientTable:
    if table.profile == tested_in:
        return table
    note = f"converted from {describe_wind(tested_in)} by Blendermann's reference pressures"
    return replace(table, notes=(*table.notes, note))
