"""A study's loads as a coefficient table."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ...analytic.coefficients.coefficient_table import CoefficientTable, Quay
from ...analytic.coefficients.normalising import normalise
from ...analytic.components import Components
from ...analytic.constants import AIR_DENSITY
from ...analytic.wind.fleet_rule import AMONG_THE_OBSTACLES, Floor
from ...analytic.wind.profiles import Profile
from ...analytic.windage import Windage
from .words import BAR_WORDS

if TYPE_CHECKING:
    import pandas as pd

_LOAD_COLUMNS = {"X": "X_N", "Y": "Y_N", "K": "K_Nm", "N": "N_Nm"}


def table_from_loads(
    rows: "pd.DataFrame",
    windage: Windage,
    profile: Profile,
    density: float = AIR_DENSITY,
    *,
    symmetric: bool | None = None,
    floor: Floor = "tunnel",
    quay: Quay | None = None,
) -> CoefficientTable:
    """One curve of a study's loads.csv (one ship, inflow and heel) in the default convention.

    `windage` is the upright ship. `symmetric` says whether its two sides are alike; left out, that
    is assumed and noted. A heeled ship is never mirrored. Rows without loads are left out.
    Of rows with best estimates, the table holds those, with bars that reach the design loads.
    """
    for column in ("ship", "inflow", "heel_deg"):
        if column in rows and rows[column].nunique() > 1:
            raise ValueError(f"one curve has one {column}, not {list(rows[column].unique())}")
    if is_best := "Y_best_N" in rows:
        rows = _at_the_best_estimate(rows)
    has_loads = np.isfinite(rows[list(_LOAD_COLUMNS.values())].to_numpy(dtype=float)).all(axis=1)
    solved = rows[has_loads].sort_values("angle_deg")
    # 0 and 360 degrees are one direction, which a study may have solved twice.
    solved = solved[~(solved["angle_deg"] % 360).duplicated()]
    loads = {name: solved[column].to_numpy(dtype=float) for name, column in _LOAD_COLUMNS.items()}
    angles = solved["angle_deg"].to_numpy(dtype=float)
    bars, cautions = _error_bars_of_loads(solved)
    if quay and is_best:
        design = solved[[column.replace("_", "_design_") for column in _LOAD_COLUMNS.values()]]
        bars["stated_design"] = Components(*design.to_numpy(dtype=float).T)
    table = normalise(angles, Components(**loads), windage, profile, density, quay=quay, **bars)

    heel = float(solved["heel_deg"].iloc[0]) if "heel_deg" in solved else 0.0
    facts = [
        f"{column} {' and '.join(map(str, solved[column].unique()))}"
        for column in ("ship", "inflow", "quality")
        if column in solved
    ]
    notes: tuple[str, ...] = (
        ", ".join(["best estimate from CFD" if is_best else "from CFD", *facts]),
    )
    if symmetric is None and not heel:
        notes += ("the ship's two sides are assumed to be alike",)
    if "quality" in solved and (solved["quality"] == "smoke").any():
        cautions.append("the coefficients are of smoke quality: not for engineering use")
    if "converged" in solved:
        settled = solved["converged"].astype(str).str.lower().isin(["true", "1", "1.0"])
        if not settled.all():
            cautions.append(f"the CFD did not converge at {_degrees(solved[~settled])}")
    if "among_obstacles" in solved and solved["among_obstacles"].any():
        cautions.append(AMONG_THE_OBSTACLES)
    if not has_loads.all():
        cautions.append(f"the CFD gave no loads at {_degrees(rows[~has_loads])}")
    return replace(
        table,
        symmetric=symmetric is not False and not heel,
        heel_deg=heel,
        floor=floor,
        notes=notes,
        cautions=tuple(cautions),
    )


def _at_the_best_estimate(rows: "pd.DataFrame") -> "pd.DataFrame":
    changed: dict[str, pd.Series] = {}
    for column in _LOAD_COLUMNS.values():
        best, design, numerical = (
            rows[column.replace("_", f"_{word}_")] for word in ("best", "design", "uncertainty")
        )
        margin = (design.abs() - best.abs() - numerical).clip(lower=0)
        changed |= {column: best, column.replace("_", "_model_"): margin}
    return rows.assign(**changed)


def _error_bars_of_loads(rows: "pd.DataFrame") -> tuple[dict[str, Components], list[str]]:
    """By the table's field, and cautions for those that cannot be stated at every angle."""
    bars, cautions = {}, []
    for field, word in BAR_WORDS.items():
        columns = [column.replace("_", f"_{word}_") for column in _LOAD_COLUMNS.values()]
        if not set(columns) <= set(rows):
            continue
        values = np.abs(rows[columns].to_numpy(dtype=float))
        if (known := np.isfinite(values).all(axis=1)).all():
            bars[field] = Components(*values.T)
        else:
            name = field.replace("_", " ")
            cautions.append(f"the {name} is left out, being unknown at {_degrees(rows[~known])}")
    return bars, cautions


def _degrees(rows: "pd.DataFrame") -> str:
    return " ".join(f"{angle:g}" for angle in rows["angle_deg"]) + " degrees (90 is from port)"
