"""The CFD loads: on the finest grid with their uncertainties, and on every grid."""

import math
from collections.abc import Sequence

from ...cases.frames import LOAD_COLUMNS
from ...cases.mesh import domain_of
from ...cases.resolved.stopping import Stage
from ...store.results import Result
from ...store.schema import Schema
from ...store.table import CASE_COLUMNS, Row, Table
from ...workflow.definition.stored_study import ResolvedStudy
from ..model_error.drivers import Drivers
from .releases import release_column
from .shelter import SHELTER_COLUMNS, shelter_columns
from .under_way import UNDER_WAY_COLUMNS, under_way_columns


def _each(word: str) -> str:
    return " ".join(column.replace("_", f"_{word}_") for column in LOAD_COLUMNS)


_SIX = {"X_N Y_N Z_N K_Nm M_Nm N_Nm": "The mean forces and moments, about the ship's origin."}
_CELLS = {"cells": "Of the whole domain, also where half of it was solved."}

LOADS = Schema(
    "loads",
    "CFD loads",
    "The CFD's loads: a row for each case.",
    {
        **_SIX,
        "X_best_N Y_best_N K_best_Nm N_best_Nm": "The [best estimate](../validation.md): the CFD's "
        "load with its measured bias taken out. Z and M have only their allowances.",
        "X_design_N Y_design_N K_design_Nm N_design_Nm": "The design load. The true mean load is "
        "no larger in either sense, with 95 % probability. It has the best estimate's sign, but "
        "near its zero a load may act either way.",
        "among_obstacles": "Whether the ground's roughness is too tall for this ship. Its design "
        "loads are then raised, and its verdicts are `undecided`.",
        "turbulence_intensity": "Of the wind that reaches the ship's place, at half its height.",
        _each("uncertainty"): "The numerical uncertainty: the iterative plus the grid part. A "
        "wrapped model adds 13 % in quadrature.",
        _each("iterative"): "The iterative part. In a resolved solve it is statistical.",
        _each("grid"): "The grid part.",
        " ".join(f"{load}_grid_study" for load in "XYZKMN"): "Which rule gave it: see "
        "[Uncertainty](../uncertainty.md).",
        _each("extrapolated"): "The load on an infinitely fine grid, if the series is regular.",
        _each("model"): "The [allowance](../validation.md#the-allowance) for the model's "
        "error, on its larger side. It comes on top of the uncertainty.",
        "K_model_windward_Nm": "K's allowance on its smaller side, to windward.",
        "K_model_bounded": "False for a heeled or very wide ship, whose K may exceed its "
        "allowance.",
        **_CELLS,
        "mesh fidelity": "As in the study.",
        "first_averaged_iteration iterations": "The loads are the mean between these iterations.",
        "wake_swing": "How far the force across the wind swings, over the horizontal force.",
        "y_plus_mean y_plus_max": "The height of the first cell on the ship, in wall units.",
        "blockage": "At most this share of the domain's cross-section is ship.",
        "meshed_area_error": "The meshed ship's surface area over the solid's, less one.",
        "cells_over_height": "About how many layers of cells span the ship's mean height.",
        "member_share": "The share of the horizontal force that is on masts and other thin parts, "
        "whose drag is assumed.",
        "closed_gaps": "The share of the ship's faces that is hidden in gaps narrower than a cell.",
        "half_domain": "Whether one half of a symmetric ship was solved.",
        "mirrored": "Whether the case is the mirror image of one with wind from the other side.",
        "accuracy refinement": "With a study's `accuracy`: what was reached, and why refining "
        "ended.",
        "record_s time_step_s": "Of a resolved solve: the time that was averaged, and the time "
        "step.",
        "statistical_accuracy averaging": "How well its means are known, and why it ended.",
        **UNDER_WAY_COLUMNS,
        **SHELTER_COLUMNS,
    },
    first=(*CASE_COLUMNS, "quality", "cells", "converged", *LOAD_COLUMNS),
    text=("surroundings",),
)
GRIDS = Schema(
    "grids",
    "CFD loads on every grid",
    "The loads on every grid: a row for each case and quality.",
    {
        **_SIX,
        **_CELLS,
        "ship_cell_m": "The size of the cells at the ship.",
        "iterations": "How many the solve took.",
    },
)


def loads_table(
    results: list[Result], resolved: ResolvedStudy, drifts: Sequence[Row] = ()
) -> Table:
    arriving = {(row["ship"], row["inflow"]): row.get("turbulence_intensity") for row in drifts}
    rows = [
        _row(each, resolved)
        | {"turbulence_intensity": arriving.get((each.case.ship, each.case.inflow))}
        for each in results
    ]
    return LOADS.table(rows)


