"""The model of the CFD's error: a bias and a scatter for each turbulence model and load."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache

from ...cases.specs import DEFAULT_MODEL
from ...workflow.definition.cfd_errors import (
    FEWEST_BODIES,
    RESOLVED_MODEL,
    CfdError,
    bundled_errors,
    count_bodies,
)
from ...workflow.definition.measurements import SHIP_TYPE
from ...workflow.definition.stored_study import ResolvedStudy
from .distribution import ErrorFit, ModelError
from .evidence import FLOOR_DOUBT, RATIO_SHARE

_STEADY_STAND_IN = "k-omega-sst"
"""For solves in time, where a table has too few. Of the two models it is the farther off."""
_CP_DEVIATION_ERRORS = {
    "gable-4m": (0.30, -0.10, 0.17),
    "gable-8m": (-0.13, 0.13, -0.05),
    "gable-12m": (-0.21, 0.01, -0.07),
    "gable-16m": (0.00, -0.09, 0.00),
}
"""Resolved over measured, less one, at 0, 60 and 90 degrees: benchmarks/resolved_validation.py."""
_TYPES_SET_THE_BIAS = {"X": (True, False), "K": (False,), "N": (False,)}
"""For each driver. A type's moments and ends depend on a shape that our look-alike only guesses."""


def errors_of(resolved: ResolvedStudy) -> tuple[CfdError, ...]:
    return resolved.cfd_errors or bundled_errors()


def has_ships(rows: Sequence[CfdError], model: str) -> bool:
    return any(row.evidence == SHIP_TYPE for row in select(rows, model, "Y"))


def fit(rows: Sequence[CfdError]) -> ErrorFit:
    """Of one model and load."""
    load, are_types = rows[0].load, [row.evidence == SHIP_TYPE for row in rows]
    by_types = _TYPES_SET_THE_BIAS.get(load, (True,))
    found = ErrorFit.of(
        [row.body for row in rows],
        [row.share for row in rows],
        [[driver / row.reference for driver in row.drivers] for row in rows],
        [[sets or not is_type for sets in by_types] for is_type in are_types],
    )
    return replace(found, doubt=FLOOR_DOUBT.get(load, 0.0)) if any(are_types) else found


def select(rows: Sequence[CfdError], model: str, load: str) -> list[CfdError]:
    if model == RESOLVED_MODEL and count_bodies(rows, model, load) < FEWEST_BODIES:
        model = _STEADY_STAND_IN
    return [row for row in rows if (row.turbulence_model, row.load) == (model, load)]


@lru_cache(maxsize=64)
def fitted(rows: tuple[CfdError, ...], model: str, load: str) -> ErrorFit:
    return fit(select(rows, model, load))


def fitted_beyond_its_range(rows: tuple[CfdError, ...], model: str, load: str) -> ErrorFit:
    """A model that was set against blocks alone is no surer elsewhere than the default one."""
    own, default = fitted(rows, model, load), fitted(rows, DEFAULT_MODEL, load)
    lent = replace(default, biases=own.biases, driver_squares=own.driver_squares)
    return max(own, lent, key=lambda each: each.reach)


def error_of_a_ratio(
    ratio: float, *loads: tuple[float, ModelError], doubt: float = 0.0
) -> ModelError:
    """Of one load in two winds. The bias cancels, and part of the scatter, but not `doubt`.

    What leaves a load unbounded spoils both solves alike.
    """
    shares = [replace(each, scale=each.scale / abs(value)) for value, each in loads if value]
    widest = max(shares, key=lambda each: each.scale)
    scale = math.hypot(RATIO_SHARE * widest.scale, doubt) * abs(ratio)
    return replace(widest, shifts=(0.0,), scale=scale, is_bounded=True)


def error_of_a_fluctuation(size: float) -> ModelError:
    """Of a deviation, or of a peak beyond the mean."""
    error = _fluctuation_fit().on_another_body(size, size)
    return replace(error, shifts=(error.bias, 0.0))


@cache
def _fluctuation_fit() -> ErrorFit:
    bodies = [body for body, errors in _CP_DEVIATION_ERRORS.items() for _ in errors]
    shares = [1 / (1 + error) - 1 for errors in _CP_DEVIATION_ERRORS.values() for error in errors]
    return ErrorFit.of(bodies, shares, [1.0] * len(shares))


def how_right(resolved: ResolvedStudy, model: str) -> str:
    """The evidence behind a study's best estimates, as a sentence without its full stop."""
    rows = errors_of(resolved)
    side = select(rows, model, "Y")
    types = {row.body for row in side if row.evidence == SHIP_TYPE}
    bodies = len({row.body for row in side} - types)
    evidence = f"{bodies} measured bodies" if resolved.cfd_errors else f"{bodies} blocks"
    lacking = "no ship's measured loads are among the evidence"
    if types:
        evidence = f"look-alikes of {len(types)} ship types and {evidence}"
        lacking = "no ship has both its own geometry and measured loads"
    surge, sway, heel = (f"{fitted(rows, model, load).scatter * 100:.0f} %" for load in "XYK")
    estimate = "the best estimate" + " of a solve in time" * (model == RESOLVED_MODEL)
    told = f"On {evidence}, {estimate} scatters by {sway} in Y, {heel} in K and {surge} in X"
    return f"{told}, by this study's cfd_errors" if resolved.cfd_errors else f"{told}; {lacking}"
