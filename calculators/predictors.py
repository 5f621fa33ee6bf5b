"""Each source of loads behind one call: a built-in method, a user's function, or a table."""

import math
from collections.abc import Callable
from dataclasses import asdict
from functools import cache

import numpy as np

from ..analytic.coefficients.coefficient_loads import curve_loads
from ..analytic.coefficients.coefficient_table import ERROR_BARS, UNIFORM_FLOW
from ..analytic.components import LOAD_NAMES, Curve, Loads
from ..analytic.wind.profiles import Profile, UniformProfile
from .arguments import Row
from .sources import Source
from .under_way import Predictor


def of_a_function(loads: Callable[[Profile, float], Loads]) -> Predictor:
    return lambda wind, angle_deg: asdict(loads(wind, angle_deg))


def with_design_loads(source: Source, mean_wind: Profile, kq: float, density: float) -> Predictor:
    """Of a table or the fleet method. Each load that has an error bar is also given at its top."""
    ship, table = source.windage, source.table
    kinds = [getattr(table, kind) for kind in ERROR_BARS] if table else []
    barred = {load for kind in kinds if kind for load in kind.given()} if table else LOAD_NAMES

    stated = table.design_curve(ship, kq) if table and table.stated_design else None

    @cache
    def curves(is_uniform: bool) -> tuple[Curve, Curve | None]:
        return source.curves(UNIFORM_FLOW if is_uniform else mean_wind, kq)

    def predict(wind: Profile, angle_deg: float) -> Row:
        curve, error = curves(source.is_fleet and isinstance(wind, UniformProfile))
        best = asdict(Loads.of(curve_loads(curve, ship, wind, angle_deg, kq=kq, density=density)))
        if error is None:
            return best
        bars = curve_loads(error, ship, wind, angle_deg, kq=kq, density=density).given()
        if "N" in bars and "Y" in bars:
            # The bars of N and Y add about an origin off midship, whichever way that lies.
            bars["N"] = bars["N"] + (abs(ship.midship_x_m) - ship.midship_x_m) * bars["Y"]
        senses = stated(np.array(angle_deg)).given() if stated else {}
        return best | {
            key.replace("_", "_design_"): math.copysign(
                abs(value) + bars[load], senses.get(load, value)
            )
            for load, (key, value) in zip(LOAD_NAMES, best.items(), strict=True)
            if load in barred
        }

    curves(False)  # a table that cannot be used is refused once, and not at each angle
    return predict