def grids_table(results: list[Result]) -> Table:
    rows = []
    for result in results:
        series = {column: result.series(column[0]) for column in LOAD_COLUMNS}
        rows += [
            result.keys()
            | {
                "quality": grid.quality,
                "cells": grid.cells,
                "converged": grid.solve["converged"],
                "ship_cell_m": grid.mesh["ship_cell_m"],
                **{column: values[grid.quality].value for column, values in series.items()},
                "iterations": grid.solve["window"]["last"],
                "case": grid.folder,
            }
            for grid in result.grids
        ]
    return GRIDS.table(rows)


def _row(result: Result, resolved: ResolvedStudy) -> Row:
    finest, goal = result.finest, result.case.goal
    loads = {column: result.load(column[0]) for column in LOAD_COLUMNS}
    row = result.keys() | result.flags() | {"cells": finest.cells}
    row |= {column: load.value for column, load in loads.items()}
    drivers = Drivers.of(result, resolved)
    for column, load in loads.items():
        name, unit = column.split("_")
        if name in "XYKN":
            error = drivers.model_error(name)
            row[f"{name}_best_{unit}"] = load.value + error.bias
            row[f"{name}_design_{unit}"] = error.design_load(load.value, load.uncertainty)
    for column, load in loads.items():
        name, unit = column.split("_")
        row |= {
            f"{name}_uncertainty_{unit}": load.uncertainty,
            f"{name}_model_{unit}": drivers.allowance(name).size,
            f"{name}_iterative_{unit}": load.iterative,
            f"{name}_grid_{unit}": load.grid,
            f"{name}_grid_study": load.grid_study,
        }
        if resolved.recipe == "nested":
            row[f"{name}_extrapolated_{unit}"] = load.extrapolated
    heeling = drivers.allowance("K")
    return row | {
        "K_model_windward_Nm": min(heeling.below, heeling.above),
        "K_model_bounded": not (heeling.open_below or heeling.open_above),
        "among_obstacles": drivers.is_among_obstacles,
        **drivers.columns(),
        "turbulence_model": drivers.model,
        "first_averaged_iteration": finest.solve["window"]["first"],
        "iterations": finest.solve["window"]["last"],
        "wake_swing": finest.loads["wake_swing"],
        "y_plus_mean": finest.loads["y_plus_mean"],
        "y_plus_max": finest.loads["y_plus_max"],
        "blockage": _blockage(result, resolved),
        "meshed_area_error": finest.area_error,
        "cells_over_height": _cells_over_height(result, resolved),
        "half_domain": finest.half,
        "mirrored": result.case.mirrored,
        **release_column(result),
        "case": finest.folder,
        "mesh": result.case.solve.spec.mesh.recipe,
        "fidelity": result.case.solve.spec.mesh.fidelity,
        **_details(result),
        **_averaging(result),
        **under_way_columns(result, resolved, drivers),
        **shelter_columns(row, result, resolved),
        **({"refinement": result.outcome(), "accuracy": result.accuracy()} if goal else {}),
    }


def _details(result: Result) -> Row:
    """What a nested mesh is too coarse for."""
    finest = result.finest
    if "closed_gaps" not in finest.mesh:
        return {}
    whole, members = (
        math.hypot(loads.get("X_N", 0.0), loads.get("Y_N", 0.0))
        for loads in (finest.loads["loads"], finest.loads.get("members", {}))
    )
    return {"member_share": members / whole, "closed_gaps": max(finest.mesh["closed_gaps"])}


def _averaging(result: Result) -> Row:
    if not (unsteady := result.case.solve.spec.unsteady):
        return {}
    stage = Stage(**result.finest.solve["stage"])
    return {
        "record_s": stage.record_s,
        "time_step_s": result.finest.solve["timing"]["step_s"],
        "averaging": stage.outcome(unsteady.averaging),
        "statistical_accuracy": stage.accuracy,
    }


def _blockage(result: Result, resolved: ResolvedStudy) -> float:
    """An upper bound on the ship's area across the wind, over that of the domain."""
    windage = resolved.ship(result.case.ship).at(result.case.heel_deg).windage
    angle = math.radians(result.case.angle_deg)
    area = windage.lateral_area_m2 * abs(math.sin(angle))
    area += windage.frontal_area_m2 * abs(math.cos(angle))
    return area / domain_of(result.finest.mesh).blockage_area


def _cells_over_height(result: Result, resolved: ResolvedStudy) -> float:
    """About how many layers of cells the ship's mean height spans."""
    windage = resolved.ship(result.case.ship).at(result.case.heel_deg).windage
    return domain_of(result.finest.mesh).cells_below(windage.mean_height_m)
