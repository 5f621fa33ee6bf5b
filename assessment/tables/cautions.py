"""What a reader must know before using a study's numbers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ...cases.measuring.wind_drift import (
    LARGEST_ANGLE_DRIFT_DEG,
    LARGEST_GUSTY_U_DRIFT,
    LARGEST_INTENSITY_DRIFT,
    LARGEST_K_DRIFT,
    LARGEST_U_DRIFT,
)
from ...store.table import Row
from ...workflow.definition.stored_study import ResolvedStudy
from ...workflow.planning.plan import case_label
from .releases import mixed_releases

SMOKE = "Smoke quality is for testing a set-up: these results are not for engineering use."
ONE_SPECTRUM = (
    "The gust verdicts hold for this study's spectrum and intensity alone. A wind with more slow "
    "gusts, as in squalls, has higher factors: do not lower one on these verdicts without the "
    "site's own spectrum."
)

_LARGEST_SWING = 0.02
_LARGEST_BLOCKAGE = 0.03
_LOWEST_Y_PLUS = 30
_LARGEST_AREA_ERROR = 0.05
_MOST_CLOSED_GAPS = 0.25
_LARGEST_MEMBER_SHARE = 0.25
_FEWEST_LAYERS = 8
_MOST_CASES_NAMED = 6


@dataclass(frozen=True)
class Caution:
    """One kind of warning, with all the cases that it concerns."""

    kind: str
    message: str
    cases: Sequence[str] = ()
    value: float | None = None
    """Of the worst case, in the column that was checked."""
    is_allowed_for: bool = False
    """The uncertainty holds it already, so it casts no further doubt on a number."""

    def sentence(self, most_cases: int = _MOST_CASES_NAMED) -> str:
        if not self.cases:
            return self.message
        more = len(self.cases) - most_cases
        named = [*self.cases[:most_cases], *[f"and {more:,} more"] * (more > 0)]
        return f"{self.message}: {'; '.join(named)}."


@dataclass(frozen=True)
class _Check:
    """Of each row of loads.csv."""

    kind: str
    message: str
    applies: Callable[[Row], bool]
    column: str = ""
    worst: Callable[[list[float]], float] = lambda values: max(values, key=abs)
    is_allowed_for: bool = False


_CHECKS = (
    _Check(
        "unsettled",
        "The loads did not settle; raise most_iterations",
        lambda row: not row["converged"],
    ),
    _Check(
        "among_obstacles",
        "The ground's roughness stands for obstacles about as tall as the ship, which the CFD "
        "does not hold. The design loads are raised for that, and no method is judged",
        lambda row: row.get("among_obstacles", False),
    ),
    _Check(
        "shelter",
        "This CFD overstates shelter, so a sheltered best estimate may be too low. The design "
        "loads take no credit for shelter",
        lambda row: bool(row.get("surroundings")),
    ),
    _Check(
        "reversed",
        "The surroundings reverse a load, so design for both directions; see the column reversed",
        lambda row: bool(row.get("reversed")),
    ),
    _Check(
        "raised",
        "The surroundings raise a load above the lone ship's; see the column raised",
        lambda row: bool(row.get("raised")),
    ),
    _Check(
        "accuracy_budget",
        "The accuracy was not reached before the budget was spent",
        lambda row: row.get("refinement") == "budget spent",
        "accuracy",
    ),
    _Check(
        "accuracy_quality",
        "The accuracy was not reached at the finest quality allowed",
        lambda row: row.get("refinement") == "finest quality reached",
        "accuracy",
    ),
    _Check(
        "averaging_budget",
        "The budget was spent before the means reached their statistical uncertainty; raise "
        "averaging.budget_cpu_minutes and run again",
        lambda row: row.get("averaging") == "budget spent",
        "statistical_accuracy",
    ),
    _Check(
        "safe_numerics",
        "The first attempt diverged, and safer numerics were used",
        lambda row: row["numerics"] == "safe",
    ),
    _Check(
        "half_domain",
        "Half the domain keeps the wake from swinging, which has lowered X in a profile by 2 to 8%",
        lambda row: row["half_domain"] and row.get("mesh", "snapped") == "snapped",
    ),
    _Check(
        "wake_swing",
        f"The wake swings by over {_LARGEST_SWING:.0%}, so the mean loads depend on the solver's "
        "settings; their uncertainty allows for that",
        lambda row: row["wake_swing"] > _LARGEST_SWING,
        "wake_swing",
        is_allowed_for=True,
    ),
    _Check(
        "blockage",
        f"The ship blocks over {_LARGEST_BLOCKAGE:.0%} of the domain, which raises its loads",
        lambda row: row["blockage"] > _LARGEST_BLOCKAGE,
        "blockage",
    ),
    _Check(
        "y_plus",
        f"The mean y+ is under {_LOWEST_Y_PLUS}, so the wall functions' friction is doubtful",
        lambda row: row["y_plus_mean"] < _LOWEST_Y_PLUS,
        "y_plus_mean",
        min,
    ),
    _Check(
        "low_ship",
        f"Under {_FEWEST_LAYERS} cells span the height of a low ship; use a finer quality",
        lambda row: row["cells_over_height"] < _FEWEST_LAYERS and row["quality"] != "smoke",
        "cells_over_height",
        min,
    ),
    _Check(
        "meshed_area",
        f"The meshed surface differs from the ship's by over {_LARGEST_AREA_ERROR:.0%}, as gaps or "
        "thin parts are not resolved; use a finer quality",
        lambda row: (
            abs(row["meshed_area_error"]) > _LARGEST_AREA_ERROR and "closed_gaps" not in row
        ),
        "meshed_area_error",
    ),
    _Check(
        "closed_gaps",
        "Gaps narrower than a cell are closed, as between container bays, which changes the loads; "
        "their uncertainty allows for that, and a finer quality opens them",
        lambda row: row.get("closed_gaps", 0.0) > _MOST_CLOSED_GAPS,
        "closed_gaps",
        is_allowed_for=True,
    ),
    _Check(
        "thin_parts",
        f"Over {_LARGEST_MEMBER_SHARE:.0%} of the force is on parts thinner than a cell, whose "
        "drag is assumed and not solved; use a finer quality",
        lambda row: row.get("member_share", 0.0) > _LARGEST_MEMBER_SHARE,
        "member_share",
    ),
    _Check(
        "unbounded_heeling",
        "No measurement bounds the heeling moment of a heeled or very wide ship. It may be above "
        "even its design load",
        lambda row: not (row.get("K_model_bounded", True) or row.get("among_obstacles")),
    ),
)
_DRIFTS = {
    "u_drift": "The wind speed drifts by {:+.1%} between the inlet and the ship",
    "angle_drift_deg": "The apparent wind turns by {:+.1f}° between the inlet and the ship",
    "intensity_drift": "The solved gusts' intensity is off by {:+.0%}",
    "k_drift": "The turbulent energy drifts by {:+.0%} between the inlet and the ship",
}


def cautions_of(
    resolved: ResolvedStudy,
    *,
    loads: Sequence[Row] = (),
    ratios: Sequence[Row] = (),
    drifts: Sequence[Row] = (),
    failures: Sequence[Row] = (),
    has_gusts: bool = False,
) -> list[Caution]:
    """From the rows of the tables loads, comparison, drift and failures."""
    found = [Caution("smoke", SMOKE)] * (resolved.study.quality == "smoke")
    found += [Caution("input", text) for text in resolved.warnings]
    if failures:
        found.append(Caution("failed", "No result, see tables/failures.csv", _labels(failures)))
    for check in _CHECKS:
        if rows := list(filter(check.applies, loads)):
            values = [row[check.column] for row in rows if row.get(check.column) is not None]
            value = check.worst(values) if values else None
            found.append(
                Caution(check.kind, check.message, _labels(rows), value, check.is_allowed_for)
            )
    found += _drift_cautions(resolved, drifts)
    mixed = mixed_releases(loads, ratios).items()
    found += [Caution("mixed_openfoam", message, _labels(rows)) for message, rows in mixed]
    return found + [Caution("one_spectrum", ONE_SPECTRUM)] * has_gusts


def _labels(rows: Sequence[Row]) -> list[str]:
    return [case_label(row) for row in rows]


def _drift_cautions(resolved: ResolvedStudy, drifts: Sequence[Row]) -> Iterator[Caution]:
    """One for each fault and its mend, with the worst wind first."""
    unknown, faults = [], dict[tuple[str, str], list[tuple[float, str]]]()
    for row in drifts:
        wind = f"{row['ship']}, {row['inflow']}"
        if row.get("u_drift") is None:
            unknown.append(wind)
        elif fault := _drift_fault(resolved, row):
            faults.setdefault(fault, []).append((row[fault[0]], wind))
    if unknown:
        message = "The drift of the wind is unknown, as its solve did not finish"
        yield Caution("unknown_drift", message, unknown)
    for (column, mend), winds in faults.items():
        values, names = zip(*sorted(winds, key=lambda each: -abs(each[0])), strict=True)
        message = _DRIFTS[column].format(values[0]) + " at worst" * (len(winds) > 1)
        yield Caution(column, f"{message}; {mend}", names, values[0])


def _drift_fault(resolved: ResolvedStudy, row: Row) -> tuple[str, str] | None:
    """The column that is beyond its limit, and the mend."""
    wind = resolved.study.inflows[row["inflow"]]
    limits = {"u_drift": LARGEST_U_DRIFT, "intensity_drift": LARGEST_INTENSITY_DRIFT}
    limits["angle_drift_deg"] = LARGEST_ANGLE_DRIFT_DEG
    if wind.states_turbulence and wind.sustain is not False:
        limits["k_drift"] = LARGEST_K_DRIFT
    mend = "use a finer quality" if wind.is_sustained else "add sustain: true to the inflow"
    if resolved.study.fidelity_of(row["inflow"]) == "resolved":
        mend = "use a finer quality, or a longer averaging.duration_s"
        limits["u_drift"] = LARGEST_GUSTY_U_DRIFT
    elif resolved.recipe == "snapped":
        mend = "raise ground_refinement, or use mesh: nested, which can sustain any wind"
    beyond = [column for column, limit in limits.items() if abs(row.get(column, 0.0)) > limit]
    return (beyond[0], mend) if beyond else None
