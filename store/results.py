"""The loads of a study's finished cases, on every grid that was solved."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ..cases.frames import LOAD_COLUMNS, MIRROR_SIGNS, Array
from ..cases.mesh import MESH_RECORD, domain_of
from ..cases.meshing.domain import Domain
from ..cases.meshing.grid.domain import GridDomain
from ..cases.recipes import RECIPES
from ..cases.records import read_record
from ..cases.solve import LOADS_RECORD
from ..cases.solving.attempt import SOLVE_RECORD
from ..cases.solving.settling import reference_loads
from ..cases.specs import MeshSpec
from ..cases.uncertainty.estimates import Estimate, GridValue, estimate
from ..cases.uncertainty.nested_error_bars import deck_floor
from ..workflow.planning.plan import Case, Plan, SolveJob
from ..workflow.planning.refinement import Outcome
from .layout import ERROR_RECORD
from .migration import todays_record

LOAD_NAMES = tuple(column[0] for column in LOAD_COLUMNS)
CASE_RECORDS = (MESH_RECORD, SOLVE_RECORD, LOADS_RECORD)


@dataclass(frozen=True)
class Grid:
    """The records of one solve."""

    folder: str
    mesh: dict[str, Any]
    solve: dict[str, Any]
    loads: dict[str, Any]
    ship_area_m2: float | None = None
    """Of all that the air touches, on the ship itself."""

    @property
    def quality(self) -> str:
        """Beyond fine, the number of cells that was asked for."""
        return self._spec.level

    @cached_property
    def _spec(self) -> MeshSpec:
        return MeshSpec(**self.mesh["spec"])

    @cached_property
    def _domain(self) -> Domain:
        return domain_of(self.mesh)

    @property
    def half(self) -> bool:
        return bool(self.mesh["spec"]["half"])

    @property
    def cells(self) -> int:
        """Of the whole domain, of which half may have been solved."""
        return int(self.mesh["cells"]) * (2 if self.half else 1)

    @cached_property
    def references(self) -> Array:
        """For each load, what its uncertainty is measured against."""
        loads = np.array([self.loads["loads"][column] for column in LOAD_COLUMNS])
        return reference_loads(loads, self._domain.hull)

    @property
    def area_error(self) -> float:
        """How much more surface the meshed ship has than the ship; negative if parts are lost."""
        exact = self.ship_area_m2
        return float(self.loads["wetted_area_m2"] / exact - 1) if exact else 0.0

    @property
    def bar_basis(self) -> str:
        """The floor of a graded mesh's error bar was found on steady solves only."""
        return "rough, as if steady" if "timing" in self.solve else "calibrated"

    def is_nil(self, index: int) -> bool:
        """Whether symmetry makes this load zero."""
        return bool(self.half and MIRROR_SIGNS[index] < 0)

    def least_uncertainty(self, index: int, coarser: "Grid | None" = None) -> float | None:
        """Of one load, given the grid before. Snapped meshes are not calibrated."""
        if (floor := RECIPES[self._spec.recipe].least_share) is None:
            return None
        if self.is_nil(index):
            return 0.0
        share = floor(self._domain, (coarser or self)._domain, self.area_error)
        return float(share * self.references[index])

    @property
    def _beam(self) -> float:
        return float(self._domain.hull.size[1])

    def _deck_floor(self) -> float:
        """Of K."""
        if not (isinstance(domain := self._domain, GridDomain) and domain.joins_cells):
            return 0.0
        forces = [self.loads["loads"][column] for column in LOAD_COLUMNS[:3]]
        reference = float(self.references[LOAD_NAMES.index("K")])
        return deck_floor(domain.cells, forces, self._beam, reference)


