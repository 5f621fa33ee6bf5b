"""What loads.csv adds for a ship under way."""

from ...analytic.constants import REFERENCE_HEIGHT
from ...analytic.wind.wind_statistics import apparent_wind
from ...calculators.under_way import margin_of_added_resistance
from ...cases.uncertainty.estimates import estimate_difference
from ...store.results import Result
from ...store.table import Row
from ...workflow.definition.stored_study import ResolvedStudy
from ..model_error.drivers import Drivers

UNDER_WAY_COLUMNS = {
    "ship_speed_ms": "Of a ship under way. `angle_deg` is then the true wind's.",
    "apparent_speed_ms apparent_angle_deg": "The undisturbed wind that is felt on board, at 10 m.",
    "still_air_resistance_N": "The CFD's force aft at that speed, with no wind.",
    "added_resistance_N added_resistance_uncertainty_N": "The CFD's force aft, less that in still "
    "air, and its numerical uncertainty. Negative is a help.",
    "added_resistance_best_N added_resistance_design_N": "Its best estimate, for power and fuel, "
    "and its design value, which is always the larger.",
}


def under_way_columns(result: Result, resolved: ResolvedStudy, drivers: Drivers) -> Row:
    wind, still = resolved.study.inflows[result.case.inflow], result.baseline
    if not (wind.ship_speed and still):
        return {}
    true_speed = wind.wind_profile().speed(REFERENCE_HEIGHT)
    speed, angle = apparent_wind(true_speed, result.case.angle_deg, wind.ship_speed)
    added = estimate_difference(still.series("X"), result.series("X"))
    in_still_air = Drivers.of(still, resolved.of_the_baselines())
    best = added.value + in_still_air.model_error("X").bias - drivers.model_error("X").bias
    margins = _margin(result, drivers), _margin(still, in_still_air)
    return {
        "ship_speed_ms": wind.ship_speed,
        "apparent_speed_ms": float(speed),
        "apparent_angle_deg": float(angle),
        "still_air_resistance_N": -still.load("X").value,
        "added_resistance_N": added.value,
        "added_resistance_uncertainty_N": added.uncertainty,
        "added_resistance_best_N": best,
        "added_resistance_design_N": best + margin_of_added_resistance(*margins, float(angle)),
    }


def _margin(result: Result, drivers: Drivers) -> float:
    """From the best estimate of X to its design load."""
    surge, error = result.load("X"), drivers.model_error("X")
    return abs(error.design_load(surge.value, surge.uncertainty) - surge.value - error.bias)