@dataclass(frozen=True)
class Result:
    case: Case
    grids: tuple[Grid, ...]
    """The coarsest first; the last one gives the loads."""
    baseline: "Result | None" = None

    @property
    def finest(self) -> Grid:
        return self.grids[-1]

    @property
    def converged(self) -> bool:
        return all(each.finest.solve["converged"] for each in (self, self.baseline) if each)

    def series(self, load: str) -> dict[str, GridValue]:
        """One of X, Y, Z, K, M, N, by quality."""
        return dict(self._all_series[load])

    @cached_property
    def _all_series(self) -> dict[str, dict[str, GridValue]]:
        return {load: self._series(load) for load in LOAD_NAMES}

    def _series(self, load: str) -> dict[str, GridValue]:
        index = LOAD_NAMES.index(load)
        column, sign = LOAD_COLUMNS[index], MIRROR_SIGNS[index] if self.case.mirrored else 1.0
        own = {
            grid.quality: GridValue(
                grid.mesh["ship_cell_m"],
                float(sign * grid.loads["loads"][column] + 0.0),
                grid.loads["iterative_uncertainty"][column],
                grid.least_uncertainty(index, coarser),
                grid.bar_basis,
                RECIPES[grid._spec.recipe].shows_its_order,
                grid._deck_floor() if load == "K" else 0.0,
                self.case.shape_share * float(grid.references[index]) * (not grid.is_nil(index)),
            )
            for grid, coarser in zip(self.grids, (None, *self.grids), strict=False)
        }
        if not (self.baseline and self.case.solve.spec.mesh.surroundings):
            return own
        # A sheltered load is what is left of exposed ones, and has their grid error.
        exposed = self.baseline.series(load)
        for quality, grid in own.items():
            if (lone := exposed.get(quality)) and lone.least and grid.least:
                least, unshared = max(grid.least, lone.least), max(grid.unshared, lone.unshared)
                own[quality] = replace(grid, least=least, unshared=unshared)
        return own

    def load(self, name: str) -> Estimate:
        return estimate(list(self.series(name).values()))

    def accuracy(self) -> float | None:
        """The largest numerical uncertainty of X, Y, K, N over its reference. None on one grid."""
        if len(self.grids) < 2:
            return None
        references = dict(zip(LOAD_NAMES, self.finest.references.tolist(), strict=True))
        loads = {name: replace(self.load(name), shape=0.0) for name in "XYKN"}
        return float(max(load.uncertainty / references[name] for name, load in loads.items()))

    def outcome(self) -> Outcome | None:
        """Why a case with a goal ends at this grid, if it does."""
        goal = self.case.goal
        return goal.outcome(self.accuracy(), [grid.solve for grid in self.grids]) if goal else None

    def keys(self) -> dict[str, Any]:
        return self.case.keys()

    def flags(self) -> dict[str, Any]:
        """The columns that say how far a row can be trusted."""
        return {
            "quality": self.finest.quality,
            "converged": self.converged,
            "numerics": self.finest.solve["numerics"],
        }


def collect_results(plan: Plan, folder: Path) -> tuple[list[Result], dict[Case, str]]:
    """The finished cases, and for each of the others the reason."""
    results, missing = [], {}
    for case in plan.cases:
        needed = [as_refined(each, folder) for each in (case, case.baseline) if each]
        found = [_read_result(each, folder) for each in needed]
        if found[0] and found[-1]:
            results.append(replace(found[0], baseline=found[-1] if case.baseline else None))
            continue
        solve = needed[found.index(None)].solve
        damaged = damaged_record(solve, folder)
        reason = f"{damaged} is damaged" if damaged else "did not finish"
        missing[needed[0]] = failure_of(solve, folder) or f"{reason}: run again"
    return results, missing


def as_refined(case: Case, folder: Path) -> Case:
    """The case with the solve at which it has met its goal, or with the next one that is due."""
    for solve in case.stops()[:-1]:
        shortened = replace(case, solve=solve)
        result = _read_result(shortened, folder)
        if result is None or result.outcome():
            return shortened
    return case


def _read_result(case: Case, folder: Path) -> Result | None:
    grids = [read_grid(folder, job.folder, case.surface_area_m2) for job in case.solve.ladder()]
    return Result(case, tuple(grid for grid in grids if grid)) if grids[-1] else None


def failure_of(solve: SolveJob, folder: Path) -> str | None:
    """The error that keeps a solve from its loads, if a step has recorded one."""
    for job in (solve.mesh, solve):
        if error := read_record(folder / job.folder / ERROR_RECORD):
            return str(error["message"]).replace(f"{folder.resolve()}/", "")
    if solve.coarser and not (folder / solve.folder / SOLVE_RECORD).exists():
        return failure_of(solve.coarser, folder)
    return None


def read_grid(root: Path, case: str, area_m2: float | None = None) -> Grid | None:
    mesh, solve, loads = (read_record(root / case / name) for name in CASE_RECORDS)
    if not (mesh and solve and loads):
        return None
    return Grid(case, todays_record(mesh), todays_record(solve), loads, area_m2)


def damaged_record(solve: SolveJob, root: Path) -> str | None:
    names = (f"{job.folder}/{name}" for job in solve.ladder() for name in CASE_RECORDS)
    return next((n for n in names if (root / n).exists() and not read_record(root / n)), None)
